//! A hybrid set's way to cover seams: the twin of `surface/seam_volume.wgsl`.

use super::lookup::{Volume, start};
use super::row::{Pixel, pixel_axes};
use crate::maths::{hand_over, power_of_two, reseed};
use crate::noise::surface::weights::Octaves;
use crate::{Noise, Point, Sample, Shape};
use anisonoise_shaders::constants::{HAND_OVER, HUGE};
use glam::{Vec4, Vec4Swizzles};
use std::f32::consts::TAU;

impl Volume {
    /// Calls `add` with each octave that is near a seam, its `sloping`, and its amplitude.
    pub fn cover_seam(
        &self,
        noise: &Noise,
        at: &Point,
        octaves: Octaves,
        mut add: impl FnMut(Sample, f32, f32),
    ) {
        let uniforms = &noise.uniforms;
        let seam = at.frame.seam_distance * uniforms.frequency / HAND_OVER;
        let is_near = |&octave: &i32| seam * power_of_two(octave) < 1.0;
        if !is_near(&(octaves.first as i32)) {
            return;
        }
        let to_radians = self.position_to_place / self.radian();
        let (motion, origin_remainder) = self.motion(noise, at);
        let place = self.position_to_place * at.position + origin_remainder;
        let pixel = Pixel::new(pixel_axes(noise, at, to_radians), 0.0, &noise.settings);
        let (persistence, count) = match noise.settings.shape {
            Shape::Fractal => (uniforms.persistence, uniforms.octaves),
            _ => (1.0, 1),
        };
        let power: f32 = (0..count).map(|octave| persistence.powi(2 * octave)).sum();

        for octave in (octaves.first as i32..=octaves.last as i32).take_while(is_near) {
            let zoom = power_of_two(octave);
            let (row, mut signal) = (pixel.row(zoom), Vec4::ZERO);
            for generation in noise.clock.generations(uniforms.seed).filter(|_| row.gain > 0.0) {
                let start =
                    start(motion.origin_periods, zoom, reseed(generation.seed, -1 - octave));
                let here = start + zoom * (place - generation.age * motion.velocity);
                signal += row.gain
                    * generation.amplitude
                    * self.row_mean(&noise.texels, here, &pixel, &row);
            }
            let gradient =
                to_radians.transpose() * signal.yzw() * (zoom * f32::from(noise.settings.gradient));
            let term = Sample {
                value: signal.x,
                gradient: gradient.into(),
                variance: 1.0 - row.kept,
                slope_variance: (1.0 - row.kept)
                    * (TAU * uniforms.frequency * zoom).powi(2).min(HUGE),
            };
            add(
                term,
                row.sloping,
                persistence.powi(octave) / power.sqrt() * hand_over(seam * zoom, true),
            );
        }
    }
}
