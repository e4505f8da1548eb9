//! A small glTF with one of everything that a bake must keep, and a reader to check it with.

use crate::common::Folder;
use serde_json::{Value, json};
use std::f32::consts::TAU;

/// How far its first animation has moved the whole arm along x, half a second in.
pub const STRIDE: f64 = 0.25;

#[derive(Default)]
struct Data {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Data {
    fn add(&mut self, bytes: &[u8], mut accessor: Value) -> usize {
        self.views
            .push(json!({"buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len()}));
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        accessor["bufferView"] = json!(self.accessors.len());
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    fn floats<const N: usize>(&mut self, values: &[[f32; N]]) -> usize {
        let bound = |pick: fn(f32, f32) -> f32| -> Vec<f32> {
            (0..N)
                .map(|axis| values.iter().map(|value| value[axis]).reduce(pick).unwrap())
                .collect()
        };
        let shape = match N {
            1 => "SCALAR".into(),
            16 => "MAT4".into(),
            _ => format!("VEC{N}"),
        };
        let accessor = json!({"componentType": 5126, "type": shape, "count": values.len(), "min": bound(f32::min), "max": bound(f32::max)});
        self.add(bytemuck::cast_slice(values.as_flattened()), accessor)
    }

    fn bytes(&mut self, values: &[[u8; 4]], normalized: bool) -> usize {
        let accessor = json!({"componentType": 5121, "type": "VEC4", "count": values.len(), "normalized": normalized});
        self.add(values.as_flattened(), accessor)
    }

    fn indices(&mut self, indices: &[u16]) -> usize {
        let accessor = json!({"componentType": 5123, "type": "SCALAR", "count": indices.len()});
        self.add(bytemuck::cast_slice(indices), accessor)
    }
}

/// Writes `puppet.gltf`, `puppet.bin` and `paint.png`.
///
/// `Arm` is a skinned tube of two materials, whose UVs overlap. The mesh `Gem` is a strip without
/// normals, which `Left gem` draws and `Right gem` mirrors. Both have a morph target.
pub fn write(folder: &Folder) {
    let mut data = Data::default();
    let grid: Vec<[f32; 2]> =
        (0..5 * 12).map(|at| [(at % 12) as f32 / 12.0, (at / 12) as f32 / 4.0]).collect();
    let around =
        |u: f32, radius: f32, y: f32| [radius * (TAU * u).sin(), y, radius * (TAU * u).cos()];
    fn each<T>(grid: &[[f32; 2]], value: impl Fn(f32, f32) -> T) -> Vec<T> {
        grid.iter().map(|&[u, v]| value(u, v)).collect()
    }
    let attributes = json!({
        "POSITION": data.floats(&each(&grid, |u, v| around(u, 0.4, 2.0 * v))),
        "NORMAL": data.floats(&each(&grid, |u, _| around(u, 1.0, 0.0))),
        "TEXCOORD_0": data.floats(&each(&grid, |u, v| [(2.0 * u - 1.0).abs(), v])),
        "TEXCOORD_1": data.floats(&each(&grid, |u, v| [0.5 * v, 0.25 * u])),
        "COLOR_0": data.bytes(&each(&grid, |u, _| [255, 200 + (50.0 * u) as u8, 255, 255]), true),
        "JOINTS_0": data.bytes(&each(&grid, |_, v| [0, u8::from(v > 0.0), 0, 0]), false),
        "WEIGHTS_0": data.floats(&each(&grid, |_, v| [1.0 - 0.5 * v, 0.5 * v, 0.0, 0.0])),
    });
    let swell = json!([{"POSITION": data.floats(&each(&grid, |u, v| around(u, 0.2 * v, 0.0)))}]);
    let mut band = |rows: std::ops::Range<u16>, material: usize| {
        let quad = |at: u16| {
            let next = at / 12 * 12 + (at + 1) % 12;
            [at, next, next + 12, at, next + 12, at + 12]
        };
        let indices: Vec<u16> = (12 * rows.start..12 * rows.end).flat_map(quad).collect();
        json!({"attributes": attributes, "targets": swell, "indices": data.indices(&indices), "material": material})
    };
    let arm = [band(0..2, 0), band(2..4, 1)];
    let gem = json!({
        "mode": 5,
        "attributes": {"POSITION": data.floats(&[[0.0, 0.0, 0.0], [0.5, 0.0, 0.2], [0.0, 0.5, 0.2], [0.5, 0.5, 0.0]])},
        "targets": [{"POSITION": data.floats(&[[0.0, 0.0, 0.4], [0.0; 3], [0.0; 3], [0.0; 3]])}],
        "material": 0,
    });

    let lowered = |y: f32| glam::Mat4::from_translation(-y * glam::Vec3::Y).to_cols_array();
    let times = data.floats(&[[0.0], [1.0]]);
    let mut animation =
        |name: &str, node: usize, path: &str, output: &dyn Fn(&mut Data) -> usize| {
            json!({
                "name": name,
                "samplers": [{"input": times, "output": output(&mut data)}],
                "channels": [{"sampler": 0, "target": {"node": node, "path": path}}],
            })
        };
    let animations = [
        animation("Walk", 1, "translation", &|data| {
            data.floats(&[[0.0; 3], [2.0 * STRIDE as f32, 0.0, 0.0]])
        }),
        animation("Bend", 2, "rotation", &|data| {
            data.floats(&[[0.0, 0.0, 0.0, 1.0], [0.0, 0.0, 0.6, 0.8]])
        }),
        animation("Swell", 0, "weights", &|data| data.floats(&[[0.0], [1.0]])),
    ];
    let skin = json!({"name": "Bones", "joints": [1, 2], "inverseBindMatrices": data.floats(&[lowered(0.0), lowered(1.0)])});
    let document = json!({
        "asset": {"version": "2.0", "copyright": "Nobody"},
        "extensionsUsed": ["KHR_lights_punctual", "KHR_materials_clearcoat"],
        "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point"}]}},
        "scene": 0,
        "scenes": [{"name": "Stage", "nodes": [0, 1, 3]}],
        "nodes": [
            {"name": "Arm", "mesh": 0, "skin": 0, "extras": {"health": 3, "owner": null}},
            {"name": "Shoulder", "children": [2]},
            {"name": "Elbow", "translation": [0, 1, 0], "extensions": {"KHR_lights_punctual": {"light": 0}}},
            {"name": "Gems", "children": [4, 5], "translation": [0, 4, 0]},
            {"name": "Left gem", "mesh": 1, "translation": [-1, 0, 0]},
            {"name": "Right gem", "mesh": 1, "translation": [1, 0, 0], "scale": [-1, 1, 1]},
        ],
        "meshes": [{"name": "Tube", "primitives": arm, "weights": [0]}, {"name": "Gem", "primitives": [gem]}],
        "skins": [skin],
        "animations": animations,
        "materials": [
            {"name": "Skin", "doubleSided": true, "extensions": {"KHR_materials_clearcoat": {"clearcoatFactor": 0.5}}},
            {
                "name": "Sleeve",
                "alphaMode": "MASK",
                "alphaCutoff": 0.25,
                "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}},
                "occlusionTexture": {"index": 1},
            },
        ],
        "textures": [{"source": 0}, {"source": 1}],
        "images": [{"name": "Cloth", "uri": "paint.png"}, {"name": "Shadow", "uri": "paint.png"}],
        "buffers": [{"uri": "puppet.bin", "byteLength": data.bytes.len()}],
        "bufferViews": data.views,
        "accessors": data.accessors,
    });
    folder.write("puppet.gltf", document.to_string());
    folder.write("puppet.bin", data.bytes);
    image::RgbImage::from_pixel(4, 4, [200, 40, 40].into()).save(folder.path("paint.png")).unwrap();
}

/// A glTF with one buffer.
pub struct Opened {
    pub json: Value,
    bytes: Vec<u8>,
}

impl Opened {
    pub fn puppet(folder: &Folder) -> Self {
        let json = serde_json::from_slice(&folder.read("puppet.gltf")).unwrap();
        Self { json, bytes: folder.read("puppet.bin") }
    }

