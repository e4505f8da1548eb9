//! Finished colour under long footprints, against the supersampled material.

use crate::measure::*;
use anisonoise::{Filter, Material, Shading, TileSet};
use glam::{Mat2, Vec2, vec2};
use rayon::prelude::*;

/// Four octaves, the lowest at 0.03 cycles a pixel across the footprint.
fn shading(name: &str, tiles: &TileSet, edit: impl FnOnce(&mut Material)) -> Shading {
    preset(name, tiles, |material| {
        (material.noise.frequency, material.noise.octaves) = (1.0, 4);
        edit(material);
    })
}

fn pixel(index: usize, ratio: f32) -> (Vec2, Mat2) {
    (30.0 * spread(index), oblique(0.03 * ratio, 0.03, spread(3 * index + 500).x))
}

fn red(shading: &Shading, (uv, footprint): (Vec2, Mat2), jitter: f32) -> f32 {
    shading.filtered_shade(&flat(uv, footprint), jitter).color[0]
}

/// Each pixel, and the same one moved by a quarter of its length.
struct Truth {
    pixels: Vec<(Vec2, Mat2)>,
    reds: Vec<f32>,
}

impl Truth {
    fn new(name: &str, tiles: &TileSet, ratio: f32) -> Self {
        let unfiltered = shading(name, tiles, |material| material.noise.filter = Filter::None);
        let taps = pixel_filter([(1.5 * ratio) as i32, 2]);
        let moving = |(uv, footprint): (Vec2, Mat2)| {
            [0.0, 0.25].map(|x| (uv + footprint * vec2(x, 0.0), footprint))
        };
        let pixels: Vec<_> = (0..200).flat_map(|index| moving(pixel(index, ratio))).collect();
        let truth = |&(uv, footprint): &(Vec2, Mat2)| {
            taps.iter()
                .map(|&(offset, weight)| {
                    weight * color(&unfiltered, &flat(uv + footprint * offset, footprint)).x
                })
                .sum()
        };
        Self { reds: pixels.par_iter().map(truth).collect(), pixels }
    }

    /// The signal-to-noise ratio in dB, where flat colour scores 0; and the error's change in motion.
    fn judge(&self, red: impl Fn((Vec2, Mat2)) -> f32) -> (f32, f32) {
        let errors: Vec<_> =
            self.pixels.iter().zip(&self.reds).map(|(&pixel, truth)| red(pixel) - truth).collect();
        let average = mean(self.reds.iter().copied());
        let snr =
            decibels(rms(self.reds.iter().map(|red| red - average)), rms(errors.iter().copied()));
        (snr, rms(errors.chunks(2).map(|pair| pair[1] - pair[0])))
    }
}

#[test]
fn probes_keep_colour_sharp_and_add_no_flicker() {
    for name in ["lava", "stone", "camouflage"] {
        for tiles in [&*COMPACT, &VOLUME] {
            for (ratio, floors) in [(8.0, &[(8, 16.0)][..]), (32.0, &[(8, 7.0), (16, 12.0)])] {
                let truth = Truth::new(name, tiles, ratio);
                let judge = |probes| {
                    let shading = shading(name, tiles, |material| material.noise.probes = probes);
                    truth.judge(|pixel| red(&shading, pixel, 0.0))
                };
                let (plain_snr, plain_flicker) = judge(1);
                for &(probes, floor) in floors {
                    let (snr, flicker) = judge(probes);
                    println!(
                        "{name} {} {ratio} {probes}: {snr:.1} dB from {plain_snr:.1}, flicker ×{:.2}",
                        tiles.is_volume(),
                        flicker / plain_flicker
                    );
                    assert!(
                        snr >= floor && flicker <= plain_flicker,
                        "{name} at {ratio}: {snr} dB"
                    );
                }
            }
        }
    }
}

#[test]
fn one_or_two_jittered_probes_converge_to_what_many_give() {
    let truth = Truth::new("lava", &VOLUME, 32.0);
    let with = |probes| shading("lava", &VOLUME, |material| material.noise.probes = probes);
    let many = with(16);
    let (goal, _) = truth.judge(|pixel| red(&many, pixel, 0.0));
    for (shading, frames) in [(with(1), 32), (with(2), 16)] {
        let jitters = || (0..frames).map(|frame| (frame as f32 + 0.5) / frames as f32);
        let (snr, _) =
            truth.judge(|pixel| mean(jitters().map(|jitter| red(&shading, pixel, jitter))));
        assert!(snr > goal, "{snr} against {goal}");
    }
}

#[test]
fn probes_sharpen_the_classic_models_too() {
    for name in ["planet", "crater"] {
        let truth = Truth::new(name, &COMPACT, 8.0);
        let [one, eight] = [1, 8].map(|probes| {
            let shading = shading(name, &COMPACT, |material| material.noise.probes = probes);
            truth.judge(|pixel| red(&shading, pixel, 0.0)).0
        });
        assert!(eight > one + 4.0, "{name}: {eight} against {one}");
    }
}

#[test]
fn a_round_or_magnified_pixel_is_its_own_one_probe() {
    let shading = shading("stone", &VOLUME, |material| material.noise.probes = 16);
    for footprint in [oblique(0.19, 0.1, 0.3), oblique(0.03, 0.0001, 0.3)] {
        let at = flat(vec2(0.3, 0.8), footprint);
        assert_eq!(shading.filtered_shade(&at, 0.0), shading.shade(&at, &shading.sample(&at)));
    }
}

#[test]
fn nothing_pops_as_probes_are_added() {
    let shading = shading("stone", &VOLUME, |material| material.noise.probes = 12);
    let frame = |step: usize| {
        let footprint = oblique(0.05 * (step as f32 / 400.0).exp2(), 0.05, 0.3);
        (0..32)
            .map(|index| red(&shading, (30.0 * spread(index), footprint), 0.0))
            .collect::<Vec<_>>()
    };
    let frames: Vec<_> = (0..2000).into_par_iter().map(frame).collect();
    let change = |pair: &[Vec<f32>]| rms(pair[0].iter().zip(&pair[1]).map(|(a, b)| a - b));
    let changes: Vec<f32> = frames.windows(2).map(change).collect();
    for (step, near) in changes.windows(3).enumerate() {
        assert!(near[1] < 1.5 * near[0].max(near[2]) + 1e-4, "a pop at step {step}: {near:?}");
    }
}
