//! Properties of baked tiles.

use anisonoise_tilegen::{Layout, Precision, Recipe, TileSet, bake};
use anisonoise_tiles::octave_profile;
use std::f64::consts::TAU;

const SMALL: Recipe = Recipe::COMPACT.with_size(64).with_precision(Precision::Half);

fn whole_band(tiles: &TileSet) -> Vec<f32> {
    let mut sum = vec![0.0; tiles.size().pow(2) as usize];
    for layer in 0..tiles.levels()[0].layers() {
        for (sum, texel) in sum.iter_mut().zip(tiles.decode_layer(layer).unwrap()) {
            *sum += texel.iter().sum::<f32>();
        }
    }
    sum
}

/// One coefficient of the discrete Fourier transform, by its definition.
fn amplitude(values: &[f32], size: usize, [u, v]: [f64; 2]) -> f64 {
    let (mut re, mut im) = (0.0, 0.0);
    for (index, &value) in values.iter().enumerate() {
        let phase = TAU * (u * (index % size) as f64 + v * (index / size) as f64) / size as f64;
        re += f64::from(value) * phase.cos();
        im += f64::from(value) * phase.sin();
    }
    re.hypot(im) / values.len() as f64
}

#[test]
fn the_built_in_sets_are_what_their_recipes_bake() {
    assert!(bake(&Recipe::COMPACT).unwrap() == TileSet::compact());
    assert!(bake(&Recipe::FINE).unwrap() == TileSet::fine());
    assert!(bake(&Recipe::VOLUME).unwrap() == TileSet::volume());
    assert!(bake(&Recipe::HYBRID).unwrap() == TileSet::hybrid());
    assert!(TileSet::hybrid().texels().starts_with(TileSet::compact().texels()));
}

#[test]
fn a_volumes_channels_are_its_value_and_the_exact_derivatives() {
    // Of a central difference that is good to 0.05% up to a quarter of a cycle a texel.
    const WEIGHTS: [f32; 8] = [
        8. / 9.,
        -14. / 45.,
        56. / 495.,
        -7. / 198.,
        56. / 6435.,
        -2. / 1287.,
        8. / 45045.,
        -1. / 102960.,
    ];
    for size in [64, 101] {
        let tiles = bake(&SMALL.with_layout(Layout::Volume).with_size(size)).unwrap();
        let (texels, size) = (tiles.decode_layer(0).unwrap(), size as i32);
        let [a, b] = tiles.slice_shift().unwrap().map(u32::cast_signed);
        let texel =
            |x: i32, y: i32| texels[(y.rem_euclid(size) * size + x.rem_euclid(size)) as usize];
        for (x, y) in (0..size * size).map(|index| (index % size, index / size)) {
            for (channel, [dx, dy]) in (1..).zip([[1, 0], [0, 1], [a, b]]) {
                let rise =
                    |n: i32| texel(x + n * dx, y + n * dy)[0] - texel(x - n * dx, y - n * dy)[0];
                let slope: f32 = (1..).zip(WEIGHTS).map(|(n, weight)| weight * rise(n)).sum();
                assert!((texel(x, y)[channel] - 2.0 * slope).abs() < 0.01, "{size} {channel}");
            }
        }
    }
}

#[test]
fn subbands_sum_to_the_whole_band() {
    let whole = whole_band(&bake(&SMALL.with_layout(Layout::Steerable(1))).unwrap());
    for layout in (2..=16).map(Layout::Steerable).chain([Layout::Sharp]) {
        let sum = whole_band(&bake(&SMALL.with_layout(layout)).unwrap());
        let worst = sum.iter().zip(&whole).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
        assert!(worst < 0.005, "{layout:?} is off by {worst}");
    }
}

#[test]
fn each_channel_has_the_spectrum_of_its_band() {
    for (layout, size) in
        [(Layout::Steerable(6), 64), (Layout::Sharp, 64), (Layout::Steerable(4), 50)]
    {
        let tiles = bake(&SMALL.with_layout(layout).with_size(size)).unwrap();
        let (size, centre) = (size as usize, f64::from(size) / 8.0);
        let gain = amplitude(&whole_band(&tiles), size, [7.0, 0.0]) / octave_profile(7.0 / centre);
        let layers =
            tiles.levels().iter().flat_map(|l| (0..l.layers()).map(|layer| l.bands(layer)));
        for (layer, bands) in layers.enumerate().step_by(3) {
            let texels = tiles.decode_layer(layer as u32).unwrap();
            for (channel, band) in bands.iter().enumerate() {
                let values: Vec<f32> = texels.iter().map(|texel| texel[channel]).collect();
                for cycles in [[8.0, 0.0], [5.0, -6.0], [1.0, 11.0], [2.0, 1.0], [17.0, 3.0]] {
                    let k: [f64; 2] = cycles.map(|c| c / centre);
                    let share = band.map_or(0.0, |band| band.response(k).abs());
                    let found = amplitude(&values, size, cycles) / gain;
                    let expected = share * octave_profile(k[0].hypot(k[1]));
                    assert!((found - expected).abs() < 0.003, "{layout:?} {layer} {cycles:?}");
                }
            }
        }
    }
}

