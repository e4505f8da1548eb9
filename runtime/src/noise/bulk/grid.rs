//! Noise on a regular grid of pixels.

use super::plane::{BLOCK, PlaneNoise, Scatter};
use crate::lanes::{self, LanePoint, LaneSample, Real, Real2, Simd, dispatch, lane_count, simd};
use crate::maths::{self, Pair};
use crate::noise::Needs;
use crate::{Noise, Point, Sample};
use glam::{Mat2, Vec2, Vec3, dvec2, vec2};
use std::ops::Range;

/// A block of pixels has up to this many rows. Its vectors run down its columns.
const BLOCK_ROWS: usize = 16;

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
    /// The first pixel's, whose footprint and frame all the others share.
    first: Point,
    uv_to_position: Pair,
    plane: Option<PlaneNoise>,
}

impl Noise {
    /// Fills `values` with the noise on a grid, row by row, on this thread. It is the quickest way to
    /// get many values.
    pub fn fill(&self, grid: &Grid, values: &mut [f32]) {
        GridNoise::new(self, grid, grid.point(0, 0), Some(values.len())).fill(0, values);
    }

    /// Does the work that all of a grid's rows share.
    pub fn on_grid(&self, grid: &Grid) -> GridNoise<'_> {
        GridNoise::new(self, grid, grid.point(0, 0), Some(usize::MAX))
    }
}

/// Up to [`BLOCK`] vectors of pixels, and their noise.
pub struct PixelBlock<S: Simd> {
    /// The column and the row of its first pixel.
    corner: [usize; 2],
    /// Of each vector's pixels from there.
    offsets: [Real2<S>; BLOCK],
    /// Where each vector is among the pixels that are being filled. It is empty beyond their edge.
    pub ranges: arrayvec::ArrayVec<Range<usize>, BLOCK>,
    pub samples: [LaneSample<S>; BLOCK],
    pub at: LanePoint<S>,
}

impl<S: Simd> PixelBlock<S> {
    #[simd]
    fn store_values(&self, _simd: S, values: &mut [f32]) {
        for (range, sample) in self.ranges.iter().zip(&self.samples) {
            sample.value.store(&mut values[range.clone()]);
        }
    }
}

impl<'a> GridNoise<'a> {
    /// `first` may be steered. Without a number of `pixels` to expect, nothing is worked out.
    pub(crate) fn new(noise: &'a Noise, grid: &Grid, first: Point, pixels: Option<usize>) -> Self {
        if pixels.is_some() {
            noise.prepare_for_values();
        }
        let surface_to_uv = Mat2::from_cols_array_2d(&grid.surface_to_uv);
        Self {
            noise,
            grid: Grid { width: grid.width.max(1), ..*grid },
            first,
            uv_to_position: maths::compose(
                [Vec3::X, Vec3::Y],
                maths::inverse_or_zero(surface_to_uv),
            ),
            plane: pixels.and_then(|pixels| {
                Some(PlaneNoise::new(noise, &first)?.summed_for(noise, pixels).into_owned())
            }),
        }
    }

    /// Fills `values` with the rows from `first_row` on.
    pub fn fill(&self, first_row: usize, values: &mut [f32]) {
        dispatch!(self.noise.level, simd => self.visit_blocks(simd, first_row, values.len(), &mut |block| {
            self.sample_block(simd, block, self.needs_for_values());
            block.store_values(simd, values);
        }));
    }

    /// The same with whole samples, for a [gradient](field@crate::Settings::gradient) or a variance.
    pub fn fill_samples(&self, first_row: usize, samples: &mut [Sample]) {
        dispatch!(self.noise.level, simd => self.visit_blocks(simd, first_row, samples.len(), &mut |block| {
            self.sample_block(simd, block, self.noise.needs_all());
            for (range, sample) in block.ranges.iter().zip(&block.samples) {
                sample.store(&mut samples[range.clone()]);
            }
        }));
    }

    pub(crate) fn needs_for_values(&self) -> Needs {
        // A plane has the variances already.
        let needs = self.noise.needs_for_values();
        Needs { variance: needs.variance && self.plane.is_none(), ..needs }
    }

    /// Calls `visit` with blocks that cover `count` pixels from the start of `first_row`.
    #[simd]
    pub(crate) fn visit_blocks<S: Simd>(
        &self,
        simd: S,
        first_row: usize,
        count: usize,
        visit: &mut dyn FnMut(&mut PixelBlock<S>),
    ) {
        let (width, lanes) = (self.grid.width, lane_count::<S>());
        let mut block = PixelBlock {
            corner: [0; 2],
            offsets: [Real::zero(simd); BLOCK],
            ranges: Default::default(),
            samples: [LaneSample::plain(Real::zero(simd)); BLOCK],
            at: LanePoint::load(simd, &[self.first]),
        };
        let rows = count.div_ceil(width);
        for top in (0..rows).step_by(BLOCK_ROWS) {
            let height = BLOCK_ROWS.min(rows - top);
            let (across, mut offsets) = (BLOCK / height * lanes, block.offsets.iter_mut());
            for x in (0..across).step_by(lanes) {
                for (y, offset) in (0..height).zip(&mut offsets) {
                    *offset = Real::join([
                        Real::lane_numbers(simd) + x as f32,
                        Real::constant(simd, [y as f32]),
                    ]);
                }
            }
            for left in (0..width.min(count)).step_by(across) {
                block.corner = [left, first_row + top];
                block.ranges.clear();
                for x in (left..width.min(left + across)).step_by(lanes) {
                    for row in top..top + height {
                        let (start, length) = (row * width + x, lanes.min(width - x));
                        block.ranges.push(start.min(count)..(start + length).min(count));
                    }
                }
                visit(&mut block);
            }
        }
    }

    /// Moves `block.at` to one of the block's vectors.
    #[inline(always)]
    pub(crate) fn aim<S: Simd>(&self, simd: S, block: &mut PixelBlock<S>, vector: usize) {
        let pixel = block.offsets[vector] + Vec2::from(block.corner.map(|x| x as f32)) + 0.5;
        let at = &mut block.at;
        at.count = block.ranges[vector].len();
        at.uv = lanes::combine(at.pixel_to_uv, pixel) + Vec2::from(self.grid.uv);
        at.position = lanes::combine(
            self.uv_to_position.map(|column| Real::constant(simd, column.into())),
            at.uv,
        );
    }

    #[simd]
    pub(crate) fn sample_block<S: Simd>(&self, simd: S, block: &mut PixelBlock<S>, needs: Needs) {
        let vectors = block.ranges.len();
        let Some(plane) = &self.plane else {
            for vector in 0..vectors {
                if !block.ranges[vector].is_empty() {
                    self.aim(simd, block, vector);
                    block.samples[vector] = self.noise.sample_lanes(&block.at, None, needs);
                }
            }
            return;
        };
        let (steps, [x, y]) = (self.grid.steps().as_dmat2(), block.corner);
        let points =
            Scatter { uv: steps * dvec2(x as f64, y as f64), steps, offsets: &block.offsets };
        plane.fill(&block.at, self.noise, &points, needs, &mut block.samples[..vectors]);
    }
}
