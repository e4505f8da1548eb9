//! What was baked, with Carr and Hart's two measures of an atlas.

use crate::packing::Packing;
use crate::triangle::SpaceTriangle;
use crate::{Atlas, Padding};
use anisonoise::Mesh;
use serde::Serialize;

/// What was baked. Its `Display` is for people.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Never `Auto`.
    pub atlas: Atlas,
    /// Why that one.
    pub reason: String,
    /// Texels along each side of the textures.
    pub size: u32,
    /// The lookup that shows no seams.
    pub padding: Padding,
    /// Whether the sampler uses mipmaps; if not, they are unsafe.
    pub mipmaps: bool,
    /// How many the mesh has.
    pub triangles: usize,
    /// The share of the texture that is inside a triangle.
    pub coverage: f64,
    /// The root mean square, over triangles, of texels per unit length. It is 1 if the whole
    /// texture is spread evenly over the surface.
    pub relative_scale: f64,
    /// Texels that two UV islands both read.
    pub seam_texels: usize,
}

impl Report {
    pub(super) fn new(mesh: &Mesh, packing: &Packing, reason: String) -> Self {
        let texels = f64::from(packing.size).powi(2);
        let (mut surface, mut coverage, mut densities, mut count) = (0.0, 0.0, 0.0, 0);
        for (triangle, face) in
            SpaceTriangle::all(mesh).enumerate().filter(|(_, face)| face.has_area())
        {
            let share = packing.triangle(triangle).signed_area().abs() / texels;
            surface += face.area();
            coverage += share;
            densities += share / face.area();
            count += 1;
        }
        Self {
            atlas: packing.atlas,
            reason,
            size: packing.size,
            padding: packing.padding,
            mipmaps: packing.allows_mipmaps(),
            triangles: mesh.triangles.len(),
            coverage,
            relative_scale: (surface * densities / f64::from(count.max(1))).sqrt(),
            seam_texels: packing.seam_texels,
        }
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let atlas = match self.atlas {
            Atlas::Auto | Atlas::Uv => "the mesh's own UVs",
            Atlas::Uniform => "a uniform atlas",
            Atlas::Area => "an area-weighted atlas",
            Atlas::Length => "a length-weighted atlas",
            Atlas::Mip => "a mipmappable atlas",
        };
        let lookup = if self.padding == Padding::Nearest { "nearest" } else { "bilinear" };
        let mipmaps = if self.mipmaps {
            "with mipmaps"
        } else {
            "without mipmaps (the atlas `mip` allows them)"
        };
        writeln!(f, "Layout          {atlas}, because {}", self.reason)?;
        writeln!(f, "Textures        {0}×{0}, for {lookup} lookup {mipmaps}", self.size)?;
        writeln!(f, "Triangles       {}", self.triangles)?;
        writeln!(f, "Coverage        {:.1}%", 100.0 * self.coverage)?;
        write!(f, "Relative scale  {:.2}", self.relative_scale)?;
        if self.seam_texels > 0 {
            let remedy = "where UV islands touch; the atlases `area` and `mip` have none";
            write!(f, "\nSeam texels     {}, {remedy}", self.seam_texels)?;
        }
        Ok(())
    }
}
