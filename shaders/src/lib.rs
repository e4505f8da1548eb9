//! The WGSL library of anisotropic noise.
//!
//! The sources here have no bindings and no entry points. They read constants that describe a tile
//! set and a material; `Noise::wgsl` and `Shading::wgsl` in the `anisonoise` crate put those in
//! front, and are what most programs should call.
//!
//! With the feature `translate`, `translate` turns what they return into GLSL, HLSL or MSL.

#[cfg(feature = "translate")]
mod translate;

#[cfg(feature = "translate")]
pub use translate::{Error, Language, translate};

macro_rules! sources {
    ($($file:literal),+) => { concat!($(include_str!(concat!("../wgsl/", $file, ".wgsl")), "\n"),+) };
}

/// Anisotropic noise, its points and its vertex stage.
pub const NOISE: &str = sources!(
    "noise/types",
    "noise/point",
    "noise/vertex",
    "noise/chart",
    "noise/warp",
    "noise/weights",
    "noise/levels",
    "noise/lookup",
    "noise/shape",
    "noise/vertex_weights",
    "noise/noise"
);

/// Colour maps, the classic models and everything else that a material adds to [`NOISE`].
pub const MATERIAL: &str = sources!(
    "material/lattice",
    "material/solid",
    "material/pattern",
    "material/color",
    "material/shade",
    "material/images"
);
