//! Finds the materials, tile sets and images that users name.

mod images;
mod material;
mod tiles;

#[doc(hidden)]
pub use tiles::{DEFAULT_TILES, built_in_recipe};
pub use tiles::{TILE_SETS, tile_set};

use crate::{Error, Material, Shading};
use std::path::Path;

impl Shading {
    /// A preset or a material file, with the tile set and the images that it names.
    ///
    /// Images need the feature `images`. The set `sharp`, and Wang tiles, need the feature `tilegen`.
    pub fn load(name: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_material(&Material::load(name)?)
    }

    /// The same for a material that you already have.
    pub fn from_material(material: &Material) -> Result<Self, Error> {
        material.validate()?;
        let mut shading = Self::new(&tiles::for_material(material, None)?, material)?;
        shading.load_images(&Material::default())?;
        Ok(shading)
    }

    /// With its material changed. It keeps its placement and its time, and loads a tile set or an
    /// image only if the edit names another.
    ///
    /// ```
    /// let rock = anisonoise::Shading::load("rock")?;
    /// let wet = rock.edited(|material| material.finish.roughness = 0.2)?;
    /// assert_eq!(wet.material().color, rock.material().color);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn edited(&self, edit: impl FnOnce(&mut Material)) -> Result<Self, Error> {
        let mut material = self.material.clone();
        edit(&mut material);
        material.validate()?;
        let kept = (material.tiles == self.material.tiles).then(|| self.noise.tiles());
        let tiles = tiles::for_material(&material, kept)?;
        let mut shading = self.rebuilt(&tiles, &material, &self.noise.placement)?;
        shading.load_images(&self.material)?;
        Ok(shading)
    }

    /// Loads the images whose names are not what they were `before`.
    fn load_images(&mut self, before: &Material) -> Result<(), Error> {
        let Material { steering, texture, .. } = &self.material;
        if steering.map != before.steering.map {
            self.flow_map = steering.map.as_deref().map(images::flow_map).transpose()?;
        }
        if texture.image != before.texture.image {
            self.texture = texture.image.as_deref().map(images::texture).transpose()?;
        }
        Ok(())
    }
}
