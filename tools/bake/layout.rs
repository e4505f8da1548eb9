//! Where each triangle is in the texture, and whose each texel is.

use super::triangle::Chart;
use super::{Atlas, Options, Padding, atlas, own_uvs};
use crate::scene::Mesh;
use anyhow::{Result, bail};
use glam::{DVec2, Vec2};
use std::iter::successors;

/// The owner of a texel that no lookup reads.
pub const NOBODY: u32 = u32::MAX;

/// What replaces a mesh's own UVs.
const FALLBACK: Atlas = Atlas::Area;

/// Islands whose corners touch share a few texels at any size. More than one for this many along
/// the texture's side is a seam, and worth losing the UVs for.
const STRAY_TEXELS_APART: u32 = 8;

#[derive(Clone, Debug)]
pub struct Layout {
    /// Never `Auto`.
    pub atlas: Atlas,
    pub padding: Padding,
    pub size: u32,
    /// For each triangle, its corners as glTF has them: v runs down the image.
    pub uvs: Vec<[Vec2; 3]>,
    /// For each texel, row by row, the triangle whose material it holds.
    pub owners: Vec<u32>,
    /// Whether the texture repeats along u and v; if not, it is clamped.
    pub repeats: [bool; 2],
    /// Texels that distant parts of the surface both read.
    pub seam_texels: usize,
}

impl Layout {
    /// The layout that `options` ask for, and why it is that one.
    pub fn choose(mesh: &Mesh, options: &Options) -> Result<(Self, String)> {
        let atlas = |kind| atlas::lay_out(mesh, kind, options.size, options.padding);
        if !matches!(options.atlas, Atlas::Auto | Atlas::Uv) {
            return Ok((atlas(options.atlas)?, "it was asked for".into()));
        }
        match own_uvs::lay_out(mesh, options) {
            Err(flaw) if options.atlas == Atlas::Uv => {
                bail!("--atlas uv: {flaw}; unwrap the mesh, or leave the flag out to get an atlas")
            }
            Err(flaw) => Ok((atlas(FALLBACK)?, flaw.to_string())),
            Ok((own, reason)) => {
                if own.seam_texels > (options.size / STRAY_TEXELS_APART) as usize
                    && options.atlas == Atlas::Auto
                    && let Ok(layout) = atlas(FALLBACK)
                {
                    let reason = "the mesh's UV islands are so close at this size that they would \
                                  show seams (--atlas uv keeps them)";
                    return Ok((layout, reason.into()));
                }
                Ok((own, reason.into()))
            }
        }
    }

    /// Whether a mipmap's texels average only what is close together on the surface. Between UV
    /// islands that holds as far as the space between them allows.
    pub fn allows_mipmaps(&self) -> bool {
        matches!(self.atlas, Atlas::Uv | Atlas::Mip)
    }

    /// In texels.
    pub fn chart(&self, triangle: usize) -> Chart {
        Chart(self.uvs[triangle].map(|uv| uv.as_dvec2() * f64::from(self.size)))
    }

    /// The texel that a lookup finds at `point`.
    pub fn texel_at(&self, point: DVec2) -> usize {
        let size = i64::from(self.size);
        let [x, y] = [0, 1].map(|axis| {
            let place = point[axis].floor() as i64;
            if self.repeats[axis] { place.rem_euclid(size) } else { place.clamp(0, size - 1) }
        });
        (y * size + x) as usize
    }

    /// A texel's centre, in the repeat of the texture that brings it nearest to `chart`.
    pub fn centre_near(&self, texel: usize, chart: &Chart) -> DVec2 {
        let side = self.size as usize;
        let centre = DVec2::new((texel % side) as f64, (texel / side) as f64) + 0.5;
        let ([low, high], size) = (chart.bounds(), f64::from(self.size));
        let places = |axis: usize| {
            let (start, end) = (low[axis] - 1.0, high[axis] + 1.0);
            let repeat = if self.repeats[axis] { (start - centre[axis]) / size } else { 0.0 };
            successors(Some(centre[axis] + size * repeat.ceil()), move |place| {
                Some(place + size).filter(|&next| self.repeats[axis] && next <= end)
            })
        };
        let distance = |point: &DVec2| chart.nearest(*point).distance_squared(*point);
        places(0)
            .flat_map(|x| places(1).map(move |y| DVec2::new(x, y)))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(centre)
    }
}
