//! Sixteen samples to a vector, and table lookups for them.

use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};

pub const LANES: usize = 16;
/// Vectors in a block. A block's indices are all stored before any is loaded, and its cells
/// likewise, so that no load waits on a store.
pub const VECTORS: usize = 8;
pub const BLOCK: usize = LANES * VECTORS;

/// A square of 32-bit cells that wraps, with its first row and column repeated at the far side.
#[derive(Clone, Debug)]
pub struct Table {
    size: u32,
    cells: Vec<u32>,
}

/// A cell's neighbour to the right is the other half of the same load.
pub type Pairs = [[u32; 2]; BLOCK];

/// Where a block's samples fall in a table.
pub struct Places {
    indices: [[u32; LANES]; VECTORS],
    pub across: [[f32; LANES]; VECTORS],
    pub down: [[f32; LANES]; VECTORS],
}

impl Places {
    pub const ZERO: Self = Self {
        indices: [[0; LANES]; VECTORS],
        across: [[0.0; LANES]; VECTORS],
        down: [[0.0; LANES]; VECTORS],
    };
}

impl Table {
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

    /// Notes one vector of places, each from 0 to 1 across the table.
    #[inline(always)]
    pub fn locate<S: Simd>(&self, places: &mut Places, vector: usize, u: f32x16<S>, v: f32x16<S>) {
        // Just short of the size, so that a place of exactly 1 stays inside.
        let side = self.size as f32 * (1.0 - f32::EPSILON);
        let (x, y) = (u * side, v * side);
        let (column, row) = (x.floor(), y.floor());
        let index: i32x16<S> = row.mul_add(self.size as f32 + 1.0, column).to_int();
        index.bitcast::<u32x16<S>>().store_slice(&mut places.indices[vector]);
        (x - column).store_slice(&mut places.across[vector]);
        (y - row).store_slice(&mut places.down[vector]);
    }

    /// Loads each place's pair of cells, from its own row or from the one below.
    #[inline(always)]
    pub fn gather(&self, places: &Places, below: bool, pairs: &mut Pairs) {
        let cells = &self.cells[usize::from(below) * (self.size as usize + 1)..];
        let count = cells.len().saturating_sub(1);
        let (left, right) = (&cells[..count], &cells[1..][..count]);
        for (pair, &index) in pairs.iter_mut().zip(places.indices.as_flattened()) {
            // Only a place that is not a number can miss.
            if (index as usize) < count {
                *pair = [left[index as usize], right[index as usize]];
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

/// 2⁻ˣ for x ≥ 0, to one part in 10⁵.
#[inline(always)]
pub fn halved<S: Simd>(x: f32x16<S>) -> f32x16<S> {
    // Its fourth power must not be subnormal, which would be slow.
    let x = x.min(24.0);
    let whole = x.floor();
    let t = x - whole;
    let series = t
        .mul_add(0.006_838, -0.053_221)
        .mul_add(t, 0.239_467)
        .mul_add(t, -0.693_084)
        .mul_add(t, 1.0);
    let exponent: i32x16<S> = whole.to_int();
    (series.bitcast::<i32x16<S>>() - (exponent << 23)).bitcast()
}
