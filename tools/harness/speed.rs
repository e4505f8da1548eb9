//! The shaders' table of docs/performance.md: four octaves over a whole screen.

use super::bench::{Bench, source};
use super::measures::cost::{fetches, flat};
use super::methods::{FOUR_OCTAVES, Kind, Method};
use super::program::{Assignment, Program};
use super::stage::{Patch, fractal};
use crate::picture::Size;
use anisonoise::{Filter, Mapping};
use anyhow::{Context, Result, ensure};
use std::fmt::Write;
use std::process::Command;

/// The machine's mood drifts, so every shader is timed in each of several rounds.
const ROUNDS: u32 = 5;
const FRAMES: u32 = 4;

const EMPTY: &str = "fn noise(at: AnisoPoint) -> f32 { return at.uv.x; }";
const FOUR_FETCHES: &str = "
fn fetch(uv: vec2<f32>) -> f32 { return dot(textureSampleLevel(aniso_tiles, aniso_sampler, uv, 0, 0.0), vec4(0.9, 1.0, 1.1, 1.2)); }
fn noise(at: AnisoPoint) -> f32 { return fetch(at.uv / 32.0) + fetch(at.uv / 16.0) + fetch(at.uv / 8.0) + fetch(at.uv / 4.0); }";

struct Contender {
    label: &'static str,
    program: Program,
    patch: Patch,
}

fn rows(bench: &Bench) -> Result<Vec<Contender>> {
    // Every octave survives in part, so that the filter saves no fetch.
    let even = Patch::new(0.2 / 8.0, 4.0, 0.5);
    let stretched =
        Patch { surface_to_uv: glam::Mat2::from_scale_angle(glam::vec2(2.2, 0.7), 0.3), ..even };
    let plain = flat(fractal(1.0, 4, 0.5));
    let mut seamless = plain.clone();
    seamless.material.noise.mapping = Mapping::Seamless;

    let custom = |source: &str| {
        anyhow::Ok(Method { kind: Kind::Custom(source.into()), ..Method::named("perlin")? })
    };
    let fastest = |name: &str, filter: Filter| {
        let mut method = Method::named(name)?;
        if let Kind::Ours(ours) = &mut method.kind {
            (ours.prewarp, ours.filter) = (false, filter);
        }
        anyhow::Ok(method)
    };
    let rows: [(_, Method, &Assignment, _); 16] = [
        ("Perlin 3D, unfiltered", custom(FOUR_OCTAVES)?, &plain, even),
        ("Empty shader", custom(EMPTY)?, &plain, even),
        ("Four bare fetches", custom(FOUR_FETCHES)?, &plain, even),
        (
            "`compact`, fastest, vertex weights, unfiltered",
            fastest("compact-vertex", Filter::None)?,
            &plain,
            even,
        ),
        (
            "`compact`, fastest, vertex weights",
            fastest("compact-vertex", Filter::Anisotropic)?,
            &plain,
            even,
        ),
        (
            "`compact`, fastest, pixel weights, unfiltered",
            fastest("compact", Filter::None)?,
            &plain,
            even,
        ),
        (
            "`compact`, fastest, pixel weights",
            fastest("compact", Filter::Anisotropic)?,
            &plain,
            even,
        ),
        ("`compact`, defaults", Method::named("compact")?, &seamless, even),
        ("`compact`, defaults, stretch 3", Method::named("compact")?, &seamless, stretched),
        ("`fine`, defaults", Method::named("fine")?, &seamless, even),
        ("`sharp`, fastest", fastest("sharp", Filter::Anisotropic)?, &plain, even),
        ("`sharp`, defaults", Method::named("sharp")?, &seamless, even),
        (
            "`volume`, seen face on",
            Method::named("volume")?,
            &plain,
            Patch::new(0.2 / 8.0, 1.0, 0.5),
        ),
        ("`volume`", Method::named("volume")?, &plain, even),
        ("Perlin 3D, 16× supersampled", custom(&supersampled())?, &plain, even),
        ("Filtered Gabor", Method::named("gabor")?, &plain, even),
    ];
    let row = |(label, method, assignment, patch): (_, Method, _, _)| {
        Ok(Contender { label, program: method.program(bench, assignment)?, patch })
    };
    rows.into_iter().map(row).collect()
}

/// The cheap Perlin noise at 4 × 4 points of the pixel.
fn supersampled() -> String {
    FOUR_OCTAVES.replace("fn noise(", "fn subsample(")
        + "fn noise(at: AnisoPoint) -> f32 {
            var sum = 0.0;
            for (var index = 0; index < 16; index++) {
                var part = at;
                part.position += at.pixel_to_position * (vec2<f32>(vec2(index & 3, index >> 2u)) - 1.5) * 0.45;
                sum += subsample(part);
            }
            return sum / 16.0;
        }"
}

pub fn table(bench: &Bench, size: Size) -> Result<String> {
    let rows = rows(bench)?;
    let mut times = vec![f64::MAX; rows.len()];
    for _ in 0..ROUNDS {
        for (least, row) in times.iter_mut().zip(&rows) {
            *least = least
                .min(1e3 * bench.time_patch(&row.program, row.patch, size, FRAMES)?.as_secs_f64());
        }
    }
    let clock = if bench.has_timestamps() { "timestamp queries" } else { "the clock" };
    let mut table = format!(
        "On {}, by {clock}.\n\n| Four octaves at {}×{} | ms | × Perlin | Fetches | Instructions |\n|---|--:|--:|--:|--:|",
        bench.gpu, size.width, size.height
    );
    for (Contender { label, program, patch }, time) in rows.iter().zip(&times) {
        let (fetches, instructions) =
            (fetches(bench, program, *patch)?.instructions, instructions(program)?);
        write!(
            table,
            "\n| {label} | {time:.1} | {:.2} | {fetches:.0} | {instructions} |",
            time / times[0]
        )?;
    }
    Ok(table)
}

/// SPIR-V instructions in the optimised fragment shader. A loop's body counts once.
fn instructions(program: &Program) -> Result<usize> {
    const OP_FUNCTION: u32 = 54;
    const HEADER_WORDS: usize = 5;
    let module = naga::front::wgsl::parse_str(&source::for_timing(program))?;
    let info =
        naga::valid::Validator::new(Default::default(), Default::default()).validate(&module)?;
    let entry = naga::back::spv::PipelineOptions {
        shader_stage: naga::ShaderStage::Fragment,
        entry_point: "harness_fragment".into(),
    };
    let options = naga::back::spv::Options { force_loop_bounding: false, ..Default::default() };
    let words = naga::back::spv::write_vec(&module, &info, &options, Some(&entry))?;

    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(file.path(), bytemuck::cast_slice(&words))?;
    let optimised = (Command::new("spirv-opt")
        .args(["-O", "-O", "--skip-validation", "-o", "-"])
        .arg(file.path())
        .output())
    .context("cannot run spirv-opt; on Debian it is in `spirv-tools`")?;
    ensure!(
        optimised.status.success(),
        "spirv-opt: {}",
        String::from_utf8_lossy(&optimised.stderr)
    );
    let words: Vec<u32> =
        optimised.stdout.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect();
    // Each instruction starts with its length in words and its opcode.
    let starts = std::iter::successors(Some(HEADER_WORDS), |&at| {
        Some(at + (words.get(at)? >> 16).max(1) as usize)
    });
    Ok(starts
        .filter_map(|at| words.get(at))
        .skip_while(|&word| word & 0xffff != OP_FUNCTION)
        .count())
}
