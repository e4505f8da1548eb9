//! `anisonoise bake`, judged by the Khronos validator and by three.js. Needs `npm ci` and Chromium.

#[path = "bake/layouts.rs"]
mod layouts;
#[path = "bake/models.rs"]
mod models;
#[path = "bake/puppet.rs"]
mod puppet;

mod common;

use common::{Folder, Pixels, Printed, mean, rms};
use serde_json::{Value, json};
use std::process::Command;

/// A cube with no UVs, 4 units wide, about (10, 0, 0).
const CUBE: &str =
    "v 8 -2 -2\nv 12 -2 -2\nv 12 2 -2\nv 8 2 -2\nv 8 -2 2\nv 12 -2 2\nv 12 2 2\nv 8 2 2
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// A square from −1 to 1 that faces +z, with these UVs at its corners.
fn square(uvs: [[f32; 2]; 4]) -> String {
    let uvs = uvs.map(|[u, v]| format!("vt {u} {v}\n")).concat();
    format!("v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n{uvs}f 1/1 2/2 3/3 4/4\n")
}

const UNIT_UVS: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];

fn node(folder: &Folder, script: &str, arguments: &[String]) -> Printed {
    let output = Command::new("node")
        .arg(format!("{}/tests/web/{script}", env!("CARGO_MANIFEST_DIR")))
        .args(arguments)
        .current_dir(folder.path(""))
        .output()
        .expect("these tests need Node.js");
    Printed::success(output, &format!("{script} (it needs `npm ci`)"))
}

/// Draws each `{name}.glb` to `{name}.png`, with a field of view of 40°.
fn draw_with_three(folder: &Folder, show: &str, views: &[(&str, [f64; 3], [f64; 3])]) {
    let view = |(name, eye, target): &(&str, _, _)| {
        let [glb, png] = ["glb", "png"].map(|extension| format!("{name}.{extension}"));
        json!({"glb": glb, "png": png, "show": show, "size": 192, "eye": eye, "target": target, "fov": 40})
            .to_string()
    };
    node(folder, "bake-draw.mjs", &views.iter().map(view).collect::<Vec<_>>());
}

fn camera(eye: [f64; 3], target: [f64; 3]) -> String {
    let [eye, target] = [eye, target].map(|[x, y, z]| format!("{x},{y},{z}"));
    format!("--backend cpu --size 192 --fov 40 --eye {eye} --target {target}")
}

fn document(folder: &Folder, name: &str) -> Value {
    let bytes = folder.read(name);
    let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
    serde_json::from_slice(&bytes[20..20 + length]).unwrap()
}

/// Differences in levels of 255, away from the silhouette, which only `live` antialiases.
fn differences(live: &Pixels, baked: &Pixels) -> Vec<f64> {
    let width = live.width;
    let is_mesh = |index: usize| baked.rgb[index] != baked.rgb[0];
    (width..live.rgb.len() - width)
        .filter(|&at| [at - width, at - 1, at, at + 1, at + width].into_iter().all(is_mesh))
        .flat_map(|at| (0..3).map(move |c| 255.0 * f64::from(live.rgb[at][c] - baked.rgb[at][c])))
        .collect()
}

#[test]
fn baked_files_pass_the_khronos_validator() {
    let folder = Folder::new();
    folder.write("cube.obj", format!("{CUBE}f 1 1 2\n"));
    folder.write("far.obj", "v 1e7 0 0\nv 10000001 0 0\nv 1e7 1 0\nf 1 2 3\n");
    folder.write(
        "veil.toml",
        "version = 1\n[color]\nstops = [{ at = -1, color = '#ff000000' }, { at = 1, color = '#ffff00' }]",
    );
    let bakes = [
        "sphere --material lava --size 64",
        "torus --material brushed-metal --size 256 --atlas length --padding nearest",
        "plane --material wood --size 64",
        "cube.obj --material marble --size 64 --atlas mip",
        "cube.obj --material veil.toml --size 50x50 --atlas uniform",
        "cube.obj --size 96x40",
        "far.obj --size 4",
    ];
    let names: Vec<String> = (0..bakes.len()).map(|number| format!("{number}.glb")).collect();
    for (bake, name) in bakes.iter().zip(&names) {
        folder.run(&format!("bake {bake} -o {name}"));
    }
    let verdicts = node(&folder, "bake-validate.mjs", &names).stdout;
    assert_eq!(verdicts.matches(": 0 errors, 0 warnings").count(), bakes.len());

    let material = |name| document(&folder, name)["materials"][0].clone();
    assert!(material("0.glb")["emissiveTexture"].is_object());
    assert!(material("1.glb")["emissiveTexture"].is_null());
    assert_eq!(material("3.glb")["alphaMode"], "OPAQUE");
    assert_eq!(material("4.glb")["alphaMode"], "BLEND");
}

