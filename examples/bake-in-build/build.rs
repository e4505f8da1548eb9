//! Turns a bare mesh into a textured glTF. It needs no GPU.

use anisonoise::{Error, Shading};
use anisonoise_bake::{MeshFile, Options, bake};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=nut.obj");
    let model = MeshFile::open("nut.obj")?;
    // Small textures cannot hold the preset's finest octaves, and the bake would warn of that.
    let rust = Shading::load("rust")?.edited(|material| material.noise.octaves = 3)?;
    let baked = bake(&model, &rust, &Options::default().size(256, 256))?;
    baked.report.notes.iter().for_each(|note| println!("cargo::warning={note}"));
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets it");
    Ok(std::fs::write(std::path::Path::new(&folder).join("nut.glb"), baked.glb)?)
}
