//! A volume's values without its gradients, laid out so that a trilinear lookup is one load.

use crate::TileSet;
use crate::lanes::{ExtractToken, Int, Int2, Real, Real3, Simd, Word, load_pairs};
use std::sync::{Arc, OnceLock};

/// Each word holds the four values of a cell that share an x. The next word has its other four.
#[derive(Debug)]
pub struct VolumeCells {
    words: Vec<Word>,
    stride: u32,
}

impl VolumeCells {
    /// `tiles` must have 8 bits a channel. Every noise that uses the built-in volume shares its cells.
    pub fn of(tiles: &TileSet, slice_shift: [u32; 2]) -> Arc<Self> {
        static BUILT_IN: OnceLock<Arc<VolumeCells>> = OnceLock::new();
        let build = || Arc::new(Self::new(tiles, slice_shift));
        if *tiles == TileSet::volume() { BUILT_IN.get_or_init(build).clone() } else { build() }
    }

    fn new(tiles: &TileSet, slice_shift: [u32; 2]) -> Self {
        let (size, [across, down]) = (tiles.size() as usize, slice_shift.map(|x| x as usize));
        let texels = tiles.texels().as_chunks::<4>().0;
        // From column `first` on, and round to that column again.
        let row = |y: usize, first: usize| {
            let row = &texels[y % size * size..][..size];
            row[first..].iter().chain(&row[..=first]).map(|texel| texel[0])
        };
        let mut words = Vec::with_capacity(size * (size + 1));
        for y in 0..size {
            let near = row(y, 0).zip(row(y + 1, 0));
            let far = row(y + down, across).zip(row(y + down + 1, across));
            words.extend(near.zip(far).map(|((a, b), (c, d))| [a, b, c, d]));
        }
        Self { words, stride: size as u32 + 1 }
    }

    /// The stored value at the fractions `past` of the cell whose first corner is `texel`.
    #[inline(always)]
    pub fn interpolate<S: Simd>(&self, texel: Int2<S>, past: Real3<S>) -> Real<S> {
        let [left, right] =
            load_pairs(texel.at(1) * self.stride + texel.at(0), &self.words).parts();
        let shifts = Int::constant(texel.token(), [0, 8, 16, 24]);
        let (left, right) = ((left.repeat() >> shifts) & 255, (right.repeat() >> shifts) & 255);
        let edges = left.to_real().lerp(right.to_real(), past.at(0));
        let [near, far] = edges.pick([0, 2]).lerp(edges.pick([1, 3]), past.at(1)).parts();
        near.lerp(far, past.at(2))
    }
}