#[test]
fn three_js_draws_what_the_live_renderer_does() {
    let folder = Folder::new();
    folder.write("cube.obj", CUBE);
    let round = ([1.4, 1.8, 2.0], [0.0; 3]);
    let cases = [
        ("uv", "torus --frequency 3 --octaves 2", "", round),
        ("volume", "torus --tiles volume --frequency 3 --octaves 2", "", round),
        ("charts", "torus --frequency 3 --octaves 2", "--atlas charts --size 1024x768", round),
        ("area", "torus --frequency 3 --octaves 2", "--atlas area --size 1024", round),
        (
            "mip",
            "sphere --model perlin --frequency 3 --octaves 2",
            "--atlas mip --size 1024",
            round,
        ),
        (
            "cube",
            "cube.obj --octaves 2 --frequency 1",
            "--atlas area --padding nearest",
            ([15.0, 5.0, 7.0], [10.0, 0.0, 0.0]),
        ),
    ];
    for (name, subject, flags, _) in cases {
        let size = if flags.contains("--size") { "" } else { "--size 512" };
        folder.run(&format!("bake {subject} {flags} {size} -o {name}.glb"));
    }
    draw_with_three(
        &folder,
        "unlit",
        &cases.map(|(name, _, _, (eye, target))| (name, eye, target)),
    );

    for (name, subject, _, (eye, target)) in cases {
        let baked = Pixels::open(&folder.path(format!("{name}.png")));
        let error = |seed: u32| {
            let camera = camera(eye, target);
            folder.run(&format!("render {subject} --seed {seed} --unlit {camera} -o live.png"));
            rms(differences(&Pixels::open(&folder.path("live.png")), &baked).into_iter())
        };
        let [same, another] = [0, 1].map(error);
        // The mip atlas takes the nearest texel of each mipmap, up to half a pixel away.
        let limit = if name == "mip" { 6.0 } else { 4.0 };
        assert!(same < limit && another > 8.0 * same, "{name}: {same}; another seed: {another}");
    }
}

#[test]
fn three_js_finds_normals_that_lean_downhill_on_mirrored_and_sheared_uvs() {
    let folder = Folder::new();
    folder.write(
        "bumps.toml",
        "version = 1\nmodel = 'perlin'\n[noise]\nfrequency = 3\noctaves = 1\n[finish]\nbump = 0.3",
    );
    let cases = [
        ("plain", UNIT_UVS, "uv"),
        ("mirrored", UNIT_UVS.map(|[u, v]| [1.0 - u, v]), "uv"),
        ("sheared", UNIT_UVS.map(|[u, v]| [0.4 * v + 0.6 * u, 0.1 * v + 0.9 * u]), "uv"),
        ("atlas", UNIT_UVS, "area"),
        ("charts", UNIT_UVS, "charts"),
    ];
    for (name, uvs, atlas) in cases {
        folder.write("square.obj", square(uvs));
        folder.run(&format!(
            "bake square.obj --material bumps.toml --atlas {atlas} --size 512 -o {name}.glb"
        ));
    }
    // The square just fills the picture.
    let eye = [0.0, 0.0, 1.0 / 20f64.to_radians().tan()];
    draw_with_three(&folder, "normals", &cases.map(|(name, ..)| (name, eye, [0.0; 3])));
    let noise = folder
        .draw(&format!("render square.obj --material bumps.toml --raw {}", camera(eye, [0.0; 3])));

    // A height of bump / (2π · frequency) for each unit of noise, with a radius of √2.
    let per_pixel = 0.3 * 2f64.sqrt() / (std::f64::consts::TAU * 3.0) * 96.0;
    for (name, ..) in cases {
        let normals = Pixels::open(&folder.path(format!("{name}.png")));
        let (mut slopes, mut errors) = (Vec::new(), Vec::new());
        for (x, y) in (1..191).flat_map(|y| (1..191).map(move |x| (x, y))) {
            let [right, up, out] = normals.rgb[y * 192 + x].map(|n| 2.0 * f64::from(n) - 1.0);
            let rise = [
                noise.red(x + 1, y) - noise.red(x - 1, y),
                noise.red(x, y - 1) - noise.red(x, y + 1),
            ];
            for (lean, rise) in [right, up].into_iter().zip(rise) {
                slopes.push(0.5 * rise * per_pixel);
                errors.push(lean / out + 0.5 * rise * per_pixel);
            }
        }
        let [slope, error] = [slopes, errors].map(|values| rms(values.into_iter()));
        assert!(slope > 0.05 && error < 0.05 * slope, "{name}: {error} in {slope}");
    }
}

