//! A peer's mipmapped textures on the GPU, and how they are filtered.

use super::bind::bind;
use crate::render::gpu::Gpu;
use wgpu::util::DeviceExt;
use wgpu::{BindingResource, BindingType, TextureDimension, TextureFormat, TextureViewDimension};

/// What the shader calls each of the textures.
const NAMES: [&str; 2] = ["peer_texture", "peer_finish"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    Trilinear,
    /// The adapter's own 16× filter.
    Sampler,
    /// Up to 16 trilinear fetches in the shader.
    Probes,
}

/// One texture, or two of the same size.
#[derive(Clone, Debug)]
pub struct PeerTexture {
    views: Vec<wgpu::TextureView>,
    /// Of the lowest octave.
    texels_per_cycle: f32,
    pub bytes: usize,
}

impl PeerTexture {
    /// Each of `maps` has the bytes of all its levels. A depth of 1 makes 2D textures.
    pub fn new(
        gpu: &Gpu,
        size: [usize; 3],
        levels: usize,
        maps: &[(TextureFormat, Vec<u8>)],
        texels_per_cycle: f32,
    ) -> Self {
        let [width, height, depth] = size.map(|side| side as u32);
        let upload = |(format, bytes): &(TextureFormat, Vec<u8>)| {
            let descriptor = wgpu::TextureDescriptor {
                label: Some("peer"),
                size: wgpu::Extent3d { width, height, depth_or_array_layers: depth },
                mip_level_count: levels as u32,
                sample_count: 1,
                dimension: if depth > 1 { TextureDimension::D3 } else { TextureDimension::D2 },
                format: *format,
                usage: wgpu::TextureUsages::TEXTURE_BINDING,
                view_formats: &[],
            };
            (gpu.device)
                .create_texture_with_data(&gpu.queue, &descriptor, Default::default(), bytes)
                .create_view(&Default::default())
        };
        let bytes = maps.iter().map(|(_, bytes)| bytes.len()).sum();
        Self { views: maps.iter().map(upload).collect(), texels_per_cycle, bytes }
    }

    fn is_solid(&self) -> bool {
        self.views[0].texture().dimension() == TextureDimension::D3
    }

    pub fn wgsl(&self, group: u32) -> String {
        let axes = if self.is_solid() { 3 } else { 2 };
        let textures = (1..=self.views.len()).zip(NAMES).map(|(binding, name)| {
            format!("@group({group}) @binding({binding}) var {name}: texture_{axes}d<f32>;\n")
        });
        format!(
            "@group({group}) @binding(0) var peer_sampler: sampler;\n{}\
             const PEER_TEXELS = {}f;\nconst PEER_TEXELS_PER_CYCLE = {}f;\n",
            textures.collect::<String>(),
            self.views[0].texture().width(),
            self.texels_per_cycle
        )
    }

    pub fn bind(&self, gpu: &Gpu, lookup: Lookup) -> (wgpu::BindGroupLayout, wgpu::BindGroup) {
        let sampler = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
            address_mode_u: wgpu::AddressMode::Repeat,
            address_mode_v: wgpu::AddressMode::Repeat,
            address_mode_w: wgpu::AddressMode::Repeat,
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Linear,
            anisotropy_clamp: if lookup == Lookup::Sampler { 16 } else { 1 },
            ..Default::default()
        });
        let texture = BindingType::Texture {
            sample_type: wgpu::TextureSampleType::Float { filterable: true },
            view_dimension: match self.is_solid() {
                true => TextureViewDimension::D3,
                false => TextureViewDimension::D2,
            },
            multisampled: false,
        };
        let filtering = BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
        let textures = self.views.iter().map(|view| (texture, BindingResource::TextureView(view)));
        bind(gpu, [(filtering, BindingResource::Sampler(&sampler))].into_iter().chain(textures))
    }
}
