//! The colour scale of the overlays that show stretch and cost.

use crate::picture::spectrum::heat;
use crate::render::cost::MAX_FETCHES;

/// The stretch that takes the hottest colour.
pub const MAX_STRETCH: f32 = 16.0;
const STEPS: u8 = 16;

/// Declares `heat(level)`, and where each overlay's scale ends.
pub(super) fn wgsl() -> String {
    let color = |step| format!("vec3<f32>{:?}", <(_, _, _)>::from(heat(step / f32::from(STEPS))));
    let colors: Vec<_> = (0..=STEPS).map(f32::from).map(color).collect();
    format!(
        "const MAX_STRETCH = {MAX_STRETCH:?};
        const MAX_FETCHES = {MAX_FETCHES:?};
        fn heat(level: f32) -> vec3<f32> {{
            var colors = array({});
            let place = saturate(level) * {STEPS};
            let below = min(i32(place), {STEPS} - 1);
            return mix(colors[below], colors[below + 1], place - f32(below));
        }}\n",
        colors.join(", ")
    )
}
