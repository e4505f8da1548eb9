//! Scattered points on an undistorted plane, each with its own footprint.
//!
//! The target spectrum is the same at every point, so only the filter's weights are found per point.

use super::lanes::{self, BLOCK, BlockValues, Pairs, Places, TexelTable, VECTORS, ZERO};
use super::lookups::PlaneLookup;
use crate::{Error, Filter, Noise, Point};
use anisonoise_shaders::constants::FILTER_CUTOFF;
use fearless_simd::{Level, dispatch, f32x16, prelude::*, u32x16};
use glam::Vec4;
use std::f32::consts::{LOG2_E, PI};

/// Fewer points than this do not repay copying the tiles into tables.
const FEWEST_POINTS: usize = 2 * BLOCK;

type Footprint = [[f32; 2]; 2];

impl Noise {
    /// Writes the value of [`Self::sample`] at [`Point::flat`] for each UV and its footprint.
    ///
    /// With an 8-bit set of orientations, the heuristic fit and periodic fractal noise, this is many
    /// times faster than a loop.
    ///
    /// ```
    /// # use anisonoise::{Noise, Settings, TileSet};
    /// let noise = Noise::new(&TileSet::compact(), &Settings::default())?;
    /// let (near, far) = ([[0.001, 0.0], [0.0, 0.001]], [[9.0, 0.0], [0.0, 9.0]]);
    /// let mut values = [0.0; 2];
    /// noise.sample_many(&[[0.3, 0.7]; 2], &[near, far], &mut values)?;
    /// assert!(values[0] != 0.0 && values[1] == 0.0);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn sample_many(
        &self,
        uvs: &[[f32; 2]],
        footprints: &[Footprint],
        values: &mut [f32],
    ) -> Result<(), Error> {
        let lengths = [uvs.len(), footprints.len(), values.len()];
        if lengths != [values.len(); 3] {
            return Err(Error::Data(format!(
                "the UVs, footprints and values differ in number: {lengths:?}"
            )));
        }
        self.scatter(Level::new(), uvs, footprints, values);
        Ok(())
    }

    pub(super) fn scatter(
        &self,
        level: Level,
        uvs: &[[f32; 2]],
        footprints: &[Footprint],
        values: &mut [f32],
    ) {
        let Some(batch) = (values.len() >= FEWEST_POINTS).then(|| Batch::new(self)).flatten()
        else {
            for ((value, &uv), &footprint) in values.iter_mut().zip(uvs).zip(footprints) {
                *value = self.sample(&Point::flat(uv, footprint)).value;
            }
            return;
        };
        dispatch!(level, simd => batch.sample(simd, uvs, footprints, values));
    }
}

struct Batch<'a> {
    noise: &'a Noise,
    lookups: Vec<PlaneLookup>,
    layers: Vec<TexelTable>,
}

/// A block's points, by component. The blur of a wave at angle θ, of one cycle per UV unit, is
/// `round + cosine·cos 2θ + sine·sin 2θ`.
#[repr(align(64))]
struct PointBlock {
    u: BlockValues,
    v: BlockValues,
    round: BlockValues,
    cosine: BlockValues,
    sine: BlockValues,
}

impl<'a> Batch<'a> {
    fn new(noise: &'a Noise) -> Option<Self> {
        let basis = &noise.basis;
        if !noise.suits_tables()
            || basis.levels.len() > 1
            || basis.levels[0].parts > 1
            || basis.groups() > basis.layers
        {
            return None;
        }
        let size = noise.texels.size;
        let table = |layer| {
            let rows = noise.texels.bytes(layer)?;
            let row = |y: usize| {
                rows[y * size as usize..][..size as usize]
                    .iter()
                    .map(|&word| u32::from_le_bytes(word))
            };
            Some(TexelTable::new(size, |y, cells| cells.extend(row(y))))
        };
        let layers = (0..basis.layers).map(table).collect::<Option<_>>()?;
        Some(Self { noise, lookups: noise.lookups(&Point::flat([0.0; 2], [[0.0; 2]; 2]))?, layers })
    }

    #[inline(always)]
    fn sample<S: Simd>(
        &self,
        simd: S,
        uvs: &[[f32; 2]],
        footprints: &[Footprint],
        values: &mut [f32],
    ) {
        let mut block = PointBlock { u: ZERO, v: ZERO, round: ZERO, cosine: ZERO, sine: ZERO };
        let (mut places, mut rows) = (Places::ZERO, [[[0; 2]; BLOCK]; 2]);
        for ((uvs, footprints), values) in
            uvs.chunks(BLOCK).zip(footprints.chunks(BLOCK)).zip(values.chunks_mut(BLOCK))
        {
            self.load(&mut block, uvs, footprints);
            let mut sums = ZERO;
            for lookup in &self.lookups {
                self.add(simd, lookup, &block, &mut places, &mut rows, &mut sums);
            }
            values.copy_from_slice(&sums.as_flattened()[..values.len()]);
        }
    }

