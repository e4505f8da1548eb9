//! Scenes and cameras.

mod camera;
mod landscapes;
mod parts;
#[cfg(feature = "harness")]
pub mod showcases;

pub use camera::Camera;
pub use parts::{BUILT_IN, Scene, protect};
