//! Figure 8: an image that is not noise, resampled through its subbands.
//!
//! A weighted sum of subband images is the image under the same sum of band filters, so each
//! variant is one filter in the frequency domain, followed by bilinear lookup.

use crate::harness::findings::{Better, Block, Column, Section, Table};
use crate::harness::metrics;
use crate::picture::{Picture, Size, grey, spectrum};
use anisonoise_tiles::{Band, Layout};
use glam::{Mat2, Vec2, vec2};
use nalgebra::{DMatrix, DVector};
use rustfft::FftDirection;
use rustfft::num_complex::Complex32;
use std::f32::consts::PI;

const SIDE: usize = 256;
const OUTPUT: u32 = 160;
/// Rings centred on ½, ¼, … cycles a texel. The last one holds everything below it.
const SCALES: usize = 8;
/// The paper's pixel filter.
const SIGMA: f32 = 1.0;
/// Shear and uneven scale, with a footprint ratio of 4.4.
const PIXEL_TO_TEXEL: Mat2 = Mat2::from_cols(vec2(0.9, 0.25), vec2(1.6, 3.6));

/// A zone plate, a chequerboard, a star and ruled lines, up to the Nyquist frequency.
fn test_image(x: usize, y: usize) -> f32 {
    let half = SIDE / 2;
    let at = vec2((x % half) as f32, (y % half) as f32) - 0.5 * half as f32;
    match (x / half, y / half) {
        (0, 0) => 0.5 + 0.5 * (PI * at.length_squared() / (1.42 * half as f32)).cos(),
        (1, 0) => f32::from((x / 8 + y / 8) % 2 == 1),
        (0, _) => f32::from((18.0 * at.to_angle()).sin() > 0.0),
        _ => f32::from(x % 16 > 1 && !y.is_multiple_of(6)),
    }
}

/// Equation 4.
fn gaussian(frequency: Vec2) -> f32 {
    (-2.0 * (PI * SIGMA).powi(2) * (PIXEL_TO_TEXEL.transpose() * frequency).length_squared()).exp()
}

/// Filters that sum to one at every frequency.
struct Subbands(Vec<Band>);

impl Subbands {
    fn new(orientations: u32) -> Self {
        let level = Layout::Steerable(orientations).levels()[0];
        Self((0..level.layers()).flat_map(|layer| level.bands(layer)).flatten().collect())
    }

    /// The index and the response of each band in the two rings that hold a frequency.
    fn responses(&self, frequency: Vec2) -> Vec<(usize, f64)> {
        let frequency = if frequency == Vec2::ZERO { vec2(1e-9, 0.0) } else { frequency };
        let depth = (-(2.0 * frequency.length()).log2()).clamp(0.0, SCALES as f32 - 1.0001);
        let inner = f64::from((0.5 * PI * depth.fract()).sin().powi(2));
        let wedges =
            self.0.iter().map(|band| band.response(frequency.as_dvec2().into())).enumerate();
        let rings = |(band, response): (usize, f64)| {
            let outer = depth as usize * self.0.len() + band;
            [(outer, (1.0 - inner) * response), (outer + self.0.len(), inner * response)]
        };
        wedges.flat_map(rings).collect()
    }

    /// The filter at each band's centre.
    fn heuristic(&self) -> Vec<f64> {
        let weight = |scale: usize, band: &Band| {
            let centre = glam::DVec2::from(band.axis()).as_vec2() / (2 << scale) as f32;
            f64::from(gaussian(centre))
        };
        (0..SCALES).flat_map(|scale| self.0.iter().map(move |band| weight(scale, band))).collect()
    }

    /// The weights whose sum of filters is nearest to the Gaussian over all frequencies.
    fn least_squares(&self) -> Vec<f64> {
        // The lowest ring has fewer frequencies than bands; a faint pull settles what that leaves open.
        const PULL: f64 = 1e-6;
        let mut right = PULL * DVector::from_vec(self.heuristic());
        let mut gram = DMatrix::from_diagonal_element(right.len(), right.len(), PULL);
        for frequency in metrics::frequencies(SIDE) {
            let (responses, target) = (self.responses(frequency), f64::from(gaussian(frequency)));
            for &(row, response) in &responses {
                right[row] += response * target;
                responses
                    .iter()
                    .for_each(|&(column, other)| gram[(row, column)] += response * other);
            }
        }
        gram.cholesky().expect("the pull makes it positive definite").solve(&right).data.into()
    }

    fn filter(&self, weights: &[f64]) -> Vec<f32> {
        let sum = |frequency| {
            self.responses(frequency)
                .iter()
                .map(|&(band, response)| weights[band] * response)
                .sum::<f64>()
        };
        metrics::frequencies(SIDE).map(|frequency| sum(frequency) as f32).collect()
    }
}

