//! Band weights: the target spectrum times the pixel filter.

use super::basis::{Basis, MAX_GROUPS, MAX_LAYERS};
use super::chart::Chart;
use crate::maths::{self, Ellipse, TINY, smoothstep};
use crate::{Filter, Noise};
use anisonoise_shaders::constants::{FILTER_CUTOFF, HUGE, OCTAVE_SNAP, STREAK_KNEE};
use glam::{Mat2, Vec2, Vec2Swizzles, Vec3, Vec4, vec2, vec3};
use std::f32::consts::{PI, SQRT_2, TAU};

type Samples = [Vec4; MAX_GROUPS];
type Bands = [Vec4; MAX_LAYERS];

#[derive(Clone, Copy, Debug)]
pub struct Octaves {
    pub first: f32,
    pub last: f32,
}

impl Octaves {
    pub fn nominal(&self, mean_octave: f32, scale: i32) -> f32 {
        (scale as f32 + mean_octave).clamp(self.first, self.last)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct BandFit {
    pub octaves: Octaves,
    gain: Samples,
    below: Samples,
    between: Samples,
    blur: Samples,
    pub footprint: Ellipse,
    pub heading: f32,
    pub mean_octave: f32,
    pub first_scale: i32,
    pub last_scale: i32,
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub weights: Bands,
    pub signal: f32,
    pub variance: f32,
    removed: f32,
    sloping: f32,
    pub zoom: f32,
}

impl Noise {
    fn footprint(&self, jacobian: Mat2) -> Ellipse {
        if self.settings.filter == Filter::None {
            return Ellipse::POINT;
        }
        let scale = SQRT_2 * PI * self.uniforms.sigma;
        let [x, y] = [jacobian.x_axis, jacobian.y_axis]
            .map(|step| (scale * step).clamp(Vec2::splat(-1e9), Vec2::splat(1e9)));
        let ellipse = Ellipse::new(maths::outer(x) + maths::outer(y), x.perp_dot(y).powi(2));
        match self.settings.filter {
            Filter::Isotropic => Ellipse { minor: ellipse.major(), excess: 0.0, ..ellipse },
            _ => ellipse,
        }
    }

    pub(crate) fn fit(&self, chart: &Chart, warp: Mat2, octaves: Octaves) -> BandFit {
        let metric = chart.metric;
        let m = warp
            * Mat2::from_cols(vec2(metric.x, metric.y), vec2(metric.y, metric.z))
            * warp.transpose();
        let shape =
            Ellipse::new(vec3(m.x_axis.x, m.x_axis.y, m.y_axis.y), maths::form_determinant(metric));
        let mean = shape.minor + 0.5 * shape.excess;
        let footprint = self.footprint(warp * chart.footprint);
        let unbaked = if self.basis.levels.len() > 1 {
            Ellipse { excess: 0.0, ..footprint }
        } else {
            footprint
        };

        let [mut gain, mut below, mut between, mut blur] = [Samples::default(); 4];
        let (mut lowest, mut highest) = (Vec4::MAX, Vec4::MIN);
        for group in 0..self.basis.groups() {
            let frequency_squared = self.basis.along(shape, group);
            let octave = 0.5 * frequency_squared.map(f32::log2);
            below[group] = (octave + OCTAVE_SNAP).floor();
            between[group] =
                (octave - below[group]).map(|t| smoothstep(OCTAVE_SNAP, 1.0 - OCTAVE_SNAP, t));
            gain[group] = (mean / frequency_squared).map(f32::sqrt);
            blur[group] = self.basis.along(unbaked, group);
            lowest = lowest.min(below[group]);
            highest = highest.max(below[group] + between[group].ceil());
        }
        BandFit {
            octaves,
            gain,
            below,
            between,
            blur,
            footprint,
            heading: if self.basis.levels.len() > 1 { footprint.half_turns() } else { 0.0 },
            mean_octave: 0.5 * mean.log2(),
            first_scale: (octaves.first - highest.max_element()) as i32,
            last_scale: (octaves.last - lowest.min_element()) as i32,
        }
    }

    fn power(&self, octaves: &Octaves, octave: Vec4) -> Vec4 {
        let nearest = octave.clamp(Vec4::splat(octaves.first), Vec4::splat(octaves.last));
        let strongest = if self.uniforms.persistence > 1.0 { octaves.last } else { octaves.first };
        let powers = (nearest - strongest).abs().map(|k| self.powers[usize::from(k as u8)]);
        Vec4::select(octave.cmpeq(nearest), powers, Vec4::ZERO)
    }

    pub(crate) fn scale(&self, fit: &BandFit, scale: i32) -> Scale {
        let basis = &self.basis;
        let zoom = maths::power_of_two(2 * scale);
        let [mut signal, mut filtered] = [Samples::default(); 2];
        for group in 0..basis.groups() {
            let (below, between) = (fit.below[group] + scale as f32, fit.between[group]);
            let [lower, upper] =
                [below, below + 1.0].map(|octave| self.power(&fit.octaves, octave));
            let power = lower * (1.0 - between) + upper * between;
            signal[group] = fit.gain[group] * power.map(f32::sqrt);
            filtered[group] =
                signal[group] * basis.attenuation(zoom * fit.blur[group], basis.levels[0].parts);
        }
        let weights = basis.project(&filtered);
        let variance = basis.variance(&basis.project(&signal));
        let mut kept = basis.variance(&weights);
        if basis.levels.len() > 1 {
            kept *= streak_survival(zoom * fit.footprint.excess);
        }
        let removed = (variance - kept).max(0.0);
        let lost = removed / variance.max(TINY);
        let roundness = fit.footprint.minor / fit.footprint.major().max(TINY);
        let sloping = kept * lost * (1.0 + lost * roundness);
        Scale { weights, signal: signal[0].x, variance, removed, sloping, zoom }
    }

    pub(crate) fn removed(&self, scale: &Scale, octave: f32) -> Vec3 {
        let radians_per_unit = TAU * self.uniforms.frequency * octave.exp2();
        vec3(scale.removed, scale.removed * radians_per_unit.powi(2).min(HUGE), scale.sloping)
    }
}

impl Basis {
    fn along(&self, ellipse: Ellipse, group: usize) -> Vec4 {
        let alignment =
            ellipse.axis.x * self.double_cos[group] + ellipse.axis.y * self.double_sin[group];
        ellipse.minor + ellipse.excess * (0.5 + 0.5 * alignment).max(Vec4::ZERO)
    }

    pub(crate) fn attenuation(&self, blur: Vec4, parts: i32) -> Vec4 {
        let response = if parts == 2 {
            maths::decay(blur * self.part_radii.xyxy())
        } else {
            let inner = maths::decay(0.5 * blur);
            let centre = inner * inner;
            0.25 * inner + centre * (0.5 + 0.25 * centre)
        };
        (response - FILTER_CUTOFF).max(Vec4::ZERO) / (1.0 - FILTER_CUTOFF)
    }

    fn project(&self, samples: &Samples) -> Bands {
        let groups = self.groups();
        if groups == self.layers {
            return std::array::from_fn(|layer| samples[layer]);
        }
        let mut weights = Bands::default();
        for (weight, row) in weights.iter_mut().zip(self.projection.chunks(groups)) {
            *weight = row.iter().zip(samples).map(|(block, &samples)| *block * samples).sum();
        }
        weights
    }

    fn variance(&self, weights: &Bands) -> f32 {
        let mut variance = 0.0;
        for (row, &left) in self.covariance.chunks(self.layers).zip(weights) {
            for (block, &right) in row.iter().zip(weights) {
                variance += left.dot(*block * right);
            }
        }
        variance
    }
}

fn streak_survival(streak: f32) -> f32 {
    (1.0 + streak * (2.0 + (TAU - 2.0) * streak / (streak + STREAK_KNEE))).sqrt().recip()
}
