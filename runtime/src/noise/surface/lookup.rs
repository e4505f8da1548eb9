//! From a chart's coordinates to texels: origin, animation, and the three ways to cover the plane.

use super::chart::Chart;
use super::warp::Warp;
use crate::maths::{floor, fract, hash, power_of_two, reseed, smoothness};
use crate::noise::texels::Tap;
use crate::{Noise, Tiling};
use anisonoise_shaders::constants::{BLEND_CUTOFF, WARP_BITS};
use glam::{IVec2, UVec2, Vec2, Vec3, uvec2, vec3};

/// What the lookups of one field add up to.
pub struct Sum {
    pub signal: Vec3,
    pub removed: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    place: Vec2,
    origin: IVec2,
    velocity: Vec2,
    seed: u32,
    spread: f32,
}

/// Where one scale of a field is looked up at one time.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    pub whole: IVec2,
    pub place: Vec2,
    pub seed: u32,
    pub amplitude: f32,
    pub smoothness: f32,
}

impl Noise {
    pub(crate) fn field(&self, chart: &Chart, warp: &Warp, seed: u32) -> Field {
        let noise = &self.uniforms;
        let tiles = warp.linear / self.texels.tile_cycles();
        let times = |column: IVec2, factor| column.wrapping_mul(IVec2::splat(factor));
        let (mut whole, mut fraction) = (chart.origin_tiles, chart.origin_fraction);
        if noise.epoch != 0 && !noise.evolves() {
            let scrolled = noise
                .distance_at_epoch((noise.scroll * self.texels.tile_cycles().recip()).extend(0.0));
            whole = whole.wrapping_sub(scrolled.whole.truncate());
            fraction -= scrolled.fraction.truncate();
        }
        let steps = tiles * chart.footprint * (self.sigma() * self.texels.tile_size as f32);
        Field {
            place: tiles * chart.coordinates + warp.linear * fraction,
            origin: times(warp.fixed_u, whole.x).wrapping_add(times(warp.fixed_v, whole.y)),
            spread: steps.x_axis.length_squared() + steps.y_axis.length_squared(),
            velocity: tiles * noise.scroll,
            seed: reseed(seed, warp.id),
        }
    }

    /// One address for each pattern that is alive.
    pub(crate) fn addresses(&self, field: &Field, scale: i32) -> impl Iterator<Item = Address> {
        let zoom = power_of_two(scale);
        let down = (WARP_BITS - scale).clamp(0, 30);
        let whole = (field.origin >> down) << (scale - WARP_BITS).clamp(0, 31);
        let part = (field.origin & ((1 << down) - 1)).as_vec2() * zoom / (1 << WARP_BITS) as f32;

        let smoothness = f32::from(self.settings.smooth) * smoothness(field.spread * zoom * zoom);

        self.clock.generations(reseed(field.seed, scale)).map(move |generation| Address {
            whole,
            place: (field.place - generation.age * field.velocity) * zoom + part,
            seed: generation.seed,
            amplitude: generation.amplitude,
            smoothness,
        })
    }

    /// The value in x, and its gradient per tile of scale 0 in y and z.
    pub(crate) fn lookup(&self, field: &Field, scale: i32, tap: &Tap) -> Vec3 {
        let zoom = power_of_two(scale);
        let sum: Vec3 =
            self.addresses(field, scale).map(|at| at.amplitude * self.cover(&at, tap)).sum();
        sum * vec3(1.0, zoom, zoom)
    }

    pub(crate) fn cover(&self, at: &Address, tap: &Tap) -> Vec3 {
        let Address { whole, place, seed, smoothness, .. } = *at;
        let fetch = |uv: Vec2| self.texels.fetch(uv, tap, self.settings.gradient, smoothness);
        match self.settings.tiling {
            Tiling::Periodic => fetch(place.map(fract) + self.texels.offset(seed)),
            Tiling::Wang => {
                let shifted = place + self.texels.offset(seed);
                let cell = whole.wrapping_add(shifted.map(floor).as_ivec2());
                let colours = |step: IVec2| cell_hash(cell.wrapping_add(step), seed);
                let own = colours(IVec2::ZERO);
                let near = uvec2(own, own >> 1) & 1;
                let far = uvec2(colours(IVec2::X), colours(IVec2::Y) >> 1) & 1;
                let tile: UVec2 = 2 * near + (near ^ far);
                fetch(0.25 * (tile.as_vec2() + shifted.map(fract)))
            }
            Tiling::Blend => {
                let cell =
                    whole.wrapping_add(whole).wrapping_add((2.0 * place).map(floor).as_ivec2());
                let inside = (2.0 * place).map(fract);
                let share = vec3(
                    1.0 - inside.max_element(),
                    (inside.x - inside.y).abs(),
                    inside.min_element(),
                );
                let amplitudes = (share - BLEND_CUTOFF).max(Vec3::ZERO).normalize().to_array();
                let middle = if inside.x > inside.y { IVec2::X } else { IVec2::Y };
                let corners = [IVec2::ZERO, middle, IVec2::ONE].into_iter().zip(amplitudes);
                let copy = |(corner, amplitude): (IVec2, f32)| {
                    let offset = self.texels.offset(cell_hash(cell.wrapping_add(corner), seed));
                    amplitude * fetch(place.map(fract) + offset)
                };
                corners.filter(|&(_, amplitude)| amplitude > 0.0).map(copy).sum()
            }
        }
    }
}

fn cell_hash(cell: IVec2, seed: u32) -> u32 {
    hash(seed ^ ((cell.x & 4095) | ((cell.y & 4095) << 12)).cast_unsigned())
}
