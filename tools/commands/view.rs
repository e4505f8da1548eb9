use super::flags::MaterialFlags;
use crate::viewer::{self, Document, OpenScene};
use anisonoise::Material;
use anyhow::Result;
use clap::Args;
use std::path::{Path, PathBuf};

/// What the editor opens with if no flag says otherwise.
const FIRST_PRESET: &str = "rock";

/// Edit a material on a mesh, in a window
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise view torus --material magma")]
pub struct ViewCommand {
    /// An OBJ, glTF, GLB, STL or PLY file; or plane, trapezoid, sphere, torus, knot, seascape or moonrise
    #[arg(default_value = "torus")]
    mesh: PathBuf,
    /// Which of a glTF's UV sets to use [default: the one that its base colour uses]
    #[arg(long, value_name = "N")]
    uv_set: Option<u32>,
    #[command(flatten)]
    material: MaterialFlags,
}

impl ViewCommand {
    pub fn run(mut self) -> Result<()> {
        let scene = OpenScene::open(&self.mesh, self.uv_set)?;
        let (own, bounds) = (scene.own_material(), scene.mesh().to_own_units());
        if own.is_none() && self.material == MaterialFlags::default() {
            self.material.material = Some(FIRST_PRESET.into());
        }
        // Refuse a bad material or flag in the terminal, and in the words that `render` uses.
        let shading = self.material.shading(own, bounds)?;
        let material = shading.material().clone();
        let document = match self.material.material.take() {
            Some(file) if Material::preset(&file).is_err() => {
                let flags =
                    move |material: &Material| self.material.material(Some(material), bounds);
                Document::open(Path::new(&file), Some(Box::new(flags)))?
            }
            Some(preset) => Document::new(preset.trim(), material)?,
            None => Document::new("untitled", material)?,
        };
        viewer::run(scene, document, shading)
    }
}