#[test]
fn the_file_keeps_the_meshs_triangles_and_units_and_the_report_says_why() {
    let folder = Folder::new();
    folder.write("cube.obj", CUBE);
    let report = folder.run("bake cube.obj --size 64 --json -o cube.glb").json();
    assert_eq!(
        (&report["atlas"], &report["reason"]),
        (&json!("charts"), &json!("the mesh has no UVs"))
    );
    // Equal triangles, so the relative scale is near the root of the coverage.
    let [coverage, scale] = ["coverage", "relative_scale"].map(|key| report[key].as_f64().unwrap());
    assert!(coverage > 0.5 && (scale - coverage.sqrt()).abs() < 1e-6, "{report}");

    let [before, after] =
        ["obj", "glb"].map(|kind| folder.run(&format!("inspect cube.{kind} --json")).json());
    assert_eq!((&after["triangles"], &after["centre"]), (&json!(12), &before["centre"]));
    assert!((after["radius"].as_f64().unwrap() - 12f64.sqrt()).abs() < 1e-5);
    assert!(folder.run("bake torus --size 32 -o torus.glb").stdout.contains("own UVs, because"));
}

#[test]
fn the_sampler_matches_the_padding_and_has_mipmaps_only_where_they_are_safe() {
    let folder = Folder::new();
    folder.write("square.obj", square(UNIT_UVS));
    for (flags, magnify, minify) in [
        ("--atlas area", 9729, 9729),
        ("--atlas uniform --padding nearest", 9728, 9728),
        ("--atlas mip", 9729, 9986),
        ("--atlas uv", 9729, 9987),
        ("--atlas charts", 9729, 9987),
    ] {
        let report =
            folder.run(&format!("bake square.obj --size 16 {flags} --json -o a.glb")).json();
        let sampler = &document(&folder, "a.glb")["samplers"][0];
        assert_eq!(
            (&sampler["magFilter"], &sampler["minFilter"]),
            (&json!(magnify), &json!(minify))
        );
        assert_eq!(report["mipmaps"], minify > 9729);
    }
}

#[test]
fn maps_are_the_right_way_up_for_an_obj_and_filtered_for_their_texels() {
    let folder = Folder::new();
    folder.write("square.obj", square(UNIT_UVS));
    let bake = |flags: &str| {
        folder.run(&format!("bake square.obj --size 48 --maps maps {flags} -o tile.glb"));
        Pixels::open(&folder.path("maps/tile-color.png"))
    };
    // With a texel under each pixel, the colour map is the picture.
    folder
        .run("render square.obj --unlit --backend cpu --size 48 --eye 0,0,1 --fov 90 -o live.png");
    let error = bake("").distance(&Pixels::open(&folder.path("live.png")));
    assert!(error < 0.002, "{error}");

    let contrast = |map: Pixels| {
        let average = mean(map.values());
        rms(map.values().map(|value| value - average))
    };
    let [filtered, aliased] = ["anisotropic", "none"]
        .map(|filter| contrast(bake(&format!("--frequency 100 --filter {filter}"))));
    assert!(filtered < 0.05 * aliased, "{filtered} against {aliased}");

    bake("--material brushed-metal");
    let finish = Pixels::open(&folder.path("maps/tile-metallic-roughness.png"));
    assert!(finish.rgb.iter().all(|&[_, roughness, metallic]| roughness < 0.9 && metallic == 1.0));
    assert!(bake("--material fire").distance(&bake("--material fire --time 1.5")) > 0.01);
}

#[test]
fn bad_requests_are_refused_with_a_remedy() {
    let folder = Folder::new();
    folder.write("cube.obj", CUBE);
    folder.refuses(
        "bake torus --atlas area --size 128 -o a.glb",
        &["16384 triangles", "--size must be 512"],
    );
    folder.refuses("bake torus --atlas mip --size 600 -o a.glb", &["power of two", "1024"]);
    folder.refuses("bake cube.obj --atlas uv -o a.glb", &["no UVs", "choose `auto`"]);
    folder.refuses("bake cube.obj --only lid -o a.glb", &["--only needs a glTF"]);
    folder.refuses("bake torus --size 9000 -o a.glb", &["8192"]);
    folder.refuses("bake torus -o a.png", &[".glb"]);
    folder.refuses("bake seascape -o a.glb", &["several meshes"]);
    assert!(!folder.path("a.glb").exists());
    folder.run("bake cube.obj --size 16 -o a.glb");
    folder.refuses("bake a.glb -o ./a.glb", &["the mesh itself"]);
}
