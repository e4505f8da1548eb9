//! Filtering after shading: the twin of `material/probes.wgsl`.

use super::{LaneShade, Shading};
use crate::Filter;
use crate::lanes::{
    self, Ellipse, ExtractToken, LanePoint, Mask, Real, Real2, Real3, Simd, combine, cross, simd,
};
use crate::maths::TINY;
use anisonoise_shaders::constants::{
    JITTERED_PROBES, PROBE_OVERLAP, PROBE_RATIO, PROBE_REACH, SHORTEST_PROBE,
};
use glam::Vec2;

/// A pixel that needs only one probe has a `count` and a `share` of 1.
pub struct Probes<S: Simd> {
    is_split: Mask<S>,
    count: Real<S>,
    wanted: Real<S>,
    jitter: f32,
    heading: Real2<S>,
    share: Real<S>,
    deviation: Real<S>,
    normal: Real3<S>,
}

impl Shading {
    #[simd]
    pub(super) fn filtered_lanes<S: Simd>(&self, at: &LanePoint<S>, jitter: f32) -> LaneShade<S> {
        let shade = |at: &LanePoint<S>| {
            self.shade_lanes(at, &self.sample_lanes(at, None, self.noise.needs_all()))
        };
        let Some(probes) = self.probes(at, jitter) else { return shade(at) };
        let zero = Real::zero(at.token());
        let mut sum = LaneShade { color: zero.repeat(), slope: zero.repeat(), roughness: zero };
        let (mut slope_squared, mut total) = (zero, zero);
        for index in 0..probes.count.largest_lane() as u8 {
            let (probe, weight) = probes.probe(at, index.into());
            let found = shade(&probe);
            let tilt_squared = cross(found.slope, probes.normal).length_squared();
            sum.color += found.color * weight;
            sum.slope += found.slope * weight;
            sum.roughness += found.roughness * weight;
            slope_squared += weight * (found.roughness.squared().squared() + tilt_squared);
            total += weight;
        }
        let slope = sum.slope / total;
        let spread =
            (slope_squared / total - cross(slope, probes.normal).length_squared()).saturate();
        let roughness = probes.is_split.select(spread.sqrt().sqrt(), sum.roughness / total);
        LaneShade { color: sum.color / total, slope, roughness }
    }

    /// `None` if no pixel needs more than one probe.
    #[inline(always)]
    pub(super) fn probes<S: Simd>(&self, at: &LanePoint<S>, jitter: f32) -> Option<Probes<S>> {
        let [most, finest] = self.tables.probes.to_array();
        let is_jittered = jitter != 0.0;
        if self.material.noise.filter != Filter::Anisotropic || (most == 1.0 && !is_jittered) {
            return None;
        }
        let [x, y] = lanes::scaled(at.pixel_to_position, self.noise.uniforms.frequency * finest);
        let axes = [x.clamp(-1e8, 1e8), y.clamp(-1e8, 1e8)];
        let normal = cross(axes[0], axes[1]);
        let ellipse = Ellipse::new(lanes::gram(axes), normal.length_squared());
        let shortest = (PROBE_RATIO * ellipse.minor.sqrt()).max(SHORTEST_PROBE);

        let span = 2.0 * PROBE_REACH * PROBE_OVERLAP;
        let limit = if is_jittered { JITTERED_PROBES } else { 2.0 * (0.5 * most).floor() };
        let share =
            (shortest / (ellipse.major() + TINY).sqrt()).clamp(span / span.hypot(limit), 1.0);
        let is_split = share.lt(1.0);
        if !is_split.any() {
            return None;
        }
        let rest = (1.0 - share * share).sqrt();
        let wanted = (span * rest / share).min(limit).max(2.0);
        let count = (2.0 * (0.5 * wanted).ceil()).min(if is_jittered { most } else { limit });
        Some(Probes {
            is_split,
            count: is_split.select(count, 1.0),
            wanted,
            jitter,
            heading: ellipse.major_axis().normalize(),
            share,
            deviation: self.noise.sigma() * rest,
            normal: normal / normal.length_squared().max(TINY).sqrt(),
        })
    }
}

impl<S: Simd> Probes<S> {
    /// With its weight, which is zero in a lane that has fewer probes.
    #[simd]
    fn probe(&self, pixel: &LanePoint<S>, index: f32) -> (LanePoint<S>, Real<S>) {
        let (exists, index) = (self.count.gt(index), (self.count - 1.0).min(index));
        let (place, weight) = if self.jitter == 0.0 {
            let steps = index - 0.5 * (self.count - 1.0);
            let place = steps * 2.0 * PROBE_REACH / self.wanted;
            (
                place,
                lanes::decay(0.5 * place * place)
                    * (0.5 * self.wanted + 0.5 - steps.abs()).saturate(),
            )
        } else {
            let below = ((index + self.jitter) / self.count).clamp(1e-4, 1.0 - 1e-4);
            let [low, high] =
                lanes::exp2(0.14 * lanes::log2(Real::join([below, 1.0 - below]))).parts();
            (4.91 * (low - high), index.like(1.0))
        };
        let (offset, lost) =
            (self.heading * (place * self.deviation), self.heading * (1.0 - self.share));
        let shorten = [
            lost.like(Vec2::X) - lost * self.heading.at(0),
            lost.like(Vec2::Y) - lost * self.heading.at(1),
        ];
        let at = LanePoint {
            position: pixel.position + combine(pixel.pixel_to_position, offset),
            uv: pixel.uv + combine(pixel.pixel_to_uv, offset),
            pixel_to_position: lanes::compose(pixel.pixel_to_position, shorten),
            pixel_to_uv: lanes::compose(pixel.pixel_to_uv, shorten),
            ..*pixel
        };
        (at, exists.select(weight, 0.0))
    }
}
