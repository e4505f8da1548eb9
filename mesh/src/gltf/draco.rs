//! Decodes a Draco stream, as `KHR_draco_mesh_compression` holds one for each primitive.

use anyhow::{Context, Result, anyhow, bail};
use draco_core::{
    DataType, DecodeLimits, DecoderBuffer, ErrorKind, MeshDecoder, PointAttribute, PointIndex,
};

use crate::limits::{MAX_BYTES, MAX_TRIANGLES, MAX_VERTICES};
use crate::messages::excerpt;

/// Its counts are the true ones. Encoders split vertices and drop empty triangles, and many leave
/// the glTF's accessors with the counts from before.
pub struct DracoMesh(draco_core::Mesh);

/// One attribute: `components` values for each vertex in turn.
pub struct DracoAttribute {
    pub components: usize,
    pub values: DracoValues,
}

/// Integers are as stored. It is the glTF accessor that says whether they are normalised.
pub enum DracoValues {
    Float(Vec<f32>),
    Unsigned(Vec<u32>),
    Signed(Vec<i32>),
}

impl DracoMesh {
    /// Refuses a stream with more triangles, or more bytes of attributes, before allocating them.
    pub fn decode(stream: &[u8], max_triangles: usize, max_bytes: u64) -> Result<Self> {
        let limits = DecodeLimits::default()
            .with_max_faces(max_triangles as u64)
            .with_max_decoded_bytes(max_bytes);
        let mut mesh = draco_core::Mesh::new();
        let mut stream = DecoderBuffer::new(stream).with_limits(limits);
        MeshDecoder::new().decode(&mut stream, &mut mesh).map_err(|error| match error.kind() {
            ErrorKind::LimitExceeded => anyhow!(
                "the Draco data takes the file over the limit of {MAX_TRIANGLES} triangles or {} \
                 GiB; simplify the mesh",
                MAX_BYTES >> 30
            ),
            _ => anyhow!(
                "the Draco data is corrupt, or not a mesh of bitstream 2.2: {}",
                excerpt(error.message())
            ),
        })?;

        let mesh = Self(mesh);
        let count = mesh.vertex_count();
        if count > MAX_VERTICES {
            bail!("the Draco data has {count} vertices, over the limit of {MAX_VERTICES}");
        }
        if let Some(index) = mesh.indices().find(|&index| index as usize >= count) {
            bail!("the Draco data is corrupt: index {index} is out of range for {count} vertices");
        }
        Ok(mesh)
    }

    pub fn vertex_count(&self) -> usize {
        self.0.num_points()
    }

    pub fn triangle_count(&self) -> usize {
        self.0.num_faces()
    }

    /// Three to a triangle, whatever the primitive's mode. Each is below the count of vertices.
    pub fn indices(&self) -> impl Iterator<Item = u32> {
        self.0.faces().iter().flatten().map(|point| point.0)
    }

    /// The size of all the attributes, with a value for every vertex.
    pub fn byte_count(&self) -> u64 {
        let sizes = (0..self.0.num_attributes()).map(|id| element_size(self.0.attribute(id)));
        sizes.sum::<usize>() as u64 * self.vertex_count() as u64
    }

    /// The attribute with one of the ids that the extension's `attributes` gives.
    pub fn attribute(&self, unique_id: u32) -> Result<DracoAttribute> {
        let attribute = (self.0.attribute_by_unique_id(unique_id))
            .with_context(|| format!("the Draco data has no attribute {unique_id}"))?;
        use DracoValues::{Float, Signed, Unsigned};
        let values = match attribute.data_type() {
            DataType::Float32 => Float(self.values(attribute, f32::from_le_bytes)?),
            DataType::Uint8 => Unsigned(self.values(attribute, u8::from_le_bytes)?),
            DataType::Uint16 => Unsigned(self.values(attribute, u16::from_le_bytes)?),
            DataType::Uint32 => Unsigned(self.values(attribute, u32::from_le_bytes)?),
            DataType::Int8 => Signed(self.values(attribute, i8::from_le_bytes)?),
            DataType::Int16 => Signed(self.values(attribute, i16::from_le_bytes)?),
            DataType::Int32 => Signed(self.values(attribute, i32::from_le_bytes)?),
            other => bail!("Draco attribute {unique_id} is {other:?}, which glTF does not have"),
        };
        Ok(DracoAttribute { components: attribute.num_components().into(), values })
    }

    /// Draco's own `read_f32s` will not do: it rounds large integers, and gives zeros for values
    /// that are missing.
    fn values<const SIZE: usize, Stored, Wide: From<Stored>>(
        &self,
        attribute: &PointAttribute,
        from_bytes: fn([u8; SIZE]) -> Stored,
    ) -> Result<Vec<Wide>> {
        let (data, stride) = (attribute.buffer().data(), attribute.byte_stride() as usize);
        let mut values = Vec::new();
        for vertex in 0..self.vertex_count() {
            let entry = attribute.mapped_index(PointIndex(vertex as u32)).0 as usize;
            let element = (data.get(entry.saturating_mul(stride)..))
                .and_then(|rest| rest.get(..element_size(attribute)))
                .with_context(|| {
                    format!("the Draco data is corrupt: vertex {vertex} has no value")
                })?;
            values.extend(element.as_chunks().0.iter().map(|&bytes| Wide::from(from_bytes(bytes))));
        }
        Ok(values)
    }
}

fn element_size(attribute: &PointAttribute) -> usize {
    usize::from(attribute.num_components()) * attribute.data_type().byte_length()
}
