//! `image --map` and `--planet`.

use crate::common::{Folder, Pixels, mean, rms};
use std::f64::consts::{PI, TAU};

fn inner(picture: &Pixels) -> impl Iterator<Item = (usize, usize)> + Clone + use<> {
    let Pixels { width, height, .. } = *picture;
    (1..height - 1).flat_map(move |y| (1..width - 1).map(move |x| (x, y)))
}

/// The slopes that a normal map with green up holds: to the right, and down the picture.
fn slopes(normals: &Pixels, x: usize, y: usize) -> [f64; 2] {
    let [right, up, out] = normals.rgb[y * normals.width + x].map(|v| 2.0 * f64::from(v) - 1.0);
    [-right / out, up / out]
}

/// How far a normal map is from the central differences of a height map, as a share of them.
/// `pixel` gives the width and height of a row's pixels, in the units of the heights.
fn disagreement(heights: &Pixels, normals: &Pixels, pixel: impl Fn(usize) -> [f64; 2]) -> f64 {
    let pairs = inner(heights).flat_map(|(x, y)| {
        let rises = [
            heights.red(x + 1, y) - heights.red(x - 1, y),
            heights.red(x, y + 1) - heights.red(x, y - 1),
        ];
        [0, 1].map(|axis| (rises[axis] / (2.0 * pixel(y)[axis]), slopes(normals, x, y)[axis]))
    });
    rms(pairs.clone().map(|(expected, found)| found - expected)) / rms(pairs.map(|pair| pair.0))
}

#[test]
fn the_three_height_files_hold_the_same_noise_over_the_stated_range() {
    let folder = Folder::new();
    let command = "image --size 48x32 --frequency 3 --map height";
    let floats = folder.draw(command);
    let raw = folder.draw("image --size 48x32 --frequency 3 --raw --smooth --backend cpu");
    assert_eq!(floats.distance(&raw), 0.0);

    for (flag, low, high) in [("", -5.0, 5.0), ("--range -4,6.5", -4.0, 6.5)] {
        let said = folder.run(&format!("{command} {flag} -o h.png")).stderr;
        assert!(
            said.contains(&format!("--range {low},{high}")) && !said.contains("Note"),
            "{said}"
        );
        folder.run(&format!("{command} {flag} -o h.R16"));
        let png = image::open(folder.path("h.png")).unwrap();
        let codes = png.as_luma16().unwrap().as_raw();
        let bytes: Vec<u8> = codes.iter().flat_map(|code| code.to_le_bytes()).collect();
        assert_eq!(folder.read("h.R16"), bytes);
        let step = (high - low) / 65535.0;
        for (&code, [height, ..]) in codes.iter().zip(&floats.rgb) {
            assert!((low + step * f64::from(code) - f64::from(*height)).abs() < 0.51 * step);
        }
    }
}

#[test]
fn clipped_heights_are_given_a_range_that_holds_every_frame() {
    let folder = Folder::new();
    let command = "image --size 32 --map height --evolve 30 --frames 3 -o h#.r16 --range";
    let ends = || {
        let bytes = ["h0.r16", "h1.r16", "h2.r16"].map(|name| folder.read(name)).concat();
        bytes.chunks(2).filter(|code| *code == [0, 0] || *code == [255, 255]).count()
    };
    let said = folder.run(&format!("{command} -1,1")).stderr;
    assert!(ends() > 300);
    let range = said.split("clipped; --range ").nth(1).unwrap().split(' ').next().unwrap();
    assert!(!folder.run(&format!("{command} {range}")).stderr.contains("clipped"));
    assert_eq!(ends(), 0);
}

/// A crease is a jump in the slope, and so a spike in the second difference.
#[test]
fn heights_have_no_creases_with_any_tile_set() {
    let folder = Folder::new();
    let spikiness = |flags: &str| {
        let heights = folder
            .draw(&format!("image --map height --size 256x64 --frequency 2 --octaves 1 {flags}"));
        let bend =
            |x: usize, y| heights.red(x - 1, y) - 2.0 * heights.red(x, y) + heights.red(x + 1, y);
        let places = inner(&heights).filter(|&(x, _)| x > 1);
        rms(places.clone().map(|(x, y)| bend(x, y) - bend(x - 1, y)))
            / rms(places.map(|(x, y)| bend(x, y)))
    };
    let sets = anisonoise::TILE_SETS.iter().map(|name| format!("--tiles {name}"));
    for flags in sets.chain(["--tiling wang".into(), "--tiling blend".into()]) {
        let found = spikiness(&flags);
        assert!(found < 0.45, "{flags}: {found}");
    }
    assert!(spikiness("--smooth=off") > 0.8);
}

