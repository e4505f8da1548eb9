//! Textures to draw into, and reading them back.

use super::Gpu;
use crate::picture::Size;
use anyhow::Result;
use glam::Vec4;
use wgpu::{TextureFormat, TextureUsages};

pub const DEPTH: TextureFormat = TextureFormat::Depth32Float;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formats {
    pub color: TextureFormat,
    pub samples: u32,
}

impl Formats {
    /// Full floats, which can be neither blended nor multisampled. They are drawn as their bits,
    /// because some GL drivers cannot draw to a float target.
    pub const EXACT: Self = Self { color: TextureFormat::Rgba32Uint, samples: 1 };
    pub const SMOOTH: Self = Self { color: TextureFormat::Rgba16Float, samples: 4 };
    /// What a screen shows. It cannot be read back.
    pub const SCREEN: Self = Self { color: TextureFormat::Rgba8UnormSrgb, samples: 4 };

    /// Declares `Texel`, which a fragment shader returns, and `texel(color)`, which makes one.
    pub fn wgsl(self) -> &'static str {
        if self == Self::EXACT {
            "alias Texel = vec4u;\nfn texel(color: vec4f) -> Texel { return bitcast<vec4u>(color); }\n"
        } else {
            "alias Texel = vec4f;\nfn texel(color: vec4f) -> Texel { return color; }\n"
        }
    }
}

pub struct Target {
    pub size: Size,
    pub color: wgpu::TextureView,
    multisampled: Option<wgpu::TextureView>,
    depth: wgpu::TextureView,
}

impl Target {
    pub fn new(gpu: &Gpu, size: Size, formats: Formats) -> Self {
        let texture = |label, format, sample_count, usage| {
            let descriptor = wgpu::TextureDescriptor {
                label: Some(label),
                size: wgpu::Extent3d {
                    width: size.width,
                    height: size.height,
                    depth_or_array_layers: 1,
                },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: TextureUsages::RENDER_ATTACHMENT | usage,
                view_formats: &[],
            };
            gpu.device.create_texture(&descriptor).create_view(&Default::default())
        };
        Self {
            size,
            color: texture(
                "colour",
                formats.color,
                1,
                TextureUsages::COPY_SRC | TextureUsages::TEXTURE_BINDING,
            ),
            multisampled: (formats.samples > 1).then(|| {
                texture("samples", formats.color, formats.samples, TextureUsages::empty())
            }),
            depth: texture("depth", DEPTH, formats.samples, TextureUsages::empty()),
        }
    }

    /// A pass that starts from `background`.
    pub fn pass<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        background: Vec4,
    ) -> wgpu::RenderPass<'a> {
        let is_bits = self.color.texture().format() == Formats::EXACT.color;
        let [r, g, b, a] =
            background.to_array().map(|x| if is_bits { x.to_bits().into() } else { x.into() });
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: self.multisampled.as_ref().unwrap_or(&self.color),
                resolve_target: self.multisampled.as_ref().map(|_| &self.color),
                depth_slice: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(0.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }

    fn is_half(&self) -> bool {
        self.color.texture().format() == TextureFormat::Rgba16Float
    }

    fn row_bytes(&self) -> u32 {
        (self.size.width * if self.is_half() { 8 } else { 16 })
            .next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)
    }

    pub fn readback_buffer(&self, gpu: &Gpu) -> wgpu::Buffer {
        gpu.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("readback"),
            size: u64::from(self.row_bytes()) * u64::from(self.size.height),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        })
    }

    /// Submits `encoder`, then copies the target's rows into `rows`, which may be fewer or shorter.
    pub fn read<'a>(
        &self,
        gpu: &Gpu,
        mut encoder: wgpu::CommandEncoder,
        buffer: &wgpu::Buffer,
        rows: impl Iterator<Item = &'a mut [Vec4]>,
    ) -> Result<()> {
        let texture = self.color.texture();
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(self.row_bytes()),
            ..Default::default()
        };
        encoder.copy_texture_to_buffer(
            texture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer, layout },
            texture.size(),
        );
        gpu.queue.submit([encoder.finish()]);
        gpu.read(buffer, |bytes| {
            for (bytes, row) in bytes.chunks(self.row_bytes() as usize).zip(rows) {
                let channels = bytemuck::cast_slice_mut::<_, f32>(row).iter_mut();
                if self.is_half() {
                    channels
                        .zip(bytes.as_chunks().0)
                        .for_each(|(x, &bits)| *x = half::f16::from_le_bytes(bits).to_f32());
                } else {
                    channels
                        .zip(bytes.as_chunks().0)
                        .for_each(|(x, &bits)| *x = f32::from_le_bytes(bits));
                }
            }
        })
    }
}
