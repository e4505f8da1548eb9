//! `image` and `demo`.

use crate::common::{Folder, Pixels, mean, rms};
use anisonoise::{Noise, Placement, Point, Settings, TileSet};

#[test]
fn a_pixel_samples_the_uv_that_the_contract_gives() {
    let flags = "--pixel-to-uv -0.02,0.01,0.003,0.03 --surface-to-uv 2,1,0,2 --origin -3,7.5 --frequency 1.5 --octaves 2 --seed 5";
    let mut settings = Settings::default();
    (settings.frequency, settings.octaves, settings.seed) = (1.5, 2, 5);
    let mut placement = Placement::default();
    placement.uv_density = 2.0;
    let noise = Noise::placed(&TileSet::compact(), &settings, &placement).unwrap();
    for (backend, tolerance) in [("cpu", 0.002), ("gpu", 0.02)] {
        // Wider than one of the GPU's tiles.
        let picture =
            Folder::new().draw(&format!("image --size 2100x5 --raw --backend {backend} {flags}"));
        let errors = (0..2100 * 5).map(|index| (index % 2100, index / 2100)).map(|(x, y)| {
            let [across, down] = [x as f32 + 0.5, y as f32 + 0.5];
            let uv = [-3.0 - 0.02 * across + 0.01 * down, 7.5 + 0.003 * across + 0.03 * down];
            let at = Point::plane(uv, [[-0.02, 0.003], [0.01, 0.03]], [[2.0, 0.0], [1.0, 2.0]]);
            picture.red(x, y) - f64::from(noise.sample(&at).value)
        });
        assert!(rms(errors) < tolerance, "{backend}");
    }
}

#[test]
fn raw_noise_of_every_model_has_mean_zero_and_variance_one() {
    for flags in [
        "--octaves 1",
        "--octaves 9 --tiles fine",
        "--shape ridges",
        "--model perlin",
        "--model value --octaves 2",
        "--tiling wang",
    ] {
        let picture = Folder::new().draw(&format!(
            "image --size 300x300 --frequency 71 --filter none --raw --backend cpu {flags}"
        ));
        assert!(
            mean(picture.values()).abs() < 0.06 && (rms(picture.values()) - 1.0).abs() < 0.05,
            "{flags}"
        );
    }
}

#[test]
fn detail_survives_a_huge_origin_on_both_backends() {
    for backend in ["cpu", "gpu"] {
        let at = |u: f64| {
            let flags = format!(
                "--size 96x64 --pixel-to-uv 0.0078125,0,0,0.0078125 --frequency 3 --origin {u},-1e9"
            );
            Folder::new().draw(&format!("image --raw --backend {backend} {flags}"))
        };
        let (first, second) = (at(1e7), at(1e7 + 0.25));
        assert!(
            rms((0..64 * 64).map(|i| first.red(i % 64 + 32, i / 64) - second.red(i % 64, i / 64)))
                < 0.02
        );
        assert!((1..96).all(|x| (0..64).any(|y| first.red(x, y) != first.red(x - 1, y))));
    }
}

#[test]
fn a_wrapped_picture_joins_itself() {
    let picture =
        Folder::new().draw("image --size 200x120 --frequency 7.3 --wrap --raw --backend cpu");
    let across = |a, b| rms((0..120).map(|y| picture.red(a, y) - picture.red(b, y)));
    let down = |a, b| rms((0..200).map(|x| picture.red(x, a) - picture.red(x, b)));
    assert!(across(199, 0) < 1.4 * across(50, 51) && down(119, 0) < 1.4 * down(50, 51));
}

#[test]
fn png_is_the_srgb_encoding_of_exr() {
    let folder = Folder::new();
    let linear = folder.draw("image --size 40x40 --material terrain --backend cpu");
    folder.run("image --size 40x40 --material terrain --backend cpu -o a.png");
    let decode = |x: f64| if x < 0.04045 { x / 12.92 } else { ((x + 0.055) / 1.055).powf(2.4) };
    assert!(
        Pixels::open(&folder.path("a.png"))
            .values()
            .zip(linear.values())
            .all(|(png, exr)| (decode(png) - exr).abs() < 0.005)
    );
}

