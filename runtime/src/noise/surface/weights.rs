//! Band weights: the target spectrum times the pixel filter.

use super::basis::{Basis, MAX_GROUPS, MAX_LAYERS};
use super::chart::Chart;
use crate::lanes::{
    self, Columns, Ellipse, ExtractToken, Real, Real3, Real4, Simd, compose, outer, simd,
};
use crate::maths::TINY;
use crate::{Filter, Fit, Noise, Settings, Shape};
use anisonoise_shaders::constants::{HUGE, OCTAVE_SNAP, STREAK_KNEE};
use arrayvec::ArrayVec;
use glam::{Mat4, Vec2Swizzles};
use std::f32::consts::{PI, SQRT_2, TAU};

/// The weights of each layer's four bands.
pub type Bands<S> = ArrayVec<Real4<S>, MAX_LAYERS>;
/// Room for a [`BandFit`]'s groups. It is too large to move, so the caller keeps it.
pub type Groups<S> = ArrayVec<DirectionGroup<S>, MAX_GROUPS>;

#[derive(Clone, Copy, Debug)]
pub struct Octaves {
    pub first: f32,
    pub last: f32,
}

impl Octaves {
    #[inline(always)]
    pub fn nominal<S: Simd>(&self, mean_octave: Real<S>, scale: Real<S>) -> Real<S> {
        (scale + mean_octave).clamp(self.first, self.last)
    }
}

/// The distortion and the filter along four directions.
pub struct DirectionGroup<S: Simd> {
    gain: Real4<S>,
    below: Real4<S>,
    between: Real4<S>,
    blur: Real4<S>,
}

pub struct BandFit<'a, S: Simd> {
    groups: &'a [DirectionGroup<S>],
    pub footprint: Ellipse<S>,
    pub heading: Real<S>,
    pub mean_octave: Real<S>,
    /// The lowest and the highest octave that scale 0 has a share of.
    pub reach: [Real<S>; 2],
}

/// What one scale holds, besides its weights.
pub struct Scale<S: Simd> {
    /// The weight of its first band, before the filter.
    pub signal: Real<S>,
    pub variance: Real<S>,
}

impl Noise {
    /// Whether filtering a value only multiplies each band's unfiltered weight by a factor.
    pub(crate) fn filter_is_a_factor(&self) -> bool {
        let Settings { shape, smooth, fit, .. } = self.settings;
        self.basis.levels.len() == 1
            && shape == Shape::Fractal
            && fit != Fit::LeastSquares
            && !smooth
    }

    #[inline(always)]
    pub(crate) fn footprint<S: Simd>(&self, simd: S, jacobian: Columns<S, 2>) -> Ellipse<S> {
        let [x, y] = lanes::scaled(jacobian, SQRT_2 * PI * self.sigma());
        let (x, y) = (x.clamp(-1e9, 1e9), y.clamp(-1e9, 1e9));
        let area = x.at(0) * y.at(1) - x.at(1) * y.at(0);
        let ellipse = Ellipse::new(outer(x) + outer(y), area * area);
        match self.settings.filter {
            Filter::Anisotropic => ellipse,
            Filter::Isotropic => {
                Ellipse { minor: ellipse.major(), excess: Real::zero(simd), ..ellipse }
            }
            Filter::None => Ellipse::of(Real::zero(simd)),
        }
    }

