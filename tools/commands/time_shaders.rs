use crate::harness::bench::Bench;
use crate::harness::{frames, speed};
use crate::output;
use crate::picture::Size;
use crate::render::gpu::Gpu;
use crate::scene::Scene;
use anyhow::{Result, ensure};
use clap::Args;
use std::path::PathBuf;

/// Time the shaders beside their peers, for `benches/run`. Needs spirv-opt
#[derive(Args, Debug)]
pub struct TimeShaders {
    #[arg(long, value_name = "WxH", default_value = "1680x1050")]
    size: Size,
    /// Time finished materials on these meshes instead, at 512×512
    #[arg(long, value_name = "MESH", num_args = 1.., conflicts_with = "size")]
    meshes: Vec<PathBuf>,
}

impl TimeShaders {
    pub fn run(self) -> Result<()> {
        if !self.meshes.is_empty() {
            let open = |path: &PathBuf| {
                let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                Ok((name, Scene::open(path, None)?))
            };
            let scenes = self.meshes.iter().map(open).collect::<Result<Vec<_>>>()?;
            return output::print(frames::table(&Gpu::open()?, &scenes)?);
        }
        ensure!(self.size.width.max(self.size.height) <= 8192, "--size: at most 8192 a side");
        output::print(speed::table(&Bench::new(Gpu::open()?), self.size)?)
    }
}
