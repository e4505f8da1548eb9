//! A fixed lattice of linear maps that undo most of a chart's stretch.

use crate::maths::{Ellipse, fract};
use crate::{Fit, Noise};
use anisonoise_shaders::constants::{HALF_RING, RINGS, SHARE_KNEE, WARP_BITS};
use glam::{IVec2, Mat2, Vec3, ivec2, vec3};

#[derive(Clone, Copy, Debug)]
pub struct Warp {
    pub fixed_u: IVec2,
    pub fixed_v: IVec2,
    pub linear: Mat2,
    pub id: i32,
}

impl Warp {
    fn new(ring: i32, direction: i32) -> Self {
        let angle = (direction << (5 - ring)) & 127;
        let sine = fixed_sine(angle);
        let cosine = if angle < 64 { fixed_sine(angle + 64) } else { -fixed_sine(angle - 64) };
        let [shrink, grow] = if ring & 1 == 0 { [1 << WARP_BITS; 2] } else { HALF_RING };
        let (shrink, grow) = (shrink >> (ring >> 1), grow << (ring >> 1));
        let fixed_u = ivec2(cosine * shrink, -sine * grow) >> WARP_BITS;
        let fixed_v = ivec2(sine * shrink, cosine * grow) >> WARP_BITS;
        let linear =
            Mat2::from_cols(fixed_u.as_vec2(), fixed_v.as_vec2()) / (1 << WARP_BITS) as f32;
        Self { fixed_u, fixed_v, linear, id: 128 * ring + angle }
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

    /// The warps that a metric blends, with their amplitudes.
    pub(crate) fn warps(&self, metric: Vec3) -> impl Iterator<Item = (Warp, f32)> + use<> {
        let (nodes, amplitudes) =
            if self.prewarps() { nodes(metric, self.slack()) } else { UNWARPED };
        (nodes.into_iter().zip(amplitudes.to_array()))
            .filter(|&(_, amplitude)| amplitude > 0.0)
            .map(|((ring, direction), amplitude)| (Warp::new(ring, direction), amplitude))
    }
}

const UNWARPED: ([(i32, i32); 3], Vec3) = ([(0, 0); 3], Vec3::X);

fn nodes(metric: Vec3, slack: Slack) -> ([(i32, i32); 3], Vec3) {
    let shape = Ellipse::of(metric);
    let radius = (0.5 * (1.0 + shape.excess / shape.minor).log2()).min(RINGS - 1e-3);
    if radius <= slack.unwarped {
        return UNWARPED;
    }
    let ring = radius as i32;
    let around = shape.half_turns() * (4 << ring.max(1)) as f32;
    let (cell, t, outward) = (around as i32, fract(around), fract(radius));

    let side = i32::from(t > 0.5);
    let inward = t.min(1.0 - t) - 0.5 * outward;
    let [inner, outer] = [(ring, cell + side), (ring + 1, 2 * cell + 1)];
    let (nodes, share) = if ring == 0 {
        let outer = (outward - slack.unwarped) / (1.0 - slack.unwarped);
        ([(0, 0), (1, cell), (1, cell + 1)], vec3(1.0 - outer, outer * (1.0 - t), outer * t))
    } else if inward > 0.0 {
        ([inner, outer, (ring, cell + 1 - side)], vec3(1.0 - outward - inward, outward, inward))
    } else {
        let share = vec3(1.0 - outward, outward + 2.0 * inward, -2.0 * inward);
        ([inner, outer, (ring + 1, 2 * (cell + side))], share)
    };
    let kept = (share - slack.cutoff).max(Vec3::ZERO);
    (nodes, kept.map(|kept| kept / (kept + SHARE_KNEE).sqrt()).normalize())
}
