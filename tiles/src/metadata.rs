//! The JSON description that both file formats carry.

use crate::error::damaged;
use crate::slopes::require_room_for_slopes;
use crate::{Error, Level, Recipe, TileSet};
use serde::{Deserialize, Serialize};

/// The KTX2 key, and the PNG text keyword.
pub(crate) const KEY: &str = "anisonoise";
/// Version 2 adds volumes and slopes. Other sets are still written as version 1, which every release
/// reads.
const SURFACE_VERSION: u64 = 1;
const VOLUME_VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
pub(crate) struct Metadata {
    version: u64,
    pub recipe: Recipe,
    pub levels: Vec<Level>,
    decode_scales: Vec<f32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    slice_shift: Option<[u32; 2]>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    slopes: bool,
    crc32: u32,
}

impl Metadata {
    pub fn describe(tiles: &TileSet) -> String {
        let metadata = Self {
            version: if tiles.slice_shift().is_some() || tiles.has_slopes() {
                VOLUME_VERSION
            } else {
                SURFACE_VERSION
            },
            recipe: *tiles.recipe(),
            levels: tiles.levels().to_vec(),
            decode_scales: tiles.decode_scales().to_vec(),
            slice_shift: tiles.slice_shift(),
            slopes: tiles.has_slopes(),
            crc32: checksum(tiles),
        };
        serde_json::to_string(&metadata).expect("plain data serialises")
    }

    /// Parses the description and checks it against the limits, before any texel is read.
    pub fn parse(json: &[u8]) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let unreadable = |error| damaged(format!("its description is unreadable ({error})"));
        let Versioned { version } = serde_json::from_slice(json).map_err(unreadable)?;
        if !(SURFACE_VERSION..=VOLUME_VERSION).contains(&version) {
            return Err(Error::Version(version));
        }
        let metadata: Self = serde_json::from_slice(json).map_err(unreadable)?;
        let bytes = metadata.recipe.byte_length(&metadata.levels).map_err(damaged)?;
        if metadata.slopes {
            require_room_for_slopes(bytes).map_err(damaged)?;
        }
        Ok(metadata)
    }

    pub fn layers(&self) -> u32 {
        self.recipe.layers(&self.levels) * if self.slopes { 3 } else { 1 }
    }

    /// The bytes of all the layers' texels.
    pub fn byte_length(&self) -> usize {
        (self.recipe.size as usize).pow(2)
            * self.layers() as usize
            * self.recipe.precision.texel_bytes()
    }

    pub fn with_texels(self, mut texels: Vec<u8>) -> Result<TileSet, Error> {
        let slopes = texels.split_off(if self.slopes { texels.len() / 3 } else { texels.len() });
        let mut tiles =
            TileSet::new(self.recipe, self.levels, self.decode_scales, self.slice_shift, texels)?;
        if self.slopes {
            tiles = tiles.with_slopes()?;
        }
        if checksum(&tiles) != self.crc32 || !tiles.texels().ends_with(&slopes) {
            return Err(damaged(
                "its checksum does not match (a re-save must be lossless, and must neither \
                 premultiply alpha nor convert colours)",
            ));
        }
        Ok(tiles)
    }
}

/// Covers everything that changes the noise and that the file's shape does not already confirm.
fn checksum(tiles: &TileSet) -> u32 {
    let mut crc = crc32fast::Hasher::new();
    crc.update(&tiles.recipe().seed.to_le_bytes());
    for (level, scale) in tiles.levels().iter().zip(tiles.decode_scales()) {
        crc.update(&level.directions.to_le_bytes());
        crc.update(&level.parts.to_le_bytes());
        crc.update(&level.streak.to_le_bytes());
        crc.update(&scale.to_le_bytes());
    }
    for scale in &tiles.decode_scales()[tiles.levels().len()..] {
        crc.update(&scale.to_le_bytes());
    }
    for texels in tiles.slice_shift().into_iter().flatten() {
        crc.update(&texels.to_le_bytes());
    }
    crc.update(tiles.texels());
    crc.finalize()
}
