//! Normals from heights: the twin of `map_normal` in `gpu/map.wgsl`.
//!
//! The noise's own gradient leaves out the slope of the blends that wrap it and hide its seams, so
//! a normal map made from that would disagree with its height map. These are true differences.

use anisonoise::{Material, Shading};
use glam::{Vec2, Vec3, vec3};
use std::f32::consts::TAU;

/// The least reach, in wavelengths of the finest octave. Over less, rounding would show as grain.
const LEAST_REACH: f32 = 1.0 / 256.0;
/// A pattern has no octaves, and its edges are sharp: it counts as this many cycles in a cell.
const PATTERN_DETAIL: f32 = 64.0;

#[derive(Clone, Copy, Debug)]
pub struct Relief {
    /// How far to each side the heights are taken, in surface units across the picture and down it.
    pub reach: Vec2,
    /// The length that a height of 1 stands for.
    pub scale: f32,
}

impl Relief {
    /// `pixel` is a pixel's width and height on the surface.
    pub fn new(shading: &Shading, pixel: Vec2) -> Self {
        let Material { model, noise, finish, .. } = shading.material();
        let detail = match model.is_pattern() {
            true => PATTERN_DETAIL,
            false => noise.lacunarity.powi(noise.octaves as i32 - 1),
        };
        Self {
            reach: (0.5 * pixel).max(Vec2::splat(LEAST_REACH / (noise.frequency * detail))),
            scale: finish.bump / (TAU * noise.frequency),
        }
    }

    /// Where the heights are taken: to the right and the left of a pixel's centre, below and above.
    pub fn offsets(&self) -> [Vec2; 4] {
        [Vec2::X, Vec2::NEG_X, Vec2::Y, Vec2::NEG_Y].map(|direction| direction * self.reach)
    }

    /// A unit normal along the picture's right, its top and the way out of it.
    pub fn normal(&self, [right, left, below, above]: [f32; 4]) -> Vec3 {
        let slope = self.scale * Vec2::new(right - left, below - above) / (2.0 * self.reach);
        vec3(-slope.x, slope.y, 1.0).normalize_or(Vec3::Z)
    }
}
