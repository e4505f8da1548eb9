//! Lays a patch flat, as rigidly as possible.
//!
//! The method is from Liu, Zhang, Xu, Gotsman and Gortler, "A Local/Global Approach to Mesh
//! Parameterization". Each triangle proposes a rotation of its true shape, a linear solve finds the
//! vertices that come nearest to all the proposals, and the two steps repeat.

use super::cholesky::Cholesky;
use super::patch::{MeshPatch, Walk};
use crate::edges::Half;
use crate::triangle::{FlatTriangle, SpaceTriangle};
use glam::{DVec2, dvec2};
use std::f64::consts::TAU;

const ROUNDS: usize = 8;

/// The corners of a patch's triangles, joined into vertices across its inner edges.
struct Joined {
    corners: Vec<[usize; 3]>,
    count: usize,
}

impl Joined {
    fn new(patch: &MeshPatch) -> Self {
        let mut joined = Self { corners: vec![[usize::MAX; 3]; patch.faces.len()], count: 0 };
        for Half { triangle, apex } in patch.halves_of_edges() {
            if joined.corners[triangle][apex] != usize::MAX {
                continue;
            }
            // Go round the vertex each way, until the outline or the start.
            for turn in [1, 2] {
                let mut corner = Some((triangle, apex));
                while let Some((at, place)) = corner {
                    joined.corners[at][place] = joined.count;
                    corner = (patch.across(Half { triangle: at, apex: (place + turn) % 3 }))
                        .map(|next| (next.triangle, (next.apex + turn) % 3))
                        .filter(|&(at, place)| joined.corners[at][place] == usize::MAX);
                }
            }
            joined.count += 1;
        }
        joined
    }

    fn ends(&self, half: Half) -> [usize; 2] {
        half.ends().map(|corner| self.corners[half.triangle][corner])
    }

    /// Numbers the vertices in bands that cross the patch (reverse Cuthill–McKee), so that
    /// neighbours have close numbers.
    fn in_bands(mut self) -> Self {
        let mut neighbours = vec![Vec::new(); self.count];
        for corners in &self.corners {
            corners.iter().for_each(|&vertex| neighbours[vertex].extend(corners));
        }
        let outwards_from = |start: usize| {
            let (mut order, mut seen, mut next) = (vec![start], vec![false; self.count], 0);
            seen[start] = true;
            while let Some(&vertex) = order.get(next) {
                let is_new = |&&other: &&usize| !std::mem::replace(&mut seen[other], true);
                order.extend(neighbours[vertex].iter().filter(is_new));
                next += 1;
            }
            order
        };
        let order = outwards_from(outwards_from(0)[self.count - 1]);
        let mut numbers = vec![0; self.count];
        order.iter().rev().enumerate().for_each(|(number, &vertex)| numbers[vertex] = number);
        self.corners.as_flattened_mut().iter_mut().for_each(|vertex| *vertex = numbers[*vertex]);
        self
    }
}

/// The same patch, cut open so that it has no loops: a tube gets a slit along its far side. `None` if
/// it has none to start with.
///
/// Every edge that the walk did not cross is a candidate. A cut that ends inside the surface opens no
/// loop, so such ends are closed again until there are none.
pub fn cut_open(patch: &MeshPatch, walk: &Walk) -> Option<MeshPatch> {
    let mut is_closed = vec![[false; 3]; patch.faces.len()];
    let close = |is_closed: &mut [[bool; 3]], half: Half| {
        let halves = [half].into_iter().chain(patch.across(half));
        halves.for_each(|half| is_closed[half.triangle][half.apex] = true);
    };
    walk.entries.iter().for_each(|&half| close(&mut is_closed, half));

    // The open edges that leave each vertex. One on the outline counts twice, as it never closes.
    let joined = Joined::new(patch);
    let (mut leaving, mut open) = (vec![Vec::new(); joined.count], vec![0; joined.count]);
    for half in patch.halves_of_edges().filter(|half| !is_closed[half.triangle][half.apex]) {
        let [from, _] = joined.ends(half);
        leaving[from].push(half);
        open[from] += if patch.across(half).is_some() { 1 } else { 2 };
    }
    let mut pending: Vec<usize> = (0..joined.count).collect();
    while let Some(vertex) = pending.pop() {
        let last = leaving[vertex].iter().find(|half| !is_closed[half.triangle][half.apex]);
        if let Some(&half) = last.filter(|_| open[vertex] == 1) {
            close(&mut is_closed, half);
            joined.ends(half).iter().for_each(|&end| open[end] -= 1);
            pending.push(joined.ends(half)[1]);
        }
    }

    let is_cut =
        |&half: &Half| !is_closed[half.triangle][half.apex] && patch.across(half).is_some();
    let mut opened = None;
    for half in patch.halves_of_edges().filter(is_cut) {
        opened.get_or_insert_with(|| patch.clone()).cut(half);
    }
    opened
}

