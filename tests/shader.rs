//! `anisonoise shader`. Needs glslangValidator, spirv-cross, clang++, Chromium and `npm ci`.

mod common;
#[path = "shader/compilers.rs"]
mod compilers;

use anisonoise::{Material, TileSet};
use anisonoise_shaders::{Language, translate};
use anisonoise_tiles::Precision;
use common::{Folder, Pixels, rms};
use compilers::{ROOT, check_glsl, compile_msl, hlsl_to_glsl, run};
use std::collections::BTreeSet;

const LANGUAGES: [&str; 4] = ["wgsl", "glsl", "hlsl", "msl"];
const WIDTH: usize = 32;
const HEIGHT: usize = 32;

fn library(folder: &Folder, lang: &str, flags: &str) -> String {
    folder.run(&format!("shader --lang {lang} {flags}")).stdout
}

/// The header's indented lines: its example, then the command that bakes its tiles.
fn header(library: &str) -> (String, Option<&str>) {
    let lines = library.lines().take_while(|line| line.starts_with("//"));
    let (example, command): (Vec<_>, Vec<_>) =
        lines.filter_map(|line| line.strip_prefix("//     ")).partition(|line| line.ends_with(';'));
    (example.join("\n"), command.first().and_then(|line| line.strip_prefix("anisonoise ")))
}

fn probe(lang: &str) -> String {
    let read =
        |name: &str| std::fs::read_to_string(format!("{ROOT}/tests/shader/probe.{name}")).unwrap();
    read(lang).replace("#include \"probe.h\"", &read("h"))
}

/// Each public function, and each public struct's fields as `Struct.field`.
fn public_names(library: &str, lang: &str) -> BTreeSet<String> {
    let words = |text: &'_ str| -> Vec<String> {
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words
            .filter(|word| word.starts_with(char::is_alphabetic) || word.starts_with('_'))
            .map(Into::into)
            .collect()
    };
    let mut names = BTreeSet::new();
    let mut structure = None;
    for line in library.lines().filter(|line| !line.trim().starts_with("//")) {
        let words = words(line);
        match &structure {
            Some(_) if line.starts_with('}') => structure = None,
            Some(structure) => {
                let field = if lang == "wgsl" { words.first() } else { words.last() };
                names.insert(format!("{structure}.{}", field.unwrap()));
            }
            None if line.starts_with("struct Aniso") => structure = Some(words[1].clone()),
            None => names.extend(words.into_iter().filter(|word| word.starts_with("aniso_"))),
        }
    }
    names
}

#[test]
fn every_language_has_exactly_the_promised_names() {
    let folder = Folder::new();
    let groups: Vec<_> = include_str!("shader/public.txt").split("\n\n").collect();
    let [noise, volume, material] = groups[..] else { panic!("three groups of names") };
    for (flags, groups) in [
        ("", &[noise][..]),
        ("--material lava", &[noise, material]),
        ("--material magma", &[noise, volume, material]),
    ] {
        let promised: BTreeSet<_> = groups.join(" ").split_whitespace().map(String::from).collect();
        for lang in LANGUAGES {
            assert_eq!(
                public_names(&library(&folder, lang, flags), lang),
                promised,
                "{lang} {flags}"
            );
        }
        for function in promised.iter().filter(|name| name.starts_with("aniso_")) {
            assert!(
                include_str!("../docs/integration.md").contains(&format!("| `{function}(")),
                "{function} is not in the guide"
            );
        }
    }
}

/// Compiles the library with its own header's example, in each language.
fn check_with_example(folder: &Folder, flags: &str) {
    let with_example = |lang, signature: &str| {
        let library = library(folder, lang, flags);
        assert!(lang == "wgsl" || library.is_ascii());
        format!("{library}\n{signature} {{\n{}\n}}\n", header(&library).0)
    };
    let wgsl = "fn example(tiles: texture_2d_array<f32>, tile_sampler: sampler, image: texture_2d<f32>, \
                image_sampler: sampler, position: vec3f, uv: vec2f, seconds: f32, flow_map_texel: vec4f)";
    translate(&with_example("wgsl", wgsl), Language::Wgsl).unwrap();

    let glsl = "uniform highp sampler2DArray tiles; uniform sampler2D image; uniform float seconds; \
                in vec3 position; in vec2 uv; in vec4 flow_map_texel; void main()";
    let fragment = with_example("glsl", glsl);
    let vertex = format!(
        "#define ANISO_NO_DERIVATIVES\n{}\nvoid main() {{}}",
        library(folder, "glsl", flags)
    );
    for version in ["300 es", "330 core", "460 core"] {
        check_glsl(folder, version, "frag", &fragment);
    }
    check_glsl(folder, "300 es", "vert", &vertex);

    let hlsl = "Texture2DArray tiles; Texture2D image; SamplerState tile_sampler, image_sampler; float seconds; \
                void main(float3 position : POSITION, float2 uv : TEXCOORD, float4 flow_map_texel : COLOR)";
    hlsl_to_glsl(folder, &with_example("hlsl", hlsl));

    let msl = "using namespace metal; void example(texture2d_array<float> tiles, sampler tile_sampler, \
               texture2d<float> image, sampler image_sampler, float3 position, float2 uv, float seconds, float4 flow_map_texel)";
    compile_msl(folder, &with_example("msl", msl), "-fsyntax-only");
}

