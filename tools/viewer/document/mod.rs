//! The material being edited: its history, its file, and whether the two agree.

mod draft;
mod file;
mod history;
mod lookout;
mod rewrite;
#[cfg(test)]
mod tests;

pub use draft::{Draft, Overrides};
pub use lookout::Lookout;

use anisonoise::Material;
use anyhow::{Context, Result};
use file::File;
use history::History;
use std::path::Path;

/// How the file differs from what was last read from it or written to it.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Disk {
    #[default]
    Unchanged,
    /// It cannot be loaded, for this reason.
    Broken(String),
    /// It holds this, and loading it would replace unsaved work.
    Conflict(Box<Draft>),
}

pub struct Document {
    name: String,
    history: History,
    saved: Draft,
    file: Option<File>,
    /// They apply to each reload, until saving puts them in the file.
    overrides: Option<Overrides>,
    disk: Disk,
    reloads: u64,
}

impl Document {
    /// One that has no file yet.
    pub fn new(name: &str, material: Material) -> Result<Self> {
        Ok(Self::of(name.into(), Draft::load(material)?))
    }

    pub fn open(path: &Path, overrides: Option<Overrides>) -> Result<Self> {
        let mut file = File::new(path);
        let draft = file.read(overrides.as_ref())?;
        let name = file.name();
        Ok(Self { file: Some(file), overrides, ..Self::of(name, draft) })
    }

    fn of(name: String, draft: Draft) -> Self {
        let history = History::new(draft.clone());
        Self {
            name,
            history,
            saved: draft,
            file: None,
            overrides: None,
            disk: Disk::Unchanged,
            reloads: 0,
        }
    }

    /// Becomes `other`. That counts as a reload, since the files that it names may have changed.
    pub fn replace(&mut self, other: Self) {
        *self = Self { reloads: self.reloads + 1, ..other };
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(File::path)
    }

    pub fn draft(&self) -> &Draft {
        &self.history.present
    }

    pub fn disk(&self) -> &Disk {
        &self.disk
    }

    pub fn reloads(&self) -> u64 {
        self.reloads
    }

    pub fn is_dirty(&self) -> bool {
        *self.draft() != self.saved
    }

    /// Takes `draft` if it is valid. Edits make one step of the history until [`Self::end_step`].
    pub fn edit(&mut self, draft: Draft) -> Result<()> {
        draft.material.validate()?;
        self.history.present = draft;
        Ok(())
    }

    pub fn end_step(&mut self) {
        self.history.end_step();
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn undo(&mut self) {
        self.history.undo();
    }

    pub fn redo(&mut self) {
        self.history.redo();
    }

    /// Reloads the file if it, or one that it names, has changed. Unsaved work is never replaced.
    pub fn watch(&mut self) {
        let Some(file) = self.file.as_mut().filter(|file| file.has_changed()) else { return };
        self.reloads += 1;
        match file.read(self.overrides.as_ref()) {
            Err(error) => self.disk = Disk::Broken(format!("{error:#}")),
            Ok(draft) if draft == self.saved => self.disk = Disk::Unchanged,
            Ok(draft) => {
                let loses_work = self.is_dirty() && draft != *self.draft();
                self.disk = Disk::Conflict(Box::new(draft));
                if !loses_work {
                    self.take_theirs();
                }
            }
        }
    }

    /// Settles a conflict in the file's favour, as a step that can be undone.
    pub fn take_theirs(&mut self) {
        if self.keep_mine() {
            self.end_step();
            self.history.present = self.saved.clone();
            self.end_step();
        }
    }

    /// Settles a conflict in the draft's favour, and returns whether there was one.
    pub fn keep_mine(&mut self) -> bool {
        let Disk::Conflict(theirs) = &self.disk else { return false };
        (self.saved, self.disk) = (Draft::clone(theirs), Disk::Unchanged);
        true
    }

    /// Whether saving to `path` would replace something that has not been seen here.
    pub fn would_overwrite(&mut self, path: &Path) -> bool {
        self.watch();
        let is_own = self.file.as_ref().is_some_and(|file| file.is(path));
        path.exists() && !(is_own && self.disk == Disk::Unchanged)
    }

    pub fn save(&mut self, path: &Path) -> Result<()> {
        let own = self.file.clone().filter(|file| file.is(path));
        let mut file = own.unwrap_or_else(|| File::new(path));
        file.write(self.draft(), self.path()).context("cannot save the material")?;
        (self.name, self.saved) = (file.name(), self.draft().clone());
        (self.file, self.overrides, self.disk) = (Some(file), None, Disk::Unchanged);
        Ok(())
    }
}
