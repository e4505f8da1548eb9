//! Spreads a burst of input over several frames.
//!
//! egui sees a frame's events all at once. While a shader compiles, a press, a drag and a release
//! can share a frame, and would then land on the wrong widget or on none.

use eframe::egui::Event;

#[derive(Default)]
pub struct Pacer(Vec<Event>);

impl Pacer {
    /// Leaves this frame's share in `events`, and returns whether any are waiting.
    pub fn pace(&mut self, events: &mut Vec<Event>) -> bool {
        let stands_alone = |event: &Event| match event {
            Event::PointerButton { .. } => true,
            Event::Key { pressed, repeat, .. } => *pressed && !repeat,
            _ => false,
        };
        self.0.append(events);
        let next = self.0.iter().position(stands_alone);
        let share = match next.map(|index| (index, &self.0[index])) {
            None => self.0.len(),
            // A key can follow text and movement, but a button must find the pointer at rest.
            Some((0, _) | (_, Event::Key { .. })) => next.unwrap_or(0) + 1,
            Some((index, _)) => index,
        };
        events.extend(self.0.drain(..share));
        !self.0.is_empty()
    }
}

#[test]
fn a_drag_that_arrives_at_once_is_seen_step_by_step() {
    use eframe::egui::{Modifiers, PointerButton, pos2};
    let moved = |x| Event::PointerMoved(pos2(x, 0.0));
    let button = |x, pressed| Event::PointerButton {
        pos: pos2(x, 0.0),
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    let frames = [
        vec![moved(1.0)],
        vec![button(1.0, true)],
        vec![moved(2.0), moved(3.0)],
        vec![button(3.0, false)],
    ];
    let (mut pacer, mut events) = (Pacer::default(), frames.concat());
    for (index, expected) in frames.iter().enumerate() {
        assert_eq!(pacer.pace(&mut events), index < 3);
        assert_eq!(std::mem::take(&mut events), *expected);
    }
}
