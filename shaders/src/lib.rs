//! The WGSL library of anisotropic noise.
//!
//! The sources here have no bindings and no entry points. They read constants that describe a tile
//! set and a material; `Noise::wgsl` and `Shading::wgsl` in the `anisonoise` crate put those in
//! front, and are what most programs should call.
//!
//! With the feature `translate`, `translate` turns what they return into GLSL, HLSL or MSL.

mod error;
#[cfg(feature = "translate")]
mod translate;
mod trim;

pub use error::Error;
#[cfg(feature = "translate")]
pub use translate::{Language, translate};
pub use trim::trim;

/// The library's `ANI_` constants without that prefix, for its CPU twins. They are not stable.
#[doc(hidden)]
pub mod constants {
    include!(concat!(env!("OUT_DIR"), "/constants.rs"));
}

macro_rules! sources {
    ($($file:literal),+) => { concat!($(include_str!(concat!("../wgsl/", $file, ".wgsl")), "\n"),+) };
}

macro_rules! noise {
    ($($file:literal),+) => {
        sources!("common/types", "common/point", "common/vertex", "common/time", "common/copies", "common/shape", $($file),+)
    };
}

/// Anisotropic noise from a surface set, its points and its vertex stage.
pub const NOISE: &str = noise!(
    "surface/settings",
    "surface/chart",
    "surface/warp",
    "surface/weights",
    "surface/levels",
    "surface/fetch",
    "surface/lookup",
    "surface/vertex_weights",
    "surface/lanes",
    "volume/lookup",
    "volume/row",
    "surface/seam_volume",
    "surface/noise"
);

/// The same functions for a volume. It takes the place of [`NOISE`].
pub const VOLUME_NOISE: &str =
    noise!("volume/settings", "volume/lookup", "volume/row", "volume/noise");

/// Colour maps, the classic models and everything else that a material adds to [`NOISE`].
pub const MATERIAL: &str = sources!(
    "material/lattice",
    "material/solid",
    "material/pattern",
    "material/color",
    "material/shade",
    "material/probes",
    "material/steering",
    "material/images"
);
