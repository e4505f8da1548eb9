//! Perspective pictures of the noise, still and under a slow tilt of the camera.

use super::greys;
use crate::harness::Harness;
use crate::harness::bench::Sampling;
use crate::harness::findings::{Better, Block, CLIP_FRAMES, Column, Section, Shot, Table};
use crate::harness::methods::{Method, Role};
use crate::harness::metrics::{self, Energy};
use crate::harness::reference::{Reference, References};
use crate::harness::stage::{Stage, fractal};
use crate::picture::{Picture, Size, grey};
use anisonoise::Material;
use anyhow::{Result, ensure};
use glam::{UVec2, Vec4, uvec2};
use std::rc::Rc;

/// A tilt by an eighth of a pixel a frame weaves into one picture of eight rows to a pixel.
pub const MOTION: UVec2 = uvec2(1, CLIP_FRAMES);
/// Pixels that the reference shows less covered than this hold a silhouette, and do not count.
pub const COVERED: f32 = 0.995;
const MOTION_NOTE: &str = "Flicker is the RMS second difference in time of a pixel's error, in % of \
    the noise's deviation, as the camera tilts by an eighth of a pixel a frame. Blur does not \
    flicker, so read it beside the SNR. An error map is white at one deviation.";

pub fn plane(harness: &Harness) -> Result<Stage> {
    Stage::plane(
        &harness.bench.gpu,
        harness.effort.pick([uvec2(64, 128), uvec2(256, 128), uvec2(384, 128)]),
    )
}

/// Two octaves, as in the paper's figure 9.
pub fn plane_noise() -> Material {
    fractal(16.0, 2, 0.7)
}

pub fn measure(harness: &Harness) -> Result<Vec<Section>> {
    let density = harness.effort.pick([1, 1, 2]);
    let section = |place: &crate::harness::Place| {
        let name = &place.name;
        let Some(scene) = &place.mesh else {
            let methods = harness.cast(&[Role::Planar, Role::Filtering]);
            let rate = |down| density * Stage::plane_rate(down);
            let blocks = survey(harness, name, &plane(harness)?, &plane_noise(), methods, rate)?;
            let introduction = "Two octaves on flat ground, seen from 13° down to 1°: footprint ratios of 4 to 57.";
            return Ok(Section::new(
                "Scene: plane",
                format!("{introduction} {MOTION_NOTE}"),
                blocks,
            ));
        };
        let side = harness.effort.pick([64, 128, 256]);
        let material = fractal(side as f32 / 32.0, 3, 0.7);
        let stage = Stage::mesh(&harness.bench.gpu, scene, &material, UVec2::splat(side))?;
        let rate = |_| UVec2::splat(2 + density);
        let blocks = survey(harness, name, &stage, &material, harness.cast(&[]), rate)?;
        let introduction = "Three octaves. Silhouettes are left out. A method that ignores UV stretch \
            or seams is judged against a reference that shows them too, so look at the pictures; \
            no filter smooths a seam, which limits its SNR.";
        Ok(Section::new(format!("Scene: {name}"), format!("{introduction} {MOTION_NOTE}"), blocks))
    };
    harness.scenes.iter().map(section).collect()
}

/// Pairs of the reference and `other`, where the mesh covers both.
fn covered<'a>(
    reference: &'a Picture,
    other: &'a Picture,
) -> impl Iterator<Item = (Vec4, Vec4)> + 'a {
    let pairs = reference.pixels.iter().copied().zip(other.pixels.iter().copied());
    pairs.filter(|(reference, _)| reference.w > COVERED)
}

fn flicker(reference: &Picture, output: &Picture) -> f64 {
    let row = output.size.width as usize;
    let error = |at: usize| output.pixels[at].x - reference.pixels[at].x;
    let inside = (row..output.pixels.len() - row).filter(|&at| reference.pixels[at].w > COVERED);
    100.0 * metrics::flicker(inside.map(|at| [at - row, at, at + row].map(error)))
}

