//! What is drawn, and what each of its pixels holds.

use super::planet::Planet;
use crate::scene::Camera;
use anisonoise::{Error, Grid, Object, Shading};
use glam::{DVec3, Mat2, Mat3, Vec2, Vec4, vec2, vec3};

/// Behind lit meshes.
pub const BACKGROUND: Vec4 = Vec4::new(0.018, 0.021, 0.027, 1.0);

/// What a pixel holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The noise value, sampled at the pixel's centre, and zero off the mesh.
    Raw,
    /// The material's colour.
    Color,
    /// The material under studio lights.
    Lit,
    /// The bilinear fetches that the material made, with coverage in alpha. On a screen, they are
    /// shown as heat. Only the GPU counts them.
    Cost,
    /// The material's height.
    Height,
    /// A unit normal along the picture's right, its top and the way out of it. Meshes have none.
    Normal,
    /// The material's perceptual roughness.
    Roughness,
}

impl Channel {
    /// Samples a pixel, for a mesh's edges. The material is evaluated once all the same.
    pub fn samples(self) -> u32 {
        if matches!(self, Self::Raw | Self::Cost) { 1 } else { 4 }
    }

    pub fn background(self) -> Vec4 {
        match self {
            Self::Raw | Self::Height | Self::Normal | Self::Roughness => Vec4::W,
            Self::Cost => Vec4::ZERO,
            Self::Color | Self::Lit => BACKGROUND,
        }
    }
}

/// A plane that fills the picture.
#[derive(Clone, Debug)]
pub struct Flat {
    pub shading: Shading,
    pub grid: Grid,
}

impl Flat {
    /// Turns a flat picture's surface so that the light comes from its top left.
    pub fn to_camera(&self) -> Mat3 {
        let [pixel_to_uv, surface_to_uv] =
            [self.grid.pixel_to_uv, self.grid.surface_to_uv].map(|m| Mat2::from_cols_array_2d(&m));
        Mat3::from_diagonal(vec3(
            1.0,
            -(pixel_to_uv.determinant() * surface_to_uv.determinant()).signum(),
            1.0,
        ))
    }

    /// A pixel's width and height on the surface.
    pub fn pixel(&self) -> Vec2 {
        let [pixel_to_uv, surface_to_uv] = [self.grid.pixel_to_uv, self.grid.surface_to_uv]
            .map(|m| Mat2::from_cols_array_2d(&m).as_dmat2());
        let steps = surface_to_uv.inverse() * pixel_to_uv;
        vec2(steps.x_axis.length() as f32, steps.y_axis.length() as f32)
    }

    /// The change in UV over a surface unit across the picture, and over one down it.
    pub fn offset_to_uv(&self) -> Mat2 {
        let per_unit =
            self.pixel().map(|length| if length.is_normal() { length.recip() } else { 0.0 });
        Mat2::from_cols_array_2d(&self.grid.pixel_to_uv) * Mat2::from_diagonal(per_unit)
    }

    /// The grid, moved by an offset in surface units.
    pub fn moved(&self, offset: Vec2) -> Grid {
        let mut grid = self.grid;
        grid.uv = (Vec2::from(grid.uv) + self.offset_to_uv() * offset).into();
        grid
    }

    /// The material's constant steering: a direction in UV, and its strength.
    pub fn steering(&self) -> (Vec2, f32) {
        let steering = self.shading.steering();
        (
            Mat2::from_cols_array_2d(&self.grid.surface_to_uv)
                * Vec2::from_slice(&steering.direction),
            steering.strength,
        )
    }
}

#[derive(Clone, Debug)]
pub enum Subject {
    Flat(Box<Flat>),
    Planet(Box<Planet>),
    /// In drawing order, which matters if any is transparent.
    Objects(Vec<Object>, Camera),
}

impl Subject {
    pub fn shadings(&self) -> Vec<&Shading> {
        match self {
            Self::Flat(flat) => vec![&flat.shading],
            Self::Planet(planet) => vec![&planet.shading],
            Self::Objects(objects, _) => objects.iter().map(|object| &object.shading).collect(),
        }
    }

    /// The same view measured from the camera, if that is too near a mesh for floats.
    pub fn close_up(&self) -> Result<Option<Self>, Error> {
        let Self::Objects(objects, camera) = self else { return Ok(None) };
        let distances = objects.iter().filter_map(|object| object.too_near(camera.eye.into()));
        let Some(distance) = distances.reduce(f64::min) else { return Ok(None) };
        let objects = objects.iter().map(|object| object.measured_from(camera.eye.into()));
        // The near plane follows the target.
        let target = -camera.axes().z_axis * distance.max(1e-12);
        Ok(Some(Self::Objects(
            objects.collect::<Result<_, _>>()?,
            Camera { eye: DVec3::ZERO, target, ..*camera },
        )))
    }

    pub fn set_time(&mut self, seconds: f64) {
        match self {
            Self::Flat(flat) => flat.shading.set_time(seconds),
            Self::Planet(planet) => planet.shading.set_time(seconds),
            Self::Objects(objects, _) => {
                objects.iter_mut().for_each(|object| object.shading.set_time(seconds))
            }
        }
    }
}
