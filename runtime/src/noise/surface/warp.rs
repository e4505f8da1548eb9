//! A fixed lattice of linear maps that undo most of a chart's stretch.

use crate::lanes::{
    self, Columns, Ellipse, ExtractToken, Int, Int2, Real, Real3, Simd, load_pairs, simd,
};
use crate::{Fit, Noise};
use anisonoise_shaders::constants::{HALF_RING, RINGS, SHARE_KNEE, WARP_BITS};
use glam::{Vec3, ivec2};
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub struct Warp<S: Simd> {
    /// The columns of `linear`, in fixed point.
    pub fixed: [Int2<S>; 2],
    pub linear: Columns<S, 2>,
}

/// The four entries of each warp's matrix, by its id.
static MATRICES: LazyLock<Vec<[u8; 4]>> = LazyLock::new(|| {
    let matrix = |id: i32| {
        let (ring, angle) = (id >> 7, id & 127);
        let sine = fixed_sine(angle);
        let cosine = if angle < 64 { fixed_sine(angle + 64) } else { -fixed_sine(angle - 64) };
        let [shrink, grow] = if ring & 1 == 0 { [1 << WARP_BITS; 2] } else { HALF_RING };
        let (shrink, grow) = (shrink >> (ring >> 1), grow << (ring >> 1));
        [ivec2(cosine * shrink, -sine * grow), ivec2(sine * shrink, cosine * grow)]
    };
    let columns = (0..128 * (RINGS as i32 + 1)).flat_map(matrix);
    columns.flat_map(|column| (column >> WARP_BITS).to_array().map(i32::to_le_bytes)).collect()
});

impl<S: Simd> Warp<S> {
    /// An id is 128 times the ring, and the angle in 128ths of a half turn.
    #[simd]
    pub fn new(id: Int<S>) -> Self {
        let fixed = if id.eq(0).all() {
            [[1 << WARP_BITS, 0], [0, 1 << WARP_BITS]]
                .map(|column| Int::constant(id.token(), column))
        } else {
            [load_pairs(id << 2, &MATRICES), load_pairs((id << 2) + 2, &MATRICES)]
        };
        let linear = [fixed[0].to_real(), fixed[1].to_real()];
        Self { fixed, linear: lanes::scaled(linear, 1.0 / (1 << WARP_BITS) as f32) }
    }
}

fn fixed_sine(angle: i32) -> i32 {
    let parabola = angle * (128 - angle);
    65536 * parabola / (81920 - 4 * parabola)
}

/// How much stretch a tile set's bands are left to correct by themselves.
#[derive(Clone, Copy, Debug)]
pub struct Slack {
    /// The share of the first ring that uses the identity alone.
    pub unwarped: f32,
    /// A node is dropped below this barycentric weight.
    pub cutoff: f32,
}

impl Noise {
    pub(crate) fn prewarps(&self) -> bool {
        self.settings.prewarp && self.settings.fit != Fit::None
    }

    pub(crate) fn slack(&self) -> Slack {
        // Fewer than three orientations cannot shape a spectrum in every direction.
        if self.tiles.levels()[0].directions < 3 {
            Slack { unwarped: 0.03, cutoff: 0.04 }
        } else {
            Slack { unwarped: 0.45, cutoff: 0.2 }
        }
    }

    /// The ids of the three warps that a metric blends, and their amplitudes.
    #[simd]
    pub(crate) fn warps<S: Simd>(&self, metric: Real3<S>) -> (Int<S, 3>, Real3<S>) {
        let (shape, slack) = (Ellipse::of(metric), self.slack());
        let radius = (0.5 * lanes::log2(1.0 + shape.excess / shape.minor)).min(RINGS - 1e-3);
        if !self.prewarps() || radius.le(slack.unwarped).all() {
            return (Int::constant(metric.token(), [0; 3]), metric.like(Vec3::X));
        }
        let (ring, outward) = (radius.floor(), radius.fract());
        let around = lanes::turns_of(shape.axis) * lanes::power_of_two(ring.max(1.0) + 2.0);
        let (cell, t) = (around.floor(), around.fract());

        let side = t.gt(0.5).select(1.0, 0.0);
        let inward = t.min(1.0 - t) - 0.5 * outward;
        let (is_first, is_inner) = (ring.eq(0.0), inward.gt(0.0));
        let outer = ((outward - slack.unwarped) / (1.0 - slack.unwarped)).max(0.0);
        let third_is_outer = (!(is_inner & !is_first)).select(1.0, 0.0);
        let rings = Real::join([ring, ring + 1.0, ring + third_is_outer]);
        let third = is_inner.select(cell + 1.0 - side, 2.0 * (cell + side));
        let directions = is_first.repeat().select(
            Real::join([ring, cell, cell + 1.0]),
            Real::join([cell + side, 2.0 * cell + 1.0, third]),
        );
        let shares = is_first.repeat().select(
            Real::join([1.0 - outer, outer * (1.0 - t), outer * t]),
            is_inner.repeat().select(
                Real::join([1.0 - outward - inward, outward, inward]),
                Real::join([1.0 - outward, outward + 2.0 * inward, -2.0 * inward]),
            ),
        );
        let angles = (directions * lanes::power_of_two(5.0 - rings)).to_int() & 127;
        let kept = (shares - slack.cutoff).max(0.0);
        ((rings.to_int() << 7) + angles, (kept / (kept + SHARE_KNEE).sqrt()).normalize())
    }
}
