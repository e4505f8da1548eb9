//! The peers' textures: mipmapped noise with our spectrum, and a tile of wavelet coefficients.

mod solid;

use super::peer_texture::PeerTexture;
use crate::picture::{spectrum, srgb_bytes};
use crate::render::gpu::Gpu;
use anisonoise::{Material, Point, Quadric, Sample, Shading, Shape};
use anisonoise_tiles::{TEXELS_PER_CYCLE, octave_profile};
use glam::Vec4;
use rustfft::FftDirection;
use rustfft::num_complex::Complex32;
use std::cell::RefCell;
use std::collections::HashMap;
use std::f32::consts::{PI, TAU};
use std::iter::Sum;
use std::ops::Mul;
use wgpu::TextureFormat;

const TILE_SIDE: usize = 256;
const MAX_BAKED_SIDE: usize = 2048;
/// With more, the largest baked texture would repeat after fewer than 8 cycles.
const MAX_BAKED_OCTAVES: u32 = 6;
/// As sharp as a box, with a quarter of its aliasing.
const MIP_KERNEL: [f32; 6] = [-0.03125, 0.09375, 0.4375, 0.4375, 0.09375, -0.03125];
/// Half of Cook and DeRose's analysis filter for quadratic B-splines, from the middle outwards.
const WAVELET_ANALYSIS: [f32; 16] = [
    0.655340, 0.033979, -0.243780, -0.025936, 0.103311, 0.011655, -0.044412, -0.005040, 0.019120,
    0.002172, -0.008233, -0.000938, 0.003546, 0.000410, -0.001528, 0.000334,
];

/// Keeps each texture that has been made.
#[derive(Default)]
pub struct Textures(RefCell<HashMap<String, PeerTexture>>);

pub fn obstacle_to_baking(material: &Material) -> Option<&'static str> {
    let bakes = material.noise.octaves <= MAX_BAKED_OCTAVES
        && material.noise.shape == Shape::Fractal
        && material.quadric == Quadric::default();
    (!bakes).then_some("not baked: that takes at most 6 fractal octaves and no quadric")
}

impl Textures {
    fn cached(&self, key: String, make: impl FnOnce() -> PeerTexture) -> PeerTexture {
        self.0.borrow_mut().entry(key).or_insert_with(make).clone()
    }

    pub fn tile(&self, gpu: &Gpu) -> PeerTexture {
        self.cached("tile".into(), || {
            let levels = mipmaps(fractal(TILE_SIDE, 1, 1.0), TILE_SIDE);
            upload_values(gpu, &levels, TEXELS_PER_CYCLE as f32)
        })
    }

    pub fn baked(&self, gpu: &Gpu, shading: &Shading, color: bool) -> PeerTexture {
        let Material { noise, color: map, .. } = shading.material();
        let key = format!("{} {} {:?}", noise.octaves, noise.persistence, color.then_some(map));
        self.cached(key, || {
            let zoom = 1 << (noise.octaves - 1);
            let side = (TILE_SIDE * zoom).min(MAX_BAKED_SIDE);
            let values = fractal(side, noise.octaves, noise.persistence);
            let texels_per_cycle = TEXELS_PER_CYCLE as f32 * zoom as f32;
            if !color {
                return upload_values(gpu, &mipmaps(values, side), texels_per_cycle);
            }
            let point = Point::flat([0.0; 2], [[0.0; 2]; 2]);
            let shade = |&value: &f32| {
                let mut sample = Sample::default();
                sample.value = value;
                Vec4::from(shading.shade(&point, &sample).color)
            };
            let levels = mipmaps(values.iter().map(shade).collect(), side);
            let texel = |color: &Vec4| srgb_bytes(color.max(Vec4::ZERO).with_w(1.0));
            let bytes: Vec<u8> = levels.iter().flatten().flat_map(texel).collect();
            let maps = [(TextureFormat::Rgba8UnormSrgb, bytes)];
            PeerTexture::new(gpu, [side, side, 1], levels.len(), &maps, texels_per_cycle)
        })
    }

    pub fn solid(&self, gpu: &Gpu) -> PeerTexture {
        self.cached("solid".into(), || solid::texture(gpu))
    }

    pub fn wavelet(&self, gpu: &Gpu) -> PeerTexture {
        self.cached("wavelet".into(), || {
            let mut tile = wavelet_tile(TILE_SIDE);
            let (deviation, cycles_per_texel) = spline_statistics(&tile, TILE_SIDE);
            tile.iter_mut().for_each(|value| *value /= deviation);
            upload_values(gpu, &[tile], cycles_per_texel.recip())
        })
    }
}

/// In half floats, so that a peer suffers no 8-bit error.
fn upload_values(gpu: &Gpu, levels: &[Vec<f32>], texels_per_cycle: f32) -> PeerTexture {
    let half = |&value: &f32| half::f16::from_f32(value).to_le_bytes();
    let bytes: Vec<u8> = levels.iter().flatten().flat_map(half).collect();
    let side = levels[0].len().isqrt();
    let maps = [(TextureFormat::R16Float, bytes)];
    PeerTexture::new(gpu, [side, side, 1], levels.len(), &maps, texels_per_cycle)
}

