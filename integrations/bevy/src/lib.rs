#![doc = include_str!("../README.md")]

mod asset;
mod dress;
mod extension;
mod library;
mod meshes;

pub use anisonoise;
pub use asset::AnisoNoise;
pub use dress::AnisoNoise3d;
pub use extension::{AnisoExtension, AnisoMaterial};
pub use library::{AnisoTiles, shader_library, tile_image};

use bevy::prelude::*;

/// Adds the asset, the material, and the shader module `bevy_anisonoise::noise`.
pub struct AnisoNoisePlugin;

impl Plugin for AnisoNoisePlugin {
    fn build(&self, app: &mut App) {
        app.add_plugins(MaterialPlugin::<AnisoMaterial>::default())
            .init_asset::<AnisoNoise>()
            .register_asset_loader(asset::Loader)
            .init_resource::<AnisoTiles>()
            .init_resource::<extension::TileImages>()
            .add_systems(Update, (dress::dress, dress::animate).chain());
    }
}
