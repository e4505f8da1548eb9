use crate::measure::*;
use anisonoise::{Filter, Fit, Grid, Noise, Point, Settings, Shape, TileSet};
use glam::{Mat2, Vec2, vec2};
use rayon::prelude::*;

/// Five equal octaves against their unfiltered selves, supersampled under the pixel's Gaussian. The
/// top octave is at 0.15 to 0.3 cycles a pixel along the footprint's short axis.
fn snr(
    tiles: &TileSet,
    ratio: usize,
    distortion: Mat2,
    edit: impl Fn(&mut Settings) + Sync,
) -> f32 {
    const SIDE: usize = 28;
    const MARGIN: usize = 2;
    let density = [2 * ratio.max(2), 4];
    let trial = |index: usize| {
        let Vec2 { x: angle, y: detail } = spread(index);
        let short = 0.15 * detail.exp2() / 16.0;
        let footprint = distortion * oblique(short * ratio as f32, short, angle);
        let fill = |filter: Filter, density: [usize; 2]| {
            let noise = noise(tiles, |settings| {
                (settings.octaves, settings.persistence, settings.seed) = (5, 1.0, index as u64);
                edit(settings);
                settings.filter = if filter == Filter::None { filter } else { settings.filter };
            });
            let steps =
                footprint * Mat2::from_diagonal(1.0 / vec2(density[0] as f32, density[1] as f32));
            let mut grid = Grid::new(SIDE * density[0], steps.to_cols_array_2d());
            (grid.uv, grid.surface_to_uv) =
                ((steps * Vec2::splat(-0.5)).into(), distortion.to_cols_array_2d());
            let mut values = vec![0.0; grid.width * SIDE * density[1]];
            noise.fill(&grid, &mut values);
            values
        };
        let (filtered, dense) = (fill(Filter::Anisotropic, [1, 1]), fill(Filter::None, density));

        let taps = pixel_filter(density.map(|d| d as i32));
        let inner = MARGIN..SIDE - MARGIN;
        let pixels = inner.clone().flat_map(|y| inner.clone().map(move |x| (x, y)));
        let pair = |(x, y): (usize, usize)| {
            let rows = taps.chunks(2 * MARGIN * density[0] + 1).zip((y - MARGIN) * density[1]..);
            let row = |(taps, row): (&[(Vec2, f32)], usize)| -> f32 {
                taps.iter()
                    .zip(&dense[(row * SIDE + x - MARGIN) * density[0]..])
                    .map(|(tap, value)| tap.1 * value)
                    .sum()
            };
            let reference: f32 = rows.map(row).sum();
            (reference, filtered[y * SIDE + x] - reference)
        };
        pixels.map(pair).collect::<Vec<_>>()
    };
    let (signal, error): (Vec<f32>, Vec<f32>) = (0..48).into_par_iter().flat_map(trial).unzip();
    decibels(rms(signal), rms(error))
}

fn assert_snr(
    tiles: &TileSet,
    floors: &[(usize, f32)],
    distortion: Mat2,
    edit: impl Fn(&mut Settings) + Sync,
) {
    for &(ratio, floor) in floors {
        let found = snr(tiles, ratio, distortion, &edit);
        println!("ratio {ratio}: {found:.1} dB");
        assert!(found >= floor, "{found} dB at ratio {ratio}");
    }
}

#[test]
fn compact_reaches_its_snr() {
    assert_snr(&COMPACT, &[(2, 21.0), (8, 14.5), (32, 7.0)], Mat2::IDENTITY, |_| {});
}

#[test]
fn fine_reaches_its_snr() {
    assert_snr(&FINE, &[(2, 21.0), (8, 16.5), (32, 9.5)], Mat2::IDENTITY, |_| {});
}

#[test]
fn sharp_reaches_its_snr() {
    assert_snr(&SHARP, &[(2, 32.0), (8, 26.5), (32, 22.5), (128, 15.5)], Mat2::IDENTITY, |_| {});
}

#[test]
fn sharp_keeps_its_snr_on_stretched_uvs() {
    assert_snr(&SHARP, &[(2, 32.0), (8, 26.5), (32, 22.5)], oblique(3.0, 0.5, 0.37), |_| {});
}

#[test]
fn least_squares_filters_better_than_the_heuristic() {
    let [heuristic, fitted] = [Fit::Heuristic, Fit::LeastSquares]
        .map(|fit| snr(&FINE, 32, Mat2::IDENTITY, |s| s.fit = fit));
    assert!(fitted > heuristic + 0.5, "{fitted} against {heuristic}");
}

#[test]
fn anisotropic_beats_isotropic_which_beats_no_filter() {
    let filters = [Filter::Anisotropic, Filter::Isotropic, Filter::None];
    let [anisotropic, isotropic, none] =
        filters.map(|filter| snr(&COMPACT, 8, Mat2::IDENTITY, |s| s.filter = filter));
    assert!(
        anisotropic > isotropic + 5.0 && isotropic > none + 4.0,
        "{anisotropic} {isotropic} {none}"
    );
}

