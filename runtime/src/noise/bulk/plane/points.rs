//! A plane's lookups at one point, or at points that each have a footprint of their own.

use super::lookups::{PlaneLookup, PlaneNoise};
use crate::Noise;
use crate::lanes::{self, Int, Real, Real2, Simd, simd};
use crate::noise::surface::fetch::{Tap, Taps};
use crate::noise::surface::lookup::Address;
use glam::Vec2;

impl PlaneNoise {
    /// The unfiltered value at one UV. The lanes take the lookups.
    #[simd]
    pub fn value<S: Simd>(&self, simd: S, noise: &Noise, uv: Vec2) -> f32 {
        let mut value = 0.0;
        for (partial, (_, amplitude)) in self.partials.iter().zip(noise.partials()) {
            let mut sum = 0.0;
            for lookups in partial.lookups.chunks(lanes::lane_count::<S>()) {
                let words = |lookup: &PlaneLookup| {
                    [lookup.whole.x, lookup.whole.y, lookup.seed].map(f32::from_bits)
                };
                let [x, y, seed] = Real::load(simd, lookups, words).bits().parts();
                let address = Address {
                    whole: Int::join([x, y]),
                    place: Real::load(simd, lookups, |it| (it.place + it.uv_to_tiles * uv).into()),
                    seed,
                    smoothness: Real::load(simd, lookups, |it| [it.smoothness]),
                };
                let mut taps = Taps::new();
                for index in 0..lookups.iter().map(|it| it.taps.len()).max().unwrap_or(0) {
                    let tap = |it: &PlaneLookup| it.taps.get(index).copied().unwrap_or_default();
                    taps.push(Tap {
                        layer: Real::load(simd, lookups, |it| [tap(it).0 as f32]).to_int(),
                        weights: Real::load(simd, lookups, |it| tap(it).1.into()),
                    });
                }
                let found = noise.cover_tiles(&address, &taps, false).at(0);
                sum += found.lanes()[..lookups.len()].iter().sum::<f32>();
            }
            value +=
                amplitude * noise.settings.shape.unfiltered(Real::constant(simd, [sum])).lanes()[0];
        }
        value
    }

    /// The value at a UV in each lane, for a footprint in each. The plane must have been made without
    /// one, for a noise whose [filter is a factor](Noise::filter_is_a_factor) on each band.
    #[simd]
    pub fn filtered<S: Simd>(
        &self,
        simd: S,
        noise: &Noise,
        uv: Real2<S>,
        pixel_to_uv: lanes::Columns<S, 2>,
    ) -> Real<S> {
        let footprint = noise.footprint(simd, lanes::scaled(pixel_to_uv, noise.uniforms.cycles()));
        let (basis, mut sum, mut taps) = (&noise.basis, Real::zero(simd), Taps::new());
        for lookup in &self.partials[0].lookups {
            taps.clear();
            for &(layer, weights) in &lookup.taps {
                let blur = basis.along(&footprint, layer as usize) * lookup.zoom;
                let weights = basis.attenuation(blur, basis.levels[0].parts) * weights;
                if weights.largest().gt(0.0).any() {
                    taps.push(Tap { layer: Int::constant(simd, [layer]), weights });
                }
            }
            if !taps.is_empty() {
                let [u, v] = lookup.uv_to_tiles.to_cols_array_2d();
                let address = Address {
                    whole: Int::constant(simd, lookup.whole.into()),
                    place: lanes::combine([Real::constant(simd, u), Real::constant(simd, v)], uv)
                        + lookup.place,
                    seed: Int::constant(simd, [lookup.seed]),
                    smoothness: Real::zero(simd),
                };
                sum += noise.cover_tiles(&address, &taps, false).at(0);
            }
        }
        sum
    }
}
