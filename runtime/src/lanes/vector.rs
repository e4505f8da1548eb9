//! Floats, integers and masks of 1 to 4 components, with operators that work on each in turn.

use fearless_simd::prelude::*;
use fearless_simd::{ExtractToken, Simd};
use glam::{IVec2, Vec2, Vec3, Vec4};
use std::hint::black_box;
use std::ops::{Add, AddAssign, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Shr, Sub};

/// WGSL's `f32`, or its `vecN<f32>`.
#[derive(Clone, Copy)]
pub struct Real<S: Simd, const N: usize = 1>([S::f32s; N]);
pub type Real2<S> = Real<S, 2>;
pub type Real3<S> = Real<S, 3>;
pub type Real4<S> = Real<S, 4>;

/// 32 bits, whose arithmetic wraps. They count as unsigned unless a method says otherwise.
#[derive(Clone, Copy)]
pub struct Int<S: Simd, const N: usize = 1>(pub(super) [S::u32s; N]);
pub type Int2<S> = Int<S, 2>;

#[derive(Clone, Copy)]
pub struct Mask<S: Simd, const N: usize = 1>([S::mask32s; N]);

pub const fn lane_count<S: Simd>() -> usize {
    S::f32s::LEN
}

/// An array with `value` for each component `i`.
macro_rules! each {
    ($simd:expr, |$i:ident| $value:expr) => {
        $simd.vectorize(
            #[inline(always)]
            move || {
                let mut $i = 0;
                let mut all = [$value; N];
                while $i + 1 < N {
                    $i += 1;
                    all[$i] = $value;
                }
                all
            },
        )
    };
}

/// What can be the second operand of a `T`: its like, one of its components, or a constant.
pub trait Operand<S: Simd, T>: Copy {
    fn spread(self, simd: S) -> T;
}

macro_rules! operands {
    ($([$($generics:tt)*] $from:ty => $to:ident<$n:tt>, |$it:ident, $simd:ident| $value:expr;)+) => {$(
        impl<S: Simd, $($generics)*> Operand<S, $to<S, $n>> for $from {
            #[cfg_attr(optimised, inline(always))]
            fn spread(self, $simd: S) -> $to<S, $n> {
                let $it = self;
                $value
            }
        }
    )+};
}

operands! {
    [const N: usize] Real<S, N> => Real<N>, |it, _simd| it;
    [const N: usize] f32 => Real<N>, |it, simd| Real::constant(simd, [it; N]);
    [] Real<S> => Real<2>, |it, _simd| it.repeat();
    [] Real<S> => Real<3>, |it, _simd| it.repeat();
    [] Real<S> => Real<4>, |it, _simd| it.repeat();
    [] Vec2 => Real<2>, |it, simd| Real::constant(simd, it.into());
    [] Vec3 => Real<3>, |it, simd| Real::constant(simd, it.into());
    [] Vec4 => Real<4>, |it, simd| Real::constant(simd, it.into());
    [const N: usize] Int<S, N> => Int<N>, |it, _simd| it;
    [const N: usize] u32 => Int<N>, |it, simd| Int::constant(simd, [it; N]);
    [] Int<S> => Int<2>, |it, _simd| it.repeat();
    [] IVec2 => Int<2>, |it, simd| Int::constant(simd, it.as_uvec2().into());
    [const N: usize] Mask<S, N> => Mask<N>, |it, _simd| it;
}

/// What all three types have.
macro_rules! components {
    ($($type:ident),+) => {$(
        impl<S: Simd, const N: usize> ExtractToken for $type<S, N> {
            type S = S;

            #[cfg_attr(optimised, inline(always))]
            fn token(&self) -> S {
                self.0[0].token()
            }
        }

        #[allow(dead_code, reason = "not every type needs every one")]
        impl<S: Simd, const N: usize> $type<S, N> {
            #[cfg_attr(optimised, inline(always))]
            pub fn join(parts: [$type<S>; N]) -> Self {
                Self(each!(parts[0].token(), |i| parts[i].0[0]))
            }

            #[cfg_attr(optimised, inline(always))]
            pub fn parts(self) -> [$type<S>; N] {
                each!(self.token(), |i| $type([self.0[i]]))
            }

            #[cfg_attr(optimised, inline(always))]
            pub fn at(self, component: usize) -> $type<S> {
                $type([self.0[component]])
            }
        }

        impl<S: Simd> $type<S> {
            #[cfg_attr(optimised, inline(always))]
            pub fn repeat<const N: usize>(self) -> $type<S, N> {
                $type([self.0[0]; N])
            }
        }
    )+};
}

