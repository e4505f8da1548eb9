//! Evaluates the material at every texel, and packs the results as glTF's textures.

use super::geometry::Geometry;
use super::layout::{Layout, NOBODY};
use super::live::{Live, inside};
use crate::output;
use crate::picture::srgb_bytes;
use anyhow::Result;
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

/// One texture.
pub struct Map {
    pub name: &'static str,
    pub png: Vec<u8>,
    pub has_alpha: bool,
}

pub fn shade(live: &Live, layout: &Layout, geometry: &Geometry) -> Vec<Texel> {
    let size = layout.size as usize;
    let bar = output::progress("Baking", size as u64);
    let mut texels = vec![Texel::default(); size * size];
    texels.par_chunks_mut(size).enumerate().for_each(|(y, row)| {
        for (texel, index) in row.iter_mut().zip(y * size..) {
            if layout.owners[index] != NOBODY {
                *texel = shade_texel(live, layout, geometry, index);
            }
        }
        bar.inc(1);
    });
    flood(&mut texels, layout);
    texels
}

fn shade_texel(live: &Live, layout: &Layout, geometry: &Geometry, index: usize) -> Texel {
    let triangle = layout.owners[index] as usize;
    let chart = layout.chart(triangle);
    let centre = layout.centre_near(index, &chart);
    let edge = chart.nearest(centre);
    let weights = chart.weights(edge + (centre - edge).clamp_length_max(OVERSCAN));
    let shade = live.shade(triangle, weights, chart.steps());

    let space = geometry.tangent_space(triangle, inside(weights));
    let bumped = Vec3::from(shade.bump(space.z_axis.as_vec3().into())).as_dvec3();
    let normal = if space.determinant().abs() > 1e-6 { space.inverse() * bumped } else { DVec3::Z };
    let color = Vec4::from(shade.color);
    let [red, green, blue, _] = srgb_bytes((color.truncate() * shade.emission).extend(color.w));
    Texel {
        color: srgb_bytes(color),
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
fn flood(texels: &mut [Texel], layout: &Layout) {
    let size = layout.size as usize;
    let neighbours = |index: usize| {
        let (x, y) = (index % size, index / size);
        let sides = [(x + 1, y), (x + size - 1, y), (x, y + 1), (x, y + size - 1)];
        let exists = [x + 1 < size, x > 0, y + 1 < size, y > 0];
        (0..4)
            .filter(move |&side| exists[side] || layout.repeats[side / 2])
            .map(move |side| sides[side].1 % size * size + sides[side].0 % size)
    };
    let mut filled: Vec<bool> = layout.owners.iter().map(|&owner| owner != NOBODY).collect();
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
pub fn encode(texels: &[Texel], size: u32, glows: bool) -> Result<Vec<Map>> {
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
            .write_image(&bytes, size, size, kind)?;
        Ok(Map { name, png, has_alpha })
    };
    maps[..if glows { 4 } else { 3 }].par_iter().map(encode).collect()
}
