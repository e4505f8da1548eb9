use super::tiles::built_in_recipe;
use crate::{Error, Material};
use std::path::Path;

const MAX_BYTES: u64 = 1 << 20;

impl Material {
    /// A preset, or else a file as [`Self::from_file`] reads it.
    pub fn load(name: impl AsRef<Path>) -> Result<Self, Error> {
        let path = name.as_ref();
        match Self::preset(&path.to_string_lossy()) {
            Err(_) if path.exists() || path.extension().is_some() => Self::from_file(path),
            preset => preset,
        }
    }

    /// Reads a material file. The paths in the result no longer depend on where that file is.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let mut material = read(path).map_err(|error| error.in_file(path))?;
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let beside = |name: &str| match name.trim() {
            // Left as it is, or the error would blame the folder.
            "" => name.into(),
            // A material saved on Windows should still find its images.
            _ => folder.join(name.replace('\\', "/")),
        };
        for image in [&mut material.steering.map, &mut material.texture.image].into_iter().flatten()
        {
            *image = beside(&image.to_string_lossy());
        }
        if let Some(tiles) = material.tiles.as_mut().filter(|name| built_in_recipe(name).is_none())
        {
            *tiles = beside(tiles).to_string_lossy().into_owned();
        }
        Ok(material)
    }
}

fn read(path: &Path) -> Result<Material, Error> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(Error::Data("it is not a file".into()));
    }
    if metadata.len() > MAX_BYTES {
        return Err(Error::Data("a material is a TOML file of at most 1 MiB".into()));
    }
    Material::from_toml(std::fs::read(path)?)
}
