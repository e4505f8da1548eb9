//! The twin of `material/solid.wgsl`, and the terms that it sums.

use super::lattice;
use crate::material::model::LatticeKind;
use crate::maths::{self, Ellipse, cut_off, reseed};
use crate::noise::copies::visit_copies;
use crate::{Material, Noise, Point, Sample, Shape, Term};
use anisonoise_shaders::constants::{self, HUGE};
use glam::{DMat3, DVec3, Mat3, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, dvec3};
use std::f32::consts::{PI, SQRT_2, TAU};

const LATTICE_PERIOD: f64 = constants::LATTICE_PERIOD as f64;

/// What puts a lattice noise on the same footing as a tile.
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
            let shaped = |point: Vec3| {
                shape.apply(Sample { value: lattice.noise(point, 0).0, ..Sample::default() }).value
            };
            let [mean, square] = lattice::average(|point| [shaped(point), shaped(point).powi(2)]);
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

    fn noise(&self, point: Vec3, seed: u32) -> (f32, Vec3) {
        let (value, gradient) = match self.kind {
            LatticeKind::FlatPerlin => {
                let (value, [x, y]) = lattice::perlin_2d(point.xy().into(), seed);
                (value, [x, y, 0.0])
            }
            LatticeKind::Perlin => lattice::perlin_3d(point.into(), seed),
            LatticeKind::CubicValue => lattice::value_noise(point.into(), seed, true),
            LatticeKind::LinearValue => lattice::value_noise(point.into(), seed, false),
        };
        (self.gain * value, self.gain * Vec3::from(gradient))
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
    pub fn sample(&self, material: &Material, terms: &[Vec4], noise: &Noise, at: &Point) -> Sample {
        let (uniforms, shape) = (&noise.uniforms, material.noise.shape);
        let position = material.solid.quantised(at.position);
        let velocity = uniforms.scroll.extend(uniforms.evolve) * self.cycles_per_cell.recip();
        let (clock, wrap) = (uniforms.clock(material.is_looping_solid()), noise.wrap(at));
        let past = uniforms.distance_at_epoch(if clock.fades { Vec3::ZERO } else { velocity });
        let phase = (past.whole & (constants::LATTICE_PERIOD - 1)).as_vec3() + past.fraction;
        let reach =
            f32::from(material.solid.fade) * SQRT_2 * PI * noise.sigma() * self.cycles_per_cell;
        let mut sum = Sample::default();
        for (index, [x, y, z, offset_and_amplitude]) in (0..).zip(terms.as_chunks().0) {
            let to_cells = Mat3::from_cols(x.xyz(), y.xyz(), z.xyz());
            let form = maths::gram(at.pixel_to_position.map(|step| reach * (to_cells * step)));
            let blur = Ellipse::of(form.min(Vec3::splat(1e9)));
            let kept = cut_off((-blur.major()).exp());

            let mut term = Sample::default();
            if kept > 0.0 {
                let (mut value, mut gradient) = (0.0, Vec3::ZERO);
                visit_copies(clock, wrap, reseed(uniforms.seed, index), |generation, shift| {
                    let offset = offset_and_amplitude.xyz() - phase - generation.age * velocity;
                    let found = self.noise(to_cells * (position + shift) + offset, generation.seed);
                    value += generation.amplitude * found.0;
                    gradient += generation.amplitude * found.1;
                });
                term.value = kept * value;
                term.gradient = (kept * (to_cells.transpose() * gradient)).into();
            }
            let faded = 1.0 - kept * kept;
            term.variance = (faded - kept * kept * (blur.minor + blur.major())).max(0.0);
            term.slope_variance = faded * x.w;
            if shape != Shape::Fractal {
                term.variance += noise.pixel_variance(at, term.gradient.into());
                term = shape.apply(term);
                term.value -= self.shape_bias * kept.powi(4);
                term = term.scaled(self.shape_gain);
            }
            sum = sum.add(term, offset_and_amplitude.w);
        }
        if shape == Shape::Fractal {
            sum.variance += noise.pixel_variance(at, sum.gradient.into());
        }
        sum
    }
}
