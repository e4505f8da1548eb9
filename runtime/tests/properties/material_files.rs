use anisonoise::{Color, Error, Fit, Material, Model, Point, Shading, Shape};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Frozen. Every release must read it as this test does.
const VERSION_1: &str = include_str!("../fixtures/material-v1.toml");
const VERSION_2: &str = include_str!("../fixtures/material-v2.toml");

fn refusal(text: &str) -> (usize, String) {
    match Material::from_toml(text) {
        Err(Error::Parse { line, problem, .. }) => (line, problem),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_version_1_file_opens_whole() {
    let material = Material::from_toml(VERSION_1).unwrap();
    let rewritten: toml::Table = material.to_toml().unwrap().parse().unwrap();
    assert_eq!(rewritten, VERSION_1.parse::<toml::Table>().unwrap());
    assert_eq!(
        (material.noise.shape, material.noise.fit, material.noise.seed),
        (Shape::Ridges, Fit::LeastSquares, 12345)
    );
    assert_eq!(material.color.stops[1].color, Color([255, 128, 0, 64]));
}

#[test]
fn a_version_2_file_opens_whole() {
    let material = Material::from_toml(VERSION_2).unwrap();
    let rewritten: toml::Table = material.to_toml().unwrap().parse().unwrap();
    assert_eq!(rewritten, VERSION_2.parse::<toml::Table>().unwrap());
    let noise = material.noise;
    assert_eq!(
        (noise.lacunarity, noise.warp, noise.warp_frequency, noise.warp_octaves),
        (2.75, 0.25, 0.5, 2)
    );
}

#[test]
fn every_preset_and_the_largest_seed_survive_a_round_trip() {
    for name in Material::PRESETS {
        let mut material = Material::preset(name).unwrap();
        material.noise.seed = u64::MAX;
        assert_eq!(Material::from_toml(material.to_toml().unwrap()).unwrap(), material);
    }
}

#[test]
fn encodings_line_ends_case_and_spelling_change_nothing() {
    let clean = Material::from_toml(VERSION_1).unwrap();
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let typed = VERSION_1
        .replace("[noise]", "[ Noise ]")
        .replace("least-squares", "Least_Squares")
        .replace("map-octaves", "MAP_OCTAVES")
        .replace("color", "colour");
    for bytes in [windows.into_bytes(), utf16, typed.into_bytes()] {
        assert_eq!(Material::from_toml(bytes).unwrap(), clean);
    }
    assert_eq!(
        Material::from_toml("version = 1\nmodel = 'Perlin 2D'\nnoise.frequency = 3").unwrap().model,
        Model::Perlin2d
    );
}

#[test]
fn errors_point_at_the_line_and_suggest_the_nearest_name() {
    for (body, line, phrase) in [
        ("[noise]\n\noctavs = 3", 4, "did you mean `octaves`"),
        ("[nosie]", 2, "did you mean `noise`"),
        ("[noise]\nshape = \"ridge\"", 3, "did you mean `ridges`"),
        ("[noise]\nzzz = 1", 3, "the choices are frequency"),
        ("[noise]\nseed = 1\noctaves = 99", 4, "must be from 1 to 24, not 99"),
        ("[noise]\nfrequency = nan", 3, "not NaN"),
        ("[noise]\noctaves = \"four\"", 3, "a whole number"),
        ("[noise]\nseed = 1\nSeed = 2", 3, "given twice"),
        ("[color]\nstops = [{ at = 0, color = \"red\" }]", 3, "#rrggbb"),
        (
            "[color]\nstops = [{ at = 1, color = \"#000\" }, { at = 0, color = \"#fff\" }]",
            3,
            "rising order",
        ),
        ("model = \"perlin\"\n[noise]\nperiod = 2", 4, "anisotropic"),
        ("[noise]\nseed = 1\nWarp_Octaves = 2", 4, "needs `version = 2`"),
        ("[noise\n", 2, "]"),
        ("model =\u{a0}'perlin'", 2, "no-break space"),
    ] {
        let found = refusal(&format!("version = 1\n{body}"));
        assert!(
            found.0 >= line
                && found.0 <= line + usize::from(phrase == "given twice")
                && found.1.contains(phrase),
            "{body}: {found:?}"
        );
    }
    assert!(refusal("[noise]").1.contains("version = 1"));
    assert!(refusal("version = 3\nnew-key = 1").1.contains("upgrade"));
    assert!(Material::preset("stoen").unwrap_err().to_string().contains("`stone`"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(1500) })]

    #[test]
    fn a_damaged_file_is_an_error_or_a_working_material(
        edits in prop::collection::vec((0..VERSION_1.len(), prop_oneof![any::<u8>(), b'0'..=b'9', Just(b'e'), Just(b'-')]), 0..3),
        length in prop_oneof![Just(VERSION_1.len()), 0..VERSION_1.len()],
    ) {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        edits.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        if let Ok(material) = Material::from_toml(&bytes[..length]) {
            let shading = Shading::new(&crate::measure::COMPACT, &material).unwrap();
            let at = Point::flat([0.3, 0.4], [[0.01, 0.0], [0.0, 0.02]]);
            prop_assert!(shading.shade(&at, &shading.sample(&at)).color.iter().all(|x| x.is_finite()));
        }
    }
}
