use crate::common::Folder;

#[test]
fn a_baked_set_is_described_and_drawn_the_same_from_either_format() {
    let folder = Folder::new();
    for precision in ["", "--half"] {
        let pictures = ["a.ktx2", "b.PNG"].map(|name| {
            folder.run(&format!("tilegen --size 96 --orientations 6 --seed 18446744073709551615 {precision} -o {name}"));
            let json = folder.run(&format!("inspect {name} --json")).json();
            assert_eq!((&json["size"], &json["orientations"], &json["layers"]), (&96.into(), &6.into(), &2.into()));
            assert_eq!(json["seed"], u64::MAX);
            assert!(json["clipped"].as_f64().unwrap() < 1e-4);
            folder.draw(&format!("image --tiles {name} --size 32x32 --raw --backend cpu"))
        });
        assert_eq!(pictures[0].distance(&pictures[1]), 0.0);
    }
}

#[test]
fn tilegen_by_default_bakes_the_built_in_compact_set() {
    let folder = Folder::new();
    folder.run("tilegen -o new/folder/tiles.ktx2");
    assert!(folder.read("new/folder/tiles.ktx2") == anisonoise::TileSet::compact().to_ktx2());
}

#[test]
fn a_volume_is_baked_described_and_refuses_what_needs_uvs() {
    let folder = Folder::new();
    folder.run("tilegen --volume -o volume.png");
    assert!(
        anisonoise::TileSet::load(folder.path("volume.png")).unwrap()
            == anisonoise::TileSet::volume()
    );
    let json = folder.run("inspect volume.png --json -o channels.png").json();
    assert!(json["volume"] == true && json["bytes"].as_u64().unwrap() <= 2 << 20);
    for flags in ["--tiling wang", "--weights vertex", "--flow-map channels.png"] {
        folder
            .refuses(&format!("image --tiles volume.png {flags} -o a.png"), &["UVs", "`compact`"]);
    }
    folder.refuses("shader --tiles volume --origin 5,0", &["position origin"]);
    folder.refuses("image --material rock --tiles sharp -o a.png", &["lacunarity", "`volume`"]);
    folder.refuses("tilegen --volume --size 16 -o a.png", &["from 64 to 2048"]);
}

#[test]
fn sharp_fits_in_sixteen_mebibytes_and_has_a_picture() {
    let folder = Folder::new();
    assert!(
        folder.run("inspect sharp --json -o bands.png").json()["bytes"].as_u64().unwrap()
            <= 16 << 20
    );
    assert!(crate::common::Pixels::open(&folder.path("bands.png")).width > 800);
}
