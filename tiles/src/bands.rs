//! Band geometry: which part of the spectrum each channel holds.
//!
//! Goldberg, Zwicker and Durand, "Anisotropic Noise" (2008), section 2, extended by levels that
//! have a blur baked in. Frequencies are in units of the octave's centre. The maths goes through
//! `libm`, whose results do not depend on the machine.

use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, PI};

/// Texels in one cycle of the frequency at the centre of a tile's octave.
pub const TEXELS_PER_CYCLE: u32 = 8;

/// Squared radii at which the inner and the outer part of a split octave have response 1.
const PART_RADII_SQUARED: [f64; 2] = [0.6, 1.45];

/// The two parts together can form 1 and exp(−PART_BLUR·r²) exactly, and any blur between closely.
const PART_BLUR: f64 = 0.5;

/// Amplitude of the whole octave at `radius`: cos(π/2·log₂ r)/r between ½ and 2.
///
/// Rescaled copies of a tile add in power, so it is the squares of the cosines that sum to one.
pub fn octave_profile(radius: f64) -> f64 {
    if radius <= 0.5 || radius >= 2.0 {
        return 0.0;
    }
    libm::cos(FRAC_PI_2 * libm::log2(radius)) / radius
}

/// One way of cutting the octave into bands. Every level of a set is cut from the same noise.
///
/// The first level has no streak: its bands are the paper's steerable wedges, and sum to the whole
/// octave. Each band of a later level is the whole octave blurred along one direction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// Directions, evenly spread over half a turn from the u axis.
    pub directions: u32,
    /// Radial parts of each direction: 1, or 2 for an inner and an outer one.
    pub parts: u32,
    /// The baked blur: frequency k is scaled by exp(−streak·(k·direction)²).
    pub streak: f64,
}

impl Level {
    pub(crate) const fn new(directions: u32, parts: u32, streak: f64) -> Self {
        Self { directions, parts, streak }
    }

    /// Directions from the start of one layer to the start of the next.
    ///
    /// Streaked layers overlap by one, so that any two neighbours are a single fetch.
    pub fn stride(&self) -> u32 {
        4 / self.parts - u32::from(self.streak > 0.0)
    }

    /// RGBA layers that the level takes.
    pub fn layers(&self) -> u32 {
        self.directions.div_ceil(self.stride())
    }

    /// The bands in the four channels of one of this level's layers. A spare channel holds zero.
    pub fn bands(&self, layer: u32) -> [Option<Band>; 4] {
        [0, 1, 2, 3].map(|channel| {
            let direction = layer * self.stride() + channel / self.parts;
            (self.streak > 0.0 || direction < self.directions)
                .then(|| Band::new(*self, direction % self.directions, channel % self.parts))
        })
    }

    /// The squared radius at which to sample a filter for `channel`.
    pub fn radius_squared(&self, channel: usize) -> f64 {
        if self.parts == 1 { 1.0 } else { PART_RADII_SQUARED[channel % 2] }
    }

    /// Whether `levels` is a ladder that the runtime can climb.
    pub(crate) fn is_ladder(levels: &[Level]) -> bool {
        let Some((base, rungs)) = levels.split_first() else { return false };
        levels.len() <= 8
            && levels.iter().all(|level| matches!(level.parts, 1 | 2))
            && levels.windows(2).all(|pair| pair[0].streak < pair[1].streak)
            && base.streak == 0.0
            && (1..=16 / base.parts).contains(&base.directions)
            && (rungs.is_empty() || base.directions == 1)
            && rungs.iter().all(|rung| {
                (1e-3..1e6).contains(&rung.streak)
                    && (1..=768).contains(&rung.directions)
                    && rung.directions % rung.stride() == 0
            })
    }
}

/// The filter that cut one channel from the octave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    level: Level,
    part: u32,
    axis: [f64; 2],
    /// The paper's α², which makes the wedges sum to one.
    wedge_gain: f64,
    /// exp(−PART_BLUR·r²) at the two part radii.
    part_nodes: [f64; 2],
}

impl Band {
    fn new(level: Level, direction: u32, part: u32) -> Self {
        let count = f64::from(level.directions);
        let (sin, cos) = libm::sincos(PI * f64::from(direction) / count);
        // The mean of cos^(2K−2) over half a turn is ½·¾·…·(2K−3)/(2K−2).
        let mean: f64 = (1..level.directions).map(|i| 1.0 - 0.5 / f64::from(i)).product();
        Self {
            level,
            part,
            axis: [cos, sin],
            wedge_gain: 1.0 / (count * mean),
            part_nodes: PART_RADII_SQUARED.map(|r2| libm::exp(-PART_BLUR * r2)),
        }
    }

    /// The unit vector along the middle of the wedge, or along the blur.
    pub fn axis(&self) -> [f64; 2] {
        self.axis
    }

    /// The band's share of the octave's amplitude at a non-zero frequency.
    pub fn response(&self, [u, v]: [f64; 2]) -> f64 {
        let radius_squared = u * u + v * v;
        let along = u * self.axis[0] + v * self.axis[1];
        let angular = if self.level.streak > 0.0 {
            libm::exp(-self.level.streak * along * along)
        } else {
            let cos_squared = along * along / radius_squared;
            (1..self.level.directions).fold(self.wedge_gain, |product, _| product * cos_squared)
        };
        angular * self.radial(radius_squared)
    }

    fn radial(&self, radius_squared: f64) -> f64 {
        if self.level.parts == 1 {
            return 1.0;
        }
        let [inner, outer] = self.part_nodes;
        let outer_share = (libm::exp(-PART_BLUR * radius_squared) - inner) / (outer - inner);
        if self.part == 0 { 1.0 - outer_share } else { outer_share }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Layout;

    fn bands(level: Level) -> impl Iterator<Item = Band> {
        (0..level.layers()).flat_map(move |layer| level.bands(layer)).flatten()
    }

    #[test]
    fn the_filters_of_a_first_level_sum_to_one() {
        let layouts = (1..=16).map(Layout::Steerable).chain([Layout::Sharp]);
        for level in layouts.map(|layout| layout.levels()[0]) {
            for step in 0..100 {
                let (radius, angle) = (0.5 + 0.015 * f64::from(step), 0.37 * f64::from(step));
                let frequency = [radius * angle.cos(), radius * angle.sin()];
                let sum: f64 = bands(level).map(|band| band.response(frequency)).sum();
                assert!((sum - 1.0).abs() < 1e-12, "{level:?} sums to {sum}");
            }
        }
    }

    #[test]
    fn rescaled_octaves_add_to_constant_power() {
        for radius in [1.0, 1.1, 1.41, 1.9] {
            let power = |r: f64| (octave_profile(r) * r).powi(2);
            assert!((power(radius) + power(radius / 2.0) - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_streaked_layer_ends_with_the_bands_that_start_the_next() {
        for level in &Layout::Sharp.levels()[1..] {
            let parts = level.parts as usize;
            for layer in 0..level.layers() {
                let next = level.bands((layer + 1) % level.layers());
                assert_eq!(level.bands(layer)[4 - parts..], next[..parts]);
            }
        }
    }
}
