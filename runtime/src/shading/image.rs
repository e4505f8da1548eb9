use crate::Error;
use crate::material::color::srgb_to_linear;
use glam::{Vec2, Vec4};
use half::f16;
use std::borrow::Cow;
use std::sync::Arc;

/// WebGPU's default limit on a texture's side.
const MAX_SIDE: u32 = 8192;

/// A flow map or a colour texture, with its mipmaps. Row 0 is at v = 0, and it repeats.
#[derive(Clone, Debug)]
pub struct Image {
    pub(crate) levels: Arc<[Mip]>,
    /// What each code of red, green or blue stands for.
    decoded: Arc<[f32]>,
    #[cfg_attr(not(feature = "gpu"), expect(dead_code, reason = "it picks a texture format"))]
    pub(crate) srgb: bool,
}

#[derive(Debug)]
pub(crate) struct Mip {
    pub size: [u32; 2],
    texels: Codes,
}

/// Texels as a file has them.
#[derive(Debug)]
enum Codes {
    Eight(Vec<[u8; 4]>),
    Sixteen(Vec<[u16; 4]>),
}

impl Image {
    /// From 8-bit RGBA rows that hold data, as a flow map's do.
    pub fn linear(size: [u32; 2], rgba: &[u8]) -> Result<Self, Error> {
        Ok(Self::new(size, Codes::Eight(texels(size, rgba)?), false))
    }

    /// From 8-bit RGBA rows that hold sRGB colour, with straight alpha.
    pub fn srgb(size: [u32; 2], rgba: &[u8]) -> Result<Self, Error> {
        Ok(Self::new(size, Codes::Eight(texels(size, rgba)?), true))
    }

    /// [`Self::linear`] with 16 bits a channel.
    pub fn linear_16(size: [u32; 2], rgba: &[u16]) -> Result<Self, Error> {
        Ok(Self::new(size, Codes::Sixteen(texels(size, rgba)?), false))
    }

    /// [`Self::srgb`] with 16 bits a channel.
    pub fn srgb_16(size: [u32; 2], rgba: &[u16]) -> Result<Self, Error> {
        Ok(Self::new(size, Codes::Sixteen(texels(size, rgba)?), true))
    }

    fn new(size: [u32; 2], mut texels: Codes, srgb: bool) -> Self {
        let largest = texels.largest();
        let shares = (0..=largest).map(|code| f32::from(code) / f32::from(largest));
        let decoded: Arc<[f32]> =
            shares.map(|x| if srgb { srgb_to_linear(x) } else { x }).collect();
        if srgb {
            texels.premultiply(&decoded);
        }
        let finest = Mip { size, texels };
        let levels = std::iter::successors(Some(finest), |mip| mip.halved(&decoded)).collect();
        Self { levels, decoded, srgb }
    }

    /// Whether it has 16 bits a channel, so that [`Self::mipmaps`] gives half floats.
    pub fn is_16_bit(&self) -> bool {
        matches!(self.levels[0].texels, Codes::Sixteen(_))
    }

