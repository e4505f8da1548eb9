//! What methods are drawn on: rows of affine patches, a grazing plane, or a mesh.

use super::program::Assignment;
use crate::picture::Size;
use crate::render::gpu::Gpu;
use crate::scene::{Camera, Scene};
use anisonoise::{Mapping, Material, Mesh, Object, Placement, Settings, Shading, Surface};
use anisonoise_mesh::shapes;
use anyhow::{Context, Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{DVec3, Mat2, Mat4, UVec2, Vec2, Vec3, dvec3, uvec2, vec2, vec3};

/// Pixels that a reference's filter reaches: four deviations.
pub const MARGIN: u32 = 2;
/// The plane is seen from this height, between these angles below the horizon.
const PLANE_HEIGHT: f32 = 0.3;
const PLANE_DEGREES: [f32; 2] = [1.0, 13.0];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StageVertex {
    clip: [f32; 4],
    footprint: [[f32; 2]; 2],
    position: [f32; 3],
    uv: [f32; 2],
    prepared: anisonoise::Vertex,
    normal: [f32; 3],
}

impl StageVertex {
    pub const LAYOUT: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
        array_stride: size_of::<Self>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![
            0 => Float32x4, 1 => Float32x4, 2 => Float32x3, 3 => Float32x2,
            4 => Float32x4, 5 => Float32x4, 6 => Float32x4, 7 => Float32x4, 8 => Float32x4,
            9 => Float32x3,
        ],
    };
}

/// A flat piece of surface with one footprint and one distortion throughout.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Vec3,
    pub pixel_to_surface: Mat2,
    pub surface_to_uv: Mat2,
}

impl Patch {
    /// A footprint `short` across and `ratio` times that along, turned by `angle` radians.
    pub fn new(short: f32, ratio: f32, angle: f32) -> Self {
        Self {
            centre: Vec3::ZERO,
            pixel_to_surface: Mat2::from_scale_angle(vec2(short, short * ratio), angle),
            surface_to_uv: Mat2::IDENTITY,
        }
    }
}

pub struct Stage {
    pub pixels: UVec2,
    /// Whether the UVs are stretched anywhere.
    pub distorted: bool,
    /// The camera's right, up and back, and where it is. Patches have none.
    pub camera: Option<Mat4>,
    placement: Placement,
    mapping: Mapping,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
}

impl Stage {
    /// Patches of `each` pixels, side by side. They run on past the picture's edges.
    pub fn patches(gpu: &Gpu, patches: &[Patch], each: UVec2) -> Result<Self> {
        let pixels = each * uvec2(patches.len() as u32, 1);
        let settings = Settings::default().mapping(Mapping::Uv);
        let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
        for (index, patch) in (0..).zip(patches) {
            let (half, beyond) = (0.5 * each.as_vec2(), 2.0 * MARGIN as f32);
            let left = -half.x - if index == 0 { beyond } else { 0.0 };
            let right = half.x + if index + 1 == patches.len() as u32 { beyond } else { 0.0 };
            let down = half.y + beyond;
            let corners =
                [(left, -down), (right, -down), (right, down), (left, down)].map(Vec2::from);
            let positions =
                corners.map(|at| patch.centre + (patch.pixel_to_surface * at).extend(0.0));
            let uvs =
                positions.map(|position| (patch.surface_to_uv * position.truncate()).to_array());
            let (positions, quad) = (positions.map(Into::into), [[0, 1, 2], [0, 2, 3]]);
            let surface = Surface::new(&positions, &uvs, &quad, &settings)?;
            vertices.extend((0..4).map(|corner| {
                let pixel = corners[corner] + half + vec2((index * each.x) as f32, 0.0);
                let clip = (2.0 * pixel / pixels.as_vec2() - 1.0) * vec2(1.0, -1.0);
                StageVertex {
                    clip: [clip.x, clip.y, 0.5, 1.0],
                    footprint: (patch.surface_to_uv * patch.pixel_to_surface).to_cols_array_2d(),
                    position: positions[corner],
                    uv: uvs[corner],
                    prepared: surface.vertices()[corner],
                    normal: Vec3::Z.into(),
                }
            }));
            triangles.extend(quad.map(|triangle| triangle.map(|corner| 4 * index + corner)));
        }
        let distorted = patches.iter().any(|patch| patch.surface_to_uv != Mat2::IDENTITY);
        Self::new(gpu, &vertices, &triangles, pixels, distorted)
    }

    /// Undistorted ground, whose footprint's ratio runs from 4 at the bottom to 57 at the top.
    pub fn plane(gpu: &Gpu, pixels: UVec2) -> Result<Self> {
        // Off the axes, which would flatter a few of our orientations.
        let heading = Vec2::from_angle(0.3);
        let mesh = shapes::parametric([8, 96], |at| {
            let distance = 0.5 * 128f32.powf(at.y);
            let uv = heading.rotate(distance * vec2(at.x - 0.5, 1.0));
            (vec3(uv.x, 0.0, -uv.y), Vec3::Y, uv)
        });
        let [top, bottom] = PLANE_DEGREES.map(f64::from);
        let eye = f64::from(PLANE_HEIGHT) * DVec3::Y;
        let (ahead, drop) = (heading.perp().as_dvec2(), (0.5 * (top + bottom)).to_radians().tan());
        let camera =
            Camera { eye, target: eye + dvec3(ahead.x, -drop, -ahead.y), fov: bottom - top };
        let settings = Settings::default().mapping(Mapping::Uv);
        let surface = Surface::new(&mesh.positions, &mesh.uvs, &mesh.triangles, &settings)?;
        Self::viewed(gpu, &mesh, &surface, camera, pixels, false)
    }

