//! The noises under test. Each becomes a [`Program`]: WGSL that defines
//! `fn noise(at: AnisoPoint) -> f32`, and the bind groups that it reads.

mod catalogue;
mod kind;
#[cfg(test)]
mod tests;
mod wgsl;

pub use catalogue::NAMES;
pub use kind::{Camp, Kind, Ours};
pub use wgsl::{FOUR_OCTAVES, STEEPEST_BAKED_SLOPE};

use super::bench::Bench;
use super::peer_texture::{Lookup, PeerTexture};
use super::program::{Assignment, FIRST_GROUP, Product, Program};
use super::textures;
use anisonoise::gpu::Binding;
use anisonoise::{ShaderData, Shading, WeightStage};
use anyhow::Result;

#[derive(Clone, Debug)]
pub struct Method {
    pub name: String,
    pub description: String,
    pub role: Role,
    pub kind: Kind,
    /// A factor on the footprint that it is given: a peer's LOD bias.
    pub width: f32,
    /// The most places in a pixel at which it evaluates a finished material.
    pub probes: u32,
    /// Whether it is on the report's first page.
    pub shortlisted: bool,
}

/// Where a run shows a method that was not asked for by name. Variants differ in one respect, and
/// appear where that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Everywhere,
    /// Everywhere but on curved meshes.
    Planar,
    Filtering,
    /// Fitting changes both filtering and stretch.
    Fitting,
    Stretch,
    Tiling,
    Color,
    /// It differs from another only near a mesh's seams.
    Seams,
    /// It exists only for finished materials, so even a run that names it measures nothing else.
    Finished,
}

impl Method {
    /// The method whose value at a zero footprint is this one's unfiltered signal.
    pub fn signal(&self, distorted: bool) -> Self {
        Self { kind: self.kind.signal(distorted), ..self.clone() }
    }

    /// Why this method cannot draw the assignment, if it cannot.
    pub fn obstacle(&self, assignment: &Assignment) -> Result<Option<&'static str>> {
        Ok(match &self.kind {
            Kind::Ours(Ours { weights: WeightStage::Vertex, .. })
                if !self.kind.shading(assignment, self.probes)?.uses_vertex_weights() =>
            {
                Some("does not exist: vertices carry 5 fractal octaves of compact, or 1 of fine")
            }
            Kind::Texture { baked: true, .. } => textures::obstacle_to_baking(&assignment.material),
            &Kind::Maps { triplanar, .. } if assignment.maps(triplanar).is_none() => {
                Some("not baked: a material with a quadric does not repeat, so it has no tile")
            }
            _ => None,
        })
    }

    pub fn program(&self, bench: &Bench, assignment: &Assignment) -> Result<Program> {
        let gpu = &bench.gpu;
        let shading = self.kind.shading(assignment, self.probes)?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &shading);
        // The method comes first, so that an error in the user's file has the right line number.
        let mut source = wgsl::of(&self.kind, assignment) + &binding.wgsl(FIRST_GROUP);
        let mut groups = vec![(binding.layout().clone(), binding.bind_group().clone())];
        let mut texture_bytes = match &self.kind {
            // A set may gain slopes for a material with bumps.
            Kind::Ours(_) => ShaderData::new(&shading).tiles().texels().len(),
            _ => 0,
        };
        if let Some((texture, lookup)) = self.texture(bench, assignment, &shading) {
            source += &texture.wgsl(FIRST_GROUP + 1);
            groups.push(texture.bind(gpu, lookup));
            texture_bytes = texture.bytes;
        }
        Ok(Program {
            name: self.name.clone(),
            source,
            groups,
            vertex_weights: shading.uses_vertex_weights(),
            product: assignment.product,
            width: self.width,
            texture_bytes,
        })
    }

    fn texture(
        &self,
        Bench { gpu, textures, .. }: &Bench,
        assignment: &Assignment,
        shading: &Shading,
    ) -> Option<(PeerTexture, Lookup)> {
        Some(match self.kind {
            Kind::Wavelet => (textures.wavelet(gpu), Lookup::Trilinear),
            Kind::Texture3d => (textures.solid(gpu), Lookup::Trilinear),
            Kind::Texture { baked: false, lookup } => (textures.tile(gpu), lookup),
            Kind::Texture { baked: true, lookup } => {
                (textures.baked(gpu, shading, assignment.product == Product::Color), lookup)
            }
            Kind::Maps { triplanar, lookup } => (assignment.maps(triplanar)?.clone(), lookup),
            _ => return None,
        })
    }
}
