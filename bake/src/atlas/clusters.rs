//! The atlas that can be mipmapped.
//!
//! The surface and the texture are halved together, again and again, so that every texel of every
//! mipmap lies within one cell or covers one patch of the surface. The paper's halves have equal
//! numbers of faces; these have equal areas, which spreads the texels more evenly.

use super::cell::{Cell, CellPair};
use crate::edges::{Half, shared_edges};
use crate::triangle::SpaceTriangle;
use glam::{DVec3, UVec2};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// The mesh's dual, with a node for each cell.
pub struct DualGraph {
    /// Two triangles in a cell share the edge on its diagonal, which mipmaps blur across.
    pub pairs: Vec<CellPair>,
    nodes: Vec<DualNode>,
}

struct DualNode {
    centre: DVec3,
    weight: f64,
    neighbours: Vec<usize>,
}

impl DualGraph {
    pub fn new(faces: &[SpaceTriangle]) -> Self {
        // Longest first, which finds the quads that a mesh was made from.
        let mut edges = shared_edges(faces, |_| true);
        let length = |[half, _]: &[Half; 2]| faces[half.triangle].edges()[half.apex];
        edges.sort_by(|a, b| length(b).total_cmp(&length(a)));

        let (mut pairs, mut node_of) = (Vec::new(), vec![None; faces.len()]);
        for &[a, b] in &edges {
            if node_of[a.triangle].or(node_of[b.triangle]).is_none() {
                [node_of[a.triangle], node_of[b.triangle]] = [Some(pairs.len()); 2];
                pairs.push((a, Some(b)));
            }
        }
        let or_alone = |(triangle, node): (usize, Option<usize>)| {
            node.unwrap_or_else(|| {
                pairs.push((Half::on_longest_edge(faces, triangle), None));
                pairs.len() - 1
            })
        };
        let node_of: Vec<usize> = node_of.into_iter().enumerate().map(or_alone).collect();

        let node = |&(first, second): &CellPair| {
            let [a, b] = [first, second.unwrap_or(first)].map(|half| faces[half.triangle]);
            let centre = a.centre().midpoint(b.centre());
            DualNode { centre, weight: a.area() + b.area(), neighbours: Vec::new() }
        };
        let mut nodes: Vec<DualNode> = pairs.iter().map(node).collect();
        for [a, b] in edges.iter().map(|edge| edge.map(|half| node_of[half.triangle])) {
            nodes[a].neighbours.push(b);
            nodes[b].neighbours.push(a);
        }
        Self { pairs, nodes }
    }

    /// A cell for each pair. Both sides are powers of two, and cells of the `smallest` must fit.
    pub fn cells(&self, size: UVec2, smallest: u32) -> Vec<Cell> {
        let mut cells = vec![Cell::default(); self.nodes.len()];
        let whole = Cell { corner: UVec2::ZERO, size };
        let mut pending = vec![((0..self.nodes.len()).collect::<Vec<_>>(), whole)];
        while let Some((patch, block)) = pending.pop() {
            if patch.len() < 2 {
                patch.iter().for_each(|&node| cells[node] = block);
                continue;
            }
            let axis = if block.size.x >= block.size.y { UVec2::X } else { UVec2::Y };
            let size = block.size / (axis + 1);
            let room = (size / smallest).element_product() as usize;
            let mut first = self.end_to_end(&patch);
            let least = patch.len().saturating_sub(room).max(1);
            let second = first.split_off(self.middle(&first).clamp(least, patch.len() - least));
            pending.push((first, Cell { corner: block.corner, size }));
            pending.push((second, Cell { corner: block.corner + axis * size, size }));
        }
        cells
    }

    /// How many of the nodes come nearest to half of their weight.
    fn middle(&self, patch: &[usize]) -> usize {
        let weights = patch.iter().map(|&node| self.nodes[node].weight);
        let mut left = 0.5 * weights.clone().sum::<f64>();
        let fits = |weight: &f64| {
            left -= weight;
            left + 0.5 * weight > 0.0
        };
        weights.take_while(fits).count()
    }

    /// The patch in order from one of its ends to the other, so that a cut leaves two compact parts.
    /// Distance is along the surface, or through space if the patch is in pieces.
    fn end_to_end(&self, patch: &[usize]) -> Vec<usize> {
        let places: HashMap<usize, usize> = patch.iter().copied().zip(0..).collect();
        let walk = |start: usize| self.distances(patch, &places, start);
        let connected = walk(0).iter().all(|distance| distance.is_finite());
        let from = |start: usize| -> Vec<f64> {
            let direct = |&node: &usize| self.gap(patch[start], node);
            if connected { walk(start) } else { patch.iter().map(direct).collect() }
        };
        let farthest = |distances: &[f64]| {
            (0..patch.len()).max_by(|&a, &b| distances[a].total_cmp(&distances[b])).unwrap_or(0)
        };
        let from_start = from(farthest(&from(0)));
        let from_end = from(farthest(&from_start));
        let progress = |place: usize| from_start[place] - from_end[place];
        let mut order: Vec<usize> = (0..patch.len()).collect();
        order.sort_by(|&a, &b| progress(a).total_cmp(&progress(b)));
        order.into_iter().map(|place| patch[place]).collect()
    }

    /// Dijkstra's algorithm, within a patch.
    fn distances(&self, patch: &[usize], places: &HashMap<usize, usize>, start: usize) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; patch.len()];
        // Floats that are not negative have the same order as their bits.
        let mut frontier = BinaryHeap::from([Reverse((0f64.to_bits(), start))]);
        while let Some(Reverse((bits, place))) = frontier.pop() {
            if distances[place].is_finite() {
                continue;
            }
            distances[place] = f64::from_bits(bits);
            for neighbour in &self.nodes[patch[place]].neighbours {
                if let Some(&next) = places.get(neighbour).filter(|&&n| distances[n].is_infinite())
                {
                    let distance = distances[place] + self.gap(patch[place], *neighbour);
                    frontier.push(Reverse((distance.to_bits(), next)));
                }
            }
        }
        distances
    }

    fn gap(&self, a: usize, b: usize) -> f64 {
        self.nodes[a].centre.distance(self.nodes[b].centre)
    }
}
