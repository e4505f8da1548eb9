//! Drawing with the CPU twins.

mod maps;
mod objects;
mod pixels;
pub mod raster;

pub use objects::covers_a_sample;

use super::{Channel, Planet, Subject};
use crate::picture::Size;
use glam::Vec4;
use maps::FlatRows;
use objects::CpuDrawable;
use pixels::Output;
use raster::BAND_ROWS;
use rayon::prelude::*;

/// A subject, with the work done that all its rows share.
pub struct Painter<'a> {
    ready: Ready<'a>,
    channel: Channel,
    width: usize,
}

enum Ready<'a> {
    Flat(FlatRows<'a>),
    Planet(&'a Planet),
    Objects(Vec<CpuDrawable<'a>>),
}

impl<'a> Painter<'a> {
    pub fn new(subject: &'a Subject, channel: Channel, size: Size) -> Self {
        let ready = match subject {
            Subject::Flat(flat) => Ready::Flat(FlatRows::new(flat, channel)),
            Subject::Planet(planet) => Ready::Planet(planet),
            Subject::Objects(objects, camera) => Ready::Objects(
                objects.iter().map(|object| CpuDrawable::new(object, camera, size)).collect(),
            ),
        };
        Self { ready, channel, width: size.width as usize }
    }

    /// Fills `pixels` with whole rows from `top` on, which must be a multiple of [`BAND_ROWS`]. It
    /// calls `done` with a number of pixels as they are finished.
    pub fn draw(&self, jitter: f32, top: usize, pixels: &mut [Vec4], done: impl Fn(usize) + Sync) {
        let (output, width) = (Output { channel: self.channel, jitter }, self.width);
        pixels.par_chunks_mut(BAND_ROWS * width).enumerate().for_each(|(band, pixels)| {
            let top = top + band * BAND_ROWS;
            match &self.ready {
                Ready::Flat(flat) => flat.fill(output, top, pixels),
                Ready::Planet(planet) => maps::planet_rows(planet, output, (width, top), pixels),
                Ready::Objects(drawables) => {
                    objects::draw(drawables, output, top / BAND_ROWS, width, pixels)
                }
            }
            done(pixels.len());
        });
    }
}
