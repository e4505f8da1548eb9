//! Which layers a scale fetches.

use super::basis::{Basis, Rung};
use super::fetch::{Tap, Taps};
use super::weights::{BandFit, Bands};
use crate::lanes::{self, ExtractToken, Int, Real, Simd};
use glam::vec4;

impl Basis {
    /// Puts a tap for each layer that a scale reads in `taps`. `signal` is that of its `Scale`.
    #[inline(always)]
    pub(crate) fn taps<S: Simd>(
        &self,
        scale: Real<S>,
        fit: &BandFit<S>,
        (signal, weights): (Real<S>, &Bands<S>),
        taps: &mut Taps<S>,
    ) {
        let simd = scale.token();
        taps.clear();
        if self.levels.len() == 1 {
            for (layer, &weights) in (0..).zip(weights) {
                let weights = weights * self.levels[0].decode;
                taps.push(Tap { layer: Int::constant(simd, [layer]), weights });
            }
            return;
        }

        // The two levels whose streaks lie on either side of the footprint's.
        let zoom = lanes::power_of_two(2.0 * scale);
        let streak = zoom * fit.footprint.excess;
        let numbers = |level: &Rung| {
            let Rung { start, layers, parts, streak, decode } = *level;
            [
                start as f32,
                layers as f32,
                parts as f32,
                streak,
                decode,
                (1.0 + 2.0 * streak).sqrt().recip(),
            ]
        };
        let mut around = [0, 1].map(|level| Real::constant(simd, numbers(&self.levels[level])));
        for pair in self.levels.windows(2).skip(1) {
            let is_past = streak.ge(pair[0].streak).repeat();
            for (chosen, level) in around.iter_mut().zip(pair) {
                *chosen = is_past.select(Real::constant(simd, numbers(level)), *chosen);
            }
        }
        let ([.., lower_openness], [_, _, _, top, _, upper_openness]) =
            (around[0].parts(), around[1].parts());
        let openness = 1.0 / (1.0 + 2.0 * streak).sqrt();
        let upper_share =
            ((openness - lower_openness) / (upper_openness - lower_openness)).min(1.0);
        let gain = (2.0 * top / (top + streak)).sqrt().min(1.0);

        let blur = (zoom * fit.footprint.minor).repeat();
        let (whole, in_parts) = (self.attenuation(blur, 1), self.attenuation(blur, 2));
        for (level, share) in around.into_iter().zip([1.0 - upper_share, upper_share]) {
            let [start, layers, parts, _, decode, _] = level.parts();
            let has_parts = parts.eq(2.0);
            let directions =
                has_parts.repeat().select(vec4(0.0, 0.0, 1.0, 1.0), vec4(0.0, 1.0, 2.0, 3.0));
            let around = fit.heading * layers;
            let layer = around.floor().min(layers - 1.0);
            let past = has_parts.select(1.0, 3.0) * (around - layer);
            let nearness = (1.0 - (directions - past).abs()).max(0.0);
            let streaked = nearness * has_parts.repeat().select(in_parts, whole) * signal;
            let is_first = start.eq(0.0);
            taps.push(Tap {
                layer: is_first.select(0.0, start + layer).to_int(),
                weights: is_first.repeat().select(weights[0], streaked) * (gain * decode * share),
            });
        }
    }
}
