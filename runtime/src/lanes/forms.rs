//! The twin of `common/types.wgsl`: hashes, and the small forms that describe ellipses.
//!
//! A `Real3` called a form holds a symmetric 2×2 matrix as (xx, xy, yy). A matrix is an array of its
//! columns.

use super::functions::{cross, sine, smoothstep};
use super::vector::{Int, Real, Real2, Real3};
use anisonoise_shaders::constants::{
    FILTER_CUTOFF, HASH_FACTORS, MAGNIFIED, SEED_STEP, STEEPEST, TINY,
};
use fearless_simd::{ExtractToken, Simd};
use fearless_simd_macros::simd;
use glam::{Mat3, Vec2};

/// A matrix of two columns.
pub type Columns<S, const N: usize> = [Real<S, N>; 2];

#[cfg_attr(optimised, inline(always))]
pub fn hashed<S: Simd>(key: Int<S>) -> Int<S> {
    let x = (key ^ (key >> 16)) * HASH_FACTORS[0];
    let x = (x ^ (x >> 15)) * HASH_FACTORS[1];
    x ^ (x >> 16)
}

#[cfg_attr(optimised, inline(always))]
pub fn reseeded<S: Simd>(seed: Int<S>, index: Int<S>) -> Int<S> {
    hashed(seed + index * SEED_STEP)
}

/// Takes a filter weight to exactly zero once it is negligible.
#[cfg_attr(optimised, inline(always))]
pub fn cut_off<S: Simd, const N: usize>(response: Real<S, N>) -> Real<S, N> {
    (response - FILTER_CUTOFF).max(0.0) * (1.0 - FILTER_CUTOFF).recip()
}

#[cfg_attr(optimised, inline(always))]
pub fn hand_over<S: Simd>(progress: Real<S>, leaving: bool) -> Real<S> {
    let t = smoothstep(progress, 0.0, 1.0);
    sine(0.25 * if leaving { 1.0 - t } else { t })
}

#[cfg_attr(optimised, inline(always))]
pub fn smoothness<S: Simd>(variance: Real<S>) -> Real<S> {
    ((MAGNIFIED[0] - variance) * (MAGNIFIED[0] - MAGNIFIED[1]).recip()).saturate()
}

#[cfg_attr(optimised, inline(always))]
pub fn follow_slope<S: Simd>(variance: Real<S>, average: Real<S>, here: Real<S>) -> Real<S> {
    (variance + here.min(STEEPEST * average) - average).max(0.0)
}

/// A form, by its eigenvalues and the doubled angle of its major axis.
#[derive(Clone, Copy)]
pub struct Ellipse<S: Simd> {
    pub minor: Real<S>,
    pub excess: Real<S>,
    pub axis: Real2<S>,
}

impl<S: Simd> Ellipse<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(form: Real3<S>, determinant: Real<S>) -> Self {
        let [xx, xy, yy] = form.parts();
        let skew = Real::join([xx - yy, 2.0 * xy]);
        let excess = skew.length_squared().sqrt();
        let major = 0.5 * (xx + yy + excess);
        let axis = excess.gt(0.0).repeat().select(skew / excess, Vec2::X);
        Self { minor: determinant.max(0.0) / major.max(TINY), excess, axis }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn of(form: Real3<S>) -> Self {
        Self::new(form, form_determinant(form))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn major(&self) -> Real<S> {
        self.minor + self.excess
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn major_axis(&self) -> Real2<S> {
        let [x, y] = self.axis.parts();
        x.gt(0.0).repeat().select(Real::join([1.0 + x, y]), Real::join([y, 1.0 - x]))
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn outer<S: Simd>(v: Real2<S>) -> Real3<S> {
    v.pick([0, 0, 1]) * v.pick([0, 1, 1])
}

#[cfg_attr(optimised, inline(always))]
pub fn form_determinant<S: Simd>(form: Real3<S>) -> Real<S> {
    form.at(0) * form.at(2) - form.at(1).squared()
}

#[cfg_attr(optimised, inline(always))]
pub fn gram<S: Simd>([a, b]: Columns<S, 3>) -> Real3<S> {
    Real::join([a.dot(a), a.dot(b), b.dot(b)])
}

#[simd]
pub fn dual<S: Simd>(a: Real3<S>, b: Real3<S>) -> Columns<S, 3> {
    let normal = cross(a, b);
    let size = normal.abs().largest().max(TINY);
    let shrunk = normal / size;
    let scaled = shrunk / (shrunk.length_squared().max(1.0) * size);
    [cross(b, scaled), cross(scaled, a)]
}

/// `columns · v`.
#[cfg_attr(optimised, inline(always))]
pub fn combine<S: Simd, const N: usize>([a, b]: Columns<S, N>, v: Real2<S>) -> Real<S, N> {
    a * v.at(0).repeat() + b * v.at(1).repeat()
}

/// `columns · m`.
#[cfg_attr(optimised, inline(always))]
pub fn compose<S: Simd, const N: usize>(columns: Columns<S, N>, m: Columns<S, 2>) -> Columns<S, N> {
    [combine(columns, m[0]), combine(columns, m[1])]
}

/// `columnsᵀ · v`.
#[cfg_attr(optimised, inline(always))]
pub fn project<S: Simd, const N: usize>([a, b]: Columns<S, N>, v: Real<S, N>) -> Real2<S> {
    Real::join([a.dot(v), b.dot(v)])
}

#[cfg_attr(optimised, inline(always))]
pub fn scaled<S: Simd, const N: usize>([a, b]: Columns<S, N>, factor: f32) -> Columns<S, N> {
    [a * factor, b * factor]
}

/// `m · v`, for a matrix that is the same in every lane.
#[cfg_attr(optimised, inline(always))]
pub fn transform<S: Simd>(v: Real3<S>, m: &Mat3) -> Real3<S> {
    let ([x, y, z], simd) = (v.parts(), v.token());
    let [a, b, c] = m.to_cols_array_2d();
    Real::constant(simd, a) * x + Real::constant(simd, b) * y + Real::constant(simd, c) * z
}
