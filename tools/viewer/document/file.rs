//! A material's file and the files that it names: reading, writing, and noticing changes.

use super::rewrite::rewritten;
use super::{Draft, Overrides};
use crate::assets::named_files;
use crate::output::{self, is_same_file};
use crate::viewer::paint::FlowMap;
use anisonoise::Material;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Small files are compared whole, since two quick saves can have one time and one length.
const COMPARED_BYTES: u64 = 16 << 10;

/// Changes when a file does. `None` if there is no such file.
type Stamp = Option<(Option<SystemTime>, u64, Option<Vec<u8>>)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
    let bytes = (metadata.len() <= COMPARED_BYTES).then(|| std::fs::read(path).ok()).flatten();
    Some((metadata.modified().ok(), metadata.len(), bytes))
}

fn stamped(path: PathBuf) -> (Stamp, PathBuf) {
    (stamp(&path), path)
}

#[derive(Clone)]
pub struct File {
    path: PathBuf,
    /// The flow map that the file itself names.
    map: Option<PathBuf>,
    watched: Vec<(Stamp, PathBuf)>,
}

impl File {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), map: None, watched: Vec::new() }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn is(&self, path: &Path) -> bool {
        is_same_file(&self.path, path)
    }

    pub fn has_changed(&self) -> bool {
        self.watched.iter().any(|(seen, path)| stamp(path) != *seen)
    }

    pub fn read(&mut self, overrides: Option<&Overrides>) -> Result<Draft> {
        // Stamps come first, so that a change during the read is noticed next time.
        self.watched = vec![stamped(self.path.clone())];
        let mut material = Material::from_file(&self.path)?;
        self.map = material.steering.map.clone();
        let read = || {
            if let Some(overrides) = overrides {
                material = overrides(&material)?;
            }
            self.watched.extend(named_files(&material).into_iter().map(stamped));
            Draft::load(material)
        };
        read().with_context(|| format!("cannot load {}", self.path.display()))
    }

    /// Writes `draft`, with the comments and layout of the file `source` if it came from one.
    pub fn write(&mut self, draft: &Draft, source: Option<&Path>) -> Result<()> {
        output::allow(&self.path);
        output::prepare(&self.path)?;
        let mut material = draft.material.clone();
        material.steering.map = draft.flow.as_ref().map(|flow| self.store(flow)).transpose()?;
        let (map, named) = (material.steering.map.clone(), named_files(&material));
        make_paths_relative(&mut material, output::folder_of(&self.path))?;
        let earlier = source.and_then(|source| std::fs::read(source).ok()).unwrap_or_default();
        output::write(&self.path, rewritten(&earlier, &material)?)?;
        self.map = map;
        self.watched = named.into_iter().chain([self.path.clone()]).map(stamped).collect();
        Ok(())
    }

    /// Finds or writes a file for the flow map. The only image that is ever replaced is
    /// `NAME-flow.png`, or a numbered one like it, and then only if this material uses it.
    fn store(&self, flow: &FlowMap) -> Result<PathBuf> {
        let holds_flow = |map: &&PathBuf| FlowMap::load(map).is_ok_and(|stored| stored == *flow);
        if let Some(map) = self.map.as_ref().filter(holds_flow) {
            return Ok(map.clone());
        }
        let candidate = |number: u32| {
            let mut name = self.path.file_stem().unwrap_or_default().to_owned();
            name.push(if number == 1 { "-flow.png".into() } else { format!("-flow-{number}.png") });
            self.path.with_file_name(name)
        };
        let is_ours = |path: &Path| self.map.as_ref().is_some_and(|map| is_same_file(map, path));
        let path = (1..).map(candidate).find(|path| !path.exists() || is_ours(path));
        let path = path.context("there is no free name for the flow map")?;
        output::allow(&path);
        flow.save(&path)?;
        Ok(path)
    }
}

fn make_paths_relative(material: &mut Material, folder: &Path) -> Result<()> {
    let folder = folder.canonicalize()?;
    let relative = |path: &Path| -> Result<String> {
        // `..` climbs real folders, so links are resolved; but a link to the file keeps its name.
        let parent = output::folder_of(path).canonicalize();
        let name = path.file_name().unwrap_or_default();
        let whole =
            parent.map(|parent| parent.join(name)).or_else(|_| std::path::absolute(path))?;
        let path = pathdiff::diff_paths(&whole, &folder).unwrap_or(whole);
        let text = path.to_str().with_context(|| format!("{} is not UTF-8", path.display()))?;
        Ok(text.replace(std::path::MAIN_SEPARATOR, "/"))
    };
    for image in [&mut material.steering.map, &mut material.texture.image].into_iter().flatten() {
        *image = relative(image)?.into();
    }
    let is_file = |name: &str| anisonoise::built_in_recipe(name).is_none();
    if let Some(tiles) = material.tiles.as_mut().filter(|name| is_file(name)) {
        let path = relative(Path::new(tiles))?;
        *tiles = if is_file(&path) { path } else { format!("./{path}") };
    }
    Ok(())
}
