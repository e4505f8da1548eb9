//! Materials as assets.

use anisonoise::{Error, Image, Material, Shading, TILE_SETS, TileSet};
use bevy::asset::io::Reader;
use bevy::asset::{AssetLoader, LoadContext};
use bevy::prelude::*;
use std::path::Path;

/// A noise material. Load a `.toml` file, or add a [preset](Self::preset). Whatever wears it follows
/// changes to it, and to the files that it came from.
#[derive(Asset, Clone, Debug, Deref, DerefMut, TypePath)]
pub struct AnisoNoise(pub Shading);

impl AnisoNoise {
    /// One of [`Material::PRESETS`].
    pub fn preset(name: &str) -> Result<Self, Error> {
        Shading::from_material(&Material::preset(name)?).map(Self)
    }
}

#[derive(TypePath)]
pub struct Loader;

impl AssetLoader for Loader {
    type Asset = AnisoNoise;
    type Settings = ();
    type Error = BevyError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<AnisoNoise> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        let material = Material::from_toml(bytes)?;

        let is_built_in =
            |name: &&str| TILE_SETS.iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
        let tiles = match material.tiles.as_deref().filter(|name| !is_built_in(name)) {
            Some(file) => TileSet::from_bytes(&read_beside(context, file.as_ref()).await?)?,
            None => {
                let mut bare = material.clone();
                (bare.steering.map, bare.texture.image) = (None, None);
                Shading::from_material(&bare)?.noise().tiles().clone()
            }
        };
        let mut shading = Shading::new(&tiles, &material)?;
        if let Some(file) = &material.steering.map {
            let pixels = image::load_from_memory(&read_beside(context, file).await?)?.into_rgba8();
            shading = shading.with_flow_map(Image::linear(pixels.dimensions().into(), &pixels)?);
        }
        if let Some(file) = &material.texture.image {
            let pixels = image::load_from_memory(&read_beside(context, file).await?)?.into_rgba8();
            shading = shading.with_texture(Image::srgb(pixels.dimensions().into(), &pixels)?);
        }
        Ok(AnisoNoise(shading))
    }

    fn extensions(&self) -> &[&str] {
        &["aniso.toml"]
    }
}

/// Reading through the context makes the material reload when this file changes.
async fn read_beside(context: &mut LoadContext<'_>, file: &Path) -> Result<Vec<u8>> {
    let path = context.path().resolve_embed_str(&file.to_string_lossy())?;
    Ok(context.read_asset_bytes(path).await?)
}
