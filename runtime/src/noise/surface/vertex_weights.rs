//! Weights found at vertices and interpolated.

use super::chart::Chart;
use super::lookup::{Field, Sum};
use super::weights::Octaves;
use crate::maths::{self, TINY};
use crate::noise::texels::Tap;
use crate::{Frame, Noise, Shape, WeightStage};
use bytemuck::{Pod, Zeroable};
use glam::{Mat2, Vec2, Vec3, Vec4};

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
        let mut weights = Weights::zeroed();
        if !self.uses_vertex_weights() {
            return weights;
        }
        let chart = self.uv_chart(frame, Mat2::from_cols_array_2d(&pixel_to_uv));
        let fit = self.fit(&chart, Mat2::IDENTITY, self.all_octaves());
        let mut total = TINY;
        for (slot, layers) in (0..).zip(weights.slots.chunks_exact_mut(self.basis.layers)) {
            let scale = self.slot_scale(&fit.octaves, fit.mean_octave, slot);
            let found = self.scale(&fit, scale);
            total += found.variance;
            weights.removed +=
                self.removed(&found, fit.octaves.nominal(fit.mean_octave, scale)).truncate();
            for (layer, weights) in layers.iter_mut().enumerate() {
                *weights = self.basis.tap(&fit, &found, layer).weights.into();
            }
        }
        weights.slots.as_flattened_mut().iter_mut().for_each(|weight| *weight /= total.sqrt());
        Weights { mean_octave: fit.mean_octave, removed: weights.removed / total, ..weights }
    }

    fn slot_scale(&self, octaves: &Octaves, mean_octave: f32, slot: i32) -> i32 {
        let middle = (0.5 * octaves.last - mean_octave).clamp(-64.0, 64.0);
        slot + self.window() * ((middle - slot as f32) / self.window() as f32 + 0.5).floor() as i32
    }

    pub(crate) fn sum_slots(&self, chart: &Chart, field: &Field, weights: &Weights) -> Sum {
        let (octaves, layers) = (self.all_octaves(), self.basis.layers);
        let mut signal = Vec3::ZERO;
        for (slot, &slot_weights) in weights.slots.iter().enumerate() {
            let scale = self.slot_scale(&octaves, weights.mean_octave, (slot / layers) as i32);
            let tap = Tap { layer: slot % layers, weights: slot_weights.into() };
            if tap.weights != Vec4::ZERO {
                let gate = chart.seam_gate(octaves.nominal(weights.mean_octave, scale));
                signal += gate * self.lookup(field, scale, &tap);
            }
        }
        Sum {
            signal,
            removed: chart.seam_gate(octaves.last).powi(2)
                * weights.removed.max(Vec2::ZERO).extend(0.0),
        }
    }
}
