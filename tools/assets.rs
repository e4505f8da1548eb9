//! Baking tiles with a progress bar, and sorting the presets.

use crate::output;
use anisonoise::{Material, TileSet};
use anisonoise_tilegen::Recipe;
use anyhow::Result;

pub fn bake(recipe: &Recipe) -> Result<TileSet> {
    recipe.validate()?;
    let layers = recipe.layout.levels().iter().map(|level| u64::from(level.layers())).sum();
    let bar = output::progress("Baking tiles", layers);
    Ok(anisonoise_tilegen::bake_with_progress(recipe, || bar.inc(1))?)
}

/// The presets that use the volume, and the others.
pub fn presets_by_kind() -> (Vec<&'static str>, Vec<&'static str>) {
    Material::PRESETS.iter().partition(|name| {
        Material::preset(name).is_ok_and(|preset| preset.tiles.as_deref() == Some("volume"))
    })
}
