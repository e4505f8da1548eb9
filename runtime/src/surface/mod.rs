//! Prepares a mesh: how its UVs are distorted, and where they cannot be trusted.

mod cover;
mod face;
mod graph;
mod kd_tree;
mod report;
mod rest_metric;
mod seams;
mod tangents;
mod weld;

pub use report::SurfaceReport;

use crate::mesh::{require_finite, validate};
use crate::{Error, Fit, Mapping, Settings, Vertex};
use face::Face;
use glam::{DVec2, Vec2, Vec3, dvec2};
use rayon::prelude::*;
use rest_metric::RestMetric;
use tangents::TangentSum;
use weld::Welding;

/// The per-vertex data that keeps noise even on a mesh and hides its seams.
///
/// It has one [`Vertex`] for each of yours, and leaves your vertices and triangles as they are.
///
/// ```
/// use anisonoise::{Settings, Surface};
///
/// let mut positions = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// let uvs = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
/// let mut surface = Surface::new(&positions, &uvs, &[[0, 1, 2]], &Settings::default())?;
/// assert_eq!(surface.uv_density(), 0.5);
///
/// positions[1][0] = 5.0;
/// surface.deform(&positions)?;
/// let bytes: &[u8] = bytemuck::cast_slice(surface.vertices());
/// assert_eq!(bytes.len(), 3 * 80);
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface {
    rest: Vec<Vec3>,
    uvs: Vec<Vec2>,
    triangles: Vec<[u32; 3]>,
    welding: Welding,
    /// The triangles whose UVs can carry noise.
    mapped: Vec<[u32; 3]>,
    tangent_sums: Vec<TangentSum>,
    rest_metric: RestMetric,
    vertices: Vec<Vertex>,
    uv_density: f32,
}

impl Surface {
    /// Prepares a mesh in its rest pose, on rayon's threads. `uvs` may be empty.
    ///
    /// Of the settings it reads `mapping`, `fit` and `prewarp`, and `frequency`, which need only
    /// be right to a factor of two.
    pub fn new(
        positions: &[[f32; 3]],
        uvs: &[[f32; 2]],
        triangles: &[[u32; 3]],
        settings: &Settings,
    ) -> Result<Self, Error> {
        settings.validate()?;
        validate(positions, uvs, triangles)?;
        let rest: Vec<Vec3> = bytemuck::cast_slice(positions).to_vec();
        let mut uvs: Vec<Vec2> = bytemuck::cast_slice(uvs).to_vec();
        uvs.resize(rest.len(), Vec2::ZERO);
        let welding = Welding::new(&rest, &uvs);
        let is_mapped = |corners: &&[u32; 3]| Face::new(&rest, &uvs, corners).is_mapped();
        let mut surface = Self {
            mapped: triangles.par_iter().filter(is_mapped).copied().collect(),
            tangent_sums: vec![TangentSum::ZERO; welding.wedges],
            rest_metric: RestMetric::default(),
            vertices: vec![Vertex::new(0.0, [0.0; 7]); rest.len()],
            uv_density: 1.0,
            triangles: triangles.to_vec(),
            rest,
            uvs,
            welding,
        };
        surface.uv_density = surface.mean_density();
        // With no seams to cover, no edge is ever followed.
        let linked = if settings.mapping == Mapping::Uv { &[] } else { triangles };
        let Self { rest, uvs, welding, mapped, tangent_sums, vertices, .. } = &mut surface;
        let ((), mut graph) = rayon::join(
            || tangents::find(rest, uvs, mapped, welding, tangent_sums, vertices),
            || graph::Graph::of_triangles(welding, rest, linked),
        );
        let seams = match settings.mapping {
            Mapping::Seamless => {
                surface.seam_points(&mut graph, settings.fit != Fit::None, settings.prewarp)
            }
            mapping => vec![mapping == Mapping::Projected; surface.welding.points],
        };
        surface.cover_seams(&graph, &seams, settings.frequency);
        surface.deform(positions)?;
        Ok(surface)
    }

    /// Updates the vertices for a new pose, so that the noise keeps its size as the mesh stretches.
    /// It does not allocate.
    ///
    /// To have the noise stick to the mesh and stretch with it instead, do not call this. Either
    /// way, shaders look noise up by the rest position.
    pub fn deform(&mut self, positions: &[[f32; 3]]) -> Result<(), Error> {
        if self.vertices.len() != self.rest.len() {
            return Err(Error::Data(
                "a surface from `Object::measured_from` cannot be deformed".into(),
            ));
        }
        if positions.len() != self.rest.len() {
            let (found, expected) = (positions.len(), self.rest.len());
            return Err(Error::Data(format!(
                "the pose has {found} positions, but the mesh has {expected}"
            )));
        }
        require_finite("position", positions)?;
        let Self { uvs, welding, mapped, tangent_sums, vertices, .. } = self;
        tangents::find(
            bytemuck::cast_slice(positions),
            uvs,
            mapped,
            welding,
            tangent_sums,
            vertices,
        );
        self.rest_metric.update(
            &self.welding,
            &self.rest,
            bytemuck::cast_slice(positions),
            &mut self.vertices,
        );
        Ok(())
    }

    /// One for each position, to upload as five `Float32x4` attributes.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// UV units per surface unit in the rest pose, as a geometric mean by area; for
    /// [`Placement::uv_density`](crate::Placement::uv_density).
    pub fn uv_density(&self) -> f32 {
        self.uv_density
    }

    /// Whether any of the noise is projected. If not, [`Mapping::Uv`] gives the same picture from a
    /// smaller shader.
    pub fn has_seams(&self) -> bool {
        !self.rest_metric.triangles.is_empty()
    }

    /// How many triangles have area but no usable UVs.
    pub fn unmapped_triangles(&self) -> usize {
        self.triangles.par_iter().filter(|corners| self.face(corners).has_area()).count()
            - self.mapped.len()
    }

    /// For a mesh that has been split further. It cannot be deformed.
    pub(crate) fn with_vertices(&self, vertices: Vec<Vertex>) -> Self {
        Self { vertices, ..self.clone() }
    }

    fn face(&self, corners: &[u32; 3]) -> Face {
        Face::new(&self.rest, &self.uvs, corners)
    }

    fn faces<'a>(
        &'a self,
        triangles: &'a [[u32; 3]],
    ) -> impl Iterator<Item = (&'a [u32; 3], Face)> {
        triangles.iter().map(|corners| (corners, self.face(corners)))
    }

    fn mean_density(&self) -> f32 {
        let terms = |(_, face): (_, Face)| {
            dvec2(face.area().into(), (face.area() * face.density().log2()).into())
        };
        // In runs of a fixed length, so that the sum does not depend on the number of threads.
        let runs: Vec<DVec2> =
            self.mapped.par_chunks(1 << 12).map(|run| self.faces(run).map(terms).sum()).collect();
        let [area, sum] = runs.into_iter().sum::<DVec2>().to_array();
        if area > 0.0 { ((sum / area).exp2() as f32).clamp(1e-9, 1e9) } else { 1.0 }
    }
}
