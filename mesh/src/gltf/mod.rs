//! glTF 2.0 and GLB: the triangles of the default scene, in their default pose.

mod accessor;
mod buffers;
mod compression;
mod document;
mod draco;
mod edit;
mod extensions;
mod geometry;
mod glb;
mod links;
mod nodes;
mod primitive;
mod prune;
mod skin;
#[cfg(test)]
mod tests;
mod unpack;
mod uri;
mod uv;
mod vertices;
mod writer;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use glam::DAffine3;

use super::limits::MAX_TRIANGLES;
use super::soup::Soup;
use crate::messages::check_uv_set;
use buffers::Buffers;
use document::{Document, Node, lookup};
pub use edit::{Gltf, GltfEdit, Part};
pub use glb::MAGIC as GLB_MAGIC;
pub use links::linked_files;
use nodes::{Hierarchy, Instances};
use primitive::TrianglePrimitive;
use skin::Pose;
use uv::UvUse;
pub use writer::GlbWriter;

/// How to read a file.
#[derive(Clone, Copy)]
pub struct Request {
    pub uv_set: Option<u32>,
    /// Whether the rest of the glTF is wanted too.
    pub keeps_document: bool,
}

pub type Contents = (Soup, Option<Gltf>);

pub fn read_text(json: &str, folder: &Path, request: Request) -> Result<Contents> {
    read(json, None, folder, request)
}

pub fn read_binary(file: &[u8], folder: &Path, request: Request) -> Result<Contents> {
    let (json, binary_chunk) = glb::split(file)?;
    // The chunk should be padded with spaces, but some exporters use zeros.
    let json = anisonoise::decode_text(json);
    read(json.trim_end_matches('\0'), binary_chunk, folder, request)
}

fn read(
    json: &str,
    binary_chunk: Option<&[u8]>,
    folder: &Path,
    request: Request,
) -> Result<Contents> {
    let mut document = Document::parse(json)?;
    // A library of meshes has no scene to follow, so each is shown once.
    if document.nodes.is_empty() && document.scenes.is_empty() {
        let node = |mesh| Node { mesh: Some(mesh), ..Node::default() };
        document.nodes = (0..document.meshes.len()).map(node).collect();
    }

    let buffers = Buffers::new(&document, folder, binary_chunk);
    let hierarchy = Hierarchy::new(&document)?;
    let meshes = shown_meshes(&buffers, &hierarchy, request.uv_set)?;
    let drawn: Vec<_> = (hierarchy.shown.iter())
        .filter_map(|&node| Some((node, &meshes[&document.nodes[node].mesh?])))
        .filter(|(_, mesh)| mesh.triangle_count > 0)
        .collect();
    ensure!(
        !(drawn.is_empty() && hierarchy.hides_a_mesh),
        "there are no triangles to draw: KHR_node_visibility hides the scene's meshes"
    );

    let mut soup = Soup::default();
    soup.corners.try_reserve_exact(3 * count_triangles(&buffers, &drawn)?)?;
    let mut parts = request.keeps_document.then(Vec::new);
    for (node, mesh) in drawn {
        mesh.place(&buffers, node, &hierarchy.world, &mut soup, parts.as_mut())
            .with_context(|| format!("node {node}"))?;
    }
    let whole = |parts| Gltf::new(document::tree(json)?, &buffers, folder, parts);
    Ok((soup, parts.map(whole).transpose()?))
}

fn shown_meshes<'a>(
    buffers: &'a Buffers,
    hierarchy: &Hierarchy,
    uv_set: Option<u32>,
) -> Result<BTreeMap<usize, ShownMesh<'a>>> {
    let document = buffers.document;
    let materials: Vec<_> = document.materials.iter().map(UvUse::of).collect();
    let mut meshes = BTreeMap::new();
    for &node in &hierarchy.shown {
        if let Some(index) = document.nodes[node].mesh.filter(|index| !meshes.contains_key(index)) {
            let mesh = ShownMesh::new(buffers, index, &materials, uv_set);
            meshes.insert(index, mesh.with_context(|| format!("node {node}"))?);
        }
    }
    let surfaces = meshes.values().flat_map(|mesh| &mesh.surfaces);
    check_uv_set(uv_set, &surfaces.flat_map(|(_, surface)| uv::sets(surface.json)).collect())?;
    Ok(meshes)
}

