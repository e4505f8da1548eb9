//! The ways in to the twins: one point, a list of points, or a grid.

mod grid;
mod plane;
mod points;
#[cfg(test)]
pub mod tests;

pub use grid::{Grid, GridNoise};
pub use points::{Unfiltered, check_lengths};
