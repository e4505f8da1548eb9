use crate::choice::choice;
use crate::error::{require, within};
use crate::{Error, TileSet};
use serde::{Deserialize, Serialize};

pub(crate) const MAX_OCTAVES: u32 = 24;
const MAX_WARP_OCTAVES: u32 = 6;

const NEEDS_VOLUME: &str =
    "needs a volume; choose the tile set `volume`, or leave it at its default";
pub(crate) const NEEDS_UVS: &str = "works on UVs, which a volume does not use; choose a surface set such as `compact`, or leave it out";

choice! {
    /// What is done to each octave before they are summed.
    Shape {
        /// Nothing. Octaves then share their fetches.
        #[default]
        Fractal = "fractal",
        /// The absolute value: billows with sharp creases.
        Turbulence = "turbulence",
        /// Sharp crests with rounded valleys.
        Ridges = "ridges",
    }
}

choice! {
    /// How detail too fine for a pixel is removed.
    Filter {
        /// By the pixel's true footprint.
        #[default]
        Anisotropic = "anisotropic",
        /// By the footprint's long axis alone, which blurs at grazing angles.
        Isotropic = "isotropic",
        /// Not at all, which aliases.
        None = "none",
    }
}

choice! {
    /// How band weights are fitted to the distortion and the filter.
    Fit {
        /// Sample both at each band's centre.
        #[default]
        Heuristic = "heuristic",
        /// Fit the bands to twice as many samples.
        LeastSquares = "least-squares",
        /// Leave distortion showing, and ignore steering.
        None = "none",
    }
}

choice! {
    /// How a tile covers the plane.
    Tiling {
        /// It repeats: every 32 cycles, for the built-in sets.
        #[default]
        Periodic = "periodic",
        /// Sixteen tiles with matching edges are chosen by hash. Needs a set of Wang tiles.
        Wang = "wang",
        /// Copies at hashed offsets are blended, for about twice the fetches.
        Blend = "blend",
    }
}

choice! {
    /// Where on a prepared [`Surface`](crate::Surface) the noise follows the UVs.
    Mapping {
        /// Everywhere but near seams and unusable UVs, where it is projected.
        #[default]
        Seamless = "seamless",
        /// Everywhere. Seams show.
        Uv = "uv",
        /// Nowhere. Scrolling then has one direction over the whole mesh.
        Projected = "projected",
    }
}

choice! {
    /// Where a mesh's band weights are computed.
    WeightStage {
        /// In each pixel: right on any mesh.
        #[default]
        Pixel = "pixel",
        /// At vertices: cheaper, but wrong on triangles that span much depth.
        Vertex = "vertex",
    }
}

/// What the noise looks like, and how it is filtered.
///
/// ```
/// let mut settings = anisonoise::Settings::default();
/// settings.octaves = 6;
/// settings.shape = anisonoise::Shape::Ridges;
/// assert!(settings.validate().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Settings {
    /// Cycles per surface unit at the centre of the lowest octave.
    pub frequency: f32,
    /// From 1 to 24.
    pub octaves: u32,
    /// Each octave has this many times the frequency of the one before. A surface set needs 2.
    #[serde(skip_serializing_if = "is::<2>")]
    pub lacunarity: f32,
    /// Octave k has amplitude persistence^k.
    pub persistence: f32,
    /// Selects the pattern.
    pub seed: u64,
    /// What is done to each octave.
    pub shape: Shape,
    /// How far more noise displaces the position, as a deviation in wavelengths of the lowest
    /// octave. This domain warp needs a volume.
    #[serde(skip_serializing_if = "is::<0>")]
    pub warp: f32,
    /// The warp's lowest frequency, as a multiple of `frequency`.
    #[serde(skip_serializing_if = "is::<1>")]
    pub warp_frequency: f32,
    /// From 1 to 6. Each costs as much as three octaves of the noise.
    #[serde(skip_serializing_if = "is_one")]
    pub warp_octaves: u32,
    /// How fine detail is removed.
    pub filter: Filter,
    /// The pixel filter's Gaussian, in pixels.
    pub sigma: f32,
    /// How band weights are fitted.
    pub fit: Fit,
    /// Whether strong stretch is undone by warping the lookup. Without it only the bands
    /// compensate, as in the paper.
    pub prewarp: bool,
    /// How a tile covers the plane.
    pub tiling: Tiling,
    /// Where the noise follows a mesh's UVs.
    pub mapping: Mapping,
    /// Where a mesh's weights are computed.
    pub weights: WeightStage,
    /// Wavelengths of the lowest octave per second, along u and v; for a volume, x and y.
    pub scroll: [f32; 2],
    /// Fresh patterns per second. Contrast stays constant as one becomes the next.
    pub evolve: f32,
    /// Seconds after which the animation loops. `evolve` is rounded to fit, to at least two
    /// patterns a loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f32>,
    /// Whether samples carry a gradient, which takes a surface set five times the fetches and a
    /// volume no more. Their variance then follows the local slope, which gives hard colour steps
    /// their exact width. A material's bump sets it.
    pub gradient: bool,
}

// Keys that material format 1 lacks are written only if they differ from their defaults.
fn is<const DEFAULT: u8>(value: &f32) -> bool {
    *value == f32::from(DEFAULT)
}

fn is_one(value: &u32) -> bool {
    *value == 1
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            frequency: 8.0,
            octaves: 4,
            lacunarity: 2.0,
            persistence: 0.5,
            seed: 0,
            shape: Shape::default(),
            warp: 0.0,
            warp_frequency: 1.0,
            warp_octaves: 1,
            filter: Filter::default(),
            sigma: 0.5,
            fit: Fit::default(),
            prewarp: true,
            tiling: Tiling::default(),
            mapping: Mapping::default(),
            weights: WeightStage::default(),
            scroll: [0.0; 2],
            evolve: 0.0,
            period: None,
            gradient: false,
        }
    }
}

