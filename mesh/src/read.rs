use std::path::Path;

use anyhow::{Result, bail, ensure};

use crate::limits::MAX_BYTES;
use crate::soup::Soup;
use crate::{file, gltf, obj};

/// Picks the reader by content, since files get renamed; the extension only sharpens the error.
pub fn read(path: &Path, uv_set: Option<u32>) -> Result<Soup> {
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
