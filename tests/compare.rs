//! `anisonoise compare`: its figures against closed forms, its baseline, and its report.

mod common;

use common::{Folder, Printed};
use serde_json::Value;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const RATIOS: [u32; 4] = [2, 8, 32, 128];

/// Waves in twelve directions for each octave. GAIN scales a wave of frequency `k` per pixel.
const WAVES: &str = "
fn noise(at: AnisoPoint) -> f32 {
    let settings = aniso_settings();
    var sum = 0.0;
    for (var wave = 0; wave < 12 * settings.octaves; wave++) {
        let angle = 0.2617994 * (f32(wave) + 0.37 * f32(wave / 12));
        let cycles = settings.frequency * exp2(f32(wave / 12)) * vec2(cos(angle), sin(angle));
        let k = cycles * at.pixel_to_uv;
        sum += GAIN * cos(6.2831853 * dot(cycles, at.uv) + f32(wave * wave));
    }
    return sum * inverseSqrt(6.0 * f32(settings.octaves));
}";
const GAUSSIAN: &str = "exp(-4.934802 * dot(k, k))";

struct Results(Value);

impl Results {
    fn of(folder: &Folder, arguments: &str) -> Self {
        folder.run(&format!("compare --quick {arguments}"));
        Self(serde_json::from_slice(&folder.read("report/results.json")).unwrap())
    }

    fn get(&self, table: &str, method: &str, key: &str) -> f64 {
        let figure = self.0["measures"][table][method][key].as_f64();
        figure.unwrap_or_else(|| panic!("no {table}, {method}, {key}"))
    }

    fn within(&self, table: &str, method: &str, key: &str, low: f64, high: f64) {
        let figure = self.get(table, method, key);
        assert!((low..=high).contains(&figure), "{table}, {method}, {key}: {figure}");
    }
}

#[test]
fn quality_holds_against_the_committed_baseline() {
    let folder = Folder::new();
    let text = std::fs::read(format!("{ROOT}/tests/baseline.json")).unwrap();
    folder.write("baseline.json", &text);
    let baseline: Value = serde_json::from_slice(&text).unwrap();
    let arguments = baseline["command"].as_str().unwrap().strip_prefix("anisonoise ").unwrap();
    let printed = folder.run(&format!("{arguments} --baseline baseline.json"));
    assert!(printed.stdout.contains("figures hold against the baseline"), "{}", printed.stdout);

    // The baseline itself must be believable.
    let results = Results(serde_json::from_slice(&folder.read("report/results.json")).unwrap());
    for method in results.0["measures"]["snr"].as_object().unwrap().keys() {
        for ratio in RATIOS {
            let floor = results.get("snr", method, &format!("ratio-{ratio}")) + 10.0;
            results.within("confidence", method, &format!("reference-{ratio}"), floor, 120.0);
        }
        results.within("statistics", method, "deviation", 0.94, 1.06);
        results.within("statistics", method, "frequency", 0.95, 1.12);
    }
    // A Gabor kernel's filter is exact, so only its cut-off limits this one.
    results.within("snr", "gabor-wide", "ratio-128", 30.0, 60.0);
    let flip = results.get("color-camouflage", "perlin-fade", "flip");
    results.within("color-camouflage", "perlin-16x", "flip", 0.0, 0.7 * flip);
    for method in ["volume", "compact", "perlin-fade", "baked", "triplanar"] {
        let floor = results.get("material-rust-vase", method, "snr") + 3.0;
        results.within("material-rust-vase", method, "reference", floor, 120.0);
    }
}

#[test]
fn a_drop_in_quality_fails_and_leaves_the_baseline_alone() {
    let folder = Folder::new();
    let arguments = "compare --quick --methods perlin --measures ratios --noise mine.wgsl";
    folder.write("mine.wgsl", WAVES.replace("GAIN", &format!("0.9 * {GAUSSIAN}")));
    folder.run(arguments);
    let checked = format!("{arguments} --baseline report/results.json");
    let before = folder.read("report/results.json");
    assert!(folder.run(&checked).stderr.contains("is the baseline"));

    folder.write("mine.wgsl", WAVES.replace("GAIN", "1.0"));
    folder.refuses(&checked, &["quality has dropped in 4 of 8", "mine.wgsl, snr, ratio-32"]);
    assert_eq!(folder.read("report/results.json"), before);

    let other = "compare --quick --methods perlin --measures stretch -o other";
    folder.refuses(&format!("{other} --baseline report/results.json"), &["shares no figure"]);
    folder.refuses("compare --baseline report/results.json", &["quick", "default"]);
}

