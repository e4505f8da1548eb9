//! The classic lattice noises, with analytic gradients. Each repeats after 1024 cells.
//!
//! ```
//! let (value, gradient) = anisonoise::lattice::perlin_3d([2.0, -7.0, 1.0], 0);
//! // Gradient noise is zero at lattice points, where its gradient is a cube's edge.
//! assert_eq!(value, 0.0);
//! assert_eq!(gradient.iter().map(|x| x * x).sum::<f32>(), 2.0);
//! ```

use crate::maths::hash;
use anisonoise_shaders::constants::{COMPASS, LATTICE_PERIOD};
use glam::{DVec3, IVec3, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, ivec3, vec2, vec3};

/// Perlin's improved gradient noise in the plane, within ±0.71, and its gradient.
pub fn perlin_2d(point: [f32; 2], seed: u32) -> (f32, [f32; 2]) {
    let (value, [x, y, _]) =
        blend(Vec2::from(point).extend(0.0), seed, 4, quintic, |hash, offset| {
            let gradient = compass_gradient(hash).extend(0.0);
            gradient.extend(gradient.dot(offset))
        });
    (value, [x, y])
}

/// Perlin's improved gradient noise in space, within about ±1, and its gradient.
pub fn perlin_3d(point: [f32; 3], seed: u32) -> (f32, [f32; 3]) {
    blend(point.into(), seed, 8, quintic, |hash, offset| {
        let gradient = edge_gradient(hash);
        gradient.extend(gradient.dot(offset))
    })
}

/// Random values within ±1 at the lattice points, joined linearly or by cubics, and the gradient.
pub fn value_noise(point: [f32; 3], seed: u32, cubic: bool) -> (f32, [f32; 3]) {
    let fade = |t: Vec3| {
        if cubic { (t * t * (3.0 - 2.0 * t), 6.0 * t * (1.0 - t)) } else { (t, Vec3::ONE) }
    };
    blend(point.into(), seed, 8, fade, |hash, _| Vec4::W * (2.0 * unit(hash) - 1.0))
}

fn quintic(t: Vec3) -> (Vec3, Vec3) {
    (t * t * t * (t * (6.0 * t - 15.0) + 10.0), 30.0 * t * t * (t - 1.0) * (t - 1.0))
}

/// Sums each corner's gradient and value times its weight, by the product rule.
#[inline]
fn blend(
    point: Vec3,
    seed: u32,
    corners: i32,
    fade: impl Fn(Vec3) -> (Vec3, Vec3),
    term: impl Fn(u32, Vec3) -> Vec4,
) -> (f32, [f32; 3]) {
    let (cell, t) = (point.floor().as_ivec3(), point.fract_gl());
    let (fade, slope) = fade(t);
    let weigh = |index: i32| {
        let corner: IVec3 = ivec3(index, index >> 1, index >> 2) & 1;
        let term = term(cell_hash(cell.wrapping_add(corner), seed), t - corner.as_vec3());
        let far = corner.cmpeq(IVec3::ONE);
        let (w, dw) = (Vec3::select(far, fade, 1.0 - fade), Vec3::select(far, slope, -slope));
        w.element_product() * term + (term.w * dw * w.yxx() * w.zzy()).extend(0.0)
    };
    let sum: Vec4 = (0..corners).map(weigh).sum();
    (sum.w, sum.xyz().into())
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

fn signs(hash: u32) -> Vec2 {
    1.0 - 2.0 * vec2((hash & 1) as f32, ((hash >> 1) & 1) as f32)
}

fn compass_gradient(hash: u32) -> Vec2 {
    let gradient = Vec2::from(COMPASS);
    signs(hash) * if hash & 4 == 0 { gradient } else { vec2(gradient.y, gradient.x) }
}

fn edge_gradient(hash: u32) -> Vec3 {
    let Vec2 { x, y } = signs(hash);
    [vec3(0.0, x, y), vec3(x, 0.0, y), vec3(x, y, 0.0)][(((hash >> 8) * 3) >> 24) as usize]
}
