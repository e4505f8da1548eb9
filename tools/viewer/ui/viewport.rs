//! The picture, and what the pointer does on it.

use super::overlays;
use super::preview::Preview;
use crate::picture::Size;
use crate::render::Channel;
use crate::scene::Camera;
use crate::viewer::drawables::Exposure;
use crate::viewer::dresser::Order;
use crate::viewer::paint::Brush;
use crate::viewer::variant::Variant;
use crate::viewer::{Document, OpenScene};
use anyhow::Result;
use eframe::egui::emath::GuiRounding;
use eframe::egui::{Color32, Event, PointerButton, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};
use glam::{DVec2, dvec2};

const DEGREES_PER_POINT: f64 = 0.35;
/// Scrolling this many points zooms by a factor of e.
const POINTS_PER_ZOOM: f32 = 400.0;

pub struct Viewport {
    /// `None` follows the scene's own camera, which keeps the mesh framed.
    pub camera: Option<Camera>,
    pub time: f64,
    pub playing: bool,
    pub lit: bool,
    pub painting: bool,
    pub wipe: bool,
    pub stretch: bool,
    pub cost: bool,
    pub spectrum: bool,
    pub brush: Brush,
    methods: [Variant; 2],
    /// The wipe's line and the spectrum's square, in shares of the picture.
    split: f32,
    probe: Vec2,
    /// Where the stroke in progress has got to.
    stroke: Option<DVec2>,
    /// Framing looks at every vertex, so it is kept.
    framed: Option<(OpenScene, Size, Camera)>,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            camera: None,
            time: 0.0,
            playing: false,
            lit: true,
            painting: false,
            wipe: false,
            stretch: false,
            cost: false,
            spectrum: false,
            brush: Brush::default(),
            methods: [Variant::EDITED, Variant::ISOTROPIC],
            split: 0.5,
            probe: vec2(0.5, 0.68),
            stroke: None,
            framed: None,
        }
    }
}

