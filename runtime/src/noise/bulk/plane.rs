//! Noise from a surface set on a plane where every point has the same footprint.
//!
//! The band weights are then the same everywhere, so they are found once, and all that is left to do
//! at a point is a list of lookups.

use super::table::SummedTile;
use crate::lanes::{
    self, ExtractToken, Int, LanePoint, LaneSample, Real, Real2, Real3, Real4, Simd, dispatch, simd,
};
use crate::maths::{self, Pair};
use crate::noise::Needs;
use crate::noise::surface::fetch::{Tap, Taps};
use crate::noise::surface::lookup::Address;
use crate::noise::surface::sum::Partial;
use crate::noise::surface::warp::Warp;
use crate::noise::surface::weights::Groups;
use crate::{Noise, Point, Shape};
use glam::{DMat2, DVec2, Mat2, UVec2, Vec2, Vec3, Vec4};

/// The most vectors that [`PlaneNoise::fill`] takes. They go through one lookup before the next is
/// started, so that its texels stay in the cache.
pub const BLOCK: usize = 64;

/// Summed tiles may take this many texels in all, which is 64 MiB.
const MOST_SUMMED_TEXELS: usize = 1 << 24;

#[derive(Clone, Debug)]
pub struct PlaneNoise {
    partials: Vec<PlanePartial>,
}

#[derive(Clone, Debug, Default)]
struct PlanePartial {
    /// As `Noise::removed` has it.
    removed: Vec3,
    lookups: Vec<PlaneLookup>,
}

#[derive(Clone, Debug)]
struct PlaneLookup {
    /// Its [`Address`] at the point that the plane was made for.
    whole: UVec2,
    place: Vec2,
    seed: u32,
    smoothness: f32,
    /// From a change in UV to a change in the place.
    uv_to_tiles: Mat2,
    /// From a gradient per texel to one per unit of position.
    gradients: Pair,
    /// Layers and their weights, with every amplitude but the partial's own folded in.
    taps: Vec<(u32, Vec4)>,
    summed: Option<SummedTile>,
}

/// Points on the plane: each is `uv + steps · offset` from the one that it was made for.
pub struct Scatter<'a, S: Simd> {
    pub uv: DVec2,
    pub steps: DMat2,
    pub offsets: &'a [Real2<S>],
}

impl PlaneNoise {
    /// `None` for a volume, and for noise that wraps, whose copies' amplitudes differ from place to
    /// place.
    pub fn new(noise: &Noise, at: &Point) -> Option<Self> {
        let is_uniform = noise.volume.is_none() && noise.placement.wrap.is_none();
        is_uniform.then(|| dispatch!(lanes::narrowest(), simd => Self::listed(simd, noise, at)))?
    }

    #[simd]
    fn listed<S: Simd>(simd: S, noise: &Noise, at: &Point) -> Option<Self> {
        let chart = noise.chart(&LanePoint::load(simd, &[*at]), 0, &None)?;
        let (ids, amplitudes) = noise.warps(chart.metric);
        let (mut partials, mut groups) =
            (vec![PlanePartial::default(); noise.partials().count()], Groups::new());
        for (id, amplitude) in ids.parts().into_iter().zip(amplitudes.parts()) {
            let (warp, share) = (Warp::new(id), amplitude.lanes()[0]);
            let (field, fit) = (
                noise.field(simd, &chart, &warp),
                noise.fit(simd, &chart, warp.linear, &mut groups),
            );
            let per_uv = noise.uniforms.cycles() / noise.texels.tile_cycles();
            let uv_to_tiles =
                Mat2::from_cols_array_2d(&warp.linear.map(|column| column.lane(0))) * per_uv;
            for (partial, (octaves, _)) in partials.iter_mut().zip(noise.partials()) {
                let (seed, first) = (noise.seed(id, octaves, chart.index), partial.lookups.len());
                let list = |scale: Real<S>, taps: &[Tap<S>]| {
                    let uv_to_tiles = uv_to_tiles * scale.lanes()[0].exp2();
                    let per_texel = uv_to_tiles.transpose() * noise.texels.tile_size as f32;
                    for (number, age, amplitude) in noise.clock.living() {
                        let address = noise.address(scale, &field, seed, (number, age));
                        let tap = |tap: &Tap<S>| {
                            (tap.layer.lane(0)[0], amplitude * Vec4::from(tap.weights.lane(0)))
                        };
                        partial.lookups.push(PlaneLookup {
                            whole: address.whole.lane(0).into(),
                            place: address.place.lane(0).into(),
                            seed: address.seed.lane(0)[0],
                            smoothness: address.smoothness.lanes()[0],
                            uv_to_tiles,
                            gradients: maths::compose(at.uv_gradients, per_texel),
                            taps: taps.iter().map(tap).collect(),
                            summed: None,
                        });
                    }
                };
                let (gain, removed) =
                    noise.visit_taps(amplitude, &chart, &fit, octaves, noise.needs_all(), list);
                let taps = partial.lookups[first..].iter_mut().flat_map(|lookup| &mut lookup.taps);
                taps.for_each(|(_, weights)| *weights *= share * gain.lanes()[0]);
                partial.removed += share * share * Vec3::from(removed.lane(0));
            }
        }
        Some(Self { partials })
    }

