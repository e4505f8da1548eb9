//! The pattern that a volume gives, before it is filtered.

use crate::measure::*;
use anisonoise::{
    Error, Filter, Fit, Mapping, Material, Model, Noise, Placement, Point, Sample, Shading, Shape,
    Tiling, WeightStage,
};
use glam::{DVec3, Mat3, Vec2, Vec3, vec2, vec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rayon::prelude::*;
use rustfft::num_complex::Complex32;

fn at(noise: &Noise, position: Vec3) -> Sample {
    noise.sample(&solid(position, [Vec3::ZERO; 2]))
}

/// A square of a plane, with `density` samples to a unit.
fn slice(noise: &Noise, turn: Mat3, side: usize, density: f32) -> Field {
    Field::from_fn(side, |pixel| at(noise, turn * (pixel / density).extend(0.0)).value)
}

/// The highest correlation of one field with the other, moved by at least `nearest` samples and by
/// no more than leaves a quarter of them overlapping.
fn likeness(first: &Field, second: &Field, nearest: f32) -> f32 {
    let (side, padded) = (first.side, 2 * first.side);
    let spectrum = |field: &Field| {
        let value =
            |(x, y): (usize, usize)| if x.max(y) < side { field.values[y * side + x] } else { 0.0 };
        transform(
            (0..padded * padded).map(|i| value((i % padded, i / padded)).into()).collect(),
            padded,
        )
    };
    let products: Vec<Complex32> =
        spectrum(first).iter().zip(spectrum(second)).map(|(a, b)| a * b.conj()).collect();
    let correlation = |(index, sum): (usize, Complex32)| {
        let lag = Vec2::from([index % padded, index / padded].map(|at| at.min(padded - at) as f32));
        let overlap = (side as f32 - lag).element_product();
        (4.0 * overlap >= (side * side) as f32 && lag.length() >= nearest)
            .then(|| sum.re / (padded * padded) as f32 / overlap)
    };
    transform(products, padded).into_iter().enumerate().filter_map(correlation).fold(0.0, f32::max)
}

#[test]
fn every_plane_has_the_same_contrast_and_size_and_no_stretch() {
    let axes = [
        Mat3::IDENTITY,
        Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::Y),
        Mat3::from_cols(Vec3::Y, Vec3::Z, Vec3::X),
    ];
    for (index, turn) in axes.into_iter().chain((0..21).map(rotation)).enumerate() {
        let noise = noise(&VOLUME, |settings| settings.seed = index as u64 / 3);
        let field = slice(&noise, turn, 512, 10.3);
        let found = [field.deviation(), 10.3 * field.frequency(), field.stretch()];
        assert!(
            (found[0] - 1.0).abs() < 0.05 && (found[1] - 1.0).abs() < 0.05 && found[2] < 1.1,
            "{found:?}"
        );
    }
}

#[test]
fn one_octave_does_not_repeat_on_any_plane() {
    let repetition = |index: usize| {
        let noise = noise(&VOLUME, |settings| settings.seed = index as u64);
        let field =
            slice(&noise, if index < 8 { Mat3::IDENTITY } else { rotation(index) }, 256, 2.0);
        likeness(&field, &field, 8.0)
    };
    let worst = (0..64).into_par_iter().map(repetition).reduce(|| 0.0, f32::max);
    assert!(worst < 0.25, "{worst}");
}

#[test]
fn no_seed_is_a_shifted_copy_of_another() {
    let of_seed = |tiles, seed| {
        slice(&noise(tiles, |settings| settings.seed = seed), Mat3::IDENTITY, 256, 4.0)
    };
    let fields: Vec<_> = (0..9).map(|seed| of_seed(&VOLUME, seed)).collect();
    for (index, first) in fields.iter().enumerate() {
        assert!(fields[..index].iter().all(|second| likeness(first, second, 0.0) < 0.15));
    }
    // The measure does find the copies that a surface set's seeds are.
    assert!(likeness(&of_seed(&COMPACT, 0), &of_seed(&COMPACT, 1), 0.0) > 0.7);
}

#[test]
fn every_shape_has_mean_zero_and_variance_one() {
    for shape in [Shape::Fractal, Shape::Turbulence, Shape::Ridges] {
        let noise = noise(&VOLUME, |settings| {
            (settings.shape, settings.octaves, settings.warp) = (shape, 3, 0.2)
        });
        let values: Vec<f32> =
            (0..40_000).map(|index| at(&noise, scattered(index)).value).collect();
        assert!(mean(values.clone()).abs() < 0.02 && (rms(values) - 1.0).abs() < 0.02, "{shape}");
    }
}

#[test]
fn lacunarity_sets_the_next_octaves_frequency_for_volumes_and_solids() {
    for (model, lacunarity) in
        [(Model::Anisotropic, 1.5), (Model::Anisotropic, 3.3), (Model::Perlin, 3.3)]
    {
        let shading = preset("grey", &VOLUME, |material| {
            material.model = model;
            material.noise = settings(|noise| {
                (noise.octaves, noise.lacunarity, noise.persistence) = (2, lacunarity, 1.0)
            });
        });
        let field = Field::from_fn(512, |pixel| {
            shading.sample(&solid((pixel / 20.0).extend(0.3), [Vec3::ZERO; 2])).value
        });
        let expected = (0.5 + 0.5 * lacunarity * lacunarity).sqrt();
        assert!((20.0 * field.frequency() / expected - 1.0).abs() < 0.07, "{model} {lacunarity}");
    }
}

