//! Puts a method's WGSL together from the files in this folder.

use super::kind::Kind;
use crate::harness::peer_texture::Lookup;
use crate::harness::program::{Assignment, Product};

/// The slope that a baked texel of 1 stands for: 63°.
pub const STEEPEST_BAKED_SLOPE: f32 = 2.0;
/// Defines `noise` as four unfiltered octaves of the cheapest Perlin noise.
pub const FOUR_OCTAVES: &str =
    concat!(include_str!("plain_perlin.wgsl"), include_str!("four_octaves.wgsl"));

const PLAIN_PERLIN: &str = include_str!("plain_perlin.wgsl");
const FOOTPRINT: &str = include_str!("footprint.wgsl");
const COLOR: &str = include_str!("color.wgsl");
const ONE_SAMPLE: &str = include_str!("one_sample.wgsl");
const LIBRARY_SAMPLE: &str =
    "fn peer_sample(at: AnisoPoint) -> AnisoSample { return aniso_sample(at); }\n";
const LIBRARY_LIT: &str = "fn harness_lit(at: AnisoPoint) -> vec3<f32> {
    return harness_light(aniso_filtered_material(at, 0.0));
}\n";

pub fn of(kind: &Kind, assignment: &Assignment) -> String {
    let noise = noise(kind, assignment);
    if assignment.product == Product::Lit { noise + &lit(kind) } else { noise }
}

fn noise(kind: &Kind, assignment: &Assignment) -> String {
    let sum = |parts: &[&str]| parts.concat() + FOOTPRINT + &settings(assignment);
    let octaves = |octave: &str| sum(&[octave, include_str!("octaves.wgsl"), COLOR]);
    let solid = |octave: &str| {
        let spectrum = &assignment.material.noise;
        let powers = (0..spectrum.octaves as i32).map(|k| spectrum.persistence.powi(2 * k));
        let first = powers.sum::<f32>().sqrt().recip();
        let first = format!("const PEER_FIRST_AMPLITUDE = {first:e}f;\n");
        sum(&[octave, include_str!("solid_octaves.wgsl"), &first])
    };
    match kind {
        Kind::Ours(_) | Kind::Hart(_) => include_str!("library.wgsl").into(),
        &Kind::Perlin { samples, .. } => {
            let sample = match assignment.lean {
                true => solid(include_str!("perlin_3d.wgsl")) + PLAIN_PERLIN,
                false => LIBRARY_SAMPLE.into(),
            };
            sample + &if samples == 1 { ONE_SAMPLE.into() } else { supersampled(samples) }
        }
        Kind::Texture3d => solid(include_str!("texture_3d.wgsl")) + ONE_SAMPLE,
        Kind::Perlin2d => octaves(include_str!("perlin_2d.wgsl")) + PLAIN_PERLIN,
        Kind::Wavelet => octaves(include_str!("wavelet.wgsl")),
        Kind::Gabor { wide } => {
            format!("const GABOR_WIDE = {wide};\n") + &octaves(include_str!("gabor.wgsl"))
        }
        &Kind::Texture { baked: false, lookup } => {
            mipmaps(lookup) + &octaves(include_str!("tile.wgsl"))
        }
        &Kind::Texture { baked: true, lookup } => {
            mipmaps(lookup) + include_str!("baked.wgsl") + FOOTPRINT
        }
        &Kind::Maps { triplanar, lookup } => format!(
            "const PEER_TRIPLANAR = {triplanar};\nconst PEER_ATLAS = {};\n\
             const PEER_STEEPEST = {STEEPEST_BAKED_SLOPE}f;\n{}{}{FOOTPRINT}",
            assignment.atlas.is_some(),
            finish_texel(assignment),
            mipmaps(lookup)
        ),
        Kind::Custom(source) => format!("{source}\n{COLOR}"),
        Kind::Bare => String::new(),
    }
}

/// Defines `harness_lit`.
fn lit(kind: &Kind) -> String {
    const PROBES: &str = include_str!("lit_probes.wgsl");
    match kind {
        Kind::Ours(_) => LIBRARY_LIT.into(),
        Kind::Perlin { samples: 2.., .. } => include_str!("lit_samples.wgsl").into(),
        Kind::Maps { .. } => include_str!("maps.wgsl").into(),
        Kind::Custom(_) => [include_str!("differences.wgsl"), PROBES].concat(),
        Kind::Bare => include_str!("bare.wgsl").into(),
        _ => PROBES.into(),
    }
}

/// Defines `peer_settings`. A lean peer has its spectrum as constants, as one written by hand
/// would, so that its loops can be unrolled and its offsets worked out beforehand.
fn settings(assignment: &Assignment) -> String {
    let (lean, noise) = (assignment.lean, &assignment.material.noise);
    let constants = match lean {
        true => format!(
            "settings.octaves = {}; settings.persistence = {:e}f; settings.seed = {}u;",
            noise.octaves, noise.persistence, noise.seed as u32
        ),
        false => String::new(),
    };
    format!(
        "const PEER_LEAN = {lean};\n\
         fn peer_settings() -> AnisoNoise {{ var settings = aniso_settings(); {constants} return settings; }}\n"
    )
}

/// A material with no bumps has no second texture.
fn finish_texel(assignment: &Assignment) -> String {
    let texel = match assignment.material.finish.bump != 0.0 {
        true => "filtered_texel(peer_finish, place, footprint)",
        false => "vec4(vec3(0.0), ani_material.finish.y)",
    };
    format!("fn finish_texel(place: vec2f, footprint: mat2x2f) -> vec4f {{ return {texel}; }}\n")
}

fn mipmaps(lookup: Lookup) -> String {
    let anisotropy = if lookup == Lookup::Trilinear { 1 } else { 16 };
    format!(
        "const PEER_PROBES = {};\nconst PEER_ANISOTROPY = {anisotropy}.0;\n{}",
        lookup == Lookup::Probes,
        include_str!("mipmaps.wgsl")
    )
}

fn supersampled(samples: u32) -> String {
    let (stride, width, upper): (_, _, &[f32]) = match samples {
        4 => (2, 0.45, &[0.325, 1.271]),
        _ => (4, 0.16, &[0.078, 0.237, 0.402, 0.579, 0.776, 1.010, 1.318, 1.863]),
    };
    let quantiles = upper.iter().rev().map(|x| -x).chain(upper.iter().copied());
    let quantiles: Vec<_> = quantiles.map(|x| format!("{x}f")).collect();
    format!(
        "const SAMPLES = {samples};\nconst SAMPLE_STRIDE = {stride};\n\
         const SAMPLE_WIDTH = {width};\nconst QUANTILES = array({});\n{}",
        quantiles.join(", "),
        include_str!("supersampled.wgsl")
    )
}
