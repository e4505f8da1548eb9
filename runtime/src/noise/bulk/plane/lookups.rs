//! Works out which lookups a plane needs, and their weights.

use super::table::SummedTile;
use crate::lanes::{self, LanePoint, Real, Simd, dispatch, simd};
use crate::maths::{self, Pair};
use crate::noise::surface::fetch::Tap;
use crate::noise::surface::warp::Warp;
use crate::noise::surface::weights::Groups;
use crate::{Noise, Point};
use glam::{Mat2, UVec2, Vec2, Vec3, Vec4};
use std::borrow::Cow;

/// Summed tiles may take this many texels in all, which is 64 MiB.
const MOST_SUMMED_TEXELS: usize = 1 << 24;

#[derive(Clone, Debug)]
pub struct PlaneNoise {
    pub partials: Vec<PlanePartial>,
}

#[derive(Clone, Debug, Default)]
pub struct PlanePartial {
    /// As `Noise::removed` has it.
    pub removed: Vec3,
    pub lookups: Vec<PlaneLookup>,
}

#[derive(Clone, Debug)]
pub struct PlaneLookup {
    /// Its [`Address`] at the point that the plane was made for.
    pub whole: UVec2,
    pub place: Vec2,
    pub seed: u32,
    pub smoothness: f32,
    /// The square of its scale's frequency.
    pub zoom: f32,
    /// From a change in UV to a change in the place.
    pub uv_to_tiles: Mat2,
    /// From a gradient per texel to one per unit of position.
    pub gradients: Pair,
    /// Layers and their weights, with every amplitude but the partial's own folded in.
    pub taps: Vec<(u32, Vec4)>,
    pub summed: Option<SummedTile>,
}

impl PlaneNoise {
    /// `None` for a volume, and for noise that wraps, whose copies' amplitudes differ from place to
    /// place.
    pub fn new(noise: &Noise, at: &Point) -> Option<Self> {
        let is_uniform = noise.volume.is_none() && noise.placement.wrap.is_none();
        is_uniform.then(|| dispatch!(lanes::narrowest(), simd => Self::listed(simd, noise, at)))?
    }

    #[simd]
    fn listed<S: Simd>(simd: S, noise: &Noise, at: &Point) -> Option<Self> {
        let chart = noise.chart(&LanePoint::load(simd, &[*at]), 0, &None)?;
        let (ids, amplitudes) = noise.warps(chart.metric);
        let (mut partials, mut groups) =
            (vec![PlanePartial::default(); noise.partials().count()], Groups::new());
        for (id, amplitude) in ids.parts().into_iter().zip(amplitudes.parts()) {
            let (warp, share) = (Warp::new(id), amplitude.lanes()[0]);
            let (field, fit) = (
                noise.field(simd, &chart, &warp),
                noise.fit(simd, &chart, warp.linear, &mut groups),
            );
            let per_uv = noise.uniforms.cycles() / noise.texels.tile_cycles();
            let uv_to_tiles =
                Mat2::from_cols_array_2d(&warp.linear.map(|column| column.lane(0))) * per_uv;
            for (partial, (octaves, _)) in partials.iter_mut().zip(noise.partials()) {
                let (seed, first) = (noise.seed(id, octaves, chart.index), partial.lookups.len());
                let list = |scale: Real<S>, taps: &[Tap<S>]| {
                    let uv_to_tiles = uv_to_tiles * scale.lanes()[0].exp2();
                    let per_texel = uv_to_tiles.transpose() * noise.texels.tile_size as f32;
                    for (number, age, amplitude) in noise.clock.living() {
                        let address = noise.address(scale, &field, seed, (number, age));
                        let tap = |tap: &Tap<S>| {
                            (tap.layer.lane(0)[0], amplitude * Vec4::from(tap.weights.lane(0)))
                        };
                        partial.lookups.push(PlaneLookup {
                            whole: address.whole.lane(0).into(),
                            place: address.place.lane(0).into(),
                            seed: address.seed.lane(0)[0],
                            smoothness: address.smoothness.lanes()[0],
                            zoom: (2.0 * scale.lanes()[0]).exp2(),
                            uv_to_tiles,
                            gradients: maths::compose(at.uv_gradients, per_texel),
                            taps: taps.iter().map(tap).collect(),
                            summed: None,
                        });
                    }
                };
                let (gain, removed) =
                    noise.visit_taps(amplitude, &chart, &fit, octaves, noise.needs_all(), list);
                let taps = partial.lookups[first..].iter_mut().flat_map(|lookup| &mut lookup.taps);
                taps.for_each(|(_, weights)| *weights *= share * gain.lanes()[0]);
                partial.removed += share * share * Vec3::from(removed.lane(0));
            }
        }
        Some(Self { partials })
    }

    /// Sums each lookup's bands once for each texel, if that repays itself over so many points.
    pub fn summed_for(&self, noise: &Noise, points: usize) -> Cow<'_, Self> {
        let texels = (noise.texels.size as usize).pow(2);
        if points < texels / 2 {
            return Cow::Borrowed(self);
        }
        let mut summed = self.clone();
        let lookups = summed.partials.iter_mut().flat_map(|partial| &mut partial.lookups);
        for lookup in lookups.take(MOST_SUMMED_TEXELS / texels) {
            lookup.summed = Some(SummedTile::new(&noise.texels, &lookup.taps));
        }
        Cow::Owned(summed)
    }
}
