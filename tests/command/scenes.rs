//! `render`, and `inspect` of a mesh.

use crate::common::{Folder, Pixels, rms};
use std::fmt::Write;

/// A bent, stretched strip with negative UVs and a cut down its middle.
fn strip(scale: f64, offset: f64) -> String {
    let mut obj = String::new();
    for (half, x, y) in
        (0..2).flat_map(|half| (0..9).flat_map(move |y| (0..9).map(move |x| (half, x, y))))
    {
        let (s, t) = (f64::from(8 * half + x) / 8.0 - 1.0, f64::from(y) / 4.0 - 1.0);
        let [px, py, pz] = [s, t, 0.3 * s * s].map(|c| c * scale + offset);
        writeln!(
            obj,
            "v {px} {py} {pz}\nvt {} {}",
            s * f64::from(1 + 2 * half) - 7.0 * f64::from(half),
            t + 0.3 * t * t - 3.0
        )
        .unwrap();
        let last = 81 * half + 9 * y + x + 1;
        if x > 0 && y > 0 {
            writeln!(obj, "f {0}/{0} {1}/{1} {2}/{2} {3}/{3}", last - 10, last - 9, last, last - 1)
                .unwrap();
        }
    }
    obj
}

fn covered(picture: &Pixels) -> impl Iterator<Item = f64> {
    picture.values().filter(|&value| value != 0.0)
}

#[test]
fn the_backends_agree_to_two_percent_of_the_deviation() {
    let folder = Folder::new();
    folder.write("strip.obj", strip(1.0, 0.0));
    for flags in [
        "strip.obj --size 160x120",
        "strip.obj --size 2100x40 --eye 0,0,1 --fov 2 --frequency 90",
        "strip.obj --size 160x120 --tiles sharp --steer 1,1,0,5",
        "strip.obj --size 160x120 --tiles volume",
        "plane --size 160x120 --tiles volume",
        "knot --size 160x120 --tiles volume --material stone",
        "torus --size 160x120 --weights vertex",
        "sphere --size 160x120 --tiles fine --fit least-squares",
        "plane --size 160x120 --tiling wang",
    ] {
        let [cpu, gpu] = ["cpu", "gpu"]
            .map(|backend| folder.draw(&format!("render {flags} --raw --backend {backend}")));
        assert!(
            cpu.distance(&gpu) < 0.02 * rms(cpu.values()),
            "{flags}: {}",
            cpu.distance(&gpu) / rms(cpu.values())
        );
    }
}

#[test]
fn the_backends_agree_on_lit_and_transparent_scenes() {
    for flags in [
        "torus --material stone",
        "knot --material rust",
        "trapezoid --material brushed-metal",
        "seascape",
        "moonrise",
    ] {
        let [cpu, gpu] = ["cpu", "gpu"].map(|backend| {
            Folder::new().draw(&format!("render {flags} --size 120x80 --backend {backend}"))
        });
        assert!(cpu.distance(&gpu) < 0.02 * rms(cpu.values()), "{flags}");
    }
}

#[test]
fn size_and_place_do_not_change_the_picture() {
    let folder = Folder::new();
    let draw = |scale: f64, offset: f64, flags: &str| {
        folder.write("strip.obj", strip(scale, offset));
        folder.draw(&format!("render strip.obj --size 96x96 --raw --backend cpu {flags}"))
    };
    let explicit = |scale: f64, offset: f64| {
        let flags = format!(
            "--frequency {} --eye {offset},{offset},{} --target {offset},{offset},{offset}",
            5.0 / scale,
            offset + 4.0 * scale
        );
        draw(scale, offset, &flags)
    };
    for (scale, offset) in [(1e-5, 0.0), (1e5, 0.0), (1.0, -1e7)] {
        assert!(draw(scale, offset, "").distance(&draw(1.0, 0.0, "")) < 0.01);
        assert!(explicit(scale, offset).distance(&explicit(1.0, 0.0)) < 0.01);
    }
}

#[test]
fn a_square_seen_face_on_is_the_flat_picture() {
    let folder = Folder::new();
    folder.write(
        "square.obj",
        "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 6 0\nvt 6 2\nvt 0 2\nf 1/1 2/2 3/3 4/4",
    );
    let shared = "--size 128x128 --frequency 5 --raw --backend cpu";
    let mesh =
        folder.draw(&format!("render square.obj --eye 0,0,1 --target 0,0,0 --fov 90 {shared}"));
    let flat = folder.draw(&format!(
        "image --origin 0,2 --pixel-to-uv 0.046875,0,0,-0.015625 --surface-to-uv 3,0,0,1 {shared}"
    ));
    assert!(mesh.distance(&flat) < 0.005);
}

