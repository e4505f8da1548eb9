//! Turns a bare mesh into a textured glTF. It needs no GPU.

use anisonoise::{Error, Shading};
use anisonoise_bake::{Options, bake};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=nut.obj");
    let mesh = anisonoise_mesh::load("nut.obj")?;
    let baked = bake(&mesh, &Shading::load("rust")?, &Options::default().size(256))?;
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets it");
    Ok(std::fs::write(std::path::Path::new(&folder).join("nut.glb"), baked.glb)?)
}
