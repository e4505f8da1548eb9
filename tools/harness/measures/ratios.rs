//! Filtering under affine footprints, from nearly round to 128 times longer than wide.

use super::scatter;
use crate::harness::bench::Bench;
use crate::harness::findings::{Axis, Better, Block, Column, Plot, Section, Table};
use crate::harness::methods::{Method, Role};
use crate::harness::metrics::{self, Energy};
use crate::harness::program::{Assignment, Program};
use crate::harness::reference::{Reference, References};
use crate::harness::stage::{MARGIN, Patch, Stage, fractal};
use crate::harness::{Effort, Harness};
use crate::picture::Picture;
use anyhow::Result;
use glam::{DVec2, UVec2, uvec2};
use rustfft::FftPlanner;
use std::f32::consts::PI;
use std::rc::Rc;

pub const RATIOS: [f32; 4] = [2.0, 8.0, 32.0, 128.0];
pub const OCTAVES: u32 = 5;
/// The pixels of a patch that count. The footprint is long in y, so rows are the independent ones.
const PATCH: UVec2 = uvec2(8, 16);
/// Only the long axis holds much that a pixel would fold over.
const DENSE_RATE: UVec2 = uvec2(1, 8);
const INTRODUCTION: &str = "Five octaves of equal amplitude. The top one is at 0.15 to 0.3 cycles \
    a pixel along the footprint's short axis; the long axis is `ratio` times longer, at any angle. \
    Each method is judged against its own unfiltered signal under a Gaussian of σ = 0.5 pixel, so \
    flat grey scores 0 dB. Each peer is given the footprint width (its LOD bias) that does best on \
    these very patches; ours run as they ship.";

/// The top octave is at `top` cycles a pixel across the footprint.
pub fn patch(top: f32, ratio: f32, angle: f32) -> Patch {
    Patch::new(top / (1 << (OCTAVES - 1)) as f32, ratio, angle)
}

fn stage(harness: &Harness, ratio: f32, row: u32) -> Result<Stage> {
    let count = harness.effort.pick([8, 24, 24]);
    let patch = |index: u32| {
        let (shape, place) = (scatter(index), scatter(7 * index + 1000));
        let patch = patch(0.15 * shape.x.exp2(), ratio, PI * shape.y);
        // A solid is cut at every depth: it is smoother on some planes of its lattice.
        Patch { centre: 48.0 * (place - 0.5), ..patch }
    };
    let patches: Vec<_> = (row * count..(row + 1) * count).map(patch).collect();
    Stage::patches(&harness.bench.gpu, &patches, PATCH + uvec2(2 * MARGIN, 0))
}

/// The values of each patch, without the margins in which its neighbours show.
fn cut(picture: &Picture, rate: UVec2) -> Vec<Vec<f32>> {
    let (step, margin) = ((PATCH.x + 2 * MARGIN) * rate.x, MARGIN * rate.x);
    let values = |left: u32| {
        let row = move |y| (0..PATCH.x * rate.x).map(move |x| picture.get(left + margin + x, y).x);
        (0..picture.size.height).flat_map(row).collect()
    };
    (0..picture.size.width).step_by(step as usize).map(values).collect()
}

fn energy(output: &[f32], reference: &[f32]) -> Energy {
    Energy::of(
        output.iter().zip(reference).map(|(output, &reference)| (reference, output - reference)),
    )
}

/// One method at one ratio.
struct Trial<'a> {
    bench: &'a Bench,
    program: &'a Program,
    rows: Vec<(&'a Stage, Rc<Reference>)>,
}

struct Score {
    snr: f64,
    standard_error: f64,
    /// Aliasing and lost detail, as RMS percentages of the reference.
    parts: DVec2,
    convergence: f64,
}

