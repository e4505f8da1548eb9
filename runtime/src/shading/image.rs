use crate::{Color, Error};
use glam::{Vec2, Vec4};
use std::sync::Arc;

/// WebGPU's default limit on a texture's side.
const MAX_SIDE: u32 = 8192;

/// A flow map or a colour texture, with its mipmaps. Row 0 is at v = 0, and it repeats.
#[derive(Clone, Debug)]
pub struct Image {
    pub(crate) levels: Arc<[Mip]>,
    /// What each byte of red, green or blue stands for.
    decoded: Arc<[f32; 256]>,
    #[cfg_attr(not(feature = "gpu"), expect(dead_code, reason = "it picks a texture format"))]
    pub(crate) srgb: bool,
}

#[derive(Debug)]
pub(crate) struct Mip {
    pub size: [u32; 2],
    pub texels: Vec<[u8; 4]>,
}

impl Image {
    /// From 8-bit RGBA rows that hold data, as a flow map's do.
    pub fn linear(size: [u32; 2], rgba: &[u8]) -> Result<Self, Error> {
        Self::new(size, rgba, false)
    }

    /// From 8-bit RGBA rows that hold sRGB colour, with straight alpha.
    pub fn srgb(size: [u32; 2], rgba: &[u8]) -> Result<Self, Error> {
        Self::new(size, rgba, true)
    }

    fn new(size @ [width, height]: [u32; 2], rgba: &[u8], srgb: bool) -> Result<Self, Error> {
        if !size.iter().all(|side| (1..=MAX_SIDE).contains(side)) {
            return Err(Error::Data(format!(
                "an image must be 1 to {MAX_SIDE} pixels a side, not {width}×{height}"
            )));
        }
        if rgba.len() != 4 * width as usize * height as usize {
            return Err(Error::Data(format!(
                "{} bytes are not {width}×{height} RGBA pixels",
                rgba.len()
            )));
        }
        let decode = |byte: usize| {
            if srgb { Color([byte as u8, 0, 0, 255]).linear()[0] } else { byte as f32 / 255.0 }
        };
        let decoded = Arc::new(std::array::from_fn(decode));
        let mut finest = Mip { size, texels: rgba.as_chunks().0.to_vec() };
        // Colours are premultiplied before they are filtered, so that a clear texel adds none.
        for [color @ .., alpha] in finest.texels.iter_mut().filter(|texel| srgb && texel[3] < 255) {
            *color = color.map(|byte| {
                encode(&decoded, decoded[usize::from(byte)] * f32::from(*alpha) / 255.0)
            });
        }
        let levels = std::iter::successors(Some(finest), |mip| mip.halved(&decoded)).collect();
        Ok(Self { levels, decoded, srgb })
    }

    /// The size and the RGBA bytes of each mipmap, from the largest. Colour is premultiplied.
    pub fn mipmaps(&self) -> impl ExactSizeIterator<Item = ([u32; 2], &[u8])> {
        self.levels.iter().map(|mip| (mip.size, mip.texels.as_flattened()))
    }

    pub(crate) fn size(&self) -> Vec2 {
        glam::UVec2::from(self.levels[0].size).as_vec2()
    }

    pub(crate) fn trilinear(&self, uv: Vec2, level: f32) -> Vec4 {
        let [fine, coarse] = [0, 1].map(|step| {
            self.levels[(level as usize).saturating_add(step).min(self.levels.len() - 1)]
                .bilinear(uv, &self.decoded)
        });
        fine.lerp(coarse, level.fract())
    }
}

impl Mip {
    fn bilinear(&self, uv: Vec2, decoded: &[f32; 256]) -> Vec4 {
        let size = glam::UVec2::from(self.size).as_ivec2();
        let place = uv.fract_gl() * size.as_vec2() - 0.5;
        let t = place.fract_gl();
        let texel = |x: i32, y: i32| {
            let at = (place.floor().as_ivec2() + glam::ivec2(x, y)).rem_euclid(size);
            let [r, g, b, a] = self.texels[(at.y * size.x + at.x) as usize];
            Vec4::new(
                decoded[usize::from(r)],
                decoded[usize::from(g)],
                decoded[usize::from(b)],
                f32::from(a) / 255.0,
            )
        };
        texel(0, 0).lerp(texel(1, 0), t.x).lerp(texel(0, 1).lerp(texel(1, 1), t.x), t.y)
    }

    fn halved(&self, decoded: &[f32; 256]) -> Option<Self> {
        let size @ [width, height] = self.size.map(|side| (side / 2).max(1));
        let encode = |value| encode(decoded, value);
        let texel = |index: u32| {
            let centre = Vec2::new((index % width) as f32, (index / width) as f32) + 0.5;
            let mean = self.bilinear(centre / Vec2::new(width as f32, height as f32), decoded);
            [encode(mean.x), encode(mean.y), encode(mean.z), (mean.w * 255.0).round() as u8]
        };
        (size != self.size).then(|| Self { size, texels: (0..width * height).map(texel).collect() })
    }
}

/// The byte that stands for the nearest value.
fn encode(decoded: &[f32; 256], value: f32) -> u8 {
    let above = decoded.partition_point(|&level| level < value).clamp(1, 255);
    (above - usize::from(value - decoded[above - 1] < decoded[above] - value)) as u8
}
