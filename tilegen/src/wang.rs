//! An atlas of edge-coloured Wang tiles, after Wei, "Tile-Based Texture Mapping on Graphics
//! Hardware" (2004).
//!
//! A tile blends independent periodic fields: one for all corners, one for each edge colour and
//! one for its own interior. The weights' squares sum to one and vary slowly, which keeps both the
//! contrast and the band. Along an edge only that edge's fields count, so equal colours match.

use crate::synthesis::round;
use std::f32::consts::FRAC_PI_2;

pub(crate) const TILES_ACROSS: usize = 4;
pub(crate) const FIELDS: usize = SHARED_FIELDS + TILES_ACROSS * TILES_ACROSS;

const CORNER_FIELD: usize = 0;
const WEST_EAST_FIELDS: usize = 1;
const NORTH_SOUTH_FIELDS: usize = 3;
const SHARED_FIELDS: usize = 5;

/// Colours of the grid lines. Each ordered pair occurs once, and the atlas itself wraps.
const EDGE_COLOURS: [usize; TILES_ACROSS + 1] = [0, 0, 1, 1, 0];

/// Texels beside an edge that are wholly its own, so that lookups may stray into the next tile.
const MARGIN: f32 = 2.0;
/// Texels of blend: 2½ cycles. Longer repeats more; shorter widens the band.
const BLEND: f32 = 20.0;

/// Fills one layer of an atlas `size` wide. `field` writes the periodic field of a given number.
pub(crate) fn assemble(
    size: usize,
    atlas: &mut [[i16; 4]],
    field: impl Fn(usize, &mut [[i16; 4]]),
) {
    let side = size / TILES_ACROSS;
    let synthesise = |number| {
        let mut texels = vec![[0; 4]; side * side];
        field(number, &mut texels);
        texels
    };
    let shared: Vec<_> = (0..SHARED_FIELDS).map(synthesise).collect();
    let weights: Vec<_> = (0..side).map(|texel| inside_and_edge_weights(texel, side)).collect();
    let nearest_colour = |tile: usize, texel: usize| EDGE_COLOURS[tile + 2 * texel / side];

    for tile in 0..TILES_ACROSS * TILES_ACROSS {
        let (column, row) = (tile % TILES_ACROSS, tile / TILES_ACROSS);
        let interior = synthesise(SHARED_FIELDS + tile);
        for (y, &(inside_y, edge_y)) in weights.iter().enumerate() {
            let north_south = &shared[NORTH_SOUTH_FIELDS + nearest_colour(row, y)];
            for (x, &(inside_x, edge_x)) in weights.iter().enumerate() {
                let west_east = &shared[WEST_EAST_FIELDS + nearest_colour(column, x)];
                let at = y * side + x;
                atlas[(row * side + y) * size + column * side + x] = std::array::from_fn(|c| {
                    let [interior, west_east, north_south, corner] =
                        [&interior, west_east, north_south, &shared[CORNER_FIELD]]
                            .map(|field| f32::from(field[at][c]));
                    round(
                        inside_y * (inside_x * interior + edge_x * west_east)
                            + edge_y * (inside_x * north_south + edge_x * corner),
                    )
                });
            }
        }
    }
}

fn inside_and_edge_weights(texel: usize, side: usize) -> (f32, f32) {
    let distance = texel.min(side - 1 - texel) as f32 + 0.5;
    let t = ((distance - MARGIN) / BLEND).clamp(0.0, 1.0);
    let weight = |t: f32| libm::sinf(FRAC_PI_2 * t * t * (3.0 - 2.0 * t));
    (weight(t), weight(1.0 - t))
}