components!(Real, Int, Mask);

/// Methods and operators with a second operand.
macro_rules! binary {
    ($type:ident: $($trait:ident $method:ident),+) => {$(
        impl<S: Simd, const N: usize, T: Operand<S, Self>> $trait<T> for $type<S, N> {
            type Output = Self;

            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: T) -> Self {
                let (a, b) = (self.0, other.spread(self.token()).0);
                Self(each!(self.token(), |i| $trait::$method(a[i], b[i])))
            }
        }
    )+};
    ($type:ident => $result:ident: $($method:ident = $native:ident),+) => {
        impl<S: Simd, const N: usize> $type<S, N> {$(
            #[cfg_attr(optimised, inline(always))]
            pub fn $method(self, other: impl Operand<S, Self>) -> $result<S, N> {
                let (a, b) = (self.0, other.spread(self.token()).0);
                $result(each!(self.token(), |i| a[i].$native(b[i])))
            }
        )+}
    };
}

binary!(Real: Add add, Sub sub, Mul mul, Div div);
binary!(Int: Add add, Sub sub, Mul mul, BitAnd bitand, BitOr bitor, BitXor bitxor, Shl shl, Shr shr);
binary!(Mask: BitAnd bitand);
binary!(Real => Mask: lt = simd_lt, le = simd_le, gt = simd_gt, ge = simd_ge, eq = simd_eq);
binary!(Real => Real: copysign = copysign);
binary!(Int => Mask: eq = simd_eq);
binary!(Int => Int: min = min);
// Both give the second operand if the first is NaN.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
binary!(Real => Real: min = min, max = max);
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
binary!(Real => Real: min = min_precise, max = max_precise);

macro_rules! constant_first {
    ($($trait:ident $method:ident),+) => {$(
        impl<S: Simd, const N: usize> $trait<Real<S, N>> for f32 {
            type Output = Real<S, N>;

            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: Real<S, N>) -> Real<S, N> {
                other.like(self).$method(other)
            }
        }
    )+};
}

constant_first!(Add add, Sub sub, Mul mul, Div div);

