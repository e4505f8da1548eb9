use crate::error::{require, within};
use crate::{Error, TileSet};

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
    /// The size of a UV rectangle over which noise on a plane wraps exactly.
    pub wrap: Option<[f32; 2]>,
    /// Whether printed WGSL has the field `AnisoNoise::epoch`: whole seconds that are added to `time`
    /// without loss of precision. The CPU and `gpu::Binding` keep any time precise without it.
    pub long_running: bool,
    pub(crate) on_mesh: MeshPlacement,
}

/// What an [`Object`](crate::Object) tells its shading about its mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct MeshPlacement {
    /// Where a surface set's projections are laid out from.
    pub centre: [f64; 3],
    /// What has been taken from the UVs, if the mesh is measured from a point near the camera.
    pub uv_shift: Option<[f64; 2]>,
    pub v_points_up: bool,
}

impl Default for Placement {
    fn default() -> Self {
        Self {
            uv_density: 1.0,
            uv_origin: None,
            position_origin: [0.0; 3],
            wrap: None,
            long_running: false,
            on_mesh: MeshPlacement::default(),
        }
    }
}

impl Placement {
    pub(crate) fn require_suited_to(&self, tiles: &TileSet) -> Result<(), Error> {
        if !tiles.is_volume() {
            return Ok(());
        }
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
