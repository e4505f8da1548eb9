//! Writes one chunk of an endless terrain as a 16-bit heightmap, with no GPU.
//!
//! `cargo run -p example-heightmap -- heightmap.png`

use anisonoise::{Grid, Noise, Placement, Settings, Shape, TileSet, Tiling};
use image::{ImageBuffer, Luma};

const SIZE: usize = 512;
const METRES_PER_SAMPLE: f32 = 8.0;
/// A 32-bit float cannot tell one sample from the next out here.
const CORNER_METRES: [f64; 2] = [3e9, -7e9];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).unwrap_or("heightmap.png".into());

    // The filter drops the octaves that the grid cannot hold, so any level of detail can use these.
    let settings = Settings::default()
        .frequency(1.0 / 1500.0)
        .octaves(10)
        .shape(Shape::Ridges)
        .tiling(Tiling::Blend);
    let mut placement = Placement::default();
    placement.uv_origin = Some(CORNER_METRES);
    let noise = Noise::placed(&TileSet::compact(), &settings, &placement)?;

    let grid = Grid::new(SIZE, [[METRES_PER_SAMPLE, 0.0], [0.0, METRES_PER_SAMPLE]]);
    let mut heights = vec![0.0; SIZE * SIZE];
    // To share the rows out between threads, see `Noise::on_grid`.
    noise.fill(&grid, &mut heights);

    // The noise has mean 0 and variance 1, so one fixed range suits every chunk.
    let levels = heights.iter().map(|height| ((0.6 + height / 7.0) * 65535.0) as u16).collect();
    ImageBuffer::<Luma<u16>, Vec<u16>>::from_vec(SIZE as u32, SIZE as u32, levels)
        .expect("one level for each pixel")
        .save(&path)?;
    println!("Wrote {}", path.display());
    Ok(())
}
