use crate::viewer::paint::FlowMap;
use anisonoise::schema::Family;
use anisonoise::{Material, Model, TileSet};
use anyhow::Result;

/// The command line's changes to a material that has just been read.
pub type Overrides = Box<dyn Fn(&Material) -> Result<Material>>;

/// Everything that an edit can change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    /// It names no flow map: `flow` holds the pixels.
    pub material: Material,
    pub flow: Option<FlowMap>,
    /// Whether the tiles that the material names are a volume.
    volume: bool,
}

impl Draft {
    pub(super) fn load(mut material: Material) -> Result<Self> {
        let flow = material.steering.map.take().as_deref().map(FlowMap::load).transpose()?;
        Ok(Self { volume: material.tiles.as_deref().is_some_and(is_volume), material, flow })
    }

    pub fn family(&self) -> Family {
        self.material.model.family(self.volume)
    }

    /// Whether the noise comes from a volume, which has a warp and takes no paint.
    pub fn uses_volume(&self) -> bool {
        self.family() == Family::Volume
    }

    /// Whether the noise comes from a surface set, which follows the UVs.
    pub fn uses_surface_set(&self) -> bool {
        self.family() == Family::SurfaceSet
    }

    /// Takes a built-in name or a file, and drops what that kind of set cannot use.
    pub fn set_tiles(&mut self, name: &str) {
        (self.material.tiles, self.volume) = (Some(name.into()), is_volume(name));
        self.set_model(self.material.model);
    }

    /// Drops what the model cannot use.
    pub fn set_model(&mut self, model: Model) {
        self.material.model = model;
        if model != Model::Anisotropic {
            (self.material.noise.period, self.material.steering.strength) = (None, 1.0);
            (self.material.noise.warp, self.flow) = (0.0, None);
            return;
        }
        let kind = if self.volume { TileSet::volume() } else { TileSet::compact() };
        self.material.noise = self.material.noise.suited_to(&kind);
        if self.volume && self.flow.take().is_some() {
            self.material.steering = Default::default();
        }
    }
}

/// A file that cannot be read counts as a surface set here. Drawing with it says what is wrong.
fn is_volume(name: &str) -> bool {
    match anisonoise::built_in_recipe(name) {
        Some(recipe) => recipe.layout == anisonoise_tiles::Layout::Volume,
        None => TileSet::load(name).is_ok_and(|tiles| tiles.is_volume()),
    }
}