#[test]
fn the_noise_library_compiles_with_its_headers_example() {
    let folder = Folder::new();
    for flags in [
        "",
        "--tiles volume",
        "--tiles volume --filter none --steer 1,0,0,4 --position-origin 1e12,0,-3",
        "--tiles sharp --gradient",
        "--tiles hybrid --smooth --scroll 1,0 --long-running",
        "--tiling wang --origin 1e12,-3",
        "--tiles fine --fit least-squares",
        "--filter none --fit none --steer 1,0,0,4",
    ] {
        check_with_example(&folder, flags);
    }
}

#[test]
fn every_preset_compiles_with_its_headers_example() {
    let folder = Folder::new();
    for preset in Material::PRESETS {
        check_with_example(&folder, &format!("--material {preset}"));
    }
    folder.run("image --size 8x8 --backend cpu -o picture.png");
    folder.write(
        "images.toml",
        "version = 1\nsteering.map = 'picture.png'\ntexture.image = 'picture.png'",
    );
    check_with_example(&folder, "--material images.toml");
}

/// Between them these reach every tiling, layout, precision and kind of model.
const RUNS: [&str; 11] = [
    "--material grey --tiles volume",
    "--material magma --probes 1 --frequency 1 --octaves 3 --steer 1,1,0,2",
    "--material grey --weights vertex",
    "--material brushed-metal --tiles sharp.ktx2 --frequency 8",
    "--material camouflage --tiling wang --origin 123456789.25,-987654321.5",
    "--material lava --tiles half.ktx2 --fit least-squares --tiling blend --octaves 3",
    "--material grey --tiles fine --filter isotropic --prewarp off",
    "--material stone --tiles slopes.ktx2 --octaves 5",
    "--material marble",
    "--material fire",
    "--material crater",
];

fn floats(bytes: &[u8]) -> Vec<f64> {
    assert_eq!(bytes.len(), WIDTH * HEIGHT * 16);
    bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes).into()).collect()
}

fn run_msl(folder: &Folder, source: &str, tiles: &TileSet) -> Vec<f64> {
    let texels: Vec<f32> = match tiles.recipe().precision {
        Precision::Half => tiles
            .texels()
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| half::f16::from_le_bytes(bytes).into())
            .collect(),
        _ => tiles.texels().iter().map(|&byte| f32::from(byte) / 255.0).collect(),
    };
    folder.write("texels", bytemuck::cast_slice(&texels));
    compile_msl(folder, source, "-o probe");
    let arguments = format!("{WIDTH} {HEIGHT} {} texels", tiles.size());
    floats(&run(folder, folder.path("probe").to_str().unwrap(), arguments.split(' ')))
}

