//! The files under integrations/ that are made from the library, the presets and the settings.

mod live;

use anisonoise::schema::Slot;
use anisonoise::{Material, Model, Shape, TileSet};
use anisonoise_shaders::{Language, translate};
use anyhow::{Context, Result};
use base64::Engine;
use serde_json::{Map, Value, json};

const NOTICE: &str =
    "Made by `anisonoise integrations`, from the WGSL library and the presets. Do not edit it.";

/// Each file's path, and its contents.
pub fn files() -> Result<Vec<(&'static str, Vec<u8>)>> {
    let (wgsl, tiles) = (live::wgsl(true)?, TileSet::volume());
    let for_host = |text: String, starts: [&str; 2]| {
        starts.iter().try_fold(text, |text, start| live::without_function(&text, start))
    };
    let c_like = ["vec4 ani_number(", "bool ani_option("];
    let glsl = for_host(translate(&wgsl, Language::Glsl)?, c_like)?;
    let godot = for_host(translate(&live::wgsl(false)?, Language::Godot)?, c_like)?;
    let wgsl = for_host(wgsl, ["fn ani_number(", "fn ani_option("])?;
    let module = |text: String| {
        format!("// {NOTICE}\nexport default `{}`;\n", text.replace('`', "'")).into_bytes()
    };
    let facts = serde_json::to_string_pretty(&facts()?)?;
    let texels = base64::engine::general_purpose::STANDARD.encode(tiles.texels());
    // An image in a resource file is never imported, so nothing can compress it or change its alpha.
    let image = format!(
        "[gd_resource type=\"Image\" format=4]\n\n[resource]\ndata = {{\n\"data\": PackedByteArray(\"{texels}\"),\n\
         \"format\": \"RGBA8\",\n\"height\": {0},\n\"mipmaps\": false,\n\"width\": {0}\n}}\n",
        tiles.size()
    );
    Ok(vec![
        ("three/generated/library.glsl.js", module(glsl)),
        ("three/generated/library.wgsl.js", module(wgsl)),
        ("three/generated/facts.js", format!("// {NOTICE}\nexport default {facts};\n").into()),
        ("three/generated/volume.ktx2", tiles.to_ktx2()),
        (
            "godot/addons/anisonoise/generated/library.gdshaderinc",
            format!("// {NOTICE}\n{godot}").into(),
        ),
        ("godot/addons/anisonoise/generated/facts.json", (facts + "\n").into()),
        ("godot/addons/anisonoise/generated/volume.tres", image.into()),
    ])
}

/// What a host must know to turn a material into the live library's numbers.
fn facts() -> Result<Value> {
    let mut keys = Map::new();
    for (key, slot) in Material::default().slots() {
        let (kind, default) = match slot {
            Slot::Number(value) => (json!("number"), shortest(*value)),
            Slot::OptionalNumber(_) => (json!("number"), Value::Null),
            Slot::Count(value) => (json!("count"), json!(value)),
            Slot::OptionalCount(_) => (json!("count"), Value::Null),
            Slot::Seed(value) => (json!("seed"), json!(value)),
            Slot::Switch(value) => (json!("switch"), json!(value)),
            Slot::Vector(values) => {
                (json!("vector"), values.iter().copied().map(shortest).collect())
            }
            Slot::Choice(value) => (json!(value.names()), json!(value.to_string())),
            Slot::Other => (json!("other"), Value::Null),
        };
        let [limits, slider] = [key.limits, key.slider].map(|range| range.map(shortest));
        keys.insert(key.path.into(), json!({ "kind": kind, "default": default, "limits": limits, "slider": slider, "help": key.help() }));
    }
    let preset = |&name: &&str| {
        Ok((name.into(), serde_json::from_str(&serde_json::to_string(&Material::preset(name)?)?)?))
    };
    let mut models = Map::new();
    for model in live::models() {
        models.insert(model.to_string(), model_facts(model)?);
    }
    Ok(json!({
        "vectors": live::VECTORS,
        "offsets": live::offsets().map(|(name, offset)| (name.into(), offset.into())).collect::<Map<_, _>>(),
        "options": live::options(),
        "keys": keys,
        "tileSets": anisonoise::TILE_SETS,
        "models": models,
        "presets": Material::PRESETS.iter().map(preset).collect::<Result<Map<_, _>>>()?,
    }))
}

/// For each shape, the model's constants as a printed library has them.
fn model_facts(model: Model) -> Result<Value> {
    let mut shapes = Map::new();
    for name in Shape::NAMES {
        let mut material = Material::default();
        (material.model, material.noise.shape) = (model, name.parse()?);
        let library = live::printed(&material)?;
        let vectors = |after: &str, line: usize| -> Result<Vec<Value>> {
            let text = library
                .split_once(after)
                .and_then(|(_, rest)| rest.lines().nth(line))
                .context("no such constant")?;
            let numbers = text
                .split(['(', ',', ')', ' '])
                .filter_map(|word| word.strip_suffix('f')?.parse().ok());
            Ok(numbers.map(shortest).collect())
        };
        // Counting from 1, the palette is the eleventh of the material's members, and the terms the next.
        let [palette, terms] =
            [vectors("const ani_material =", 11)?, vectors("const ani_material =", 12)?];
        let facts = json!({
            "shape": vectors("const ANI_SHAPE =", 0)?,
            "lattice": vectors("const ANI_LATTICE =", 0)?,
            "depth": terms[14],
            "shares": palette[12..14],
        });
        shapes.insert((*name).into(), facts);
    }
    Ok(json!({ "solid": model.is_solid(), "pattern": model.is_pattern(), "shapes": shapes }))
}

/// As few digits as give the same float.
fn shortest(number: f32) -> Value {
    json!(format!("{number:e}").parse::<f64>().ok())
}
