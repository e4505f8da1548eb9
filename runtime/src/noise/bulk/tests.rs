//! Every way in gives the same noise, on every instruction set. `tests/twins.rs` ties it to the shader.

use crate::lanes::Level;
use crate::{Filter, Fit, Grid, Noise, Placement, Point, Sample, Settings, Shape, TileSet, Tiling};
use anisonoise_tilegen::{Layout, Precision, Recipe, bake};

/// The portable code, and each instruction set that this machine has.
pub fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let between = [best.as_sse4_2().map(Level::Sse4_2), best.as_avx2().map(Level::Avx2)];
    #[cfg(not(target_arch = "x86_64"))]
    let between = [None];
    [Level::baseline(), best].into_iter().chain(between.into_iter().flatten()).collect()
}

fn noises() -> Vec<Noise> {
    let odd = Recipe::COMPACT.with_size(50).with_layout(Layout::Steerable(6));
    let wang = Recipe::COMPACT.with_size(128).with_wang_tiles();
    let baked = [odd, odd.with_precision(Precision::Half), Recipe::SHARP.with_size(64), wang];
    let base = Settings { frequency: 3.0, persistence: 0.8, ..Settings::default() };
    let variants = [
        base,
        Settings { filter: Filter::None, fit: Fit::None, ..base },
        Settings { filter: Filter::Isotropic, evolve: 1.0, scroll: [0.3, -2.0], ..base },
        Settings { fit: Fit::LeastSquares, octaves: 7, persistence: 1.2, ..base },
        Settings { tiling: Tiling::Blend, gradient: true, ..base },
        Settings { tiling: Tiling::Wang, smooth: true, frequency: 0.4, ..base },
        Settings { shape: Shape::Ridges, tiling: Tiling::Blend, ..base },
        Settings { shape: Shape::Turbulence, gradient: true, warp: 0.3, ..base },
    ];
    let far = Placement { uv_density: 1.3, uv_origin: Some([-4e9, 17.3]), ..Placement::default() };
    let mut noises = Vec::new();
    let built_in = [TileSet::compact(), TileSet::volume()];
    for tiles in baked.map(|recipe| bake(&recipe).unwrap()).into_iter().chain(built_in) {
        let placement = if tiles.is_volume() { Placement::default() } else { far };
        let place =
            |settings: &Settings| Noise::placed(&tiles, &settings.suited_to(&tiles), &placement);
        // Only Wang tiles can be laid as such.
        noises.extend(variants.iter().flat_map(place));
        let wrap = Placement { wrap: Some([1.5, 0.7]), ..Placement::default() };
        noises.push(Noise::placed(&tiles, &base, &wrap).unwrap());
    }
    assert_eq!(noises.len(), 50);
    noises.iter_mut().for_each(|noise| noise.set_time(0.4));
    let on_each_level =
        |noise: Noise| levels().into_iter().map(move |level| Noise { level, ..noise.clone() });
    noises.into_iter().flat_map(on_each_level).collect()
}

pub fn wave(index: usize, rate: f32) -> f32 {
    (index as f32 * rate).sin()
}

fn assert_alike(found: Sample, wanted: Sample, noise: &Noise) {
    let numbers = |n: Sample| {
        let [x, y, z] = n.gradient.map(|slope| slope / (20.0 * noise.settings.frequency));
        [n.value, x, y, z, n.variance, (100.0 + n.slope_variance).ln()]
    };
    let is_alike =
        numbers(found).into_iter().zip(numbers(wanted)).all(|(a, b)| (a - b).abs() < 4e-3);
    assert!(
        is_alike,
        "{found:?} {wanted:?} {:?} {:?} {:?}",
        noise.settings, noise.tiles, noise.level
    );
}

