//! Colour-mapped materials on the plane, where filtering the noise alone is not enough.

use super::scenes::{Portraits, plane};
use crate::harness::Harness;
use crate::harness::bench::Sampling;
use crate::harness::findings::{Better, Block, Column, Section, Shot, Table};
use crate::harness::methods::Role;
use crate::harness::metrics::{self, Energy, PIXELS_PER_DEGREE};
use crate::harness::program::{Assignment, Product};
use crate::harness::reference::{Reference, References};
use crate::harness::stage::Stage;
use crate::picture::{Picture, grey};
use anisonoise::{Material, Settings};
use anyhow::Result;
use glam::{UVec2, Vec3, Vec4, Vec4Swizzles};

pub fn measure(harness: &Harness) -> Result<Vec<Section>> {
    let stage = plane(harness)?;
    let section = |(name, material): &(String, Material)| survey(harness, &stage, name, material);
    harness.materials.iter().map(section).collect()
}

/// The parts of a material that every method can draw: its spectrum, shape, quadric and colours.
pub fn comparable(material: &Material) -> Material {
    let Settings { frequency, octaves, persistence, seed, shape, .. } = material.noise;
    let mut plain = crate::harness::stage::fractal(frequency, octaves, persistence);
    (plain.noise.seed, plain.noise.shape) = (seed, shape);
    (plain.quadric, plain.color) = (material.quadric, material.color.clone());
    plain
}

/// Of linear colours, about the reference's mean, so that its flat average scores 0.
fn snr(reference: &Picture, errors: impl Iterator<Item = Vec4>) -> f64 {
    let mean: Vec3 = reference.pixels.iter().map(|pixel| pixel.xyz()).sum::<Vec3>()
        / reference.pixels.len() as f32;
    let pair = |(truth, error): (&Vec4, Vec4)| (truth.xyz().distance(mean), error.xyz().length());
    Energy::of(reference.pixels.iter().zip(errors).map(pair)).snr()
}

fn survey(harness: &Harness, stage: &Stage, name: &str, material: &Material) -> Result<Section> {
    let bench = &harness.bench;
    let assignment =
        Assignment { product: Product::Color, ..stage.assignment(&comparable(material)) };
    let density = harness.effort.pick([1, 1, 2]);
    let mut references =
        References::new(stage, &assignment, UVec2::ONE, |down| density * Stage::plane_rate(down));
    let mut table = Table::new(
        format!("color-{name}"),
        "Perceptual and linear error",
        [
            Column::new("flip", "Mean FLIP", 4, Better::Lower)
                .guarded(0.002, 0.05)
                .headline(format!("FLIP, {name}")),
            Column::new("snr", "SNR, dB", 1, Better::Higher).guarded(0.5, 0.0),
            Column::new("width", "Tuned width", 2, Better::Neither),
            Column::new("reference", "Reference's own SNR, dB", 0, Better::Neither),
        ],
    );
    let (mut shots, mut portraits) = (Vec::new(), Portraits::default());
    for method in harness.cast(&[Role::Planar, Role::Color]) {
        if let Some(reason) = method.obstacle(&assignment)? {
            table.excuse(&method.name, reason);
            continue;
        }
        let (program, reference) =
            (method.program(bench, &assignment)?, references.of(bench, method)?);
        let Reference { still: truth, doubt, .. } = &*reference;
        let draw = |width| bench.draw(&program, stage, Sampling::plain(stage, width));
        let score = |picture: &Picture| {
            snr(truth, picture.pixels.iter().zip(&truth.pixels).map(|(a, b)| a - b))
        };
        let width =
            method.kind.is_tuned().then(|| metrics::best_width(|width| Ok(score(&draw(width)?))));
        let width = width.transpose()?;
        let picture = draw(width.unwrap_or(1.0))?;
        let flip = metrics::flip(truth, &picture);
        let cells = [
            metrics::mean(flip.iter().copied()),
            score(&picture),
            width.map_or(f64::NAN, f64::from),
            snr(truth, doubt.pixels.iter().copied()),
        ];
        table.push(&method.name, cells);
        let error = Picture {
            size: picture.size,
            pixels: flip.iter().map(|flip| grey(2.0 * flip)).collect(),
        };
        let reference = portraits.of(&reference, Picture::clone);
        shots.push(Shot { name: method.name.clone(), picture, reference, error });
    }
    let introduction = format!(
        "The material's spectrum and colour map, on each method's noise. Peers have no lacunarity, \
         warp or steering, so those are left out. The reference averages \
         colours, not values. Peers get our pre-blurred colour map, fed with the variance that they \
         removed, and are tuned again for this picture. The `baked` rows hold colours in their \
         texture, and the `hart` rows use his tables. FLIP is at {PIXELS_PER_DEGREE} pixels a \
         degree; an error map is white at 0.5."
    );
    Ok(Section::new(
        format!("Material: {name}"),
        introduction,
        [Block::Shots(shots), Block::Table(table)],
    ))
}