/// Normal values from SplitMix64.
pub fn white(count: usize) -> impl Iterator<Item = f32> {
    (1..=count as u64).map(|index| {
        let mut x = index.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^= x >> 31;
        let [a, b] = [x >> 40, x & 0xff_ffff].map(|bits| (bits + 1) as f32 / (1 << 24) as f32);
        (-2.0 * a.ln()).sqrt() * (TAU * b).cos()
    })
}

/// Noise with our spectrum, whose top octave has 8 texels a cycle. Like our tiles, it has variance
/// 1 under bilinear lookup.
fn fractal(side: usize, octaves: u32, persistence: f32) -> Vec<f32> {
    let mut values: Vec<Complex32> = white(side * side).map(Complex32::from).collect();
    spectrum::transform(&mut values, side, FftDirection::Forward);
    let mut variance = 0.0;
    for (value, frequency) in values.iter_mut().zip(crate::harness::metrics::frequencies(side)) {
        let power = |octave: u32| {
            let texels = (TEXELS_PER_CYCLE << (octaves - 1 - octave)) as f32;
            let profile = octave_profile((frequency.length() * texels).into()) as f32;
            (persistence.powi(octave as i32) * profile * texels).powi(2)
        };
        *value *= (0..octaves).map(power).sum::<f32>().sqrt();
        if value.norm_sqr() > 0.0 {
            let kept = frequency.map(|k| (2.0 + (TAU * k).cos()) / 3.0).element_product();
            variance += f64::from(value.norm_sqr() * kept);
        }
    }
    spectrum::transform(&mut values, side, FftDirection::Inverse);
    values.iter().map(|value| value.re / variance.sqrt() as f32).collect()
}

/// Applies `filter(row, x)` along rows and then along columns of a periodic square.
fn separable<T: Copy>(
    values: &[T],
    side: usize,
    to: usize,
    filter: impl Fn(&[T], usize) -> T,
) -> Vec<T> {
    let pass = |values: &[T]| -> Vec<T> {
        let filter = &filter;
        (0..to).flat_map(|x| values.chunks(side).map(move |row| filter(row, x))).collect()
    };
    pass(&pass(values))
}

/// Every level of a square that repeats, from `base` down to one texel.
pub fn mipmaps<T: Copy + Sum + Mul<f32, Output = T>>(base: Vec<T>, mut side: usize) -> Vec<Vec<T>> {
    let mut levels = vec![base];
    while side > 1 {
        let halved = separable(&levels[levels.len() - 1], side, side / 2, |row, x| {
            let taps = (2 * x + side - 2..).zip(MIP_KERNEL);
            taps.map(|(at, weight)| row[at & (side - 1)] * weight).sum()
        });
        levels.push(halved);
        side /= 2;
    }
    levels
}

/// White noise less what half the resolution can hold, plus a copy at an odd offset, which evens
/// out the variance.
fn wavelet_tile(side: usize) -> Vec<f32> {
    let noise: Vec<f32> = white(side * side).collect();
    let coarse = separable(&noise, side, side / 2, |row, x| {
        let pair = |k: usize| row[(2 * x + k) % side] + row[(2 * x + side - 1 - k) % side];
        (0..).zip(WAVELET_ANALYSIS).map(|(k, weight)| weight * pair(k)).sum()
    });
    let smooth = separable(&coarse, side / 2, side, |row, x| {
        let next = if x % 2 == 0 { 0.25 } else { 0.75 };
        (1.0 - next) * row[x / 2] + next * row[(x / 2 + 1) % row.len()]
    });
    let band = |x: usize, y: usize| {
        let index = y % side * side + x % side;
        noise[index] - smooth[index]
    };
    let offset = side / 2 + 1;
    let texel = |(x, y): (usize, usize)| band(x, y) + band(x + offset, y + offset);
    (0..side * side).map(|index| texel((index % side, index / side))).collect()
}

/// The deviation and the root-mean-square frequency of the quadratic B-spline on `coefficients`.
fn spline_statistics(coefficients: &[f32], side: usize) -> (f32, f32) {
    // Power, and power times frequency squared, over the images of one frequency.
    let moments = |k: f32| {
        let images = (-4..=4).map(|image| k + image as f32 + 1e-6);
        let moment = |k: f32| ((PI * k).sin() / (PI * k)).powi(6) * glam::vec2(1.0, k * k);
        images.map(moment).sum::<glam::Vec2>()
    };
    let power = spectrum::power(coefficients.iter().copied(), side);
    let (mut total, mut second) = (0.0, 0.0);
    for (power, frequency) in power.into_iter().zip(crate::harness::metrics::frequencies(side)) {
        let (u, v) = (moments(frequency.x), moments(frequency.y));
        total += f64::from(power * u.x * v.x);
        second += f64::from(power * (u.y * v.x + u.x * v.y));
    }
    ((total.sqrt() / (side * side) as f64) as f32, (second / total).sqrt() as f32)
}
