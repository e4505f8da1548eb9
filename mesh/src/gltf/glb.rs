//! The GLB container: a header, a JSON chunk, and perhaps a binary chunk.

use anyhow::{Context, Result, bail, ensure};

pub const MAGIC: &[u8; 4] = b"glTF";

/// The JSON chunk and the binary chunk.
pub fn split(file: &[u8]) -> Result<(&[u8], Option<&[u8]>)> {
    let (Some(version), Some(length)) = (word(file, 1), word(file, 2)) else {
        bail!("the GLB header is truncated");
    };
    ensure!(version == 2, "this is GLB version {version}; export the mesh as glTF 2.0");
    ensure!(
        length <= file.len(),
        "the file is truncated: its header promises {length} bytes, and it has {}",
        file.len()
    );

    let mut rest = file.get(12..length).unwrap_or_default();
    let (mut json, mut binary) = (None, None);
    while let Some(size) = word(rest, 0).filter(|_| rest.len() >= 8) {
        let start = length - rest.len();
        let (data, after) = rest[8..].split_at_checked(size).with_context(|| {
            format!("the GLB chunk at byte {start} runs past the end of the file")
        })?;
        match &rest[4..8] {
            b"JSON" => json = json.or(Some(data)),
            b"BIN\0" => binary = binary.or(Some(data)),
            _ => {}
        }
        rest = after;
    }
    Ok((json.context("the GLB has no JSON chunk")?, binary))
}

fn word(bytes: &[u8], index: usize) -> Option<usize> {
    let word = bytes.as_chunks().0.get(index)?;
    Some(u32::from_le_bytes(*word) as usize)
}
