//! The extension of `StandardMaterial`.

use crate::library::{mipmapped_image, tile_image};
use crate::meshes::SURFACE_ATTRIBUTES;
use anisonoise::{ShaderData, Shading, TileSet};
use bevy::asset::uuid::Uuid;
use bevy::ecs::system::SystemParam;
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::pbr::{
    ExtendedMaterial, MaterialExtension, MaterialExtensionKey, MaterialExtensionPipeline,
};
use bevy::prelude::*;
use bevy::render::render_resource::{
    AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError, TextureFormat,
};
use std::hash::{DefaultHasher, Hash, Hasher};

/// What an [`AnisoNoise3d`](crate::AnisoNoise3d) gives each of its meshes. Edit its `base` as you
/// would any `StandardMaterial`.
pub type AnisoMaterial = ExtendedMaterial<StandardMaterial, AnisoExtension>;

/// Bevy leaves the bindings from here on to extensions.
const FIRST_BINDING: u32 = 100;
/// The first shader location that Bevy's own attributes leave free.
const FIRST_LOCATION: u32 = 8;

/// The noise's part of an [`AnisoMaterial`].
#[derive(Asset, AsBindGroup, Clone, Debug, TypePath)]
#[bind_group_data(ShaderKey)]
pub struct AnisoExtension {
    #[texture(100, dimension = "2d_array")]
    #[sampler(101)]
    tiles: Handle<Image>,
    #[uniform(102)]
    settings: [UVec4; ShaderData::SETTINGS_BYTES / 16],
    #[uniform(103)]
    numbers: [UVec4; ShaderData::MOST_MATERIAL_BYTES / 16],
    #[texture(104)]
    flow_map: Option<Handle<Image>>,
    #[texture(105)]
    texture: Option<Handle<Image>>,
    key: ShaderKey,
    data: ShaderData,
}

/// Materials that differ only in their numbers have the same key, and so share a pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShaderKey {
    shader: Uuid,
    is_prepared: bool,
}

impl From<&AnisoExtension> for ShaderKey {
    fn from(extension: &AnisoExtension) -> Self {
        extension.key
    }
}

/// Each tile set that has been uploaded.
#[derive(Default, Resource)]
pub struct TileImages(Vec<(TileSet, AssetId<Image>)>);

#[derive(SystemParam)]
pub struct Uploader<'w> {
    images: ResMut<'w, Assets<Image>>,
    shaders: ResMut<'w, Assets<Shader>>,
    tile_images: ResMut<'w, TileImages>,
}

impl Uploader<'_> {
    pub fn extension(&mut self, shading: &Shading) -> Result<AnisoExtension> {
        let data = ShaderData::new(shading);
        let source =
            [include_str!("stages.wgsl"), &data.wgsl("#{MATERIAL_BIND_GROUP}", FIRST_BINDING)]
                .join("\n");
        let mut hasher = DefaultHasher::new();
        source.hash(&mut hasher);
        let shader = Uuid::from_u64_pair(u64::from_le_bytes(*b"anisonoi"), hasher.finish());
        if !self.shaders.contains(shader) {
            self.shaders.insert(
                shader,
                Shader::from_wgsl(source, format!("bevy_anisonoise/{shader}.wgsl")),
            )?;
        }
        let [flow_map, texture] = data.images();
        let mut upload =
            |image: Option<_>, format| Some(self.images.add(mipmapped_image(image?, format)));
        Ok(AnisoExtension {
            flow_map: upload(flow_map, TextureFormat::Rgba8Unorm),
            texture: upload(texture, TextureFormat::Rgba8UnormSrgb),
            tiles: self.tiles(data.tiles()),
            settings: vectors(data.settings()),
            numbers: vectors(&data.material()),
            key: ShaderKey { shader, is_prepared: shading.follows_uvs() },
            data,
        })
    }

    fn tiles(&mut self, tiles: &TileSet) -> Handle<Image> {
        let uploaded = &mut self.tile_images.0;
        uploaded.retain(|&(_, image)| self.images.contains(image));
        let found = uploaded.iter().find(|(set, _)| set == tiles);
        found.and_then(|&(_, image)| self.images.get_strong_handle(image)).unwrap_or_else(|| {
            let image = self.images.add(tile_image(tiles));
            uploaded.push((tiles.clone(), image.id()));
            image
        })
    }
}

fn vectors<const N: usize>(bytes: &[u8]) -> [UVec4; N] {
    let mut vectors = [UVec4::ZERO; N];
    bytemuck::cast_slice_mut(&mut vectors)[..bytes.len()].copy_from_slice(bytes);
    vectors
}

impl AnisoExtension {
    pub(crate) fn set_time(&mut self, seconds: f64) {
        self.data.set_time(seconds);
        (self.settings, self.numbers) =
            (vectors(self.data.settings()), vectors(&self.data.material()));
    }
}

impl MaterialExtension for AnisoExtension {
    fn specialize(
        _: &MaterialExtensionPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        key: MaterialExtensionKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        // Depth and shadows are drawn by Bevy's own shaders.
        let is_prepass = descriptor.vertex.shader_defs.contains(&"PREPASS_PIPELINE".into());
        let Some(fragment) = descriptor.fragment.as_mut().filter(|_| !is_prepass) else {
            return Ok(());
        };
        let ShaderKey { shader, is_prepared } = key.bind_group_data;
        (descriptor.vertex.shader, fragment.shader) = (shader.into(), shader.into());
        if is_prepared {
            let wanted: Vec<_> = (FIRST_LOCATION..)
                .zip(&SURFACE_ATTRIBUTES)
                .map(|(at, own)| own.at_shader_location(at))
                .collect();
            descriptor.vertex.buffers[0]
                .attributes
                .extend(layout.0.get_layout(&wanted)?.attributes);
            descriptor.vertex.shader_defs.push("ANISO_PREPARED".into());
            fragment.shader_defs.push("ANISO_PREPARED".into());
        }
        Ok(())
    }
}
