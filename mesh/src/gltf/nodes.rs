//! The node hierarchy: which nodes the default scene shows, and where they and their instances are.

use anyhow::{Context, Result, bail, ensure};
use glam::{DAffine3, DMat4, DQuat, DVec4};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::document::{Document, Instancing, Node, lookup};

pub struct Hierarchy {
    /// For every node, since a skin's joints need not be in the scene.
    pub world: Vec<DAffine3>,
    /// The visible nodes of the default scene, each once.
    pub shown: Vec<usize>,
    pub hides_a_mesh: bool,
}

impl Hierarchy {
    pub fn new(document: &Document) -> Result<Self> {
        let nodes = &document.nodes;
        let parents = parents(nodes)?;
        let roots: Vec<_> = (0..nodes.len()).filter(|&node| parents[node].is_none()).collect();

        let mut world = vec![None; nodes.len()];
        let mut is_visible = vec![true; nodes.len()];
        for node in descend(nodes, &roots) {
            let local = local_transform(&nodes[node]).with_context(|| format!("node {node}"))?;
            let parent = parents[node].and_then(|parent| world[parent]);
            world[node] = Some(parent.unwrap_or(DAffine3::IDENTITY) * local);
            let visibility = nodes[node].extensions.visibility.as_ref();
            is_visible[node] = visibility.and_then(|it| it.visible).unwrap_or(true)
                && parents[node].is_none_or(|parent| is_visible[parent]);
        }
        if let Some(unreached) = world.iter().position(Option::is_none) {
            // No root lies above this node, so climbing for long enough ends inside the cycle.
            let node = (0..nodes.len()).fold(unreached, |node, _| parents[node].unwrap_or(node));
            bail!("node {node} is its own ancestor; nodes must not form a cycle");
        }

        let shown = match document.scene {
            None if document.scenes.is_empty() => &roots,
            scene => &lookup(&document.scenes, "scene", scene.unwrap_or(0))?.nodes,
        };
        for &node in shown {
            lookup(nodes, "node", node).context("the default scene")?;
        }
        let (shown, hidden): (Vec<_>, Vec<_>) =
            descend(nodes, shown).into_iter().partition(|&node| is_visible[node]);
        let hides_a_mesh = hidden.iter().any(|&node| nodes[node].mesh.is_some());
        Ok(Self { world: world.into_iter().flatten().collect(), shown, hides_a_mesh })
    }
}

/// Holding glTF to its rule of one parent a node is what keeps instancing from being exponential.
fn parents(nodes: &[Node]) -> Result<Vec<Option<usize>>> {
    let mut parents = vec![None; nodes.len()];
    for (parent, node) in nodes.iter().enumerate() {
        for &child in &node.children {
            lookup(nodes, "node", child).with_context(|| format!("children of node {parent}"))?;
            if let Some(other) = parents[child].replace(parent) {
                bail!(
                    "node {child} is a child of node {other} and again of node {parent}; nodes \
                     must form trees, with no cycle or shared child: to repeat a mesh, refer to \
                     it from several nodes"
                );
            }
        }
    }
    Ok(parents)
}

/// Depth first, parents before children; with its own stack, as a chain can be very long.
fn descend(nodes: &[Node], roots: &[usize]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; nodes.len()];
    let mut stack: Vec<_> = roots.iter().rev().copied().collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            order.push(node);
            stack.extend(nodes[node].children.iter().rev());
        }
    }
    order
}

fn local_transform(node: &Node) -> Result<DAffine3> {
    match &node.matrix {
        Some(matrix) => Ok(affine(matrix)),
        None => compose(node.translation, node.rotation, node.scale),
    }
}

pub fn affine(columns: &[f64; 16]) -> DAffine3 {
    DAffine3::from_mat4(DMat4::from_cols_array(columns))
}

fn compose(
    translation: Option<[f64; 3]>,
    rotation: Option<[f64; 4]>,
    scale: Option<[f64; 3]>,
) -> Result<DAffine3> {
    // A rounded or quantised quaternion is not quite unit, and would shear the mesh.
    let rotation = rotation.map_or(Some(DVec4::W), |q| DVec4::from(q).try_normalize());
    Ok(DAffine3::from_scale_rotation_translation(
        scale.unwrap_or([1.0; 3]).into(),
        DQuat::from_vec4(rotation.context("the rotation is not a unit quaternion")?),
        translation.unwrap_or_default().into(),
    ))
}

/// The copies of a node's mesh: those of `EXT_mesh_gpu_instancing`, or else just one.
pub struct Instances<'a> {
    pub count: usize,
    translations: Option<Accessor<'a, 3>>,
    rotations: Option<Accessor<'a, 4>>,
    scales: Option<Accessor<'a, 3>>,
}

impl<'a> Instances<'a> {
    pub fn of(node: &Node, buffers: &'a Buffers) -> Result<Self> {
        let instancing = node.extensions.instancing.as_ref();
        let count = instancing.map_or(Ok(1), |json| instance_count(json, buffers.document))?;
        let index = |name| instancing?.attributes.get(name).copied();
        Ok(Self {
            count,
            translations: index("TRANSLATION").map(|i| Accessor::open(buffers, i)).transpose()?,
            rotations: index("ROTATION").map(|i| Accessor::open(buffers, i)).transpose()?,
            scales: index("SCALE").map(|i| Accessor::open(buffers, i)).transpose()?,
        })
    }

    /// From an instance's space to its node's.
    pub fn transform(&self, instance: usize) -> Result<DAffine3> {
        compose(
            self.translations.as_ref().map(|a| a.get(instance)).transpose()?,
            self.rotations.as_ref().map(|a| a.get(instance)).transpose()?,
            self.scales.as_ref().map(|a| a.get(instance)).transpose()?,
        )
    }
}

fn instance_count(instancing: &Instancing, document: &Document) -> Result<usize> {
    let mut shared = None;
    for &index in instancing.attributes.values() {
        let count = lookup(&document.accessors, "accessor", index)?.count;
        let first = *shared.get_or_insert(count);
        ensure!(
            count == first,
            "accessor {index} has {count} instances, where another has {first}"
        );
    }
    Ok(shared.unwrap_or(1))
}
