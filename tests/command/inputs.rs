//! The files that commands read: none is written over, and none loses precision.

use crate::common::{Folder, rms};
use image::{ImageBuffer, Rgb};

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

#[test]
fn no_command_writes_over_a_file_that_it_reads() {
    let folder = Folder::new();
    folder.run("tilegen --size 32 -o t.png");
    folder.run("image --size 8 -o flow-2.png");
    folder.run("image --size 8 -o texture.png");
    folder.write("m.toml", "version = 1\ntiles = 't.png'\ntexture.image = 'texture.png'");
    // Meshes are recognised by their content.
    folder.write("mesh.png", TRIANGLE);
    for (command, input) in [
        ("inspect t.png -o t.png", "t.png"),
        ("inspect t.png -o ./new/../t.png", "t.png"),
        ("image --tiles t.png -o t.png", "t.png"),
        ("image --material m.toml --map height -o t.png", "t.png"),
        ("render sphere --material m.toml -o texture.png", "texture.png"),
        ("image --flow-map flow-2.png --frames 3 -o flow-#.png", "flow-2.png"),
        ("render mesh.png -o mesh.png", "mesh.png"),
        ("shader --material m.toml -o m.toml", "m.toml"),
    ] {
        let before = folder.read(input);
        folder.refuses(command, &[input, "is an input"]);
        assert_eq!(folder.read(input), before, "{command}");
    }
    assert!(!folder.path("flow-0.png").exists(), "a sequence is refused before it starts");
}

#[cfg(unix)]
#[test]
fn an_input_is_recognised_through_links() {
    let folder = Folder::new();
    folder.run("tilegen --size 32 -o t.png");
    std::os::unix::fs::symlink("t.png", folder.path("soft.png")).unwrap();
    std::os::unix::fs::symlink(".", folder.path("here")).unwrap();
    std::fs::hard_link(folder.path("t.png"), folder.path("hard.png")).unwrap();
    for other in ["soft.png", "here/t.png", "hard.png"] {
        folder.refuses(&format!("inspect t.png -o {other}"), &["is an input"]);
        folder.refuses(&format!("inspect {other} -o t.png"), &["is an input"]);
    }
}

#[cfg(all(unix, feature = "harness"))]
#[test]
fn a_report_does_not_replace_what_it_measures() {
    let folder = Folder::new();
    folder.write("mesh.obj", TRIANGLE);
    std::os::unix::fs::symlink("mesh.obj", folder.path("index.html")).unwrap();
    folder.refuses("compare --methods perlin --mesh mesh.obj -o .", &["mesh.obj", "is an input"]);
}

#[test]
fn a_presets_name_protects_no_file() {
    let folder = Folder::new();
    folder.write("stone", "earlier output");
    folder.run("shader --material stone -o stone");
    assert!(folder.read("stone").len() > 1000);
}

#[test]
fn a_16_bit_texture_keeps_what_lies_between_two_bytes() {
    let folder = Folder::new();
    // The whole ramp would be one byte.
    let code = |x: u32| 257 * 40 - 126 + 4 * x as u16;
    ImageBuffer::from_fn(64, 64, |x, _| Rgb([code(x); 3])).save(folder.path("ramp.png")).unwrap();
    folder.write("m.toml", "version = 1\ntexture.image = 'ramp.png'");
    let linear = |x: usize| ((f64::from(code(x as u32)) / 65535.0 + 0.055) / 1.055).powf(2.4);
    let span = linear(63) - linear(0);
    for (backend, share) in [("cpu", 0.002), ("gpu", 0.02)] {
        let draw = |size| {
            folder.draw(&format!("image --material m.toml --size {size} --backend {backend}"))
        };
        let (whole, halved) = (draw(64), draw(32));
        assert!(rms((0..64).map(|x| whole.red(x, 9) - linear(x))) < share * span, "{backend}");
        let mean = |x: usize| 0.5 * (linear(2 * x) + linear(2 * x + 1));
        assert!(rms((0..32).map(|x| halved.red(x, 9) - mean(x))) < (share + 0.004) * span);
    }
}

#[test]
fn a_16_bit_flow_map_steers_between_two_bytes() {
    let folder = Folder::new();
    for backend in ["cpu", "gpu"] {
        // All three would be the same byte.
        let [first, middle, last] = [-96, 0, 96].map(|step: i16| {
            let blue = (257 * 100u16).wrapping_add_signed(step);
            ImageBuffer::from_pixel(4, 4, Rgb([60000, 32768, blue]))
                .save(folder.path("f.png"))
                .unwrap();
            folder.write("m.toml", "version = 1\n[steering]\nmap = 'f.png'\nmap-octaves = 3");
            folder.draw(&format!("image --material m.toml --size 32 --raw --backend {backend}"))
        });
        let (near, far) = (first.distance(&middle), first.distance(&last));
        assert!(near > 1e-3 && (1.6..2.4).contains(&(far / near)), "{backend}: {near} {far}");
    }
}

#[test]
fn a_tile_set_survives_the_usual_png_tools() {
    let folder = Folder::new();
    let resave = |line: &str| {
        let mut words = line.split(' ');
        let mut tool = std::process::Command::new(words.next().unwrap());
        let output = tool.args(words).current_dir(folder.path("")).output();
        assert!(output.is_ok_and(|output| output.status.success()), "{line}");
    };
    let load = |name: &str| anisonoise::TileSet::load(folder.path(name)).unwrap();
    for recipe in ["--size 16", "--size 32 --orientations 6 --slopes", "--size 32 --half"] {
        folder.run(&format!("tilegen {recipe} -o t.png"));
        for line in [
            "optipng -force -clobber -i1 t.png -out r.png",
            "pngcrush -force t.png r.png",
            "convert t.png r.png",
            "convert t.png -interlace PNG PNG64:r.png",
        ] {
            resave(line);
            assert!(load("r.png") == load("t.png"), "{recipe}: {line}");
        }
    }
    for (line, phrase) in [
        ("optipng -force -clobber -strip all t.png -out r.png", "stripped"),
        ("convert t.png -depth 8 r.png", "16 bits"),
        ("convert t.png PNG8:r.png", "palette"),
    ] {
        resave(line);
        folder.refuses("inspect r.png", &["r.png", phrase]);
    }
}
