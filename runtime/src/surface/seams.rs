//! Finds the points where UV noise would show a fault.

use super::graph::Graph;
use super::kd_tree::KdTree;
use super::{Face, Surface};
use crate::maths;
use glam::{Vec3, vec3};
use rayon::prelude::*;

/// The outermost ring of pre-warps undoes this much.
const MOST_STRETCH: f32 = (1 << anisonoise_shaders::constants::RINGS as u32) as f32;
/// A face may differ in scale from its vertices by this factor, in any direction.
const MOST_MISFIT: f32 = 1.6;
/// A face with less than this share of the area around a vertex is too small for a misfit to show.
const SLIVER_SHARE: f32 = 0.04;

/// Open edges touch when they are this close, as a share of the mesh's size.
const TOUCHING: f32 = 1e-5;

impl Surface {
    /// Marks the points where UVs are cut, mirrored or collapsed, or are too stretched to compensate
    /// for. Pieces that touch without sharing vertices are joined in `graph`.
    pub(super) fn seam_points(
        &self,
        graph: &mut Graph,
        compensated: bool,
        prewarp: bool,
    ) -> Vec<bool> {
        let mut seams = vec![false; self.welding.points];
        // The wedge and the winding of the first face at each point. Any other is a cut or a fold.
        let mut sides = vec![None; self.welding.points];
        // Whether a face's UVs are unusable, and whether they are counter-clockwise.
        let judge = |corners: &[u32; 3]| {
            let face = Some(self.face(corners)).filter(Face::has_area)?;
            let unusable = !face.is_mapped()
                || (compensated && prewarp && face.stretch() > MOST_STRETCH)
                || (compensated
                    && corners.iter().any(|&vertex| self.misfits(&face, vertex as usize)));
            Some((unusable, face.signed_uv_area() > 0.0))
        };
        let (verdicts, stitches): (Vec<_>, _) =
            rayon::join(|| self.triangles.par_iter().map(judge).collect(), || stitches(graph));
        for (corners, verdict) in self.triangles.iter().zip(verdicts) {
            let Some((unusable, winding)) = verdict else { continue };
            for vertex in corners.map(|vertex| vertex as usize) {
                let (point, side) =
                    (self.welding.point[vertex] as usize, (self.welding.wedge[vertex], winding));
                seams[point] |= unusable || *sides[point].get_or_insert(side) != side;
            }
        }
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

    let mut open = graph.boundary.as_flattened().to_vec();
    open.sort_unstable();
    open.dedup();
    let tree = KdTree::new(open.into_iter().map(|point| (point, position(point))));

    let mut stitches = Vec::new();
    for &[a, b] in &graph.boundary {
        let edge = position(b) - position(a);
        // On a very fine boundary, the next point along is not a second piece.
        let reach = tolerance.min(0.01 * edge.length());
        tree.near([a, b].map(position), reach, &mut |point| {
            let offset = position(point) - position(a);
            let nearest = edge * maths::saturate(offset.dot(edge) / edge.length_squared());
            if point != a && point != b && offset.distance(nearest) < reach {
                stitches.extend([[point, a], [point, b]]);
            }
        });
    }
    stitches
}
