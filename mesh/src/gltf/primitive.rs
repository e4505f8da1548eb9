//! Decodes a primitive's triangles and the vertices that they use.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec2, DVec3};

use super::accessor::{Accessor, as_index};
use super::buffers::Buffers;
use super::document::{Primitive, lookup};
use super::extensions::check_attached;
use super::geometry::DecodedPrimitive;
use super::uv::UvSource;
use super::vertices::{DracoPrimitive, Vertices};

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
    draco: Option<DracoPrimitive<'a>>,
}

impl<'a> TrianglePrimitive<'a> {
    /// `None` for points, lines and empty primitives.
    pub fn new(
        buffers: &'a Buffers,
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
        let document = buffers.document;
        check_attached(document, Some(&json.extensions.others))?;
        let Some(&positions) = json.attributes.get("POSITION") else {
            return Ok(None);
        };
        let draco = DracoPrimitive::of(json, buffers)?;
        let counted = |topology, triangle_count| {
            let primitive = Self { json, triangle_count, topology, positions, uvs, draco };
            Ok((triangle_count > 0).then_some(primitive))
        };
        if let Some(draco) = draco {
            ensure!(
                draco.json.attributes.contains_key("POSITION")
                    || lookup(&document.accessors, "accessor", positions)?.has_data(),
                "POSITION is in neither the Draco data nor a buffer view"
            );
            return counted(Topology::List, draco.mesh.triangle_count());
        }

        let index_source = json.indices.unwrap_or(positions);
        let index_count = lookup(&document.accessors, "accessor", index_source)?.count;
        for index in [positions, index_source] {
            let accessor = lookup(&document.accessors, "accessor", index)?;
            check_attached(document, accessor.extensions.as_object())
                .with_context(|| format!("accessor {index}"))?;
            ensure!(
                accessor.count == 0 || accessor.has_data(),
                "accessor {index} has no data: it needs a `bufferView`"
            );
        }
        let triangle_count = match topology {
            Topology::List if index_count.is_multiple_of(3) => index_count / 3,
            Topology::List => {
                bail!("accessor {index_source}: {index_count} corners do not make whole triangles")
            }
            Topology::Strip | Topology::Fan => index_count.saturating_sub(2),
        };
        counted(topology, triangle_count)
    }

    /// The geometry in the mesh's own space, morphed by `weights`, and the vertices it came from.
    pub fn read(
        &self,
        buffers: &'a Buffers,
        weights: &[f64],
    ) -> Result<(DecodedPrimitive, Vertices<'a>)> {
        let count = match self.draco {
            Some(draco) => draco.mesh.vertex_count(),
            None => Accessor::<3>::open(buffers, self.positions).context("POSITION")?.count,
        };
        let (triangles, used) = self.triangles(buffers, count)?;
        let vertices = Vertices { buffers, draco: self.draco, count, used };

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
        let (indices, used) = match (self.draco, self.json.indices) {
            (Some(draco), _) => renumber(draco.mesh.indices().map(|index| Ok(index as usize)))?,
            (None, Some(index)) => {
                let accessor = Accessor::<1>::open(buffers, index).context("indices")?;
                renumber((0..accessor.count).map(|i| {
                    as_index(accessor.get(i)?[0], vertex_count)
                        .with_context(|| format!("indices: accessor {index}, element {i}"))
                }))?
            }
            (None, None) => {
                let triangles = triangles.map(|corners| corners.map(|i| i as u32));
                return Ok((triangles.collect(), (0..vertex_count).collect()));
            }
        };
        Ok((triangles.map(|corners| corners.map(|i| indices[i])).collect(), used))
    }

    fn morphed<const N: usize>(
        &self,
        vertices: &Vertices,
        name: &str,
        accessor: usize,
        weights: &[f64],
    ) -> Result<Vec<[f64; N]>> {
        let mut values = vertices.attribute::<N>(name, accessor)?;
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

/// The indices with vertices numbered in order of first use, and the old number of each.
fn renumber(vertices: impl Iterator<Item = Result<usize>>) -> Result<(Vec<u32>, Vec<usize>)> {
    let mut used = Vec::new();
    let mut renumbered = HashMap::new();
    let mut indices = Vec::with_capacity(vertices.size_hint().0);
    for vertex in vertices {
        let vertex = vertex?;
        indices.push(*renumbered.entry(vertex).or_insert_with(|| {
            used.push(vertex);
            used.len() as u32 - 1
        }));
    }
    Ok((indices, used))
}
