//! Spreads each island into the space around it, so that mipmaps find no background.

use crate::packing::{NOBODY, Packing};
use std::collections::VecDeque;

/// Gives every texel without an owner the value of a near one that has.
pub fn flood<T: Copy>(texels: &mut [T], packing: &Packing) {
    let mut filled: Vec<bool> = packing.owners.iter().map(|&owner| owner != NOBODY).collect();
    // A chart fills its own blocks first, even where another chart is nearer.
    if packing.blocks.is_some() {
        spread(texels, &mut filled, packing, |a, b| packing.chart_at(a) == packing.chart_at(b));
    }
    spread(texels, &mut filled, packing, |_, _| true);
}

/// A breadth-first search, between neighbours that `may_pass`.
fn spread<T: Copy>(
    texels: &mut [T],
    filled: &mut [bool],
    packing: &Packing,
    may_pass: impl Fn(usize, usize) -> bool,
) {
    let [width, height] = packing.size.to_array().map(|side| side as usize);
    let neighbours = |index: usize| {
        let (x, y, last_row) = (index % width, index / width, (height - 1) * width);
        let [along, down] = packing.repeats;
        let sides = [
            if x + 1 < width { Some(index + 1) } else { along.then(|| index - x) },
            if x > 0 { Some(index - 1) } else { along.then(|| index + width - 1) },
            if y + 1 < height { Some(index + width) } else { down.then_some(x) },
            if y > 0 { Some(index - width) } else { down.then(|| last_row + x) },
        ];
        sides.into_iter().flatten()
    };
    let mut shore: VecDeque<usize> = (0..texels.len())
        .filter(|&index| !filled[index])
        .flat_map(|index| neighbours(index).filter(|&next| filled[next]))
        .collect();
    while let Some(index) = shore.pop_front() {
        for next in neighbours(index) {
            if !filled[next] && may_pass(index, next) {
                (filled[next], texels[next]) = (true, texels[index]);
                shore.push_back(next);
            }
        }
    }
}
