//! A material in a pipeline of your own, from the position alone.
//!
//! `cargo run -p example-wgpu --bin simple`

use anisonoise::Shading;
use anisonoise::gpu::Binding;
use anyhow::Result;
use example_wgpu::{Gpu, Scene};
use glam::{Mat4, Vec3, vec3};

struct Ground {
    shading: Shading,
    binding: Binding,
    pipeline: wgpu::RenderPipeline,
    /// The matrix to clip space, as the one instance's attributes.
    camera: wgpu::Buffer,
}

fn pipeline(gpu: &Gpu, binding: &Binding) -> wgpu::RenderPipeline {
    let source = binding.wgsl(0) + include_str!("simple.wgsl");
    let camera_layout = wgpu::VertexBufferLayout {
        array_stride: size_of::<Mat4>() as u64,
        step_mode: wgpu::VertexStepMode::Instance,
        attributes: &wgpu::vertex_attr_array![0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32x4],
    };
    gpu.pipeline(&source, binding.layout(), &[Some(camera_layout)])
}

impl Scene for Ground {
    const BACKGROUND: wgpu::Color = wgpu::Color { r: 0.26, g: 0.42, b: 0.72, a: 1.0 };

    fn new(gpu: &Gpu) -> Result<Self> {
        let shading = Shading::load("magma")?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &shading);
        let pipeline = pipeline(gpu, &binding);
        let camera = gpu.buffer(wgpu::BufferUsages::VERTEX, &[Mat4::IDENTITY]);
        Ok(Self { shading, binding, pipeline, camera })
    }

    fn prepare(&mut self, gpu: &Gpu, seconds: f64, aspect: f32) -> Result<()> {
        self.shading.set_time(seconds);
        if self.binding.prepare(&gpu.device, &gpu.queue, &self.shading) {
            self.pipeline = pipeline(gpu, &self.binding);
        }

        let (sin, cos) = (0.03 * seconds as f32).sin_cos();
        let view = Mat4::look_at_rh(vec3(2.0 * sin, 0.7, 2.0 * cos), Vec3::ZERO, Vec3::Y);
        let to_clip = Mat4::perspective_rh(0.9, aspect, 0.1, 200.0) * view;
        gpu.queue.write_buffer(&self.camera, 0, bytemuck::bytes_of(&to_clip));
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        pass.set_vertex_buffer(0, self.camera.slice(..));
        pass.draw(0..6, 0..1);
    }

    fn title(&self) -> &str {
        "anisonoise: two triangles (Space changes the material)"
    }

    fn toggle(&mut self) -> Result<()> {
        let is_magma = self.shading.material().is_animated();
        self.shading = Shading::load(if is_magma { "carrara" } else { "magma" })?;
        Ok(())
    }
}

fn main() -> Result<()> {
    example_wgpu::run::<Ground>()
}
