//! Noise from a surface set: the twins of the shaders in `surface/`.

pub mod basis;
pub mod chart;
pub mod fetch;
mod levels;
pub mod lookup;
pub mod sum;
pub mod vertex_weights;
pub mod warp;
pub mod weights;
