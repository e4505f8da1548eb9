//! Bakes the crate's own tile set. The same recipe gives the same bytes on every machine.

use anisonoise_tilegen::{Error, Layout, Recipe, bake_to_out_dir};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=build.rs");
    let recipe = Recipe::COMPACT.with_layout(Layout::Steerable(8)).with_size(128).with_seed(7);
    bake_to_out_dir(&recipe, "noise.ktx2")?;
    Ok(())
}
