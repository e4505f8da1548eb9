//! Reads Bevy's meshes, and adds what a surface set needs to them.

use anisonoise::{Settings, Surface};
use bevy::mesh::{MeshVertexAttribute, PrimitiveTopology, VertexAttributeValues, VertexFormat};
use bevy::prelude::*;

const fn attribute(name: &'static str, index: u64) -> MeshVertexAttribute {
    MeshVertexAttribute::new(
        name,
        u64::from_le_bytes(*b"anisonoi") + index,
        VertexFormat::Float32x4,
    )
}

/// The five vectors of an `anisonoise::Vertex`.
pub const SURFACE_ATTRIBUTES: [MeshVertexAttribute; 5] = [
    attribute("aniso_tangent_u", 0),
    attribute("aniso_tangent_v", 1),
    attribute("aniso_rest_diagonal", 2),
    attribute("aniso_rest_off_diagonal", 3),
    attribute("aniso_facing_diagonals", 4),
];

pub fn positions(mesh: &Mesh) -> Result<&[[f32; 3]]> {
    let advice = |error| {
        format!("{error}; the mesh must stay in the main world, with positions and normals")
    };
    mesh.try_attribute(Mesh::ATTRIBUTE_NORMAL).map_err(advice)?;
    let positions = mesh.try_attribute(Mesh::ATTRIBUTE_POSITION).map_err(advice)?;
    Ok(positions.as_float3().ok_or("the mesh's positions must be three floats each")?)
}

/// A copy of the mesh with the surface's attributes, and its UV density. The vertices stay as they
/// are, so that skins and morph targets still fit.
pub fn prepared(mesh: &Mesh, settings: &Settings) -> Result<(Mesh, f32)> {
    if mesh.primitive_topology() != PrimitiveTopology::TriangleList {
        return Err("a surface set needs a triangle list; the set `volume` does not".into());
    }
    let positions = positions(mesh)?;
    let uvs = match mesh.attribute(Mesh::ATTRIBUTE_UV_0) {
        Some(VertexAttributeValues::Float32x2(uvs)) => &uvs[..],
        _ => &[],
    };
    let indices: Vec<u32> = match mesh.indices() {
        Some(indices) => indices.iter().map(|index| index as u32).collect(),
        None => (0..positions.len() as u32).collect(),
    };
    let surface = Surface::new(positions, uvs, indices.as_chunks().0, settings)?;

    let vertices: &[[[f32; 4]; 5]] = bytemuck::cast_slice(surface.vertices());
    let mut mesh = mesh.clone();
    for (index, attribute) in SURFACE_ATTRIBUTES.into_iter().enumerate() {
        mesh.insert_attribute(
            attribute,
            vertices.iter().map(|vertex| vertex[index]).collect::<Vec<_>>(),
        );
    }
    Ok((mesh, surface.uv_density()))
}
