//! The export format: layers stacked top to bottom in an RGBA PNG with no colour chunks.
//!
//! Half-float sets become 16-bit PNGs with zero at 32768.

use crate::error::damaged;
use crate::metadata::{KEY, Metadata};
use crate::tile_set::{HALF_STEPS, half_from_steps};
use crate::{Error, Precision, TileSet};
use png::{BitDepth, ColorType, Decoder, Encoder};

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
    let broken = |error| damaged(format!("the PNG is cut short or broken ({error})"));
    let mut reader = Decoder::new(std::io::Cursor::new(bytes)).read_info().map_err(broken)?;
    let info = reader.info();
    let text = (info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == KEY))
        .ok_or_else(|| {
            Error::Foreign(format!(
                "this PNG has no `{KEY}` text chunk (an optimiser may strip it)"
            ))
        })?;
    let metadata = Metadata::parse(text.text.as_bytes())?;

    let recipe = metadata.recipe;
    if (info.color_type, info.bit_depth) != (ColorType::Rgba, depth(recipe.precision)) {
        return Err(damaged("it has been converted to another pixel format"));
    }
    if info.size() != (recipe.size, recipe.size * metadata.layers()) {
        return Err(damaged("its dimensions differ from its recipe's"));
    }
    let mut texels = vec![
        0;
        (recipe.size as usize).pow(2)
            * metadata.layers() as usize
            * recipe.precision.texel_bytes()
    ];
    reader.next_frame(&mut texels).map_err(broken)?;
    if recipe.precision == Precision::Half {
        for sample in texels.as_chunks_mut().0 {
            *sample = half_from_steps((u16::from_be_bytes(*sample) ^ SIGN_BIT).cast_signed());
        }
    }
    metadata.with_texels(texels)
}
