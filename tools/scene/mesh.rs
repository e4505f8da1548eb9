//! The indexed triangle mesh that everything downstream draws, fits and bakes.

use anyhow::{Result, bail, ensure};
use glam::{DVec3, Vec3};

use super::limits::MAX_TRIANGLES;
use super::soup::{Corner, Soup};
use super::weld;

/// Triangles within the unit sphere, sharing a vertex wherever position, UV and normal agree.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    /// `(world - frame.centre) / frame.radius`.
    pub positions: Vec<[f32; 3]>,
    /// Always present, unit and finite.
    pub normals: Vec<[f32; 3]>,
    /// As the file has them; `[0, 0]` at all three corners of a face that has none.
    pub uvs: Vec<[f32; 2]>,
    /// Counter-clockwise seen from the front. Degenerate triangles are kept.
    pub triangles: Vec<[u32; 3]>,
    /// Counted in triangles.
    pub faces_without_uvs: usize,
    /// Where the mesh was before it was normalised.
    pub frame: Frame,
}

/// A bounding sphere in the file's units.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The centre of the bounding box.
    pub centre: DVec3,
    /// The distance from the centre to the farthest vertex.
    pub radius: f64,
}

impl Default for Frame {
    fn default() -> Self {
        Self { centre: DVec3::ZERO, radius: 1.0 }
    }
}

impl Mesh {
    /// Builds from world-space data; missing normals are computed, and empty `uvs` means none.
    ///
    /// Triangles keep their order. Vertices do not: equal ones merge and unused ones are dropped.
    pub fn from_world(
        positions: Vec<DVec3>,
        normals: Option<Vec<[f32; 3]>>,
        uvs: Vec<[f32; 2]>,
        triangles: Vec<[u32; 3]>,
    ) -> Result<Mesh> {
        let count = positions.len();
        let normals = normals.unwrap_or_default();
        for (name, length) in [("normals", normals.len()), ("UVs", uvs.len())] {
            ensure!(length == 0 || length == count, "{length} {name} for {count} positions");
        }
        ensure!(
            triangles.len() <= MAX_TRIANGLES,
            "more triangles than the limit of {MAX_TRIANGLES}"
        );
        if let Some(index) = triangles.iter().flatten().find(|&&i| i as usize >= count) {
            bail!("index {index} is out of range for {count} vertices");
        }
        let mut attributes = normals.iter().flatten().chain(uvs.iter().flatten());
        ensure!(
            positions.iter().all(|p| p.is_finite()) && attributes.all(|x| x.is_finite()),
            "a vertex holds NaN or infinity"
        );

        let corner = |index| {
            Corner::new(
                index,
                (!uvs.is_empty()).then_some(index),
                (!normals.is_empty()).then_some(index),
            )
        };
        weld::into_mesh(Soup {
            corners: triangles.into_iter().flatten().map(corner).collect(),
            positions,
            uvs,
            normals: normals.into_iter().map(|n| Vec3::from(n).normalize_or_zero()).collect(),
        })
    }
}
