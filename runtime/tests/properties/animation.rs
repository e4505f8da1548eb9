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
