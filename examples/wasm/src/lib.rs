//! A WebAssembly module that needs no imports.
//!
//! `cargo build -p example-wasm --target wasm32-unknown-unknown`

use anisonoise::{Grid, Material, Noise, Point, Settings, Shading};
use anisonoise_tilegen::{Recipe, bake};
use std::sync::LazyLock;

/// The colour of each preset at a point, and then a row of noise from tiles that are baked here.
pub static VALUES: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let at = Point::solid([0.3, 0.2, 0.1], [[0.002, 0.0, 0.0], [0.0, 0.02, 0.01]]);
    let color = |name| Shading::load(name).expect("a preset").filtered_shade(&at, 0.0).color;
    let tiles = bake(&Recipe::COMPACT.with_size(64).with_seed(7)).expect("a valid recipe");
    let noise = Noise::new(&tiles, &Settings::default()).expect("valid settings");
    let mut row = vec![0.0; 256];
    noise.fill(&Grid::new(row.len(), [[0.003, 0.001], [0.0, 0.004]]), &mut row);
    Material::PRESETS.iter().flat_map(color).chain(row).collect()
});

/// One of [`VALUES`], for JavaScript.
#[expect(unsafe_code, reason = "an export needs its own name")]
#[unsafe(no_mangle)]
pub extern "C" fn noise_value(index: usize) -> f32 {
    VALUES.get(index).copied().unwrap_or(f32::NAN)
}
