//! Meshes, cameras, and what is drawn on them.

mod camera;
mod landscapes;
pub mod mesh;
mod object;
mod read;
mod refine;
pub mod shapes;
mod stage;

pub use camera::Camera;
pub use mesh::Mesh;
pub use object::Object;
pub use read::load;
pub use stage::{BUILT_IN, Scene};
