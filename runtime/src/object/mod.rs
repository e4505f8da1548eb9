//! A material on a mesh.

mod close_up;
mod refine;
mod units;

pub use refine::Piece;

use crate::{
    Bounds, Error, Frame, Mapping, Mesh, Model, Placement, Point, Settings, Shading, Surface,
    Vertex,
};
use glam::{DVec2, DVec3, Mat3};
use refine::refine;
use std::sync::Arc;
use units::MeshUnits;

/// Edges longer than this many wavelengths are split, on a mesh with seams.
const LONGEST_EDGE: f32 = 1.5;

/// A material on a mesh, as `anisonoise render` draws it.
///
/// The material is scaled to the mesh as its [`Units`](crate::Units) say. If it follows the UVs, the
/// mesh is also prepared, and a coarse one is refined so that only the pixels near a seam pay for it.
///
/// ```
/// use anisonoise::{Mesh, Object, Shading};
///
/// let mesh = Mesh::new(vec![[0.0, 0.0, 0.0], [40.0, 0.0, 0.0], [0.0, 30.0, 0.0]], vec![[0, 1, 2]]);
/// let object = Object::new(mesh, &Shading::load("brushed-metal")?)?;
///
/// // To draw it, upload `object.mesh` and `object.surface`, and bind `object.shading`. Or, on the CPU:
/// let at = object.point(0, [0.2, 0.3, 0.5], [[-1e-3, 1e-3, 0.0], [-1e-3, 0.0, 1e-3]]);
/// let shade = object.shading.shade(&at, &object.shading.sample(&at));
/// assert!(shade.metallic > 0.5);
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Object {
    /// The mesh to draw. It starts with the vertices that were given, and may have more.
    pub mesh: Arc<Mesh>,
    /// For each triangle of `mesh`, where it came from. `None` if `mesh` is the one that was given.
    pub pieces: Option<Arc<[Piece]>>,
    /// The further vertex data that `mesh` needs. `None` if positions are enough.
    pub surface: Option<Arc<Surface>>,
    /// The material, for the positions of `mesh`.
    pub shading: Shading,
    /// How many of the given triangles have no usable UVs, if the material follows them.
    pub unmapped_triangles: usize,
    given: Arc<Mesh>,
    /// The material as it was given.
    unscaled: Shading,
    units: MeshUnits,
    /// What `surface` was prepared with.
    preparation: Option<Settings>,
    /// What [`Self::measured_from`] has taken from the positions, and from the UVs.
    shift: Option<(DVec3, DVec2)>,
}

impl Object {
    /// Puts a material on a mesh. The shading's own placement is not used.
    pub fn new(mesh: impl Into<Arc<Mesh>>, shading: &Shading) -> Result<Self, Error> {
        let mesh = mesh.into();
        mesh.validate()?;
        let units = MeshUnits::of(&mesh)?;
        let preparation = preparation(shading, units);
        let (given, shading) = (mesh.clone(), shading.clone());
        let mut object = Self {
            mesh,
            pieces: None,
            surface: None,
            unscaled: shading.clone(),
            shading,
            unmapped_triangles: 0,
            given,
            units,
            preparation,
            shift: None,
        };
        if let Some(settings) = &preparation {
            object.prepare(settings)?;
        }
        object.wearing(&object.shading)
    }

    /// What [`Self::new`] gives for the same mesh and another material. It prepares the mesh again
    /// only if it must, so editing a colour is quick.
    pub fn restyled(&self, shading: &Shading) -> Result<Self, Error> {
        if preparation(shading, self.units) == self.preparation {
            self.wearing(shading)
        } else {
            let object = Self::new(self.given.clone(), shading)?;
            self.shift.map_or(Ok(object.clone()), |(eye, _)| object.measured_from(eye.into()))
        }
    }

    /// The same, but any prepared surface will do, even if it hides seams less well. This is for
    /// while a slider is being dragged.
    pub fn roughly_restyled(&self, shading: &Shading) -> Result<Self, Error> {
        if shading.follows_uvs() == self.surface.is_some() {
            self.wearing(shading)
        } else {
            self.restyled(shading)
        }
    }

