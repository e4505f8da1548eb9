//! What a picture of [`Channel::Cost`](super::Channel::Cost) adds up to, and how it is shown.

use super::BACKGROUND;
use crate::picture::spectrum::heat;
use crate::picture::{Picture, Size, sheet};

/// The count that takes the hottest colour. The scale is logarithmic, and the same in every picture.
pub const MAX_FETCHES: f32 = 1024.0;
/// Evenly spaced along the scale.
pub const TICKS: [u32; 6] = [1, 4, 16, 64, 256, 1024];

const LEGEND: Size = Size::new(340, 74);
const BAR: Size = Size::new(280, 12);

/// Fetches a pixel, over the pixels that the mesh covers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub mean: f64,
    pub percentile_99: f32,
}

impl Tally {
    pub fn of(counts: &Picture) -> Self {
        let covered = counts.pixels.iter().filter(|pixel| pixel.w > 0.0);
        let mut counts: Vec<f32> = covered.map(|pixel| pixel.x).collect();
        let Some(last) = counts.len().checked_sub(1) else { return Self::default() };
        Self {
            mean: counts.iter().copied().map(f64::from).sum::<f64>() / counts.len() as f64,
            percentile_99: *counts.select_nth_unstable_by(last * 99 / 100, f32::total_cmp).1,
        }
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Fetches a pixel: mean {:.1}, 99% ≤ {}", self.mean, self.percentile_99)
    }
}

/// The counts alone, with zero off the mesh.
pub fn opaque(counts: &Picture) -> Picture {
    Picture {
        size: counts.size,
        pixels: counts.pixels.iter().map(|pixel| pixel.with_w(1.0)).collect(),
    }
}

/// The counts as heat, with a legend in the bottom left corner. A picture too small to spare that
/// corner grows, and has the legend below.
pub fn heat_map(counts: &Picture) -> Picture {
    let Size { width, height } = counts.size;
    let has_room = width >= LEGEND.width && height >= 4 * LEGEND.height;
    let size = if has_room {
        counts.size
    } else {
        Size::new(width.max(LEGEND.width), height + LEGEND.height)
    };
    let mut map =
        Picture::from_fn(size, |x, y| match (x < width && y < height).then(|| counts.get(x, y)) {
            Some(count) if count.w > 0.0 => heat(count.x.max(1.0).log(MAX_FETCHES)).extend(1.0),
            _ => BACKGROUND,
        });
    sheet::paste(&mut map, &legend(Tally::of(counts)), [0, size.height - LEGEND.height]);
    map
}

fn legend(tally: Tally) -> Picture {
    const LEFT: u32 = 12;
    let mut legend = Picture::filled(LEGEND, 0.9 * BACKGROUND);
    sheet::write(&mut legend, &tally.to_string(), [LEFT, 22]);
    let bar = Picture::from_fn(BAR, |x, _| heat(x as f32 / BAR.width as f32).extend(1.0));
    sheet::paste(&mut legend, &bar, [LEFT, 32]);
    for (index, tick) in (0..).zip(TICKS) {
        let (centre, label) =
            (LEFT + index * BAR.width / (TICKS.len() as u32 - 1), tick.to_string());
        sheet::write(&mut legend, &label, [centre - 5 * label.len() as u32, 64]);
    }
    legend
}
