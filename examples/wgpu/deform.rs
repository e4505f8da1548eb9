//! A prepared mesh that stretches, drawn as three instances: plain, squashed and mirrored.
//!
//! `cargo run -p example-wgpu --bin deform`. The space bar switches between noise that keeps its
//! size and noise that stretches with the mesh.

use anisonoise::gpu::{Binding, VERTEX_STRIDE, vertex_attributes};
use anisonoise::{Material, Mesh, Placement, Shading, Surface, TileSet};
use anyhow::Result;
use bytemuck::{Pod, Zeroable, cast_slice};
use example_wgpu::{Gpu, Scene};
use glam::{Mat4, Vec3, Vec4, vec3};
use std::f32::consts::{PI, TAU};
use wgpu::{BufferUsages, VertexStepMode, vertex_attr_array};

const COLUMNS: u32 = 64;
const ROWS: u32 = 48;
/// Each instance's position and scale.
const INSTANCES: [(Vec3, Vec3); 3] = [
    (vec3(-3.2, 0.0, 0.0), Vec3::ONE),
    (Vec3::ZERO, vec3(1.7, 0.6, 1.0)),
    (vec3(3.2, 0.0, 0.0), vec3(-1.0, 1.0, 1.0)),
];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Instance {
    to_clip: Mat4,
    /// The columns of the model matrix's linear part.
    model: [Vec4; 3],
}

struct Blobs {
    rest: Vec<[f32; 3]>,
    pose: Vec<[f32; 3]>,
    normals: Vec<[f32; 3]>,
    surface: Surface,
    sticks: bool,
    binding: Binding,
    pipeline: wgpu::RenderPipeline,
    /// Rest positions, UVs, posed positions and normals, the surface's vertices, and instances.
    buffers: [wgpu::Buffer; 6],
    indices: wgpu::Buffer,
}

/// A sphere with the usual bad UVs: a seam down one side, and a pinch at each pole.
fn sphere() -> Mesh {
    let (mut positions, mut uvs, mut triangles) = (Vec::new(), Vec::new(), Vec::new());
    for row in 0..=ROWS {
        for column in 0..=COLUMNS {
            let [u, v] = [column as f32 / COLUMNS as f32, row as f32 / ROWS as f32];
            let (around, radius) = (TAU * u.fract(), (PI * v.min(1.0 - v)).sin());
            positions.push([radius * around.sin(), (PI * v).cos(), radius * around.cos()]);
            uvs.push([u, v]);
            if row < ROWS && column < COLUMNS {
                let [above, below] = [row, row + 1].map(|row| row * (COLUMNS + 1) + column);
                triangles.extend([[above, below, below + 1], [above, below + 1, above + 1]]);
            }
        }
    }
    Mesh::new(positions, triangles).with_uvs(uvs)
}

/// Stands in for skinning or simulation: pulls the sphere to 2.4 times its height, and leans it.
fn stretch(Vec3 { x, y, z }: Vec3, seconds: f64) -> Vec3 {
    let pull = 0.5 - 0.5 * seconds.cos() as f32;
    let waist = 1.0 - 0.45 * pull * (1.0 - y * y);
    vec3(waist * x + 0.3 * pull * y, (1.0 + 1.4 * pull) * y, waist * z)
}

fn stretched_normal(rest: Vec3, seconds: f64) -> Vec3 {
    let step = |along: Vec3| stretch(rest + 0.01 * along, seconds) - stretch(rest, seconds);
    let (a, b) = rest.any_orthonormal_pair();
    step(a).cross(step(b)).normalize()
}

impl Scene for Blobs {
    fn new(gpu: &Gpu) -> Result<Self> {
        let Mesh { positions: rest, uvs, triangles, .. } = sphere();
        let material = Material::preset("camouflage")?;
        let surface = Surface::new(&rest, &uvs, &triangles, &material.noise)?;
        let mut placement = Placement::default();
        placement.uv_density = surface.uv_density();
        let shading = Shading::placed(&TileSet::compact(), &material, &placement)?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &shading);

