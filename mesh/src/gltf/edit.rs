//! A whole glTF, kept beside its mesh so that `anisonoise-bake` can change it and write it back.

use std::path::Path;

use anisonoise::Error;
use anyhow::Result;
use glam::DMat3;
use serde::Deserialize;
use serde_json::Value;

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::document::Document;
use super::unpack::{compression, unpack};
use super::writer::{GlbWriter, unit};
use crate::messages::excerpt;

/// One primitive, as one node draws it.
#[derive(Clone, Debug)]
pub struct Part {
    /// The index of the node.
    pub node: usize,
    /// The index of its mesh.
    pub mesh: usize,
    /// The primitive's place in the mesh.
    pub primitive: usize,
    /// How many copies the node draws. The rest is about the first.
    pub instances: usize,
    /// Where its triangles start in the file's [`Mesh`](crate::Mesh).
    pub first_triangle: usize,
    /// Places in `vertices`, wound as the file has them.
    pub triangles: Vec<[u32; 3]>,
    /// The elements of the primitive's accessors that the triangles use.
    pub vertices: Vec<usize>,
    /// For each vertex if it is skinned, or else one for all.
    pub(super) matrices: Vec<DMat3>,
}

impl Part {
    /// What takes a direction at a vertex from the mesh's own space to the scene's.
    pub fn to_scene(&self, vertex: usize) -> DMat3 {
        *self.matrices.get(vertex).unwrap_or(&self.matrices[0])
    }

    /// If so, its last two corners have changed places in the file's [`Mesh`](crate::Mesh).
    pub fn is_mirrored(&self, triangle: usize) -> bool {
        self.to_scene(self.triangles[triangle][0] as usize).determinant() < 0.0
    }
}

/// A document with all its data, uncompressed.
pub struct Gltf {
    contents: GlbWriter,
    document: Document,
    parts: Vec<Part>,
    compression: Option<&'static str>,
}

impl Gltf {
    pub(super) fn new(
        json: Value,
        buffers: &Buffers,
        folder: &Path,
        parts: Vec<Part>,
    ) -> Result<Self> {
        let compression = compression(&json);
        let contents = unpack(json, buffers, folder)?;
        Ok(Self { document: Document::deserialize(&contents.json)?, contents, parts, compression })
    }

    /// An object, whose lists are arrays of objects.
    pub fn json(&self) -> &Value {
        &self.contents.json
    }

    /// What the default scene shows, in the order of the file's [`Mesh`](crate::Mesh).
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// A copy to change.
    pub fn edit(&self) -> GltfEdit<'_> {
        let buffers = Buffers::new(&self.document, Path::new(""), Some(&self.contents.bytes));
        GltfEdit { writer: self.contents.clone(), original: self, buffers }
    }
}

/// A changed copy of a [`Gltf`], which can still read the original's accessors.
pub struct GltfEdit<'a> {
    /// The copy.
    pub writer: GlbWriter,
    original: &'a Gltf,
    buffers: Buffers<'a>,
}

impl GltfEdit<'_> {
    /// Some elements of an accessor, normalised if it says so.
    pub fn read<const N: usize>(
        &self,
        accessor: usize,
        elements: &[usize],
    ) -> Result<Vec<[f64; N]>, Error> {
        let count = elements.iter().max().map_or(0, |last| last + 1);
        Accessor::open_with_count(&self.buffers, accessor, count)
            .and_then(|accessor| elements.iter().map(|&element| accessor.get(element)).collect())
            .map_err(|error| Error::Data(format!("cannot keep the model whole: {error:#}")))
    }

    /// Adds an accessor that is like another, but has just these of its elements.
    pub fn copy(&mut self, accessor: usize, elements: &[usize]) -> Result<usize, Error> {
        let json = &self.original.json()["accessors"][accessor];
        let (width, mut values) = match json["type"].as_str() {
            Some("SCALAR") => (1, self.read::<1>(accessor, elements)?.into_flattened()),
            Some("VEC2") => (2, self.read::<2>(accessor, elements)?.into_flattened()),
            Some("VEC3") => (3, self.read::<3>(accessor, elements)?.into_flattened()),
            Some("MAT4") => (16, self.read::<16>(accessor, elements)?.into_flattened()),
            _ => (4, self.read::<4>(accessor, elements)?.into_flattened()),
        };
        let unit = unit(json);
        if unit != 1.0 {
            values.iter_mut().for_each(|value| *value = (*value * unit).round());
        }
        Ok(self.writer.encode(json.clone(), width, &values))
    }

    /// The GLB file. What it could not keep is added to `notes`.
    pub fn finish(mut self, notes: &mut Vec<String>) -> Result<Vec<u8>, Error> {
        if let Some(extension) = self.original.compression {
            notes.push(format!("{extension} is not kept: the new file is not compressed"));
        }
        super::prune::prune(&mut self.writer.json);
        for image in self.writer.json["images"].as_array().into_iter().flatten() {
            notes.extend(image["uri"].as_str().map(|uri| {
                format!(
                    "the image {} could not be read, so the new file only links to it",
                    excerpt(uri)
                )
            }));
        }
        self.writer.finish()
    }
}
