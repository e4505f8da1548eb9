//! The mesh's edges, between welded points.

use super::weld::Welding;
use glam::Vec3;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Graph {
    pub positions: Vec<Vec3>,
    /// The edges that have a triangle on one side only.
    pub boundary: Vec<[u32; 2]>,
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Graph {
    pub fn of_triangles(welding: &Welding, rest: &[Vec3], triangles: &[[u32; 3]]) -> Self {
        let mut positions = vec![Vec3::ZERO; welding.points];
        for (&point, &position) in welding.point.iter().zip(rest) {
            positions[point as usize] = position;
        }
        let edges = (triangles.iter().map(|corners| welding.points_of(corners)))
            .filter(|[a, b, c]| a != b && b != c && c != a)
            .flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
        Self::new(positions, edges)
    }

    fn new(positions: Vec<Vec3>, edges: impl Iterator<Item = [u32; 2]> + Clone) -> Self {
        // A counting sort: each point's cursor runs down from the end of its list to the start.
        let mut cursors = vec![0; positions.len() + 1];
        edges.clone().flatten().for_each(|point| cursors[point as usize] += 1);
        (1..cursors.len()).for_each(|point| cursors[point] += cursors[point - 1]);
        let mut repeated = vec![0; cursors[positions.len()]];
        for (from, to) in edges.flat_map(|[a, b]| [(a, b), (b, a)]) {
            cursors[from as usize] -= 1;
            repeated[cursors[from as usize]] = to;
        }

        let mut graph =
            Self { positions, boundary: Vec::new(), starts: vec![0], neighbours: Vec::new() };
        for (point, range) in (0..).zip(cursors.windows(2)) {
            let list = &mut repeated[range[0]..range[1]];
            list.sort_unstable();
            for run in list.chunk_by(u32::eq) {
                graph.neighbours.push(run[0]);
                if run.len() == 1 && point < run[0] {
                    graph.boundary.push([point, run[0]]);
                }
            }
            graph.starts.push(graph.neighbours.len());
        }
        graph
    }

    pub fn add_edges(&mut self, edges: &[[u32; 2]]) {
        if !edges.is_empty() {
            let own = (0..self.positions.len() as u32)
                .flat_map(|point| self.around(point).iter().map(move |&other| [point, other]));
            *self = Self::new(self.positions.clone(), own.chain(edges.iter().copied()));
        }
    }

    fn around(&self, point: u32) -> &[u32] {
        &self.neighbours[self.starts[point as usize]..self.starts[point as usize + 1]]
    }

    /// Lowers non-negative `values` until none rises faster than `slope` along any edge. From zeros
    /// and infinities, with a slope of one, this is Dijkstra's distance.
    pub fn limit_slope(&self, values: &mut [f32], slope: f32) {
        // The bits of non-negative floats order as the floats do.
        let mut queue = BinaryHeap::new();
        let relax = |point: u32, values: &mut [f32], queue: &mut BinaryHeap<_>| {
            let (value, position) = (values[point as usize], self.positions[point as usize]);
            for &other in self.around(point) {
                if value < values[other as usize] {
                    let limit = value + slope * position.distance(self.positions[other as usize]);
                    if limit < values[other as usize] {
                        values[other as usize] = limit;
                        queue.push(Reverse((limit.to_bits(), other)));
                    }
                }
            }
        };
        (0..values.len() as u32).for_each(|point| relax(point, values, &mut queue));
        while let Some(Reverse((bits, point))) = queue.pop() {
            if bits == values[point as usize].to_bits() {
                relax(point, values, &mut queue);
            }
        }
    }
}
