use crate::error::damaged;
use crate::{Error, Layout, Level, Precision, Recipe};
use half::f16;
use std::sync::{Arc, LazyLock};

/// Half-float texels are multiples of 2⁻¹⁵, so that a 16-bit PNG holds them exactly.
pub(crate) const HALF_STEPS: f32 = 32768.0;
/// The largest half below 1.
const HALF_PEAK: f32 = 1.0 - 1.0 / 2048.0;

/// One octave of noise, packed into RGBA layers. Clones share their texels.
///
/// A *surface set* is looked up by UV. It is cut into bands, and those of its first level sum to
/// noise of variance 1 under bilinear lookup. A *volume* is looked up by position, and its red
/// channel has variance 1 under trilinear lookup.
#[derive(Clone, PartialEq)]
pub struct TileSet {
    recipe: Recipe,
    levels: Vec<Level>,
    decode_scales: Vec<f32>,
    slice_shift: Option<[u32; 2]>,
    pub(crate) slopes: bool,
    pub(crate) texels: Arc<Vec<u8>>,
}

/// Reads an embedded file the first time that it is wanted.
macro_rules! built_in {
    ($file:literal) => {{
        static SET: LazyLock<TileSet> = LazyLock::new(|| {
            TileSet::from_bytes(include_bytes!($file)).expect("a test reads this file")
        });
        SET.clone()
    }};
}

impl TileSet {
    /// The built-in set baked from [`Recipe::COMPACT`].
    pub fn compact() -> Self {
        built_in!("../sets/compact.ktx2")
    }

    /// The built-in set baked from [`Recipe::FINE`].
    pub fn fine() -> Self {
        built_in!("../sets/fine.ktx2")
    }

    /// The built-in set baked from [`Recipe::VOLUME`].
    pub fn volume() -> Self {
        built_in!("../sets/volume.ktx2")
    }

    /// The built-in set baked from [`Recipe::HYBRID`].
    pub fn hybrid() -> Self {
        built_in!("../sets/hybrid.ktx2")
    }

    /// A surface set with a volume of the same size and precision as its last layer.
    #[doc(hidden)] // For anisonoise-tilegen.
    pub fn with_volume(self, volume: &Self) -> Result<Self, Error> {
        Self::new(
            Recipe { hybrid: true, ..self.recipe },
            self.levels,
            [&self.decode_scales[..], &volume.decode_scales].concat(),
            volume.slice_shift,
            [&self.texels[..], &volume.texels].concat(),
        )
    }

    /// Quantises what `synthesise` gives for each level: its layers, one after another, in
    /// units of `step`.
    ///
    /// Each level is scaled to its own peak, so nothing clips.
    #[doc(hidden)] // For anisonoise-tilegen.
    pub fn encode(
        recipe: Recipe,
        slice_shift: Option<[u32; 2]>,
        step: f32,
        mut synthesise: impl FnMut(&Level) -> Vec<[i16; 4]>,
    ) -> Result<Self, Error> {
        let levels = recipe.layout.levels();
        let mut texels = Vec::with_capacity(recipe.byte_length(&levels)?);
        let mut decode_scales = Vec::new();
        for level in &levels {
            let values = synthesise(level);
            decode_scales
                .push(step * quantise(values.as_flattened(), recipe.precision, &mut texels));
        }
        Self::new(recipe, levels, decode_scales, slice_shift, texels)
    }

    pub(crate) fn new(
        recipe: Recipe,
        levels: Vec<Level>,
        decode_scales: Vec<f32>,
        slice_shift: Option<[u32; 2]>,
        texels: Vec<u8>,
    ) -> Result<Self, Error> {
        let expected = recipe.byte_length(&levels)?;
        if texels.len() != expected {
            return Err(damaged(format!("{} bytes of texels, not {expected}", texels.len())));
        }
        if decode_scales.len() != levels.len() + usize::from(recipe.hybrid)
            || !decode_scales.iter().all(|scale| (1e-12..1e6).contains(scale))
        {
            return Err(damaged("its decode scales are out of range"));
        }
        if slice_shift.is_some() != (recipe.layout == Layout::Volume || recipe.hybrid)
            || slice_shift.is_some_and(|shift| shift.iter().any(|&texels| texels >= recipe.size))
        {
            return Err(damaged("its slice shift does not suit its layout"));
        }
        let tiles = Self {
            recipe,
            levels,
            decode_scales,
            slice_shift,
            slopes: false,
            texels: Arc::new(texels),
        };
        if recipe.precision == Precision::Half && !tiles.halves().all(|value| value.abs() < 1.0) {
            return Err(damaged("a texel is outside the range −1 to 1"));
        }
        Ok(tiles)
    }