    /// The size and the RGBA texels of each mipmap, from the largest. Colour is premultiplied.
    ///
    /// A channel is one byte, in sRGB if it is colour. If [`Self::is_16_bit`], it is a little-endian
    /// half float instead, and colour is in linear light.
    pub fn mipmaps(&self) -> impl ExactSizeIterator<Item = ([u32; 2], Cow<'_, [u8]>)> {
        self.levels.iter().map(|mip| match &mip.texels {
            Codes::Eight(texels) => (mip.size, texels.as_flattened().into()),
            Codes::Sixteen(texels) => {
                let values =
                    texels.iter().flat_map(|&codes| decode(&self.decoded, codes).to_array());
                (mip.size, values.flat_map(|x| f16::from_f32(x).to_le_bytes()).collect())
            }
        })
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

fn texels<T: Copy>(size @ [width, height]: [u32; 2], rgba: &[T]) -> Result<Vec<[T; 4]>, Error> {
    if !size.iter().all(|side| (1..=MAX_SIDE).contains(side)) {
        return Err(Error::Data(format!(
            "an image must be 1 to {MAX_SIDE} pixels a side, not {width}×{height}"
        )));
    }
    if rgba.len() != 4 * width as usize * height as usize {
        return Err(Error::Data(format!(
            "{} bytes are not {width}×{height} RGBA pixels",
            size_of_val(rgba)
        )));
    }
    Ok(rgba.as_chunks().0.to_vec())
}

impl Codes {
    fn largest(&self) -> u16 {
        match self {
            Self::Eight(_) => u8::MAX.into(),
            Self::Sixteen(_) => u16::MAX,
        }
    }

    fn get(&self, index: usize) -> [u16; 4] {
        match self {
            Self::Eight(texels) => texels[index].map(u16::from),
            Self::Sixteen(texels) => texels[index],
        }
    }

    /// Other texels, of the same depth as these.
    fn alike(&self, texels: impl Iterator<Item = [u16; 4]>) -> Self {
        match self {
            Self::Eight(_) => Self::Eight(texels.map(narrowed).collect()),
            Self::Sixteen(_) => Self::Sixteen(texels.collect()),
        }
    }

    /// Colours are premultiplied before they are filtered, so that a clear texel adds none.
    fn premultiply(&mut self, decoded: &[f32]) {
        let premultiplied = |codes: [u16; 4]| match decode(decoded, codes) {
            color if color.w < 1.0 => encode(decoded, (color * color.w).with_w(color.w)),
            _ => codes,
        };
        match self {
            Self::Eight(texels) => {
                texels.iter_mut().for_each(|at| *at = narrowed(premultiplied(at.map(u16::from))));
            }
            Self::Sixteen(texels) => texels.iter_mut().for_each(|at| *at = premultiplied(*at)),
        }
    }
}

impl Mip {
    fn bilinear(&self, uv: Vec2, decoded: &[f32]) -> Vec4 {
        let size = glam::UVec2::from(self.size).as_ivec2();
        let place = uv.fract_gl() * size.as_vec2() - 0.5;
        let t = place.fract_gl();
        let texel = |x: i32, y: i32| {
            let at = (place.floor().as_ivec2() + glam::ivec2(x, y)).rem_euclid(size);
            decode(decoded, self.texels.get((at.y * size.x + at.x) as usize))
        };
        texel(0, 0).lerp(texel(1, 0), t.x).lerp(texel(0, 1).lerp(texel(1, 1), t.x), t.y)
    }

    fn halved(&self, decoded: &[f32]) -> Option<Self> {
        let size @ [width, height] = self.size.map(|side| (side / 2).max(1));
        let texel = |index: u32| {
            let centre = Vec2::new((index % width) as f32, (index / width) as f32) + 0.5;
            encode(decoded, self.bilinear(centre / Vec2::new(width as f32, height as f32), decoded))
        };
        (size != self.size)
            .then(|| Self { size, texels: self.texels.alike((0..width * height).map(texel)) })
    }
}

/// For codes that are known to fit in a byte.
fn narrowed(codes: [u16; 4]) -> [u8; 4] {
    codes.map(|code| code as u8)
}

/// Alpha is linear, whatever the colour is.
fn decode(decoded: &[f32], [color @ .., alpha]: [u16; 4]) -> Vec4 {
    let [r, g, b] = color.map(|code| decoded[usize::from(code)]);
    Vec4::new(r, g, b, f32::from(alpha) / (decoded.len() - 1) as f32)
}

/// The codes that stand for the nearest values.
fn encode(decoded: &[f32], texel: Vec4) -> [u16; 4] {
    let largest = decoded.len() - 1;
    let code = |value: f32| {
        let above = decoded.partition_point(|&level| level < value).clamp(1, largest);
        (above - usize::from(value - decoded[above - 1] < decoded[above] - value)) as u16
    };
    [code(texel.x), code(texel.y), code(texel.z), (texel.w * largest as f32).round() as u16]
}
