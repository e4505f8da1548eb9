//! Draws any method on any stage, at any sampling rate.

mod loops;
pub mod source;
#[cfg(test)]
mod tests;
mod timing;

use super::bind::bind;
use super::program::{FIRST_GROUP, Program};
use super::stage::{Stage, StageVertex};
use super::textures::Textures;
use crate::picture::{Picture, Size};
use crate::render::gpu::{Formats, Gpu, Target};
use anyhow::{Context, Result, ensure};
use glam::{UVec2, UVec3, Vec2, Vec4, vec2};
use std::cell::RefCell;
use std::collections::HashMap;

const VIEW_VECTORS: usize = 7;

/// What a draw reads out of a program.
#[derive(Clone, Copy, Debug)]
pub enum Reading {
    /// A colour; or a value, its fetch instructions and their probes. Coverage is in w.
    Main,
    /// Of a lit material, its fetch instructions and their probes. Of a bake, its slope and roughness.
    Second,
    /// Of a lit material, how often the bodies of the loops with these numbers ran.
    Trips([u32; 3]),
}

/// Where samples are taken, in the stage's pixels.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    pub corner: Vec2,
    pub pixels: UVec2,
    /// Samples along a pixel's sides.
    pub rate: UVec2,
    /// The footprint that the method is told of, in samples. Zero asks for the unfiltered signal.
    pub width: f32,
    pub reading: Reading,
}

impl Sampling {
    /// Every pixel's centre.
    pub fn plain(stage: &Stage, width: f32) -> Self {
        Self {
            corner: Vec2::ZERO,
            pixels: stage.pixels,
            rate: UVec2::ONE,
            width,
            reading: Reading::Main,
        }
    }

    pub fn at_rate(self, rate: UVec2) -> Self {
        Self { rate, ..self }
    }

    pub fn grown(self, margin: u32) -> Self {
        let corner = self.corner - margin as f32;
        Self { corner, pixels: self.pixels + 2 * margin, ..self }
    }

    pub fn size(&self) -> Size {
        Size::new(self.pixels.x * self.rate.x, self.pixels.y * self.rate.y)
    }

    /// `HarnessView`.
    fn view(&self, stage: &Stage) -> [Vec4; VIEW_VECTORS] {
        let (whole, pixels) = (stage.pixels.as_vec2(), self.pixels.as_vec2());
        let scale = whole / pixels;
        let offset = (whole - pixels - 2.0 * self.corner) / pixels * vec2(1.0, -1.0);
        let (reading, loops) = match self.reading {
            Reading::Main => (0.0, [0; 3]),
            Reading::Second => (1.0, [0; 3]),
            Reading::Trips(loops) => (2.0, loops),
        };
        let camera = stage.camera.unwrap_or_default();
        [
            scale.extend(offset.x).extend(offset.y),
            Vec4::new(self.width, reading, 0.0, 0.0),
            UVec3::from(loops).as_vec3().extend(0.0),
            camera.x_axis,
            camera.y_axis,
            camera.z_axis,
            camera.w_axis,
        ]
    }
}

pub struct Bench {
    pub gpu: Gpu,
    pub textures: Textures,
    view: wgpu::Buffer,
    view_group: (wgpu::BindGroupLayout, wgpu::BindGroup),
    /// By source and whether they test depth, since compiling takes longer than most draws.
    pipelines: RefCell<HashMap<(String, bool), wgpu::RenderPipeline>>,
}

impl Bench {
    pub fn new(gpu: Gpu) -> Self {
        let view = gpu.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("view"),
            size: size_of::<[Vec4; VIEW_VECTORS]>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        let uniform = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let view_group = bind(&gpu, [(uniform, view.as_entire_binding())]);
        Self { gpu, textures: Textures::default(), view, view_group, pipelines: Default::default() }
    }

    pub fn draw(&self, program: &Program, stage: &Stage, sampling: Sampling) -> Result<Picture> {
        let pipeline = self.measuring_pipeline(program)?;
        let mut picture = Picture::filled(sampling.size(), Vec4::ZERO);
        self.gpu.checked(|| {
            let target = Target::new(&self.gpu, picture.size, Formats::EXACT);
            let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
            let mut pass = target.pass(&mut encoder, Vec4::ZERO);
            self.encode(&mut pass, &pipeline, program, stage, sampling);
            drop(pass);
            let rows = picture.pixels.chunks_mut(picture.size.width as usize);
            target.read(&self.gpu, encoder, &target.readback_buffer(&self.gpu), rows)
        })??;
        ensure!(
            picture.pixels.iter().all(|pixel| pixel.abs().cmplt(Vec4::splat(1e12)).all()),
            "{} gave NaN or infinity; it must be finite at any footprint, even one of zero",
            program.name
        );
        Ok(picture)
    }

