//! The vertices that are written, and the tangent space that the normal map is in.
//!
//! Tangents follow MikkTSpace's rules, so that an engine which discards them makes much the same
//! ones: along u, at right angles to the normal, averaged by angle, and never across a mirror.

use crate::packing::Packing;
use crate::triangle::{SpaceTriangle, blend};
use anisonoise::Mesh;
use glam::{DMat3, DVec3, Vec2, Vec3};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug)]
pub struct BakedVertex {
    /// In the mesh's fitted space.
    pub position: DVec3,
    pub normal: DVec3,
    pub tangent: DVec3,
    /// ±1: the sign that makes normal × tangent point up the image.
    pub handedness: f64,
    pub uv: Vec2,
}

/// The mesh's triangles in their order, with vertices split where the packing needs it.
pub struct BakedMesh {
    pub vertices: Vec<BakedVertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl BakedMesh {
    pub fn new(mesh: &Mesh, packing: &Packing) -> Self {
        let (mut vertices, mut triangles) = (Vec::<BakedVertex>::new(), Vec::new());
        let mut numbers = HashMap::new();
        for (triangle, sources) in mesh.triangles.iter().enumerate() {
            let (SpaceTriangle(corners), uvs) =
                (SpaceTriangle::of(mesh, triangle), packing.uvs[triangle]);
            let normals =
                sources.map(|source| Vec3::from(mesh.normals[source as usize]).as_dvec3());
            let [right, down] = packing.triangle(triangle).steps().map(|step| blend(corners, step));
            let mirrored = normals.iter().sum::<DVec3>().cross(right).dot(down) > 0.0;

            triangles.push([0, 1, 2].map(|corner| {
                let (position, normal, uv) = (corners[corner], normals[corner], uvs[corner]);
                let key = (sources[corner], uv.to_array().map(f32::to_bits), mirrored);
                let number = *numbers.entry(key).or_insert_with(|| {
                    let handedness = if mirrored { -1.0 } else { 1.0 };
                    let normal = normal.normalize_or(DVec3::Z);
                    vertices.push(BakedVertex {
                        position,
                        normal,
                        tangent: DVec3::ZERO,
                        handedness,
                        uv,
                    });
                    vertices.len() as u32 - 1
                });
                let level = |v: DVec3| v.reject_from_normalized(normal).normalize_or_zero();
                let [next, last] =
                    [1, 2].map(|step| level(corners[(corner + step) % 3] - position));
                let angle = next.dot(last).clamp(-1.0, 1.0).acos();
                vertices[number as usize].tangent += angle * level(right);
                number
            }));
        }
        for BakedVertex { tangent, normal, .. } in &mut vertices {
            *tangent = tangent.try_normalize().unwrap_or_else(|| normal.any_orthonormal_vector());
        }
        Self { vertices, triangles }
    }

    /// The tangent, bitangent and normal that an engine has at a point. Between vertices they are
    /// not at right angles, so it takes the inverse to get into tangent space.
    pub fn tangent_space(&self, triangle: usize, weights: DVec3) -> DMat3 {
        let corners = self.triangles[triangle].map(|vertex| &self.vertices[vertex as usize]);
        let normal = blend(corners.map(|v| v.normal), weights).normalize_or(corners[0].normal);
        let tangent = blend(corners.map(|v| v.tangent), weights).normalize_or(corners[0].tangent);
        DMat3::from_cols(tangent, corners[0].handedness * normal.cross(tangent), normal)
    }
}
