//! Noise from a volume: the twins of the shaders in `volume/`. This file is that of `noise.wgsl`.

mod lookup;
mod row;
mod seams;

pub use lookup::Volume;

use super::copies::{Wrap, visit_copies};
use crate::maths::{self, reseed};
use crate::{Noise, Point, Sample, Shape};
use glam::{Mat3, UVec3, Vec3, Vec4, Vec4Swizzles};
use lookup::{short, start};
use row::{Pixel, RADIANS_PER_WAVELENGTH, pixel_axes};

/// The octaves of the noise itself, or of one axis of its warp.
struct Spectrum {
    seed: u32,
    octaves: i32,
    zoom: f32,
    persistence: f32,
    shape: Shape,
    has_gradient: bool,
}

/// What moves an octave's copies, in periods.
struct Motion {
    origin_periods: UVec3,
    velocity: Vec3,
    wrap: Option<Wrap>,
}

struct DomainWarp {
    displacement: Vec3,
    gradients: Mat3,
    blur: f32,
    steepening: f32,
}

impl DomainWarp {
    const NONE: Self =
        Self { displacement: Vec3::ZERO, gradients: Mat3::IDENTITY, blur: 0.0, steepening: 1.0 };
}

impl Volume {
    pub fn sample(&self, noise: &Noise, at: &Point) -> Sample {
        let (settings, uniforms) = (&noise.settings, &noise.uniforms);
        let to_radians = self.position_to_place / self.radian();
        let (motion, origin_remainder) = self.motion(noise, at);
        let place = self.position_to_place * at.position + origin_remainder;
        let axes = pixel_axes(noise, at, to_radians);

        let warp = if settings.warp > 0.0 {
            self.domain_warp(noise, place, &motion, &Pixel::new(axes, 0.0, settings))
        } else {
            DomainWarp::NONE
        };
        let warped_axes = axes.map(|axis| warp.gradients.transpose() * axis);
        let spectrum = Spectrum {
            seed: uniforms.seed,
            octaves: uniforms.octaves,
            zoom: 1.0,
            persistence: uniforms.persistence,
            shape: settings.shape,
            has_gradient: settings.gradient,
        };
        let n = self.sum_octaves(
            noise,
            &spectrum,
            place + warp.displacement * self.radian(),
            &motion,
            &Pixel::new(warped_axes, warp.blur, settings),
        );

        let steered = (2.0 + uniforms.steering_strength.powi(-2)) / 3.0;
        let radians_per_unit = uniforms.frequency * RADIANS_PER_WAVELENGTH;
        Sample {
            gradient: (to_radians.transpose() * (warp.gradients * Vec3::from(n.gradient))).into(),
            slope_variance: (n.slope_variance * warp.steepening).min(1e16)
                * steered
                * radians_per_unit.powi(2),
            ..n
        }
    }

    /// With the part of the origin that is not in fixed point.
    fn motion(&self, noise: &Noise, at: &Point) -> (Motion, Vec3) {
        const STEPS: f32 = 65536.0;
        let (uniforms, to_place) = (&noise.uniforms, self.position_to_place);
        let velocity = (to_place * (uniforms.scroll / uniforms.frequency).extend(0.0)).map(short);
        let wrap = noise
            .wrap(at)
            .map(|wrap| Wrap { sides: wrap.sides.map(|side| to_place * side), ..wrap });
        let (mut origin_periods, mut remainder) =
            (uniforms.origin_periods, uniforms.origin_remainder);
        if uniforms.epoch != 0 && !uniforms.evolves() {
            let scrolled = uniforms.distance_at_epoch(velocity * STEPS);
            origin_periods = origin_periods.wrapping_sub(scrolled.whole.as_uvec3());
            remainder -= scrolled.fraction / STEPS;
        }
        (Motion { origin_periods, velocity, wrap }, remainder)
    }

    fn sum_octaves(
        &self,
        noise: &Noise,
        spectrum: &Spectrum,
        place: Vec3,
        motion: &Motion,
        pixel: &Pixel,
    ) -> Sample {
        let uniforms = &noise.uniforms;
        let shaped = spectrum.shape != Shape::Fractal;
        let (mut sum, mut sloping, mut power) = (Sample::default(), 0.0, 0.0);
        let mut amplitude = spectrum.persistence.max(1.0).powi(1 - spectrum.octaves);
        let mut zoom = short(spectrum.zoom);
        for octave in 0..spectrum.octaves {
            let row = pixel.row(zoom);
            let mut signal = Vec4::ZERO;
            if row.gain > 0.0 {
                visit_copies(noise.clock, motion.wrap, spectrum.seed, |generation, shift| {
                    let start = start(motion.origin_periods, zoom, reseed(generation.seed, octave));
                    let here = start + zoom * (place + shift - generation.age * motion.velocity);
                    signal += row.gain
                        * generation.amplitude
                        * self.row_mean(&noise.texels, here, pixel, &row);
                });
            }

            let mut term = Sample {
                value: signal.x,
                gradient: if spectrum.has_gradient {
                    (zoom * signal.yzw()).into()
                } else {
                    [0.0; 3]
                },
                variance: 1.0 - row.kept,
                slope_variance: 2.0 * zoom * zoom * (1.0 - row.kept_slope),
            };
            if shaped {
                if spectrum.has_gradient {
                    let here = pixel.variance_of(term.gradient);
                    term.variance =
                        maths::follow_slope(term.variance, row.kept * row.sloping, row.kept * here);
                }
                term = shape_in_space(spectrum.shape, term);
            }
            sum = sum.add(term, amplitude);
            sloping += amplitude * amplitude * row.sloping;
            power += amplitude * amplitude;
            amplitude *= spectrum.persistence;
            zoom = short(zoom * short(uniforms.lacunarity));
        }
        if spectrum.has_gradient && !shaped {
            sum.variance =
                maths::follow_slope(sum.variance, sloping, pixel.variance_of(sum.gradient));
        }
        sum.scaled(f32::sqrt(power).recip())
    }

    fn domain_warp(
        &self,
        noise: &Noise,
        place: Vec3,
        motion: &Motion,
        pixel: &Pixel,
    ) -> DomainWarp {
        let uniforms = &noise.uniforms;
        let axes = [0, 1, 2].map(|axis| {
            let spectrum = Spectrum {
                seed: reseed(uniforms.seed, -1 - axis),
                octaves: uniforms.warp_octaves,
                zoom: uniforms.warp_frequency,
                persistence: uniforms.lacunarity.recip(),
                shape: Shape::Fractal,
                has_gradient: true,
            };
            self.sum_octaves(noise, &spectrum, place, motion, pixel)
                .scaled(uniforms.warp * RADIANS_PER_WAVELENGTH)
        });
        let gradients = Mat3::IDENTITY + Mat3::from_cols_array_2d(&axes.map(|n| n.gradient));
        let total = |of: &dyn Fn(&Sample) -> f32| axes.iter().map(of).sum::<f32>();
        DomainWarp {
            displacement: axes.map(|n| n.value).into(),
            gradients,
            blur: total(&|n| (n.variance - pixel.variance_of(n.gradient)).max(0.0)) / 3.0,
            steepening: 0.5 * total(&|n| n.slope_variance)
                + gradients.to_cols_array().iter().map(|x| x * x).sum::<f32>() / 3.0,
        }
    }
}

fn shape_in_space(shape: Shape, n: Sample) -> Sample {
    let shaped = shape.apply(Sample { slope_variance: 1.5 * n.slope_variance, ..n });
    Sample { slope_variance: shaped.slope_variance / 1.5, ..shaped }
}
