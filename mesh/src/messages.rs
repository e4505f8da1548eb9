//! What the readers' errors share.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};

pub fn check_uv_set(wanted: Option<u32>, present: &BTreeSet<u32>) -> Result<()> {
    let Some(wanted) = wanted.filter(|set| !present.contains(set)) else {
        return Ok(());
    };
    ensure!(!present.is_empty(), "there is no UV set {wanted}: the mesh has no UVs");
    let present: Vec<_> = present.iter().map(u32::to_string).collect();
    bail!("there is no UV set {wanted}; choose one of those present: {}", present.join(", "))
}

/// Text from a file, made short and printable enough for an error message.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut characters = text.chars();
    let head: String = characters.by_ref().take(LENGTH).collect();
    let ellipsis = characters.next().map_or("", |_| "...");
    format!("`{}{ellipsis}`", head.replace(char::is_control, "?"))
}
