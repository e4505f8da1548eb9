//! From a position to the volume's texels. Places are measured in periods.

use super::cells::VolumeCells;
use crate::TileSet;
use crate::lanes::{ExtractToken, Int, Real, Real3, Simd};
use crate::maths::reseed;
use crate::noise::texels::Texels;
use crate::noise::uniforms::Uniforms;
use anisonoise_shaders::constants::{
    self, BEND_SLOPE, OFFSET_FACTORS, PERIOD_WIDTHS, TRILINEAR_CONTRAST, WAVELENGTH_TEXELS,
};
use anisonoise_tiles::Precision;
use glam::{DVec3, Mat3, UVec2, UVec3, Vec2, Vec3, Vec4, Vec4Swizzles, vec3};
use std::sync::{Arc, OnceLock};

const SLOW_BENDS: Vec3 = Vec3::from_array(constants::SLOW_BENDS);
const FAST_BENDS: Vec3 = Vec3::from_array(constants::FAST_BENDS);

/// What a volume's shader works out from its constants and settings.
#[derive(Clone, Debug)]
pub struct Volume {
    pub layer: usize,
    /// In widths of the texture.
    pub slice_shift: Vec2,
    /// The same in texels.
    slice_texels: [u32; 2],
    pub decode: f32,
    /// In periods.
    pub wavelength: f32,
    pub position_to_place: Mat3,
    cells: OnceLock<Arc<VolumeCells>>,
}

impl Volume {
    /// `None` for a set that has no volume.
    pub fn new(tiles: &TileSet, noise: &Uniforms) -> Option<Self> {
        let size = tiles.size() as f32;
        let wavelength = WAVELENGTH_TEXELS / (PERIOD_WIDTHS * size);
        Some(Self {
            slice_shift: UVec2::from(tiles.slice_shift()?).as_vec2() / size,
            slice_texels: tiles.slice_shift()?,
            decode: *tiles.decode_scales().last()?,
            layer: if tiles.is_volume() {
                0
            } else {
                tiles.levels().iter().map(|level| level.layers() as usize).sum()
            },
            wavelength,
            position_to_place: position_to_place(noise, wavelength),
            cells: OnceLock::new(),
        })
    }

    /// Makes lookups that need no gradient quicker, for the price of a second copy of the volume.
    pub fn prepare_for_values(&self, tiles: &TileSet) {
        if tiles.recipe().precision == Precision::Unorm8 {
            self.cells.get_or_init(|| VolumeCells::of(tiles, self.slice_texels));
        }
    }

    /// An origin's place as 16.16 fixed point, and what that leaves over.
    pub fn split_origin(&self, origin: DVec3) -> (UVec3, Vec3) {
        const STEPS: f64 = 65536.0;
        let steps = self.position_to_place.as_dmat3() * origin * STEPS;
        let whole = steps.round();
        let wrapped = whole.rem_euclid(DVec3::splat(STEPS * STEPS));
        (wrapped.as_uvec3(), ((steps - whole) / STEPS).as_vec3())
    }

    /// The first `N` channels as they are stored, interpolated in three dimensions. With a `share`,
    /// which needs all four, that much of the value is joined by cubics that match the stored slopes.
    #[inline(always)]
    pub fn interpolate<S: Simd, const N: usize>(
        &self,
        voxel: Real3<S>,
        texels: &Texels,
        share: Option<Real<S>>,
    ) -> Real<S, N> {
        let (simd, slice) = (voxel.token(), voxel.at(2).floor());
        let uv = (voxel.pick([0, 1]) + (slice.repeat() * self.slice_shift).fract()).fract();
        let (near, past) = texels.locate(uv * texels.size as f32 - 0.5);
        if let Some(cells) = self.cells.get().filter(|_| N == 1) {
            let past = Real::join([past.at(0), past.at(1), voxel.at(2) - slice]);
            return (cells.interpolate(near, past) - texels.zero).repeat();
        }
        let far = texels.wrapped(near + Int::constant(simd, self.slice_texels));
        let cubic = share.map(|share| (share, texels.zero));

        let mut slices = [Real::zero(simd); 2];
        for (found, corner) in slices.iter_mut().zip([near, far]) {
            let ([column, row], first_row) = (corner.parts(), self.layer as u32 * texels.size);
            let above = texels.pair((row + first_row) * texels.size, column);
            let below = texels.pair((texels.wrapped(row + 1) + first_row) * texels.size, column);
            let rows = [join(above, 0, past.at(0), cubic), join(below, 0, past.at(0), cubic)];
            *found = join(rows, 1, past.at(1), cubic);
        }
        let mut found = (join(slices, 2, voxel.at(2) - slice, cubic) - texels.zero).parts();
        if let Some(share) = share {
            found[0] = found[0] * (1.0 + share * (TRILINEAR_CONTRAST - 1.0));
        }
        Real::join(found)
    }
}

