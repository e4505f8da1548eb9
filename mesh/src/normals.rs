//! Angle-weighted vertex normals for the corners that have none, by each triangle's [`Smoothing`].
//!
//! Weighting by angle makes a normal independent of how the faces around it were triangulated.

use glam::{DVec3, Vec3};

use super::soup::{Smoothing, Soup};

/// The cosine of 59°. At exactly 60°, rounding would decide each edge of a hexagonal prism.
const CREASE_COSINE: f64 = 0.515;

/// The cosine of 0.01°. Flat faces this close to one plane share a normal, and so their vertices.
const COPLANAR_COSINE: f64 = 1.0 - 1.5e-8;

/// The cosine of 179°. Beyond it, faces are two sides of a sheet, and their normals would cancel.
const FOLD_COSINE: f64 = -0.99985;

/// Below this sine of a corner's angle, its face normal is rounding error.
pub const DEGENERATE_SINE: f64 = 1e-6;

/// Neighbours tried across one edge. A surface has one; the bound keeps a pile of faces linear.
const MAX_NEIGHBOURS: usize = 8;

/// Computes the normals at one point at a time, reusing its buffers.
#[derive(Default)]
pub struct Smoother {
    /// Each corner's position as the file numbered it. Only smoothing groups need it.
    file_vertices: Vec<u32>,
    wedges: Vec<Wedge>,
    /// The previous position and the slot of each wedge that has area, sorted.
    by_previous: Vec<(u32, usize)>,
    /// A union-find forest whose trees are the runs of wedges between creases.
    parents: Vec<usize>,
    sums: Vec<DVec3>,
    normals: Vec<Vec3>,
}

/// One triangle's share of the surface around a point.
struct Wedge {
    next: u32,
    previous: u32,
    /// Zero if the triangle has no area.
    normal: DVec3,
    angle: f64,
    smoothing: Smoothing,
    file_vertex: Option<u32>,
}

impl Wedge {
    fn at(soup: &Soup, corner: usize, file_vertex: Option<u32>) -> Self {
        let first = corner - corner % 3;
        let [here, next, previous] =
            [0, 1, 2].map(|step| soup.corners[first + (corner + step) % 3].position);
        let [a, b] =
            [next, previous].map(|to| soup.positions[to as usize] - soup.positions[here as usize]);
        let (cross, dot) = (a.cross(b), a.dot(b));
        let length = cross.length();
        let has_area = length > DEGENERATE_SINE * dot.abs();
        let normal = if has_area { cross / length } else { DVec3::ZERO };
        let smoothing = soup.smoothing(corner / 3);
        Self { next, previous, normal, angle: length.atan2(dot), smoothing, file_vertex }
    }

    fn is_smooth_with(&self, neighbour: &Self) -> bool {
        let least_cosine = match self.smoothing {
            Smoothing::Flat => COPLANAR_COSINE,
            Smoothing::Group(_) if self.file_vertex == neighbour.file_vertex => FOLD_COSINE,
            // Files repeat a vertex both at hard edges and at UV seams. The angle tells which.
            Smoothing::Group(_) | Smoothing::ByAngle => CREASE_COSINE,
        };
        self.smoothing == neighbour.smoothing && self.normal.dot(neighbour.normal) > least_cosine
    }
}

impl Smoother {
    pub fn before_welding(soup: &Soup) -> Self {
        let mut smoother = Self::default();
        if soup.smoothing_runs.iter().any(|(_, rule)| matches!(rule, Smoothing::Group(_))) {
            smoother.file_vertices = soup.corners.iter().map(|corner| corner.position).collect();
        }
        smoother
    }

    /// Computes a normal for each corner in `fan`, which holds all the corners at one position.
    pub fn smooth(&mut self, soup: &Soup, fan: &[u32]) {
        self.wedges.clear();
        self.wedges.extend(fan.iter().map(|&corner| {
            Wedge::at(soup, corner as usize, self.file_vertices.get(corner as usize).copied())
        }));
        self.join_across_smooth_edges();

        self.sums.clear();
        self.sums.resize(fan.len(), DVec3::ZERO);
        for (slot, wedge) in self.wedges.iter().enumerate() {
            self.sums[root(&mut self.parents, slot)] += wedge.angle * wedge.normal;
        }

        // A degenerate triangle borrows a neighbour's normal, so that it splits no vertex.
        let fallback = self.sums.iter().find_map(|sum| sum.try_normalize()).unwrap_or(DVec3::Y);
        self.normals.clear();
        self.normals.extend((0..fan.len()).map(|slot| {
            let sum = self.sums[root(&mut self.parents, slot)];
            sum.normalize_or(fallback).as_vec3()
        }));
    }

    /// The normal of `fan[slot]` in the last fan smoothed.
    pub fn normal(&self, slot: usize) -> Vec3 {
        self.normals[slot]
    }

    fn join_across_smooth_edges(&mut self) {
        let wedges =
            || self.wedges.iter().enumerate().filter(|(_, wedge)| wedge.normal != DVec3::ZERO);
        self.by_previous.clear();
        self.by_previous.extend(wedges().map(|(slot, wedge)| (wedge.previous, slot)));
        self.by_previous.sort_unstable();

        self.parents.clear();
        self.parents.extend(0..self.wedges.len());
        for (slot, wedge) in wedges() {
            let first = self.by_previous.partition_point(|&(previous, _)| previous < wedge.next);
            let neighbours = self.by_previous[first..]
                .iter()
                .take_while(|&&(previous, _)| previous == wedge.next);
            for &(_, neighbour) in neighbours.take(MAX_NEIGHBOURS) {
                if wedge.is_smooth_with(&self.wedges[neighbour]) {
                    let [a, b] = [slot, neighbour].map(|slot| root(&mut self.parents, slot));
                    self.parents[a.max(b)] = a.min(b);
                }
            }
        }
    }
}

fn root(parents: &mut [usize], mut slot: usize) -> usize {
    while parents[slot] != slot {
        parents[slot] = parents[parents[slot]];
        slot = parents[slot];
    }
    slot
}