#[test]
fn the_gradient_is_the_slope_of_the_value_through_steering_and_a_warp() {
    for (strength, warp) in [(1.0, 0.0), (4.0, 0.0), (2.0, 0.15)] {
        let shading = preset("grey", &VOLUME, |material| {
            material.noise = settings(|noise| {
                (noise.octaves, noise.lacunarity, noise.gradient) = (2, 1.7, true);
                (noise.warp, noise.warp_frequency) = (warp, 0.6);
            });
            (material.steering.direction, material.steering.strength) =
                ([1.0, -2.0, 0.5], strength);
        });
        let pair = |index: usize| {
            let (position, step) = (scattered(index), 0.03 * rotation(index).x_axis);
            let [behind, here, ahead] =
                [-step, Vec3::ZERO, step].map(|step| at(shading.noise(), position + step));
            let rise = 2.0 * Vec3::from(here.gradient).dot(step);
            (rise, ahead.value - behind.value - rise)
        };
        let (rises, errors): (Vec<f32>, Vec<f32>) = (0..3000).map(pair).unzip();
        // Trilinear values are piecewise flat, so their differences are the rougher of the two.
        let error = rms(errors) / rms(rises);
        assert!(error < 0.2, "{error}");
    }
}

#[test]
fn the_gradient_has_no_steps_at_the_texels() {
    let noise = noise(&VOLUME, |settings| settings.gradient = true);
    let slope = |step: usize| at(&noise, step as f32 * vec3(0.001, 0.0004, 0.0007)).gradient[0];
    let changes: Vec<f32> = (0..20_000).map(|step| slope(step + 1) - slope(step)).collect();
    let largest = changes.iter().fold(0.0, |largest: f32, change| largest.max(change.abs()));
    assert!(largest < 6.0 * rms(changes));
}

#[test]
fn steering_stretches_features_along_its_direction() {
    let shading = preset("grey", &VOLUME, |material| {
        material.noise = settings(|_| {});
        (material.steering.direction, material.steering.strength) = ([3.0, 0.0, 4.0], 5.0);
    });
    let turn = Mat3::from_cols(vec3(0.6, 0.0, 0.8), Vec3::Y, Vec3::ZERO);
    let covariance = slice(shading.noise(), turn, 768, 6.1).gradient_covariance();
    assert!(((covariance.z / covariance.x).sqrt() / 5.0 - 1.0).abs() < 0.08, "{covariance}");
    assert_eq!(shading.steering().strength, 1.0, "the caller has nothing left to apply");
}

#[test]
fn scrolling_moves_the_whole_pattern_by_wavelengths() {
    let mut noise = noise(&VOLUME, |settings| {
        (settings.frequency, settings.octaves, settings.warp, settings.scroll) =
            (2.0, 3, 0.2, [0.6, -1.0])
    });
    let before: Vec<f32> = (0..500).map(|index| at(&noise, 0.1 * scattered(index)).value).collect();
    noise.set_time(3.0);
    let moved = |index: usize| at(&noise, 0.1 * scattered(index) + vec3(0.9, -1.5, 0.0)).value;
    // The velocity is rounded to 12 bits.
    assert!(rms((0..500).map(|index| moved(index) - before[index])) < 0.03);
}

#[test]
fn evolving_keeps_its_contrast_and_loops_without_a_jump() {
    let mut noise = noise(&VOLUME, |settings| {
        (settings.evolve, settings.period, settings.scroll) = (0.75, Some(4.0), [0.3, 0.0])
    });
    let mut frame = |time: f64| {
        noise.set_time(time);
        (0..4000).map(|index| at(&noise, scattered(index)).value).collect::<Vec<_>>()
    };
    let distance = |a: &[f32], b: &[f32]| rms(a.iter().zip(b).map(|(a, b)| a - b));
    let frames: Vec<_> = (0..=120).map(|index| frame(f64::from(index) / 30.0)).collect();
    assert!(frames.iter().all(|frame| (rms(frame.iter().copied()) - 1.0).abs() < 0.05));
    assert!(frames.windows(2).all(|pair| (0.03..0.08).contains(&distance(&pair[0], &pair[1]))));
    assert!(distance(&frames[0], &frames[120]) < 1e-3 && distance(&frames[0], &frames[40]) > 1.3);
}

