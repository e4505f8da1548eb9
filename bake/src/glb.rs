//! Writes a glTF for a mesh that did not come from one.

use crate::dress::Wardrobe;
use crate::geometry::{BakedMesh, BakedVertex};
use anisonoise::{Bounds, Error};
use anisonoise_mesh::GlbWriter;
use glam::DVec3;
use serde_json::json;

/// A mesh this many radii from the origin is placed by its node, as 32-bit positions would blur it.
const FAR_AWAY: f64 = 100.0;

pub fn write(geometry: &BakedMesh, units: Bounds, wardrobe: &Wardrobe) -> Result<Vec<u8>, Error> {
    let BakedMesh { vertices, triangles } = geometry;
    let (centre, radius) = (DVec3::from(units.centre), units.radius);
    let origin = if centre.length() > FAR_AWAY * radius { centre } else { DVec3::ZERO };
    let place = |vertex: &BakedVertex| (centre - origin + radius * vertex.position).as_vec3();
    if !vertices.iter().all(|vertex| place(vertex).is_finite()) {
        return Err(Error::Data(
            "the mesh is too large for glTF's 32-bit positions; scale it down".into(),
        ));
    }

    let name = wardrobe.name;
    let mut writer = GlbWriter::new(json!({
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"name": name, "mesh": 0, "translation": origin.to_array()}],
    }));
    let mut material = json!({"name": name, "doubleSided": true});
    wardrobe.add_textures(&mut writer).dress(&mut material);
    let tangent = |v: &BakedVertex| v.tangent.extend(v.handedness).as_vec4().to_array();
    let primitive = json!({
        "attributes": {
            "POSITION": writer.positions(vertices.iter().map(|v| place(v).to_array())),
            "NORMAL": writer.attribute(vertices.iter().map(|v| v.normal.as_vec3().to_array())),
            "TANGENT": writer.attribute(vertices.iter().map(tangent)),
            "TEXCOORD_0": writer.attribute(vertices.iter().map(|v| v.uv.to_array())),
        },
        "indices": writer.triangles(triangles),
        "material": writer.push("materials", material),
    });
    writer.push("meshes", json!({"name": name, "primitives": [primitive]}));
    writer.finish()
}
