//! The command, end to end. Tests that name the GPU backend need an adapter; a software one will do.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod blanks;
mod extremes;
mod graphics_apis;
mod inputs;
mod large_pictures;
mod maps;
mod pictures;
mod real_meshes;
mod released;
mod scenes;
mod tile_sets;
