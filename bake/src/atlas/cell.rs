//! Two triangles in a rectangle of texels, with no seam between them or around them.
//!
//! The rectangle's diagonal divides its texels. Each triangle then keeps far enough inside its half
//! that no lookup on it reaches a texel of the other half, or of another cell.

use crate::Padding;
use crate::edges::Half;
use crate::packing::Packing;
use glam::{DVec2, UVec2, dvec2};

/// Texels of room for a GPU's rounding, which may keep only 8 bits of a texel's fraction.
const SLACK: f64 = 1.0 / 32.0;

/// Each triangle's apex goes in a right angle, and the edge that faces it on the diagonal.
pub type CellPair = (Half, Option<Half>);

/// The side of a cell whose triangles have legs of about one texel.
pub fn smallest_side(padding: Padding) -> u32 {
    (4.0 * padding.reach()) as u32
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Cell {
    pub corner: UVec2,
    pub size: UVec2,
}

impl Cell {
    /// Places the triangles, and gives them the cell's texels.
    pub fn fill(&self, (upper, lower): CellPair, packing: &mut Packing) {
        let corners = self.upper_corners(packing.padding);
        let turned = corners.map(|corner| self.size.as_dvec2() - corner);
        for (half, corners) in [(Some(upper), corners), (lower, turned)] {
            let Some(Half { triangle, apex }) = half else { continue };
            let uv = |corner: DVec2| (self.corner.as_dvec2() + corner) / packing.size.as_dvec2();
            packing.uvs[triangle] = corners.map(|corner| uv(corner).as_vec2());
            packing.uvs[triangle].rotate_right(apex);
        }

        let UVec2 { x: width, y: height } = self.size;
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let is_lower = (2 * x + 1) * height + (2 * y + 1) * width > 2 * width * height;
            let texel = (self.corner.y + y) * packing.size.x + self.corner.x + x;
            let owner = lower.filter(|_| is_lower).unwrap_or(upper);
            packing.owners[texel as usize] = owner.triangle as u32;
        }
    }

    /// From the right angle, counter-clockwise on the image, so that the texture is not mirrored.
    fn upper_corners(&self, padding: Padding) -> [DVec2; 3] {
        let (size, reach) = (self.size.as_dvec2(), padding.reach() + SLACK);
        // The next cell's texel centres are half a texel beyond the edge.
        let margin = reach - 0.5;
        // x/width + y/height is 1 on the diagonal, and a lookup adds at most `reach` to x and y.
        let legs = size * (1.0 - (margin + reach) * size.recip().element_sum());
        [DVec2::ZERO, dvec2(0.0, legs.y), dvec2(legs.x, 0.0)].map(|corner| corner + margin)
    }
}
