//! From a chart's coordinates to texels: origin, animation, and the three ways to cover the plane.

use super::chart::Chart;
use super::fetch::{Square, Tap, add_texels, interpolate};
use super::warp::Warp;
use crate::lanes::{
    self, ExtractToken, Int, Int2, Real, Real2, Real3, Simd, combine, compose, simd,
};
use crate::{Noise, Tiling};
use anisonoise_shaders::constants::{BLEND_CUTOFF, TEXEL_PHASE, WARP_BITS};
use arrayvec::ArrayVec;
use glam::{IVec2, Vec3};

/// The tiling `blend` mixes this many copies of the tile.
pub const MOST_COPIES: usize = 3;

/// A chart under one warp, in tiles of scale 0.
#[derive(Clone, Copy)]
pub struct Field<S: Simd> {
    place: Real2<S>,
    /// In fixed point. `None` stands for zero.
    origin: Option<Int2<S>>,
    velocity: Real2<S>,
    spread: Real<S>,
}

/// Where one scale of a field is looked up at one time.
#[derive(Clone, Copy)]
pub struct Address<S: Simd> {
    pub whole: Int2<S>,
    pub place: Real2<S>,
    pub seed: Int<S>,
    pub smoothness: Real<S>,
}

impl<S: Simd> ExtractToken for Address<S> {
    type S = S;

    #[inline(always)]
    fn token(&self) -> S {
        self.place.token()
    }
}

/// What a tiling made of the hashes around a cell. On a grid, the next vector of points is usually in
/// the same cells.
pub struct Hashed<S: Simd> {
    cell: Int2<S>,
    choices: [Int2<S>; 4],
}

impl<S: Simd> Hashed<S> {
    #[inline(always)]
    fn of(
        cell: Int2<S>,
        recent: &mut Option<Self>,
        choose: impl Fn() -> [Int2<S>; 4],
    ) -> [Int2<S>; 4] {
        match recent {
            Some(recent) if recent.cell.eq(cell).all() => recent.choices,
            _ => recent.insert(Self { cell, choices: choose() }).choices,
        }
    }
}

impl Noise {
    #[simd]
    pub(crate) fn field<S: Simd>(&self, simd: S, chart: &Chart<S>, warp: &Warp<S>) -> Field<S> {
        let (noise, per_cycle) = (&self.uniforms, self.texels.tile_cycles().recip());
        let tiles = lanes::scaled(warp.linear, per_cycle);
        let (mut whole, mut fraction) = (chart.origin_tiles, chart.origin_fraction);
        if noise.epoch != 0 && !noise.evolves() {
            let scrolled = noise.distance_at_epoch((noise.scroll * per_cycle).extend(0.0));
            whole = whole.wrapping_sub(scrolled.whole.truncate());
            fraction -= scrolled.fraction.truncate();
        }
        let [x, y] = compose(tiles, chart.footprint);
        let [u, v] = whole.as_uvec2().to_array();
        Field {
            place: combine(tiles, chart.coordinates)
                + combine(warp.linear, Real::constant(simd, fraction.into())),
            origin: if whole == IVec2::ZERO {
                None
            } else {
                Some(warp.fixed[0] * u + warp.fixed[1] * v)
            },
            spread: (x.length_squared() + y.length_squared())
                * (self.sigma() * self.texels.tile_size as f32).powi(2),
            velocity: combine(tiles, Real::constant(simd, noise.scroll.into())),
        }
    }

    /// For one of the patterns that are [alive](crate::noise::time::Clock::living).
    #[inline(always)]
    pub(crate) fn address<S: Simd>(
        &self,
        scale: Real<S>,
        field: &Field<S>,
        seed: Int<S>,
        (number, age): (Option<i32>, f32),
    ) -> Address<S> {
        let (simd, zoom) = (scale.token(), lanes::power_of_two(scale));
        let mut address = Address {
            whole: Int::constant(simd, [0; 2]),
            place: (field.place - age * field.velocity) * zoom,
            seed: lanes::reseeded(seed, scale.to_int()),
            smoothness: f32::from(self.settings.smooth)
                * lanes::smoothness(field.spread * zoom * zoom),
        };
        if let Some(number) = number {
            address.seed =
                lanes::reseeded(address.seed, Int::constant(simd, [number.cast_unsigned()]));
        }
        if let Some(origin) = field.origin {
            let down = (WARP_BITS as f32 - scale).clamp(0.0, 30.0).to_int();
            let kept = origin.shr_signed(down);
            address.whole = kept << (scale - WARP_BITS as f32).clamp(0.0, 31.0).to_int();
            address.place += (origin - (kept << down)).to_real() * (zoom / (1 << WARP_BITS) as f32);
        }
        address
    }

    /// The value in x, and if it is wanted, its gradient per tile of scale 0 in y and z.
    #[simd]
    pub(crate) fn lookup<S: Simd>(
        &self,
        scale: Real<S>,
        field: &Field<S>,
        seed: Int<S>,
        taps: &[Tap<S>],
        has_gradient: bool,
    ) -> Real3<S> {
        let mut sum = Real::zero(scale.token());
        for (number, age, amplitude) in self.clock.living() {
            let address = self.address(scale, field, seed, (number, age));
            sum += amplitude * self.cover_tiles(&address, taps, has_gradient);
        }
        let per_tile =
            lanes::power_of_two(scale) * (f32::from(has_gradient) * self.texels.tile_size as f32);
        sum * Real::join([scale.like(1.0), per_tile, per_tile])
    }

