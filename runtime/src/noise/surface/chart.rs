//! The flat coordinate systems whose noises blend into the noise at a point.

use crate::lanes::{
    self, Columns, ExtractToken, LaneFrame, LanePoint, Real, Real2, Real3, Simd, hand_over, simd,
};
use crate::maths::{self, Pair};
use crate::{Fit, Mapping, Noise};
use anisonoise_shaders::constants::{DENSEST, FACING_WINDOW, HAND_OVER, MOST_STRETCHED};
use glam::{BVec2, DVec2, DVec3, IVec2, Vec2, Vec3, Vec4, Vec4Swizzles, vec3};
use std::f32::consts::FRAC_1_SQRT_2;

pub const PROJECTIONS: usize = 7;

#[derive(Clone, Copy)]
pub struct Chart<S: Simd> {
    pub index: usize,
    pub coordinates: Real2<S>,
    pub footprint: Columns<S, 2>,
    pub gradients: Columns<S, 3>,
    pub metric: Real3<S>,
    pub amplitude: Real<S>,
    pub seam: Real<S>,
    pub projected: bool,
    pub origin_tiles: IVec2,
    pub origin_fraction: Vec2,
}

impl<S: Simd> Chart<S> {
    #[inline(always)]
    pub fn seam_gate(&self, octave: Real<S>) -> Real<S> {
        let (is_far, far_away) = (self.seam.ge(1.0), octave.like(f32::from(!self.projected)));
        if is_far.all() {
            return far_away;
        }
        is_far.select(far_away, hand_over(self.seam * lanes::exp2(octave), self.projected))
    }
}

impl Noise {
    pub(crate) fn hides_seams(&self) -> bool {
        self.settings.mapping != Mapping::Uv
    }

    pub(crate) fn chart_count(&self, has_projections: bool) -> usize {
        if self.placement.wrap.is_some() {
            4
        } else {
            1 + usize::from(has_projections) * PROJECTIONS
        }
    }

    /// `None` unless a lane is near a seam that projections hide.
    #[inline(always)]
    pub(crate) fn projection_amplitudes<S: Simd>(
        &self,
        at: &LanePoint<S>,
    ) -> Option<Real<S, PROJECTIONS>> {
        let is_near = (at.frame.seam_distance * self.uniforms.frequency).lt(HAND_OVER);
        if !self.hides_seams() || self.seam_volume.is_some() || !is_near.any() {
            return None;
        }
        let facing = at.frame.facing;
        let least = facing.largest().max(0.0) - FACING_WINDOW;
        let amplitudes = lanes::smoothstep(facing - least.repeat(), 0.0, FACING_WINDOW).normalize();
        Some(is_near.repeat().select(amplitudes, 0.0))
    }

    /// `None` if it has no amplitude in any lane.
    #[inline(always)]
    pub(crate) fn chart<S: Simd>(
        &self,
        at: &LanePoint<S>,
        index: usize,
        projections: &Option<Real<S, PROJECTIONS>>,
    ) -> Option<Chart<S>> {
        let chart =
            match projections.as_ref().filter(|_| index > 0 && self.placement.wrap.is_none()) {
                None => self.placed_uv_chart(at, index),
                Some(all) if all.at(index - 1).gt(0.0).any() => {
                    self.projection(at, index, all.at(index - 1))
                }
                Some(_) => return None,
            };
        chart.amplitude.gt(0.0).any().then_some(chart)
    }

    #[inline(always)]
    fn placed_uv_chart<S: Simd>(&self, at: &LanePoint<S>, index: usize) -> Chart<S> {
        let cycles = self.uniforms.cycles();
        let mut chart = Chart { index, ..self.uv_chart(at.token(), &at.frame, at.pixel_to_uv) };
        chart.coordinates = cycles * at.uv;
        chart.gradients = lanes::scaled(at.uv_gradients, cycles);
        if self.placement.wrap.is_some() {
            let period = cycles * self.uniforms.wrap;
            let shifted = BVec2::new(index & 1 != 0, index & 2 != 0);
            let place = at.uv / self.uniforms.wrap;
            let wavelengths =
                (lanes::form_determinant(chart.metric).repeat() / chart.metric.pick([2, 0])).sqrt();
            let border = (place - place.round()).abs() * period
                / (HAND_OVER * wavelengths).min(0.5 * period);
            chart.coordinates = (place - (place + 0.5 * Vec2::from(shifted)).floor()) * period;
            chart.amplitude =
                hand_over(border.at(0), shifted.x) * hand_over(border.at(1), shifted.y);
        }
        chart
    }

