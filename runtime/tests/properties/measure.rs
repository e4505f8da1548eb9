//! Fixtures, and the measures that tests share.

use anisonoise::{Filter, Grid, Material, Noise, Point, Settings, Shading, TileSet};
use anisonoise_tilegen::{Recipe, bake};
use glam::{DVec3, Mat2, Mat3, Vec2, Vec3, vec2};
use rayon::prelude::*;
use rustfft::{FftPlanner, num_complex::Complex32};
use std::f32::consts::PI;
use std::sync::LazyLock;

pub static VOLUME: LazyLock<TileSet> = LazyLock::new(TileSet::volume);
pub static COMPACT: LazyLock<TileSet> = LazyLock::new(TileSet::compact);
pub static FINE: LazyLock<TileSet> = LazyLock::new(TileSet::fine);
pub static SHARP: LazyLock<TileSet> = LazyLock::new(|| bake(&Recipe::SHARP).unwrap());
pub static WANG: LazyLock<TileSet> =
    LazyLock::new(|| bake(&Recipe::COMPACT.with_wang_tiles()).unwrap());

/// One octave at one cycle a unit, then changed by `edit`.
pub fn settings(edit: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    (settings.frequency, settings.octaves) = (1.0, 1);
    edit(&mut settings);
    settings
}

pub fn noise(tiles: &TileSet, edit: impl FnOnce(&mut Settings)) -> Noise {
    Noise::new(tiles, &settings(edit)).unwrap()
}

pub fn preset(name: &str, tiles: &TileSet, edit: impl FnOnce(&mut Material)) -> Shading {
    let mut material = Material::preset(name).unwrap();
    edit(&mut material);
    Shading::new(tiles, &material).unwrap()
}

/// An evenly spread sequence over the unit square.
pub fn spread(index: usize) -> Vec2 {
    (0.5 + index as f64 * glam::dvec2(0.754_877_666_2, 0.569_840_291)).fract().as_vec2()
}

/// Scales by `x` and `y`, then turns by `half_turns`.
pub fn oblique(x: f32, y: f32, half_turns: f32) -> Mat2 {
    Mat2::from_scale_angle(vec2(x, y), PI * half_turns)
}

pub fn flat(uv: Vec2, footprint: Mat2) -> Point {
    Point::flat(uv.into(), footprint.to_cols_array_2d())
}

/// Turns by an angle and about an axis that differ from one index to the next.
pub fn rotation(index: usize) -> Mat3 {
    let (first, second) = (spread(index), spread(7 * index + 1000));
    Mat3::from_euler(
        glam::EulerRot::ZXZ,
        2.0 * PI * first.x,
        (2.0 * first.y - 1.0).acos(),
        2.0 * PI * second.x,
    )
}

/// Evenly spread over a cube that is 100 units wide.
pub fn scattered(index: usize) -> Vec3 {
    let step = DVec3::new(0.819_172_513_4, 0.671_043_606_7, 0.549_700_477_9);
    (100.0 * ((index as f64 * step).fract() - 0.5)).as_vec3()
}

pub fn solid(position: Vec3, footprint: [Vec3; 2]) -> Point {
    Point::solid(position.into(), footprint.map(Into::into))
}

/// The transform of `side` rows of `side` values.
pub fn transform(mut values: Vec<Complex32>, side: usize) -> Vec<Complex32> {
    let fft = FftPlanner::new().plan_fft_forward(side);
    for _ in 0..2 {
        fft.process(&mut values);
        values = (0..side * side).map(|index| values[index % side * side + index / side]).collect();
    }
    values
}

pub fn mean(values: impl IntoIterator<Item = f32>) -> f32 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), x| (sum + f64::from(x), count + 1.0));
    (sum / count) as f32
}

pub fn rms(values: impl IntoIterator<Item = f32>) -> f32 {
    mean(values.into_iter().map(|x| x * x)).sqrt()
}

pub fn decibels(signal: f32, error: f32) -> f32 {
    20.0 * (signal / error).log10()
}

