//! The window: its layout, and what happens in each frame.

mod actions;
mod bars;
mod controls;
mod dialogs;
mod overlays;
mod pacer;
mod panel;
mod path_box;
mod preview;
mod questions;
mod stops;
mod theme;
mod viewport;
mod widgets;

use super::document::Lookout;
use super::dresser::Dresser;
use super::job::Job;
use super::{Document, OpenScene};
use anisonoise::Shading;
use anyhow::{Context, Result};
use eframe::egui::{self, CentralPanel, Panel, Ui, ViewportCommand};
use preview::Preview;
use questions::{Dialog, Next};
use std::time::Duration;
use viewport::Viewport;
use widgets::waker;

pub struct App {
    context: egui::Context,
    document: Document,
    lookout: Lookout,
    opened: OpenScene,
    preview: Preview,
    viewport: Viewport,
    stops: stops::StopEditor,
    dialog: Option<Dialog>,
    /// What last happened, for the status bar.
    notice: String,
    /// What last went wrong, until it is dismissed.
    failure: Option<String>,
    loading: Option<Job<OpenScene>>,
    exporting: Option<Job<String>>,
    /// The user has agreed to close, and only an export can delay it.
    closing: bool,
    pacer: pacer::Pacer,
    title: String,
}

impl App {
    pub fn new(
        creation: &eframe::CreationContext,
        opened: OpenScene,
        document: Document,
        shading: Shading,
    ) -> Result<Self> {
        theme::apply(&creation.egui_ctx);
        let state = creation.wgpu_render_state.clone().context("the window has no GPU")?;
        Ok(Self {
            context: creation.egui_ctx.clone(),
            document,
            lookout: Lookout::start(waker(&creation.egui_ctx)),
            opened,
            preview: Preview::new(state, Dresser::starting_with(shading)),
            viewport: Viewport::default(),
            stops: Default::default(),
            dialog: None,
            notice: String::new(),
            failure: None,
            loading: None,
            exporting: None,
            closing: false,
            pacer: Default::default(),
            title: String::new(),
        })
    }

    fn report(&mut self, result: Result<()>) {
        if let Err(error) = result {
            self.failure = Some(format!("{error:#}"));
        }
    }

    fn collect_jobs(&mut self) {
        if let Some(result) = Job::finish(&mut self.loading, Duration::ZERO) {
            let result = result.map(|opened| self.opened = opened);
            self.report(result);
        }
        if let Some(result) = Job::finish(&mut self.exporting, Duration::ZERO) {
            self.closing &= result.is_ok();
            let result = result
                .map(|report| self.dialog = self.dialog.take().or(Some(Dialog::Baked(report))));
            self.report(result);
        }
    }

    fn guard_closing(&mut self) {
        let requested = self.context.input(|input| input.viewport().close_requested());
        if requested && !self.closing {
            self.request(Next::Close);
        }
        if self.closing && self.exporting.is_none() {
            self.context.send_viewport_cmd(ViewportCommand::Close);
        } else if requested {
            self.context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.context.send_viewport_cmd(ViewportCommand::Minimized(false));
        }
    }

    fn update_title(&mut self) {
        let mark = if self.document.is_dirty() { "*" } else { "" };
        let title =
            format!("{}{mark} on {} - anisonoise", self.document.name(), self.opened.name());
        if title != self.title {
            self.context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    fn raw_input_hook(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        if self.pacer.pace(&mut input.events) {
            context.request_repaint();
        }
    }

    /// This runs even when the window is hidden.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.collect_jobs();
        self.guard_closing();
        self.lookout.attend(&mut self.document);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        if self.closing {
            ui.disable();
        } else if self.dialog.is_none() {
            self.take_shortcuts();
            self.take_dropped_files();
        }
        Panel::top("toolbar").frame(theme::bar()).show(ui, |ui| self.toolbar(ui));
        Panel::bottom("status").frame(theme::bar()).show(ui, |ui| self.status_bar(ui));

        let mut draft = self.document.draft().clone();
        let side = Panel::right("material").resizable(false).exact_size(theme::PANEL_WIDTH);
        side.frame(theme::bar()).show(ui, |ui| {
            panel::show(ui, &mut draft, &mut self.stops);
        });
        if draft != *self.document.draft() {
            // A number that is half typed may well be out of range.
            let refusal = self.document.edit(draft).err();
            let refusal = refusal.filter(|_| !self.context.text_edit_focused());
            self.failure = refusal.map(|error| format!("{error:#}"));
        }

        CentralPanel::no_frame().show(ui, |ui| {
            let area = ui.max_rect();
            let drawn = self.viewport.show(ui, &self.opened, &mut self.document, &mut self.preview);
            self.report(drawn);
            self.banners(area);
        });
        self.show_dialog();

        if !ui.input(|input| input.pointer.any_down()) && !self.context.text_edit_focused() {
            self.document.end_step();
        }
        self.update_title();
        // This frame may have opened or saved a file.
        self.lookout.attend(&mut self.document);
    }
}
