//! The files beside a glTF that are part of it.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::glb;
use super::uri::{self, Source};
use crate::file;
use crate::limits::MAX_BYTES;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Links {
    buffers: Vec<Link>,
    images: Vec<Link>,
}

#[derive(Deserialize)]
struct Link {
    uri: Option<String>,
}

/// A glTF's external buffers and images. There are none if the file is anything else.
pub fn linked_files(path: &Path) -> Vec<PathBuf> {
    let Links { buffers, images } = links(path).unwrap_or_default();
    let folder = path.parent().unwrap_or(Path::new(""));
    let file = |link: Link| match uri::resolve(&link.uri?, folder).ok()? {
        Source::File(path) => Some(path),
        Source::Embedded(_) => None,
    };
    buffers.into_iter().chain(images).filter_map(file).collect()
}

fn links(path: &Path) -> Option<Links> {
    let size = file::size(path).ok().filter(|&size| size <= MAX_BYTES)?;
    let head = file::read(path, size.min(4096)).ok()?;
    let is_binary = head.starts_with(glb::MAGIC);
    if !is_binary && !anisonoise::decode_text(&head).trim_start().starts_with('{') {
        return None;
    }
    let bytes = file::read(path, size).ok()?;
    let json = if is_binary { glb::split(&bytes).ok()?.0 } else { &bytes };
    serde_json::from_str(anisonoise::decode_text(json).trim_end_matches('\0')).ok()
}
