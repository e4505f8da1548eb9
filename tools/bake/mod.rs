//! Bakes a material into textures on a glTF.
//!
//! Carr and Hart, "Real-Time Procedural Solid Texturing". A [`Layout`] gives each triangle a place
//! in the texture and each texel a triangle; the material is then evaluated at every texel.

mod atlas;
mod geometry;
mod glb;
mod layout;
mod live;
mod maps;
mod own_uvs;
mod report;
#[cfg(test)]
mod tests;
mod triangle;

pub use report::Report;

use crate::assets::Look;
use crate::output;
use crate::scene::Mesh;
use anyhow::{Result, ensure};
use geometry::Geometry;
use layout::Layout;
use live::Live;
use serde::Serialize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MIN_SIZE: u32 = 4;
/// WebGPU's default limit on a texture's side.
const MAX_SIZE: u32 = 8192;

/// Where the triangles go in the textures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Atlas {
    /// The mesh's own UVs if they are one-to-one, else `area`
    #[default]
    Auto,
    /// The mesh's own UVs
    Uv,
    /// The same number of texels for each triangle
    Uniform,
    /// Texels in proportion to a triangle's area
    Area,
    /// Texels by a triangle's longest edge, which suits slivers
    Length,
    /// Neighbours stay together, so that mipmaps work
    Mip,
}

/// The lookup that must show no seams.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Padding {
    /// Uses the most texels, and shows them as blocks when magnified
    Nearest,
    /// What engines do unless told otherwise
    #[default]
    Bilinear,
}

impl Padding {
    /// A lookup reads the texels whose centres are this near along both axes.
    fn reach(self) -> f64 {
        match self {
            Self::Nearest => 0.5,
            Self::Bilinear => 1.0,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Texels along each side of the textures.
    pub size: u32,
    pub atlas: Atlas,
    pub padding: Padding,
    /// The moment of an animated material, in seconds.
    pub time: f64,
    /// A folder for copies of the textures.
    pub maps: Option<PathBuf>,
    /// Whether the mesh's v runs up an image, as OBJ's does, and not down as glTF's does. It decides
    /// which way up the textures must be to fit the original file.
    pub v_points_up: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            size: 2048,
            atlas: Atlas::default(),
            padding: Padding::default(),
            time: 0.0,
            maps: None,
            v_points_up: false,
        }
    }
}

/// Writes `mesh`, textured with `look`, as a GLB file.
pub fn bake_to_file(
    mesh: &Arc<Mesh>,
    look: &Look,
    options: &Options,
    path: &Path,
) -> Result<Report> {
    ensure!(
        (MIN_SIZE..=MAX_SIZE).contains(&options.size),
        "--size: textures must be from {MIN_SIZE} to {MAX_SIZE} texels a side"
    );
    ensure!(
        output::extension(path) == "glb",
        "cannot write {}: a baked mesh's name must end in .glb",
        path.display()
    );
    let (layout, reason) = Layout::choose(mesh, options)?;
    output::prepare(path)?;
    if let Some(folder) = &options.maps {
        output::create_folder(folder)?;
    }

    let geometry = Geometry::new(mesh, &layout);
    let live = Live::new(mesh, look, options.time)?;
    let texels = maps::shade(&live, &layout, &geometry);
    let maps = maps::encode(&texels, layout.size, look.material.finish.emission > 0.0)?;
    let model = glb::Model { geometry: &geometry, frame: mesh.frame, layout: &layout, maps: &maps };
    model.save(look.material.finish.emission, path)?;

    let mut files = vec![path.to_owned()];
    if let Some(folder) = &options.maps {
        for map in &maps {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{}.png", map.name));
            let path = folder.join(name);
            output::write(&path, &map.png)?;
            files.push(path);
        }
    }
    Ok(Report::new(mesh, &layout, reason, &files))
}
