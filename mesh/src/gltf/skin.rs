//! Linear blend skinning, in the pose that the joints' nodes give.

use anyhow::{Context, Result};
use glam::{DAffine3, DMat4};

use super::accessor::{Accessor, as_index};
use super::buffers::Buffers;
use super::document::{Attributes, lookup};
use super::extensions::check_attached;
use super::nodes::affine;
use super::vertices::Vertices;

/// For each joint, the transform from the mesh's bind pose to the world.
pub struct Pose(Vec<DMat4>);

impl Pose {
    pub fn new(buffers: &Buffers, skin: usize, world: &[DAffine3]) -> Result<Self> {
        let skin = lookup(&buffers.document.skins, "skin", skin)?;
        check_attached(buffers.document, skin.extensions.as_object())?;
        buffers.spend_reads(skin.joints.len())?;
        let inverse_binds = skin
            .inverse_bind_matrices
            .map(|index| Accessor::<16>::open_with_count(buffers, index, skin.joints.len()))
            .transpose()?;
        let joints = skin.joints.iter().enumerate().map(|(joint, &node)| {
            let inverse_bind = match &inverse_binds {
                Some(accessor) => affine(&accessor.get(joint)?),
                None => DAffine3::IDENTITY,
            };
            Ok(DMat4::from(*lookup(world, "node", node)? * inverse_bind))
        });
        joints.collect::<Result<_>>().map(Self)
    }

    /// Each vertex's transform to the world; `None` where no joint has any weight.
    pub fn blend(
        &self,
        attributes: &Attributes,
        vertices: &Vertices,
    ) -> Result<Vec<Option<DAffine3>>> {
        let mut sums = Vec::new();
        for set in 0.. {
            let names = [format!("JOINTS_{set}"), format!("WEIGHTS_{set}")];
            let [Some(&joints), Some(&weights)] = names.each_ref().map(|name| attributes.get(name))
            else {
                break;
            };
            let joints = vertices.attribute::<4>(&names[0], joints)?;
            let weights = vertices.attribute::<4>(&names[1], weights)?;
            sums.resize(joints.len(), DMat4::ZERO);
            for ((sum, joints), weights) in sums.iter_mut().zip(joints).zip(weights) {
                // Exporters leave any index at all in the slots that they do not use.
                for (joint, weight) in joints.into_iter().zip(weights).filter(|&(_, w)| w > 0.0) {
                    let joint = as_index(joint, self.0.len()).with_context(|| names[0].clone())?;
                    *sum += self.0[joint] * weight;
                }
            }
        }
        // Rounded weights do not quite add up to one, which tears a mesh far from the origin.
        let normalised =
            |sum: DMat4| (sum.w_axis.w > 0.0).then(|| DAffine3::from_mat4(sum / sum.w_axis.w));
        Ok(sums.into_iter().map(normalised).collect())
    }
}