#[test]
fn two_triangles_through_the_near_plane_are_filtered_like_a_fine_mesh() {
    let folder = Folder::new();
    let corners = [(-400, -400), (400, -400), (400, 400), (-400, 400)]
        .map(|(u, v)| format!("v {u} 0 {}\nvt {u} {v}\n", -v));
    folder.write("ground.obj", corners.concat() + "f 1/1 2/2 3/3 4/4");
    let view = "--size 160x120 --eye 0,1,0 --target 1,0,-5 --frequency 1 --raw";
    let fine = folder.draw(&format!("render plane {view} --backend cpu"));
    for (flags, tolerance) in [
        ("ground.obj --backend cpu", 0.01),
        ("ground.obj --backend gpu", 0.02),
        ("plane --weights vertex --backend cpu", 0.03),
    ] {
        assert!(
            folder.draw(&format!("render {flags} {view}")).distance(&fine)
                < tolerance * rms(fine.values()),
            "{flags}"
        );
    }
}

#[test]
fn a_mesh_without_uvs_gets_noise_and_one_note() {
    let folder = Folder::new();
    folder.write(
        "tetrahedron.obj",
        "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3",
    );
    let printed = folder
        .run("render tetrahedron.obj --size 200x200 --raw --filter none --backend cpu -o a.exr");
    assert_eq!(printed.stderr.lines().filter(|line| line.contains("no UVs")).count(), 1);
    let picture = Pixels::open(&folder.path("a.exr"));
    assert!(picture.red(0, 0) == 0.0 && (rms(covered(&picture)) - 1.0).abs() < 0.15);
}

#[test]
fn a_volume_ignores_uvs_and_triangles() {
    let folder = Folder::new();
    let corners = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv 0.3 0.1 0\n";
    folder.write("bare.obj", format!("{corners}f 1 2 3 4"));
    folder.write("torn.obj", format!("{corners}vt 0 0\nvt 9 0\nvt 0 0.1\nf 1/1 2/2 5/3\nf 2/1 3/3 5/2\nf 3/2 4/2 5/2\nf 4 1 5"));
    let shared = "--tiles volume --size 128x128 --frequency 5 --raw";
    let flat =
        folder.draw(&format!("image --origin -1,1 --pixel-to-uv 0.015625,0,0,-0.015625 {shared}"));
    for mesh in ["bare.obj", "torn.obj"] {
        let arguments = format!("render {mesh} --eye 0,0,1 --target 0,0,0 --fov 90 {shared}");
        assert!(folder.draw(&arguments).distance(&flat) < 0.005, "{mesh}");
        assert!(!folder.run(&format!("{arguments} -o a.exr")).stderr.contains("Note"));
    }
}

#[test]
fn cost_counts_the_fetches_of_each_pixel() {
    let folder = Folder::new();
    folder.run("image --size 8x8 --backend cpu -o picture.png");
    folder.write("textured.toml", "version = 1\ntexture.image = 'picture.png'");
    folder.write(
        "square.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4",
    );
    for (flags, count) in [
        ("--tiles volume", 8.0),
        ("--tiles volume --material stone --octaves 3 --evolve 1", 12.0),
        ("--tiles volume --warp 0.01 --warp-octaves 2", 20.0),
        ("--tiles volume --material textured.toml", 10.0),
        ("--tiles fine --mapping uv", 8.0),
        ("--model perlin", 0.0),
    ] {
        let counts = folder.draw(&format!(
            "render square.obj --eye 0.5,0.5,3 --size 64x64 --frequency 0.3 --cost {flags}"
        ));
        assert_eq!((counts.red(32, 32), counts.red(0, 0)), (count, 0.0), "{flags}");
    }
    assert_eq!(
        folder.draw("image --tiles volume --size 512x8 --frequency 1 --cost").red(3, 3),
        8.0
    );
    let printed = folder.run("render knot --tiles volume --size 400x300 --cost -o map.png");
    let map = Pixels::open(&folder.path("map.png"));
    assert!(
        printed.stderr.contains("Fetches a pixel: mean") && (map.width, map.height) == (400, 300)
    );
    assert!(map.red(280, 264) > 0.9 && map.red(14, 264) < 0.1, "the legend's bar");
    folder.refuses("render knot --cost --backend cpu -o a.png", &["--backend gpu"]);
    folder.refuses("render knot --cost --raw -o a.exr", &["--raw"]);
}

#[test]
fn a_volume_stays_within_its_budget_of_fetches_on_a_curved_mesh() {
    for (preset, budget) in [("grey", 16.0), ("stone", 32.0), ("lava", 48.0)] {
        let counts = Folder::new()
            .draw(&format!("render knot --tiles volume --material {preset} --size 512x512 --cost"));
        let mean = crate::common::mean(covered(&counts));
        assert!(mean <= budget, "{preset}: {mean}");
    }
}

#[test]
fn inspect_measures_a_mesh() {
    let folder = Folder::new();
    folder.write("strip.obj", strip(10.0, 0.0));
    let json = folder.run("inspect strip.obj --json").json();
    assert_eq!(
        (&json["triangles"], &json["seam_edges"], &json["degenerate_uv_triangles"]),
        (&256.into(), &8.into(), &0.into())
    );
    // At the cut, on the right, u changes by 3 a unit and v by as little as 0.475.
    assert!((json["stretch_max"].as_f64().unwrap() - 3.0 / 0.475).abs() < 0.05);
    assert!(folder.run("inspect strip.obj").stdout.contains("Texel density"));
}
