//! The command line. Each subcommand is a file with its flags and its `run`.

mod bake;
#[cfg(feature = "harness")]
mod compare;
mod completions;
mod demo;
mod flags;
mod frames;
mod image;
mod inspect;
#[cfg(feature = "harness")]
mod integrations;
#[cfg(feature = "harness")]
mod machine_code;
mod map_flags;
mod material;
mod numbers;
mod render;
mod setting_flags;
mod shader;
mod tilegen;
#[cfg(feature = "harness")]
mod time_shaders;
#[cfg(feature = "editor")]
mod view;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

/// Procedural noise that fits any mesh, stays sharp at grazing angles, and does not shimmer.
#[derive(Parser)]
#[command(
    name = "anisonoise",
    version,
    max_term_width = 100,
    after_help = "Start with `anisonoise demo`."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Demo(demo::Demo),
    Tilegen(tilegen::Tilegen),
    Inspect(inspect::Inspect),
    Image(image::ImageCommand),
    Render(render::Render),
    Bake(bake::Bake),
    Material(material::PrintMaterial),
    #[cfg(feature = "harness")]
    Compare(compare::Compare),
    #[cfg(not(feature = "harness"))]
    Compare(Absent),
    Shader(shader::Shader),
    #[cfg(feature = "editor")]
    View(view::ViewCommand),
    #[cfg(not(feature = "editor"))]
    View(Absent),
    Completions(completions::Completions),
    #[cfg(feature = "harness")]
    #[command(hide = true)]
    TimeShaders(time_shaders::TimeShaders),
    #[cfg(feature = "harness")]
    #[command(hide = true)]
    Integrations(integrations::Integrations),
    #[cfg(feature = "harness")]
    #[command(hide = true)]
    MachineCode(machine_code::MachineCodeCommand),
}

/// Not in this build
#[cfg(not(all(feature = "editor", feature = "harness")))]
#[derive(clap::Args)]
struct Absent {
    #[arg(hide = true, allow_hyphen_values = true)]
    ignored: Vec<std::ffi::OsString>,
}

#[cfg(not(all(feature = "editor", feature = "harness")))]
impl Absent {
    fn run(self) -> Result<()> {
        anyhow::bail!(
            "this build leaves that command out: `view` needs the feature `editor`, and `compare` \
             the feature `harness`; build it again without --no-default-features"
        )
    }
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            Command::Demo(command) => command.run(),
            Command::Tilegen(command) => command.run(),
            Command::Inspect(command) => command.run(),
            Command::Image(command) => command.run(),
            Command::Render(command) => command.run(),
            Command::Bake(command) => command.run(),
            Command::Material(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Shader(command) => command.run(),
            Command::View(command) => command.run(),
            Command::Completions(command) => command.run(Self::command()),
            #[cfg(feature = "harness")]
            Command::TimeShaders(command) => command.run(),
            #[cfg(feature = "harness")]
            Command::Integrations(command) => command.run(),
            #[cfg(feature = "harness")]
            Command::MachineCode(command) => command.run(),
        }
    }
}
