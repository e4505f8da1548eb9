//! Builds a GLB file, or adds to one.

use anisonoise::Error;
use serde_json::{Value, json};

use super::document::as_u32;
use super::glb::MAGIC;
use super::prune;

const BYTE: u32 = 5120;
const UNSIGNED_BYTE: u32 = 5121;
const SHORT: u32 = 5122;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// A buffer view with this property has no bytes, and the property says why.
pub(super) const UNREADABLE: &str = "unreadable";

/// A document, and the one buffer that its views are in. Each method returns the index of what it
/// adds.
#[derive(Clone, Debug)]
pub struct GlbWriter {
    /// An object, whose lists are arrays of objects.
    pub json: Value,
    pub(super) bytes: Vec<u8>,
}

impl GlbWriter {
    /// `json` has no buffer views yet.
    pub fn new(json: Value) -> Self {
        Self { json, bytes: Vec::new() }
    }

    /// Adds to one of the document's lists.
    pub fn push(&mut self, list: &str, item: Value) -> usize {
        let mut items = match self.json[list].take() {
            Value::Array(items) => items,
            _ => Vec::new(),
        };
        let index = items.len();
        items.push(item);
        self.json[list] = items.into();
        index
    }

    /// Adds a buffer view.
    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len()});
        append(&mut self.bytes, bytes);
        self.push("bufferViews", view)
    }

    /// Adds an accessor of vectors.
    pub fn attribute<const N: usize>(&mut self, values: impl Iterator<Item = [f32; N]>) -> usize {
        let accessor = json!({"componentType": FLOAT, "type": format!("VEC{N}")});
        self.encode(accessor, N, &values.flatten().map(f64::from).collect::<Vec<_>>())
    }

    /// The same, with the bounds that glTF wants of positions.
    pub fn positions(&mut self, positions: impl Iterator<Item = [f32; 3]>) -> usize {
        let accessor = json!({"componentType": FLOAT, "type": "VEC3", "min": []});
        self.encode(accessor, 3, &positions.flatten().map(f64::from).collect::<Vec<_>>())
    }

    /// Adds an accessor of indices.
    pub fn triangles(&mut self, triangles: &[[u32; 3]]) -> usize {
        let indices = triangles.as_flattened();
        // The largest value of a type is reserved.
        let is_short = indices.iter().all(|&index| index < u16::MAX.into());
        let (component, size) = if is_short { (UNSIGNED_SHORT, 2) } else { (UNSIGNED_INT, 4) };
        let bytes = indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(size));
        let view = self.view(&bytes.collect::<Vec<_>>());
        self.json["bufferViews"][view]["target"] = json!(ELEMENT_ARRAY_BUFFER);
        let count = indices.len();
        let accessor = json!({"bufferView": view, "componentType": component, "type": "SCALAR", "count": count});
        self.push("accessors", accessor)
    }

    /// Adds a vertex attribute with the type and the name that `accessor` has. `stored` are its
    /// components as the file holds them, not normalised. It gets bounds if `accessor` has any.
    pub(super) fn encode(&mut self, mut accessor: Value, width: usize, stored: &[f64]) -> usize {
        let component = as_u32(&accessor["componentType"]).unwrap_or(FLOAT);
        let mut bytes = Vec::new();
        for element in stored.chunks(width) {
            for &value in element {
                match component {
                    BYTE | UNSIGNED_BYTE => bytes.push(value as i64 as u8),
                    SHORT | UNSIGNED_SHORT => bytes.extend((value as i64 as u16).to_le_bytes()),
                    UNSIGNED_INT => bytes.extend((value as u32).to_le_bytes()),
                    _ => bytes.extend((value as f32).to_le_bytes()),
                }
            }
            append(&mut bytes, &[]);
        }
        let (view, count) = (self.view(&bytes), stored.len() / width);
        self.json["bufferViews"][view]["target"] = json!(ARRAY_BUFFER);
        if ![FLOAT, UNSIGNED_INT].contains(&component) {
            self.json["bufferViews"][view]["byteStride"] = json!(bytes.len() / count.max(1));
        }

        if !(accessor["min"].is_null() && accessor["max"].is_null()) {
            for (name, pick) in [("min", f64::min as fn(_, _) -> _), ("max", f64::max)] {
                let bound = |axis| stored.iter().copied().skip(axis).step_by(width).reduce(pick);
                accessor[name] = (0..width).filter_map(bound).collect();
            }
        }
        if let Some(properties) = accessor.as_object_mut() {
            properties.retain(|name, _| name != "byteOffset" && name != "sparse");
        }
        (accessor["bufferView"], accessor["count"]) = (view.into(), count.into());
        self.push("accessors", accessor)
    }

    /// The file, without the data that nothing uses any more.
    pub fn finish(mut self) -> Result<Vec<u8>, Error> {
        const HEADERS: usize = 12 + 2 * 8;
        prune::prune(&mut self.json);
        let mut bytes = Vec::new();
        for view in self.json["bufferViews"].as_array_mut().into_iter().flatten() {
            if let Some(cause) = view[UNREADABLE].as_str() {
                return Err(Error::Data(format!("cannot keep the model whole: {cause}")));
            }
            let [offset, length] =
                ["byteOffset", "byteLength"].map(|name| view[name].as_u64().unwrap_or(0) as usize);
            view["byteOffset"] = bytes.len().into();
            append(&mut bytes, &self.bytes[offset..offset + length]);
        }
        self.json["buffers"] = json!([{"byteLength": bytes.len()}]);
        if !self.json["asset"].is_object() {
            self.json["asset"] = json!({});
        }
        self.json["asset"]["version"] = json!("2.0");
        self.json["asset"]["generator"] = json!(concat!("anisonoise ", env!("CARGO_PKG_VERSION")));

        let mut text = self.json.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let length = u32::try_from(HEADERS + text.len() + bytes.len())
            .map_err(|_| Error::Data("a GLB file holds at most 4 GiB; simplify the mesh".into()))?;
        let mut file = [*MAGIC, 2u32.to_le_bytes(), length.to_le_bytes()].concat();
        for (kind, chunk) in [(b"JSON", &text), (b"BIN\0", &bytes)] {
            file.extend([(chunk.len() as u32).to_le_bytes(), *kind].as_flattened());
            file.extend(chunk);
        }
        Ok(file)
    }
}

/// glTF wants views and vertices to start at multiples of four bytes.
pub(super) fn append(buffer: &mut Vec<u8>, bytes: &[u8]) {
    buffer.extend(bytes);
    buffer.resize(buffer.len().next_multiple_of(4), 0);
}

/// What a normalised accessor stores for 1, or 1 if it is not normalised.
pub(super) fn unit(accessor: &Value) -> f64 {
    match as_u32(&accessor["componentType"]).filter(|_| accessor["normalized"] == true) {
        Some(BYTE) => i8::MAX.into(),
        Some(UNSIGNED_BYTE) => u8::MAX.into(),
        Some(SHORT) => i16::MAX.into(),
        Some(UNSIGNED_SHORT) => u16::MAX.into(),
        _ => 1.0,
    }
}