impl Viewport {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        opened: &OpenScene,
        document: &mut Document,
        preview: &mut Preview,
    ) -> Result<()> {
        // Whole pixels, or the picture would be resampled.
        let area = ui.max_rect().round_to_pixels(ui.pixels_per_point());
        let largest = preview.gpu.device.limits().max_texture_dimension_2d;
        let side =
            |points: f32| ((points * ui.pixels_per_point()).round() as u32).clamp(1, largest);
        let size = Size::new(side(area.width()), side(area.height()));
        let response = ui.allocate_rect(area, Sense::drag());

        self.painting &= document.draft().uses_surface_set();
        self.advance(ui, document);
        let shown = preview.opened.clone().unwrap_or_else(|| opened.clone());
        let camera = self.current_camera(&shown, size);
        self.navigate(ui, &response, camera);
        self.paint(ui, &response, &shown, document, &camera)?;

        let methods = if self.wipe { &self.methods[..] } else { &[Variant::EDITED] };
        let order = Order {
            opened: opened.clone(),
            sides: methods.iter().map(|method| method.applied(document.draft())).collect(),
            settled: !ui.input(|input| input.pointer.any_down()),
            edition: document.reloads(),
        };
        preview.order(ui.ctx(), order);

        let camera = self.current_camera(preview.opened.as_ref().unwrap_or(opened), size);
        let channel = match (self.cost, self.lit) {
            (true, _) => Channel::Cost,
            (_, true) => Channel::Lit,
            _ => Channel::Color,
        };
        let square = self.spectrum.then(|| overlays::drag_probe(ui, area, &mut self.probe));
        let corner = square.map(|square| (square.min - area.min) * ui.pixels_per_point());
        let probe = corner.map(|corner| [corner.x, corner.y].map(|x| x.round() as u32));
        let exposure =
            Exposure { camera, size, channel, stretch: self.stretch, time: self.time, probe };
        let drawn = preview.draw(ui.ctx(), exposure);
        self.present(ui, &response, preview, square);
        drawn
    }

    fn present(
        &mut self,
        ui: &mut Ui,
        response: &Response,
        preview: &Preview,
        probe: Option<Rect>,
    ) {
        let (area, whole) = (response.rect, Rect::from_x_y_ranges(0.0..=1.0, 0.0..=1.0));
        ui.painter().rect_filled(area, 0, super::theme::color(crate::render::BACKGROUND));
        let parts = [area, area.split_left_right_at_fraction(self.split).1];
        for (picture, part) in preview.shown().filter_map(|side| side.picture).zip(parts) {
            ui.painter_at(part).image(picture, area, whole, Color32::WHITE);
        }
        if self.wipe {
            overlays::wipe(ui, area, &mut self.split, &mut self.methods);
        }
        if let Some(square) = probe {
            overlays::spectra(ui, area, square, preview);
        }
        if self.stretch {
            overlays::stretch_legend(ui, area);
        }
        if self.cost {
            overlays::cost_legend(ui, area);
        }
        if self.painting {
            overlays::brush(ui, response, &mut self.brush);
        }
        overlays::drop_target(ui, area);
    }

    fn advance(&mut self, ui: &Ui, document: &Document) {
        let material = &document.draft().material;
        if self.playing && material.is_animated() {
            self.time += f64::from(ui.input(|input| input.stable_dt));
            if let Some(period) = material.noise.period {
                self.time = self.time.rem_euclid(period.into());
            }
            ui.ctx().request_repaint();
        }
    }

    fn current_camera(&mut self, opened: &OpenScene, size: Size) -> Camera {
        if self.framed.take_if(|(framed, ..)| framed != opened).is_some() {
            self.camera = None;
        }
        self.framed.take_if(|(_, framed, _)| *framed != size);
        let frame = || (opened.clone(), size, opened.scene.camera(size, |own| own));
        self.camera.unwrap_or(self.framed.get_or_insert_with(frame).2)
    }

    fn navigate(&mut self, ui: &Ui, response: &Response, camera: Camera) {
        let drag = dvec2(response.drag_delta().x.into(), response.drag_delta().y.into());
        let paints = self.painting && response.dragged_by(PointerButton::Primary);
        if drag != DVec2::ZERO && !paints {
            let pans = response.dragged_by(PointerButton::Middle)
                || ui.input(|input| input.modifiers.shift);
            self.camera = Some(if pans {
                camera.panned(drag * dvec2(1.0, -1.0) / f64::from(response.rect.height()))
            } else {
                camera.orbited(-DEGREES_PER_POINT * drag.x, DEGREES_PER_POINT * drag.y)
            });
        }
        let zoom = ui.input(|input| {
            input.zoom_delta() * (input.smooth_scroll_delta().y / POINTS_PER_ZOOM).exp()
        });
        if zoom != 1.0 && response.hovered() {
            self.camera = Some(self.camera.unwrap_or(camera).zoomed(zoom.into()));
        }
    }

    fn paint(
        &mut self,
        ui: &Ui,
        response: &Response,
        opened: &OpenScene,
        document: &mut Document,
        camera: &Camera,
    ) -> Result<()> {
        let pressed = response
            .interact_pointer_pos()
            .filter(|_| self.painting && response.dragged_by(PointerButton::Primary));
        let Some(pointer) = pressed else {
            self.stroke = None;
            return Ok(());
        };
        let place = |point: Pos2| {
            let offset = (point - response.rect.center()) / response.rect.height();
            dvec2(offset.x.into(), (-offset.y).into())
        };
        // Every move, so that a curve stays a curve when frames are slow.
        let moved = |event: &Event| match event {
            Event::PointerMoved(point) => Some(place(*point)),
            _ => None,
        };
        let path: Vec<_> = ui.input(|input| input.events.iter().filter_map(moved).collect());
        let (mut draft, mut from) =
            (document.draft().clone(), self.stroke.unwrap_or(place(pointer)));
        for to in path {
            from = self.brush.stroke(&mut draft, opened.mesh(), camera, [from, to]);
        }
        self.stroke = Some(from);
        document.edit(draft)
    }
}
