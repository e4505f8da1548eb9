//! The flat coordinate systems whose noises blend into the noise at a point.

use crate::maths::{self, Pair, hand_over, smoothstep};
use crate::{Fit, Frame, Mapping, Noise, Point};
use anisonoise_shaders::constants::{DENSEST, FACING_WINDOW, HAND_OVER, MOST_STRETCHED};
use glam::{
    BVec2, DVec2, DVec3, IVec2, Mat2, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, vec2, vec3,
};
use std::f32::consts::FRAC_1_SQRT_2;

pub const PROJECTIONS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub struct Chart {
    pub coordinates: Vec2,
    pub footprint: Mat2,
    pub gradients: Pair,
    pub metric: Vec3,
    pub amplitude: f32,
    pub seam: f32,
    pub projected: bool,
    pub origin_tiles: IVec2,
    pub origin_fraction: Vec2,
}

impl Chart {
    pub fn seam_gate(&self, octave: f32) -> f32 {
        if self.seam >= 1.0 {
            return f32::from(!self.projected);
        }
        hand_over(self.seam * octave.exp2(), self.projected)
    }
}

impl Noise {
    pub(crate) fn hides_seams(&self) -> bool {
        self.settings.mapping != Mapping::Uv
    }

    /// With their indices, leaving out those of no amplitude.
    pub(crate) fn charts(&self, at: &Point) -> impl Iterator<Item = (i32, Chart)> {
        let near_seam = self.hides_seams()
            && self.seam_volume.is_none()
            && at.frame.seam_distance * self.uniforms.frequency < HAND_OVER;
        let wraps = self.placement.wrap.is_some();
        let count = if wraps { 4 } else { 1 + usize::from(near_seam) * PROJECTIONS };
        let amplitudes =
            if near_seam { projection_amplitudes(&at.frame) } else { [0.0; PROJECTIONS] };
        (0..count).filter_map(move |index| {
            let chart = if wraps || index == 0 {
                self.placed_uv_chart(at, index)
            } else if amplitudes[index - 1] > 0.0 {
                self.projection(at, index - 1, amplitudes[index - 1])
            } else {
                return None;
            };
            (chart.amplitude > 0.0).then_some((index as i32, chart))
        })
    }

    fn placed_uv_chart(&self, at: &Point, index: usize) -> Chart {
        let cycles = self.uniforms.cycles();
        let mut chart = self.uv_chart(&at.frame, at.pixel_to_uv);
        chart.coordinates = cycles * at.uv;
        chart.gradients = at.uv_gradients.map(|gradient| cycles * gradient);
        if self.placement.wrap.is_some() {
            let period = cycles * self.uniforms.wrap;
            let shifted = BVec2::new(index & 1 != 0, index & 2 != 0);
            let place = at.uv / self.uniforms.wrap;
            let wavelengths =
                (maths::form_determinant(chart.metric) / chart.metric.zx()).map(f32::sqrt);
            let border = (place - place.round()).abs() * period
                / (0.5 * period).min(HAND_OVER * wavelengths);
            chart.coordinates = period * (place - (place + 0.5 * Vec2::from(shifted)).floor());
            chart.amplitude = hand_over(border.x, shifted.x) * hand_over(border.y, shifted.y);
        }
        chart
    }

    pub(crate) fn uv_chart(&self, frame: &Frame, pixel_to_uv: Mat2) -> Chart {
        let seam = frame.seam_distance * self.uniforms.frequency / HAND_OVER;
        let seam = if self.hides_seams() { seam } else { 1.0 };
        Chart {
            coordinates: Vec2::ZERO,
            footprint: self.uniforms.cycles() * pixel_to_uv,
            gradients: [Vec3::ZERO; 2],
            metric: self.usable_metric(frame.uv_metric / self.uniforms.uv_density.powi(2)),
            amplitude: f32::from(seam > 0.0),
            seam,
            projected: false,
            origin_tiles: self.uniforms.origin_tiles,
            origin_fraction: self.uniforms.origin_fraction,
        }
    }

    fn projection(&self, at: &Point, index: usize, amplitude: f32) -> Chart {
        let plane = projection_plane(index);
        let rest = maths::symmetric(at.frame.rest_diagonal, at.frame.rest_off_diagonal);
        let [u, v] = plane.map(|axis| maths::project(plane, rest * axis));
        let gradients = plane.map(|axis| self.uniforms.frequency * axis);
        let [x, y] = at.pixel_to_position.map(|step| maths::project(gradients, step));
        let (origin_tiles, origin_fraction) = match self.projection_origin(index) {
            Some(origin) => (origin.xy().as_ivec2(), origin.zw()),
            None => (self.uniforms.origin_tiles, self.uniforms.origin_fraction),
        };
        Chart {
            coordinates: maths::project(gradients, at.position),
            footprint: Mat2::from_cols(x, y),
            gradients,
            metric: self.usable_metric(vec3(u.x, u.y, v.y)),
            amplitude,
            seam: at.frame.seam_distance * self.uniforms.frequency / HAND_OVER,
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
            // A hybrid keeps its volume's origin here. Whole periods change nothing.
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

    fn usable_metric(&self, metric: Vec3) -> Vec3 {
        if self.settings.fit == Fit::None {
            return vec3(1.0, 0.0, 1.0);
        }
        // Unlike `clamp`, `max` and `min` also get rid of NaN.
        let limit = |x: f32, low: f32, high: f32| x.max(low).min(high);
        let diagonal = vec2(limit(metric.x, 0.0, DENSEST), limit(metric.z, 0.0, DENSEST));
        let bound = diagonal.element_product().sqrt();
        let padded = diagonal + diagonal.element_sum() / MOST_STRETCHED + DENSEST.recip();
        vec3(padded.x, limit(metric.y, -bound, bound), padded.y)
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

fn projection_amplitudes(frame: &Frame) -> [f32; PROJECTIONS] {
    let least = frame.facing.into_iter().fold(0.0, f32::max) - FACING_WINDOW;
    let weights = frame.facing.map(|facing| smoothstep(0.0, FACING_WINDOW, facing - least));
    let length = weights.iter().map(|weight| weight * weight).sum::<f32>().sqrt();
    weights.map(|weight| weight / length)
}