/// Along a path of footprints and distortions, no step may change the picture much more than the
/// steps beside it do.
fn assert_smooth(noise: &Noise, steps: usize, path: impl Fn(f32) -> (Mat2, Mat2) + Sync) {
    let frame = |step: usize| {
        let (footprint, distortion) = path(step as f32 / steps as f32);
        let at = |index| {
            Point::plane(
                (30.0 * spread(index)).into(),
                footprint.to_cols_array_2d(),
                distortion.to_cols_array_2d(),
            )
        };
        (0..24).map(|index| noise.sample(&at(index)).value).collect::<Vec<_>>()
    };
    let frames: Vec<_> = (0..=steps).into_par_iter().map(frame).collect();
    let changes: Vec<f32> = frames
        .windows(2)
        .map(|pair| rms(pair[0].iter().zip(&pair[1]).map(|(a, b)| a - b)))
        .collect();
    for (step, near) in changes.windows(3).enumerate() {
        assert!(near[1] < 1.5 * near[0].max(near[2]) + 5e-4, "a pop at step {step}: {near:?}");
    }
}

#[test]
fn nothing_pops_as_the_footprint_grows_or_turns() {
    for tiles in [&*COMPACT, &SHARP] {
        let noise = noise(tiles, |settings| settings.octaves = 2);
        assert_smooth(&noise, 2000, |t| {
            (oblique(0.05 * (10.0 * t).exp2(), 0.05, 0.3), Mat2::IDENTITY)
        });
        for length in [0.3, 1.5, 6.0] {
            assert_smooth(&noise, 2000, |t| {
                (oblique(length, 0.05, 1.1 * t - 0.05), Mat2::IDENTITY)
            });
        }
    }
}

#[test]
fn nothing_pops_as_the_distortion_grows_or_turns() {
    for tiles in [&*COMPACT, &SHARP] {
        let noise = noise(tiles, |settings| settings.octaves = 2);
        assert_smooth(&noise, 3000, |t| (Mat2::ZERO, oblique((6.0 * t).exp2(), 1.0, 0.41)));
        for stretch in [1.7, 3.0, 11.0] {
            assert_smooth(&noise, 4000, |t| (Mat2::ZERO, oblique(stretch, 1.0, 1.1 * t - 0.05)));
        }
    }
}

#[test]
fn kept_and_removed_variance_sum_to_one() {
    for (tiles, gradient) in [(&*COMPACT, false), (&FINE, true), (&SHARP, false), (&SHARP, true)] {
        let noise = noise(tiles, |s| (s.octaves, s.persistence, s.gradient) = (3, 0.8, gradient));
        for footprint in [
            oblique(0.1, 0.1, 0.0),
            oblique(0.8, 0.05, 0.2),
            oblique(9.0, 0.1, 0.7),
            oblique(40.0, 40.0, 0.0),
        ] {
            let samples =
                (0..8000).map(|index| noise.sample(&flat(32.0 * spread(index), footprint)));
            let total = mean(samples.map(|sample| sample.value * sample.value + sample.variance));
            assert!((total - 1.0).abs() < 0.05, "{total} under {footprint}");
        }
    }
}

#[test]
fn the_gradient_is_the_slope_of_the_value() {
    let distortion = oblique(2.5, 0.7, 0.3);
    for tiles in [&*COMPACT, &SHARP] {
        let noise = noise(tiles, |settings| (settings.frequency, settings.gradient) = (3.0, true));
        let at = |position: Vec2| {
            noise.sample(&Point::plane(
                (distortion * position).into(),
                [[0.0; 2]; 2],
                distortion.to_cols_array_2d(),
            ))
        };
        let pairs = (0..500).map(|index| 5.0 * spread(index)).map(|position| {
            let slope = [Vec2::X, Vec2::Y].map(|axis| {
                (at(position + 0.02 * axis).value - at(position - 0.02 * axis).value) / 0.04
            });
            (
                Vec2::from(slope).length(),
                Vec2::from(slope).distance(Vec2::from_slice(&at(position).gradient)),
            )
        });
        let (slopes, errors): (Vec<_>, Vec<_>) = pairs.unzip();
        assert!(rms(errors) < 0.1 * rms(slopes));
    }
}

#[test]
fn extreme_inputs_give_finite_samples() {
    let sizes = [0.0, 1e-30, 1e-9, 1.0, 1e9];
    for tiles in [&*COMPACT, &SHARP] {
        for (persistence, shape) in
            [(0.0, Shape::Fractal), (4.0, Shape::Fractal), (4.0, Shape::Turbulence)]
        {
            let noise = noise(tiles, |s| {
                (s.octaves, s.persistence, s.gradient, s.shape) = (24, persistence, true, shape)
            });
            for (a, b) in sizes.into_iter().flat_map(|a| sizes.map(|b| (a, b))) {
                let (odd, plain) =
                    (oblique(a, b, 0.3).to_cols_array_2d(), Mat2::IDENTITY.to_cols_array_2d());
                for point in
                    [Point::plane([a, -b], odd, plain), Point::plane([0.3, 0.4], plain, odd)]
                {
                    let sample = noise.sample(&point);
                    assert!(
                        sample.value.abs() < 10.0
                            && (0.0..3.0).contains(&sample.variance)
                            && (0.0..f32::INFINITY).contains(&sample.slope_variance)
                            && sample.gradient.iter().all(|slope| slope.is_finite()),
                        "{a} {b} {sample:?}"
                    );
                }
            }
        }
    }
}
