//! Builds a GLB file.

use anisonoise::Error;
use serde_json::{Value, json};

use super::glb::MAGIC;

const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The binary chunk, and the JSON that describes it. Each method returns the index of what it adds.
#[derive(Default)]
pub struct GlbWriter {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl GlbWriter {
    /// Adds a buffer view.
    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let offset = self.bytes.len();
        self.views.push(json!({"buffer": 0, "byteOffset": offset, "byteLength": bytes.len()}));
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.views.len() - 1
    }

    /// Adds an accessor of vectors.
    pub fn attribute<const N: usize>(&mut self, values: impl Iterator<Item = [f32; N]>) -> usize {
        self.accessor(values.flatten().map(f32::to_bits), N, FLOAT, ARRAY_BUFFER)
    }

    /// The same, with the bounds that glTF wants of positions.
    pub fn positions(&mut self, positions: impl Iterator<Item = [f32; 3]> + Clone) -> usize {
        let accessor = self.attribute(positions.clone());
        for (name, pick) in [("min", f32::min as fn(_, _) -> _), ("max", f32::max)] {
            let bound =
                positions.clone().reduce(|a, b| [0, 1, 2].map(|axis| pick(a[axis], b[axis])));
            self.accessors[accessor][name] = json!(bound.unwrap_or_default());
        }
        accessor
    }

    /// Adds an accessor of indices.
    pub fn triangles(&mut self, triangles: &[[u32; 3]]) -> usize {
        self.accessor(
            triangles.as_flattened().iter().copied(),
            1,
            UNSIGNED_INT,
            ELEMENT_ARRAY_BUFFER,
        )
    }

    fn accessor(
        &mut self,
        words: impl Iterator<Item = u32>,
        width: usize,
        component: u32,
        target: u32,
    ) -> usize {
        let bytes: Vec<u8> = words.flat_map(u32::to_le_bytes).collect();
        let view = self.view(&bytes);
        self.views[view]["target"] = json!(target);
        let (kind, count) =
            (["SCALAR", "VEC2", "VEC3", "VEC4"][width - 1], bytes.len() / (4 * width));
        self.accessors.push(
            json!({"bufferView": view, "componentType": component, "type": kind, "count": count}),
        );
        self.accessors.len() - 1
    }

    /// The file. It adds the accessors, the views and the buffer to `document`.
    pub fn finish(self, mut document: Value) -> Result<Vec<u8>, Error> {
        const HEADERS: usize = 12 + 2 * 8;
        document["accessors"] = self.accessors.into();
        document["bufferViews"] = self.views.into();
        document["buffers"] = json!([{"byteLength": self.bytes.len()}]);
        let mut text = document.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let length = u32::try_from(HEADERS + text.len() + self.bytes.len())
            .map_err(|_| Error::Data("a GLB file holds at most 4 GiB; simplify the mesh".into()))?;

        let mut file = [*MAGIC, 2u32.to_le_bytes(), length.to_le_bytes()].concat();
        for (kind, chunk) in [(b"JSON", &text), (b"BIN\0", &self.bytes)] {
            file.extend([(chunk.len() as u32).to_le_bytes(), *kind].as_flattened());
            file.extend(chunk);
        }
        Ok(file)
    }
}
