use crate::{Error, Level};
use serde::{Deserialize, Serialize};

const SIZES: std::ops::RangeInclusive<u32> = 16..=8192;
pub(crate) const MAX_BYTES: u64 = 512 << 20;
/// A smaller atlas leaves its sixteen tiles no room between their shared edges.
const MIN_WANG_SIZE: u32 = 256;
/// A smaller volume repeats within a few cycles, and a larger one only misses the cache.
const VOLUME_SIZES: std::ops::RangeInclusive<u32> = 64..=2048;

/// Each rung blurs twice as far as the one before. The 63 layers are shared out so as to maximise
/// the signal-to-noise ratio; short streaks are split radially because there the blur across the
/// streak is the larger error.
const SHARP_LEVELS: [Level; 7] = [
    Level::new(1, 2, 0.0),
    Level::new(5, 2, 0.5),
    Level::new(8, 2, 2.0),
    Level::new(18, 1, 8.0),
    Level::new(30, 1, 32.0),
    Level::new(42, 1, 128.0),
    Level::new(57, 1, 512.0),
];

/// What the channels hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Layout {
    /// The paper's: this many orientations, from 1 to 16, four to a layer.
    Steerable(u32),
    /// A ladder of directional blurs: 63 layers, of which a pixel fetches two.
    Sharp,
    /// Noise in space, in one layer: the value in red, and its gradient in the other channels.
    /// See [`TileSet::slice_shift`](crate::TileSet::slice_shift).
    Volume,
}

impl Layout {
    /// The levels that this layout bakes.
    pub fn levels(self) -> Vec<Level> {
        match self {
            Self::Steerable(orientations) => vec![Level::new(orientations, 1, 0.0)],
            Self::Sharp => SHARP_LEVELS.to_vec(),
            Self::Volume => vec![Level::new(1, 1, 0.0)],
        }
    }
}

/// How a channel is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Precision {
    /// One byte, with zero at 128.
    Unorm8,
    /// A 16-bit float.
    Half,
}

impl Precision {
    /// Bytes in one RGBA texel.
    pub fn texel_bytes(self) -> usize {
        match self {
            Self::Unorm8 => 4,
            Self::Half => 8,
        }
    }

    /// What a shader reads from a channel that holds zero.
    pub fn zero(self) -> f32 {
        match self {
            Self::Unorm8 => 128.0 / 255.0,
            Self::Half => 0.0,
        }
    }
}

/// Everything that decides a tile set's texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recipe {
    /// Texels along a side of the texture, from 16 to 8192. Eight make one cycle.
    pub size: u32,
    /// What the channels hold.
    pub layout: Layout,
    /// Selects the noise. Every value gives different tiles.
    pub seed: u64,
    /// How a channel is stored.
    pub precision: Precision,
    /// Whether the texture is an atlas of 4 × 4 Wang tiles.
    pub wang: bool,
    /// Whether a surface set has one more layer, a volume, to cover a mesh's seams with.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hybrid: bool,
}

impl Recipe {
    /// Four orientations: 256 KiB, one fetch a scale.
    pub const COMPACT: Self = Self {
        size: 256,
        layout: Layout::Steerable(4),
        seed: 0,
        precision: Precision::Unorm8,
        wang: false,
        hybrid: false,
    };
    /// Eight orientations: 512 KiB, two fetches a scale.
    pub const FINE: Self = Self::COMPACT.with_layout(Layout::Steerable(8));
    /// The best filtering: 15.75 MiB, two fetches a scale.
    pub const SHARP: Self = Self::COMPACT.with_layout(Layout::Sharp);
    /// [`Self::COMPACT`] with a small volume, which hides seams at a fraction of the cost: 512 KiB.
    pub const HYBRID: Self = Self { hybrid: true, ..Self::COMPACT };
    /// Noise in space, which needs no UVs: 1 MiB, two fetches a tap.
    pub const VOLUME: Self = Self::COMPACT.with_layout(Layout::Volume).with_size(512);

    /// This recipe at another size.
    pub const fn with_size(self, size: u32) -> Self {
        Self { size, ..self }
    }

    /// This recipe with other bands.
    pub const fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// This recipe with another seed.
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// This recipe at another precision.
    pub const fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// This recipe as Wang tiles, in an atlas at least 512 texels wide.
    pub const fn with_wang_tiles(self) -> Self {
        Self { wang: true, size: if self.size < 512 { 512 } else { self.size }, ..self }
    }

    /// Checks the recipe against the limits.
    pub fn validate(&self) -> Result<(), Error> {
        self.byte_length(&self.layout.levels()).map(drop)
    }

    pub(crate) fn layers(&self, levels: &[Level]) -> u32 {
        levels.iter().map(Level::layers).sum::<u32>() + u32::from(self.hybrid)
    }

    /// Bytes of texels in a set with these `levels`, if it is within the limits.
    pub(crate) fn byte_length(&self, levels: &[Level]) -> Result<usize, Error> {
        let size = self.size;
        let refuse = |message| Err(Error::Recipe(message));
        if !SIZES.contains(&size) {
            let (low, high) = SIZES.into_inner();
            return refuse(format!("the tile size must be from {low} to {high}, not {size}"));
        }
        if let Layout::Steerable(count @ (0 | 17..)) = self.layout {
            return refuse(format!("there must be from 1 to 16 orientations, not {count}"));
        }
        if (self.layout == Layout::Volume || self.hybrid) && !VOLUME_SIZES.contains(&size) {
            let (low, high) = VOLUME_SIZES.into_inner();
            return refuse(format!("a volume's size must be from {low} to {high}, not {size}"));
        }
        if self.layout == Layout::Volume {
            if self.wang || self.hybrid {
                return refuse(
                    "Wang tiles and hybrids need a surface layout, such as `compact`'s".into(),
                );
            }
            if levels != Layout::Volume.levels() {
                return refuse("a volume has one level".into());
            }
        }
        if self.wang && (size < MIN_WANG_SIZE || !size.is_multiple_of(4)) {
            return refuse(format!(
                "Wang tiles need a size that is a multiple of 4 and at least {MIN_WANG_SIZE}, \
                 not {size}"
            ));
        }
        if !Level::is_ladder(levels) {
            return refuse("the band levels are inconsistent".into());
        }
        let layers = self.layers(levels);
        let bytes =
            u64::from(size).pow(2) * u64::from(layers) * self.precision.texel_bytes() as u64;
        if bytes > MAX_BYTES {
            return refuse(format!(
                "{layers} layers of size {size} take {} MiB, over the limit of {} MiB; \
                 choose a smaller size",
                bytes >> 20,
                MAX_BYTES >> 20
            ));
        }
        Ok(bytes as usize)
    }
}

impl Default for Recipe {
    fn default() -> Self {
        Self::COMPACT
    }
}
