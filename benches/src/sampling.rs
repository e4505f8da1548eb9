//! Four octaves on a 1024² grid, and at as many scattered points.

use crate::timing::{header, on_threads, seconds};
use anisonoise::{Grid, Noise, Point, Settings, TileSet, Tiling};
use anisonoise_tilegen::{Recipe, bake};
use fastnoise_lite::{FastNoiseLite, FractalType, NoiseType};
use fastnoise2::generator::prelude::*;
use glam::{Mat2, vec2};
use rayon::prelude::*;
use std::hint::black_box;

const SIDE: usize = 1024;
const COUNT: usize = SIDE * SIDE;
/// Cycles a pixel in the lowest octave. The filter leaves some of all four.
const DETAIL: f32 = 0.02;

fn rate(values: &mut [f32], mut job: impl FnMut(&mut [f32])) -> f64 {
    values.len() as f64 / seconds(|| job(black_box(&mut *values))) / 1e6
}

fn noise(tiles: &TileSet, tiling: Tiling) -> Noise {
    let mut settings = Settings::default();
    (settings.frequency, settings.tiling) = (DETAIL, tiling);
    Noise::new(tiles, &settings).expect("valid settings")
}

fn lite() -> FastNoiseLite {
    let mut lite = FastNoiseLite::new();
    lite.set_noise_type(Some(NoiseType::Perlin));
    lite.set_fractal_type(Some(FractalType::FBm));
    lite.set_fractal_octaves(Some(4));
    lite.set_frequency(Some(DETAIL));
    lite
}

pub fn run() {
    let (compact, sharp) = (TileSet::compact(), bake(&Recipe::SHARP).expect("a valid recipe"));
    grid(&compact, &sharp);
    println!();
    scattered(&compact, &sharp);
}

fn grid(compact: &TileSet, sharp: &TileSet) {
    let values = &mut vec![0.0; COUNT];
    let fbm = perlin().fbm(0.5, 0.0, 4, 2.0).build();
    let peer = rate(values, |values| {
        _ = fbm.gen_uniform_grid_2d(values, 0, 0, SIDE as i32, SIDE as i32, DETAIL, 1)
    });
    let row = |name: &str, rate: f64| println!("| {name} | {rate:.0} | {:.2} |", rate / peer);
    header(&["1024² grid, one thread", "M samples/s", "× FastNoise2"]);
    row("FastNoise2 2D Perlin, unfiltered", peer);
    let lite = lite();
    let fill_lite = |values: &mut [f32]| {
        (0..)
            .zip(values)
            .for_each(|(i, value)| *value = lite.get_noise_2d((i % SIDE) as f32, (i / SIDE) as f32))
    };
    row("FastNoiseLite 2D Perlin, unfiltered", rate(values, fill_lite));

    let aligned = Grid::new(SIDE, Mat2::IDENTITY.to_cols_array_2d());
    let affine = Grid::new(SIDE, Mat2::from_scale_angle(vec2(2.7, 0.8), 0.6).to_cols_array_2d());
    let mut stretched = affine;
    stretched.surface_to_uv = affine.pixel_to_uv;
    for (name, tiles, tiling, grid) in [
        ("`compact`, axis-aligned (the defaults)", compact, Tiling::Periodic, aligned),
        ("`compact`, turned and scaled", compact, Tiling::Periodic, affine),
        ("`compact`, also undoing a stretch of 3.4", compact, Tiling::Periodic, stretched),
        ("`sharp`, turned and scaled", sharp, Tiling::Periodic, affine),
        ("`compact`, `blend` tiling", compact, Tiling::Blend, aligned),
    ] {
        let noise = noise(tiles, tiling);
        row(name, rate(values, |values| noise.fill(&grid, values)));
    }

    // Large enough that waking a thread is not what is timed.
    let (noise, values) = (noise(compact, Tiling::Periodic), &mut vec![0.0; 16 * COUNT]);
    let grid = Grid::new(4 * SIDE, affine.pixel_to_uv);
    let fill = |values: &mut [f32]| {
        let ready = noise.on_grid(&grid);
        values
            .par_chunks_mut(64 * grid.width)
            .enumerate()
            .for_each(|(band, rows)| ready.fill(64 * band, rows));
    };
    // In turns, so that a busy spell on a shared machine cannot favour either.
    let mut best = [0.0; 2];
    for threads in [1, 2, 1, 2, 1, 2] {
        best[threads - 1] = on_threads(threads, || rate(values, fill)).max(best[threads - 1]);
    }
    let [one, two] = best;
    println!("\nOn a 4096² grid, two threads are {:.2}× as fast as one.", two / one);
}

fn scattered(compact: &TileSet, sharp: &TileSet) {
    let values = &mut vec![0.0; COUNT];
    let random = |salt: f64| {
        (0..COUNT).map(move |i| ((i as f64 * salt).sin() * 43_758.545).rem_euclid(1.0) as f32)
    };
    let [xs, ys, zs] =
        [12.9898, 78.233, 37.719].map(|salt| random(salt).map(|t| 4096.0 * t).collect::<Vec<_>>());
    let uvs: Vec<_> = xs.iter().zip(&ys).map(|(&x, &y)| [x, y]).collect();
    let footprint = |(length, angle): (f32, f32)| {
        Mat2::from_scale_angle(vec2(1.0 + 7.0 * length, 1.0), 6.3 * angle).to_cols_array_2d()
    };
    let footprints: Vec<_> = random(4.1414).zip(random(93.989)).map(footprint).collect();

    let fbm = perlin().fbm(0.5, 0.0, 4, 2.0).build();
    let [cell_xs, cell_ys, cell_zs] =
        [&xs, &ys, &zs].map(|axis| axis.iter().map(|x| DETAIL * x).collect::<Vec<_>>());
    let peer = rate(values, |values| {
        _ = fbm.gen_position_array_3d(values, &cell_xs, &cell_ys, &cell_zs, 0.0, 0.0, 0.0, 1)
    });
    let lite = lite();
    let lite = rate(values, |values| {
        (0..).zip(values).for_each(|(i, value)| *value = lite.get_noise_3d(xs[i], ys[i], zs[i]))
    });
    let row = |name: &str, rate: f64| {
        println!("| {name} | {rate:.1} | {:.2} | {:.1} |", rate / peer, rate / lite)
    };
    header(&["Scattered points, one thread", "M samples/s", "× FastNoise2", "× FastNoiseLite"]);
    row("FastNoise2 3D Perlin, unfiltered", peer);
    row("FastNoiseLite 3D Perlin, unfiltered", lite);
    for (name, tiles) in [("`compact`", compact), ("`fine`", &TileSet::fine()), ("`sharp`", sharp)]
    {
        let noise = noise(tiles, Tiling::Periodic);
        let batch = |values: &mut [f32]| {
            noise.sample_many(&uvs, &footprints, values).expect("equal lengths")
        };
        row(&format!("{name}, `sample_many`"), rate(values, batch));
    }
    let noise = noise(compact, Tiling::Periodic);
    let each = |values: &mut [f32]| {
        (0..)
            .zip(values)
            .for_each(|(i, value)| *value = noise.sample(&Point::flat(uvs[i], footprints[i])).value)
    };
    row("`compact`, `sample` in a loop", rate(values, each));
}
