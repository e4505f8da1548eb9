use crate::harness::bench::Bench;
use crate::harness::speed;
use crate::output;
use crate::picture::Size;
use crate::render::gpu::Gpu;
use anyhow::{Result, ensure};
use clap::Args;

/// Time the shaders beside their peers, for `benches/run`. Needs spirv-opt
#[derive(Args, Debug)]
pub struct TimeShaders {
    #[arg(long, value_name = "WxH", default_value = "1680x1050")]
    size: Size,
}

impl TimeShaders {
    pub fn run(self) -> Result<()> {
        ensure!(self.size.width.max(self.size.height) <= 8192, "--size: at most 8192 a side");
        output::print(speed::table(&Bench::new(Gpu::open()?), self.size)?)
    }
}
