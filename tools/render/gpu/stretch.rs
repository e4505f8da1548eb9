//! The overlay that shows how stretched a mesh's UVs are.

use crate::picture::spectrum::heat;

/// The stretch that takes the hottest colour.
pub const MAX_STRETCH: f32 = 16.0;
const STEPS: u8 = 16;

/// The entry points, to put after `draw.wgsl`.
pub(super) fn wgsl() -> String {
    let color = |step| format!("vec3<f32>{:?}", <(_, _, _)>::from(heat(step / f32::from(STEPS))));
    let colors: Vec<_> = (0..=STEPS).map(f32::from).map(color).collect();
    format!(
        "const MAX_STRETCH = {MAX_STRETCH:?};\nconst HEAT_STEPS = {STEPS};\nconst HEAT = array({});\n{}",
        colors.join(", "),
        include_str!("stretch.wgsl")
    )
}
