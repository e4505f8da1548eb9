use crate::error::require;
use crate::{Error, Image};
use std::path::Path;

pub fn flow_map(path: &Path) -> Result<Image, Error> {
    load("steering.map", path, false)
}

pub fn texture(path: &Path) -> Result<Image, Error> {
    load("texture.image", path, true)
}

fn load(key: &'static str, path: &Path, srgb: bool) -> Result<Image, Error> {
    let is_named = !path.to_string_lossy().trim().is_empty();
    require(is_named, key, "is blank; name an image, or leave this setting out")?;
    decode(path, srgb).map_err(|error| error.in_file(path))
}

#[cfg(feature = "images")]
fn decode(path: &Path, srgb: bool) -> Result<Image, Error> {
    if !path.metadata()?.is_file() {
        return Err(Error::Data("it is not a file".into()));
    }
    let decoded = image::ImageReader::open(path)?.with_guessed_format()?.decode();
    let pixels = decoded.map_err(|error| Error::Data(error.to_string()))?;
    let size = [pixels.width(), pixels.height()];
    let is_deep = pixels.color().bytes_per_pixel() > pixels.color().channel_count();
    match (is_deep, srgb) {
        (true, true) => Image::srgb_16(size, &pixels.into_rgba16()),
        (true, false) => Image::linear_16(size, &pixels.into_rgba16()),
        (false, true) => Image::srgb(size, &pixels.into_rgba8()),
        (false, false) => Image::linear(size, &pixels.into_rgba8()),
    }
}

#[cfg(not(feature = "images"))]
fn decode(_: &Path, _: bool) -> Result<Image, Error> {
    Err(Error::Data("reading an image needs the feature `images` of the crate `anisonoise`".into()))
}