#[test]
fn a_filled_grid_equals_its_samples() {
    let mut grid = Grid::new(149, [[0.011, -0.004], [-0.03, -0.02]]);
    (grid.uv, grid.surface_to_uv) = ([-0.4, 2.0], [[3.0, 1.0], [0.0, 0.6]]);
    for noise in noises() {
        const COUNT: usize = 149 * 18 + 5;
        let (mut summed, mut unsummed) = (vec![f32::NAN; COUNT], vec![f32::NAN; 160]);
        let (ready, mut samples) = (noise.on_grid(&grid), vec![Sample::default(); COUNT]);
        ready.fill(7, &mut summed);
        ready.fill_samples(7, &mut samples);
        noise.fill(&grid, &mut unsummed);
        for (&value, &sample) in summed.iter().zip(&samples) {
            assert_alike(Sample { value, ..sample }, sample, &noise);
        }
        for index in (0..COUNT).rev().step_by(13) {
            assert_alike(
                samples[index],
                noise.sample(&grid.point(index % 149, 7 + index / 149)),
                &noise,
            );
        }
        for (index, value) in unsummed.into_iter().enumerate() {
            let wanted = noise.sample(&grid.point(index % 149, index / 149));
            assert_alike(Sample { value, ..wanted }, wanted, &noise);
        }
    }
}

/// Neighbours in the list differ in everything, so lanes take different branches.
#[test]
fn a_point_in_a_list_gets_what_it_gets_alone() {
    let uvs: Vec<_> = (0..99).map(|i| [5.0 * wave(i, 1.1), 5.0 * wave(i, 2.3)]).collect();
    let matrix = |i: usize| [[wave(i, 0.7), wave(i, 1.9)], [wave(i, 2.9), wave(i, 0.3)]];
    let footprints: Vec<_> =
        (0..99).map(|i| matrix(i).map(|step| step.map(|x| 0.2 * x.powi(5)))).collect();
    let points: Vec<_> =
        (0..99).map(|i| Point::plane(uvs[i], footprints[i], matrix(3 * i + 1))).collect();
    let positions: Vec<_> = uvs.iter().map(|&[x, y]| [x, y, x * y]).collect();
    for noise in noises() {
        let (mut samples, [mut flat, mut planar, mut solid]) =
            ([Sample::default(); 99], [[f32::NAN; 99]; 3]);
        noise.sample_points(&points, &mut samples).unwrap();
        noise.sample_many(&uvs, &footprints, &mut flat).unwrap();
        noise.values_2d(&uvs, &mut planar).unwrap();
        noise.values_3d(&positions, &mut solid).unwrap();
        for (i, [x, y, z]) in positions.iter().copied().enumerate() {
            assert_alike(samples[i], noise.sample(&points[i]), &noise);
            let [on_plane, in_space] = [0.0, z].map(|z| Point::solid([x, y, z], [[0.0; 3]; 2]));
            for (value, point) in [
                (flat[i], Point::flat(uvs[i], footprints[i])),
                (planar[i], on_plane),
                (noise.value_2d([x, y]), on_plane),
                (solid[i], in_space),
                (noise.value_3d([x, y, z]), in_space),
            ] {
                let wanted = noise.sample(&point);
                assert_alike(Sample { value, ..wanted }, wanted, &noise);
            }
        }
    }
}

#[test]
fn a_point_that_is_not_a_number_leaves_its_neighbours_alone() {
    let footprint = [[0.01, 0.0], [0.0, 0.03]];
    let good = Point::flat([0.3, 0.7], footprint);
    let bad = [f32::NAN, f32::INFINITY, -3e38]
        .map(|x| [Point::flat([x, 0.0], footprint), Point::flat([0.0; 2], [[x; 2]; 2])]);
    for noise in noises() {
        let mut samples = [Sample::default(); 7];
        noise.sample_points(&[&[good], bad.as_flattened()].concat(), &mut samples).unwrap();
        assert_alike(samples[0], noise.sample(&good), &noise);
    }
}

#[test]
fn a_value_follows_the_time_and_lists_must_agree_in_length() {
    for tiles in [TileSet::compact(), TileSet::volume()] {
        let mut noise = Noise::new(&tiles, &Settings::default().evolve(1.0)).unwrap();
        let before = noise.value_2d([0.3, 0.7]);
        noise.set_time(0.6);
        let wanted = noise.sample(&Point::flat([0.3, 0.7], [[0.0; 2]; 2])).value;
        assert!(
            (noise.value_2d([0.3, 0.7]) - wanted).abs() < 1e-3 && (before - wanted).abs() > 0.01
        );
        assert!(noise.values_2d(&[[0.0; 2]; 3], &mut [0.0; 2]).is_err());
    }
}
