//! Procedural noise that fits any mesh, stays sharp at grazing angles, and does not shimmer.
//!
//! ```
//! let noise = anisonoise::Noise::seeded(7);
//! let height = noise.value_2d([0.3, 0.7]);
//! # assert!(height != 0.0 && height == noise.value_3d([0.3, 0.7, 0.0]));
//! ```
//!
//! Tell it a pixel's footprint, and it leaves out the detail that the pixel cannot show:
//!
//! ```
//! use anisonoise::{Noise, Point};
//!
//! // A pixel that is 100 times longer along z than along x.
//! let footprint = [[0.001, 0.0, 0.0], [0.0, 0.0, 0.1]];
//! let sample = Noise::default().sample(&Point::solid([0.3, 0.0, 0.7], footprint));
//! assert!(sample.value.abs() < 5.0 && sample.variance > 0.1);
//! ```
//!
//! | Type | Job |
//! |---|---|
//! | [`TileSet`] | The baked noise: a volume, or a surface set that follows UVs. [`tile_set`] finds one by name |
//! | [`Noise`] | A tile set with [`Settings`]: samples on the CPU, and prints its WGSL twin |
//! | [`Material`], [`Shading`] | Colour, bump and the classic models. [`Shading::load`] opens a preset or a file |
//! | [`Object`] | A material on a [`Mesh`], scaled to it and with its seams hidden |
//! | [`Surface`] | The per-vertex data behind that, for meshes that deform |
//! | `gpu::Binding` | A [`Shading`] as a wgpu bind group |
//!
//! | Feature | Adds |
//! |---|---|
//! | `gpu` | The module `gpu`, for wgpu 30 |
//! | `images` | Reading the PNG and JPEG files that a material names |
//! | `tilegen` | Baking the set `sharp`, and Wang tiles, when a material names them |
//!
//! `anisonoise-mesh` reads mesh files, `anisonoise-bake` bakes a material into textures, and
//! `anisonoise-tilegen` bakes tile sets of your own. Matrices are arrays of columns, as in WGSL.

mod choice;
mod error;
#[cfg(feature = "gpu")]
pub mod gpu;
mod lanes;
mod load;
mod material;
mod maths;
mod mesh;
mod noise;
mod object;
mod placement;
mod point;
mod sample;
#[doc(hidden)] // For the command's flags and the editor's controls. It is not stable.
pub mod schema;
mod settings;
mod shading;
mod surface;
mod text;
mod vertex;
mod wgsl;

pub use anisonoise_tiles::TileSet;
pub use error::Error;
pub use load::{TILE_SETS, tile_set};
pub use material::{
    Color, ColorFilter, ColorMap, Finish, Flow, Material, Model, Quadric, Solid, Stop, Term,
    Texture, Units,
};
pub use mesh::{Bounds, Mesh};
pub use noise::{Grid, GridNoise, Noise, Weights};
pub use object::{Object, Piece};
pub use placement::Placement;
pub use point::{Frame, Point};
pub use sample::Sample;
pub use settings::{Filter, Fit, Mapping, Settings, Shape, Tiling, WeightStage};
pub use shading::{GridShading, Image, Shade, ShaderData, Shading, lattice};
pub use surface::{Surface, SurfaceReport};
pub use vertex::{Steering, Vertex};

// For the other anisonoise crates. They are not stable.
#[doc(hidden)]
pub use {load::DEFAULT_TILES, load::built_in_recipe, text::decode_text};
