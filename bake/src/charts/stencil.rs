//! The blocks of the texture that a chart and its margin take up.

use super::chart::UvChart;
use crate::triangle::FlatTriangle;
use glam::{DAffine2, DVec2, dvec2};

/// Blocks side by side.
#[derive(Clone, Copy)]
pub struct Run {
    pub row: usize,
    pub column: usize,
    pub length: usize,
}

pub struct Stencil {
    pub columns: usize,
    pub rows: usize,
    is_taken: Vec<bool>,
    /// From the chart's plane to blocks, counted from the stencil's corner.
    pub from_chart: DAffine2,
}

impl Stencil {
    /// `scale` is in blocks for each unit of the chart, and `margin` in blocks.
    pub fn new(chart: &UvChart, scale: f64, margin: f64) -> Self {
        let size = (scale * chart.extent + 2.0 * margin).ceil();
        let from_chart = DAffine2::from_scale_angle_translation(
            DVec2::splat(scale),
            0.0,
            0.5 * (size - scale * chart.extent),
        );
        let (columns, rows) = (size.x as usize, size.y as usize);
        let mut is_taken = vec![false; columns * rows];
        for flat in &chart.flats {
            let placed = FlatTriangle(flat.0.map(|corner| from_chart.transform_point2(corner)));
            for centre in placed.texels(0.5 + margin) {
                let (x, y) = (centre.x as usize, centre.y as usize);
                is_taken[y.min(rows - 1) * columns + x.min(columns - 1)] = true;
            }
        }
        Self { columns, rows, is_taken, from_chart }
    }

    /// After a quarter turn, which takes (x, y) to (rows − y, x).
    pub fn turned(&self) -> Self {
        let (columns, rows) = (self.rows, self.columns);
        let source = |at: usize| (columns - 1 - at % columns) * rows + at / columns;
        let turn = DAffine2::from_cols(DVec2::Y, DVec2::NEG_X, dvec2(columns as f64, 0.0));
        Self {
            columns,
            rows,
            is_taken: (0..columns * rows).map(|at| self.is_taken[source(at)]).collect(),
            from_chart: turn * self.from_chart,
        }
    }

    /// The longest first, as those are the likeliest not to fit.
    pub fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        for (row, blocks) in self.is_taken.chunks(self.columns).enumerate() {
            let mut column = 0;
            for alike in blocks.chunk_by(PartialEq::eq) {
                runs.extend(alike[0].then_some(Run { row, column, length: alike.len() }));
                column += alike.len();
            }
        }
        runs.sort_by_key(|run| std::cmp::Reverse(run.length));
        runs
    }
}