#[test]
fn chunks_with_huge_origins_meet_and_keep_their_detail() {
    let settings = settings(|settings| {
        (settings.frequency, settings.octaves, settings.lacunarity, settings.persistence) =
            (3.0, 8, 2.3, 0.8);
        (settings.warp, settings.warp_frequency) = (0.05, 0.3);
    });
    let chunk = |origin: DVec3| {
        let mut placement = Placement::default();
        placement.position_origin = origin.into();
        Noise::placed(&VOLUME, &settings, &placement).unwrap()
    };
    let step = vec3(0.25, -0.5, 0.125);
    for origin in [DVec3::ZERO, DVec3::new(1e7, -3e6, 0.3), DVec3::splat(-4e9)] {
        let (first, second) = (chunk(origin), chunk(origin + step.as_dvec3()));
        let points = (0..500).map(|index| 0.01 * scattered(index));
        let gap = rms(points.clone().map(|p| at(&first, p + step).value - at(&second, p).value));
        let detail =
            rms(points.map(|p| at(&first, p + 2e-4 * Vec3::X).value - at(&first, p).value));
        assert!(gap < 0.01 && (0.1..0.5).contains(&detail), "{origin}: {gap} {detail}");
    }
}

#[test]
fn only_the_position_matters() {
    let noise = noise(&VOLUME, |settings| settings.octaves = 4);
    let (position, footprint) = ([0.3, -1.2, 0.7], [[0.05, 0.0, 0.01], [0.02, 0.3, 0.0]]);
    let expected = noise.sample(&Point::solid(position, footprint));
    for (uv, steps) in [([0.0; 2], [[0.0; 2]; 2]), ([7.0, -3.0], [[1.0, 0.0], [5.0, 0.1]])] {
        assert_eq!(noise.sample(&Point::new(position, footprint, uv, steps)), expected);
    }
}

#[test]
fn a_setting_of_the_other_kind_is_refused_with_a_set_that_has_it() {
    type Edit = fn(&mut Material, &mut Placement);
    let cases: [(&str, &str, Edit); 9] = [
        ("noise.fit", "compact", |material, _| material.noise.fit = Fit::None),
        ("noise.prewarp", "compact", |material, _| material.noise.prewarp = false),
        ("noise.tiling", "compact", |material, _| material.noise.tiling = Tiling::Blend),
        ("noise.mapping", "compact", |material, _| material.noise.mapping = Mapping::Uv),
        ("noise.weights", "compact", |material, _| material.noise.weights = WeightStage::Vertex),
        ("steering.map", "compact", |material, _| material.steering.map = Some("flow.png".into())),
        ("origin", "compact", |_, placement| placement.uv_origin = Some([5.0, 0.0])),
        ("noise.lacunarity", "volume", |material, _| material.noise.lacunarity = 3.0),
        ("noise.warp", "volume", |material, _| material.noise.warp = 0.1),
    ];
    for (expected, remedy, edit) in cases {
        let (mut material, mut placement) = (Material::default(), Placement::default());
        edit(&mut material, &mut placement);
        let [right, wrong] =
            if remedy == "volume" { [&VOLUME, &COMPACT] } else { [&COMPACT, &VOLUME] };
        assert!(Shading::placed(right, &material, &placement).is_ok());
        let Err(Error::Setting { key, problem, .. }) =
            Shading::placed(wrong, &material, &placement)
        else {
            panic!("{expected} was accepted")
        };
        assert!(key == expected && problem.contains(&format!("`{remedy}`")), "{key} {problem}");
    }
}

#[test]
fn every_preset_works_with_either_kind_of_set() {
    for name in Material::PRESETS {
        let [surface, volume] = [&COMPACT, &VOLUME].map(|tiles| preset(name, tiles, |_| {}));
        if surface.material().noise.warp > 0.0 {
            let at = flat(vec2(0.3, 0.2), glam::Mat2::ZERO);
            assert_eq!(color(&surface, &at), color(&volume, &at), "{name} brings its own set");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn extreme_settings_and_points_give_finite_samples(
        exponents in prop::array::uniform4(-9.0..9f32),
        (octaves, lacunarity) in prop_oneof![Just((24, 2.0)), Just((8, 8.0)), Just((1, 1.0))],
        persistence in prop_oneof![Just(0.0), Just(4.0)],
        warp in prop_oneof![Just(0.0), Just(16.0)],
        shape in prop_oneof![Just(Shape::Fractal), Just(Shape::Ridges)],
        filter in prop_oneof![Just(Filter::Anisotropic), Just(Filter::None)],
    ) {
        let [frequency, distance, long, short] = exponents.map(|exponent| 10f32.powf(exponent));
        let noise = noise(&VOLUME, |settings| {
            (settings.frequency, settings.octaves, settings.lacunarity, settings.persistence) = (frequency, octaves, lacunarity, persistence);
            (settings.warp, settings.warp_frequency, settings.warp_octaves) = (warp, 16.0, 6);
            (settings.shape, settings.filter, settings.gradient) = (shape, filter, true);
        });
        let Sample { value, gradient, variance, slope_variance, .. } =
            noise.sample(&solid(Vec3::splat(distance), [long * long * Vec3::X, short * Vec3::ONE]));
        prop_assert!(value.abs() < 30.0 && Vec3::from(gradient).is_finite(), "{value} {gradient:?}");
        prop_assert!((0.0..1e3).contains(&variance) && (0.0..f32::MAX).contains(&slope_variance), "{variance} {slope_variance}");
    }
}
