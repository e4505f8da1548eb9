//! Noise from a surface set on a plane where every point has the same footprint.
//!
//! The band weights are then the same everywhere, so they are found once, and all that is left to do
//! at a point is a list of lookups.

mod blocks;
mod lookups;
mod points;
mod table;

pub use blocks::{BLOCK, Scatter};
pub use lookups::PlaneNoise;