#[test]
fn neighbouring_chunks_are_parts_of_one_map() {
    let folder = Folder::new();
    for flags in ["terrain", "terrain --tiling blend", "rock", "water", "crater"] {
        for (map, tolerance) in [("height", 1e-3), ("normal", 2e-3)] {
            let chunk = |size: u32, u: f64, v: f64| {
                folder.draw(&format!(
                    "image --material {flags} --map {map} --size {size} --origin {u},{v} \
                     --pixel-to-uv 0.0078125,0,0,0.0078125 --backend cpu"
                ))
            };
            let (whole, part) = (chunk(64, 1e6, -3e5), chunk(32, 1e6 + 0.25, -3e5 + 0.25));
            let error = rms(inner(&part).map(|(x, y)| part.red(x, y) - whole.red(x + 32, y + 32)));
            assert!(error < tolerance, "{flags} {map}: {error}");
        }
    }
}

#[test]
fn normals_are_the_slopes_of_the_heights_scaled_by_the_bump() {
    let folder = Folder::new();
    for (flags, width, height) in [
        ("--tiles compact", 1.0, 1.0),
        ("--tiles volume --wrap --warp 0.05", 1.0, 1.0),
        ("--model perlin --wrap", 1.0, 1.0),
        ("--steer 1,1,0,4 --surface-to-uv 2,0,0,1", 0.5, 1.0),
        ("--pixel-to-uv 0,-0.0078125,-0.00390625,0", 0.5, 1.0),
    ] {
        let command = format!("image --size 128 --frequency 1.5 --octaves 2 --bump -0.3 {flags}");
        let [heights, normals] =
            ["height", "normal"].map(|map| folder.draw(&format!("{command} --map {map}")));
        let unit = -0.3 / (TAU * 1.5);
        let error = disagreement(&heights, &normals, |_| [width, height].map(|x| x / 128.0 / unit));
        assert!(error < 0.02, "{flags}: {error}");
    }
}

#[test]
fn a_normal_map_has_the_bump_that_the_library_shades_with() {
    for name in ["stone", "crater"] {
        // With this sigma the library's box filter is one pixel wide, as the map's differences are.
        let flags = format!("--material {name} --frequency 1 --octaves 1 --sigma 0.29 --size 512");
        let normals = Folder::new().draw(&format!("image --map normal {flags}"));
        let mut material = anisonoise::Material::preset(name).unwrap();
        material.noise = material.noise.frequency(1.0).octaves(1).sigma(0.29).smooth(true);
        let shading = anisonoise::Shading::from_material(&material).unwrap();
        let grid = anisonoise::Grid::new(512, [[1.0 / 512.0, 0.0], [0.0, 1.0 / 512.0]]);
        let pairs = inner(&normals).flat_map(|(x, y)| {
            let own = shading.filtered_shade(&grid.point(x, y), 0.0).slope;
            [0, 1].map(|axis| (f64::from(own[axis]), slopes(&normals, x, y)[axis]))
        });
        let error = rms(pairs.clone().map(|(own, found)| found - own)) / rms(pairs.map(|p| p.0));
        assert!(error < 0.07, "{name}: {error}");
    }
}

#[test]
fn normal_and_roughness_pngs_are_linear_and_green_down_flips_only_green() {
    let folder = Folder::new();
    let command = "image --material stone --size 40 --backend cpu --map";
    let png = |flags: &str| {
        folder.run(&format!("{command} {flags} -o a.png"));
        Pixels::open(&folder.path("a.png"))
    };
    for map in ["normal", "roughness"] {
        assert!(png(map).distance(&folder.draw(&format!("{command} {map}"))) < 0.5 / 255.0);
    }
    assert_eq!(image::open(folder.path("a.png")).unwrap().color(), image::ColorType::L8);

    let [up, mut down] = ["up", "down"].map(|way| png(&format!("normal --green {way}")));
    assert!(up.distance(&png("normal")) == 0.0 && up.distance(&down) > 0.01);
    down.rgb.iter_mut().for_each(|pixel| pixel[1] = 1.0 - pixel[1]);
    assert!(up.distance(&down) < 0.2 / 255.0);
}