impl Settings {
    /// Checks each value against its limits.
    pub fn validate(&self) -> Result<(), Error> {
        within("noise.frequency", &[self.frequency], 1e-9..=1e9)?;
        within("noise.octaves", &[self.octaves as f32], 1.0..=MAX_OCTAVES as f32)?;
        within("noise.lacunarity", &[self.lacunarity], 1.0..=8.0)?;
        require(
            self.lacunarity.powi(self.octaves as i32 - 1) <= 2f32.powi(MAX_OCTAVES as i32 - 1),
            "noise.lacunarity",
            "makes the last octave over 2^23 times finer than the first; use fewer octaves",
        )?;
        within("noise.warp", &[self.warp], 0.0..=16.0)?;
        within("noise.warp-frequency", &[self.warp_frequency], 0.0625..=16.0)?;
        within("noise.warp-octaves", &[self.warp_octaves as f32], 1.0..=MAX_WARP_OCTAVES as f32)?;
        within("noise.persistence", &[self.persistence], 0.0..=4.0)?;
        within("noise.sigma", &[self.sigma], 0.0..=100.0)?;
        within("noise.scroll", &self.scroll, -1e4..=1e4)?;
        within("noise.evolve", &[self.evolve], 0.0..=1e3)?;
        within("noise.period", self.period.as_slice(), 1e-3..=1e6)
    }

    /// These settings, with any that the tile set's kind lacks back at their defaults.
    ///
    /// ```
    /// # use anisonoise::{Noise, Settings, TileSet};
    /// let (mut settings, tiles) = (Settings::default(), TileSet::compact());
    /// settings.warp = 0.3;
    /// assert!(Noise::new(&tiles, &settings).is_err());
    /// assert!(Noise::new(&tiles, &settings.suited_to(&tiles)).is_ok());
    /// ```
    pub fn suited_to(self, tiles: &TileSet) -> Self {
        let Self { lacunarity, warp, fit, prewarp, tiling, mapping, weights, .. } = Self::default();
        if !tiles.is_volume() {
            return Self { lacunarity, warp, ..self };
        }
        // A volume follows the UVs nowhere, which is all that `projected` asks.
        let mapping = if self.mapping == Mapping::Projected { self.mapping } else { mapping };
        Self { fit, prewarp, tiling, mapping, weights, ..self }
    }

    /// Refuses the first setting that the tile set's kind lacks.
    pub(crate) fn require_suited_to(&self, tiles: &TileSet) -> Result<(), Error> {
        let suited = self.suited_to(tiles);
        require(self.lacunarity == suited.lacunarity, "noise.lacunarity", NEEDS_VOLUME)?;
        require(self.warp == suited.warp, "noise.warp", NEEDS_VOLUME)?;
        require(self.fit == suited.fit, "noise.fit", NEEDS_UVS)?;
        require(self.prewarp == suited.prewarp, "noise.prewarp", NEEDS_UVS)?;
        require(self.tiling == suited.tiling, "noise.tiling", NEEDS_UVS)?;
        require(self.mapping == suited.mapping, "noise.mapping", NEEDS_UVS)?;
        require(self.weights == suited.weights, "noise.weights", NEEDS_UVS)
    }

    /// Whether the noise depends on time.
    pub fn is_animated(&self) -> bool {
        self.evolve > 0.0 || self.scroll != [0.0; 2]
    }
}

/// How the coordinates given to a [`Noise`](crate::Noise) relate to the world.
///
/// ```
/// # use anisonoise::{Noise, Placement, Point, Settings, TileSet};
/// let mut placement = Placement::default();
/// placement.uv_origin = Some([1e9, -1e9]);
/// let noise = Noise::placed(&TileSet::compact(), &Settings::default(), &placement)?;
/// let height = |u: f32| noise.sample(&Point::flat([u, 0.0], [[0.0; 2]; 2])).value;
/// assert_ne!(height(0.0), height(0.001));
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// Typical UV units per surface unit; see [`Surface::uv_density`](crate::Surface::uv_density).
    /// Any value gives noise of the right size, but the true one saves a scale's fetches.
    pub uv_density: f32,
    /// Added to every UV without loss of precision. `None` compiles that out.
    pub uv_origin: Option<[f64; 2]>,
    /// Added to every position of a volume, a solid or a quadric without loss of precision.
    pub position_origin: [f64; 3],
    /// The size of a UV rectangle over which anisotropic noise on a plane wraps exactly.
    pub wrap: Option<[f32; 2]>,
}

impl Default for Placement {
    fn default() -> Self {
        Self { uv_density: 1.0, uv_origin: None, position_origin: [0.0; 3], wrap: None }
    }
}

impl Placement {
    pub(crate) fn require_suited_to(&self, tiles: &TileSet) -> Result<(), Error> {
        if !tiles.is_volume() {
            return Ok(());
        }
        require(self.wrap.is_none(), "wrap", NEEDS_UVS)?;
        require(
            self.uv_origin.unwrap_or_default() == [0.0; 2] || self.position_origin != [0.0; 3],
            "origin",
            "moves UVs, which a volume does not use; give a position origin, or choose a surface \
             set such as `compact`",
        )
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        within("uv-density", &[self.uv_density], 1e-9..=1e9)?;
        let mut origins = self.uv_origin.iter().flatten().chain(&self.position_origin);
        require(origins.all(|x| x.abs() <= 1e18), "origin", "must be within ±1e18")?;
        within("wrap", self.wrap.as_ref().map_or(&[], |size| size), 1e-12..=1e12)
    }
}
