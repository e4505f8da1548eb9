//! Draws `ember.toml` on the mesh file that is named on the command line.

use anisonoise::{Object, Shading, gpu::Binding};
use anyhow::{Context, Result};
use example_wgpu::{Gpu, Scene};
use glam::{Mat4, Vec3, vec3};
use wgpu::{BufferUsages, VertexStepMode, vertex_attr_array};

struct App {
    object: Object,
    binding: Binding,
    pipeline: wgpu::RenderPipeline,
    /// Positions, normals, the camera's matrix, and indices.
    buffers: [wgpu::Buffer; 4],
}

impl Scene for App {
    fn new(gpu: &Gpu) -> Result<Self> {
        // 1. Scale the material to the mesh, and upload it.
        let mesh = anisonoise_mesh::load(std::env::args_os().nth(1).context("name a mesh file")?)?;
        let object = Object::new(mesh, &Shading::load("ember.toml")?)?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &object.shading);

        // 2. Put the library in front of your shader, with its resources in bind group 0.
        let source = binding.wgsl(0) + include_str!("shader.wgsl");
        let layout = |array_stride, step_mode, attributes| {
            Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })
        };
        let camera =
            vertex_attr_array![2 => Float32x4, 3 => Float32x4, 4 => Float32x4, 5 => Float32x4];
        let layouts = [
            layout(12, VertexStepMode::Vertex, &vertex_attr_array![0 => Float32x3]),
            layout(12, VertexStepMode::Vertex, &vertex_attr_array![1 => Float32x3]),
            layout(64, VertexStepMode::Instance, &camera),
        ];
        let pipeline = gpu.pipeline(&source, binding.layout(), &layouts);
        let buffers = [
            gpu.buffer(BufferUsages::VERTEX, &object.mesh.positions),
            gpu.buffer(BufferUsages::VERTEX, &object.mesh.normals),
            gpu.buffer(BufferUsages::VERTEX, &[Mat4::IDENTITY]),
            gpu.buffer(BufferUsages::INDEX, &object.mesh.triangles),
        ];
        Ok(Self { object, binding, pipeline, buffers })
    }

    fn prepare(&mut self, gpu: &Gpu, seconds: f64, aspect: f32) -> Result<()> {
        // 3. Give the material the time, once a frame.
        self.object.shading.set_time(seconds);
        self.binding.prepare(&gpu.device, &gpu.queue, &self.object.shading);

        // A loaded mesh fits the unit sphere, and the camera circles it.
        let (sin, cos) = (0.2 * seconds as f32).sin_cos();
        let view = Mat4::look_at_rh(vec3(3.0 * sin, 2.0, 3.0 * cos), Vec3::ZERO, Vec3::Y);
        let to_clip = Mat4::perspective_rh(0.6, aspect, 1.0, 10.0) * view;
        gpu.queue.write_buffer(&self.buffers[2], 0, bytemuck::bytes_of(&to_clip));
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass) {
        // 4. Bind the material, and draw as usual.
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        for (slot, buffer) in (0..3).zip(&self.buffers) {
            pass.set_vertex_buffer(slot, buffer.slice(..));
        }
        pass.set_index_buffer(self.buffers[3].slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..3 * self.object.mesh.triangles.len() as u32, 0, 0..1);
    }

    fn title(&self) -> &str {
        "Ember"
    }
}

fn main() -> Result<()> {
    example_wgpu::run::<App>()
}
