//! A mesh, with the rest of its file.

use std::path::Path;
use std::sync::Arc;

use anisonoise::{Error, Mesh};

use crate::gltf::{Gltf, Request};
use crate::read;

/// A mesh, and what else its file holds. `anisonoise-bake` takes one, so that it can keep a glTF's
/// nodes, skins, animations and materials. Make one from any other mesh with `into`.
pub struct MeshFile {
    mesh: Arc<Mesh>,
    gltf: Option<Gltf>,
    left_out: Vec<&'static str>,
}

impl MeshFile {
    /// Reads a file as [`load`](crate::load) does, and also a glTF's images and other data.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path.as_ref(), None)
    }

    /// The same, with one UV set for every primitive.
    pub fn open_uv_set(path: impl AsRef<Path>, uv_set: u32) -> Result<Self, Error> {
        Self::open_with(path.as_ref(), Some(uv_set))
    }

    fn open_with(path: &Path, uv_set: Option<u32>) -> Result<Self, Error> {
        let (mesh, rest) = read::open(path, Request { uv_set, keeps_document: true })?;
        Ok(Self { mesh: mesh.into(), gltf: rest.gltf, left_out: rest.left_out })
    }

    /// All the triangles that the file shows.
    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.mesh
    }

    #[doc(hidden)] // For `anisonoise-bake`. It is not stable.
    pub fn gltf(&self) -> Option<&Gltf> {
        self.gltf.as_ref()
    }

    /// What the file has that this does not, such as "vertex colours".
    #[doc(hidden)] // Likewise.
    pub fn left_out(&self) -> impl Iterator<Item = &'static str> {
        self.left_out.iter().copied()
    }
}

impl From<Arc<Mesh>> for MeshFile {
    fn from(mesh: Arc<Mesh>) -> Self {
        Self { mesh, gltf: None, left_out: Vec::new() }
    }
}

impl From<Mesh> for MeshFile {
    fn from(mesh: Mesh) -> Self {
        Arc::new(mesh).into()
    }
}

impl std::fmt::Debug for MeshFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("MeshFile").field("mesh", &self.mesh).finish_non_exhaustive()
    }
}
