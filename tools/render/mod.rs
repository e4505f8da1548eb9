//! Draws flat pictures and meshes, on the GPU or on the CPU, to the same result.

pub mod blank;
pub mod cost;
pub mod cpu;
pub mod gpu;
pub mod light;
mod planet;
mod relief;
mod subject;

pub use planet::Planet;
pub use subject::{BACKGROUND, Channel, Flat, Subject};

use crate::output;
use crate::picture::{Picture, Size};
use anisonoise::{Model, Shading};
use anyhow::{Result, bail};
use glam::Vec4;
use gpu::Gpu;
use relief::Relief;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum BackendChoice {
    /// A GPU if there is one, else the CPU
    #[default]
    Auto,
    /// Any wgpu adapter, a software one included
    Gpu,
    /// The CPU twin, which needs no driver
    Cpu,
}

#[derive(Clone, Debug)]
pub enum Backend {
    Cpu,
    Gpu(Gpu),
}

impl Backend {
    /// Opens the backend and says which it is.
    pub fn open(choice: BackendChoice) -> Result<Self> {
        let backend = match choice {
            BackendChoice::Cpu => Self::Cpu,
            BackendChoice::Gpu => Self::Gpu(Gpu::open()?),
            // Our own CPU path starts sooner than a software adapter compiles.
            BackendChoice::Auto => {
                Gpu::open().ok().filter(|gpu| !gpu.is_software()).map_or(Self::Cpu, Self::Gpu)
            }
        };
        match &backend {
            Self::Gpu(gpu) => eprintln!("Backend: gpu, {gpu}"),
            Self::Cpu if choice == BackendChoice::Auto => {
                eprintln!("Backend: cpu (no hardware adapter found)")
            }
            Self::Cpu => eprintln!("Backend: cpu"),
        }
        Ok(backend)
    }

    pub fn draw(&self, subject: Subject, size: Size, channel: Channel) -> Result<Picture> {
        let mut renderer = Renderer::new(self, subject, size, channel)?;
        renderer.draw()?;
        Ok(renderer.picture)
    }
}

/// Draws frames of one subject, reusing its pipelines and its picture.
pub struct Renderer {
    pub subject: Subject,
    /// Averages this many frames with jittered probes, as temporal antialiasing would.
    pub jittered_frames: Option<u32>,
    /// Whether the CPU takes over if the GPU fails.
    falls_back: bool,
    is_close_up: bool,
    channel: Channel,
    gpu: Option<gpu::Offscreen>,
    picture: Picture,
}

impl Renderer {
    pub fn new(backend: &Backend, subject: Subject, size: Size, channel: Channel) -> Result<Self> {
        let gpu = match backend {
            Backend::Gpu(gpu) => Some(gpu::Offscreen::new(gpu, &subject, size, channel)?),
            Backend::Cpu if channel == Channel::Cost => bail!("only the GPU counts fetches"),
            Backend::Cpu => None,
        };
        Ok(Self {
            subject,
            jittered_frames: None,
            falls_back: false,
            is_close_up: false,
            channel,
            gpu,
            picture: Picture::filled(size, Vec4::ZERO),
        })
    }

    /// On the backend that the user chose. With `auto`, a GPU that fails gives way to the CPU.
    pub fn open(
        choice: BackendChoice,
        subject: Subject,
        size: Size,
        channel: Channel,
    ) -> Result<Self> {
        let falls_back = choice == BackendChoice::Auto;
        if let Some(reason) = reason_to_prefer_cpu(&subject, channel).filter(|_| falls_back) {
            eprintln!("Backend: cpu ({reason})");
            return Self::new(&Backend::Cpu, subject, size, channel);
        }
        match Self::new(&Backend::open(choice)?, subject.clone(), size, channel) {
            Err(error) if falls_back => {
                note_fallback(&error);
                Self::new(&Backend::Cpu, subject, size, channel)
            }
            renderer => Ok(Self { falls_back, ..renderer? }),
        }
    }

    pub fn draw(&mut self) -> Result<&Picture> {
        match self.draw_passes() {
            Err(error) if self.falls_back && self.gpu.take().is_some() => {
                note_fallback(&error);
                self.draw_passes()?;
            }
            result => result?,
        }
        Ok(&self.picture)
    }

    fn draw_passes(&mut self) -> Result<()> {
        let close_up = self.subject.close_up()?;
        let subject = close_up.as_ref().unwrap_or(&self.subject);
        let was_close_up = std::mem::replace(&mut self.is_close_up, close_up.is_some());
        if let Some(gpu) = self.gpu.as_mut().filter(|_| was_close_up || self.is_close_up) {
            gpu.replace_geometry(subject);
        }
        let passes = self.jittered_frames.unwrap_or(1);
        let bar = output::progress("Drawing", self.picture.pixels.len() as u64 * u64::from(passes));
        let done = |pixels: usize| bar.inc(pixels as u64);
        let mut draw = |pass: u32, picture: &mut Picture| {
            let jitter =
                self.jittered_frames.map_or(0.0, |count| (pass as f32 + 0.5) / count as f32);
            match &mut self.gpu {
                Some(gpu) => gpu.draw(subject, jitter, picture, done)?,
                None => cpu::draw(subject, self.channel, jitter, picture, done),
            }
            anyhow::Ok(())
        };
        draw(0, &mut self.picture)?;
        for pass in 1..passes {
            let mut frame = Picture::filled(self.picture.size, Vec4::ZERO);
            draw(pass, &mut frame)?;
            for (mean, pixel) in self.picture.pixels.iter_mut().zip(frame.pixels) {
                *mean = mean.lerp(pixel, 1.0 / (pass + 1) as f32);
            }
        }
        Ok(())
    }
}

fn reason_to_prefer_cpu(subject: &Subject, channel: Channel) -> Option<&'static str> {
    let reads_tiles = |shading: &&Shading| shading.material().model == Model::Anisotropic;
    match (subject, channel) {
        (Subject::Planet(planet), _) if planet.shading.follows_uvs() => {
            Some("only it puts a surface set on a planet")
        }
        // Weights of 8 bits move a height in steps of about 1/300, and 16 bits hold 1/6500.
        (_, Channel::Height | Channel::Normal) if subject.shadings().iter().any(reads_tiles) => {
            Some("a GPU interpolates tiles in steps, which would show in heights")
        }
        _ => None,
    }
}

pub fn note_fallback(error: &anyhow::Error) {
    eprintln!("Backend: cpu, because {error:#}");
}
