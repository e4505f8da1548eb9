//! Measures of signals, free of how they were drawn.

use crate::picture::{Picture, spectrum, srgb_bytes};
use glam::{DVec2, Vec2, vec2};
use rustfft::num_complex::Complex32;
use rustfft::{FftDirection, FftPlanner};
use std::f32::consts::PI;

/// FLIP's viewing condition: a 0.7 m wide monitor of 1920 pixels, from 0.7 m.
pub const PIXELS_PER_DEGREE: f32 = 33.5;

pub fn mean(values: impl IntoIterator<Item = f32>) -> f64 {
    let add = |(sum, count), value| (sum + f64::from(value), count + 1.0);
    let (sum, count) = values.into_iter().fold((0.0, 0.0), add);
    sum / count
}

pub fn rms(values: impl IntoIterator<Item = f32>) -> f64 {
    mean(values.into_iter().map(|value| value * value)).sqrt()
}

/// Sums of squares, of a reference and of the error against it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Energy {
    pub signal: f64,
    pub error: f64,
}

impl Energy {
    /// From pairs of a reference and an error.
    pub fn of(pairs: impl IntoIterator<Item = (f32, f32)>) -> Self {
        let square = |x: f32| f64::from(x).powi(2);
        pairs.into_iter().map(|(r, e)| Self { signal: square(r), error: square(e) }).sum()
    }

    /// In decibels, up to 120.
    pub fn snr(self) -> f64 {
        (10.0 * (self.signal / self.error).log10()).clamp(-120.0, 120.0)
    }
}

impl std::iter::Sum for Energy {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let add = |a: Self, b: Self| Self { signal: a.signal + b.signal, error: a.error + b.error };
        parts.fold(Self::default(), add)
    }
}

/// The standard error of the SNR of independent parts, by the jackknife.
pub fn snr_standard_error(parts: &[Energy]) -> f64 {
    let (all, count) = (parts.iter().copied().sum::<Energy>(), parts.len() as f64);
    let without = |part: &Energy| {
        Energy { signal: all.signal - part.signal, error: all.error - part.error }.snr()
    };
    let centre = parts.iter().map(without).sum::<f64>() / count;
    let squares: f64 = parts.iter().map(|part| (without(part) - centre).powi(2)).sum();
    (squares * (count - 1.0) / count).sqrt()
}

/// A Hann window at one of `count` samples.
fn window(index: usize, count: usize) -> f32 {
    (PI * (index as f32 + 0.5) / count as f32).sin().powi(2)
}

/// The transform of rows of `width` values under a window, transposed.
fn windowed_transform(
    values: &[f32],
    width: usize,
    planner: &mut FftPlanner<f32>,
) -> Vec<Complex32> {
    let height = values.len() / width;
    let weigh =
        |(at, value): (usize, &f32)| value * window(at % width, width) * window(at / width, height);
    let mut rows: Vec<Complex32> = values.iter().enumerate().map(weigh).map(Into::into).collect();
    planner.plan_fft_forward(width).process(&mut rows);
    let mut columns: Vec<_> =
        (0..width).flat_map(|x| rows.iter().skip(x).step_by(width).copied()).collect();
    planner.plan_fft_forward(height).process(&mut columns);
    columns
}

/// The error's energy as aliasing and as lost detail. At each frequency it is the first if the
/// output has more there than the reference, and the second if it has less. Both must be sampled
/// more densely than pixels, so that what a pixel would fold over is still apart.
pub fn split_error(
    output: &[f32],
    reference: &[f32],
    width: usize,
    planner: &mut FftPlanner<f32>,
) -> DVec2 {
    let [output, reference] =
        [output, reference].map(|values| windowed_transform(values, width, planner));
    let part = |(output, reference): (&Complex32, &Complex32)| {
        let kind = if output.norm_sqr() > reference.norm_sqr() { DVec2::X } else { DVec2::Y };
        kind * f64::from((output - reference).norm_sqr())
    };
    output.iter().zip(&reference).map(part).sum()
}

/// From a pixel's errors in three successive frames. Error that drifts smoothly cancels; error
/// that is fresh in each frame keeps its deviation.
pub fn flicker(errors: impl IntoIterator<Item = [f32; 3]>) -> f64 {
    rms(errors.into_iter().map(|[before, now, after]| before - 2.0 * now + after)) / 6f64.sqrt()
}

