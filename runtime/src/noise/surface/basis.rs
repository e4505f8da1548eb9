//! What the weights need to know of a tile set's bands, derived from their filters.

use anisonoise_tiles::{Band, Level, TEXELS_PER_CYCLE, TileSet, octave_profile};
use glam::{Mat4, Vec2, Vec4};
use nalgebra::DMatrix;
use std::f64::consts::{PI, TAU};

/// Sixteen orientations.
pub const MAX_LAYERS: usize = 4;
/// Least squares samples twice as many directions as there are bands.
pub const MAX_GROUPS: usize = 2 * MAX_LAYERS;

/// Wedges overlap so much that the plain fit amplifies quantisation noise up to 38 times at
/// 16 orientations. This ridge, relative to a wedge's own energy, holds that under 4.
const RIDGE: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub struct Rung {
    pub start: i32,
    pub layers: i32,
    pub parts: i32,
    pub streak: f32,
    pub decode: f32,
}

#[derive(Clone, Debug)]
pub struct Basis {
    pub levels: Vec<Rung>,
    /// Layers in the first level.
    pub layers: usize,
    /// Cosines and sines of twice the angle of each group's sample directions.
    pub double_cos: Vec<Vec4>,
    pub double_sin: Vec<Vec4>,
    /// The bands' covariance, with the entries above the diagonal added to those below it, so that
    /// the shader can skip them. Like the projection, it is in 4×4 blocks, row by row.
    pub covariance: Vec<Mat4>,
    pub projection: Vec<Mat4>,
    pub part_radii: Vec2,
}

impl Basis {
    pub fn new(tiles: &TileSet, least_squares: bool) -> Self {
        let first = tiles.levels()[0];
        let bands: Vec<_> = (0..first.layers()).flat_map(|layer| first.bands(layer)).collect();
        let fitted = least_squares && first.directions > 1 && first.parts == 1;
        let (axes, projection) = if fitted {
            let axes = evenly_spread(2 * bands.len());
            let projection = least_squares_projection(&bands, &axes);
            (axes, blocks(&projection))
        } else {
            (band_axes(&first, &bands), vec![Mat4::IDENTITY; (bands.len() / 4).pow(2)])
        };
        let doubled = |part: fn([f64; 2]) -> f64| -> Vec<Vec4> {
            let group = |axes: &[[f64; 2]; 4]| Vec4::from(axes.map(|axis| part(axis) as f32));
            axes.as_chunks().0.iter().map(group).collect()
        };
        Self {
            levels: rungs(tiles),
            layers: bands.len() / 4,
            double_cos: doubled(|[x, y]| x * x - y * y),
            double_sin: doubled(|[x, y]| 2.0 * x * y),
            covariance: blocks(&folded(covariance(&bands))),
            projection,
            part_radii: Vec2::from([0, 1].map(|channel| first.radius_squared(channel) as f32)),
        }
    }

    pub fn groups(&self) -> usize {
        self.double_cos.len()
    }
}

fn rungs(tiles: &TileSet) -> Vec<Rung> {
    let mut next = 0;
    let rung = |(level, &decode): (&Level, &f32)| {
        let (start, layers) = (next, level.layers() as i32);
        next += layers;
        Rung { start, layers, parts: level.parts as i32, streak: level.streak as f32, decode }
    };
    tiles.levels().iter().zip(tiles.decode_scales()).map(rung).collect()
}

/// A band with no direction, and a spare channel, get the zero vector: the mean over directions.
fn band_axes(level: &Level, bands: &[Option<Band>]) -> Vec<[f64; 2]> {
    let directed = |band: &Option<Band>| band.filter(|_| level.directions > 1);
    bands.iter().map(|band| directed(band).map_or([0.0; 2], |band| band.axis())).collect()
}

fn evenly_spread(count: usize) -> Vec<[f64; 2]> {
    let axis = |index| libm::sincos(PI * index as f64 / count as f64);
    (0..count).map(axis).map(|(sin, cos)| [cos, sin]).collect()
}

/// One row for each band and one column for each frequency.
fn responses(bands: &[Option<Band>], frequencies: &[[f64; 2]]) -> DMatrix<f64> {
    DMatrix::from_fn(bands.len(), frequencies.len(), |band, at| {
        bands[band].map_or(0.0, |band| band.response(frequencies[at]))
    })
}

/// The matrix that turns samples of a spectrum along `axes` into the best weights for `bands`.
fn least_squares_projection(bands: &[Option<Band>], axes: &[[f64; 2]]) -> DMatrix<f64> {
    let responses = responses(bands, axes);
    let gram = &responses * responses.transpose();
    let ridge = DMatrix::from_diagonal_element(bands.len(), bands.len(), RIDGE * gram[(0, 0)]);
    let mut projection =
        (gram + ridge).cholesky().expect("a ridge makes it positive definite").solve(&responses);
    // A flat spectrum must keep weights of exactly one.
    for mut row in projection.row_iter_mut().filter(|row| row.sum() > 0.0) {
        row /= row.sum();
    }
    projection
}

/// Of the bands as bilinear lookup sees them. All entries sum to one.
fn covariance(bands: &[Option<Band>]) -> DMatrix<f64> {
    const RADII: usize = 12;
    // Enough to integrate the product of two of the narrowest wedges exactly.
    let axes = evenly_spread(48);
    let radii = (0..RADII).map(|ring| libm::exp2((2 * ring + 1) as f64 / RADII as f64 - 1.0));
    let frequencies: Vec<_> =
        radii.flat_map(|r| axes.iter().map(move |axis| axis.map(|x| r * x))).collect();

    let mut amplitudes = responses(bands, &frequencies);
    for (mut column, &[u, v]) in amplitudes.column_iter_mut().zip(&frequencies) {
        let kept = |k: f64| (2.0 + libm::cos(TAU * k / f64::from(TEXELS_PER_CYCLE))) / 3.0;
        let radius = (u * u + v * v).sqrt();
        // A cell of a log-polar grid has an area proportional to r².
        column *= octave_profile(radius) * radius * (kept(u) * kept(v)).sqrt();
    }
    let covariance = &amplitudes * amplitudes.transpose();
    &covariance / covariance.sum()
}

/// With what is above the diagonal moved below it.
fn folded(symmetric: DMatrix<f64>) -> DMatrix<f64> {
    symmetric.map_with_location(|row, column, x| {
        x * f64::from(u8::from(row >= column) + u8::from(row > column))
    })
}

fn blocks(matrix: &DMatrix<f64>) -> Vec<Mat4> {
    let block = |row: usize, column: usize| {
        Mat4::from_cols_array(&std::array::from_fn(|i| {
            matrix[(4 * row + i % 4, 4 * column + i / 4)] as f32
        }))
    };
    let (rows, columns) = (matrix.nrows() / 4, matrix.ncols() / 4);
    (0..rows * columns).map(|index| block(index / columns, index % columns)).collect()
}
