//! A material at one point, at a list of them, or on a grid.

use super::tables::Evaluator;
use super::{LaneShade, Shade, Shading};
use crate::lanes::{self, LanePoint, LaneSample, Simd, dispatch, lane_count, simd};
use crate::noise::bulk::check_lengths;
use crate::noise::surface::vertex_weights::LaneWeights;
use crate::{Error, Grid, GridNoise, Point, Sample, Weights};
use glam::{Mat2, Vec2};
use std::slice::{from_mut, from_ref};

impl Shading {
    /// The material's noise, whichever model it has: WGSL's `aniso_material_noise`.
    pub fn sample(&self, point: &Point) -> Sample {
        let mut sample = Sample::default();
        dispatch!(lanes::narrowest(), simd => self.samples(simd, from_ref(point), None, from_mut(&mut sample)));
        sample
    }

    /// The same as [`Self::sample`], from interpolated [`Noise::weights`](crate::Noise::weights).
    pub fn weighted_sample(&self, point: &Point, weights: &Weights) -> Sample {
        let (mut sample, weights) = (Sample::default(), Some(from_ref(weights)));
        dispatch!(lanes::narrowest(), simd => self.samples(simd, from_ref(point), weights, from_mut(&mut sample)));
        sample
    }

    /// The material at a point, from its noise there: WGSL's `aniso_shade`.
    pub fn shade(&self, point: &Point, noise: &Sample) -> Shade {
        let (mut shade, noise) = (Shade::default(), Some(from_ref(noise)));
        dispatch!(lanes::narrowest(), simd => self.shades(simd, from_ref(point), noise, 0.0, from_mut(&mut shade)));
        shade
    }

