//! One lookup of a grid's noise, with its bands summed beforehand.
//!
//! A grid's weights are constant, so the sum of bands can be made once for each texel instead of
//! once for each pixel. Two rows of 16-bit sums share a cell, which makes a bilinear lookup one load.

use super::lanes::{self, BLOCK, BlockValues, LANES, Pairs, Places, TexelTable, VECTORS, ZERO};
use super::lookups::PlaneLookup;
use crate::noise::texels::Texels;
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};
use glam::{DVec2, Mat2, U64Vec2};

/// A float holds 24 bits of a place.
const UNIT: f32 = 1.0 / (1 << 24) as f32;

#[derive(Clone, Debug)]
pub struct Plane {
    table: TexelTable,
    /// The value of one 16-bit step.
    step: f32,
    /// In units of 2⁻⁶⁴ of the tile, where overflow is the wrapping that we want.
    start: U64Vec2,
    per_column: U64Vec2,
    per_row: U64Vec2,
}

/// Scratch space for a block.
#[repr(align(64))]
pub struct Scratch {
    places: Places,
    pairs: Pairs,
    above: BlockValues,
    below: BlockValues,
}

impl Scratch {
    pub const ZERO: Self =
        Self { places: Places::ZERO, pairs: [[0; 2]; BLOCK], above: ZERO, below: ZERO };
}

impl Plane {
    #[inline(always)]
    pub fn new(texels: &Texels, lookup: &PlaneLookup, pixel_to_uv: Mat2) -> Self {
        let size = texels.size as usize;
        // No channel is beyond ±1, so no sum is beyond this.
        let bound: f32 = lookup.taps.iter().map(|tap| tap.weights.abs().element_sum()).sum();
        let step = (bound / 32767.0).max(f32::MIN_POSITIVE);

        let mut rows = [vec![0.0; size], vec![0.0; size]];
        sum_row(texels, lookup, 0, step, &mut rows[1]);
        let table = TexelTable::new(
            texels.size,
            #[inline(always)]
            |y, cells| {
                rows.swap(0, 1);
                sum_row(texels, lookup, (y + 1) % size, step, &mut rows[1]);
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
        let offset = texels.offset(lookup.address.seed) - 0.5 / size as f32;
        let steps = lookup.uv_to_tiles.as_dmat2() * pixel_to_uv.as_dmat2();
        let start = fixed(lookup.address.place.as_dvec2() + offset.as_dvec2());
        Self { table, step, start, per_column: fixed(steps.x_axis), per_row: fixed(steps.y_axis) }
    }

    /// Adds the lookup to rows of a block of pixels whose first is at `corner`.
    #[inline(always)]
    pub fn add<S: Simd>(
        &self,
        simd: S,
        corner: [u64; 2],
        scratch: &mut Scratch,
        rows: &mut [BlockValues],
    ) {
        let along =
            |per_pixel: U64Vec2, pixels: u64| per_pixel.wrapping_mul(U64Vec2::splat(pixels));
        let mut start = self
            .start
            .wrapping_add(along(self.per_column, corner[0]))
            .wrapping_add(along(self.per_row, corner[1]));
        let is_aligned = self.per_column.y == 0 && self.per_row.x == 0;
        let mut fetched_row = None;
        for sums in rows {
            if is_aligned {
                // Pixel rows between the same two rows of texels share their fetches.
                let place = u128::from(start.y) * u128::from(self.table.size);
                let (row, down) = ((place >> 64) as usize, (place as u64 >> 40) as f32 * UNIT);
                if fetched_row.is_none() {
                    self.locate(simd, start.with_y(0), &mut scratch.places);
                }
                if fetched_row.replace(row) != Some(row) {
                    self.fetch(simd, row, scratch);
                }
                self.accumulate(simd, scratch, Some(down), sums);
            } else {
                self.locate(simd, start, &mut scratch.places);
                self.fetch(simd, 0, scratch);
                self.accumulate(simd, scratch, None, sums);
            }
            start = start.wrapping_add(self.per_row);
        }
    }

    #[inline(always)]
    fn locate<S: Simd>(&self, simd: S, start: U64Vec2, places: &mut Places) {
        // Within a block, the upper 32 bits are enough.
        let (start, step) = ((start >> 32u32).as_uvec2(), (self.per_column >> 32u32).as_uvec2());
        let lane = u32x16::from_fn(simd, |lane| lane as u32);
        let (mut u, mut v) = (lane * step.x + start.x, lane * step.y + start.y);
        for vector in 0..VECTORS {
            self.table.locate(
                places,
                vector,
                lanes::to_float(u >> 8),
                lanes::to_float(v >> 8),
                UNIT,
            );
            u += step.x.wrapping_mul(LANES as u32);
            v += step.y.wrapping_mul(LANES as u32);
        }
    }

    /// Interpolates across, in the rows above and below each place moved down by `rows`.
    #[inline(always)]
    fn fetch<S: Simd>(&self, simd: S, rows: usize, scratch: &mut Scratch) {
        self.table.gather(&scratch.places, rows, std::array::from_mut(&mut scratch.pairs));
        for vector in 0..VECTORS {
            let (left, right) = lanes::unzip(simd, &scratch.pairs, vector);
            let [left, right]: [i32x16<S>; 2] = [left.bitcast(), right.bitcast()];
            let across = f32x16::from_slice(simd, &scratch.places.across[vector]);
            lanes::lerp(((left << 16) >> 16).to_float(), ((right << 16) >> 16).to_float(), across)
                .store_slice(&mut scratch.above[vector]);
            lanes::lerp((left >> 16).to_float(), (right >> 16).to_float(), across)
                .store_slice(&mut scratch.below[vector]);
        }
    }

    /// Interpolates down, by `down` or else by each place's own fraction.
    #[inline(always)]
    fn accumulate<S: Simd>(
        &self,
        simd: S,
        scratch: &Scratch,
        down: Option<f32>,
        sums: &mut BlockValues,
    ) {
        for (vector, sums) in sums.iter_mut().enumerate() {
            let down = match down {
                Some(down) => f32x16::splat(simd, down),
                None => f32x16::from_slice(simd, &scratch.places.down[vector]),
            };
            let above = f32x16::from_slice(simd, &scratch.above[vector]);
            let value = lanes::lerp(above, f32x16::from_slice(simd, &scratch.below[vector]), down);
            value.mul_add(self.step, f32x16::from_slice(simd, sums)).store_slice(sums);
        }
    }
}

/// One row of the lookup's weighted bands, in units of `step`.
#[inline(always)]
fn sum_row(texels: &Texels, lookup: &PlaneLookup, y: usize, step: f32, sums: &mut [f32]) {
    let size = sums.len();
    sums.fill(0.0);
    for tap in &lookup.taps {
        if let Some(words) = texels.bytes(tap.layer) {
            let [r, g, b, a] = (tap.weights / (255.0 * step)).to_array();
            for (sum, &word) in sums.iter_mut().zip(&words[y * size..]) {
                let channel =
                    |shift: u32| (((i32::from_le_bytes(word) >> shift) & 255) - 128) as f32;
                *sum += r * channel(0) + g * channel(8) + b * channel(16) + a * channel(24);
            }
        } else {
            for (index, sum) in (y * size..).zip(sums.iter_mut()) {
                *sum += texels.half(tap.layer, index).dot(tap.weights) / step;
            }
        }
    }
}
