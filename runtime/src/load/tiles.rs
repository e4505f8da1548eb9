use crate::{Error, Material, Model, TileSet, Tiling};
use anisonoise_tiles::Recipe;
use std::path::Path;

/// The names of the built-in tile sets.
pub const TILE_SETS: &[&str] = &["volume", "compact", "hybrid", "fine", "sharp"];
const RECIPES: [Recipe; TILE_SETS.len()] =
    [Recipe::VOLUME, Recipe::COMPACT, Recipe::HYBRID, Recipe::FINE, Recipe::SHARP];

/// What a material that names no tile set gets.
pub const DEFAULT_TILES: &str = "compact";

/// The recipe of one of [`TILE_SETS`].
pub fn built_in_recipe(name: &str) -> Option<Recipe> {
    Some(RECIPES[TILE_SETS.iter().position(|known| known.eq_ignore_ascii_case(name.trim()))?])
}

/// One of [`TILE_SETS`], or a file. `sharp` is too large to embed, so it is baked here, which takes
/// a moment and needs the feature `tilegen`.
///
/// ```
/// assert!(anisonoise::tile_set("volume")?.is_volume());
/// # Ok::<(), anisonoise::Error>(())
/// ```
pub fn tile_set(name: impl AsRef<Path>) -> Result<TileSet, Error> {
    let name = name.as_ref();
    match name.to_str().and_then(built_in_recipe) {
        Some(Recipe::VOLUME) => Ok(TileSet::volume()),
        Some(Recipe::COMPACT) => Ok(TileSet::compact()),
        Some(Recipe::HYBRID) => Ok(TileSet::hybrid()),
        Some(Recipe::FINE) => Ok(TileSet::fine()),
        Some(recipe) => bake(&recipe),
        None if name.exists() => Ok(TileSet::load(name)?),
        None => Err(Error::Name(format!(
            "there is no tile set `{}`: give a file, or one of {}",
            name.display(),
            TILE_SETS.join(", ")
        ))),
    }
}

/// The set that a material names, unless it is `loaded` already, as Wang tiles if it needs those.
pub fn for_material(material: &Material, loaded: Option<&TileSet>) -> Result<TileSet, Error> {
    let tiles = match loaded {
        Some(tiles) => tiles.clone(),
        None => tile_set(material.tiles.as_deref().unwrap_or(DEFAULT_TILES))?,
    };
    let needs_wang = material.model == Model::Anisotropic && material.noise.tiling == Tiling::Wang;
    if needs_wang && !tiles.recipe().wang && !tiles.is_volume() {
        return bake(&tiles.recipe().with_wang_tiles());
    }
    Ok(tiles)
}

#[cfg(feature = "tilegen")]
fn bake(recipe: &Recipe) -> Result<TileSet, Error> {
    Ok(anisonoise_tilegen::bake(recipe)?)
}

#[cfg(not(feature = "tilegen"))]
fn bake(_: &Recipe) -> Result<TileSet, Error> {
    Err(Error::Tiles(
        "`sharp` and Wang tiles are baked on demand; turn on the feature `tilegen` of the crate \
         `anisonoise`, or name a file made by `anisonoise tilegen`"
            .into(),
    ))
}
