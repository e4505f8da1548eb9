//! The shader library and its textures, for materials of your own.

use anisonoise::{Noise, TileSet};
use bevy::asset::RenderAssetUsages;
use bevy::image::{ImageAddressMode, ImageSampler, ImageSamplerDescriptor};
use bevy::prelude::*;
use bevy::render::render_resource::{
    Extent3d, TextureDimension, TextureFormat, TextureViewDescriptor, TextureViewDimension,
};

/// The texture for the shader module `bevy_anisonoise::noise`, which is the built-in volume.
#[derive(Resource)]
pub struct AnisoTiles {
    /// Bind it as a `2d_array` texture, with its own sampler.
    pub image: Handle<Image>,
    /// A module exists only while something holds it.
    _module: Handle<Shader>,
}

impl FromWorld for AnisoTiles {
    fn from_world(world: &mut World) -> Self {
        let noise = Noise::default();
        Self {
            image: world.add_asset(tile_image(noise.tiles())),
            _module: world.add_asset(shader_library("bevy_anisonoise::noise", &noise.wgsl())),
        }
    }
}

/// A module to import from `path`, made from `Noise::wgsl` or `Shading::wgsl`. Add it to the shaders'
/// assets, and keep the handle.
pub fn shader_library(path: &str, wgsl: &str) -> Shader {
    Shader::from_wgsl(format!("#define_import_path {path}\n{wgsl}"), path)
}

/// A tile set as a texture that repeats, is filtered linearly, and is not taken for colour.
pub fn tile_image(tiles: &TileSet) -> Image {
    let layer_bytes = tiles.texels().len() / tiles.layers() as usize;
    let format = match layer_bytes / (tiles.size() as usize).pow(2) {
        4 => TextureFormat::Rgba8Unorm,
        _ => TextureFormat::Rgba16Float,
    };
    // WebGL2 takes one square layer for a plain texture, and a multiple of six for cubes.
    let is_ambiguous = tiles.layers() == 1 || tiles.layers().is_multiple_of(6);
    let layers = tiles.layers() + u32::from(cfg!(target_family = "wasm") && is_ambiguous);
    let mut texels = tiles.texels().to_vec();
    texels.resize(layer_bytes * layers as usize, 0);
    let mut image = repeating([tiles.size(), tiles.size(), layers], format, texels);
    let dimension = Some(TextureViewDimension::D2Array);
    image.texture_view_descriptor = Some(TextureViewDescriptor { dimension, ..default() });
    image
}

/// `format` is the one to use if the image has 8 bits a channel.
pub(crate) fn mipmapped_image(source: &anisonoise::Image, format: TextureFormat) -> Image {
    let [width, height] = source.mipmaps().next().map_or([1; 2], |(size, _)| size);
    let texels = source.mipmaps().flat_map(|(_, texels)| texels.into_owned()).collect();
    let format = if source.is_16_bit() { TextureFormat::Rgba16Float } else { format };
    let mut image = repeating([width, height, 1], format, texels);
    image.texture_descriptor.mip_level_count = source.mipmaps().len() as u32;
    image
}

fn repeating(
    [width, height, depth_or_array_layers]: [u32; 3],
    format: TextureFormat,
    texels: Vec<u8>,
) -> Image {
    let size = Extent3d { width, height, depth_or_array_layers };
    let mut image =
        Image::new_uninit(size, TextureDimension::D2, format, RenderAssetUsages::RENDER_WORLD);
    image.data = Some(texels);
    image.sampler = ImageSampler::Descriptor(ImageSamplerDescriptor {
        address_mode_u: ImageAddressMode::Repeat,
        address_mode_v: ImageAddressMode::Repeat,
        ..ImageSamplerDescriptor::linear()
    });
    image
}
