use crate::Error;
use glam::{DVec3, Vec3};

/// Indexed triangles. Make one from your own buffers, or read a file with `anisonoise-mesh`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// In the mesh's own units, unless it has been [fitted](Self::fitted_from).
    pub positions: Vec<[f32; 3]>,
    /// One for each position, or none.
    pub normals: Vec<[f32; 3]>,
    /// One for each position, or none. A triangle without UVs has `[0, 0]` at every corner.
    pub uvs: Vec<[f32; 2]>,
    /// Counter-clockwise, seen from the front.
    pub triangles: Vec<[u32; 3]>,
    /// If this is set, the positions have been moved and scaled to fit the unit sphere, and this is
    /// the sphere that they came from. That keeps a mesh precise however far from its origin it is.
    pub fitted_from: Option<Bounds>,
    /// Whether v runs up an image, as in OBJ, and not down, as in glTF. It decides which way up baked
    /// textures must be.
    pub v_points_up: bool,
}

/// A bounding sphere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The centre of the bounding box.
    pub centre: [f64; 3],
    /// The distance from there to the farthest vertex.
    pub radius: f64,
}

impl Bounds {
    /// The unit sphere.
    pub const UNIT: Self = Self { centre: [0.0; 3], radius: 1.0 };

    /// Around some points, which must not all be the same one.
    pub fn around(points: impl Iterator<Item = [f64; 3]> + Clone) -> Result<Self, Error> {
        let points = points.map(DVec3::from);
        let (low, high) = (points.clone())
            .fold((DVec3::INFINITY, DVec3::NEG_INFINITY), |(low, high), p| {
                (low.min(p), high.max(p))
            });
        let extent = (high - low).max_element();
        if extent < 0.0 {
            return Err(Error::Data(
                "there are no triangles; points, lines and curves have no surface to draw".into(),
            ));
        }
        if extent < f64::MIN_POSITIVE {
            return Err(Error::Data(format!(
                "the mesh has no extent: every triangle lies at the point {low}"
            )));
        }
        // Squares are taken in units of the extent, where they neither overflow nor vanish.
        let centre = low + (high - low) / 2.0;
        let radius = extent
            * points.map(|p| ((p - centre) / extent).length_squared()).fold(0.0, f64::max).sqrt();
        if !radius.is_finite() {
            return Err(Error::Data("the mesh is too large to measure; scale it down".into()));
        }
        Ok(Self { centre: centre.into(), radius })
    }
}

impl Mesh {
    /// In its own units, with no normals and no UVs.
    pub fn new(positions: Vec<[f32; 3]>, triangles: Vec<[u32; 3]>) -> Self {
        Self { positions, triangles, ..Self::default() }
    }

    /// With a normal for each position.
    #[must_use]
    pub fn with_normals(self, normals: Vec<[f32; 3]>) -> Self {
        Self { normals, ..self }
    }

    /// With a UV for each position.
    #[must_use]
    pub fn with_uvs(self, uvs: Vec<[f32; 2]>) -> Self {
        Self { uvs, ..self }
    }

    /// What takes a position to the units that the mesh was made in: `centre + radius · position`.
    pub fn to_own_units(&self) -> Bounds {
        self.fitted_from.unwrap_or(Bounds::UNIT)
    }

    /// How many triangles have no UVs.
    pub fn triangles_without_uvs(&self) -> usize {
        let has_uv =
            |&vertex: &u32| self.uvs.get(vertex as usize).is_some_and(|&uv| uv != [0.0; 2]);
        self.triangles.iter().filter(|corners| !corners.iter().any(has_uv)).count()
    }

    /// Checks that the lists fit together, and that every number is within ±10⁹.
    pub fn validate(&self) -> Result<(), Error> {
        require_one_each("normals", &self.normals, self.positions.len())?;
        require_finite("normal", &self.normals)?;
        validate(&self.positions, &self.uvs, &self.triangles)
    }

    /// Around the positions that triangles use. The mesh must be valid.
    pub(crate) fn bounds(&self) -> Result<Bounds, Error> {
        let corners = self.triangles.as_flattened().iter();
        Bounds::around(
            corners.map(|&vertex| Vec3::from(self.positions[vertex as usize]).as_dvec3().into()),
        )
    }
}

fn require_one_each<T>(name: &str, values: &[T], count: usize) -> Result<(), Error> {
    match values.len() {
        length if length == 0 || length == count => Ok(()),
        length => Err(Error::Data(format!("the mesh has {count} positions but {length} {name}"))),
    }
}

pub(crate) fn validate(
    positions: &[[f32; 3]],
    uvs: &[[f32; 2]],
    triangles: &[[u32; 3]],
) -> Result<(), Error> {
    let count = positions.len();
    require_one_each("UVs", uvs, count)?;
    if let Some(triangle) =
        triangles.iter().position(|corners| corners.iter().any(|&v| v as usize >= count))
    {
        return Err(Error::Data(format!(
            "triangle {triangle} uses a vertex beyond the mesh's {count}"
        )));
    }
    require_finite("position", positions)?;
    require_finite("UV", uvs)
}

pub(crate) fn require_finite<const N: usize>(name: &str, values: &[[f32; N]]) -> Result<(), Error> {
    // Products of four coordinates must still be finite.
    const LARGEST: f32 = 1e9;
    let usable = |all: bool, x: &f32| all & (x.abs() <= LARGEST);
    if values.as_flattened().iter().fold(true, usable) {
        return Ok(());
    }
    let vertex = values.iter().take_while(|value| value.iter().fold(true, usable)).count();
    Err(Error::Data(format!("the {name} of vertex {vertex} is not a number within ±{LARGEST:e}")))
}
