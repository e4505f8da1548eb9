//! A volume's filter, against brute force.

use crate::measure::*;
use anisonoise::{Filter, Noise, Sample, Settings, Shape};
use glam::{Vec2, Vec3};
use rayon::prelude::*;
use std::f32::consts::TAU;

/// A footprint `short` across and `ratio` times that along, on a plane that differs with the index.
fn footprint(index: usize, short: f32, ratio: f32) -> [Vec3; 2] {
    let turn = rotation(index);
    [short * ratio * turn.x_axis, short * turn.y_axis]
}

/// The SNR of five equal octaves against their unfiltered selves, supersampled under the pixel's
/// Gaussian. The top octave is at 0.15 to 0.3 cycles a pixel across the footprint.
fn snr(ratio: i32, edit: impl Fn(&mut Settings)) -> f32 {
    let filtered = |filter: Option<Filter>| {
        noise(&VOLUME, |settings| {
            (settings.octaves, settings.persistence) = (5, 1.0);
            edit(settings);
            settings.filter = filter.unwrap_or(settings.filter);
        })
    };
    let (noise, unfiltered, taps) =
        (filtered(None), filtered(Some(Filter::None)), pixel_filter([ratio + 2, 3]));
    let pixel = |index: usize| {
        let [x, y] = footprint(index, 0.15 * spread(3 * index).y.exp2() / 16.0, ratio as f32);
        let value = |noise: &Noise, offset: Vec2| {
            noise.sample(&solid(scattered(index) + offset.x * x + offset.y * y, [x, y])).value
        };
        let reference: f32 =
            taps.iter().map(|&(offset, weight)| weight * value(&unfiltered, offset)).sum();
        (reference, value(&noise, Vec2::ZERO) - reference)
    };
    let (signal, error): (Vec<f32>, Vec<f32>) = (0..1200).into_par_iter().map(pixel).unzip();
    let snr = decibels(rms(signal), rms(error));
    println!("ratio {ratio}: {snr:.1} dB");
    snr
}

#[test]
fn the_volume_reaches_its_snr() {
    for (ratio, floor) in [(1, 23.0), (2, 24.5), (8, 23.5), (32, 16.5)] {
        assert!(snr(ratio, |_| {}) >= floor);
    }
    assert!(snr(8, |settings| settings.filter = Filter::Isotropic) < 11.0);
}

#[test]
fn a_warp_is_filtered_too() {
    let warped = |settings: &mut Settings| (settings.warp, settings.warp_frequency) = (0.25, 0.8);
    for (ratio, floor) in [(2, 19.0), (8, 12.5)] {
        assert!(snr(ratio, warped) >= floor);
    }
}

fn samples(noise: &Noise, short: f32, ratio: f32) -> Vec<Sample> {
    let sample = |index| noise.sample(&solid(scattered(index), footprint(index, short, ratio)));
    (0..12_000).into_par_iter().map(sample).collect()
}

const FOOTPRINTS: [(f32, f32); 9] = [
    (0.0, 1.0),
    (0.1, 1.0),
    (0.3, 1.0),
    (0.5, 1.2),
    (0.1, 4.0),
    (0.05, 16.0),
    (0.2, 8.0),
    (0.03, 128.0),
    (9.0, 3.0),
];

#[test]
fn what_is_kept_and_what_is_removed_add_up() {
    for gradient in [false, true] {
        let noise = noise(&VOLUME, |settings| settings.gradient = gradient);
        for (short, ratio) in FOOTPRINTS {
            let samples = samples(&noise, short, ratio);
            let total = mean(samples.iter().map(|n| n.value * n.value + n.variance));
            // The local slope overstates what a footprint too long for its taps removes.
            let tolerance = if gradient { 0.15 } else { 0.03 };
            assert!((total - 1.0).abs() < tolerance, "{short} × {ratio}: {total}");

            let slope = |(index, n): (usize, &Sample)| {
                let on_surface =
                    Vec3::from(n.gradient).reject_from_normalized(rotation(index).z_axis);
                on_surface.length_squared() + n.slope_variance
            };
            let slopes = mean(samples.iter().enumerate().map(slope)) / (TAU * TAU);
            assert!(!gradient || (slopes - 1.0).abs() < 0.1, "{short} × {ratio}: {slopes}");
        }
    }
}

#[test]
fn shaped_noise_keeps_its_mean_at_any_distance() {
    for (shape, warp) in [(Shape::Turbulence, 0.0), (Shape::Ridges, 0.0), (Shape::Turbulence, 0.2)]
    {
        let noise = noise(&VOLUME, |settings| {
            (settings.shape, settings.warp, settings.gradient) = (shape, warp, true)
        });
        for (short, ratio) in FOOTPRINTS {
            let found = mean(samples(&noise, short, ratio).iter().map(|n| n.value));
            assert!(found.abs() < 0.05, "{shape}, {short} × {ratio}: {found}");
        }
    }
}

#[test]
fn nothing_pops_as_a_footprint_grows_turns_or_passes_through_round() {
    const STEPS: usize = 8000;
    let noise = noise(&VOLUME, |settings| settings.gradient = true);
    let paths: [fn(f32) -> [Vec2; 2]; 4] = [
        |t| [Vec2::X * 0.02 * 1000f32.powf(t), Vec2::Y * 0.02],
        |t| [Vec2::X * 1.3 * t, Vec2::Y * t],
        |t| [Vec2::X * 0.6 * t, Vec2::Y * 0.3],
        |t| [Vec2::from_angle(TAU * t) * 0.7, Vec2::new(0.1, 0.3)],
    ];
    for (index, path) in (0..40).zip(paths.iter().cycle()) {
        let sample = |step: usize| {
            let axes =
                path(step as f32 / STEPS as f32).map(|axis| rotation(index) * axis.extend(0.0));
            noise.sample(&solid(scattered(index), axes))
        };
        for [a, b] in (0..=STEPS).map(sample).collect::<Vec<_>>().array_windows() {
            assert!(
                (a.value - b.value).abs() < 0.01 && (a.variance - b.variance).abs() < 0.01,
                "{a:?} {b:?}"
            );
        }
    }
}
