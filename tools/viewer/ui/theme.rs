//! Colours and spacing.

use crate::picture::srgb_bytes;
use eframe::egui::{self, Color32, Frame, Margin, Stroke, Theme, vec2};

pub const PANEL_WIDTH: f32 = 312.0;
pub const ACCENT: Color32 = Color32::from_rgb(120, 180, 255);
pub const ERROR: Color32 = Color32::from_rgb(110, 34, 38);
pub const WARNING: Color32 = Color32::from_rgb(104, 76, 18);
const PANEL: Color32 = Color32::from_rgb(26, 28, 32);

pub fn apply(context: &egui::Context) {
    context.set_theme(Theme::Dark);
    context.global_style_mut(|style| {
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 2.0);
        style.spacing.interact_size = vec2(52.0, 20.0);
        style.spacing.slider_width = 132.0;
        style.spacing.slider_rail_height = 5.0;
        style.spacing.combo_height = 480.0;
        style.interaction.selectable_labels = false;
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill) = (PANEL, PANEL);
        visuals.slider_trailing_fill = true;
        visuals.selection.bg_fill = Color32::from_rgb(44, 92, 150);
        visuals.selection.stroke = Stroke::new(1.0, Color32::WHITE);
        visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(185);
        visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(215);
        visuals.widgets.inactive.bg_fill = Color32::from_rgb(56, 60, 68);
        visuals.widgets.inactive.weak_bg_fill = Color32::from_rgb(46, 50, 57);
    });
    // A click is timed in frames, and one frame can take seconds.
    context.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
}

pub fn bar() -> Frame {
    Frame::new().fill(PANEL).inner_margin(Margin::symmetric(10, 6))
}

/// For what floats over the picture.
pub fn card() -> Frame {
    Frame::new().fill(PANEL.gamma_multiply(0.94)).inner_margin(8).corner_radius(6)
}

/// From linear light with premultiplied alpha.
pub fn color(linear: glam::Vec4) -> Color32 {
    let [r, g, b, a] = srgb_bytes(linear);
    Color32::from_rgba_unmultiplied(r, g, b, a)
}
