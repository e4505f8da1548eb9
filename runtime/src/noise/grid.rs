//! Noise on a regular grid of pixels.

use crate::{Noise, Point};
use glam::{Mat2, Vec2, vec2};

/// Rows of pixels on a plane. Pixel (x, y) samples `uv + pixel_to_uv · (x + ½, y + ½)`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// Pixels in a row.
    pub width: usize,
    /// The UV of the first pixel's corner.
    pub uv: [f32; 2],
    /// The change in UV over a pixel in x, and in y.
    pub pixel_to_uv: [[f32; 2]; 2],
    /// The distortion to undo: the change in UV over a surface unit in x, and in y.
    pub surface_to_uv: [[f32; 2]; 2],
}

impl Grid {
    /// An undistorted grid that starts at UV zero.
    pub fn new(width: usize, pixel_to_uv: [[f32; 2]; 2]) -> Self {
        Self { width, uv: [0.0; 2], pixel_to_uv, surface_to_uv: [[1.0, 0.0], [0.0, 1.0]] }
    }

    /// The rest of the grid after `y` rows, for sharing it out between threads.
    pub fn skip_rows(&self, y: usize) -> Self {
        Self {
            uv: (Vec2::from(self.uv) + y as f32 * Vec2::from(self.pixel_to_uv[1])).into(),
            ..*self
        }
    }

    /// The point that a pixel samples.
    pub fn point(&self, x: usize, y: usize) -> Point {
        let offset = Mat2::from_cols_array_2d(&self.pixel_to_uv) * (vec2(x as f32, y as f32) + 0.5);
        Point::plane((Vec2::from(self.uv) + offset).into(), self.pixel_to_uv, self.surface_to_uv)
    }
}

impl Noise {
    /// Fills `values` with the noise on a grid, row by row.
    pub fn fill(&self, grid: &Grid, values: &mut [f32]) {
        for (y, row) in values.chunks_mut(grid.width.max(1)).enumerate() {
            for (x, value) in row.iter_mut().enumerate() {
                *value = self.sample(&grid.point(x, y)).value;
            }
        }
    }
}
