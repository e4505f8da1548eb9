//! A tile with its bands summed beforehand, for weights that are the same at many points.

use crate::lanes::{IndexList, Int, Int2, Real, Simd, Word, dispatch, widest};
use crate::noise::surface::fetch::Square;
use crate::noise::texels::Texels;
use glam::Vec4;

/// The first columns and rows are repeated at the far side, so that a square of texels never wraps.
const BORDER: usize = 3;

#[derive(Clone, Debug)]
pub struct SummedTile {
    /// Each holds a texel's sum in its low 16 bits, and the sum below it in the high ones. A pair of
    /// them is then a whole bilinear fetch, in one load.
    cells: Vec<Word>,
    stride: u32,
    /// The value of the lowest bit of a 32-bit cell.
    step: f32,
}

impl SummedTile {
    /// `taps` are layers, and the weights of their channels.
    pub fn new(texels: &Texels, taps: &[(u32, Vec4)]) -> Self {
        let (size, stride) = (texels.size as usize, texels.size as usize + BORDER);
        // No channel is beyond this, so no sum is beyond the bound.
        let peak = if texels.is_half { 1.0 } else { texels.zero * texels.unit };
        let bound = peak * taps.iter().map(|(_, weights)| weights.abs().element_sum()).sum::<f32>();
        let step = (bound / 32766.0).max(1e-30);

        let mut cells = Vec::with_capacity(stride * stride);
        let mut rows = [vec![0.0; size], vec![0.0; size]];
        dispatch!(widest(), _ => for y in 0..=size {
            rows.swap(0, 1);
            sum_row(texels, taps, y % size, step, &mut rows[1]);
            if y > 0 {
                cells.extend(rows[0].iter().zip(&rows[1]).map(|(&top, &bottom)| cell(top, bottom)));
                cells.extend_from_within((y - 1) * stride..(y - 1) * stride + BORDER);
            }
        });
        cells.extend_from_within(..BORDER * stride);
        Self { cells, stride: stride as u32, step: step / 65536.0 }
    }
}

#[inline(always)]
fn cell(top: f32, bottom: f32) -> [u8; 4] {
    // Adding 1.5·2²³ rounds to an integer and leaves it in the low bits.
    let round = |sum: f32| (sum + 12_582_912.0).to_bits();
    let low = round(top) & 0xffff;
    // The high half is read without masking the low one off, so it allows for that.
    (round(bottom - low as i32 as f32 / 65536.0) << 16 | low).to_le_bytes()
}

/// One row of the weighted bands, in units of `step`.
#[inline(always)]
fn sum_row(texels: &Texels, taps: &[(u32, Vec4)], y: usize, step: f32, sums: &mut [f32]) {
    let size = sums.len();
    sums.fill(0.0);
    for &(layer, weights) in taps {
        let (start, weights) = ((layer as usize * size + y) * size, weights * (texels.unit / step));
        if texels.is_half {
            let halves: &[[[u8; 2]; 4]] = bytemuck::cast_slice(texels.words());
            for (sum, texel) in sums.iter_mut().zip(&halves[start..]) {
                *sum +=
                    weights.dot(texel.map(|bits| half::f16::from_le_bytes(bits).to_f32()).into());
            }
            continue;
        }
        let [r, g, b, a] = weights.to_array();
        for (sum, &word) in sums.iter_mut().zip(&texels.words()[start..]) {
            let channel = |shift: u32| (((i32::from_le_bytes(word) >> shift) & 255) - 128) as f32;
            *sum += r * channel(0) + g * channel(8) + b * channel(16) + a * channel(24);
        }
    }
}

impl SummedTile {
    /// Of the cell at a column and row.
    #[inline(always)]
    pub fn index<S: Simd>(&self, corner: Int2<S>) -> Int<S> {
        corner.at(1) * self.stride + corner.at(0)
    }

    /// For the indices of squares of `span` texels a side.
    #[inline(always)]
    pub fn list<S: Simd, const M: usize>(&self, span: usize) -> IndexList<'_, S, M> {
        IndexList::new(&self.cells, if span > 2 { 2 * self.stride as usize + 2 } else { 0 })
    }

    /// Adds `amplitude` times the square at one of a list's vectors.
    #[inline(always)]
    pub fn add_to<S: Simd, const N: usize, const M: usize>(
        &self,
        (list, vector): (&IndexList<S, M>, usize),
        amplitude: Real<S>,
        square: &mut Square<S, N>,
    ) {
        let factor = amplitude * self.step;
        for down in (0..N).step_by(2) {
            let mut cells = [factor.bits(); N];
            for across in (0..N).step_by(2) {
                let [left, right] =
                    list.load_pairs(vector, down * self.stride as usize + across).parts();
                cells[across] = left;
                if across + 1 < N {
                    cells[across + 1] = right;
                }
            }
            square[down] =
                (Int::join(cells) << 16).to_real().mul_add(factor.repeat(), square[down]);
            if down + 1 < N {
                square[down + 1] =
                    Int::join(cells).to_real().mul_add(factor.repeat(), square[down + 1]);
            }
        }
    }
}
