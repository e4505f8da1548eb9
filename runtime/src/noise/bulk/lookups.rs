//! The lookups that a plane's noise is a sum of.

use crate::noise::surface::lookup::Address;
use crate::noise::texels::Tap;
use crate::{Noise, Point, Shape, Tiling};
use glam::Mat2;

/// Tables for larger textures would cost more memory than they save time.
const LARGEST_TABLE: u32 = 1024;

/// One lookup of a plane's noise, with the weights that are the same all over it.
#[derive(Clone, Debug)]
pub struct PlaneLookup {
    pub address: Address,
    /// From a change in UV to a change in the address's place.
    pub uv_to_tiles: Mat2,
    /// The layers to fetch there, with the address's amplitude folded in.
    pub taps: Vec<Tap>,
}

impl Noise {
    /// The lookups that make up the noise around a point of a plane, unless the noise is not a
    /// plain sum of them.
    pub(super) fn lookups(&self, at: &Point) -> Option<Vec<PlaneLookup>> {
        if self.volume.is_some()
            || self.settings.shape != Shape::Fractal
            || self.placement.wrap.is_some()
        {
            return None;
        }
        let (index, chart) = self.charts(at).next()?;
        let octaves = self.all_octaves();
        let mut lookups = Vec::new();
        for (warp, amplitude) in self.warps(chart.metric) {
            let field = self.field(&chart, &warp, self.chart_seed(&octaves, index));
            let mut taps = Vec::new();
            let fit = self.fit(&chart, warp.linear, octaves);
            let (gain, _) = self.visit_taps(&chart, &fit, |scale, tap| taps.push((scale, tap)));
            for taps in taps.chunk_by(|a, b| a.0 == b.0) {
                let scale = taps[0].0;
                let tiles =
                    (scale as f32).exp2() * self.uniforms.cycles() / self.texels.tile_cycles();
                lookups.extend(self.addresses(&field, scale).map(|address| {
                    let gain = gain * amplitude * address.amplitude;
                    let taps = taps
                        .iter()
                        .map(|&(_, tap)| Tap { weights: gain * tap.weights, ..tap })
                        .collect();
                    PlaneLookup { address, uv_to_tiles: warp.linear * tiles, taps }
                }));
            }
        }
        Some(lookups)
    }

    pub(super) fn suits_tables(&self) -> bool {
        self.settings.tiling == Tiling::Periodic
            && !self.settings.smooth
            && self.texels.size <= LARGEST_TABLE
    }
}
