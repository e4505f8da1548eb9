//! HLSL, without what naga adds to lay structs out in buffers.

use super::listing::Listing;
use super::support::{pattern, replace, validate};
use crate::Error;
use naga::back::hlsl::{Options, Writer};
use naga::valid::ModuleInfo;
use naga::{Expression, Handle, MathFunction, Module, ScalarKind, TypeInner};
use regex_lite::Captures;
use std::collections::BTreeSet;

pub fn write(mut module: Module) -> Result<Listing, Error> {
    let info = validate(&module)?;
    let selects = mark_vector_selects(&mut module, &info);
    // The library's loops end and its indices are in range, so guards would only cost time.
    let options =
        Options { force_loop_bounding: false, restrict_indexing: false, ..Options::default() };
    let mut text = String::new();
    Writer::new(&mut text, &options, &Default::default())
        .write(&module, &info, None)
        .map_err(Error::new)?;

    let text = selects + &replace(&text, r"\bfaceforward\(", "ani_select(");
    let text = replace(&text, r"(?m)^ +int _(end_)?pad\w+;\n", "");
    // naga's setters for a 2×2 member take the struct by value, and so do nothing.
    let text = replace(&text, r"(?m)^(void SetMat\w+\()(\w+ obj)", "${1}inout $2");
    // A list is a constant to every compiler; a call to naga's constructor is not.
    let text =
        replace(&text, r"(?m)^(static const .*) = Constructarray\w+\((.*)\);", "$1 = { $2 };");
    let text = replace(&text, r"\b(naga_\w+|(ret_)?Constructarray\w+)", "ani_$1");
    Ok(Listing::parse(&join_matrices(spell_out_zeros(&text))))
}

/// HLSL 2021 refuses `?:` on a vector of conditions, and earlier versions have no `select`. This
/// has naga print each as `faceforward`, which the library has no other use for, and returns the
/// overloads of `ani_select` that can take its place.
fn mark_vector_selects(module: &mut Module, info: &ModuleInfo) -> String {
    let mut overloads = BTreeSet::new();
    for (handle, function) in module.functions.iter_mut() {
        let type_of =
            |expression: Handle<Expression>| info[handle][expression].ty.inner_with(&module.types);
        for (_, expression) in function.expressions.iter_mut() {
            if let Expression::Select { condition, accept, reject } = *expression
                && let TypeInner::Vector { size, .. } = *type_of(condition)
            {
                overloads.insert(select_overload(type_of(accept).scalar_kind(), size as usize));
                *expression = Expression::Math {
                    fun: MathFunction::FaceForward,
                    arg: condition,
                    arg1: Some(accept),
                    arg2: Some(reject),
                    arg3: None,
                };
            }
        }
    }
    overloads.into_iter().collect()
}

fn select_overload(kind: Option<ScalarKind>, size: usize) -> String {
    let vector = match kind {
        Some(ScalarKind::Sint) => format!("int{size}"),
        Some(ScalarKind::Uint) => format!("uint{size}"),
        Some(ScalarKind::Bool) => format!("bool{size}"),
        _ => format!("float{size}"),
    };
    let parts = ['x', 'y', 'z', 'w'].map(|part| format!("c.{part} ? a.{part} : b.{part}"));
    format!(
        "{vector} ani_select(bool{size} c, {vector} a, {vector} b) {{\n    return {vector}({});\n}}\n",
        parts[..size].join(", ")
    )
}

/// naga stores a 2×2 member `m` as two vectors, `m_0` and `m_1`.
fn join_matrices(mut text: String) -> String {
    let split = pattern(r"float2 (\w+)_0; float2 \w+_1;");
    let members: Vec<_> = split.captures_iter(&text).map(|found| found[1].to_owned()).collect();
    text = split.replace_all(&text, "row_major float2x2 $1;").into_owned();
    for member in members {
        text = replace(&text, &format!(r"\.{member}_([01])\b"), &format!(".{member}[$1]"));
    }
    text
}

/// glslang, which many Vulkan engines use for HLSL, cannot cast zero to an array.
fn spell_out_zeros(text: &str) -> String {
    let zeros = |found: &Captures| {
        let length = found[2].parse().expect("an array's length");
        format!("= {{ {} }};", vec![format!("({})0", &found[1]); length].join(", "))
    };
    pattern(r"= \((\w+)\[(\d+)\]\)0;").replace_all(text, zeros).into_owned()
}
