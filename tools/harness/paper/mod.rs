//! The experiments of Goldberg, Zwicker and Durand, "Anisotropic Noise" (2008), run again.

mod resampling;

use super::Harness;
use super::bench::Sampling;
use super::findings::{Better, Block, Column, Section, Table};
use super::measures::{cost, greys, scenes, stretch};
use super::methods::{Kind, Method};
use super::metrics;
use super::stage::{Patch, Stage, fractal};
use crate::scene::Scene;
use anisonoise::{Shape, WeightStage};
use anyhow::Result;
use glam::{Mat2, uvec2, vec2};
use std::path::Path;

/// Figure 10's frames a second, at 1680×1050 on a GeForce 6800 Ultra: for 2 to 5 scales, and for 1
/// to 4 octaves of 2 to 4 scales each.
const OPTIMISED: [f64; 4] = [465.0, 377.0, 307.0, 263.0];
const UNOPTIMISED: [[f64; 3]; 4] =
    [[465.0, 377.0, 307.0], [220.0, 167.0, 125.0], [165.0, 115.0, 80.0], [99.0, 76.0, 58.0]];

pub fn experiments(harness: &Harness) -> Result<[Section; 4]> {
    Ok([
        trapezoid(harness)?,
        resampling::experiment(),
        grazing_plane(harness)?,
        frame_rates(harness)?,
    ])
}

fn methods(names: &[&str]) -> Result<Vec<Method>> {
    names.iter().map(|name| Method::named(name)).collect()
}

fn trapezoid(harness: &Harness) -> Result<Section> {
    let (bench, pixels) = (&harness.bench, uvec2(320, 240));
    let mut material = fractal(20.0, 2, 0.5);
    material.noise.mapping = anisonoise::Mapping::Uv;
    let stage =
        Stage::mesh(&bench.gpu, &Scene::open(Path::new("trapezoid"), None)?, &material, pixels)?;
    let columns = [
        Column::new("leftover", "Leftover stretch at the head", 2, Better::Lower)
            .guarded(0.05, 0.05),
        Column::new("slope", "RMS slope, head over foot", 2, Better::NearOne).guarded(0.05, 0.05),
    ];
    let mut table = Table::new(
        "figure-6",
        "Both should be 1; regions this small add about 0.1 of chance",
        columns,
    );
    let mut pictures = Vec::new();
    for method in methods(&["compact-uncompensated", "paper-4-ls", "paper-4", "compact"])? {
        let program = method.program(bench, &stage.assignment(&material))?;
        let slopes = stretch::slopes(bench, &program, &stage, 0.5)?;
        // Down the middle, where the stretch has one direction.
        let region = |top: usize, half: usize| {
            let rows = slopes.chunks(pixels.x as usize).skip(top).take(56);
            rows.flat_map(move |row| &row[160 - half..160 + half]).map(|&(_, slope)| slope)
        };
        let [head, foot] = [region(16, 26), region(168, 64)]
            .map(|slopes| metrics::rms(slopes.map(|slope| slope.length())));
        table.push(&method.name, [metrics::leftover_stretch(region(16, 26)), head / foot]);
        pictures.push((
            method.name,
            greys(&bench.draw(&program, &stage, Sampling::plain(&stage, 1.0))?),
        ));
    }
    let introduction = "The unit square of UV on a trapezoid, with two octaves. The paper finds that \
        compensation removes the compression, and that its heuristic and least squares look alike.";
    let [none, fitted, heuristic] = ["compact-uncompensated", "paper-4-ls", "paper-4"]
        .map(|name| table.get(name, 0).unwrap_or(f64::NAN));
    let verdict = format!(
        "Here the head's stretch falls from {none:.2} to {fitted:.2} by least squares and to \
         {heuristic:.2} by the heuristic. That stretch is mild; the `stretch` measure goes on to \
         where the paper's bands can no longer undo it."
    );
    let blocks = [Block::Pictures(pictures), Block::Table(table), Block::Text(verdict)];
    Ok(Section::new("The paper's figure 6", introduction, blocks))
}

