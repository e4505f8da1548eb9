//! Draws flat pictures and meshes, on the GPU or on the CPU, to the same result.

pub mod blank;
pub mod cost;
pub mod cpu;
mod frame;
pub mod gpu;
pub mod light;
mod planet;
mod relief;
mod subject;

pub use frame::{FrameStrips, note_fallback};
pub use planet::Planet;
pub use subject::{BACKGROUND, Channel, Flat, Subject};

use crate::picture::{Picture, Size};
use anisonoise::{Model, Shading};
use anyhow::{Result, bail};
use frame::Easel;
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
        Renderer::new(self, subject, size, channel)?.draw(|frame| frame.picture())
    }
}

/// Draws frames of one subject, reusing its pipelines.
pub struct Renderer {
    pub subject: Subject,
    pub easel: Easel,
    is_close_up: bool,
}

impl Renderer {
    pub fn new(backend: &Backend, subject: Subject, size: Size, channel: Channel) -> Result<Self> {
        let strip = Size { height: size.height.min(frame::strip_rows(size) as u32), ..size };
        let gpu = match backend {
            Backend::Gpu(gpu) => Some(gpu::Offscreen::new(gpu, &subject, strip, channel)?),
            Backend::Cpu if channel == Channel::Cost => bail!("only the GPU counts fetches"),
            Backend::Cpu => None,
        };
        let easel = Easel { size, channel, jittered_frames: None, gpu, falls_back: false };
        Ok(Self { subject, easel, is_close_up: false })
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
            renderer => {
                let mut renderer = renderer?;
                renderer.easel.falls_back = falls_back;
                Ok(renderer)
            }
        }
    }

    /// Gives `take` the frame, whose rows are drawn as it asks for them.
    pub fn draw<T>(&mut self, take: impl FnOnce(&mut FrameStrips) -> Result<T>) -> Result<T> {
        let close_up = self.subject.close_up()?;
        let subject = close_up.as_ref().unwrap_or(&self.subject);
        let was_close_up = std::mem::replace(&mut self.is_close_up, close_up.is_some());
        if let Some(gpu) = self.easel.gpu.as_mut().filter(|_| was_close_up || self.is_close_up) {
            gpu.replace_geometry(subject);
        }
        take(&mut FrameStrips::new(subject, &mut self.easel))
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
