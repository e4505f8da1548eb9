//! Finds the points where UV noise would show a fault.

use super::graph::Graph;
use super::{Face, Surface};
use crate::maths;
use glam::{Vec3, vec3};

/// The outermost ring of pre-warps undoes this much.
const MOST_STRETCH: f32 = 32.0;
/// A face may differ in scale from its vertices by this factor, in any direction.
const MOST_MISFIT: f32 = 1.6;
/// A face with less than this share of the area around a vertex is too small for a misfit to show.
const SLIVER_SHARE: f32 = 0.04;

/// Open edges touch when they are this close, as a share of the mesh's size.
const TOUCHING: f32 = 1e-5;
/// Bounds the search on a soup of unconnected triangles.
const MOST_COMPARISONS: usize = 50_000_000;

impl Surface {
    /// Marks cuts, folds, collapsed UVs and, where the noise is compensated, UVs that defeat that.
    /// Pieces that touch without sharing vertices are joined in `graph`.
    pub(super) fn seam_points(
        &self,
        graph: &mut Graph,
        compensated: bool,
        prewarp: bool,
    ) -> Vec<bool> {
        let mut seams = vec![false; self.welding.points];
        // The wedge and the winding of the first face at each point. Any other is a cut or a fold.
        let mut sides = vec![None; self.welding.points];
        for (corners, face) in self.faces(&self.triangles).filter(|(_, face)| face.has_area()) {
            let unusable = !face.is_mapped()
                || (compensated && prewarp && face.stretch() > MOST_STRETCH)
                || (compensated
                    && corners.iter().any(|&vertex| self.misfits(&face, vertex as usize)));
            for vertex in corners.map(|vertex| vertex as usize) {
                let point = self.welding.point[vertex] as usize;
                let side = (self.welding.wedge[vertex], face.signed_uv_area() > 0.0);
                seams[point] |= unusable || *sides[point].get_or_insert(side) != side;
            }
        }
        let stitches = stitches(graph);
        stitches.as_flattened().iter().for_each(|&point| seams[point as usize] = true);
        graph.add_edges(&stitches);
        seams
    }

    fn misfits(&self, face: &Face, vertex: usize) -> bool {
        if face.area()
            < SLIVER_SHARE * self.tangent_sums[self.welding.wedge[vertex] as usize].area()
        {
            return false;
        }
        // The eigenvalues of one form relative to the other are the squared ratios of length.
        let scale = face.density();
        let [own, shared] = [face.tangents(), self.vertices[vertex].tangents()]
            .map(|tangents| maths::gram(tangents.map(|tangent| scale * tangent)));
        let mean = 0.5 * (maths::form_adjugate(own) * vec3(1.0, 2.0, 1.0)).dot(shared);
        let spread = (mean * mean - maths::form_determinant(shared)).max(0.0).sqrt();
        let limit = MOST_MISFIT * MOST_MISFIT;
        !(mean + spread < limit && mean - spread > 1.0 / limit)
    }
}

/// Edges from each open point to the ends of any other open edge that it lies on.
fn stitches(graph: &Graph) -> Vec<[u32; 2]> {
    let position = |point: u32| graph.positions[point as usize];
    let (low, high) = (graph.positions.iter())
        .fold((Vec3::MAX, Vec3::MIN), |(low, high), &p| (low.min(p), high.max(p)));
    let tolerance = TOUCHING * low.distance(high);

    // Sweep along a direction that no modeller lines edges up with.
    let sweep = vec3(0.533, 0.311, 0.787);
    let mut open: Vec<(f32, u32)> = graph
        .boundary
        .as_flattened()
        .iter()
        .map(|&point| (position(point).dot(sweep), point))
        .collect();
    open.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    open.dedup();

    let candidates = graph.boundary.iter().flat_map(|&[a, b]| {
        let [from, to] = [a, b].map(|point| position(point).dot(sweep));
        let start = open.partition_point(|&(at, _)| at < from.min(to) - tolerance);
        let near = open[start..].iter().take_while(move |&&(at, _)| at <= from.max(to) + tolerance);
        near.map(move |&(_, point)| (point, a, b))
    });
    let touches = |&(point, a, b): &(u32, u32, u32)| {
        let (edge, offset) = (position(b) - position(a), position(point) - position(a));
        let nearest = edge * maths::saturate(offset.dot(edge) / edge.length_squared());
        // On a very fine boundary, the next point along is not a second piece.
        point != a && point != b && offset.distance(nearest) < tolerance.min(0.01 * edge.length())
    };
    candidates
        .take(MOST_COMPARISONS)
        .filter(touches)
        .flat_map(|(point, a, b)| [[point, a], [point, b]])
        .collect()
}
