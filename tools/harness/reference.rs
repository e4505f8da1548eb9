//! What a pixel should be: a method's own unfiltered signal, supersampled under the Gaussian.
//!
//! It is the mean of two grids, one half a sample from the other along both axes. That shift
//! negates what each grid aliases first, so half their difference is the error of either one, and
//! an upper estimate of the error of their mean.

use super::bench::{Bench, Sampling};
use super::methods::{Kind, Method};
use super::program::{Assignment, Program};
use super::stage::{MARGIN, Stage};
use crate::picture::{Picture, Size};
use anyhow::Result;
use glam::{UVec2, Vec2, Vec4};
use std::rc::Rc;

/// The pixel filter, which is the library's default.
pub const SIGMA: f32 = 0.5;
const STRIP_ROWS: u32 = 16;

pub struct Reference {
    /// At pixel centres, with coverage in w.
    pub still: Picture,
    /// The estimate of `still`'s error.
    pub doubt: Picture,
    /// Between pixel centres too, for spectra and for motion.
    pub dense: Picture,
}

/// The references of one assignment on one stage, each made once for all the methods that share it.
pub struct References<'a> {
    pub stage: &'a Stage,
    assignment: Assignment,
    dense_rate: UVec2,
    /// Samples along a pixel's sides, for a strip that starts this far down the picture.
    rate: Box<dyn Fn(f32) -> UVec2 + 'a>,
    made: Vec<(Kind, Rc<Reference>)>,
}

impl<'a> References<'a> {
    pub fn new(
        stage: &'a Stage,
        assignment: &Assignment,
        dense_rate: UVec2,
        rate: impl Fn(f32) -> UVec2 + 'a,
    ) -> Self {
        Self {
            stage,
            assignment: assignment.clone(),
            dense_rate,
            rate: Box::new(rate),
            made: Vec::new(),
        }
    }

    pub fn of(&mut self, bench: &Bench, method: &Method) -> Result<Rc<Reference>> {
        let signal = method.signal(self.stage.distorted);
        if let Some((_, reference)) = self.made.iter().find(|(kind, _)| *kind == signal.kind) {
            return Ok(reference.clone());
        }
        let reference = Rc::new(self.make(bench, &signal.program(bench, &self.assignment)?)?);
        self.made.push((signal.kind, reference.clone()));
        Ok(reference)
    }

    fn make(&self, bench: &Bench, program: &Program) -> Result<Reference> {
        let whole = Sampling::plain(self.stage, 0.0);
        let empty = |sampling: Sampling| Picture { size: sampling.size(), pixels: Vec::new() };
        let (mut still, mut doubt) = (empty(whole), empty(whole));
        let mut dense = empty(whole.at_rate(self.dense_rate));
        for top in (0..whole.pixels.y).step_by(STRIP_ROWS as usize) {
            let pixels = whole.pixels.with_y(STRIP_ROWS.min(whole.pixels.y - top));
            let strip = Sampling { corner: Vec2::Y * top as f32, pixels, ..whole };
            let grid = strip.grown(MARGIN).at_rate((self.rate)(top as f32 / whole.pixels.y as f32));
            let [first, second] = [-0.25, 0.25].map(|shift: f32| {
                let grid = Sampling { corner: grid.corner + shift / grid.rate.as_vec2(), ..grid };
                let samples = bench.draw(program, self.stage, grid)?;
                anyhow::Ok(
                    [strip, strip.at_rate(self.dense_rate)].map(|to| filter(&samples, grid, to)),
                )
            });
            let (first, second) = (first?, second?);
            let pairs = |index: usize| first[index].pixels.iter().zip(&second[index].pixels);
            still.pixels.extend(pairs(0).map(|(a, b)| 0.5 * (a + b)));
            doubt.pixels.extend(pairs(0).map(|(a, b)| 0.5 * (a - b)));
            dense.pixels.extend(pairs(1).map(|(a, b)| 0.5 * (a + b)));
        }
        Ok(Reference { still, doubt, dense })
    }
}

/// Samples taken at `from`, averaged under the Gaussian around each place of `to`.
fn filter(samples: &Picture, from: Sampling, to: Sampling) -> Picture {
    // For each output along an axis, its first input and the weights from there on.
    let taps = |axis: usize| -> Vec<(usize, Vec<f32>)> {
        let (rate, count) = (from.rate[axis] as f32, from.pixels[axis] * from.rate[axis]);
        let tap = |output: u32| {
            let place = to.corner[axis] + (output as f32 + 0.5) / to.rate[axis] as f32;
            let centre = (place - from.corner[axis]) * rate - 0.5;
            let first = (centre - MARGIN as f32 * rate).ceil().max(0.0) as usize;
            let last = ((centre + MARGIN as f32 * rate) as usize).min(count as usize - 1);
            let weight = |at: usize| (-0.5 * ((at as f32 - centre) / (SIGMA * rate)).powi(2)).exp();
            let total: f32 = (first..=last).map(weight).sum();
            (first, (first..=last).map(|at| weight(at) / total).collect())
        };
        (0..to.pixels[axis] * to.rate[axis]).map(tap).collect()
    };
    let weigh = |inputs: &[Vec4], (first, weights): &(usize, Vec<f32>)| -> Vec4 {
        inputs[*first..].iter().zip(weights).map(|(value, weight)| value * weight).sum()
    };
    let (across, size @ Size { width, .. }) = (taps(0), to.size());
    let rows = samples.pixels.chunks(samples.size.width as usize);
    let narrow: Vec<Vec<Vec4>> =
        rows.map(|row| across.iter().map(|tap| weigh(row, tap)).collect()).collect();
    let mut picture = Picture::filled(size, Vec4::ZERO);
    for (row, (first, weights)) in picture.pixels.chunks_mut(width as usize).zip(taps(1)) {
        for (input, weight) in narrow[first..].iter().zip(weights) {
            row.iter_mut().zip(input).for_each(|(sum, value)| *sum += value * weight);
        }
    }
    picture
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::bench::Reading;
    use glam::{uvec2, vec2};
    use std::f32::consts::{PI, TAU};

    #[test]
    fn a_wave_is_scaled_by_the_gaussians_transform_and_not_moved() {
        let frequency = vec2(0.3, -0.45);
        let wave = |sampling: Sampling| {
            Picture::from_fn(sampling.size(), |x, y| {
                let place =
                    sampling.corner + (uvec2(x, y).as_vec2() + 0.5) / sampling.rate.as_vec2();
                Vec4::splat((TAU * frequency.dot(place)).sin())
            })
        };
        let to = Sampling {
            corner: vec2(0.0, 3.0),
            pixels: uvec2(5, 4),
            rate: uvec2(2, 8),
            width: 0.0,
            reading: Reading::Main,
        };
        let from = to.grown(MARGIN).at_rate(uvec2(3, 11));
        let gain = (-2.0 * (PI * SIGMA).powi(2) * frequency.length_squared()).exp();
        for (found, wave) in filter(&wave(from), from, to).pixels.iter().zip(wave(to).pixels) {
            assert!((found.x - gain * wave.x).abs() < 1e-3, "{found} against {}", gain * wave.x);
        }
    }
}
