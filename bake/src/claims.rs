//! Shares out the texels among triangles whose UVs are already settled.

use crate::packing::{NOBODY, Packing};
use crate::triangle::{SpaceTriangle, blend};
use anisonoise::Mesh;
use glam::{DVec2, DVec3};

/// Two triangles that meet put a texel's centre at most √2 times the sum of their texels' lengths
/// apart. This leaves as much again for small triangles between them.
const APART: f64 = 3.0;

/// A texel that a triangle reads, although it holds a distant part of the surface.
pub struct Clash {
    pub texel: usize,
    /// Whether its centre is inside the triangle, so that no padding would help.
    pub is_inside: bool,
}

/// Gives every texel that a lookup can read to the nearest of the `visible` triangles.
pub fn claim_texels(packing: &mut Packing, visible: &[usize]) {
    let mut owners = vec![NOBODY; packing.texel_count()];
    let mut distances = vec![f32::INFINITY; owners.len()];
    for &triangle in visible {
        let flat = packing.triangle(triangle);
        for (texel, centre) in readable(packing, triangle) {
            let distance = flat.nearest(centre).distance_squared(centre) as f32;
            if distance < distances[texel] {
                (distances[texel], owners[texel]) = (distance, triangle as u32);
            }
        }
    }
    packing.owners = owners;
}

/// A texel is listed once for each triangle that it fails.
pub fn clashes(mesh: &Mesh, packing: &Packing, visible: &[usize]) -> impl Iterator<Item = Clash> {
    // A point on a triangle's plane, and a bound on the length of a texel there.
    let locate = move |triangle: usize, point: DVec2| -> (DVec3, f64) {
        let (SpaceTriangle(corners), flat) =
            (SpaceTriangle::of(mesh, triangle), packing.triangle(triangle));
        let [x, y] = flat.steps().map(|step| blend(corners, step).length());
        (blend(corners, flat.weights(point)), x.hypot(y))
    };
    visible.iter().flat_map(move |&triangle| {
        readable(packing, triangle).filter_map(move |(texel, centre)| {
            let owner = packing.owners[texel] as usize;
            let held_at = packing.centre_near(texel, &packing.triangle(owner));
            if (owner, held_at) == (triangle, centre) {
                return None;
            }
            let ((wanted, own_length), (held, length)) =
                (locate(triangle, centre), locate(owner, held_at));
            let is_inside = packing.triangle(triangle).weights(centre).min_element() > 1e-6;
            (wanted.distance(held) > APART * (own_length + length))
                .then_some(Clash { texel, is_inside })
        })
    })
}

/// The texels that lookups on a triangle read, and their centres as the triangle sees them.
fn readable(packing: &Packing, triangle: usize) -> impl Iterator<Item = (usize, DVec2)> {
    let exists = |centre: &DVec2| {
        (0..2).all(|axis| {
            packing.repeats[axis] || (0.0..packing.size[axis].into()).contains(&centre[axis])
        })
    };
    let centres = packing.triangle(triangle).texels(packing.padding.reach());
    centres.filter(exists).map(|centre| (packing.texel_at(centre), centre))
}
