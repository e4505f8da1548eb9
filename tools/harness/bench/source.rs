//! Completes a program's WGSL with entry points.

use crate::harness::program::Program;
use crate::render::gpu::fetches;

/// See `Formats::EXACT`.
const BITS: &str = "alias HarnessTexel = vec4u;";

/// A pixel is the colour, or the value and its fetches; and 1 in alpha, for coverage.
pub fn for_measuring(program: &Program) -> String {
    if program.color {
        return complete(program, &program.source, "return vec4(harness_color(at).rgb, 1.0);")
            + BITS;
    }
    let output = "let value: f32 = noise(at); return vec4(value, counted_fetches, 0.0, 1.0);";
    complete(program, &(fetches::counted(&program.source) + fetches::COUNTER), output) + BITS
}

pub fn for_timing(program: &Program) -> String {
    let output = match program.color {
        true => "return harness_color(at);",
        false => "return vec4(vec3(0.5 + 0.2 * noise(at)), 1.0);",
    };
    complete(program, &program.source, output) + "alias HarnessTexel = vec4f;"
}

fn complete(program: &Program, source: &str, output: &str) -> String {
    let mut stages = include_str!("draw.wgsl").to_owned();
    if program.vertex_weights {
        // Stages pass flat structs only, so the weights are spelled out. Their summary fills three
        // spare places, to stay within WebGL2's fifteen vectors.
        let each = |line: fn(u32) -> String| (0..8).map(line).collect::<String>();
        let fields = each(|slot| format!("@location({}) slot{slot}: vec4<f32>,\n", 7 + slot));
        let write = each(|slot| format!("v.slot{slot} = weights.slots[{slot}];\n"));
        let read = each(|slot| format!("v.slot{slot}, "));
        let footprint = "harness_view.width * mat2x2(mesh.footprint.xy, mesh.footprint.zw)";
        stages = stages
            .replace("// WEIGHT_FIELDS", &fields)
            .replace(
                "// WRITE_WEIGHTS",
                &format!(
                    "let weights = aniso_weights(aniso_settings(), frame, {footprint});\n\
                     v.rest_diagonal.w = weights.summary.x;\nv.rest_off_diagonal.w = weights.summary.y;\n\
                     v.facing_axes.w = weights.summary.z;\n{write}"
                ),
            )
            .replace(
                "// READ_WEIGHTS",
                &format!("harness_weights = AnisoWeights(array({read}), vec3(v.rest_diagonal.w, v.rest_off_diagonal.w, v.facing_axes.w));"),
            );
    }
    format!("{source}\n{stages}\nfn harness_output(at: AnisoPoint) -> vec4<f32> {{ {output} }}\n")
}
