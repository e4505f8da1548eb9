//! Registers and instructions of the shaders on AMD's RDNA2.

use crate::radv::Compiler;
use crate::timing::header;
use anisonoise::{Material, Model, Shading, TileSet};
use std::collections::HashMap;

const BINDINGS: &str = "
@group(0) @binding(0) var tiles: texture_2d_array<f32>;
@group(0) @binding(1) var tile_sampler: sampler;
@group(0) @binding(2) var<uniform> seconds: f32;
";

/// A library, and a fragment shader whose body has `at` in scope.
fn shader(library: String, body: &str) -> String {
    format!(
        "{library}{BINDINGS}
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
        library + include_str!("../../tools/harness/methods/plain_perlin.wgsl"),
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
    let lines: Vec<_> =
        listing.lines().map(|line| line.split_whitespace().take(2).collect::<Vec<_>>()).collect();
    // A loop runs from a label to the last branch that goes back to it.
    let (mut labels, mut loops) = (HashMap::new(), HashMap::new());
    for (place, words) in lines.iter().enumerate() {
        match words[..] {
            [label] if label.ends_with(':') => {
                labels.insert(label.trim_end_matches(':'), place);
            }
            [operation, target] if operation.contains("branch") => {
                loops.extend(labels.get(target).map(|&start| (start, place)))
            }
            _ => {}
        }
    }
    let mut counts = Vec::new();
    for (place, words) in lines.iter().enumerate() {
        if words.first().is_some_and(|operation| operation.starts_with("v_")) {
            let depth =
                loops.iter().filter(|&(&start, &end)| (start..end).contains(&place)).count();
            counts.resize(counts.len().max(depth + 1), 0);
            counts[depth] += 1;
        }
    }
    counts
}

pub fn run() {
    let compiler = Compiler::open().unwrap_or_else(|error| panic!("{error}"));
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
