//! HLSL, without what naga adds to lay structs out in buffers.

use super::{Error, Listing, pattern, replace, validate};
use naga::back::hlsl::{Options, Writer};
use regex_lite::Captures;

pub fn write(module: naga::Module) -> Result<Listing, Error> {
    let info = validate(&module)?;
    // The library's loops end and its indices are in range, so guards would only cost time.
    let options =
        Options { force_loop_bounding: false, restrict_indexing: false, ..Options::default() };
    let mut text = String::new();
    Writer::new(&mut text, &options, &Default::default())
        .write(&module, &info, None)
        .map_err(Error::new)?;

    let text = replace(&text, r"(?m)^ +int _(end_)?pad\w+;\n", "");
    // naga's setters for a 2×2 member take the struct by value, and so do nothing.
    let text = replace(&text, r"(?m)^(void SetMat\w+\()(\w+ obj)", "${1}inout $2");
    // A list is a constant to every compiler; a call to naga's constructor is not.
    let text =
        replace(&text, r"(?m)^(static const .*) = Constructarray\w+\((.*)\);", "$1 = { $2 };");
    let text = replace(&text, r"\b(naga_\w+|(ret_)?Constructarray\w+)", "ani_$1");
    Ok(Listing::parse(&join_matrices(spell_out_zeros(&text))))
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
