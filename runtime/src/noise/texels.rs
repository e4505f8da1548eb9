//! A tile set as a texture unit sees it.

use crate::TileSet;
use anisonoise_shaders::constants::{SPLINE_GAIN, TEXEL_PHASE};
use anisonoise_tiles::{Precision, TEXELS_PER_CYCLE};
use glam::{UVec2, Vec2, Vec3, Vec4, uvec2, vec3, vec4};

/// A layer to fetch, and the weights of its four channels.
#[derive(Clone, Copy, Debug)]
pub struct Tap {
    pub layer: usize,
    pub weights: Vec4,
}

#[derive(Clone, Debug)]
pub struct Texels {
    tiles: TileSet,
    /// Texels along a side of the texture, and of one tile in it.
    pub size: u32,
    pub tile_size: u32,
}

impl Texels {
    pub fn new(tiles: &TileSet, wang: bool) -> Self {
        let size = tiles.size();
        Self { tiles: tiles.clone(), size, tile_size: if wang { size / 4 } else { size } }
    }

    pub fn tile_cycles(&self) -> f32 {
        self.tile_size as f32 / TEXELS_PER_CYCLE as f32
    }

    pub fn offset(&self, hash: u32) -> Vec2 {
        let texels: UVec2 = (uvec2(hash & 0xffff, hash >> 16) * self.tile_size) >> 16;
        (texels.as_vec2() + TEXEL_PHASE) / self.tile_size as f32
    }

    /// One layer's texels, if they are 8-bit.
    #[inline]
    pub fn bytes(&self, layer: usize) -> Option<&[[u8; 4]]> {
        let count = (self.size as usize).pow(2);
        (self.tiles.recipe().precision == Precision::Unorm8)
            .then(|| &self.tiles.texels().as_chunks().0[layer * count..][..count])
    }

    /// A texel of a half-float set.
    pub fn half(&self, layer: usize, index: usize) -> Vec4 {
        let index = layer * (self.size as usize).pow(2) + index;
        let channels: &[[u8; 2]; 4] = &self.tiles.texels().as_chunks::<2>().0.as_chunks().0[index];
        channels.map(|bits| half::f16::from_le_bytes(bits).to_f32()).into()
    }

    /// The four channels of a layer, interpolated and less their zero. `uv` is from 0 to 1.
    #[inline]
    pub fn bilinear(&self, layer: usize, uv: Vec2) -> Vec4 {
        match self.bytes(layer) {
            Some(bytes) => self.interpolate(uv, |index| centred(bytes[index])) * (1.0 / 255.0),
            None => self.interpolate(uv, |index| self.half(layer, index)),
        }
    }

    #[inline(always)]
    fn interpolate(&self, uv: Vec2, texel: impl Fn(usize) -> Vec4) -> Vec4 {
        let (([left, right], x), ([top, bottom], y)) = (self.span(uv.x, 0.5), self.span(uv.y, 0.5));
        let size = self.size as usize;
        let row = |row: usize| texel(row * size + left).lerp(texel(row * size + right), x);
        row(top).lerp(row(bottom), y)
    }

    /// WGSL's `ani_fetch`: the tap's value in x, and if asked its gradient per tile in y and z.
    #[inline]
    pub fn fetch(&self, uv: Vec2, tap: &Tap, gradient: bool, smoothness: f32) -> Vec3 {
        if smoothness > 0.0 {
            return self.smooth_fetch(uv, tap, smoothness)
                * vec3(1.0, gradient.into(), gradient.into());
        }
        let Some(bytes) = self.bytes(tap.layer) else {
            return self.filter(uv, tap.weights, gradient, |index| self.half(tap.layer, index));
        };
        self.filter(uv, tap.weights * (1.0 / 255.0), gradient, |index| centred(bytes[index]))
    }

