//! Hashes and small matrices, one at a time. `lanes/forms.rs` has those that sampling needs.
//!
//! A `Vec3` called a form holds a symmetric 2×2 matrix as (xx, xy, yy).

use anisonoise_shaders::constants::{HASH_FACTORS, SEED_STEP};
use glam::{Mat2, Mat3, Vec2, Vec3, vec2, vec3};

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

/// As in WGSL, where it is never negative.
pub fn fract(x: f32) -> f32 {
    x - x.floor()
}

pub fn saturate(x: f32) -> f32 {
    x.clamp(0.0, 1.0)
}

pub fn smoothstep(low: f32, high: f32, x: f32) -> f32 {
    let t = saturate((x - low) / (high - low));
    t * t * (3.0 - 2.0 * t)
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
