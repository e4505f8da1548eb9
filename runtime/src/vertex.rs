//! The twin of `common/vertex.wgsl`.

use crate::Frame;
use crate::maths::{self, Pair};
use anisonoise_shaders::constants::ROUNDING;
use bytemuck::{Pod, Zeroable};
use glam::{Mat2, Mat3, Mat4, Vec2, Vec3, Vec4Swizzles};

/// Makes features longer in one direction: WGSL's `AnisoSteering`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Steering {
    /// A unit vector in the mesh's own space. Steering fades where it points out of the surface.
    pub direction: [f32; 3],
    /// How many times longer features are along it.
    pub strength: f32,
    /// A factor on the frequency.
    pub frequency: f32,
}

impl Steering {
    /// Leaves the noise round.
    pub const NONE: Self = Self::new([0.0; 3], 1.0, 1.0);

    /// Features `strength` times longer along `direction`, at `frequency` times the frequency.
    pub const fn new(direction: [f32; 3], strength: f32, frequency: f32) -> Self {
        Self { direction, strength, frequency }
    }
}

/// What a [`Surface`](crate::Surface) adds to a vertex: WGSL's `AnisoVertex`, five `vec4<f32>`.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub(crate) tangent_u: Vec3,
    pub(crate) seam_distance: f32,
    pub(crate) tangent_v: Vec3,
    facing_x: f32,
    pub(crate) rest_diagonal: Vec3,
    facing_y: f32,
    pub(crate) rest_off_diagonal: Vec3,
    facing_z: f32,
    facing_diagonals: [f32; 4],
}

impl Vertex {
    pub(crate) fn new(seam_distance: f32, facing: [f32; 7]) -> Self {
        let [facing_x, facing_y, facing_z, facing_diagonals @ ..] = facing;
        Self { seam_distance, facing_x, facing_y, facing_z, facing_diagonals, ..Self::zeroed() }
    }

    pub(crate) fn facing(&self) -> [f32; 7] {
        let [a, b, c, d] = self.facing_diagonals;
        [self.facing_x, self.facing_y, self.facing_z, a, b, c, d]
    }

    pub(crate) fn tangents(&self) -> Pair {
        [self.tangent_u, self.tangent_v]
    }

    /// The frame at this vertex of an instance. `model` may scale unevenly or mirror; the noise
    /// keeps its size in the space that `model` leads to.
    pub fn frame(&self, model: [[f32; 3]; 3], steering: Steering) -> Frame {
        let model = Mat3::from_cols_array_2d(&model);
        let rest = maths::symmetric(self.rest_diagonal, self.rest_off_diagonal);
        let placed = place_metric(rest, model);
        let size = trace(placed).max(1e-18);
        let (diagonal, rest_off_diagonal) = maths::halves(placed);
        let rest_diagonal = diagonal + ROUNDING * (size - trace(placed * placed) / size);
        let frame = Frame {
            uv_metric: maths::gram(maths::dual(self.tangents().map(|tangent| model * tangent))),
            seam_distance: self.seam_distance * model.determinant().abs().cbrt(),
            rest_diagonal,
            rest_off_diagonal,
            facing: self.facing(),
        };
        let direction = Vec3::from(steering.direction);
        let along = direction / (model * direction).length().max(1e-18);
        let along_uv = maths::project(maths::dual(self.tangents()), along);
        frame.steered(along_uv, rest * along, steering.strength, steering.frequency)
    }

    /// The change in UV over a pixel at this vertex, for [`Noise::weights`](crate::Noise::weights).
    pub fn footprint(
        &self,
        position: [f32; 3],
        mesh_to_clip: [[f32; 4]; 4],
        viewport: [f32; 2],
    ) -> [[f32; 2]; 2] {
        let mesh_to_clip = Mat4::from_cols_array_2d(&mesh_to_clip);
        let clip = mesh_to_clip * Vec3::from(position).extend(1.0);
        let scale = 0.5 * Vec2::from(viewport) / (clip.w * clip.w).max(1e-18);
        let [u, v] = self.tangents().map(|tangent| {
            let step = mesh_to_clip * tangent.extend(0.0);
            (step.xy() * clip.w - clip.xy() * step.w) * scale
        });
        maths::inverse_or_zero(Mat2::from_cols(u, v)).to_cols_array_2d()
    }
}

fn trace(m: Mat3) -> f32 {
    maths::halves(m).0.element_sum()
}

fn place_metric(rest: Mat3, model: Mat3) -> Mat3 {
    let Mat3 { x_axis: x, y_axis: y, z_axis: z } = model;
    let cofactors =
        Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) / model.determinant().abs().max(1e-18);
    let c = cofactors.transpose() * cofactors;
    let size = (0.5 * trace(rest)).max(1e-18);
    let normal = Mat3::IDENTITY - rest / size;
    (c - c * normal * c / trace(normal * c).max(1e-18)) * size
}
