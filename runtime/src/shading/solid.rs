//! The twin of `material/solid.wgsl`, and the terms that it sums.

use super::lattice;
use crate::lanes::{
    self, Ellipse, ExtractToken, LanePoint, LaneSample, Real, Real3, Real4, Simd, dispatch, simd,
    transform,
};
use crate::material::model::LatticeKind;
use crate::maths::reseed;
use crate::noise::copies::{Copies, list_copies};
use crate::{Material, Noise, Shape, Term};
use anisonoise_shaders::constants::{self, HUGE};
use glam::{DMat3, DVec3, Mat3, Vec3, Vec4, Vec4Swizzles, dvec3};
use std::f32::consts::{PI, SQRT_2, TAU};

const LATTICE_PERIOD: f64 = constants::LATTICE_PERIOD as f64;

/// The constants that give a lattice noise the variance and the frequency of a tile set's noise.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    kind: LatticeKind,
    /// One over the deviation.
    gain: f32,
    /// The root-mean-square frequency in a plane of the lattice, which we take as its centre.
    cycles_per_cell: f32,
    /// The depth in a cell at which such a plane has the average variance.
    typical_depth: f64,
    /// The mean of the shaped noise, and one over its deviation. A normal input gives 0 and 1.
    shape_bias: f32,
    shape_gain: f32,
}

impl Lattice {
    /// The figures are integrals of the fade curves; a test measures them.
    pub fn new(kind: LatticeKind, shape: Shape) -> Self {
        let (deviation, cycles_per_cell, typical_depth): (f32, _, _) = match kind {
            LatticeKind::Perlin => (0.2700, 0.5871, 0.2389),
            LatticeKind::FlatPerlin => (0.2157, 0.6517, 0.0),
            LatticeKind::CubicValue => (0.3697, 0.4046, 0.2459),
            LatticeKind::LinearValue => (0.3143, 0.3898, 0.2113),
        };
        let mut lattice = Self {
            kind,
            gain: deviation.recip(),
            cycles_per_cell,
            typical_depth,
            shape_bias: 0.0,
            shape_gain: 1.0,
        };
        if shape != Shape::Fractal {
            let [mean, square] = lattice::average(|point| {
                let value = lattice.gain * lattice::at_one_point(kind, point.into(), 0).0;
                let [shaped] = dispatch!(lanes::narrowest(), simd => shape.unfiltered(Real::constant(simd, [value])).lane(0));
                [shaped, shaped * shaped]
            });
            (lattice.shape_bias, lattice.shape_gain) =
                (mean, (square - mean * mean).sqrt().recip());
        }
        lattice
    }

    pub fn constants(&self) -> Vec4 {
        Vec4::new(self.gain, self.cycles_per_cell, self.shape_bias, self.shape_gain)
    }