    fn smooth_fetch(&self, uv: Vec2, tap: &Tap, smoothness: f32) -> Vec3 {
        let ((columns, x), (rows, y)) = (self.span::<4>(uv.x, 1.5), self.span::<4>(uv.y, 1.5));
        let [(across, across_slope), (down, down_slope)] = [x, y].map(|t| kernel(t, smoothness));
        let rows = rows.map(|row| {
            Vec4::from(columns.map(|column| self.texel(tap.layer, column, row).dot(tap.weights)))
        });
        let [values, slopes] =
            [across, across_slope].map(|weights| Vec4::from(rows.map(|row| row.dot(weights))));
        let per_tile = self.tile_size as f32;
        vec3(values.dot(down), slopes.dot(down) * per_tile, values.dot(down_slope) * per_tile)
    }

    /// The four channels, less their zero.
    #[inline]
    pub fn texel(&self, layer: usize, column: usize, row: usize) -> Vec4 {
        let index = row * self.size as usize + column;
        self.bytes(layer)
            .map_or_else(|| self.half(layer, index), |bytes| centred(bytes[index]) / 255.0)
    }

    #[inline(always)]
    fn filter(
        &self,
        uv: Vec2,
        weights: Vec4,
        gradient: bool,
        texel: impl Fn(usize) -> Vec4,
    ) -> Vec3 {
        let size = self.size as usize;
        if !gradient {
            return vec3(self.interpolate(uv, texel).dot(weights), 0.0, 0.0);
        }
        // The shader's five lookups all fall within three texels each way.
        let (([left, middle, right], x), (rows, y)) =
            (self.span(uv.x, 1.0), self.span::<3>(uv.y, 1.0));
        let value = |t: f32| vec3((0.5 - t).max(0.0), 1.0 - (0.5 - t).abs(), (t - 0.5).max(0.0));
        let slope = |t: f32| vec3(t - 1.0, 1.0 - 2.0 * t, t) * self.tile_size as f32;
        let (mut values, mut slopes) = (Vec3::ZERO, Vec3::ZERO);
        for (index, row) in rows.into_iter().enumerate() {
            let sum = |column: usize| texel(row * size + column).dot(weights);
            let sums = vec3(sum(left), sum(middle), sum(right));
            (values[index], slopes[index]) = (sums.dot(value(x)), sums.dot(slope(x)));
        }
        vec3(values.dot(value(y)), slopes.dot(value(y)), values.dot(slope(y)))
    }

    /// `N` texels in a row from `back` texels before a coordinate, and the fraction past the first.
    #[inline(always)]
    pub fn span<const N: usize>(&self, coordinate: f32, back: f32) -> ([usize; N], f32) {
        // Coordinates are never negative, so nor is this.
        let place = (coordinate + 1.0) * self.size as f32 - back;
        let first = place as u32;
        let mut texels = [(first % self.size) as usize; N];
        for index in 1..N {
            let next = texels[index - 1] + 1;
            texels[index] = if next == self.size as usize { 0 } else { next };
        }
        (texels, place - first as f32)
    }
}

#[inline(always)]
fn centred([r, g, b, a]: [u8; 4]) -> Vec4 {
    vec4(r.into(), g.into(), b.into(), a.into()) - 128.0
}

/// The weights of four texels in a row, for the value and for its slope.
fn kernel(t: f32, smoothness: f32) -> (Vec4, Vec4) {
    let offset = t - vec4(-1.0, 0.0, 1.0, 2.0);
    let hat = |x: Vec4| (1.0 - x.abs()).max(Vec4::ZERO);
    let (outer, inner) = (2.0 - offset.abs(), hat(offset));
    let spline = (outer * outer * outer - 4.0 * inner * inner * inner) / 6.0;
    let spline_slope = (outer * outer - 4.0 * inner * inner) * vec4(-0.5, -0.5, 0.5, 0.5);
    (
        inner.lerp(SPLINE_GAIN * spline, smoothness),
        (hat(offset + 0.5) - hat(offset - 0.5)).lerp(SPLINE_GAIN * spline_slope, smoothness),
    )
}