#[test]
fn waves_with_known_filters_get_the_known_scores() {
    let folder = Folder::new();
    let unless_unfiltered =
        |factor: f32| format!("{GAUSSIAN} * select({factor:?}, 1.0, all(k == vec2(0.0)))");
    folder.write("exact.wgsl", WAVES.replace("GAIN", GAUSSIAN));
    folder.write("weak.wgsl", WAVES.replace("GAIN", &unless_unfiltered(0.9)));
    folder.write("strong.wgsl", WAVES.replace("GAIN", &unless_unfiltered(1.1)));
    let results = Results::of(
        &folder,
        "--methods perlin --measures ratios,scenes,stretch --scenes plane \
         --noise exact.wgsl --noise weak.wgsl --noise strong.wgsl",
    );
    for ratio in RATIOS {
        let key = |name: &str| format!("{name}-{ratio}");
        results.within("snr", "exact.wgsl", &key("ratio"), 45.0, 120.0);
        results.within("snr", "weak.wgsl", &key("ratio"), 19.8, 20.2);
        results.within("error", "weak.wgsl", &key("lost"), 9.7, 10.3);
        results.within("error", "weak.wgsl", &key("aliasing"), 0.0, 1.0);
        results.within("error", "strong.wgsl", &key("aliasing"), 9.7, 10.3);
    }
    results.within("scene-plane", "exact.wgsl", "snr", 25.0, 120.0);
    let shimmer = results.get("scene-plane", "perlin", "flicker");
    results.within("scene-plane", "exact.wgsl", "flicker", 0.0, 0.05 * shimmer);
    results.within("stretch", "exact.wgsl", "leftover-4", 3.7, 4.2);
    results.within("stretch", "perlin", "leftover-16", 1.0, 1.1);
}

#[test]
fn fetches_are_counted_as_they_run() {
    let folder = Folder::new();
    folder.write(
        "three.wgsl",
        "fn noise(at: AnisoPoint) -> f32 {
            var sum = 0.0;
            for (var tap = 2; tap < aniso_settings().octaves; tap++) {
                sum += textureSampleLevel(aniso_tiles, aniso_sampler, at.uv * f32(tap), 0, 0.0).x;
            }
            return sum;
        }",
    );
    let results = Results::of(
        &folder,
        "--methods texture-trilinear,perlin,fine-vertex --measures cost --noise three.wgsl",
    );
    for (method, fetches) in [("three.wgsl", 3.0), ("texture-trilinear", 5.0), ("perlin", 0.0)] {
        assert_eq!(results.get("cost", method, "fetches-16"), fetches);
        assert!(results.get("cost", method, "time-1") > 0.0);
    }
    assert!(
        String::from_utf8(folder.read("report/index.html")).unwrap().contains("does not exist")
    );
}

#[test]
fn an_anisotropic_lookup_counts_as_one_instruction_and_as_its_probes() {
    let results = Results::of(
        &Folder::new(),
        "--methods baked-aniso,baked-probes,texture-3d --measures cost",
    );
    for method in ["baked-aniso", "baked-probes"] {
        let count = |key| results.get("cost", method, key);
        assert_eq!([count("fetches-1"), count("probes-1")], [1.0, 1.0], "{method}");
        assert_eq!([count("fetches-16"), count("probes-16")], [1.0, 16.0], "{method}");
    }
    assert_eq!(results.get("cost", "texture-3d", "probes-1"), 5.0);
}

/// The number of trips comes from a uniform, so that the compiler cannot unroll the loop.
#[cfg(target_os = "linux")]
#[test]
fn machine_instructions_count_a_loop_as_often_as_it_runs() {
    let folder = Folder::new();
    for trips in [10, 20] {
        let chain = "x = fma(x, x, -0.9);".repeat(50);
        folder.write(
            &format!("{trips}.wgsl"),
            format!(
                "fn noise(at: AnisoPoint) -> f32 {{
                    var x = 0.5 * sin(9.0 * at.position.x);
                    for (var trip = 0; trip < {trips} * aniso_settings().octaves / 4; trip++) {{ {chain} }}
                    return sin(9.0 * at.position.y) + 0.01 * x;
                }}"
            ),
        );
    }
    let results = Results::of(
        &folder,
        "--methods wavelet --measures materials --material grey --noise 10.wgsl --noise 20.wgsl",
    );
    let [few, many] =
        ["10.wgsl", "20.wgsl"].map(|name| results.get("material-grey-vase", name, "instructions"));
    // Ten more trips of fifty instructions, and perhaps a few that steer the loop.
    assert!((500.0..=530.0).contains(&(many - few)), "{few} and {many}");
}

#[cfg(target_os = "linux")]
#[test]
fn without_radv_the_report_says_so_and_advises_by_time() {
    let folder = Folder::new();
    let drivers =
        std::fs::read_dir("/usr/share/vulkan/icd.d").unwrap().map(|entry| entry.unwrap().path());
    let others =
        std::env::join_paths(drivers.filter(|path| !path.to_string_lossy().contains("radeon")));
    let arguments = "compare --quick --methods perlin-fade --measures materials";
    let output = folder.command(arguments).env("VK_ICD_FILENAMES", others.unwrap()).output();
    assert!(
        Printed::success(output.unwrap(), arguments).stdout.contains("ms a frame and no fetches")
    );
    let page = String::from_utf8(folder.read("report/index.html")).unwrap();
    assert!(page.contains("<td>no RADV</td>") && page.contains("there is no RADV device"));
}

