//! Uploads tile sets and images.

use crate::{Image, TileSet};
use anisonoise_tiles::Precision;
use wgpu::TextureFormat;
use wgpu::util::{DeviceExt, TextureDataOrder};

pub struct Uploader<'a> {
    pub device: &'a wgpu::Device,
    pub queue: &'a wgpu::Queue,
}

impl Uploader<'_> {
    pub fn tiles(&self, tiles: &TileSet) -> wgpu::TextureView {
        let format = match tiles.recipe().precision {
            Precision::Half => TextureFormat::Rgba16Float,
            _ => TextureFormat::Rgba8Unorm,
        };
        // The GL backend takes one square layer for a plain texture, and a multiple of six for cubes.
        let is_gl = self.device.adapter_info().backend == wgpu::Backend::Gl;
        let spare = u32::from(is_gl && (tiles.layers() == 1 || tiles.layers().is_multiple_of(6)));
        let size = [tiles.size(), tiles.size(), tiles.layers() + spare];
        let mut texels = std::borrow::Cow::from(tiles.texels());
        if spare > 0 {
            let length = texels.len() / tiles.layers() as usize * size[2] as usize;
            texels.to_mut().resize(length, 0);
        }
        let dimension = Some(wgpu::TextureViewDimension::D2Array);
        self.texture("anisonoise tiles", size, 1, format, &texels)
            .create_view(&wgpu::TextureViewDescriptor { dimension, ..Default::default() })
    }

    /// A binding needs a texture even where the shader never reads it.
    pub fn image(&self, label: &str, image: Option<&Image>) -> wgpu::TextureView {
        let texture = match image {
            None => self.texture(label, [1; 3], 1, TextureFormat::Rgba8Unorm, &[0; 4]),
            Some(image) => {
                let format = match (image.is_16_bit(), image.srgb) {
                    // WebGPU's default features can filter no format of more precision.
                    (true, _) => TextureFormat::Rgba16Float,
                    (_, true) => TextureFormat::Rgba8UnormSrgb,
                    _ => TextureFormat::Rgba8Unorm,
                };
                let mut texels = Vec::new();
                image.mipmaps().for_each(|(_, mip)| texels.extend_from_slice(&mip));
                let [width, height] = image.levels[0].size;
                self.texture(label, [width, height, 1], image.levels.len() as u32, format, &texels)
            }
        };
        texture.create_view(&Default::default())
    }

    fn texture(
        &self,
        label: &str,
        [width, height, depth_or_array_layers]: [u32; 3],
        mip_level_count: u32,
        format: TextureFormat,
        texels: &[u8],
    ) -> wgpu::Texture {
        let descriptor = wgpu::TextureDescriptor {
            label: Some(label),
            size: wgpu::Extent3d { width, height, depth_or_array_layers },
            mip_level_count,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        };
        self.device.create_texture_with_data(
            self.queue,
            &descriptor,
            TextureDataOrder::LayerMajor,
            texels,
        )
    }
}
