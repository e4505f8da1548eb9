//! Non-linear materials, filtered.

use crate::measure::*;
use anisonoise::{Color, ColorFilter, Filter, Image, Material, Shading, Shape};
use glam::{Mat2, Vec2, Vec3, vec2};
use rayon::prelude::*;

const FAR: Mat2 = Mat2::from_diagonal(Vec2::splat(1e3));

/// The true average, from point samples of many seeds.
fn average_color(name: &str) -> Vec3 {
    let of_seed = |seed: u64| {
        let shading = preset(name, &COMPACT, |material| {
            (material.noise.seed, material.noise.filter) = (seed, Filter::None)
        });
        let period = 32.0 / shading.material().noise.frequency;
        (0..20_000)
            .map(|index| color(&shading, &flat(period * spread(index), Mat2::ZERO)))
            .sum::<Vec3>()
            / 20_000.0
    };
    (0..16).into_par_iter().map(of_seed).sum::<Vec3>() / 16.0
}

#[test]
fn far_away_camouflage_is_its_average_colour_and_a_mapped_mean_is_not() {
    let average = average_color("camouflage");
    for tiles in [&*COMPACT, &SHARP] {
        let error = |filter| {
            let far = color(
                &preset("camouflage", tiles, |material| material.color.filter = filter),
                &flat(Vec2::ZERO, FAR),
            );
            (far / average - 1.0).abs().max_element()
        };
        assert!(error(ColorFilter::Gaussian) < 0.01 && error(ColorFilter::None) > 0.2);
    }
}

#[test]
fn far_away_turbulence_through_a_map_is_near_its_average_colour() {
    let far = color(&preset("stone", &COMPACT, |_| {}), &flat(Vec2::ZERO, FAR));
    assert!((far / average_color("stone") - 1.0).abs().max_element() < 0.03);
}

#[test]
fn at_ratio_eight_camouflage_beats_no_filter_and_the_mapped_mean() {
    for tiles in [&*COMPACT, &SHARP] {
        for short in [0.002, 0.006, 0.012, 0.03] {
            let filtered = preset("camouflage", tiles, |_| {});
            let mapped =
                preset("camouflage", tiles, |material| material.color.filter = ColorFilter::None);
            let unfiltered =
                preset("camouflage", tiles, |material| material.noise.filter = Filter::None);
            let [filtered, mapped, unfiltered] = color_errors(
                [&filtered, &mapped, &unfiltered],
                Vec2::ZERO,
                oblique(8.0 * short, short, 0.17),
                [24, 5],
            );
            println!(
                "{:.1} dB and {:.1} dB",
                decibels(unfiltered, filtered),
                decibels(mapped, filtered)
            );
            assert!(decibels(unfiltered, filtered) > 6.0 && decibels(mapped, filtered) > 4.0);
        }
    }
}

#[test]
fn shaped_octaves_keep_their_mean_and_total_variance_under_any_filter() {
    for shape in [Shape::Turbulence, Shape::Ridges] {
        let noise = noise(&COMPACT, |s| (s.shape, s.octaves, s.persistence) = (shape, 3, 0.8));
        for size in [0.0, 0.1, 0.4, 100.0] {
            let samples: Vec<_> = (0..20_000)
                .map(|index| {
                    noise.sample(&flat(32.0 * spread(index), oblique(size, 0.3 * size, 0.2)))
                })
                .collect();
            assert!(mean(samples.iter().map(|sample| sample.value)).abs() < 0.03, "{shape} {size}");
            assert!(
                (mean(samples.iter().map(|s| s.value * s.value + s.variance)) - 1.0).abs() < 0.07,
                "{shape} {size}"
            );
        }
    }
}

#[test]
fn bumps_that_the_filter_removes_become_as_much_roughness() {
    let mut material = Material::default();
    (material.finish.bump, material.finish.roughness, material.noise.frequency) = (0.2, 0.1, 1.0);
    for shape in [Shape::Fractal, Shape::Turbulence] {
        material.noise.shape = shape;
        let shading = Shading::new(&SHARP, &material).unwrap();
        // Microfacet α² and the visible slope's variance trade places as the surface recedes.
        let parts = |size: f32| {
            let at = |index| flat(32.0 * spread(index), oblique(size, size, 0.0));
            let shades: Vec<_> =
                (0..3000).map(at).map(|at| shading.shade(&at, &shading.sample(&at))).collect();
            (
                mean(shades.iter().map(|s| Vec3::from(s.slope).length_squared())),
                mean(shades.iter().map(|s| s.roughness.powi(4))),
            )
        };
        let [near, middle, far] = [0.0, 0.15, 100.0].map(parts);
        assert!(near.1 < 2e-4 && far.0 < 1e-9);
        for (visible, hidden) in [middle, far] {
            assert!(
                ((visible + hidden) / near.0 - 1.0).abs() < 0.15,
                "{shape} {near:?} {middle:?} {far:?}"
            );
        }
    }
}

#[test]
fn a_flow_map_steers_each_region_its_own_way() {
    // Along u on the left, and along v on the right.
    let texels: Vec<u8> = (0..64)
        .flat_map(|x| if x < 32 { [255, 128, 128, 255] } else { [128, 255, 128, 255] })
        .collect();
    let shading = preset("grey", &COMPACT, |m| {
        (m.noise.frequency, m.noise.octaves, m.steering.strength) = (100.0, 1, 5.0)
    })
    .with_flow_map(Image::linear([64, 1], &texels).unwrap());
    let [left, right] = [0.05, 0.55].map(|u| {
        Field::from_fn(300, |pixel| {
            shading.sample(&flat(vec2(u, 0.0) + pixel / 800.0, Mat2::ZERO)).value
        })
        .gradient_covariance()
    });
    for ratio in [left.z / left.x, right.x / right.z] {
        assert!((ratio.sqrt() / 5.0 - 1.0).abs() < 0.2, "{left} {right}");
    }
}

#[test]
fn noise_displaces_a_texture_and_far_away_gives_its_average() {
    let ramp: Vec<u8> = (0..=255).flat_map(|x| [x, 0, 0, 255]).collect();
    let shading = preset("grey", &COMPACT, |m| m.texture.displacement = [0.05, 0.0])
        .with_texture(Image::srgb([256, 1], &ramp).unwrap());
    let red = |byte: f32| Color([byte as u8, 0, 0, 255]).linear()[0];
    for at in (0..100).map(|index| flat(vec2(0.5, spread(index).y), Mat2::ZERO)) {
        assert!(
            (color(&shading, &at).x - red(128.0 + 256.0 * 0.05 * shading.sample(&at).value)).abs()
                < 0.006
        );
    }
    assert!(
        (color(&shading, &flat(Vec2::ZERO, FAR)).x - mean((0..=255).map(|byte| red(byte as f32))))
            .abs()
            < 0.01
    );
}
