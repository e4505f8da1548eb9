//! A triangle as a brush sees it: in space, and on the flow map.

use anisonoise::Mesh;
use glam::{DVec3, IVec2, Mat2, UVec2, Vec2, Vec3, ivec2, vec2, vec3};

pub struct Triangle {
    corners: [Vec3; 3],
    uvs: [Vec2; 3],
}

impl Triangle {
    pub fn new(mesh: &Mesh, corners: [u32; 3]) -> Self {
        Self {
            corners: corners.map(|vertex| mesh.positions[vertex as usize].into()),
            uvs: corners.map(|vertex| mesh.uvs[vertex as usize].into()),
        }
    }

    /// How many `step`s from `origin` a ray meets it, and its normal.
    pub fn hit(&self, origin: DVec3, step: DVec3) -> Option<(f64, DVec3)> {
        let [a, b, c] = self.corners.map(|corner| corner.as_dvec3() - origin);
        let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|side| side.dot(step));
        let normal = (b - a).cross(c - a);
        let steps = a.dot(normal) / step.dot(normal);
        let through = sides.iter().all(|&s| s >= 0.0) || sides.iter().all(|&s| s <= 0.0);
        (through && steps > 0.0 && steps.is_finite()).then_some((steps, normal))
    }

    pub fn may_touch(&self, centre: Vec3, radius: f32) -> bool {
        let [a, b, c] = self.corners;
        centre.clamp(a.min(b).min(c), a.max(b).max(c)).distance(centre) < radius
    }

    /// Its place on a map of `size`, if its UVs are usable.
    pub fn chart(&self, size: UVec2) -> Option<MappedTriangle> {
        let [a, b, c] = self.corners;
        let texels = self.uvs.map(|uv| uv * size.as_vec2() - 0.5);
        let edges = Mat2::from_cols(texels[1] - texels[0], texels[2] - texels[0]);
        let (sides, normal) = ([b - a, c - a], (b - a).cross(c - a));
        let duals = [sides[1].cross(normal), normal.cross(sides[0])];
        let [first, second] = duals.map(|dual| dual / normal.length_squared());
        let gradients = [0, 1].map(|axis| edges.x_axis[axis] * first + edges.y_axis[axis] * second);
        let is_usable = edges.determinant().abs() > 1e-9 && gradients.iter().all(|g| g.is_finite());
        is_usable.then(|| MappedTriangle {
            size: size.as_vec2(),
            origin: a,
            sides,
            normal: normal.normalize(),
            texels,
            to_barycentric: edges.inverse(),
            gradients,
        })
    }
}

/// The affine map between a triangle's plane and texel coordinates, which do not wrap.
pub struct MappedTriangle {
    size: Vec2,
    origin: Vec3,
    sides: [Vec3; 2],
    normal: Vec3,
    texels: [Vec2; 3],
    to_barycentric: Mat2,
    /// Of the two texel coordinates, along the surface.
    gradients: [Vec3; 2],
}

impl MappedTriangle {
    fn to_texels(&self, step: Vec3) -> Vec2 {
        self.gradients.map(|gradient| gradient.dot(step)).into()
    }

    /// A unit vector's direction in UV, shortened by as much as it points out of the surface.
    pub fn direction(&self, along: Vec3) -> Vec2 {
        let share = along.reject_from_normalized(self.normal).length();
        share * (self.to_texels(along) / self.size).normalize_or_zero()
    }

    /// A box that holds the texels within `radius` of `centre`, and at most one copy of the map.
    pub fn texels_near(&self, centre: Vec3, radius: f32) -> impl Iterator<Item = IVec2> {
        let [a, b, c] = self.texels;
        let (low, high) = (a.min(b).min(c) - 1.0, a.max(b).max(c) + 1.0);
        let middle = a + self.to_texels(centre - self.origin);
        let reach = radius * Vec2::from(self.gradients.map(Vec3::length));
        let nearest = middle.clamp(low, high);
        let low = low.max(middle - reach).max(nearest - 0.5 * self.size).ceil().as_ivec2();
        let high = high.min(middle + reach).min(nearest + 0.5 * self.size).floor().as_ivec2();
        (low.y..=high.y).flat_map(move |y| (low.x..=high.x).map(move |x| ivec2(x, y)))
    }

    /// Where a texel that the triangle reads is in space, and whether the triangle holds it.
    pub fn locate(&self, texel: IVec2) -> Option<(Vec3, bool)> {
        let at = self.to_barycentric * (texel.as_vec2() - self.texels[0]);
        let weights = vec3(at.x, at.y, 1.0 - at.x - at.y);
        let [first, second] = [0, 1].map(|row| self.to_barycentric.row(row));
        let margins = [first, second, first + second].map(|row| row.abs().dot(vec2(1.0, 1.0)));
        let position = self.origin + at.x * self.sides[0] + at.y * self.sides[1];
        weights.cmpge(-Vec3::from(margins)).all().then(|| (position, weights.min_element() >= 0.0))
    }
}
