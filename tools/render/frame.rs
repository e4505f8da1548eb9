//! One frame, drawn a strip of rows at a time.

use super::cpu::{Painter, raster::BAND_ROWS};
use super::gpu::Offscreen;
use super::{Channel, Subject};
use crate::output;
use crate::picture::{Extent, Picture, Size, Strips, each_strip};
use anyhow::Result;
use glam::Vec4;
use indicatif::ProgressBar;

/// A strip has at most this many pixels, which is 32 MiB.
const STRIP_PIXELS: usize = 1 << 21;

pub fn strip_rows(size: Size) -> usize {
    (STRIP_PIXELS / size.width as usize / BAND_ROWS).max(1) * BAND_ROWS
}

/// How frames are drawn.
pub struct Easel {
    pub size: Size,
    pub channel: Channel,
    /// Averages this many frames with jittered probes, as temporal antialiasing would.
    pub jittered_frames: Option<u32>,
    pub gpu: Option<Offscreen>,
    /// Whether the CPU takes over if the GPU fails.
    pub falls_back: bool,
}

pub struct FrameStrips<'a> {
    subject: &'a Subject,
    easel: &'a mut Easel,
    /// Made when the CPU is first needed.
    painter: Option<Painter<'a>>,
    bar: ProgressBar,
    /// The last strip that was drawn, and its first row.
    pixels: Vec<Vec4>,
    top: Option<usize>,
    /// Of all that has been drawn.
    pub extent: Extent,
}

impl<'a> FrameStrips<'a> {
    pub fn new(subject: &'a Subject, easel: &'a mut Easel) -> Self {
        let passes = easel.jittered_frames.unwrap_or(1);
        let bar = output::progress("Drawing", easel.size.pixels() as u64 * u64::from(passes));
        Self {
            subject,
            easel,
            painter: None,
            bar,
            pixels: Vec::new(),
            top: None,
            extent: Extent::EMPTY,
        }
    }

    /// All the strips together.
    pub fn picture(&mut self) -> Result<Picture> {
        let (size, mut pixels) = (self.size(), Vec::with_capacity(self.size().pixels()));
        each_strip(self, |_, strip| {
            pixels.extend_from_slice(strip);
            Ok(())
        })?;
        Ok(Picture { size, pixels })
    }

    fn draw_pass(&mut self, pass: u32, top: usize, pixels: &mut [Vec4]) -> Result<()> {
        let Easel { size, channel, jittered_frames, gpu, falls_back } = &mut *self.easel;
        let jitter = jittered_frames.map_or(0.0, |count| (pass as f32 + 0.5) / count as f32);
        let done = |pixels: usize| self.bar.inc(pixels as u64);
        match gpu.as_mut().map(|gpu| gpu.draw(self.subject, jitter, (*size, top), pixels, done)) {
            Some(Err(error)) if *falls_back => {
                note_fallback(&error);
                *gpu = None;
            }
            Some(result) => return result,
            None => {}
        }
        let painter =
            self.painter.get_or_insert_with(|| Painter::new(self.subject, *channel, *size));
        painter.draw(jitter, top, pixels, done);
        Ok(())
    }
}

impl Strips for FrameStrips<'_> {
    fn size(&self) -> Size {
        self.easel.size
    }

    fn strip(&mut self, top: usize) -> Result<&[Vec4]> {
        if self.top != Some(top) {
            let (size, mut mean) = (self.size(), std::mem::take(&mut self.pixels));
            mean.resize(
                strip_rows(size).min(size.height as usize - top) * size.width as usize,
                Vec4::ZERO,
            );
            self.draw_pass(0, top, &mut mean)?;
            for pass in 1..self.easel.jittered_frames.unwrap_or(1) {
                let mut pixels = vec![Vec4::ZERO; mean.len()];
                self.draw_pass(pass, top, &mut pixels)?;
                mean.iter_mut()
                    .zip(pixels)
                    .for_each(|(mean, pixel)| *mean = mean.lerp(pixel, 1.0 / (pass + 1) as f32));
            }
            (self.extent, self.pixels, self.top) =
                (self.extent.union(Extent::of(&mean)), mean, Some(top));
        }
        Ok(&self.pixels)
    }
}

pub fn note_fallback(error: &anyhow::Error) {
    eprintln!("Backend: cpu, because {error:#}");
}
