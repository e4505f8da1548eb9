//! The tutorial's page shows these files, and they work together.

use anisonoise::{Material, ShaderData, Shading};
use naga::valid::{Capabilities, ValidationFlags, Validator};

const MATERIAL: &str = include_str!("../ember.toml");
const SHADER: &str = include_str!("../src/shader.wgsl");

#[test]
fn the_page_shows_each_file_as_it_is() {
    let page = include_str!("../../../docs/tutorial.md");
    for file in [MATERIAL, SHADER, include_str!("../src/main.rs")] {
        assert!(page.contains(file), "docs/tutorial.md should hold:\n{file}");
    }
}

#[test]
fn the_material_moves_and_the_shader_compiles_with_it() {
    let material = Material::from_toml(MATERIAL).unwrap();
    assert!(material.is_animated());
    let source = ShaderData::new(&Shading::from_material(&material).unwrap()).wgsl(0, 0) + SHADER;
    let module = naga::front::wgsl::parse_str(&source).unwrap();
    Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
}
