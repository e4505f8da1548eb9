//! What passes between a method and the bench that draws it.

use super::peer_texture::PeerTexture;
use anisonoise::{Material, Placement};

/// A program's bind groups start here. Group 0 belongs to whoever draws it.
pub const FIRST_GROUP: u32 = 1;

/// What a pixel holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Product {
    /// The noise, from `noise(at)`.
    #[default]
    Value,
    /// The material's colour, from `harness_color(at)`.
    Color,
    /// The finished material under lights, from `harness_lit(at)`.
    Lit,
    /// What a bake stores of the material, from `aniso_filtered_material`.
    Maps,
}

/// What a method is asked to draw.
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    pub material: Material,
    pub placement: Placement,
    pub product: Product,
    /// Whether a peer takes the cheapest form that we can write for this one material. That form
    /// draws another pattern with the same statistics.
    pub lean: bool,
    /// The material baked into a tile that repeats, if it can be.
    pub tile: Option<PeerTexture>,
    /// The material baked over the whole mesh, if its UVs give each point a texel of its own.
    pub atlas: Option<PeerTexture>,
}

impl Assignment {
    /// The baked material to project along three axes, or to lay out by the UVs.
    pub fn maps(&self, triplanar: bool) -> Option<&PeerTexture> {
        self.atlas.as_ref().filter(|_| !triplanar).or(self.tile.as_ref())
    }
}

/// A method, ready to draw one assignment.
pub struct Program {
    pub name: String,
    /// Defines the function that `product` names.
    pub source: String,
    /// From [`FIRST_GROUP`] on.
    pub groups: Vec<(wgpu::BindGroupLayout, wgpu::BindGroup)>,
    /// Whether `noise` reads `harness_weights`, which the vertex stage must find.
    pub vertex_weights: bool,
    pub product: Product,
    pub width: f32,
    pub texture_bytes: usize,
}
