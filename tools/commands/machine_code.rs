use crate::harness::machine_code;
use crate::output;
use anyhow::Result;
use clap::Args;

/// Compile the shaders on standard input with Mesa's RADV, for `compare`
#[derive(Args, Debug)]
pub struct MachineCodeCommand {}

impl MachineCodeCommand {
    pub fn run(self) -> Result<()> {
        output::print(machine_code::serve(std::io::stdin().lock())?)
    }
}
