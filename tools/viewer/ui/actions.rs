//! What menus, keys and dropped files do.

use super::App;
use super::questions::{Dialog, Next, Purpose};
use super::widgets::waker;
use crate::viewer::job::Job;
use crate::viewer::paint::{FIRST_STRENGTH, FlowMap};
use crate::viewer::{Document, OpenScene};
use crate::{bake, output};
use anisonoise::{Material, TileSet};
use anisonoise_bake::Options;
use anyhow::{Result, ensure};
use eframe::egui::{Key, KeyboardShortcut, Modifiers};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
pub enum Action {
    Open,
    Save,
    SaveAs,
    Export,
    Quit,
    Undo,
    Redo,
    Paint,
    Wipe,
    Stretch,
    Cost,
    Spectrum,
    Light,
    Frame,
    Play,
}

impl Action {
    /// Those with Shift come first, since egui lets a shortcut match with an extra Shift.
    const ALL: [Self; 15] = {
        use Action::*;
        [
            SaveAs, Redo, Open, Save, Export, Quit, Undo, Paint, Wipe, Stretch, Cost, Spectrum,
            Light, Frame, Play,
        ]
    };

    fn describe(self) -> (&'static str, &'static str, Modifiers, Key) {
        let (plain, command) = (Modifiers::NONE, Modifiers::COMMAND);
        let shifted = command | Modifiers::SHIFT;
        match self {
            Self::Open => ("Open…", "A mesh, material, flow map or tile set", command, Key::O),
            Self::Save => ("Save", "Write the material and its flow map", command, Key::S),
            Self::SaveAs => ("Save as…", "Write them under another name", shifted, Key::S),
            Self::Export => ("Export a bake…", "Write a textured GLB", command, Key::E),
            Self::Quit => ("Quit", "Close the editor", command, Key::Q),
            Self::Undo => ("Undo", "Take back the last edit", command, Key::Z),
            Self::Redo => ("Redo", "Make it again", shifted, Key::Z),
            Self::Paint => ("Paint", "Paint the steering field", plain, Key::B),
            Self::Wipe => ("Wipe", "Compare two methods", plain, Key::W),
            Self::Stretch => ("Stretch", "Show how stretched the UVs are", plain, Key::U),
            Self::Cost => ("Cost", "Show the fetches that each pixel makes", plain, Key::C),
            Self::Spectrum => ("Spectrum", "Show the noise's spectrum on screen", plain, Key::P),
            Self::Light => ("Light", "Light the material", plain, Key::L),
            Self::Frame => ("Frame", "Put the camera back", plain, Key::F),
            Self::Play => ("Play", "Play or pause the animation", plain, Key::Space),
        }
    }

    pub fn label(self) -> &'static str {
        self.describe().0
    }

    pub fn help(self) -> &'static str {
        self.describe().1
    }

    pub fn shortcut(self) -> KeyboardShortcut {
        let (.., modifiers, key) = self.describe();
        KeyboardShortcut::new(modifiers, key)
    }
}

impl App {
    pub(super) fn take_shortcuts(&mut self) {
        let typing = self.context.egui_wants_keyboard_input();
        for action in Action::ALL {
            let keys = action.shortcut();
            let is_typed = !keys.modifiers.command || matches!(action, Action::Undo | Action::Redo);
            if !(typing && is_typed)
                && self.context.input_mut(|input| input.consume_shortcut(&keys))
            {
                self.act(action);
            }
        }
    }

