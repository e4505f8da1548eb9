//! WGSL's built-in functions. The transcendental ones are series, good to a few parts in 10⁷.

use super::vector::{Operand, Real, Real2, Real3};
use fearless_simd::Simd;
use std::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E, TAU};

impl<S: Simd, const N: usize> Real<S, N> {
    /// NaN gives `low`.
    #[cfg_attr(optimised, inline(always))]
    pub fn clamp(self, low: impl Operand<S, Self>, high: impl Operand<S, Self>) -> Self {
        self.max(low).min(high)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn saturate(self) -> Self {
        self.clamp(0.0, 1.0)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn fract(self) -> Self {
        self - self.floor()
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn squared(self) -> Self {
        self * self
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn lerp(self, to: Self, t: impl Operand<S, Self>) -> Self {
        (to - self).mul_add(t, self)
    }

    /// Of the components.
    #[cfg_attr(optimised, inline(always))]
    pub fn sum(self) -> Real<S> {
        let mut sum = self.at(0);
        for component in 1..N {
            sum += self.at(component);
        }
        sum
    }

    /// Of the components.
    #[cfg_attr(optimised, inline(always))]
    pub fn largest(self) -> Real<S> {
        let mut largest = self.at(0);
        for component in 1..N {
            largest = largest.max(self.at(component));
        }
        largest
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn dot(self, other: impl Operand<S, Self>) -> Real<S> {
        (self * other).sum()
    }

    /// `term` and the dot product, by [`Self::mul_add`].
    #[cfg_attr(optimised, inline(always))]
    pub fn dot_add(self, other: impl Operand<S, Self>, mut term: Real<S>) -> Real<S> {
        let other = self.like(other);
        for component in 0..N {
            term = self.at(component).mul_add(other.at(component), term);
        }
        term
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn length_squared(self) -> Real<S> {
        self.dot(self)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn normalize(self) -> Self {
        self * (1.0 / self.length_squared().sqrt()).repeat()
    }

    /// With the coefficients from the highest power down.
    #[cfg_attr(optimised, inline(always))]
    pub fn polynomial<const M: usize>(self, coefficients: [f32; M]) -> Self {
        let mut sum = self.like(coefficients[0]);
        for &coefficient in &coefficients[1..] {
            sum = sum.mul_add(self, coefficient);
        }
        sum
    }
}

#[cfg_attr(optimised, inline(always))]
pub fn cross<S: Simd>(a: Real3<S>, b: Real3<S>) -> Real3<S> {
    (a * b.pick([1, 2, 0]) - a.pick([1, 2, 0]) * b).pick([1, 2, 0])
}

#[cfg_attr(optimised, inline(always))]
pub fn smoothstep<S: Simd, const N: usize>(x: Real<S, N>, low: f32, high: f32) -> Real<S, N> {
    let t = ((x - low) * (high - low).recip()).saturate();
    t * t * (3.0 - 2.0 * t)
}

/// For a whole number. It is zero from −127 down.
#[cfg_attr(optimised, inline(always))]
pub fn power_of_two<S: Simd, const N: usize>(exponent: Real<S, N>) -> Real<S, N> {
    ((exponent.clamp(-127.0, 127.0) + 127.0).to_int() << 23).as_bits()
}

/// Exact for whole numbers.
#[cfg_attr(optimised, inline(always))]
pub fn exp2<S: Simd, const N: usize>(x: Real<S, N>) -> Real<S, N> {
    let x = x.max(-127.0);
    let whole = x.round();
    let series = [1.327_647e-3, 9.675_541e-3, 5.550_713e-2, 0.240_221_2, LN_2 - 2e-7, 1.0];
    (x - whole).polynomial(series) * power_of_two(whole)
}

/// e⁻ˣ.
#[cfg_attr(optimised, inline(always))]
pub fn decay<S: Simd, const N: usize>(x: Real<S, N>) -> Real<S, N> {
    // Any smaller, and its fourth power would be subnormal, which is slow.
    exp2((x * -LOG2_E).max(-30.0))
}

#[cfg_attr(optimised, inline(always))]
pub fn log2<S: Simd, const N: usize>(x: Real<S, N>) -> Real<S, N> {
    // x is 2^whole times a number from √½ to √2.
    let whole = (x.bits() - FRAC_1_SQRT_2.to_bits()).shr_signed(23);
    let rest = (x.bits() - (whole << 23)).as_bits();
    let t = (rest - 1.0) / (rest + 1.0);
    let series = t.squared().polynomial([2.0 / 7.0, 2.0 / 5.0, 2.0 / 3.0, 2.0]);
    (t * series).mul_add(LOG2_E, whole.to_real())
}

/// The sine of an angle that is given in turns.
#[cfg_attr(optimised, inline(always))]
pub fn sine<S: Simd, const N: usize>(turns: Real<S, N>) -> Real<S, N> {
    let near = turns - turns.round();
    let x = TAU * near.abs().min(0.5 - near.abs()).copysign(near);
    let series =
        [-1.0 / 39_916_800.0, 1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0, 1.0];
    x * x.squared().polynomial(series)
}

/// The angle of a direction, in turns from 0 to 1.
#[cfg_attr(optimised, inline(always))]
pub fn turns_of<S: Simd>(direction: Real2<S>) -> Real<S> {
    let ([x, y], [across, up]) = (direction.parts(), direction.abs().parts());
    // The tangent of the angle from the diagonal, and then of half that angle.
    let t = (up - across) / (up + across);
    let t = t / (1.0 + (1.0 + t * t).sqrt());
    let series = [1.0 / 13.0, -1.0 / 11.0, 1.0 / 9.0, -1.0 / 7.0, 1.0 / 5.0, -1.0 / 3.0, 1.0];
    let turns = (t * t.squared().polynomial(series)).mul_add(2.0 / TAU, 0.125).max(0.0);
    let turns = x.lt(0.0).select(0.5 - turns, turns);
    y.lt(0.0).select(1.0 - turns, turns).min(1.0 - f32::EPSILON)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{dispatch, widest};

    #[test]
    fn the_series_match_the_standard_functions() {
        dispatch!(widest(), simd => for step in -3000..3000 {
            let x = step as f32 / 200.0;
            let (lanes, exact) = (Real::constant(simd, [x]), f64::from(x));
            let (sin, cos) = exact.sin_cos();
            let turns = turns_of(Real::constant(simd, [cos as f32, sin as f32]));
            for (found, wanted) in [
                (exp2(lanes) / x.exp2(), 1.0),
                (log2(lanes.like(x.exp2())), exact),
                (sine(lanes), (exact * std::f64::consts::TAU).sin()),
                (turns, (exact / std::f64::consts::TAU).rem_euclid(1.0)),
            ] {
                assert!((f64::from(found.lanes()[0]) - wanted).abs() < 1e-6, "{x}: {wanted}");
            }
            assert_eq!(exp2(lanes.floor()).lanes()[0], x.floor().exp2());
        });
    }
}
