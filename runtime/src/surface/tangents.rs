//! How the UVs are stretched at each vertex.
//!
//! Each triangle has its own plane, so their maps from the surface to UV cannot be averaged. What
//! can be is the first fundamental form: the dot products of the tangents along u and v. Its average
//! gives a vertex's tangents their lengths and the angle between them, and the faces' tangents only
//! say which way they point. A wedge is all the vertices that share a position and a UV.

use super::weld::Welding;
use crate::Vertex;
use crate::maths::{self, Pair};
use glam::{Mat4, Vec2, Vec3, Vec3A, Vec4, Vec4Swizzles};

/// Writes the tangents for a pose into `vertices`. `sums` has room for each wedge.
pub fn find(
    positions: &[Vec3],
    uvs: &[Vec2],
    triangles: &[[u32; 3]],
    welding: &Welding,
    sums: &mut [TangentSum],
    vertices: &mut [Vertex],
) {
    sums.fill(TangentSum::ZERO);
    for corners in triangles {
        let sum = TangentSum::of_face(positions, uvs, corners);
        for &vertex in corners {
            sums[welding.wedge[vertex as usize] as usize] += sum;
        }
    }
    for (vertex, &wedge) in vertices.iter_mut().zip(&welding.wedge) {
        [vertex.tangent_u, vertex.tangent_v] = sums[wedge as usize].tangents();
    }
}

/// Sums over a wedge's faces, each weighted by its area in UV.
#[derive(Clone, Copy, Debug)]
pub struct TangentSum {
    /// xyz: the form. w: the weights.
    form: Vec4,
    /// xyz: the u tangent. w: the area in space.
    u: Vec4,
    v: Vec4,
}

impl std::ops::AddAssign for TangentSum {
    #[inline]
    fn add_assign(&mut self, Self { form, u, v }: Self) {
        *self = Self { form: self.form + form, u: self.u + u, v: self.v + v };
    }
}

impl TangentSum {
    pub const ZERO: Self = Self { form: Vec4::ZERO, u: Vec4::ZERO, v: Vec4::ZERO };

    pub fn area(&self) -> f32 {
        self.u.w
    }

    /// This is a frame's inner loop, so it works on whole vectors and divides once.
    #[inline]
    pub fn of_face(positions: &[Vec3], uvs: &[Vec2], &[first, second, third]: &[u32; 3]) -> Self {
        let position = |vertex: u32| Vec3A::from(positions[vertex as usize]);
        let (a, b) = (position(second) - position(first), position(third) - position(first));
        let (s, t) =
            (uvs[second as usize] - uvs[first as usize], uvs[third as usize] - uvs[first as usize]);
        let (weight, half) = (0.5 * s.perp_dot(t).abs(), 0.5f32.copysign(s.perp_dot(t)));
        let (u, v) = ((a * t.y - b * s.y) * half, (b * s.x - a * t.x) * half);
        let normal = a.cross(b);
        let products = [u * u, u * v, v * v, normal * normal].map(|product| product.extend(0.0));
        let Mat4 { x_axis, y_axis, z_axis, .. } =
            Mat4::from_cols(products[0], products[1], products[2], products[3]).transpose();
        let dots = x_axis + y_axis + z_axis;
        Self {
            form: (dots * weight.recip()).with_w(weight),
            u: u.extend(0.5 * dots.w.sqrt()),
            v: v.extend(0.0),
        }
    }

    #[inline]
    pub fn tangents(&self) -> Pair {
        let (form, weight) = (self.form.xyz() * self.form.w.recip(), self.form.w);
        let first = Vec3A::from_vec4(self.u).normalize_or(Vec3A::X);
        let second = Vec3A::from_vec4(self.v).reject_from_normalized(first);
        let second = second.try_normalize().unwrap_or_else(|| first.any_orthonormal_vector());
        // The Cholesky factor of the form, scaled so that the wedge keeps its true area.
        let root = maths::form_determinant(form).sqrt();
        let scale = (self.area() / (weight * root * form.x)).sqrt();
        if !scale.is_finite() {
            return [Vec3::ZERO; 2];
        }
        [(scale * form.x * first).into(), (scale * (form.y * first + root * second)).into()]
    }
}