#[test]
fn every_language_draws_what_the_cpu_does() {
    let folder = Folder::new();
    folder.run("tilegen --sharp --size 64 -o sharp.ktx2");
    folder.run("tilegen --hybrid --slopes --size 64 -o slopes.ktx2");
    folder.run("tilegen --half --orientations 6 --size 96 --seed 3 -o half.ktx2");

    let mut browser = vec![
        format!("{ROOT}/tests/web/page-probe.mjs"),
        ".".into(),
        WIDTH.to_string(),
        HEIGHT.to_string(),
    ];
    let mut from_msl = Vec::new();
    for (index, flags) in RUNS.iter().enumerate() {
        let [wgsl, glsl, hlsl, msl] = LANGUAGES
            .map(|lang| library(&folder, lang, &format!("{flags} --uv-density 2")) + &probe(lang));
        // The tiles are those that the header asks for.
        folder.run(header(&wgsl).1.unwrap_or("tilegen -o tiles.ktx2"));
        let tiles = TileSet::load(folder.path("tiles.ktx2")).unwrap();
        let ktx2 = format!("{index}.ktx2");
        let png = if tiles.recipe().precision == Precision::Half {
            ktx2.clone()
        } else {
            format!("{index}.png")
        };
        [&ktx2, &png].iter().for_each(|name| tiles.save(folder.path(name)).unwrap());

        for (lang, source, tiles) in [
            ("wgsl", wgsl.into(), &png),
            ("glsl", glsl.into(), &png),
            ("hlsl", hlsl_to_glsl(&folder, &hlsl), &ktx2),
        ] {
            folder.write(&format!("{index}.{lang}"), source);
            browser.extend([format!("{index}.{lang}"), tiles.clone()]);
        }
        from_msl.push(run_msl(&folder, &msl, &tiles));
    }
    run(&folder, "node", browser);

    for (index, (flags, msl)) in RUNS.iter().zip(from_msl).enumerate() {
        let [wgsl, glsl, hlsl] = ["wgsl", "glsl", "hlsl"]
            .map(|lang| floats(&folder.read(&format!("{index}.{lang}.floats"))));
        let image = format!(
            "image {flags} --backend cpu --size {WIDTH}x16 --time 0.75 --pixel-to-uv 0.012,-0.02,0.003,0.03 --surface-to-uv 4,1,0,1"
        );
        let [value, color] = ["--raw", ""].map(|raw| folder.draw(&format!("{image} {raw}")));
        assert!(rms(value.values()) > 0.2, "{flags} is blank");

        for (lang, drawn) in LANGUAGES.iter().zip([&wgsl, &glsl, &hlsl, &msl]) {
            let from_cpu = |cpu: &Pixels, channel| {
                rms(cpu
                    .rgb
                    .iter()
                    .zip(drawn.chunks(4))
                    .map(|(cpu, drawn)| f64::from(cpu[0]) - drawn[channel]))
            };
            let errors = [
                from_cpu(&value, 0),
                from_cpu(&color, 1),
                rms(drawn.iter().zip(&wgsl).map(|(a, b)| a - b)),
            ];
            println!("{lang} {flags}: {errors:.5?}");
            assert!(
                errors.iter().all(|&error| error < 0.005),
                "{lang} {flags}: value, colour and all channels are off by {errors:?}"
            );
        }
    }
}

#[test]
fn a_file_holds_what_is_printed_and_none_of_the_users_words() {
    let folder = Folder::new();
    folder.run("tilegen --size 16 -o oddly-named.png");
    for lang in LANGUAGES {
        let printed = library(&folder, lang, "--tiles oddly-named.png");
        assert_eq!(library(&folder, lang, "--tiles oddly-named.png -o out/noise.txt"), "");
        assert_eq!(folder.read("out/noise.txt"), printed.as_bytes());
        assert!(!printed.contains("oddly"));
    }
}

#[test]
fn the_headers_recipe_moves_the_origin_as_the_flag_does() {
    let folder = Folder::new();
    for tiling in ["periodic", "wang"] {
        let text = library(
            &folder,
            "wgsl",
            &format!("--tiling {tiling} --frequency 3 --uv-density 2 --origin 1000000005,0"),
        );
        let between = |before, after| -> f64 {
            text.split_once(before).unwrap().1.split_once(after).unwrap().0.parse().unwrap()
        };
        let t = 1000000005.0 * 1.5 / between("uv_density) / ", " ");
        assert!(text.contains(&format!("vec2({}i, 0i), // origin_tiles", t.round())));
        assert!(
            text.contains(&format!(
                "vec2({:?}f, 0.0f), // origin_fraction",
                (t - t.round()) as f32
            ))
        );
    }
}

#[test]
fn a_library_holds_only_what_its_settings_reach() {
    let folder = Folder::new();
    for (function, without, with) in [
        ("ani_projection", "--mapping uv", ""),
        ("ani_projection", "--tiles hybrid", ""),
        ("ani_trilinear", "", "--tiles hybrid"),
        ("ani_sum_slots", "", "--weights vertex"),
        ("ani_shape", "", "--shape ridges"),
        ("ani_kernel", "", "--smooth"),
        ("ani_cell_hash", "", "--tiling blend"),
        ("ani_domain_warp", "--tiles volume", "--material rock"),
        ("ani_brick", "--material crater", "--material brick"),
        ("ani_mip_color", "--material stone", "--material mip.toml"),
    ] {
        folder.write("mip.toml", "version = 1\ncolor.filter = 'mip'");
        for lang in ["wgsl", "glsl"] {
            let has = |flags| library(&folder, lang, flags).contains(&format!(" {function}("));
            assert!(!has(without) && has(with), "{function} in {lang}");
        }
    }
}

#[test]
fn bad_flags_are_refused() {
    let folder = Folder::new();
    folder.refuses("shader --lang spirv", &["spirv", "wgsl, glsl, hlsl, msl, godot"]);
    folder.refuses("shader --origin 1e30,0", &["origin", "1e18"]);
    folder.refuses("shader --uv-density 0", &["uv-density"]);
    folder.refuses("shader --material marbel", &["marble"]);
    folder.refuses("shader -o .", &["folder"]);
}
