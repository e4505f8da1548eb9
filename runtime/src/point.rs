//! The twin of `common/point.wgsl`.

use crate::maths::{self, Pair, TINY};
use anisonoise_shaders::constants::NO_SEAM;
use bytemuck::{Pod, Zeroable};
use glam::{Mat2, Vec2, Vec3, vec3};

/// The shape of a prepared mesh around a point: WGSL's `AnisoFrame`.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Frame {
    pub(crate) uv_metric: Vec3,
    pub(crate) seam_distance: f32,
    pub(crate) rest_diagonal: Vec3,
    pub(crate) rest_off_diagonal: Vec3,
    pub(crate) facing: [f32; 7],
}

impl Frame {
    /// The frame inside a triangle, from its corners' and their barycentric weights.
    pub fn interpolate(corners: [&Self; 3], weights: [f32; 3]) -> Self {
        maths::interpolate(corners, weights)
    }

    fn seamless(uv_gradients: Pair) -> Self {
        Self { uv_metric: maths::gram(uv_gradients), seam_distance: NO_SEAM, ..Self::zeroed() }
    }

    pub(crate) fn steered(
        self,
        along_uv: Vec2,
        along_rest: Vec3,
        strength: f32,
        frequency: f32,
    ) -> Self {
        let extra = strength * strength - 1.0;
        let scale = 1.0 / (frequency * frequency);
        let (diagonal, off_diagonal) = maths::symmetric_product(along_rest, along_rest);
        Self {
            uv_metric: scale * (self.uv_metric + extra * maths::outer(along_uv)),
            seam_distance: frequency * self.seam_distance,
            rest_diagonal: scale * (self.rest_diagonal + extra * diagonal),
            rest_off_diagonal: scale * (self.rest_off_diagonal + extra * off_diagonal),
            facing: self.facing,
        }
    }
}

/// A point on a surface, with its pixel's footprint: WGSL's `AnisoPoint`.
///
/// A footprint is the change in a coordinate over one pixel in x, and over one in y.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub(crate) uv: Vec2,
    pub(crate) pixel_to_uv: Mat2,
    pub(crate) position: Vec3,
    pub(crate) pixel_to_position: Pair,
    pub(crate) uv_gradients: Pair,
    pub(crate) frame: Frame,
}

impl Point {
    /// On any surface. The distortion follows from the two footprints, which must not be zero.
    pub fn new(
        position: [f32; 3],
        pixel_to_position: [[f32; 3]; 2],
        uv: [f32; 2],
        pixel_to_uv: [[f32; 2]; 2],
    ) -> Self {
        let pixel_to_position = pixel_to_position.map(Vec3::from);
        let pixel_to_uv = Mat2::from_cols_array_2d(&pixel_to_uv);
        let uv_gradients = maths::compose(maths::dual(pixel_to_position), pixel_to_uv.transpose());
        Self {
            uv: uv.into(),
            pixel_to_uv,
            position: position.into(),
            pixel_to_position,
            uv_gradients,
            frame: Frame::seamless(uv_gradients),
        }
    }

    /// From a position alone, which is all that a volume or a solid model needs. A footprint of
    /// zeros asks for unfiltered noise. Whatever reads UVs gets the position's x and y.
    pub fn solid(position: [f32; 3], pixel_to_position: [[f32; 3]; 2]) -> Self {
        let (position, [dx, dy]) = (Vec3::from(position), pixel_to_position.map(Vec3::from));
        let uv_gradients = [Vec3::X, Vec3::Y];
        Self {
            uv: position.truncate(),
            pixel_to_uv: Mat2::from_cols(dx.truncate(), dy.truncate()),
            position,
            pixel_to_position: [dx, dy],
            uv_gradients,
            frame: Frame::seamless(uv_gradients),
        }
    }

    /// On the plane z = 0, whose UVs are its x and y.
    pub fn flat(uv: [f32; 2], pixel_to_uv: [[f32; 2]; 2]) -> Self {
        Self::plane(uv, pixel_to_uv, [[1.0, 0.0], [0.0, 1.0]])
    }

    /// On the plane z = 0, which `surface_to_uv` maps to UV.
    pub fn plane(uv: [f32; 2], pixel_to_uv: [[f32; 2]; 2], surface_to_uv: [[f32; 2]; 2]) -> Self {
        let lift = [Vec3::X, Vec3::Y];
        let pixel_to_uv = Mat2::from_cols_array_2d(&pixel_to_uv);
        let surface_to_uv = Mat2::from_cols_array_2d(&surface_to_uv);
        let uv_to_position = maths::compose(lift, maths::inverse_or_zero(surface_to_uv));
        let uv_gradients = maths::compose(lift, surface_to_uv.transpose());
        Self {
            uv: uv.into(),
            pixel_to_uv,
            position: maths::combine(uv_to_position, uv.into()),
            pixel_to_position: maths::compose(uv_to_position, pixel_to_uv),
            uv_gradients,
            frame: Frame::seamless(uv_gradients),
        }
    }

    /// On a prepared mesh, where the position must be the rest position.
    pub fn with_frame(self, frame: Frame) -> Self {
        Self { frame, ..self }
    }

    /// With features `strength` times longer along a direction in UV, and their frequency scaled.
    /// A volume is not affected: it is steered by its material.
    pub fn steered(self, direction: [f32; 2], strength: f32, frequency: f32) -> Self {
        let (direction, metric) = (Vec2::from(direction), self.frame.uv_metric);
        let length_squared = (maths::form_adjugate(metric) * vec3(1.0, 2.0, 1.0))
            .dot(maths::outer(direction))
            / maths::form_determinant(metric).max(TINY);
        let along_uv = direction / length_squared.max(TINY).sqrt();
        let along_rest = maths::combine(maths::dual(self.uv_gradients), along_uv);
        self.with_frame(self.frame.steered(along_uv, along_rest, strength, frequency))
    }
}
