//! Baking a material onto a mesh, beside the same material made of Perlin noise.

use crate::meshes::Torus;
use crate::timing::{header, on_threads, seconds};
use anisonoise::{Material, Mesh, Model, Shading};
use anisonoise_bake::{MeshFile, Options, bake};
use std::path::Path;

const SIDE: u32 = 1024;

pub fn run(files: &[&str]) {
    let Torus { positions, uvs, triangles } = Torus::new(6000);
    let mut torus = Mesh::new(positions, triangles);
    torus.uvs = uvs;
    let open = |file: &&str| {
        let name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        (name, MeshFile::open(file).expect("a readable mesh"))
    };
    header(&[
        "Mesh",
        "Perlin, seconds",
        "`volume`, × Perlin",
        "`hybrid`, × Perlin",
        "`compact`, × Perlin",
    ]);
    for (name, model) in [("torus".into(), torus.into())].into_iter().chain(files.iter().map(open))
    {
        let time = |model_of_noise, tiles: &str| {
            let mut material = Material::preset("stone").expect("a preset");
            (material.model, material.tiles) = (model_of_noise, Some(tiles.into()));
            let shading = Shading::from_material(&material).expect("it suits its tiles");
            let options = Options::default().size(SIDE, SIDE);
            on_threads(1, || seconds(|| drop(bake(&model, &shading, &options).expect("a bake"))))
        };
        let perlin = time(Model::Perlin, "compact");
        let [volume, hybrid, compact] =
            ["volume", "hybrid", "compact"].map(|tiles| time(Model::Anisotropic, tiles) / perlin);
        println!("| {name} | {perlin:.2} | {volume:.2} | {hybrid:.2} | {compact:.2} |");
    }
}
