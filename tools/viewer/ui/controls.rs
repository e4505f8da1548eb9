//! The control for a setting, made from its declaration.

use super::widgets::{choice, row, slider};
use anisonoise::schema::{Key, Slot};
use eframe::egui::emath::Numeric;
use eframe::egui::{DragValue, Ui};

pub fn control(ui: &mut Ui, label: &str, key: &Key, slot: Slot) {
    let help = key.help();
    match slot {
        Slot::Number(value) => row(ui, label, help, |ui| number(ui, key, value)),
        Slot::Count(value) => row(ui, label, help, |ui| number(ui, key, value)),
        Slot::OptionalNumber(value) => row(ui, label, help, |ui| optional(ui, key, value)),
        Slot::OptionalCount(value) => row(ui, label, help, |ui| optional(ui, key, value)),
        Slot::Switch(on) => _ = row(ui, label, help, |ui| ui.checkbox(on, "")),
        Slot::Seed(seed) => row(ui, label, help, |ui| {
            ui.add(DragValue::new(seed).speed(0.1));
            if ui.button("Next").clicked() {
                *seed = seed.wrapping_add(1);
            }
        }),
        Slot::Vector(values) => row(ui, label, help, |ui| {
            for value in values {
                ui.add(DragValue::new(value).speed(0.01));
            }
        }),
        Slot::Choice(value) => {
            let mut name = value.to_string();
            choice(ui, label, help, &mut name, value.names());
            value.choose(&name).expect("the menu has only its own names");
        }
        Slot::Other => {}
    }
}

fn number<T: Numeric>(ui: &mut Ui, key: &Key, value: &mut T) {
    let [low, high] = key.slider.map(|end| T::from_f64(end.into()));
    ui.add(slider(value, low..=high).logarithmic(key.logarithmic).smallest_positive(0.01));
}

/// It starts in the middle of its useful range.
fn optional<T: Numeric>(ui: &mut Ui, key: &Key, value: &mut Option<T>) {
    if ui.checkbox(&mut value.is_some(), "").changed() {
        let [low, high] = key.slider.map(f64::from);
        let middle = if key.logarithmic { (low * high).sqrt() } else { low.midpoint(high) };
        *value = value.xor(Some(T::from_f64(middle)));
    }
    if let Some(value) = value {
        let [low, high] = key.limits.map(|end| T::from_f64(end.into()));
        ui.add(DragValue::new(value).range(low..=high).clamp_existing_to_range(false).speed(0.05));
    }
}
