//! What a mesh file may ask for. Each limit is checked before the memory or time is spent.

/// Triangles in a mesh, over all instances.
pub const MAX_TRIANGLES: usize = 25_000_000;

/// Positions, UVs or normals in an OBJ file: enough for triangles that share none.
pub const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;

/// Corners of one OBJ face that is not convex. Ear clipping is worse than linear in them.
pub const MAX_CONCAVE_CORNERS: usize = 10_000;

/// Size of a mesh file, and separately of all the buffers that a glTF loads or decompresses.
pub const MAX_BYTES: u64 = 4 << 30;

/// Elements read from a glTF's accessors. Morph targets and skins can reuse one accessor without
/// end, so the triangle count alone does not bound the time.
pub const MAX_ACCESSOR_READS: u64 = 500_000_000;
