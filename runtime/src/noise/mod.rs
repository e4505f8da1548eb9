//! Anisotropic noise on the CPU. Each file here is the twin of the WGSL file of its name, which
//! holds the reasoning; tests compare the two by readback.

mod basis;
mod bulk;
pub(crate) mod chart;
mod header;
mod levels;
mod lookup;
pub(crate) mod shape;
mod sum;
mod texels;
mod time;
mod uniforms;
mod vertex_weights;
mod volume;
mod warp;
pub(crate) mod weights;

pub use bulk::{Grid, GridNoise};
pub use vertex_weights::Weights;

use crate::error::require;
use crate::settings::MAX_OCTAVES;
use crate::{
    Error, Fit, Placement, Point, Settings, Shape, Steering, TileSet, Tiling, WeightStage,
};
use basis::Basis;
use glam::Vec3;
use texels::Texels;
use uniforms::Uniforms;
use volume::Volume;

/// Filtered noise at a point: WGSL's `AnisoSample`. Unfiltered, it has mean 0 and variance 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The average over the pixel.
    pub value: f32,
    /// Per unit of position. Zero unless [`Settings::gradient`] is set.
    pub gradient: [f32; 3],
    /// The variance inside the pixel, which the filter removed.
    pub variance: f32,
    /// The same for the slope, summed over both directions.
    pub slope_variance: f32,
}

impl Sample {
    /// Adds an independent field.
    pub(crate) fn add(self, term: Self, amplitude: f32) -> Self {
        let power = amplitude * amplitude;
        Self {
            value: self.value + amplitude * term.value,
            gradient: (Vec3::from(self.gradient) + amplitude * Vec3::from(term.gradient)).into(),
            variance: self.variance + power * term.variance,
            slope_variance: self.slope_variance + power * term.slope_variance,
        }
    }

    pub(crate) fn scaled(self, amplitude: f32) -> Self {
        Self::default().add(self, amplitude)
    }
}

/// A tile set with its settings, ready to sample here or in a shader.
#[derive(Clone, Debug)]
pub struct Noise {
    tiles: TileSet,
    texels: Texels,
    /// With a volume, this does the sampling, and `basis` and `powers` go unused.
    volume: Option<Volume>,
    basis: Basis,
    /// The power of each octave, relative to the lowest.
    powers: [f32; MAX_OCTAVES as usize],
    pub(crate) settings: Settings,
    pub(crate) placement: Placement,
    pub(crate) uniforms: Uniforms,
}

impl Noise {
    /// Noise for coordinates near the origin whose UV density is about 1.
    pub fn new(tiles: &TileSet, settings: &Settings) -> Result<Self, Error> {
        Self::placed(tiles, settings, &Placement::default())
    }

    /// Noise for any coordinates.
    pub fn placed(
        tiles: &TileSet,
        settings: &Settings,
        placement: &Placement,
    ) -> Result<Self, Error> {
        Self::steered(tiles, settings, placement, Steering::NONE)
    }

    /// Only a volume reads `steering`. A surface set takes it from each point.
    pub(crate) fn steered(
        tiles: &TileSet,
        settings: &Settings,
        placement: &Placement,
        steering: Steering,
    ) -> Result<Self, Error> {
        settings.validate()?;
        settings.require_suited_to(tiles)?;
        placement.validate()?;
        placement.require_suited_to(tiles)?;
        let wang = settings.tiling == Tiling::Wang;
        require(
            !wang || tiles.recipe().wang,
            "noise.tiling",
            "is `wang`, which needs a set of Wang tiles; bake one with `anisonoise tilegen --wang`",
        )?;
        let texels = Texels::new(tiles, wang);
        let mut uniforms = Uniforms::new(settings, placement, steering, texels.tile_cycles());
        let volume = Volume::new(tiles, &uniforms);
        if let Some(volume) = &volume {
            (uniforms.origin_periods, uniforms.origin_remainder) =
                volume.split_origin(placement.position_origin.into());
        }
        Ok(Self {
            tiles: tiles.clone(),
            volume,
            basis: Basis::new(tiles, settings.fit == Fit::LeastSquares),
            powers: std::array::from_fn(|octave| settings.persistence.powi(2 * octave as i32)),
            uniforms,
            texels,
            settings: *settings,
            placement: *placement,
        })
    }

    /// The tile set.
    pub fn tiles(&self) -> &TileSet {
        &self.tiles
    }

    /// Moves the animation to a time in seconds. A time that is not finite counts as zero.
    pub fn set_time(&mut self, seconds: f64) {
        let seconds = if seconds.is_finite() { seconds.clamp(-1e9, 1e9) } else { 0.0 };
        let period = self.settings.period.map(f64::from);
        self.uniforms.time = period.map_or(seconds, |period| seconds.rem_euclid(period)) as f32;
    }

    /// The noise at a point: WGSL's `aniso_noise`.
    pub fn sample(&self, point: &Point) -> Sample {
        match &self.volume {
            Some(volume) => volume.sample(self, point),
            None => self.sum_octaves(point, None),
        }
    }

    /// Whether [`Self::weights`] are in use. They must be asked for, and must fit the eight vectors
    /// that carry them: up to five octaves of fractal noise from a one-layer tile set, or one
    /// octave from a two-layer set. Otherwise weights are found in each pixel.
    pub fn uses_vertex_weights(&self) -> bool {
        self.settings.weights == WeightStage::Vertex
            && self.settings.shape == Shape::Fractal
            && self.basis.levels.len() == 1
            && self.uniforms.octaves + vertex_weights::SPARE_SCALES <= self.window()
    }

    /// The noise at a point, from interpolated [`Self::weights`]: WGSL's `aniso_weighted_noise`.
    pub fn weighted_sample(&self, point: &Point, weights: &Weights) -> Sample {
        if self.uses_vertex_weights() {
            self.sum_octaves(point, Some(weights))
        } else {
            self.sample(point)
        }
    }
}
