//! Materials are loaded with everything that they name.

use anisonoise::{Error, Point, Shading, TILE_SETS, TileSet, tile_set};

#[test]
fn every_built_in_set_is_found_by_name() {
    let sets: Vec<TileSet> = TILE_SETS.iter().map(|name| tile_set(name).unwrap()).collect();
    for (index, set) in sets.iter().enumerate() {
        assert!(sets[..index].iter().all(|other| other.texels() != set.texels()));
    }
    assert!(TILE_SETS.contains(&"sharp") && TILE_SETS.contains(&"volume"));
}

#[test]
fn a_file_finds_its_image_and_its_tiles_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let text = "version = 1\ntiles = 'mine.ktx2'\ntexture.image = 'green.png'\n";
    std::fs::write(path("lawn.toml"), text).unwrap();
    std::fs::write(path("mine.ktx2"), include_bytes!("../../tiles/sets/fine.ktx2")).unwrap();

    let error = Shading::load(path("lawn.toml")).unwrap_err().to_string();
    assert!(error.contains("green.png"), "{error}");

    image::RgbImage::from_pixel(2, 2, [0, 255, 0].into()).save(path("green.png")).unwrap();
    let shading = Shading::load(path("lawn.toml")).unwrap();
    let at = Point::flat([0.3, 0.4], [[0.01, 0.0], [0.0, 0.01]]);
    assert_eq!(shading.shade(&at, &shading.sample(&at)).color, [0.0, 1.0, 0.0, 1.0]);
    assert!(shading.noise().tiles().texels() == TileSet::fine().texels());
}

#[test]
fn a_blank_name_is_blamed_on_its_setting() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("blank.toml");
    for (key, cause) in [
        ("tiles", "there is no tile set"),
        ("texture.image", "`texture.image` is blank"),
        ("steering.map", "`steering.map` is blank"),
    ] {
        for blank in ["", " "] {
            std::fs::write(&path, format!("version = 1\n{key} = '{blank}'\n")).unwrap();
            let error = Shading::load(&path).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}

#[test]
fn the_other_crates_errors_convert() {
    let read = || -> Result<TileSet, Error> { Ok(TileSet::from_bytes(b"not a tile set")?) };
    let recipe = anisonoise_tilegen::Recipe::COMPACT.with_size(3);
    let bake = || -> Result<TileSet, Error> { Ok(anisonoise_tilegen::bake(&recipe)?) };
    assert!(matches!((read(), bake()), (Err(Error::Tiles(_)), Err(Error::Tiles(_)))));
}