impl Trial<'_> {
    /// The output and the reference of each patch.
    fn patches(&self, width: f32, rate: UVec2) -> Result<Vec<(Vec<f32>, Vec<f32>)>> {
        let mut patches = Vec::new();
        for (stage, reference) in &self.rows {
            let output = self.bench.draw_shifted(self.program, stage, width, rate)?;
            let reference = if rate == UVec2::ONE { &reference.still } else { &reference.dense };
            patches.extend(cut(&output, rate).into_iter().zip(cut(reference, rate)));
        }
        Ok(patches)
    }

    fn snr_at_centres(&self, width: f32) -> Result<f64> {
        let patches = self.patches(width, UVec2::ONE)?;
        Ok(patches
            .iter()
            .map(|(output, reference)| energy(output, reference))
            .sum::<Energy>()
            .snr())
    }

    fn score(&self, width: f32) -> Result<Score> {
        let (patches, mut planner) = (self.patches(width, DENSE_RATE)?, FftPlanner::new());
        let energies: Vec<_> =
            patches.iter().map(|(output, reference)| energy(output, reference)).collect();
        let total: Energy = energies.iter().copied().sum();
        let row = (PATCH.x * DENSE_RATE.x) as usize;
        let split: DVec2 = patches
            .iter()
            .map(|(output, reference)| metrics::split_error(output, reference, row, &mut planner))
            .sum();
        let doubt = |(_, reference): &(_, Rc<Reference>)| {
            let [still, doubt] = [&reference.still, &reference.doubt]
                .map(|picture| cut(picture, UVec2::ONE).concat());
            Energy::of(still.into_iter().zip(doubt))
        };
        Ok(Score {
            snr: total.snr(),
            standard_error: metrics::snr_standard_error(&energies),
            parts: 100.0
                * (split / split.element_sum() * total.error / total.signal).map(f64::sqrt),
            convergence: self.rows.iter().map(doubt).sum::<Energy>().snr(),
        })
    }
}

/// Sets each peer's width to the one with the best mean SNR, and measures every method.
pub fn tune_and_measure(harness: &mut Harness) -> Result<Section> {
    let rows = harness.effort.pick([1, 1, 6]);
    let stages = RATIOS.map(|ratio| (0..rows).map(|row| stage(harness, ratio, row)).collect());
    let stages: Vec<Vec<Stage>> = stages.into_iter().collect::<Result<_>>()?;
    let assignment: Assignment = stages[0][0].assignment(&fractal(1.0, OCTAVES, 1.0));
    let density = if harness.effort == Effort::Full { 1.5 } else { 1.0 };
    let references = |(ratio, stages)| {
        // Past the top octave's 0.6 cycles a pixel and the filter's own band, along each axis.
        let rate = glam::vec2(if ratio < 16.0 { 5.0 } else { 3.0 }, 0.6 * ratio + 6.0);
        let new = |stage| {
            References::new(stage, &assignment, DENSE_RATE, move |_| (density * rate).as_uvec2())
        };
        <[Stage]>::iter(stages).map(new).collect::<Vec<_>>()
    };
    let mut references: Vec<_> =
        RATIOS.into_iter().zip(stages.iter().map(Vec::as_slice)).map(references).collect();

    let (mut tables, mut widths) = (RatioTables::new(), Vec::new());
    let bench = &harness.bench;
    for method in harness.cast(&[Role::Planar, Role::Filtering, Role::Fitting]) {
        if let Some(reason) = method.obstacle(&assignment)? {
            tables.snr.excuse(&method.name, reason);
            continue;
        }
        let program = &method.program(bench, &assignment)?;
        let mut trials = Vec::new();
        for rows in &mut references {
            let rows = rows.iter_mut().map(|row| Ok((row.stage, row.of(bench, method)?)));
            trials.push(Trial { bench, program, rows: rows.collect::<Result<_>>()? });
        }
        let total_snr = |width| trials.iter().map(|trial| trial.snr_at_centres(width)).sum();
        let width = if method.kind.is_tuned() { metrics::best_width(total_snr)? } else { 1.0 };
        let scores: Vec<_> =
            trials.iter().map(|trial| trial.score(width)).collect::<Result<_>>()?;
        tables.push(method, width, &scores);
        widths.push((method.name.clone(), width));
    }
    for (name, width) in widths {
        harness
            .methods
            .iter_mut()
            .filter(|method| method.name == name)
            .for_each(|method| method.width = width);
    }
    Ok(tables.section())
}