#[test]
fn tiles_wrap() {
    for recipe in
        [Recipe::COMPACT, Recipe::COMPACT.with_size(250), Recipe::COMPACT.with_wang_tiles()]
    {
        let (size, noise) = (recipe.size as usize, whole_band(&bake(&recipe).unwrap()));
        for (across, along) in [(1, size), (size, 1)] {
            let jump = |line: usize| -> f32 {
                let at = |line: usize, i: usize| noise[line % size * across + i * along];
                (0..size).map(|i| (at(line + 1, i) - at(line, i)).powi(2)).sum()
            };
            let usual = (0..size - 1).map(jump).sum::<f32>() / (size - 1) as f32;
            assert!(jump(size - 1) < 1.5 * usual, "{recipe:?}");
        }
    }
}

#[test]
fn wang_edges_of_one_colour_are_identical() {
    let noise = whole_band(&bake(&Recipe::COMPACT.with_wang_tiles()).unwrap());
    // Grid lines 0 and 1 share a colour, as do 2 and 3.
    for (across, along) in [(1, 512), (512, 1)] {
        let edge = |line: usize, tile: usize| -> Vec<f32> {
            let sides = [(line * 128 + 511) % 512, line * 128];
            let at = |i: usize| sides.map(|side| noise[side * across + (tile * 128 + i) * along]);
            (0..128).flat_map(at).collect()
        };
        for tile in 0..4 {
            assert_eq!(edge(0, 0), edge(1, tile));
            assert_eq!(edge(2, 0), edge(3, tile));
            assert_ne!(edge(0, 0), edge(2, tile));
        }
    }
}

#[test]
fn eight_bit_tiles_neither_clip_nor_move_zero() {
    let recipe = SMALL.with_layout(Layout::Steerable(3));
    let exact = bake(&recipe).unwrap().decode_layer(0).unwrap();
    let tiles = bake(&recipe.with_precision(Precision::Unorm8)).unwrap();
    let half_step = 0.5 * tiles.decode_scales()[0] / 255.0;
    for (texel, exact) in tiles.decode_layer(0).unwrap().iter().zip(exact) {
        assert!((0..3).all(|c| (texel[c] - exact[c]).abs() < half_step + 0.002));
        assert_eq!(texel[3], 0.0);
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| bake(&SMALL.with_layout(Layout::Sharp)).unwrap())
    };
    assert!(on(1) == on(5));
}

#[test]
fn every_seed_gives_unrelated_tiles() {
    let seeds = [0, 1, 2, 1 << 32, 1 << 63, u64::MAX - 1, u64::MAX];
    let fields = seeds.map(|seed| whole_band(&bake(&Recipe::COMPACT.with_seed(seed)).unwrap()));
    for (index, a) in fields.iter().enumerate() {
        for b in &fields[..index] {
            let correlation = a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>() / a.len() as f32;
            assert!(correlation.abs() < 0.06);
        }
    }
}

#[test]
fn both_formats_return_exactly_what_was_baked() {
    let odd = SMALL.with_size(33).with_layout(Layout::Steerable(5)).with_seed(u64::MAX);
    let recipes = [odd, odd.with_precision(Precision::Unorm8), SMALL.with_layout(Layout::Sharp)];
    for tiles in recipes.map(|recipe| bake(&recipe).unwrap()) {
        assert!(TileSet::from_bytes(&tiles.to_ktx2()).unwrap() == tiles);
        assert!(TileSet::from_bytes(&tiles.to_png()).unwrap() == tiles);
    }
}

#[test]
fn recipes_beyond_the_limits_are_refused_by_name() {
    for (recipe, cause) in [
        (SMALL.with_size(0), "size"),
        (SMALL.with_size(u32::MAX), "size"),
        (SMALL.with_layout(Layout::Steerable(0)), "orientations"),
        (SMALL.with_layout(Layout::Steerable(17)), "orientations"),
        (Recipe::SHARP.with_size(8192), "MiB"),
        (SMALL.with_wang_tiles().with_size(510), "multiple of 4"),
    ] {
        assert!(bake(&recipe).unwrap_err().to_string().contains(cause), "{recipe:?}");
    }
}