fn resample(transform: &[Complex32], filter: &[f32]) -> Vec<f32> {
    let mut image: Vec<_> =
        transform.iter().zip(filter).map(|(value, gain)| value * gain).collect();
    spectrum::transform(&mut image, SIDE, FftDirection::Inverse);
    let texel = |at: Vec2| {
        let at = at.rem_euclid(Vec2::splat(SIDE as f32));
        image[at.y as usize * SIDE + at.x as usize].re / (SIDE * SIDE) as f32
    };
    let pixel = |index: u32| {
        let place = PIXEL_TO_TEXEL * vec2((index % OUTPUT) as f32, (index / OUTPUT) as f32);
        let (corner, t) = (place.floor(), place.fract_gl());
        let row = |corner: Vec2| (1.0 - t.x) * texel(corner) + t.x * texel(corner + Vec2::X);
        (1.0 - t.y) * row(corner) + t.y * row(corner + Vec2::Y)
    };
    (0..OUTPUT * OUTPUT).map(pixel).collect()
}

/// The resampled image, with its filter's spectrum as an inset.
fn panel(values: &[f32], filter: &[f32]) -> Picture {
    const INSET: u32 = 48;
    let power: Vec<f32> = filter.iter().map(|gain| gain * gain).collect();
    let inset = spectrum::picture(&power, SIDE, 0.5 * SIDE as f32, INSET);
    Picture::from_fn(Size::new(OUTPUT, OUTPUT), |x, y| {
        if x < INSET && y < INSET {
            inset.get(x, y)
        } else {
            grey(values[(y * OUTPUT + x) as usize])
        }
    })
}

pub fn experiment() -> Section {
    let mut transform: Vec<Complex32> =
        (0..SIDE * SIDE).map(|at| test_image(at % SIDE, at / SIDE).into()).collect();
    spectrum::transform(&mut transform, SIDE, FftDirection::Forward);
    let exact: Vec<f32> = metrics::frequencies(SIDE).map(gaussian).collect();
    let reference = resample(&transform, &exact);

    let mut filters = Vec::new();
    for orientations in [8, 4] {
        let bands = Subbands::new(orientations);
        filters.push((
            format!("{orientations} orientations, least squares"),
            bands.filter(&bands.least_squares()),
        ));
        filters.push((
            format!("{orientations} orientations, heuristic"),
            bands.filter(&bands.heuristic()),
        ));
    }
    filters.push(("bilinear".into(), vec![1.0; SIDE * SIDE]));

    let column = Column::new("mse", "MSE", 1, Better::Lower).guarded(0.1, 0.02);
    let mut table =
        Table::new("figure-8", "Against Gaussian filtering, in 8-bit levels squared", [column]);
    let (mut pictures, mut errors) =
        (vec![("Gaussian reference".to_owned(), panel(&reference, &exact))], Vec::new());
    for (name, filter) in filters {
        let values = resample(&transform, &filter);
        let error =
            metrics::rms(values.iter().zip(&reference).map(|(a, b)| 255.0 * (a - b))).powi(2);
        table.push(&name, [error]);
        errors.push(error);
        pictures.push((name, panel(&values, &filter)));
    }
    let introduction = "A test chart under shear and uneven scale, filtered by weighting its subbands, \
        on the CPU. Insets are the filters' spectra. The paper finds least squares with eight \
        orientations very close to the reference, more aliasing with four, and a significantly \
        higher error from the heuristic. Its image and mapping differ, so compare ratios only.";
    let verdict = format!(
        "Here four orientations have {:.1} times the error of eight under least squares, and the \
         heuristic has {:.1} times that again.",
        errors[2] / errors[0],
        errors[3] / errors[2]
    );
    Section::new(
        "The paper's figure 8",
        introduction,
        [Block::Pictures(pictures), Block::Table(table), Block::Text(verdict)],
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subbands_of_weight_one_give_back_the_image() {
        let filter = Subbands::new(4).filter(&[1.0; 4 * SCALES]);
        assert!(filter.iter().all(|gain| (gain - 1.0).abs() < 1e-5));
    }

    #[test]
    fn no_single_weight_can_improve_the_least_squares_fit() {
        let bands = Subbands::new(4);
        let misfit = |weights: &[f64]| {
            let pairs = bands.filter(weights).into_iter().zip(metrics::frequencies(SIDE));
            metrics::rms(pairs.map(|(gain, frequency)| gain - gaussian(frequency)))
        };
        let best = bands.least_squares();
        for (band, nudge) in [(1, 0.02), (6, -0.02), (11, 0.02), (12, -0.02)] {
            let mut nudged = best.clone();
            nudged[band] += nudge;
            assert!(misfit(&nudged) > misfit(&best));
        }
    }
}
