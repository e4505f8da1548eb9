//! Many samples at once, with vector instructions chosen at run time.
//!
//! These have no WGSL twins. Tests compare them with `Noise::sample`.

mod grid;
mod lanes;
mod lookups;
mod plane;
mod scatter;

pub use grid::{Grid, GridNoise};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Filter, Fit, Noise, Placement, Point, Settings, Shape, TileSet, Tiling};
    use anisonoise_tilegen::{Layout, Precision, Recipe, bake};
    use fearless_simd::Level;

    /// The portable code, and each instruction set that this machine has.
    fn levels() -> Vec<Level> {
        let best = Level::new();
        #[cfg(target_arch = "x86_64")]
        let between = [best.as_sse4_2().map(Level::Sse4_2), best.as_avx2().map(Level::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let between = [None];
        [Level::fallback(), Level::baseline(), best]
            .into_iter()
            .chain(between.into_iter().flatten())
            .collect()
    }

    fn noises() -> Vec<Noise> {
        let odd = Recipe::COMPACT.with_size(50).with_layout(Layout::Steerable(6));
        let baked = [odd, odd.with_precision(Precision::Half), Recipe::SHARP.with_size(64)];
        let base = Settings { frequency: 3.0, persistence: 0.8, ..Settings::default() };
        let variants = [
            base,
            Settings { filter: Filter::None, fit: Fit::None, ..base },
            Settings { filter: Filter::Isotropic, evolve: 1.0, scroll: [0.3, -2.0], ..base },
            Settings { fit: Fit::LeastSquares, ..base },
            Settings { tiling: Tiling::Blend, ..base },
            Settings { shape: Shape::Ridges, ..base },
        ];
        let placement =
            Placement { uv_density: 1.3, uv_origin: Some([-4e9, 17.3]), ..Placement::default() };
        let mut noises = Vec::new();
        for tiles in
            baked.map(|recipe| bake(&recipe).unwrap()).into_iter().chain([TileSet::compact()])
        {
            noises.extend(
                variants
                    .iter()
                    .map(|settings| Noise::placed(&tiles, settings, &placement).unwrap()),
            );
        }
        noises.iter_mut().for_each(|noise| noise.set_time(0.4));
        noises
    }

    #[test]
    fn a_filled_grid_equals_its_samples_on_every_instruction_set() {
        let mut grid = Grid::new(149, [[0.011, -0.004], [-0.03, -0.02]]);
        (grid.uv, grid.surface_to_uv) = ([-0.4, 2.0], [[3.0, 1.0], [0.0, 0.6]]);
        for noise in noises() {
            for level in levels() {
                let mut values = vec![f32::NAN; 149 * 3 + 5];
                GridNoise::new(&noise, &grid, level, true).fill(7, &mut values);
                for (index, value) in values.into_iter().enumerate() {
                    let expected = noise.sample(&grid.point(index % 149, 7 + index / 149)).value;
                    assert!(
                        (value - expected).abs() < 2e-3,
                        "{value} {expected} {:?}",
                        noise.settings
                    );
                }
            }
        }
    }

    #[test]
    fn scattered_values_equal_their_samples_on_every_instruction_set() {
        let wave = |index: u32, rate: f32| (index as f32 * rate).sin();
        let uvs: Vec<_> = (0..299).map(|i| [5.0 * wave(i, 1.1), 5.0 * wave(i, 2.3)]).collect();
        let footprint = |i| {
            [[wave(i, 0.7), wave(i, 1.9)], [wave(i, 2.9), wave(i, 0.3)]]
                .map(|step| step.map(|x| 0.2 * x.powi(5)))
        };
        let footprints: Vec<_> = (0..299).map(footprint).collect();
        for noise in noises() {
            for level in levels() {
                let mut values = vec![f32::NAN; uvs.len()];
                noise.scatter(level, &uvs, &footprints, &mut values);
                for ((&uv, &footprint), value) in uvs.iter().zip(&footprints).zip(values) {
                    let expected = noise.sample(&Point::flat(uv, footprint)).value;
                    assert!(
                        (value - expected).abs() < 2e-3,
                        "{value} {expected} {:?}",
                        noise.settings
                    );
                }
            }
        }
    }
}
