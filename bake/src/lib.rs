//! Bakes an [`anisonoise`] material into textures on a glTF, which any engine can draw.
//!
//! It needs no GPU and writes no files, so it suits a build script:
//!
//! ```
//! use anisonoise::{Mesh, Shading};
//! use anisonoise_bake::{Options, bake};
//!
//! // Or `anisonoise_mesh::load("statue.obj")?`.
//! let mesh = Mesh::new(vec![[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [0.0, 1.0, 0.0]], vec![[0, 1, 2]]);
//! let baked = bake(&mesh, &Shading::load("carrara")?, &Options::default().size(64))?;
//! assert!(baked.glb.starts_with(b"glTF"));
//! # Ok::<(), anisonoise::Error>(())
//! ```
//!
//! The method is from Carr and Hart, "Real-Time Procedural Solid Texturing": each triangle gets a
//! place in the texture and each texel a triangle, and the material is evaluated at every texel.

mod atlas;
mod choose;
mod geometry;
mod glb;
mod live;
mod maps;
mod options;
mod own_uvs;
mod packing;
mod report;
#[cfg(test)]
mod tests;
mod triangle;

pub use anisonoise::Error;
pub use maps::Map;
pub use options::{Atlas, Options, Padding};
pub use report::Report;

use anisonoise::{Mesh, Shading};
use geometry::BakedMesh;
use live::Live;
use options::{MAX_SIZE, MIN_SIZE};
use std::sync::Arc;

/// The result of a bake.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Baked {
    /// A GLB file with the mesh, in its own units, and the maps.
    pub glb: Vec<u8>,
    /// The maps by themselves.
    pub maps: Vec<Map>,
    /// Which layout was chosen, and how good it is.
    pub report: Report,
}

/// Bakes the material as an [`Object`](anisonoise::Object) puts it on the mesh.
///
/// An option that does not suit the mesh gives an [`Error::Setting`] with that option's name.
pub fn bake(mesh: &Mesh, shading: &Shading, options: &Options) -> Result<Baked, Error> {
    bake_with_progress(mesh, shading, options, || {})
}

/// The same, calling `row_done` once for each of the textures' rows, from any thread.
pub fn bake_with_progress(
    mesh: &Mesh,
    shading: &Shading,
    options: &Options,
    row_done: impl Fn() + Sync,
) -> Result<Baked, Error> {
    if !(MIN_SIZE..=MAX_SIZE).contains(&options.size) {
        return Err(Error::setting(
            "size",
            format!("must be from {MIN_SIZE} to {MAX_SIZE} texels a side, not {}", options.size),
        ));
    }
    let is_finished = mesh.fitted_from.is_some()
        && !mesh.normals.is_empty()
        && !mesh.uvs.is_empty()
        && !mesh.triangles.is_empty();
    let mesh = Arc::new(if is_finished { mesh.clone() } else { anisonoise_mesh::finish(mesh)? });
    mesh.validate()?;
    let (packing, reason) = choose::packing(&mesh, options)?;

    let geometry = BakedMesh::new(&mesh, &packing);
    let live = Live::new(&mesh, shading, options.time)?;
    let texels = maps::shade(&live, &packing, &geometry, row_done);
    let emission = shading.material().finish.emission;
    let maps = maps::encode(&texels, packing.size, emission > 0.0)?;
    let model = glb::BakedModel {
        geometry: &geometry,
        units: mesh.to_own_units(),
        packing: &packing,
        maps: &maps,
    };
    let glb = model.to_glb(&options.name, emission)?;
    Ok(Baked { glb, maps, report: Report::new(&mesh, &packing, reason) })
}
