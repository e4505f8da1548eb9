//! wgpu middleware. It borrows your device, draws in your pass with your pipeline, and never
//! submits.
//!
//! ```no_run
//! # use anisonoise::{Shading, gpu::Binding};
//! # fn draw(device: &wgpu::Device, queue: &wgpu::Queue, pass: &mut wgpu::RenderPass) -> Result<(), anisonoise::Error> {
//! let mut shading = Shading::load("flame")?;
//! let mut binding = Binding::new(device, queue, &shading);
//! // Your shader takes `at = aniso_material_point(position, uv)`, and then calls
//! // `aniso_filtered_material(at, 0.0)`. Its pipeline has `binding.layout()`.
//! let source = binding.wgsl(0) + "/* your shader */";
//!
//! // Each frame:
//! shading.set_time(1.5);
//! if binding.prepare(device, queue, &shading) {
//!     // An edit has changed `binding.wgsl(0)`: make the pipeline again.
//! }
//! pass.set_bind_group(0, binding.bind_group(), &[]);
//! # Ok(()) }
//! ```

mod textures;

use crate::{Image, ShaderData, Shading, Vertex};
use std::sync::Arc;
use textures::Uploader;
use wgpu::{BindingResource, BindingType, TextureViewDimension};

/// The vertex attributes of [`Surface::vertices`](crate::Surface::vertices), at five locations from
/// `first_location`. Their stride is [`VERTEX_STRIDE`].
pub fn vertex_attributes(first_location: u32) -> [wgpu::VertexAttribute; 5] {
    [0, 1, 2, 3, 4].map(|index| wgpu::VertexAttribute {
        format: wgpu::VertexFormat::Float32x4,
        offset: 16 * u64::from(index),
        shader_location: first_location + index,
    })
}

/// Bytes from one [`Vertex`] to the next.
pub const VERTEX_STRIDE: u64 = size_of::<Vertex>() as u64;

/// A [`Shading`] on the GPU: one bind group, and the WGSL that reads it.
#[derive(Debug)]
pub struct Binding {
    /// What is on the GPU now.
    data: ShaderData,
    layout: wgpu::BindGroupLayout,
    sampler: wgpu::Sampler,
    /// The tiles, the flow map and the colour texture.
    views: [wgpu::TextureView; 3],
    settings: wgpu::Buffer,
    material: wgpu::Buffer,
    bind_group: wgpu::BindGroup,
}

