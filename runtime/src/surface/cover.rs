//! What the projections that cover seams need at each vertex.

use super::graph::Graph;
use super::{Surface, face};
use crate::Vertex;
use crate::maths::{self, smoothstep};
use crate::noise::chart::projection_plane;
use glam::{Vec3, Vec4, Vec4Swizzles};

/// How fast a projection's facing may change, per wavelength. Blending faster than the noise
/// varies would draw lines along creases and thin limbs.
const FACING_SLOPE: f32 = 0.4;
/// The rest metric is kept up this many wavelengths from a seam: the hand-over, and room for a
/// lower frequency.
const REACH: f32 = 2.5;

/// The distortion between the current pose and the rest pose, which projections are looked up in.
#[derive(Clone, Debug, Default)]
pub struct RestMetric {
    /// The triangles near a seam, and their vertices.
    pub triangles: Vec<[u32; 3]>,
    vertices: Vec<u32>,
    /// For each point, the area-weighted diagonal with the area in w, and the off-diagonal.
    sums: Vec<[Vec4; 2]>,
}

impl Surface {
    pub(super) fn cover_seams(&mut self, graph: &Graph, seams: &[bool], frequency: f32) {
        // Finite, so that it can be interpolated.
        let far = 1e6 / frequency;
        let mut distances: Vec<f32> =
            seams.iter().map(|&seam| if seam { 0.0 } else { far }).collect();
        graph.limit_slope(&mut distances, 1.0);
        let facings =
            if seams.contains(&true) { self.facings(graph, frequency) } else { Vec::new() };
        for (vertex, &point) in self.vertices.iter_mut().zip(&self.welding.point) {
            let facing = std::array::from_fn(|i| {
                facings.get(i).map_or(0.0, |facing| facing[point as usize])
            });
            *vertex = Vertex::new(distances[point as usize], facing);
            vertex.rest_diagonal = Vec3::splat(2.0 / 3.0);
        }

        let is_near =
            |&vertex: &u32| self.vertices[vertex as usize].seam_distance * frequency < REACH;
        let triangles: Vec<_> = (self.faces(&self.triangles))
            .filter(|(corners, face)| corners.iter().any(is_near) && face.has_area())
            .map(|(corners, _)| *corners)
            .collect();
        let mut used = vec![false; self.welding.points];
        triangles
            .iter()
            .flat_map(|corners| self.welding.points_of(corners))
            .for_each(|point| used[point as usize] = true);
        let vertices = (0..)
            .zip(&self.welding.point)
            .filter(|&(_, &point)| used[point as usize])
            .map(|(vertex, _)| vertex)
            .collect();
        let sums =
            vec![[Vec4::ZERO; 2]; if triangles.is_empty() { 0 } else { self.welding.points }];
        self.rest_metric = RestMetric { triangles, vertices, sums };
    }

    /// For each projection and point, the cosine to the worst-placed face nearby.
    fn facings(&self, graph: &Graph, frequency: f32) -> Vec<Vec<f32>> {
        let directions: [Vec3; 7] = std::array::from_fn(projection_plane).map(|[u, v]| u.cross(v));
        let mut facings = vec![vec![1.0f32; self.welding.points]; directions.len()];
        for (corners, face) in self.faces(&self.triangles).filter(|(_, face)| face.has_area()) {
            let (normal, points) = (face.normal().normalize(), self.welding.points_of(corners));
            for (facing, direction) in facings.iter_mut().zip(directions) {
                for point in points.map(|point| point as usize) {
                    facing[point] = facing[point].min(normal.dot(direction).abs());
                }
            }
        }
        facings.iter_mut().for_each(|facing| graph.limit_slope(facing, FACING_SLOPE * frequency));
        facings
    }

    pub(super) fn update_rest_metric(&mut self, positions: &[Vec3]) {
        let RestMetric { triangles, vertices, sums } = &mut self.rest_metric;
        sums.fill([Vec4::ZERO; 2]);
        for corners in triangles.iter() {
            // R·(EᵀE)⁻¹·Rᵀ for the edges R at rest and E now, times twice the area.
            let (posed, [a, b]) =
                (face::edges(positions, corners), face::edges(&self.rest, corners));
            let area = posed[0].cross(posed[1]).length();
            let inverse = maths::form_adjugate(maths::gram(posed)) / area;
            let (first, first_off) = maths::symmetric_product(a, inverse.x * a + inverse.y * b);
            let (second, second_off) = maths::symmetric_product(b, inverse.y * a + inverse.z * b);
            if inverse.is_finite() {
                for point in self.welding.points_of(corners) {
                    sums[point as usize][0] += (first + second).extend(area);
                    sums[point as usize][1] += (first_off + second_off).extend(0.0);
                }
            }
        }
        for &index in vertices.iter() {
            let vertex = &mut self.vertices[index as usize];
            let [diagonal, off_diagonal] = sums[self.welding.point[index as usize] as usize];
            let scale = diagonal.w.max(maths::TINY).recip();
            let trace = scale * diagonal.xyz().element_sum();
            // Where no projection faces the surface it turns within a wavelength, and its own
            // orientation would only flicker the weights.
            let flat = smoothstep(0.2, 0.55, vertex.facing().into_iter().fold(0.0, f32::max));
            vertex.rest_diagonal = flat * scale * diagonal.xyz() + (1.0 - flat) * trace / 3.0;
            vertex.rest_off_diagonal = flat * scale * off_diagonal.xyz();
        }
    }
}
