//! Noise from a volume: the twins of the shaders in `volume/`. This file is that of `noise.wgsl`.

mod cells;
mod lookup;
mod row;
mod seams;
mod unfiltered;

pub use lookup::Volume;
pub use unfiltered::VolumeOctaves;

use super::Needs;
use super::copies::{Copies, Wrap, list_copies};
use crate::lanes::{
    self, ExtractToken, LanePoint, LaneSample, Real, Real3, Real4, Simd, simd, transform,
};
use crate::maths::reseed;
use crate::{Noise, Shape};
use glam::{UVec3, Vec3};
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
    /// The part of the origin that is not in fixed point.
    remainder: Vec3,
    velocity: Vec3,
}

struct DomainWarp<S: Simd> {
    displacement: Real3<S>,
    /// Of each axis of the displaced place.
    gradients: [Real3<S>; 3],
    blur: Real<S>,
    steepening: Real<S>,
}

impl Volume {
    #[simd]
    pub fn sample<S: Simd>(&self, at: &LanePoint<S>, noise: &Noise, needs: Needs) -> LaneSample<S> {
        let (settings, uniforms, zero) = (&noise.settings, &noise.uniforms, Real::zero(at.token()));
        let (to_place, motion) = (&self.position_to_place, self.motion(noise));
        let to_radians = *to_place / self.radian();
        let mut place = transform(at.position, to_place) + motion.remainder;
        let (mut wrap, mut copies) = (noise.wrap(at), Copies::new());
        if let Some(Wrap { sides: [u, v], .. }) = &mut wrap {
            (*u, *v) = (transform(*u, to_place), transform(*v, to_place));
        }
        list_copies(at.token(), wrap, &mut copies);
        let mut axes = pixel_axes(at, noise, &to_radians);
        let mut pixel = Pixel::new(zero, axes, settings);

        let mut warp = None;
        if settings.warp > 0.0 {
            let has_gradient = needs.gradient || needs.variance || !pixel.is_point;
            let found = self.domain_warp(place, noise, (&motion, &copies), &pixel, has_gradient);
            let [x, y, z] = found.gradients;
            for axis in &mut axes {
                *axis = Real::join([x.dot(*axis), y.dot(*axis), z.dot(*axis)]);
            }
            place += found.displacement * self.radian();
            pixel = Pixel::new(found.blur, axes, settings);
            warp = Some(found);
        }
        let spectrum = Spectrum {
            seed: uniforms.seed,
            octaves: uniforms.octaves,
            zoom: 1.0,
            persistence: uniforms.persistence,
            shape: settings.shape,
            has_gradient: needs.gradient,
        };
        let mut n = self.sum_octaves(place, noise, &spectrum, (&motion, &copies), &pixel);

        if let Some(DomainWarp { gradients: [x, y, z], steepening, .. }) = warp {
            n.gradient = x * n.gradient.at(0) + y * n.gradient.at(1) + z * n.gradient.at(2);
            n.slope_variance = n.slope_variance * steepening;
        }
        let steered = (2.0 + uniforms.steering_strength.powi(-2)) / 3.0;
        let radians_per_unit = uniforms.frequency * RADIANS_PER_WAVELENGTH;
        LaneSample {
            gradient: transform(n.gradient, &to_radians.transpose()),
            slope_variance: n.slope_variance.min(1e16) * steered * radians_per_unit.powi(2),
            ..n
        }
    }

    fn motion(&self, noise: &Noise) -> Motion {
        const STEPS: f32 = 65536.0;
        let (uniforms, to_place) = (&noise.uniforms, self.position_to_place);
        let velocity = (to_place * (uniforms.scroll / uniforms.frequency).extend(0.0)).map(short);
        let (mut origin_periods, mut remainder) =
            (uniforms.origin_periods, uniforms.origin_remainder);
        if uniforms.epoch != 0 && !uniforms.evolves() {
            let scrolled = uniforms.distance_at_epoch(velocity * STEPS);
            origin_periods = origin_periods.wrapping_sub(scrolled.whole.as_uvec3());
            remainder -= scrolled.fraction / STEPS;
        }
        Motion { origin_periods, remainder, velocity }
    }

