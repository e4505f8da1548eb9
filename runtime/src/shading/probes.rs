//! Filtering after shading: the twin of `material/probes.wgsl`.

use super::{Shade, Shading};
use crate::maths::{self, Ellipse, TINY, saturate};
use crate::{Filter, Point};
use anisonoise_shaders::constants::{
    JITTERED_PROBES, PROBE_OVERLAP, PROBE_RATIO, PROBE_REACH, SHORTEST_PROBE,
};
use glam::{Mat2, Vec2, Vec3, Vec4};

struct Probes {
    count: f32,
    wanted: f32,
    jitter: f32,
    heading: Vec2,
    share: f32,
    deviation: f32,
    normal: Vec3,
}

impl Shading {
    /// The whole material at a point, averaged over up to [`Settings::probes`](crate::Settings)
    /// places along its footprint: WGSL's `aniso_filtered_shade`.
    ///
    /// A `jitter` of 0 places them evenly. If frames are averaged, pass a number between 0 and 1 that
    /// changes with each: one probe then converges to what many give.
    ///
    /// ```
    /// use anisonoise::{Point, Shading};
    ///
    /// let grazing = Point::solid([0.3, 0.0, 0.7], [[0.002, 0.0, 0.0], [0.0, 0.0, 0.05]]);
    /// assert_eq!(Shading::load("magma")?.filtered_shade(&grazing, 0.0).emission, 0.6);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn filtered_shade(&self, point: &Point, jitter: f32) -> Shade {
        let shade = |at: &Point| self.shade(at, &self.sample(at));
        let Some(probes) = self.probes(point, jitter) else { return shade(point) };
        let tilt_squared = |slope: Vec3| slope.cross(probes.normal).length_squared();
        let (mut color, mut slope, mut slope_squared, mut total) =
            (Vec4::ZERO, Vec3::ZERO, 0.0, 0.0);
        for index in 0..probes.count as u8 {
            let (at, weight) = probes.probe(point, index.into());
            let found = shade(&at);
            color += weight * Vec4::from(found.color);
            slope += weight * Vec3::from(found.slope);
            slope_squared += weight * (found.roughness.powi(4) + tilt_squared(found.slope.into()));
            total += weight;
        }
        Shade {
            color: (color / total).into(),
            slope: (slope / total).into(),
            roughness: saturate(slope_squared / total - tilt_squared(slope / total)).sqrt().sqrt(),
            metallic: self.tables.finish.z,
            emission: self.tables.finish.w,
        }
    }

    /// `None` if the pixel is its own one probe.
    fn probes(&self, at: &Point, jitter: f32) -> Option<Probes> {
        let [most, finest] = self.tables.probes.to_array();
        let is_jittered = jitter != 0.0;
        if self.material.noise.filter != Filter::Anisotropic || (most == 1.0 && !is_jittered) {
            return None;
        }
        let cycles = self.noise.uniforms.frequency * finest;
        let axes = at
            .pixel_to_position
            .map(|step| (cycles * step).clamp(Vec3::splat(-1e8), Vec3::splat(1e8)));
        let normal = axes[0].cross(axes[1]);
        let ellipse = Ellipse::new(maths::gram(axes), normal.length_squared());
        let shortest = (PROBE_RATIO * ellipse.minor.sqrt()).max(SHORTEST_PROBE);

        let span = 2.0 * PROBE_REACH * PROBE_OVERLAP;
        let limit = if is_jittered { JITTERED_PROBES } else { 2.0 * (0.5 * most).floor() };
        let share = (shortest / (ellipse.major() + TINY).sqrt()).max(span / span.hypot(limit));
        let rest = (1.0 - share * share).sqrt();
        let wanted = (span * rest / share).min(limit).max(2.0);
        (share < 1.0).then(|| Probes {
            count: (2.0 * (0.5 * wanted).ceil()).min(if is_jittered { most } else { limit }),
            wanted,
            jitter,
            heading: ellipse.major_axis().normalize(),
            share,
            deviation: self.noise.sigma() * rest,
            normal: normal.normalize_or_zero(),
        })
    }
}

impl Probes {
    /// With its weight.
    fn probe(&self, pixel: &Point, index: f32) -> (Point, f32) {
        let (place, weight) = if self.jitter == 0.0 {
            let steps = index - 0.5 * (self.count - 1.0);
            let place = steps * 2.0 * PROBE_REACH / self.wanted;
            (place, (-0.5 * place * place).exp() * saturate(0.5 * self.wanted + 0.5 - steps.abs()))
        } else {
            let below = ((index + self.jitter) / self.count).clamp(1e-4, 1.0 - 1e-4);
            (4.91 * (below.powf(0.14) - (1.0 - below).powf(0.14)), 1.0)
        };
        let (offset, lost) =
            (self.heading * (place * self.deviation), self.heading * (1.0 - self.share));
        let shorten =
            Mat2::IDENTITY - Mat2::from_cols(lost * self.heading.x, lost * self.heading.y);
        let at = Point {
            position: pixel.position + maths::combine(pixel.pixel_to_position, offset),
            uv: pixel.uv + pixel.pixel_to_uv * offset,
            pixel_to_position: maths::compose(pixel.pixel_to_position, shorten),
            pixel_to_uv: pixel.pixel_to_uv * shorten,
            ..*pixel
        };
        (at, weight)
    }
}
