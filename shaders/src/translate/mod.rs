//! From the WGSL library to one that can be pasted into another language's shader.
//!
//! naga writes whole programs for drivers. `prune` cuts the module down before it does, and each
//! language's file and `listing` make what it wrote a library for people.

mod glsl;
mod godot;
mod hlsl;
mod listing;
mod msl;
mod prune;
mod support;
mod tidy;

use crate::Error;
use std::collections::BTreeSet;
use support::{pattern, validate};

/// A shading language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The source itself, once it has been validated.
    Wgsl,
    /// Both GLSL ES 3.00 and GLSL 3.30 or later. It has no `#version` line, and its functions take
    /// no sampler arguments. A shader of any stage but fragment must define `ANISO_NO_DERIVATIVES`.
    Glsl,
    /// HLSL for shader model 5. Row `i` of a matrix is WGSL's column `i`.
    Hlsl,
    /// Metal Shading Language 2.0.
    Msl,
    /// The shading language of Godot 4. Its functions take no sampler arguments, and a matrix that
    /// is not square is padded with zeros to one that is.
    Godot,
}

/// Translates a library with no bindings or entry points, as `Noise::wgsl` and `Shading::wgsl`
/// return it.
///
/// Functions named `aniso_*`, their structs and those structs' fields keep their names. Whatever
/// they cannot reach is left out.
///
/// ```
/// use anisonoise_shaders::{Language, translate};
///
/// let glsl = translate("fn aniso_half(x: f32) -> f32 { return 0.5 * x; }", Language::Glsl)?;
/// assert!(glsl.contains("float aniso_half(float x)"));
/// # Ok::<(), anisonoise_shaders::Error>(())
/// ```
pub fn translate(wgsl: &str, language: Language) -> Result<String, Error> {
    let source = name_material_arrays(wgsl);
    let mut module = naga::front::wgsl::parse_str(&source)
        .map_err(|error| Error(error.emit_to_string(&source)))?;
    validate(&module)?;
    if !module.entry_points.is_empty() || !module.global_variables.is_empty() {
        return Err(Error::new("it must have no entry points, bindings or global variables"));
    }
    let write = match language {
        Language::Wgsl => return Ok(wgsl.into()),
        Language::Glsl => glsl::write,
        Language::Hlsl => hlsl::write,
        Language::Msl => msl::write,
        Language::Godot => godot::write,
    };
    prune::prune(&mut module);
    Ok(write(module)?.finish(wgsl))
}

/// naga spells out an array inside a constant struct wherever it is indexed, so that a colour
/// table would be built anew in each pixel. It leaves an array with a name of its own alone.
fn name_material_arrays(wgsl: &str) -> String {
    let indexed = pattern(r"\bani_material\.(\w+)\[");
    let members: BTreeSet<_> =
        indexed.captures_iter(wgsl).map(|found| found[1].to_owned()).collect();
    let mut source = indexed.replace_all(wgsl, "ani_material_${1}[").into_owned();
    for member in members {
        source += &format!("\nconst ani_material_{member} = ani_material.{member};");
    }
    source
}
