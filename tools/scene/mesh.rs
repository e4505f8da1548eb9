//! The indexed triangle mesh that everything downstream draws, fits and bakes.

use glam::DVec3;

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
