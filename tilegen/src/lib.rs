//! Bakes the tile sets of anisotropic noise, from a build script or at load time.
//!
//! The same [`Recipe`] gives the same bytes on any machine and any number of threads.
//!
//! ```no_run
//! // In build.rs:
//! use anisonoise_tilegen::{Recipe, bake_to_out_dir};
//!
//! bake_to_out_dir(&Recipe::SHARP.with_seed(7), "noise.ktx2")?;
//! // In the crate: include_bytes!(concat!(env!("OUT_DIR"), "/noise.ktx2"))
//! # Ok::<(), anisonoise_tilegen::Error>(())
//! ```

mod spectrum;
mod synthesis;
mod volume;
mod wang;

pub use anisonoise_tiles::{Error, Layout, Precision, Recipe, TileSet};

use rayon::prelude::*;
use std::path::PathBuf;
use synthesis::Synthesiser;

/// Bakes a tile set.
///
/// ```
/// use anisonoise_tilegen::{Layout, Recipe, bake};
///
/// let tiles = bake(&Recipe::COMPACT.with_size(64).with_layout(Layout::Steerable(6)))?;
/// assert_eq!(tiles.layers(), 2);
/// # Ok::<(), anisonoise_tilegen::Error>(())
/// ```
pub fn bake(recipe: &Recipe) -> Result<TileSet, Error> {
    bake_with_progress(recipe, || {})
}

/// Bakes a tile set, calling `layer_done` from any thread as each layer is finished.
pub fn bake_with_progress(recipe: &Recipe, layer_done: impl Fn() + Sync) -> Result<TileSet, Error> {
    recipe.validate()?;
    if recipe.layout == Layout::Volume {
        return volume::bake(recipe).inspect(|_| layer_done());
    }
    if !recipe.hybrid {
        return bake_bands(recipe, layer_done);
    }
    let mut bands = *recipe;
    bands.hybrid = false;
    let volume = Recipe::VOLUME
        .with_size(recipe.size)
        .with_seed(recipe.seed)
        .with_precision(recipe.precision);
    bake_bands(&bands, layer_done)?.with_volume(&volume::bake(&volume)?)
}

fn bake_bands(recipe: &Recipe, layer_done: impl Fn() + Sync) -> Result<TileSet, Error> {
    let size = recipe.size as usize;
    let (side, fields) =
        if recipe.wang { (size / wang::TILES_ACROSS, wang::FIELDS) } else { (size, 1) };
    let synthesiser = Synthesiser::new(side, spectrum::modes(side), recipe.seed, fields);
    TileSet::encode(*recipe, None, synthesis::STEP, |level| {
        let mut texels = vec![[0; 4]; size * size * level.layers() as usize];
        texels.par_chunks_mut(size * size).enumerate().for_each(|(layer, texels)| {
            let filters = synthesiser.filters(level.bands(layer as u32));
            if recipe.wang {
                wang::assemble(size, texels, |field, tile| synthesiser.fill(field, &filters, tile));
            } else {
                synthesiser.fill(0, &filters, texels);
            }
            layer_done();
        });
        texels
    })
}

/// From a build script, bakes a tile set to `OUT_DIR/file_name` and returns that path.
pub fn bake_to_out_dir(recipe: &Recipe, file_name: &str) -> Result<PathBuf, Error> {
    let out_dir = std::env::var_os("OUT_DIR").ok_or_else(|| {
        std::io::Error::other("OUT_DIR is not set; outside a build script, use `bake` and `save`")
    })?;
    let path = PathBuf::from(out_dir).join(file_name);
    bake(recipe)?.save(&path)?;
    Ok(path)
}
