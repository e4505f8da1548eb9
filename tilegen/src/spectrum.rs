//! The octave's spectrum: fixed amplitudes with random phases.
//!
//! Random amplitudes would leave each band's variance to chance. With fixed ones it is exact, and
//! the sum of thousands of waves is Gaussian all the same.

use anisonoise_tiles::{TEXELS_PER_CYCLE, octave_profile};
use rustfft::num_complex::Complex32;
use std::f64::consts::TAU;

/// One Fourier mode. It stands for its mirror image too, which makes the noise real.
pub(crate) struct Mode {
    /// Cycles across the tile.
    pub cycles: [i32; 2],
    /// The same in units of the octave's centre, and then a volume's frequency across its slices.
    pub frequency: [f64; 3],
    pub amplitude: f32,
}

/// The largest frequency in the octave, in cycles across the tile.
pub(crate) fn reach(size: usize) -> usize {
    2 * size / TEXELS_PER_CYCLE as usize
}

/// One of each mirror pair of the frequencies within reach, in cycles across the tile.
pub(crate) fn half_plane(size: usize) -> impl Iterator<Item = [i32; 2]> {
    let reach = reach(size) as i32;
    (0..=reach).flat_map(move |u| (if u == 0 { 1 } else { -reach }..=reach).map(move |v| [u, v]))
}

/// By cycles across the tile, the share of a wave's power that linear interpolation keeps,
/// averaged over positions.
pub(crate) fn interpolated_power(size: usize) -> Vec<f64> {
    let kept = |cycles| (2.0 + libm::cos(TAU * cycles as f64 / size as f64)) / 3.0;
    (0..=reach(size)).map(kept).collect()
}

/// Scales modes whose lookups have this variance so that they have variance 1.
pub(crate) fn normalised(mut modes: Vec<Mode>, variance: f64) -> Vec<Mode> {
    let gain = variance.sqrt().recip() as f32;
    modes.iter_mut().for_each(|mode| mode.amplitude *= gain);
    modes
}

/// The modes in half of the octave's ring, scaled so that bilinear lookups have variance 1.
pub(crate) fn modes(size: usize) -> Vec<Mode> {
    let centre = size as f64 / f64::from(TEXELS_PER_CYCLE);
    let kept = interpolated_power(size);
    let mut modes = Vec::new();
    let mut variance = 0.0;
    for cycles in half_plane(size) {
        let [u, v] = cycles.map(|cycles| f64::from(cycles) / centre);
        let amplitude = octave_profile((u * u + v * v).sqrt());
        if amplitude > 0.0 {
            let [kept_u, kept_v] = cycles.map(|cycles| kept[cycles.unsigned_abs() as usize]);
            variance += 2.0 * amplitude * amplitude * kept_u * kept_v;
            modes.push(Mode { cycles, frequency: [u, v, 0.0], amplitude: amplitude as f32 });
        }
    }
    normalised(modes, variance)
}

/// The complex amplitude of each mode in one of a seed's independent fields.
pub(crate) fn coefficients(modes: &[Mode], seed: u64, field: usize) -> Vec<Complex32> {
    let stream = split_mix(split_mix(seed, 0), field as u64);
    let coefficient = |(index, mode): (usize, &Mode)| {
        let turns = (split_mix(stream, index as u64) >> 40) as f32 / (1 << 24) as f32;
        let (sin, cos) = libm::sincosf(std::f32::consts::TAU * turns);
        Complex32::new(cos, sin) * mode.amplitude
    };
    modes.iter().enumerate().map(coefficient).collect()
}

/// Output number `index` of SplitMix64 (Steele, Lea and Flood, 2014). Written out here so that no
/// dependency can change a seed's tiles.
fn split_mix(seed: u64, index: u64) -> u64 {
    let mut z = seed.wrapping_add((index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

#[test]
fn the_generator_gives_the_published_stream() {
    assert_eq!(split_mix(0, 0), 0xe220_a839_7b1d_cdaf);
    assert_eq!(split_mix(0, 1), 0x6e78_9e6a_a1b9_65f4);
}
