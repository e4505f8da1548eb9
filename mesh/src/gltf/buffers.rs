//! The bytes behind buffer views, loaded on first use: a buffer of images may well be missing.

use std::cell::{Cell, OnceCell};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::compression;
use super::document::{Buffer, Document, lookup};
use super::draco::DracoMesh;
use super::extensions::check_attached;
use super::uri::{self, Source};
use crate::file;
use crate::limits::{MAX_ACCESSOR_READS, MAX_BYTES, MAX_TRIANGLES};
use crate::messages::excerpt;

/// A document's binary data, and the account of what reading it has cost.
pub struct Buffers<'a> {
    pub document: &'a Document,
    folder: &'a Path,
    binary_chunk: Option<&'a [u8]>,
    buffers: Vec<OnceCell<Vec<u8>>>,
    decompressed_views: Vec<OnceCell<Vec<u8>>>,
    draco_views: Vec<OnceCell<Box<DracoMesh>>>,
    draco_triangles_left: Cell<usize>,
    bytes_left: Cell<u64>,
    reads_left: Cell<u64>,
}

impl<'a> Buffers<'a> {
    pub fn new(document: &'a Document, folder: &'a Path, binary_chunk: Option<&'a [u8]>) -> Self {
        Self {
            document,
            folder,
            binary_chunk,
            buffers: vec![OnceCell::new(); document.buffers.len()],
            decompressed_views: vec![OnceCell::new(); document.buffer_views.len()],
            draco_views: document.buffer_views.iter().map(|_| OnceCell::new()).collect(),
            draco_triangles_left: Cell::new(MAX_TRIANGLES),
            bytes_left: Cell::new(MAX_BYTES),
            reads_left: Cell::new(MAX_ACCESSOR_READS),
        }
    }

    /// A buffer view's bytes, and its stride if it gives one.
    pub fn view(&self, index: usize) -> Result<(&[u8], Option<usize>)> {
        let view = lookup(&self.document.buffer_views, "buffer view", index)?;
        check_attached(self.document, Some(&view.extensions.others))
            .with_context(|| format!("buffer view {index}"))?;
        let bytes = match &view.extensions.meshopt {
            None => self.range(view.buffer, view.byte_offset, view.byte_length),
            Some(packed) => cached(&self.decompressed_views[index], || {
                let bytes = self.range(packed.buffer, packed.byte_offset, packed.byte_length)?;
                self.spend_bytes(packed.count.saturating_mul(packed.byte_stride) as u64)?;
                compression::decompress(bytes, packed)
            })
            .map(Vec::as_slice),
        };
        Ok((bytes.with_context(|| format!("buffer view {index}"))?, view.byte_stride))
    }

    /// The Draco stream in a buffer view, decoded once however many primitives and nodes use it.
    pub fn draco(&self, index: usize) -> Result<&DracoMesh> {
        let (stream, _) = self.view(index)?;
        let mesh = cached(&self.draco_views[index], || {
            let triangles_left = self.draco_triangles_left.get();
            let mesh = DracoMesh::decode(stream, triangles_left, self.bytes_left.get())?;
            self.draco_triangles_left.set(triangles_left.saturating_sub(mesh.triangle_count()));
            self.spend_bytes(mesh.byte_count())?;
            Ok(Box::new(mesh))
        });
        Ok(mesh.with_context(|| format!("buffer view {index}"))?)
    }

    pub fn spend_reads(&self, count: usize) -> Result<()> {
        spend(&self.reads_left, count as u64).with_context(|| {
            format!(
                "the scene reads more accessor elements than the limit of {MAX_ACCESSOR_READS}; \
                 export it with its morph targets and skins applied"
            )
        })
    }

    pub fn spend_bytes(&self, count: u64) -> Result<()> {
        spend(&self.bytes_left, count).with_context(|| {
            format!(
                "the buffers are larger than the limit of {} GiB; simplify the mesh",
                MAX_BYTES >> 30
            )
        })
    }

    fn range(&self, index: usize, offset: usize, length: usize) -> Result<&[u8]> {
        let buffer = lookup(&self.document.buffers, "buffer", index)?;
        check_attached(self.document, buffer.extensions.as_object())
            .with_context(|| format!("buffer {index}"))?;
        let bytes = match self.binary_chunk {
            Some(chunk) if index == 0 && buffer.uri.is_none() => chunk,
            _ => cached(&self.buffers[index], || self.load(buffer))
                .with_context(|| format!("buffer {index}"))?,
        };
        bytes.get(offset..offset.saturating_add(length)).with_context(|| {
            format!(
                "{length} bytes at offset {offset} run past the end of buffer {index}, \
                 which has {}",
                bytes.len()
            )
        })
    }

    fn load(&self, buffer: &Buffer) -> Result<Vec<u8>> {
        let check_size = |size: u64| {
            ensure!(
                size >= buffer.byte_length,
                "the data is truncated: it has {size} of its {} bytes",
                buffer.byte_length
            );
            self.spend_bytes(buffer.byte_length)
        };
        let uri =
            buffer.uri.as_ref().context("it has no `uri`, and is not the binary chunk of a GLB")?;
        match uri::resolve(uri, self.folder)? {
            Source::Embedded(bytes) => check_size(bytes.len() as u64).map(|()| bytes),
            Source::File(path) => file::size(&path)
                .and_then(check_size)
                .and_then(|()| file::read(&path, buffer.byte_length))
                .with_context(|| {
                    format!("cannot read {}, which must be kept with the glTF", excerpt(uri))
                }),
        }
    }
}

fn spend(left: &Cell<u64>, amount: u64) -> Option<()> {
    left.get().checked_sub(amount).map(|rest| left.set(rest))
}

fn cached<T>(cell: &OnceCell<T>, load: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => load().map(|value| cell.get_or_init(|| value)),
    }
}
