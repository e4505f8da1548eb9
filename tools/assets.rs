//! Finds the tile sets, materials and images that users name.

use crate::output;
use anisonoise::{Image, Material, Model, Placement, Shading, TileSet, Tiling};
use anisonoise_tilegen::Recipe;
use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};

pub const TILE_SETS: [&str; 4] = ["volume", "compact", "fine", "sharp"];
pub const DEFAULT_TILES: &str = "compact";
const MAX_MATERIAL_BYTES: u64 = 1 << 20;

/// A material with everything that it names.
#[derive(Clone, Debug)]
pub struct Look {
    pub material: Material,
    pub tiles: TileSet,
    flow_map: Option<Image>,
    texture: Option<Image>,
}

impl Look {
    pub fn load(material: Material) -> Result<Self> {
        material.validate()?;
        let mut tiles = tiles(material.tiles.as_deref().unwrap_or(DEFAULT_TILES))?;
        if material.noise.tiling == Tiling::Wang && !tiles.recipe().wang && !tiles.is_volume() {
            tiles = bake(&tiles.recipe().with_wang_tiles())?;
        }
        // Settings that the tiles lack are refused before any long work.
        Shading::new(&tiles, &material)?;
        Ok(Self {
            flow_map: material
                .steering
                .map
                .as_deref()
                .map(|path| image(path, Image::linear))
                .transpose()?,
            texture: material
                .texture
                .image
                .as_deref()
                .map(|path| image(path, Image::srgb))
                .transpose()?,
            tiles,
            material,
        })
    }

    /// The same tiles and images, with the material changed.
    pub fn edited(&self, edit: impl FnOnce(&mut Material)) -> Self {
        let mut look = self.clone();
        edit(&mut look.material);
        look
    }

    /// The same, steered by `map` whatever the material names.
    pub fn with_flow_map(self, map: Option<Image>) -> Self {
        Self { flow_map: map, ..self }
    }

    /// Whether the noise is found from the position alone, so that a mesh needs no preparation.
    pub fn is_solid(&self) -> bool {
        match self.material.model {
            Model::Anisotropic => self.tiles.is_volume(),
            model => model.is_solid() || model == Model::ToyBall,
        }
    }

    pub fn shading(&self, placement: &Placement) -> Result<Shading> {
        let mut shading = Shading::placed(&self.tiles, &self.material, placement)?;
        if let Some(image) = &self.flow_map {
            shading = shading.with_flow_map(image.clone());
        }
        if let Some(image) = &self.texture {
            shading = shading.with_texture(image.clone());
        }
        Ok(shading)
    }
}

pub fn built_in_recipe(name: &str) -> Option<Recipe> {
    let index = TILE_SETS.iter().position(|known| known.eq_ignore_ascii_case(name.trim()))?;
    Some([Recipe::VOLUME, Recipe::COMPACT, Recipe::FINE, Recipe::SHARP][index])
}

/// A built-in name, or a file.
pub fn tiles(name: &str) -> Result<TileSet> {
    match built_in_recipe(name) {
        Some(Recipe::VOLUME) => Ok(TileSet::volume()),
        Some(Recipe::COMPACT) => Ok(TileSet::compact()),
        Some(Recipe::FINE) => Ok(TileSet::fine()),
        Some(recipe) => bake(&recipe),
        None if Path::new(name).exists() => Ok(TileSet::load(name)?),
        None => {
            bail!("there is no tile set `{name}`: give a file, or one of {}", TILE_SETS.join(", "))
        }
    }
}

pub fn bake(recipe: &Recipe) -> Result<TileSet> {
    recipe.validate()?;
    let layers = recipe.layout.levels().iter().map(|level| u64::from(level.layers())).sum();
    let bar = output::progress("Baking tiles", layers);
    Ok(anisonoise_tilegen::bake_with_progress(recipe, || bar.inc(1))?)
}

/// The presets that use the volume, and the others.
pub fn presets_by_kind() -> (Vec<&'static str>, Vec<&'static str>) {
    Material::PRESETS.iter().partition(|name| {
        Material::preset(name).is_ok_and(|preset| preset.tiles.as_deref() == Some("volume"))
    })
}

/// A preset, or a file. Paths in the result no longer depend on where the file is.
pub fn material(name: &str) -> Result<Material> {
    let path = Path::new(name);
    match Material::preset(name) {
        Ok(preset) => Ok(preset),
        Err(error) if !path.exists() && path.extension().is_none() => Err(error.into()),
        Err(_) => material_file(path).with_context(|| format!("cannot load {name}")),
    }
}

/// A file, even one with a preset's name.
pub fn material_file(path: &Path) -> Result<Material> {
    let metadata = path.metadata()?;
    ensure!(metadata.is_file(), "it is not a file");
    ensure!(metadata.len() <= MAX_MATERIAL_BYTES, "a material is a TOML file of at most 1 MiB");
    let mut material = Material::from_toml(std::fs::read(path)?)?;
    let beside = |name: &Path| -> PathBuf {
        // A material saved on Windows should still find its images.
        output::folder_of(path).join(name.to_string_lossy().replace('\\', "/"))
    };
    for image in [&mut material.steering.map, &mut material.texture.image].into_iter().flatten() {
        *image = beside(image);
    }
    if let Some(tiles) = material.tiles.as_mut().filter(|name| built_in_recipe(name).is_none()) {
        *tiles = beside(Path::new(tiles)).to_string_lossy().into_owned();
    }
    Ok(material)
}

fn image(
    path: &Path,
    wrap: fn([u32; 2], &[u8]) -> Result<Image, anisonoise::Error>,
) -> Result<Image> {
    let read = || {
        ensure!(path.metadata()?.is_file(), "it is not a file");
        let pixels = image::ImageReader::open(path)?.with_guessed_format()?.decode()?.into_rgba8();
        Ok(wrap(pixels.dimensions().into(), &pixels)?)
    };
    read().with_context(|| format!("cannot load the image {}", path.display()))
}