#[test]
fn roughness_is_the_materials_own_plus_the_bumps_too_small_to_see() {
    let folder = Folder::new();
    folder.write("m.toml", "version = 1\n[finish]\nroughness = 0.3\nbump = 0.2");
    let roughness = |frequency: f64| {
        let flags = format!("--material m.toml --octaves 1 --frequency {frequency} --size 64");
        mean(folder.draw(&format!("image --map roughness {flags}")).values())
    };
    assert!((roughness(0.01) - 0.3).abs() < 0.002);
    // GGX's α² is the variance of the slope, and α is the square of the roughness.
    assert!((roughness(1e4) - (0.3f64.powi(4) + 0.2 * 0.2).powf(0.25)).abs() < 0.02);
}

#[test]
fn every_map_wraps_and_a_planet_has_no_date_line() {
    let folder = Folder::new();
    for flags in ["stone --wrap", "rock --wrap", "rock --planet", "stone --planet --tiles compact"]
    {
        for map in ["color", "height", "normal", "roughness"] {
            let picture = folder.draw(&format!(
                "image --material {flags} --frequency 1.3 --map {map} --size 96 --backend cpu"
            ));
            let across = |a, b| rms((0..96).map(|y| picture.red(a, y) - picture.red(b, y)));
            let down = |a, b| rms((0..96).map(|x| picture.red(x, a) - picture.red(x, b)));
            let joins = |jump: &dyn Fn(usize, usize) -> f64| {
                jump(95, 0) <= 1.1 * (1..96).map(|line| jump(line - 1, line)).fold(1e-6, f64::max)
            };
            assert!(joins(&across) && (flags.contains("planet") || joins(&down)), "{flags} {map}");
        }
    }
}

#[test]
fn both_backends_draw_every_map_alike() {
    let folder = Folder::new();
    for flags in [
        "stone --map height",
        "stone --map normal --steer 1,0,0,3 --surface-to-uv 2,1,0,1",
        "crater --map height",
        "rock --map roughness",
        "rock --planet --map normal",
        "water --planet --lit",
    ] {
        let [cpu, gpu] = ["cpu", "gpu"].map(|backend| {
            folder.draw(&format!("image --material {flags} --size 700x24 --backend {backend}"))
        });
        let tolerance = if flags.contains("height") { 0.02 } else { 0.007 };
        assert!(cpu.distance(&gpu) < tolerance, "{flags}: {}", cpu.distance(&gpu));
    }
    let said = folder.run("image --map height --size 8 -o a.png").stderr;
    assert!(said.contains("Backend: cpu (a GPU interpolates tiles in steps"), "{said}");
}

#[test]
fn a_planet_is_2048_by_1024_and_of_the_volume_unless_told_otherwise() {
    let folder = Folder::new();
    folder.run("image --planet --octaves 1 --map height -o a.png");
    assert_eq!(image::image_dimensions(folder.path("a.png")).unwrap(), (2048, 1024));
    let draw = |flags: &str| folder.draw(&format!("image --planet --size 32x16 --raw {flags}"));
    assert_eq!(draw("").distance(&draw("--tiles volume")), 0.0);
    assert!(draw("").distance(&draw("--tiles compact")) > 0.01);
}

#[test]
fn a_planets_map_on_the_sphere_looks_as_its_material_does() {
    let folder = Folder::new();
    folder.write("mapped.toml", "version = 1\ntexture.image = 'map.png'");
    for flags in ["--tiles volume", "--tiles compact", "--model perlin"] {
        let noise = format!("--frequency 1.5 --octaves 2 {flags}");
        folder.run(&format!("image --planet --size 512x256 {noise} -o map.png"));
        // North is at the top of the map, and at the bottom of this sphere's texture.
        let map = folder.path("map.png");
        image::open(&map).unwrap().flipv().save(&map).unwrap();
        for eye in ["1,3,2", "-2,-3,-1"] {
            let view = format!("render sphere --unlit --size 192 --eye {eye} --backend cpu");
            let [live, mapped] = [noise.as_str(), "--material mapped.toml"]
                .map(|material| folder.draw(&format!("{view} {material}")));
            assert!(live.distance(&mapped) < 0.012, "{flags}: {}", live.distance(&mapped));
        }
    }
}