    #[inline(always)]
    fn load(&self, block: &mut PointBlock, uvs: &[[f32; 2]], footprints: &[Footprint]) {
        for ((u, v), uv) in
            block.u.as_flattened_mut().iter_mut().zip(block.v.as_flattened_mut()).zip(uvs)
        {
            [*u, *v] = *uv;
        }
        let filter = self.noise.settings.filter;
        let scale = (PI * self.noise.sigma()).powi(2);
        let [round, cosine, sine] = [&mut block.round, &mut block.cosine, &mut block.sine]
            .map(|column| column.as_flattened_mut());
        for (((round, cosine), sine), &[[a, b], [c, d]]) in
            round.iter_mut().zip(&mut *cosine).zip(&mut *sine).zip(footprints)
        {
            let (across, down) = (scale * (a * a + c * c), scale * (b * b + d * d));
            (*round, *cosine, *sine) =
                (across + down, across - down, 2.0 * scale * (a * b + c * d));
        }
        if filter == Filter::Isotropic {
            for ((round, cosine), sine) in round.iter_mut().zip(cosine).zip(sine) {
                *round += (*cosine * *cosine + *sine * *sine).sqrt();
                (*cosine, *sine) = (0.0, 0.0);
            }
        }
    }

    #[inline(always)]
    fn add<S: Simd>(
        &self,
        simd: S,
        lookup: &PlaneLookup,
        block: &PointBlock,
        places: &mut Places,
        rows: &mut [Pairs; 2],
        sums: &mut BlockValues,
    ) {
        let (texels, basis) = (&self.noise.texels, &self.noise.basis);
        // With no distortion there is no warp, so this is a plain factor.
        let zoom = lookup.uv_to_tiles.x_axis.x;
        let start =
            lookup.address.place + texels.offset(lookup.address.seed) - 0.5 / texels.size as f32;
        for vector in 0..VECTORS {
            let u = f32x16::from_slice(simd, &block.u[vector]).mul_add(zoom, start.x);
            let v = f32x16::from_slice(simd, &block.v[vector]).mul_add(zoom, start.y);
            self.layers[0].locate(places, vector, u - u.floor(), v - v.floor(), 1.0);
        }
        // The innermost of the three radial samples, as a power of two.
        let blur = 0.5 * LOG2_E * (zoom * texels.tile_cycles()).powi(2);
        for tap in &lookup.taps {
            self.layers[tap.layer].gather(places, 0, rows);
            let per_channel: [Vec4; 3] = [
                tap.weights / (255.0 * (1.0 - FILTER_CUTOFF)),
                blur * basis.double_cos[tap.layer],
                blur * basis.double_sin[tap.layer],
            ];
            let [weights, cosines, sines] = per_channel.map(<[f32; 4]>::from);
            for (vector, sums) in sums.iter_mut().enumerate() {
                let (top_left, top_right) = lanes::unzip(simd, &rows[0], vector);
                let (bottom_left, bottom_right) = lanes::unzip(simd, &rows[1], vector);
                let across = f32x16::from_slice(simd, &places.across[vector]);
                let down = f32x16::from_slice(simd, &places.down[vector]);
                let both = across * down;
                let corners = [
                    (top_left, both - across - down + 1.0),
                    (top_right, across - both),
                    (bottom_left, down - both),
                    (bottom_right, both),
                ];
                let round = f32x16::from_slice(simd, &block.round[vector]) * blur;
                let cosine = f32x16::from_slice(simd, &block.cosine[vector]);
                let sine = f32x16::from_slice(simd, &block.sine[vector]);
                let mut sum = f32x16::from_slice(simd, sums);
                for channel in 0..4 {
                    let inner = lanes::halved(
                        sine.mul_add(sines[channel], cosine.mul_add(cosines[channel], round)),
                    );
                    let centre = inner * inner;
                    let response = centre
                        .mul_add(centre.mul_add(0.25, 0.5), inner.mul_add(0.25, -FILTER_CUTOFF))
                        .max(0.0);
                    let mut value = f32x16::splat(simd, -128.0 * UNITS[channel]);
                    for (texels, share) in corners {
                        value = byte(texels, channel).mul_add(share, value);
                    }
                    sum = (value * (weights[channel] / UNITS[channel])).mul_add(response, sum);
                }
                sum.store_slice(sums);
            }
        }
    }
}

/// What `byte` gives for 1. Three channels are masked where they lie, which saves a shift.
const UNITS: [f32; 4] = [1.0, 256.0, 65536.0, 1.0];

#[inline(always)]
fn byte<S: Simd>(texels: u32x16<S>, channel: usize) -> f32x16<S> {
    lanes::to_float(if channel == 3 { texels >> 24 } else { texels & (255 << (8 * channel)) })
}
