//! The sum over charts, warps, octaves, scales and layers: the twin of `surface/noise.wgsl`.

use super::chart::Chart;
use super::fetch::{Tap, Taps};
use super::vertex_weights::LaneWeights;
use super::warp::Warp;
use super::weights::{BandFit, Bands, Groups, Octaves};
use crate::lanes::{self, ExtractToken, Int, LanePoint, LaneSample, Real, Real3, Simd, simd};
use crate::maths::{TINY, reseed};
use crate::noise::Needs;
use crate::settings::MAX_OCTAVES;
use crate::{Noise, Shape};
use arrayvec::ArrayVec;

/// No usable metric spreads one octave over more scales than this.
const MOST_SCALES: f32 = MAX_OCTAVES as f32 + 32.0;

/// All the octaves of fractal noise, or one octave before it is shaped.
#[derive(Clone, Copy)]
pub struct Partial<S: Simd> {
    pub noise: LaneSample<S>,
    /// The part of the variance that follows the slope.
    pub sloping: Real<S>,
}

impl<S: Simd> Partial<S> {
    #[inline(always)]
    pub fn add(&mut self, term: &Self, amplitude: Real<S>) {
        self.noise.add(&term.noise, amplitude);
        self.sloping += amplitude * amplitude * term.sloping;
    }
}

impl Noise {
    /// The octaves of each [`Partial`], and its amplitude in the whole.
    #[inline(always)]
    pub(crate) fn partials(&self) -> impl Iterator<Item = (Octaves, f32)> {
        let (is_fractal, count) =
            (self.settings.shape == Shape::Fractal, self.uniforms.octaves as usize);
        let span = if is_fractal { count - 1 } else { 0 };
        (0..count - span).map(move |first| {
            let octaves = Octaves { first: first as f32, last: (first + span) as f32 };
            (octaves, if is_fractal { 1.0 } else { self.amplitudes[first] })
        })
    }

    #[inline(always)]
    pub(crate) fn seed<S: Simd>(&self, warp: Int<S>, octaves: Octaves, chart: usize) -> Int<S> {
        let seed = reseed(self.uniforms.seed, 8 * octaves.first as i32 + chart as i32);
        lanes::reseeded(Int::constant(warp.token(), [seed]), warp)
    }

    #[simd]
    pub(crate) fn sum_octaves<S: Simd>(
        &self,
        at: &LanePoint<S>,
        weights: Option<&LaneWeights<S>>,
        needs: Needs,
    ) -> LaneSample<S> {
        let (simd, mut sum) = (at.token(), LaneSample::plain(Real::zero(at.token())));
        let mut partials = ArrayVec::<_, { MAX_OCTAVES as usize }>::new();
        for _ in self.partials() {
            partials.push(Partial { noise: sum, sloping: sum.value });
        }
        let projections = self.projection_amplitudes(at);
        for index in 0..self.chart_count(projections.is_some()) {
            if let Some(chart) = self.chart(at, index, &projections) {
                self.add_chart(
                    simd,
                    &chart,
                    weights.filter(|_| !chart.projected),
                    needs,
                    &mut partials,
                );
            }
        }
        if let Some(volume) = &self.seam_volume {
            volume.cover_seam(at, self, needs, &mut partials);
        }
        for (partial, (_, amplitude)) in partials.iter().zip(self.partials()) {
            sum.add(&self.finish(at, partial, needs), sum.value.like(amplitude));
        }
        sum
    }

    /// Lets the variance follow the slope, and applies the shape.
    #[inline(always)]
    pub(crate) fn finish<S: Simd>(
        &self,
        at: &LanePoint<S>,
        partial: &Partial<S>,
        needs: Needs,
    ) -> LaneSample<S> {
        let mut noise = partial.noise;
        if needs.gradient {
            let here = self.pixel_variance(at, noise.gradient);
            noise.variance = lanes::follow_slope(noise.variance, partial.sloping, here);
        }
        if self.settings.shape == Shape::Fractal {
            noise
        } else {
            self.settings.shape.apply(&noise)
        }
    }

