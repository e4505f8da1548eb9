//! Animation: the twin of `common/time.wgsl`.

use super::uniforms::Uniforms;
use crate::maths::{fract, reseed};
use glam::{IVec3, Vec2, Vec3};
use std::f32::consts::FRAC_PI_2;

/// The epoch moves on in steps of this many seconds. Within one, a float holds the time to 15 µs.
pub const EPOCH_STEP: f64 = 256.0;

pub struct Distance {
    pub whole: IVec3,
    pub fraction: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub fades: bool,
    number: [i32; 2],
    age: Vec2,
    amplitude: Vec2,
}

#[derive(Clone, Copy, Debug)]
pub struct Generation {
    pub seed: u32,
    pub age: f32,
    pub amplitude: f32,
}

impl Uniforms {
    pub fn evolves(&self) -> bool {
        self.evolve > 0.0
    }

    pub fn distance_at_epoch(&self, rate: Vec3) -> Distance {
        const WORD: f32 = (1u64 << 32) as f32;
        let product =
            |rate: f32| ((rate.abs() * WORD) as u64).wrapping_mul(self.epoch.unsigned_abs().into());
        let (products, signs) =
            (rate.to_array().map(product), rate.signum() * self.epoch.signum() as f32);
        Distance {
            whole: IVec3::from(products.map(|x| (x >> 32) as i32)).wrapping_mul(signs.as_ivec3()),
            fraction: Vec3::from(products.map(|x| x as u32 as f32)) / WORD * signs,
        }
    }

    pub fn clock(&self, fades: bool) -> Clock {
        if !fades {
            return Clock {
                fades,
                number: [0; 2],
                age: Vec2::splat(self.time),
                amplitude: Vec2::ONE,
            };
        }
        let past = self.distance_at_epoch(Vec3::splat(self.evolve));
        let phase = past.fraction.x + self.time * self.evolve;
        let life = fract(phase) - Vec2::Y;
        let first = (past.whole.x.cast_unsigned() % self.generations) as f32 + phase.floor();
        Clock {
            fades,
            number: [first, first + 1.0]
                .map(|number| number.rem_euclid(self.generations as f32) as i32),
            age: life / self.evolve,
            amplitude: (FRAC_PI_2 * life).map(f32::cos),
        }
    }
}

impl Clock {
    /// Each pattern that is alive: the number that reseeds it if there are two, its age and its
    /// amplitude.
    #[inline(always)]
    pub fn living(&self) -> impl Iterator<Item = (Option<i32>, f32, f32)> {
        (0..1 + usize::from(self.fades)).map(|index| {
            (self.fades.then_some(self.number[index]), self.age[index], self.amplitude[index])
        })
    }

    #[inline(always)]
    pub fn generations(&self, seed: u32) -> impl Iterator<Item = Generation> {
        self.living().map(move |(number, age, amplitude)| Generation {
            seed: number.map_or(seed, |number| reseed(seed, number)),
            age,
            amplitude,
        })
    }
}
