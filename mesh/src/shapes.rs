//! The built-in meshes. They count as fitted, so a material's unit is theirs.

use anisonoise::{Bounds, Mesh};
use glam::{Vec2, Vec3, vec2, vec3};
use std::f32::consts::{PI, TAU};

/// The plane's half-width. It is so large that its far edge is the horizon.
const HORIZON: f32 = 400.0;

/// A grid over the unit square, through a function that gives position, normal and UV.
pub fn parametric([columns, rows]: [u32; 2], vertex: impl Fn(Vec2) -> (Vec3, Vec3, Vec2)) -> Mesh {
    let mut mesh = Mesh::default();
    mesh.fitted_from = Some(Bounds::UNIT);
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
        let (position, normal, uv) =
            vertex(vec2(column as f32 / columns as f32, row as f32 / rows as f32));
        mesh.positions.push(position.into());
        mesh.normals.push(normal.into());
        mesh.uvs.push(uv.into());
        if row < rows && column < columns {
            let (here, above) = (row * (columns + 1) + column, (row + 1) * (columns + 1) + column);
            mesh.triangles.extend([[here, here + 1, above + 1], [here, above + 1, above]]);
        }
    }
    mesh
}

/// Exactly the same at 0 and at 1, so that the seam closes.
fn circle(turns: f32) -> Vec2 {
    Vec2::from_angle(TAU * turns.fract())
}

/// The ground at y = 0, with (u, v) = (x, −z). Cells grow with distance from the origin.
pub fn plane() -> Mesh {
    parametric([192, 192], |at| {
        let uv = (2.0 * at - 1.0).map(|t| HORIZON * (8.0 * t).sinh() / 8f32.sinh());
        (vec3(uv.x, 0.0, -uv.y), Vec3::Y, uv)
    })
}

/// The unit square of UV, on a trapezoid five times wider at its foot than at its head.
pub fn trapezoid() -> Mesh {
    parametric([48, 48], |uv| {
        (vec3((uv.x - 0.5) * (1.6 - 1.28 * uv.y), 1.2 * (uv.y - 0.5), 0.0), Vec3::Z, uv)
    })
}

/// Longitude and latitude, with a seam and two poles.
pub fn sphere() -> Mesh {
    parametric([128, 64], |uv| {
        let (around, radius) = (circle(uv.x), (PI * uv.y.min(1.0 - uv.y)).sin());
        let normal = vec3(radius * around.y, -(PI * uv.y).cos(), radius * around.x);
        (normal, normal, uv)
    })
}

pub fn torus() -> Mesh {
    parametric([128, 64], |uv| {
        let (around, tube) = (circle(uv.x), circle(uv.y));
        let outward = vec3(around.y, 0.0, around.x);
        let normal = outward * tube.x + Vec3::Y * tube.y;
        (0.7 * outward + 0.3 * normal, normal, uv)
    })
}

/// A thick trefoil knot, with no UVs.
pub fn knot() -> Mesh {
    const TUBE: f32 = 0.19;
    let centre = |turns: f32| {
        let (around, tube) = (circle(2.0 * turns + 0.25), circle(3.0 * turns));
        (around * (0.5 + 0.25 * tube.x) - 0.085 * Vec2::Y).extend(0.26 * tube.y)
    };
    parametric([384, 48], |at| {
        let turns = 1.0 + at.x.fract();
        let along = (centre(turns + 1e-3) - centre(turns - 1e-3)).normalize();
        let sideways = along.cross(Vec3::Z).normalize();
        let tube = circle(at.y);
        let normal = sideways * tube.x + sideways.cross(along) * tube.y;
        (centre(turns) + TUBE * normal, normal, Vec2::ZERO)
    })
}
