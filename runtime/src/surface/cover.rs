//! What the projections that cover seams need at each vertex.

use super::graph::Graph;
use super::rest_metric::RestMetric;
use super::{Face, Surface};
use crate::Vertex;
use crate::noise::surface::chart::projection_plane;
use glam::Vec3;
use rayon::prelude::*;

/// How fast a projection's cosine to the surface may change, per wavelength. Blending faster than
/// the noise varies would draw lines along creases and thin limbs.
const FACING_SLOPE: f32 = 0.4;
/// Vertices within this many wavelengths of a seam get the data that projections need. That covers
/// the cross-fade at half the frequency that the mesh was prepared for.
const REACH: f32 = 2.5;

impl Surface {
    pub(super) fn cover_seams(&mut self, graph: &Graph, seams: &[bool], frequency: f32) {
        // Finite, so that it can be interpolated.
        let far = 1e6 / frequency;
        let mut distances: Vec<f32> =
            seams.iter().map(|&seam| if seam { 0.0 } else { far }).collect();
        let ((), facings) = rayon::join(
            || graph.limit_slope(&mut distances, 1.0),
            || if seams.contains(&true) { self.facings(graph, frequency) } else { Vec::new() },
        );
        self.vertices.par_iter_mut().zip(&self.welding.point).for_each(|(vertex, &point)| {
            let facing = std::array::from_fn(|i| {
                facings.get(i).map_or(0.0, |facing| facing[point as usize])
            });
            *vertex = Vertex::new(distances[point as usize], facing);
            vertex.rest_diagonal = Vec3::splat(2.0 / 3.0);
        });

        let is_near =
            |&vertex: &u32| self.vertices[vertex as usize].seam_distance * frequency < REACH;
        let triangles: Vec<_> = (self.triangles.par_iter().copied())
            .filter(|corners| corners.iter().any(is_near) && self.face(corners).has_area())
            .collect();
        self.rest_metric = RestMetric::new(triangles, &self.welding);
    }

    /// For each projection and point, the cosine to the worst-placed face nearby.
    fn facings(&self, graph: &Graph, frequency: f32) -> Vec<Vec<f32>> {
        let directions: [Vec3; 7] = std::array::from_fn(projection_plane).map(|[u, v]| u.cross(v));
        let normal = |corners| {
            Some(self.face(corners)).filter(Face::has_area).map(|face| face.normal().normalize())
        };
        let normals: Vec<Option<Vec3>> = self.triangles.par_iter().map(normal).collect();
        let facing = |direction: Vec3| {
            let mut facing = vec![1.0f32; self.welding.points];
            for (corners, normal) in self.triangles.iter().zip(&normals) {
                let cosine = normal.map_or(1.0, |normal| normal.dot(direction).abs());
                for point in self.welding.points_of(corners).map(|point| point as usize) {
                    facing[point] = facing[point].min(cosine);
                }
            }
            graph.limit_slope(&mut facing, FACING_SLOPE * frequency);
            facing
        };
        directions.into_par_iter().map(facing).collect()
    }
}
