//! Reads OBJ, glTF, GLB, STL and PLY files as meshes for [`anisonoise`].
//!
//! ```no_run
//! use anisonoise::{Object, Shading};
//!
//! let mesh = anisonoise_mesh::load("statue.glb")?;
//! let statue = Object::new(mesh, &Shading::load("carrara")?)?;
//! # Ok::<(), anisonoise::Error>(())
//! ```
//!
//! A file gives one mesh: every instance in its default scene, in its default pose. The mesh is
//! [fitted](Mesh::fitted_from) to the unit sphere, and has a normal and a UV at every vertex.
//!
//! Missing normals follow the format: flat in glTF and STL, and by smoothing group in OBJ. In PLY,
//! and in OBJ without groups, they are smooth except across creases.

// Each reader produces a `Soup` in the file's units; fitting, welding and normals are common to all.
mod extent;
mod file;
mod gltf;
mod limits;
mod mesh_file;
mod messages;
mod normals;
mod obj;
mod ply;
mod polygon;
mod read;
#[doc(hidden)] // The command's built-in scenes. They are not stable.
pub mod shapes;
mod soup;
mod stl;
#[cfg(test)]
mod tests;
mod text;
mod weld;

use std::path::Path;

pub use anisonoise::{Bounds, Error, Mesh};
#[doc(hidden)] // For `anisonoise-bake` and the command. They are not stable.
pub use gltf::{GlbWriter, Gltf, GltfEdit, Part, linked_files};
pub use mesh_file::MeshFile;

/// Reads a file, whose format is known by its content. A glTF primitive gets the UV set that its
/// material's main texture uses, or else set 0.
pub fn load(path: impl AsRef<Path>) -> Result<Mesh, Error> {
    open(path.as_ref(), None)
}

/// The same, with one UV set for every primitive.
pub fn load_uv_set(path: impl AsRef<Path>, uv_set: u32) -> Result<Mesh, Error> {
    open(path.as_ref(), Some(uv_set))
}

/// What [`load`] gives for a file with these triangles: fitted, with equal vertices merged, and with
/// normals that are smooth except across creases if it had none. Triangles keep their order.
pub fn finish(mesh: &Mesh) -> Result<Mesh, Error> {
    mesh.validate()?;
    weld::into_mesh(soup::Soup::of(mesh))
}

fn open(path: &Path, uv_set: Option<u32>) -> Result<Mesh, Error> {
    Ok(read::open(path, gltf::Request { uv_set, keeps_document: false })?.0)
}
