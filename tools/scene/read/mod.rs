//! Reads OBJ and glTF files.
//!
//! Each reader produces a world-space [`Soup`]; normalising, welding and normals are common to all.

mod file;
mod gltf;
mod limits;
mod normals;
mod obj;
mod soup;
#[cfg(test)]
mod tests;
mod weld;

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::mesh::{self, Mesh};
use limits::MAX_BYTES;
use soup::Soup;

/// Reads an OBJ, glTF or GLB file.
///
/// With no `uv_set`, a glTF primitive gets the set that its material's main texture uses, else 0.
pub fn load(path: &Path, uv_set: Option<u32>) -> Result<Mesh> {
    read(path, uv_set)
        .and_then(weld::into_mesh)
        .with_context(|| format!("cannot load {}", path.display()))
}

/// Picks the reader by content, since files get renamed; the extension only sharpens the error.
fn read(path: &Path, uv_set: Option<u32>) -> Result<Soup> {
    let size = file::size(path)?;
    ensure!(size > 0, "the file is empty");
    ensure!(
        size <= MAX_BYTES,
        "the file is larger than the limit of {} GiB; simplify the mesh",
        MAX_BYTES >> 30
    );
    let bytes = file::read(path, size)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    if bytes.starts_with(gltf::GLB_MAGIC) {
        return gltf::read_binary(&bytes, folder, uv_set);
    }

    let text = anisonoise::decode_text(&bytes);
    if text.trim_start().starts_with('{') {
        return gltf::read_text(&text, folder, uv_set);
    }
    ensure!(
        !text.starts_with("version https://git-lfs"),
        "this is a Git LFS pointer, not the mesh itself; run `git lfs pull`"
    );
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if extension == "gltf" || extension == "glb" {
        bail!("this is not glTF: it starts with neither a JSON object nor a GLB header");
    }
    ensure!(
        extension == "obj" || obj::has_vertices(&text),
        "this is not an OBJ, glTF or GLB file; export the mesh as one of those"
    );
    obj::read(&text, uv_set)
}

fn check_uv_set(wanted: Option<u32>, present: &BTreeSet<u32>) -> Result<()> {
    let Some(wanted) = wanted.filter(|set| !present.contains(set)) else {
        return Ok(());
    };
    ensure!(
        !present.is_empty(),
        "there is no UV set {wanted}: the mesh has no UVs; leave out --uv-set"
    );
    let present: Vec<_> = present.iter().map(u32::to_string).collect();
    bail!("there is no UV set {wanted}; give --uv-set one of those present: {}", present.join(", "))
}

/// Text from a file, made short and printable enough for an error message.
fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut characters = text.chars();
    let head: String = characters.by_ref().take(LENGTH).collect();
    let ellipsis = characters.next().map_or("", |_| "...");
    format!("`{}{ellipsis}`", head.replace(char::is_control, "?"))
}
