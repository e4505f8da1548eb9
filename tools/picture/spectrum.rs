//! Fourier transforms of square pictures.

use super::{Picture, Size};
use glam::{Vec3, vec3};
use rustfft::num_complex::Complex32;
use rustfft::{FftDirection, FftPlanner};

/// The unnormalised transform of `side` rows of `side` values, in place.
pub fn transform(values: &mut [Complex32], side: usize, direction: FftDirection) {
    let fft = FftPlanner::new().plan_fft(side, direction);
    for _ in 0..2 {
        fft.process(values);
        (0..side).for_each(|y| (0..y).for_each(|x| values.swap(y * side + x, x * side + y)));
    }
}

/// The power at each frequency, with zero first.
pub fn power(values: impl Iterator<Item = f32>, side: usize) -> Vec<f32> {
    let mut values: Vec<Complex32> = values.map(Complex32::from).collect();
    transform(&mut values, side, FftDirection::Forward);
    values.iter().map(Complex32::norm_sqr).collect()
}

/// Amplitudes relative to the largest, with zero in the middle and `reach` cycles at the edges.
pub fn picture(power: &[f32], side: usize, reach: f32, pixels: u32) -> Picture {
    let peak = power.iter().fold(1e-30, |peak: f32, &power| peak.max(power));
    let index = |pixel: u32| {
        let cycles = reach * ((2 * pixel + 1) as f32 / pixels as f32 - 1.0);
        (cycles.round() as isize).rem_euclid(side as isize) as usize
    };
    Picture::from_fn(Size::new(pixels, pixels), |x, y| {
        heat((power[index(y) * side + index(x)] / peak).sqrt()).extend(1.0)
    })
}

/// From black through violet and orange to pale yellow, as `level` goes from 0 to 1.
pub fn heat(level: f32) -> Vec3 {
    let stops = [
        vec3(0.0, 0.0, 0.02),
        vec3(0.33, 0.06, 0.43),
        vec3(0.74, 0.21, 0.33),
        vec3(0.98, 0.56, 0.04),
        vec3(0.99, 1.0, 0.65),
    ];
    let place = level.clamp(0.0, 1.0) * 4.0;
    let below = (place as usize).min(3);
    stops[below].lerp(stops[below + 1], place - below as f32).powf(2.2)
}
