//! Writes a picture's file a strip of rows at a time, so that the picture need never be whole.

use super::Size;
use anyhow::{Result, anyhow};
use exr::block::writer::ChunksWriter;
use exr::block::{BlockIndex, UncompressedBlock};
use exr::meta::header::Header;
use exr::prelude::{ChannelDescription, Compression, LineOrder, SampleType, Vec2};
use glam::Vec4;
use png::{BitDepth, ColorType};
use rayon::prelude::*;
use std::io::{Seek, Write};

/// The better compression takes seconds on a picture with more pixels than this.
const LARGE: usize = 1 << 22;

/// Something that gives a picture's rows, from the top.
pub trait Strips {
    fn size(&self) -> Size;

    /// One or more whole rows, from `top` on. `top` is 0, or the row after a strip.
    fn strip(&mut self, top: usize) -> Result<&[Vec4]>;
}

/// Calls `visit` with each strip, and the number of its first row.
pub fn each_strip(
    rows: &mut dyn Strips,
    mut visit: impl FnMut(usize, &[Vec4]) -> Result<()>,
) -> Result<()> {
    let (Size { width, height }, mut top) = (rows.size(), 0);
    while top < height as usize {
        let strip = rows.strip(top)?;
        visit(top, strip)?;
        top += strip.len() / width as usize;
    }
    Ok(())
}

/// `encode` gives each pixel's bytes.
pub fn write_raw<const N: usize>(
    rows: &mut dyn Strips,
    mut file: impl Write,
    encode: impl Fn(Vec4) -> [u8; N] + Sync,
) -> Result<()> {
    let mut bytes = Vec::new();
    each_strip(rows, |_, strip| {
        strip.par_iter().map(|&pixel| encode(pixel)).collect_into_vec(&mut bytes);
        Ok(file.write_all(bytes.as_flattened())?)
    })
}

/// `encode` gives 8-bit grey, big-endian 16-bit grey, RGB or RGBA, as it has 1, 2, 3 or 4 bytes.
pub fn write_png<const N: usize>(
    rows: &mut dyn Strips,
    file: impl Write,
    encode: impl Fn(Vec4) -> [u8; N] + Sync,
) -> Result<()> {
    let size = rows.size();
    let mut encoder = png::Encoder::new(file, size.width, size.height);
    encoder.set_color(
        [ColorType::Grayscale, ColorType::Grayscale, ColorType::Rgb, ColorType::Rgba][N - 1],
    );
    encoder.set_depth(if N == 2 { BitDepth::Sixteen } else { BitDepth::Eight });
    encoder.set_compression(if size.pixels() > LARGE {
        png::Compression::Fast
    } else {
        png::Compression::Balanced
    });
    encoder.set_filter(png::Filter::Adaptive);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    write_raw(rows, &mut stream, encode)?;
    stream.finish()?;
    Ok(writer.finish()?)
}

/// As 32-bit floats: RGB, and with `has_alpha` also A.
pub fn write_exr(
    rows: &mut dyn Strips,
    file: impl Write + Seek,
    has_alpha: bool,
    convert: impl Fn(Vec4) -> Vec4 + Sync,
) -> Result<()> {
    // EXR has its channels in alphabetical order.
    let channels = &[("A", 3), ("B", 2), ("G", 1), ("R", 0)][usize::from(!has_alpha)..];
    let described =
        channels.iter().map(|&(name, _)| ChannelDescription::named(name, SampleType::F32));
    let [width, height] = [rows.size().width, rows.size().height].map(|side| side as usize);
    let mut header = Header::new("picture".into(), (width, height), described.collect())
        .with_encoding(
            Compression::RLE,
            exr::meta::BlockDescription::ScanLines,
            LineOrder::Increasing,
        );
    header.own_attributes.layer_name = None;

    let line = |y: usize, pixels: &[Vec4]| {
        let finite = |x: f32| if x.is_finite() { x } else { 0.0 };
        let channel = |&(_, index): &(_, usize)| pixels.iter().map(move |&pixel| (pixel, index));
        let values: Vec<f32> = channels
            .iter()
            .flat_map(channel)
            .map(|(pixel, index)| finite(convert(pixel)[index]))
            .collect();
        let index = BlockIndex {
            layer: 0,
            pixel_position: Vec2(0, y),
            pixel_size: Vec2(width, 1),
            level: Vec2(0, 0),
        };
        UncompressedBlock { index, data: bytemuck::cast_slice(&values).to_vec() }
    };
    // The library's errors cannot carry ours, so that is kept on the side.
    let mut failure = None;
    let written = exr::block::write(file, [header].into_iter().collect(), true, |meta, writer| {
        let result = each_strip(rows, |top, strip| {
            let lines = strip.par_chunks(width).enumerate();
            let chunks: Vec<_> = lines
                .map(|(y, pixels)| line(top + y, pixels).compress_to_chunk(&meta.headers))
                .collect();
            (top..).zip(chunks).try_for_each(|(y, chunk)| Ok(writer.write_chunk(y, chunk?)?))
        });
        failure = result.err();
        Ok(())
    });
    failure.map_or_else(|| written.map_err(|error| anyhow!(error)), Err)
}
