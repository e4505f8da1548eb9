//! Where a buffer's bytes are: in the URI itself, or in a local file. Never on a network.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use percent_encoding::percent_decode_str;

use crate::messages::excerpt;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

pub enum Source {
    Embedded(Vec<u8>),
    File(PathBuf),
}

pub fn resolve(uri: &str, folder: &Path) -> Result<Source> {
    match uri.split_once(':') {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("data") => {
            decode_data(rest).map(Source::Embedded)
        }
        _ => local_path(uri, folder).map(Source::File),
    }
}

fn decode_data(uri: &str) -> Result<Vec<u8>> {
    let (media_type, payload) = uri.split_once(',').context("the data URI has no comma")?;
    let mut bytes: Vec<u8> = percent_decode_str(payload).collect();
    if !media_type.to_ascii_lowercase().ends_with(";base64") {
        return Ok(bytes);
    }
    bytes.retain(|byte| !byte.is_ascii_whitespace());
    BASE64.decode(bytes).context("the data URI is not valid base64")
}

fn local_path(uri: &str, folder: &Path) -> Result<PathBuf> {
    // Exporters on Windows write backslashes.
    let literal = uri.replace('\\', "/");
    let decoded = percent_decode_str(uri).decode_utf8_lossy().replace('\\', "/");
    ensure!(
        !is_url(&decoded),
        "{} is a URL, and those are never fetched; save the buffer beside the .gltf and refer to \
         it by its file name",
        excerpt(uri)
    );
    // Some exporters do not escape names, so `50%25.bin` may mean just that.
    let (decoded, literal) = (folder.join(decoded), folder.join(literal));
    Ok(if !decoded.exists() && literal.exists() { literal } else { decoded })
}

/// A one-letter scheme is a drive. `//host/...` counts, since Windows would connect to the host.
fn is_url(uri: &str) -> bool {
    let is_scheme = |scheme: &str| {
        scheme.len() > 1 && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    uri.starts_with("//") || uri.split_once(':').is_some_and(|(scheme, _)| is_scheme(scheme))
}
