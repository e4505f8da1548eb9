//! The classic lattice noises, with analytic gradients. Each repeats after 1024 cells.
//!
//! ```
//! let (value, gradient) = anisonoise::lattice::perlin_3d([2.0, -7.0, 1.0], 0);
//! // Gradient noise is zero at lattice points, where its gradient is a cube's edge.
//! assert_eq!(value, 0.0);
//! assert_eq!(gradient.iter().map(|x| x * x).sum::<f32>(), 2.0);
//! ```

use crate::lanes::{self, ExtractToken, Int, Real, Real2, Real3, Real4, Simd, dispatch, simd};
use crate::material::model::LatticeKind;
use crate::maths::hash;
use anisonoise_shaders::constants::{COMPASS, LATTICE_PERIOD};
use glam::{DVec3, IVec3, Vec2, Vec3};

/// Perlin's improved gradient noise in the plane, within ±0.71, and its gradient.
pub fn perlin_2d([x, y]: [f32; 2], seed: u32) -> (f32, [f32; 2]) {
    let (value, [x, y, _]) = at_one_point(LatticeKind::FlatPerlin, [x, y, 0.0], seed);
    (value, [x, y])
}

/// Perlin's improved gradient noise in space, within about ±1, and its gradient.
pub fn perlin_3d(point: [f32; 3], seed: u32) -> (f32, [f32; 3]) {
    at_one_point(LatticeKind::Perlin, point, seed)
}

/// Random values within ±1 at the lattice points, joined linearly or by cubics, and the gradient.
pub fn value_noise(point: [f32; 3], seed: u32, cubic: bool) -> (f32, [f32; 3]) {
    at_one_point(
        if cubic { LatticeKind::CubicValue } else { LatticeKind::LinearValue },
        point,
        seed,
    )
}

pub(super) fn at_one_point(kind: LatticeKind, point: [f32; 3], seed: u32) -> (f32, [f32; 3]) {
    let [value, x, y, z] = dispatch!(lanes::narrowest(), simd => noise(Real::constant(simd, point), kind, seed).lane(0));
    (value, [x, y, z])
}

/// The value in x, and its gradient in yzw.
#[simd]
pub(super) fn noise<S: Simd>(point: Real3<S>, kind: LatticeKind, seed: u32) -> Real4<S> {
    let is_flat = matches!(kind, LatticeKind::FlatPerlin);
    let point = if is_flat { point * Vec3::new(1.0, 1.0, 0.0) } else { point };
    let t = point.fract();
    let (fade, slope) = match kind {
        LatticeKind::Perlin | LatticeKind::FlatPerlin => {
            (t * t * t * t.polynomial([6.0, -15.0, 10.0]), 30.0 * (t * (t - 1.0)).squared())
        }
        LatticeKind::CubicValue => (t * t * (3.0 - 2.0 * t), 6.0 * t * (1.0 - t)),
        LatticeKind::LinearValue => (t, t.like(1.0)),
    };
    // Each axis's part of the keys that are hashed, for the near corners and the far ones.
    let (cell, places) = (point.floor().to_int(), Int::constant(point.token(), [0, 10, 20]));
    let keys = [
        (cell & (LATTICE_PERIOD as u32 - 1)) << places,
        ((cell + 1) & (LATTICE_PERIOD as u32 - 1)) << places,
    ];
    let offsets = [t, t - 1.0];

    let mut layers = [Real::zero(point.token()); 2];
    for (z, layer) in layers.iter_mut().enumerate().take(if is_flat { 1 } else { 2 }) {
        let mut corners = [*layer; 4];
        for (corner, (x, y)) in corners.iter_mut().zip([(0, 0), (1, 0), (0, 1), (1, 1)]) {
            let hash = lanes::hashed((keys[x].at(0) | keys[y].at(1) | keys[z].at(2)) ^ seed);
            let offset = Real::join([offsets[x].at(0), offsets[y].at(1), offsets[z].at(2)]);
            *corner = corner_term(hash, offset, kind);
        }
        let [a, b, c, d] = corners;
        *layer =
            blend([blend([a, b], 0, fade, slope), blend([c, d], 0, fade, slope)], 1, fade, slope);
    }
    blend(layers, 2, fade, slope)
}

/// Along one axis, by the product rule.
#[inline(always)]
fn blend<S: Simd>(
    [near, far]: [Real4<S>; 2],
    axis: usize,
    fade: Real3<S>,
    slope: Real3<S>,
) -> Real4<S> {
    let mut blended = near.lerp(far, fade.at(axis));
    blended.add_at(1 + axis, (far.at(0) - near.at(0)) * slope.at(axis));
    blended
}

/// A corner's value at an offset from it, and its gradient.
#[inline(always)]
fn corner_term<S: Simd>(hash: Int<S>, offset: Real3<S>, kind: LatticeKind) -> Real4<S> {
    let zero = Real::zero(hash.token());
    // The two lowest bits of the hash, as the signs of two ones.
    let signs: Real2<S> = (Int::join([hash << 31, (hash >> 1) << 31]) | 1f32.to_bits()).as_bits();
    let [x, y, z] = match kind {
        LatticeKind::Perlin => {
            // One of a cube's twelve edges.
            let ([a, b], left_out) = (signs.parts(), ((hash >> 8) * 3) >> 24);
            let (no_x, no_y, no_z) = (left_out.eq(0), left_out.eq(1), left_out.eq(2));
            [no_x.select(zero, a), no_x.select(a, no_y.select(zero, b)), no_z.select(zero, b)]
        }
        LatticeKind::FlatPerlin => {
            let compass = Vec2::from(COMPASS);
            let turned = (hash & 4).eq(0).repeat().select(compass, Vec2::new(compass.y, compass.x));
            [signs.at(0) * turned.at(0), signs.at(1) * turned.at(1), zero]
        }
        LatticeKind::CubicValue | LatticeKind::LinearValue => {
            return Real::join([
                (hash >> 8).to_real() * (2.0 / (1 << 24) as f32) - 1.0,
                zero,
                zero,
                zero,
            ]);
        }
    };
    Real::join([Real::join([x, y, z]).dot(offset), x, y, z])
}

/// The mean of a function over many lattice cells, by a low-discrepancy sequence.
pub(super) fn average(function: impl Fn(Vec3) -> [f32; 2]) -> [f32; 2] {
    const SAMPLES: u32 = 20_000;
    let step = DVec3::new(0.819_172_513_4, 0.671_043_606_7, 0.549_700_477_9);
    let at = |index: u32| {
        Vec2::from(function(
            (f64::from(LATTICE_PERIOD) * (step * f64::from(index)).fract()).as_vec3(),
        ))
    };
    ((0..SAMPLES).map(at).sum::<Vec2>() / SAMPLES as f32).into()
}

pub(super) fn cell_hash(cell: IVec3, seed: u32) -> u32 {
    let wrapped = (cell & (LATTICE_PERIOD - 1)).as_uvec3();
    hash(seed ^ (wrapped.x | (wrapped.y << 10) | (wrapped.z << 20)))
}

pub(super) fn unit(hash: u32) -> f32 {
    (hash >> 8) as f32 / (1 << 24) as f32
}
