//! Which triangles meet.

use crate::triangle::SpaceTriangle;
use std::collections::HashMap;

/// One triangle's side of an edge, known by the corner that faces it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Half {
    pub triangle: usize,
    pub apex: usize,
}

impl Half {
    pub fn on_longest_edge(faces: &[SpaceTriangle], triangle: usize) -> Self {
        Self { triangle, apex: faces[triangle].edges().max_position() }
    }

    /// The corners at the edge's start and end, going counter-clockwise.
    pub fn ends(self) -> [usize; 2] {
        [(self.apex + 1) % 3, (self.apex + 2) % 3]
    }
}

/// The two halves of each edge between triangles that `count`. Edges are matched by position, so
/// that UV seams and creases do not part them.
pub fn shared_edges(
    faces: &[SpaceTriangle],
    counts: impl Fn(&SpaceTriangle) -> bool,
) -> Vec<[Half; 2]> {
    let (mut unmatched, mut shared) = (HashMap::new(), Vec::new());
    for (triangle, face) in faces.iter().enumerate().filter(|(_, face)| counts(face)) {
        let keys = face.0.map(|corner| (corner.as_vec3() + 0.0).to_array().map(f32::to_bits));
        for half in [0, 1, 2].map(|apex| Half { triangle, apex }) {
            let [from, to] = half.ends().map(|corner| keys[corner]);
            match unmatched.remove(&(to, from)).filter(|other: &Half| other.triangle != triangle) {
                Some(other) => shared.push([other, half]),
                None => _ = unmatched.insert((from, to), half),
            }
        }
    }
    shared
}
