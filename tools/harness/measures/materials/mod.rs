//! The report's first page: finished materials on real scenes, and what each method costs there.

mod advice;
mod figures;
mod judge;
mod price;
mod showing;

use crate::harness::findings::{Block, Section};
use crate::harness::maps::TILE_CYCLES;
use crate::harness::methods::Camp;
use crate::harness::{Harness, Showcase};
use anyhow::Result;
use figures::{Equipment, Standing};
use showing::{Showing, baked_side};

const SCORE: &str = "Each method draws the same lit materials, with their colour maps and bumps. The \
    score is the signal-to-noise ratio (SNR) against its own ground truth, which is the same material \
    unfiltered and supersampled. A plain surface scores 0 dB, and each 6 dB halves the error. Peers \
    are tuned for each picture; ours are not.";

pub fn measure(harness: &Harness) -> Result<Vec<Section>> {
    let methods: Vec<_> = harness.methods.iter().filter(|method| method.shortlisted).collect();
    if methods.is_empty() {
        return Ok(Vec::new());
    }
    let showings =
        harness.showcases.iter().map(|showcase| Showing::of(harness, showcase, &methods));
    let showings = showings.collect::<Result<Vec<_>>>()?;
    let equipment = Equipment {
        has_radv: showings.iter().all(|showing| showing.compiler.is_ok()),
        is_software: harness.bench.gpu.is_software(),
    };
    let mut sections = vec![first_page(harness, &showings, equipment)];
    let scenes = harness.showcases.iter().zip(showings);
    sections.extend(scenes.map(|(showcase, showing)| details(showcase, showing, equipment)));
    Ok(sections)
}

fn first_page(harness: &Harness, showings: &[Showing], equipment: Equipment) -> Section {
    let scenes: Vec<_> = harness.showcases.iter().map(|showcase| showcase.name.as_str()).collect();
    let outcomes: Vec<_> = showings.iter().map(|showing| showing.outcomes.clone()).collect();
    let standings = Standing::all(&outcomes);
    let table = figures::overview(&scenes, &standings, equipment);
    let sentences = advice::sentences(&scenes, &standings);

    let mut blocks = vec![Block::Advice(sentences, figures::tradeoff(&table))];
    let pictured = pictured(&standings);
    for (showcase, showing) in harness.showcases.iter().zip(showings) {
        let captioned = |name: &&str| {
            let index = showing.shots.iter().position(|shot| shot.name == *name)?;
            Some((
                format!("{name}: {:.1} dB", showing.outcomes[index].snr),
                showing.shots[index].clone(),
            ))
        };
        blocks.push(Block::Pairs(title(showcase), pictured.iter().filter_map(captioned).collect()));
    }
    blocks.push(Block::Table(table));
    blocks.extend(notes(harness, showings, &standings).map(Block::Text));
    Section { leads: true, ..Section::new("Which should I use?", SCORE, blocks) }
}

/// The recommended setting or else our best, the best live peer, and the best bake.
fn pictured(standings: &[Standing]) -> Vec<&str> {
    let recommended = standings.iter().find(|own| own.name == advice::RECOMMENDED);
    let ours = recommended.or(advice::best(standings, |own| own.camp.is_ours()));
    let peers =
        [Camp::Live, Camp::Baked].map(|camp| advice::best(standings, |own| own.camp == camp));
    [ours].into_iter().chain(peers).flatten().map(|own| own.name.as_str()).collect()
}

/// What a reader must know to trust the costs, and what the score does not see.
fn notes(
    harness: &Harness,
    showings: &[Showing],
    standings: &[Standing],
) -> impl Iterator<Item = String> {
    let side = baked_side(harness);
    let bakes = standings.iter().any(|own| own.camp == Camp::Baked).then(|| {
        format!(
            "**The score does not charge a bake for its limits.** It cannot be animated or edited as it \
             runs. Its ground truth is its own {side}² texture, so the finer detail that a closer camera \
             would miss is not counted. A tile repeats, here every {TILE_CYCLES} cycles of the lowest \
             octave, and triplanar blends show two patterns at once."
        )
    });
    let fetches = "**Fetches are counted both ways.** A lookup with 16× anisotropic filtering is one \
        instruction, but the texture unit takes up to 16 probes for it. A probe or a mipmapped fetch \
        is trilinear, and each of ours is bilinear; all count as one.";
    let failure = showings.iter().find_map(|showing| showing.compiler.as_ref().err());
    let compiler = showings.iter().find_map(|showing| showing.compiler.as_ref().ok());
    let instructions = failure
        .map(|cause| {
            format!(
                "**There are no machine instructions,** because they need RADV, Mesa's compiler for AMD \
                 GPUs: {cause}. On Debian it is in `mesa-vulkan-drivers`."
            )
        })
        .or(compiler.map(|compiler| {
            format!(
                "**Vector instructions** are what a pixel would run on AMD's RDNA2, compiled by \
                 {compiler}. A loop counts as often as it ran here, and both sides of a branch count, so \
                 they are an upper bound. They leave out the texture unit's work."
            )
        }));
    let time = harness.bench.gpu.is_software().then(|| {
        "**Times are from a software adapter,** where a fetch is dear. They say nothing about a real GPU.".into()
    });
    [bakes, Some(fetches.into()), instructions, time].into_iter().flatten()
}

fn title(showcase: &Showcase) -> String {
    format!("{} on {}", showcase.material.0, showcase.name)
}

fn details(showcase: &Showcase, showing: Showing, equipment: Equipment) -> Section {
    let id = format!("material-{}-{}", showcase.material.0, showcase.name);
    let mut table = figures::scene_table(id, &showing.outcomes, equipment);
    showing.excuses.iter().for_each(|(name, reason)| table.excuse(name, reason));
    let layout = match showing.outcomes.iter().any(|own| own.name == "baked") {
        true if showing.has_atlas => {
            " `baked` covers the mesh once, so it has no seams or stretch."
        }
        true => " `baked` is a tile laid out by the UVs.",
        false => "",
    };
    let introduction = format!(
        "At {}×{} pixels, without silhouettes and creases.{layout} FLIP is a perceptual error, whose \
         map is white at 0.5. Flicker is in % of the material's contrast, as the camera tilts by an \
         eighth of a pixel a frame. A score that is near its ground truth's own SNR is less certain.",
        showing.pixels.x, showing.pixels.y
    );
    let blocks = [
        Block::Tradeoff(figures::tradeoff(&table)),
        Block::Shots(showing.shots),
        Block::Table(table),
    ];
    Section::new(format!("Finished: {}", title(showcase)), introduction, blocks)
}