    /// Whole frames at each of `rate`'s offsets inside a pixel, woven into one picture. Each is a
    /// real frame, because a sampler may take its own derivatives whatever the shader passes it.
    pub fn draw_shifted(
        &self,
        program: &Program,
        stage: &Stage,
        width: f32,
        rate: UVec2,
    ) -> Result<Picture> {
        let plain = Sampling::plain(stage, width);
        let frame = |index: u32| {
            let offset = glam::uvec2(index % rate.x, index / rate.x).as_vec2();
            let corner = (offset + 0.5) / rate.as_vec2() - 0.5;
            self.draw(program, stage, Sampling { corner, ..plain })
        };
        let frames = (0..rate.element_product()).map(frame).collect::<Result<Vec<_>>>()?;
        Ok(Picture::from_fn(plain.at_rate(rate).size(), |x, y| {
            frames[(y % rate.y * rate.x + x % rate.x) as usize].get(x / rate.x, y / rate.y)
        }))
    }

    /// Finds out whether a program compiles.
    pub fn check(&self, program: &Program) -> Result<()> {
        self.measuring_pipeline(program).map(drop)
    }

    fn measuring_pipeline(&self, program: &Program) -> Result<wgpu::RenderPipeline> {
        self.pipeline(program, source::for_measuring(program), Formats::EXACT.color, true)
    }

    fn pipeline(
        &self,
        program: &Program,
        source: String,
        format: wgpu::TextureFormat,
        tests_depth: bool,
    ) -> Result<wgpu::RenderPipeline> {
        let key = (source, tests_depth);
        if let Some(pipeline) = self.pipelines.borrow().get(&key) {
            return Ok(pipeline.clone());
        }
        let device = &self.gpu.device;
        let depth_stencil = tests_depth.then_some(wgpu::DepthStencilState {
            format: wgpu::TextureFormat::Depth32Float,
            depth_write_enabled: Some(true),
            depth_compare: Some(wgpu::CompareFunction::GreaterEqual),
            stencil: Default::default(),
            bias: Default::default(),
        });
        let compile = || {
            let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
                label: Some(&program.name),
                source: wgpu::ShaderSource::Wgsl(key.0.as_str().into()),
            });
            let groups = std::iter::once(&self.view_group).chain(&program.groups);
            let layouts: Vec<_> = groups.map(|(layout, _)| Some(layout)).collect();
            let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &layouts,
                ..Default::default()
            });
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(&program.name),
                layout: Some(&layout),
                vertex: wgpu::VertexState {
                    module: &module,
                    entry_point: Some("harness_vertex"),
                    compilation_options: Default::default(),
                    buffers: &[Some(StageVertex::LAYOUT)],
                },
                fragment: Some(wgpu::FragmentState {
                    module: &module,
                    entry_point: Some("harness_fragment"),
                    compilation_options: Default::default(),
                    targets: &[Some(format.into())],
                }),
                primitive: Default::default(),
                depth_stencil,
                multisample: Default::default(),
                multiview_mask: None,
                cache: None,
            })
        };
        let pipeline = self.gpu.checked(compile).with_context(|| {
            format!("{} must be WGSL that defines `fn noise(at: AnisoPoint) -> f32`", program.name)
        })?;
        self.pipelines.borrow_mut().insert(key, pipeline.clone());
        Ok(pipeline)
    }

    fn encode(
        &self,
        pass: &mut wgpu::RenderPass,
        pipeline: &wgpu::RenderPipeline,
        program: &Program,
        stage: &Stage,
        sampling: Sampling,
    ) {
        self.gpu.queue.write_buffer(&self.view, 0, bytemuck::bytes_of(&sampling.view(stage)));
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &self.view_group.1, &[]);
        for (index, (_, group)) in (FIRST_GROUP..).zip(&program.groups) {
            pass.set_bind_group(index, group, &[]);
        }
        stage.draw(pass);
    }
}