impl Binding {
    /// Uploads the tiles, the images and the material.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, shading: &Shading) -> Self {
        let uploader = Uploader { device, queue };
        let data = ShaderData::new(shading);
        let views = [
            uploader.tiles(data.tiles()),
            uploader.image("anisonoise flow map", shading.flow_map.as_ref()),
            uploader.image("anisonoise texture", shading.texture.as_ref()),
        ];
        let (layout, sampler) = (layout(device), sampler(device));
        let settings = uniform_buffer(
            device,
            queue,
            "anisonoise settings",
            bytemuck::bytes_of(&shading.noise.uniforms),
        );
        let material = material_buffer(device, queue, &data);
        let bind_group = bind_group(device, &layout, &sampler, &views, [&settings, &material]);
        Self { data, layout, sampler, views, settings, material, bind_group }
    }

    /// Brings the GPU up to date with `shading`, and returns whether [`Self::wgsl`] has changed,
    /// in which case pipelines must be made again.
    ///
    /// If only the time has changed, this is two small buffer writes. Other numbers, such as the
    /// frequency, leave the WGSL as it is, and so does any edit to the colour stops.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        shading: &Shading,
    ) -> bool {
        queue.write_buffer(&self.settings, 0, bytemuck::bytes_of(&shading.noise.uniforms));
        queue.write_buffer(&self.material, 0, bytemuck::bytes_of(&shading.timing()));
        let old = &self.data.shading;
        let same_image = |a: &Option<Image>, b: &Option<Image>| {
            a.as_ref().map(|image| Arc::as_ptr(&image.levels))
                == b.as_ref().map(|image| Arc::as_ptr(&image.levels))
        };
        let same_tiles = std::ptr::eq(old.noise.tiles().texels(), shading.noise.tiles().texels())
            && old.noise.settings.gradient == shading.noise.settings.gradient;
        let same_images = same_image(&old.flow_map, &shading.flow_map)
            && same_image(&old.texture, &shading.texture);
        if same_tiles
            && same_images
            && old.material == shading.material
            && old.noise.placement == shading.noise.placement
        {
            return false;
        }

        let uploader = Uploader { device, queue };
        let source = self.wgsl(0);
        self.data =
            if same_tiles { self.data.with_shading(shading) } else { ShaderData::new(shading) };
        if !same_tiles {
            self.views[0] = uploader.tiles(self.data.tiles());
        }
        if !same_images {
            self.views[1] = uploader.image("anisonoise flow map", shading.flow_map.as_ref());
            self.views[2] = uploader.image("anisonoise texture", shading.texture.as_ref());
        }
        self.material = material_buffer(device, queue, &self.data);
        let buffers = [&self.settings, &self.material];
        self.bind_group = bind_group(device, &self.layout, &self.sampler, &self.views, buffers);
        self.wgsl(0) != source
    }

    /// The library with its bindings in `group`, to put in front of your shader. It adds
    /// `aniso_filtered_material(at, jitter)`, and its steps `aniso_sample(at)`,
    /// `aniso_weighted_sample(at, weights)` and `aniso_material(at, sample)`.
    pub fn wgsl(&self, group: u32) -> String {
        self.data.wgsl(group, 0)
    }

    /// For your pipeline's layout. It is the same for every binding.
    pub fn layout(&self) -> &wgpu::BindGroupLayout {
        &self.layout
    }

    /// For your pass.
    pub fn bind_group(&self) -> &wgpu::BindGroup {
        &self.bind_group
    }
}

fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let sample_type = wgpu::TextureSampleType::Float { filterable: true };
    let texture =
        |view_dimension| BindingType::Texture { sample_type, view_dimension, multisampled: false };
    let uniform = BindingType::Buffer {
        ty: wgpu::BufferBindingType::Uniform,
        has_dynamic_offset: false,
        min_binding_size: None,
    };
    let sampler = BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
    let (array, plain) =
        (texture(TextureViewDimension::D2Array), texture(TextureViewDimension::D2));
    let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT | wgpu::ShaderStages::COMPUTE;
    let entries: Vec<_> = (0..)
        .zip([array, sampler, uniform, uniform, plain, plain])
        .map(|(binding, ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None })
        .collect();
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: Some("anisonoise"),
        entries: &entries,
    })
}

fn sampler(device: &wgpu::Device) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        label: Some("anisonoise"),
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..Default::default()
    })
}

/// wgpu's `create_buffer_init` would panic on a device that has been lost.
fn uniform_buffer(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    label: &str,
    contents: &[u8],
) -> wgpu::Buffer {
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some(label),
        size: contents.len() as u64,
        usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    queue.write_buffer(&buffer, 0, contents);
    buffer
}

fn material_buffer(device: &wgpu::Device, queue: &wgpu::Queue, data: &ShaderData) -> wgpu::Buffer {
    uniform_buffer(device, queue, "anisonoise material", &data.material())
}

fn bind_group(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    sampler: &wgpu::Sampler,
    views: &[wgpu::TextureView; 3],
    [settings, material]: [&wgpu::Buffer; 2],
) -> wgpu::BindGroup {
    let [tiles, flow_map, texture] = views.each_ref().map(BindingResource::TextureView);
    let resources = [
        tiles,
        BindingResource::Sampler(sampler),
        settings.as_entire_binding(),
        material.as_entire_binding(),
        flow_map,
        texture,
    ];
    let entries: Vec<_> = (0..)
        .zip(resources)
        .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource })
        .collect();
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some("anisonoise"),
        layout,
        entries: &entries,
    })
}
