//! What passes between a method and the bench that draws it.

use crate::render::gpu::Gpu;
use anisonoise::{Material, Placement};

/// A program's bind groups start here. Group 0 belongs to whoever draws it.
pub const FIRST_GROUP: u32 = 1;

/// What a method is asked to draw.
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    pub material: Material,
    pub placement: Placement,
    /// Whether the material's colour is wanted, or the noise's value.
    pub color: bool,
}

/// A method, ready to draw one assignment.
pub struct Program {
    pub name: String,
    /// Defines `noise(at)`, and `harness_color(at)` for the material.
    pub source: String,
    /// From [`FIRST_GROUP`] on.
    pub groups: Vec<(wgpu::BindGroupLayout, wgpu::BindGroup)>,
    /// Whether `noise` reads `harness_weights`, which the vertex stage must find.
    pub vertex_weights: bool,
    pub color: bool,
    pub width: f32,
    pub texture_bytes: usize,
}

/// A bind group of these resources in order, with its layout.
pub fn bind<const N: usize>(
    gpu: &Gpu,
    resources: [(wgpu::BindingType, wgpu::BindingResource); N],
) -> (wgpu::BindGroupLayout, wgpu::BindGroup) {
    let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
    let entry = |(binding, (ty, resource))| {
        let slot = wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
        (slot, wgpu::BindGroupEntry { binding, resource })
    };
    let (slots, entries): (Vec<_>, Vec<_>) = (0..).zip(resources).map(entry).unzip();
    let layout = (gpu.device).create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &slots,
    });
    let descriptor = wgpu::BindGroupDescriptor { label: None, layout: &layout, entries: &entries };
    let group = gpu.device.create_bind_group(&descriptor);
    (layout, group)
}
