use super::*;
use crate::harness::bench::Sampling;
use crate::harness::metrics::rms;
use crate::harness::stage::{Patch, Stage, fractal};
use crate::render::gpu::Gpu;
use anisonoise::Material;
use glam::{UVec2, Vec2, vec3};

#[test]
fn the_volume_is_measured_with_the_settings_of_its_presets() {
    let method = Method::named("volume").unwrap();
    let assignment = Assignment { product: Product::Lit, ..Assignment::default() };
    let measured = method.kind.shading(&assignment, method.probes).unwrap().material().noise;
    for preset in ["rock", "magma", "rust", "oak"] {
        let noise = Material::preset(preset).unwrap().noise;
        assert_eq!((measured.probes, measured.smooth), (noise.probes, noise.smooth), "{preset}");
    }
}

/// Otherwise the report would price one noise and score another.
#[test]
fn lean_perlin_noise_has_the_contrast_slope_and_fade_of_the_librarys() {
    let bench = Bench::new(Gpu::open().unwrap());
    let patch = |index| Patch {
        centre: vec3(9.0, 5.0, 0.2137) * index as f32,
        ..Patch::new(0.3, 1.0, 0.4)
    };
    let patches: Vec<_> = (0..24).map(patch).collect();
    let stage = Stage::patches(&bench.gpu, &patches, UVec2::splat(32)).unwrap();
    for (name, gradient) in
        [("perlin-fade", false), ("perlin-fade", true), ("perlin-2d-fade", false)]
    {
        let mut material = fractal(1.0, 2, 0.7);
        material.noise.gradient = gradient;
        let [library, lean] = [false, true].map(|lean| {
            let assignment = Assignment { lean, ..stage.assignment(&material) };
            let program = Method::named(name).unwrap().program(&bench, &assignment).unwrap();
            let draw = |width, corner| {
                let sampling = Sampling { corner, ..Sampling::plain(&stage, width) };
                bench
                    .draw(&program, &stage, sampling)
                    .unwrap()
                    .pixels
                    .into_iter()
                    .map(|pixel| pixel.x)
            };
            let steps = draw(0.0, Vec2::ZERO).zip(draw(0.0, 0.1 * Vec2::X)).map(|(a, b)| a - b);
            [rms(draw(0.0, Vec2::ZERO)), rms(steps), rms(draw(1.0, Vec2::ZERO))]
        });
        for (library, lean) in library.into_iter().zip(lean) {
            assert!((lean / library - 1.0).abs() < 0.05, "{name}: {lean} against {library}");
        }
    }
}

#[test]
fn the_solid_peers_gradients_are_the_differences_of_their_values() {
    let bench = Bench::new(Gpu::open().unwrap());
    let patch = Patch { centre: vec3(3.0, 1.0, 0.4), ..Patch::new(0.1, 1.0, 0.0) };
    let stage = Stage::patches(&bench.gpu, &[patch], UVec2::splat(64)).unwrap();
    let mut material = fractal(1.0, 2, 0.7);
    material.noise.gradient = true;
    let assignment = Assignment { lean: true, ..stage.assignment(&material) };
    // Trilinear lookup has a constant slope in each texel, where the stored gradient varies.
    for (name, tolerance) in [("perlin", 0.02), ("texture-3d", 0.35)] {
        let program = || Method::named(name).unwrap().program(&bench, &assignment).unwrap();
        let source =
            program().source.replace("peer_sample(at).value", "peer_sample(at).gradient.x");
        let draw = |program: Program, x: f32| {
            let sampling = Sampling { corner: x * Vec2::X, ..Sampling::plain(&stage, 0.0) };
            bench.draw(&program, &stage, sampling).unwrap().pixels
        };
        let slopes = draw(Program { source, ..program() }, 0.0);
        let rises = draw(program(), 0.1).into_iter().zip(draw(program(), -0.1));
        let errors = rises.zip(&slopes).map(|((a, b), slope)| (a.x - b.x) / 0.02 - slope.x);
        let error = rms(errors) / rms(slopes.iter().map(|slope| slope.x));
        assert!(error < tolerance, "{name}: {error}");
    }
}
