//! A camera that is very near a very large mesh.
//!
//! A float has 24 bits. Fifty kilometres from the origin its steps are 4 mm, which from close by is
//! many pixels. So the mesh is measured again from the camera, and the shading gets the difference
//! as an origin.

use super::refine::{ENOUGH_TRIANGLES, Piece, split};
use super::{Mesh, Object};
use crate::{Error, maths};
use glam::{DMat3, DVec2, DVec3, Mat3, Vec2, Vec3};

/// A camera is too near if its distance from the mesh is less than this share of the mesh's largest
/// coordinate. Neighbouring pixels are then only a few hundred floats apart.
const TOO_NEAR: f64 = 0.02;
/// A rasteriser loses precision in a triangle that is far larger than its distance from the camera.
/// Edges are kept within this many times that distance.
const LONGEST_EDGE: f32 = 32.0;

/// The point of a mesh that is nearest to the camera.
struct Nearest {
    distance: f64,
    corners: [usize; 3],
    weights: DVec3,
}

impl Object {
    /// How far `eye` is from the mesh, if that is so near that detail would turn to blocks. Then
    /// draw [`Self::measured_from`] instead.
    pub fn too_near(&self, eye: [f64; 3]) -> Option<f64> {
        let Nearest { distance, corners, .. } = nearest(&self.mesh, eye.into())?;
        let size = corners.map(|vertex| Vec3::from(self.mesh.positions[vertex]).length());
        // Positions in fixed point are blocks by design.
        let is_exact = self.shading.material().solid.fixed_point_bits.is_none();
        (is_exact && distance < TOO_NEAR * f64::from(Vec3::from(size).max_element()))
            .then_some(distance)
    }

    /// The same object with `eye` taken from its positions, to draw with a camera at zero. It shows
    /// the same pattern, in full detail however near that camera is. Call it again when the camera
    /// has moved some hundreds of times its height.
    pub fn measured_from(&self, eye: [f64; 3]) -> Result<Self, Error> {
        let (mesh, eye) = (&*self.mesh, DVec3::from(eye));
        let Some(nearest) = nearest(mesh, eye).filter(|_| eye.is_finite()) else {
            return Err(Error::Data("the camera's position is not finite".into()));
        };
        let position = |vertex: usize| Vec3::from(mesh.positions[vertex]).as_dvec3() - eye;
        let own_uv = |vertex: usize| {
            mesh.uvs.get(vertex).map_or(DVec2::ZERO, |&uv| Vec2::from(uv).as_dvec2())
        };
        let uv_shift = blend(nearest.corners.map(own_uv), nearest.weights);
        let uv = |vertex: usize| own_uv(vertex) - uv_shift;

        let mut moved = mesh.clone();
        moved.positions =
            (0..mesh.positions.len()).map(|vertex| position(vertex).as_vec3().into()).collect();
        moved.uvs = (0..mesh.uvs.len()).map(|vertex| uv(vertex).as_vec2().into()).collect();
        // Below this, the pieces' weights would no longer be exact.
        let shortest = (LONGEST_EDGE * nearest.distance as f32).max(1e-6 * eye.length() as f32);
        let (mut fine, mut pieces) =
            split(&moved, mesh.triangles.len() + ENOUGH_TRIANGLES, |from, to| {
                from.distance(to) > from.midpoint(to).length().max(shortest)
            });

        // Splitting rounded each new vertex to the precision of the long edge that it came from.
        let old = self.surface.as_ref().map(|surface| surface.vertices());
        let mut vertices = old.unwrap_or_default().to_vec();
        vertices.resize(old.map_or(0, |_| fine.positions.len()), bytemuck::Zeroable::zeroed());
        for (piece, corners) in pieces.iter().zip(&fine.triangles) {
            let parent = mesh.triangles[piece.parent as usize].map(|vertex| vertex as usize);
            let corners = corners.iter().map(|&vertex| vertex as usize).zip(piece.corners);
            for (vertex, weights) in corners.filter(|&(vertex, _)| vertex >= mesh.positions.len()) {
                let exact = Vec3::from(weights).as_dvec3();
                fine.positions[vertex] = blend(parent.map(position), exact).as_vec3().into();
                if let Some(own) = fine.uvs.get_mut(vertex) {
                    *own = blend(parent.map(uv), exact).as_vec2().into();
                }
                if let Some(old) = old {
                    vertices[vertex] =
                        maths::interpolate(parent.map(|vertex| &old[vertex]), weights);
                }
            }
        }
        if let Some(earlier) = &self.pieces {
            pieces
                .iter_mut()
                .for_each(|piece| *piece = within(&earlier[piece.parent as usize], piece));
        }

        let (position_shift, earlier_uv_shift) = self.shift.unwrap_or_default();
        let object = Self {
            mesh: fine.into(),
            pieces: Some(pieces.into()),
            surface: self.surface.as_ref().map(|surface| surface.with_vertices(vertices).into()),
            shift: Some((position_shift + eye, earlier_uv_shift + uv_shift)),
            ..self.clone()
        };
        let mut shading = self.unscaled.clone();
        shading.set_time(self.shading.noise.seconds());
        object.wearing(&shading)
    }
}

fn blend<T: std::ops::Mul<f64, Output = T> + std::iter::Sum>(corners: [T; 3], weights: DVec3) -> T {
    corners.into_iter().zip(weights.to_array()).map(|(corner, weight)| corner * weight).sum()
}

/// Where `inner`, which was cut from the piece `outer`, lies in the triangle that `outer` was cut
/// from.
fn within(outer: &Piece, inner: &Piece) -> Piece {
    let corners =
        Mat3::from_cols_array_2d(&outer.corners) * Mat3::from_cols_array_2d(&inner.corners);
    Piece { parent: outer.parent, corners: corners.to_cols_array_2d() }
}

fn nearest(mesh: &Mesh, eye: DVec3) -> Option<Nearest> {
    let mut best: Option<Nearest> = None;
    for corners in mesh.triangles.iter().map(|corners| corners.map(|vertex| vertex as usize)) {
        let points @ [a, b, c] =
            corners.map(|vertex| Vec3::from(mesh.positions[vertex]).as_dvec3() - eye);
        let to_box = a.min(b).min(c).max(-a.max(b).max(c)).max_element();
        if best.as_ref().is_some_and(|best| to_box >= best.distance) {
            continue;
        }
        for weights in candidates(points) {
            let distance = blend(points, weights).length();
            if best.as_ref().is_none_or(|best| distance < best.distance) {
                best = Some(Nearest { distance, corners, weights });
            }
        }
    }
    best
}

/// The weights of the point nearest to zero on each edge, and on the face if it is inside.
fn candidates(points @ [a, b, c]: [DVec3; 3]) -> impl Iterator<Item = DVec3> {
    let on_edge = move |from: usize| {
        let to = (from + 1) % 3;
        let along = points[to] - points[from];
        let t = (-points[from].dot(along) / along.length_squared().max(f64::MIN_POSITIVE))
            .clamp(0.0, 1.0);
        DVec3::AXES[from].lerp(DVec3::AXES[to], t)
    };
    let areas =
        DMat3::from_cols(b.cross(c), c.cross(a), a.cross(b)).transpose() * (b - a).cross(c - a);
    let on_face = (areas.min_element() > 0.0).then(|| areas / areas.element_sum());
    (0..3).map(on_edge).chain(on_face)
}
