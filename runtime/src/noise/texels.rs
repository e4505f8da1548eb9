//! A tile set as a texture unit sees it.

use crate::TileSet;
use crate::lanes::{ExtractToken, Int, Int2, Real, Real2, Real4, Simd, load_pairs, simd};
use anisonoise_tiles::{Precision, TEXELS_PER_CYCLE};

#[derive(Clone, Debug)]
pub struct Texels {
    tiles: TileSet,
    /// Texels along a side of the texture, and of one tile in it.
    pub size: u32,
    pub tile_size: u32,
    pub is_half: bool,
    /// A channel stands for (what is stored − `zero`) · `unit`.
    pub zero: f32,
    pub unit: f32,
}

impl Texels {
    pub fn new(tiles: &TileSet, wang: bool) -> Self {
        let (size, is_half) = (tiles.size(), tiles.recipe().precision != Precision::Unorm8);
        let (zero, unit) = if is_half { (0.0, 1.0) } else { (128.0, 1.0 / 255.0) };
        let tile_size = if wang { size / 4 } else { size };
        Self { tiles: tiles.clone(), size, tile_size, is_half, zero, unit }
    }

    pub fn tile_cycles(&self) -> f32 {
        self.tile_size as f32 / TEXELS_PER_CYCLE as f32
    }

    /// One for each 8-bit texel, or two for each of half floats.
    #[inline(always)]
    pub fn words(&self) -> &[[u8; 4]] {
        self.tiles.texels().as_chunks().0
    }

    /// A column or a row that is less than twice the size, brought into the texture.
    #[inline(always)]
    pub fn wrapped<S: Simd, const N: usize>(&self, place: Int<S, N>) -> Int<S, N> {
        // Unless it is too large, the difference wraps round to a huge number.
        place.min(place - self.size)
    }

    /// For a place in texels, from minus the size up to the size: its column and row, and the
    /// fractions past them.
    #[inline(always)]
    pub fn locate<S: Simd>(&self, place: Real2<S>) -> (Int2<S>, Real2<S>) {
        let (whole, texel) = (place.floor(), place.floor().to_int());
        (texel.min(texel + self.size), place - whole)
    }

    /// The first `N` channels, as stored, of a texel and of the one to its right. `row_start` is the
    /// index of the first texel in its row.
    #[inline(always)]
    pub fn pair<S: Simd, const N: usize>(
        &self,
        row_start: Int<S>,
        column: Int<S>,
    ) -> [Real<S, N>; 2] {
        if self.is_half {
            let [left, right] = self.half_pair(row_start, column);
            let first = std::array::from_fn(|channel| channel);
            return [left.pick(first), right.pick(first)];
        }
        let is_last = column.eq(self.size - 1);
        let [mut left, mut right] =
            load_pairs(row_start + column.min(self.size - 2), self.words()).parts();
        if is_last.any() {
            left = is_last.select_int(right, left);
            right = is_last.select_int(self.first_in_row(row_start), right);
        }
        let shifts = Int::constant(left.token(), std::array::from_fn(|channel| 8 * channel as u32));
        [((left.repeat() >> shifts) & 255).to_real(), ((right.repeat() >> shifts) & 255).to_real()]
    }

    #[cold]
    #[simd]
    fn first_in_row<S: Simd>(&self, row_start: Int<S>) -> Int<S> {
        load_pairs(row_start, self.words()).at(0)
    }

    #[simd]
    fn half_pair<S: Simd>(&self, row_start: Int<S>, column: Int<S>) -> [Real4<S>; 2] {
        let mut pair = [Real::zero(column.token()); 2];
        for (texel, column) in pair.iter_mut().zip([column, self.wrapped(column + 1)]) {
            let [first, second] = load_pairs((row_start + column) << 1, self.words()).parts();
            let halves = Int::join([first << 16, first, second << 16, second]);
            // The same exponent and mantissa in a float's places make a number 2¹¹² times too small.
            *texel = (halves.shr_signed(3) & 0x8fff_e000).as_bits() * 2f32.powi(112);
        }
        pair
    }
}
