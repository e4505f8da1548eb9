//! Any material on any mesh file, as `anisonoise render` draws it.
//!
//! `cargo run -p example-wgpu --bin model -- statue.glb brushed-metal`

use anisonoise::gpu::{Binding, VERTEX_STRIDE, vertex_attributes};
use anisonoise::{Object, Shading, Vertex};
use anyhow::Result;
use bytemuck::Zeroable;
use example_wgpu::{Gpu, Scene};
use glam::{Mat4, Vec3, vec3};
use wgpu::{BufferUsages, VertexStepMode, vertex_attr_array};

const NUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../bake-in-build/nut.obj");

struct Model {
    object: Object,
    binding: Binding,
    pipeline: wgpu::RenderPipeline,
    /// Positions, normals, UVs, the surface's vertices, and the matrix to clip space.
    buffers: [wgpu::Buffer; 5],
    indices: wgpu::Buffer,
}

fn pipeline(gpu: &Gpu, binding: &Binding) -> wgpu::RenderPipeline {
    let layout = |array_stride, step_mode, attributes| {
        Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })
    };
    let prepared = vertex_attributes(3);
    let camera =
        vertex_attr_array![8 => Float32x4, 9 => Float32x4, 10 => Float32x4, 11 => Float32x4];
    let layouts = [
        layout(12, VertexStepMode::Vertex, &vertex_attr_array![0 => Float32x3]),
        layout(12, VertexStepMode::Vertex, &vertex_attr_array![1 => Float32x3]),
        layout(8, VertexStepMode::Vertex, &vertex_attr_array![2 => Float32x2]),
        layout(VERTEX_STRIDE, VertexStepMode::Vertex, &prepared),
        layout(size_of::<Mat4>() as u64, VertexStepMode::Instance, &camera),
    ];
    gpu.pipeline(&(binding.wgsl(0) + include_str!("model.wgsl")), binding.layout(), &layouts)
}

impl Scene for Model {
    fn new(gpu: &Gpu) -> Result<Self> {
        let mut arguments = std::env::args_os().skip(1);
        let mesh = anisonoise_mesh::load(arguments.next().unwrap_or(NUT.into()))?;
        let shading = Shading::load(arguments.next().unwrap_or("brushed-metal".into()))?;
        let object = Object::new(mesh, &shading)?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &object.shading);

        // One shader serves every material here. One that needs no surface never reads these.
        let mesh = &object.mesh;
        let unread = vec![Vertex::zeroed(); mesh.positions.len()];
        let surface = object.surface.as_ref().map_or(&unread[..], |surface| surface.vertices());
        Ok(Self {
            pipeline: pipeline(gpu, &binding),
            buffers: [
                gpu.buffer(BufferUsages::VERTEX, &mesh.positions),
                gpu.buffer(BufferUsages::VERTEX, &mesh.normals),
                gpu.buffer(BufferUsages::VERTEX, &mesh.uvs),
                gpu.buffer(BufferUsages::VERTEX, surface),
                gpu.buffer(BufferUsages::VERTEX, &[Mat4::IDENTITY]),
            ],
            indices: gpu.buffer(BufferUsages::INDEX, &mesh.triangles),
            object,
            binding,
        })
    }

    fn prepare(&mut self, gpu: &Gpu, seconds: f64, aspect: f32) -> Result<()> {
        self.object.shading.set_time(seconds);
        if self.binding.prepare(&gpu.device, &gpu.queue, &self.object.shading) {
            self.pipeline = pipeline(gpu, &self.binding);
        }
        // A loaded mesh fits the unit sphere.
        let (sin, cos) = (0.3 * seconds as f32).sin_cos();
        let view = Mat4::look_at_rh(vec3(3.0 * sin, 2.0, 3.0 * cos), Vec3::ZERO, Vec3::Y);
        let to_clip = Mat4::perspective_rh(0.6, aspect, 1.0, 10.0) * view;
        gpu.queue.write_buffer(&self.buffers[4], 0, bytemuck::bytes_of(&to_clip));
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        for (slot, buffer) in (0..).zip(&self.buffers) {
            pass.set_vertex_buffer(slot, buffer.slice(..));
        }
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..3 * self.object.mesh.triangles.len() as u32, 0, 0..1);
    }

    fn title(&self) -> &str {
        "anisonoise: a material on a mesh file"
    }
}

fn main() -> Result<()> {
    example_wgpu::run::<Model>()
}
