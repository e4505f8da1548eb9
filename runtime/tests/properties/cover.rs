//! Tiling, wrapping and huge origins.

use crate::measure::*;
use anisonoise::{Filter, Grid, Noise, Placement, Point, Shape, TileSet, Tiling};
use anisonoise_tilegen::{Recipe, bake};
use glam::{Mat2, Vec2, vec2};
use rustfft::num_complex::Complex32;

const SIDE: usize = 1024;
/// Pixels in a wavelength.
const WAVELENGTH: f32 = 4.0;

fn tilings() -> [(&'static TileSet, Tiling); 3] {
    [(&COMPACT, Tiling::Periodic), (&WANG, Tiling::Wang), (&COMPACT, Tiling::Blend)]
}

fn field(tiles: &TileSet, tiling: Tiling, wavelength: f32) -> Field {
    let noise =
        noise(tiles, |settings| (settings.tiling, settings.filter) = (tiling, Filter::None));
    Field::of(&noise, &Grid::new(SIDE, (Mat2::IDENTITY / wavelength).to_cols_array_2d()))
}

fn power_spectrum(values: impl Iterator<Item = f32>) -> Vec<f32> {
    transform(values.map(Complex32::from).collect(), SIDE).iter().map(Complex32::norm_sqr).collect()
}

/// How far an index of a transform is from zero.
fn radius(index: usize) -> f32 {
    Vec2::from([index % SIDE, index / SIDE].map(|at| at.min(SIDE - at) as f32)).length()
}

#[test]
fn wang_and_blend_do_not_repeat() {
    let peaks = tilings().map(|(tiles, tiling)| {
        let power = power_spectrum(field(tiles, tiling, WAVELENGTH).values.into_iter());
        // The power spectrum is real and even, so its transform's magnitude is the autocorrelation's.
        let squared = power_spectrum(power.iter().map(|power| power / (SIDE * SIDE) as f32));
        let far = squared.iter().enumerate().filter(|&(index, _)| radius(index) > 4.0 * WAVELENGTH);
        (far.map(|(_, &value)| value).fold(0.0, f32::max) / squared[0]).sqrt()
    });
    println!("{peaks:?}");
    assert!(peaks[0] > 0.99 && peaks[1] < 0.35 && peaks[2] < 0.1);
}

#[test]
fn every_tiling_stays_in_its_band() {
    for (tiles, tiling) in tilings() {
        let field = field(tiles, tiling, 8.0);
        let window = |at: usize| (std::f32::consts::PI * at as f32 / SIDE as f32).sin();
        let power = power_spectrum(
            field.values.iter().enumerate().map(|(i, x)| x * window(i % SIDE) * window(i / SIDE)),
        );
        let outside = |&(index, _): &(usize, &f32)| {
            !(0.4..2.2).contains(&(radius(index) * 8.0 / SIDE as f32))
        };
        let leaked: f32 = power.iter().enumerate().filter(outside).map(|(_, power)| power).sum();
        assert!(leaked < 0.002 * power.iter().sum::<f32>(), "{tiling}");
    }
}

#[test]
fn no_tiling_shows_its_grid_in_contrast_or_in_jumps() {
    // Both grids have cells of 16 wavelengths.
    const CELL: usize = 64;
    for tiling in [Tiling::Wang, Tiling::Blend] {
        // One set has few edges, so their own chance contrast is averaged over several.
        let recipe = if tiling == Tiling::Wang {
            Recipe::COMPACT.with_wang_tiles()
        } else {
            Recipe::COMPACT
        };
        let of_seed =
            |seed| field(&bake(&recipe.with_seed(seed)).unwrap(), tiling, WAVELENGTH).values;
        let values: Vec<f32> = (0..6).flat_map(of_seed).collect();
        for step in [1, SIDE] {
            let inner = |index: &usize| index / step % SIDE < SIDE - 1;
            let mut lines = vec![Vec::new(); CELL];
            (0..values.len())
                .filter(inner)
                .for_each(|index| lines[index / step % CELL].push(index));
            let jump = |line: &Vec<usize>| rms(line.iter().map(|&i| values[i + step] - values[i]));
            let usual = mean(lines.iter().map(jump));
            for line in &lines {
                assert!((jump(line) / usual - 1.0).abs() < 0.15, "{tiling}");
                assert!(
                    (rms(line.iter().map(|&index| values[index])) - 1.0).abs() < 0.15,
                    "{tiling}"
                );
            }
        }
    }
}

#[test]
fn periodic_noise_repeats_after_a_tile_in_every_octave() {
    let noise = noise(&COMPACT, |settings| {
        (settings.frequency, settings.octaves, settings.persistence) = (8.0, 6, 1.0)
    });
    for uv in (0..200).map(spread) {
        let [here, there] =
            [uv, uv + vec2(4.0, -8.0)].map(|uv| noise.sample(&flat(uv, Mat2::ZERO)).value);
        assert!((here - there).abs() < 0.005);
    }
}

#[test]
fn a_wrapped_rectangle_has_no_edge_and_keeps_its_contrast() {
    let size = vec2(5.3, 2.0);
    let mut placement = Placement::default();
    placement.wrap = Some(size.into());
    for shape in [Shape::Fractal, Shape::Turbulence] {
        let mut edge = Vec::new();
        for seed in 0..40 {
            let noise = Noise::placed(
                &COMPACT,
                &settings(|s| (s.octaves, s.seed, s.shape) = (4, seed, shape)),
                &placement,
            )
            .unwrap();
            let at = |uv: Vec2| noise.sample(&flat(uv * size, Mat2::ZERO)).value;
            for t in (0..50).map(|index| spread(index).x) {
                assert!((at(vec2(1e-6, t)) - at(vec2(1.0 - 1e-6, t))).abs() < 0.005);
                assert!((at(vec2(t, 1e-6)) - at(vec2(t, 1.0 - 1e-6))).abs() < 0.005);
                edge.push(at(vec2(0.1, t)));
            }
        }
        assert!((rms(edge) - 1.0).abs() < 0.1);
    }
}

#[test]
fn a_huge_origin_is_an_exact_shift_with_full_detail() {
    for (tiles, tiling) in tilings() {
        for distortion in [Mat2::IDENTITY, oblique(9.0, 1.0, 0.3), oblique(40.0, 40.0, 0.0)] {
            for far in [0.0, -1e7, 3.3e10] {
                let at_origin = |origin: [f64; 2]| {
                    let mut placement = Placement::default();
                    placement.uv_origin = Some(origin);
                    let settings = settings(|s| {
                        (s.frequency, s.octaves, s.persistence, s.tiling) = (1.3, 5, 1.0, tiling)
                    });
                    Noise::placed(tiles, &settings, &placement).unwrap()
                };
                let (first, second) =
                    (at_origin([far, 0.7 * far]), at_origin([far + 37.25, 0.7 * far - 11.5]));
                let value = |noise: &Noise, uv: Vec2| {
                    noise
                        .sample(&Point::plane(
                            uv.into(),
                            [[0.0; 2]; 2],
                            distortion.to_cols_array_2d(),
                        ))
                        .value
                };
                let uvs = (0..300).map(|index| distortion * spread(index));
                let error = rms(uvs
                    .clone()
                    .map(|uv| value(&first, uv + vec2(37.25, -11.5)) - value(&second, uv)));
                assert!(error < 0.005, "{tiling} {far} {error}");
                assert!((rms(uvs.map(|uv| value(&second, uv))) - 1.0).abs() < 0.25);
            }
        }
    }
}

#[test]
fn seeds_that_differ_in_any_bit_give_unrelated_noise() {
    let values = |seed| {
        let noise = noise(&COMPACT, |s| (s.seed, s.octaves, s.persistence) = (seed, 3, 1.0));
        (0..2000).map(move |index| noise.sample(&flat(32.0 * spread(index), Mat2::ZERO)).value)
    };
    for seed in [1, 2, 1 << 31, 1 << 32, 1 << 63, u64::MAX] {
        assert!(mean(values(0).zip(values(seed)).map(|(a, b)| a * b)).abs() < 0.1, "{seed}");
    }
}

#[test]
fn wang_tiling_asks_for_wang_tiles() {
    let error =
        Noise::new(&COMPACT, &settings(|settings| settings.tiling = Tiling::Wang)).unwrap_err();
    assert!(error.to_string().contains("tilegen --wang"));
}
