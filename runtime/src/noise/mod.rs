//! Anisotropic noise on the CPU. Each file here is the twin of the WGSL file of its name, which
//! holds the reasoning; tests compare the two by readback.

mod bulk;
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
use crate::settings::MAX_OCTAVES;
use crate::{
    Error, Filter, Fit, Mapping, Placement, Point, Sample, Settings, Steering, TileSet, Tiling,
    maths,
};
use glam::{DVec3, Vec2, Vec3};
use surface::basis::Basis;
use texels::Texels;
use time::{Clock, EPOCH_STEP};
use uniforms::Uniforms;
use volume::Volume;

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
    /// With a volume, this does the sampling, and `basis` and `powers` go unused.
    volume: Option<Volume>,
    /// A hybrid set's, if there are seams for it to hide.
    seam_volume: Option<Volume>,
    basis: Basis,
    /// The power of the strongest octave, and of each one further from it.
    powers: [f32; MAX_OCTAVES as usize],
    pub(crate) settings: Settings,
    pub(crate) placement: Placement,
    pub(crate) uniforms: Uniforms,
    /// Whether it, or the material that it belongs to, depends on time.
    pub(crate) is_animated: bool,
    clock: Clock,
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
        let falloff = settings.persistence.min(settings.persistence.recip());
        Ok(Self {
            tiles: tiles.clone(),
            volume,
            seam_volume,
            basis: Basis::new(tiles, settings.fit == Fit::LeastSquares),
            powers: std::array::from_fn(|octaves| falloff.powi(2 * octaves as i32)),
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
    }

    pub(crate) fn seconds(&self) -> f64 {
        f64::from(self.uniforms.epoch) + f64::from(self.uniforms.time)
    }

    /// The noise at a point: WGSL's `aniso_noise`.
    pub fn sample(&self, point: &Point) -> Sample {
        match &self.volume {
            Some(volume) => volume.sample(self, point),
            None => self.sum_octaves(point, None),
        }
    }

    /// The unfiltered value at a point of the plane z = 0. It has mean 0 and variance 1, so about
    /// one value in 370 is beyond ±3.
    pub fn value_2d(&self, [x, y]: [f32; 2]) -> f32 {
        self.value_3d([x, y, 0.0])
    }

    /// The unfiltered value at a point in space. A surface set is flat, and does not depend on z.
    pub fn value_3d(&self, position: [f32; 3]) -> f32 {
        self.sample(&Point::solid(position, [[0.0; 3]; 2])).value
    }

    /// The pixel filter's deviation, or zero if there is no filter.
    pub(crate) fn sigma(&self) -> f32 {
        if self.settings.filter == Filter::None { 0.0 } else { self.uniforms.sigma }
    }

    pub(crate) fn pixel_variance(&self, at: &Point, gradient: Vec3) -> f32 {
        let per_pixel = self.sigma() * maths::project(at.pixel_to_position, gradient);
        per_pixel.abs().min(Vec2::splat(1e6)).length_squared()
    }
}

impl Default for Noise {
    /// [`Self::seeded`] with 0.
    fn default() -> Self {
        Self::seeded(0)
    }
}