    /// The whole material at a point, averaged over up to [`Settings::probes`](crate::Settings)
    /// places along its footprint: WGSL's `aniso_filtered_shade`.
    ///
    /// A `jitter` of 0 places them evenly. If frames are averaged, pass a number between 0 and 1 that
    /// changes with each: one probe then converges to what many give.
    ///
    /// ```
    /// use anisonoise::{Point, Shading};
    ///
    /// let grazing = Point::solid([0.3, 0.0, 0.7], [[0.002, 0.0, 0.0], [0.0, 0.0, 0.05]]);
    /// assert_eq!(Shading::load("magma")?.filtered_shade(&grazing, 0.0).emission, 0.6);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn filtered_shade(&self, point: &Point, jitter: f32) -> Shade {
        let mut shade = Shade::default();
        dispatch!(lanes::narrowest(), simd => self.shades(simd, from_ref(point), None, jitter, from_mut(&mut shade)));
        shade
    }

    /// Writes [`Self::sample`] at each point, on this thread, several times faster than a loop.
    pub fn sample_points(&self, points: &[Point], samples: &mut [Sample]) -> Result<(), Error> {
        check_lengths("points and samples", [points.len(), samples.len()])?;
        self.prepare_for_many();
        dispatch!(self.noise.level, simd => self.samples(simd, points, None, samples));
        Ok(())
    }

    /// Writes [`Self::filtered_shade`] at each point, likewise.
    pub fn shade_points(
        &self,
        points: &[Point],
        jitter: f32,
        shades: &mut [Shade],
    ) -> Result<(), Error> {
        check_lengths("points and shades", [points.len(), shades.len()])?;
        self.prepare_for_many();
        dispatch!(self.noise.level, simd => self.shades(simd, points, None, jitter, shades));
        Ok(())
    }

    /// [`Self::weighted_sample`] at each point, and [`Self::shade`] of it.
    #[doc(hidden)] // For the command, which can draw with weights from vertices.
    pub fn shade_weighted_points(
        &self,
        points: &[Point],
        weights: &[Weights],
        samples: &mut [Sample],
        shades: &mut [Shade],
    ) {
        dispatch!(self.noise.level, simd => {
            self.samples(simd, points, Some(weights), samples);
            self.shades(simd, points, Some(samples), 0.0, shades);
        });
    }

    fn prepare_for_many(&self) {
        if matches!(self.tables.evaluator, Evaluator::Tiles) {
            self.noise.prepare_for_values();
        }
    }

    #[simd]
    fn samples<S: Simd>(
        &self,
        simd: S,
        points: &[Point],
        weights: Option<&[Weights]>,
        samples: &mut [Sample],
    ) {
        let (weights, count) = (weights.filter(|_| self.uses_vertex_weights()), lane_count::<S>());
        for (index, (points, samples)) in
            points.chunks(count).zip(samples.chunks_mut(count)).enumerate()
        {
            let weights =
                weights.map(|all| LaneWeights::load(simd, &all[index * count..][..points.len()]));
            self.sample_lanes(
                &LanePoint::load(simd, points),
                weights.as_ref(),
                self.noise.needs_all(),
            )
            .store(samples);
        }
    }

    /// From the `samples` if there are any, and else from probes.
    #[simd]
    fn shades<S: Simd>(
        &self,
        simd: S,
        points: &[Point],
        samples: Option<&[Sample]>,
        jitter: f32,
        shades: &mut [Shade],
    ) {
        let count = lane_count::<S>();
        for (index, (points, shades)) in
            points.chunks(count).zip(shades.chunks_mut(count)).enumerate()
        {
            let at = LanePoint::load(simd, points);
            let found = match samples {
                Some(all) => self.shade_lanes(
                    &at,
                    &LaneSample::load(simd, &all[index * count..][..points.len()]),
                ),
                None => self.filtered_lanes(&at, jitter),
            };
            self.store(&found, shades);
        }
    }

    #[inline(always)]
    fn store<S: Simd>(&self, found: &LaneShade<S>, shades: &mut [Shade]) {
        let [.., metallic, emission] = self.tables.finish.to_array();
        for (lane, shade) in shades.iter_mut().enumerate() {
            let (color, slope) = (found.color.lane(lane), found.slope.lane(lane));
            *shade = Shade {
                color,
                slope,
                roughness: found.roughness.lanes()[lane],
                metallic,
                emission,
            };
        }
    }

    /// Does the work that all of a grid's rows share. Its points have the material's
    /// [steering](Self::steering), whose direction is taken on the surface.
    pub fn on_grid(&self, grid: &Grid) -> GridShading<'_> {
        self.prepare_for_many();
        let (steering, mut first) = (self.steering(), grid.point(0, 0));
        if steering.strength != 1.0 {
            let direction = Mat2::from_cols_array_2d(&grid.surface_to_uv)
                * Vec2::from_slice(&steering.direction);
            first = first.steered(direction.into(), steering.strength, 1.0);
        }
        let is_uniform = matches!(self.tables.evaluator, Evaluator::Tiles)
            && self.flow_map.is_none()
            && self.follows_uvs();
        let noise = GridNoise::new(&self.noise, grid, first, is_uniform.then_some(usize::MAX));
        GridShading { shading: self, noise, is_uniform }
    }
}

/// A material made ready for one [`Grid`], to fill any of its rows from any thread.
///
/// ```
/// use anisonoise::{Grid, Shade, Shading};
///
/// let stone = Shading::load("stone")?;
/// let mut shades = vec![Shade::default(); 64 * 64];
/// stone.on_grid(&Grid::new(64, [[0.01, 0.0], [0.0, 0.01]])).fill(0, 0.0, &mut shades);
/// assert_ne!(shades[0].color, shades[99].color);
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GridShading<'a> {
    shading: &'a Shading,
    noise: GridNoise<'a>,
    /// Whether the material's noise is just that of `noise`.
    is_uniform: bool,
}