    /// Sums each lookup's bands once for each texel, if that repays itself over so many points.
    pub fn summed_for(mut self, noise: &Noise, points: usize) -> Self {
        let (texels, mut room) = ((noise.texels.size as usize).pow(2), MOST_SUMMED_TEXELS);
        for lookup in self.partials.iter_mut().flat_map(|partial| &mut partial.lookups) {
            if points >= texels / 2 && texels <= room {
                lookup.summed = Some(SummedTile::new(&noise.texels, &lookup.taps));
                room -= texels;
            }
        }
        self
    }

    /// `at` is the point that the plane was made for. Unless `needs` asks for more, only the
    /// samples' values are written.
    #[simd]
    pub fn fill<S: Simd>(
        &self,
        at: &LanePoint<S>,
        noise: &Noise,
        points: &Scatter<S>,
        needs: Needs,
        samples: &mut [LaneSample<S>],
    ) {
        let (simd, shape) = (at.token(), noise.settings.shape);
        let zero = LaneSample::plain(Real::zero(simd));
        let has_more = needs.gradient || needs.variance;
        let mut sums = arrayvec::ArrayVec::<Real4<S>, BLOCK>::new();
        for sample in samples.iter_mut() {
            sums.push(Real::zero(simd));
            if has_more { *sample = zero } else { sample.value = zero.value }
        }
        for (partial, (_, amplitude)) in self.partials.iter().zip(noise.partials()) {
            for lookup in &partial.lookups {
                lookup.add(simd, noise, points, needs.gradient, &mut sums);
            }
            let [variance, slope_variance, sloping] =
                Real3::constant(simd, partial.removed.into()).parts();
            for (sample, sum) in samples.iter_mut().zip(&mut sums) {
                let (value, gradient) = (sum.at(0), sum.pick([1, 2, 3]));
                let plain = LaneSample { value, gradient, variance, slope_variance };
                *sum = Real::zero(simd);
                if has_more {
                    let finished = noise.finish(at, &Partial { noise: plain, sloping }, needs);
                    sample.add(&finished, value.like(amplitude));
                } else if shape == Shape::Fractal {
                    sample.value = value;
                } else {
                    sample.value += amplitude * shape.apply(&plain).value;
                }
            }
        }
    }
}

impl PlaneLookup {
    /// Adds its value to x, and its gradient to yzw.
    #[simd]
    fn add<S: Simd>(
        &self,
        simd: S,
        noise: &Noise,
        points: &Scatter<S>,
        has_gradient: bool,
        sums: &mut [Real4<S>],
    ) {
        // Whole tiles are taken out in doubles, so a point far from the first loses nothing.
        let uv_to_tiles = self.uv_to_tiles.as_dmat2();
        let start = self.place.as_dvec2() + uv_to_tiles * points.uv;
        let whole = start.as_i64vec2();
        let [across, down] = (uv_to_tiles * points.steps).as_mat2().to_cols_array_2d();
        let steps = [Real::constant(simd, across), Real::constant(simd, down)];
        let first = Address {
            whole: Int::constant(simd, self.whole.wrapping_add(whole.as_uvec2()).into()),
            place: Real::constant(simd, (start - whole.as_dvec2()).as_vec2().into()),
            seed: Int::constant(simd, [self.seed]),
            smoothness: Real::constant(simd, [self.smoothness]),
        };
        let mut taps = Taps::new();
        for &(layer, weights) in &self.taps {
            taps.push(Tap {
                layer: Int::constant(simd, [layer]),
                weights: Real::constant(simd, weights.into()),
            });
        }
        let gradients = self.gradients.map(|column| Real::constant(simd, column.into()));

        // The choice is made outside the loop, which then holds only what it needs.
        macro_rules! add_each {
            (|$address:ident| $found:expr) => {
                for (sum, &offset) in sums.iter_mut().zip(points.offsets) {
                    let $address =
                        &Address { place: first.place + lanes::combine(steps, offset), ..first };
                    let found: Real3<S> = $found;
                    sum.add_at(0, found.at(0));
                    if has_gradient {
                        let gradient = lanes::combine(gradients, found.pick([1, 2]));
                        (0..3).for_each(|axis| sum.add_at(1 + axis, gradient.at(axis)));
                    }
                }
            };
        }
        match &self.summed {
            Some(tile) if self.smoothness > 0.0 => {
                add_each!(|address| noise.cover::<S, 4>(address, tile))
            }
            Some(tile) if has_gradient => add_each!(|address| noise.cover::<S, 3>(address, tile)),
            Some(tile) => add_each!(|address| noise.cover::<S, 2>(address, tile)),
            None => add_each!(|address| noise.cover_tiles(address, &taps, has_gradient)),
        }
    }
}