/// The frames of the upper half, where footprints are longest.
fn clip(dense: &Picture) -> Picture {
    let rows = dense.size.height / CLIP_FRAMES / 2;
    greys(&Picture::from_fn(Size::new(dense.size.width, rows * CLIP_FRAMES), |x, y| {
        dense.get(x, y % rows * CLIP_FRAMES + y / rows)
    }))
}

/// Makes one picture of each reference, however many methods share it.
#[derive(Default)]
pub struct Portraits(Vec<(Rc<Reference>, Rc<Picture>)>);

impl Portraits {
    pub fn of(&mut self, reference: &Rc<Reference>, draw: fn(&Picture) -> Picture) -> Rc<Picture> {
        let known = self.0.iter().position(|(known, _)| Rc::ptr_eq(known, reference));
        let index = known.unwrap_or_else(|| {
            self.0.push((reference.clone(), Rc::new(draw(&reference.still))));
            self.0.len() - 1
        });
        self.0[index].1.clone()
    }
}

/// Pictures, a table and, on a plane, clips.
pub fn survey<'a>(
    harness: &Harness,
    name: &str,
    stage: &Stage,
    material: &Material,
    methods: impl Iterator<Item = &'a Method>,
    rate: impl Fn(f32) -> UVec2,
) -> Result<Vec<Block>> {
    let (bench, assignment) = (&harness.bench, stage.assignment(material));
    let mut references = References::new(stage, &assignment, MOTION, rate);
    let mut table = Table::new(
        format!("scene-{name}"),
        "SNR and flicker",
        [
            Column::new("snr", "SNR, dB", 1, Better::Higher)
                .guarded(0.5, 0.0)
                .headline(format!("SNR, {name}")),
            Column::new("flicker", "Flicker, %", 2, Better::Lower)
                .guarded(0.3, 0.1)
                .headline(format!("Flicker %, {name}")),
            Column::new("fetches", "Fetch instructions", 1, Better::Neither),
            Column::new("probes", "With their probes", 1, Better::Neither),
            Column::new("reference", "Reference's own SNR, dB", 0, Better::Neither),
        ],
    );
    let (mut shots, mut clips, mut portraits) = (Vec::new(), Vec::new(), Portraits::default());
    for method in methods {
        if let Some(reason) = method.obstacle(&assignment)? {
            table.excuse(&method.name, reason);
            continue;
        }
        let (program, reference) =
            (method.program(bench, &assignment)?, references.of(bench, method)?);
        let (truth, sampling) = (&reference.still, Sampling::plain(stage, method.width));
        ensure!(
            covered(truth, truth).count() > 0,
            "{name} covers no whole pixel; use a mesh with a surface"
        );
        let still = bench.draw(&program, stage, sampling)?;
        let moving = bench.draw_shifted(&program, stage, method.width, MOTION)?;
        let cells = [
            Energy::of(covered(truth, &still).map(|(truth, found)| (truth.x, found.x - truth.x)))
                .snr(),
            flicker(&reference.dense, &moving),
            metrics::mean(covered(truth, &still).map(|(_, found)| found.y)),
            metrics::mean(covered(truth, &still).map(|(_, found)| found.z)),
            Energy::of(covered(truth, &reference.doubt).map(|(truth, doubt)| (truth.x, doubt.x)))
                .snr(),
        ];
        table.push(&method.name, cells);
        if !stage.distorted && (harness.exhaustive || method.role == Role::Everywhere) {
            if clips.is_empty() {
                clips.push((format!("Reference of {}", method.name), clip(&reference.dense)));
            }
            clips.push((format!("{}: flicker {:.2}%", method.name, cells[1]), clip(&moving)));
        }
        let error = Picture::from_fn(still.size, |x, y| {
            let truth = truth.get(x, y);
            grey(f32::from(truth.w > COVERED) * (still.get(x, y).x - truth.x).abs())
        });
        let reference = portraits.of(&reference, greys);
        shots.push(Shot { name: method.name.clone(), picture: greys(&still), reference, error });
    }
    Ok(vec![Block::Shots(shots), Block::Table(table), Block::Clips(clips)])
}
