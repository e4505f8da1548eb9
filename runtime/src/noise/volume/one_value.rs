//! One unfiltered value from a volume. With only one point, the lanes take its octaves.

use super::lookup::{Volume, short, start};
use crate::Noise;
use crate::lanes::{Real, Simd, lane_count, simd};
use crate::maths::reseed;
use crate::noise::PerOctave;
use glam::Vec3;

/// What is the same for every point, at one time.
#[derive(Clone, Debug)]
pub struct VolumeOctaves {
    zooms: PerOctave,
    remainder: Vec3,
    generations: Vec<GenerationStarts>,
}

#[derive(Clone, Debug)]
struct GenerationStarts {
    amplitude: f32,
    travelled: Vec3,
    starts: [PerOctave; 3],
}

impl VolumeOctaves {
    /// The noise must have no warp, wrap or smoothing.
    pub fn new(volume: &Volume, noise: &Noise) -> Self {
        let (motion, mut zooms) = (volume.motion(noise), [1.0; 32]);
        for octave in 1..noise.uniforms.octaves as usize {
            zooms[octave] = short(zooms[octave - 1] * short(noise.uniforms.lacunarity));
        }
        let generations = noise.clock.generations(noise.uniforms.seed).map(|generation| {
            let start = |at: usize| {
                start(motion.origin_periods, zooms[at], reseed(generation.seed, at as i32))
            };
            GenerationStarts {
                amplitude: generation.amplitude,
                travelled: generation.age * motion.velocity,
                starts: [0, 1, 2].map(|axis| std::array::from_fn(|octave| start(octave)[axis])),
            }
        });
        Self { generations: generations.collect(), zooms, remainder: motion.remainder }
    }

    #[simd]
    pub fn value<S: Simd>(&self, simd: S, volume: &Volume, noise: &Noise, position: Vec3) -> f32 {
        let place = volume.position_to_place * position + self.remainder;
        let mut sum = Real::zero(simd);
        for first in (0..noise.uniforms.octaves as usize).step_by(lane_count::<S>()) {
            let (zoom, mut signal) =
                (Real::from_lanes(simd, &self.zooms[first..]), Real::zero(simd));
            for GenerationStarts { amplitude, travelled, starts: [x, y, z] } in &self.generations {
                let start =
                    Real::join([x, y, z].map(|axis| Real::from_lanes(simd, &axis[first..])));
                let here = zoom.repeat() * (place - *travelled) + start;
                signal += *amplitude * volume.value_at(here, &noise.texels);
            }
            sum += noise.settings.shape.unfiltered(signal)
                * Real::from_lanes(simd, &noise.amplitudes[first..]);
        }
        sum.lane_sum()
    }
}
