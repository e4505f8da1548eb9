//! The texels around a place, and how they are interpolated.
//!
//! A shader makes one bilinear fetch for a value, five for a gradient, and sixteen for smooth
//! interpolation. Those touch a square of 2, 3 or 4 texels a side, which is read here once.

use crate::lanes::{ExtractToken, Int, Int2, Real, Real2, Real3, Real4, Simd};
use crate::noise::texels::Texels;
use anisonoise_shaders::constants::SPLINE_GAIN;
use arrayvec::ArrayVec;

/// A layer to fetch, and the weights of its four channels.
#[derive(Clone, Copy)]
pub struct Tap<S: Simd> {
    pub layer: Int<S>,
    pub weights: Real4<S>,
}

pub type Taps<S> = ArrayVec<Tap<S>, { super::basis::MAX_LAYERS }>;

/// `N` rows of `N` texels, each with its bands summed.
pub type Square<S, const N: usize> = [Real<S, N>; N];

/// Adds `amplitude` times the texels from a column and row on.
#[inline(always)]
pub fn add_texels<S: Simd, const N: usize>(
    (texels, taps): (&Texels, &[Tap<S>]),
    corner: Int2<S>,
    amplitude: Real<S>,
    square: &mut Square<S, N>,
) {
    let [column, top] = corner.parts();
    let columns = [column, texels.wrapped(column + 2)];
    for tap in taps {
        let weights = tap.weights * (amplitude * texels.unit);
        let bias = weights.sum() * -texels.zero;
        // Two rows at a time, so that their loads overlap.
        for (down, across) in
            [(0, 0), (0, 2), (2, 0), (2, 2)].into_iter().take(if N > 2 { 4 } else { 1 })
        {
            let row = tap.layer * texels.size + texels.wrapped(top + down as u32);
            let next = tap.layer * texels.size + texels.wrapped(top + (down as u32 + 1));
            let [a, b] = texels.pair::<S, 4>(row * texels.size, columns[across / 2]);
            let [c, d] = texels.pair::<S, 4>(next * texels.size, columns[across / 2]);
            let found = [
                weights.dot_add(a, bias),
                weights.dot_add(b, bias),
                weights.dot_add(c, bias),
                weights.dot_add(d, bias),
            ];
            for (corner, found) in found.into_iter().enumerate() {
                let (y, x) = (down + corner / 2, across + corner % 2);
                if x < N && y < N {
                    square[y].add_at(x, found);
                }
            }
        }
    }
}

/// The value in x, and its gradient per texel in y and z. The place is (N − 2) / 2 texels and the
/// fraction `past` beyond the centre of the first texel. Two texels a side give no gradient.
#[inline(always)]
pub fn interpolate<S: Simd, const N: usize>(
    past: Real2<S>,
    square: &Square<S, N>,
    smoothness: Real<S>,
) -> Real3<S> {
    if N == 2 {
        let row = square[0].lerp(square[1], past.at(1).repeat());
        return Real::join([
            row.at(0).lerp(row.at(1), past.at(0)),
            past.at(0).like(0.0),
            past.at(0).like(0.0),
        ]);
    }
    let ((across, across_slope), (down, down_slope)) =
        (kernel::<S, N>(past.at(0), smoothness), kernel::<S, N>(past.at(1), smoothness));
    let (mut values, mut slopes) =
        (square[0] * down.at(0).repeat(), square[0] * down_slope.at(0).repeat());
    for (row, texels) in square.iter().enumerate().skip(1) {
        values = texels.mul_add(down.at(row).repeat(), values);
        slopes = texels.mul_add(down_slope.at(row).repeat(), slopes);
    }
    Real::join([values.dot(across), values.dot(across_slope), slopes.dot(across)])
}

/// The weights of 3 or 4 texels in a row, for the value and for its slope.
#[inline(always)]
fn kernel<S: Simd, const N: usize>(t: Real<S>, smoothness: Real<S>) -> (Real<S, N>, Real<S, N>) {
    let first: [usize; N] = std::array::from_fn(|texel| texel);
    let zero = t.like(0.0);
    let (value, slope): (Real4<S>, Real4<S>) = match N {
        3 => (
            Real::join([(0.5 - t).max(0.0), 1.0 - (0.5 - t).abs(), (t - 0.5).max(0.0), zero]),
            Real::join([t - 1.0, 1.0 - 2.0 * t, t, zero]),
        ),
        _ => {
            let offset = t.repeat() - Real::constant(t.token(), [-1.0, 0.0, 1.0, 2.0]);
            let (outer, inner) = (2.0 - offset.abs(), hat(offset));
            let spline =
                (outer * outer * outer - 4.0 * inner * inner * inner) * (SPLINE_GAIN / 6.0);
            let signs = Real::constant(t.token(), [-0.5, -0.5, 0.5, 0.5].map(|x| SPLINE_GAIN * x));
            let spline_slope = (outer * outer - 4.0 * inner * inner) * signs;
            (
                inner.lerp(spline, smoothness),
                (hat(offset + 0.5) - hat(offset - 0.5)).lerp(spline_slope, smoothness),
            )
        }
    };
    (value.pick(first), slope.pick(first))
}

#[inline(always)]
fn hat<S: Simd>(x: Real4<S>) -> Real4<S> {
    (1.0 - x.abs()).max(0.0)
}
