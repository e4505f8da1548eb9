//! The colour map, as a bar with a handle for each stop.

use super::{theme, widgets};
use crate::picture::srgb_bytes;
use anisonoise::{Color, ColorMap, Stop};
use eframe::egui::color_picker::show_color_at;
use eframe::egui::{
    Button, Color32, DragValue, Pos2, Rangef, Rect, Response, Sense, Shape, Stroke, StrokeKind, Ui,
    pos2, remap, remap_clamp, vec2,
};
use glam::Vec4;

const BAR_HEIGHT: f32 = 26.0;
const HANDLE: f32 = 12.0;
const HELP: &str = "Drag a stop to move it, or right-click to remove it. Click the bar to add one";

#[derive(Default)]
pub struct StopEditor {
    selected: usize,
    /// The indices that the bar spans. It only grows, so that stops stay where they are put.
    range: Option<Rangef>,
    drag: Option<Drag>,
}

#[derive(Clone, Copy)]
struct Drag {
    /// Where the pointer and the stop began.
    pointer: f32,
    stop: f32,
}

impl StopEditor {
    pub fn show(&mut self, ui: &mut Ui, map: &mut ColorMap) {
        self.selected = self.selected.min(map.stops.len() - 1);
        let size = vec2(ui.available_width(), BAR_HEIGHT + HANDLE + 7.0);
        let (whole, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let bar = whole.shrink2(vec2(0.5 * HANDLE + 2.0, 0.0)).with_max_y(whole.top() + BAR_HEIGHT);
        self.drag.take_if(|_| !response.is_pointer_button_down_on());
        let range = range_of(map, self.range);
        self.range = Some(range);
        self.interact(ui, &response, bar, range, map);
        response.on_hover_text(HELP);

        // A chequerboard shows through colours that are not opaque.
        show_color_at(ui.painter(), Color32::TRANSPARENT, bar);
        widgets::gradient(ui, bar, |share| {
            theme::color(color_at(&map.stops, range.min + share * range.span()))
        });
        let edge = Stroke::new(1.0, Color32::from_gray(90));
        ui.painter().rect_stroke(bar, 0, edge, StrokeKind::Outside);
        for index in (0..map.stops.len()).chain([self.selected]) {
            let stop = map.stops[index];
            let tip = pos2(remap(stop.at, range, bar.x_range()), bar.bottom());
            handle(ui, tip, tip.x + lean(&map.stops, index), stop, index == self.selected);
        }
        ui.horizontal(|ui| self.selected_stop(ui, map, range));
    }

    fn interact(
        &mut self,
        ui: &Ui,
        response: &Response,
        bar: Rect,
        range: Rangef,
        map: &mut ColorMap,
    ) {
        let Some(pointer) = response.interact_pointer_pos() else { return };
        let distance = |&index: &usize| {
            let x = remap(map.stops[index].at, range, bar.x_range()) + lean(&map.stops, index);
            (x - pointer.x).abs()
        };
        // The selected stop comes first, so that it wins a tie.
        let indices = [self.selected].into_iter().chain(0..map.stops.len());
        let nearest = indices.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let under = nearest.filter(|index| distance(index) < 0.7 * HANDLE);

        if ui.input(|input| input.pointer.primary_pressed()) {
            self.selected = under.unwrap_or_else(|| {
                let at = remap_clamp(pointer.x, bar.x_range(), range);
                insert(&mut map.stops, at)
            });
            self.drag = Some(Drag { pointer: pointer.x, stop: map.stops[self.selected].at });
        } else if let Some(drag) = self.drag.filter(|_| response.dragged()) {
            let at = drag.stop + (pointer.x - drag.pointer) / bar.width() * range.span();
            self.selected = shift(&mut map.stops, self.selected, range.clamp(tidy(at, range)));
        } else if let Some(index) = under.filter(|_| response.secondary_clicked()) {
            self.remove(map, index);
        }
    }

    fn selected_stop(&mut self, ui: &mut Ui, map: &mut ColorMap, range: Rangef) {
        let Stop { mut at, color: Color(mut bytes), .. } = map.stops[self.selected];
        if ui.color_edit_button_srgba_unmultiplied(&mut bytes).changed() {
            map.stops[self.selected].color = Color(bytes);
        }
        let limits = if map.repeat { 0.0..=1.0 } else { -1e6..=1e6 };
        let index = DragValue::new(&mut at).range(limits).speed(range.span() / 400.0);
        if ui.add(index).on_hover_text("The value of the noise that takes this colour").changed() {
            self.selected = shift(&mut map.stops, self.selected, at);
        }
        if ui.add_enabled(map.stops.len() > 1, Button::new("Remove")).clicked() {
            self.remove(map, self.selected);
        }
        if ui.checkbox(&mut map.repeat, "Repeat").changed() && map.repeat {
            // A map that repeats runs from 0 to 1.
            map.stops.iter_mut().for_each(|stop| stop.at = remap_clamp(stop.at, range, 0.0..=1.0));
            map.amplitude /= range.span();
        }
    }

    fn remove(&mut self, map: &mut ColorMap, index: usize) {
        if map.stops.len() > 1 {
            map.stops.remove(index);
            self.selected = index.saturating_sub(1);
        }
    }
}

/// The two handles of a hard step lean apart, so that both can be reached.
fn lean(stops: &[Stop], index: usize) -> f32 {
    let meets = |other: usize| stops.get(other).is_some_and(|stop| stop.at == stops[index].at);
    0.5 * HANDLE * (f32::from(meets(index.wrapping_sub(1))) - f32::from(meets(index + 1)))
}

fn handle(ui: &Ui, tip: Pos2, x: f32, stop: Stop, selected: bool) {
    let outline = if selected { theme::ACCENT } else { Color32::from_gray(130) };
    let swatch = Rect::from_center_size(pos2(x, tip.y + 6.0 + 0.5 * HANDLE), vec2(HANDLE, HANDLE));
    let arrow = vec![tip, swatch.right_top(), swatch.left_top()];
    ui.painter().add(Shape::convex_polygon(arrow, outline, Stroke::NONE));
    let [r, g, b, _] = stop.color.0;
    let stroke = Stroke::new(if selected { 2.0 } else { 1.0 }, outline);
    ui.painter().rect(swatch, 1, Color32::from_rgb(r, g, b), stroke, StrokeKind::Middle);
}

fn range_of(map: &ColorMap, before: Option<Rangef>) -> Rangef {
    if map.repeat {
        return Rangef::new(0.0, 1.0);
    }
    let low = map.stops[0].at.floor();
    let high = map.stops[map.stops.len() - 1].at.ceil().max(low + 1.0);
    before.map_or(Rangef::new(low, high), |old| Rangef::new(low.min(old.min), high.max(old.max)))
}

/// Without digits that a hand cannot aim at.
fn tidy(at: f32, range: Rangef) -> f32 {
    let scale = if range.span() > 2.0 { 100.0 } else { 1000.0 };
    (at * scale).round() / scale
}

fn color_at(stops: &[Stop], at: f32) -> Vec4 {
    let above = stops.partition_point(|stop| stop.at <= at);
    let [low, high] =
        [above.saturating_sub(1), above.min(stops.len() - 1)].map(|index| stops[index]);
    let share = if high.at > low.at { (at - low.at) / (high.at - low.at) } else { 0.0 };
    Vec4::from(low.color.linear()).lerp(high.color.linear().into(), share)
}

/// Adds a stop that changes no colour, and returns its place in the list.
fn insert(stops: &mut Vec<Stop>, at: f32) -> usize {
    let index = stops.partition_point(|stop| stop.at <= at);
    stops.insert(index, Stop::new(at, Color(srgb_bytes(color_at(stops, at)))));
    index
}

/// Moves a stop, past others if need be, and returns its new place in the list.
fn shift(stops: &mut Vec<Stop>, index: usize, at: f32) -> usize {
    let color = stops.remove(index).color;
    let first = stops.partition_point(|stop| stop.at < at);
    let index = index.clamp(first, stops.partition_point(|stop| stop.at <= at));
    stops.insert(index, Stop::new(at, color));
    index
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn a_moved_stop_keeps_its_colour_and_the_list_its_order(index in 0..6_usize, at in -4.0..4.0_f32) {
        let mut stops = ColorMap::default().stops;
        let color = stops[index].color;
        let index = shift(&mut stops, index, at);
        assert_eq!(stops[index], Stop::new(at, color));
        assert!(stops.len() == 6 && stops.is_sorted_by_key(|stop| stop.at));
    }
}
