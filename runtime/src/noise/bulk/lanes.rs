//! Sixteen samples to a vector, and table lookups for them.

use crate::maths::{HALVING_SERIES, MOST_HALVINGS};
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};

pub const LANES: usize = 16;
/// Vectors in a block. A block's indices are all stored before any is loaded, and its cells
/// likewise, so that no load waits on a store.
pub const VECTORS: usize = 8;
pub const BLOCK: usize = LANES * VECTORS;

/// One number for each sample of a block.
pub type BlockValues = [[f32; LANES]; VECTORS];
pub const ZERO: BlockValues = [[0.0; LANES]; VECTORS];

/// A square of 32-bit cells that wraps, with its first row and column repeated at the far side.
#[derive(Clone, Debug)]
pub struct TexelTable {
    pub size: u32,
    cells: Vec<u32>,
}

/// A cell's neighbour to the right is the other half of the same load.
pub type Pairs = [[u32; 2]; BLOCK];

/// Where a block's samples fall in a table.
#[repr(align(64))]
pub struct Places {
    indices: [[u32; LANES]; VECTORS],
    pub across: BlockValues,
    pub down: BlockValues,
}

impl Places {
    pub const ZERO: Self = Self { indices: [[0; LANES]; VECTORS], across: ZERO, down: ZERO };
}

impl TexelTable {
    /// `row` appends the `size` cells of a row.
    #[inline(always)]
    pub fn new(size: u32, mut row: impl FnMut(usize, &mut Vec<u32>)) -> Self {
        let stride = size as usize + 1;
        let mut cells = Vec::with_capacity(stride * stride);
        for y in 0..size as usize {
            row(y, &mut cells);
            cells.push(cells[y * stride]);
        }
        cells.extend_from_within(..stride);
        Self { size, cells }
    }

    /// Notes one vector of places, which times `unit` run from 0 to 1 across the table.
    #[inline(always)]
    pub fn locate<S: Simd>(
        &self,
        places: &mut Places,
        vector: usize,
        u: f32x16<S>,
        v: f32x16<S>,
        unit: f32,
    ) {
        // Just short of the size, so that a place of exactly 1 stays inside.
        let side = unit * self.size as f32 * (1.0 - f32::EPSILON);
        let (x, y) = (u * side, v * side);
        let (column, row) = (x.floor(), y.floor());
        let index: i32x16<S> = row.mul_add(self.size as f32 + 1.0, column).to_int();
        index.bitcast::<u32x16<S>>().store_slice(&mut places.indices[vector]);
        (x - column).store_slice(&mut places.across[vector]);
        (y - row).store_slice(&mut places.down[vector]);
    }

    /// Loads a pair of cells from each of `N` rows, the first of them `skip` rows below each place.
    #[inline(always)]
    pub fn gather<const N: usize>(&self, places: &Places, skip: usize, rows: &mut [Pairs; N]) {
        let stride = self.size as usize + 1;
        let Some(last) = self.cells.len().checked_sub((skip + N - 1) * stride + 2) else { return };
        let cells: [&[u32]; N] =
            std::array::from_fn(|row| &self.cells[(skip + row) * stride..][..last + 2]);
        for vector in 0..VECTORS {
            for lane in 0..LANES {
                let index = places.indices[vector][lane] as usize;
                // Only a place that is not a number can miss. The branch also keeps these loads
                // scalar, which on AMD processors is faster than a vector gather.
                if index <= last {
                    for (pairs, cells) in rows.iter_mut().zip(cells) {
                        pairs[vector * LANES + lane] = [cells[index], cells[index + 1]];
                    }
                }
            }
        }
    }
}

/// The left and the right cells of one vector's pairs.
#[inline(always)]
pub fn unzip<S: Simd>(simd: S, pairs: &Pairs, vector: usize) -> (u32x16<S>, u32x16<S>) {
    let (low, high) = pairs[vector * LANES..][..LANES].as_flattened().split_at(LANES);
    u32x16::from_slice(simd, low).deinterleave(u32x16::from_slice(simd, high))
}

#[inline(always)]
pub fn lerp<S: Simd>(from: f32x16<S>, to: f32x16<S>, t: f32x16<S>) -> f32x16<S> {
    (to - from).mul_add(t, from)
}

#[inline(always)]
pub fn to_float<S: Simd>(bits: u32x16<S>) -> f32x16<S> {
    bits.bitcast::<i32x16<S>>().to_float()
}

/// 2⁻ˣ for x ≥ 0.
#[inline(always)]
pub fn halved<S: Simd>(x: f32x16<S>) -> f32x16<S> {
    let x = x.min(MOST_HALVINGS);
    let whole = x.floor();
    let (t, [a, b, c, d]) = (x - whole, HALVING_SERIES);
    let series = t.mul_add(d, c).mul_add(t, b).mul_add(t, a).mul_add(t, 1.0);
    let exponent: i32x16<S> = whole.to_int();
    (series.bitcast::<i32x16<S>>() - (exponent << 23)).bitcast()
}
