//! A material on a mesh, in one call.

use crate::measure::*;
use anisonoise::{Bounds, Color, Mesh, Object, Sample, Shading, Units};
use glam::{Vec3, vec3};
use std::sync::Arc;

const CENTRE: Vec3 = vec3(30.0, -7.0, 12.0);
const RADIUS: f32 = 5.0;

/// A cube in the unit sphere. Each face is a UV island, so every edge is a seam.
fn cube() -> Mesh {
    let (mut positions, mut uvs, mut triangles) = (Vec::new(), Vec::new(), Vec::new());
    for face in 0..6 {
        let [out, u, v] = [0, 1, 2].map(|turn| Vec3::AXES[(face + turn) % 3]);
        let side = if face < 3 { 1.0 } else { -1.0 };
        for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]] {
            positions.push(((side * (out + x * u) + y * v) / 3f32.sqrt()).into());
            uvs.push([0.4 * x + face as f32, 0.4 * y]);
        }
        let first = 4 * face as u32;
        triangles.extend([[first, first + 1, first + 2], [first, first + 2, first + 3]]);
    }
    Mesh::new(positions, triangles).with_uvs(uvs)
}

fn in_own_units(mut mesh: Mesh) -> Mesh {
    mesh.positions.iter_mut().for_each(|p| *p = (CENTRE + RADIUS * Vec3::from(*p)).into());
    mesh
}

fn fitted(mut mesh: Mesh) -> Mesh {
    mesh.fitted_from = Some(Bounds { centre: CENTRE.as_dvec3().into(), radius: RADIUS.into() });
    mesh
}

/// The noise and the colour in the middle of each triangle.
fn looks(object: &Object) -> Vec<(Sample, Vec3)> {
    let look = |triangle| {
        let at = object.point(triangle, [0.2, 0.3, 0.5], [[-0.01, 0.01, 0.0], [-0.01, 0.0, 0.01]]);
        (object.shading.sample(&at), color(&object.shading, &at))
    };
    (0..object.mesh.triangles.len()).map(look).collect()
}

#[test]
fn a_mesh_looks_the_same_in_its_own_units_as_fitted() {
    for name in ["rock", "oak", "wood", "camouflage"] {
        for units in [Units::Fitted, Units::World] {
            let edit = |material: &mut anisonoise::Material| {
                (material.units, material.noise.frequency) = (units, 0.9);
            };
            let shading = Shading::load(name).unwrap().edited(edit).unwrap();
            let [own, fitted] = [in_own_units(cube()), fitted(cube())]
                .map(|mesh| looks(&Object::new(mesh, &shading).unwrap()));
            assert_eq!(own.len(), fitted.len());
            let pairs = || own.iter().zip(&fitted);
            let noise = rms(pairs().map(|(a, b)| a.0.value - b.0.value));
            let color = rms(pairs().map(|(a, b)| a.1.distance(b.1)));
            assert!(noise < 0.02 && color < 0.02, "{name} in {units}: {noise} and {color}");
            assert!(rms(own.iter().map(|look| look.0.value)) > 0.3);
        }
    }
}

#[test]
fn a_coarse_mesh_with_seams_is_cut_into_pieces_that_tile_their_parents() {
    let mesh = cube();
    let object = Object::new(mesh.clone(), &Shading::load("camouflage").unwrap()).unwrap();
    let pieces = object.pieces.as_ref().unwrap();
    assert!(pieces.len() > 100 && pieces.len() == object.mesh.triangles.len());
    let mut areas = [0.0; 12];
    for (piece, corners) in pieces.iter().zip(&object.mesh.triangles) {
        let parent = mesh.triangles[piece.parent as usize].map(|v| mesh.positions[v as usize]);
        for (weights, &vertex) in piece.corners.into_iter().zip(corners) {
            let blended = glam::Mat3::from_cols_array_2d(&parent) * Vec3::from(weights);
            assert!(blended.distance(object.mesh.positions[vertex as usize].into()) < 1e-6);
        }
        areas[piece.parent as usize] +=
            glam::Mat3::from_cols_array_2d(&piece.corners).determinant();
    }
    assert!(areas.iter().all(|area| (area - 1.0).abs() < 1e-4), "{areas:?}");
}

#[test]
fn a_volume_leaves_the_mesh_alone() {
    let mesh = Arc::new(cube());
    let object = Object::new(mesh.clone(), &Shading::load("rock").unwrap()).unwrap();
    assert!(Arc::ptr_eq(&mesh, &object.mesh) && object.surface.is_none());
}

#[test]
fn brushed_metal_is_brushed() {
    let shading = Shading::load("brushed-metal").unwrap();
    let along = Vec3::from(shading.material().steering.direction).normalize();
    let across = along.any_orthonormal_vector();
    let corners = vec![[0.0; 3], along.into(), across.into()];
    let mesh =
        Mesh::new(corners, vec![[0, 1, 2]]).with_uvs(vec![[0., 0.], [0.6, 0.8], [-0.8, 0.6]]);
    let object = Object::new(mesh, &shading).unwrap();
    let gradients: Vec<Vec3> = (0..400)
        .map(|index| {
            let [u, v] = (0.5 * spread(index)).into();
            let at = object.point(0, [1.0 - u - v, u, v], [[-1e-5, 1e-5, 0.0], [-1e-5, 0.0, 1e-5]]);
            object.shading.sample(&at).gradient.into()
        })
        .collect();
    let [slow, fast] = [along, across].map(|axis| rms(gradients.iter().map(|g| g.dot(axis))));
    assert!(fast > 0.6 * shading.material().steering.strength * slow, "{fast} against {slow}");
}

#[test]
fn restyling_gives_what_starting_again_does_and_keeps_the_surface_if_it_can() {
    let shading = Shading::load("camouflage").unwrap();
    let object = Object::new(cube(), &shading).unwrap();
    let recolored = shading.edited(|m| m.color.stops[0].color = Color([255; 4])).unwrap();
    let finer = shading.edited(|m| m.noise.frequency *= 1.7).unwrap();
    for (edited, keeps_surface) in [(recolored, true), (finer, false)] {
        let restyled = object.restyled(&edited).unwrap();
        assert_eq!(looks(&restyled), looks(&Object::new(cube(), &edited).unwrap()));
        let [before, after] = [&object, &restyled].map(|object| object.surface.clone().unwrap());
        assert_eq!(Arc::ptr_eq(&before, &after), keeps_surface);
    }
}

#[test]
fn a_mesh_that_does_not_fit_together_is_refused() {
    let mut beyond = cube();
    beyond.triangles[3][1] = 99;
    for (mesh, cause) in [
        (beyond, "triangle 3 uses a vertex beyond"),
        (cube().with_uvs(vec![[0.0; 2]]), "24 positions but 1 UVs"),
        (Mesh::default(), "no triangles"),
    ] {
        let error = Object::new(mesh, &Shading::load("rock").unwrap()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
