//! One setting changed at a time, to show that the CPU's time follows the shader's fetches.

use crate::timing::{header, seconds_in_turns};
use anisonoise::{Grid, Material, Placement, Point, Shade, Shading, Steering};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

const SIDE: usize = 128;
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

/// A material on a grid, and the fetches that its shader makes in each pixel.
struct Case {
    shading: Shading,
    grid: Grid,
    points: Vec<Point>,
    fetches: f64,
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
        let case = |setting| case(command, folder.path(), tiles, setting);
        let usual = case("");
        row(tiles, "The defaults", &usual, &usual);
        for setting in FOR_ALL.iter().chain(own) {
            row(tiles, &format!("`{setting}`"), &case(setting), &usual);
        }
    }
}

fn row(tiles: &str, setting: &str, case: &Case, usual: &Case) {
    let cases = [case, usual];
    let grids = cases.map(|case| case.shading.on_grid(&case.grid));
    let on_grid = nanoseconds(|which, shades| grids[which].fill(0, 0.0, shades));
    let listed = nanoseconds(|which, shades| {
        cases[which].shading.shade_points(&cases[which].points, 0.0, shades).expect("equal lengths")
    });
    // Fewer fetches are not expected to save time, as the colour map takes what it took before.
    let explained = (case.fetches / usual.fetches).max(1.0);
    let [grid_excess, list_excess] = [on_grid, listed].map(|[own, usual]| own / usual / explained);
    println!(
        "| `{tiles}` | {setting} | {:.1} | {:.0} | {:.0} | {grid_excess:.1} | {list_excess:.1} |",
        case.fetches, on_grid[0], listed[0]
    );
}

/// For a pixel of each of two cases.
fn nanoseconds(shade: impl Fn(usize, &mut [Shade])) -> [f64; 2] {
    let [mut first, mut second] = [0, 1].map(|which| {
        let (mut shades, shade) = (vec![Shade::default(); SIDE * SIDE], &shade);
        move || shade(which, black_box(&mut shades))
    });
    seconds_in_turns(Duration::from_millis(600), [&mut first, &mut second])
        .map(|seconds| 1e9 * seconds / (SIDE * SIDE) as f64)
}

fn case(command: &str, folder: &Path, tiles: &str, setting: &str) -> Case {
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
    let Steering { direction: [x, y, _], strength, .. } = shading.steering();
    let point = |i| grid.point(i % SIDE, i / SIDE).steered([x, y], strength, 1.0);
    let points = (0..SIDE * SIDE).map(point).collect();
    Case { shading, grid, points, fetches: fetches(command, folder, &arguments) }
}

fn fetches(command: &str, folder: &Path, arguments: &str) -> f64 {
    let output =
        Command::new(command).args(arguments.split_whitespace()).current_dir(folder).output();
    let printed = String::from_utf8(output.expect("the command runs").stderr).expect("text");
    let mean =
        printed.split_once("mean ").and_then(|(_, rest)| rest.split(',').next()?.parse().ok());
    mean.unwrap_or_else(|| panic!("the command counted no fetches: {printed}"))
}
