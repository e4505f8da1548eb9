//! Decodes a primitive's triangles and the vertices that they use.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec2, DVec3};

use super::accessor::{Accessor, as_index};
use super::buffers::Buffers;
use super::document::{Document, Primitive, lookup};
use super::extensions::{DRACO, draco_refusal};
use super::geometry::DecodedPrimitive;
use super::uv::UvSource;

#[derive(Clone, Copy)]
enum Topology {
    List,
    Strip,
    Fan,
}

impl Topology {
    /// Where a triangle's corners are in the index list.
    fn corners(self, i: usize) -> [usize; 3] {
        match self {
            Self::List => [3 * i, 3 * i + 1, 3 * i + 2],
            Self::Strip => [i, i + 1 + i % 2, i + 2 - i % 2],
            Self::Fan => [i + 1, i + 2, 0],
        }
    }
}

/// A primitive that has triangles, counted but not yet read.
pub struct TrianglePrimitive<'a> {
    pub json: &'a Primitive,
    pub triangle_count: usize,
    topology: Topology,
    positions: usize,
    uvs: Option<UvSource>,
}

impl<'a> TrianglePrimitive<'a> {
    /// `None` for points, lines and empty primitives.
    pub fn new(
        document: &Document,
        json: &'a Primitive,
        uvs: Option<UvSource>,
    ) -> Result<Option<Self>> {
        let topology = match json.mode {
            Some(0..=3) => return Ok(None),
            Some(4) | None => Topology::List,
            Some(5) => Topology::Strip,
            Some(6) => Topology::Fan,
            Some(mode) => bail!("{mode} is not a primitive mode"),
        };
        let Some(&positions) = json.attributes.get("POSITION") else {
            return Ok(None);
        };

        let index_source = json.indices.unwrap_or(positions);
        let index_count = lookup(&document.accessors, "accessor", index_source)?.count;
        for index in [positions, index_source] {
            let accessor = lookup(&document.accessors, "accessor", index)?;
            if accessor.count > 0 && accessor.buffer_view.is_none() && accessor.sparse.is_none() {
                ensure!(!json.extensions.contains_key(DRACO), draco_refusal());
                bail!("accessor {index} has no data: it needs a `bufferView`");
            }
        }
        let triangle_count = match topology {
            Topology::List if index_count.is_multiple_of(3) => index_count / 3,
            Topology::List => {
                bail!("accessor {index_source}: {index_count} corners do not make whole triangles")
            }
            Topology::Strip | Topology::Fan => index_count.saturating_sub(2),
        };
        Ok((triangle_count > 0).then_some(Self { json, triangle_count, topology, positions, uvs }))
    }

    /// The geometry in the mesh's own space, morphed by `weights`, and the vertices it came from.
    pub fn read(
        &self,
        buffers: &'a Buffers,
        weights: &[f64],
    ) -> Result<(DecodedPrimitive, Vertices<'a>)> {
        let count = Accessor::<3>::open(buffers, self.positions).context("POSITION")?.count;
        let (triangles, used) = self.triangles(buffers, count)?;
        let vertices = Vertices { buffers, count, used };

        let positions = self.morphed(&vertices, "POSITION", self.positions, weights)?;
        let normals = match self.json.attributes.get("NORMAL") {
            Some(&accessor) => self.morphed(&vertices, "NORMAL", accessor, weights)?,
            None => Vec::new(),
        };
        let uvs = match &self.uvs {
            Some(source) => {
                let uvs = self.morphed(&vertices, &source.attribute, source.accessor, weights)?;
                let transformed =
                    |uv| source.transform.transform_point2(DVec2::from(uv)).as_vec2().to_array();
                uvs.into_iter().map(transformed).collect()
            }
            None => Vec::new(),
        };
        ensure!(
            uvs.as_flattened().iter().all(|x: &f32| x.is_finite()),
            "the texture transform makes a UV too large for a 32-bit float"
        );
        let geometry = DecodedPrimitive {
            positions: positions.into_iter().map(DVec3::from).collect(),
            normals: normals.into_iter().map(DVec3::from).collect(),
            uvs,
            triangles,
        };
        Ok((geometry, vertices))
    }

    /// The triangles, renumbered over the vertices that they use, and those vertices.
    fn triangles(
        &self,
        buffers: &Buffers,
        vertex_count: usize,
    ) -> Result<(Vec<[u32; 3]>, Vec<usize>)> {
        let triangles = (0..self.triangle_count).map(|i| self.topology.corners(i));
        let Some(index) = self.json.indices else {
            let triangles = triangles.map(|corners| corners.map(|i| i as u32));
            return Ok((triangles.collect(), (0..vertex_count).collect()));
        };

        let accessor = Accessor::<1>::open(buffers, index).context("indices")?;
        let mut used = Vec::new();
        let mut renumbered = HashMap::new();
        let mut indices = Vec::with_capacity(accessor.count);
        for i in 0..accessor.count {
            let vertex = as_index(accessor.get(i)?[0], vertex_count)
                .with_context(|| format!("indices: accessor {index}, element {i}"))?;
            indices.push(*renumbered.entry(vertex).or_insert_with(|| {
                used.push(vertex);
                used.len() as u32 - 1
            }));
        }
        Ok((triangles.map(|corners| corners.map(|i| indices[i])).collect(), used))
    }

    fn morphed<const N: usize>(
        &self,
        vertices: &Vertices,
        name: &str,
        accessor: usize,
        weights: &[f64],
    ) -> Result<Vec<[f64; N]>> {
        let mut values = vertices.read::<N>(accessor).with_context(|| name.to_owned())?;
        vertices.buffers.spend_reads(self.json.targets.len())?;
        for (number, (target, &weight)) in self.json.targets.iter().zip(weights).enumerate() {
            let Some(&accessor) = target.get(name).filter(|_| weight != 0.0) else {
                continue;
            };
            let offsets = vertices
                .read::<N>(accessor)
                .with_context(|| format!("{name} of morph target {number}"))?;
            for (value, offset) in values.as_flattened_mut().iter_mut().zip(offsets.as_flattened())
            {
                *value += weight * offset;
            }
        }
        Ok(values)
    }
}

/// Those of a primitive's `count` vertices that its triangles use.
pub struct Vertices<'a> {
    buffers: &'a Buffers<'a>,
    count: usize,
    used: Vec<usize>,
}

impl Vertices<'_> {
    pub fn read<const N: usize>(&self, accessor: usize) -> Result<Vec<[f64; N]>> {
        let accessor = Accessor::open_with_count(self.buffers, accessor, self.count)?;
        self.used.iter().map(|&vertex| accessor.get(vertex)).collect()
    }
}
