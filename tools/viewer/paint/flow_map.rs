//! A flow map whose texels can be changed.

use crate::output;
use anisonoise::Image;
use anyhow::{Context, Result, ensure};
use glam::{UVec2, Vec3};
use image::{ImageFormat, ImageReader, Rgba, RgbaImage};
use std::path::Path;
use std::sync::Arc;

const BLANK_SIDE: u32 = 512;
const MAX_SIDE: u32 = 8192;

/// Clones share their texels until one is painted on.
#[derive(Clone, PartialEq, Eq)]
pub struct FlowMap(Arc<RgbaImage>);

impl FlowMap {
    /// One that does not steer.
    pub fn blank() -> Self {
        Self(Arc::new(RgbaImage::from_pixel(BLANK_SIDE, BLANK_SIDE, Rgba([128, 128, 128, 255]))))
    }

    pub fn load(path: &Path) -> Result<Self> {
        let read = || {
            ensure!(path.metadata()?.is_file(), "it is not a file");
            let open = || ImageReader::open(path)?.with_guessed_format();
            let (width, height) = open()?.into_dimensions()?;
            ensure!(
                [width, height].iter().all(|side| (1..=MAX_SIDE).contains(side)),
                "a flow map must be 1 to {MAX_SIDE} pixels a side, not {width}×{height}"
            );
            Ok(Self(Arc::new(open()?.decode()?.into_rgba8())))
        };
        read().with_context(|| format!("cannot load the image {}", path.display()))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        output::write_with(path, |file| Ok(self.0.write_to(file, ImageFormat::Png)?))
    }

    pub fn image(&self) -> Result<Image> {
        Ok(Image::linear(self.size().into(), &self.0)?)
    }

    pub fn size(&self) -> UVec2 {
        self.0.dimensions().into()
    }

    pub fn bytes(&self) -> usize {
        self.0.len()
    }

    /// A direction in UV and a change of frequency, each from −1 to 1.
    pub fn get(&self, texel: UVec2) -> Vec3 {
        let [r, g, b, _] = self.0[(texel.x, texel.y)].0.map(f32::from);
        (Vec3::new(r, g, b) - 127.5) / 127.5
    }

    pub fn set(&mut self, texel: UVec2, flow: Vec3) {
        let bytes = flow.to_array().map(|x| (127.5 * x + 128.0) as u8);
        Arc::make_mut(&mut self.0)[(texel.x, texel.y)].0[..3].copy_from_slice(&bytes);
    }
}

impl std::fmt::Debug for FlowMap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "FlowMap({})", self.size())
    }
}
