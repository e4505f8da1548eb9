//! One setting changed at a time, to show that the CPU's time follows the shader's fetches.

use crate::timing::{header, seconds_within};
use anisonoise::{Grid, Material, Placement, Shade, Shading};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

const SIDE: usize = 256;
/// Turned, and 3.4 times longer than wide. Row by row, as the command takes it.
const PIXEL_TO_UV: [f32; 4] = [2.23, -0.45, 1.52, 0.66];
/// Four octaves, of which the filter leaves some of each.
const BASE: &str = "version = 2\nnoise.frequency = 0.02\n";

/// A line of a material file, or one of the two flags below.
const FOR_ALL: &[&str] = &[
    "noise.octaves = 8",
    "noise.shape = 'ridges'",
    "noise.filter = 'isotropic'",
    "noise.filter = 'none'",
    "noise.gradient = true",
    "noise.evolve = 1",
    "noise.scroll = [1, 2]",
    "noise.probes = 4",
    "steering.strength = 4",
    WRAP,
];
/// Only magnified octaves are smoothed, so this one has a lower frequency too.
const SMOOTH: &str = "noise.smooth = true";
const FOR_VOLUMES: &[&str] = &[SMOOTH, "noise.lacunarity = 1.7", "noise.warp = 0.1"];
const FOR_SURFACES: &[&str] = &[
    SMOOTH,
    "noise.tiling = 'blend'",
    "noise.tiling = 'wang'",
    "noise.fit = 'least-squares'",
    STRETCH,
];
const WRAP: &str = "--wrap";
const STRETCH: &str = "--surface-to-uv 2,0,0,0.5";

/// What a pixel of the material takes.
#[derive(Clone, Copy)]
struct Work {
    fetches: f64,
    /// In nanoseconds: on a grid, and in a list of points.
    times: [f64; 2],
}

pub fn run(command: &str) {
    let folder = tempfile::tempdir().expect("a scratch folder");
    header(&[
        "Tiles",
        "Setting",
        "Fetches",
        "Grid, ns",
        "List, ns",
        "Grid, excess",
        "List, excess",
    ]);
    for (tiles, own) in
        [("volume", FOR_VOLUMES), ("compact", FOR_SURFACES), ("sharp", FOR_SURFACES)]
    {
        let measure = |setting| measure(command, folder.path(), tiles, setting);
        let usual = measure("");
        row(tiles, "The defaults", usual, usual);
        for setting in FOR_ALL.iter().chain(own) {
            row(tiles, &format!("`{setting}`"), measure(setting), usual);
        }
    }
}

fn row(tiles: &str, setting: &str, work: Work, usual: Work) {
    // Fewer fetches are not expected to save time, as the colour map takes what it took before.
    let explained = (work.fetches / usual.fetches).max(1.0);
    let [grid, list] = [0, 1].map(|way| work.times[way] / usual.times[way] / explained);
    let Work { fetches, times: [on_grid, listed] } = work;
    println!(
        "| `{tiles}` | {setting} | {fetches:.1} | {on_grid:.0} | {listed:.0} | {grid:.1} | {list:.1} |"
    );
}

fn measure(command: &str, folder: &Path, tiles: &str, setting: &str) -> Work {
    let (line, flags) = if setting.starts_with("--") { ("", setting) } else { (setting, "") };
    let base = if setting == SMOOTH { BASE.replace("0.02", "0.002") } else { BASE.into() };
    let text = format!("{base}tiles = '{tiles}'\n{line}\n");
    // A picture that wraps cannot be turned.
    let [a, b, c, d] = if setting == WRAP { [2.7, 0.0, 0.0, 0.8] } else { PIXEL_TO_UV };
    let (mut grid, mut placement) = (Grid::new(SIDE, [[a, c], [b, d]]), Placement::default());
    placement.wrap = (setting == WRAP).then_some([a, d].map(|step| step * SIDE as f32));
    if setting == STRETCH {
        grid.surface_to_uv = [[2.0, 0.0], [0.0, 0.5]];
    }
    let material = Material::from_toml(&text).expect("a valid material");
    let shading = Shading::from_material(&material).expect("it suits its tiles");
    let mut shading = shading.with_placement(&placement).expect("a valid placement");
    shading.set_time(0.4);

    std::fs::write(folder.join("material.toml"), text).expect("room for the material");
    let arguments = format!(
        "image --cost --material material.toml --time 0.4 --size {SIDE} --pixel-to-uv {a},{b},{c},{d} {flags} -o cost.exr"
    );
    Work { fetches: fetches(command, folder, &arguments), times: times(&shading, &grid) }
}

fn fetches(command: &str, folder: &Path, arguments: &str) -> f64 {
    let output =
        Command::new(command).args(arguments.split_whitespace()).current_dir(folder).output();
    let printed = String::from_utf8(output.expect("the command runs").stderr).expect("text");
    let mean =
        printed.split_once("mean ").and_then(|(_, rest)| rest.split(',').next()?.parse().ok());
    mean.unwrap_or_else(|| panic!("the command counted no fetches: {printed}"))
}

fn times(shading: &Shading, grid: &Grid) -> [f64; 2] {
    let (steering, mut shades) = (shading.steering(), vec![Shade::default(); SIDE * SIDE]);
    let [x, y, _] = steering.direction;
    let point = |i| grid.point(i % SIDE, i / SIDE).steered([x, y], steering.strength, 1.0);
    let (points, ready) = ((0..SIDE * SIDE).map(point).collect::<Vec<_>>(), shading.on_grid(grid));
    let budget = Duration::from_millis(200);
    [
        seconds_within(budget, || ready.fill(0, 0.0, black_box(&mut shades))),
        seconds_within(budget, || {
            shading.shade_points(&points, 0.0, black_box(&mut shades)).expect("equal lengths")
        }),
    ]
    .map(|seconds| 1e9 * seconds / (SIDE * SIDE) as f64)
}
