//! The least and the most that some pixels hold.

use glam::Vec4;
use rayon::prelude::*;

/// Channel by channel.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub low: Vec4,
    pub high: Vec4,
}

impl Extent {
    pub const EMPTY: Self = Self { low: Vec4::INFINITY, high: Vec4::NEG_INFINITY };

    pub fn of(pixels: &[Vec4]) -> Self {
        let of_run = |run: &[Vec4]| {
            let finite = run.iter().filter(|pixel| pixel.is_finite());
            finite.fold(Self::EMPTY, |all, &pixel| all.union(Self { low: pixel, high: pixel }))
        };
        pixels.par_chunks(1 << 14).map(of_run).reduce(|| Self::EMPTY, Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}
