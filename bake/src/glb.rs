//! Writes a baked mesh as binary glTF 2.0.

use crate::geometry::{BakedMesh, BakedVertex};
use crate::maps::Map;
use crate::packing::Packing;
use crate::{Atlas, Padding};
use anisonoise::{Bounds, Error};
use anisonoise_mesh::GlbWriter;
use glam::DVec3;
use serde_json::{Value, json};

const NEAREST: u32 = 9728;
const LINEAR: u32 = 9729;
const NEAREST_MIPMAP_LINEAR: u32 = 9986;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;
const REPEAT: u32 = 10497;
const CLAMP_TO_EDGE: u32 = 33071;

/// A mesh this many radii from the origin is placed by its node, as 32-bit positions would blur it.
const FAR_AWAY: f64 = 100.0;

pub struct BakedModel<'a> {
    pub geometry: &'a BakedMesh,
    pub units: Bounds,
    pub packing: &'a Packing,
    pub maps: &'a [Map],
}

impl BakedModel<'_> {
    /// `emission` is the share of the colour that shows without lighting.
    pub fn to_glb(&self, name: &str, emission: f32) -> Result<Vec<u8>, Error> {
        let (centre, radius) = (DVec3::from(self.units.centre), self.units.radius);
        let origin = if centre.length() > FAR_AWAY * radius { centre } else { DVec3::ZERO };
        let mut buffer = GlbWriter::default();
        let primitive = self.primitive(centre - origin, &mut buffer)?;
        let image = |map: &Map| json!({"name": map.name, "mimeType": "image/png", "bufferView": buffer.view(&map.png)});
        let images: Vec<Value> = self.maps.iter().map(image).collect();
        let textures: Vec<Value> =
            (0..images.len()).map(|image| json!({"sampler": 0, "source": image})).collect();
        let mut document = json!({
            "asset": {"version": "2.0", "generator": concat!("anisonoise ", env!("CARGO_PKG_VERSION"))},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"name": name, "mesh": 0, "translation": origin.to_array()}],
            "meshes": [{"name": name, "primitives": [primitive]}],
            "materials": [self.material(name, emission)],
            "samplers": [self.sampler()],
            "textures": textures,
            "images": images,
        });
        if emission > 0.0 {
            document["extensionsUsed"] = json!(["KHR_materials_specular"]);
        }
        buffer.finish(document)
    }

    fn primitive(&self, centre: DVec3, buffer: &mut GlbWriter) -> Result<Value, Error> {
        let BakedMesh { vertices, triangles } = self.geometry;
        let place = |vertex: &BakedVertex| (centre + self.units.radius * vertex.position).as_vec3();
        if !vertices.iter().all(|vertex| place(vertex).is_finite()) {
            return Err(Error::Data(
                "the mesh is too large for glTF's 32-bit positions; scale it down".into(),
            ));
        }
        let tangent = |v: &BakedVertex| v.tangent.extend(v.handedness).as_vec4().to_array();
        Ok(json!({
            "attributes": {
                "POSITION": buffer.positions(vertices.iter().map(|v| place(v).to_array())),
                "NORMAL": buffer.attribute(vertices.iter().map(|v| v.normal.as_vec3().to_array())),
                "TANGENT": buffer.attribute(vertices.iter().map(tangent)),
                "TEXCOORD_0": buffer.attribute(vertices.iter().map(|v| v.uv.to_array())),
            },
            "indices": buffer.triangles(triangles),
            "material": 0,
        }))
    }

    fn material(&self, name: &str, emission: f32) -> Value {
        let mut material = json!({
            "name": name,
            "pbrMetallicRoughness": {
                "baseColorTexture": {"index": 0},
                "metallicRoughnessTexture": {"index": 2},
            },
            "normalTexture": {"index": 1},
            "alphaMode": if self.maps[0].has_alpha { "BLEND" } else { "OPAQUE" },
            "doubleSided": true,
        });
        if emission > 0.0 {
            // What glows is taken from what is lit, as in the live material.
            let lit = 1.0 - emission;
            material["pbrMetallicRoughness"]["baseColorFactor"] = json!([lit, lit, lit, 1.0]);
            material["extensions"] = json!({"KHR_materials_specular": {"specularFactor": lit}});
            material["emissiveTexture"] = json!({"index": 3});
            material["emissiveFactor"] = json!([1.0, 1.0, 1.0]);
        }
        material
    }

    fn sampler(&self) -> Value {
        let magnify = if self.packing.padding == Padding::Nearest { NEAREST } else { LINEAR };
        let minify = if !self.packing.allows_mipmaps() {
            magnify
        } else if self.packing.atlas == Atlas::Uv && magnify == LINEAR {
            LINEAR_MIPMAP_LINEAR
        } else {
            // An atlas's mipmaps have no padding, so a bilinear lookup would leave the patch.
            NEAREST_MIPMAP_LINEAR
        };
        let [s, t] =
            self.packing.repeats.map(|repeats| if repeats { REPEAT } else { CLAMP_TO_EDGE });
        json!({"magFilter": magnify, "minFilter": minify, "wrapS": s, "wrapT": t})
    }
}
