use crate::common::Folder;

#[test]
fn a_bad_flag_is_named() {
    let folder = Folder::new();
    for (flags, phrase) in [
        ("--size 0x5", "--size"),
        ("--size 32768x32768", "in all"),
        ("--size big", "WIDTHxHEIGHT"),
        ("--octaves 0", "--octaves"),
        ("--octaves -1", "--octaves"),
        ("--frequency -2", "--frequency"),
        ("--frequency nan", "--frequency"),
        ("--frequency 1e30", "--frequency"),
        ("--persistence inf", "--persistence"),
        ("--sigma -1", "--sigma"),
        ("--steer 0,0,0,4", "--steer"),
        ("--filter cubic", "anisotropic"),
        ("--pixel-to-uv 1,2,3", "4 numbers"),
        ("--surface-to-uv 1,2,2,4", "singular"),
        ("--origin 1e300,0", "origin"),
        ("--raw", ".exr"),
        ("--tiles shrap", "sharp"),
        ("--material marbel", "marble"),
        ("--material gone.toml", "gone.toml"),
        ("--flow-map gone.png", "gone.png"),
        ("--material fire --wrap", "color.repeat"),
    ] {
        folder.refuses(&format!("image -o a.png {flags}"), &[phrase]);
    }
    folder.refuses("image -o a.jpg", &["a.jpg", ".png or .exr"]);
    folder.refuses("render sphere -o a.png --eye 1,1,1 --target 1,1,1", &["same point"]);
    folder.refuses("render sphere -o a.png --fov 180", &["--fov"]);
    folder.refuses("render spere -o a.png", &["spere", "sphere"]);
    folder.refuses("tilegen --orientations 17 -o a.ktx2", &["1 to 16"]);
    folder.refuses("tilegen --size 100000 -o a.ktx2", &["8192"]);
    assert!(!folder.path("a.png").exists() && !folder.path("a.ktx2").exists());
}

#[test]
fn a_bad_file_is_named_with_the_place_and_leaves_earlier_output_whole() {
    let folder = Folder::new();
    folder.write("a.png", "precious");
    folder.write("bad.toml", "version = 1\n[noise]\nocatves = 2");
    folder.write("bad.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9");
    folder.write("bad.ktx2", &anisonoise::TileSet::compact().to_ktx2()[..9000]);
    folder.refuses("image --material bad.toml -o a.png", &["bad.toml", "line 3", "`octaves`"]);
    folder.refuses("render bad.obj -o a.png", &["bad.obj", "line 3"]);
    folder.refuses("image --tiles bad.ktx2 -o a.png", &["bad.ktx2", "cut short"]);
    folder.refuses("inspect a.png", &["a.png", "not an anisonoise tile set"]);
    folder.refuses("image -o a.png/b.png", &["a.png"]);
    assert_eq!(folder.read("a.png"), b"precious");
}

#[test]
fn extreme_but_legal_flags_give_finite_pictures_on_both_backends() {
    for flags in [
        "image --pixel-to-uv 0,0,0,0",
        "image --pixel-to-uv 1e9,0,0,1e-9 --frequency 1e9 --octaves 24",
        "image --surface-to-uv 1e4,0,0,0.01 --persistence 0 --tiles sharp",
        "image --material wood --pixel-to-uv 1e9,1e9,1e9,1e9",
        "render sphere --eye 0,5,0 --target 0,0,0 --sigma 0",
        "render sphere --eye 0,0,0 --target 1,0,0 --fov 179 --frequency 1e-6",
    ] {
        for backend in ["cpu", "gpu"] {
            let picture = Folder::new().draw(&format!("{flags} --size 9x7 --backend {backend}"));
            assert!(
                picture
                    .values()
                    .all(|value| (0.001..2.0).contains(&value) || flags.contains("render")),
                "{flags} {backend}"
            );
            assert!(picture.values().all(f64::is_finite));
        }
    }
}
