//! Tile sets for anisotropic noise: band geometry, file formats and the built-in sets.
//!
//! A [`TileSet`] is one octave of noise in RGBA layers: a surface cut into bands, or a volume.
//! `anisonoise-tilegen` bakes one from a [`Recipe`]; `anisonoise` draws with it.
//!
//! ```
//! use anisonoise_tiles::TileSet;
//!
//! let tiles = TileSet::fine();
//! assert_eq!((tiles.size(), tiles.layers()), (256, 2));
//! assert_eq!(TileSet::from_bytes(&tiles.to_ktx2())?, tiles);
//! # Ok::<(), anisonoise_tiles::Error>(())
//! ```

mod bands;
mod error;
mod file;
mod ktx;
mod metadata;
mod png_strip;
mod recipe;
mod slopes;
mod supercompression;
mod tile_set;

pub use bands::{Band, Level, TEXELS_PER_CYCLE, octave_profile};
pub use error::Error;
pub use recipe::{Layout, Precision, Recipe};
pub use tile_set::TileSet;
