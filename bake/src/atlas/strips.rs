//! The uniform and the weighted atlases: cells in rows, from the largest to the smallest.

use super::cell::Cell;
use glam::{UVec2, uvec2};

struct Strip {
    height: u32,
    widths: Vec<u32>,
}

/// A cell for each weight, with an area in proportion, which together fill the texture. The weights
/// must not increase, and cells of the `smallest` side must fit.
pub fn cells(weights: &[f64], size: UVec2, smallest: u32) -> Vec<Cell> {
    let total = weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let pack = |texels: f64| rows(weights.iter().map(|w| w / total * texels), size, smallest);

    // Bisect for the most texels that can be shared out. Rounding may allow more than there are.
    let (mut fitting, mut excessive) = (0.0, 2.0 * f64::from(size.element_product()));
    while excessive - fitting > 1.0 {
        let texels = 0.5 * (fitting + excessive);
        if pack(texels).iter().map(|row| row.height).sum::<u32>() <= size.y {
            fitting = texels;
        } else {
            excessive = texels;
        }
    }

    let rows = pack(fitting);
    let heights: Vec<u32> = rows.iter().map(|row| row.height).collect();
    (rows.iter().zip(stretch(&heights, size.y)))
        .flat_map(|(row, (y, height))| {
            stretch(&row.widths, size.x)
                .map(move |(x, width)| Cell { corner: uvec2(x, y), size: uvec2(width, height) })
        })
        .collect()
}

/// Each row is as high as makes its first cell square.
fn rows(areas: impl Iterator<Item = f64>, size: UVec2, smallest: u32) -> Vec<Strip> {
    let side = |length: f64, most: u32| (length.round() as u32).clamp(smallest, most);
    let (mut rows, mut room) = (Vec::<Strip>::new(), 0);
    for area in areas {
        let width_in = |row: &Strip| side(area / f64::from(row.height), size.x);
        if rows.last().is_none_or(|row| width_in(row) > room) {
            rows.push(Strip { height: side(area.sqrt(), size.y), widths: Vec::new() });
            room = size.x;
        }
        if let Some(row) = rows.last_mut() {
            room -= width_in(row);
            row.widths.push(width_in(row));
        }
    }
    rows
}

/// The starts and lengths of `lengths` end to end, when scaled up to fill `size`.
fn stretch(lengths: &[u32], size: u32) -> impl Iterator<Item = (u32, u32)> {
    let total: u32 = lengths.iter().sum();
    lengths.iter().scan(0, move |sum, length| {
        let start = *sum * size / total;
        *sum += length;
        Some((start, *sum * size / total - start))
    })
}