    /// What the set was baked from.
    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    /// Texels along a side of each layer.
    pub fn size(&self) -> u32 {
        self.recipe.size
    }

    /// RGBA layers, over all levels and with any [slopes](Self::with_slopes).
    pub fn layers(&self) -> u32 {
        self.recipe.layers(&self.levels) * if self.slopes { 3 } else { 1 }
    }

    /// The bands, level by level in the order of their layers.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// For each level, the `scale` in `band = (texel − zero) · scale`; see [`Precision::zero`].
    /// A hybrid has one more, for its volume.
    pub fn decode_scales(&self) -> &[f32] {
        &self.decode_scales
    }

    /// Whether the set holds noise in space, and so is looked up by position instead of UV.
    pub fn is_volume(&self) -> bool {
        self.recipe.layout == Layout::Volume
    }

    /// How a volume lies in its one flat layer, or `None` for a set that has no volume.
    ///
    /// With a shift of (a, b), voxel (x, y, z) is texel (x + a·z, y + b·z), wrapped. Green, blue
    /// and alpha hold the field's derivatives along x, y and z, as its change over two voxels.
    pub fn slice_shift(&self) -> Option<[u32; 2]> {
        self.slice_shift
    }

    /// The texels, layer by layer and row by row, ready to upload as a 2D array texture.
    pub fn texels(&self) -> &[u8] {
        &self.texels
    }

    /// The decoded bands of one layer, row by row, or `None` past the last layer.
    pub fn decode_layer(&self, layer: u32) -> Option<Vec<[f32; 4]>> {
        let scale = (self.levels.iter().zip(&self.decode_scales))
            .flat_map(|(level, &scale)| std::iter::repeat_n(scale, level.layers() as usize))
            .nth(layer as usize)?;
        let count = (self.size() as usize).pow(2) * 4;
        let start = layer as usize * count;
        let values: Vec<f32> = match self.recipe.precision {
            Precision::Unorm8 => (self.texels[start..][..count].iter())
                .map(|&byte| (f32::from(byte) - 128.0) / 255.0 * scale)
                .collect(),
            Precision::Half => self.halves().skip(start).take(count).map(|v| v * scale).collect(),
        };
        Some(values.as_chunks().0.to_vec())
    }

    pub(crate) fn halves(&self) -> impl Iterator<Item = f32> {
        self.texels.as_chunks().0.iter().map(|&bytes| f16::from_le_bytes(bytes).to_f32())
    }
}

impl std::fmt::Debug for TileSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TileSet").field("recipe", &self.recipe).finish_non_exhaustive()
    }
}

/// Appends `values` to `texels` and returns their decode scale.
fn quantise(values: &[i16], precision: Precision, texels: &mut Vec<u8>) -> f32 {
    let peak = f32::from(values.iter().fold(1, |peak, value| value.unsigned_abs().max(peak)));
    match precision {
        Precision::Unorm8 => {
            // Adding 2²³ rounds to an integer and leaves it in the low bits.
            const ROUND_AND_BIAS: f32 = 8_388_608.0 + 128.0;
            let steps = 127.0 / peak;
            texels.extend(
                values.iter().map(|&v| (f32::from(v) * steps + ROUND_AND_BIAS).to_bits() as u8),
            );
            255.0 / steps
        }
        Precision::Half => {
            let scale = peak / HALF_PEAK;
            let steps = |value: f32| (value / scale * HALF_STEPS).round() as i16;
            texels.extend(values.iter().flat_map(|&value| half_from_steps(steps(value.into()))));
            scale
        }
    }
}

pub(crate) fn half_from_steps(steps: i16) -> [u8; 2] {
    f16::from_f32(f32::from(steps) / HALF_STEPS).to_le_bytes()
}
