//! Which layout a mesh gets, how sharp it is, and where it is evaluated.

use crate::common::{Folder, Pixels, rms};
use crate::{UNIT_UVS, camera, differences, draw_with_three, square};
use std::f64::consts::TAU;

/// A tube of 64 long quads, whose UVs take this share of the texture's side.
fn tube(uv_size: Option<f64>) -> String {
    let corner = |at: u32| {
        let (u, v) = (f64::from(at / 2) / 64.0, f64::from(at % 2));
        let ((x, z), size) = ((TAU * u.fract()).sin_cos(), uv_size.unwrap_or(0.0));
        format!("v {} {} {}\nvt {} {}\n", 0.5 * x, 2.0 * v - 1.0, 0.5 * z, size * u, size * v)
    };
    let quad = |at: u32| {
        let corners = [1, 3, 4, 2].map(|corner| format!("{0}/{0}", 2 * at + corner));
        format!("f {}\n", corners.join(" "))
    };
    (0..130).map(corner).chain((0..64).map(quad)).collect()
}

#[test]
fn missing_or_tiny_uvs_bake_about_as_sharply_as_good_ones() {
    let folder = Folder::new();
    let material = "--tiles volume --frequency 4 --octaves 3";
    let cases = [
        ("good", Some(1.0), "auto", "uv"),
        ("none", None, "auto", "charts"),
        ("tiny", Some(0.01), "auto", "charts"),
        ("cells", None, "area", "area"),
    ];
    let stretches = cases.map(|(name, uv_size, asked, chosen)| {
        folder.write("tube.obj", tube(uv_size));
        let flags = format!("--atlas {asked} --size 256 --json -o {name}.glb");
        let report = folder.run(&format!("bake tube.obj {material} {flags}")).json();
        assert_eq!(report["atlas"], chosen, "{report}");
        report["stretch"].as_f64().unwrap()
    });
    // The good UVs give a circumference of π as many texels as a length of 2.
    assert!((stretches[0] - 0.25 * TAU).abs() < 0.01, "{stretches:?}");
    assert!(stretches[1] < 1.01 && stretches[2] < 1.01 && stretches[3] > 20.0, "{stretches:?}");

    let (eye, target) = ([0.0, 0.0, 2.5], [0.0; 3]);
    draw_with_three(&folder, "unlit", &cases.map(|(name, ..)| (name, eye, target)));
    folder.run(&format!("render tube.obj {material} --unlit {} -o live.png", camera(eye, target)));
    let open = |name: &str| Pixels::open(&folder.path(format!("{name}.png")));
    let errors = cases.map(|(name, ..)| rms(differences(&open("live"), &open(name)).into_iter()));
    let [good, none, tiny, cells] = errors;
    assert!(none.max(tiny) < 1.3 * good && cells > 2.0 * good, "{errors:?}");
}

#[test]
fn a_bake_that_is_too_small_names_a_size_that_is_not() {
    let folder = Folder::new();
    folder.write("tube.obj", tube(None));
    let bake =
        |flags: &str| folder.run(&format!("bake tube.obj --octaves 2 {flags} -o a.glb")).stderr;
    let note = bake("--tiles volume --frequency 8 --size 32x16");
    let (_, named) = note.trim().split_once("use a size of ").expect(&note);
    assert!(named.contains('x'), "{note}");
    assert!(!bake(&format!("--tiles volume --frequency 8 --size {named}")).contains("Note"));

    assert!(bake("--model perlin --frequency 5000 --size 64").contains("no size is enough"));
    assert!(bake("--model perlin --frequency 0.0001 --size 64").contains("one flat colour"));
}

#[test]
fn the_gpu_bakes_what_the_cpu_does() {
    let folder = Folder::new();
    folder.write("square.obj", square(UNIT_UVS));
    for subject in [
        "sphere --material lava --size 96x64",
        "torus --material stone --atlas charts --size 128",
        "square.obj --material marble --size 500x300",
    ] {
        for backend in ["cpu", "gpu"] {
            let printed = folder
                .run(&format!("bake {subject} --backend {backend} --maps . -o {backend}.glb"));
            assert!(printed.stderr.contains(&format!("Backend: {backend}")));
        }
        for map in ["color", "normal", "metallic-roughness"] {
            let [cpu, gpu] =
                ["cpu", "gpu"].map(|name| Pixels::open(&folder.path(format!("{name}-{map}.png"))));
            assert!(cpu.distance(&gpu) < 0.006, "{subject}, {map}: {}", cpu.distance(&gpu));
        }
    }
}
