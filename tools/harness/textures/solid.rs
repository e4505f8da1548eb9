//! A mipmapped 3D texture of one octave of noise, with its gradient.

use super::{MIP_KERNEL, white};
use crate::harness::peer_texture::PeerTexture;
use crate::render::gpu::Gpu;
use anisonoise_shaders::constants::WAVELENGTH_TEXELS;
use anisonoise_tiles::{TEXELS_PER_CYCLE, octave_profile};
use glam::{Vec3, Vec4};
use rustfft::num_complex::Complex32;
use rustfft::{FftDirection, FftPlanner};
use std::f32::consts::TAU;

/// Without its mipmaps, the texture is then as large as our volume.
const SIDE: usize = 64;
/// The value that a texel of 1 stands for. `texture_3d.wgsl` has the same.
const RANGE: f32 = 4.5;

/// A texel holds the gradient, per radian of the octave, and then the value.
pub fn texture(gpu: &Gpu) -> PeerTexture {
    let (mut levels, mut side) = (vec![field()], SIDE);
    while side > 1 {
        let halved = along_each_axis(&levels[levels.len() - 1], side, |row| {
            let texel = |x: usize| -> Vec4 {
                let taps = (2 * x + side - 2..).zip(MIP_KERNEL);
                taps.map(|(at, weight)| row[at % side] * weight).sum()
            };
            (0..side / 2).map(texel).collect()
        });
        levels.push(halved);
        side /= 2;
    }
    let byte = |value: f32| ((127.0 * value / RANGE).round() as i8).cast_unsigned();
    let bytes = levels.iter().flatten().flat_map(|texel| texel.to_array().map(byte)).collect();
    let maps = [(wgpu::TextureFormat::Rgba8Snorm, bytes)];
    PeerTexture::new(gpu, [SIDE; 3], levels.len(), &maps, WAVELENGTH_TEXELS)
}

/// Noise with our volume's spectrum, which has variance 1 under trilinear lookup.
fn field() -> Vec<Vec4> {
    let signed = |index: usize| ((index + SIDE / 2) % SIDE) as f32 / SIDE as f32 - 0.5;
    let frequency = |at: usize| Vec3::from([at, at / SIDE, at / SIDE / SIDE].map(signed));
    let mut modes = transform(white(SIDE.pow(3)).map(Into::into).collect(), FftDirection::Forward);
    let mut variance = 0.0;
    for (at, mode) in modes.iter_mut().enumerate() {
        let radius = frequency(at).length() * TEXELS_PER_CYCLE as f32;
        // A shell has `radius` times as many modes as a ring.
        *mode *= octave_profile(radius.into()) as f32 / radius.max(1e-6).sqrt();
        let kept = frequency(at).map(|k| (2.0 + (TAU * k).cos()) / 3.0).element_product();
        variance += f64::from(mode.norm_sqr() * kept);
    }
    // Two real fields share one transform, as its real and imaginary parts.
    let pair = |factors: fn(Vec3) -> Complex32| {
        let scaled = |(at, mode)| factors(WAVELENGTH_TEXELS * frequency(at)) * mode;
        transform(modes.iter().enumerate().map(scaled).collect(), FftDirection::Inverse)
    };
    let x_and_y = pair(|k| Complex32::new(-k.y, k.x));
    let z_and_value = pair(|k| Complex32::new(0.0, k.z + 1.0));
    let texel = |(a, b): (Complex32, Complex32)| Vec4::new(a.re, a.im, b.re, b.im);
    x_and_y
        .into_iter()
        .zip(z_and_value)
        .map(|parts| texel(parts) / variance.sqrt() as f32)
        .collect()
}

fn transform(values: Vec<Complex32>, direction: FftDirection) -> Vec<Complex32> {
    let fft = FftPlanner::new().plan_fft(SIDE, direction);
    along_each_axis(&values, SIDE, |row| {
        let mut row = row.to_vec();
        fft.process(&mut row);
        row
    })
}

/// Replaces each row of a cube, along x, then y, then z. `change` may shorten the rows.
fn along_each_axis<T: Copy>(cube: &[T], side: usize, change: impl Fn(&[T]) -> Vec<T>) -> Vec<T> {
    // A pass moves its axis to the back, so three of them restore the order.
    let pass = |values: &[T]| -> Vec<T> {
        let rows: Vec<_> = values.chunks(side).map(&change).collect();
        (0..rows[0].len()).flat_map(|x| rows.iter().map(move |row| row[x])).collect()
    };
    pass(&pass(&pass(cube)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::metrics::rms;

    #[test]
    fn the_stored_gradient_is_the_difference_between_neighbouring_values() {
        let field = field();
        for (axis, step) in [1, SIDE, SIDE * SIDE].into_iter().enumerate() {
            let inside = (0..field.len()).filter(|at| (1..SIDE - 1).contains(&(at / step % SIDE)));
            let error = rms(inside.map(|at| {
                // Simpson's rule integrates the gradient over two texels.
                let [before, here, after] = [at - step, at, at + step].map(|at| field[at]);
                let rise = (before + 4.0 * here + after)[axis] / 3.0 * TAU / WAVELENGTH_TEXELS;
                rise - (after.w - before.w)
            }));
            assert!(error < 0.02, "{error} along axis {axis}");
        }
    }
}