/// Each triangle in the plane, at about its true size. They may overlap. `None` if it is hopeless.
/// The `walk` should start near the patch's middle.
pub fn flatten(patch: &MeshPatch, walk: &Walk) -> Option<Vec<FlatTriangle>> {
    let shapes: Vec<FlatTriangle> = patch.faces.iter().map(SpaceTriangle::laid_flat).collect();
    let joined = Joined::new(patch);
    // A hemisphere has this much, and is already too stretched when flat.
    if inner_curvature(patch, &shapes, &joined).abs() > TAU {
        return None;
    }
    let Joined { corners, count } = joined.in_bands();

    // How each corner's barycentric weight changes across the triangle.
    let gradients = |shape: &FlatTriangle| {
        let [x, y] = shape.steps();
        [0, 1, 2].map(|corner| dvec2(x[corner], y[corner]))
    };
    // The first entry pins a vertex, as nothing else says where the chart is.
    let mut entries = vec![(0, 0, 1.0)];
    for (shape, corners) in shapes.iter().zip(&corners) {
        let (gradients, area) = (gradients(shape), shape.signed_area());
        let pairs = (0..9).map(|pair| (pair / 3, pair % 3));
        entries.extend(
            pairs.map(|(i, j)| (corners[i], corners[j], area * gradients[i].dot(gradients[j]))),
        );
    }
    let system = Cholesky::new(count, &entries)?;

    let mut rotations = unfolded(patch, &shapes, walk);
    let mut places = vec![DVec2::ZERO; count];
    for _ in 0..ROUNDS {
        places.fill(DVec2::ZERO);
        for ((shape, corners), rotation) in shapes.iter().zip(&corners).zip(&rotations) {
            for (&vertex, gradient) in corners.iter().zip(gradients(shape)) {
                places[vertex] += shape.signed_area() * rotation.rotate(gradient);
            }
        }
        system.solve(&mut places);
        for ((shape, corners), rotation) in shapes.iter().zip(&corners).zip(&mut rotations) {
            let terms = corners.iter().zip(gradients(shape));
            let nearest: DVec2 =
                terms.map(|(&vertex, gradient)| turn(gradient, places[vertex])).sum();
            *rotation = nearest.normalize_or(*rotation);
        }
    }
    Some(corners.iter().map(|corners| FlatTriangle(corners.map(|at| places[at]))).collect())
}

/// The cosine and sine of the angle from one vector to another, times their lengths.
fn turn(from: DVec2, to: DVec2) -> DVec2 {
    dvec2(from.dot(to), from.perp_dot(to))
}

/// The rotations that hinge each triangle to the one that the walk came from. They are exact if the
/// patch can be unrolled.
fn unfolded(patch: &MeshPatch, shapes: &[FlatTriangle], walk: &Walk) -> Vec<DVec2> {
    let mut rotations = vec![DVec2::X; shapes.len()];
    let edge = |half: Half| {
        let [from, to] = half.ends().map(|corner| shapes[half.triangle].0[corner]);
        to - from
    };
    for &entry in &walk.entries {
        if let Some(exit) = patch.across(entry) {
            let hinge = -rotations[exit.triangle].rotate(edge(exit));
            rotations[entry.triangle] = turn(edge(entry), hinge).normalize_or(DVec2::X);
        }
    }
    rotations
}

/// How far the angles round the inner vertices fall short of full turns, in all.
fn inner_curvature(patch: &MeshPatch, shapes: &[FlatTriangle], joined: &Joined) -> f64 {
    let mut shortfalls = vec![TAU; joined.count];
    for half in patch.halves_of_edges() {
        let corners = shapes[half.triangle].0;
        let [from, to] = half.ends().map(|corner| corners[corner] - corners[half.apex]);
        shortfalls[joined.corners[half.triangle][half.apex]] -= turn(from, to).to_angle();
    }
    patch.outline().for_each(|half| shortfalls[joined.ends(half)[0]] = 0.0);
    shortfalls.iter().sum()
}
