//! The three.js package and the Godot addon, in those engines. Needs Chromium and `npm ci`.
//!
//! To look at the pictures, name a folder in `ANISONOISE_PICTURES`.

mod common;

use anisonoise::{Color, ColorFilter, Mapping, Material, Model, Term, tile_set};
use common::{Folder, Pixels, Printed, mean, rms};
use serde_json::json;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SIZE: usize = 64;
/// About four months.
const TIME: f64 = 10_000_000.3;

fn node(script: &str, folder: &Folder, arguments: &[String]) {
    let mut node = Command::new("node");
    node.arg(format!("{ROOT}/tests/web/{script}")).arg(folder.path("")).args(arguments);
    Printed::success(node.output().expect("node is installed"), script);
    let Some(keep) = std::env::var_os("ANISONOISE_PICTURES") else { return };
    let files = folder.path("").read_dir().unwrap().map(Result::unwrap);
    for file in files.filter(|file| file.path().is_file()) {
        std::fs::copy(file.path(), std::path::Path::new(&keep).join(file.file_name())).unwrap();
    }
}

/// A preset on the volume that shows its colour with no light.
fn glowing(name: &str) -> Material {
    let mut material = Material::preset(name).unwrap();
    (material.tiles, material.noise.mapping) = (Some("volume".into()), Mapping::default());
    (material.finish.emission, material.color.filter) = (1.0, ColorFilter::Gaussian);
    material
}

/// In levels of 255, against the unit square as the CPU draws it.
fn assert_matches(folder: &Folder, drawn: &str, flags: &str, levels: f64, is_linear: bool) {
    let step = 1.0 / SIZE as f64;
    let image =
        format!("image {flags} --size {SIZE} --pixel-to-uv {step},0,0,{step} --backend cpu");
    let cpu = if is_linear {
        folder.draw(&image)
    } else {
        folder.run(&format!("{image} -o cpu.png"));
        Pixels::open(&folder.path("cpu.png"))
    };
    let error = 255.0 * Pixels::open(&folder.path(format!("{drawn}.png"))).distance(&cpu);
    println!("{drawn}: {error:.2}");
    assert!(error < levels, "{drawn} is {error} levels from the CPU");
}

/// The torus, in a file that has no pattern of its own.
fn write_model(folder: &Folder) {
    folder.run("bake torus --tiles volume --frequency 0.01 --size 64 --atlas uv -o model.glb");
}

fn assert_is_lit_rock(folder: &Folder, name: &str) {
    let picture = Pixels::open(&folder.path(format!("{name}.png")));
    let middle = || (64..192).flat_map(|y| (64..192).map(move |x| (x, y)));
    let brightness = mean(middle().map(|(x, y)| picture.red(x, y)));
    let grain = rms(middle().map(|(x, y)| picture.red(x + 1, y) - picture.red(x, y)));
    assert!(brightness > 0.15 && grain > 0.025, "{name}: {brightness} {grain}");
}

#[test]
fn the_generated_files_are_not_stale() {
    let folder = Folder::new();
    let written = folder.run("integrations .").stderr;
    for engine in ["three", "godot/addons/anisonoise"] {
        for file in folder.path(engine).join("generated").read_dir().unwrap().map(Result::unwrap) {
            let committed =
                format!("{ROOT}/integrations/{engine}/generated/{}", file.file_name().display());
            let is_current = std::fs::read(&committed).ok() == std::fs::read(file.path()).ok();
            assert!(
                is_current,
                "{committed} is stale: run `cargo run -- integrations integrations`\n{written}"
            );
        }
    }
}

#[test]
fn three_draws_what_the_cpu_does_with_both_renderers() {
    let folder = Folder::new();
    let mut materials: Vec<_> = ["magma", "oak", "flame", "marble", "brick", "crater"]
        .map(|name| (name, glowing(name)))
        .into();
    let mut odd = glowing("water");
    let mut term = Term::default();
    (term.rows[0][1], term.offset) = (0.7, [0.2, 0.0, 3.0]);
    (odd.model, odd.noise.seed, odd.noise.period, odd.solid.terms) =
        (Model::Value, u64::MAX - 7, Some(3.0), vec![term; 2]);
    odd.color.stops[1].color = Color([255, 0, 99, 255]);
    materials.push(("odd", odd));
    for (name, material) in &materials {
        // As a text editor on Windows may save it.
        let text = format!(
            "\u{feff}{}",
            material.to_toml().unwrap().replace('\n', "\r\n").replace("octaves", "Octaves")
        );
        folder.write(
            &format!("{name}.toml"),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
        );
    }
    write_model(&folder);
    node("three.mjs", &folder, &[SIZE.to_string(), TIME.to_string()]);
    for api in ["webgl", "webgpu"] {
        for (name, _) in &materials {
            assert_matches(
                &folder,
                &format!("{api}-{name}"),
                &format!("--material {name}.toml --time {TIME}"),
                1.0,
                false,
            );
        }
        assert_is_lit_rock(&folder, &format!("{api}-lit"));
    }
    let [webgl, webgpu] =
        ["webgl", "webgpu"].map(|api| Pixels::open(&folder.path(format!("{api}-lit.png"))));
    assert!(webgl.distance(&webgpu) < 0.02);
}

#[test]
fn godot_draws_what_the_cpu_does_with_the_addon_and_with_printed_libraries() {
    let folder = Folder::new();
    let presets = ["magma", "oak", "flame"];
    let printed = [
        ("stone", "hybrid"),
        ("brushed-metal", "sharp"),
        ("wood", "compact"),
        ("crater", "compact"),
    ];
    let flags = |(preset, tiles)| format!("--material {preset} --tiles {tiles} --octaves 3");
    let libraries = printed.map(|(preset, tiles)| {
        let library = folder.run(&format!("shader --lang godot {}", flags((preset, tiles)))).stdout;
        let example = library
            .lines()
            .filter_map(|line| line.strip_prefix("//     "))
            .filter(|line| line.ends_with(';'));
        let tiles = tile_set(tiles).unwrap();
        folder.write(&format!("{preset}.gdshaderinc"), &library);
        folder.write(&format!("{preset}.texels"), tiles.texels());
        json!({ "name": preset, "side": tiles.size(), "example": example.collect::<String>() })
    });
    folder.write(
        "job.json",
        json!({ "size": SIZE, "time": TIME, "presets": presets, "libraries": libraries })
            .to_string(),
    );
    write_model(&folder);
    // The editor would have written this.
    std::fs::create_dir(folder.path(".godot")).unwrap();
    folder.write(".godot/global_script_class_cache.cfg", "list=[]\n");
    node("godot.mjs", &folder, &[]);
    for name in presets {
        folder.write("glowing.toml", glowing(name).to_toml().unwrap());
        // The Compatibility renderer encodes the darkest colours only roughly.
        assert_matches(
            &folder,
            &format!("godot-{name}"),
            &format!("--material glowing.toml --gradient --time {TIME}"),
            2.0,
            false,
        );
    }
    for pair in printed {
        assert_matches(&folder, &format!("godot-{}", pair.0), &flags(pair), 1.0, true);
    }
    assert_is_lit_rock(&folder, "godot-lit");
}
