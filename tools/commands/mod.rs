//! The command line. Each subcommand is a file with its flags and its `run`.

mod bake;
mod compare;
mod completions;
mod demo;
mod flags;
mod frames;
mod image;
mod inspect;
mod material;
mod render;
mod shader;
mod tilegen;
mod time_shaders;
mod view;

use anyhow::Result;
use clap::{Parser, Subcommand};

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
    Image(image::Image),
    Render(render::Render),
    Bake(bake::Bake),
    Material(material::PrintMaterial),
    Compare(compare::Compare),
    Shader(shader::Shader),
    View(view::View),
    Completions(completions::Completions),
    #[command(hide = true)]
    TimeShaders(time_shaders::TimeShaders),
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
            Command::Completions(command) => command.run(),
            Command::TimeShaders(command) => command.run(),
        }
    }
}
