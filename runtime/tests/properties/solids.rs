//! Perlin's and Hart's models, and the patterns.

use crate::measure::*;
use anisonoise::{
    ColorFilter, Filter, Material, Model, Placement, Point, Shading, Shape, Term, lattice,
};
use glam::{Mat2, Vec2, Vec3, vec2};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LATTICES: [Model; 4] = [Model::Perlin, Model::Perlin2d, Model::Value, Model::ValueLinear];

fn solid(model: Model, edit: impl FnOnce(&mut Material)) -> Shading {
    preset("grey", &COMPACT, |material| {
        (material.model, material.noise) = (model, settings(|_| {}));
        edit(material);
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn analytic_gradients_match_differences(cell in [-9..9, -9..9, -9..9], inside in [0.02..0.98f32, 0.02..0.98, 0.02..0.98], seed: u32) {
        let point = glam::IVec3::from(cell).as_vec3() + Vec3::from(inside);
        let flat = |[x, y, _]: [f32; 3]| {
            let (value, [dx, dy]) = lattice::perlin_2d([x, y], seed);
            (value, [dx, dy, 0.0])
        };
        let noises: [&dyn Fn([f32; 3]) -> _; 4] =
            [&flat, &|p| lattice::perlin_3d(p, seed), &|p| lattice::value_noise(p, seed, true), &|p| lattice::value_noise(p, seed, false)];
        for noise in noises {
            for (axis, slope) in Vec3::AXES.into_iter().zip(noise(point.into()).1) {
                let rise = noise((point + 0.005 * axis).into()).0 - noise((point - 0.005 * axis).into()).0;
                prop_assert!((rise / 0.01 - slope).abs() < 0.003);
            }
        }
    }

    #[test]
    fn lattice_noises_are_continuous_across_cells(x in -2000..2000, y in -9.0..9.0f32, z in -9.0..9.0f32, seed: u32) {
        let [before, after] = [-0.001, 0.001].map(|step| [x as f32 + step, y, z]);
        prop_assert!((lattice::perlin_3d(before, seed).0 - lattice::perlin_3d(after, seed).0).abs() < 0.01);
        prop_assert!((lattice::value_noise(before, seed, false).0 - lattice::value_noise(after, seed, false).0).abs() < 0.01);
    }
}

#[test]
fn every_lattice_has_unit_variance_at_the_frequency_asked_for() {
    for model in LATTICES {
        let shading = solid(model, |_| {});
        let samples: Vec<_> = (0..60_000)
            .map(|index| shading.sample(&flat(300.0 * spread(index), Mat2::ZERO)))
            .collect();
        assert!((rms(samples.iter().map(|sample| sample.value)) - 1.0).abs() < 0.02, "{model}");
        let frequency =
            rms(samples.iter().map(|sample| Vec2::from_slice(&sample.gradient).length()))
                / std::f32::consts::TAU;
        assert!((frequency - 1.0).abs() < 0.04, "{model} {frequency}");
    }
}

#[test]
fn turbulence_keeps_its_mean_as_it_fades() {
    for model in LATTICES {
        let shading = solid(model, |material| {
            (material.noise.shape, material.noise.octaves) = (Shape::Turbulence, 3)
        });
        let values = |size: f32| {
            (0..30_000)
                .map(move |index| flat(300.0 * spread(index), oblique(size, size, 0.0)))
                .map(|at| shading.sample(&at).value)
        };
        for size in [0.0, 0.1, 0.3, 1.0, 100.0] {
            assert!(mean(values(size)).abs() < 0.06, "{model} {size} {}", mean(values(size)));
        }
        assert!((rms(values(0.0)) - 1.0).abs() < 0.04 && rms(values(100.0)) < 1e-3);
    }
}

#[test]
fn filtering_gains_six_decibels_on_minified_solids_and_patterns() {
    for (name, centre, size, color_filter) in [
        ("zone-plate", 1.0, 0.008, ColorFilter::Summed),
        ("zone-plate", 1.0, 0.008, ColorFilter::Mip),
        ("wood", 2.0, 0.04, ColorFilter::Summed),
        ("wood", 2.0, 0.04, ColorFilter::Mip),
        ("brick", 0.0, 0.04, ColorFilter::Gaussian),
        ("toy-ball", 0.0, 0.02, ColorFilter::Gaussian),
        ("crater", 0.0, 0.03, ColorFilter::Gaussian),
        ("crater", 0.0, 0.3, ColorFilter::Gaussian),
    ] {
        let [filtered, unfiltered] = [Filter::Anisotropic, Filter::None].map(|filter| {
            preset(name, &COMPACT, |m| (m.noise.filter, m.color.filter) = (filter, color_filter))
        });
        let [filtered, unfiltered] = color_errors(
            [&filtered, &unfiltered],
            Vec2::splat(centre),
            oblique(size, 0.7 * size, 0.1),
            [11, 11],
        );
        println!("{name} {color_filter}: {:.1} dB", decibels(unfiltered, filtered));
        assert!(decibels(unfiltered, filtered) > 6.0, "{name}");
    }
}

#[test]
fn terms_are_the_octaves_written_out() {
    let term = |k: i32| {
        let mut term = Term::default();
        (term.amplitude, term.rows) =
            (7.0 * 0.5f32.powi(k), (glam::Mat3::IDENTITY * 2f32.powi(k)).to_cols_array_2d());
        term
    };
    let octaves = solid(Model::Perlin, |material| material.noise.octaves = 3);
    let terms = solid(Model::Perlin, |material| material.solid.terms = (0..3).map(term).collect());
    for at in (0..100).map(|index| flat(spread(index), Mat2::ZERO)) {
        assert!((octaves.sample(&at).value - terms.sample(&at).value).abs() < 1e-5);
    }
}

#[test]
fn each_bit_of_fixed_point_halves_the_error() {
    let exact = solid(Model::ValueLinear, |_| {});
    let error = |bits| {
        let reduced =
            solid(Model::ValueLinear, |material| material.solid.fixed_point_bits = Some(bits));
        rms((0..5000)
            .map(|index| flat(40.0 * spread(index), Mat2::ZERO))
            .map(|at| reduced.sample(&at).value - exact.sample(&at).value))
    };
    for bits in 4..9 {
        assert!((error(bits) / error(bits + 1) - 2.0).abs() < 0.15, "{bits}");
    }
}

#[test]
fn a_huge_origin_shifts_solids_and_patterns_exactly() {
    for name in ["marble", "clouds", "brick", "crater"] {
        let at_origin = |x: f64| {
            let mut placement = Placement::default();
            (placement.position_origin, placement.uv_origin) = ([x, -2e7, 0.0], Some([x, -2e7]));
            Shading::placed(&COMPACT, &Material::preset(name).unwrap(), &placement).unwrap()
        };
        let (first, second) = (at_origin(1e7), at_origin(1e7 + 1.5));
        let at = |uv: Vec2| flat(uv, Mat2::IDENTITY * 0.01);
        let errors = (0..300)
            .map(spread)
            .map(|uv| color(&first, &at(uv + vec2(1.5, 0.0))).distance(color(&second, &at(uv))));
        assert!(rms(errors) < 0.01, "{name}");
    }
}

#[test]
fn every_preset_has_variety_and_moves_only_if_it_says_so() {
    for name in Material::PRESETS {
        let mut shading = preset(name, &COMPACT, |_| {});
        let points: Vec<Point> =
            (0..400).map(|index| flat(2.0 * spread(index) - 1.0, Mat2::IDENTITY * 0.002)).collect();
        let colors =
            |shading: &Shading| points.iter().map(|at| color(shading, at)).collect::<Vec<_>>();
        let before = colors(&shading);
        assert!(rms(before.windows(2).map(|pair| pair[0].distance(pair[1]))) > 0.03, "{name}");
        shading.set_time(1.3);
        assert_eq!(colors(&shading) != before, shading.material().is_animated(), "{name}");
    }
}
