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
        let finite = pixels.par_iter().filter(|pixel| pixel.is_finite());
        finite.map(|&pixel| Self { low: pixel, high: pixel }).reduce(|| Self::EMPTY, Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}
