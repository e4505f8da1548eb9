//! Splits long edges.
//!
//! Distance from a seam is kept at vertices. On a mesh as coarse as a cube every vertex is on a
//! seam, and without more of them every pixel would pay for one.

use super::Mesh;
use glam::{Vec2, Vec3};
use std::collections::HashMap;

/// Refinement stops when a mesh has this many triangles.
const ENOUGH_TRIANGLES: usize = 50_000;

/// The mesh with its edges halved towards `longest`, or `None` if none was. The choice depends on
/// an edge's length alone, so both of its sides agree.
pub fn refine(mesh: &Mesh, longest: f32) -> Option<Mesh> {
    let mut refined: Option<Mesh> = None;
    loop {
        let coarse = refined.as_ref().unwrap_or(mesh);
        if coarse.triangles.len() >= ENOUGH_TRIANGLES {
            return refined;
        }
        let fine = split_once(coarse, longest);
        if fine.triangles.len() == coarse.triangles.len() {
            return refined;
        }
        refined = Some(fine);
    }
}

fn split_once(coarse: &Mesh, longest: f32) -> Mesh {
    let mut fine = Mesh { triangles: Vec::new(), ..coarse.clone() };
    let mut midpoints = HashMap::new();
    let length = |a: u32, b: u32| {
        Vec3::from(coarse.positions[a as usize]).distance(coarse.positions[b as usize].into())
    };
    let original = coarse.positions.len() as u32;

    let mut pending: Vec<[u32; 3]> = coarse.triangles.iter().rev().copied().collect();
    while let Some([a, b, c]) = pending.pop() {
        // Longest first keeps triangles well shaped. Edges made in this pass wait for the next.
        let turn = [[a, b, c], [b, c, a], [c, a, b]]
            .into_iter()
            .filter(|&[from, to, _]| from.max(to) < original && length(from, to) > longest)
            .max_by(|x, y| length(x[0], x[1]).total_cmp(&length(y[0], y[1])));
        let Some([from, to, apex]) = turn else {
            fine.triangles.push([a, b, c]);
            continue;
        };
        let middle = *midpoints
            .entry([from.min(to), from.max(to)])
            .or_insert_with(|| add_midpoint(&mut fine, from, to));
        pending.extend([[from, middle, apex], [middle, to, apex]]);
    }
    fine
}

fn add_midpoint(mesh: &mut Mesh, from: u32, to: u32) -> u32 {
    let [from, to] = [from as usize, to as usize];
    mesh.positions
        .push(Vec3::from(mesh.positions[from]).midpoint(mesh.positions[to].into()).into());
    // Not normalised, so that interpolation gives what it gave before.
    mesh.normals.push(Vec3::from(mesh.normals[from]).midpoint(mesh.normals[to].into()).into());
    mesh.uvs.push(Vec2::from(mesh.uvs[from]).midpoint(mesh.uvs[to].into()).into());
    mesh.positions.len() as u32 - 1
}
