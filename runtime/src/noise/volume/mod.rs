//! Noise from a volume: the twins of the shaders in `volume/`. This file is that of `noise.wgsl`.

mod lookup;
mod probes;

pub use lookup::Volume;

use crate::maths::{self, reseed};
use crate::{Noise, Point, Sample, Shape};
use glam::{Mat3, Vec3, Vec4, Vec4Swizzles};
use lookup::{short, start};
use probes::{Pixel, RADIANS_PER_WAVELENGTH};

/// The octaves of the noise itself, or of one axis of its warp.
struct Spectrum {
    seed: u32,
    octaves: i32,
    zoom: f32,
    persistence: f32,
    shape: Shape,
    has_gradient: bool,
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
        let place = self.position_to_place * at.position + uniforms.origin_remainder;
        #[expect(clippy::manual_clamp, reason = "`max` and `min` also get rid of NaN")]
        let limit = |x: f32| x.max(-1e6).min(1e6);
        let axes =
            at.pixel_to_position.map(|step| (noise.sigma() * (to_radians * step)).map(limit));

        let warp = if settings.warp > 0.0 {
            self.domain_warp(noise, place, &Pixel::new(axes, 0.0, settings.filter))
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
            &Pixel::new(warped_axes, warp.blur, settings.filter),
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

    fn sum_octaves(
        &self,
        noise: &Noise,
        spectrum: &Spectrum,
        place: Vec3,
        pixel: &Pixel,
    ) -> Sample {
        let uniforms = &noise.uniforms;
        let velocity = self.position_to_place * (uniforms.scroll / uniforms.frequency).extend(0.0);
        let shaped = spectrum.shape != Shape::Fractal;
        let (mut sum, mut sloping, mut power) = (Sample::default(), 0.0, 0.0);
        let mut amplitude = spectrum.persistence.max(1.0).powi(1 - spectrum.octaves);
        let mut zoom = short(spectrum.zoom);
        for octave in 0..spectrum.octaves {
            let probes = pixel.probes(zoom);
            let mut signal = Vec4::ZERO;
            if probes.gain > 0.0 {
                for generation in uniforms.live_generations(spectrum.seed) {
                    let start = start(uniforms, zoom, reseed(generation.seed, octave));
                    let here = start + zoom * (place - generation.age * velocity);
                    signal += probes.gain
                        * generation.amplitude
                        * self.probe_mean(&noise.texels, here, pixel, &probes);
                }
            }

            let mut term = Sample {
                value: signal.x,
                gradient: if spectrum.has_gradient {
                    (zoom * signal.yzw()).into()
                } else {
                    [0.0; 3]
                },
                variance: 1.0 - probes.kept,
                slope_variance: 2.0 * zoom * zoom * (1.0 - probes.kept_slope),
            };
            if shaped {
                if spectrum.has_gradient {
                    let here = pixel.variance_of(term.gradient);
                    term.variance = maths::follow_slope(
                        term.variance,
                        probes.kept * probes.sloping,
                        probes.kept * here,
                    );
                }
                term = shape_in_space(spectrum.shape, term);
            }
            sum = sum.add(term, amplitude);
            sloping += amplitude * amplitude * probes.sloping;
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

    fn domain_warp(&self, noise: &Noise, place: Vec3, pixel: &Pixel) -> DomainWarp {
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
            self.sum_octaves(noise, &spectrum, place, pixel)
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
