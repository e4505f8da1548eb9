//! The canonical file: a linear KTX2 array texture with one mip level.

use crate::error::{altered, damaged};
use crate::metadata::{KEY, Metadata};
use crate::{Error, Precision, TileSet, supercompression};
use ktx2::{Format, Header, Index, KeyValueDataIterator, LevelIndex, dfd};

fn format(precision: Precision) -> Format {
    match precision {
        Precision::Unorm8 => Format::R8G8B8A8_UNORM,
        Precision::Half => Format::R16G16B16A16_SFLOAT,
    }
}

pub(crate) fn write(tiles: &TileSet) -> Vec<u8> {
    let precision = tiles.recipe().precision;
    let (mut basic, type_size) =
        dfd::Basic::from_format(format(precision)).expect("both are plain RGBA formats");
    basic.color_primaries = None; // The channels are data.
    let block = dfd::Block::Basic(basic).to_vec();

    let mut file = vec![0; Header::LENGTH + LevelIndex::LENGTH];
    let descriptor_start = file.len() as u32;
    file.extend((block.len() as u32 + 4).to_le_bytes());
    file.extend(block);

    let pairs_start = file.len() as u32;
    for (key, value) in [("KTXwriter", "anisonoise"), (KEY, &Metadata::describe(tiles))] {
        let pair = format!("{key}\0{value}\0");
        file.extend((pair.len() as u32).to_le_bytes());
        file.extend(pair.bytes());
        file.resize(file.len().next_multiple_of(4), 0);
    }
    let pairs_end = file.len() as u32;
    file.resize(file.len().next_multiple_of(precision.texel_bytes()), 0);

    let header = Header {
        format: Some(format(precision)),
        type_size,
        pixel_width: tiles.size(),
        pixel_height: tiles.size(),
        pixel_depth: 0,
        layer_count: tiles.layers(),
        face_count: 1,
        level_count: 1,
        supercompression_scheme: None,
        index: Index {
            dfd_byte_offset: descriptor_start,
            dfd_byte_length: pairs_start - descriptor_start,
            kvd_byte_offset: pairs_start,
            kvd_byte_length: pairs_end - pairs_start,
            sgd_byte_offset: 0,
            sgd_byte_length: 0,
        },
    };
    let byte_length = tiles.texels().len() as u64;
    let level = LevelIndex {
        byte_offset: file.len() as u64,
        byte_length,
        uncompressed_byte_length: byte_length,
    };
    file[..Header::LENGTH].copy_from_slice(&header.as_bytes());
    file[Header::LENGTH..][..LevelIndex::LENGTH].copy_from_slice(&level.as_bytes());
    file.extend(tiles.texels());
    file
}

/// Reads the parts by hand: `ktx2::Reader` also parses the descriptor, and can panic on a bad one.
pub(crate) fn read(bytes: &[u8]) -> Result<TileSet, Error> {
    let cut_short = || damaged("the KTX2 file is cut short");
    let section = |offset: u64, length: u64| {
        let rest = bytes.get(usize::try_from(offset).ok()?..)?;
        rest.get(..usize::try_from(length).ok()?)
    };
    let (header, rest) = bytes.split_first_chunk().ok_or_else(cut_short)?;
    let header = Header::from_bytes(header).map_err(damaged)?;
    let level = LevelIndex::from_bytes(rest.first_chunk().ok_or_else(cut_short)?);

    let pairs = section(header.index.kvd_byte_offset.into(), header.index.kvd_byte_length.into());
    let (_, json) = KeyValueDataIterator::new(pairs.ok_or_else(cut_short)?)
        .find(|(key, _)| *key == KEY)
        .ok_or_else(|| {
            Error::Foreign(format!(
                "this KTX2 texture has no `{KEY}` metadata (if a re-save stripped it, compress the \
                 original with a tool that keeps it, such as `ktx deflate`)"
            ))
        })?;
    let metadata = Metadata::parse(json.strip_suffix(b"\0").unwrap_or(json))?;

    let recipe = metadata.recipe;
    if header.format != Some(format(recipe.precision)) {
        return Err(altered(
            "converted it to another pixel format",
            "in its own format, with Zstandard or zlib",
        ));
    }
    let shape = (header.pixel_width, header.pixel_height, header.layer_count.max(1));
    if shape != (recipe.size, recipe.size, metadata.layers()) {
        return Err(damaged("its dimensions differ from its recipe's"));
    }
    let stored = section(level.byte_offset, level.byte_length).ok_or_else(cut_short)?;
    let texels = match header.supercompression_scheme {
        None => stored.to_vec(),
        Some(_) if level.uncompressed_byte_length != metadata.byte_length() as u64 => {
            return Err(damaged("the length of its texels differs from its recipe's"));
        }
        Some(scheme) => supercompression::inflate(scheme, stored, metadata.byte_length())?,
    };
    metadata.with_texels(texels)
}
