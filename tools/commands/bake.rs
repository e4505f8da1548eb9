use super::flags::MaterialFlags;
use super::numbers::number;
use crate::picture::Size;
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
    /// Texels along each side of the textures
    #[arg(long, value_name = "N|NxN", default_value_t = Options::default().size, allow_hyphen_values = true, value_parser = side)]
    size: u32,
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

fn side(text: &str) -> Result<u32> {
    let Size { width, height } = text.parse()?;
    ensure!(width == height, "textures are square; give one side, such as {}", width.max(height));
    Ok(width)
}

impl Bake {
    pub fn run(self) -> Result<()> {
        let scene = Scene::open(&self.mesh, self.uv_set)?;
        let name = self.mesh.display();
        ensure!(scene.parts.len() == 1, "{name} is several meshes; draw it with `render`");
        let [source, destination] = [&self.mesh, &self.output].map(|path| path.canonicalize().ok());
        ensure!(
            source.is_none() || source != destination,
            "baking would replace {name}, the mesh itself; give -o another name"
        );

        let shading = self.material.shading(None, scene.mesh().to_own_units())?;
        let options = Options::default()
            .size(self.size)
            .atlas(self.atlas)
            .padding(self.padding)
            .time(self.time);
        let report =
            bake::to_file(scene.mesh(), &shading, options, &self.output, self.maps.as_deref())?;
        if self.json {
            output::print(serde_json::to_string_pretty(&report)?)
        } else {
            output::print(report)
        }
    }
}
