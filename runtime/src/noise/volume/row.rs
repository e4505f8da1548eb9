//! The filter: a row of taps along the pixel's footprint. Lengths are in radians of the octave.

use super::lookup::{Bend, Volume};
use crate::lanes::{
    self, Columns, Ellipse, ExtractToken, LanePoint, Real, Real2, Real3, Real4, Simd, simd,
};
use crate::maths::TINY;
use crate::noise::texels::Texels;
use crate::{Filter, Noise, Settings};
use anisonoise_shaders::constants::{
    LEAST_GAIN, LEAST_STREAK, LONGEST_STREAK, MOST_PAIRS, PERIOD_WIDTHS, SPACING_GROWTH,
    SURVIVAL_FIT, TAP_REACH, TAP_SPACING, WAVELENGTH_TEXELS,
};
use glam::{Mat3, Vec3, vec3};
use std::f32::consts::{PI, SQRT_2};

pub const RADIANS_PER_WAVELENGTH: f32 = SQRT_2 * PI;
const RADIAN_TEXELS: f32 = WAVELENGTH_TEXELS / RADIANS_PER_WAVELENGTH;

/// The pixel's Gaussian, as the lowest octave sees it. Without a filter its axes are zero.
pub struct Pixel<S: Simd> {
    axes: Columns<S, 3>,
    heading: Real3<S>,
    spread: Real2<S>,
    streak: Real<S>,
    blur: Real<S>,
    /// Whether it filters nothing, in any lane.
    pub is_point: bool,
    isotropic: bool,
    smooth: bool,
}

pub struct TapRow<S: Simd> {
    last: Real<S>,
    spacing: Real<S>,
    taper: Real<S>,
    pub gain: Real<S>,
    pub kept: Real<S>,
    pub kept_slope: Real<S>,
    pub sloping: Real<S>,
    smoothness: Real<S>,
}

#[inline(always)]
pub fn pixel_axes<S: Simd>(at: &LanePoint<S>, noise: &Noise, to_radians: &Mat3) -> Columns<S, 3> {
    let mut axes = at.pixel_to_position;
    for axis in &mut axes {
        *axis = (noise.sigma() * lanes::transform(*axis, to_radians)).clamp(-1e6, 1e6);
    }
    axes
}

impl<S: Simd> Pixel<S> {
    #[simd]
    pub fn new(blur: Real<S>, axes: Columns<S, 3>, settings: &Settings) -> Self {
        let ellipse =
            Ellipse::new(lanes::gram(axes), lanes::cross(axes[0], axes[1]).length_squared());
        let (major, along) = (ellipse.major(), lanes::combine(axes, ellipse.major_axis()));
        let isotropic = settings.filter == Filter::Isotropic;
        Self {
            axes,
            heading: along * (1.0 / (along.length_squared() + TINY).sqrt()),
            spread: Real::join([major, ellipse.minor]),
            streak: f32::from(!isotropic) * (major - ellipse.minor.squared() / (major + TINY)),
            blur,
            is_point: (major + blur).eq(0.0).all(),
            isotropic,
            smooth: settings.smooth,
        }
    }

    /// The variance inside the pixel of a function with this gradient.
    #[inline(always)]
    pub fn variance_of(&self, gradient: Real3<S>) -> Real<S> {
        lanes::project(self.axes, gradient).length_squared()
    }