impl GridShading<'_> {
    /// Fills `shades` with [`Shading::filtered_shade`] for the rows from `first_row` on.
    pub fn fill(&self, first_row: usize, jitter: f32, shades: &mut [Shade]) {
        let Self { shading, noise, .. } = self;
        dispatch!(shading.noise.level, simd => noise.visit_blocks(simd, first_row, shades.len(), &mut |block| {
            let is_sampled = self.is_uniform && shading.probes(&block.at, jitter).is_none();
            if is_sampled {
                noise.sample_block(simd, block, shading.noise.needs_all());
            }
            for vector in 0..block.ranges.len() {
                if !block.ranges[vector].is_empty() {
                    noise.aim(simd, block, vector);
                    let found = match is_sampled {
                        true => shading.shade_lanes(&block.at, &block.samples[vector]),
                        false => shading.filtered_lanes(&block.at, jitter),
                    };
                    shading.store(&found, &mut shades[block.ranges[vector].clone()]);
                }
            }
        }));
    }

    /// Fills `values` with the value of [`Shading::sample`].
    pub fn fill_values(&self, first_row: usize, values: &mut [f32]) {
        let Self { shading, noise, .. } = self;
        if self.is_uniform {
            return noise.fill(first_row, values);
        }
        dispatch!(shading.noise.level, simd => noise.visit_blocks(simd, first_row, values.len(), &mut |block| {
            for vector in 0..block.ranges.len() {
                if !block.ranges[vector].is_empty() {
                    noise.aim(simd, block, vector);
                    let found = shading.sample_lanes(&block.at, None, noise.needs_for_values());
                    found.value.store(&mut values[block.ranges[vector].clone()]);
                }
            }
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::noise::bulk::tests::{levels, wave};
    use crate::{Material, TileSet};

    fn assert_alike(found: &Shade, wanted: &Shade, name: &str) {
        let numbers = |shade: &Shade| {
            [&shade.color[..], &shade.slope, &[shade.roughness, shade.metallic]].concat()
        };
        let is_alike =
            numbers(found).into_iter().zip(numbers(wanted)).all(|(a, b)| (a - b).abs() < 0.01);
        assert!(is_alike, "{name}: {found:?} {wanted:?}");
    }

    #[test]
    fn every_preset_is_the_same_in_a_list_on_a_grid_and_alone() {
        let footprint = |i: usize| {
            [[wave(i, 0.7), wave(i, 1.9)], [wave(i, 2.9), wave(i, 0.3)]]
                .map(|step| step.map(|x| 0.05 * x.powi(5)))
        };
        let points: Vec<_> =
            (1..38).map(|i| Point::flat([wave(i, 1.1), wave(i, 2.3)], footprint(i))).collect();
        let grid = Grid::new(21, [[0.004, 0.001], [-0.01, 0.02]]);
        for (name, level) in Material::PRESETS
            .iter()
            .flat_map(|name| levels().into_iter().map(move |level| (name, level)))
        {
            let mut shading =
                Shading::new(&TileSet::compact(), &Material::preset(name).unwrap()).unwrap();
            shading.noise.level = level;
            let steering = shading.steering();
            for jitter in [0.0, 0.3] {
                let ([mut listed, mut filled], mut values) =
                    ([[Shade::default(); 37]; 2], [f32::NAN; 37]);
                shading.shade_points(&points, jitter, &mut listed).unwrap();
                shading.on_grid(&grid).fill(2, jitter, &mut filled);
                shading.on_grid(&grid).fill_values(2, &mut values);
                for (i, point) in points.iter().enumerate() {
                    assert_alike(&listed[i], &shading.filtered_shade(point, jitter), name);
                    let [x, y, _] = steering.direction;
                    let pixel =
                        grid.point(i % 21, 2 + i / 21).steered([x, y], steering.strength, 1.0);
                    assert_alike(&filled[i], &shading.filtered_shade(&pixel, jitter), name);
                    assert!((values[i] - shading.sample(&pixel).value).abs() < 4e-3, "{name}");
                }
            }
        }
    }
}
