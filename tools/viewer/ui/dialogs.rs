//! Questions that must be answered before anything else happens.

use super::App;
use super::path_box::PathBox;
use super::questions::{Dialog, Next, Purpose};
use crate::output;
use anyhow::{Result, ensure};
use eframe::egui::{Align, Button, Id, Key, Layout, Modal, Modifiers, Ui};
use std::path::{Path, PathBuf};

const WIDTH: f32 = 440.0;
const BAKE_SIZES: [u32; 6] = [256, 512, 1024, 2048, 4096, 8192];

impl App {
    pub(super) fn ask_path(&mut self, purpose: Purpose) {
        let name = Path::new(self.document.name());
        let material =
            self.document.path().map_or_else(|| name.with_extension("toml"), PathBuf::from);
        let suggestion = match purpose {
            Purpose::Open => PathBuf::new(),
            Purpose::Save(_) => material,
            Purpose::Export(_) => material.with_extension("glb"),
        };
        self.dialog = Some(Dialog::Path(purpose, PathBox::new(&suggestion)));
    }

    pub(super) fn show_dialog(&mut self) {
        let Some(dialog) = self.dialog.take() else { return };
        let context = self.context.clone();
        if context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
            return context.request_repaint();
        }
        let id = Id::unique(("dialog", std::mem::discriminant(&dialog)));
        let frame = eframe::egui::Frame::popup(&context.global_style()).inner_margin(16);
        Modal::new(id).frame(frame).show(&context, |ui| {
            ui.set_width(WIDTH);
            ui.spacing_mut().item_spacing.y = 8.0;
            match dialog {
                Dialog::Unsaved(next) => self.unsaved(ui, next),
                Dialog::Path(purpose, path) => self.path_dialog(ui, purpose, path),
                Dialog::Baked(report) => {
                    ui.heading("Baked");
                    ui.monospace(&report);
                    if buttons(ui, &["Close"]).is_none() {
                        self.dialog = Some(Dialog::Baked(report));
                    }
                }
            }
        });
    }

    fn unsaved(&mut self, ui: &mut Ui, next: Next) {
        ui.heading(format!("Save your changes to {}?", self.document.name()));
        ui.label("They will be lost if you do not.");
        match buttons(ui, &["Save", "Cancel", "Discard"]) {
            Some("Save") => self.save(Some(next)),
            Some("Discard") => self.proceed(next),
            Some(_) => {}
            None => self.dialog = Some(Dialog::Unsaved(next)),
        }
    }

    fn path_dialog(&mut self, ui: &mut Ui, mut purpose: Purpose, mut path_box: PathBox) {
        let (heading, verb, extensions) = purpose.words();
        ui.heading(heading);
        path_box.show(ui, extensions);
        if let Purpose::Export(size) = &mut purpose {
            ui.horizontal(|ui| {
                ui.label("Texture size");
                for side in BAKE_SIZES {
                    ui.selectable_value(size, side, side.to_string());
                }
            });
        }
        match buttons(ui, &[if path_box.replacing { "Replace" } else { verb }, "Cancel"]) {
            Some("Cancel") => return,
            Some(_) => match self.use_path(&mut purpose, &mut path_box) {
                Ok(true) => return,
                Ok(false) => {}
                Err(error) => path_box.remark = format!("{error:#}"),
            },
            None => {}
        }
        self.dialog = Some(Dialog::Path(purpose, path_box));
    }

    /// Returns whether the dialog's work is done.
    fn use_path(&mut self, purpose: &mut Purpose, path_box: &mut PathBox) -> Result<bool> {
        let Some(path) = path_box.accept() else { return Ok(false) };
        match purpose {
            Purpose::Open => {
                let is_scene = crate::scene::BUILT_IN.iter().any(|name| path == Path::new(name));
                ensure!(is_scene || path.exists(), "there is no file {}", path.display());
                self.open(&path)?;
            }
            Purpose::Save(next) => {
                let path = ending_in(path, "toml");
                if self.document.would_overwrite(&path) && !path_box.confirms_replacing(&path) {
                    return Ok(false);
                }
                self.save_to(&path)?;
                next.take().into_iter().for_each(|next| self.proceed(next));
            }
            Purpose::Export(size) => {
                let path = ending_in(path, "glb");
                if path.exists() && !path_box.confirms_replacing(&path) {
                    return Ok(false);
                }
                self.export(path, *size)?;
            }
        }
        Ok(true)
    }
}

fn ending_in(path: PathBuf, extension: &str) -> PathBuf {
    if output::extension(&path) == extension { path } else { path.with_added_extension(extension) }
}

/// A row of buttons, from the right. Enter stands for the first, unless another has the focus.
fn buttons(ui: &mut Ui, labels: &[&'static str]) -> Option<&'static str> {
    let mut chosen = ui.input(|input| input.key_pressed(Key::Enter)).then_some(labels[0]);
    let row = |ui: &mut Ui| {
        for &label in labels {
            if ui.add_sized([76.0, 24.0], Button::new(label).selected(label == labels[0])).clicked()
            {
                chosen = Some(label);
            }
        }
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row));
    chosen.inspect(|_| ui.ctx().request_repaint())
}
