//! From spectrum to texels: Goldberg, Zwicker and Durand (2008), section 2.

use crate::spectrum::{self, Mode};
use anisonoise_tiles::{Band, TEXELS_PER_CYCLE};
use ndarray::{Array2, s};
use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftPlannerScalar};
use std::sync::Arc;

/// Rows finished together: few enough to stay in cache.
const STRIP_ROWS: usize = 16;

/// A level waits in 16 bits until its peak is known, since fresh memory costs as much as the
/// transforms. The range is ±8 deviations.
pub(crate) const STEP: f32 = 1.0 / 4096.0;

/// To the nearest integer. Adding 1.5·2²³ leaves that in the low bits.
pub(crate) fn round(steps: f32) -> i16 {
    (steps.clamp(-32767.0, 32767.0) + 12_582_912.0).to_bits() as i16
}

/// Cuts bands from independent, periodic fields of noise.
pub(crate) struct Synthesiser {
    size: usize,
    modes: Vec<Mode>,
    fields: Vec<Vec<Complex32>>,
    fft: Arc<dyn Fft<f32>>,
}

impl Synthesiser {
    pub fn new(size: usize, modes: Vec<Mode>, seed: u64, fields: usize) -> Self {
        let fields = (0..fields).map(|field| spectrum::coefficients(&modes, seed, field)).collect();
        // The vector planners round differently from one CPU to the next.
        let fft = FftPlannerScalar::new().plan_fft_inverse(size);
        Self { size, modes, fields, fft }
    }

    /// The response of each of a layer's bands to each mode.
    pub fn filters(&self, bands: [Option<Band>; 4]) -> Vec<[f32; 4]> {
        let response = |band: &Option<Band>, &Mode { frequency: [u, v, _], .. }: &Mode| {
            let response = band.as_ref().map_or(0.0, |band| band.response([u, v]));
            // Far tails would become subnormal numbers, which are slow to transform.
            if response.abs() < 1e-9 { 0.0 } else { response as f32 }
        };
        self.modes.iter().map(|mode| bands.each_ref().map(|band| response(band, mode))).collect()
    }

    /// Writes the four filtered bands of one field to `texels`.
    pub fn fill(&self, field: usize, filters: &[[f32; 4]], texels: &mut [[i16; 4]]) {
        for channel in [0, 2] {
            // Two real bands ride in one complex transform.
            let pair = filters.iter().map(|f| [Complex32::new(f[channel], f[channel + 1]); 2]);
            let columns = self.transform_columns(&self.fields[field], pair);
            self.transform_rows(&columns, texels, channel);
        }
    }

    /// Writes one field, and its change along x, y and z over a step of this many texels.
    pub fn fill_with_gradient(&self, field: usize, step: f64, texels: &mut [[i16; 4]]) {
        let radians = std::f64::consts::TAU * step / f64::from(TEXELS_PER_CYCLE);
        for channel in [0, 2] {
            let pair = self.modes.iter().map(|mode| {
                // A derivative multiplies a wave by i times its frequency.
                let [x, y, z] = mode.frequency.map(|k| Complex32::I * (radians * k) as f32);
                let [first, second] = if channel == 0 { [Complex32::ONE, x] } else { [y, z] };
                [first + Complex32::I * second, first.conj() + Complex32::I * second.conj()]
            });
            let columns = self.transform_columns(&self.fields[field], pair);
            self.transform_rows(&columns, texels, channel);
        }
    }

    fn reach(&self) -> usize {
        spectrum::reach(self.size)
    }

    /// Transforms along v. Only the columns from −reach to reach hold anything. `filter` gives the
    /// response to each mode and to its mirror image.
    fn transform_columns(
        &self,
        coefficients: &[Complex32],
        filter: impl Iterator<Item = [Complex32; 2]>,
    ) -> Array2<Complex32> {
        let (size, reach) = (self.size as i32, self.reach() as i32);
        let cell =
            |u: i32, v: i32| [(u + reach) as usize, (if v < 0 { v + size } else { v }) as usize];
        let mut columns = Array2::zeros((2 * self.reach() + 1, self.size));
        for ((mode, coefficient), filter) in self.modes.iter().zip(coefficients).zip(filter) {
            let [u, v] = mode.cycles;
            columns[cell(u, v)] = filter[0] * coefficient;
            columns[cell(-u, -v)] = filter[1] * coefficient.conj();
        }
        self.fft.process(columns.as_slice_mut().expect("a new array is contiguous"));
        columns
    }

    /// Transforms along u, into `channel` and the one after it.
    fn transform_rows(&self, columns: &Array2<Complex32>, texels: &mut [[i16; 4]], channel: usize) {
        let (size, reach) = (self.size, self.reach());
        let mut strip = Array2::zeros((STRIP_ROWS, size));
        let mut scratch = vec![Complex32::ZERO; self.fft.get_inplace_scratch_len()];
        for (index, texels) in texels.chunks_mut(STRIP_ROWS * size).enumerate() {
            let rows = texels.len() / size;
            let source = columns
                .slice(s![.., index * STRIP_ROWS..index * STRIP_ROWS + rows])
                .reversed_axes();
            strip.slice_mut(s![..rows, ..=reach]).assign(&source.slice(s![.., reach..]));
            strip.slice_mut(s![..rows, reach + 1..size - reach]).fill(Complex32::ZERO);
            strip.slice_mut(s![..rows, size - reach..]).assign(&source.slice(s![.., ..reach]));

            let values =
                &mut strip.as_slice_mut().expect("a new array is contiguous")[..texels.len()];
            self.fft.process_with_scratch(values, &mut scratch);
            for (texel, value) in texels.iter_mut().zip(values) {
                texel[channel] = round(value.re / STEP);
                texel[channel + 1] = round(value.im / STEP);
            }
        }
    }
}
