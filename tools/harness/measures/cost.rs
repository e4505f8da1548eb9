//! Frame time, texture fetches and texture memory.

use super::ratios::{OCTAVES, patch};
use crate::harness::Harness;
use crate::harness::bench::{Bench, Sampling};
use crate::harness::findings::{Better, Block, Column, Section, Table};
use crate::harness::methods::Role;
use crate::harness::metrics;
use crate::harness::program::{Assignment, Program};
use crate::harness::stage::{Patch, Stage, fractal};
use crate::picture::Size;
use anisonoise::{Mapping, Material};
use anyhow::Result;
use glam::UVec2;

const RATIOS: [f32; 2] = [1.0, 16.0];

/// A material on a patch.
pub fn flat(mut material: Material) -> Assignment {
    material.noise.mapping = Mapping::Uv;
    Assignment { material, ..Assignment::default() }
}

/// A pixel's fetches, counted both ways.
#[derive(Clone, Copy, Debug)]
pub struct FetchCount {
    /// An anisotropic lookup counts once.
    pub instructions: f64,
    /// It counts once for each of its probes.
    pub probes: f64,
}

pub fn fetches(bench: &Bench, program: &Program, patch: Patch) -> Result<FetchCount> {
    let stage = Stage::patches(&bench.gpu, &[patch], UVec2::splat(128))?;
    let picture = bench.draw(program, &stage, Sampling::plain(&stage, program.width))?;
    let mean = |channel: usize| metrics::mean(picture.pixels.iter().map(|pixel| pixel[channel]));
    Ok(FetchCount { instructions: mean(1), probes: mean(2) })
}

/// The size that is drawn, and the seconds that a draw takes for each of its pixels.
pub fn timer(harness: &Harness) -> (Size, impl Fn(&Program, Patch) -> Result<f64>) {
    let (size, frames) = harness.effort.pick([
        (Size::new(128, 128), 1),
        (Size::new(256, 256), 3),
        (Size::new(1024, 512), 5),
    ]);
    let time = move |program: &Program, patch| {
        Ok(harness.bench.time_patch(program, patch, size, frames)?.as_secs_f64()
            / size.pixels() as f64)
    };
    (size, time)
}

pub fn measure(harness: &Harness) -> Result<Section> {
    let (bench, assignment) =
        (&harness.bench, Assignment { lean: true, ..flat(fractal(1.0, OCTAVES, 1.0)) });
    let (Size { width, height }, time) = timer(harness);
    let columns = [
        Column::new("time-1", "ms a megapixel, ratio 1", 1, Better::Lower)
            .headline("ms a megapixel"),
        Column::new("time-16", "Ratio 16", 1, Better::Lower),
        Column::new("fetches-1", "Fetch instructions, ratio 1", 1, Better::Neither),
        Column::new("fetches-16", "Ratio 16", 1, Better::Neither)
            .headline("Fetch instructions, ratio 16"),
        Column::new("probes-1", "With their probes, ratio 1", 1, Better::Neither),
        Column::new("probes-16", "Ratio 16", 1, Better::Neither).headline("With their probes"),
        Column::new("memory", "Texture KiB", 0, Better::Lower).headline("Texture KiB"),
    ];
    let mut table = Table::new("cost", "Five octaves", columns);
    for method in harness.cast(&[Role::Planar, Role::Filtering, Role::Fitting, Role::Tiling]) {
        if let Some(reason) = method.obstacle(&assignment)? {
            table.excuse(&method.name, reason);
            continue;
        }
        let program = method.program(bench, &assignment)?;
        let patches = RATIOS.map(|ratio| patch(0.2, ratio, 0.5));
        let times = patches.map(|patch| Ok(1e9 * time(&program, patch)?));
        let mut cells = times.into_iter().collect::<Result<Vec<_>>>()?;
        let [round, long] = patches.map(|patch| fetches(bench, &program, patch));
        let (round, long) = (round?, long?);
        cells.extend([round.instructions, long.instructions, round.probes, long.probes]);
        table.push(&method.name, cells.into_iter().chain([program.texture_bytes as f64 / 1024.0]));
    }
    let clock = if bench.has_timestamps() { "timestamp queries" } else { "the clock" };
    let caveat = if bench.gpu.is_software() {
        " This adapter is software: its fetches are dear and its arithmetic is cheap, so these times \
         say nothing about a real GPU."
    } else {
        ""
    };
    let introduction = format!(
        "The quickest of a few {width}×{height} draws, by {clock}, with the top octave at 0.2 cycles \
         a pixel. Each peer is in the leanest form that we can write for these five octaves. An \
         instrumented copy of the shader counts the fetches. A lookup with 16× filtering counts as \
         one instruction, and again as its probes, whether the sampler or the shader takes them.{caveat}"
    );
    Ok(Section::new("Cost", introduction, [Block::Table(table)]))
}
