//! The filter: a row of taps along the pixel's footprint. Lengths are in radians of the octave.

use super::lookup::{Bend, Volume};
use crate::maths::{self, Ellipse, Pair, TINY, fract};
use crate::noise::texels::Texels;
use crate::{Filter, Noise, Point, Settings};
use anisonoise_shaders::constants::{
    LEAST_GAIN, LEAST_STREAK, LONGEST_STREAK, MOST_PAIRS, PERIOD_WIDTHS, SPACING_GROWTH,
    SURVIVAL_FIT, TAP_REACH, TAP_SPACING, WAVELENGTH_TEXELS,
};
use glam::{Mat3, Vec2, Vec3, Vec4, Vec4Swizzles, vec2, vec3};
use std::f32::consts::{PI, SQRT_2};

pub const RADIANS_PER_WAVELENGTH: f32 = SQRT_2 * PI;
const RADIAN_TEXELS: f32 = WAVELENGTH_TEXELS / RADIANS_PER_WAVELENGTH;

/// The pixel's Gaussian, as the lowest octave sees it. Without a filter its axes are zero.
pub struct Pixel {
    axes: Pair,
    heading: Vec3,
    spread: Vec2,
    streak: f32,
    blur: f32,
    isotropic: bool,
    smooth: bool,
}

pub struct TapRow {
    last: f32,
    spacing: f32,
    taper: f32,
    pub gain: f32,
    pub kept: f32,
    pub kept_slope: f32,
    pub sloping: f32,
    smoothness: f32,
}

pub fn pixel_axes(noise: &Noise, at: &Point, to_radians: Mat3) -> Pair {
    #[expect(clippy::manual_clamp, reason = "`max` and `min` also get rid of NaN")]
    let limit = |x: f32| x.max(-1e6).min(1e6);
    at.pixel_to_position.map(|step| (noise.sigma() * (to_radians * step)).map(limit))
}

impl Pixel {
    pub fn new(axes: Pair, blur: f32, settings: &Settings) -> Self {
        let ellipse = Ellipse::new(maths::gram(axes), axes[0].cross(axes[1]).length_squared());
        let (major, along) = (ellipse.major(), maths::combine(axes, ellipse.major_axis()));
        let isotropic = settings.filter == Filter::Isotropic;
        Self {
            axes,
            heading: along / (along.length_squared() + TINY).sqrt(),
            spread: vec2(major, ellipse.minor),
            streak: if isotropic { 0.0 } else { major - ellipse.minor.powi(2) / (major + TINY) },
            blur,
            isotropic,
            smooth: settings.smooth,
        }
    }

    /// The variance inside the pixel of a function with this gradient.
    pub fn variance_of(&self, gradient: [f32; 3]) -> f32 {
        maths::project(self.axes, gradient.into()).length_squared()
    }

    pub fn row(&self, zoom: f32) -> TapRow {
        let covered = (zoom * zoom * self.streak - LEAST_STREAK).clamp(0.0, LONGEST_STREAK.powi(2));
        let deviation = covered.sqrt();
        let spacing = (2.0 * deviation).min(TAP_SPACING + SPACING_GROWTH * deviation);
        let reach = TAP_REACH * (deviation / (spacing + TINY)).max(0.5);

        let spread = (zoom * zoom * self.spread).min(Vec2::splat(1e9));
        let base = 1.0 + (zoom * zoom * self.blur).min(1e9);
        let across = base + if self.isotropic { spread.x } else { spread.y };
        let survival = (1.0 + 2.0 * covered).sqrt().recip();
        let best = ((base + covered + spread.x) * across * base).sqrt().recip() / survival;
        let gain = (2.0 * (best - LEAST_GAIN * across)).max(0.0).min(best);
        let kept = gain * gain * survival * (SURVIVAL_FIT[0] + SURVIVAL_FIT[1] * survival).min(1.0);
        let slopes = kept * vec2(survival * survival, 1.0);
        TapRow {
            last: if covered > 0.0 { (reach - 0.5).ceil().min(MOST_PAIRS) - 0.5 } else { 0.0 },
            spacing,
            taper: reach.recip(),
            gain,
            kept,
            kept_slope: 0.5 * slopes.element_sum(),
            sloping: slopes.dot(spread),
            smoothness: f32::from(self.smooth)
                * maths::smoothness(spread.element_sum() * RADIAN_TEXELS * RADIAN_TEXELS),
        }
    }
}

impl Volume {
    /// In periods.
    pub(super) fn radian(&self) -> f32 {
        self.wavelength / RADIANS_PER_WAVELENGTH
    }

    /// The taps' weighted mean around a place: the value in x, and its gradient per radian in yzw.
    pub(super) fn row_mean(
        &self,
        texels: &Texels,
        place: Vec3,
        pixel: &Pixel,
        row: &TapRow,
    ) -> Vec4 {
        let bend = Bend::new(place);
        let widths_to_voxels = vec3(1.0, 1.0, texels.size as f32);
        let centre = (PERIOD_WIDTHS * bend.place).map(fract) * widths_to_voxels;
        let step = bend.bent_step(pixel.heading)
            * (row.spacing * self.radian() * PERIOD_WIDTHS * widths_to_voxels);

        let (mut sum, mut total) = (Vec4::ZERO, 0.0);
        for offset in (0..=(2.0 * row.last) as u8).map(|index| f32::from(index) - row.last) {
            let weight = (1.0 - (offset * row.taper).powi(2)).powi(2);
            sum += weight
                * if row.smoothness > 0.0 {
                    self.tricubic(texels, centre, row.smoothness)
                } else {
                    self.trilinear(texels, centre + offset * step)
                };
            total += weight;
        }
        let mean = sum * (self.decode / total);
        let gradient = bend.unbent_gradient(mean.yzw()) * (0.5 * RADIAN_TEXELS);
        Vec4::from((mean.x, gradient))
    }
}