    /// Samples along a pixel's sides that a reference of the plane needs, `down` the picture.
    pub fn plane_rate(down: f32) -> UVec2 {
        let degrees = PLANE_DEGREES[0] + down * (PLANE_DEGREES[1] - PLANE_DEGREES[0]);
        uvec2(3, (48.0 / degrees.powf(1.3)).max(4.0) as u32)
    }

    /// A scene's first mesh, prepared for `material` and framed.
    pub fn mesh(gpu: &Gpu, scene: &Scene, material: &Material, pixels: UVec2) -> Result<Self> {
        let Object { mesh, surface, .. } =
            Object::new(scene.mesh().clone(), &Shading::from_material(material)?)?;
        let surface = surface.context("the stage's material must use a surface set")?;
        let camera = scene.camera(Size::new(pixels.x, pixels.y), |own| own);
        let mut stage = Self::viewed(gpu, &mesh, &surface, camera, pixels, true)?;
        stage.placement.uv_density = surface.uv_density();
        if surface.has_seams() {
            stage.mapping = Mapping::Seamless;
        }
        Ok(stage)
    }

    fn viewed(
        gpu: &Gpu,
        mesh: &Mesh,
        surface: &Surface,
        camera: Camera,
        pixels: UVec2,
        distorted: bool,
    ) -> Result<Self> {
        let to_clip = camera.to_clip(Size::new(pixels.x, pixels.y)).as_mat4();
        let vertex = |index: usize| {
            let (position, prepared) = (mesh.positions[index], surface.vertices()[index]);
            StageVertex {
                clip: (to_clip * Vec3::from(position).extend(1.0)).into(),
                footprint: prepared.footprint(
                    position,
                    to_clip.to_cols_array_2d(),
                    pixels.as_vec2().into(),
                ),
                position,
                uv: mesh.uvs[index],
                prepared,
                normal: mesh.normals[index],
            }
        };
        let vertices: Vec<_> = (0..mesh.positions.len()).map(vertex).collect();
        // Nearest first, so that few hidden pixels are shaded.
        let mut triangles = mesh.triangles.clone();
        let depth = |triangle: &[u32; 3]| vertices[triangle[0] as usize].clip[3];
        triangles.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
        let axes = Mat4::from_mat3(camera.axes().as_mat3());
        let camera = Some(Mat4::from_translation(camera.eye.as_vec3()) * axes);
        Ok(Self { camera, ..Self::new(gpu, &vertices, &triangles, pixels, distorted)? })
    }

    /// A mesh laid flat by its UVs, with their unit square on `side` pixels, for baking.
    pub fn unwrapped(gpu: &Gpu, mesh: &Mesh, side: u32) -> Result<Self> {
        let vertex = |(&position, &uv): (&[f32; 3], &[f32; 2])| StageVertex {
            clip: [2.0 * uv[0] - 1.0, 1.0 - 2.0 * uv[1], 0.5, 1.0],
            position,
            uv,
            ..Zeroable::zeroed()
        };
        let vertices: Vec<_> = mesh.positions.iter().zip(&mesh.uvs).map(vertex).collect();
        Self::new(gpu, &vertices, &mesh.triangles, UVec2::splat(side), true)
    }

    fn new(
        gpu: &Gpu,
        vertices: &[StageVertex],
        triangles: &[[u32; 3]],
        pixels: UVec2,
        distorted: bool,
    ) -> Result<Self> {
        let fits = size_of_val(vertices) as u64 <= gpu.device.limits().max_buffer_size;
        ensure!(fits, "the mesh is too large for this adapter; use one with fewer vertices");
        let buffer = |usage, contents: &[u8]| gpu.buffer("stage", usage, contents);
        gpu.checked(|| Self {
            pixels,
            distorted,
            camera: None,
            placement: Placement::default(),
            mapping: Mapping::Uv,
            vertices: buffer(wgpu::BufferUsages::VERTEX, bytemuck::cast_slice(vertices)),
            indices: buffer(wgpu::BufferUsages::INDEX, bytemuck::cast_slice(triangles)),
        })
    }

    /// The value of `material`'s noise on this stage.
    pub fn assignment(&self, material: &Material) -> Assignment {
        let mut material = material.clone();
        material.noise.mapping = self.mapping;
        Assignment { material, placement: self.placement, ..Assignment::default() }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        pass.set_vertex_buffer(0, self.vertices.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(0..(self.indices.size() / 4) as u32, 0, 0..1);
    }
}

/// Plain fractal noise.
pub fn fractal(frequency: f32, octaves: u32, persistence: f32) -> Material {
    let mut material = Material::default();
    let noise = &mut material.noise;
    (noise.frequency, noise.octaves, noise.persistence) = (frequency, octaves, persistence);
    material
}
