//! The sum over octaves, charts, warps, scales and layers: the twin of `surface/noise.wgsl`.

use super::chart::Chart;
use super::lookup::Sum;
use super::weights::{BandFit, Octaves};
use crate::maths::{self, TINY, reseed};
use crate::noise::texels::Tap;
use crate::{Noise, Point, Sample, Shape, Weights};
use glam::{Vec3, Vec3Swizzles, Vec4};

impl Noise {
    /// The noise at a point, from interpolated [`Self::weights`]: WGSL's `aniso_weighted_noise`.
    pub fn weighted_sample(&self, point: &Point, weights: &Weights) -> Sample {
        if self.uses_vertex_weights() {
            self.sum_octaves(point, Some(weights))
        } else {
            self.sample(point)
        }
    }

    pub(crate) fn all_octaves(&self) -> Octaves {
        Octaves { first: 0.0, last: (self.uniforms.octaves - 1) as f32 }
    }

    pub(crate) fn chart_seed(&self, octaves: &Octaves, chart: i32) -> u32 {
        reseed(self.uniforms.seed, 8 * octaves.first as i32 + chart)
    }

    pub(crate) fn sum_octaves(&self, at: &Point, weights: Option<&Weights>) -> Sample {
        if self.settings.shape == Shape::Fractal {
            return self.sum_charts(at, self.all_octaves(), weights);
        }
        let (mut sum, mut power) = (Sample::default(), 0.0);
        let mut amplitude = self.uniforms.persistence.max(1.0).powi(1 - self.uniforms.octaves);
        for octave in (0..self.uniforms.octaves).map(|octave| octave as f32) {
            let plain = self.sum_charts(at, Octaves { first: octave, last: octave }, None);
            sum = sum.add(self.settings.shape.apply(plain), amplitude);
            power += amplitude * amplitude;
            amplitude *= self.uniforms.persistence;
        }
        sum.scaled(f32::sqrt(power).recip())
    }

    fn sum_charts(&self, at: &Point, octaves: Octaves, weights: Option<&Weights>) -> Sample {
        let (mut sum, mut sloping) = (Sample::default(), 0.0);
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
                sloping += (chart.amplitude * amplitude).powi(2) * removed.z;
            }
        }
        if let Some(volume) = &self.seam_volume {
            volume.cover_seam(self, at, octaves, |term, own_sloping, amplitude| {
                sum = sum.add(term, amplitude);
                sloping += amplitude * amplitude * own_sloping;
            });
        }
        if self.settings.gradient {
            let here = self.pixel_variance(at, sum.gradient.into());
            sum.variance = maths::follow_slope(sum.variance, sloping, here);
        }
        sum
    }

    /// Calls `visit` with each scale and layer that has weight. Returns the gain that gives their
    /// sum unit contrast, and the variances that the filter removed.
    pub(crate) fn visit_taps(
        &self,
        chart: &Chart,
        fit: &BandFit,
        mut visit: impl FnMut(i32, Tap),
    ) -> (f32, Vec3) {
        let (mut total, mut removed) = (TINY, Vec3::ZERO);
        for scale in fit.first_scale..=fit.last_scale {
            let found = self.scale(fit, scale);
            let octave = fit.octaves.nominal(fit.mean_octave, scale);
            let gate = chart.seam_gate(octave);
            total += found.variance;
            removed += gate * gate * self.removed(&found, octave);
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
