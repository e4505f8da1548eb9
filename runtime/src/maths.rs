//! The twin of `common/types.wgsl`: hashes, and the small forms that describe ellipses.
//!
//! A `Vec3` called a form holds a symmetric 2×2 matrix as (xx, xy, yy).

use anisonoise_shaders::constants::{FILTER_CUTOFF, HASH_FACTORS, MAGNIFIED, SEED_STEP, STEEPEST};
use glam::{Mat2, Mat3, Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::{FRAC_PI_2, LOG2_E, TAU};

pub use anisonoise_shaders::constants::TINY;

/// A 3×2 matrix, by columns.
pub type Pair = [Vec3; 2];

pub fn hash(key: u32) -> u32 {
    let x = (key ^ (key >> 16)).wrapping_mul(HASH_FACTORS[0]);
    let x = (x ^ (x >> 15)).wrapping_mul(HASH_FACTORS[1]);
    x ^ (x >> 16)
}

pub fn reseed(seed: u32, index: i32) -> u32 {
    hash(seed.wrapping_add(index.cast_unsigned().wrapping_mul(SEED_STEP)))
}

/// `f32::floor` is a library call on baseline x86-64, and lookups need many.
#[inline]
pub fn floor(x: f32) -> f32 {
    let truncated = x as i64 as f32;
    truncated - f32::from(truncated > x)
}

/// As in WGSL, where it is never negative.
#[inline]
pub fn fract(x: f32) -> f32 {
    (x - floor(x)).clamp(0.0, 1.0)
}

#[inline]
pub fn power_of_two(exponent: i32) -> f32 {
    f32::from_bits((exponent.clamp(-126, 127) + 127).cast_unsigned() << 23)
}

/// The coefficients of t to t⁴ in 2⁻ᵗ, good to one part in 10⁵ from 0 to 1 and exact at both.
pub const HALVING_SERIES: [f32; 4] = [-0.693_084, 0.239_467, -0.053_221, 0.006_838];
/// Beyond this, 2⁻ˣ is as good as zero, and its fourth power would be subnormal and slow.
pub const MOST_HALVINGS: f32 = 24.0;

/// e⁻ˣ for x ≥ 0, in all four lanes at once.
#[inline]
pub fn decay(x: Vec4) -> Vec4 {
    // Adding 2²³ rounds to an integer and leaves it in the low bits.
    const ROUND: f32 = 8_388_608.0;
    let halvings = (x * LOG2_E).min(Vec4::splat(MOST_HALVINGS));
    let shifted = (halvings - 0.5).max(Vec4::ZERO) + ROUND;
    let t = halvings - (shifted - ROUND);
    let series = HALVING_SERIES.iter().rev().fold(Vec4::ZERO, |sum, &term| (sum + term) * t) + 1.0;
    series * shifted.map(|shifted| f32::from_bits(1f32.to_bits() - (shifted.to_bits() << 23)))
}

pub fn saturate(x: f32) -> f32 {
    x.clamp(0.0, 1.0)
}

pub fn smoothstep(low: f32, high: f32, x: f32) -> f32 {
    let t = saturate((x - low) / (high - low));
    t * t * (3.0 - 2.0 * t)
}

/// Takes a filter weight to exactly zero once it is negligible.
pub fn cut_off(response: f32) -> f32 {
    (response - FILTER_CUTOFF).max(0.0) / (1.0 - FILTER_CUTOFF)
}

pub fn hand_over(progress: f32, leaving: bool) -> f32 {
    let t = smoothstep(0.0, 1.0, progress);
    (FRAC_PI_2 * if leaving { 1.0 - t } else { t }).sin()
}

pub fn smoothness(variance: f32) -> f32 {
    saturate((MAGNIFIED[0] - variance) / (MAGNIFIED[0] - MAGNIFIED[1]))
}

pub fn follow_slope(variance: f32, average: f32, here: f32) -> f32 {
    (variance + here.min(STEEPEST * average) - average).max(0.0)
}

/// A form, by its eigenvalues and the doubled angle of its major axis.
#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    pub minor: f32,
    pub excess: f32,
    pub axis: Vec2,
}

impl Ellipse {
    pub const POINT: Self = Self { minor: 0.0, excess: 0.0, axis: Vec2::X };

