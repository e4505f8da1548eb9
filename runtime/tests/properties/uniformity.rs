use crate::measure::*;
use anisonoise::{Filter, Fit, Grid, Noise, Placement, Point, Settings, TileSet};
use anisonoise_tilegen::{Layout, Precision, Recipe, bake};
use glam::{Mat2, Vec2};
use rayon::prelude::*;

/// Cycles a pixel, on the surface.
const DETAIL: f32 = 0.083;

fn on_surface(noise: &Noise, distortion: Mat2, side: usize) -> Field {
    let mut grid = Grid::new(side, (distortion * DETAIL).to_cols_array_2d());
    grid.surface_to_uv = distortion.to_cols_array_2d();
    Field::of(noise, &grid)
}

/// The mean and the worst leftover stretch of one octave, over angles and densities.
fn leftover(tiles: &TileSet, stretch: f32, edit: impl Fn(&mut Settings) + Sync) -> (f32, f32) {
    let trial = |index: usize| {
        let Vec2 { x: angle, y: density } = spread(index);
        let noise = noise(tiles, |settings| {
            settings.filter = Filter::None;
            edit(settings);
        });
        let field = on_surface(&noise, oblique(stretch, 1.0, angle) * density.exp2(), 640);
        assert!(
            (field.deviation() - 1.0).abs() < 0.05,
            "deviation {} at stretch {stretch}",
            field.deviation()
        );
        field.stretch()
    };
    let found: Vec<f32> = (0..24).into_par_iter().map(trial).collect();
    let found = (mean(found.iter().copied()), found.into_iter().fold(0.0, f32::max));
    println!("stretch {stretch}: {found:.2?}");
    found
}

#[test]
fn the_bands_alone_undo_moderate_stretch() {
    for (tiles, limits) in [(&*COMPACT, [1.25, 1.75]), (&*FINE, [1.15, 1.4])] {
        for (stretch, limit) in [2.0, 4.0].into_iter().zip(limits) {
            assert!(leftover(tiles, stretch, |settings| settings.prewarp = false).0 <= limit);
        }
    }
}

#[test]
fn least_squares_leaves_less_stretch_from_the_bands_alone() {
    assert!(leftover(&FINE, 4.0, |s| (s.prewarp, s.fit) = (false, Fit::LeastSquares)).0 <= 1.2);
}

#[test]
fn prewarps_undo_strong_stretch_at_every_angle() {
    for (tiles, limit) in [(&*COMPACT, 1.25), (&FINE, 1.15), (&SHARP, 1.15)] {
        for stretch in [1.0, 1.4, 2.0, 3.0, 4.0, 8.0, 11.0, 16.0] {
            assert!(leftover(tiles, stretch, |_| {}).1 <= limit);
        }
    }
}

#[test]
fn no_fit_leaves_the_stretch_showing() {
    let noise = noise(&COMPACT, |settings| settings.fit = Fit::None);
    assert!((on_surface(&noise, oblique(0.8, 0.2, 0.3), 640).stretch() - 4.0).abs() < 0.3);
}

#[test]
fn any_tile_set_gives_unit_deviation_and_the_frequency_asked_for() {
    let recipes =
        [1, 2, 3, 5, 7, 12, 16].map(|count| Recipe::COMPACT.with_layout(Layout::Steerable(count)));
    let others = [Recipe::COMPACT.with_precision(Precision::Half), Recipe::COMPACT.with_size(100)];
    for tiles in recipes.into_iter().chain(others).map(|recipe| bake(&recipe).unwrap()) {
        for fit in [Fit::Heuristic, Fit::LeastSquares] {
            let noise =
                noise(&tiles, |settings| (settings.filter, settings.fit) = (Filter::None, fit));
            let field = on_surface(&noise, oblique(4.0, 1.3, 0.2), 512);
            assert!((field.deviation() - 1.0).abs() < 0.03, "{tiles:?} {}", field.deviation());
            assert!(
                (field.frequency() / DETAIL - 1.1).abs() < 0.15,
                "{tiles:?} {}",
                field.frequency()
            );
        }
    }
}

#[test]
fn deviation_is_one_for_any_octaves_even_on_a_grid_of_whole_texels() {
    for (octaves, persistence) in [(1, 0.5), (3, 0.0), (5, 1.0), (12, 0.5), (2, 2.0)] {
        for step in [0.125, 0.25, 0.31] {
            let noise = noise(&COMPACT, |s| {
                (s.octaves, s.persistence, s.filter) = (octaves, persistence, Filter::None)
            });
            let field =
                Field::of(&noise, &Grid::new(512, oblique(step, step, 0.0).to_cols_array_2d()));
            assert!(
                (field.deviation() - 1.0).abs() < 0.04,
                "{octaves} {step} {}",
                field.deviation()
            );
            // Whole texels alias fine octaves to a constant.
            assert!(step != 0.31 || mean(field.values).abs() < 0.02);
        }
    }
}

#[test]
fn octaves_have_the_amplitudes_asked_for() {
    let field = |octaves| {
        let noise = noise(&COMPACT, |s| {
            (s.octaves, s.persistence, s.filter) = (octaves, 0.6, Filter::None)
        });
        on_surface(&noise, Mat2::IDENTITY, 400)
    };
    // What a second octave adds is an independent field 0.6 times as strong.
    let (one, two) = (field(1), field(2));
    let added = one.values.iter().zip(&two.values).map(|(one, two)| two * 1.36f32.sqrt() - one);
    assert!((rms(added) - 0.6).abs() < 0.02);
}

#[test]
fn the_density_hint_changes_the_cost_but_not_the_size() {
    for uv_density in [0.01, 1.0, 1.4, 300.0] {
        let mut placement = Placement::default();
        placement.uv_density = uv_density;
        let noise =
            Noise::placed(&COMPACT, &settings(|s| s.filter = Filter::None), &placement).unwrap();
        assert!((on_surface(&noise, Mat2::IDENTITY, 400).frequency() / DETAIL - 1.1).abs() < 0.1);
    }
}

#[test]
fn steering_stretches_along_its_direction_and_scales_the_frequency() {
    let distortion = oblique(2.0, 0.8, 0.15);
    for tiles in [&*COMPACT, &SHARP] {
        let noise = noise(tiles, |settings| settings.filter = Filter::None);
        let field = Field::from_fn(700, |pixel| {
            let at = Point::plane(
                (distortion * pixel * DETAIL / 2.0).into(),
                [[0.0; 2]; 2],
                distortion.to_cols_array_2d(),
            );
            noise.sample(&at.steered((distortion * Vec2::Y).into(), 6.0, 2.0)).value
        });
        let covariance = field.gradient_covariance();
        assert!(((covariance.x / covariance.z).sqrt() / 6.0 - 1.0).abs() < 0.2, "{covariance}");
        // Across the streaks the frequency has doubled; along them it is a third.
        assert!(
            (field.frequency() / (0.55 * DETAIL * (2.0f32 + 1.0 / 18.0).sqrt()) - 1.0).abs() < 0.12
        );
        assert!((field.deviation() - 1.0).abs() < 0.05);
    }
}
