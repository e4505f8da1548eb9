//! Anisotropic noise on the CPU. Each file here is the twin of the WGSL file of its name, which
//! holds the reasoning; tests compare the two by readback. The twins work on [lanes](crate::lanes),
//! so one point and a million go through the same code.

pub(crate) mod bulk;
pub(crate) mod copies;
mod header;
pub(crate) mod shape;
pub(crate) mod surface;
mod texels;
pub(crate) mod time;
mod uniforms;
mod volume;

pub use bulk::{Grid, GridNoise};
pub use surface::vertex_weights::Weights;

use crate::error::require;
use crate::lanes::{self, LanePoint, LaneSample, Level, Real, Real3, Simd};
use crate::{Error, Filter, Fit, Mapping, Placement, Settings, Shape, Steering, TileSet, Tiling};
use bulk::Unfiltered;
use glam::DVec3;
use std::sync::OnceLock;
use surface::basis::Basis;
use surface::vertex_weights::LaneWeights;
use texels::Texels;
use time::{Clock, EPOCH_STEP};
use uniforms::Uniforms;
use volume::Volume;

/// A number for every octave, and then zeros up to a whole number of vectors of any width.
type PerOctave = [f32; 32];

/// What must be worked out besides the value. What is not needed is left with any finite number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Needs {
    pub gradient: bool,
    pub variance: bool,
}

impl Needs {
    /// Enough for the value of noise that is not filtered.
    pub const VALUE: Self = Self { gradient: false, variance: false };
}

/// A tile set with its settings, ready to sample here or in a shader.
///
/// ```
/// use anisonoise::{Noise, Settings, Shape, TileSet};
///
/// let settings = Settings::default().frequency(0.01).octaves(6).shape(Shape::Ridges);
/// let mountains = Noise::new(&TileSet::volume(), &settings)?;
/// assert_ne!(mountains.value_2d([120.0, 75.0]), mountains.value_2d([121.0, 75.0]));
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Noise {
    tiles: TileSet,
    texels: Texels,
    /// With a volume, this does the sampling, and `basis` goes unused.
    volume: Option<Volume>,
    /// A hybrid set's, if there are seams for it to hide.
    seam_volume: Option<Volume>,
    basis: Basis,
    /// Of the octaves. Their squares sum to 1.
    amplitudes: PerOctave,
    /// The base-2 logarithm of the change in power, from the strongest octave to the next.
    power_falloff: f32,
    pub(crate) settings: Settings,
    pub(crate) placement: Placement,
    pub(crate) uniforms: Uniforms,
    /// Whether it, or the material that it belongs to, depends on time.
    pub(crate) is_animated: bool,
    clock: Clock,
    unfiltered: OnceLock<Unfiltered>,
    /// The instruction set for many points.
    pub(crate) level: Level,
}

impl Noise {
    /// The built-in volume with the default settings: four octaves, from 8 cycles a unit up.
    pub fn seeded(seed: u64) -> Self {
        Self::new(&TileSet::volume(), &Settings::default().seed(seed)).expect("valid settings")
    }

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

    /// Only a volume, or a hybrid's, reads `steering`. A surface set takes it from each point.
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
        let hides_seams = settings.mapping != Mapping::Uv && placement.wrap.is_none();
        let [volume, seam_volume] = [tiles.is_volume(), tiles.recipe().hybrid && hides_seams]
            .map(|is_used| Volume::new(tiles, &uniforms).filter(|_| is_used));
        if let Some(volume) = &volume {
            (uniforms.origin_periods, uniforms.origin_remainder) =
                volume.split_origin(placement.position_origin.into());
        } else if let Some((volume, _)) = seam_volume.as_ref().zip(placement.on_mesh.uv_shift) {
            (uniforms.origin_periods, uniforms.origin_remainder) =
                volume.split_origin(-DVec3::from(placement.on_mesh.centre));
        }
        let Settings { persistence, octaves, .. } = *settings;
        let strongest = if persistence > 1.0 { octaves as i32 - 1 } else { 0 };
        let amplitudes: PerOctave = std::array::from_fn(|octave| {
            if octave < octaves as usize {
                persistence.powi(octave as i32 - strongest)
            } else {
                0.0
            }
        });
        let deviation =
            amplitudes.iter().map(|amplitude| amplitude * amplitude).sum::<f32>().sqrt();
        Ok(Self {
            tiles: tiles.clone(),
            volume,
            seam_volume,
            basis: Basis::new(tiles, settings.fit == Fit::LeastSquares),
            amplitudes: amplitudes.map(|amplitude| amplitude / deviation),
            power_falloff: (-2.0 * persistence.log2().abs()).max(-127.0),
            unfiltered: OnceLock::new(),
            level: lanes::widest(),
            is_animated: settings.is_animated(),
            clock: uniforms.clock(uniforms.evolves()),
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
        let seconds = if seconds.is_finite() { seconds } else { 0.0 };
        let period = self.settings.period.map(f64::from);
        let seconds = period.map_or(seconds, |period| seconds.rem_euclid(period));
        let time = if self.is_animated { seconds % EPOCH_STEP } else { seconds.clamp(-1e9, 1e9) };
        // The epoch wraps, once in 136 years.
        self.uniforms.epoch = if self.is_animated { (seconds - time) as i64 as i32 } else { 0 };
        self.uniforms.time = time as f32;
        self.clock = self.uniforms.clock(self.uniforms.evolves());
        if self.settings.is_animated() {
            self.unfiltered.take();
        }
    }

    pub(crate) fn seconds(&self) -> f64 {
        f64::from(self.uniforms.epoch) + f64::from(self.uniforms.time)
    }

    /// `weights` must be `None` unless it [uses them](Self::uses_vertex_weights).
    #[inline(always)]
    pub(crate) fn sample_lanes<S: Simd>(
        &self,
        at: &LanePoint<S>,
        weights: Option<&LaneWeights<S>>,
        needs: Needs,
    ) -> LaneSample<S> {
        match &self.volume {
            Some(volume) => volume.sample(at, self, needs),
            None => self.sum_octaves(at, weights, needs),
        }
    }

    pub(crate) fn needs_all(&self) -> Needs {
        Needs { gradient: self.settings.gradient, variance: true }
    }

    /// The value of a shape depends on the variance that the filter removed, and that on the gradient.
    pub(crate) fn needs_for_values(&self) -> Needs {
        let is_plain = self.settings.shape == Shape::Fractal || self.sigma() == 0.0;
        if is_plain { Needs::VALUE } else { self.needs_all() }
    }

    /// Call it before asking for many values.
    pub(crate) fn prepare_for_values(&self) {
        if let Some(volume) = self.volume.as_ref().filter(|_| !self.needs_for_values().gradient) {
            volume.prepare_for_values(&self.tiles);
        }
    }

    /// The pixel filter's deviation, or zero if there is no filter.
    pub(crate) fn sigma(&self) -> f32 {
        if self.settings.filter == Filter::None { 0.0 } else { self.uniforms.sigma }
    }

    #[inline(always)]
    pub(crate) fn pixel_variance<S: Simd>(&self, at: &LanePoint<S>, gradient: Real3<S>) -> Real<S> {
        (self.sigma() * lanes::project(at.pixel_to_position, gradient))
            .abs()
            .min(1e6)
            .length_squared()
    }
}

impl Default for Noise {
    /// [`Self::seeded`] with 0.
    fn default() -> Self {
        Self::seeded(0)
    }
}
