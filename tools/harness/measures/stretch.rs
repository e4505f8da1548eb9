//! How round and how strong the noise stays on the surface, under stretched UVs.

use super::{by_signal, greys, scatter};
use crate::harness::Harness;
use crate::harness::bench::{Bench, Sampling};
use crate::harness::findings::{Axis, Better, Block, Column, Plot, Section, Table};
use crate::harness::methods::{Method, Role};
use crate::harness::metrics;
use crate::harness::program::Program;
use crate::harness::stage::{Patch, Stage, fractal};
use anyhow::Result;
use glam::{Mat2, UVec2, Vec2, vec2};
use std::f32::consts::PI;

const STRETCHES: [f32; 5] = [1.0, 2.0, 4.0, 8.0, 16.0];
/// Samples this many cycles apart are nearly independent.
const SPACING: f32 = 0.71;
/// Differences span this many cycles: little for the most compressed noise, and yet enough to rise
/// above 8-bit rounding for the most drawn out.
const STEP: f32 = 0.04;
const SHOWN: f32 = 8.0;
const INTRODUCTION: &str = "One unfiltered octave, under UVs stretched by a given ratio at any angle. \
    Leftover stretch is the square root of the ratio of the eigenvalues of the gradient's \
    covariance on the surface; 1 is perfect, and the first column is the measure's own floor. Solid \
    noise ignores UVs and so is perfect here. The wavelet and Gabor noises are the planar ones: \
    their 3D forms would be as good as solid Perlin, at more cost than is shown for them.";

/// Keeps area.
fn stretched(stretch: f32, angle: f32) -> Mat2 {
    Mat2::from_scale_angle(vec2(stretch.sqrt(), stretch.sqrt().recip()), angle)
}

/// At each pixel, the unfiltered value and its differences over `step` pixels.
pub fn slopes(
    bench: &Bench,
    program: &Program,
    stage: &Stage,
    step: f32,
) -> Result<Vec<(f32, Vec2)>> {
    let draw = |shift: Vec2| {
        let sampling = Sampling { corner: 0.5 * step * shift, ..Sampling::plain(stage, 0.0) };
        bench.draw(program, stage, sampling).map(|picture| picture.pixels)
    };
    let [right, left, down, up] =
        [draw(Vec2::X)?, draw(-Vec2::X)?, draw(Vec2::Y)?, draw(-Vec2::Y)?];
    let slope = |at: usize| (right[at].x, vec2(right[at].x - left[at].x, down[at].x - up[at].x));
    Ok((0..right.len()).map(slope).collect())
}

pub fn measure(harness: &Harness) -> Result<Section> {
    let (bench, gpu) = (&harness.bench, &harness.bench.gpu);
    let (angles, side) = harness.effort.pick([(3, 48), (7, 48), (23, 96)]);
    let stage = |stretch: f32| {
        let patch = |index: u32| Patch {
            centre: 16.0 * scatter(index),
            surface_to_uv: stretched(stretch, PI * (index as f32 + 0.3) / angles as f32),
            ..Patch::new(SPACING, 1.0, 0.4)
        };
        Stage::patches(gpu, &(0..angles).map(patch).collect::<Vec<_>>(), UVec2::splat(side))
    };
    let stages = STRETCHES.into_iter().map(stage).collect::<Result<Vec<_>>>()?;
    let shown = Patch { surface_to_uv: stretched(SHOWN, 0.5), ..Patch::new(0.1, 1.0, 0.0) };
    let shown = Stage::patches(gpu, &[shown], UVec2::splat(128))?;
    let assignment = shown.assignment(&fractal(1.0, 1, 1.0));

    let measure = |signal: &Method| {
        let program = signal.program(bench, &assignment)?;
        let (mut leftovers, mut contrasts) = (Vec::new(), Vec::new());
        for stage in &stages {
            let slopes = slopes(bench, &program, stage, STEP / SPACING)?;
            let leftover = |index: usize| {
                let rows = slopes.chunks(side as usize).skip(index).step_by(angles as usize);
                metrics::leftover_stretch(rows.flatten().map(|&(_, slope)| slope)) as f32
            };
            leftovers.push(metrics::mean((0..angles as usize).map(leftover)));
            contrasts.push(metrics::rms(slopes.iter().map(|&(value, _)| value)));
        }
        let picture = greys(&bench.draw(&program, &shown, Sampling::plain(&shown, 0.0))?);
        Ok(([leftovers, contrasts].concat(), picture))
    };
    let found =
        by_signal(harness.cast(&[Role::Planar, Role::Fitting, Role::Stretch]), true, measure)?;

    let leftover = STRETCHES.map(|stretch| {
        let column = Column::new(
            format!("leftover-{stretch}"),
            format!("Leftover {stretch}"),
            2,
            Better::Lower,
        );
        let column = column.guarded(0.03, 0.05);
        if stretch == SHOWN { column.headline(format!("Stretch left of {SHOWN}")) } else { column }
    });
    let contrast = STRETCHES.map(|stretch| {
        Column::new(
            format!("contrast-{stretch}"),
            format!("Contrast {stretch}"),
            2,
            Better::NearOne,
        )
        .guarded(0.03, 0.0)
    });
    let caption = "Leftover stretch, and the deviation, which should be 1";
    let mut table = Table::new("stretch", caption, [leftover, contrast].concat());
    found.methods().for_each(|(name, (cells, _))| table.push(name, cells.iter().copied()));
    let axes = [
        Axis { label: "Stretch of the UVs", logarithmic: true },
        Axis { label: "Leftover stretch", logarithmic: true },
    ];
    let pictures = found.results.into_iter().map(|(name, (_, picture))| (name.to_owned(), picture));
    let blocks = [
        Block::Plot(Plot { axes, series: table.series(&STRETCHES) }),
        Block::Table(table),
        Block::Text(format!("Each distinct signal, under a stretch of {SHOWN}:")),
        Block::Pictures(pictures.collect()),
    ];
    Ok(Section::new("Distorted UVs", INTRODUCTION, blocks))
}
