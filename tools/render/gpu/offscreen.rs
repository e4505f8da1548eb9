//! Draws a picture of any size, a tile at a time.

use super::{Drawable, Formats, Gpu, Target, Window};
use crate::picture::Size;
use crate::render::{Channel, Subject};
use anisonoise::Shading;
use anyhow::{Result, ensure};
use glam::Vec4;

/// The side of the tile that one submission draws. A driver resets a GPU that is busy for two seconds,
/// so a submission is held to about 2²⁸ fetches: a tenth of that on a slow one.
fn tile_side(subject: &Subject, channel: Channel) -> u32 {
    const MOST_FETCHES_AN_OCTAVE: u32 = 64;
    let fetches = |shading: &Shading| {
        let noise = shading.material().noise;
        let places = if channel == Channel::Normal { 4 } else { noise.probes };
        MOST_FETCHES_AN_OCTAVE * (noise.octaves + 3 * noise.warp_octaves) * places
    };
    ((1 << 28) / subject.shadings().into_iter().map(fetches).sum::<u32>())
        .isqrt()
        .next_multiple_of(16)
}

pub struct Offscreen {
    gpu: Gpu,
    channel: Channel,
    drawables: Vec<Drawable>,
    target: Target,
    readback: wgpu::Buffer,
}

impl Offscreen {
    /// `size` is the most that is drawn at a time.
    pub fn new(gpu: &Gpu, subject: &Subject, size: Size, channel: Channel) -> Result<Self> {
        ensure!(
            !matches!(subject, Subject::Planet(planet) if planet.shading.follows_uvs()),
            "only the CPU puts a surface set on a planet; use `--tiles volume`, or `--backend cpu`"
        );
        gpu.checked(|| {
            let smooth = matches!(subject, Subject::Objects(..)) && channel.samples() > 1;
            let formats = if smooth { Formats::SMOOTH } else { Formats::EXACT };
            let drawables = match subject {
                Subject::Flat(flat) => vec![Drawable::flat(gpu, flat, formats, channel)],
                Subject::Planet(planet) => vec![Drawable::planet(gpu, planet, formats, channel)],
                Subject::Objects(objects, _) => objects
                    .iter()
                    .map(|object| Drawable::mesh(gpu, object, formats, channel))
                    .collect(),
            };
            let side = tile_side(subject, channel);
            let evenly = |length: u32| length.div_ceil(length.div_ceil(side));
            let target =
                Target::new(gpu, Size::new(evenly(size.width), evenly(size.height)), formats);
            Self {
                gpu: gpu.clone(),
                channel,
                drawables,
                readback: target.readback_buffer(gpu),
                target,
            }
        })
    }

    /// For a subject that differs from the last only in its meshes.
    pub fn replace_geometry(&mut self, subject: &Subject) {
        if let Subject::Objects(objects, _) = subject {
            (self.drawables.iter_mut().zip(objects))
                .for_each(|(drawable, object)| drawable.replace_geometry(&self.gpu, object));
        }
    }

    /// Fills `pixels` with the rows of the `whole` picture from `first_row` on.
    pub fn draw(
        &mut self,
        subject: &Subject,
        jitter: f32,
        (whole, first_row): (Size, usize),
        pixels: &mut [Vec4],
        done: impl Fn(usize),
    ) -> Result<()> {
        for (drawable, shading) in self.drawables.iter_mut().zip(subject.shadings()) {
            drawable.set_jitter(&self.gpu, shading, jitter);
        }
        let (width, height) = (whole.width, (pixels.len() / whole.width as usize) as u32);
        let tile = self.target.size;
        let starts = |length: u32, step: u32| (0..length).step_by(step as usize);
        for (left, top) in starts(height, tile.height)
            .flat_map(|top| starts(width, tile.width).map(move |left| (left, top)))
        {
            let window =
                Window { corner: [left, first_row as u32 + top], size: self.target.size, whole };
            let encoder = self.encode(subject, &window);
            let columns = left as usize..(left + tile.width).min(width) as usize;
            let rows = pixels
                .chunks_mut(width as usize)
                .skip(top as usize)
                .map(|row| &mut row[columns.clone()]);
            self.gpu.checked(|| self.target.read(&self.gpu, encoder, &self.readback, rows))??;
            done(columns.len() * (height - top).min(tile.height) as usize);
        }
        Ok(())
    }

    fn encode(&mut self, subject: &Subject, window: &Window) -> wgpu::CommandEncoder {
        match subject {
            Subject::Flat(flat) => self.drawables[0].prepare_flat(&self.gpu, flat, window),
            Subject::Planet(planet) => self.drawables[0].prepare_planet(&self.gpu, planet, window),
            Subject::Objects(objects, camera) => {
                (self.drawables.iter_mut().zip(objects)).for_each(|(drawable, object)| {
                    drawable.prepare_mesh(&self.gpu, object, camera, window)
                })
            }
        }
        let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
        let mut pass = self.target.pass(&mut encoder, self.channel.background());
        self.drawables.iter().for_each(|drawable| drawable.draw(&mut pass));
        drop(pass);
        encoder
    }
}
