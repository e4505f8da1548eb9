//! From a chart's coordinates to texels: origin, animation, and the three ways to cover the plane.

use super::chart::Chart;
use super::levels::Tap;
use super::warp::{WARP_BITS, Warp};
use crate::maths::{fract, hash, reseed};
use crate::{Noise, TileSet, Tiling};
use anisonoise_tiles::{Precision, TEXELS_PER_CYCLE};
use glam::{IVec2, UVec2, Vec2, Vec3, Vec4, uvec2, vec2, vec3};
use std::f32::consts::FRAC_PI_2;

const TEXEL_PHASE: f32 = 0.7113;
const BLEND_CUTOFF: f32 = 0.15;

/// A tile set as a texture unit sees it.
#[derive(Clone, Debug)]
pub struct Texels {
    tiles: TileSet,
    /// Texels along a side of the texture, and of one tile in it.
    pub size: u32,
    pub tile_size: u32,
}

impl Texels {
    pub fn new(tiles: &TileSet, wang: bool) -> Self {
        let size = tiles.size();
        Self { tiles: tiles.clone(), size, tile_size: if wang { size / 4 } else { size } }
    }

    pub fn tile_cycles(&self) -> f32 {
        self.tile_size as f32 / TEXELS_PER_CYCLE as f32
    }

    /// One layer's texels as little-endian words, if they are 8-bit.
    pub fn words(&self, layer: usize) -> Option<&[[u8; 4]]> {
        let count = (self.size as usize).pow(2);
        (self.tiles.recipe().precision == Precision::Unorm8)
            .then(|| &self.tiles.texels().as_chunks().0[layer * count..][..count])
    }

    /// The channels of texel number `index`, less their zero.
    pub fn get(&self, index: usize) -> Vec4 {
        let bytes = self.tiles.texels();
        if self.tiles.recipe().precision == Precision::Half {
            let channels: &[[u8; 2]; 4] = &bytes.as_chunks::<2>().0.as_chunks().0[index];
            return channels.map(|bits| half::f16::from_le_bytes(bits).to_f32()).into();
        }
        (Vec4::from(bytes.as_chunks::<4>().0[index].map(f32::from)) - 128.0) * (1.0 / 255.0)
    }

    fn bilinear(&self, uv: Vec2, tap: &Tap) -> f32 {
        let size = self.size as usize;
        // Lookups stray under one texture's width below zero, so this is positive.
        let place = (uv + 1.0) * self.size as f32 - 0.5;
        let corner = place.as_uvec2();
        let t = place - corner.as_vec2();
        let [[left, right], [top, bottom]] = corner.to_array().map(|low| {
            let low = (low % self.size) as usize;
            [low, if low + 1 == size { 0 } else { low + 1 }]
        });
        let row = |y: usize| {
            let start = (tap.layer * size + y) * size;
            self.get(start + left).lerp(self.get(start + right), t.x)
        };
        row(top).lerp(row(bottom), t.y).dot(tap.weights)
    }

    pub fn offset(&self, hash: u32) -> Vec2 {
        let texels: UVec2 = (uvec2(hash & 0xffff, hash >> 16) * self.tile_size) >> 16;
        (texels.as_vec2() + TEXEL_PHASE) / self.tile_size as f32
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    place: Vec2,
    origin: IVec2,
    velocity: Vec2,
    seed: u32,
}

/// Where one scale of a field is looked up at one time.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    pub whole: IVec2,
    pub place: Vec2,
    pub seed: u32,
    pub amplitude: f32,
}

impl Noise {
    pub(super) fn field(&self, chart: &Chart, warp: &Warp, seed: u32) -> Field {
        let noise = &self.uniforms;
        let tiles = warp.linear / self.texels.tile_cycles();
        let times = |column: IVec2, factor| column.wrapping_mul(IVec2::splat(factor));
        Field {
            place: tiles * chart.coordinates + warp.linear * noise.origin_fraction,
            origin: times(warp.fixed_u, noise.origin_tiles.x)
                .wrapping_add(times(warp.fixed_v, noise.origin_tiles.y)),
            velocity: tiles * noise.scroll,
            seed: reseed(seed, warp.id),
        }
    }

    pub(super) fn evolves(&self) -> bool {
        self.uniforms.evolve > 0.0
    }

