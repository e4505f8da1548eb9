//! What was baked, and measures of its layout.

use crate::packing::Packing;
use crate::triangle::SpaceTriangle;
use crate::{Atlas, Padding};
use anisonoise::Mesh;
use serde::Serialize;

/// What was baked. Its `Display` is for people, and leaves out the notes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Never `Auto`.
    pub atlas: Atlas,
    /// Why that one.
    pub reason: String,
    /// Texels along the textures' longer side.
    pub size: u32,
    /// In texels.
    pub width: u32,
    /// In texels.
    pub height: u32,
    /// The lookup that shows no seams.
    pub padding: Padding,
    /// Whether the sampler uses mipmaps; if not, they are unsafe.
    pub mipmaps: bool,
    /// How many were baked.
    pub triangles: usize,
    /// For the atlas `charts`, how many there are.
    pub charts: Option<usize>,
    /// For the atlas `charts`, the side of the squares of texels that no two charts share.
    pub block: Option<usize>,
    /// The share of the texture that is inside a triangle.
    pub coverage: f64,
    /// The root mean square, over triangles, of texels per unit length. It is 1 if the whole
    /// texture is spread evenly over the surface.
    pub relative_scale: f64,
    /// How many times longer than wide a texel is on the surface, averaged over its area. It is 1 if
    /// texels are equally dense in all directions.
    pub stretch: f64,
    /// The share of the variance in the material's colour that the texels are fine enough to keep.
    pub detail: f64,
    /// Texels that two UV islands both read.
    pub seam_texels: usize,
    /// What a user should be told: what could not be kept, or will not look right.
    pub notes: Vec<String>,
}

/// How a packing spreads its texels over the surface.
pub struct Spread {
    coverage: f64,
    relative_scale: f64,
    stretch: f64,
    /// A texel's longer side on the surface, averaged over its area. It is 1 for square texels that
    /// share out the whole texture evenly.
    pub coarseness: f64,
}

impl Spread {
    pub fn of(mesh: &Mesh, packing: &Packing) -> Self {
        let texels = packing.texel_count() as f64;
        let (mut surface, mut coverage, mut densities, mut count) = (0.0, 0.0, 0.0, 0);
        let (mut ratios, mut lengths) = (0.0, 0.0);
        for (triangle, face) in SpaceTriangle::all(mesh).enumerate() {
            let flat = packing.triangle(triangle);
            if face.has_area() && flat.has_area() {
                let (area, share) = (face.area(), flat.signed_area().abs() / texels);
                let [longest, shortest] = face.step_lengths(&flat);
                surface += area;
                coverage += share;
                densities += share / area;
                ratios += area * longest / shortest;
                lengths += area * longest;
                count += 1;
            }
        }
        let surface = surface.max(f64::MIN_POSITIVE);
        Self {
            coverage,
            relative_scale: (surface * densities / f64::from(count.max(1))).sqrt(),
            stretch: (ratios / surface).max(1.0),
            coarseness: lengths / surface / (surface / texels).sqrt(),
        }
    }
}

impl Report {
    pub(super) fn new(mesh: &Mesh, packing: &Packing, reason: String, detail: f64) -> Self {
        let Spread { coverage, relative_scale, stretch, .. } = Spread::of(mesh, packing);
        Self {
            atlas: packing.atlas,
            reason,
            size: packing.size.max_element(),
            width: packing.size.x,
            height: packing.size.y,
            padding: packing.padding,
            mipmaps: packing.allows_mipmaps(),
            triangles: mesh.triangles.len(),
            charts: packing.blocks.as_ref().map(|blocks| blocks.chart_count),
            block: packing.blocks.as_ref().map(|blocks| blocks.side),
            coverage,
            relative_scale,
            stretch,
            detail,
            seam_texels: packing.seam_texels,
            notes: Vec::new(),
        }
    }
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let atlas = match self.atlas {
            Atlas::Auto | Atlas::Uv => "the mesh's own UVs",
            Atlas::Charts => "new charts",
            Atlas::Uniform => "a uniform atlas",
            Atlas::Area => "an area-weighted atlas",
            Atlas::Length => "a length-weighted atlas",
            Atlas::Mip => "a mipmappable atlas",
        };
        let lookup = if self.padding == Padding::Nearest { "nearest" } else { "bilinear" };
        let mipmaps = if self.mipmaps {
            "with mipmaps"
        } else {
            "without mipmaps (the atlases `charts` and `mip` allow them)"
        };
        writeln!(f, "Layout          {atlas}, because {}", self.reason)?;
        let Self { width, height, .. } = self;
        writeln!(f, "Textures        {width}×{height}, for {lookup} lookup {mipmaps}")?;
        writeln!(f, "Triangles       {}", self.triangles)?;
        if let (Some(charts), Some(block)) = (self.charts, self.block) {
            writeln!(
                f,
                "Charts          {charts}, which share no block of {block}×{block} texels"
            )?;
        }
        writeln!(f, "Coverage        {:.1}%", 100.0 * self.coverage)?;
        writeln!(f, "Relative scale  {:.2}", self.relative_scale)?;
        writeln!(f, "Stretch         {:.2} (1 is square texels)", self.stretch)?;
        write!(f, "Detail kept     {:.0}%", 100.0 * self.detail)?;
        if self.seam_texels > 0 {
            write!(f, "\nSeam texels     {}, where UV islands touch", self.seam_texels)?;
        }
        Ok(())
    }
}
