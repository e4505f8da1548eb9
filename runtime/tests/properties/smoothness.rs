//! Magnified noise shows no texel grid.

use crate::measure::*;
use anisonoise::Noise;
use glam::{Mat2, vec2};

/// Along a line with 32 samples to a texel, the largest change of slope over the typical one. A
/// crease puts a whole texel's change into one sample.
fn sharpest_bend(noise: &Noise) -> f32 {
    let step = vec2(0.8, 0.6) / 256.0;
    let values: Vec<f32> = (0..4000)
        .map(|index| noise.sample(&flat(index as f32 * step, Mat2::IDENTITY / 256.0)).value)
        .collect();
    let bends: Vec<f32> =
        values.windows(3).map(|near| (near[0] - 2.0 * near[1] + near[2]).abs()).collect();
    bends.iter().copied().fold(0.0, f32::max) / mean(bends)
}

#[test]
fn smooth_noise_has_no_creases() {
    for tiles in [&*COMPACT, &SHARP, &VOLUME] {
        let [linear, smooth] =
            [false, true].map(|smooth| sharpest_bend(&noise(tiles, |s| s.smooth = smooth)));
        assert!(linear > 25.0 && smooth < 7.0, "{linear} and {smooth}");
    }
}

#[test]
fn smoothing_keeps_the_pattern_and_its_contrast_and_leaves_small_octaves_alone() {
    for tiles in [&*COMPACT, &VOLUME] {
        let [linear, smooth] = [false, true].map(|smooth| noise(tiles, |s| s.smooth = smooth));
        let values = |noise: &Noise, pixel: f32| -> Vec<f32> {
            (0..5000)
                .map(|index| {
                    noise.sample(&flat(32.0 * spread(index), Mat2::IDENTITY * pixel)).value
                })
                .collect()
        };
        let (before, after) = (values(&linear, 0.001), values(&smooth, 0.001));
        let difference = rms(before.iter().zip(&after).map(|(a, b)| a - b));
        let contrast = rms(after) / rms(before);
        assert!(difference < 0.06 && (contrast - 1.0).abs() < 0.012, "{difference} {contrast}");
        assert!(values(&linear, 0.07) == values(&smooth, 0.07));
    }
}