    #[simd]
    pub(crate) fn fit<'a, S: Simd>(
        &self,
        simd: S,
        chart: &Chart<S>,
        warp: Columns<S, 2>,
        groups: &'a mut Groups<S>,
    ) -> BandFit<'a, S> {
        let (basis, metric) = (&self.basis, chart.metric);
        // warp · metric · warpᵀ.
        let [u, v] = compose(warp, [metric.pick([0, 1]), metric.pick([1, 2])]);
        let form = u.pick([0, 1, 1]) * warp[0].pick([0, 0, 1])
            + v.pick([0, 1, 1]) * warp[1].pick([0, 0, 1]);
        let shape = Ellipse::new(form, lanes::form_determinant(metric));
        let mean = shape.minor + 0.5 * shape.excess;
        let footprint = self.footprint(simd, compose(warp, chart.footprint));
        let (has_levels, zero) = (basis.levels.len() > 1, Real::zero(simd));
        let unbaked = if has_levels { Ellipse { excess: zero, ..footprint } } else { footprint };

        let (mut lowest, mut highest) = (zero.like(f32::MAX), zero.like(f32::MIN));
        groups.clear();
        for group in 0..basis.groups() {
            let frequency_squared = basis.along(&shape, group);
            let octave = 0.5 * lanes::log2(frequency_squared);
            let below = (octave + OCTAVE_SNAP).floor();
            let between = lanes::smoothstep(octave - below, OCTAVE_SNAP, 1.0 - OCTAVE_SNAP);
            let gain = (mean.repeat() / frequency_squared).sqrt();
            groups.push(DirectionGroup {
                gain,
                below,
                between,
                blur: basis.along(&unbaked, group),
            });
            lowest = lowest.min(-(-below).largest());
            highest = highest.max((below + between.ceil()).largest());
        }
        BandFit {
            groups,
            footprint,
            heading: if has_levels { lanes::turns_of(footprint.axis) } else { zero },
            mean_octave: 0.5 * lanes::log2(mean),
            reach: [lowest, highest],
        }
    }

    /// The power of a band that lies `between` of the way from an octave to the next. The strongest
    /// octave's is 1.
    #[inline(always)]
    fn power<S: Simd>(&self, octave: Real4<S>, between: Real4<S>, octaves: Octaves) -> Real4<S> {
        let Octaves { first, last } = octaves;
        let entering = octave.eq(first - 1.0).select(between, 0.0);
        if first == last {
            return octave.eq(first).select(1.0 - between, entering);
        }
        let (nearest, ratio) = (octave.clamp(first, last), self.uniforms.persistence.powi(2));
        let strongest = if ratio > 1.0 { last } else { first };
        let blend = octave.lt(last).select(ratio * between, 0.0) + (1.0 - between);
        lanes::exp2((nearest - strongest).abs() * self.power_falloff)
            * octave.eq(nearest).select(blend, entering)
    }

    /// Puts the filtered weights of one scale in `weights`.
    #[inline(always)]
    pub(crate) fn scale<S: Simd>(
        &self,
        scale: Real<S>,
        fit: &BandFit<S>,
        octaves: Octaves,
        weights: &mut Bands<S>,
    ) -> Scale<S> {
        let (basis, zoom) = (&self.basis, lanes::power_of_two(2.0 * scale));
        let (mut signals, mut filtered) =
            (ArrayVec::<_, MAX_GROUPS>::new(), ArrayVec::<_, MAX_GROUPS>::new());
        for group in fit.groups {
            let signal =
                group.gain * self.power(group.below + scale, group.between, octaves).sqrt();
            signals.push(signal);
            filtered.push(signal * basis.attenuation(group.blur * zoom, basis.levels[0].parts));
        }
        basis.project(scale.token(), &signals, weights);
        let variance = basis.variance(scale.token(), weights);
        basis.project(scale.token(), &filtered, weights);
        Scale { signal: signals[0].at(0), variance }
    }

    /// What the filter took from a scale: variance, the variance of the slope, and the part of the
    /// variance that follows the slope.
    #[inline(always)]
    pub(crate) fn removed<S: Simd>(
        &self,
        scale: Real<S>,
        fit: &BandFit<S>,
        (variance, octave): (Real<S>, Real<S>),
        weights: &Bands<S>,
    ) -> Real3<S> {
        let mut kept = self.basis.variance(scale.token(), weights);
        if self.basis.levels.len() > 1 {
            let streak = lanes::power_of_two(2.0 * scale) * fit.footprint.excess;
            kept = kept
                / (1.0 + streak * (2.0 + (TAU - 2.0) * streak / (streak + STREAK_KNEE))).sqrt();
        }
        let removed = (variance - kept).max(0.0);
        let lost = removed / variance.max(TINY);
        let roundness = fit.footprint.minor / fit.footprint.major().max(TINY);
        let radians_per_unit = TAU * self.uniforms.frequency * lanes::exp2(octave);
        Real::join([
            removed,
            removed * radians_per_unit.squared().min(HUGE),
            kept * lost * (1.0 + lost * roundness),
        ])
    }
}

impl Basis {
    #[inline(always)]
    pub(crate) fn along<S: Simd>(&self, ellipse: &Ellipse<S>, group: usize) -> Real4<S> {
        let [x, y] = ellipse.axis.parts();
        let alignment = x.repeat() * self.double_cos[group] + y.repeat() * self.double_sin[group];
        (0.5 + 0.5 * alignment).max(0.0) * ellipse.excess + ellipse.minor
    }

    #[inline(always)]
    pub(crate) fn attenuation<S: Simd>(&self, blur: Real4<S>, parts: i32) -> Real4<S> {
        if parts == 2 {
            return lanes::cut_off(lanes::decay(blur * self.part_radii.xyxy()));
        }
        let inner = lanes::decay(0.5 * blur);
        let centre = inner * inner;
        lanes::cut_off(centre.mul_add(centre.mul_add(0.25, 0.5), 0.25 * inner))
    }

    #[inline(always)]
    fn project<S: Simd>(&self, simd: S, samples: &[Real4<S>], weights: &mut Bands<S>) {
        weights.clear();
        for (layer, row) in self.projection.chunks(samples.len()).enumerate() {
            weights.push(if samples.len() == self.layers {
                samples[layer]
            } else {
                times(simd, row, samples)
            });
        }
    }

    #[inline(always)]
    fn variance<S: Simd>(&self, simd: S, weights: &[Real4<S>]) -> Real<S> {
        let mut variance = Real::zero(simd);
        for (layer, row) in self.covariance.chunks(self.layers).enumerate() {
            variance = weights[layer].dot_add(times(simd, &row[..=layer], weights), variance);
        }
        variance
    }
}

/// A row of blocks times a column of vectors.
#[inline(always)]
fn times<S: Simd>(simd: S, blocks: &[Mat4], vectors: &[Real4<S>]) -> Real4<S> {
    let mut sum = Real::zero(simd);
    for (block, vector) in blocks.iter().zip(vectors) {
        for (column, factor) in block.to_cols_array_2d().into_iter().zip(vector.parts()) {
            sum = Real::constant(simd, column).mul_add(factor, sum);
        }
    }
    sum
}
