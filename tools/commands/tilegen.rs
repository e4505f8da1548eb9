use super::numbers::seed;
use crate::{assets, output};
use anisonoise_tilegen::{Layout, Precision, Recipe};
use anyhow::{Result, bail};
use clap::Args;
use std::path::PathBuf;

/// Bake a tile set
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise tilegen --volume --seed 7 -o noise.ktx2")]
pub struct Tilegen {
    /// A .ktx2, or a .png with the layers stacked
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Texels along a side; eight make one cycle [default: 256, or 512 with --volume or --wang]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    size: Option<u32>,
    /// From 1 to 16, four to a layer
    #[arg(long, value_name = "K", default_value_t = 4, allow_hyphen_values = true)]
    orientations: u32,
    /// Bake the 63 layers of the `sharp` layout instead of orientations
    #[arg(long, conflicts_with = "orientations")]
    sharp: bool,
    /// Bake a volume, which is looked up by position and needs no UVs
    #[arg(long, conflicts_with_all = ["orientations", "sharp", "wang"])]
    volume: bool,
    /// Selects the noise
    #[arg(long, value_name = "S", default_value_t = 0, allow_hyphen_values = true, value_parser = seed)]
    seed: u64,
    /// Store half floats instead of bytes
    #[arg(long)]
    half: bool,
    /// Bake an atlas of sixteen Wang tiles, for `--tiling wang`
    #[arg(long)]
    wang: bool,
    /// Add a small volume, which hides a mesh's seams at a fraction of the cost
    #[arg(long, conflicts_with = "volume")]
    hybrid: bool,
    /// Add layers of slopes: three times the memory, for a gradient in three fetches instead of five
    #[arg(long, conflicts_with = "volume")]
    slopes: bool,
}

impl Tilegen {
    pub fn run(self) -> Result<()> {
        let kind = match (self.volume, self.sharp) {
            (true, _) => Recipe::VOLUME,
            (_, true) => Recipe::SHARP,
            _ => Recipe::COMPACT.with_layout(Layout::Steerable(self.orientations)),
        };
        let mut recipe = kind
            .with_precision(if self.half { Precision::Half } else { Precision::Unorm8 })
            .with_seed(self.seed);
        recipe.hybrid = self.hybrid;
        if self.wang {
            recipe = recipe.with_wang_tiles();
        }
        let encode = match output::extension(&self.output).as_str() {
            "ktx2" => anisonoise::TileSet::to_ktx2,
            "png" => anisonoise::TileSet::to_png,
            _ => bail!(
                "cannot write {}: {}",
                self.output.display(),
                anisonoise_tilegen::Error::Extension
            ),
        };
        output::prepare(&self.output)?;
        let tiles = assets::bake(&recipe.with_size(self.size.unwrap_or(recipe.size)))?;
        let tiles = if self.slopes { tiles.with_slopes()? } else { tiles };
        output::write(&self.output, encode(&tiles))?;
        eprintln!(
            "Wrote {} ({} KiB on the GPU)",
            self.output.display(),
            tiles.texels().len() >> 10
        );
        Ok(())
    }
}
