//! Splits long edges.
//!
//! Distance from a seam is kept at vertices. On a mesh as coarse as a cube every vertex is on a
//! seam, and without more of them every pixel would pay for one.

use crate::Mesh;
use glam::Vec3;
use std::collections::HashMap;

/// Refinement stops when a mesh has this many triangles.
pub const ENOUGH_TRIANGLES: usize = 50_000;

/// Where a triangle of an [`Object`](crate::Object) came from.
///
/// To carry an attribute of your own over, such as a colour or skin weights, blend its values at the
/// parent's corners by these weights.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// The number of a triangle in the mesh that was given.
    pub parent: u32,
    /// For each of the piece's corners, its barycentric weights in the parent.
    pub corners: [[f32; 3]; 3],
}

/// The mesh with its edges halved towards `longest`, or `None` if none was.
pub fn refine(mesh: &Mesh, longest: f32) -> Option<(Mesh, Vec<Piece>)> {
    if mesh.triangles.len() >= ENOUGH_TRIANGLES {
        return None;
    }
    let (fine, pieces) = split(mesh, ENOUGH_TRIANGLES, |from, to| from.distance(to) > longest);
    (fine.triangles.len() > mesh.triangles.len()).then_some((fine, pieces))
}

/// Halves edges while any is too long, or until there are `enough` triangles. The choice depends on
/// an edge's ends alone, so both of its sides agree.
pub fn split(
    mesh: &Mesh,
    enough: usize,
    is_too_long: impl Fn(Vec3, Vec3) -> bool,
) -> (Mesh, Vec<Piece>) {
    let whole = |parent| Piece { parent, corners: Vec3::AXES.map(Into::into) };
    let (mut fine, mut pieces) =
        (mesh.clone(), (0..mesh.triangles.len() as u32).map(whole).collect());
    while fine.triangles.len() < enough && split_once(&mut fine, &mut pieces, &is_too_long) {}
    (fine, pieces)
}

/// Returns whether any edge was split.
fn split_once(
    mesh: &mut Mesh,
    pieces: &mut Vec<Piece>,
    is_too_long: impl Fn(Vec3, Vec3) -> bool,
) -> bool {
    let mut midpoints = HashMap::new();
    let original = mesh.positions.len() as u32;
    let mut pending: Vec<_> = mesh.triangles.drain(..).zip(pieces.drain(..)).rev().collect();
    while let Some((mut corners, mut piece)) = pending.pop() {
        let edge = |turn: usize| [corners[turn], corners[(turn + 1) % 3]];
        let end = |turn: usize| Vec3::from(mesh.positions[corners[turn % 3] as usize]);
        let length = |turn: usize| end(turn).distance(end(turn + 1));
        // Longest first keeps triangles well shaped. Edges made in this pass wait for the next.
        let turn = (0..3)
            .filter(|&turn| {
                edge(turn).iter().all(|&vertex| vertex < original)
                    && is_too_long(end(turn), end(turn + 1))
            })
            .max_by(|&a, &b| length(a).total_cmp(&length(b)));
        let Some(turn) = turn else {
            mesh.triangles.push(corners);
            pieces.push(piece);
            continue;
        };
        corners.rotate_left(turn);
        piece.corners.rotate_left(turn);
        let [from, to, _] = corners;
        let middle = *midpoints
            .entry([from.min(to), from.max(to)])
            .or_insert_with(|| add_midpoint(mesh, from, to));
        let weights = midpoint(piece.corners[0], piece.corners[1]);
        for replaced in [1, 0] {
            let mut half = (corners, piece);
            (half.0[replaced], half.1.corners[replaced]) = (middle, weights);
            pending.push(half);
        }
    }
    !midpoints.is_empty()
}

fn add_midpoint(mesh: &mut Mesh, from: u32, to: u32) -> u32 {
    fn extend<const N: usize>(values: &mut Vec<[f32; N]>, from: u32, to: u32) {
        if !values.is_empty() {
            values.push(midpoint(values[from as usize], values[to as usize]));
        }
    }
    extend(&mut mesh.positions, from, to);
    // Not normalised, so that interpolation gives what it gave before.
    extend(&mut mesh.normals, from, to);
    extend(&mut mesh.uvs, from, to);
    mesh.positions.len() as u32 - 1
}

fn midpoint<const N: usize>(a: [f32; N], b: [f32; N]) -> [f32; N] {
    std::array::from_fn(|axis| 0.5 * (a[axis] + b[axis]))
}