    #[simd]
    fn sum_octaves<S: Simd>(
        &self,
        place: Real3<S>,
        noise: &Noise,
        spectrum: &Spectrum,
        (motion, copies): (&Motion, &Copies<S>),
        pixel: &Pixel<S>,
    ) -> LaneSample<S> {
        let (simd, shaped) = (place.token(), spectrum.shape != Shape::Fractal);
        let (mut sum, mut sloping, mut power) =
            (LaneSample::plain(Real::zero(simd)), Real::zero(simd), 0.0);
        let mut amplitude = spectrum.persistence.max(1.0).powi(1 - spectrum.octaves);
        let mut zoom = short(spectrum.zoom);
        for octave in 0..spectrum.octaves {
            let (row, mut signal) = (pixel.row(simd, zoom), Real4::zero(simd));
            for copy in if row.gain.gt(0.0).any() { &copies[..] } else { &[] } {
                for generation in copy.generations(&noise.clock, spectrum.seed) {
                    let start = start(motion.origin_periods, zoom, reseed(generation.seed, octave));
                    let here =
                        zoom * (place + copy.shift - generation.age * motion.velocity) + start;
                    let mean =
                        self.row_mean(here, &noise.texels, (pixel, &row), spectrum.has_gradient);
                    signal = mean.mul_add(row.gain * copy.weight * generation.amplitude, signal);
                }
            }

            let mut term = LaneSample {
                value: signal.at(0),
                gradient: zoom * signal.pick([1, 2, 3]),
                variance: 1.0 - row.kept,
                slope_variance: 2.0 * zoom * zoom * (1.0 - row.kept_slope),
            };
            if shaped {
                if spectrum.has_gradient {
                    let here = row.kept * pixel.variance_of(term.gradient);
                    term.variance =
                        lanes::follow_slope(term.variance, row.kept * row.sloping, here);
                }
                // A shape is given the variance of the slope along all three axes.
                term = spectrum
                    .shape
                    .apply(&LaneSample { slope_variance: 1.5 * term.slope_variance, ..term });
                term.slope_variance = term.slope_variance * (1.0 / 1.5);
            }
            sum.add(&term, sloping.like(amplitude));
            sloping += amplitude * amplitude * row.sloping;
            power += amplitude * amplitude;
            amplitude *= spectrum.persistence;
            zoom = short(zoom * short(noise.uniforms.lacunarity));
        }
        if spectrum.has_gradient && !shaped {
            sum.variance =
                lanes::follow_slope(sum.variance, sloping, pixel.variance_of(sum.gradient));
        }
        sum.scaled(f32::sqrt(power).recip())
    }

    #[simd]
    fn domain_warp<S: Simd>(
        &self,
        place: Real3<S>,
        noise: &Noise,
        movement: (&Motion, &Copies<S>),
        pixel: &Pixel<S>,
        has_gradient: bool,
    ) -> DomainWarp<S> {
        let (uniforms, zero) = (&noise.uniforms, Real::zero(place.token()));
        let (mut displacement, mut gradients) = ([zero; 3], [place; 3]);
        let (mut blur, mut steepening) = (zero, zero);
        for axis in 0..3 {
            let spectrum = Spectrum {
                seed: reseed(uniforms.seed, -1 - axis as i32),
                octaves: uniforms.warp_octaves,
                zoom: uniforms.warp_frequency,
                persistence: uniforms.lacunarity.recip(),
                shape: Shape::Fractal,
                has_gradient,
            };
            let n = self.sum_octaves(place, noise, &spectrum, movement, pixel);
            let n = n.scaled(uniforms.warp * RADIANS_PER_WAVELENGTH);
            (displacement[axis], gradients[axis]) = (n.value, n.gradient + Vec3::AXES[axis]);
            blur += (n.variance - pixel.variance_of(n.gradient)).max(0.0) * (1.0 / 3.0);
            steepening += 0.5 * n.slope_variance + gradients[axis].length_squared() * (1.0 / 3.0);
        }
        DomainWarp { displacement: Real::join(displacement), gradients, blur, steepening }
    }
}
