//! Registers and instructions of the shaders on AMD's RDNA2.

#[path = "../../tools/harness/machine_code/listing.rs"]
mod listing;
#[path = "../../tools/harness/machine_code/radv.rs"]
mod radv;

use crate::timing::header;
use anisonoise::{Material, Model, Shading, TileSet};
use radv::Compiler;

/// Gives a fragment shader its position and UV.
const VERTEX: &str = "
struct Varyings { @builtin(position) clip: vec4f, @location(0) position: vec3f, @location(1) uv: vec2f }
@vertex fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let clip = vec4f(vec4(index) >> vec4(0, 1, 2, 3));
    return Varyings(clip, clip.xyz, clip.zw);
}";
const BINDINGS: &str = "
@group(0) @binding(0) var tiles: texture_2d_array<f32>;
@group(0) @binding(1) var tile_sampler: sampler;
@group(0) @binding(2) var<uniform> seconds: f32;
";

/// A library, and a fragment shader whose body has `at` in scope.
fn shader(library: String, body: &str) -> String {
    format!(
        "{library}{BINDINGS}{VERTEX}
        @fragment fn fragment(@location(0) position: vec3f, @location(1) uv: vec2f) -> @location(0) vec4f {{
            let at = aniso_point(position, uv);
            {body}
        }}"
    )
}

fn shading(tiles: &TileSet, preset: &str, model: Model) -> Shading {
    let mut material = Material::preset(preset).expect("a preset");
    material.model = model;
    Shading::new(tiles, &material).expect("a valid material")
}

fn plain_perlin() -> String {
    let library = shading(&TileSet::compact(), "grey", Model::Anisotropic).noise().wgsl();
    shader(
        library
            + include_str!("../../tools/harness/methods/plain_perlin.wgsl")
            + include_str!("../../tools/harness/methods/four_octaves.wgsl"),
        "return vec4(vec3(0.5 + 0.2 * noise(at)), 1.0);",
    )
}

fn noise(tiles: &TileSet) -> String {
    shader(
        shading(tiles, "grey", Model::Anisotropic).noise().wgsl(),
        "return vec4(vec3(0.5 + 0.2 * aniso_noise(tiles, tile_sampler, aniso_settings(), at).value), 1.0);",
    )
}

fn material(tiles: &TileSet, preset: &str, model: Model) -> String {
    shader(
        shading(tiles, preset, model).wgsl(),
        "var settings = aniso_settings();
        settings.time = seconds;
        let shade = aniso_shade(settings, at, aniso_material_noise(tiles, tile_sampler, settings, at));
        return shade.color * aniso_bump(vec3(0.0, 1.0, 0.0), shade.slope).y + shade.roughness;",
    )
}

/// How many vector instructions lie inside no loop, inside one, inside two, and so on.
fn by_depth(listing: &str) -> Vec<u32> {
    let mut counts = Vec::new();
    for (_, loops) in listing::vector_instructions(listing) {
        counts.resize(counts.len().max(loops.len() + 1), 0);
        counts[loops.len()] += 1;
    }
    counts
}

pub fn run() {
    let compiler = Compiler::open()
        .unwrap_or_else(|error| panic!("{error}; `benches/run machine-code` asks Mesa for one"));
    let (volume, compact) = (TileSet::volume(), TileSet::compact());
    // With each shader: how often the body at each depth of loop runs in all, on a flat and
    // undistorted surface that is seen face on and shows every octave.
    let rows: [(&str, String, &[u32]); 7] = [
        ("Perlin 3D, four octaves, unfiltered", plain_perlin(), &[]),
        ("`volume`, four octaves", noise(&volume), &[4, 4]),
        ("`compact`, four octaves", noise(&compact), &[1, 4]),
        ("`stone`, Perlin", material(&compact, "stone", Model::Perlin), &[7]),
        ("`stone`, `volume`", material(&volume, "stone", Model::Anisotropic), &[7, 7]),
        ("`stone`, `compact`", material(&compact, "stone", Model::Anisotropic), &[7, 2, 7, 7]),
        ("`lava`, `volume`", material(&volume, "lava", Model::Anisotropic), &[6, 12, 12]),
    ];
    println!("By {}.\n", compiler.name);
    header(&[
        "Shader",
        "Vector registers",
        "Waves of 32",
        "Vector instructions, by depth of loop",
        "Executed face on",
    ]);
    for (label, wgsl, trips) in rows {
        let compiled = compiler.compile(&wgsl).expect("RADV compiles it");
        let counts = by_depth(&compiled.listing);
        assert_eq!(
            counts.len(),
            trips.len() + 1,
            "{label} has other loops than expected: {counts:?}"
        );
        let inside: u32 = counts[1..].iter().zip(trips).map(|(count, trips)| count * trips).sum();
        let spelled: Vec<_> = counts.iter().map(u32::to_string).collect();
        println!(
            "| {label} | {} | {} | {} | {} |",
            compiled.vector_registers,
            compiled.waves,
            spelled.join(", "),
            counts[0] + inside
        );
    }
}
