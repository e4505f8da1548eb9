//! Materials as Rust values, which are also the schema of their TOML files.

pub(crate) mod color;
mod file;
pub(crate) mod model;
mod presets;
mod solid;
mod surface;

pub use color::{Color, ColorFilter, ColorMap, Stop};
pub use model::Model;
pub use solid::{Quadric, Solid, Term};
pub use surface::{Finish, Flow, Texture};

use crate::choice::choice;
use crate::error::require;
use crate::schema::{Key, Slot};
use crate::{Error, Settings};
use serde::{Deserialize, Serialize};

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

/// A surface's look: `color(quadric(position) + color.amplitude · noise)`, and a finish.
///
/// In a file, paths are relative to that file. [`Shading::load`](crate::Shading::load) reads one with
/// all that it names.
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
    /// The kind of noise, or the pattern.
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
    /// How the surface reflects and emits light.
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
        self.quadric.check_limits()?;
        self.finish.check_limits()?;
        self.steering.check_limits()?;
        self.texture.check_limits()?;
        require(self.steering.direction != [0.0; 3], "steering.direction", "must not be zero")?;
        if self.model != Model::Anisotropic {
            let problem = "needs `model = \"anisotropic\"`";
            let can_loop = self.noise.period.is_none() || self.model.is_solid();
            require(can_loop, "noise.period", "needs the anisotropic model or a solid")?;
            require(self.noise.warp == 0.0, "noise.warp", problem)?;
            require(self.steering.strength == 1.0, "steering.strength", problem)?;
            require(self.steering.map.is_none(), "steering.map", problem)?;
        }
        Ok(())
    }

    /// Every setting in the material's tables, in the order of a file.
    #[doc(hidden)]
    pub fn slots(&mut self) -> Vec<(&'static Key, Slot<'_>)> {
        let Self {
            noise,
            steering,
            solid,
            quadric,
            color,
            texture,
            finish,
            model: _,
            units: _,
            tiles: _,
        } = self;
        let tables = [
            noise.slots(),
            steering.slots(),
            solid.slots(),
            quadric.slots(),
            color.slots(),
            texture.slots(),
            finish.slots(),
        ];
        tables.into_iter().flatten().collect()
    }

    /// Whether it is a solid with a `period`, whose patterns take turns as a tile set's do.
    pub(crate) fn is_looping_solid(&self) -> bool {
        self.model.is_solid() && self.noise.period.is_some() && self.noise.is_animated()
    }

    /// Whether the material depends on time.
    pub fn is_animated(&self) -> bool {
        !self.model.is_pattern() && (self.noise.is_animated() || self.color.swell != 0.0)
    }
}
