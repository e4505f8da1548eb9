//! Non-linear functions of filtered noise.

use crate::{Sample, Shape};
use anisonoise_shaders::constants::{HUGE, PEAK_DENSITY, TAIL_FIRST, TAIL_RATE, TAIL_SERIES};
use glam::{Vec3, vec3};
use std::f32::consts::FRAC_2_PI;

/// Puts the bottom of a ridge's valley three deviations out.
const RIDGE_BEND: f32 = 1.0 / 6.0;

/// For a standard normal x and z ≥ 0: P(x > z) and E[max(x − z, 0)].
pub fn normal_tail(z: f32) -> (f32, f32) {
    let z = z.min(12.0);
    let t = 1.0 / (1.0 + TAIL_RATE * z);
    let density = PEAK_DENSITY * (-0.5 * z * z).exp();
    let series = TAIL_FIRST + TAIL_SERIES.iter().rev().fold(0.0, |sum, term| t * (term + sum));
    let tail = density * t * series;
    (tail, density - z * tail)
}

impl Shape {
    /// The bend; then the mean, and the gain that gives variance 1, for a standard normal input.
    pub(crate) fn constants(self) -> Vec3 {
        let (bend, sign) = match self {
            // It is never applied.
            Self::Fractal => return Vec3::Z,
            Self::Turbulence => (0.0, 1.0),
            Self::Ridges => (RIDGE_BEND, -1.0),
        };
        let mean_abs = FRAC_2_PI.sqrt();
        let variance = 1.0 - FRAC_2_PI + 2.0 * bend * (bend - mean_abs);
        vec3(bend, mean_abs - bend, sign / variance.sqrt())
    }

    pub(crate) fn apply(self, n: Sample) -> Sample {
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
        let slope = n.value.signum() * (mean_sign - 2.0 * bend * size);
        let slope_squared = 1.0 - 4.0 * bend * mean;
        let gradient = Vec3::from(n.gradient);
        let slope_variance = slope_squared * n.slope_variance
            + (slope_squared - slope * slope) * gradient.length_squared().min(HUGE);
        Sample {
            value: mean - centre,
            gradient: (slope * gradient).into(),
            variance: variance.max(0.0),
            slope_variance: slope_variance.max(0.0),
        }
        .scaled(gain)
    }
}

#[test]
fn shapes_match_numerical_integration() {
    for shape in [Shape::Turbulence, Shape::Ridges] {
        for (value, variance) in [(0.0, 1.0), (0.3, 0.04), (-1.2, 0.5), (2.0, 1e-4)] {
            let [mut mass, mut first, mut second] = [0.0; 3];
            for z in (-6000..=6000).map(|step| f64::from(step) / 1000.0) {
                let point =
                    Sample { value: value + z as f32 * f32::sqrt(variance), ..Sample::default() };
                let (weight, f) = ((-0.5 * z * z).exp(), f64::from(shape.apply(point).value));
                [mass, first, second] =
                    [mass + weight, first + weight * f, second + weight * f * f];
            }
            let (mean, found) =
                (first / mass, shape.apply(Sample { value, variance, ..Sample::default() }));
            assert!((f64::from(found.value) - mean).abs() < 1e-4);
            assert!((f64::from(found.variance) - (second / mass - mean * mean)).abs() < 1e-4);
            if variance == 1.0 {
                assert!(found.value.abs() < 1e-5 && (found.variance - 1.0).abs() < 1e-4);
            }
        }
    }
}
