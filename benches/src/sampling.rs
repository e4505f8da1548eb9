//! Four octaves on one thread, beside a peer that does the same work: on a grid, at scattered points,
//! and one value at a time.

use crate::peers;
use crate::timing::{header, seconds};
use anisonoise::{Grid, Noise, Sample, Settings, Shape, TileSet, Tiling};
use anisonoise_tilegen::{Recipe, bake};
use glam::{Mat2, vec2};
use noiz::prelude::Sampleable;
use std::hint::black_box;

pub const SIDE: usize = 1024;
const COUNT: usize = SIDE * SIDE;
/// Cycles a pixel in the lowest octave. The filter leaves some of all four.
pub const DETAIL: f32 = 0.02;

/// Turned, and 3.4 times longer than wide.
pub fn turned_grid() -> Grid {
    Grid::new(SIDE, Mat2::from_scale_angle(vec2(2.7, 0.8), 0.6).to_cols_array_2d())
}

/// In millions a second.
fn rate<T>(values: &mut [T], mut job: impl FnMut(&mut [T])) -> f64 {
    values.len() as f64 / seconds(|| job(black_box(&mut *values))) / 1e6
}

fn row(work: &str, ours: f64, (peer, theirs): (&str, f64)) {
    println!("| {work} | {ours:.0} | {peer} | {theirs:.0} | {:.2} |", ours / theirs);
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
    let (values, grid, plain) = (&mut vec![0.0; COUNT], turned_grid(), Settings::default());
    let [fractal, ridged] = [false, true].map(|ridged| {
        let node = peers::fastnoise2(ridged);
        rate(values, |values| {
            _ = node.gen_uniform_grid_2d(values, 0, 0, SIDE as i32, SIDE as i32, DETAIL, 1)
        })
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
        let ours = rate(values, |values| noise.fill(&grid, values));
        row(&format!("Grid: {name}"), ours, ("FastNoise2 2D", fractal));
    }
    for (name, noise) in each(plain.shape(Shape::Ridges)) {
        let ours = rate(values, |values| noise.fill(&grid, values));
        row(&format!("Grid of ridges: {name}"), ours, ("FastNoise2 2D, ridged", ridged));
    }
    let samples = &mut vec![Sample::default(); COUNT];
    for (name, noise) in each(plain.gradient(true)) {
        let ours = rate(samples, |samples| noise.on_grid(&grid).fill_samples(0, samples));
        row(
            &format!("Grid with gradient: {name}"),
            ours,
            ("FastNoise2 2D, three times", fractal / 3.0),
        );
    }
}

fn scattered() {
    let values = &mut vec![0.0; COUNT];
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
    let in_space = rate(values, |values| {
        _ = node.gen_position_array_3d(values, &xs, &ys, &zs, 0.0, 0.0, 0.0, 1)
    });
    let on_plane =
        rate(values, |values| _ = node.gen_position_array_2d(values, &xs, &ys, 0.0, 0.0, 1));
    let volume = endless(&TileSet::volume(), Settings::default());
    let ours = rate(values, |values| volume.values_3d(&positions, values).expect("equal lengths"));
    row("Scattered in 3D: `volume`", ours, ("FastNoise2 3D", in_space));

    let noises = anisonoise::TILE_SETS.iter().map(|name| {
        (name, endless(&anisonoise::tile_set(name).expect("it is built in"), Settings::default()))
    });
    let noises: Vec<_> = noises.collect();
    for (name, noise) in &noises {
        let ours = rate(values, |values| noise.values_2d(&uvs, values).expect("equal lengths"));
        row(&format!("Scattered in 2D: `{name}`"), ours, ("FastNoise2 2D", on_plane));
    }
    for (name, noise) in &noises {
        let ours = rate(values, |values| {
            noise.sample_many(&uvs, &footprints, values).expect("equal lengths")
        });
        row(
            &format!("The same, each with its own footprint: `{name}`"),
            ours,
            ("FastNoise2 2D, unfiltered", on_plane),
        );
    }

    // `black_box` keeps a compiler from turning a loop of single calls into a batch.
    let mut singly = |value: &dyn Fn([f32; 3]) -> f32| {
        rate(&mut values[..COUNT / 4], |values| {
            values.iter_mut().zip(&positions).for_each(|(out, &at)| *out = black_box(value)(at))
        })
    };
    let (lite, noiz) = (peers::fastnoise_lite(DETAIL), peers::noiz(DETAIL));
    let faster =
        |lite: f64, noiz: f64| if lite > noiz { ("FastNoiseLite", lite) } else { ("noiz", noiz) };
    let flat = faster(
        singly(&|[x, y, _]| lite.get_noise_2d(x, y)),
        singly(&|[x, y, _]| noiz.sample_for(bevy_math::Vec2::new(x, y))),
    );
    let solid = faster(
        singly(&|[x, y, z]| lite.get_noise_3d(x, y, z)),
        singly(&|at| noiz.sample_for(bevy_math::Vec3::from(at)))
            .max(singly(&|at| noiz.sample_for(bevy_math::Vec3A::from(at)))),
    );
    let compact = endless(&TileSet::compact(), Settings::default());
    row("One value in 2D: `volume`", singly(&|[x, y, _]| volume.value_2d([x, y])), flat);
    row("One value in 2D: `compact`", singly(&|[x, y, _]| compact.value_2d([x, y])), flat);
    row("One value in 3D: `volume`", singly(&|at| volume.value_3d(at)), solid);
}
