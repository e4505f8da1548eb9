//! One term of a grid's noise, with its bands summed beforehand.
//!
//! A grid's weights are constant, so the sum of bands can be made once for each texel instead of
//! once for each pixel. Two rows of 16-bit sums share a cell, which makes a bilinear lookup one load.

use super::Term;
use super::lanes::{self, BLOCK, LANES, Pairs, Places, Table, VECTORS};
use crate::noise::lookup::Texels;
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};
use glam::{DVec2, Mat2, U64Vec2};

#[derive(Clone, Debug)]
pub struct Plane {
    table: Table,
    /// The value of one 16-bit step.
    step: f32,
    /// In units of 2⁻⁶⁴ of the tile, where overflow is the wrapping that we want.
    start: U64Vec2,
    per_column: U64Vec2,
    per_row: U64Vec2,
}

/// Scratch space for a block.
pub struct Scratch(Places, Pairs);

impl Scratch {
    pub const ZERO: Self = Self(Places::ZERO, [[0; 2]; BLOCK]);
}

impl Plane {
    #[inline(always)]
    pub fn new(texels: &Texels, term: &Term, pixel_to_uv: Mat2) -> Self {
        let size = texels.size as usize;
        // No channel is beyond ±1, so no sum is beyond this.
        let bound: f32 = term.taps.iter().map(|tap| tap.weights.abs().element_sum()).sum();
        let step = (bound / 32767.0).max(f32::MIN_POSITIVE);

        let mut rows = [vec![0.0; size], vec![0.0; size]];
        sum_row(texels, term, 0, step, &mut rows[1]);
        let table = Table::new(
            texels.size,
            #[inline(always)]
            |y, cells| {
                rows.swap(0, 1);
                sum_row(texels, term, (y + 1) % size, step, &mut rows[1]);
                // Adding 1.5·2²³ rounds to an integer and leaves it in the low bits.
                let round = |sum: f32| (sum + 12_582_912.0).to_bits();
                cells.extend(
                    rows[0]
                        .iter()
                        .zip(&rows[1])
                        .map(|(&top, &bottom)| round(top) & 0xffff | round(bottom) << 16),
                );
            },
        );

        let fixed = |tiles: DVec2| (tiles.fract_gl() * 2f64.powi(64)).as_u64vec2();
        let offset = texels.offset(term.address.seed) - 0.5 / size as f32;
        let steps = term.uv_to_tiles.as_dmat2() * pixel_to_uv.as_dmat2();
        let start = fixed(term.address.place.as_dvec2() + offset.as_dvec2());
        Self { table, step, start, per_column: fixed(steps.x_axis), per_row: fixed(steps.y_axis) }
    }

    /// Adds the term to a block of pixels that starts at (x, y).
    #[inline(always)]
    pub fn add<S: Simd>(
        &self,
        simd: S,
        [x, y]: [u64; 2],
        Scratch(places, pairs): &mut Scratch,
        sums: &mut [[f32; LANES]; VECTORS],
    ) {
        let along =
            |per_pixel: U64Vec2, pixels: u64| per_pixel.wrapping_mul(U64Vec2::splat(pixels));
        let start =
            self.start.wrapping_add(along(self.per_column, x)).wrapping_add(along(self.per_row, y));
        // Within a block, the upper 32 bits are enough.
        let (start, step) = ((start >> 32u32).as_uvec2(), (self.per_column >> 32u32).as_uvec2());
        let lane = u32x16::from_fn(simd, |lane| lane as u32);
        let (mut u, mut v) = (lane * step.x + start.x, lane * step.y + start.y);
        for vector in 0..VECTORS {
            const UNIT: f32 = 1.0 / (1 << 24) as f32;
            self.table.locate(
                places,
                vector,
                lanes::to_float(u >> 8) * UNIT,
                lanes::to_float(v >> 8) * UNIT,
            );
            u += step.x.wrapping_mul(LANES as u32);
            v += step.y.wrapping_mul(LANES as u32);
        }
        self.table.gather(places, false, pairs);
        for (vector, sums) in sums.iter_mut().enumerate() {
            let (left, right) = lanes::unzip(simd, pairs, vector);
            let down = f32x16::from_slice(simd, &places.down[vector]);
            let value = lanes::lerp(
                column(left, down),
                column(right, down),
                f32x16::from_slice(simd, &places.across[vector]),
            );
            value.mul_add(self.step, f32x16::from_slice(simd, sums)).store_slice(sums);
        }
    }
}

/// Interpolates between the two sums in a cell.
#[inline(always)]
fn column<S: Simd>(cells: u32x16<S>, down: f32x16<S>) -> f32x16<S> {
    let cells: i32x16<S> = cells.bitcast();
    lanes::lerp(((cells << 16) >> 16).to_float(), (cells >> 16).to_float(), down)
}

/// One row of the term's weighted bands, in units of `step`.
#[inline(always)]
fn sum_row(texels: &Texels, term: &Term, y: usize, step: f32, sums: &mut [f32]) {
    let size = sums.len();
    sums.fill(0.0);
    for tap in &term.taps {
        if let Some(words) = texels.words(tap.layer) {
            let [r, g, b, a] = (tap.weights / (255.0 * step)).to_array();
            for (sum, &word) in sums.iter_mut().zip(&words[y * size..]) {
                let channel =
                    |shift: u32| (((i32::from_le_bytes(word) >> shift) & 255) - 128) as f32;
                *sum += r * channel(0) + g * channel(8) + b * channel(16) + a * channel(24);
            }
        } else {
            for (index, sum) in ((tap.layer * size + y) * size..).zip(sums.iter_mut()) {
                *sum += texels.get(index).dot(tap.weights) / step;
            }
        }
    }
}
