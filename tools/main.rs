//! The `anisonoise` command.

// Parts of the shared modules serve only the editor or the harness.
#![cfg_attr(not(all(feature = "editor", feature = "harness")), allow(dead_code, unused_imports))]

mod assets;
mod bake;
mod commands;
#[cfg(feature = "harness")]
mod harness;
#[cfg(feature = "harness")]
mod integrations;
mod output;
mod picture;
mod render;
mod scene;
#[cfg(feature = "editor")]
mod viewer;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    quieten_mesa();
    match commands::Cli::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// On a machine with no desktop, Mesa prints an error about this variable and then works.
#[allow(unsafe_code)]
fn quieten_mesa() {
    const RUNTIME_DIR: &str = "XDG_RUNTIME_DIR";
    if cfg!(target_os = "linux") && std::env::var_os(RUNTIME_DIR).is_none() {
        // SAFETY: `main` calls this first, so there is no other thread to read the environment.
        unsafe { std::env::set_var(RUNTIME_DIR, "/nonexistent") };
    }
}
