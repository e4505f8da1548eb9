//! Reads a primitive's attributes, from accessors or from its Draco stream.

use anyhow::{Context, Result, ensure};

use super::accessor::{Accessor, normaliser};
use super::buffers::Buffers;
use super::document::{DracoStream, Primitive, lookup};
use super::draco::{DracoMesh, DracoValues};
use super::extensions::DRACO;

/// A primitive's decoded stream, and the ids of the attributes in it.
#[derive(Clone, Copy)]
pub struct DracoPrimitive<'a> {
    pub json: &'a DracoStream,
    pub mesh: &'a DracoMesh,
}

impl<'a> DracoPrimitive<'a> {
    /// `None` if the primitive is not compressed, or has an uncompressed copy, which is exact.
    pub fn of(primitive: &'a Primitive, buffers: &'a Buffers) -> Result<Option<Self>> {
        let Some(json) = &primitive.extensions.draco else {
            return Ok(None);
        };
        let document = buffers.document;
        let has_data = |&index: &usize| document.accessors.get(index).is_some_and(|a| a.has_data());
        let is_required = document.extensions_required.iter().any(|name| name == DRACO);
        if !is_required && primitive.attributes.values().chain(&primitive.indices).all(has_data) {
            return Ok(None);
        }
        let view = json.buffer_view.with_context(|| format!("{DRACO} has no `bufferView`"))?;
        Ok(Some(Self { json, mesh: buffers.draco(view)? }))
    }
}

/// Those of a primitive's `count` vertices that its triangles use.
pub struct Vertices<'a> {
    pub buffers: &'a Buffers<'a>,
    pub draco: Option<DracoPrimitive<'a>>,
    pub count: usize,
    pub used: Vec<usize>,
}

impl Vertices<'_> {
    /// One of the primitive's own attributes, which Draco may hold in place of its accessor.
    pub fn attribute<const N: usize>(&self, name: &str, accessor: usize) -> Result<Vec<[f64; N]>> {
        let compressed = self.draco.and_then(|it| Some((it.mesh, *it.json.attributes.get(name)?)));
        match compressed {
            Some((mesh, id)) => self.decompressed(mesh, id, accessor),
            None => self.read(accessor),
        }
        .with_context(|| name.to_owned())
    }

    pub fn read<const N: usize>(&self, accessor: usize) -> Result<Vec<[f64; N]>> {
        let accessor = Accessor::open_with_count(self.buffers, accessor, self.count)?;
        self.used.iter().map(|&vertex| accessor.get(vertex)).collect()
    }

    fn decompressed<const N: usize>(
        &self,
        mesh: &DracoMesh,
        id: u32,
        accessor: usize,
    ) -> Result<Vec<[f64; N]>> {
        let json = lookup(&self.buffers.document.accessors, "accessor", accessor)?;
        ensure!(json.sparse.is_none(), "accessor {accessor} is both sparse and held by Draco");
        let normalise = normaliser(json).with_context(|| format!("accessor {accessor}"))?;
        self.buffers.spend_reads(self.count)?;
        let attribute = mesh.attribute(id)?;
        ensure!(
            attribute.components == N,
            "Draco attribute {id} has {} components, where {N} are needed",
            attribute.components
        );
        let component = |at: usize| match &attribute.values {
            DracoValues::Float(values) => values[at].into(),
            DracoValues::Unsigned(values) => normalise(values[at].into()),
            DracoValues::Signed(values) => normalise(values[at].into()),
        };
        let element = |&vertex: &usize| {
            let value: [f64; N] = std::array::from_fn(|k| component(N * vertex + k));
            ensure!(
                value.iter().all(|x| x.is_finite()),
                "Draco attribute {id}: element {vertex} holds NaN or infinity"
            );
            Ok(value)
        };
        self.used.iter().map(element).collect()
    }
}
