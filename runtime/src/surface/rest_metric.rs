use super::face;
use super::weld::Welding;
use crate::Vertex;
use crate::maths::{self, smoothstep};
use glam::{Vec3, Vec4, Vec4Swizzles};

/// The distortion between the current pose and the rest pose, which projections are looked up in.
#[derive(Clone, Debug, Default)]
pub struct RestMetric {
    /// The triangles near a seam, and their vertices.
    pub triangles: Vec<[u32; 3]>,
    vertices: Vec<u32>,
    /// For each point, the area-weighted diagonal with the area in w, and the off-diagonal.
    sums: Vec<[Vec4; 2]>,
}

impl RestMetric {
    pub fn new(triangles: Vec<[u32; 3]>, welding: &Welding) -> Self {
        let mut used = vec![false; welding.points];
        triangles
            .iter()
            .flat_map(|corners| welding.points_of(corners))
            .for_each(|point| used[point as usize] = true);
        let vertices = (0..)
            .zip(&welding.point)
            .filter(|&(_, &point)| used[point as usize])
            .map(|(vertex, _)| vertex)
            .collect();
        let sums = vec![[Vec4::ZERO; 2]; if triangles.is_empty() { 0 } else { welding.points }];
        Self { triangles, vertices, sums }
    }

    /// Writes the metric for a pose into the mesh's vertices.
    pub fn update(
        &mut self,
        welding: &Welding,
        rest: &[Vec3],
        positions: &[Vec3],
        mesh: &mut [Vertex],
    ) {
        let Self { triangles, vertices, sums } = self;
        sums.fill([Vec4::ZERO; 2]);
        for corners in triangles.iter() {
            // R·(EᵀE)⁻¹·Rᵀ for the edges R at rest and E now, times twice the area.
            let (posed, [a, b]) = (face::edges(positions, corners), face::edges(rest, corners));
            let area = posed[0].cross(posed[1]).length();
            let inverse = maths::form_adjugate(maths::gram(posed)) / area;
            let (first, first_off) = maths::symmetric_product(a, inverse.x * a + inverse.y * b);
            let (second, second_off) = maths::symmetric_product(b, inverse.y * a + inverse.z * b);
            if inverse.is_finite() {
                for point in welding.points_of(corners) {
                    sums[point as usize][0] += (first + second).extend(area);
                    sums[point as usize][1] += (first_off + second_off).extend(0.0);
                }
            }
        }
        for &index in vertices.iter() {
            let vertex = &mut mesh[index as usize];
            let [diagonal, off_diagonal] = sums[welding.point[index as usize] as usize];
            let scale = diagonal.w.max(maths::TINY).recip();
            let trace = scale * diagonal.xyz().element_sum();
            // If no projection faces the surface here, it curves sharply within a wavelength.
            // Following its normal would then only make the weights flicker, so that is faded out.
            let flat = smoothstep(0.2, 0.55, vertex.facing().into_iter().fold(0.0, f32::max));
            vertex.rest_diagonal = flat * scale * diagonal.xyz() + (1.0 - flat) * trace / 3.0;
            vertex.rest_off_diagonal = flat * scale * off_diagonal.xyz();
        }
    }
}
