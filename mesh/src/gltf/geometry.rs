//! A decoded primitive, and how a copy of it is placed in the world.

use anyhow::{Result, ensure};
use glam::{DAffine3, DMat3, DVec3};

use crate::soup::{Corner, Smoothing, Soup};

pub struct DecodedPrimitive {
    pub positions: Vec<DVec3>,
    /// One for each position, or empty; so too the UVs.
    pub normals: Vec<DVec3>,
    pub uvs: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

impl DecodedPrimitive {
    /// Adds a copy to the soup, moving each vertex by the transform given for it.
    pub fn place(&self, soup: &mut Soup, transform_of: impl Fn(usize) -> DAffine3) -> Result<()> {
        let [first_position, first_uv, first_normal] =
            [soup.positions.len(), soup.uvs.len(), soup.normals.len()].map(|length| length as u32);

        for (vertex, &position) in self.positions.iter().enumerate() {
            let position = transform_of(vertex).transform_point3(position);
            ensure!(position.is_finite(), "the transform sends a vertex to infinity");
            soup.positions.push(position);
        }
        soup.uvs.extend(&self.uvs);
        soup.normals.extend(self.normals.iter().enumerate().map(|(vertex, &normal)| {
            (normal_matrix(transform_of(vertex).matrix3) * normal).normalize_or_zero().as_vec3()
        }));

        // glTF requires flat shading where a primitive has no normals.
        let is_flat = self.normals.is_empty();
        soup.smooth_next_faces(if is_flat { Smoothing::Flat } else { Smoothing::ByAngle });
        for &[a, b, c] in &self.triangles {
            let mirrored = transform_of(a as usize).matrix3.determinant() < 0.0;
            let triangle = if mirrored { [a, c, b] } else { [a, b, c] };
            soup.corners.extend(triangle.map(|vertex| {
                Corner::new(
                    first_position + vertex,
                    (!self.uvs.is_empty()).then_some(first_uv + vertex),
                    (!self.normals.is_empty()).then_some(first_normal + vertex),
                )
            }));
        }
        Ok(())
    }
}

/// The inverse transpose, up to a positive factor. Cofactors exist even if an axis is flattened.
fn normal_matrix(m: DMat3) -> DMat3 {
    let cofactors = DMat3::from_cols(
        m.y_axis.cross(m.z_axis),
        m.z_axis.cross(m.x_axis),
        m.x_axis.cross(m.y_axis),
    );
    if m.determinant() < 0.0 { -cofactors } else { cofactors }
}
