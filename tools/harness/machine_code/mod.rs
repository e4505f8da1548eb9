//! The vector instructions that a pixel would run on AMD's RDNA2. Nothing is run on such a GPU.
//!
//! Mesa's RADV compiles the shader, and the adapter that draws counts the trips of its loops. A
//! constant at the start of each loop's body tells which loop of the machine code is which.

mod listing;
mod radv;

use super::bench::source;
use super::program::Program;
use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::{Seek, Write};
use std::process::Command;

/// The bits of a float that no shader has a use for, nor those just above it.
const FIRST_MARK: u32 = 0x4a5b_0000;
/// RADV reads these as it loads, so they are set on a process of its own.
const ENVIRONMENT: [(&str, &str); 3] = [
    ("RADV_FORCE_FAMILY", "navi21"),
    ("MESA_SHADER_CACHE_DISABLE", "true"),
    ("NODEVICE_SELECT", "1"),
];

#[derive(Debug, Serialize, Deserialize)]
pub struct MachineCode {
    pub vector_registers: u64,
    pub waves: u64,
    /// Vector instructions outside every loop.
    once: u32,
    /// By a loop's number, the vector instructions of its body, less those of the loops inside it.
    /// `None` if the compiler left a loop that has no mark.
    bodies: Option<BTreeMap<u32, f64>>,
}

#[derive(Serialize, Deserialize)]
pub struct CompiledBatch {
    pub compiler: String,
    pub shaders: Vec<MachineCode>,
}

impl MachineCode {
    fn of(compiled: &radv::Compiled) -> Self {
        let mark = |line: &str| {
            let literals = line.split([' ', ',']).filter_map(|word| word.strip_prefix("0x"));
            let mut numbers = literals.filter_map(|hex| u32::from_str_radix(hex, 16).ok());
            numbers.find_map(|bits| bits.checked_sub(FIRST_MARK).filter(|&number| number < 1 << 16))
        };
        let (mut once, mut loops) = (0, BTreeMap::<usize, (Option<u32>, u32)>::new());
        for (line, around) in listing::vector_instructions(&compiled.listing) {
            let size = u32::from(mark(line).is_none());
            let Some(&innermost) = around.last() else {
                once += size;
                continue;
            };
            // Later marks are those of loops that were unrolled into this one.
            let (number, total) = loops.entry(innermost).or_default();
            (*number, *total) = (number.or(mark(line)), *total + size);
        }
        // A loop has a copy for each call of its function, and their trips are counted together.
        let mean_size = |number| {
            let copies = loops.values().filter(|copy| copy.0 == Some(number));
            super::metrics::mean(copies.map(|copy| copy.1 as f32))
        };
        let body = |&(number, _): &(Option<u32>, u32)| Some((number?, mean_size(number?)));
        let bodies = loops.values().map(body).collect();
        Self { vector_registers: compiled.vector_registers, waves: compiled.waves, once, bodies }
    }

    /// The vector instructions that a pixel runs, given how often it runs the bodies of any three
    /// loops. Both sides of a branch count, so this is an upper bound.
    pub fn executed(&self, trips: impl Fn([u32; 3]) -> Result<[f64; 3]>) -> Result<Option<f64>> {
        let Some(bodies) = &self.bodies else { return Ok(None) };
        let mut total = f64::from(self.once);
        for some in bodies.iter().collect::<Vec<_>>().chunks(3) {
            let numbers = std::array::from_fn(|index| some.get(index).map_or(0, |body| *body.0));
            total +=
                some.iter().zip(trips(numbers)?).map(|(body, trips)| body.1 * trips).sum::<f64>();
        }
        Ok(Some(total))
    }
}

/// Compiles in a child process, which calls [`serve`]. It fails where there is no RADV.
pub fn compile<'a>(programs: impl Iterator<Item = &'a Program>) -> Result<CompiledBatch> {
    let sources: Vec<_> =
        programs.map(|program| source::with_marked_loops(program, FIRST_MARK)).collect();
    let mut input = tempfile::tempfile()?;
    input.write_all(&serde_json::to_vec(&sources)?)?;
    input.rewind()?;
    let mut child = Command::new(std::env::current_exe()?);
    let output = child.arg("machine-code").envs(ENVIRONMENT).stdin(input).output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    let cause = errors.lines().find_map(|line| line.strip_prefix("error: "));
    ensure!(output.status.success(), "{}", cause.unwrap_or("the compiler stopped"));
    serde_json::from_slice(&output.stdout).context("the compiler's answer is unreadable")
}

/// From a JSON list of WGSL shaders to a [`CompiledBatch`] in JSON.
pub fn serve(input: impl std::io::Read) -> Result<String> {
    let sources: Vec<String> = serde_json::from_reader(input)?;
    let compiler = radv::Compiler::open().map_err(|error| anyhow!(error))?;
    let compile = |source: &String| compiler.compile(source).map(|code| MachineCode::of(&code));
    let shaders = sources.iter().map(compile).collect::<Result<_, _>>();
    let shaders = shaders.map_err(|error| anyhow!(error))?;
    Ok(serde_json::to_string(&CompiledBatch { compiler: compiler.name, shaders })?)
}
