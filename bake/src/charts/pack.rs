//! Packs charts into the texture, at the largest scale at which they all fit.
//!
//! The texture is divided into square blocks, and no block is shared. Block compression then never
//! mixes two charts, and nor does any mipmap whose texels are no larger than a block.

use super::chart::UvChart;
use super::stencil::{Run, Stencil};
use crate::packing::{Blocks, NOBODY};
use glam::{DAffine2, DVec2, UVec2, dvec2};
use rayon::prelude::*;

/// Block sides and margins in texels, the safest first. With a margin of half a block, even a
/// bilinear lookup in the mipmap of one texel a block stays in its chart.
const SPACINGS: [(u32, f64); 5] = [(32, 16.0), (16, 8.0), (8, 4.0), (4, 2.0), (4, 1.0)];
/// The share of the texture that may go on margins before narrower ones are taken.
const MAX_WASTE: f64 = 0.2;
/// The largest charts are tried everywhere. To save time, the rest go on from the last one's row.
const CAREFUL_CHARTS: usize = 300;
/// The search for the scale ends when it is known to this factor.
const PRECISION: f64 = 1.01;

pub struct Packed {
    /// Texels for each unit of length.
    pub scale: f64,
    /// For each chart, the map from its plane to texels.
    pub placed: Vec<DAffine2>,
    pub blocks: Blocks,
}

/// `None` if they do not fit at any useful scale.
pub fn pack(charts: &[UvChart], size: UVec2) -> Option<Packed> {
    let texels = f64::from(size.element_product());
    let area: f64 = charts.iter().map(|chart| chart.area).sum();
    let longest = charts.iter().map(|chart| chart.extent.x).reduce(f64::max)?;
    let ideal = (texels / area).sqrt().min(f64::from(size.max_element()) / longest);

    // Rounding an outline to blocks costs half a block more than the margin.
    let perimeter = ideal * charts.iter().map(|chart| chart.perimeter).sum::<f64>();
    let is_cheap = |&(side, margin): &(u32, f64)| {
        perimeter * (margin + 0.5 * f64::from(side)) < MAX_WASTE * texels
    };
    let (side, margin) =
        SPACINGS.into_iter().find(is_cheap).unwrap_or(SPACINGS[SPACINGS.len() - 1]);

    let mut order: Vec<usize> = (0..charts.len()).collect();
    let bulk = |&at: &usize| charts[at].extent.length_squared() + charts[at].area;
    order.sort_by(|a, b| bulk(b).total_cmp(&bulk(a)));
    let attempt = |scale: f64| {
        let side = f64::from(side);
        let stencil = |&at: &usize| (at, Stencil::new(&charts[at], scale / side, margin / side));
        place_all(order.par_iter().map(stencil).collect(), size, side as u32)
    };

    let mut lower = (1..=8).map(|step| ideal * 0.7f64.powi(step));
    let (mut fitting, mut best) = lower.find_map(|scale| Some((scale, attempt(scale)?)))?;
    let mut excessive = fitting / 0.7;
    while excessive > PRECISION * fitting {
        let scale = (fitting * excessive).sqrt();
        match attempt(scale) {
            Some(packed) => (fitting, best) = (scale, packed),
            None => excessive = scale,
        }
    }
    Some(Packed { scale: fitting, placed: best.0, blocks: best.1 })
}

/// Puts each stencil in turn as near the top as it will go, in the best of its four turns.
fn place_all(
    stencils: Vec<(usize, Stencil)>,
    size: UVec2,
    side: u32,
) -> Option<(Vec<DAffine2>, Blocks)> {
    let mut board = Board::new(size / side);
    let (chart_count, mut last_row) = (stencils.len(), 0);
    let mut placed = vec![DAffine2::IDENTITY; chart_count];
    for (rank, (chart, stencil)) in stencils.into_iter().enumerate() {
        let turns: Vec<Stencil> =
            std::iter::successors(Some(stencil), |last| Some(last.turned())).take(4).collect();
        let best_from = |row: usize| {
            let spots = turns.iter().filter_map(|turn| Some((turn, board.first_fit(turn, row)?)));
            spots.min_by_key(|&(turn, [x, y])| (y + turn.rows, x))
        };
        let first_row = if rank < CAREFUL_CHARTS { 0 } else { last_row };
        let (stencil, [x, y]) = best_from(first_row).or_else(|| best_from(0))?;
        board.take(&stencil.runs(), [x, y], chart as u32);
        last_row = y;
        placed[chart] = DAffine2::from_scale(DVec2::splat(side.into()))
            * DAffine2::from_translation(dvec2(x as f64, y as f64))
            * stencil.from_chart;
    }
    let Board { columns, charts, .. } = board;
    Some((placed, Blocks { side: side as usize, columns, charts, chart_count }))
}

/// The texture's blocks, row by row.
struct Board {
    columns: usize,
    rows: usize,
    charts: Vec<u32>,
    /// How many blocks from each, going right, are free if it is, or else taken.
    alike: Vec<u16>,
}

impl Board {
    fn new(size: UVec2) -> Self {
        let (columns, rows) = (size.x as usize, size.y as usize);
        let alike = (0..columns * rows).map(|at| (columns - at % columns) as u16).collect();
        Self { columns, rows, charts: vec![NOBODY; columns * rows], alike }
    }

    fn first_fit(&self, stencil: &Stencil, first_row: usize) -> Option<[usize; 2]> {
        let runs = stencil.runs();
        let last_column = self.columns.checked_sub(stencil.columns)?;
        (first_row..=self.rows.checked_sub(stencil.rows)?).find_map(|y| {
            let mut x = 0;
            while x <= last_column {
                // A run that does not fit must get past the blocks that are like its first.
                let skip = runs.iter().find_map(|run| {
                    let at = (y + run.row) * self.columns + x + run.column;
                    let alike = usize::from(self.alike[at]);
                    (self.charts[at] != NOBODY || alike < run.length).then_some(alike)
                });
                match skip {
                    Some(skip) => x += skip,
                    None => return Some([x, y]),
                }
            }
            None
        })
    }

    fn take(&mut self, runs: &[Run], [x, y]: [usize; 2], chart: u32) {
        for run in runs {
            let (start, end) = ((y + run.row) * self.columns, x + run.column + run.length);
            let charts = &mut self.charts[start..][..self.columns];
            let alike = &mut self.alike[start..][..self.columns];
            charts[end - run.length..end].fill(chart);
            for at in (0..end).rev() {
                let is_free = |at: usize| charts.get(at).map(|&chart| chart == NOBODY);
                alike[at] = 1 + if is_free(at) == is_free(at + 1) { alike[at + 1] } else { 0 };
            }
        }
    }
}
