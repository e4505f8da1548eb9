//! The export format: layers stacked top to bottom in an RGBA PNG with no colour chunks.
//!
//! Half-float sets become 16-bit PNGs with zero at 32768. Optimisers choose their own pixel format
//! and move the text, so the reader takes any, and lets the checksum say whether anything was lost.

use crate::error::{altered, damaged};
use crate::metadata::{KEY, Metadata};
use crate::tile_set::{HALF_STEPS, half_from_steps};
use crate::{Error, Precision, TileSet};
use png::{BitDepth, ColorType, Decoder, DecodingError, Encoder, Info, Transformations};
use std::io::Cursor;

pub(crate) const MAGIC: &[u8] = b"\x89PNG\r\n\x1a\n";
const SIGN_BIT: u16 = 0x8000;

fn depth(precision: Precision) -> BitDepth {
    match precision {
        Precision::Unorm8 => BitDepth::Eight,
        Precision::Half => BitDepth::Sixteen,
    }
}

pub(crate) fn write(tiles: &TileSet) -> Result<Vec<u8>, png::EncodingError> {
    let precision = tiles.recipe().precision;
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, tiles.size(), tiles.size() * tiles.layers());
    encoder.set_color(ColorType::Rgba);
    encoder.set_depth(depth(precision));
    encoder.add_text_chunk(KEY.into(), Metadata::describe(tiles))?;
    let mut writer = encoder.write_header()?;
    match precision {
        Precision::Unorm8 => writer.write_image_data(tiles.texels())?,
        Precision::Half => {
            let biased = |value: f32| ((value * HALF_STEPS) as i16).cast_unsigned() ^ SIGN_BIT;
            let samples: Vec<u8> = tiles.halves().flat_map(|v| biased(v).to_be_bytes()).collect();
            writer.write_image_data(&samples)?;
        }
    }
    writer.finish()?;
    Ok(file)
}

pub(crate) fn read(bytes: &[u8]) -> Result<TileSet, Error> {
    let metadata = Metadata::parse(description(bytes)?.as_bytes())?;
    let recipe = metadata.recipe;

    let mut decoder = Decoder::new(Cursor::new(bytes));
    // This leaves grey or RGB, with alpha, in 8 or 16 bits.
    decoder.set_transformations(Transformations::EXPAND | Transformations::ALPHA);
    let mut reader = decoder.read_info().map_err(broken)?;
    if reader.info().size() != (recipe.size, recipe.size * metadata.layers()) {
        return Err(damaged("its dimensions differ from its recipe's"));
    }
    let length = reader.output_buffer_size().ok_or(DecodingError::LimitsExceeded);
    let mut samples = vec![0; length.map_err(broken)?];
    reader.next_frame(&mut samples).map_err(broken)?;

    let format = reader.output_color_type();
    let has_clear_pixels = pixels(&samples, format).any(|[.., alpha]| alpha == 0);
    let mut texels = Vec::with_capacity(metadata.byte_length());
    for pixel in pixels(&samples, format) {
        match recipe.precision {
            Precision::Unorm8 => texels.extend(pixel.map(|x| ((u32::from(x) + 128) / 257) as u8)),
            Precision::Half => {
                let halves = pixel.map(|x| half_from_steps((x ^ SIGN_BIT).cast_signed()));
                texels.extend(halves.as_flattened());
            }
        }
    }
    drop(samples);
    metadata
        .with_texels(texels)
        .map_err(|error| loss(reader.info(), recipe.precision, has_clear_pixels).unwrap_or(error))
}

fn broken(error: DecodingError) -> Error {
    damaged(format!("the PNG is cut short or broken ({error})"))
}

/// The text under [`KEY`], in whichever kind of chunk, before the pixels or after them.
fn description(bytes: &[u8]) -> Result<String, Error> {
    let mut reader = Decoder::new(Cursor::new(bytes)).read_info().map_err(broken)?;
    if let Some(text) = text_so_far(reader.info()).map_err(broken)? {
        return Ok(text);
    }
    // This skips the pixels without decoding them.
    reader.finish().map_err(broken)?;
    text_so_far(reader.info()).map_err(broken)?.ok_or_else(|| {
        Error::Foreign(format!(
            "this PNG has no `{KEY}` text chunk (if a re-save stripped it, save the original \
             without `-strip` or `-rem`, which remove metadata)"
        ))
    })
}

/// `get_text` has no limit on what it inflates, and `decompress_text` has one of 2 MiB.
fn text_so_far(info: &Info) -> Result<Option<String>, DecodingError> {
    if let Some(chunk) = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == KEY) {
        return Ok(Some(chunk.text.clone()));
    }
    if let Some(chunk) = info.compressed_latin1_text.iter().find(|chunk| chunk.keyword == KEY) {
        let mut chunk = chunk.clone();
        chunk.decompress_text()?;
        return chunk.get_text().map(Some);
    }
    let chunk = info.utf8_text.iter().find(|chunk| chunk.keyword == KEY).cloned();
    chunk.map(|mut chunk| chunk.decompress_text().and_then(|()| chunk.get_text())).transpose()
}

/// Each pixel as 16-bit RGBA.
fn pixels(samples: &[u8], (color, depth): (ColorType, BitDepth)) -> impl Iterator<Item = [u16; 4]> {
    let width = if depth == BitDepth::Sixteen { 2 } else { 1 };
    let channels = if color == ColorType::Rgba { [0, 1, 2, 3] } else { [0, 0, 0, 1] };
    samples.chunks_exact(width * color.samples()).map(move |pixel| {
        // One byte is repeated, which takes 255 to 65535.
        channels.map(|at| u16::from_be_bytes([pixel[width * at], pixel[width * (at + 1) - 1]]))
    })
}

/// What a re-save must have lost, in a file whose texels are not the ones that were baked.
fn loss(info: &Info, precision: Precision, has_clear_pixels: bool) -> Option<Error> {
    let (harm, way) = match info.color_type {
        ColorType::Indexed => ("reduced its colours to a palette", "as RGBA"),
        ColorType::Grayscale | ColorType::GrayscaleAlpha => ("turned it grey", "as RGBA"),
        ColorType::Rgb => ("removed its alpha channel, which holds noise", "as RGBA"),
        ColorType::Rgba if precision == Precision::Half && info.bit_depth != BitDepth::Sixteen => {
            ("reduced its 16 bits a channel to 8", "with 16 bits")
        }
        ColorType::Rgba if has_clear_pixels => (
            "cleared the colour under zero alpha, which holds noise",
            "with the colour of transparent pixels kept, as oxipng does without `--alpha`,",
        ),
        ColorType::Rgba => return None,
    };
    Some(altered(harm, way))
}
