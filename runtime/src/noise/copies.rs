//! The independent copies of a volume or a solid that blend into one octave.

use super::time::{Clock, Generation};
use crate::Noise;
use crate::lanes::{Columns, LanePoint, Real, Real2, Real3, Simd, combine, dual, hand_over};
use crate::maths::hash;
use arrayvec::ArrayVec;
use glam::{BVec2, Vec2};

/// Where a point is in the rectangle that wraps.
#[derive(Clone, Copy)]
pub struct Wrap<S: Simd> {
    pub place: Real2<S>,
    pub sides: Columns<S, 3>,
}

impl Noise {
    /// `None` if the noise does not wrap.
    #[inline(always)]
    pub(crate) fn wrap<S: Simd>(&self, at: &LanePoint<S>) -> Option<Wrap<S>> {
        let size = Vec2::from(self.placement.wrap?);
        let [u, v] = dual(at.uv_gradients[0], at.uv_gradients[1]);
        Some(Wrap { place: at.uv / size, sides: [u * size.x, v * size.y] })
    }
}

/// One of the four copies that hide the edges of the rectangle, or the only one if nothing wraps.
pub struct Shifted<S: Simd> {
    index: Option<u32>,
    pub weight: Real<S>,
    /// What it adds to the position.
    pub shift: Real3<S>,
}

pub type Copies<S> = ArrayVec<Shifted<S>, 4>;

#[inline(always)]
pub fn list_copies<S: Simd>(simd: S, wrap: Option<Wrap<S>>, copies: &mut Copies<S>) {
    let Some(Wrap { place, sides }) = wrap else {
        let weight = Real::constant(simd, [1.0]);
        return copies.push(Shifted { index: None, weight, shift: Real::zero(simd) });
    };
    let [x, y] = (2.0 * (place - place.round()).abs()).parts();
    for index in 0..4 {
        let shifted = BVec2::new(index & 1 != 0, index & 2 != 0);
        copies.push(Shifted {
            index: Some(index),
            weight: hand_over(x, shifted.x) * hand_over(y, shifted.y),
            shift: combine(sides, -(place + 0.5 * Vec2::from(shifted)).floor()),
        });
    }
}

impl<S: Simd> Shifted<S> {
    #[inline(always)]
    pub fn generations(&self, clock: &Clock, seed: u32) -> impl Iterator<Item = Generation> {
        clock.generations(self.index.map_or(seed, |index| hash(seed.wrapping_add(index))))
    }
}
