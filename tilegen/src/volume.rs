//! A field in space that fits one flat texture, with no borders between its slices.
//!
//! Slice z is the whole texture, shifted by z·(a, b) texels. A wave of the texture with frequency
//! (u, v) therefore has frequency a·u + b·v across the slices, and a 2D transform bakes the volume.

use crate::spectrum::{self, Mode};
use crate::synthesis::{STEP, Synthesiser};
use anisonoise_tiles::{Error, Recipe, TEXELS_PER_CYCLE, TileSet, octave_profile};
use rayon::prelude::*;

/// The gradient is stored as a change over this many texels, which gives it the range of the value.
const GRADIENT_STEP: f64 = 2.0;
/// Of this many fields, the one with the lowest peak is kept, since it makes the most of eight bits.
const FIELDS: usize = 16;
/// More candidates for a than this lengthen the period by very little.
const MOST_CANDIDATES: i32 = 256;

pub(crate) fn bake(recipe: &Recipe) -> Result<TileSet, Error> {
    let size = recipe.size as usize;
    let shift = best_shift(size as i32);
    let synthesiser = Synthesiser::new(size, modes(size, shift), recipe.seed, FIELDS);
    let synthesise = |field| {
        let mut texels = vec![[0; 4]; size * size];
        synthesiser.fill_with_gradient(field, GRADIENT_STEP, &mut texels);
        texels
    };
    let peak = |field| synthesise(field).as_flattened().iter().map(|x| x.unsigned_abs()).max();
    let flattest =
        (0..FIELDS).into_par_iter().min_by_key(|&field| (peak(field), field)).unwrap_or(0);
    TileSet::encode(*recipe, Some(shift.map(i32::cast_unsigned)), STEP, |_| synthesise(flattest))
}

/// The number nearest to zero that equals `x` modulo `size`.
fn wrapped(x: i32, size: i32) -> i32 {
    (x + size / 2).rem_euclid(size) - size / 2
}

/// The shift under which the volume's shortest period is longest.
fn best_shift(size: i32) -> [i32; 2] {
    // Going z slices deep and back along the shift leads to the same texel.
    let period_squared = |[a, b]: [i32; 2], z: i32| {
        wrapped(a * z, size).pow(2) + wrapped(b * z, size).pow(2) + z * z
    };
    let (mut best, mut longest) = ([1, 1], 0);
    for shift in
        (1..=MOST_CANDIDATES.min(size / 2)).flat_map(|a| (a..=size / 2).map(move |b| [a, b]))
    {
        let (mut shortest, mut z) = (size * size, 1);
        while z * z < shortest && shortest > longest {
            shortest = shortest.min(period_squared(shift, z));
            z += 1;
        }
        if shortest > longest {
            (best, longest) = (shift, shortest);
        }
    }
    best
}

/// The modes in half of the octave's shell, scaled so that trilinear lookups have variance 1.
fn modes(size: usize, [a, b]: [i32; 2]) -> Vec<Mode> {
    let centre = size as f64 / f64::from(TEXELS_PER_CYCLE);
    let kept = spectrum::interpolated_power(size);
    let mut modes = Vec::new();
    let mut variance = 0.0;
    for [u, v] in spectrum::half_plane(size) {
        let cycles = [u, v, wrapped(a * u + b * v, size as i32)];
        let frequency = cycles.map(|cycles| f64::from(cycles) / centre);
        let radius = frequency.iter().map(|k| k * k).sum::<f64>().sqrt();
        // A shell has r times as many modes as a ring, so each gets 1/r of a ring mode's power.
        let amplitude = octave_profile(radius) / radius.sqrt();
        if amplitude > 0.0 {
            let kept: f64 =
                cycles.iter().map(|cycles| kept[cycles.unsigned_abs() as usize]).product();
            variance += 2.0 * amplitude * amplitude * kept;
            modes.push(Mode { cycles: [u, v], frequency, amplitude: amplitude as f32 });
        }
    }
    spectrum::normalised(modes, variance)
}

#[test]
fn the_period_is_nearly_that_of_the_densest_packing_of_spheres() {
    for size in [64, 100, 257, 512, 2048] {
        let [a, b] = best_shift(size);
        let period = |z: i32| {
            f64::from(wrapped(a * z, size).pow(2) + wrapped(b * z, size).pow(2) + z * z).sqrt()
        };
        let shortest = (1..size).map(period).fold(f64::MAX, f64::min);
        let bound = (2f64.sqrt() * f64::from(size).powi(2)).cbrt();
        assert!((0.9 * bound..=bound).contains(&shortest), "{size}: {shortest} of {bound}");
    }
}
