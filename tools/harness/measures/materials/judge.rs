//! Scores a lit picture against its ground truth, leaving out what is due to the scene itself.

use crate::harness::bench::{Bench, Sampling};
use crate::harness::measures::scenes::{COVERED, MOTION};
use crate::harness::methods::{Kind, Method};
use crate::harness::metrics::{self, Energy};
use crate::harness::program::Assignment;
use crate::harness::reference::{Reference, References};
use crate::picture::Picture;
use anyhow::Result;
use glam::{Vec2, Vec3, Vec4, Vec4Swizzles};

/// A pixel holds an edge of the scene if the filter changes the brightness of a plain surface, or
/// the logarithm of its distance, by more than this.
const EDGE: f32 = 0.01;

pub struct Judge {
    /// For each pixel that counts, the brightness of a plain surface there. Silhouettes and creases
    /// do not count, since their jagged edges are the same for every method.
    plain: Vec<Option<f32>>,
}

impl Judge {
    pub fn new(
        bench: &Bench,
        references: &mut References,
        assignment: &Assignment,
    ) -> Result<Self> {
        let (bare, stage) = (Method::new("the bare scene", "", Kind::Bare), references.stage);
        let filtered = &references.of(bench, &bare)?.still;
        let centres =
            bench.draw(&bare.program(bench, assignment)?, stage, Sampling::plain(stage, 0.0))?;
        let is_inner_edge = |x: u32, y: u32| {
            let change = (filtered.get(x, y) - centres.get(x, y)).xy().abs().max_element();
            filtered.get(x, y).w > 0.9999 && change > EDGE
        };
        let near = |at: u32, count: u32| at.saturating_sub(1)..count.min(at + 2);
        let is_near_edge = |x: u32, y: u32| {
            near(y, stage.pixels.y).any(|y| near(x, stage.pixels.x).any(|x| is_inner_edge(x, y)))
        };
        let judge = |skips_edges: bool| {
            let plain = |(x, y): (u32, u32)| {
                let counts = filtered.get(x, y).w > COVERED && !(skips_edges && is_near_edge(x, y));
                counts.then(|| filtered.get(x, y).x)
            };
            let places = (0..stage.pixels.y).flat_map(|y| (0..stage.pixels.x).map(move |x| (x, y)));
            Self { plain: places.map(plain).collect() }
        };
        // A finely faceted mesh is edges all over, and too little of it would be left to score.
        let (smooth, covered) = (judge(true), judge(false));
        Ok(if 4 * smooth.counted().count() < covered.counted().count() { covered } else { smooth })
    }

    pub fn has_pixels(&self) -> bool {
        self.counted().next().is_some()
    }

    /// The index of each pixel that counts, and its plain brightness.
    fn counted(&self) -> impl Iterator<Item = (usize, f32)> + Clone {
        self.plain.iter().enumerate().filter_map(|(at, plain)| Some((at, (*plain)?)))
    }

    /// The mean over the pixels that count.
    pub fn mean(&self, value: impl Fn(usize) -> f32) -> f64 {
        metrics::mean(self.counted().map(|(at, _)| value(at)))
    }

    /// The mean square of what the material adds to the picture: the ground truth, less the plain
    /// surface that fits it best. Without that, a shape's own shading would raise every score.
    fn contrast(&self, truth: &Picture) -> f64 {
        let count = self.counted().count() as f32;
        let plain = self.counted().map(|(_, plain)| plain).sum::<f32>() / count;
        let color = self.counted().map(|(at, _)| truth.pixels[at].xyz()).sum::<Vec3>() / count;
        let pairs = self.counted().map(|(at, own)| (own - plain, truth.pixels[at].xyz() - color));
        let spread = pairs.clone().map(|(plain, _)| plain * plain).sum::<f32>().max(1e-9);
        let slope = pairs.clone().map(|(plain, color)| plain * color).sum::<Vec3>() / spread;
        metrics::mean(pairs.map(|(plain, color)| (color - plain * slope).length_squared()))
    }

    /// Of linear colours, in dB. A plain surface scores 0 at best.
    pub fn snr(&self, truth: &Picture, picture: &Picture) -> f64 {
        self.snr_of(truth, |at| picture.pixels[at] - truth.pixels[at])
    }

    /// The SNR of the ground truth itself.
    pub fn confidence(&self, reference: &Reference) -> f64 {
        self.snr_of(&reference.still, |at| reference.doubt.pixels[at])
    }

    fn snr_of(&self, truth: &Picture, error: impl Fn(usize) -> Vec4) -> f64 {
        let error = self.mean(|at| error(at).xyz().length_squared());
        Energy { signal: self.contrast(truth), error }.snr()
    }

    /// In % of the material's RMS contrast, over three frames of a slow tilt. `draw` makes the
    /// picture that is moved by so many pixels.
    pub fn flicker(
        &self,
        reference: &Reference,
        draw: impl Fn(Vec2) -> Result<Picture>,
    ) -> Result<f64> {
        // The dense reference has a row for each frame of each row of pixels.
        let errors = |frame: u32| {
            let picture = draw(Vec2::Y * ((frame as f32 + 0.5) / MOTION.y as f32 - 0.5))?;
            let error = |x, y| picture.get(x, y) - reference.dense.get(x, y * MOTION.y + frame);
            anyhow::Ok(Picture::from_fn(picture.size, error).pixels)
        };
        let frames = [errors(3)?, errors(4)?, errors(5)?];
        let channels = |(at, _): (usize, f32)| {
            [0, 1, 2].map(|channel| frames.each_ref().map(|errors| errors[at][channel]))
        };
        let flicker = metrics::flicker(self.counted().flat_map(channels));
        Ok(100.0 * flicker / (self.contrast(&reference.still) / 3.0).sqrt())
    }

    /// Each pixel's FLIP, with no error coming from the pixels that do not count.
    pub fn flip(&self, truth: &Picture, picture: &Picture) -> Vec<f32> {
        let mut inside = truth.clone();
        self.counted().for_each(|(at, _)| inside.pixels[at] = picture.pixels[at]);
        metrics::flip(truth, &inside)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;

    #[test]
    fn the_shading_of_a_shape_earns_nothing_and_its_edges_cost_nothing() {
        let size = Size::new(32, 1);
        let shading = |x: u32| 0.2 + 0.03 * (x / 2) as f32;
        let stripes = |x: u32, depth: f32| if x.is_multiple_of(2) { depth } else { -depth };
        let draw = |depth| {
            Picture::from_fn(size, |x, _| Vec4::splat(0.7 * shading(x) + stripes(x, depth)))
        };
        let judge = Judge { plain: (0..32).map(|x| (x >= 2).then(|| shading(x))).collect() };
        let (truth, mut faded) = (draw(0.1), draw(0.09));
        faded.pixels[0] = Vec4::splat(100.0);
        assert!(judge.snr(&truth, &draw(0.0)).abs() < 0.01);
        assert!((judge.snr(&truth, &faded) - 20.0).abs() < 0.01);
    }
}
