//! The toolbar, the status bar, and the banners that say what is wrong.

use super::actions::Action;
use super::questions::Next;
use super::{App, theme};
use crate::assets;
use crate::scene::BUILT_IN;
use crate::viewer::document::Disk;
use eframe::egui::{
    Align, Align2, Area, Button, Color32, DragValue, Id, Label, Layout, Rect, RichText, Ui, vec2,
};
use std::sync::LazyLock;

static PRESETS: LazyLock<(Vec<&str>, Vec<&str>)> = LazyLock::new(assets::presets_by_kind);

impl App {
    pub(super) fn toolbar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            self.menus(ui);
            ui.separator();
            let paintable = self.document.draft().uses_surface_set();
            let toggle = Button::new("Paint").selected(self.viewport.painting);
            let paint = ui.add_enabled(paintable, toggle);
            let paint = paint.on_disabled_hover_text(
                "Paint needs a surface set: under Noise, set Tiles to compact",
            );
            self.on_click(paint, Action::Paint);
            for (action, on) in [
                (Action::Wipe, self.viewport.wipe),
                (Action::Stretch, self.viewport.stretch),
                (Action::Cost, self.viewport.cost),
                (Action::Spectrum, self.viewport.spectrum),
                (Action::Light, self.viewport.lit),
            ] {
                self.on_click(ui.add(Button::new(action.label()).selected(on)), action);
            }
            self.on_click(ui.button(Action::Frame.label()), Action::Frame);
            ui.separator();
            self.transport(ui);
        });
    }

    fn on_click(&mut self, button: eframe::egui::Response, action: Action) {
        let keys = self.context.format_shortcut(&action.shortcut());
        if button.on_hover_text(format!("{} ({keys})", action.help())).clicked() {
            self.act(action);
        }
    }

    fn menus(&mut self, ui: &mut Ui) {
        ui.menu_button("File", |ui| {
            for action in [Action::Open, Action::Save, Action::SaveAs, Action::Export, Action::Quit]
            {
                self.menu_item(ui, action, true);
            }
        });
        ui.menu_button("Edit", |ui| {
            self.menu_item(ui, Action::Undo, self.document.can_undo());
            self.menu_item(ui, Action::Redo, self.document.can_redo());
        });
        ui.menu_button("Scene", |ui| {
            for name in BUILT_IN {
                if ui.selectable_label(self.opened.name() == name, name).clicked() {
                    self.load_mesh(name.into());
                }
            }
        });
        ui.menu_button("Preset", |ui| {
            let groups = [("Volumes", &PRESETS.0), ("Others", &PRESETS.1)];
            ui.horizontal_top(|ui| {
                for (heading, names) in groups {
                    ui.vertical(|ui| {
                        ui.weak(heading);
                        for &name in names {
                            if ui.selectable_label(self.document.name() == name, name).clicked() {
                                self.request(Next::Preset(name));
                            }
                        }
                    });
                }
            });
        });
    }

    fn menu_item(&mut self, ui: &mut Ui, action: Action, enabled: bool) {
        let keys = self.context.format_shortcut(&action.shortcut());
        let item = Button::new(action.label()).shortcut_text(keys);
        if ui.add_enabled(enabled, item).on_hover_text(action.help()).clicked() {
            self.act(action);
        }
    }

    fn transport(&mut self, ui: &mut Ui) {
        let animated = self.document.draft().material.is_animated();
        let playing = self.viewport.playing && animated;
        let button = Button::new(if playing { "Pause" } else { "Play" }).selected(playing);
        let play = ui.add_enabled(animated, button.min_size(vec2(52.0, 0.0)));
        let play = play.on_disabled_hover_text("This material is still: see its Animation section");
        self.on_click(play, Action::Play);
        let time = DragValue::new(&mut self.viewport.time).range(0.0..=1e6).speed(0.02);
        ui.add_enabled(animated, time.fixed_decimals(2).suffix(" s"));
    }

    pub(super) fn status_bar(&mut self, ui: &mut Ui) {
        let work = [
            (self.exporting.is_some() && self.closing, "Closing when the bake is written…"),
            (self.exporting.is_some(), "Baking…"),
            (self.loading.is_some(), "Loading the mesh…"),
            (self.preview.is_dressing(), "Preparing the tiles and the surface…"),
            (self.preview.is_compiling(), "Compiling the shader…"),
        ];
        let hint = if self.viewport.painting {
            "Drag to paint, right-drag to orbit, scroll to zoom"
        } else {
            "Drag to orbit, shift-drag to pan, scroll to zoom"
        };
        let left = |ui: &mut Ui| match work.iter().find(|(busy, _)| *busy) {
            Some((_, text)) => ui.colored_label(theme::ACCENT, *text),
            None if self.document.is_dirty() || self.notice.is_empty() => ui.weak(hint),
            None => ui.add(Label::new(&self.notice).truncate()),
        };
        let right = |ui: &mut Ui| {
            let (gpu, triangles) = (&self.preview.gpu, self.opened.mesh().triangles.len());
            let adapter = if gpu.is_software() { "software adapter" } else { &gpu.info.name };
            ui.weak(format!("{triangles} triangles  ·  {adapter}")).on_hover_text(gpu.to_string());
            ui.with_layout(Layout::left_to_right(Align::Center), left);
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), right));
    }

    pub(super) fn banners(&mut self, picture: Rect) {
        // Below the wipe's menus and the legend.
        let below = if self.viewport.wipe || self.viewport.stretch || self.viewport.cost {
            56.0
        } else {
            10.0
        };
        let area = Area::new(Id::unique("banners")).pivot(Align2::LEFT_TOP).fade_in(false);
        let (context, width) = (self.context.clone(), picture.width() - 20.0);
        area.fixed_pos(picture.left_top() + vec2(10.0, below)).show(&context, |ui| {
            ui.set_max_width(width);
            match self.document.disk().clone() {
                Disk::Unchanged => {}
                Disk::Broken(reason) => banner(ui, theme::ERROR, |ui| message(ui, &reason)),
                Disk::Conflict(_) => banner(ui, theme::WARNING, |ui| self.conflict(ui)),
            }
            if let Some(reason) = &self.preview.error {
                banner(ui, theme::ERROR, |ui| message(ui, reason));
            }
            if let Some(reason) = self.failure.clone() {
                banner(ui, theme::ERROR, |ui| {
                    message(ui, &reason);
                    self.failure.take_if(|_| ui.button("Dismiss").clicked());
                });
            }
        });
    }

    fn conflict(&mut self, ui: &mut Ui) {
        let text =
            format!("{} has changed on disk, and you have unsaved edits.", self.document.name());
        ui.label(RichText::new(text).color(Color32::WHITE));
        ui.horizontal(|ui| {
            if ui.button("Load the file").on_hover_text("Undo brings your edits back").clicked() {
                self.document.take_theirs();
            }
            if ui.button("Keep mine").clicked() {
                self.document.keep_mine();
            }
        });
    }
}

fn banner(ui: &mut Ui, fill: Color32, contents: impl FnOnce(&mut Ui)) {
    theme::card().fill(fill).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

/// Monospaced, since an error may point into a line that it quotes.
fn message(ui: &mut Ui, text: &str) {
    ui.add(
        Label::new(RichText::new(text).monospace().color(Color32::WHITE)).wrap().selectable(true),
    );
}