    pub(super) fn take_dropped_files(&mut self) {
        for file in self.context.input(|input| input.raw.dropped_files.clone()) {
            let opened = self.open(file.path());
            self.report(opened);
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Open => self.ask_path(Purpose::Open),
            Action::Save => self.save(None),
            Action::SaveAs => self.ask_path(Purpose::Save(None)),
            Action::Export => self.ask_path(Purpose::Export(Options::default().size[0])),
            Action::Quit => self.request(Next::Close),
            Action::Undo => self.document.undo(),
            Action::Redo => self.document.redo(),
            Action::Paint => self.viewport.painting ^= true,
            Action::Wipe => self.viewport.wipe ^= true,
            // They share one colour scale, so only one shows at a time.
            Action::Stretch => {
                (self.viewport.stretch, self.viewport.cost) = (!self.viewport.stretch, false)
            }
            Action::Cost => {
                (self.viewport.stretch, self.viewport.cost) = (false, !self.viewport.cost)
            }
            Action::Spectrum => self.viewport.spectrum ^= true,
            Action::Light => self.viewport.lit ^= true,
            Action::Frame => self.viewport.camera = None,
            Action::Play => self.viewport.playing ^= true,
        }
        self.context.request_repaint();
    }

    /// Goes on to `next`, asking first if that would lose work.
    pub(super) fn request(&mut self, next: Next) {
        if self.document.is_dirty() {
            self.dialog = Some(Dialog::Unsaved(next));
        } else {
            self.proceed(next);
        }
    }

    pub(super) fn proceed(&mut self, next: Next) {
        self.context.request_repaint();
        let document = match next {
            Next::Close => return self.closing = true,
            Next::Document(document) => Ok(*document),
            Next::Preset(name) => (|| Document::new(name, Material::preset(name)?))(),
        };
        (self.viewport.time, self.failure) = (0.0, None);
        (self.notice, self.stops) = Default::default();
        let replaced = document.map(|document| self.document.replace(document));
        self.report(replaced);
    }

    /// Saves to the document's own file if that is safe, and otherwise asks where.
    pub(super) fn save(&mut self, next: Option<Next>) {
        match self.document.path().map(Path::to_owned) {
            Some(path) if !self.document.would_overwrite(&path) => {
                let saved = self.save_to(&path);
                if let (Ok(()), Some(next)) = (&saved, next) {
                    self.proceed(next);
                }
                self.report(saved);
            }
            _ => self.ask_path(Purpose::Save(next)),
        }
    }

    pub(super) fn save_to(&mut self, path: &Path) -> Result<()> {
        self.document.save(path)?;
        (self.notice, self.failure) = (format!("Saved {}", path.display()), None);
        Ok(())
    }

    pub(super) fn open(&mut self, path: &Path) -> Result<()> {
        let mut draft = self.document.draft().clone();
        self.failure = None;
        match output::extension(path).as_str() {
            "toml" => self.request(Next::Document(Box::new(Document::open(path, None)?))),
            kind if kind == "ktx2" || (kind == "png" && TileSet::load(path).is_ok()) => {
                draft.set_tiles(&path.to_string_lossy());
                self.document.edit(draft)?;
            }
            "png" | "jpg" | "jpeg" => {
                ensure!(
                    draft.uses_surface_set(),
                    "a flow map needs the anisotropic model and a surface set such as `compact`; choose them under Noise"
                );
                let steering = &mut draft.material.steering;
                if steering.strength == 1.0 {
                    steering.strength = FIRST_STRENGTH;
                }
                draft.flow = Some(FlowMap::load(path)?);
                self.document.edit(draft)?;
            }
            _ => self.load_mesh(path.into()),
        }
        Ok(())
    }

    pub(super) fn load_mesh(&mut self, source: PathBuf) {
        self.loading =
            Some(Job::start(waker(&self.context), move || OpenScene::open(&source, None)));
    }

    pub(super) fn export(&mut self, path: PathBuf, size: u32) -> Result<()> {
        ensure!(self.exporting.is_none(), "another bake is running; wait for it to end");
        output::prepare(&path)?;
        let options = Options::default().size(size, size).time(self.viewport.time);
        let (opened, draft) = (self.opened.clone(), self.document.draft().clone());
        let mut dresser = self.preview.dresser.clone();
        self.exporting = Some(Job::start(waker(&self.context), move || {
            let (model, shading) = (opened.model()?, dresser.shading(&draft)?);
            let written =
                bake::to_file(&model, &shading, options, Default::default(), &path, None)?;
            Ok(written.notes().fold(written.to_string(), |text, note| text + "\n" + &note))
        }));
        Ok(())
    }
}
