//! Recognises a file's format, and hands it to that reader.

use std::path::Path;

use anisonoise::{Error, Mesh};
use anyhow::{Result, bail, ensure};

use crate::gltf::{Contents, Gltf, Request};
use crate::limits::MAX_BYTES;
use crate::messages::check_uv_set;
use crate::{file, gltf, obj, ply, stl, weld};

/// Enough of a file to tell PLY and text STL by, without decoding a large binary file as text.
const HEAD_SIZE: usize = 4096;

/// What a file has besides its mesh.
pub struct Remainder {
    pub gltf: Option<Gltf>,
    pub left_out: Vec<&'static str>,
}

pub fn open(path: &Path, request: Request) -> Result<(Mesh, Remainder), Error> {
    // The readers' errors are chains of places, which end in the cause.
    let typed = |error: anyhow::Error| match error.chain().count() {
        1 => error
            .downcast::<std::io::Error>()
            .map_or_else(|error| Error::Data(error.to_string()), Error::from),
        _ => Error::Data(format!("{error:#}")),
    };
    let finish = |(soup, gltf): Contents| {
        let left_out = soup.left_out.iter().copied().collect();
        Ok((weld::into_mesh(soup)?, Remainder { gltf, left_out }))
    };
    read(path, request).map_err(typed).and_then(finish).map_err(|error| error.in_file(path))
}

/// Picks the reader by content, since files get renamed; the extension only decides for a file
/// that is too damaged to recognise.
fn read(path: &Path, request: Request) -> Result<Contents> {
    let size = file::size(path)?;
    ensure!(size > 0, "the file is empty");
    ensure!(
        size <= MAX_BYTES,
        "the file is larger than the limit of {} GiB; simplify the mesh",
        MAX_BYTES >> 30
    );
    let bytes = file::read(path, size)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let head = anisonoise::decode_text(&bytes[..bytes.len().min(HEAD_SIZE)]);

    // Binary STL goes first, as its header may start like any other format.
    let soup = if stl::is_exactly_binary(&bytes) {
        stl::read_binary(&bytes)?
    } else if bytes.starts_with(gltf::GLB_MAGIC) {
        return gltf::read_binary(&bytes, folder, request);
    } else if ply::is_ply(&head) {
        ply::read(&bytes)?
    } else if stl::is_padded_binary(&bytes) {
        stl::read_binary(&bytes)?
    } else {
        let text = anisonoise::decode_text(&bytes);
        if text.trim_start().starts_with('{') {
            return gltf::read_text(&text, folder, request);
        }
        ensure!(
            !text.starts_with("version https://git-lfs"),
            "this is a Git LFS pointer, not the mesh itself; run `git lfs pull`"
        );
        match extension.to_str() {
            _ if stl::is_text(&head) => stl::read_text(&text)?,
            Some("obj") => obj::read(&text)?,
            _ if obj::has_vertices(&text) => obj::read(&text)?,
            Some("stl") if text.to_ascii_lowercase().contains("endloop") => stl::read_text(&text)?,
            Some("stl") if bytes.contains(&0) => stl::read_binary(&bytes)?,
            Some("stl") => bail!("this is not STL: it is not binary, and has no `solid`"),
            Some("ply") => bail!("this is not PLY: it does not start with `ply`"),
            Some("gltf" | "glb") => {
                bail!("this is not glTF: it starts with neither a JSON object nor a GLB header")
            }
            _ => bail!(
                "this is not an OBJ, glTF, GLB, STL or PLY file; export the mesh as one of those"
            ),
        }
    };
    // Only glTF has more than one UV set.
    let has_uvs = soup.corners.iter().any(|corner| corner.has_uv());
    check_uv_set(request.uv_set, &has_uvs.then_some(0).into_iter().collect())?;
    Ok((soup, None))
}
