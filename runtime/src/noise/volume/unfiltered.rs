//! Unfiltered values from a volume, with all that is the same at every point worked out beforehand.

use super::lookup::{Volume, short, start};
use crate::Noise;
use crate::lanes::{Real, Real3, Simd, lane_count, simd, transform};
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
        volume.prepare_for_values(noise.tiles());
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

    /// At one point. The lanes take its octaves.
    #[simd]
    pub fn value<S: Simd>(&self, simd: S, volume: &Volume, noise: &Noise, position: Vec3) -> f32 {
        let place = Real::constant(simd, (volume.position_to_place * position).into());
        let mut sum = Real::zero(simd);
        for first in (0..noise.uniforms.octaves as usize).step_by(lane_count::<S>()) {
            sum += self.octave(
                volume,
                noise,
                place,
                #[inline(always)]
                |all| Real::from_lanes(simd, &all[first..]),
            );
        }
        sum.lane_sum()
    }

    /// At a point in each lane.
    #[simd]
    pub fn values<S: Simd>(
        &self,
        simd: S,
        volume: &Volume,
        noise: &Noise,
        position: Real3<S>,
    ) -> Real<S> {
        let (place, mut sum) = (transform(position, &volume.position_to_place), Real::zero(simd));
        for octave in 0..noise.uniforms.octaves as usize {
            sum += self.octave(
                volume,
                noise,
                place,
                #[inline(always)]
                |all| Real::constant(simd, [all[octave]]),
            );
        }
        sum
    }

    /// One term of the sum in each lane. `pick` takes each lane's number from those of all the octaves.
    #[inline(always)]
    fn octave<S: Simd>(
        &self,
        volume: &Volume,
        noise: &Noise,
        place: Real3<S>,
        pick: impl Fn(&PerOctave) -> Real<S>,
    ) -> Real<S> {
        let (place, zoom) = (place + self.remainder, pick(&self.zooms));
        let mut signal = zoom.like(0.0);
        for GenerationStarts { amplitude, travelled, starts: [x, y, z] } in &self.generations {
            let here = (place - *travelled) * zoom + Real::join([pick(x), pick(y), pick(z)]);
            signal += *amplitude * volume.value_at(here, &noise.texels);
        }
        noise.settings.shape.unfiltered(signal) * pick(&noise.amplitudes)
    }
}