fn count_triangles(buffers: &Buffers, drawn: &[(usize, &ShownMesh)]) -> Result<usize> {
    let mut total = 0_usize;
    for &(node, mesh) in drawn {
        let instances = Instances::of(&buffers.document.nodes[node], buffers)
            .with_context(|| format!("node {node}"))?;
        total = total.saturating_add(instances.count.saturating_mul(mesh.triangle_count));
        ensure!(
            total <= MAX_TRIANGLES,
            "node {node}: mesh {} brings the scene to {total} triangles, over the limit of \
             {MAX_TRIANGLES}; simplify it or use fewer instances",
            mesh.index
        );
    }
    Ok(total)
}

/// What can be known of a mesh without reading its accessors.
struct ShownMesh<'a> {
    index: usize,
    weights: &'a [f64],
    /// Each with its number among the mesh's primitives.
    surfaces: Vec<(usize, TrianglePrimitive<'a>)>,
    triangle_count: usize,
}

impl<'a> ShownMesh<'a> {
    fn new(
        buffers: &'a Buffers,
        index: usize,
        materials: &[UvUse],
        uv_set: Option<u32>,
    ) -> Result<Self> {
        let json = lookup(&buffers.document.meshes, "mesh", index)?;
        extensions::check_attached(buffers.document, json.extensions.as_object())
            .with_context(|| format!("mesh {index}"))?;
        let mut mesh =
            Self { index, weights: &json.weights, surfaces: Vec::new(), triangle_count: 0 };
        let untextured = UvUse::default();
        for (number, primitive) in json.primitives.iter().enumerate() {
            let material = primitive.material.and_then(|index| materials.get(index));
            let uvs = material.unwrap_or(&untextured).source(primitive, uv_set);
            let surface = TrianglePrimitive::new(buffers, primitive, uvs)
                .with_context(|| mesh.describe(number))?;
            if let Some(surface) = surface {
                mesh.triangle_count = mesh.triangle_count.saturating_add(surface.triangle_count);
                mesh.surfaces.push((number, surface));
            }
        }
        Ok(mesh)
    }

    /// Adds every instance of the mesh that a node draws, and says in `parts` where they went.
    fn place(
        &self,
        buffers: &'a Buffers,
        node: usize,
        world: &[DAffine3],
        soup: &mut Soup,
        mut parts: Option<&mut Vec<Part>>,
    ) -> Result<()> {
        let json = &buffers.document.nodes[node];
        let instances = Instances::of(json, buffers)?;
        if instances.count == 0 {
            return Ok(());
        }
        let weights = json.weights.as_deref().unwrap_or(self.weights);
        let pose = json
            .skin
            .map(|skin| Pose::new(buffers, skin, world).context("its skin"))
            .transpose()?;

        let mut place = |primitive: usize, surface: &TrianglePrimitive<'a>| {
            let (geometry, vertices) = surface.read(buffers, weights)?;
            let skinned = match &pose {
                Some(pose) => pose.blend(&surface.json.attributes, &vertices)?,
                None => Vec::new(),
            };
            // Joints take a vertex all the way to the world, in place of its node.
            let placed = |rigid, vertex| skinned.get(vertex).copied().flatten().unwrap_or(rigid);
            if let Some(parts) = &mut parts {
                let rigid: DAffine3 = world[node] * instances.transform(0)?;
                parts.push(Part {
                    node,
                    mesh: self.index,
                    primitive,
                    instances: instances.count,
                    first_triangle: soup.triangle_count(),
                    triangles: geometry.triangles.clone(),
                    vertices: vertices.used,
                    matrices: (0..skinned.len().max(1))
                        .map(|at| placed(rigid, at).matrix3)
                        .collect(),
                });
            }
            (0..instances.count).try_for_each(|instance| {
                let rigid = world[node] * instances.transform(instance)?;
                geometry.place(soup, |vertex| placed(rigid, vertex))
            })
        };
        self.surfaces.iter().try_for_each(|(number, surface)| {
            place(*number, surface).with_context(|| self.describe(*number))
        })
    }

    fn describe(&self, primitive: usize) -> String {
        format!("mesh {}, primitive {primitive}", self.index)
    }
}
