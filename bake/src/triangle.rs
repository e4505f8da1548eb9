//! A mesh's triangle, in space and in the texture.

use anisonoise::Mesh;
use glam::{DVec2, DVec3, Vec3, dvec2, dvec3};
use std::ops::{Add, Mul, RangeInclusive};

/// A triangle in space.
#[derive(Clone, Copy, Debug)]
pub struct SpaceTriangle(pub [DVec3; 3]);

impl SpaceTriangle {
    pub fn of(mesh: &Mesh, triangle: usize) -> Self {
        let position = |vertex: u32| Vec3::from(mesh.positions[vertex as usize]).as_dvec3();
        Self(mesh.triangles[triangle].map(position))
    }

    pub fn all(mesh: &Mesh) -> impl Iterator<Item = Self> {
        (0..mesh.triangles.len()).map(|triangle| Self::of(mesh, triangle))
    }

    pub fn area(&self) -> f64 {
        let [a, b, c] = self.0;
        0.5 * (b - a).cross(c - a).length()
    }

    /// The length of the edge that faces each corner.
    pub fn edges(&self) -> DVec3 {
        let [a, b, c] = self.0;
        dvec3(b.distance(c), c.distance(a), a.distance(b))
    }

    /// False for a sliver whose area is rounding error.
    pub fn has_area(&self) -> bool {
        self.area() > 1e-6 * self.edges().max_element().powi(2)
    }

    pub fn centre(&self) -> DVec3 {
        self.0.iter().sum::<DVec3>() / 3.0
    }

    /// Unit, or zero if there is no area.
    pub fn normal(&self) -> DVec3 {
        let [a, b, c] = self.0;
        (b - a).cross(c - a).normalize_or_zero()
    }

    /// The same shape in a plane, counter-clockwise.
    pub fn laid_flat(&self) -> FlatTriangle {
        let [a, b, c] = self.0;
        let along = (b - a).normalize();
        let last = dvec2(along.dot(c - a), along.cross(c - a).length());
        FlatTriangle([DVec2::ZERO, dvec2(a.distance(b), 0.0), last])
    }

    /// The longest and the shortest that a unit step in `flat` is on this triangle, over all
    /// directions: the singular values of the map between them.
    pub fn step_lengths(&self, flat: &FlatTriangle) -> [f64; 2] {
        let [x, y] = flat.steps().map(|step| blend(self.0, step));
        let (mean, area) = (0.5 * (x.length_squared() + y.length_squared()), x.cross(y).length());
        let longest = (mean + (mean * mean - area * area).max(0.0).sqrt()).sqrt();
        [longest, area / longest]
    }
}

/// Values at a triangle's corners, weighted.
pub fn blend<T: Mul<f64, Output = T> + Add<Output = T>>([a, b, c]: [T; 3], weights: DVec3) -> T {
    a * weights.x + b * weights.y + c * weights.z
}

/// A triangle in a plane. In a texture, texel (x, y) is centred on (x + ½, y + ½).
#[derive(Clone, Copy, Debug)]
pub struct FlatTriangle(pub [DVec2; 3]);

impl FlatTriangle {
    pub fn signed_area(&self) -> f64 {
        let [a, b, c] = self.0;
        0.5 * (b - a).perp_dot(c - a)
    }

    pub fn has_area(&self) -> bool {
        let [low, high] = self.bounds();
        self.signed_area().abs() > 1e-9 * low.distance_squared(high)
    }

    pub fn bounds(&self) -> [DVec2; 2] {
        let [a, b, c] = self.0;
        [a.min(b).min(c), a.max(b).max(c)]
    }

    /// The change in barycentric weights over one unit in x, and over one in y.
    pub fn steps(&self) -> [DVec3; 2] {
        let [a, b, c] = self.0;
        [dvec3(b.y - c.y, c.y - a.y, a.y - b.y), dvec3(c.x - b.x, a.x - c.x, b.x - a.x)]
            .map(|step| step / (2.0 * self.signed_area()))
    }

    /// Barycentric weights, of which some are negative outside.
    pub fn weights(&self, point: DVec2) -> DVec3 {
        let ([along_x, along_y], offset) = (self.steps(), point - self.0[0]);
        DVec3::X + along_x * offset.x + along_y * offset.y
    }

    /// The triangle's nearest point.
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        if self.weights(point).min_element() >= 0.0 {
            return point;
        }
        let [a, b, c] = self.sides().map(|[from, to]| {
            let along = (point - from).dot(to - from) / from.distance_squared(to);
            from.lerp(to, along.clamp(0.0, 1.0))
        });
        let nearer = |p: DVec2, q: DVec2| {
            if p.distance_squared(point) <= q.distance_squared(point) { p } else { q }
        };
        nearer(nearer(a, b), c)
    }

    /// The centres of the texels that are less than `reach` from the triangle along both axes.
    pub fn texels(self, reach: f64) -> impl Iterator<Item = DVec2> {
        let near = move |[low, high]: [f64; 2]| -> RangeInclusive<i64> {
            (low - reach + 0.5).floor() as i64..=(high + reach - 1.5).ceil() as i64
        };
        near(self.bounds().map(|bound| bound.y)).flat_map(move |row| {
            let y = row as f64 + 0.5;
            near(self.span(y - reach, y + reach)).map(move |x| DVec2::new(x as f64 + 0.5, y))
        })
    }

    /// The least and greatest x between two heights.
    fn span(&self, top: f64, bottom: f64) -> [f64; 2] {
        let mut span = [f64::INFINITY, f64::NEG_INFINITY];
        for [from, to] in self.sides() {
            if from.y != to.y && from.y.max(to.y) >= top && from.y.min(to.y) <= bottom {
                for y in [top, bottom] {
                    let x = from.lerp(to, ((y - from.y) / (to.y - from.y)).clamp(0.0, 1.0)).x;
                    span = [span[0].min(x), span[1].max(x)];
                }
            }
        }
        span
    }

    fn sides(&self) -> [[DVec2; 2]; 3] {
        let [a, b, c] = self.0;
        [[a, b], [b, c], [c, a]]
    }
}
