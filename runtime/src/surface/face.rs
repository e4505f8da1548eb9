use crate::maths::{self, Pair};
use glam::{Vec2, Vec3};

/// Beyond this, UVs have collapsed to a line.
const DEGENERATE_STRETCH: f32 = 1000.0;

/// A triangle's edges from its first corner, in space and in UV.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub edges: Pair,
    uv_edges: [Vec2; 2],
}

impl Face {
    #[inline]
    pub fn new(positions: &[Vec3], uvs: &[Vec2], corners: &[u32; 3]) -> Self {
        let [a, b, c] = corners.map(|vertex| vertex as usize);
        Self { edges: edges(positions, corners), uv_edges: [uvs[b] - uvs[a], uvs[c] - uvs[a]] }
    }

    /// Its length is twice the area.
    pub fn normal(&self) -> Vec3 {
        self.edges[0].cross(self.edges[1])
    }

    pub fn area(&self) -> f32 {
        0.5 * self.normal().length()
    }

    /// Negative where the UVs are mirrored.
    pub fn signed_uv_area(&self) -> f32 {
        0.5 * self.uv_edges[0].perp_dot(self.uv_edges[1])
    }

    /// False for a sliver whose normal is rounding error.
    pub fn has_area(&self) -> bool {
        self.area() > 1e-6 * self.edges[0].length_squared().max(self.edges[1].length_squared())
    }

    pub fn is_mapped(&self) -> bool {
        self.has_area()
            && (1e-9..1e9).contains(&self.density())
            && self.stretch() < DEGENERATE_STRETCH
    }

    /// UV units per surface unit.
    pub fn density(&self) -> f32 {
        (self.signed_uv_area().abs() / self.area()).sqrt()
    }

    /// The change of position with u, and with v.
    #[inline]
    pub fn tangents(&self) -> Pair {
        let ([a, b], [s, t]) = (self.edges, self.uv_edges);
        let scale = s.perp_dot(t).recip();
        [(a * t.y - b * s.y) * scale, (b * s.x - a * t.x) * scale]
    }

    /// The ratio of the map's singular values.
    pub fn stretch(&self) -> f32 {
        let form = maths::gram(self.tangents());
        // With the area scaled to one, the trace is stretch + 1/stretch.
        let half = 0.5 * (form.x + form.z) * self.density().powi(2);
        half + ((half - 1.0) * (half + 1.0)).max(0.0).sqrt()
    }
}

#[inline]
pub fn edges(positions: &[Vec3], corners: &[u32; 3]) -> Pair {
    let [a, b, c] = corners.map(|vertex| positions[vertex as usize]);
    [b - a, c - a]
}