    #[inline(always)]
    pub(crate) fn uv_chart<S: Simd>(
        &self,
        simd: S,
        frame: &LaneFrame<S>,
        pixel_to_uv: Columns<S, 2>,
    ) -> Chart<S> {
        let seam = frame.seam_distance * (self.uniforms.frequency / HAND_OVER);
        let seam = if self.hides_seams() { seam } else { seam.like(1.0) };
        Chart {
            index: 0,
            coordinates: Real::zero(simd),
            footprint: lanes::scaled(pixel_to_uv, self.uniforms.cycles()),
            gradients: [Real::zero(simd); 2],
            metric: self.usable_metric(frame.uv_metric / self.uniforms.uv_density.powi(2)),
            amplitude: seam.gt(0.0).select(1.0, 0.0),
            seam,
            projected: false,
            origin_tiles: self.uniforms.origin_tiles,
            origin_fraction: self.uniforms.origin_fraction,
        }
    }

    #[simd]
    fn projection<S: Simd>(&self, at: &LanePoint<S>, index: usize, amplitude: Real<S>) -> Chart<S> {
        let [u, v] = projection_plane(index - 1);
        // aᵀ · rest · b, where the rest metric is kept as its diagonal and the entries off it.
        let [uu, uv, vv] = [(u, u), (u, v), (v, v)].map(|(a, b)| maths::symmetric_product(a, b));
        let (diagonal, off) = (at.frame.rest_diagonal, 2.0 * at.frame.rest_off_diagonal);
        let metric = Real::join([
            diagonal.dot(uu.0) + off.dot(uu.1),
            diagonal.dot(uv.0) + off.dot(uv.1),
            diagonal.dot(vv.0) + off.dot(vv.1),
        ]);
        let gradients = lanes::scaled([metric.like(u), metric.like(v)], self.uniforms.frequency);
        let [x, y] = at.pixel_to_position;
        let (origin_tiles, origin_fraction) = match self.projection_origin(index - 1) {
            Some(origin) => (origin.xy().as_ivec2(), origin.zw()),
            None => (self.uniforms.origin_tiles, self.uniforms.origin_fraction),
        };
        Chart {
            index,
            coordinates: lanes::project(gradients, at.position),
            footprint: [lanes::project(gradients, x), lanes::project(gradients, y)],
            gradients,
            metric: self.usable_metric(metric),
            amplitude,
            seam: at.frame.seam_distance * (self.uniforms.frequency / HAND_OVER),
            projected: true,
            origin_tiles,
            origin_fraction,
        }
    }

    /// The mesh's centre in a projection, negated: whole tiles in xy, and the rest in zw. `None` if
    /// the centre is near enough to be taken from the position itself.
    pub(crate) fn projection_origin(&self, index: usize) -> Option<Vec4> {
        self.placement.on_mesh.uv_shift?;
        if self.seam_volume.is_some() {
            // A hybrid set has no projections, so the shader finds its volume's origin in their
            // place. The volume repeats, so whole periods are dropped.
            let periods = (self.uniforms.origin_periods & 0xffff).as_vec3();
            return Some([periods, self.uniforms.origin_remainder][index.min(1)].extend(0.0));
        }
        let centre = DVec3::from(self.placement.on_mesh.centre);
        let cycles = projection_plane(index)
            .map(|axis| (self.uniforms.frequency * axis).as_dvec3().dot(centre));
        let tiles = -DVec2::from(cycles) / f64::from(self.texels.tile_cycles());
        let whole = tiles.round().as_vec2();
        Some((whole, (tiles - whole.as_dvec2()).as_vec2()).into())
    }

    #[inline(always)]
    fn usable_metric<S: Simd>(&self, metric: Real3<S>) -> Real3<S> {
        if self.settings.fit == Fit::None {
            return metric.like(vec3(1.0, 0.0, 1.0));
        }
        let diagonal = metric.pick([0, 2]).clamp(0.0, DENSEST);
        let bound = (diagonal.at(0) * diagonal.at(1)).sqrt();
        let [x, y] = (diagonal + diagonal.sum() / MOST_STRETCHED + DENSEST.recip()).parts();
        Real::join([x, metric.at(1).clamp(-bound, bound), y])
    }
}

/// The two axes of a projection's image.
pub(crate) fn projection_plane(index: usize) -> Pair {
    match index {
        0 => [Vec3::Z, Vec3::Y],
        1 => [Vec3::X, Vec3::Z],
        2 => [Vec3::X, Vec3::Y],
        _ => {
            let [x, z] = [1, 2].map(|bit| if (index - 3) & bit == 0 { 1.0 } else { -1.0 });
            [vec3(z, 0.0, -x) * FRAC_1_SQRT_2, vec3(-x, 2.0, -z) / 6f32.sqrt()]
        }
    }
}
