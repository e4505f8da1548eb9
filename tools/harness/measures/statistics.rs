//! The unfiltered noise itself: its spectrum, its histogram, and whether it repeats.

use super::by_signal;
use crate::harness::Harness;
use crate::harness::bench::Sampling;
use crate::harness::findings::{Axis, Better, Block, Column, Plot, Section, Series, Table};
use crate::harness::methods::{Method, Role};
use crate::harness::metrics;
use crate::harness::stage::{Patch, Stage, fractal};
use crate::picture::{Picture, spectrum};
use anyhow::Result;
use glam::UVec2;

/// Not 8, which would put every sample at one phase of a tile's texels.
const SPECTRUM_PIXELS_PER_CYCLE: f32 = 7.7;
/// With 512 pixels this shows 128 cycles, and so repeats up to 100 cycles apart.
const REPEAT_PIXELS_PER_CYCLE: f32 = 4.0;
/// Nearer than this many cycles, any noise resembles itself.
const NEAREST_REPEAT: f32 = 4.0;
const RINGS_PER_OCTAVE: f32 = 6.0;
const BINS_PER_DEVIATION: f32 = 4.0;
const INTRODUCTION: &str = "One unfiltered octave, centred on 1 cycle. Power outside ½ to 2 cycles is \
    what no fade can treat correctly. Repetition is the highest correlation of the pattern with \
    itself moved by 4 to 100 cycles (50 in a quick run): 1 is an exact repeat, and about 0.05 is \
    chance.";

struct Statistics {
    cells: [f64; 5],
    spectrum: Vec<[f64; 2]>,
    histogram: Vec<[f64; 2]>,
    picture: Picture,
}

/// The density of weights along a line, in bins of 1 / `per_unit`, out to `reach` on each side.
fn density(weights: impl Iterator<Item = (f32, f32)>, per_unit: f32, reach: f32) -> Vec<[f64; 2]> {
    let half = (reach * per_unit) as usize;
    let (mut bins, mut total) = (vec![0.0; 2 * half + 1], 0.0);
    for (place, weight) in weights {
        total += f64::from(weight);
        if place.abs() < reach + 0.5 / per_unit {
            bins[((place * per_unit + half as f32).round() as usize).min(2 * half)] +=
                f64::from(weight);
        }
    }
    let per_unit = f64::from(per_unit);
    let point =
        |(bin, sum): (usize, f64)| [(bin as f64 - half as f64) / per_unit, sum / total * per_unit];
    bins.into_iter().enumerate().map(point).collect()
}

fn statistics(near: &[f32], far: &[f32], side: usize) -> Statistics {
    let power = metrics::windowed_power(near, side);
    let rings = || {
        let radii = metrics::frequencies(side).map(|k| k.length() * SPECTRUM_PIXELS_PER_CYCLE);
        radii.zip(power.iter().copied())
    };
    let average = |of: fn(f32) -> f32| {
        metrics::mean(rings().map(|(radius, power)| of(radius) * power))
            / metrics::mean(power.iter().copied())
    };
    let by_octave =
        density(rings().map(|(radius, power)| (radius.log2(), power)), RINGS_PER_OCTAVE, 2.0);
    Statistics {
        cells: [
            metrics::rms(near.iter().copied()),
            metrics::excess_kurtosis(near),
            average(|radius| radius * radius).sqrt(),
            100.0 * average(|radius| f32::from(!(0.5..=2.0).contains(&radius))),
            metrics::repetition(far, side, NEAREST_REPEAT * REPEAT_PIXELS_PER_CYCLE),
        ],
        spectrum: by_octave.into_iter().map(|[octave, power]| [octave.exp2(), power]).collect(),
        histogram: density(near.iter().map(|&value| (value, 1.0)), BINS_PER_DEVIATION, 4.0),
        picture: spectrum::picture(
            &smoothed(&power, side),
            side,
            2.5 * side as f32 / SPECTRUM_PIXELS_PER_CYCLE,
            128,
        ),
    }
}

/// One spectrum is mostly speckle, so the picture shows the mean of 5 × 5 frequencies.
fn smoothed(power: &[f32], side: usize) -> Vec<f32> {
    let near = |at: usize, step: usize| (at + side - 2 + step) % side;
    let sum = |at: usize| {
        (0..25).map(|tap| power[near(at / side, tap / 5) * side + near(at % side, tap % 5)]).sum()
    };
    (0..power.len()).map(sum).collect()
}

pub fn measure(harness: &Harness) -> Result<Section> {
    let (bench, side) = (&harness.bench, harness.effort.pick([256, 512, 512]));
    let stage = |pixels_per_cycle: f32| {
        Stage::patches(
            &bench.gpu,
            &[Patch::new(pixels_per_cycle.recip(), 1.0, 0.0)],
            UVec2::splat(side),
        )
    };
    let (near, far) = (stage(SPECTRUM_PIXELS_PER_CYCLE)?, stage(REPEAT_PIXELS_PER_CYCLE)?);
    let assignment = near.assignment(&fractal(1.0, 1, 1.0));
    let found =
        by_signal(harness.cast(&[Role::Planar, Role::Tiling]), false, |signal: &Method| {
            let program = signal.program(bench, &assignment)?;
            let values = |stage| -> Result<Vec<f32>> {
                let picture = bench.draw(&program, stage, Sampling::plain(stage, 0.0))?;
                Ok(picture.pixels.iter().map(|pixel| pixel.x).collect())
            };
            Ok(statistics(&values(&near)?, &values(&far)?, side as usize))
        })?;

    let columns = [
        Column::new("deviation", "Deviation", 2, Better::NearOne).guarded(0.03, 0.0),
        Column::new("kurtosis", "Excess kurtosis", 2, Better::Neither),
        Column::new("frequency", "RMS frequency", 2, Better::Neither),
        Column::new("out-of-band", "Power out of band, %", 1, Better::Lower).guarded(0.5, 0.05),
        Column::new("repetition", "Repetition", 2, Better::Lower)
            .guarded(0.05, 0.0)
            .headline("Repetition"),
    ];
    let mut table = Table::new("statistics", "One octave", columns);
    found.methods().for_each(|(name, statistics)| table.push(name, statistics.cells));
    let plot =
        |[x, y]: [&'static str; 2], logarithmic, points: fn(&Statistics) -> &Vec<[f64; 2]>| {
            let series = |(name, found): &(&str, _)| Series {
                name: (*name).into(),
                points: points(found).clone(),
            };
            let axes = [Axis { label: x, logarithmic }, Axis { label: y, logarithmic: false }];
            Block::Plot(Plot { axes, series: found.results.iter().map(series).collect() })
        };
    let pictures =
        found.results.iter().map(|(name, found)| ((*name).to_owned(), found.picture.clone()));
    let blocks = [
        Block::Table(table),
        plot(["Frequency", "Share of power per octave"], true, |found| &found.spectrum),
        plot(["Value", "Probability density"], false, |found| &found.histogram),
        Block::Text("The amplitude spectrum of each distinct signal, out to 2.5 cycles:".into()),
        Block::Pictures(pictures.collect()),
    ];
    Ok(Section::new("Spectrum, histogram and repetition", INTRODUCTION, blocks))
}
