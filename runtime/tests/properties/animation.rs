use crate::measure::*;
use anisonoise::Noise;
use glam::{Mat2, Vec2, vec2};

fn frame(noise: &Noise, time: f64, shift: Vec2) -> Vec<f32> {
    let mut noise = noise.clone();
    noise.set_time(time);
    (0..4000)
        .map(|index| noise.sample(&flat(32.0 * spread(index) + shift, Mat2::ZERO)).value)
        .collect()
}

fn distance(a: &[f32], b: &[f32]) -> f32 {
    rms(a.iter().zip(b).map(|(a, b)| a - b))
}

#[test]
fn scrolling_moves_the_pattern_by_wavelengths() {
    let noise = noise(&COMPACT, |s| (s.frequency, s.octaves, s.scroll) = (2.0, 3, [1.0, -0.5]));
    assert!(
        distance(&frame(&noise, 0.0, Vec2::ZERO), &frame(&noise, 3.0, vec2(1.5, -0.75))) < 0.002
    );
}

#[test]
fn evolving_keeps_contrast_and_never_jumps() {
    let noise = noise(&COMPACT, |settings| settings.evolve = 2.0);
    for time in [-0.5, 0.0, 0.1, 0.25, 0.5, 7.3] {
        let now = frame(&noise, time, Vec2::ZERO);
        assert!((rms(now.iter().copied()) - 1.0).abs() < 0.05);
        assert!(distance(&now, &frame(&noise, time - 0.001, Vec2::ZERO)) < 0.005);
        assert!(distance(&now, &frame(&noise, time + 1.0, Vec2::ZERO)) > 1.2);
    }
}

#[test]
fn a_period_closes_the_loop_with_or_without_evolving() {
    for evolve in [0.0, 1.1] {
        let noise =
            noise(&COMPACT, |s| (s.scroll, s.evolve, s.period) = ([0.3, 0.7], evolve, Some(3.0)));
        let start = frame(&noise, 0.0, Vec2::ZERO);
        assert!(distance(&start, &frame(&noise, 2.9999, Vec2::ZERO)) < 0.005);
        for time in [0.7, 1.5, 2.2] {
            let middle = frame(&noise, time, Vec2::ZERO);
            assert!(distance(&start, &middle) > 0.5 && (rms(middle) - 1.0).abs() < 0.05);
        }
    }
}

/// The change in colour over a short time, at many points.
fn motion(name: &str, tiles: &anisonoise::TileSet, evolve: f32, seconds: [f64; 2]) -> f32 {
    let mut shading = preset(name, tiles, |material| {
        (material.noise.scroll, material.noise.evolve, material.noise.period) =
            ([0.7, -0.3], evolve, None);
        material.color.swell = 0.0;
    });
    let [before, after] = seconds.map(|seconds| {
        shading.set_time(seconds);
        (0..1500)
            .map(|index| color(&shading, &flat(9.0 * spread(index), glam::Mat2::ZERO)))
            .collect::<Vec<_>>()
    });
    rms(before.iter().zip(after).map(|(a, b)| a.distance(b)))
}

#[test]
fn animation_is_as_smooth_after_years_as_at_first() {
    for (name, tiles) in [("stone", &*COMPACT), ("stone", &VOLUME), ("water", &COMPACT)] {
        for evolve in [0.0, 0.4] {
            let first = motion(name, tiles, evolve, [0.5, 0.502]);
            // All but the last straddle a step of the epoch.
            for start in [255.999, 31_535_871.999, -1_024_000.001, 1.7e9 + 0.3] {
                let later = motion(name, tiles, evolve, [start, start + 0.002]);
                assert!(
                    (0.6..1.6).contains(&(later / first)),
                    "{name} at {start}: {later} against {first}"
                );
            }
        }
    }
}

#[test]
fn a_solid_with_a_period_loops_without_a_jump() {
    let mut shading = preset("fire", &COMPACT, |material| {
        (material.noise.period, material.color.swell) = (Some(3.0), 0.02);
    });
    let frames = [0.0, 0.001, 1.5, 2.999].map(|seconds| {
        shading.set_time(seconds);
        (0..500)
            .map(|index| color(&shading, &flat(spread(index) - 0.5, glam::Mat2::ZERO)))
            .collect::<Vec<_>>()
    });
    let [step, far, closing] = [1, 2, 3]
        .map(|frame| rms(frames[0].iter().zip(&frames[frame]).map(|(a, b)| a.distance(*b))));
    assert!(closing < 1.5 * step && far > 20.0 * step, "{step} {far} {closing}");
    assert!(shading.material().to_toml().unwrap().starts_with("version = 2"));
}

#[test]
fn a_swell_never_washes_the_material_out() {
    let mut marble = preset("marble", &COMPACT, |_| {});
    let contrasts = [0.0, 49.0, 600.0, 3e7 + 40.0].map(|seconds| {
        marble.set_time(seconds);
        let footprint = glam::Mat2::IDENTITY / 512.0;
        let reds: Vec<f32> =
            (0..2000).map(|index| color(&marble, &flat(spread(index), footprint)).x).collect();
        let average = mean(reds.iter().copied());
        rms(reds.iter().map(|red| red - average))
    });
    assert!(contrasts.iter().all(|&contrast| contrast > 0.6 * contrasts[0]), "{contrasts:?}");
}
