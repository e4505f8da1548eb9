//! A small glTF writer for fixtures, and the tests by topic.

mod bad_input;
mod data;
mod draco;
mod extensions;
mod placement;
mod uv_sets;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use bytemuck::{Pod, cast_slice};
use optimesh::{indexcodec, vertexcodec};
use serde_json::{Value, json};

use crate::tests::load_bytes;
use anisonoise::Mesh;

const BYTE: u32 = 5120;
const UNSIGNED_BYTE: u32 = 5121;
const SHORT: u32 = 5122;
const UNSIGNED_SHORT: u32 = 5123;
const FLOAT: u32 = 5126;

const TRIANGLE: [[f64; 3]; 3] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];

/// What a meshopt encoder writes, given its room and returning its length.
fn packed(encode: impl FnOnce(&mut [u8]) -> usize) -> Vec<u8> {
    let mut bytes = vec![0; 1024];
    let length = encode(&mut bytes);
    bytes[..length].to_vec()
}

fn packed_vertices<T: Pod>(vertices: &[T], version: i32) -> Vec<u8> {
    packed(|out| {
        vertexcodec::encode_vertex_buffer_level(
            out,
            cast_slice(vertices),
            vertices.len(),
            size_of::<T>(),
            2,
            version,
        )
    })
}

struct Fixture {
    json: Value,
    buffer: Vec<u8>,
}

impl Fixture {
    /// One node with one unindexed primitive, whose positions are accessor 0 in view 0.
    fn new(positions: &[[f64; 3]]) -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{}]}],
            "accessors": [],
            "bufferViews": [],
        });
        let mut fixture = Self { json, buffer: Vec::new() };
        fixture.attribute("POSITION", positions);
        fixture
    }

    fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.json[list].as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    fn view<T: Pod>(&mut self, data: &[T]) -> usize {
        let offset = self.buffer.len();
        self.buffer.extend(cast_slice::<_, u8>(data));
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        self.push(
            "bufferViews",
            json!({"buffer": 0, "byteOffset": offset, "byteLength": size_of_val(data)}),
        )
    }

    fn accessor<T: Pod, const N: usize>(&mut self, component: u32, data: &[[T; N]]) -> usize {
        let shape = match N {
            1 => "SCALAR".to_owned(),
            16 => "MAT4".to_owned(),
            _ => format!("VEC{N}"),
        };
        let view = self.view(data.as_flattened());
        let accessor = json!({
            "bufferView": view, "componentType": component, "type": shape, "count": data.len(),
        });
        self.push("accessors", accessor)
    }

    fn floats<const N: usize>(&mut self, data: &[[f64; N]]) -> usize {
        let data: Vec<_> = data.iter().map(|element| element.map(|x| x as f32)).collect();
        self.accessor(FLOAT, &data)
    }

    fn attribute<const N: usize>(&mut self, name: &str, data: &[[f64; N]]) {
        self.primitive()["attributes"][name] = self.floats(data).into();
    }

    fn json_with_buffer(&self, uri: Option<&str>) -> String {
        let mut json = self.json.clone();
        json["buffers"] = json!([{"byteLength": self.buffer.len()}]);
        if let Some(uri) = uri {
            json["buffers"][0]["uri"] = uri.into();
        }
        json.to_string()
    }

    fn gltf(&self) -> String {
        let data = BASE64_STANDARD.encode(&self.buffer);
        self.json_with_buffer(Some(&format!("data:application/gltf-buffer;base64,{data}")))
    }

    fn glb(&self) -> Vec<u8> {
        let mut json = self.json_with_buffer(None).into_bytes();
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |value: usize| (value as u32).to_le_bytes();
        let length = 28 + json.len() + self.buffer.len();
        let header = [*b"glTF", word(2), word(length), word(json.len()), *b"JSON"];
        let binary_header = [word(self.buffer.len()), *b"BIN\0"];
        [header.as_flattened(), &json, binary_header.as_flattened(), &self.buffer].concat()
    }

    fn load(&self) -> Result<Mesh> {
        load_bytes("model.glb", self.glb(), None)
    }
}
