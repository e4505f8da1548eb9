//! Pictures at the edge of what floats and tiles can do: very near, very late, or wrapped.

use crate::common::{Folder, Pixels, rms};

/// The typical change from one column to the next, and the change of that change.
fn differences(picture: &Pixels) -> [f64; 2] {
    let places = || (0..picture.height).flat_map(|y| (1..picture.width - 1).map(move |x| (x, y)));
    let step = |x: usize, y| picture.red(x, y) - picture.red(x - 1, y);
    [
        rms(places().map(|(x, y)| step(x, y))),
        rms(places().map(|(x, y)| step(x + 1, y) - step(x, y))),
    ]
}

#[test]
fn a_camera_just_above_a_huge_terrain_sees_smooth_detail() {
    let folder = Folder::new();
    let corners = "v -5e4 0 -5e4\nv -5e4 0 5e4\nv 5e4 0 5e4\nv 5e4 0 -5e4\n";
    folder.write(
        "mapped.obj",
        format!("{corners}vt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\nf 1/1 2/2 3/3 4/4\n"),
    );
    folder.write("bare.obj", format!("{corners}f 1 2 3 4\n"));
    let view = |x: f64| {
        format!(
            "--eye {x},0.03,-20000 --target {x},0,-20000.01 --frequency 150 --octaves 1 --size 64 --raw"
        )
    };
    for scene in [
        "mapped.obj",
        "mapped.obj --tiles volume",
        "mapped.obj --model perlin",
        "bare.obj",
        "bare.obj --tiles hybrid",
    ] {
        let draw =
            |x, backend| folder.draw(&format!("render {scene} {} --backend {backend}", view(x)));
        let picture = draw(31000.0, "cpu");
        let [slope, bend] = differences(&picture);
        assert!((0.1..0.4).contains(&slope) && bend < 0.6 * slope, "{scene}: {slope} {bend}");
        assert!(picture.distance(&draw(31000.0, "gpu")) < 0.03, "{scene}");
        // A tenth of a pixel to one side, the pattern has stayed on the ground.
        assert!(picture.distance(&draw(31000.00003, "cpu")) < 0.2 * slope, "{scene}");
    }
}

#[test]
fn measuring_from_the_camera_does_not_change_the_pattern() {
    // The library takes over between these two heights.
    let folder = Folder::new();
    for material in ["stone", "stone --tiles hybrid", "oak", "wood", "brick"] {
        let [above, below] = [1.02005, 1.01995].map(|z| {
            folder.draw(&format!("render sphere --material {material} --eye 0,0,-{z} --fov 120 --size 32 --unlit --backend cpu"))
        });
        assert!(above.distance(&below) < 0.005, "{material}");
    }
}

#[test]
fn both_backends_agree_after_years() {
    let folder = Folder::new();
    for flags in [
        "--scroll 1,0.3",
        "--scroll 1,0.3 --tiles volume",
        "--evolve 0.7 --scroll 1,0",
        "--material water",
    ] {
        let [cpu, gpu] = ["cpu", "gpu"].map(|backend| {
            folder.draw(&format!(
                "image {flags} --time 1700000000.4 --raw --size 128 --backend {backend}"
            ))
        });
        assert!(cpu.distance(&gpu) < 0.02 && rms(cpu.values()) > 0.6, "{flags}");
    }
}

#[test]
fn every_material_that_can_wrap_does_so_without_a_trace() {
    let folder = Folder::new();
    for name in anisonoise::Material::PRESETS {
        let command = format!("image --material {name} --wrap --size 96 --backend cpu");
        if ["fire", "flame"].contains(name) {
            folder.refuses(&format!("{command} -o a.png"), &["ramp"]);
            continue;
        }
        let picture = folder.draw(&command);
        let jumps = |a: usize, b: usize| {
            [
                rms((0..96).map(|y| picture.red(a, y) - picture.red(b, y))),
                rms((0..96).map(|x| picture.red(x, a) - picture.red(x, b))),
            ]
        };
        for axis in [0, 1] {
            let inside = (1..96).map(|line| jumps(line - 1, line)[axis]).fold(1e-6, f64::max);
            assert!(jumps(95, 0)[axis] <= 1.2 * inside, "{name} along {axis}");
        }
    }
}

#[test]
fn a_wrapped_grain_runs_through_the_join() {
    let picture =
        Folder::new().draw("image --material brushed-metal --wrap --raw --size 256 --backend cpu");
    let along = |x: usize| rms((0..256).map(|y| picture.red((x + 4) % 256, y) - picture.red(x, y)));
    let (least, most) =
        (0..256).map(along).fold((f64::MAX, 0f64), |(low, high), x| (low.min(x), high.max(x)));
    assert!(most < 1.6 * least, "{least} to {most}");
}

#[test]
fn both_backends_wrap_and_loop_alike() {
    let folder = Folder::new();
    for material in ["oak", "marble --scroll 0.2,0.1 --period 2.5", "brick", "crater", "toy-ball"] {
        let [cpu, gpu] = ["cpu", "gpu"].map(|backend| folder.draw(&format!("image --material {material} --wrap --lit --time 1.7 --size 64x48 --backend {backend}")));
        assert!(cpu.distance(&gpu) < 0.003, "{material}");
    }
}
