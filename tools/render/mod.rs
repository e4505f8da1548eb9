//! Draws flat pictures and meshes, on the GPU or on the CPU, to the same result.

pub mod cost;
pub mod cpu;
pub mod gpu;
mod light;
mod subject;

pub use subject::{BACKGROUND, Channel, Flat, Subject};

use crate::output;
use crate::picture::{Picture, Size};
use anyhow::{Result, bail};
use glam::Vec4;
use gpu::Gpu;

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
        Ok(Self { subject, channel, gpu, picture: Picture::filled(size, Vec4::ZERO) })
    }

    pub fn draw(&mut self) -> Result<&Picture> {
        let bar = output::progress("Drawing", self.picture.pixels.len() as u64);
        let done = |pixels: usize| bar.inc(pixels as u64);
        match &mut self.gpu {
            Some(gpu) => gpu.draw(&self.subject, &mut self.picture, done)?,
            None => cpu::draw(&self.subject, self.channel, &mut self.picture, done),
        }
        Ok(&self.picture)
    }
}
