//! WGSL's `AnisoNoise`.

use crate::maths::hash;
use crate::wgsl;
use crate::wgsl::Literal;
use crate::{Placement, Settings, Steering};
use bytemuck::{Pod, Zeroable};
use glam::{DVec2, IVec2, UVec3, Vec2, Vec3};

/// Without a loop, patterns repeat after as many as an `f32` phase can still tell apart.
const MOST_GENERATIONS: u32 = 1 << 16;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Uniforms {
    pub frequency: f32,
    pub persistence: f32,
    pub octaves: i32,
    pub seed: u32,
    pub sigma: f32,
    pub uv_density: f32,
    pub time: f32,
    pub evolve: f32,
    pub scroll: Vec2,
    pub wrap: Vec2,
    pub origin_tiles: IVec2,
    pub origin_fraction: Vec2,
    pub generations: u32,
    // A surface set's shader ends the struct here.
    pub lacunarity: f32,
    pub warp: f32,
    pub warp_frequency: f32,
    pub steering_direction: Vec3,
    pub steering_strength: f32,
    pub origin_periods: UVec3,
    pub warp_octaves: i32,
    pub origin_remainder: Vec3,
    padding: u32,
}

impl Uniforms {
    pub fn new(
        settings: &Settings,
        placement: &Placement,
        steering: Steering,
        tile_cycles: f32,
    ) -> Self {
        let (evolve, generations) = match settings.period {
            // A pattern cannot be blended with itself at constant contrast, so a loop has two.
            Some(period) if settings.is_animated() => {
                let count = (settings.evolve * period).round().clamp(2.0, MOST_GENERATIONS as f32);
                (count / period, count as u32)
            }
            _ => (settings.evolve, MOST_GENERATIONS),
        };
        let cycles = f64::from(settings.frequency / placement.uv_density);
        let origin =
            DVec2::from(placement.uv_origin.unwrap_or_default()) * cycles / f64::from(tile_cycles);
        let whole = origin.round();
        Self {
            frequency: settings.frequency,
            persistence: settings.persistence,
            octaves: settings.octaves as i32,
            seed: hash(settings.seed as u32 ^ hash((settings.seed >> 32) as u32)),
            sigma: settings.sigma,
            uv_density: placement.uv_density,
            time: 0.0,
            evolve,
            scroll: settings.scroll.into(),
            wrap: placement.wrap.unwrap_or([1.0; 2]).into(),
            origin_tiles: whole.rem_euclid(DVec2::splat(2f64.powi(32))).as_uvec2().as_ivec2(),
            origin_fraction: (origin - whole).as_vec2(),
            generations,
            lacunarity: settings.lacunarity,
            warp: settings.warp,
            warp_frequency: settings.warp_frequency,
            steering_direction: steering.direction.into(),
            steering_strength: steering.strength,
            origin_periods: UVec3::ZERO,
            warp_octaves: settings.warp_octaves as i32,
            origin_remainder: Vec3::ZERO,
            padding: 0,
        }
    }

    /// Cycles of scale 0 in one UV unit.
    pub fn cycles(&self) -> f32 {
        self.frequency / self.uv_density
    }

    pub fn wgsl(&self, volume: bool) -> String {
        let mut fields: Vec<(&str, &dyn Literal)> = vec![
            ("frequency", &self.frequency),
            ("persistence", &self.persistence),
            ("octaves", &self.octaves),
            ("seed", &self.seed),
            ("sigma", &self.sigma),
            ("uv_density", &self.uv_density),
            ("time", &self.time),
            ("evolve", &self.evolve),
            ("scroll", &self.scroll),
            ("wrap", &self.wrap),
            ("origin_tiles", &self.origin_tiles),
            ("origin_fraction", &self.origin_fraction),
            ("generations", &self.generations),
        ];
        if volume {
            fields.extend_from_slice(&[
                ("lacunarity", &self.lacunarity),
                ("warp", &self.warp),
                ("warp_frequency", &self.warp_frequency),
                ("steering_direction", &self.steering_direction),
                ("steering_strength", &self.steering_strength),
                ("origin_periods", &self.origin_periods),
                ("warp_octaves", &self.warp_octaves),
                ("origin_remainder", &self.origin_remainder),
            ]);
        }
        wgsl::construct("AnisoNoise", &fields)
    }
}
