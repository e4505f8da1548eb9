use crate::Error;
use crate::choice::choice;
use crate::error::{require, within};
use serde::{Deserialize, Serialize};

pub(crate) const MAX_OCTAVES: u32 = 24;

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
    /// From 1 to 24. Each has twice the frequency of the one before.
    pub octaves: u32,
    /// Octave k has amplitude persistence^k.
    pub persistence: f32,
    /// Selects the pattern.
    pub seed: u64,
    /// What is done to each octave.
    pub shape: Shape,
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
    /// Wavelengths of the lowest octave per second, along u and v.
    pub scroll: [f32; 2],
    /// Fresh patterns per second. Contrast stays constant as one becomes the next.
    pub evolve: f32,
    /// Seconds after which the animation loops. `evolve` is rounded to fit, to at least two
    /// patterns a loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f32>,
    /// Whether samples carry a gradient, for five times the fetches. Their variance then follows the
    /// local slope, which gives hard colour steps their exact width. A material's bump sets it.
    pub gradient: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            frequency: 8.0,
            octaves: 4,
            persistence: 0.5,
            seed: 0,
            shape: Shape::default(),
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
        within("noise.persistence", &[self.persistence], 0.0..=4.0)?;
        within("noise.sigma", &[self.sigma], 0.0..=100.0)?;
        within("noise.scroll", &self.scroll, -1e4..=1e4)?;
        within("noise.evolve", &[self.evolve], 0.0..=1e3)?;
        within("noise.period", self.period.as_slice(), 1e-3..=1e6)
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
    /// Added to every position of a solid or a quadric without loss of precision.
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
    pub(crate) fn validate(&self) -> Result<(), Error> {
        within("uv-density", &[self.uv_density], 1e-9..=1e9)?;
        let mut origins = self.uv_origin.iter().flatten().chain(&self.position_origin);
        require(origins.all(|x| x.abs() <= 1e18), "origin", "must be within ±1e18")?;
        within("wrap", self.wrap.as_ref().map_or(&[], |size| size), 1e-12..=1e12)
    }
}
