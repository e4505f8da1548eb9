//! The sum over octaves, charts, warps, scales and layers: the twin of `noise/noise.wgsl`.

use super::chart::Chart;
use super::levels::Tap;
use super::weights::{BandFit, Octaves};
use crate::maths::{self, TINY, reseed};
use crate::{Noise, Point, Sample, Shape, Weights};
use glam::{Vec2, Vec3, Vec3Swizzles, Vec4, vec2};
use std::f32::consts::TAU;

pub struct Sum {
    pub signal: Vec3,
    pub removed: Vec2,
}

impl Noise {
    pub(super) fn all_octaves(&self) -> Octaves {
        let decay = 2.0 * self.uniforms.persistence.max(1e-9).log2();
        Octaves { first: 0.0, last: (self.uniforms.octaves - 1) as f32, decay }
    }

    pub(super) fn value_and_slope_power(&self, octave: f32) -> Vec2 {
        vec2(1.0, (TAU * self.uniforms.frequency * octave.exp2()).powi(2))
    }

    pub(super) fn chart_seed(&self, octaves: &Octaves, chart: i32) -> u32 {
        reseed(self.uniforms.seed, 8 * octaves.first as i32 + chart)
    }

    pub(super) fn sum_octaves(&self, at: &Point, weights: Option<&Weights>) -> Sample {
        let all = self.all_octaves();
        if self.settings.shape == Shape::Fractal {
            return self.sum_charts(at, all, weights);
        }
        let (mut sum, mut power, mut amplitude) = (Sample::default(), 0.0, 1.0f32);
        for octave in (0..self.uniforms.octaves).map(|octave| octave as f32) {
            let plain = self.sum_charts(at, Octaves { first: octave, last: octave, ..all }, None);
            sum = sum.add(self.settings.shape.apply(plain), amplitude);
            power += amplitude * amplitude;
            amplitude *= self.uniforms.persistence;
        }
        sum.scaled(power.sqrt().recip())
    }

    fn sum_charts(&self, at: &Point, octaves: Octaves, weights: Option<&Weights>) -> Sample {
        let mut sum = Sample::default();
        for (index, chart) in self.charts(at) {
            if chart.seam_gate(if chart.projected { octaves.first } else { octaves.last }) <= 0.0 {
                continue;
            }
            for (warp, amplitude) in self.warps(chart.metric) {
                let field = self.field(&chart, &warp, self.chart_seed(&octaves, index));
                let Sum { signal, removed } = match weights {
                    Some(weights) if !chart.projected && warp.id == 0 => {
                        self.sum_slots(&chart, &field, weights)
                    }
                    _ => {
                        let mut signal = Vec3::ZERO;
                        let fit = self.fit(&chart, warp.linear, octaves);
                        let (gain, removed) = self.visit_taps(&chart, &fit, |scale, tap| {
                            signal += self.lookup(&field, scale, &tap)
                        });
                        Sum { signal: gain * signal, removed }
                    }
                };
                let per_cycle = warp.linear.transpose() * signal.yz() / self.texels.tile_cycles();
                let term = Sample {
                    value: signal.x,
                    gradient: maths::combine(chart.gradients, per_cycle).into(),
                    variance: removed.x,
                    slope_variance: removed.y,
                };
                sum = sum.add(term, chart.amplitude * amplitude);
            }
        }
        sum
    }

    /// Calls `visit` with each scale and layer that has weight. Returns the gain that gives their
    /// sum unit contrast, and the variances that the filter removed.
    pub(super) fn visit_taps(
        &self,
        chart: &Chart,
        fit: &BandFit,
        mut visit: impl FnMut(i32, Tap),
    ) -> (f32, Vec2) {
        let (mut total, mut removed) = (TINY, Vec2::ZERO);
        for scale in fit.first_scale..=fit.last_scale {
            let found = self.scale(fit, scale);
            let octave = fit.octaves.nominal(fit.mean_octave, scale);
            let gate = chart.seam_gate(octave);
            total += found.variance;
            removed += gate * gate * found.removed * self.value_and_slope_power(octave);
            for index in 0..self.basis.taps() {
                let tap = self.basis.tap(fit, &found, index);
                if gate > 0.0 && tap.weights != Vec4::ZERO {
                    visit(scale, Tap { weights: gate * tap.weights, ..tap });
                }
            }
        }
        (total.sqrt().recip(), removed / total)
    }
}