    pub fn glb(folder: &Folder, name: &str) -> Self {
        let (file, json) = (folder.read(name), crate::document(folder, name));
        let length = number(&json["buffers"][0]["byteLength"]);
        Self { bytes: file[file.len() - length..].to_vec(), json }
    }

    pub fn view(&self, view: &Value) -> &[u8] {
        let view = &self.json["bufferViews"][number(view)];
        &self.bytes[number(&view["byteOffset"])..][..number(&view["byteLength"])]
    }

    /// Each element's bytes. They must be packed.
    pub fn elements(&self, accessor: &Value) -> Vec<&[u8]> {
        let accessor = &self.json["accessors"][number(accessor)];
        let bytes = self.view(&accessor["bufferView"]);
        bytes.chunks(bytes.len() / number(&accessor["count"])).collect()
    }

    /// An accessor's element at each of a primitive's corners.
    pub fn at_corners(&self, primitive: &Value, accessor: &Value) -> Vec<&[u8]> {
        let elements = self.elements(accessor);
        let index = |bytes: &[u8]| usize::from(u16::from_le_bytes(bytes.try_into().unwrap()));
        let indices = match &primitive["indices"] {
            Value::Null => vec![0, 1, 2, 1, 3, 2],
            indices => self.elements(indices).into_iter().map(index).collect(),
        };
        indices.into_iter().map(|index| elements[index]).collect()
    }

    /// The image behind one of a material's texture slots.
    pub fn image(&self, slot: &Value) -> &Value {
        &self.json["images"][number(&self.json["textures"][number(&slot["index"])]["source"])]
    }

    /// The material of a node's primitive.
    pub fn material(&self, node: usize, primitive: usize) -> &Value {
        let mesh = &self.json["meshes"][number(&self.json["nodes"][node]["mesh"])];
        &self.json["materials"][number(&mesh["primitives"][primitive]["material"])]
    }
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_else(|| panic!("{value} is no number")) as usize
}
