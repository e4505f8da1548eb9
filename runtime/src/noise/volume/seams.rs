//! A hybrid set's way to cover seams: the twin of `surface/seam_volume.wgsl`.

use super::lookup::{Volume, start};
use super::row::{Pixel, pixel_axes};
use crate::lanes::{
    ExtractToken, LanePoint, LaneSample, Real, Real4, Simd, hand_over, simd, transform,
};
use crate::maths::reseed;
use crate::noise::Needs;
use crate::noise::surface::sum::Partial;
use crate::{Noise, Shape};
use anisonoise_shaders::constants::{HAND_OVER, HUGE};
use std::f32::consts::TAU;

impl Volume {
    /// Adds each octave that is near a seam to its partial sum.
    #[simd]
    pub fn cover_seam<S: Simd>(
        &self,
        at: &LanePoint<S>,
        noise: &Noise,
        needs: Needs,
        partials: &mut [Partial<S>],
    ) {
        let (simd, uniforms) = (at.token(), &noise.uniforms);
        let seam = at.frame.seam_distance * (uniforms.frequency / HAND_OVER);
        if !seam.lt(1.0).any() {
            return;
        }
        let (to_radians, motion) = (self.position_to_place / self.radian(), self.motion(noise));
        let place = transform(at.position, &self.position_to_place) + motion.remainder;
        let pixel =
            Pixel::new(Real::zero(simd), pixel_axes(at, noise, &to_radians), &noise.settings);

        for octave in 0..uniforms.octaves {
            let zoom = (1 << octave) as f32;
            if !(seam * zoom).lt(1.0).any() {
                break;
            }
            let (row, mut signal) = (pixel.row(simd, zoom), Real4::zero(simd));
            let is_seen = row.gain.gt(0.0).any();
            for generation in noise.clock.generations(uniforms.seed).filter(|_| is_seen) {
                let start =
                    start(motion.origin_periods, zoom, reseed(generation.seed, -1 - octave));
                let here = zoom * (place - generation.age * motion.velocity) + start;
                let mean = self.row_mean(here, &noise.texels, (&pixel, &row), needs.gradient);
                signal += mean * (row.gain * generation.amplitude);
            }
            let term = LaneSample {
                value: signal.at(0),
                gradient: transform(signal.pick([1, 2, 3]), &to_radians.transpose()) * zoom,
                variance: 1.0 - row.kept,
                slope_variance: (1.0 - row.kept)
                    * (TAU * uniforms.frequency * zoom).powi(2).min(HUGE),
            };
            let (partial, amplitude) = match noise.settings.shape {
                Shape::Fractal => (0, noise.amplitudes[octave as usize]),
                _ => (octave as usize, 1.0),
            };
            let term = Partial { noise: term, sloping: row.sloping };
            partials[partial].add(&term, amplitude * hand_over(seam * zoom, true));
        }
    }
}
