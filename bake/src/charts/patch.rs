//! A piece of the surface: how its triangles meet, walks over it, and where to cut it.

use crate::edges::{Half, shared_edges};
use crate::triangle::SpaceTriangle;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An edge that bends by less than this many radians is no crease.
const SMOOTH_BEND: f64 = 0.5;
/// Crossing a crease counts as a walk of this many widths of the patch for each further radian, so
/// that a cut nearby moves onto the crease.
const CREASE_COST: f64 = 0.4;

#[derive(Clone)]
pub struct MeshPatch {
    /// The mesh's numbers for the triangles, in increasing order. All else uses places in this list.
    pub triangles: Vec<usize>,
    pub faces: Vec<SpaceTriangle>,
    /// For each triangle and apex, the other half of the edge, or `None` on the patch's outline.
    across: Vec<[Option<Half>; 3]>,
}

/// The shortest ways from one triangle to the others.
pub struct Walk {
    pub distances: Vec<f64>,
    /// Nearest first, each triangle but the start, with the edge that it was entered by.
    pub entries: Vec<Half>,
}

impl MeshPatch {
    /// Triangles without area are in it, but have no neighbours.
    pub fn whole(faces: Vec<SpaceTriangle>) -> Self {
        let mut across = vec![[None; 3]; faces.len()];
        for [a, b] in shared_edges(&faces, SpaceTriangle::has_area) {
            (across[a.triangle][a.apex], across[b.triangle][b.apex]) = (Some(b), Some(a));
        }
        Self { triangles: (0..faces.len()).collect(), faces, across }
    }

    /// Some triangles of the [whole](Self::whole).
    pub fn part(&self, mut triangles: Vec<usize>) -> Self {
        triangles.sort_unstable();
        let renumber = |half: Option<Half>| {
            Some(Half { triangle: triangles.binary_search(&half?.triangle).ok()?, ..half? })
        };
        Self {
            faces: triangles.iter().map(|&at| self.faces[at]).collect(),
            across: triangles.iter().map(|&at| self.across[at].map(renumber)).collect(),
            triangles,
        }
    }

    pub fn area(&self) -> f64 {
        self.faces.iter().map(SpaceTriangle::area).sum()
    }

    pub fn across(&self, half: Half) -> Option<Half> {
        self.across[half.triangle][half.apex]
    }

    pub fn length(&self, half: Half) -> f64 {
        let [from, to] = half.ends().map(|corner| self.faces[half.triangle].0[corner]);
        from.distance(to)
    }

    pub fn halves_of_edges(&self) -> impl Iterator<Item = Half> + use<> {
        (0..self.faces.len()).flat_map(sides)
    }

    pub fn outline(&self) -> impl Iterator<Item = Half> {
        self.halves_of_edges().filter(|&half| self.across(half).is_none())
    }

    /// Makes an inner edge part of the outline.
    pub fn cut(&mut self, half: Half) {
        if let Some(other) = self.across[half.triangle][half.apex].take() {
            self.across[other.triangle][other.apex] = None;
        }
    }

    /// Dijkstra's algorithm, between the triangles' centres. The patch must be connected.
    pub fn walk(&self, start: usize, crease_cost: f64) -> Walk {
        let mut distances = vec![f64::INFINITY; self.faces.len()];
        let mut entries = Vec::with_capacity(self.faces.len());
        // Floats that are not negative have the same order as their bits.
        let mut frontier = BinaryHeap::from([Reverse((0f64.to_bits(), start, 0))]);
        while let Some(Reverse((bits, triangle, apex))) = frontier.pop() {
            if distances[triangle].is_finite() {
                continue;
            }
            distances[triangle] = f64::from_bits(bits);
            entries.extend((triangle != start).then_some(Half { triangle, apex }));
            for next in self.across[triangle].into_iter().flatten() {
                if distances[next.triangle].is_infinite() {
                    let [from, to] = [triangle, next.triangle].map(|at| &self.faces[at]);
                    let mut step = from.centre().distance(to.centre());
                    if crease_cost > 0.0 {
                        let bend = from.normal().dot(to.normal()).clamp(-1.0, 1.0).acos();
                        step += crease_cost * (bend - SMOOTH_BEND).max(0.0);
                    }
                    let distance = distances[triangle] + step;
                    frontier.push(Reverse((distance.to_bits(), next.triangle, next.apex)));
                }
            }
        }
        Walk { distances, entries }
    }

    /// Every triangle's distances from two that are about as far apart as any.
    pub fn distances_from_ends(&self, crease_cost: f64) -> [Vec<f64>; 2] {
        let from_farthest = |walk: &Walk| {
            self.walk(walk.entries.last().map_or(0, |half| half.triangle), crease_cost)
        };
        let first = from_farthest(&self.walk(0, crease_cost));
        let second = from_farthest(&first);
        [first.distances, second.distances]
    }

    /// Two or more smaller pieces, in the mesh's numbers. There must be two triangles at least.
    pub fn halves(&self) -> Vec<Vec<usize>> {
        let [first, second] = self.distances_from_ends(CREASE_COST * self.area().sqrt());
        let mut is_first: Vec<bool> = first.iter().zip(&second).map(|(a, b)| a < b).collect();
        self.shorten_border(&mut is_first);
        if is_first.iter().all(|&side| side == is_first[0]) {
            is_first = (0..first.len()).map(|at| 2 * at < first.len()).collect();
        }
        self.pieces(|triangle| Some(is_first[triangle]))
    }

    /// Takes the teeth off a border: a triangle goes to the side that most of its perimeter meets.
    fn shorten_border(&self, is_first: &mut [bool]) {
        for triangle in (0..2).flat_map(|_| 0..self.faces.len()) {
            let pull = |half: Half| {
                let is_foreign = is_first[self.across(half)?.triangle] != is_first[triangle];
                Some(self.length(half) * if is_foreign { 1.0 } else { -1.05 })
            };
            is_first[triangle] ^= sides(triangle).into_iter().filter_map(pull).sum::<f64>() > 0.0;
        }
    }

    /// The connected sets of triangles that have the same label, in the mesh's numbers. Those with
    /// no label are left out.
    pub fn pieces(&self, label: impl Fn(usize) -> Option<bool>) -> Vec<Vec<usize>> {
        let (mut pieces, mut seen) = (Vec::new(), vec![false; self.faces.len()]);
        for start in (0..self.faces.len()).filter(|&at| label(at).is_some()) {
            let (mut piece, mut pending) = (Vec::new(), vec![start]);
            while let Some(at) = pending.pop() {
                if !seen[at] && label(at) == label(start) {
                    seen[at] = true;
                    piece.push(self.triangles[at]);
                    pending.extend(self.across[at].iter().flatten().map(|half| half.triangle));
                }
            }
            pieces.extend((!piece.is_empty()).then_some(piece));
        }
        pieces
    }
}

fn sides(triangle: usize) -> [Half; 3] {
    [0, 1, 2].map(|apex| Half { triangle, apex })
}
