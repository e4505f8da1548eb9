//! Every shortlisted method on one scene.

use super::figures::Outcome;
use super::judge::Judge;
use super::price::Entrant;
use crate::harness::bench::Sampling;
use crate::harness::findings::Shot;
use crate::harness::measures::color::comparable;
use crate::harness::measures::map;
use crate::harness::measures::scenes::{MOTION, Portraits};
use crate::harness::methods::{Kind, Method};
use crate::harness::program::{Assignment, Product, Program};
use crate::harness::reference::References;
use crate::harness::stage::Stage;
use crate::harness::{Harness, Showcase, machine_code, maps, metrics};
use crate::picture::{Picture, grey};
use crate::render::BACKGROUND;
use anyhow::{Result, ensure};
use glam::{UVec2, uvec2};

pub struct Showing {
    pub pixels: UVec2,
    pub outcomes: Vec<Outcome>,
    pub shots: Vec<Shot>,
    /// The methods that cannot draw it, and why.
    pub excuses: Vec<(String, &'static str)>,
    /// Whether `baked` covers the mesh once, and is not a tile.
    pub has_atlas: bool,
    /// The compiler of the machine code, or why there is none.
    pub compiler: Result<String>,
}

/// The side of a baked texture.
pub fn baked_side(harness: &Harness) -> u32 {
    harness.effort.pick([256, 1024, 2048])
}

impl Showing {
    pub fn of(harness: &Harness, showcase: &Showcase, methods: &[&Method]) -> Result<Self> {
        let bench = &harness.bench;
        let (stage, assignment) = set_up(harness, showcase, methods)?;
        let density = harness.effort.pick([1, 1, 2]);
        // Towards the top of the ground, a pixel takes in ever more of it.
        let rows =
            |down: f32| if showcase.is_ground { 4.0 + 10.0 * (1.0 - down).powi(3) } else { 4.0 };
        let rate = |down| density * uvec2(4, rows(down) as u32);
        let mut references = References::new(&stage, &assignment, MOTION, rate);
        let judge = Judge::new(bench, &mut references, &assignment)?;
        ensure!(
            judge.has_pixels(),
            "{} covers no whole pixel; use a mesh with a surface",
            showcase.name
        );

        let (mut entered, mut excuses) = (Vec::new(), Vec::new());
        for &method in methods {
            if let Some(reason) = obstacle(method, showcase, &assignment)? {
                excuses.push((method.name.clone(), reason));
                continue;
            }
            let reference = references.of(bench, method)?;
            let tuned = |kind: Kind| {
                let program = Method { kind, ..method.clone() }.program(bench, &assignment)?;
                let score = |width| {
                    let picture = bench.draw(&program, &stage, Sampling::plain(&stage, width))?;
                    Ok(judge.snr(&reference.still, &picture))
                };
                let width = if method.kind.is_tuned() { metrics::best_width(score)? } else { 1.0 };
                anyhow::Ok(Program { width, ..program })
            };
            let in_hardware = method.kind.in_hardware().map(tuned).transpose()?;
            let entrant = Entrant { scored: tuned(method.kind.clone())?, in_hardware };
            entered.push((method, entrant, reference));
        }
        let compiled =
            machine_code::compile(entered.iter().map(|(_, entrant, _)| entrant.shipped()));

        let (mut outcomes, mut shots, mut portraits) =
            (Vec::new(), Vec::new(), Portraits::default());
        for (index, (method, entrant, reference)) in entered.iter().enumerate() {
            let draw = |program: &Program| {
                bench.draw(program, &stage, Sampling::plain(&stage, program.width))
            };
            let (truth, width, picture) =
                (&reference.still, entrant.scored.width, draw(&entrant.scored)?);
            let moved = |corner| {
                bench.draw(
                    &entrant.scored,
                    &stage,
                    Sampling { corner, ..Sampling::plain(&stage, width) },
                )
            };
            let through_sampler = entrant.in_hardware.as_ref().map(draw).transpose()?;
            let flip = judge.flip(truth, &picture);
            let code = compiled.as_ref().ok().and_then(|batch| batch.shaders.get(index));
            outcomes.push(Outcome {
                name: method.name.clone(),
                camp: method.kind.camp(),
                snr: judge.snr(truth, &picture),
                flip: judge.mean(|at| flip[at]),
                flicker: judge.flicker(reference, moved)?,
                price: entrant.price(harness, &stage, &judge, code)?,
                sampler_snr: through_sampler.map_or(f64::NAN, |picture| judge.snr(truth, &picture)),
                width: if method.kind.is_tuned() { width.into() } else { f64::NAN },
                reference_snr: judge.confidence(reference),
            });
            let errors = flip.iter().map(|flip| grey(2.0 * flip)).collect();
            shots.push(Shot {
                name: method.name.clone(),
                error: Picture { size: picture.size, pixels: errors },
                picture: on_background(&picture),
                reference: portraits.of(reference, on_background),
            });
        }
        Ok(Self {
            pixels: stage.pixels,
            outcomes,
            shots,
            excuses,
            has_atlas: assignment.atlas.is_some(),
            compiler: compiled.map(|batch| batch.compiler),
        })
    }
}

/// Frames the scene, and bakes the material if a method needs that.
fn set_up(
    harness: &Harness,
    showcase: &Showcase,
    methods: &[&Method],
) -> Result<(Stage, Assignment)> {
    let (bench, preset) = (&harness.bench, &showcase.material.1);
    let mut material = comparable(preset);
    material.finish = preset.finish;
    material.noise.gradient = preset.noise.gradient;
    let size = if showcase.is_ground { uvec2(4, 3) } else { uvec2(4, 4) };
    let stage = Stage::mesh(
        &bench.gpu,
        &showcase.scene,
        &material,
        harness.effort.pick([16, 32, 96]) * size,
    )?;

    let mut assignment =
        Assignment { product: Product::Lit, lean: true, ..stage.assignment(&material) };
    let bakes = |triplanar| {
        let wants =
            |kind: &Kind| matches!(*kind, Kind::Maps { triplanar: own, .. } if own == triplanar);
        methods.iter().any(|method| wants(&method.kind))
    };
    if bakes(false) {
        assignment.atlas =
            maps::atlas(bench, showcase.scene.mesh(), &material, baked_side(harness))?;
    }
    if bakes(true) || (bakes(false) && assignment.atlas.is_none()) {
        assignment.tile = maps::tile(bench, &material, baked_side(harness))?;
    }
    Ok((stage, assignment))
}

fn obstacle(
    method: &Method,
    showcase: &Showcase,
    assignment: &Assignment,
) -> Result<Option<&'static str>> {
    let mesh = showcase.scene.mesh();
    let needs_uvs = matches!(method.kind, Kind::Maps { triplanar: false, .. });
    if needs_uvs && mesh.triangles_without_uvs() == mesh.triangles.len() {
        return Ok(Some("not baked: the mesh has no UVs"));
    }
    method.obstacle(assignment)
}

fn on_background(picture: &Picture) -> Picture {
    map(picture, |pixel| pixel + (1.0 - pixel.w) * BACKGROUND)
}