    #[inline(always)]
    pub fn row(&self, simd: S, zoom: f32) -> TapRow<S> {
        if self.is_point {
            let [zero, one, smoothness] =
                Real::constant(simd, [0.0, 1.0, self.smooth.into()]).parts();
            let (gain, kept, kept_slope) = (one, one, one);
            return TapRow {
                last: zero,
                spacing: zero,
                taper: one,
                gain,
                kept,
                kept_slope,
                sloping: zero,
                smoothness,
            };
        }
        let covered = (zoom * zoom * self.streak - LEAST_STREAK).clamp(0.0, LONGEST_STREAK.powi(2));
        let deviation = covered.sqrt();
        let spacing = (2.0 * deviation).min(TAP_SPACING + SPACING_GROWTH * deviation);
        let reach = TAP_REACH * (deviation / (spacing + TINY)).max(0.5);

        let spread = (zoom * zoom * self.spread).min(1e9);
        let base = 1.0 + (zoom * zoom * self.blur).min(1e9);
        let across = base + spread.at(usize::from(!self.isotropic));
        let survival = 1.0 / (1.0 + 2.0 * covered).sqrt();
        let best = 1.0 / (((base + covered + spread.at(0)) * across * base).sqrt() * survival);
        let gain = (2.0 * (best - LEAST_GAIN * across)).clamp(0.0, best);
        let kept = gain * gain * survival * (SURVIVAL_FIT[0] + SURVIVAL_FIT[1] * survival).min(1.0);
        let slopes = Real::join([kept * survival * survival, kept]);
        let has_row = covered.gt(0.0) & gain.gt(0.0);
        TapRow {
            last: has_row.select((reach - 0.5).ceil().min(MOST_PAIRS) - 0.5, 0.0),
            spacing,
            taper: 1.0 / reach,
            gain,
            kept,
            kept_slope: 0.5 * slopes.sum(),
            sloping: slopes.dot(spread),
            smoothness: f32::from(self.smooth)
                * lanes::smoothness(spread.sum() * (RADIAN_TEXELS * RADIAN_TEXELS)),
        }
    }
}

impl Volume {
    /// In periods.
    pub(super) fn radian(&self) -> f32 {
        self.wavelength / RADIANS_PER_WAVELENGTH
    }

    /// The taps' weighted mean around a place: the value in x, and if it is wanted, its gradient per
    /// radian in yzw.
    #[simd]
    pub(super) fn row_mean<S: Simd>(
        &self,
        place: Real3<S>,
        texels: &Texels,
        (pixel, row): (&Pixel<S>, &TapRow<S>),
        has_gradient: bool,
    ) -> Real4<S> {
        let (simd, bend) = (place.token(), Bend::new(place));
        let centre = voxel_at(&bend, texels);
        let step = bend.bent_step(pixel.heading)
            * (widths_to_voxels(texels) * (self.radian() * PERIOD_WIDTHS))
            * row.spacing;
        let is_smooth = pixel.smooth && row.smoothness.gt(0.0).any();
        let further =
            if row.last.eq(0.0).all() { 0 } else { (2.0 * row.last.largest_lane()) as u8 };

        let (mut sum, mut total) = (Real4::zero(simd), Real::zero(simd));
        for index in 0..=further {
            let offset = f32::from(index) - row.last;
            let weight =
                offset.le(row.last).select((1.0 - (offset * row.taper).squared()).squared(), 0.0);
            let voxel = centre + step * offset;
            let found = if is_smooth {
                self.interpolate(voxel, texels, Some(row.smoothness))
            } else if has_gradient {
                self.interpolate(voxel, texels, None)
            } else {
                self.interpolate::<S, 1>(voxel, texels, None).repeat()
            };
            sum = found.mul_add(weight, sum);
            total += weight;
        }
        let mean = sum * (self.decode * texels.unit / total);
        if !has_gradient {
            return Real::join([mean.at(0), total.like(0.0), total.like(0.0), total.like(0.0)]);
        }
        let [x, y, z] =
            (bend.unbent_gradient(mean.pick([1, 2, 3])) * (0.5 * RADIAN_TEXELS)).parts();
        Real::join([mean.at(0), x, y, z])
    }

    /// The value that [`Self::row_mean`] gives without a filter.
    #[inline(always)]
    pub(super) fn value_at<S: Simd>(&self, place: Real3<S>, texels: &Texels) -> Real<S> {
        self.interpolate(voxel_at(&Bend::new(place), texels), texels, None)
            * (self.decode * texels.unit)
    }
}

#[inline(always)]
fn widths_to_voxels(texels: &Texels) -> Vec3 {
    vec3(1.0, 1.0, texels.size as f32)
}

#[inline(always)]
fn voxel_at<S: Simd>(bend: &Bend<S>, texels: &Texels) -> Real3<S> {
    (PERIOD_WIDTHS * bend.place).fract() * widths_to_voxels(texels)
}
