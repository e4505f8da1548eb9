//! `EXT_meshopt_compression` and `KHR_meshopt_compression`.
//!
//! The decoders survive any data but assert on their parameters, so those are checked here.

use anyhow::{Context, Result, bail, ensure};
use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::document::CompressedView;
use crate::scene::read::excerpt;

/// The best that the codecs can do: two bits for a byte that is constant over 256 vertices.
const MAX_RATIO: usize = 1024;

const CORRUPT: &str = "the meshopt data is corrupt";

pub fn decompress(bytes: &[u8], view: &CompressedView) -> Result<Vec<u8>> {
    let (count, stride) = (view.count, view.byte_stride);
    ensure!(
        count.saturating_mul(stride) / MAX_RATIO <= bytes.len(),
        "{} bytes of meshopt data cannot hold {count} elements",
        bytes.len()
    );
    match (view.mode.as_str(), stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => {
            let mut words = VERTEX_DECODERS[stride / 4 - 1](bytes, count).context(CORRUPT)?;
            unfilter(&mut words, view.filter.as_deref().unwrap_or("NONE"), stride)?;
            Ok(cast_slice(&words).to_vec())
        }
        ("TRIANGLES", _) if !count.is_multiple_of(3) => {
            bail!("{count} indices do not make whole triangles")
        }
        ("TRIANGLES", 2) => into_bytes(meshopt::decode_index_buffer::<u16>(bytes, count)),
        ("TRIANGLES", 4) => into_bytes(meshopt::decode_index_buffer::<u32>(bytes, count)),
        ("INDICES", 2) => into_bytes(meshopt::decode_index_sequence::<u16>(bytes, count)),
        ("INDICES", 4) => into_bytes(meshopt::decode_index_sequence::<u32>(bytes, count)),
        (mode, _) => bail!("meshopt has no mode {} with a stride of {stride}", excerpt(mode)),
    }
}

fn into_bytes<T: Pod>(indices: meshopt::Result<Vec<T>>) -> Result<Vec<u8>> {
    Ok(cast_slice(&indices.context(CORRUPT)?).to_vec())
}

fn unfilter(words: &mut [u32], filter: &str, stride: usize) -> Result<()> {
    match (filter, stride) {
        ("NONE", _) => {}
        ("OCTAHEDRAL", 4) => meshopt::decode_filter_oct::<i8>(cast_slice_mut(words)),
        ("OCTAHEDRAL", 8) => meshopt::decode_filter_oct::<i16>(cast_slice_mut(words)),
        ("QUATERNION", 8) => meshopt::decode_filter_quat(cast_slice_mut(words)),
        ("EXPONENTIAL", _) => meshopt::decode_filter_exp::<1>(cast_slice_mut(words)),
        ("COLOR", 4) => meshopt::decode_filter_color::<u8>(cast_slice_mut(words)),
        ("COLOR", 8) => meshopt::decode_filter_color::<u16>(cast_slice_mut(words)),
        _ => bail!("meshopt has no filter {} with a stride of {stride}", excerpt(filter)),
    }
    Ok(())
}

/// The safe decoder takes its stride from a type, so there is one type for each stride.
#[derive(Clone)]
#[repr(transparent)]
struct Vertex<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Default for Vertex<WORDS> {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

fn decode_vertices<const WORDS: usize>(bytes: &[u8], count: usize) -> meshopt::Result<Vec<u32>> {
    let vertices = meshopt::decode_vertex_buffer::<Vertex<WORDS>>(bytes, count)?;
    Ok(vertices.iter().flat_map(|vertex| vertex.0).collect())
}

type VertexDecoder = fn(&[u8], usize) -> meshopt::Result<Vec<u32>>;

macro_rules! vertex_decoders {
    ($($words:literal)*) => { [$(decode_vertices::<$words>),*] };
}

const VERTEX_DECODERS: [VertexDecoder; 64] = vertex_decoders!(
     1  2  3  4  5  6  7  8  9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
);
