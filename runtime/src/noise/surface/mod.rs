//! Noise from a surface set: the twins of the shaders in `surface/`.

pub mod basis;
pub mod chart;
mod levels;
pub mod lookup;
mod sum;
pub mod vertex_weights;
mod warp;
pub mod weights;
