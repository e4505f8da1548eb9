//! Weights found at vertices and interpolated.

use super::chart::Chart;
use super::fetch::{Tap, Taps};
use super::lookup::Field;
use super::warp::Warp;
use super::weights::{Bands, Groups, Octaves};
use crate::lanes::{
    self, ExtractToken, Int, LaneFrame, Real, Real2, Real3, Real4, Simd, dispatch, simd,
};
use crate::maths::{self, TINY};
use crate::noise::Needs;
use crate::{Frame, Noise, Shape, WeightStage};
use bytemuck::{Pod, Zeroable};
use glam::Vec2;

const SLOTS: usize = anisonoise_shaders::constants::SLOTS as usize;
/// One scale for a fractional density, one for stretch, and one for vertices to disagree by.
const SPARE_SCALES: i32 = 3;

/// Band weights at a vertex: WGSL's `AnisoWeights`.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Weights {
    slots: [[f32; 4]; SLOTS],
    mean_octave: f32,
    removed: Vec2,
}

impl Weights {
    /// The weights inside a triangle, from its corners' and their barycentric weights.
    pub fn interpolate(corners: [&Self; 3], weights: [f32; 3]) -> Self {
        maths::interpolate(corners, weights)
    }
}

pub struct LaneWeights<S: Simd> {
    slots: [Real4<S>; SLOTS],
    mean_octave: Real<S>,
    removed: Real2<S>,
}

impl<S: Simd> LaneWeights<S> {
    #[simd]
    pub fn load(simd: S, weights: &[Weights]) -> Self {
        Self {
            slots: std::array::from_fn(|slot| Real::load(simd, weights, |it| it.slots[slot])),
            mean_octave: Real::load(simd, weights, |it| [it.mean_octave]),
            removed: Real::load(simd, weights, |it| it.removed.into()),
        }
    }
}

impl Noise {
    /// Whether [`Self::weights`] are in use. They must be asked for, and must fit the eight vectors
    /// that carry them: up to five octaves of fractal noise from a one-layer tile set, or one
    /// octave from a two-layer set. Otherwise weights are found in each pixel.
    pub fn uses_vertex_weights(&self) -> bool {
        self.settings.weights == WeightStage::Vertex
            && self.settings.shape == Shape::Fractal
            && self.basis.levels.len() == 1
            && self.uniforms.octaves + SPARE_SCALES <= self.window()
    }

    fn window(&self) -> i32 {
        (SLOTS / self.basis.layers) as i32
    }

    /// The weights at a vertex, with distortion and filter in one: WGSL's `aniso_weights`.
    pub fn weights(&self, frame: &Frame, pixel_to_uv: [[f32; 2]; 2]) -> Weights {
        if !self.uses_vertex_weights() {
            return Weights::zeroed();
        }
        dispatch!(lanes::narrowest(), simd => self.weights_in_lanes(simd, frame, pixel_to_uv))
    }

    #[simd]
    fn weights_in_lanes<S: Simd>(&self, simd: S, frame: &Frame, [x, y]: [[f32; 2]; 2]) -> Weights {
        let frame = LaneFrame::load(simd, &[*frame], |&frame| frame);
        let chart = self.uv_chart(simd, &frame, [Real::constant(simd, x), Real::constant(simd, y)]);
        let (mut groups, mut bands, mut taps) = (Groups::new(), Bands::new(), Taps::new());
        let fit = self.fit(simd, &chart, Warp::new(Int::constant(simd, [0])).linear, &mut groups);
        let (octaves, mut weights, mut total) = (self.all_octaves(), Weights::zeroed(), TINY);
        for (slot, layers) in weights.slots.chunks_exact_mut(self.basis.layers).enumerate() {
            let scale = self.slot_scale(fit.mean_octave, slot);
            let found = self.scale(scale, &fit, octaves, &mut bands);
            let octave = octaves.nominal(fit.mean_octave, scale);
            total += found.variance.lanes()[0];
            let removed = self.removed(scale, &fit, (found.variance, octave), &bands);
            weights.removed += Vec2::from_slice(&removed.lane(0));
            self.basis.taps(scale, &fit, (found.signal, &bands), &mut taps);
            layers.iter_mut().zip(&taps).for_each(|(weights, tap)| *weights = tap.weights.lane(0));
        }
        weights.slots.as_flattened_mut().iter_mut().for_each(|weight| *weight /= total.sqrt());
        Weights {
            mean_octave: fit.mean_octave.lanes()[0],
            removed: weights.removed / total,
            ..weights
        }
    }

    fn all_octaves(&self) -> Octaves {
        Octaves { first: 0.0, last: (self.uniforms.octaves - 1) as f32 }
    }

    #[inline(always)]
    fn slot_scale<S: Simd>(&self, mean_octave: Real<S>, slot: usize) -> Real<S> {
        let (slot, window) = (slot as f32, self.window() as f32);
        let middle = (0.5 * self.all_octaves().last - mean_octave).clamp(-64.0, 64.0);
        slot + window * ((middle - slot) / window + 0.5).floor()
    }

    /// The signal, and what the filter removed.
    #[simd]
    pub(crate) fn sum_slots<S: Simd>(
        &self,
        seed: Int<S>,
        chart: &Chart<S>,
        field: &Field<S>,
        weights: &LaneWeights<S>,
        needs: Needs,
    ) -> (Real3<S>, Real3<S>) {
        let (simd, octaves, layers) = (seed.token(), self.all_octaves(), self.basis.layers);
        let mut signal = Real3::zero(simd);
        for (slot, &slot_weights) in weights.slots.iter().enumerate() {
            if slot_weights.abs().largest().gt(0.0).any() {
                let scale = self.slot_scale(weights.mean_octave, slot / layers);
                let tap = Tap {
                    layer: Int::constant(simd, [(slot % layers) as u32]),
                    weights: slot_weights,
                };
                let gate = chart.seam_gate(octaves.nominal(weights.mean_octave, scale));
                signal += self.lookup(scale, field, seed, &[tap], needs.gradient) * gate;
            }
        }
        let gate = chart.seam_gate(Real::constant(simd, [octaves.last]));
        let [variance, slope_variance] = (weights.removed.max(0.0) * (gate * gate)).parts();
        (signal, Real::join([variance, slope_variance, Real::zero(simd)]))
    }
}
