//! What the readers make of good, damaged and foreign files.

use anisonoise_tiles::{Error, TileSet};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::sync::LazyLock;

static FILES: LazyLock<[Vec<u8>; 2]> =
    LazyLock::new(|| [TileSet::compact().to_ktx2(), TileSet::compact().to_png()]);

fn contains(bytes: &[u8], text: &[u8]) -> Option<usize> {
    bytes.windows(text.len()).position(|window| window == text)
}

#[test]
fn the_ktx2_file_is_a_linear_array_texture() {
    let reader = ktx2::Reader::new(TileSet::fine().to_ktx2()).unwrap();
    assert_eq!(reader.header().format, Some(ktx2::Format::R8G8B8A8_UNORM));
    assert_eq!(reader.header().layer_count, 2);
    assert_eq!(reader.transfer_function(), Some(ktx2::TransferFunction::Linear));
    assert_eq!(reader.is_alpha_premultiplied(), Some(false));
}

/// The expected values were read from the frozen files with NumPy and Pillow.
#[test]
fn version_1_files_open_whole() {
    let open = |bytes: &[u8]| TileSet::from_bytes(bytes).unwrap();
    let (half, sharp) = (
        open(include_bytes!("fixtures/v1-half.ktx2")),
        open(include_bytes!("fixtures/v1-sharp.png")),
    );
    assert!(open(include_bytes!("fixtures/v1-half.png")) == half);
    assert_eq!(
        (half.recipe().seed, half.levels()[0].directions, sharp.levels().len(), sharp.layers()),
        (7, 5, 7, 63)
    );
    for (tiles, layer, expected) in [
        (half, 0, [-0.08633, -0.35742, 0.53047, 0.67354]),
        (sharp, 62, [0.0, 0.0, 0.11425, 0.72547]),
    ] {
        let texel = tiles.decode_layer(layer).unwrap()[3 * 16 + 5];
        assert!(
            texel.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-5),
            "{texel:?}"
        );
    }
}

/// The built-in volume is frozen too. Its expected values were read from the bytes with Python.
#[test]
fn version_2_files_open_whole() {
    let half = TileSet::from_bytes(include_bytes!("fixtures/v2-volume-half.png")).unwrap();
    assert!(half.is_volume() && TileSet::from_bytes(&half.to_ktx2()).unwrap() == half);
    assert_eq!((half.size(), half.recipe().seed), (64, 7));

    let volume = TileSet::volume();
    assert_eq!((volume.slice_shift(), volume.texels().len()), (Some([37, 178]), 1 << 20));
    let texel = volume.decode_layer(0).unwrap()[3 * 512 + 5];
    let expected = [-0.21681, 0.10840, 0.43362, -1.30085];
    assert!(texel.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{texel:?}");
}

#[test]
fn a_volume_with_another_shift_is_damaged() {
    for (from, to) in [(&b"[37,178]"[..], &b"[37,179]"[..]), (b"slice_shift", b"slice_drift")] {
        let mut file = TileSet::volume().to_ktx2();
        let at = contains(&file, from).unwrap();
        file[at..][..to.len()].copy_from_slice(to);
        assert!(matches!(TileSet::from_bytes(&file), Err(Error::Damaged(_))));
    }
}

#[test]
fn the_png_has_no_colour_chunks() {
    for chunk in [b"gAMA", b"sRGB", b"iCCP", b"cHRM"] {
        assert_eq!(contains(&FILES[1][..1024], chunk), None);
    }
}

#[test]
fn foreign_files_are_told_from_damaged_ones() {
    let mut picture = Vec::new();
    png::Encoder::new(&mut picture, 1, 1).write_header().unwrap().write_image_data(&[0]).unwrap();
    for foreign in [&b""[..], b"v 0 0 0", &picture] {
        assert!(matches!(TileSet::from_bytes(foreign), Err(Error::Foreign(_))));
    }
    let mut flipped = FILES[0].clone();
    flipped[100_000] ^= 1;
    assert!(matches!(TileSet::from_bytes(&flipped), Err(Error::Damaged(_))));
}

#[test]
fn a_later_version_asks_for_an_upgrade() {
    let mut file = FILES[0].clone();
    let version = contains(&file, b"\"version\":1").unwrap();
    file[version + 10] = b'7';
    assert!(matches!(TileSet::from_bytes(&file), Err(Error::Version(7))));
}

#[test]
fn saving_goes_by_the_extension_and_errors_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let tiles = TileSet::compact();
    for name in ["a.ktx2", "b.PNG"] {
        tiles.save(folder.path().join(name)).unwrap();
        assert!(TileSet::load(folder.path().join(name)).unwrap() == tiles);
    }
    let error = tiles.save(folder.path().join("c.jpg")).unwrap_err().to_string();
    assert!(error.contains("c.jpg") && error.contains(".ktx2"), "{error}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(600) })]

    #[test]
    fn a_truncated_file_is_an_error(format in 0..2usize, length in prop_oneof![0..700usize, 0..150_000usize]) {
        prop_assert!(TileSet::from_bytes(&FILES[format][..length]).is_err());
    }

    #[test]
    fn a_corrupted_file_never_gives_other_texels(format in 0..2usize, at in 0..600usize, byte: u8) {
        let mut file = FILES[format].clone();
        file[at] = byte;
        if let Ok(tiles) = TileSet::from_bytes(&file) {
            let original = TileSet::compact();
            prop_assert!(tiles.texels() == original.texels());
            prop_assert_eq!(tiles.decode_scales(), original.decode_scales());
        }
    }
}

#[test]
fn slopes_are_each_texels_rise_and_survive_both_formats() {
    let (plain, tiles) = (TileSet::hybrid(), TileSet::hybrid().with_slopes().unwrap());
    let texel = |layer: usize, x: usize, y: usize| {
        i32::from(tiles.texels()[4 * ((layer * 256 + y % 256) * 256 + x % 256) + 1])
    };
    for (x, y) in [(0, 0), (17, 200), (255, 255)] {
        assert_eq!(texel(2, x, y) - 128, texel(0, x + 1, y) - texel(0, x, y));
        assert_eq!(texel(4, x, y) - 128, texel(0, x, y + 1) - texel(0, x, y));
    }
    for tiles in [plain, tiles.clone()] {
        for file in [tiles.to_ktx2(), tiles.to_png()] {
            assert!(TileSet::from_bytes(&file).unwrap() == tiles);
        }
    }
}
