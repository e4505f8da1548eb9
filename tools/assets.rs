//! Baking tiles with a progress bar, loading materials, and sorting the presets.

use crate::output;
use anisonoise::{Material, TileSet};
use anisonoise_tilegen::Recipe;
use anyhow::Result;
use std::path::PathBuf;

pub fn bake(recipe: &Recipe) -> Result<TileSet> {
    recipe.validate()?;
    let layers = recipe.layout.levels().iter().map(|level| u64::from(level.layers())).sum();
    let bar = output::progress("Baking tiles", layers);
    Ok(anisonoise_tilegen::bake_with_progress(recipe, || bar.inc(1))?)
}

/// A preset or a file. That file, and those that it names, are then protected from being written.
pub fn load_material(name: &str) -> Result<Material> {
    let material = Material::load(name)?;
    if Material::preset(name).is_err() {
        output::protect(name);
    }
    named_files(&material).iter().for_each(output::protect);
    Ok(material)
}

/// A material's flow map, texture and tile set, where those are files.
pub fn named_files(material: &Material) -> Vec<PathBuf> {
    let tiles = material.tiles.as_ref().filter(|name| anisonoise::built_in_recipe(name).is_none());
    let files = [&material.steering.map, &material.texture.image, &tiles.map(PathBuf::from)];
    files.into_iter().flatten().cloned().collect()
}

/// The presets that use the volume, and the others.
pub fn presets_by_kind() -> (Vec<&'static str>, Vec<&'static str>) {
    Material::PRESETS.iter().partition(|name| {
        Material::preset(name).is_ok_and(|preset| preset.tiles.as_deref() == Some("volume"))
    })
}
