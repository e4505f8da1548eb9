//! Four octaves on one thread, beside a peer that does the same work: on a grid, at scattered points,
//! and one value at a time.

use crate::peers;
use crate::timing::{header, seconds_in_turns};
use anisonoise::{Grid, Noise, Sample, Settings, Shape, TileSet, Tiling};
use anisonoise_tilegen::{Recipe, bake};
use glam::{Mat2, vec2};
use noiz::prelude::Sampleable;
use std::hint::black_box;
use std::time::Duration;

pub const SIDE: usize = 1024;
const COUNT: usize = SIDE * SIDE;
/// Cycles a pixel in the lowest octave. The filter leaves some of all four.
pub const DETAIL: f32 = 0.02;

/// Turned, and 3.4 times longer than wide.
pub fn turned_grid() -> Grid {
    Grid::new(SIDE, Mat2::from_scale_angle(vec2(2.7, 0.8), 0.6).to_cols_array_2d())
}

/// A peer's name, and how it fills a list of values.
type Peer<'a> = (&'a str, &'a dyn Fn(&mut [f32]));

/// Both sides make `count` results. Of several peers, the fastest is shown.
fn row<T: Clone + Default>(work: &str, count: usize, ours: impl Fn(&mut [T]), peers: &[Peer]) {
    let (mut own, mut other) = (vec![T::default(); count], vec![0.0; count]);
    let mut race = |(name, peer): &Peer| {
        let times = seconds_in_turns(
            Duration::from_secs(3),
            [&mut || ours(black_box(&mut own)), &mut || peer(black_box(&mut other))],
        );
        (name.to_string(), times.map(|seconds| count as f64 / seconds / 1e6))
    };
    let closest = peers
        .iter()
        .map(&mut race)
        .min_by(|(_, a), (_, b)| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    let (peer, [ours, theirs]) = closest.expect("a peer");
    println!("| {work} | {ours:.1} | {peer} | {theirs:.1} | {:.2} |", ours / theirs);
}

/// With the tiling `blend`, if it is a surface set, so that it does not repeat.
fn endless(tiles: &TileSet, settings: Settings) -> Noise {
    let settings = settings.frequency(DETAIL).tiling(Tiling::Blend).suited_to(tiles);
    Noise::new(tiles, &settings).expect("valid settings")
}

pub fn run() {
    header(&["Work", "M values/s", "Peer", "M values/s", "× peer"]);
    grids();
    scattered();
}

fn grids() {
    let (grid, plain) = (turned_grid(), Settings::default());
    let [fractal, ridged] = [false, true].map(|ridged| {
        let node = peers::fastnoise2(ridged);
        move |values: &mut [f32]| {
            _ = node.gen_uniform_grid_2d(values, 0, 0, SIDE as i32, SIDE as i32, DETAIL, 1)
        }
    });
    let wang = bake(&Recipe::COMPACT.with_wang_tiles()).expect("a valid recipe");
    let tiled = |tiles: &TileSet, settings: Settings, tiling| {
        Noise::new(tiles, &settings.frequency(DETAIL).tiling(tiling)).expect("valid settings")
    };
    let each = |settings: Settings| {
        [
            ("`compact`, `blend`", endless(&TileSet::compact(), settings)),
            ("`compact` as Wang tiles", tiled(&wang, settings, Tiling::Wang)),
            ("`compact`, repeating", tiled(&TileSet::compact(), settings, Tiling::Periodic)),
            ("`volume`", endless(&TileSet::volume(), settings)),
        ]
    };
    for (name, noise) in each(plain) {
        let ours = |values: &mut [f32]| noise.fill(&grid, values);
        row(&format!("Grid: {name}"), COUNT, ours, &[("FastNoise2 2D", &fractal)]);
    }
    for (name, noise) in each(plain.shape(Shape::Ridges)) {
        let ours = |values: &mut [f32]| noise.fill(&grid, values);
        row(&format!("Grid of ridges: {name}"), COUNT, ours, &[("FastNoise2 2D, ridged", &ridged)]);
    }
    let thrice = |values: &mut [f32]| (0..3).for_each(|_| fractal(values));
    for (name, noise) in each(plain.gradient(true)) {
        let ours = |samples: &mut [Sample]| noise.on_grid(&grid).fill_samples(0, samples);
        row(
            &format!("Grid with gradient: {name}"),
            COUNT,
            ours,
            &[("FastNoise2 2D, three times", &thrice)],
        );
    }
}

fn scattered() {
    let random = |salt: f64| {
        (0..COUNT).map(move |i| ((i as f64 * salt).sin() * 43_758.545).rem_euclid(1.0) as f32)
    };
    let [xs, ys, zs] =
        [12.9898, 78.233, 37.719].map(|salt| random(salt).map(|t| 4096.0 * t).collect::<Vec<_>>());
    let positions: Vec<_> = (0..COUNT).map(|i| [xs[i], ys[i], zs[i]]).collect();
    let uvs: Vec<_> = positions.iter().map(|&[x, y, _]| [x, y]).collect();
    let footprint = |(length, angle): (f32, f32)| {
        Mat2::from_scale_angle(vec2(1.0 + 7.0 * length, 1.0), 6.3 * angle).to_cols_array_2d()
    };
    let footprints: Vec<_> = random(4.1414).zip(random(93.989)).map(footprint).collect();

    let node = peers::fastnoise2(false);
    let [xs, ys, zs] = [xs, ys, zs].map(|axis| axis.iter().map(|x| DETAIL * x).collect::<Vec<_>>());
    let in_space = |values: &mut [f32]| {
        _ = node.gen_position_array_3d(values, &xs, &ys, &zs, 0.0, 0.0, 0.0, 1)
    };
    let on_plane =
        |values: &mut [f32]| _ = node.gen_position_array_2d(values, &xs, &ys, 0.0, 0.0, 1);
    let volume = endless(&TileSet::volume(), Settings::default());
    let ours = |values: &mut [f32]| volume.values_3d(&positions, values).expect("equal lengths");
    row("Scattered in 3D: `volume`", COUNT, ours, &[("FastNoise2 3D", &in_space)]);

    let noises = anisonoise::TILE_SETS.iter().map(|name| {
        (name, endless(&anisonoise::tile_set(name).expect("it is built in"), Settings::default()))
    });
    let noises: Vec<_> = noises.collect();
    for (name, noise) in &noises {
        let ours = |values: &mut [f32]| noise.values_2d(&uvs, values).expect("equal lengths");
        row(&format!("Scattered in 2D: `{name}`"), COUNT, ours, &[("FastNoise2 2D", &on_plane)]);
    }
    for (name, noise) in &noises {
        let ours = |values: &mut [f32]| {
            noise.sample_many(&uvs, &footprints, values).expect("equal lengths")
        };
        let work = format!("The same, each filtered by its own footprint: `{name}`");
        row(&work, COUNT, ours, &[("FastNoise2 2D", &on_plane)]);
    }
    singly(&positions[..COUNT / 16], &volume);
}

fn singly(positions: &[[f32; 3]], volume: &Noise) {
    // `black_box` keeps a compiler from turning a loop of single calls into a batch.
    let each = |values: &mut [f32], value: &dyn Fn([f32; 3]) -> f32| {
        values.iter_mut().zip(positions).for_each(|(out, &at)| *out = black_box(value)(at))
    };
    let (lite, noiz) = (peers::fastnoise_lite(DETAIL), peers::noiz(DETAIL));
    let flat: [Peer; 2] = [
        ("FastNoiseLite", &|out| each(out, &|[x, y, _]| lite.get_noise_2d(x, y))),
        ("noiz", &|out| each(out, &|[x, y, _]| noiz.sample_for(bevy_math::Vec2::new(x, y)))),
    ];
    let solid: [Peer; 3] = [
        ("FastNoiseLite", &|out| each(out, &|[x, y, z]| lite.get_noise_3d(x, y, z))),
        ("noiz", &|out| each(out, &|at| noiz.sample_for(bevy_math::Vec3::from(at)))),
        ("noiz", &|out| each(out, &|at| noiz.sample_for(bevy_math::Vec3A::from(at)))),
    ];
    let (compact, count) = (endless(&TileSet::compact(), Settings::default()), positions.len());
    row("One value in 3D: `volume`", count, |out| each(out, &|at| volume.value_3d(at)), &solid);
    for (name, noise) in [("volume", volume), ("compact", &compact)] {
        let ours = |out: &mut [f32]| each(out, &|[x, y, _]| noise.value_2d([x, y]));
        row(&format!("One value in 2D: `{name}`"), count, ours, &flat);
    }
}
