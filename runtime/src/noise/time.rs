//! Evolving noise: one pattern fades out while the next fades in.

use super::uniforms::Uniforms;
use crate::maths::{fract, reseed};
use std::f32::consts::FRAC_PI_2;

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

    pub fn live_generations(&self, seed: u32) -> impl Iterator<Item = Generation> {
        (0..=u8::from(self.evolves())).map(f32::from).map(move |index| {
            if !self.evolves() {
                return Generation { seed, age: self.time, amplitude: 1.0 };
            }
            let phase = self.time * self.evolve;
            let life = fract(phase) - index;
            let number = (phase.floor() + index).rem_euclid(self.generations as f32);
            Generation {
                seed: reseed(seed, number as i32),
                age: life / self.evolve,
                amplitude: (FRAC_PI_2 * life).cos(),
            }
        })
    }
}
