//! Labelled rows, and other small pieces.

use super::theme;
use eframe::egui::emath::Numeric;
use eframe::egui::{
    self, Align, Align2, Area, Color32, ComboBox, Id, Layout, Mesh, Pos2, Rect, Slider,
    SliderClamping, Ui, pos2, vec2,
};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

const LABEL_WIDTH: f32 = 82.0;
const CONTROL_WIDTH: f32 = 190.0;

pub fn row<R>(ui: &mut Ui, label: &str, help: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    let contents = |ui: &mut Ui| {
        let size = vec2(LABEL_WIDTH, ui.spacing().interact_size.y);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(size);
            ui.label(label).on_hover_text(help);
        });
        ui.push_id(label, control).inner
    };
    ui.horizontal(contents).inner
}

/// A slider that leaves alone a value from beyond its range, and lets one be typed.
pub fn slider<T: Numeric>(value: &mut T, range: RangeInclusive<T>) -> Slider<'_> {
    Slider::new(value, range).clamping(SliderClamping::Never)
}

/// One of the runtime's enums, or any other value that has names.
pub fn choice<T: Display + FromStr>(
    ui: &mut Ui,
    label: &str,
    help: &str,
    value: &mut T,
    names: &[&str],
) {
    let current = value.to_string();
    let list = |ui: &mut Ui| {
        for name in names {
            if ui.selectable_label(*name == current, *name).clicked()
                && let Ok(chosen) = name.parse()
            {
                *value = chosen;
            }
        }
    };
    let menu = ComboBox::from_id_salt(label).width(CONTROL_WIDTH).truncate();
    row(ui, label, help, |ui| menu.selected_text(&current).show_ui(ui, list));
}

/// A card over the picture, whose `pivot` corner is `at`.
pub fn floating(
    context: &egui::Context,
    id: Id,
    pivot: Align2,
    at: Pos2,
    contents: impl FnOnce(&mut Ui),
) {
    let area = Area::new(id).pivot(pivot).fixed_pos(at).fade_in(false);
    area.show(context, |ui| theme::card().show(ui, contents));
}

/// Fills `rect` with the colour for each share of the way across it.
pub fn gradient(ui: &Ui, rect: Rect, color: impl Fn(f32) -> Color32) {
    let (mut mesh, columns) = (Mesh::default(), rect.width().ceil());
    for column in (0..columns as u16).map(f32::from) {
        let [left, right] =
            [column, column + 1.0].map(|x| rect.left() + rect.width() * x / columns);
        let strip = Rect::from_min_max(pos2(left, rect.top()), pos2(right, rect.bottom()));
        mesh.add_colored_rect(strip, color((column + 0.5) / columns));
    }
    ui.painter().add(mesh);
}

/// For another thread to call when it has news.
pub fn waker(context: &egui::Context) -> impl Fn() + Send + use<> {
    let context = context.clone();
    move || context.request_repaint()
}
