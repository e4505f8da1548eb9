//! The two scenes of Hart's paper. Nothing in them is lit: they are textures alone.

use super::Camera;
use anisonoise::{Material, Mesh};
use anisonoise_mesh::shapes::{parametric, plane, sphere};
use glam::{Vec2, Vec3, dvec3, vec3};

pub const CAMERA: Camera =
    Camera { eye: dvec3(0.0, 0.35, 0.0), target: dvec3(0.0, 0.43, -1.0), fov: 40.0 };

macro_rules! material {
    ($name:literal) => {
        Material::from_toml(include_str!(concat!("materials/", $name, ".toml")))
            .expect("a test draws this scene")
    };
}

fn moved(mut mesh: Mesh, scale: f32, offset: Vec3) -> Mesh {
    mesh.positions
        .iter_mut()
        .for_each(|position| *position = (scale * Vec3::from(*position) + offset).into());
    mesh
}

/// A rectangle facing the camera, `depth` away.
fn backdrop(depth: f32) -> Mesh {
    parametric([1, 1], |uv: Vec2| {
        (depth * vec3(8.0 * (uv.x - 0.5), 2.0 * uv.y - 0.01, -1.0), Vec3::Z, uv)
    })
}

/// Clouds and water on two planes that run to the horizon. Far to near.
pub fn seascape() -> Vec<(Mesh, Material)> {
    vec![
        (moved(plane(), 10.0, 1.6 * Vec3::Y), material!("sky")),
        (moved(plane(), 10.0, Vec3::ZERO), material!("sea")),
    ]
}

/// The moon, clouds in front of it, water, and a half-transparent highlight on that. Far to near.
pub fn moonrise() -> Vec<(Mesh, Material)> {
    vec![
        (backdrop(60.0), material!("night-sky")),
        (moved(sphere(), 7.0, vec3(0.0, 8.5, -50.0)), material!("moon")),
        (backdrop(40.0), material!("night-clouds")),
        (moved(plane(), 0.2, Vec3::ZERO), material!("night-sea")),
        (moved(plane(), 0.2, 0.001 * Vec3::Y), material!("moon-path")),
    ]
}
