use crate::error::{require, within};
use crate::settings::NEEDS_UVS;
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
    /// The size of a UV rectangle over which anisotropic noise on a plane wraps exactly.
    pub wrap: Option<[f32; 2]>,
    /// Taken from every position that a surface set projects, by a [`Shading`](crate::Shading).
    pub(crate) projection_centre: [f32; 3],
}

impl Default for Placement {
    fn default() -> Self {
        Self {
            uv_density: 1.0,
            uv_origin: None,
            position_origin: [0.0; 3],
            wrap: None,
            projection_centre: [0.0; 3],
        }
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
