//! What a mesh file may ask for. Each limit is checked before the memory or time is spent.

use anyhow::{Result, ensure};

/// Triangles in a mesh, over all instances.
pub const MAX_TRIANGLES: usize = 25_000_000;

/// Positions, UVs or normals in an OBJ, a PLY or a Draco stream: enough for unshared corners.
pub const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;

/// Corners of one face that is not convex. Ear clipping is worse than linear in them.
pub const MAX_CONCAVE_CORNERS: usize = 10_000;

/// Size of a mesh file, and separately of all the buffers that a glTF loads or decompresses.
pub const MAX_BYTES: u64 = 4 << 30;

/// Size of a PLY header, whose declarations take more memory than their text.
pub const MAX_PLY_HEADER_BYTES: usize = 1 << 20;

/// Elements read from a glTF's accessors. Morph targets and skins can reuse one accessor without
/// end, so the triangle count alone does not bound the time.
pub const MAX_ACCESSOR_READS: u64 = 500_000_000;

pub fn check_triangles(count: usize) -> Result<()> {
    ensure!(
        count <= MAX_TRIANGLES,
        "more triangles than the limit of {MAX_TRIANGLES}; simplify the mesh"
    );
    Ok(())
}
