//! Embeds the tiles that build.rs baked, and prints their noise. Neither step compiles wgpu.

use anisonoise::{Noise, Point, Settings, TileSet};

const TILES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/noise.ktx2"));
const SHADES: &[u8] = b" .:-=+*#%@";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A renderer would upload `tiles.texels()` and compile `noise.wgsl()`.
    let tiles = TileSet::from_bytes(TILES)?;
    let noise = Noise::new(&tiles, &Settings::default())?;
    println!("{0} layers of {1}x{1} texels", tiles.layers(), tiles.size());

    // A character is a pixel twice as tall as it is wide.
    let [width, height] = [0.008, 0.016];
    for row in 0..20 {
        let shade = |column: i32| {
            let uv = [column as f32 * width, row as f32 * height];
            let value = noise.sample(&Point::flat(uv, [[width, 0.0], [0.0, height]])).value;
            char::from(SHADES[((5.0 + 2.5 * value) as usize).min(SHADES.len() - 1)])
        };
        println!("{}", (0..78).map(shade).collect::<String>());
    }
    Ok(())
}
