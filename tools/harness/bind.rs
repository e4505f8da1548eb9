//! Makes a bind group and its layout from one list.

use crate::render::gpu::Gpu;

/// A bind group of these resources in order, with its layout.
pub fn bind<'a>(
    gpu: &Gpu,
    resources: impl IntoIterator<Item = (wgpu::BindingType, wgpu::BindingResource<'a>)>,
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