#[test]
fn a_planets_texel_is_the_mean_of_the_noise_over_its_footprint() {
    const FINER: usize = 8;
    let folder = Folder::new();
    let command = "image --planet --frequency 4 --octaves 3 --raw --backend cpu";
    let pictures = ["anisotropic", "isotropic", "none"]
        .map(|filter| folder.draw(&format!("{command} --size 128x64 --filter {filter}")));
    let dense = folder.draw(&format!("{command} --size 1024x512 --filter none"));
    let reference = |x: usize, y: usize| {
        let offsets =
            || (0..5 * FINER).map(|step| (step, (step as f64 + 0.5) / FINER as f64 - 2.5));
        let taps = offsets().flat_map(|across| offsets().map(move |down| (across, down)));
        let (sum, total) = taps.fold((0.0, 0.0), |(sum, total), ((i, dx), (j, dy))| {
            let weight = (-2.0 * (dx * dx + dy * dy)).exp();
            let value = dense.red(((x + 126) * FINER + i) % 1024, (y - 2) * FINER + j);
            (sum + weight * value, total + weight)
        });
        sum / total
    };
    // Near the poles a footprint is long and thin, so a round filter does worse there.
    for (rows, is_polar) in [(2..10, true), (28..36, false), (54..62, true)] {
        let places = rows.flat_map(|y| (0..128).map(move |x| (x, y)));
        let [own, round, unfiltered] = pictures
            .each_ref()
            .map(|picture| rms(places.clone().map(|(x, y)| picture.red(x, y) - reference(x, y))));
        assert!(own < 0.5 * unfiltered, "{own} {unfiltered}");
        assert!(!is_polar || own < 0.06f64.min(0.4 * round), "{own} {round}");
    }
}

#[test]
fn a_planets_normals_follow_its_heights_and_meet_at_the_poles() {
    let folder = Folder::new();
    for (tiles, tolerance) in [("volume", 0.05), ("compact", 0.08)] {
        let command = format!(
            "image --planet --size 256x128 --frequency 1 --octaves 2 --bump 0.4 --tiles {tiles}"
        );
        let [heights, normals] =
            ["height", "normal"].map(|map| folder.draw(&format!("{command} --map {map}")));
        let side = PI / 128.0 / (0.4 / TAU);
        let error = disagreement(&heights, &normals, |y| {
            [side * (PI * (y as f64 + 0.5) / 128.0).sin(), side]
        });
        assert!(error < tolerance, "{tiles}: {error}");

        for y in [0, 127] {
            // Across a pole, both of the picture's directions are reversed.
            let sums = (0..128).flat_map(|x| {
                [0, 1].map(|axis| slopes(&normals, x, y)[axis] + slopes(&normals, x + 128, y)[axis])
            });
            let steps = (0..128).map(|x| heights.red(x, y) - heights.red(x + 128, y));
            assert!(rms(sums) < 0.15 && rms(steps) < 0.4, "{tiles}");
        }
    }
}

#[test]
fn flags_that_do_not_suit_a_map_are_refused() {
    let folder = Folder::new();
    for (flags, phrase) in [
        ("--map height --range 1,1 -o a.png", "below"),
        ("--map height --range 0,inf -o a.png", "finite"),
        ("--map height -o a.tif", ".r16"),
        ("--map height --lit -o a.png", "--map color"),
        ("--map normal -o a.r16", ".png or .exr"),
        ("--map normal --raw -o a.exr", "--raw"),
        ("--map normal --bump 1e9 -o a.png", "--bump"),
        ("-o a.r16", "--map height"),
        ("--range 0,1 -o a.png", "--map height"),
        ("--green down -o a.png", "--map normal"),
        ("--planet --origin 1,1 -o a.png", "--origin"),
        ("--planet --material crater -o a.png", "poles"),
        ("--planet --tiles fine --backend gpu -o a.png", "--tiles volume"),
    ] {
        folder.refuses(&format!("image {flags}"), &[phrase]);
    }
}