#[test]
fn a_mesh_with_no_uvs_and_a_material_with_no_bumps_are_baked_only_as_a_tile() {
    let folder = Folder::new();
    folder.write("bare.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    let results = Results::of(
        &folder,
        "--methods baked,triplanar --measures materials --mesh bare.obj --material camouflage",
    );
    let table = "material-camouflage-bare.obj";
    // The triangle faces one axis, so it takes one projection of one texture.
    assert_eq!(results.get(table, "triplanar", "fetches"), 1.0);
    results.within(table, "triplanar", "snr", 15.0, 60.0);
    assert!(
        String::from_utf8(folder.read("report/index.html"))
            .unwrap()
            .contains("the mesh has no UVs")
    );
}

#[test]
fn blending_repeats_less_than_wang_tiles_and_they_less_than_one_tile() {
    let results = Results::of(
        &Folder::new(),
        "--methods compact,compact-wang,compact-blend --measures statistics",
    );
    results.within("statistics", "compact", "repetition", 0.97, 1.0);
    results.within("statistics", "compact-wang", "repetition", 0.2, 0.7);
    results.within("statistics", "compact-blend", "repetition", 0.0, 0.2);
}

#[test]
fn the_papers_experiments_rank_its_variants_as_it_does() {
    let results = Results::of(&Folder::new(), "--methods compact --measures paper");
    let variants = [
        "8 orientations, least squares",
        "4 orientations, least squares",
        "4 orientations, heuristic",
        "bilinear",
    ];
    assert!(variants.map(|variant| results.get("figure-8", variant, "mse")).is_sorted());
    assert!(
        ["perlin", "paper-4", "paper-8"]
            .map(|method| results.get("figure-9", method, "snr"))
            .is_sorted()
    );
    results.within("figure-6", "compact-uncompensated", "leftover", 1.7, 3.0);
    results.within("figure-6", "paper-4", "leftover", 1.0, 1.3);
    assert_eq!(results.get("figure-10", "optimised, 4 scales", "fetches"), 4.0);
    assert_eq!(results.get("figure-10", "unoptimised, 3 × 4 scales", "fetches"), 12.0);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("broken.wgsl", "fn noise(at: AnisoPoint) -> f32 {\n    return at.nothing;\n}");
    folder.write("other.wgsl", "fn other() {}");
    folder.write("huge.wgsl", "fn noise(at: AnisoPoint) -> f32 { return exp(1e3 + at.uv.x); }");
    folder.write("perlin", "");
    folder.write("list.json", "[]");
    let refuses = |flags: &str, phrases: &[&str]| {
        folder.refuses(
            &format!("compare --quick --methods perlin --measures stretch {flags}"),
            phrases,
        );
    };
    refuses("--methods simplex", &["simplex", "gabor-wide"]);
    refuses("--noise missing.wgsl", &["missing.wgsl"]);
    refuses("--noise broken.wgsl", &["broken.wgsl", ":2:", "nothing"]);
    refuses("--noise other.wgsl", &["fn noise(at: AnisoPoint) -> f32"]);
    refuses("--noise huge.wgsl", &["huge.wgsl", "NaN or infinity"]);
    refuses("--noise perlin", &["two methods", "rename"]);
    refuses("--material brick", &["brick", "colour map"]);
    refuses("--mesh missing.obj", &["missing.obj"]);
    refuses("--baseline list.json", &["list.json", "results.json"]);
    refuses("-o list.json", &["list.json"]);
    assert!(!folder.path("report/index.html").exists());
}

#[cfg(not(windows))]
#[test]
fn without_an_adapter_it_says_what_to_install() {
    let folder = Folder::new();
    let output =
        folder.command("compare --methods perlin").env("WGPU_BACKEND", "dx12").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("mesa-vulkan-drivers"));
}

#[cfg(unix)]
#[test]
fn the_report_works_in_a_browser_and_shows_names_as_text() {
    let folder = Folder::new();
    let name = "<img>\"'&amp;";
    folder.write(&format!("{name}.wgsl"), WAVES.replace("GAIN", GAUSSIAN));
    folder.write(
        &format!("{name}.obj"),
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n",
    );
    folder.run("tilegen --size 64 --orientations 4 -o small.ktx2");
    let results = Results::of(
        &folder,
        &format!(
            "--methods perlin --measures materials,ratios,scenes --tiles small.ktx2 --noise {name}.wgsl --mesh {name}.obj"
        ),
    );
    results.within(&format!("scene-{name}.obj"), "small.ktx2", "snr", 15.0, 60.0);
    let mut node = Command::new("node");
    node.arg(format!("{ROOT}/tests/web/report.mjs"))
        .arg(folder.path("report/index.html"))
        .arg(name);
    Printed::success(node.output().expect("install Node, and run `npm ci`"), "report.mjs");
}
