//! Non-linear functions of filtered noise.

use crate::Shape;
use crate::lanes::{LaneSample, Real, Simd, decay};
use anisonoise_shaders::constants::{HUGE, PEAK_DENSITY, TAIL_FIRST, TAIL_RATE, TAIL_SERIES};
use glam::{Vec3, vec3};
use std::f32::consts::FRAC_2_PI;

/// Puts the bottom of a ridge's valley three deviations out.
const RIDGE_BEND: f32 = 1.0 / 6.0;

/// Beyond this many deviations, a normal distribution has less than 10⁻⁹ left.
pub const TAIL_END: f32 = 6.0;

/// For a standard normal x and z ≥ 0: P(x > z) and E[max(x − z, 0)].
#[inline(always)]
pub fn normal_tail<S: Simd>(z: Real<S>) -> (Real<S>, Real<S>) {
    let z = z.min(TAIL_END);
    let (is_near, [a, b, c, d]) = (z.lt(TAIL_END), TAIL_SERIES);
    if !is_near.any() {
        return (z.like(0.0), z.like(0.0));
    }
    let t = 1.0 / z.mul_add(TAIL_RATE, 1.0);
    let density = is_near.select(PEAK_DENSITY * decay(0.5 * z * z), 0.0);
    let tail = density * t * t.polynomial([d, c, b, a, TAIL_FIRST]);
    (tail, density - z * tail)
}

impl Shape {
    /// The bend; then the mean, and the gain that gives variance 1, for a standard normal input.
    #[inline(always)]
    pub(crate) fn constants(self) -> Vec3 {
        let with_bend = |bend: f32, sign: f32| {
            let mean_abs = FRAC_2_PI.sqrt();
            let variance = 1.0 - FRAC_2_PI + 2.0 * bend * (bend - mean_abs);
            vec3(bend, mean_abs - bend, sign / variance.sqrt())
        };
        match self {
            // It is never applied.
            Self::Fractal => Vec3::Z,
            Self::Turbulence => with_bend(0.0, 1.0),
            Self::Ridges => with_bend(RIDGE_BEND, -1.0),
        }
    }

    /// It is always inlined, so that a caller who wants only the value pays only for that.
    #[inline(always)]
    pub(crate) fn apply<S: Simd>(self, n: &LaneSample<S>) -> LaneSample<S> {
        let [bend, centre, gain] = self.constants().to_array();
        let deviation = n.variance.sqrt().max(1e-9);
        let size = n.value.abs();
        let (tail, excess) = normal_tail(size / deviation);
        let lift = 2.0 * deviation * excess;
        let (mean_abs, mean_sign) = (size + lift, 1.0 - 2.0 * tail);

        let mean = mean_abs - bend * (size * size + n.variance);
        let bent =
            bend * (4.0 * size * size + 2.0 * n.variance) - 2.0 * (mean_abs + size * mean_sign);
        let variance = n.variance - lift * (size + mean_abs) + bend * n.variance * bent;
        let slope = size.like(1.0).copysign(n.value) * (mean_sign - 2.0 * bend * size);
        let slope_squared = 1.0 - 4.0 * bend * mean;
        let slope_variance = slope_squared * n.slope_variance
            + (slope_squared - slope * slope) * n.gradient.length_squared().min(HUGE);
        LaneSample {
            value: mean - centre,
            gradient: n.gradient * slope,
            variance: variance.max(0.0),
            slope_variance: slope_variance.max(0.0),
        }
        .scaled(gain)
    }

    /// The value that [`Self::apply`] gives if nothing has been filtered out.
    #[inline(always)]
    pub(crate) fn unfiltered<S: Simd>(self, value: Real<S>) -> Real<S> {
        if self == Self::Fractal {
            return value;
        }
        let [bend, centre, gain] = self.constants().to_array();
        gain * (value.abs() - bend * value * value - centre)
    }
}

#[test]
fn shapes_match_numerical_integration() {
    use crate::Sample;
    use crate::lanes::{dispatch, widest};
    for shape in [Shape::Turbulence, Shape::Ridges] {
        let apply = |n: Sample| dispatch!(widest(), simd => shape.apply(&LaneSample::load(simd, &[n])).lane(0));
        for (value, variance) in [(0.0, 1.0), (0.3, 0.04), (-1.2, 0.5), (2.0, 1e-4)] {
            let [mut mass, mut first, mut second] = [0.0; 3];
            for z in (-6000..=6000).map(|step| f64::from(step) / 1000.0) {
                let point =
                    Sample { value: value + z as f32 * f32::sqrt(variance), ..Sample::default() };
                let (weight, f) = ((-0.5 * z * z).exp(), f64::from(apply(point).value));
                [mass, first, second] =
                    [mass + weight, first + weight * f, second + weight * f * f];
            }
            let (mean, found) =
                (first / mass, apply(Sample { value, variance, ..Sample::default() }));
            assert!((f64::from(found.value) - mean).abs() < 1e-4);
            assert!((f64::from(found.variance) - (second / mass - mean * mean)).abs() < 1e-4);
            if variance == 1.0 {
                assert!(found.value.abs() < 1e-5 && (found.variance - 1.0).abs() < 1e-4);
            }
        }
    }
}
