//! Pictures of several strips, which are written as they are drawn.

use crate::common::{Folder, Pixels};

/// A strip has 2²¹ pixels, so this makes two.
const TALL: &str =
    "image --tiles compact --frequency 0.05 --octaves 2 --pixel-to-uv 1,0,0,1 --size 2048x1100";

#[test]
fn the_rows_of_a_later_strip_are_those_of_a_picture_that_starts_there() {
    let folder = Folder::new();
    let small = TALL.replace("2048x1100", "2048x100 --origin 0,1000");
    for (flags, file) in [
        ("--backend cpu", "a.png"),
        ("--backend cpu --raw", "a.exr"),
        ("--backend cpu --map height", "a.png"),
        ("--backend gpu", "a.exr"),
    ] {
        let [tall, small] = [TALL, &small].map(|picture| {
            folder.run(&format!("{picture} {flags} -o {file}"));
            Pixels::open(&folder.path(file))
        });
        let bottom = Pixels { rgb: tall.rgb[1000 * 2048..].to_vec(), ..small };
        assert!(bottom.distance(&small) < 3e-3, "{flags}: {}", bottom.distance(&small));
    }
}

#[test]
fn transparency_that_begins_in_a_later_strip_is_kept() {
    let folder = Folder::new();
    folder.write(
        "fading.toml",
        "version = 1\nquadric.linear = [0, 1, 0]\n[color]\namplitude = 0\n\
         stops = [{ at = 1060, color = '#ff0000' }, { at = 1080, color = '#ff000000' }]",
    );
    for file in ["a.png", "a.exr"] {
        folder.run(&format!("{TALL} --material fading.toml --backend cpu -o {file}"));
        let picture = image::open(folder.path(file)).unwrap().into_rgba8();
        assert_eq!(picture.get_pixel(5, 5).0, [255, 0, 0, 255], "{file}");
        assert_eq!(picture.get_pixel(5, 1099)[3], 0, "{file}");
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3, "a first attempt was left");
}
