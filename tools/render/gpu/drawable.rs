//! One flat picture, planet or object: its buffers and its pipelines.

use super::target::DEPTH;
use super::{Formats, Gpu, fetches, heat};
use crate::picture::Size;
use crate::render::{Channel, Flat, Planet, Relief, light};
use crate::scene::Camera;
use anisonoise::gpu::{Binding, VERTEX_STRIDE, vertex_attributes};
use anisonoise::{Object, Shading};
use bytemuck::{Pod, Zeroable};
use glam::{DMat4, Mat2, Mat4, UVec2, Vec2, Vec3, Vec4, dvec2};
use wgpu::BufferUsages;

/// The part of a picture that a target holds.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub corner: [u32; 2],
    pub size: Size,
    pub whole: Size,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct ViewUniforms {
    to_clip: Mat4,
    camera: Mat4,
    pixel_to_uv: [[f32; 2]; 2],
    surface_to_uv: [[f32; 2]; 2],
    offset_to_uv: Mat2,
    relief: Vec4,
    steering: Vec4,
    uv: Vec2,
    viewport: Vec2,
    jitter: Vec4,
}

struct MeshBuffers {
    /// Positions, normals, UVs and, if the mesh is prepared, its surface.
    vertices: Vec<wgpu::Buffer>,
    indices: wgpu::Buffer,
}

#[derive(Clone, Copy)]
enum Content {
    Material(Channel),
    Planet(Channel),
    Stretch,
}

pub struct Drawable {
    binding: Binding,
    view: wgpu::Buffer,
    view_layout: wgpu::BindGroupLayout,
    view_group: wgpu::BindGroup,
    geometry: Option<MeshBuffers>,
    formats: Formats,
    content: Content,
    /// For the probes. The shader reads it only if it was not zero when that was compiled.
    jitter: f32,
    /// Run in order.
    pipelines: Vec<wgpu::RenderPipeline>,
}

impl Drawable {
    pub fn flat(gpu: &Gpu, flat: &Flat, formats: Formats, channel: Channel) -> Self {
        Self::new(gpu, &flat.shading, None, formats, Content::Material(channel))
    }

    /// For a planet whose material needs no prepared surface.
    pub fn planet(gpu: &Gpu, planet: &Planet, formats: Formats, channel: Channel) -> Self {
        Self::new(gpu, &planet.shading, None, formats, Content::Planet(channel))
    }

    pub fn mesh(gpu: &Gpu, object: &Object, formats: Formats, channel: Channel) -> Self {
        let geometry = Some(MeshBuffers::new(gpu, object));
        Self::new(gpu, &object.shading, geometry, formats, Content::Material(channel))
    }

    /// A tint that shows how stretched the object's UVs are, to draw over it.
    pub fn stretch(gpu: &Gpu, object: &Object, formats: Formats) -> Self {
        Self::new(
            gpu,
            &object.shading,
            Some(MeshBuffers::new(gpu, object)),
            formats,
            Content::Stretch,
        )
    }

    /// Takes another object's mesh and surface, and keeps the pipelines. Both objects must have a
    /// surface, or neither.
    pub fn replace_geometry(&mut self, gpu: &Gpu, object: &Object) {
        self.geometry = Some(MeshBuffers::new(gpu, object));
    }

