use crate::choice::choice;
use crate::error::require;
use crate::schema::{Family, Group, Key, control, section};
use crate::{Error, TileSet};

pub(crate) const MAX_OCTAVES: u32 = 24;

const NEEDS_VOLUME: &str =
    "needs a volume; choose the tile set `volume`, or leave this setting out";
pub(crate) const NEEDS_UVS: &str = "works on UVs, which a volume does not use; choose a surface set such as `compact`, or leave this setting out";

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

section! {
    /// What the noise looks like, and how it is filtered. Each field has a builder of the same name.
    ///
    /// ```
    /// use anisonoise::{Settings, Shape};
    ///
    /// let mut settings = Settings::default().octaves(6).shape(Shape::Ridges);
    /// settings.seed = 7;
    /// assert!(settings.validate().is_ok());
    /// ```
    #[derive(Copy)]
    Settings in "noise" {
        /// Cycles per surface unit at the centre of the lowest octave.
        frequency: f32 = 8.0 => control(Group::Noise, "Frequency")
            .limits(1e-9, 1e9).slider(0.25, 256.0).logarithmic();
        /// How many layers of ever finer noise are summed.
        octaves: u32 = 4 => control(Group::Noise, "Octaves")
            .limits(1.0, MAX_OCTAVES as f32).slider(1.0, 12.0).only(Family::NOISES);
        /// Each octave has this many times the frequency of the one before. A surface set needs 2.
        lacunarity: f32 = 2.0 => control(Group::Noise, "Lacunarity")
            .limits(1.0, 8.0).slider(1.0, 4.0).only(&[Family::Volume, Family::Solid]).since(2);
        /// Each octave has this many times the amplitude of the one before.
        persistence: f32 = 0.5 => control(Group::Noise, "Persistence")
            .limits(0.0, 4.0).slider(0.0, 1.2).only(Family::NOISES);
        /// Selects the pattern.
        seed: u64 = 0 => control(Group::Noise, "Seed");
        /// What is done to each octave.
        shape: Shape = Shape::default() => control(Group::Noise, "Shape").only(Family::NOISES);
        /// How far more noise displaces the position, as a deviation in wavelengths of the lowest
        /// octave. This domain warp needs a volume.
        warp: f32 = 0.0 => control(Group::Warp, "Distance")
            .limits(0.0, 16.0).slider(0.0, 1.5).only(&[Family::Volume]).since(2);
        /// The warp's lowest frequency, as a multiple of the noise's.
        warp_frequency: f32 = 1.0 => control(Group::Warp, "Frequency")
            .limits(0.0625, 16.0).slider(0.0625, 4.0).logarithmic().only(&[Family::Volume]).since(2);
        /// The warp's own octaves. Each costs as much as three of the noise's.
        warp_octaves: u32 = 1 => control(Group::Warp, "Octaves")
            .limits(1.0, 6.0).only(&[Family::Volume]).since(2);
        /// How detail too fine for a pixel is removed.
        filter: Filter = Filter::default() => control(Group::Method, "Filter");
        /// The pixel filter's Gaussian, in pixels.
        sigma: f32 = 0.5 => control(Group::Method, "Sigma").limits(0.0, 100.0).slider(0.0, 2.0);
        /// The most places along a long footprint at which the whole material is evaluated. More keep
        /// colour sharp at grazing angles, and only those pixels pay.
        probes: u32 = 1 => control(Group::Method, "Probes").limits(1.0, 64.0).slider(1.0, 16.0).since(2);
        /// Whether magnified octaves are interpolated smoothly, so that contours and slopes show no
        /// texel grid. Only those octaves pay for it.
        smooth: bool = false => control(Group::Method, "Smooth").only(Family::TILES).since(2);
        /// How a surface set compensates for distortion; `none` leaves it showing.
        fit: Fit = Fit::default() => control(Group::Method, "Fit").only(&[Family::SurfaceSet]);
        /// Whether a surface set undoes strong stretch by warping the lookup. Without it only the
        /// bands compensate, as in the paper.
        prewarp: bool = true => control(Group::Method, "Pre-warp").only(&[Family::SurfaceSet]);
        /// How a surface set covers the plane.
        tiling: Tiling = Tiling::default() => control(Group::Method, "Tiling")
            .only(&[Family::SurfaceSet]);
        /// Where a surface set follows a mesh's UVs; `uv` leaves seams showing.
        mapping: Mapping = Mapping::default() => control(Group::Method, "Mapping")
            .only(&[Family::SurfaceSet]);
        /// Where a surface set's weights are computed on a mesh.
        weights: WeightStage = WeightStage::default() => control(Group::Method, "Weights")
            .only(&[Family::SurfaceSet]);
        /// Wavelengths of the lowest octave per second, along u and v; for a volume, x and y.
        scroll: [f32; 2] = [0.0; 2] => control(Group::Animation, "Scroll")
            .limits(-1e4, 1e4).only(Family::NOISES);
        /// Fresh patterns per second. Contrast stays constant as one becomes the next.
        evolve: f32 = 0.0 => control(Group::Animation, "Evolve")
            .limits(0.0, 1e3).slider(0.0, 4.0).only(Family::NOISES);
        /// Seconds after which the animation loops. `evolve` is rounded to fit, to at least two
        /// patterns a loop.
        period: Option<f32> = None => control(Group::Animation, "Loop")
            .limits(1e-3, 1e6).slider(0.25, 64.0).logarithmic().only(Family::NOISES).optional();
        /// Whether samples carry a gradient, which gives hard colour steps their exact width. It
        /// takes a surface set three to five times the fetches, and a volume no more. A bump turns it on.
        gradient: bool = false => control(Group::Method, "Gradient").only(Family::TILES);
    }
}

impl Settings {
    /// Checks each value against its limits.
    pub fn validate(&self) -> Result<(), Error> {
        self.check_limits()?;
        require(
            self.lacunarity.powi(self.octaves as i32 - 1) <= 2f32.powi(MAX_OCTAVES as i32 - 1),
            "noise.lacunarity",
            "makes the last octave over 2^23 times finer than the first; use fewer octaves",
        )
    }

    /// These settings, with any that the tile set's kind lacks back at their defaults.
    ///
    /// ```
    /// # use anisonoise::{Noise, Settings, TileSet};
    /// let (settings, tiles) = (Settings::default().warp(0.3), TileSet::compact());
    /// assert!(Noise::new(&tiles, &settings).is_err());
    /// assert!(Noise::new(&tiles, &settings.suited_to(&tiles)).is_ok());
    /// ```
    pub fn suited_to(self, tiles: &TileSet) -> Self {
        self.without(|key| self.does_not_suit(tiles, key))
    }

    /// Refuses the first setting that the tile set's kind lacks.
    pub(crate) fn require_suited_to(&self, tiles: &TileSet) -> Result<(), Error> {
        let problem = if tiles.is_volume() { NEEDS_UVS } else { NEEDS_VOLUME };
        self.changed_keys()
            .try_for_each(|key| require(!self.does_not_suit(tiles, key), key.path, problem))
    }

    fn does_not_suit(&self, tiles: &TileSet, key: &Key) -> bool {
        let family = if tiles.is_volume() { Family::Volume } else { Family::SurfaceSet };
        // `projected` only asks that the UVs be ignored, which a volume does anyway.
        let is_met = key.path == "noise.mapping" && self.mapping == Mapping::Projected;
        !is_met && !key.families.contains(&family)
    }

    /// Whether the noise depends on time.
    pub fn is_animated(&self) -> bool {
        self.evolve > 0.0 || self.scroll != [0.0; 2]
    }
}
