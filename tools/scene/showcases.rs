//! The scenes on which the harness draws finished materials.

use super::camera::Camera;
use super::parts::Scene;
use anisonoise::Mesh;
use anisonoise_mesh::shapes::parametric;
use glam::{Vec2, Vec3, dvec3, vec2, vec3};
use std::f32::consts::{PI, TAU};

/// The ground is seen off its axes, which would flatter a few of our orientations. In radians.
const HEADING: f32 = 0.3;

/// Flat ground from a height of 1, between 2° and 24° below the horizon.
pub fn floor() -> Scene {
    ground(looking_down(1.0, 13.0, 22.0), [1.5, 42.0], [4, 16], |_| 0.0)
}

/// Hills that hide one another, with UVs projected from above.
pub fn terrain() -> Scene {
    let height = |at: Vec2| {
        let waves = [(0.42, 0.95, 0.7, 1.2), (0.3, -1.3, 0.75, 4.6), (0.09, 2.1, 2.3, 4.0)];
        let wave = |(height, u, v, phase): (f32, f32, f32, f32)| {
            height * (at.dot(vec2(u, v)) + phase).sin()
        };
        waves.into_iter().map(wave).sum()
    };
    ground(looking_down(1.0, 11.0, 32.0), [0.4, 14.0], [24, 56], height)
}

fn looking_down(height: f64, degrees: f64, fov: f64) -> Camera {
    let (eye, ahead) = (dvec3(0.0, height, 0.0), Vec2::from_angle(HEADING).perp().as_dvec2());
    Camera { eye, target: eye + dvec3(ahead.x, -degrees.to_radians().tan(), -ahead.y), fov }
}

/// A wedge of ground in front of the camera, whose cells grow with their distance.
fn ground(
    camera: Camera,
    [near, far]: [f32; 2],
    cells: [u32; 2],
    height: impl Fn(Vec2) -> f32,
) -> Scene {
    let point = |uv: Vec2| vec3(uv.x, height(uv), -uv.y);
    let mesh = parametric(cells, |at| {
        let ahead = near * (far / near).powf(at.y) * vec2(1.2 * (at.x - 0.5), 1.0);
        let uv = Vec2::from_angle(HEADING).rotate(ahead);
        (point(uv), normal(point, uv), uv)
    });
    Scene::of(mesh, camera, false)
}

/// A fluted vase, unwrapped as three charts side by side. One seam faces the camera, and the UVs are
/// three times as dense round the neck as round the belly.
pub fn vase() -> Scene {
    const CHARTS: u32 = 3;
    const GUTTER: f32 = 0.02;
    let point = |at: Vec2| {
        let profile = 0.42 + 0.21 * (TAU * (0.98 * at.y - 0.08)).sin() + 0.1 * at.y.powi(8);
        let flutes = 0.05 * (TAU * (6.0 * at.x + at.y)).sin() * (PI * at.y).sin();
        let around = Vec2::from_angle(TAU * at.x + 0.4) * profile * (1.0 + flutes);
        vec3(around.y, 1.6 * (at.y - 0.5), around.x)
    };
    let mut mesh = Mesh::default();
    for chart in 0..CHARTS {
        let part = parametric([16, 24], |at| {
            // The last chart ends exactly where the first begins.
            let place = vec2(((chart as f32 + at.x) / CHARTS as f32).fract(), at.y);
            let inset = GUTTER + (1.0 - 2.0 * GUTTER) * at;
            let uv = vec2((chart as f32 + inset.x) / CHARTS as f32, inset.y);
            (point(place), normal(point, place), uv)
        });
        let first = mesh.positions.len() as u32;
        mesh.triangles.extend(part.triangles.iter().map(|corners| corners.map(|at| first + at)));
        mesh.positions.extend(part.positions);
        mesh.normals.extend(part.normals);
        mesh.uvs.extend(part.uvs);
        mesh.fitted_from = part.fitted_from;
    }
    Scene::of(mesh, Camera::DEFAULT, true)
}

fn normal(point: impl Fn(Vec2) -> Vec3, at: Vec2) -> Vec3 {
    let tangent = |axis: Vec2| point(at + 1e-3 * axis) - point(at - 1e-3 * axis);
    tangent(Vec2::X).cross(tangent(Vec2::Y)).normalize()
}
