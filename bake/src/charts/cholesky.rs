//! Solves a sparse, symmetric, positive definite system many times over.
//!
//! Each row is stored from its first entry to the diagonal, which is all that Cholesky's
//! factorisation fills in. With a chart's vertices numbered in bands, the rows are short.

use glam::DVec2;

/// 64 MiB. A chart that needs more is halved.
const MAX_ENTRIES: usize = 1 << 23;

/// The lower triangle L, where L·Lᵀ is the matrix.
pub struct Cholesky {
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// Sums `entries` of (row, column, value), of which those above the diagonal are ignored.
    /// `None` if the matrix is too dense, or not positive definite.
    pub fn new(size: usize, entries: &[(usize, usize, f64)]) -> Option<Self> {
        let lower = || entries.iter().filter(|(row, column, _)| column <= row);
        let mut firsts: Vec<usize> = (0..size).collect();
        lower().for_each(|&(row, column, _)| firsts[row] = firsts[row].min(column));
        let lengths = firsts.iter().enumerate().map(|(row, first)| row + 1 - first);
        if lengths.clone().sum::<usize>() > MAX_ENTRIES {
            return None;
        }
        let mut rows: Vec<Vec<f64>> = lengths.map(|length| vec![0.0; length]).collect();
        lower().for_each(|&(row, column, value)| rows[row][column - firsts[row]] += value);

        for (index, first) in firsts.into_iter().enumerate() {
            let (done, [row, ..]) = rows.split_at_mut(index) else { return None };
            for (place, above) in done[first..].iter().enumerate() {
                let (diagonal, above) = above.split_last()?;
                row[place] = (row[place] - dot_of_tails(&row[..place], above)) / diagonal;
            }
            let (diagonal, rest) = row.split_last_mut()?;
            *diagonal = Some(*diagonal - dot_of_tails(rest, rest)).filter(|&x| x > 0.0)?.sqrt();
        }
        Some(Self { rows })
    }

    /// Replaces two right-hand sides by their solutions.
    pub fn solve(&self, values: &mut [DVec2]) {
        let rows = || self.rows.iter().filter_map(|row| row.split_last()).enumerate();
        for (index, (diagonal, row)) in rows() {
            let known = row.iter().zip(&values[index - row.len()..]);
            values[index] =
                (values[index] - known.map(|(&l, &x)| l * x).sum::<DVec2>()) / *diagonal;
        }
        for (index, (diagonal, row)) in rows().collect::<Vec<_>>().into_iter().rev() {
            let solved = values[index] / *diagonal;
            values[index] = solved;
            row.iter().zip(&mut values[index - row.len()..]).for_each(|(&l, x)| *x -= l * solved);
        }
    }
}

/// The dot product of two rows that end in the same column. Four sums let the compiler vectorise it.
fn dot_of_tails(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let [(a, a_rest), (b, b_rest)] = [a, b].map(|row| row[row.len() - length..].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
