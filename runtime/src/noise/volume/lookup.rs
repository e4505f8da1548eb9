//! From a position to the volume's texels. Places are measured in periods.

use crate::TileSet;
use crate::maths::{floor, fract, reseed};
use crate::noise::texels::Texels;
use crate::noise::uniforms::Uniforms;
use anisonoise_shaders::constants::{
    self, BEND_SLOPE, OFFSET_FACTORS, PERIOD_WIDTHS, TRILINEAR_CONTRAST, WAVELENGTH_TEXELS,
};
use glam::{DVec3, Mat3, UVec2, UVec3, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, vec3};

const SLOW_BENDS: Vec3 = Vec3::from_array(constants::SLOW_BENDS);
const FAST_BENDS: Vec3 = Vec3::from_array(constants::FAST_BENDS);

/// What a volume's shader works out from its constants and settings.
#[derive(Clone, Debug)]
pub struct Volume {
    pub layer: usize,
    /// In widths of the texture.
    pub slice_shift: Vec2,
    pub decode: f32,
    /// In periods.
    pub wavelength: f32,
    pub position_to_place: Mat3,
}

impl Volume {
    /// `None` for a set that has no volume.
    pub fn new(tiles: &TileSet, noise: &Uniforms) -> Option<Self> {
        let size = tiles.size() as f32;
        let wavelength = WAVELENGTH_TEXELS / (PERIOD_WIDTHS * size);
        Some(Self {
            slice_shift: UVec2::from(tiles.slice_shift()?).as_vec2() / size,
            decode: *tiles.decode_scales().last()?,
            layer: if tiles.is_volume() {
                0
            } else {
                tiles.levels().iter().map(|level| level.layers() as usize).sum()
            },
            wavelength,
            position_to_place: position_to_place(noise, wavelength),
        })
    }

    /// An origin's place as 16.16 fixed point, and what that leaves over.
    pub fn split_origin(&self, origin: DVec3) -> (UVec3, Vec3) {
        const STEPS: f64 = 65536.0;
        let steps = self.position_to_place.as_dmat3() * origin * STEPS;
        let whole = steps.round();
        let wrapped = whole.rem_euclid(DVec3::splat(STEPS * STEPS));
        (wrapped.as_uvec3(), ((steps - whole) / STEPS).as_vec3())
    }

    /// The texels less their zero, interpolated in three dimensions.
    #[inline]
    pub fn trilinear(&self, texels: &Texels, voxel: Vec3) -> Vec4 {
        let slice = floor(voxel.z);
        let uv = voxel.xy() + (slice * self.slice_shift).map(fract);
        let [near, far] =
            [uv, uv + self.slice_shift].map(|uv| texels.bilinear(self.layer, uv.map(fract)));
        near.lerp(far, voxel.z - slice)
    }

    /// The same, with the value joined by cubics that match the stored slopes.
    pub fn tricubic(&self, texels: &Texels, voxel: Vec3, share: f32) -> Vec4 {
        let hermite = |[a, b]: [Vec4; 2], axis: usize, t: f32| {
            let [start, end] = [a, b].map(|end| 0.5 * end[1 + axis] - (b.x - a.x));
            a.lerp(b, t) + Vec4::X * (share * t * (1.0 - t) * (start * (1.0 - t) - end * t))
        };
        let bicubic = |uv: Vec2| {
            let [(columns, x), (rows, y)] = [uv.x, uv.y].map(|t| texels.span::<2>(fract(t), 0.5));
            let row =
                |row| hermite(columns.map(|column| texels.texel(self.layer, column, row)), 0, x);
            hermite(rows.map(row), 1, y)
        };
        let slice = floor(voxel.z);
        let uv = voxel.xy() + (slice * self.slice_shift).map(fract);
        let found = hermite([uv, uv + self.slice_shift].map(bicubic), 2, voxel.z - slice);
        found.with_x(found.x * (1.0 + share * (TRILINEAR_CONTRAST - 1.0)))
    }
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

pub struct Bend {
    pub place: Vec3,
    by_next: Vec3,
    by_previous: Vec3,
}

impl Bend {
    pub fn new(place: Vec3) -> Self {
        let slow = (SLOW_BENDS * place.yzx()).map(fract) - 0.5;
        let fast = (FAST_BENDS * place.zxy()).map(fract) - 0.5;
        let shift = |waves: Vec3, x: Vec3| BEND_SLOPE / waves * x * (1.0 - 2.0 * x.abs());
        let slope = |x: Vec3| BEND_SLOPE - 4.0 * BEND_SLOPE * x.abs();
        Self {
            place: place + shift(SLOW_BENDS, slow) + shift(FAST_BENDS, fast),
            by_next: slope(slow),
            by_previous: slope(fast),
        }
    }

    pub fn bent_step(&self, step: Vec3) -> Vec3 {
        step + self.by_next * step.yzx() + self.by_previous * step.zxy()
    }

    pub fn unbent_gradient(&self, gradient: Vec3) -> Vec3 {
        gradient + (self.by_next * gradient).zxy() + (self.by_previous * gradient).yzx()
    }
}
