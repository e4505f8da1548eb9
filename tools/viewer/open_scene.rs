//! The scene in the editor, and the part of it that wears the material being edited.

use crate::output;
use crate::scene::Scene;
use anisonoise::{Material, Mesh};
use anyhow::Result;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct OpenScene {
    /// A file, or a built-in name.
    pub source: PathBuf,
    pub scene: Arc<Scene>,
}

impl OpenScene {
    pub fn open(source: &Path, uv_set: Option<u32>) -> Result<Self> {
        output::protect(source);
        Ok(Self { source: source.into(), scene: Arc::new(Scene::open(source, uv_set)?) })
    }

    pub fn name(&self) -> String {
        self.source.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The only part, or what a landscape has in front of its sky: the sea or the moon.
    pub fn subject(&self) -> usize {
        usize::from(self.scene.parts.len() > 1)
    }

    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.scene.parts[self.subject()].0
    }

    pub fn own_material(&self) -> Option<&Material> {
        self.scene.parts[self.subject()].1.as_ref()
    }
}

/// Opening a file again gives another scene, since the file may have changed.
impl PartialEq for OpenScene {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.scene, &other.scene)
    }
}