macro_rules! unary {
    ($($type:ident => $result:ident: $(#[$note:meta])* $method:ident |$it:ident| $value:expr;)+) => {$(
        impl<S: Simd, const N: usize> $type<S, N> {
            $(#[$note])*
            #[cfg_attr(optimised, inline(always))]
            pub fn $method(self) -> $result<S, N> {
                $result(each!(self.token(), |i| { let $it = self.0[i]; $value }))
            }
        }
    )+};
}

unary! {
    Real => Real: abs |x| x.abs();
    Real => Real: sqrt |x| x.sqrt();
    Real => Real: floor |x| x.floor();
    Real => Real: ceil |x| x.ceil();
    Real => Real: round |x| x.round_ties_even();
    Real => Int: bits |x| x.to_bits();
    Real => Int: #[doc = "Signed, and towards zero."] to_int |x| x.to_int::<S::i32s>().cast_unsigned();
    Int => Real: #[doc = "As signed."] to_real |x| x.cast_signed().to_float();
    Int => Real: as_bits |x| S::f32s::from_bits(x);
}

impl<S: Simd, const N: usize> Neg for Real<S, N> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn neg(self) -> Self {
        Self(each!(self.token(), |i| -self.0[i]))
    }
}

impl<S: Simd, const N: usize> Not for Mask<S, N> {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn not(self) -> Self {
        Self(each!(self.token(), |i| !self.0[i]))
    }
}

impl<S: Simd, const N: usize, T: Operand<S, Self>> AddAssign<T> for Real<S, N> {
    #[cfg_attr(optimised, inline(always))]
    fn add_assign(&mut self, other: T) {
        *self = *self + other;
    }
}

impl<S: Simd, const N: usize> Real<S, N> {
    #[cfg_attr(optimised, inline(always))]
    pub fn constant(simd: S, values: [f32; N]) -> Self {
        Self(each!(simd, |i| S::f32s::splat(simd, values[i])))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn zero(simd: S) -> Self {
        Self::constant(simd, [0.0; N])
    }

    /// `value`, as this type.
    #[cfg_attr(optimised, inline(always))]
    pub fn like(self, value: impl Operand<S, Self>) -> Self {
        value.spread(self.token())
    }

    /// One item in each lane. The last fills the lanes that are left.
    #[cfg_attr(optimised, inline(always))]
    pub fn load<T>(simd: S, items: &[T], get: impl Fn(&T) -> [f32; N]) -> Self {
        let (last, others) = items.split_last().expect("there is an item");
        let mut all = Self::constant(simd, get(last));
        // `black_box` keeps this loop to plain moves, which are quicker than gathers and inserts.
        let components = &mut black_box(&mut all).0;
        for (lane, item) in others.iter().enumerate().take(S::f32s::LEN) {
            for (component, x) in components.iter_mut().zip(get(black_box(item))) {
                component.as_mut_slice()[lane] = x;
            }
        }
        all
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn lane(&self, lane: usize) -> [f32; N] {
        std::array::from_fn(|i| self.0[i][lane])
    }

    /// `self * factor + term`. Instruction sets round it differently, so it is not for coordinates.
    #[cfg_attr(optimised, inline(always))]
    pub fn mul_add(self, factor: impl Operand<S, Self>, term: impl Operand<S, Self>) -> Self {
        let (a, b, c) = (self.0, self.like(factor).0, self.like(term).0);
        Self(each!(self.token(), |i| a[i].mul_add(b[i], c[i])))
    }

    /// Adds to one component, and leaves the others alone.
    #[cfg_attr(optimised, inline(always))]
    pub fn add_at(&mut self, component: usize, term: Real<S>) {
        self.0[component] = (self.at(component) + term).0[0];
    }

    /// These components, in this order.
    #[cfg_attr(optimised, inline(always))]
    pub fn pick<const M: usize>(self, components: [usize; M]) -> Real<S, M> {
        let mut picked = [self.0[0]; M];
        (0..M).for_each(|i| picked[i] = self.0[components[i]]);
        Real(picked)
    }
}

impl<S: Simd> Real<S> {
    /// 0, 1, 2 and so on.
    #[cfg_attr(optimised, inline(always))]
    pub fn lane_numbers(simd: S) -> Self {
        Self([S::f32s::from_fn(simd, |lane| lane as f32)])
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn lanes(&self) -> &[f32] {
        self.0[0].as_slice()
    }

    /// The first lanes, as many as there are `values`.
    #[cfg_attr(optimised, inline(always))]
    pub fn store(&self, values: &mut [f32]) {
        #[cold]
        #[inline(never)]
        fn store_some(lanes: &[f32], values: &mut [f32]) {
            values.copy_from_slice(&lanes[..values.len()]);
        }
        if values.len() == S::f32s::LEN {
            self.0[0].store_slice(values)
        } else {
            store_some(self.lanes(), values)
        }
    }

    /// `values` must fill the lanes.
    #[cfg_attr(optimised, inline(always))]
    pub fn from_lanes(simd: S, values: &[f32]) -> Self {
        Self([S::f32s::from_slice(simd, &values[..S::f32s::LEN])])
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn largest_lane(self) -> f32 {
        self.0[0].reduce_max()
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn lane_sum(self) -> f32 {
        self.0[0].reduce_sum()
    }
}

impl<S: Simd, const N: usize> Int<S, N> {
    #[cfg_attr(optimised, inline(always))]
    pub fn constant(simd: S, values: [u32; N]) -> Self {
        Self(each!(simd, |i| S::u32s::splat(simd, values[i])))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn lane(&self, lane: usize) -> [u32; N] {
        std::array::from_fn(|i| self.0[i][lane])
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn shr_signed(self, bits: impl Operand<S, Self>) -> Self {
        let (a, b) = (self.0, bits.spread(self.token()).0);
        Self(each!(self.token(), |i| (a[i].cast_signed() >> b[i].cast_signed()).cast_unsigned()))
    }
}

impl<S: Simd, const N: usize> Mask<S, N> {
    #[cfg_attr(optimised, inline(always))]
    pub fn any(self) -> bool {
        each!(self.token(), |i| self.0[i].any_true()).contains(&true)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn all(self) -> bool {
        !each!(self.token(), |i| self.0[i].all_true()).contains(&false)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn select(
        self,
        yes: impl Operand<S, Real<S, N>>,
        no: impl Operand<S, Real<S, N>>,
    ) -> Real<S, N> {
        let (yes, no) = (yes.spread(self.token()).0, no.spread(self.token()).0);
        Real(each!(self.token(), |i| self.0[i].select(yes[i], no[i])))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn select_int(
        self,
        yes: impl Operand<S, Int<S, N>>,
        no: impl Operand<S, Int<S, N>>,
    ) -> Int<S, N> {
        let (yes, no) = (yes.spread(self.token()).0, no.spread(self.token()).0);
        Int(each!(self.token(), |i| self.0[i].select(yes[i], no[i])))
    }
}