    pub fn new(form: Vec3, determinant: f32) -> Self {
        let skew = vec2(form.x - form.z, 2.0 * form.y);
        let excess = skew.length();
        let major = 0.5 * (form.x + form.z + excess);
        let axis = if excess > 0.0 { skew / excess } else { Vec2::X };
        Self { minor: determinant.max(0.0) / major.max(TINY), excess, axis }
    }

    pub fn of(form: Vec3) -> Self {
        Self::new(form, form_determinant(form))
    }

    pub fn major(&self) -> f32 {
        self.minor + self.excess
    }

    pub fn major_axis(&self) -> Vec2 {
        let Vec2 { x, y } = self.axis;
        if x > 0.0 { vec2(1.0 + x, y) } else { vec2(y, 1.0 - x) }
    }

    pub fn half_turns(&self) -> f32 {
        fract(self.axis.to_angle() / TAU)
    }
}

pub fn outer(v: Vec2) -> Vec3 {
    vec3(v.x * v.x, v.x * v.y, v.y * v.y)
}

pub fn form_determinant(form: Vec3) -> f32 {
    form.x * form.z - form.y * form.y
}

pub fn form_adjugate(form: Vec3) -> Vec3 {
    vec3(form.z, -form.y, form.x)
}

pub fn gram([a, b]: Pair) -> Vec3 {
    vec3(a.dot(a), a.dot(b), b.dot(b))
}

pub fn dual([a, b]: Pair) -> Pair {
    let normal = a.cross(b);
    let size = normal.abs().max_element().max(TINY);
    let shrunk = normal / size;
    let scaled = shrunk / (shrunk.length_squared().max(1.0) * size);
    [b.cross(scaled), scaled.cross(a)]
}

/// `pair · v`.
pub fn combine([a, b]: Pair, v: Vec2) -> Vec3 {
    a * v.x + b * v.y
}

/// `pair · m`.
pub fn compose(pair: Pair, m: Mat2) -> Pair {
    [combine(pair, m.x_axis), combine(pair, m.y_axis)]
}

/// `pairᵀ · v`.
pub fn project([a, b]: Pair, v: Vec3) -> Vec2 {
    vec2(a.dot(v), b.dot(v))
}

pub fn inverse_or_zero(m: Mat2) -> Mat2 {
    if m.determinant().abs() > TINY { m.inverse() } else { Mat2::ZERO }
}

/// From (xx, yy, zz) and (xy, xz, yz).
pub fn symmetric(diagonal: Vec3, off: Vec3) -> Mat3 {
    Mat3::from_cols(
        vec3(diagonal.x, off.x, off.y),
        vec3(off.x, diagonal.y, off.z),
        vec3(off.y, off.z, diagonal.z),
    )
}

/// The inverse of [`symmetric`].
pub fn halves(m: Mat3) -> (Vec3, Vec3) {
    (vec3(m.x_axis.x, m.y_axis.y, m.z_axis.z), vec3(m.x_axis.y, m.x_axis.z, m.y_axis.z))
}

/// The [`halves`] of a·bᵀ + b·aᵀ, halved.
pub fn symmetric_product(a: Vec3, b: Vec3) -> (Vec3, Vec3) {
    let off = vec3(a.x * b.y + a.y * b.x, a.x * b.z + a.z * b.x, a.y * b.z + a.z * b.y);
    (a * b, 0.5 * off)
}

/// What a rasteriser does to a struct of floats.
pub fn interpolate<T: bytemuck::Pod>(corners: [&T; 3], weights: [f32; 3]) -> T {
    let mut result = T::zeroed();
    let sums: &mut [f32] = bytemuck::cast_slice_mut(std::slice::from_mut(&mut result));
    for (corner, weight) in corners.into_iter().zip(weights) {
        let values: &[f32] = bytemuck::cast_slice(std::slice::from_ref(corner));
        sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
    }
    result
}

#[test]
fn the_quick_functions_match_the_standard_ones() {
    for x in (-3000..3000).map(|step| step as f32 / 200.0) {
        assert_eq!(floor(x), x.floor());
        assert!((decay(Vec4::splat(x.abs())).z / (-x.abs()).exp() - 1.0).abs() < 2e-5, "{x}");
        assert_eq!(power_of_two(x as i32), x.trunc().exp2());
    }
    assert_eq!(decay(Vec4::ZERO), Vec4::ONE);
}
