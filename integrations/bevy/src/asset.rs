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
            let bytes = read_beside(context, file).await?;
            shading = shading.with_flow_map(decode(&bytes, Image::linear, Image::linear_16)?);
        }
        if let Some(file) = &material.texture.image {
            let bytes = read_beside(context, file).await?;
            shading = shading.with_texture(decode(&bytes, Image::srgb, Image::srgb_16)?);
        }
        Ok(AnisoNoise(shading))
    }

    fn extensions(&self) -> &[&str] {
        &["aniso.toml"]
    }
}

/// An image file, at its own depth.
fn decode(
    bytes: &[u8],
    from_8_bits: impl Fn([u32; 2], &[u8]) -> std::result::Result<Image, Error>,
    from_16_bits: impl Fn([u32; 2], &[u16]) -> std::result::Result<Image, Error>,
) -> Result<Image> {
    let pixels = image::load_from_memory(bytes)?;
    let size = [pixels.width(), pixels.height()];
    Ok(if pixels.color().bytes_per_pixel() > pixels.color().channel_count() {
        from_16_bits(size, pixels.into_rgba16().as_raw())?
    } else {
        from_8_bits(size, pixels.into_rgba8().as_raw())?
    })
}

/// Reading through the context makes the material reload when this file changes.
async fn read_beside(context: &mut LoadContext<'_>, file: &Path) -> Result<Vec<u8>> {
    let path = context.path().resolve_embed_str(&file.to_string_lossy())?;
    Ok(context.read_asset_bytes(path).await?)
}