    #[simd]
    fn add_chart<S: Simd>(
        &self,
        simd: S,
        chart: &Chart<S>,
        weights: Option<&LaneWeights<S>>,
        needs: Needs,
        partials: &mut [Partial<S>],
    ) {
        let (ids, amplitudes) = self.warps(chart.metric);
        let mut groups = Groups::new();
        for (id, amplitude) in ids.parts().into_iter().zip(amplitudes.parts()) {
            let amplitude = amplitude * chart.amplitude;
            if !amplitude.gt(0.0).any() {
                continue;
            }
            let warp = Warp::new(id);
            let (field, fit) =
                (self.field(simd, chart, &warp), self.fit(simd, chart, warp.linear, &mut groups));
            // Weights from the vertices hold only for lookups with no pre-warp, whose id is 0.
            let slots = weights.map(|weights| (weights, id.eq(0).select(amplitude, 0.0)));
            for (partial, (octaves, _)) in partials.iter_mut().zip(self.partials()) {
                let (seed, mut amplitude) = (self.seed(id, octaves, chart.index), amplitude);
                if let Some((weights, share)) = slots.filter(|(_, share)| share.gt(0.0).any()) {
                    let (signal, removed) = self.sum_slots(seed, chart, &field, weights, needs);
                    partial.add(&self.term(signal, removed, chart, &warp), share);
                    amplitude = amplitude - share;
                }
                let open_at = if chart.projected { octaves.first } else { octaves.last };
                let amplitude =
                    chart.seam_gate(amplitude.like(open_at)).gt(0.0).select(amplitude, 0.0);
                if amplitude.gt(0.0).any() {
                    let mut signal = Real3::zero(simd);
                    let (gain, removed) =
                        self.visit_taps(amplitude, chart, &fit, octaves, needs, |scale, taps| {
                            signal += self.lookup(scale, &field, seed, taps, needs.gradient)
                        });
                    partial.add(&self.term(signal * gain, removed, chart, &warp), amplitude);
                }
            }
        }
    }

    /// With the gradient of `signal` taken from tiles to positions.
    #[inline(always)]
    fn term<S: Simd>(
        &self,
        signal: Real3<S>,
        removed: Real3<S>,
        chart: &Chart<S>,
        warp: &Warp<S>,
    ) -> Partial<S> {
        let per_cycle =
            lanes::project(warp.linear, signal.pick([1, 2])) * self.texels.tile_cycles().recip();
        let (gradient, [variance, slope_variance, sloping]) =
            (lanes::combine(chart.gradients, per_cycle), removed.parts());
        Partial {
            noise: LaneSample { value: signal.at(0), gradient, variance, slope_variance },
            sloping,
        }
    }

    /// Calls `visit` with each scale that has weight in a lane whose `amplitude` is not zero. Returns
    /// the gain that gives their sum unit contrast, and what the filter [removed](Self::removed).
    #[inline(always)]
    pub(crate) fn visit_taps<S: Simd>(
        &self,
        amplitude: Real<S>,
        chart: &Chart<S>,
        fit: &BandFit<S>,
        octaves: Octaves,
        needs: Needs,
        mut visit: impl FnMut(Real<S>, &[Tap<S>]),
    ) -> (Real<S>, Real3<S>) {
        let (first, is_used) = (octaves.first - fit.reach[1], amplitude.gt(0.0));
        let further =
            is_used.select(octaves.last - fit.reach[0] - first, 0.0).clamp(0.0, MOST_SCALES);
        let (mut total, mut removed) = (first.like(TINY), Real3::zero(first.token()));
        let (mut weights, mut taps) = (Bands::new(), Taps::new());
        for step in 0..=further.largest_lane() as u8 {
            // A lane that has run out of scales finds that the next ones have no power.
            let scale = first + f32::from(step);
            let found = self.scale(scale, fit, octaves, &mut weights);
            let octave = octaves.nominal(fit.mean_octave, scale);
            let gate = is_used.select(chart.seam_gate(octave), 0.0);
            total += found.variance;
            if needs.variance {
                removed +=
                    self.removed(scale, fit, (found.variance, octave), &weights) * (gate * gate);
            }
            self.basis.taps(scale, fit, (found.signal, &weights), &mut taps);
            let mut kept = 0;
            for index in 0..taps.len() {
                let tap = Tap { weights: taps[index].weights * gate, ..taps[index] };
                taps[kept] = tap;
                kept += usize::from(tap.weights.abs().largest().gt(0.0).any());
            }
            if kept > 0 {
                visit(scale, &taps[..kept]);
            }
        }
        (1.0 / total.sqrt(), removed * (1.0 / total))
    }
}