    /// The point at barycentric `weights` in a triangle of `mesh`, for [`Shading::sample`]. `steps`
    /// are the change in the weights over one pixel in x and in y, and must not be zero.
    ///
    /// # Panics
    ///
    /// If the mesh has no such triangle.
    pub fn point(&self, triangle: usize, weights: [f32; 3], steps: [[f32; 3]; 2]) -> Point {
        let corners = self.mesh.triangles[triangle].map(|vertex| vertex as usize);
        let position = |weights| blend(&self.mesh.positions, corners, weights);
        let uv = |weights| blend(&self.mesh.uvs, corners, weights);
        let at = Point::new(position(weights), steps.map(position), uv(weights), steps.map(uv));
        let Some(surface) = &self.surface else { return at };
        let frames = corners.map(|vertex| self.frame(&surface.vertices()[vertex]));
        at.with_frame(Frame::interpolate(frames.each_ref(), weights))
    }

    /// The steered frame at each vertex, if there is a surface: what a vertex shader gets from
    /// `aniso_frame`. For many points, interpolating these is quicker than [`Self::point`].
    pub fn frames(&self) -> Option<Vec<Frame>> {
        Some(self.surface.as_ref()?.vertices().iter().map(|vertex| self.frame(vertex)).collect())
    }

    fn frame(&self, vertex: &Vertex) -> Frame {
        vertex.frame(Mat3::IDENTITY.to_cols_array_2d(), self.shading.steering())
    }

    fn prepare(&mut self, settings: &Settings) -> Result<(), Error> {
        let prepare =
            |mesh: &Mesh| Surface::new(&mesh.positions, &mesh.uvs, &mesh.triangles, settings);
        let mut surface = prepare(&self.mesh)?;
        self.unmapped_triangles = surface.unmapped_triangles();
        if surface.has_seams()
            && let Some((mesh, pieces)) = refine(&self.mesh, LONGEST_EDGE / settings.frequency)
        {
            surface = prepare(&mesh)?;
            (self.mesh, self.pieces) = (mesh.into(), Some(pieces.into()));
        }
        self.surface = Some(surface.into());
        Ok(())
    }

    /// With the same mesh and surface.
    fn wearing(&self, shading: &Shading) -> Result<Self, Error> {
        let (mut material, origin) = self.units.convert(shading.material());
        let mut placement = Placement { position_origin: origin.into(), ..Placement::default() };
        placement.on_mesh.v_points_up = self.mesh.v_points_up;
        if let Some(surface) = &self.surface {
            placement.uv_density = surface.uv_density();
            placement.on_mesh.centre = self.units.centre().into();
            if !surface.has_seams() {
                // The same picture, from a smaller shader.
                material.noise.mapping = Mapping::Uv;
            }
        }
        if let Some((position, uv)) = self.shift {
            placement.position_origin = (origin + position).into();
            placement.on_mesh.centre = (DVec3::from(placement.on_mesh.centre) - position).into();
            placement.on_mesh.uv_shift = Some(uv.into());
            placement.uv_origin = shading.follows_uvs().then_some(uv.into());
        }
        Ok(Self {
            shading: shading.rebuilt(shading.noise().tiles(), &material, &placement)?,
            unscaled: shading.clone(),
            ..self.clone()
        })
    }
}

impl Shading {
    /// Scaled for a model with these bounds, as an [`Object`] would scale it. Use it for a model of
    /// several meshes, or for one that must keep its vertices. If [`Self::follows_uvs`], prepare each
    /// mesh with the result's settings, and give it the surface's UV density.
    pub fn fitted_to(&self, bounds: Bounds, uv_density: f32) -> Result<Self, Error> {
        let (material, origin) = MeshUnits::own(bounds).convert(self.material());
        let mut placement =
            Placement { position_origin: origin.into(), uv_density, ..Placement::default() };
        placement.on_mesh.centre = bounds.centre;
        self.rebuilt(self.noise().tiles(), &material, &placement)
    }
}

/// The settings that a mesh must be prepared with, if it must be. Those that do not matter are at
/// their defaults.
fn preparation(shading: &Shading, units: MeshUnits) -> Option<Settings> {
    let (material, _) = units.convert(shading.material());
    let Settings { frequency, fit, prewarp, mapping, .. } = material.noise;
    let mapping = if material.model == Model::Anisotropic { mapping } else { Mapping::Uv };
    shading.follows_uvs().then(|| Settings {
        frequency,
        fit,
        prewarp,
        mapping,
        ..Settings::default()
    })
}

/// Zero if there are no values. In doubles, since a small step is a difference of large terms.
fn blend<const N: usize>(values: &[[f32; N]], corners: [usize; 3], weights: [f32; 3]) -> [f32; N] {
    std::array::from_fn(|axis| {
        let values =
            corners.map(|vertex| values.get(vertex).map_or(0.0, |value| value[axis].into()));
        DVec3::from(values).dot(weights.map(f64::from).into()) as f32
    })
}
