//! Scenes and cameras.

mod camera;
mod landscapes;
mod parts;

pub use camera::Camera;
pub use parts::{BUILT_IN, Scene, protect};
