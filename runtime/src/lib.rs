//! Procedural noise that fits any mesh, stays sharp at grazing angles, and does not shimmer.
//!
//! | Type | Job |
//! |---|---|
//! | [`TileSet`] | The baked noise: a volume, or a surface set that follows UVs. Three are built in; `anisonoise-tilegen` bakes others |
//! | [`Noise`] | A tile set with [`Settings`]: samples on the CPU, and prints its WGSL twin |
//! | [`Material`], [`Shading`] | Colour, bump and the classic models, and their two twins |
//! | [`Surface`] | Per-vertex data that hides a surface set's seams and facets |
//! | `gpu::Binding` | With the feature `gpu`: a [`Shading`] as a wgpu bind group |
//!
//! ```
//! use anisonoise::{Noise, Point, Settings, TileSet};
//!
//! let noise = Noise::new(&TileSet::volume(), &Settings::default())?;
//! // A pixel that is 100 times longer along z than along x.
//! let footprint = [[0.001, 0.0, 0.0], [0.0, 0.0, 0.1]];
//! let sample = noise.sample(&Point::solid([0.3, 0.0, 0.7], footprint));
//! assert!(sample.value.abs() < 5.0 && sample.variance > 0.1);
//! # Ok::<(), anisonoise::Error>(())
//! ```
//!
//! Matrices are arrays of columns, as in WGSL.

mod choice;
mod error;
#[cfg(feature = "gpu")]
pub mod gpu;
mod material;
mod maths;
mod noise;
mod point;
mod settings;
mod shading;
mod surface;
mod text;
mod vertex;
mod wgsl;

pub use anisonoise_tiles::TileSet;
pub use error::Error;
pub use material::{
    Color, ColorFilter, ColorMap, Finish, Flow, Material, Model, Quadric, Solid, Stop, Term,
    Texture, Units,
};
pub use noise::{Grid, GridNoise, Noise, Sample, Weights};
pub use point::{Frame, Point};
pub use settings::{Filter, Fit, Mapping, Placement, Settings, Shape, Tiling, WeightStage};
pub use shading::{Image, Shade, Shading, lattice};
pub use surface::{Surface, SurfaceReport};
#[doc(hidden)] // For the command's mesh readers.
pub use text::decode_text;
pub use vertex::{Steering, Vertex};