fn grazing_plane(harness: &Harness) -> Result<Section> {
    let (stage, methods) = (scenes::plane(harness)?, methods(&["paper-4", "paper-8", "perlin"])?);
    let mut blocks = scenes::survey(
        harness,
        "figure-9",
        &stage,
        &scenes::plane_noise(),
        methods.iter(),
        Stage::plane_rate,
    )?;
    blocks.retain(|block| !matches!(block, Block::Clips(_)));
    let mut verdict = None;
    for block in &mut blocks {
        if let Block::Table(table) = block {
            table.id = "figure-9".into();
            table.columns.iter_mut().for_each(|column| column.headline = None);
            let [four, eight] = ["paper-4", "paper-8"]
                .map(|name| [0, 1].map(|column| table.get(name, column).unwrap_or(0.0)));
            verdict = Some(Block::Text(format!(
                "Here eight orientations change the SNR by {:+.1} dB, and flicker from {:.2}% to {:.2}%.",
                eight[0] - four[0],
                four[1],
                eight[1]
            )));
        }
    }
    let introduction = "Two octaves at a grazing angle. The paper finds eight orientations noticeably \
        sharper than four with no aliasing, and unfiltered procedural noise strongly aliased.";
    Ok(Section::new("The paper's figure 9", introduction, blocks.into_iter().chain(verdict)))
}

fn frame_rates(harness: &Harness) -> Result<Section> {
    let (size, time) = cost::timer(harness);
    let columns = [
        Column::new("fetches", "Fetches", 1, Better::Neither),
        Column::new("rate", "Frames a second", 1, Better::Neither),
        Column::new("relative", "Time, relative", 2, Better::Neither),
        Column::new("paper-rate", "The paper's rate", 0, Better::Neither),
        Column::new("paper-relative", "The paper's time, relative", 2, Better::Neither),
    ];
    let mut table =
        Table::new("figure-10", "At 1680×1050; relative times are to the first row", columns);
    // A density between two scales takes both, and each doubling of stretch takes one more.
    let patch = |doublings: usize| Patch {
        surface_to_uv: Mat2::from_diagonal(1.2 * vec2(1.0, (1 << doublings) as f32)),
        ..Patch::new(0.01, 1.0, 0.5)
    };
    let mut cases = Vec::new();
    for (octaves, rate) in (1..).zip(OPTIMISED) {
        cases.push((
            format!("optimised, {} scales", octaves + 1),
            octaves,
            Shape::Fractal,
            patch(0),
            rate,
        ));
    }
    for (octaves, rates) in (1..).zip(UNOPTIMISED) {
        for (extra, rate) in rates.into_iter().enumerate() {
            let name = format!("unoptimised, {octaves} × {} scales", extra + 2);
            cases.push((name, octaves, Shape::Turbulence, patch(extra), rate));
        }
    }
    let mut method = Method::named("paper-4")?;
    if let Kind::Ours(ours) = &mut method.kind {
        ours.weights = WeightStage::Vertex;
    }
    let mut first = None;
    for (name, octaves, shape, patch, paper) in cases {
        let mut material = fractal(1.0, octaves, 0.5);
        material.noise.shape = shape;
        let program = method.program(&harness.bench, &cost::flat(material))?;
        let seconds = time(&program, patch)? * 1680.0 * 1050.0;
        let relative = seconds / *first.get_or_insert(seconds);
        let fetches = cost::fetches(&harness.bench, &program, patch)?.instructions;
        table.push(name, [fetches, seconds.recip(), relative, paper, OPTIMISED[0] / paper]);
    }
    let introduction = format!(
        "The paper's method with four orientations, timed at {}×{} and scaled to its screen. \
         Optimised is fractal noise with weights at vertices; unoptimised is octaves × scales of \
         turbulence, whose weights we find in each pixel, which the paper does not. Its rates are \
         from a GeForce 6800 Ultra, so compare only how the time grows.",
        size.width, size.height
    );
    Ok(Section::new("The paper's figure 10", introduction, [Block::Table(table)]))
}
