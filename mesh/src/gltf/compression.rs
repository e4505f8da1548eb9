//! `EXT_meshopt_compression` and `KHR_meshopt_compression`.
//!
//! The decoders survive any data but assert on their parameters, so those are checked here.

use anyhow::{Result, bail, ensure};
use bytemuck::{cast_slice, cast_slice_mut};
use optimesh::indexcodec::{decode_index_buffer, decode_index_sequence};
use optimesh::{vertexcodec, vertexfilter};

use super::document::CompressedView;
use crate::messages::excerpt;

/// The best that the codecs can do: two bits for a byte that is constant over 256 vertices.
const MAX_RATIO: usize = 1024;

pub fn decompress(bytes: &[u8], view: &CompressedView) -> Result<Vec<u8>> {
    let (count, stride) = (view.count, view.byte_stride);
    let length = count.saturating_mul(stride);
    ensure!(
        length / MAX_RATIO <= bytes.len(),
        "{} bytes of meshopt data cannot hold {count} elements",
        bytes.len()
    );
    // Words, so that they can be seen as elements of any size.
    let mut words = vec![0_u32; length.div_ceil(4)];
    let output = &mut cast_slice_mut::<_, u8>(&mut words)[..length];
    let mode = view.mode.as_str();
    let is_sound = match (mode, stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => {
            vertexcodec::decode_vertex_buffer(output, count, stride, bytes).is_ok()
        }
        ("TRIANGLES", _) if !count.is_multiple_of(3) => {
            bail!("{count} indices do not make whole triangles")
        }
        ("TRIANGLES", 2) => decode_index_buffer::<u16>(cast_slice_mut(output), bytes).is_ok(),
        ("TRIANGLES", 4) => decode_index_buffer::<u32>(cast_slice_mut(output), bytes).is_ok(),
        ("INDICES", 2) => decode_index_sequence::<u16>(cast_slice_mut(output), bytes).is_ok(),
        ("INDICES", 4) => decode_index_sequence::<u32>(cast_slice_mut(output), bytes).is_ok(),
        _ => bail!("meshopt has no mode {} with a stride of {stride}", excerpt(mode)),
    };
    ensure!(is_sound, "the meshopt data is corrupt");
    if mode == "ATTRIBUTES" {
        unfilter(&mut words, view.filter.as_deref().unwrap_or("NONE"), stride)?;
    }
    Ok(cast_slice(&words)[..length].to_vec())
}

fn unfilter(words: &mut [u32], filter: &str, stride: usize) -> Result<()> {
    match (filter, stride) {
        ("NONE", _) => {}
        ("OCTAHEDRAL", 4) => vertexfilter::decode_filter_oct8(cast_slice_mut(words)),
        ("OCTAHEDRAL", 8) => vertexfilter::decode_filter_oct16(cast_slice_mut(words)),
        ("QUATERNION", 8) => vertexfilter::decode_filter_quat(cast_slice_mut(words)),
        ("EXPONENTIAL", _) => vertexfilter::decode_filter_exp(words),
        ("COLOR", 4) => vertexfilter::decode_filter_color8(cast_slice_mut(words)),
        ("COLOR", 8) => vertexfilter::decode_filter_color16(cast_slice_mut(words)),
        _ => bail!("meshopt has no filter {} with a stride of {stride}", excerpt(filter)),
    }
    Ok(())
}
