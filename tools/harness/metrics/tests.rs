use super::*;
use crate::harness::textures::white;
use crate::picture::Size;
use glam::{Mat2, Vec4};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f32::consts::TAU;

fn near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

fn wave(cycles: [f32; 2], amplitude: f32) -> Vec<f32> {
    let phase =
        |at: usize| cycles[0] * (at % 32) as f32 / 32.0 + cycles[1] * (at / 32) as f32 / 64.0;
    (0..32 * 64).map(|at| amplitude * (TAU * phase(at)).sin()).collect()
}

#[test]
fn flat_grey_scores_zero_and_a_tenth_of_error_scores_twenty() {
    near(Energy::of(white(100).map(|r| (r, -r))).snr(), 0.0, 1e-9);
    near(Energy::of(white(100).map(|r| (r, 0.1 * r))).snr(), 20.0, 1e-5);
}

#[test]
fn the_standard_error_is_that_of_a_ratio_of_chi_squares() {
    let values: Vec<f32> = white(40_000).collect();
    let part = |values: &[f32]| Energy::of(values.chunks(2).map(|pair| (pair[0], pair[1])));
    let parts: Vec<_> = values.chunks(100).map(part).collect();
    let expected = 10.0 / std::f64::consts::LN_10 * (4.0f64 / 20_000.0).sqrt();
    near(snr_standard_error(&parts), expected, 0.15 * expected);
}

#[test]
fn a_weakened_wave_is_lost_detail_and_an_added_one_is_aliasing() {
    let reference = wave([3.0, 4.0], 1.0);
    let output: Vec<_> =
        wave([3.0, 4.0], 0.6).iter().zip(wave([9.0, 25.0], 0.2)).map(|(a, b)| a + b).collect();
    let split = split_error(&output, &reference, 32, &mut FftPlanner::new());
    near(split.x / split.element_sum(), 0.04 / (0.04 + 0.16), 1e-3);
}

#[test]
fn drift_is_not_flicker_and_fresh_error_is() {
    near(flicker(white(99).map(|x| [x, 2.0 * x, 3.0 * x])), 0.0, 1e-6);
    let fresh: Vec<f32> = white(30_000).map(|x| 0.3 * x).collect();
    near(flicker(fresh.as_chunks().0.iter().copied()), 0.3, 0.01);
}

#[test]
fn a_tiled_square_repeats_and_white_noise_does_not() {
    let noise: Vec<f32> = white(128 * 128).collect();
    let tiled: Vec<f32> =
        (0..128 * 128).map(|at| noise[at / 128 % 48 * 48 + at % 128 % 48]).collect();
    near(repetition(&tiled, 128, 8.0), 1.0, 0.02);
    near(repetition(&noise, 128, 8.0), 0.0, 0.08);
}

#[test]
fn kurtosis_is_zero_for_normal_values_and_known_for_uniform_ones() {
    near(excess_kurtosis(&white(100_000).collect::<Vec<_>>()), 0.0, 0.06);
    near(excess_kurtosis(&(0..1000).map(|x| x as f32).collect::<Vec<_>>()), -1.2, 1e-3);
}

#[test]
fn a_waves_power_is_at_its_frequency() {
    let phase = |at: usize| 0.2 * (at % 64) as f32 - 0.1 * (at / 64) as f32;
    let values: Vec<f32> = (0..64 * 64).map(|at| (TAU * phase(at)).cos()).collect();
    let power = windowed_power(&values, 64);
    let (_, peak) = power.iter().zip(frequencies(64)).max_by(|a, b| a.0.total_cmp(b.0)).unwrap();
    assert!((peak * peak.x.signum()).distance(vec2(0.2, -0.1)) < 1.0 / 64.0, "{peak}");
}

#[test]
fn flip_is_zero_for_equal_pictures_and_nearly_one_from_black_to_white() {
    let [black, white] = [Vec4::W, Vec4::ONE].map(|color| Picture::filled(Size::new(8, 8), color));
    near(mean(flip(&white, &white)), 0.0, 1e-6);
    near(mean(flip(&white, &black)), 0.967, 0.005);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn stretched_gradients_give_their_stretch(stretch in 1f32..20.0, angle in 0f32..PI) {
        let map = Mat2::from_scale_angle(vec2(stretch, 1.0), angle);
        let gradients = (0..36).map(|step| map * Vec2::from_angle(TAU * step as f32 / 36.0));
        near(leftover_stretch(gradients), stretch.into(), 0.01);
    }

    #[test]
    fn tuning_finds_a_peak(peak in 0.2f32..5.0) {
        let found = best_width(|width| Ok(-f64::from((width / peak).ln().powi(2)))).unwrap();
        near(found.into(), peak.into(), 1e-3);
    }
}