/// Between two voxels along an axis. `cubic` has its share, and what is stored for a slope of zero.
#[inline(always)]
fn join<S: Simd, const N: usize>(
    [a, b]: [Real<S, N>; 2],
    axis: usize,
    t: Real<S>,
    cubic: Option<(Real<S>, f32)>,
) -> Real<S, N> {
    let mut joined = a.lerp(b, t.repeat()).parts();
    if let Some((share, zero)) = cubic {
        let rise = b.at(0) - a.at(0) + 0.5 * zero;
        let (start, end) = (0.5 * a.at(1 + axis) - rise, 0.5 * b.at(1 + axis) - rise);
        joined[0] += share * t * (1.0 - t) * (start * (1.0 - t) - end * t);
    }
    Real::join(joined)
}

fn position_to_place(noise: &Uniforms, wavelength: f32) -> Mat3 {
    let q = Vec4::from(reseed(noise.seed, -4).to_le_bytes().map(f32::from)) - 127.5;
    let (diagonal, v) = (q.w * q.w - q.xyz().length_squared(), 2.0 * q.xyz());
    let rotation = Mat3::from_cols(
        q.x * v + vec3(diagonal, q.w * v.z, -q.w * v.y),
        q.y * v + vec3(-q.w * v.z, diagonal, q.w * v.x),
        q.z * v + vec3(q.w * v.y, -q.w * v.x, diagonal),
    ) * (noise.frequency * wavelength / q.length_squared());

    let along = noise.steering_direction;
    let shrunk = rotation * along * (1.0 - 1.0 / noise.steering_strength);
    rotation - Mat3::from_cols(along.x * shrunk, along.y * shrunk, along.z * shrunk)
}

pub fn short(x: f32) -> f32 {
    f32::from_bits(x.to_bits() & 0xffff_f000)
}

pub fn start(origin_periods: UVec3, zoom: f32, key: u32) -> Vec3 {
    let origin = origin_periods.wrapping_mul(UVec3::splat((zoom * 65536.0) as u64 as u32));
    let offset = UVec3::from(OFFSET_FACTORS).wrapping_mul(UVec3::splat(key));
    origin.wrapping_add(offset).as_ivec3().as_vec3() / 2f32.powi(32)
}

pub struct Bend<S: Simd> {
    pub place: Real3<S>,
    by_next: Real3<S>,
    by_previous: Real3<S>,
}

const NEXT: [usize; 3] = [1, 2, 0];
const PREVIOUS: [usize; 3] = [2, 0, 1];

impl<S: Simd> Bend<S> {
    #[inline(always)]
    pub fn new(place: Real3<S>) -> Self {
        let slow = (place.pick(NEXT) * SLOW_BENDS).fract() - 0.5;
        let fast = (place.pick(PREVIOUS) * FAST_BENDS).fract() - 0.5;
        Self {
            place: place
                + slow * (BEND_SLOPE / SLOW_BENDS) * (1.0 - 2.0 * slow.abs())
                + fast * (BEND_SLOPE / FAST_BENDS) * (1.0 - 2.0 * fast.abs()),
            by_next: BEND_SLOPE - 4.0 * BEND_SLOPE * slow.abs(),
            by_previous: BEND_SLOPE - 4.0 * BEND_SLOPE * fast.abs(),
        }
    }

    #[inline(always)]
    pub fn bent_step(&self, step: Real3<S>) -> Real3<S> {
        step + self.by_next * step.pick(NEXT) + self.by_previous * step.pick(PREVIOUS)
    }

    #[inline(always)]
    pub fn unbent_gradient(&self, gradient: Real3<S>) -> Real3<S> {
        gradient
            + (self.by_next * gradient).pick(PREVIOUS)
            + (self.by_previous * gradient).pick(NEXT)
    }
}
