//! What the projections that cover seams need at each vertex.

use super::Surface;
use super::graph::Graph;
use super::rest_metric::RestMetric;
use crate::Vertex;
use crate::noise::surface::chart::projection_plane;
use glam::Vec3;

/// How fast a projection's facing may change, per wavelength. Blending faster than the noise
/// varies would draw lines along creases and thin limbs.
const FACING_SLOPE: f32 = 0.4;
/// The rest metric is kept up this many wavelengths from a seam: the hand-over, and room for a
/// lower frequency.
const REACH: f32 = 2.5;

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
        self.rest_metric = RestMetric::new(triangles, &self.welding);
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
}
