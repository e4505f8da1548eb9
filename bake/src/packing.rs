//! Where each triangle is in the texture, and whose each texel is.

use crate::triangle::FlatTriangle;
use crate::{Atlas, Padding};
use glam::{DVec2, UVec2, Vec2};
use std::iter::successors;

/// The owner of a texel that no lookup reads.
pub const NOBODY: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Packing {
    /// Never `Auto`.
    pub atlas: Atlas,
    pub padding: Padding,
    pub size: UVec2,
    /// For each triangle, its corners as glTF has them: v runs down the image.
    pub uvs: Vec<[Vec2; 3]>,
    /// For each texel, row by row, the triangle whose material it holds.
    pub owners: Vec<u32>,
    /// Whether the texture repeats along u and v; if not, it is clamped.
    pub repeats: [bool; 2],
    /// Texels that distant parts of the surface both read.
    pub seam_texels: usize,
    /// For the atlas `charts` only.
    pub blocks: Option<Blocks>,
}

/// Squares of texels, each of which belongs to one chart at most.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// In texels.
    pub side: usize,
    pub columns: usize,
    /// For each block, row by row, its chart or [`NOBODY`].
    pub charts: Vec<u32>,
    pub chart_count: usize,
}

impl Packing {
    /// Clamped, and with no owners yet.
    pub fn new(atlas: Atlas, padding: Padding, size: UVec2, uvs: Vec<[Vec2; 3]>) -> Self {
        let (owners, repeats) = (Vec::new(), [false; 2]);
        Self { atlas, padding, size, uvs, owners, repeats, seam_texels: 0, blocks: None }
    }

    pub fn texel_count(&self) -> usize {
        self.size.element_product() as usize
    }

    /// The chart whose block a texel is in, or [`NOBODY`].
    pub fn chart_at(&self, texel: usize) -> u32 {
        let Some(Blocks { side, columns, charts, .. }) = &self.blocks else { return NOBODY };
        let width = self.size.x as usize;
        let (x, y) = (texel % width / side, texel / width / side);
        charts.get(y * columns + x).filter(|_| x < *columns).copied().unwrap_or(NOBODY)
    }

    /// Whether a mipmap's texels average only what is close together on the surface. Between UV
    /// islands that holds as far as the space between them allows.
    pub fn allows_mipmaps(&self) -> bool {
        matches!(self.atlas, Atlas::Uv | Atlas::Charts | Atlas::Mip)
    }

    /// In texels.
    pub fn triangle(&self, triangle: usize) -> FlatTriangle {
        FlatTriangle(self.uvs[triangle].map(|uv| uv.as_dvec2() * self.size.as_dvec2()))
    }

    /// The texel that a lookup finds at `point`.
    pub fn texel_at(&self, point: DVec2) -> usize {
        let [x, y] = [0, 1].map(|axis| {
            let (place, size) = (point[axis].floor() as i64, i64::from(self.size[axis]));
            if self.repeats[axis] { place.rem_euclid(size) } else { place.clamp(0, size - 1) }
        });
        (y * i64::from(self.size.x) + x) as usize
    }

    /// A texel's centre, in the repeat of the texture that brings it nearest to `flat`.
    pub fn centre_near(&self, texel: usize, flat: &FlatTriangle) -> DVec2 {
        let width = self.size.x as usize;
        let centre = DVec2::new((texel % width) as f64, (texel / width) as f64) + 0.5;
        if self.repeats == [false; 2] {
            return centre;
        }
        let [low, high] = flat.bounds();
        let places = |axis: usize| {
            let size = f64::from(self.size[axis]);
            let (start, end) = (low[axis] - 1.0, high[axis] + 1.0);
            let repeat = if self.repeats[axis] { (start - centre[axis]) / size } else { 0.0 };
            successors(Some(centre[axis] + size * repeat.ceil()), move |place| {
                Some(place + size).filter(|&next| self.repeats[axis] && next <= end)
            })
        };
        let distance = |point: &DVec2| flat.nearest(*point).distance_squared(*point);
        places(0)
            .flat_map(|x| places(1).map(move |y| DVec2::new(x, y)))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(centre)
    }
}