#[test]
fn a_sequence_of_a_looping_material_spans_its_loop() {
    let folder = Folder::new();
    folder.run("image --size 32x32 --material flame --frames 4 --backend cpu -o f-##.exr");
    folder.run(
        "image --size 32x32 --material flame --frames 2 --fps 1 --time 4 --backend gpu -o g.exr",
    );
    let [first, second, looped] =
        ["f-00.exr", "f-01.exr", "g-0001.exr"].map(|name| Pixels::open(&folder.path(name)));
    assert!(first.distance(&second) > 0.05 && second.distance(&looped) < 0.01);
    assert!(folder.path("f-03.exr").exists() && !folder.path("f-04.exr").exists());
}

#[test]
fn a_printed_material_draws_as_its_preset_and_finds_images_beside_it() {
    let folder = Folder::new();
    folder.write("stone.toml", folder.run("material stone --seed 3").stdout);
    let draw = |flags: &str| folder.draw(&format!("image --size 24x24 --backend cpu {flags}"));
    assert_eq!(draw("--material stone.toml").distance(&draw("--material STONE --seed 3")), 0.0);

    folder.run("image --size 16x16 --material toy-ball --backend cpu -o art/flow.png");
    folder.write("art/m.toml", "version = 1\n[steering]\nmap = '.\\flow.png'\nstrength = 8");
    assert_eq!(draw("--material art/m.toml").distance(&draw("--flow-map art/flow.png")), 0.0);
    assert!(draw("--material art/m.toml").distance(&draw("")) > 0.05);
}

#[test]
fn with_no_adapter_auto_falls_back_and_gpu_says_what_to_do() {
    let folder = Folder::new();
    let without_adapter = |backend: &str| {
        let output = folder
            .command(&format!("image --size 8x8 -o a.png --backend {backend}"))
            .env("WGPU_BACKEND", "noop")
            .output()
            .unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    let (auto, gpu) = (without_adapter("auto"), without_adapter("gpu"));
    assert!(auto.0 == Some(0) && auto.1.contains("Backend: cpu"), "{auto:?}");
    assert!(gpu.0 == Some(1) && gpu.1.contains("--backend cpu"), "{gpu:?}");
}

#[test]
fn the_demo_writes_the_pictures_that_it_names() {
    let folder = Folder::new();
    let printed = folder.run("demo -o out --backend cpu").stdout;
    let pictures: Vec<_> = printed
        .lines()
        .filter_map(|line| line.split_once(".png:"))
        .map(|(stem, _)| format!("{stem}.png"))
        .collect();
    assert!(pictures.len() >= 2);
    for name in pictures {
        let picture = Pixels::open(&folder.path(&name));
        let average = mean(picture.values());
        assert!(rms(picture.values().map(|value| value - average)) > 0.1, "{name}");
    }
}

#[test]
fn a_texture_is_upright_on_an_obj_and_clear_texels_add_no_colour() {
    let folder = Folder::new();
    let fence = image::RgbaImage::from_fn(64, 64, |x, _| [255 * (x % 2) as u8; 4].into());
    let red_top = image::RgbImage::from_fn(8, 8, |_, y| [255 * u8::from(y < 4), 0, 0].into());
    fence.save(folder.path("fence.png")).unwrap();
    red_top.save(folder.path("top.png")).unwrap();
    for name in ["fence", "top"] {
        folder.write(&format!("{name}.toml"), format!("version = 1\ntexture.image = '{name}.png'"));
    }
    folder.write(
        "quad.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n",
    );
    for backend in ["cpu", "gpu"] {
        folder.run(&format!("image --material fence.toml --size 8 --backend {backend} -o a.png"));
        let [red, .., alpha] = image::open(folder.path("a.png")).unwrap().into_rgba8()[(3, 3)].0;
        assert!(red >= 253 && alpha.abs_diff(128) <= 1, "{red} {alpha}");
        let quad = folder.draw(&format!("render quad.obj --material top.toml --unlit --eye 0.5,0.5,1.6 --size 32 --backend {backend}"));
        assert!(quad.red(16, 8) > 0.9 && quad.red(16, 24) < 0.1);
    }
}
