//! Completes a program's WGSL with entry points.

use super::loops;
use crate::harness::program::{Product, Program};
use crate::render::gpu::fetches;
use crate::render::light;

/// See `Formats::EXACT`.
const BITS: &str = "alias HarnessTexel = vec4u;";
const FLOATS: &str = "alias HarnessTexel = vec4f;";
/// The fetches that hardware would issue, and the probes that it would take for them.
const FETCHES: &str = "counted_fetches - probes_in_shader, counted_fetches + probes_in_sampler";

/// See `Reading` for what a pixel holds.
pub fn for_measuring(program: &Program) -> String {
    let counted = |source: &str| fetches::counted(source) + fetches::COUNTER;
    let (source, output) = match program.product {
        Product::Value => (
            counted(&program.source),
            format!("let value: f32 = noise(at); return vec4(value, {FETCHES}, 1.0);"),
        ),
        Product::Color => {
            (program.source.clone(), "return vec4(harness_color(at).rgb, 1.0);".into())
        }
        Product::Lit => {
            let count = |number| format!("counted_trips += vec3f(harness_view.loops == vec3({number}f));");
            (
                counted(&loops::marked(&program.source, count)) + "var<private> counted_trips: vec3f;",
                format!(
                    "let color = harness_lit(at);
                    let counts = select(vec3({FETCHES}, 0.0), counted_trips, harness_view.reading == 2.0);
                    return vec4(select(counts, color, harness_view.reading == 0.0), 1.0);"
                ),
            )
        }
        Product::Maps => (
            program.source.clone(),
            "let shade = aniso_filtered_material(at, 0.0);
            return select(vec4(shade.slope, shade.roughness), vec4(shade.color.rgb, 1.0), harness_view.reading == 0.0);"
                .into(),
        ),
    };
    complete(program, &source, &output) + BITS
}

pub fn for_timing(program: &Program) -> String {
    complete(program, &program.source, &format!("return {};", color(program))) + FLOATS
}

/// The same, with one instruction at the start of each loop that adds the float whose bits are
/// `first_mark` plus the loop's number. Each depends on the last, so they stay in order.
pub fn with_marked_loops(program: &Program, first_mark: u32) -> String {
    let mark = |number| {
        format!(
            "loop_mark = fma(loop_mark, loop_mark, {:e}f);",
            f32::from_bits(first_mark + number)
        )
    };
    let source = loops::marked(&program.source, mark) + "var<private> loop_mark: f32;";
    let output = format!(
        "loop_mark = at.position.x; let color = {}; return vec4(color.rgb, loop_mark);",
        color(program)
    );
    complete(program, &source, &output) + FLOATS
}

/// An expression for what a screen would show.
fn color(program: &Program) -> &'static str {
    match program.product {
        Product::Value => "vec4(vec3(0.5 + 0.2 * noise(at)), 1.0)",
        Product::Color | Product::Maps => "harness_color(at)",
        Product::Lit => "vec4(harness_lit(at), 1.0)",
    }
}

fn complete(program: &Program, source: &str, output: &str) -> String {
    let mut stages = include_str!("draw.wgsl").to_owned();
    if program.product == Product::Lit {
        // A user's noise may well have a function called `light`.
        let lights =
            (light::wgsl() + include_str!("lit.wgsl")).replace(" light(", " harness_studio(");
        stages = stages
            .replace("// NORMAL_FIELD", "@location(7) normal: vec3<f32>,")
            .replace("// WRITE_NORMAL", "v.normal = mesh.normal;")
            .replace("// READ_NORMAL", "harness_face(at, v.normal);")
            + &lights;
    }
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
