//! Numbers that have one value in each lane of the processor's vectors: 4, 8 or 16 points at once.
//!
//! The CPU twins are written with these much as the shaders are written with WGSL's types, and they
//! branch as a GPU does. A branch is taken if any lane needs it, and a mask then keeps its result
//! out of the other lanes. Those still run it, so they must be given finite numbers.
//!
//! A function that does arithmetic on lanes needs one of two attributes, or each operation becomes a
//! call. `#[simd]` compiles it for each instruction set. `#[inline(always)]` makes it part of a
//! caller that has that, and suits small functions and closures. Never give both: it would not be
//! inlined. The operators here are inlined only in an optimised build; `build.rs` says why.

mod forms;
mod functions;
mod gather;
mod records;
mod vector;

pub use fearless_simd::{ExtractToken, Level, Simd, dispatch};
pub use fearless_simd_macros::simd;
pub use forms::*;
pub use functions::*;
pub use gather::{IndexList, Word, load_pairs};
pub use records::{LaneFrame, LanePoint, LaneSample};
pub use vector::{Int, Int2, Mask, Real, Real2, Real3, Real4, lane_count};

use std::sync::LazyLock;

/// The instruction set with the most lanes, for many points.
pub fn widest() -> Level {
    static LEVEL: LazyLock<Level> = LazyLock::new(Level::new);
    *LEVEL
}

/// One with four lanes, for one point. Idle lanes would still cost their texel loads.
#[inline]
pub fn narrowest() -> Level {
    static LEVEL: LazyLock<Level> = LazyLock::new(|| {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(level) = widest().as_sse4_2() {
            return Level::Sse4_2(level);
        }
        widest()
    });
    *LEVEL
}
