//! Noise on a regular grid of pixels.

use super::lanes::{BLOCK, ZERO};
use super::lookups::PlaneLookup;
use super::plane::{Plane, Scratch};
use crate::noise::surface::lookup::Address;
use crate::{Noise, Point};
use fearless_simd::{Level, Simd, dispatch};
use glam::{Mat2, Vec2, vec2};

/// Rows that go through one plane before the next is used, so that it stays in the cache.
const STRIP_ROWS: usize = 32;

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

    /// The point that a pixel samples.
    pub fn point(&self, x: usize, y: usize) -> Point {
        let uv = Vec2::from(self.uv) + self.steps() * (vec2(x as f32, y as f32) + 0.5);
        Point::plane(uv.into(), self.pixel_to_uv, self.surface_to_uv)
    }

    fn steps(&self) -> Mat2 {
        Mat2::from_cols_array_2d(&self.pixel_to_uv)
    }
}

#[derive(Clone, Debug)]
enum Strategy {
    Planes(Vec<Plane>),
    /// The weights are found once, but each lookup is made in full.
    Terms(Vec<PlaneLookup>),
    Samples,
}

/// A noise made ready for one grid, to fill any of its rows from any thread.
///
/// ```
/// use anisonoise::{Grid, Noise, Settings, TileSet};
/// use rayon::prelude::*;
///
/// let noise = Noise::new(&TileSet::compact(), &Settings::default())?;
/// let ready = noise.on_grid(&Grid::new(512, [[0.002, 0.0], [0.0, 0.002]]));
/// let mut heights = vec![0.0; 512 * 512];
/// heights.par_chunks_mut(512 * 64).enumerate().for_each(|(i, rows)| ready.fill(64 * i, rows));
/// assert!(heights.iter().any(|&height| height > 2.0));
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GridNoise<'a> {
    noise: &'a Noise,
    grid: Grid,
    level: Level,
    strategy: Strategy,
}

impl Noise {
    /// Fills `values` with the noise on a grid, row by row, on this thread.
    ///
    /// Periodic fractal noise is tens of times faster this way than by [`Self::sample`].
    pub fn fill(&self, grid: &Grid, values: &mut [f32]) {
        // Summing a texel's bands costs about as much as 1/64 of a full lookup.
        let worth_tables = 64 * values.len() > (self.texels.size as usize).pow(2);
        GridNoise::new(self, grid, Level::new(), worth_tables).fill(0, values);
    }

    /// Does the work that all of a grid's rows share.
    pub fn on_grid(&self, grid: &Grid) -> GridNoise<'_> {
        GridNoise::new(self, grid, Level::new(), true)
    }
}

impl<'a> GridNoise<'a> {
    pub(super) fn new(noise: &'a Noise, grid: &Grid, level: Level, tables: bool) -> Self {
        let strategy = match noise.lookups(&grid.point(0, 0)) {
            Some(lookups) if tables && noise.suits_tables() => {
                let plane =
                    |lookup| dispatch!(level, _ => Plane::new(&noise.texels, lookup, grid.steps()));
                Strategy::Planes(lookups.iter().map(plane).collect())
            }
            Some(lookups) => Strategy::Terms(lookups),
            None => Strategy::Samples,
        };
        Self { noise, grid: Grid { width: grid.width.max(1), ..*grid }, level, strategy }
    }

    /// Fills `values` with the rows from `first_row` on.
    pub fn fill(&self, first_row: usize, values: &mut [f32]) {
        let Self { noise, grid, .. } = self;
        let mut each = |value: &dyn Fn(usize, usize) -> f32| {
            for (y, row) in (first_row..).zip(values.chunks_mut(grid.width)) {
                row.iter_mut().enumerate().for_each(|(x, pixel)| *pixel = value(x, y));
            }
        };
        match &self.strategy {
            Strategy::Samples => each(&|x, y| noise.sample(&grid.point(x, y)).value),
            Strategy::Terms(lookups) => each(&|x, y| {
                let uv = grid.steps() * vec2(x as f32, y as f32);
                let lookup = |lookup: &PlaneLookup| -> f32 {
                    let address = Address {
                        place: lookup.address.place + lookup.uv_to_tiles * uv,
                        ..lookup.address
                    };
                    lookup.taps.iter().map(|tap| noise.cover(&address, tap).x).sum()
                };
                lookups.iter().map(lookup).sum()
            }),
            Strategy::Planes(planes) => {
                dispatch!(self.level, simd => sum_planes(simd, planes, grid.width, first_row, values));
            }
        }
    }
}

#[inline(always)]
fn sum_planes<S: Simd>(
    simd: S,
    planes: &[Plane],
    width: usize,
    first_row: usize,
    values: &mut [f32],
) {
    let mut scratch = Scratch::ZERO;
    for (top, strip) in
        (first_row..).step_by(STRIP_ROWS).zip(values.chunks_mut(width.saturating_mul(STRIP_ROWS)))
    {
        for left in (0..width.min(strip.len())).step_by(BLOCK) {
            let mut sums = [ZERO; STRIP_ROWS];
            for plane in planes {
                plane.add(
                    simd,
                    [left as u64, top as u64],
                    &mut scratch,
                    &mut sums[..strip.len().div_ceil(width)],
                );
            }
            for (row, sums) in strip.chunks_mut(width).zip(&sums) {
                let pixels = row.get_mut(left..).unwrap_or_default();
                let count = pixels.len().min(BLOCK);
                pixels[..count].copy_from_slice(&sums.as_flattened()[..count]);
            }
        }
    }
}
