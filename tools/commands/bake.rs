use super::flags::MaterialFlags;
use super::numbers::number;
use crate::picture::Size;
use crate::render::BackendChoice;
use crate::scene::Scene;
use crate::{bake, output};
use anisonoise_bake::{Atlas, Options, Padding};
use anyhow::{Result, ensure};
use clap::Args;
use std::path::PathBuf;

/// Bake a material into textures on a glTF that any engine opens
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise bake torus --material stone -o torus.glb")]
pub struct Bake {
    /// An OBJ, glTF, GLB, STL or PLY file; or plane, trapezoid, sphere, torus or knot
    mesh: PathBuf,
    /// The .glb file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Texels in the textures
    #[arg(long, value_name = "N|WxH", default_value = "2048", allow_hyphen_values = true)]
    size: Size,
    /// Bake just this material, node or mesh of a glTF. It can be repeated
    #[arg(long, value_name = "NAME")]
    only: Vec<String>,
    /// What evaluates the material
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    backend: BackendChoice,
    /// Where the triangles go in the textures
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    atlas: Atlas,
    /// The lookup that must show no seams, and that the glTF asks for
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    padding: Padding,
    /// Also write the textures to this folder, as PNG files
    #[arg(long, value_name = "DIR")]
    maps: Option<PathBuf>,
    /// The moment of an animated material
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, allow_hyphen_values = true, value_parser = number)]
    time: f64,
    /// Which of a glTF's UV sets to use [default: the one that its base colour uses]
    #[arg(long, value_name = "N")]
    uv_set: Option<u32>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    material: MaterialFlags,
}

impl Bake {
    pub fn run(self) -> Result<()> {
        let name = self.mesh.display();
        let model = if self.mesh.is_file() {
            let is_same = self.mesh.canonicalize().ok() == self.output.canonicalize().ok();
            ensure!(!is_same, "baking would replace {name}, the mesh itself; give -o another name");
            bake::open(&self.mesh, self.uv_set)?
        } else {
            let scene = Scene::open(&self.mesh, self.uv_set)?;
            ensure!(scene.parts.len() == 1, "{name} is several meshes; draw it with `render`");
            scene.mesh().clone().into()
        };

        let shading = self.material.shading(None, model.mesh().to_own_units())?;
        let options = Options::default()
            .size(self.size.width, self.size.height)
            .only(self.only)
            .atlas(self.atlas)
            .padding(self.padding)
            .time(self.time);
        let maps = self.maps.as_deref();
        let report = bake::to_file(&model, &shading, options, self.backend, &self.output, maps)?;
        report.notes().for_each(|note| eprintln!("{note}"));
        if self.json {
            output::print(serde_json::to_string_pretty(&report)?)
        } else {
            output::print(report)
        }
    }
}
