//! Table lookups, with an index in each lane.
//!
//! Each reads a word and the next, as one 64-bit load. That is quicker than the gather instructions,
//! most of all on AMD. An index beyond the table, which only a coordinate that is not a number gives,
//! reads its last pair.

use super::vector::{Int, Int2};
use arrayvec::ArrayVec;
use fearless_simd::prelude::*;
use fearless_simd::{ExtractToken, Simd};

pub type Word = [u8; 4];

/// The word at each lane's index, and the next.
#[cfg_attr(optimised, inline(always))]
pub fn load_pairs<S: Simd>(index: Int<S>, words: &[Word]) -> Int2<S> {
    let mut list = IndexList::<S, 1>::new(words, 0);
    list.push(index);
    // Reading each index back from memory is quicker than extracting it from a register.
    std::hint::black_box(&list.indices);
    list.load_pairs(0, 0)
}

/// Up to `N` vectors of indices into a table. If they are all found before any is used, the
/// processor can have many loads under way at once.
pub struct IndexList<'a, S: Simd, const N: usize> {
    words: &'a [Word],
    reach: usize,
    /// Each is at least `reach + 2` words from the table's end.
    indices: ArrayVec<S::u32s, N>,
}

impl<'a, S: Simd, const N: usize> IndexList<'a, S, N> {
    /// `reach` is the most that will be added to an index.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(words: &'a [Word], reach: usize) -> Self {
        assert!(words.len().saturating_sub(reach) >= 2);
        Self { words, reach, indices: ArrayVec::new() }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn push(&mut self, index: Int<S>) {
        self.indices.push(index.min((self.words.len() - self.reach - 2) as u32).0[0]);
    }

    /// The pairs that are `offset` words past one of the vectors of indices.
    #[cfg_attr(optimised, inline(always))]
    pub fn load_pairs(&self, vector: usize, offset: usize) -> Int2<S> {
        assert!(offset <= self.reach);
        let (indices, words) = (&self.indices[vector], self.words[offset..].as_ptr());
        macro_rules! pairs_from {
            ($first:expr) => {
                S::u64s::from_fn(
                    indices.token(),
                    #[inline(always)]
                    |lane| {
                        let at = indices.as_slice()[$first + lane] as usize;
                        // SAFETY: `push` has kept `at + reach + 2` within the table.
                        #[allow(unsafe_code, reason = "checking each lane would double the work")]
                        u64::from_le(unsafe { words.add(at).cast::<u64>().read_unaligned() })
                    },
                )
                .bitcast::<S::u32s>()
            };
        }
        Int(pairs_from!(0).deinterleave(pairs_from!(S::u64s::LEN)).into())
    }
}

#[test]
fn every_index_reads_a_pair_from_the_table() {
    use super::dispatch;
    let words = [7, 8, 9].map(u32::to_le_bytes);
    for level in crate::noise::bulk::tests::levels() {
        for (index, pair) in
            [(0, [7, 8]), (1, [8, 9]), (2, [8, 9]), (1 << 31, [8, 9]), (u32::MAX, [8, 9])]
        {
            let found =
                dispatch!(level, simd => load_pairs(Int::constant(simd, [index]), &words).lane(3));
            assert_eq!(found, pair, "{level:?}");
        }
    }
}
