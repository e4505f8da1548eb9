//! Writes a baked mesh as binary glTF 2.0.

use super::geometry::{Geometry, Vertex};
use super::layout::Layout;
use super::maps::Map;
use super::{Atlas, Padding};
use crate::output;
use crate::scene::mesh::Frame;
use anyhow::{Context, Result, ensure};
use glam::{DVec3, Vec3};
use serde_json::{Value, json};
use std::io::Write;
use std::path::Path;

const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const NEAREST: u32 = 9728;
const LINEAR: u32 = 9729;
const NEAREST_MIPMAP_LINEAR: u32 = 9986;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;
const REPEAT: u32 = 10497;
const CLAMP_TO_EDGE: u32 = 33071;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// A mesh this many radii from the origin is placed by its node, as 32-bit positions would blur it.
const FAR_AWAY: f64 = 100.0;

pub struct Model<'a> {
    pub geometry: &'a Geometry,
    pub frame: Frame,
    pub layout: &'a Layout,
    pub maps: &'a [Map],
}

impl Model<'_> {
    /// `emission` is the share of the colour that shows without lighting.
    pub fn save(&self, emission: f32, path: &Path) -> Result<()> {
        let Frame { centre, radius } = self.frame;
        let origin = if centre.length() > FAR_AWAY * radius { centre } else { DVec3::ZERO };
        let mut buffer = Buffer::default();
        let primitive = self.primitive(centre - origin, &mut buffer)?;
        let image = |map: &Map| json!({"name": map.name, "mimeType": "image/png", "bufferView": buffer.view(&map.png)});
        let images: Vec<Value> = self.maps.iter().map(image).collect();
        let textures: Vec<Value> =
            (0..images.len()).map(|image| json!({"sampler": 0, "source": image})).collect();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut document = json!({
            "asset": {"version": "2.0", "generator": concat!("anisonoise ", env!("CARGO_PKG_VERSION"))},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"name": name, "mesh": 0, "translation": origin.to_array()}],
            "meshes": [{"name": name, "primitives": [primitive]}],
            "materials": [self.material(&name, emission)],
            "samplers": [self.sampler()],
            "textures": textures,
            "images": images,
            "accessors": buffer.accessors,
            "bufferViews": buffer.views,
            "buffers": [{"byteLength": buffer.bytes.len()}],
        });
        if emission > 0.0 {
            document["extensionsUsed"] = json!(["KHR_materials_specular"]);
        }
        output::write_with(path, |file| write_chunks(file, &document, &buffer.bytes))
    }

    fn primitive(&self, centre: DVec3, buffer: &mut Buffer) -> Result<Value> {
        let Geometry { vertices, triangles } = self.geometry;
        let place = |vertex: &Vertex| (centre + self.frame.radius * vertex.position).as_vec3();
        ensure!(
            vertices.iter().all(|vertex| place(vertex).is_finite()),
            "the mesh is too large for glTF's 32-bit positions; scale it down"
        );
        let positions = buffer.attribute(vertices, |vertex| place(vertex).to_array());
        let bound = |pick: fn(Vec3, Vec3) -> Vec3| {
            json!(vertices.iter().map(place).reduce(pick).unwrap_or_default().to_array())
        };
        buffer.accessors[positions]["min"] = bound(Vec3::min);
        buffer.accessors[positions]["max"] = bound(Vec3::max);
        let tangent = |v: &Vertex| v.tangent.extend(v.handedness).as_vec4().to_array();
        Ok(json!({
            "attributes": {
                "POSITION": positions,
                "NORMAL": buffer.attribute(vertices, |v| v.normal.as_vec3().to_array()),
                "TANGENT": buffer.attribute(vertices, tangent),
                "TEXCOORD_0": buffer.attribute(vertices, |v| v.uv.to_array()),
            },
            "indices": buffer.accessor(triangles.as_flattened(), 1, UNSIGNED_INT, ELEMENT_ARRAY_BUFFER),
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
        let magnify = if self.layout.padding == Padding::Nearest { NEAREST } else { LINEAR };
        let minify = if !self.layout.allows_mipmaps() {
            magnify
        } else if self.layout.atlas == Atlas::Uv && magnify == LINEAR {
            LINEAR_MIPMAP_LINEAR
        } else {
            // An atlas's mipmaps have no padding, so a bilinear lookup would leave the patch.
            NEAREST_MIPMAP_LINEAR
        };
        let [s, t] =
            self.layout.repeats.map(|repeats| if repeats { REPEAT } else { CLAMP_TO_EDGE });
        json!({"magFilter": magnify, "minFilter": minify, "wrapS": s, "wrapT": t})
    }
}

/// The binary chunk, and the JSON that describes it. Each method returns the index of what it adds.
#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Buffer {
    fn view(&mut self, bytes: &[u8]) -> usize {
        let offset = self.bytes.len();
        self.views.push(json!({"buffer": 0, "byteOffset": offset, "byteLength": bytes.len()}));
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.views.len() - 1
    }

    fn accessor(&mut self, words: &[u32], width: usize, component: u32, target: u32) -> usize {
        let view = self.view(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>());
        self.views[view]["target"] = json!(target);
        let (kind, count) = (["SCALAR", "VEC2", "VEC3", "VEC4"][width - 1], words.len() / width);
        self.accessors.push(
            json!({"bufferView": view, "componentType": component, "type": kind, "count": count}),
        );
        self.accessors.len() - 1
    }

    fn attribute<const N: usize>(
        &mut self,
        vertices: &[Vertex],
        get: impl Fn(&Vertex) -> [f32; N],
    ) -> usize {
        let words: Vec<u32> = vertices.iter().flat_map(get).map(f32::to_bits).collect();
        self.accessor(&words, N, FLOAT, ARRAY_BUFFER)
    }
}

fn write_chunks(file: &mut impl Write, document: &Value, binary: &[u8]) -> Result<()> {
    const HEADERS: usize = 12 + 2 * 8;
    let mut text = serde_json::to_vec(document)?;
    text.resize(text.len().next_multiple_of(4), b' ');
    let length = u32::try_from(HEADERS + text.len() + binary.len())
        .ok()
        .context("a GLB file holds at most 4 GiB; simplify the mesh")?;
    file.write_all(&[*b"glTF", 2u32.to_le_bytes(), length.to_le_bytes()].concat())?;
    for (kind, chunk) in [(b"JSON", &text[..]), (b"BIN\0", binary)] {
        file.write_all(&[(chunk.len() as u32).to_le_bytes(), *kind].concat())?;
        file.write_all(chunk)?;
    }
    Ok(())
}
