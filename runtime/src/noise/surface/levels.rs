//! Which layers a scale fetches.

use super::basis::Basis;
use super::weights::{BandFit, Scale};
use crate::noise::texels::Tap;
use glam::{Vec4, vec4};

fn openness(streak: f32) -> f32 {
    (1.0 + 2.0 * streak).sqrt().recip()
}

impl Basis {
    pub(crate) fn taps(&self) -> usize {
        self.layers.max(self.levels.len().min(2))
    }

    pub(crate) fn tap(&self, fit: &BandFit, scale: &Scale, index: usize) -> Tap {
        let [_, middle @ .., _] = &self.levels[..] else {
            return Tap { layer: index, weights: scale.weights[index] * self.levels[0].decode };
        };
        let streak = scale.zoom * fit.footprint.excess;
        let lower = middle.iter().filter(|level| streak >= level.streak).count();
        let (start, top) = (openness(self.levels[lower].streak), self.levels[lower + 1].streak);
        let upper_share = ((openness(streak) - start) / (openness(top) - start)).min(1.0);
        let gain = (2.0 * top / (top + streak)).sqrt().min(1.0);

        let level = self.levels[lower + index];
        let share = gain * level.decode * if index == 1 { upper_share } else { 1.0 - upper_share };
        if lower + index == 0 {
            return Tap { layer: 0, weights: share * scale.weights[0] };
        }
        let (stride, directions) = if level.parts == 2 {
            (1.0, vec4(0.0, 0.0, 1.0, 1.0))
        } else {
            (3.0, vec4(0.0, 1.0, 2.0, 3.0))
        };
        let around = fit.heading * level.layers as f32;
        let layer = (around as i32).min(level.layers - 1);
        let nearness =
            (1.0 - (directions - stride * (around - layer as f32)).abs()).max(Vec4::ZERO);
        let attenuation =
            self.attenuation(Vec4::splat(scale.zoom * fit.footprint.minor), level.parts);
        Tap {
            layer: (level.start + layer) as usize,
            weights: share * scale.signal * nearness * attenuation,
        }
    }
}