    /// One address for each pattern that is alive.
    pub(super) fn addresses(&self, field: &Field, scale: i32) -> impl Iterator<Item = Address> {
        let noise = &self.uniforms;
        let zoom = (scale as f32).exp2();
        let down = (WARP_BITS - scale).clamp(0, 30);
        let whole = (field.origin >> down) << (scale - WARP_BITS).clamp(0, 31);
        let part = (field.origin & ((1 << down) - 1)).as_vec2() * zoom / (1 << WARP_BITS) as f32;

        (0..=u8::from(self.evolves())).map(move |generation| {
            let (mut seed, mut age, mut amplitude) = (reseed(field.seed, scale), noise.time, 1.0);
            if self.evolves() {
                let phase = noise.time * noise.evolve;
                let life = fract(phase) - f32::from(generation);
                let number =
                    (phase.floor() + f32::from(generation)).rem_euclid(noise.generations as f32);
                seed = reseed(seed, number as i32);
                age = life / noise.evolve;
                amplitude = (FRAC_PI_2 * life).cos();
            }
            Address {
                whole,
                place: (field.place - age * field.velocity) * zoom + part,
                seed,
                amplitude,
            }
        })
    }

    /// The value in x, and its gradient per tile of scale 0 in y and z.
    pub(super) fn lookup(&self, field: &Field, scale: i32, tap: &Tap) -> Vec3 {
        let zoom = (scale as f32).exp2();
        let sum: Vec3 =
            self.addresses(field, scale).map(|at| at.amplitude * self.cover(&at, tap)).sum();
        sum * vec3(1.0, zoom, zoom)
    }

    pub(super) fn cover(&self, at: &Address, tap: &Tap) -> Vec3 {
        let Address { whole, place, seed, .. } = *at;
        match self.settings.tiling {
            Tiling::Periodic => self.fetch(place.fract_gl() + self.texels.offset(seed), tap),
            Tiling::Wang => {
                let shifted = place + self.texels.offset(seed);
                let cell = whole.wrapping_add(shifted.floor().as_ivec2());
                let colours = |step: IVec2| cell_hash(cell.wrapping_add(step), seed);
                let own = colours(IVec2::ZERO);
                let near = uvec2(own, own >> 1) & 1;
                let far = uvec2(colours(IVec2::X), colours(IVec2::Y) >> 1) & 1;
                let tile: UVec2 = 2 * near + (near ^ far);
                self.fetch(0.25 * (tile.as_vec2() + shifted.fract_gl()), tap)
            }
            Tiling::Blend => {
                let cell = whole.wrapping_add(whole).wrapping_add((2.0 * place).floor().as_ivec2());
                let inside = (2.0 * place).fract_gl();
                let share = vec3(
                    1.0 - inside.max_element(),
                    (inside.x - inside.y).abs(),
                    inside.min_element(),
                );
                let amplitudes = (share - BLEND_CUTOFF).max(Vec3::ZERO).normalize().to_array();
                let middle = if inside.x > inside.y { IVec2::X } else { IVec2::Y };
                let corners = [IVec2::ZERO, middle, IVec2::ONE].into_iter().zip(amplitudes);
                let fetch = |(corner, amplitude): (IVec2, f32)| {
                    let offset = self.texels.offset(cell_hash(cell.wrapping_add(corner), seed));
                    amplitude * self.fetch(place.fract_gl() + offset, tap)
                };
                corners.filter(|&(_, amplitude)| amplitude > 0.0).map(fetch).sum()
            }
        }
    }

    fn fetch(&self, uv: Vec2, tap: &Tap) -> Vec3 {
        let value = self.texels.bilinear(uv, tap);
        if !self.settings.gradient {
            return vec3(value, 0.0, 0.0);
        }
        let reach = 0.5 / self.texels.size as f32;
        let [x, y] = [vec2(reach, 0.0), vec2(0.0, reach)].map(|reach| {
            let rise =
                self.texels.bilinear(uv + reach, tap) - self.texels.bilinear(uv - reach, tap);
            rise * self.texels.tile_size as f32
        });
        vec3(value, x, y)
    }
}

fn cell_hash(cell: IVec2, seed: u32) -> u32 {
    hash(seed ^ ((cell.x & 4095) | ((cell.y & 4095) << 12)).cast_unsigned())
}
