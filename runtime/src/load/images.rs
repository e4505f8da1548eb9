use crate::{Error, Image};
use std::path::Path;

/// `wrap` says whether the pixels are colours or data.
pub fn load(
    path: &Path,
    wrap: fn([u32; 2], &[u8]) -> Result<Image, Error>,
) -> Result<Image, Error> {
    decode(path).and_then(|(size, rgba)| wrap(size, &rgba)).map_err(|error| error.in_file(path))
}

#[cfg(feature = "images")]
fn decode(path: &Path) -> Result<([u32; 2], Vec<u8>), Error> {
    if !path.metadata()?.is_file() {
        return Err(Error::Data("it is not a file".into()));
    }
    let decoded = image::ImageReader::open(path)?.with_guessed_format()?.decode();
    let pixels = decoded.map_err(|error| Error::Data(error.to_string()))?.into_rgba8();
    Ok((pixels.dimensions().into(), pixels.into_raw()))
}

#[cfg(not(feature = "images"))]
fn decode(_: &Path) -> Result<([u32; 2], Vec<u8>), Error> {
    Err(Error::Data("reading an image needs the feature `images` of the crate `anisonoise`".into()))
}
