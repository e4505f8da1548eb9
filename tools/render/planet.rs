//! The unit sphere, unrolled into an equirectangular picture with north, which is +y, at the top.
//!
//! Its UVs are those of the built-in `sphere`: u goes round from +z towards +x, and v runs up the
//! picture.

use crate::picture::Size;
use anisonoise::{Bounds, Frame, Model, Point, Shading, Surface};
use anisonoise_mesh::shapes;
use anyhow::{Result, ensure};
use glam::{DMat3, DVec2, DVec3, Mat2, Mat3, UVec2, Vec2, dvec2, dvec3};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

const DOWN_TO_UP: Vec2 = Vec2::new(1.0, -1.0);

/// The columns and rows of the mesh that a surface set is prepared on.
const CELLS: UVec2 = UVec2::new(128, 64);

#[derive(Clone, Debug)]
pub struct Planet {
    pub shading: Shading,
    size: Size,
    /// For a surface set, the frame at each corner of [`CELLS`], row by row.
    frames: Option<Arc<[Frame]>>,
}

impl Planet {
    pub fn new(shading: &Shading, size: Size) -> Result<Self> {
        if !shading.follows_uvs() {
            return Ok(Self { shading: shading.clone(), size, frames: None });
        }
        let material = shading.material();
        ensure!(
            material.model == Model::Anisotropic,
            "--planet: the model `{}` is laid out in UV, so it would be pinched at the poles; \
             choose a noise, or draw it flat with --wrap",
            material.model
        );
        let mesh = shapes::parametric(CELLS.into(), |uv| {
            let outward = axes(uv.as_dvec2()).z_axis.as_vec3();
            (outward, outward, uv)
        });
        let surface = Surface::new(&mesh.positions, &mesh.uvs, &mesh.triangles, &material.noise)?;
        let shading = shading.fitted_to(Bounds::UNIT, surface.uv_density())?;
        let (model, steering) = (Mat3::IDENTITY.to_cols_array_2d(), shading.steering());
        let frames = surface.vertices().iter().map(|vertex| vertex.frame(model, steering));
        Ok(Self { frames: Some(frames.collect()), shading, size })
    }

    /// A pixel's width and height on the surface, at the equator.
    pub fn pixel(&self) -> Vec2 {
        dvec2(TAU, PI).as_vec2() / self.size.as_vec2()
    }

    /// The point at a pixel's centre, moved by `offset` surface units across the picture and down it.
    pub fn point(&self, pixel: UVec2, offset: Vec2) -> Point {
        let centre = self.centre(pixel);
        let (axes, lengths) = (axes(centre), self.pixel().as_dvec2());
        let footprint = [axes.x_axis * lengths.x * radius(centre.y), axes.y_axis * lengths.y];
        let position = (axes * (offset * DOWN_TO_UP).as_dvec2().extend(1.0)).normalize();
        let uv = if offset == Vec2::ZERO { centre } else { uv_of(position) };
        let at = Point::new(
            position.as_vec3().into(),
            footprint.map(|step| step.as_vec3().into()),
            uv.as_vec2().into(),
            Mat2::from_diagonal(self.size.as_vec2().recip()).to_cols_array_2d(),
        );
        self.frames.as_ref().map_or(at, |frames| at.with_frame(frame_at(frames, uv.as_vec2())))
    }

    /// The directions at a pixel's centre that lead across the picture, up it and out of it.
    pub fn axes(&self, pixel: UVec2) -> Mat3 {
        axes(self.centre(pixel)).as_mat3()
    }

    fn centre(&self, pixel: UVec2) -> DVec2 {
        let place = (pixel.as_dvec2() + 0.5) / self.size.as_vec2().as_dvec2();
        place.with_y(1.0 - place.y)
    }
}

/// Of a circle of latitude. It is exactly zero at both poles, so that a mesh closes there.
fn radius(v: f64) -> f64 {
    (PI * v.min(1.0 - v)).sin()
}

/// The directions in which u and v grow, and the way out.
fn axes(uv: DVec2) -> DMat3 {
    let (sin, cos) = (TAU * uv.x.fract()).sin_cos();
    let (from_axis, radius, height) = (dvec3(sin, 0.0, cos), radius(uv.y), -(PI * uv.y).cos());
    DMat3::from_cols(
        dvec3(cos, 0.0, -sin),
        radius * DVec3::Y - height * from_axis,
        radius * from_axis + height * DVec3::Y,
    )
}

fn uv_of(DVec3 { x, y, z }: DVec3) -> DVec2 {
    dvec2((x.atan2(z) / TAU).rem_euclid(1.0), x.hypot(z).atan2(-y) / PI)
}

fn frame_at(frames: &[Frame], uv: Vec2) -> Frame {
    let place = uv * CELLS.as_vec2();
    let cell = place.as_uvec2().min(CELLS - 1);
    let inside = place - cell.as_vec2();
    let middle = if inside.x > inside.y { UVec2::X } else { UVec2::Y };
    let corners = [cell, cell + middle, cell + 1]
        .map(|corner| &frames[(corner.y * (CELLS.x + 1) + corner.x) as usize]);
    let (least, most) = (inside.min_element(), inside.max_element());
    Frame::interpolate(corners, [1.0 - most, most - least, least])
}
