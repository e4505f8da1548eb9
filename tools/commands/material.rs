use super::flags::MaterialFlags;
use crate::output;
use anisonoise::{Bounds, Material};
use anyhow::Result;
use clap::Args;

/// List the presets, or print a material as a file to start from
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise material stone --seed 7 > my-stone.toml")]
pub struct PrintMaterial {
    /// A preset or a .toml file
    #[arg(conflicts_with = "material")]
    name: Option<String>,
    #[command(flatten)]
    flags: MaterialFlags,
}

impl PrintMaterial {
    pub fn run(mut self) -> Result<()> {
        self.flags.material = self.name.or(self.flags.material);
        if self.flags.material.is_none() {
            return output::print(Material::PRESETS.join("\n"));
        }
        output::print(self.flags.material(None, Bounds::UNIT)?.to_toml()?.trim_end())
    }
}
