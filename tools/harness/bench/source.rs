//! Completes a program's WGSL with entry points, and with a counter on its fetches.

use crate::harness::methods::Program;

const FETCHES: [&str; 5] = [
    "textureSample(",
    "textureSampleBias(",
    "textureSampleGrad(",
    "textureSampleLevel(",
    "textureLoad(",
];
const COUNTER: &str = "var<private> harness_fetches: f32;
fn harness_count() -> f32 { harness_fetches += 1.0; return 1.0; }
";

/// A pixel is the colour, or the value and its fetches; and 1 in alpha, for coverage.
pub fn for_measuring(program: &Program) -> String {
    if program.color {
        return complete(program, &program.source, "return vec4(harness_color(at).rgb, 1.0);");
    }
    let output = "let value: f32 = noise(at); return vec4(value, harness_fetches, 0.0, 1.0);";
    complete(program, &(count_fetches(&program.source) + COUNTER), output)
}

pub fn for_timing(program: &Program) -> String {
    let output = match program.color {
        true => "return harness_color(at);",
        false => "return vec4(vec3(0.5 + 0.2 * noise(at)), 1.0);",
    };
    complete(program, &program.source, output)
}

fn complete(program: &Program, source: &str, output: &str) -> String {
    let mut stages = include_str!("draw.wgsl").to_owned();
    if program.vertex_weights {
        // Stages pass flat structs only, so the weights are spelled out.
        let each = |line: fn(u32) -> String| (0..8).map(line).collect::<String>();
        let fields = each(|slot| format!("@location({}) slot{slot}: vec4<f32>,\n", 8 + slot));
        let write = each(|slot| format!("v.slot{slot} = weights.slots[{slot}];\n"));
        let read = each(|slot| format!("v.slot{slot}, "));
        let footprint = "harness_view.width * mat2x2(mesh.footprint.xy, mesh.footprint.zw)";
        stages = stages
            .replace("// WEIGHT_FIELDS", &format!("@location(7) summary: vec3<f32>,\n{fields}"))
            .replace(
                "// WRITE_WEIGHTS",
                &format!(
                    "let weights = aniso_weights(aniso_settings(), frame, {footprint});\n\
                     v.summary = weights.summary;\n{write}"
                ),
            )
            .replace(
                "// READ_WEIGHTS",
                &format!("harness_weights = AnisoWeights(array({read}), v.summary);"),
            );
    }
    format!("{source}\n{stages}\nfn harness_output(at: AnisoPoint) -> vec4<f32> {{ {output} }}\n")
}

/// Turns each `fetch(…)` into `(harness_count() * fetch(…))`.
fn count_fetches(source: &str) -> String {
    let code = without_comments(source);
    let mut counted = String::new();
    // The depth of brackets at which each open fetch ends.
    let (mut depth, mut open) = (0, Vec::new());
    let mut in_word = false;
    for (at, letter) in code.char_indices() {
        if !in_word && FETCHES.iter().any(|fetch| code[at..].starts_with(fetch)) {
            counted += "(harness_count() * ";
            open.push(depth);
        }
        counted.push(letter);
        in_word = letter.is_alphanumeric() || letter == '_';
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        if letter == ')' && open.pop_if(|start| *start == depth).is_some() {
            counted.push(')');
        }
    }
    counted
}

/// Comments may hold unmatched brackets. Lines keep their numbers.
fn without_comments(mut source: &str) -> String {
    let (mut code, mut depth) = (String::new(), 0);
    while let Some(letter) = source.chars().next() {
        let mut length = 2;
        match source.get(..2) {
            Some("//") if depth == 0 => length = source.find('\n').unwrap_or(source.len()),
            Some("/*") => depth += 1,
            Some("*/") if depth > 0 => {
                depth -= 1;
                code.push(' ');
            }
            _ => {
                length = letter.len_utf8();
                code.extend((depth == 0 || letter == '\n').then_some(letter));
            }
        }
        source = &source[length..];
    }
    code
}

#[cfg(test)]
mod tests {
    #[test]
    fn nested_fetches_are_each_wrapped_and_other_names_are_not() {
        let source = "1 / textureLoad(t, f(textureLoad(u, p)), 0).x + my_textureLoad(a/* // ) */) // textureLoad(\n";
        assert_eq!(
            super::count_fetches(source),
            "1 / (harness_count() * textureLoad(t, f((harness_count() * textureLoad(u, p))), 0)).x \
             + my_textureLoad(a ) \n"
        );
    }
}
