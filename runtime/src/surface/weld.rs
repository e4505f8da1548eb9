use glam::{Vec2, Vec3};
use rayon::prelude::*;

/// Undoes the splitting of vertices that normals and UVs force on a GPU mesh.
#[derive(Clone, Debug)]
pub struct Welding {
    /// For each vertex, its point: shared by all vertices at that position.
    pub point: Vec<u32>,
    /// For each vertex, its wedge: shared by all vertices with that position and that UV.
    pub wedge: Vec<u32>,
    pub points: usize,
    pub wedges: usize,
}

impl Welding {
    pub fn new(positions: &[Vec3], uvs: &[Vec2]) -> Self {
        // Adding zero turns −0 into 0.
        let key = |(position, uv): (&Vec3, &Vec2)| {
            [position.x, position.y, position.z, uv.x, uv.y].map(|x| (x + 0.0).to_bits())
        };
        let mut sorted: Vec<([u32; 5], u32)> =
            positions.iter().zip(uvs).map(key).zip(0..).collect();
        sorted.par_sort_unstable();
        let ((point, points), (wedge, wedges)) =
            rayon::join(|| number_runs(&sorted, 3), || number_runs(&sorted, 5));
        Self { point, wedge, points, wedges }
    }

    pub fn points_of(&self, corners: &[u32; 3]) -> [u32; 3] {
        corners.map(|vertex| self.point[vertex as usize])
    }
}

/// Numbers the runs that agree in `length` words, in the vertices' own order, which is kind to the
/// cache. Returns each vertex's number and how many there are.
fn number_runs(sorted: &[([u32; 5], u32)], length: usize) -> (Vec<u32>, usize) {
    let mut numbers = vec![0; sorted.len()];
    for run in sorted.chunk_by(|a, b| a.0[..length] == b.0[..length]) {
        let first = run.iter().map(|&(_, vertex)| vertex).min().unwrap_or(0);
        run.iter().for_each(|&(_, vertex)| numbers[vertex as usize] = first);
    }
    let mut count = 0;
    for vertex in 0..numbers.len() {
        let first = numbers[vertex] as usize;
        numbers[vertex] = if first == vertex { count } else { numbers[first] };
        count += u32::from(first == vertex);
    }
    (numbers, count as usize)
}