pub struct Field {
    pub side: usize,
    pub values: Vec<f32>,
}

impl Field {
    pub fn of(noise: &Noise, grid: &Grid) -> Self {
        let mut values = vec![0.0; grid.width * grid.width];
        noise.fill(grid, &mut values);
        Self { side: grid.width, values }
    }

    pub fn from_fn(side: usize, value: impl Fn(Vec2) -> f32 + Sync) -> Self {
        let at = |index: usize| value(vec2((index % side) as f32, (index / side) as f32));
        Self { side, values: (0..side * side).into_par_iter().map(at).collect() }
    }

    pub fn deviation(&self) -> f32 {
        rms(self.values.iter().copied())
    }

    /// The covariance of the gradient, as (xx, xy, yy), by fourth-order differences.
    pub fn gradient_covariance(&self) -> Vec3 {
        let inner = 2..self.side - 2;
        let gradients =
            inner.clone().flat_map(|y| inner.clone().map(move |x| y * self.side + x)).map(|at| {
                let rise = |step: usize| self.values[at + step] - self.values[at - step];
                let [x, y] =
                    [1, self.side].map(|step| f64::from(8.0 * rise(step) - rise(2 * step)) / 12.0);
                DVec3::new(x * x, x * y, y * y)
            });
        (gradients.sum::<DVec3>() / inner.len().pow(2) as f64).as_vec3()
    }

    /// The root-mean-square frequency, in cycles a pixel.
    pub fn frequency(&self) -> f32 {
        let covariance = self.gradient_covariance();
        (covariance.x + covariance.z).sqrt() / (2.0 * PI * self.deviation())
    }

    pub fn stretch(&self) -> f32 {
        stretch(self.gradient_covariance())
    }
}

/// The square root of the ratio of a covariance's eigenvalues.
pub fn stretch(covariance: Vec3) -> f32 {
    let (sum, difference) =
        (covariance.x + covariance.z, (covariance.x - covariance.z).hypot(2.0 * covariance.y));
    ((sum + difference) / (sum - difference)).sqrt()
}

/// Offsets from a pixel's centre with their Gaussian weights, `density` to a pixel along x and y.
pub fn pixel_filter(density: [i32; 2]) -> Vec<(Vec2, f32)> {
    let axis =
        |density: i32| (-2 * density..=2 * density).map(move |step| step as f32 / density as f32);
    let offsets = axis(density[1]).flat_map(|y| axis(density[0]).map(move |x| vec2(x, y)));
    let mut taps: Vec<_> =
        offsets.map(|offset| (offset, (-2.0 * offset.length_squared()).exp())).collect();
    let total: f32 = taps.iter().map(|tap| tap.1).sum();
    taps.iter_mut().for_each(|tap| tap.1 /= total);
    taps
}

pub fn color(shading: &Shading, at: &Point) -> Vec3 {
    Vec3::from_slice(&shading.shade(at, &shading.sample(at)).color)
}

/// How far each of `candidates` is from the unfiltered material, supersampled, around `centre`.
pub fn color_errors<const N: usize>(
    candidates: [&Shading; N],
    centre: Vec2,
    footprint: Mat2,
    density: [i32; 2],
) -> [f32; N] {
    let mut material = candidates[0].material().clone();
    material.noise.filter = Filter::None;
    let (unfiltered, taps) =
        (Shading::new(candidates[0].noise().tiles(), &material).unwrap(), pixel_filter(density));
    let pixel = |index: usize| {
        let uv = centre + footprint * (100.0 * (spread(index) - 0.5));
        let tap = |&(offset, weight): &(Vec2, f32)| {
            weight * color(&unfiltered, &flat(uv + footprint * offset, footprint))
        };
        let reference: Vec3 = taps.iter().map(tap).sum();
        candidates.map(|candidate| color(candidate, &flat(uv, footprint)).distance(reference))
    };
    let errors: Vec<_> = (0..250).into_par_iter().map(pixel).collect();
    std::array::from_fn(|candidate| rms(errors.iter().map(|errors| errors[candidate])))
}
