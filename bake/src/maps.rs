//! Evaluates the material at every texel, and packs the results as glTF's textures.

use crate::geometry::BakedMesh;
use crate::live::{Live, inside};
use crate::packing::{NOBODY, Packing};
use anisonoise::{Color, Error};
use glam::{DVec3, Vec3, Vec4, vec3};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use rayon::prelude::*;
use std::collections::VecDeque;

/// How many texels past its edge a triangle's plane is followed: as far as a bilinear lookup reads.
const OVERSCAN: f64 = std::f64::consts::SQRT_2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Texel {
    /// sRGB, with straight alpha.
    pub color: [u8; 4],
    pub normal: [u8; 3],
    /// No occlusion, roughness, metallic.
    pub finish: [u8; 3],
    pub emission: [u8; 3],
}

/// One texture, as glTF's metallic-roughness model has it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Map {
    /// `color`, `normal`, `metallic-roughness` or `emission`.
    pub name: &'static str,
    /// A PNG file.
    pub png: Vec<u8>,
    pub(crate) has_alpha: bool,
}

pub fn shade(
    live: &Live,
    packing: &Packing,
    geometry: &BakedMesh,
    row_done: impl Fn() + Sync,
) -> Vec<Texel> {
    let size = packing.size as usize;
    let mut texels = vec![Texel::default(); size * size];
    texels.par_chunks_mut(size).enumerate().for_each(|(y, row)| {
        for (texel, index) in row.iter_mut().zip(y * size..) {
            if packing.owners[index] != NOBODY {
                *texel = shade_texel(live, packing, geometry, index);
            }
        }
        row_done();
    });
    flood(&mut texels, packing);
    texels
}

fn shade_texel(live: &Live, packing: &Packing, geometry: &BakedMesh, index: usize) -> Texel {
    let triangle = packing.owners[index] as usize;
    let flat = packing.triangle(triangle);
    let centre = packing.centre_near(index, &flat);
    let edge = flat.nearest(centre);
    let weights = flat.weights(edge + (centre - edge).clamp_length_max(OVERSCAN));
    let shade = live.shade(triangle, weights, flat.steps());

    let space = geometry.tangent_space(triangle, inside(weights));
    let bumped = Vec3::from(shade.bump(space.z_axis.as_vec3().into())).as_dvec3();
    let normal = if space.determinant().abs() > 1e-6 { space.inverse() * bumped } else { DVec3::Z };
    let color = Vec4::from(shade.color);
    let Color([red, green, blue, _]) =
        Color::from_linear((color.truncate() * shade.emission).extend(color.w).into());
    Texel {
        color: Color::from_linear(shade.color).0,
        // Zero lies halfway between two bytes, where rounding error would make a flat map noisy.
        normal: bytes(0.5 * normal.normalize_or(DVec3::Z).as_vec3() + 0.50001),
        finish: bytes(vec3(1.0, shade.roughness, shade.metallic)),
        emission: [red, green, blue],
    }
}

fn bytes(values: Vec3) -> [u8; 3] {
    values.to_array().map(|value| (255.0 * value + 0.5) as u8)
}

/// Spreads each UV island into the space around it, so that mipmaps find no background.
fn flood(texels: &mut [Texel], packing: &Packing) {
    let size = packing.size as usize;
    let neighbours = |index: usize| {
        let (x, y) = (index % size, index / size);
        let sides = [(x + 1, y), (x + size - 1, y), (x, y + 1), (x, y + size - 1)];
        let exists = [x + 1 < size, x > 0, y + 1 < size, y > 0];
        (0..4)
            .filter(move |&side| exists[side] || packing.repeats[side / 2])
            .map(move |side| sides[side].1 % size * size + sides[side].0 % size)
    };
    let mut filled: Vec<bool> = packing.owners.iter().map(|&owner| owner != NOBODY).collect();
    let mut shore: VecDeque<usize> = (0..texels.len())
        .filter(|&index| !filled[index])
        .flat_map(|index| neighbours(index).filter(|&next| filled[next]))
        .collect();
    while let Some(index) = shore.pop_front() {
        for next in neighbours(index) {
            if !std::mem::replace(&mut filled[next], true) {
                texels[next] = texels[index];
                shore.push_back(next);
            }
        }
    }
}

/// Colour, normal, metallic-roughness and, if the material `glows`, emission: in that order.
pub fn encode(texels: &[Texel], size: u32, glows: bool) -> Result<Vec<Map>, Error> {
    type Channels = fn(&Texel) -> &[u8];
    let is_opaque = texels.iter().all(|texel| texel.color[3] == u8::MAX);
    let maps: [(&str, Channels); 4] = [
        ("color", if is_opaque { |texel| &texel.color[..3] } else { |texel| &texel.color }),
        ("normal", |texel| &texel.normal),
        ("metallic-roughness", |texel| &texel.finish),
        ("emission", |texel| &texel.emission),
    ];
    let encode = |&(name, channels): &(&'static str, Channels)| {
        let bytes: Vec<u8> = texels.iter().flat_map(channels).copied().collect();
        let has_alpha = bytes.len() == 4 * texels.len();
        let kind = if has_alpha { ExtendedColorType::Rgba8 } else { ExtendedColorType::Rgb8 };
        let mut png = Vec::new();
        PngEncoder::new_with_quality(&mut png, CompressionType::Default, FilterType::Adaptive)
            .write_image(&bytes, size, size, kind)
            .map_err(|error| Error::Data(format!("cannot encode the {name} map: {error}")))?;
        Ok(Map { name, png, has_alpha })
    };
    maps[..if glows { 4 } else { 3 }].par_iter().map(encode).collect()
}
