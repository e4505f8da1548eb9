//! The independent copies of a volume or a solid that blend into one octave.

use super::time::{Clock, Generation};
use crate::maths::{self, Pair, hand_over, hash};
use crate::{Noise, Point};
use glam::{BVec2, Vec2, Vec3};

/// Where a point is in the rectangle that wraps.
#[derive(Clone, Copy, Debug)]
pub struct Wrap {
    pub place: Vec2,
    pub sides: Pair,
}

impl Noise {
    /// `None` if the noise does not wrap.
    pub(crate) fn wrap(&self, at: &Point) -> Option<Wrap> {
        let (size, [u, v]) = (Vec2::from(self.placement.wrap?), maths::dual(at.uv_gradients));
        Some(Wrap { place: at.uv / size, sides: [u * size.x, v * size.y] })
    }
}

/// Calls `visit` with each copy, and what it adds to the position.
pub fn visit_copies(
    clock: Clock,
    wrap: Option<Wrap>,
    seed: u32,
    mut visit: impl FnMut(Generation, Vec3),
) {
    let Some(Wrap { place, sides }) = wrap else {
        return clock.generations(seed).for_each(|generation| visit(generation, Vec3::ZERO));
    };
    let inside = 2.0 * (place - place.round()).abs();
    for index in 0..4 {
        let shifted = BVec2::new(index & 1 != 0, index & 2 != 0);
        let weight = hand_over(inside.x, shifted.x) * hand_over(inside.y, shifted.y);
        let shift = maths::combine(sides, -(place + 0.5 * Vec2::from(shifted)).floor());
        for generation in clock.generations(hash(seed.wrapping_add(index))) {
            visit(Generation { amplitude: weight * generation.amplitude, ..generation }, shift);
        }
    }
}
