//! Materials as Rust values, which are also the schema of their TOML files.

mod color;
mod file;
mod presets;
mod solid;

pub use color::{Color, ColorFilter, ColorMap, Stop};
pub use solid::{Quadric, Solid, Term};

use crate::choice::choice;
use crate::error::{require, within};
use crate::{Error, Settings, Steering};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

choice! {
    /// Where a material's variation comes from.
    Model {
        /// Filtered noise from a tile set.
        #[default]
        Anisotropic = "anisotropic",
        /// Improved Perlin noise, in space.
        Perlin = "perlin",
        /// Improved Perlin noise of x and y alone.
        Perlin2d = "perlin-2d",
        /// Lattice value noise with cubic interpolation, in space.
        Value = "value",
        /// The same with linear interpolation, which shows its lattice.
        ValueLinear = "value-linear",
        /// A brick wall in UV: mortar, and two tints of brick.
        Brick = "brick",
        /// A ball with a stripe and a star.
        ToyBall = "toy-ball",
        /// Craters in UV: ground, bowl and rays.
        Crater = "crater",
    }
}

impl Model {
    /// Whether it is a lattice noise of position.
    pub fn is_solid(self) -> bool {
        matches!(self, Self::Perlin | Self::Perlin2d | Self::Value | Self::ValueLinear)
    }

    /// Whether it is a pattern, coloured by the start, middle and end of the colour map.
    pub fn is_pattern(self) -> bool {
        matches!(self, Self::Brick | Self::ToyBall | Self::Crater)
    }
}

choice! {
    /// What a length of 1 in a material means to a program that loads meshes for it.
    Units {
        /// The mesh's bounding radius, measured from its centre: one material fits any mesh.
        #[default]
        Fitted = "fitted",
        /// One of the mesh file's own units, measured from its origin.
        World = "world",
    }
}

/// How a surface answers light.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Finish {
    /// The slope that the noise gives the surface, for an octave at the lowest frequency.
    pub bump: f32,
    /// Perceptual roughness, as in glTF.
    pub roughness: f32,
    /// From 0 for a dielectric to 1 for a metal.
    pub metallic: f32,
    /// The share of the colour that shows without lighting.
    pub emission: f32,
}

impl Default for Finish {
    fn default() -> Self {
        Self { bump: 0.0, roughness: 0.8, metallic: 0.0, emission: 0.0 }
    }
}

/// Steering for anisotropic noise: along one direction, or along a flow map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Flow {
    /// In the mesh's own space. A flow map replaces it.
    pub direction: [f32; 3],
    /// How many times longer features are along the direction, from 1 to 32.
    pub strength: f32,
    /// An image with a direction in UV in red and green.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map: Option<PathBuf>,
    /// Octaves by which the map's full blue raises the frequency, and no blue lowers it.
    pub map_octaves: f32,
}

impl Default for Flow {
    fn default() -> Self {
        Self { direction: [1.0, 0.0, 0.0], strength: 1.0, map: None, map_octaves: 0.0 }
    }
}

impl Flow {
    pub(crate) fn constant(&self) -> Steering {
        let direction = glam::Vec3::from(self.direction).normalize_or_zero();
        Steering::new(direction.into(), self.strength, 1.0)
    }
}

/// A colour image whose lookup the noise displaces. It replaces the colour map.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Texture {
    /// The image, in sRGB.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub image: Option<PathBuf>,
    /// How far one deviation of noise moves the lookup, in UV.
    pub displacement: [f32; 2],
}

/// A surface's look: `color(quadric(position) + color.amplitude · noise)`, and a finish.
///
/// This library reads no files. Paths in a material are for the program that loads it, and are
/// relative to the material's file.
///
/// ```
/// use anisonoise::Material;
///
/// let mut material = Material::preset("stone")?;
/// material.noise.seed = 7;
/// assert_eq!(Material::from_toml(material.to_toml()?)?, material);
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Material {
    /// Where the variation comes from.
    pub model: Model,
    /// What a length of 1 means.
    pub units: Units,
    /// The tile set that it is meant for: a built-in name or a path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tiles: Option<String>,
    /// The noise's spectrum, filter and animation.
    pub noise: Settings,
    /// Steering, for the anisotropic model.
    #[serde(skip_serializing_if = "is_default")]
    pub steering: Flow,
    /// Options of the lattice models.
    #[serde(skip_serializing_if = "is_default")]
    pub solid: Solid,
    /// A function of position that is added to the noise.
    #[serde(skip_serializing_if = "is_default")]
    pub quadric: Quadric,
    /// The colour map.
    pub color: ColorMap,
    /// A colour image to use instead.
    #[serde(skip_serializing_if = "is_default")]
    pub texture: Texture,
    /// How the surface answers light.
    pub finish: Finish,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Material {
    /// Checks each value against its limits and against the model.
    pub fn validate(&self) -> Result<(), Error> {
        self.noise.validate()?;
        self.color.validate()?;
        self.solid.validate()?;
        self.quadric.validate()?;
        within("finish.bump", &[self.finish.bump], -100.0..=100.0)?;
        within("finish.roughness", &[self.finish.roughness], 0.0..=1.0)?;
        within("finish.metallic", &[self.finish.metallic], 0.0..=1.0)?;
        within("finish.emission", &[self.finish.emission], 0.0..=1.0)?;
        within("steering.direction", &self.steering.direction, -1e6..=1e6)?;
        require(self.steering.direction != [0.0; 3], "steering.direction", "must not be zero")?;
        within("steering.strength", &[self.steering.strength], 1.0..=32.0)?;
        within("steering.map-octaves", &[self.steering.map_octaves], -8.0..=8.0)?;
        within("texture.displacement", &self.texture.displacement, -1e3..=1e3)?;
        if self.model != Model::Anisotropic {
            let problem = "needs `model = \"anisotropic\"`";
            require(self.noise.period.is_none(), "noise.period", problem)?;
            require(self.noise.warp == 0.0, "noise.warp", problem)?;
            require(self.steering.strength == 1.0, "steering.strength", problem)?;
            require(self.steering.map.is_none(), "steering.map", problem)?;
        }
        Ok(())
    }

    /// Whether the material depends on time.
    pub fn is_animated(&self) -> bool {
        !self.model.is_pattern() && (self.noise.is_animated() || self.color.swell != 0.0)
    }
}