        let instance = vertex_attr_array![
            9 => Float32x4, 10 => Float32x4, 11 => Float32x4, 12 => Float32x4,
            13 => Float32x4, 14 => Float32x4, 15 => Float32x4,
        ];
        let layout = |array_stride, step_mode, attributes| {
            Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })
        };
        let prepared = vertex_attributes(4);
        let layouts = [
            layout(12, VertexStepMode::Vertex, &vertex_attr_array![0 => Float32x3]),
            layout(8, VertexStepMode::Vertex, &vertex_attr_array![1 => Float32x2]),
            layout(12, VertexStepMode::Vertex, &vertex_attr_array![2 => Float32x3]),
            layout(12, VertexStepMode::Vertex, &vertex_attr_array![3 => Float32x3]),
            layout(VERTEX_STRIDE, VertexStepMode::Vertex, &prepared),
            layout(size_of::<Instance>() as u64, VertexStepMode::Instance, &instance),
        ];
        let source = binding.wgsl(0) + include_str!("deform.wgsl");
        Ok(Self {
            pipeline: gpu.pipeline(&source, binding.layout(), &layouts),
            buffers: [
                gpu.buffer(BufferUsages::VERTEX, &rest),
                gpu.buffer(BufferUsages::VERTEX, &uvs),
                gpu.buffer(BufferUsages::VERTEX, &rest),
                gpu.buffer(BufferUsages::VERTEX, &rest),
                gpu.buffer(BufferUsages::VERTEX, surface.vertices()),
                gpu.buffer(BufferUsages::VERTEX, &[Instance::zeroed(); INSTANCES.len()]),
            ],
            indices: gpu.buffer(BufferUsages::INDEX, &triangles),
            pose: rest.clone(),
            normals: rest.clone(),
            sticks: false,
            rest,
            surface,
            binding,
        })
    }

    fn prepare(&mut self, gpu: &Gpu, seconds: f64, aspect: f32) -> Result<()> {
        for (index, &rest) in self.rest.iter().enumerate() {
            self.pose[index] = stretch(rest.into(), seconds).into();
            self.normals[index] = stretched_normal(rest.into(), seconds).into();
        }
        // A program whose noise always sticks never calls `deform`, and uploads the vertices once.
        self.surface.deform(if self.sticks { &self.rest } else { &self.pose })?;

        let camera = Mat4::perspective_rh(0.5, aspect, 1.0, 30.0)
            * Mat4::look_at_rh(vec3(0.0, 3.0, 11.0), Vec3::ZERO, Vec3::Y);
        let instances = INSTANCES.map(|(position, scale)| {
            let model = Mat4::from_translation(position) * Mat4::from_scale(scale);
            Instance { to_clip: camera * model, model: [model.x_axis, model.y_axis, model.z_axis] }
        });
        let [_, _, pose, normals, surface, placed] = &self.buffers;
        gpu.queue.write_buffer(pose, 0, cast_slice(&self.pose));
        gpu.queue.write_buffer(normals, 0, cast_slice(&self.normals));
        gpu.queue.write_buffer(surface, 0, cast_slice(self.surface.vertices()));
        gpu.queue.write_buffer(placed, 0, cast_slice(&instances));
        Ok(())
    }

    fn draw(&self, pass: &mut wgpu::RenderPass) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        for (slot, buffer) in (0..).zip(&self.buffers) {
            pass.set_vertex_buffer(slot, buffer.slice(..));
        }
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..6 * ROWS * COLUMNS, 0, 0..INSTANCES.len() as u32);
    }

    fn title(&self) -> &str {
        if self.sticks {
            "anisonoise: the noise stretches with the mesh (Space switches)"
        } else {
            "anisonoise: the noise keeps its size (Space switches)"
        }
    }

    fn toggle(&mut self) -> Result<()> {
        self.sticks = !self.sticks;
        Ok(())
    }
}

fn main() -> Result<()> {
    example_wgpu::run::<Blobs>()
}
