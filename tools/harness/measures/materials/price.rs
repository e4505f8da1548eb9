//! What a finished material costs: fetches, machine instructions, memory and time.

use super::figures::Price;
use super::judge::Judge;
use crate::harness::Harness;
use crate::harness::bench::{Reading, Sampling};
use crate::harness::machine_code::MachineCode;
use crate::harness::program::Program;
use crate::harness::stage::Stage;
use anyhow::Result;

/// A method's programs, with their widths set.
pub struct Entrant {
    /// The one whose picture is scored.
    pub scored: Program,
    /// The same through the adapter's 16× sampler, if `scored` emulates one.
    pub in_hardware: Option<Program>,
}

impl Entrant {
    /// What a game would ship.
    pub fn shipped(&self) -> &Program {
        self.in_hardware.as_ref().unwrap_or(&self.scored)
    }

    pub fn price(
        &self,
        harness: &Harness,
        stage: &Stage,
        judge: &Judge,
        code: Option<&MachineCode>,
    ) -> Result<Price> {
        let count = |program: &Program, reading| {
            let sampling = Sampling { reading, ..Sampling::plain(stage, program.width) };
            let counts = harness.bench.draw(program, stage, sampling)?;
            anyhow::Ok([0, 1, 2].map(|channel| judge.mean(|at| counts.pixels[at][channel])))
        };
        let [fetches, probes, _] = count(&self.scored, Reading::Second)?;
        let trips = |loops| count(self.shipped(), Reading::Trips(loops));
        let instructions = code.map(|code| code.executed(trips)).transpose()?.flatten();
        // A software adapter may emulate the sampler more slowly than the shader does.
        let mut seconds = f64::MAX;
        for program in [&self.scored].into_iter().chain(&self.in_hardware) {
            let time = harness.bench.time(program, stage, harness.effort.pick([1, 2, 9]))?;
            seconds = seconds.min(time.as_secs_f64());
        }
        Ok(Price {
            fetches,
            probes,
            instructions: instructions.unwrap_or(f64::NAN),
            registers: code.map_or(f64::NAN, |code| code.vector_registers as f64),
            kibibytes: self.scored.texture_bytes as f64 / 1024.0,
            milliseconds: 1e3 * seconds,
        })
    }
}
