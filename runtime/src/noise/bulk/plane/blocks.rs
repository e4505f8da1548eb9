//! A plane's lookups for a block of points.

use super::lookups::{PlaneLookup, PlaneNoise};
use super::table::SummedTile;
use crate::lanes::{
    self, ExtractToken, Int, LanePoint, LaneSample, Real, Real2, Real3, Real4, Simd, simd,
};
use crate::noise::Needs;
use crate::noise::surface::fetch::{Square, Tap, Taps, interpolate};
use crate::noise::surface::lookup::{Address, MOST_COPIES};
use crate::noise::surface::sum::Partial;
use crate::{Noise, Shape};
use arrayvec::ArrayVec;
use glam::{DMat2, DVec2};

/// The most vectors that [`PlaneNoise::fill`] takes. They go through one lookup before the next is
/// started, so that its texels stay in the cache.
pub const BLOCK: usize = 32;

/// Points on the plane: each is `uv + steps · offset` from the one that it was made for.
pub struct Scatter<'a, S: Simd> {
    pub uv: DVec2,
    pub steps: DMat2,
    pub offsets: &'a [Real2<S>],
}

impl PlaneNoise {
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
        let mut sums = ArrayVec::<Real4<S>, BLOCK>::new();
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
        let run = Addresses { first, steps, offsets: points.offsets, has_gradient };
        match &self.summed {
            Some(tile) if self.smoothness > 0.0 => {
                self.add_summed::<S, 4>(simd, noise, tile, &run, sums)
            }
            Some(tile) if has_gradient => self.add_summed::<S, 3>(simd, noise, tile, &run, sums),
            Some(tile) => self.add_summed::<S, 2>(simd, noise, tile, &run, sums),
            None => {
                let mut taps = Taps::new();
                for &(layer, weights) in &self.taps {
                    let weights = Real::constant(simd, weights.into());
                    taps.push(Tap { layer: Int::constant(simd, [layer]), weights });
                }
                for (sum, &offset) in sums.iter_mut().zip(points.offsets) {
                    let found = noise.cover_tiles(&run.address(offset), &taps, has_gradient);
                    self.add_found(found, has_gradient, sum);
                }
            }
        }
    }

    /// From squares of `N` texels a side. All the addresses are found before any texel is read, so
    /// that the processor can overlap the loads.
    #[simd]
    fn add_summed<S: Simd, const N: usize>(
        &self,
        simd: S,
        noise: &Noise,
        tile: &SummedTile,
        run: &Addresses<S>,
        sums: &mut [Real4<S>],
    ) {
        let mut indices = tile.list::<S, { MOST_COPIES * BLOCK }>(N);
        let mut amplitudes = ArrayVec::<_, { MOST_COPIES * BLOCK }>::new();
        let mut pasts = ArrayVec::<_, BLOCK>::new();
        let (mut ends, mut recent) = ([0; BLOCK], None);
        for (&offset, end) in run.offsets[..sums.len()].iter().zip(&mut ends) {
            pasts.push(noise.locate_copies(
                &run.address(offset),
                N,
                &mut recent,
                #[inline(always)]
                |corner, amplitude| {
                    indices.push(tile.index(corner));
                    amplitudes.push(amplitude);
                },
            ));
            *end = amplitudes.len();
        }
        let mut copy = 0;
        for ((sum, past), end) in sums.iter_mut().zip(&pasts).zip(&ends) {
            let mut square: Square<S, N> = [Real::zero(simd); N];
            while copy < *end {
                tile.add_to((&indices, copy), amplitudes[copy], &mut square);
                copy += 1;
            }
            let found = interpolate(*past, &square, run.first.smoothness);
            self.add_found(found, N > 2 && run.has_gradient, sum);
        }
    }

    #[inline(always)]
    fn add_found<S: Simd>(&self, found: Real3<S>, has_gradient: bool, sum: &mut Real4<S>) {
        sum.add_at(0, found.at(0));
        if has_gradient {
            let [u, v] = self.gradients;
            let [x, y, z] =
                lanes::combine([found.like(u), found.like(v)], found.pick([1, 2])).parts();
            sum.add_at(1, x);
            sum.add_at(2, y);
            sum.add_at(3, z);
        }
    }
}

/// Where one lookup falls for each vector of points.
struct Addresses<'a, S: Simd> {
    first: Address<S>,
    steps: lanes::Columns<S, 2>,
    offsets: &'a [Real2<S>],
    has_gradient: bool,
}

impl<S: Simd> Addresses<'_, S> {
    #[inline(always)]
    fn address(&self, offset: Real2<S>) -> Address<S> {
        Address {
            place: self.steps[0]
                .mul_add(offset.at(0), self.steps[1].mul_add(offset.at(1), self.first.place)),
            ..self.first
        }
    }
}
