//! Packs texels as glTF's textures.

use crate::texels::Texel;
use anisonoise::Error;
use glam::UVec2;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use rayon::prelude::*;

/// One texture, as glTF's metallic-roughness model has it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Map {
    /// `color`, `normal`, `metallic-roughness` or `emission`.
    pub name: &'static str,
    /// A PNG file.
    pub png: Vec<u8>,
    pub(crate) has_alpha: bool,
}

/// Colour, normal, metallic-roughness and, if the material `glows`, emission: in that order.
pub fn encode(texels: &[Texel], size: UVec2, glows: bool) -> Result<Vec<Map>, Error> {
    type Channels = fn(&Texel) -> &[u8];
    let is_opaque = texels.iter().all(|texel| texel.color[3] == u8::MAX);
    let maps: [(&str, Channels); 4] = [
        ("color", if is_opaque { |texel| &texel.color[..3] } else { |texel| &texel.color }),
        ("normal", |texel| &texel.normal),
        ("metallic-roughness", |texel| &texel.finish),
        ("emission", |texel| &texel.emission),
    ];
    let encode = |&(name, channels): &(&'static str, Channels)| {
        let bytes: Vec<u8> = texels.iter().flat_map(channels).copied().collect();
        let has_alpha = bytes.len() == 4 * texels.len();
        let kind = if has_alpha { ExtendedColorType::Rgba8 } else { ExtendedColorType::Rgb8 };
        let mut png = Vec::new();
        PngEncoder::new_with_quality(&mut png, CompressionType::Default, FilterType::Adaptive)
            .write_image(&bytes, size.x, size.y, kind)
            .map_err(|error| Error::Data(format!("cannot encode the {name} map: {error}")))?;
        Ok(Map { name, png, has_alpha })
    };
    maps[..if glows { 4 } else { 3 }].par_iter().map(encode).collect()
}