    /// The body of WGSL's `ani_lattice(p, seed)`.
    pub fn wgsl(&self) -> &'static str {
        match self.kind {
            LatticeKind::Perlin => "aniso_perlin_3d(p, seed)",
            LatticeKind::FlatPerlin => "ani_flat_perlin(p, seed)",
            LatticeKind::CubicValue => "aniso_value_noise(p, seed, true)",
            LatticeKind::LinearValue => "aniso_value_noise(p, seed, false)",
        }
    }

    /// Four vectors for each term: the columns of its map to cells, with its slope's variance in
    /// the first w; then its offset and its amplitude.
    pub fn terms(&self, material: &Material, origin: DVec3) -> Vec<Vec4> {
        let noise = &material.noise;
        let octave = |k: i32| Term {
            amplitude: noise.persistence.powi(k),
            rows: (Mat3::IDENTITY * noise.lacunarity.powi(k)).to_cols_array_2d(),
            offset: [0.0; 3],
        };
        let mut terms = material.solid.terms.clone();
        if terms.is_empty() {
            terms.extend((0..noise.octaves as i32).map(octave));
        }
        let deviation =
            terms.iter().map(|term| term.amplitude.powi(2)).sum::<f32>().sqrt().max(1e-18);
        let scale = Mat3::from_diagonal(noise.frequency * Vec3::from(material.solid.scale));

        let pack = |(index, term): (i32, &Term)| {
            let to_cycles = Mat3::from_cols_array_2d(&term.rows).transpose() * scale;
            let to_cells = to_cycles / self.cycles_per_cell;
            let slope_variance =
                TAU * TAU * to_cycles.to_cols_array().map(|x| x * x).iter().sum::<f32>() / 3.0;
            // Unshifted, every octave would have a zero at the same lattice points.
            let [x, y] = [0, 1].map(|axis| f64::from(lattice::unit(reseed(axis, index))));
            let offset = DMat3::from_cols_array(&to_cells.to_cols_array().map(f64::from)) * origin
                + (Vec3::from(term.offset) / self.cycles_per_cell).as_dvec3()
                + dvec3(x, y, self.typical_depth);
            let offset = offset - (offset / LATTICE_PERIOD).round() * LATTICE_PERIOD;
            [
                to_cells.x_axis.extend(slope_variance.min(HUGE)),
                to_cells.y_axis.extend(0.0),
                to_cells.z_axis.extend(0.0),
                offset.as_vec3().extend(term.amplitude / deviation),
            ]
        };
        (0..).zip(&terms).flat_map(pack).collect()
    }

    /// The sum of `terms`. Of `noise` it reads the time, the seed and the filter.
    #[simd]
    pub fn sample<S: Simd>(
        &self,
        at: &LanePoint<S>,
        material: &Material,
        terms: &[Vec4],
        noise: &Noise,
    ) -> LaneSample<S> {
        let (simd, uniforms, shape) = (at.token(), &noise.uniforms, material.noise.shape);
        let (position, [dx, dy]) = (quantised(at.position, material), at.pixel_to_position);
        let velocity = uniforms.scroll.extend(uniforms.evolve) * self.cycles_per_cell.recip();
        let (clock, mut copies) = (uniforms.clock(material.is_looping_solid()), Copies::new());
        list_copies(simd, noise.wrap(at), &mut copies);
        let past = uniforms.distance_at_epoch(if clock.fades { Vec3::ZERO } else { velocity });
        let phase = (past.whole & (constants::LATTICE_PERIOD - 1)).as_vec3() + past.fraction;
        let reach =
            f32::from(material.solid.fade) * SQRT_2 * PI * noise.sigma() * self.cycles_per_cell;
        let mut sum = LaneSample::plain(Real::zero(simd));
        for (index, [x, y, z, offset_and_amplitude]) in (0..).zip(terms.as_chunks().0) {
            let to_cells = Mat3::from_cols(x.xyz(), y.xyz(), z.xyz());
            let form = lanes::gram(lanes::scaled(
                [transform(dx, &to_cells), transform(dy, &to_cells)],
                reach,
            ));
            let blur = Ellipse::of(form.min(1e9));
            let kept = lanes::cut_off(lanes::decay(blur.major()));

            let mut signal = Real4::zero(simd);
            for copy in if kept.gt(0.0).any() { &copies[..] } else { &[] } {
                for generation in copy.generations(&clock, reseed(uniforms.seed, index)) {
                    let offset = offset_and_amplitude.xyz() - phase - generation.age * velocity;
                    let here = transform(position + copy.shift, &to_cells) + offset;
                    let amplitude = kept * copy.weight * (self.gain * generation.amplitude);
                    signal += lattice::noise(here, self.kind, generation.seed) * amplitude;
                }
            }
            let faded = 1.0 - kept * kept;
            let mut term = LaneSample {
                value: signal.at(0),
                gradient: transform(signal.pick([1, 2, 3]), &to_cells.transpose()),
                variance: (faded - kept * kept * (blur.minor + blur.major())).max(0.0),
                slope_variance: faded * x.w,
            };
            if shape != Shape::Fractal {
                term.variance += noise.pixel_variance(at, term.gradient);
                term = shape.apply(&term);
                term.value += -self.shape_bias * kept.squared().squared();
                term = term.scaled(self.shape_gain);
            }
            sum.add(&term, kept.like(offset_and_amplitude.w));
        }
        if shape == Shape::Fractal {
            sum.variance += noise.pixel_variance(at, sum.gradient);
        }
        sum
    }
}

#[inline(always)]
pub fn quantised<S: Simd>(position: Real3<S>, material: &Material) -> Real3<S> {
    let steps = material.solid.fixed_point_steps();
    if steps > 0.0 { (position * steps).floor() / steps } else { position }
}
