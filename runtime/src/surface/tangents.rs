//! The distortion at each vertex.
//!
//! A triangle's own frame is arbitrary, so its map T cannot be averaged; its first fundamental form
//! can. The form gives a vertex's tangents their lengths and their angle, and the faces' tangents
//! only say which way they point.

use super::{Face, Surface};
use crate::maths::{self, Pair};
use glam::{Vec3, Vec4, Vec4Swizzles};

/// Sums over a wedge's faces, each weighted by its area in UV.
#[derive(Clone, Copy, Debug)]
pub struct TangentSum {
    /// xyz: the form. w: the weights.
    form: Vec4,
    /// xyz: the u tangent. w: the area in space.
    u: Vec4,
    v: Vec4,
}

impl TangentSum {
    pub const ZERO: Self = Self { form: Vec4::ZERO, u: Vec4::ZERO, v: Vec4::ZERO };

    pub fn area(&self) -> f32 {
        self.u.w
    }

    fn tangents(&self) -> Pair {
        let form = self.form.xyz() / self.form.w;
        let (root, area) = (maths::form_determinant(form).sqrt(), self.area() / self.form.w);
        let first = self.u.xyz().normalize_or(Vec3::X);
        let second = self.v.xyz().reject_from_normalized(first);
        let second = second.try_normalize().unwrap_or_else(|| first.any_orthonormal_vector());
        // The Cholesky factor of the form, scaled so that the wedge keeps its true area.
        let scale = (area / (root * form.x)).sqrt();
        if !scale.is_finite() {
            return [Vec3::ZERO; 2];
        }
        [scale * form.x * first, scale * (form.y * first + root * second)]
    }
}

impl Surface {
    pub(super) fn update_tangents(&mut self, positions: &[Vec3]) {
        self.tangent_sums.fill(TangentSum::ZERO);
        for corners in &self.mapped {
            let face = Face::new(positions, &self.uvs, corners);
            let (weight, [u, v]) = (face.signed_uv_area().abs(), face.tangents());
            let form = maths::gram([u, v]).extend(1.0) * weight;
            let (u, v) = ((u * weight).extend(face.area()), (v * weight).extend(0.0));
            for &vertex in corners {
                let sum = &mut self.tangent_sums[self.welding.wedge[vertex as usize] as usize];
                *sum = TangentSum { form: sum.form + form, u: sum.u + u, v: sum.v + v };
            }
        }
        for (vertex, &wedge) in self.vertices.iter_mut().zip(&self.welding.wedge) {
            [vertex.tangent_u, vertex.tangent_v] = self.tangent_sums[wedge as usize].tangents();
        }
    }
}
