//! Bakes an [`anisonoise`] material into textures on a glTF, which any engine can draw.
//!
//! It needs no GPU and writes no files, so it suits a build script:
//!
//! ```
//! use anisonoise::{Mesh, Shading};
//! use anisonoise_bake::{MeshFile, Options, bake};
//!
//! // Or `MeshFile::open("fox.glb")?`, which keeps a glTF's nodes, skins and animations.
//! let corners = vec![[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
//! let model = MeshFile::from(Mesh::new(corners, vec![[0, 1, 2]]));
//! let baked = bake(&model, &Shading::load("carrara")?, &Options::default().size(64, 64))?;
//! assert!(baked.glb.starts_with(b"glTF"));
//! baked.report.notes.iter().for_each(|note| println!("cargo::warning={note}"));
//! # Ok::<(), anisonoise::Error>(())
//! ```
//!
//! The method is from Carr and Hart, "Real-Time Procedural Solid Texturing": each triangle gets a
//! place in the texture and each texel a triangle, and the material is evaluated at every texel.

mod atlas;
mod charts;
mod choose;
mod claims;
mod detail;
mod dress;
mod edges;
mod flood;
mod geometry;
mod glb;
#[cfg(feature = "gpu")]
mod gpu;
mod graft;
mod live;
mod maps;
mod options;
mod own_uvs;
mod packing;
mod report;
mod size;
#[cfg(test)]
mod tests;
mod texels;
mod triangle;

pub use anisonoise::Error;
pub use anisonoise_mesh::MeshFile;
pub use maps::Map;
pub use options::{Atlas, Options, Padding};
pub use report::Report;

use anisonoise::{Mesh, Shading};
use detail::Detail;
use dress::Wardrobe;
use geometry::BakedMesh;
use graft::Selection;
use live::{Live, Site};
use packing::Packing;
use rayon::prelude::*;
use std::sync::Arc;
use texels::Texel;

/// The result of a bake.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Baked {
    /// A GLB file with the model, in its own units, and the maps.
    pub glb: Vec<u8>,
    /// The maps by themselves.
    pub maps: Vec<Map>,
    /// Which layout was chosen, how good it is, and what could not be kept.
    pub report: Report,
}

/// Bakes the material as an [`Object`](anisonoise::Object) puts it on the model's mesh.
///
/// An option that does not suit the model gives an [`Error::Setting`] with that option's name.
pub fn bake(model: &MeshFile, shading: &Shading, options: &Options) -> Result<Baked, Error> {
    bake_with_progress(model, shading, options, |_| {})
}

/// The same, telling `done` how many more of the textures' width × height texels are finished.
pub fn bake_with_progress(
    model: &MeshFile,
    shading: &Shading,
    options: &Options,
    done: impl FnMut(usize),
) -> Result<Baked, Error> {
    size::check(options.size.into())?;
    let whole = finished(model.mesh())?;
    let selection = model.gltf().map(|gltf| Selection::new(gltf, &options.only)).transpose()?;
    let chosen: Vec<usize> = match &selection {
        Some(selection) => selection.triangles().collect(),
        None if options.only.is_empty() => (0..whole.triangles.len()).collect(),
        None => return Err(Error::setting("only", "needs a glTF, whose parts have names")),
    };
    let mut mesh = Mesh::clone(&whole);
    mesh.triangles = chosen.iter().map(|&triangle| whole.triangles[triangle]).collect();

    let (packing, reason) = choose::packing(&mesh, options)?;
    let geometry = BakedMesh::new(&mesh, &packing);
    let live = Live::new(&whole, chosen, shading, options.time)?;
    let texels = paint(&live, &packing, &geometry, options, done)?;
    let emission = shading.material().finish.emission;
    let maps = maps::encode(&texels, packing.size, emission > 0.0)?;

    let detail = Detail::new(&mesh, &packing, &live);
    let mut report = Report::new(&mesh, &packing, reason, detail.kept(packing.size));
    report.notes.extend(detail.advice(report.detail).or_else(|| blankness(&texels)));
    report.notes.extend(model.left_out().map(|lost| format!("the file's {lost} are not kept")));
    let wardrobe = Wardrobe { name: &options.name, packing: &packing, maps: &maps, emission };
    let glb = match &selection {
        Some(selection) => graft::write(selection, &geometry, &wardrobe, &mut report.notes)?,
        None => glb::write(&geometry, mesh.to_own_units(), &wardrobe)?,
    };
    Ok(Baked { glb, maps, report })
}

/// Fitted, and with normals and UVs, as a mesh from a file is.
fn finished(mesh: &Arc<Mesh>) -> Result<Arc<Mesh>, Error> {
    mesh.validate()?;
    let is_finished = mesh.fitted_from.is_some()
        && !mesh.normals.is_empty()
        && !mesh.uvs.is_empty()
        && !mesh.triangles.is_empty();
    Ok(if is_finished { mesh.clone() } else { anisonoise_mesh::finish(mesh)?.into() })
}

#[cfg_attr(not(feature = "gpu"), expect(unused_variables))]
fn paint(
    live: &Live,
    packing: &Packing,
    geometry: &BakedMesh,
    options: &Options,
    done: impl FnMut(usize),
) -> Result<Vec<Texel>, Error> {
    #[cfg(feature = "gpu")]
    let gpu = options.gpu.as_ref().map(|(device, queue)| gpu::GpuShader::new(live, device, queue));
    let evaluate = |sites: &[Site]| {
        #[cfg(feature = "gpu")]
        if let Some(gpu) = &gpu {
            return gpu.shade(sites);
        }
        Ok(sites.par_chunks(256).map(|sites| live.shade(sites)).collect::<Vec<_>>().concat())
    };
    let mut texels = texels::shade(live, packing, geometry, evaluate, done)?;
    flood::flood(&mut texels, packing);
    Ok(texels)
}

/// A note, if the maps show nothing.
fn blankness(texels: &[Texel]) -> Option<String> {
    let channels = |texel: &Texel| texel.color.into_iter().chain(texel.normal);
    let is_alike =
        |texel| channels(texel).zip(channels(&texels[0])).all(|(a, b)| a.abs_diff(b) <= 2);
    let note = "the maps are one flat colour; if the material should have a pattern, it is too \
                large for this model, so raise the frequency";
    texels.iter().all(is_alike).then(|| note.into())
}
