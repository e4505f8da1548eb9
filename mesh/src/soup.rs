//! Triangles as files give them: in world space, each attribute with an index of its own.

use std::collections::BTreeSet;

use anisonoise::Mesh;
use glam::{DVec3, Vec3};

/// Readers guarantee that every index is in range and every number finite.
#[derive(Default)]
pub struct Soup {
    pub positions: Vec<DVec3>,
    pub uvs: Vec<[f32; 2]>,
    /// Unit, or zero where the file's normal has no direction.
    pub normals: Vec<Vec3>,
    /// Three to a triangle. Either all three have a UV or none has.
    pub corners: Vec<Corner>,
    pub v_points_up: bool,
    /// Each rule, after the number of the first triangle that follows it.
    pub smoothing_runs: Vec<(u32, Smoothing)>,
    /// What else the file has, such as "vertex colours".
    pub left_out: BTreeSet<&'static str>,
}

/// How a triangle gets the normals that its file does not give. Neighbours share normals only if
/// they have the same rule.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Smoothing {
    /// Smooth, except across creases.
    #[default]
    ByAngle,
    Flat,
    /// An OBJ smoothing group: smooth at any angle, where faces share the file's vertices.
    Group(u32),
}

#[derive(Clone, Copy)]
pub struct Corner {
    pub position: u32,
    uv: u32,
    normal: u32,
}

/// Corners are most of a soup's memory, and `Option<u32>` would nearly double them.
const ABSENT: u32 = u32::MAX;

impl Corner {
    pub fn new(position: u32, uv: Option<u32>, normal: Option<u32>) -> Self {
        Self { position, uv: uv.unwrap_or(ABSENT), normal: normal.unwrap_or(ABSENT) }
    }

    pub fn has_uv(self) -> bool {
        self.uv != ABSENT
    }

    pub fn remove_uv(&mut self) {
        self.uv = ABSENT;
    }
}

impl Soup {
    /// The mesh must be valid.
    pub fn of(mesh: &Mesh) -> Self {
        let units = mesh.to_own_units();
        let place =
            |&position| DVec3::from(units.centre) + units.radius * Vec3::from(position).as_dvec3();
        let corner = |&vertex: &u32| {
            let given = |count: usize| (count > 0).then_some(vertex);
            Corner::new(vertex, given(mesh.uvs.len()), given(mesh.normals.len()))
        };
        Self {
            positions: mesh.positions.iter().map(place).collect(),
            uvs: mesh.uvs.clone(),
            normals: mesh
                .normals
                .iter()
                .map(|&normal| Vec3::from(normal).normalize_or_zero())
                .collect(),
            corners: mesh.triangles.as_flattened().iter().map(corner).collect(),
            v_points_up: mesh.v_points_up,
            ..Self::default()
        }
    }

    pub fn triangle_count(&self) -> usize {
        self.corners.len() / 3
    }

    /// Sets the rule for the triangles that are added from now on.
    pub fn smooth_next_faces(&mut self, rule: Smoothing) {
        let next = self.triangle_count();
        self.smoothing_runs.pop_if(|(first, _)| *first as usize == next);
        if self.smoothing(next) != rule {
            self.smoothing_runs.push((next as u32, rule));
        }
    }

    pub fn smoothing(&self, triangle: usize) -> Smoothing {
        let started = self.smoothing_runs.partition_point(|&(first, _)| first as usize <= triangle);
        self.smoothing_runs[..started].last().map(|&(_, rule)| rule).unwrap_or_default()
    }

    pub fn uv(&self, corner: Corner) -> Option<[f32; 2]> {
        self.uvs.get(corner.uv as usize).copied()
    }

    pub fn normal(&self, corner: Corner) -> Option<Vec3> {
        let normal = self.normals.get(corner.normal as usize).copied();
        normal.filter(|&normal| normal != Vec3::ZERO)
    }
}