struct RatioTables {
    snr: Table,
    parts: Table,
    trust: Table,
}

impl RatioTables {
    fn new() -> Self {
        let each = |key: &str, label: &str, digits, better| {
            RATIOS.map(|ratio| {
                Column::new(format!("{key}-{ratio}"), format!("{label} {ratio}"), digits, better)
            })
        };
        let snr = each("ratio", "Ratio", 1, Better::Higher).map(|column| {
            column
                .clone()
                .guarded(0.5, 0.0)
                .headline(format!("SNR, {}", column.label.to_lowercase()))
        });
        let width = Column::new("width", "Tuned width", 2, Better::Neither);
        Self {
            snr: Table::new("snr", "SNR in dB", snr.into_iter().chain([width])),
            parts: Table::new(
                "error",
                "The error's two parts, in RMS % of the reference. At each frequency, error is \
                 aliasing if the method has more there than the reference, and lost detail if less",
                [
                    each("aliasing", "Aliasing", 0, Better::Lower),
                    each("lost", "Lost", 0, Better::Lower),
                ]
                .concat(),
            ),
            trust: Table::new(
                "confidence",
                "How far to trust the SNR, in dB: the SNR of the reference itself, from two \
                 interleaved grids, and the standard error over patches",
                [
                    each("reference", "Reference", 0, Better::Neither),
                    each("standard-error", "±", 1, Better::Neither),
                ]
                .concat(),
            ),
        }
    }

    fn push(&mut self, method: &Method, width: f32, scores: &[Score]) {
        let each = |part: fn(&Score) -> f64| scores.iter().map(part);
        let width = if method.kind.is_tuned() { width.into() } else { f64::NAN };
        self.snr.push(&method.name, each(|score| score.snr).chain([width]));
        self.parts
            .push(&method.name, each(|score| score.parts.x).chain(each(|score| score.parts.y)));
        self.trust.push(
            &method.name,
            each(|score| score.convergence).chain(each(|score| score.standard_error)),
        );
    }

    /// What the adapter's 16× sampler is worth, since software ones differ widely.
    fn sampler_verdict(&self) -> Option<String> {
        let at = |lookup, column| self.snr.get(&format!("texture-{lookup}"), column);
        let (trilinear, sampler, probes) = (at("trilinear", 1)?, at("aniso", 1)?, at("probes", 1)?);
        let verdict = if sampler < trilinear + 0.5 {
            "does no better than trilinear filtering, so read the `-probes` rows for what 16× gives"
        } else if at("aniso", 3)? > at("probes", 3)? + 6.0 {
            "does not stop at 16×: it stays sharp at ratio 128, which 16 probes cannot, so read the \
             `-probes` rows for what a 16× limit gives"
        } else if sampler < probes - 1.0 {
            "filters anisotropically, but less well than the `-probes` emulation"
        } else {
            "filters anisotropically, at least about as well as the `-probes` emulation"
        };
        Some(format!(
            "This adapter's 16× sampler (the `-aniso` rows) {verdict}. At ratio 8 it scores \
             {sampler:.1} dB, against {trilinear:.1} for trilinear and {probes:.1} for probes."
        ))
    }

    fn section(self) -> Section {
        let axes = [
            Axis { label: "Footprint ratio", logarithmic: true },
            Axis { label: "SNR in dB", logarithmic: false },
        ];
        let plot = Block::Plot(Plot { axes, series: self.snr.series(&RATIOS) });
        let verdict = self.sampler_verdict().map(Block::Text);
        let tables = [self.snr, self.parts, self.trust].map(Block::Table);
        Section::new(
            "Filtering by footprint ratio",
            INTRODUCTION,
            [plot].into_iter().chain(verdict).chain(tables),
        )
    }
}
