//! The web example in headless Chromium. Needs `npm ci`.

mod common;

use anisonoise::{Noise, Point, Settings, TileSet};
use common::{Folder, Pixels, Printed, rms};
use glam::{DVec3, Vec3, dvec3};
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SIZE: [usize; 2] = [512, 320];

/// Where a pixel's ray meets the ground, for the camera in view.js at time zero.
fn ground(x: usize, y: usize) -> Option<Vec3> {
    let eye = dvec3(0.0, 1.0, 31.0);
    let forward = -dvec3(0.0, 0.25f64.sin(), 0.25f64.cos());
    let pixel = 2.0 * 25f64.to_radians().tan() / SIZE[1] as f64;
    let [right, down] = [(x, SIZE[0]), (y, SIZE[1])]
        .map(|(at, size)| (at as f64 + 0.5 - 0.5 * size as f64) * pixel);
    let ray = forward + right * DVec3::X + down * forward.cross(DVec3::X);
    let hit = eye - ray * eye.y / ray.y;
    (ray.y < 0.0 && hit.abs().max_element() < 30.0).then(|| hit.as_vec3())
}

/// The page's shader on the CPU, with derivatives as a GPU takes them: across 2 × 2 pixels.
fn expected(noise: &Noise, x: usize, y: usize) -> Option<f64> {
    let position = ground(x, y)?;
    let steps = [ground(x | 1, y)? - ground(x & !1, y)?, ground(x, y | 1)? - ground(x, y & !1)?];
    let point = Point::solid(position.into(), steps.map(Into::into));
    Some((0.5 + 0.2 * f64::from(noise.sample(&point).value)).clamp(0.0, 1.0))
}

#[test]
fn both_apis_match_the_cpu_from_either_tile_file() {
    let (root, folder) = (Path::new(ROOT), Folder::new());
    let mut generate = Command::new(root.join("examples/shader/generate.sh"));
    Printed::success(
        generate.env("ANISONOISE", env!("CARGO_BIN_EXE_anisonoise")).output().unwrap(),
        "generate.sh",
    );
    let mut node = Command::new("node");
    node.arg(root.join("tests/web/page.mjs")).arg(folder.path(""));
    Printed::success(node.output().expect("node is installed"), "page.mjs");

    let mut settings = Settings::default();
    (settings.frequency, settings.octaves, settings.persistence) = (1.0, 6, 0.8);
    let tiles = TileSet::load(root.join("examples/shader/generated/tiles.ktx2")).unwrap();
    let noise = Noise::new(&tiles, &settings).unwrap();
    let twin: Vec<_> = (0..SIZE[1])
        .flat_map(|y| (0..SIZE[0]).map(move |x| (x, y)))
        .filter_map(|(x, y)| Some((x, y, expected(&noise, x, y)?)))
        .collect();
    assert!(twin.len() > 100_000 && rms(twin.iter().map(|(.., grey)| grey - 0.5)) > 0.1);

    for name in ["webgl-ktx2", "webgl-png", "webgpu-ktx2", "webgpu-png"] {
        let canvas = Pixels::open(&folder.path(format!("{name}.png")));
        // Rounding to bytes and the rasteriser's snapping of vertices cost about 0.7.
        let levels = 255.0 * rms(twin.iter().map(|&(x, y, grey)| canvas.red(x, y) - grey));
        println!("{name}: {levels:.2} of 255 levels");
        assert!(levels < 1.5, "{name} is {levels} levels from the CPU");
    }
}

#[test]
fn the_guides_simplest_shaders_are_the_ones_that_the_page_runs() {
    let guide = include_str!("../docs/integration.md");
    for shader in [
        include_str!("../examples/shader/fragment.wgsl"),
        include_str!("../examples/shader/fragment.glsl"),
    ] {
        assert!(guide.contains(shader), "the guide lacks\n{shader}");
        assert!(shader.lines().count() < 15);
    }
    assert!(
        include_str!("../README.md").contains(include_str!("../examples/shader/fragment.wgsl"))
    );
}
