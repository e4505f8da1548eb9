//! What is drawn over the picture.

use super::preview::Preview;
use super::theme;
use super::widgets::{floating, gradient};
use crate::picture::spectrum::heat;
use crate::render::cost::TICKS;
use crate::render::gpu::MAX_STRETCH;
use crate::viewer::paint::{Brush, Effect};
use crate::viewer::spectrum::SIDE;
use crate::viewer::variant::Variant;
use eframe::egui::{
    Align2, Color32, ComboBox, CursorIcon, FontId, Id, Rect, Response, Sense, Slider, Stroke,
    StrokeKind, Ui, Vec2, pos2, vec2,
};

const MARGIN: f32 = 10.0;

/// A dark line under a light one shows on any picture.
fn outlines() -> [Stroke; 2] {
    [Stroke::new(3.5, Color32::from_black_alpha(120)), Stroke::new(1.5, Color32::WHITE)]
}

pub fn wipe(ui: &mut Ui, area: Rect, split: &mut f32, methods: &mut [Variant; 2]) {
    let knob = pos2(area.left() + *split * area.width(), area.center().y);
    let grip = Rect::from_center_size(knob, vec2(20.0, area.height())).intersect(area);
    let response = ui.interact(grip, Id::unique("wipe"), Sense::drag());
    *split = (*split + response.drag_delta().x / area.width()).clamp(0.01, 0.99);
    response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    let painter = ui.painter_at(area);
    for stroke in outlines() {
        painter.vline(knob.x, area.y_range(), stroke);
    }
    painter.circle(knob, 8.0, theme::ACCENT, outlines()[1]);

    for (method, pivot) in methods.iter_mut().zip([Align2::LEFT_TOP, Align2::RIGHT_TOP]) {
        let id = Id::unique(("method", pivot));
        floating(ui.ctx(), id, pivot, pivot.pos_in_rect(&area.shrink(MARGIN)), |ui| {
            ComboBox::from_id_salt(id).width(140.0).selected_text(method.name).show_ui(ui, |ui| {
                for other in Variant::ALL {
                    ui.selectable_value(method, other, other.name);
                }
            });
        });
    }
}

/// The square whose spectrum is measured. `centre` is in shares of the picture.
pub fn drag_probe(ui: &Ui, area: Rect, centre: &mut Vec2) -> Rect {
    let size = Vec2::splat(SIDE as f32 / ui.pixels_per_point());
    let square = |centre: Vec2| Rect::from_center_size(area.lerp_inside(centre), size);
    let response = ui.interact(square(*centre), Id::unique("probe"), Sense::drag());
    let border = (0.5 * size / area.size()).min(Vec2::splat(0.5));
    *centre =
        (*centre + response.drag_delta() / area.size()).clamp(border, Vec2::splat(1.0) - border);
    response.on_hover_and_drag_cursor(CursorIcon::Move);
    square(*centre)
}

pub fn spectra(ui: &Ui, area: Rect, probe: Rect, preview: &Preview) {
    for stroke in outlines() {
        ui.painter().rect_stroke(probe, 0, stroke, StrokeKind::Middle);
    }
    let plots = preview.shown().filter_map(|side| side.spectrum.as_ref());
    for (plot, pivot) in plots.zip([Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM]) {
        let corner = pivot.pos_in_rect(&area.shrink(MARGIN));
        floating(ui.ctx(), Id::unique(("spectrum", pivot)), pivot, corner, |ui| {
            ui.label("Spectrum in the square");
            ui.image((plot.id(), Vec2::splat(160.0)));
            ui.small("Edges at Nyquist's limit; 50 dB");
        });
    }
}

pub fn stretch_legend(ui: &Ui, area: Rect) {
    let top = area.center_top() + vec2(0.0, MARGIN);
    floating(ui.ctx(), Id::unique("stretch"), Align2::CENTER_TOP, top, |ui| {
        ui.horizontal(|ui| {
            ui.label("UV stretch");
            ui.weak("1:1");
            let (bar, _) = ui.allocate_exact_size(vec2(110.0, 12.0), Sense::hover());
            gradient(ui, bar, |share| theme::color(heat(share).extend(1.0)));
            ui.weak(format!("{MAX_STRETCH}:1"));
        });
    });
}

pub fn cost_legend(ui: &Ui, area: Rect) {
    let top = area.center_top() + vec2(0.0, MARGIN);
    floating(ui.ctx(), Id::unique("cost"), Align2::CENTER_TOP, top, |ui| {
        ui.horizontal(|ui| {
            ui.label("Fetches a pixel");
            let (space, _) = ui.allocate_exact_size(vec2(200.0, 22.0), Sense::hover());
            let (bar, labels) = space.shrink2(vec2(12.0, 0.0)).split_top_bottom_at_fraction(0.4);
            gradient(ui, bar, |share| theme::color(heat(share).extend(1.0)));
            for (index, tick) in TICKS.into_iter().enumerate() {
                let at = labels.lerp_inside(vec2(index as f32 / (TICKS.len() - 1) as f32, 0.1));
                let color = ui.visuals().text_color();
                ui.painter().text(at, Align2::CENTER_TOP, tick, FontId::proportional(11.0), color);
            }
        });
    });
}

pub fn brush(ui: &Ui, picture: &Response, brush: &mut Brush) {
    let area = picture.rect;
    if let Some(pointer) = picture.hover_pos() {
        ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
        for stroke in outlines() {
            ui.painter_at(area).circle_stroke(pointer, brush.radius as f32 * area.height(), stroke);
        }
    }
    let bottom = area.center_bottom() - vec2(0.0, MARGIN);
    floating(ui.ctx(), Id::unique("brush"), Align2::CENTER_BOTTOM, bottom, |ui| {
        ui.horizontal(|ui| {
            for (effect, name, help) in [
                (Effect::Comb, "Comb", "Lay features along the stroke"),
                (Effect::Finer, "Finer", "Raise the frequency"),
                (Effect::Coarser, "Coarser", "Lower the frequency"),
                (Effect::Erase, "Erase", "Go back to round features of the usual size"),
            ] {
                ui.selectable_value(&mut brush.effect, effect, name).on_hover_text(help);
            }
        });
        ui.horizontal(|ui| {
            ui.spacing_mut().slider_width = 72.0;
            ui.label("Size");
            ui.add(Slider::new(&mut brush.radius, 0.01..=0.3).logarithmic(true).show_value(false));
            ui.label("Opacity");
            ui.add(Slider::new(&mut brush.opacity, 0.05..=1.0).show_value(false));
        });
    });
}

pub fn drop_target(ui: &Ui, area: Rect) {
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let (painter, text) = (ui.painter(), "Drop a mesh, a material, a flow map or a tile set");
        let border = Stroke::new(2.0, theme::ACCENT);
        painter.rect(area, 0, Color32::from_black_alpha(170), border, StrokeKind::Inside);
        painter.text(
            area.center(),
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(20.0),
            Color32::WHITE,
        );
    }
}
