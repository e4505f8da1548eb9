//! Typed, bounds-checked reading of accessors: interleaved, quantised or sparse.
//!
//! Elements are read one by one, as they are needed. Many small primitives often share one large
//! accessor, and decoding all of it for each would be quadratic.

use anyhow::{Context, Result, bail, ensure};

use super::buffers::Buffers;
use super::document::{self, lookup};
use super::extensions::check_attached;
use crate::messages::excerpt;

/// An accessor whose elements have `N` components.
pub struct Accessor<'a, const N: usize> {
    pub count: usize,
    index: usize,
    buffers: &'a Buffers<'a>,
    /// Without these, every element that is not overridden is zero.
    elements: Option<Elements<'a, N>>,
    /// The sorted indices that a sparse accessor overrides, and their values.
    overrides: Option<(Vec<u32>, Elements<'a, N>)>,
}

impl<'a, const N: usize> Accessor<'a, N> {
    pub fn open(buffers: &'a Buffers, index: usize) -> Result<Self> {
        let json = lookup(&buffers.document.accessors, "accessor", index)?;
        Self::describe(buffers, index, json).with_context(|| format!("accessor {index}"))
    }

    /// Opens an accessor that must match the count of another.
    pub fn open_with_count(buffers: &'a Buffers, index: usize, count: usize) -> Result<Self> {
        let accessor = Self::open(buffers, index)?;
        ensure!(
            accessor.count >= count,
            "accessor {index} has {} elements, where {count} are needed",
            accessor.count
        );
        Ok(accessor)
    }

    fn describe(buffers: &'a Buffers, index: usize, json: &document::Accessor) -> Result<Self> {
        check_attached(buffers.document, json.extensions.as_object())?;
        let shape = match N {
            1 => "SCALAR",
            2 => "VEC2",
            3 => "VEC3",
            4 => "VEC4",
            _ => "MAT4",
        };
        ensure!(
            json.shape == shape,
            "its type is {}, where `{shape}` is needed",
            excerpt(&json.shape)
        );
        let component = Component::new(json.component_type, json.normalized)?;
        let elements = json
            .buffer_view
            .map(|view| Elements::new(buffers, view, json.byte_offset, json.count, component));
        let overrides = json.sparse.as_ref().map(|sparse| {
            let values = &sparse.values;
            let values = Elements::new(
                buffers,
                values.buffer_view,
                values.byte_offset,
                sparse.count,
                component,
            )?;
            anyhow::Ok((sparse_indices(buffers, sparse, json.count)?, values))
        });
        Ok(Self {
            count: json.count,
            index,
            buffers,
            elements: elements.transpose()?,
            overrides: overrides.transpose().context("sparse")?,
        })
    }

    /// The element at `i`, which must be below `count`.
    pub fn get(&self, i: usize) -> Result<[f64; N]> {
        self.buffers.spend_reads(1)?;
        let overridden = self.overrides.as_ref().and_then(|(indices, values)| {
            indices.binary_search(&(i as u32)).ok().map(|slot| values.get(slot))
        });
        let value = overridden.or_else(|| Some(self.elements.as_ref()?.get(i))).unwrap_or([0.0; N]);
        ensure!(
            value.iter().all(|x| x.is_finite()),
            "accessor {}: element {i} holds NaN or infinity",
            self.index
        );
        Ok(value)
    }
}

/// Interprets a component as an index into a list of `count` items.
pub fn as_index(value: f64, count: usize) -> Result<usize> {
    let index = value as usize;
    ensure!(
        index as f64 == value && index < count,
        "index {value} is out of range for {count} elements"
    );
    Ok(index)
}

/// What takes an integer that is stored for this accessor to the number that it stands for.
pub fn normaliser(json: &document::Accessor) -> Result<impl Fn(f64) -> f64> {
    let component = Component::new(json.component_type, json.normalized)?;
    Ok(move |value| component.normalise(value))
}

fn sparse_indices(buffers: &Buffers, sparse: &document::Sparse, count: usize) -> Result<Vec<u32>> {
    let json = &sparse.indices;
    let component = Component::new(json.component_type, false)?;
    let elements =
        Elements::<1>::new(buffers, json.buffer_view, json.byte_offset, sparse.count, component)?;
    buffers.spend_reads(sparse.count)?;
    let indices = (0..sparse.count).map(|i| Ok(as_index(elements.get(i)[0], count)? as u32));
    let indices = indices.collect::<Result<Vec<_>>>()?;
    ensure!(indices.is_sorted(), "the indices are not in increasing order");
    Ok(indices)
}

/// A run of elements that is known to lie within its buffer view.
struct Elements<'a, const N: usize> {
    bytes: &'a [u8],
    stride: usize,
    component: Component,
}

impl<'a, const N: usize> Elements<'a, N> {
    fn new(
        buffers: &'a Buffers,
        view: usize,
        offset: usize,
        count: usize,
        component: Component,
    ) -> Result<Self> {
        let (bytes, stride) = buffers.view(view)?;
        let size = N * component.size;
        // Some exporters write a stride of 0 for packed data, as OpenGL does.
        let stride = stride.filter(|&stride| stride != 0).unwrap_or(size);
        ensure!(
            stride >= size,
            "buffer view {view} has a stride of {stride} for elements of {size} bytes"
        );
        let length =
            count.checked_sub(1).map_or(0, |last| last.saturating_mul(stride).saturating_add(size));
        let bytes = bytes.get(offset..offset.saturating_add(length)).with_context(|| {
            format!(
                "{count} elements at offset {offset} run past the end of buffer view {view}, \
                 which has {} bytes",
                bytes.len()
            )
        })?;
        Ok(Self { bytes, stride, component })
    }

    fn get(&self, i: usize) -> [f64; N] {
        let element = &self.bytes[i * self.stride..];
        std::array::from_fn(|k| self.component.read(&element[k * self.component.size..]))
    }
}

#[derive(Clone, Copy)]
struct Component {
    size: usize,
    decode: fn(&[u8]) -> f64,
    /// The integer that stands for one, if the component is normalised.
    one: Option<f64>,
}

impl Component {
    fn new(gl_type: u32, normalized: bool) -> Result<Self> {
        let (size, one, decode): (_, _, fn(&[u8]) -> f64) = match gl_type {
            5120 => (1, Some(i8::MAX.into()), |b| (b[0] as i8).into()),
            5121 => (1, Some(u8::MAX.into()), |b| b[0].into()),
            5122 => (2, Some(i16::MAX.into()), |b| i16::from_le_bytes([b[0], b[1]]).into()),
            5123 => (2, Some(u16::MAX.into()), |b| u16::from_le_bytes([b[0], b[1]]).into()),
            5125 => (4, None, |b| u32::from_le_bytes([b[0], b[1], b[2], b[3]]).into()),
            5126 => (4, None, |b| f32::from_le_bytes([b[0], b[1], b[2], b[3]]).into()),
            _ => bail!("{gl_type} is not a component type"),
        };
        Ok(Self { size, decode, one: one.filter(|_| normalized) })
    }

    fn read(self, bytes: &[u8]) -> f64 {
        self.normalise((self.decode)(bytes))
    }

    fn normalise(self, value: f64) -> f64 {
        self.one.map_or(value, |one| (value / one).max(-1.0))
    }
}