    /// What [`interpolate`] gives at an address, from as few texels as will do.
    #[inline(always)]
    pub(crate) fn cover_tiles<S: Simd>(
        &self,
        at: &Address<S>,
        taps: &[Tap<S>],
        has_gradient: bool,
    ) -> Real3<S> {
        match (self.settings.smooth && at.smoothness.gt(0.0).any(), has_gradient) {
            (true, _) => self.cover::<S, 4>(at, taps),
            (_, true) => self.cover::<S, 3>(at, taps),
            _ => self.cover::<S, 2>(at, taps),
        }
    }

    /// Copies of a tile are whole texels apart, so they are blended first and interpolated once.
    #[simd]
    fn cover<S: Simd, const N: usize>(&self, at: &Address<S>, taps: &[Tap<S>]) -> Real3<S> {
        let mut copies = ArrayVec::<_, MOST_COPIES>::new();
        let past = self.locate_copies(
            at,
            N,
            &mut None,
            #[inline(always)]
            |corner, amplitude| copies.push((corner, amplitude)),
        );
        let mut square: Square<S, N> = [Real::zero(at.token()); N];
        for &(corner, amplitude) in &copies {
            add_texels((&self.texels, taps), corner, amplitude, &mut square);
        }
        interpolate(past, &square, at.smoothness)
    }

    /// Gives `visit` each copy of the tile that covers an address: the first of the `span` texels a
    /// side that are needed from it, and its amplitude. Returns the fractions to interpolate by.
    /// `recent` carries over between addresses that have the same seed.
    #[inline(always)]
    pub(crate) fn locate_copies<S: Simd>(
        &self,
        at: &Address<S>,
        span: usize,
        recent: &mut Option<Hashed<S>>,
        mut visit: impl FnMut(Int2<S>, Real<S>),
    ) -> Real2<S> {
        let (texels, one) = (&self.texels, at.smoothness.like(1.0));
        let (side, back) = (texels.tile_size as f32, 0.5 * (span - 1) as f32);
        match self.settings.tiling {
            Tiling::Wang => {
                let shifted =
                    at.place + (self.offset(at.seed).to_real() + TEXEL_PHASE) * side.recip();
                let cell = at.whole + shifted.floor().to_int();
                let [chosen, ..] = Hashed::of(
                    cell,
                    recent,
                    #[inline(always)]
                    || {
                        let own = cell_hash(cell, at.seed);
                        let [right, below] = [
                            cell_hash(cell + IVec2::X, at.seed),
                            cell_hash(cell + IVec2::Y, at.seed),
                        ];
                        let (near, far) =
                            (Int::join([own, own >> 1]) & 1, Int::join([right, below >> 1]) & 1);
                        [(near << 1) + (near ^ far); 4]
                    },
                );
                let (corner, past) =
                    texels.locate((chosen.to_real() + shifted.fract()) * side - back);
                visit(corner, one);
                past
            }
            Tiling::Periodic => {
                let (corner, past) = texels.locate(at.place.fract() * side + (TEXEL_PHASE - back));
                visit(texels.wrapped(corner + self.offset(at.seed)), one);
                past
            }
            Tiling::Blend => {
                let (corner, past) = texels.locate(at.place.fract() * side + (TEXEL_PHASE - back));
                let cell = at.whole + at.whole + (2.0 * at.place).floor().to_int();
                let [x, y] = (2.0 * at.place).fract().parts();
                let shares = Real::join([1.0 - x.max(y), (x - y).abs(), x.min(y)]);
                let amplitudes = (shares - Vec3::splat(BLEND_CUTOFF)).max(0.0).normalize().parts();
                let [first, right, below, last] = Hashed::of(
                    cell,
                    recent,
                    #[inline(always)]
                    || {
                        let mut offsets = [cell, cell + IVec2::X, cell + IVec2::Y, cell + 1];
                        for offset in &mut offsets {
                            *offset = self.offset(cell_hash(*offset, at.seed));
                        }
                        offsets
                    },
                );
                let offsets = [first, x.gt(y).repeat().select_int(right, below), last];
                for copy in 0..MOST_COPIES {
                    if amplitudes[copy].gt(0.0).any() {
                        visit(texels.wrapped(corner + offsets[copy]), amplitudes[copy]);
                    }
                }
                past
            }
        }
    }

    /// A shift of whole texels, within one tile.
    #[inline(always)]
    fn offset<S: Simd>(&self, hash: Int<S>) -> Int2<S> {
        (Int::join([hash & 0xffff, hash >> 16]) * self.texels.tile_size) >> 16
    }
}

#[inline(always)]
fn cell_hash<S: Simd>(cell: Int2<S>, seed: Int<S>) -> Int<S> {
    let [x, y] = (cell & 4095).parts();
    lanes::hashed(seed ^ (x | (y << 12)))
}
