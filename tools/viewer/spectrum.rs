//! The spectrum of the noise in a square of the screen.

use super::drawables::{Drawables, Exposure};
use crate::picture::{Picture, Size, spectrum};
use crate::render::Channel;
use crate::render::gpu::{Drawable, Formats, Gpu, Target, Window};
use anisonoise::Object;
use anyhow::Result;
use glam::Vec4;
use std::f32::consts::PI;

/// The square's side, in pixels.
pub const SIDE: u32 = 128;
/// How far below the peak's power the colours reach: 50 dB.
const DECADES: f32 = 5.0;

pub struct Probe {
    drawables: Drawables,
    target: Target,
    readback: wgpu::Buffer,
}

impl Probe {
    pub fn new(gpu: &Gpu) -> Self {
        let target = Target::new(gpu, Size::new(SIDE, SIDE), Formats::EXACT);
        Self { drawables: Drawables::default(), readback: target.readback_buffer(gpu), target }
    }

    /// Aims at the square at `corner`.
    pub fn prepare(&mut self, gpu: &Gpu, objects: &[Object], exposure: Exposure, corner: [u32; 2]) {
        let window = Window { corner, size: self.target.size, whole: exposure.size };
        self.drawables.prepare(gpu, objects, (&exposure.camera, &window), |object| {
            Drawable::mesh(gpu, object, Formats::EXACT, Channel::Raw)
        });
    }

    /// Measures the noise itself, before colour and light.
    pub fn measure(&self, gpu: &Gpu) -> Result<Picture> {
        let mut noise = Picture::filled(self.target.size, Vec4::ZERO);
        gpu.checked(|| {
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            self.drawables.draw(&mut self.target.pass(&mut encoder, Vec4::W));
            self.target.read(gpu, encoder, &self.readback, noise.pixels.chunks_mut(SIDE as usize))
        })??;
        Ok(plot(&noise))
    }
}

/// Power on a logarithmic scale, with zero in the middle and Nyquist's limit at the edges.
fn plot(noise: &Picture) -> Picture {
    // Without Hann's window, the square's edges would draw a cross.
    let hann = |at: u32| (PI * (at as f32 + 0.5) / SIDE as f32).sin().powi(2);
    let windowed = Picture::from_fn(noise.size, |x, y| noise.get(x, y) * hann(x) * hann(y));
    let power = spectrum::power(windowed.pixels.iter().map(|pixel| pixel.x), SIDE as usize);
    let peak = power.iter().copied().fold(1e-12, f32::max);
    let index = |at: u32| (at + SIDE / 2) % SIDE;
    Picture::from_fn(noise.size, |x, y| {
        let share = power[(index(y) * SIDE + index(x)) as usize] / peak;
        spectrum::heat(1.0 + share.log10() / DECADES).extend(1.0)
    })
}

#[test]
fn a_wave_shows_as_two_spots_at_its_frequency() {
    let wave = |x: u32, y: u32| (2.0 * PI * (20 * x + 9 * y) as f32 / SIDE as f32).cos();
    let plot = plot(&Picture::from_fn(Size::new(SIDE, SIDE), |x, y| Vec4::splat(wave(x, y))));
    let places = (0..SIDE).flat_map(|y| (0..SIDE).map(move |x| (x, y)));
    let spots: Vec<_> = places.filter(|&(x, y)| plot.get(x, y).y > 0.95).collect();
    assert_eq!(spots, [(64 - 20, 64 - 9), (64 + 20, 64 + 9)]);
}