    fn new(
        gpu: &Gpu,
        shading: &Shading,
        geometry: Option<MeshBuffers>,
        formats: Formats,
        content: Content,
    ) -> Self {
        let view = gpu.buffer("view", BufferUsages::UNIFORM, &[ViewUniforms::zeroed()]);
        let view_layout = gpu.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: Some("view"),
            entries: &[wgpu::BindGroupLayoutEntry {
                binding: 0,
                visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
                ty: wgpu::BindingType::Buffer {
                    ty: wgpu::BufferBindingType::Uniform,
                    has_dynamic_offset: false,
                    min_binding_size: None,
                },
                count: None,
            }],
        });
        let view_group = gpu.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("view"),
            layout: &view_layout,
            entries: &[wgpu::BindGroupEntry { binding: 0, resource: view.as_entire_binding() }],
        });
        let binding = Binding::new(&gpu.device, &gpu.queue, shading);
        let mut drawable = Self {
            binding,
            view,
            view_layout,
            view_group,
            geometry,
            formats,
            content,
            jitter: 0.0,
            pipelines: Vec::new(),
        };
        drawable.compile(gpu, shading);
        drawable
    }

    fn compile(&mut self, gpu: &Gpu, shading: &Shading) {
        let (channel, overlay) = match self.content {
            Content::Material(channel) | Content::Planet(channel) => (channel, ""),
            Content::Stretch => (Channel::Color, include_str!("stretch.wgsl")),
        };
        let entry_points = if self.geometry.is_none() { include_str!("map.wgsl") } else { overlay };
        let library = self.binding.wgsl(0);
        let on_screen = self.formats == Formats::SCREEN;
        let channels = [
            ("CHANNEL", channel),
            ("RAW", Channel::Raw),
            ("COLOR", Channel::Color),
            ("COST", Channel::Cost),
            ("HEIGHT", Channel::Height),
            ("NORMAL", Channel::Normal),
            ("ROUGHNESS", Channel::Roughness),
        ];
        let source = [
            &if channel == Channel::Cost { fetches::counted(&library) } else { library },
            &channels
                .map(|(name, channel)| format!("const {name} = {};\n", channel as u32))
                .concat(),
            &format!("const ON_SCREEN = {on_screen};\nconst JITTERED = {};\n", self.jitter != 0.0),
            &format!("const PLANET = {};\n", matches!(self.content, Content::Planet(_))),
            self.formats.wgsl(),
            fetches::COUNTER,
            &heat::wgsl(),
            &light::wgsl(),
            include_str!("draw.wgsl"),
            entry_points,
        ]
        .concat();
        let module = gpu.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: Some("draw"),
            source: wgpu::ShaderSource::Wgsl(source.into()),
        });
        // A mesh lays its depth down first, so that each pixel is shaded once.
        let stages: &[&str] = match &self.geometry {
            None => &["map"],
            Some(_) if matches!(self.content, Content::Stretch) => &["depth", "stretch"],
            Some(geometry) if geometry.vertices.len() == 3 => &["depth", "plain"],
            Some(_) if shading.uses_vertex_weights() => &["depth", "weighted"],
            Some(_) => &["depth", "mesh"],
        };
        self.pipelines = stages.iter().map(|stage| self.pipeline(gpu, &module, stage)).collect();
    }

    fn pipeline(
        &self,
        gpu: &Gpu,
        module: &wgpu::ShaderModule,
        stage: &str,
    ) -> wgpu::RenderPipeline {
        let layout = gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(self.binding.layout()), Some(&self.view_layout)],
            ..Default::default()
        });
        let own = wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x2]
            .map(|a| [wgpu::VertexAttribute { offset: 0, ..a }]);
        let prepared = vertex_attributes(3);
        let buffers = [(12, &own[0][..]), (12, &own[1]), (8, &own[2]), (VERTEX_STRIDE, &prepared)]
            .map(|(array_stride, attributes)| {
                Some(wgpu::VertexBufferLayout {
                    array_stride,
                    step_mode: wgpu::VertexStepMode::Vertex,
                    attributes,
                })
            });
        let depth_only = stage == "depth";
        let target = wgpu::ColorTargetState {
            format: self.formats.color,
            blend: (self.formats != Formats::EXACT && !depth_only)
                .then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            write_mask: if depth_only {
                wgpu::ColorWrites::empty()
            } else {
                wgpu::ColorWrites::ALL
            },
        };
        gpu.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(stage),
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: Some(&format!("{stage}_vertex")),
                compilation_options: Default::default(),
                buffers: &buffers
                    [..self.geometry.as_ref().map_or(0, |geometry| geometry.vertices.len())],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(&format!("{stage}_fragment")),
                compilation_options: Default::default(),
                targets: &[Some(target)],
            }),
            primitive: Default::default(),
            depth_stencil: Some(wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(depth_only),
                depth_compare: Some(wgpu::CompareFunction::GreaterEqual),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState {
                count: self.formats.samples,
                ..Default::default()
            },
            multiview_mask: None,
            cache: None,
        })
    }

    pub fn set_jitter(&mut self, gpu: &Gpu, shading: &Shading, jitter: f32) {
        if (std::mem::replace(&mut self.jitter, jitter) == 0.0) != (jitter == 0.0) {
            self.compile(gpu, shading);
        }
    }

    fn prepare(&mut self, gpu: &Gpu, shading: &Shading, view: ViewUniforms) {
        let view = ViewUniforms { jitter: Vec4::splat(self.jitter), ..view };
        if self.binding.prepare(&gpu.device, &gpu.queue, shading) {
            self.compile(gpu, shading);
        }
        gpu.queue.write_buffer(&self.view, 0, bytemuck::bytes_of(&view));
    }

    pub fn prepare_flat(&mut self, gpu: &Gpu, flat: &Flat, window: &Window) {
        let (grid, (direction, strength)) = (&flat.grid, flat.steering());
        let view = ViewUniforms {
            camera: Mat4::from_mat3(flat.to_camera()),
            pixel_to_uv: grid.pixel_to_uv,
            surface_to_uv: grid.surface_to_uv,
            offset_to_uv: flat.offset_to_uv(),
            relief: relief(&flat.shading, flat.pixel()),
            steering: direction.extend(0.0).extend(strength),
            uv: Vec2::from(grid.uv)
                + Mat2::from_cols_array_2d(&grid.pixel_to_uv)
                    * UVec2::from(window.corner).as_vec2(),
            ..ViewUniforms::zeroed()
        };
        self.prepare(gpu, &flat.shading, view);
    }

    pub fn prepare_planet(&mut self, gpu: &Gpu, planet: &Planet, window: &Window) {
        let pixel = window.whole.as_vec2().recip();
        let view = ViewUniforms {
            pixel_to_uv: Mat2::from_diagonal(pixel).to_cols_array_2d(),
            relief: relief(&planet.shading, planet.pixel()),
            uv: pixel * UVec2::from(window.corner).as_vec2(),
            ..ViewUniforms::zeroed()
        };
        self.prepare(gpu, &planet.shading, view);
    }

    pub fn prepare_mesh(&mut self, gpu: &Gpu, object: &Object, camera: &Camera, window: &Window) {
        let [size, whole] = [window.size, window.whole].map(|size| size.as_vec2().as_dvec2());
        let shift =
            (whole - size - 2.0 * UVec2::from(window.corner).as_dvec2()) / size * dvec2(1.0, -1.0);
        let zoom = DMat4::from_translation(shift.extend(0.0))
            * DMat4::from_scale((whole / size).extend(1.0));
        let steering = object.shading.steering();
        let view = ViewUniforms {
            to_clip: (zoom * camera.to_clip(window.whole)).as_mat4(),
            camera: (DMat4::from_translation(camera.eye) * DMat4::from_mat3(camera.axes()))
                .as_mat4(),
            steering: Vec3::from(steering.direction).extend(steering.strength),
            viewport: window.size.as_vec2(),
            ..ViewUniforms::zeroed()
        };
        self.prepare(gpu, &object.shading, view);
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        pass.set_bind_group(1, &self.view_group, &[]);
        for pipeline in &self.pipelines {
            pass.set_pipeline(pipeline);
            let Some(MeshBuffers { vertices, indices }) = &self.geometry else {
                pass.draw(0..3, 0..1);
                continue;
            };
            (0..)
                .zip(vertices)
                .for_each(|(slot, buffer)| pass.set_vertex_buffer(slot, buffer.slice(..)));
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..(indices.size() / 4) as u32, 0, 0..1);
        }
    }
}

fn relief(shading: &Shading, pixel: Vec2) -> Vec4 {
    let Relief { reach, scale } = Relief::new(shading, pixel);
    (reach, scale, 0.0).into()
}

impl MeshBuffers {
    fn new(gpu: &Gpu, Object { mesh, surface, .. }: &Object) -> Self {
        let mut vertices = vec![
            gpu.buffer("positions", BufferUsages::VERTEX, &mesh.positions),
            gpu.buffer("normals", BufferUsages::VERTEX, &mesh.normals),
            gpu.buffer("uvs", BufferUsages::VERTEX, &mesh.uvs),
        ];
        vertices.extend(
            surface
                .iter()
                .map(|surface| gpu.buffer("surface", BufferUsages::VERTEX, surface.vertices())),
        );
        Self { vertices, indices: gpu.buffer("triangles", BufferUsages::INDEX, &mesh.triangles) }
    }
}
