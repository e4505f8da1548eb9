//! Pictures in linear light, and their files.

pub mod bands;
mod data_map;
mod extent;
mod file;
pub mod sheet;
pub mod spectrum;

pub use data_map::{DataFormat, DataMap, Green, HeightRange};
pub use extent::Extent;
pub use file::{Strips, each_strip};

use crate::output;
use anyhow::{Result, bail, ensure};
use glam::{Vec3, Vec4};
use std::io::{Seek, Write};
use std::path::Path;

const MAX_SIDE: u32 = 32768;
const MAX_PIXELS: u64 = 1 << 27;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    pub fn pixels(self) -> usize {
        self.width as usize * self.height as usize
    }

    pub fn as_vec2(self) -> glam::Vec2 {
        glam::vec2(self.width as f32, self.height as f32)
    }
}

impl std::str::FromStr for Size {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        let (Ok(width), Ok(height)) = (width.trim().parse::<u64>(), height.trim().parse::<u64>())
        else {
            bail!("write the size in pixels as WIDTHxHEIGHT, such as 1280x720");
        };
        let sides = 1..=u64::from(MAX_SIDE);
        ensure!(
            sides.contains(&width) && sides.contains(&height),
            "each side must be from 1 to {MAX_SIDE} pixels"
        );
        ensure!(
            width * height <= MAX_PIXELS,
            "a picture may have at most {MAX_PIXELS} pixels in all"
        );
        Ok(Self::new(width as u32, height as u32))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Eight bits of sRGB.
    Png,
    /// Linear 32-bit floats.
    Exr,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match output::extension(path).as_str() {
            "png" => Ok(Self::Png),
            "exr" => Ok(Self::Exr),
            "r16" => bail!(
                "cannot write {}: a .r16 holds heights, which `image --map height` writes",
                path.display()
            ),
            _ => {
                bail!("cannot write {}: a picture's name must end in .png or .exr", path.display())
            }
        }
    }
}

/// Rows from the top, with premultiplied alpha.
#[derive(Clone, Debug)]
pub struct Picture {
    pub size: Size,
    pub pixels: Vec<Vec4>,
}

impl Picture {
    pub fn filled(size: Size, color: Vec4) -> Self {
        Self { size, pixels: vec![color; size.pixels()] }
    }

    pub fn from_fn(size: Size, pixel: impl Fn(u32, u32) -> Vec4) -> Self {
        let places = (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y)));
        Self { size, pixels: places.map(|(x, y)| pixel(x, y)).collect() }
    }

    pub fn get(&self, x: u32, y: u32) -> Vec4 {
        self.pixels[y as usize * self.size.width as usize + x as usize]
    }

    /// A region, with each pixel shown `zoom` pixels wide.
    pub fn crop(&self, [left, top]: [u32; 2], size: Size, zoom: u32) -> Self {
        Self::from_fn(Size::new(size.width * zoom, size.height * zoom), |x, y| {
            self.get(left + x / zoom, top + y / zoom)
        })
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        save(&mut &*self, path)
    }
}

impl Strips for &Picture {
    fn size(&self) -> Size {
        self.size
    }

    fn strip(&mut self, _: usize) -> Result<&[Vec4]> {
        Ok(&self.pixels)
    }
}

/// Saves colours. Alpha is left out if they are all opaque.
pub fn save(rows: &mut dyn Strips, path: &Path) -> Result<()> {
    let format = Format::of(path)?;
    // A file's header says whether it has alpha, so one that turns out to need it is started again.
    let mut opaque = WhileOpaque { rows, has_met_alpha: false };
    match output::write_with(path, |file| encode(&mut opaque, format, false, file)) {
        Err(_) if opaque.has_met_alpha => {
            output::write_with(path, |file| encode(rows, format, true, file))
        }
        result => result,
    }
}

struct WhileOpaque<'a> {
    rows: &'a mut dyn Strips,
    has_met_alpha: bool,
}

impl Strips for WhileOpaque<'_> {
    fn size(&self) -> Size {
        self.rows.size()
    }

    fn strip(&mut self, top: usize) -> Result<&[Vec4]> {
        let strip = self.rows.strip(top)?;
        self.has_met_alpha = !is_opaque(strip);
        ensure!(!self.has_met_alpha, "the picture is not opaque");
        Ok(strip)
    }
}

fn is_opaque(pixels: &[Vec4]) -> bool {
    pixels.iter().all(|pixel| pixel.w > 0.9995)
}

fn encode(
    rows: &mut dyn Strips,
    format: Format,
    has_alpha: bool,
    file: impl Write + Seek,
) -> Result<()> {
    match format {
        Format::Exr => file::write_exr(rows, file, has_alpha, |pixel| pixel),
        Format::Png if has_alpha => file::write_png(rows, file, srgb_bytes),
        Format::Png => file::write_png(rows, file, |pixel| {
            let [color @ .., _] = srgb_bytes(pixel);
            color
        }),
    }
}

/// With straight alpha.
pub fn srgb_bytes(pixel: Vec4) -> [u8; 4] {
    anisonoise::Color::from_linear(pixel.into()).0
}

/// An opaque grey that looks `level` of the way from black to white.
pub fn grey(level: f32) -> Vec4 {
    Vec3::splat(level.clamp(0.0, 1.0).powf(2.2)).extend(1.0)
}
