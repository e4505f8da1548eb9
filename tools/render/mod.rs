//! Draws flat pictures and meshes, on the GPU or on the CPU, to the same result.

pub mod cost;
pub mod cpu;
pub mod gpu;
mod light;

use crate::output;
use crate::picture::{Picture, Size};
use crate::scene::{Camera, Object};
use anisonoise::{Grid, Model, Shading, Shape};
use anyhow::{Result, bail};
use glam::{Mat2, Vec2, Vec4};
use gpu::Gpu;

/// Behind lit meshes.
pub const BACKGROUND: Vec4 = Vec4::new(0.018, 0.021, 0.027, 1.0);

/// What a pixel holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The noise value, sampled at the pixel's centre, and zero off the mesh.
    Raw,
    /// The material's colour.
    Color,
    /// The material under studio lights.
    Lit,
    /// The bilinear fetches that the material made, with coverage in alpha. On a screen, they are
    /// shown as heat. Only the GPU counts them.
    Cost,
}

impl Channel {
    /// Samples a pixel, for a mesh's edges. The material is evaluated once all the same.
    pub fn samples(self) -> u32 {
        if matches!(self, Self::Raw | Self::Cost) { 1 } else { 4 }
    }

    fn background(self) -> Vec4 {
        match self {
            Self::Raw => Vec4::W,
            Self::Cost => Vec4::ZERO,
            Self::Color | Self::Lit => BACKGROUND,
        }
    }
}

/// A plane that fills the picture.
#[derive(Clone, Debug)]
pub struct Flat {
    pub shading: Shading,
    pub grid: Grid,
}

impl Flat {
    /// Whether all that this channel needs of the noise, but for its value, is the same in every pixel.
    fn differs_only_in_value(&self, channel: Channel) -> bool {
        let material = self.shading.material();
        let has_gradient = material.noise.gradient || material.finish.bump != 0.0;
        material.model == Model::Anisotropic
            && !self.shading.noise().tiles().is_volume()
            && material.steering == Default::default()
            && (channel == Channel::Raw
                || (material.noise.shape == Shape::Fractal && !has_gradient))
    }

    /// The material's constant steering: a direction in UV, and its strength.
    fn steering(&self) -> (Vec2, f32) {
        let steering = self.shading.steering();
        (
            Mat2::from_cols_array_2d(&self.grid.surface_to_uv)
                * Vec2::from_slice(&steering.direction),
            steering.strength,
        )
    }
}

#[derive(Clone, Debug)]
pub enum Subject {
    Flat(Box<Flat>),
    /// In drawing order, which matters if any is transparent.
    Objects(Vec<Object>, Camera),
}

impl Subject {
    pub fn set_time(&mut self, seconds: f64) {
        match self {
            Self::Flat(flat) => flat.shading.set_time(seconds),
            Self::Objects(objects, _) => {
                objects.iter_mut().for_each(|object| object.shading.set_time(seconds))
            }
        }
    }
}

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