/// The square root of the ratio of the eigenvalues of the gradients' covariance. 1 is round.
pub fn leftover_stretch(gradients: impl IntoIterator<Item = Vec2>) -> f64 {
    let products = |g: Vec2| glam::vec3(g.x * g.x, g.x * g.y, g.y * g.y).as_dvec3();
    let [xx, xy, yy] = gradients.into_iter().map(products).sum::<glam::DVec3>().to_array();
    let excess = (xx - yy).hypot(2.0 * xy);
    ((xx + yy + excess) / (xx + yy - excess)).sqrt()
}

/// Cycles a sample for each element of a square's transform.
pub fn frequencies(side: usize) -> impl Iterator<Item = Vec2> {
    let signed = move |index: usize| ((index + side / 2) % side) as f32 / side as f32 - 0.5;
    (0..side * side).map(move |index| vec2(signed(index % side), signed(index / side)))
}

/// The power spectrum of a square that need not wrap.
pub fn windowed_power(values: &[f32], side: usize) -> Vec<f32> {
    let weigh =
        |(at, value): (usize, &f32)| value * window(at % side, side) * window(at / side, side);
    spectrum::power(values.iter().enumerate().map(weigh), side)
}

/// The highest correlation of a square with itself moved by at least `nearest` samples, while a
/// fifth of it still overlaps. 1 is an exact repeat.
pub fn repetition(values: &[f32], side: usize, nearest: f32) -> f64 {
    let (centre, padded) = (mean(values.iter().copied()) as f32, 2 * side);
    let mut lags = vec![Complex32::ZERO; padded * padded];
    for (padded_row, row) in lags.chunks_mut(padded).zip(values.chunks(side)) {
        padded_row.iter_mut().zip(row).for_each(|(to, value)| to.re = value - centre);
    }
    spectrum::transform(&mut lags, padded, FftDirection::Forward);
    lags.iter_mut().for_each(|value| *value = value.norm_sqr().into());
    spectrum::transform(&mut lags, padded, FftDirection::Inverse);
    let correlation = |(sum, lag): (&Complex32, Vec2)| {
        let overlap = (1.0 - 2.0 * lag.abs()).element_product();
        (overlap >= 0.2 && lag.length() * padded as f32 >= nearest)
            .then(|| sum.re / (overlap * lags[0].re))
    };
    let highest = lags.iter().zip(frequencies(padded)).filter_map(correlation).fold(0.0, f32::max);
    f64::from(highest).min(1.0)
}

/// The fourth moment over the square of the second, less a normal distribution's 3.
pub fn excess_kurtosis(values: &[f32]) -> f64 {
    let centre = mean(values.iter().copied()) as f32;
    let moment = |order| mean(values.iter().map(|value| (value - centre).powi(order)));
    moment(4) / moment(2).powi(2) - 3.0
}

/// NVIDIA's FLIP for each pixel: 0 where two pictures look the same, and at most 1.
pub fn flip(reference: &Picture, test: &Picture) -> Vec<f32> {
    let image = |picture: &Picture| {
        let rgb = |pixel: &glam::Vec4| srgb_bytes(pixel.with_w(1.0)).into_iter().take(3);
        let bytes: Vec<u8> = picture.pixels.iter().flat_map(rgb).collect();
        flip_rs::RgbImage::new(picture.size.width as usize, picture.size.height as usize, bytes)
    };
    let errors = || flip_rs::ldr_flip(&image(reference)?, &image(test)?, PIXELS_PER_DEGREE);
    errors().expect("the harness draws both pictures at one size").into_pixels()
}

/// Where `score` peaks, between 1/8 and 8: a climb in half octaves, then a parabola's top.
pub fn best_width(mut score: impl FnMut(f32) -> anyhow::Result<f64>) -> anyhow::Result<f32> {
    let mut at = |step: i32| score((0.5 * step as f32).exp2());
    let (mut step, mut scores) = (0i32, [at(-1)?, at(0)?, at(1)?]);
    loop {
        let [below, here, above] = scores;
        if here >= below.max(above) {
            let shift = 0.5 * (above - below) / (2.0 * here - below - above).max(1e-9);
            return Ok((0.5 * (f64::from(step) + shift)).exp2() as f32);
        }
        step += if above > below { 1 } else { -1 };
        if step.abs() == 6 {
            return Ok((0.5 * step as f32).exp2());
        }
        scores =
            if above > below { [here, above, at(step + 1)?] } else { [at(step - 1)?, below, here] };
    }
}

#[cfg(test)]
mod tests;
