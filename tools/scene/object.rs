//! A mesh with a material on it.

use super::refine::refine;
use super::{Mesh, mesh::Frame};
use crate::assets::Look;
use anisonoise::{Mapping, Material, Model, Placement, Settings, Shading, Surface, Units};
use anyhow::Result;
use glam::Mat3;
use rayon::prelude::*;
use std::sync::Arc;

/// Edges longer than this many wavelengths are split, on a mesh with seams.
const LONGEST_EDGE: f32 = 1.5;

#[derive(Clone, Debug)]
pub struct Object {
    /// The mesh as it is drawn, which may have more triangles than the one given.
    pub mesh: Arc<Mesh>,
    /// `None` if the look needs only positions.
    pub surface: Option<Arc<Surface>>,
    pub shading: Shading,
    /// How many of the given mesh's triangles have no usable UVs, if it was prepared.
    pub unmapped_triangles: usize,
}

impl Object {
    pub fn new(mesh: Arc<Mesh>, look: &Look) -> Result<Self> {
        if look.is_solid() {
            let shading = shading(&mesh, None, look)?;
            return Ok(Self { mesh, surface: None, shading, unmapped_triangles: 0 });
        }
        let settings = surface_settings(&look.material, mesh.frame);
        let prepare =
            |mesh: &Mesh| Surface::new(&mesh.positions, &mesh.uvs, &mesh.triangles, &settings);
        let (mut surface, mut mesh) = (prepare(&mesh)?, mesh);
        let unmapped_triangles = surface.unmapped_triangles();
        if surface.has_seams()
            && let Some(refined) = refine(&mesh, LONGEST_EDGE / settings.frequency)
        {
            (surface, mesh) = (prepare(&refined)?, Arc::new(refined));
        }
        let shading = shading(&mesh, Some(&surface), look)?;
        Ok(Self { mesh, surface: Some(Arc::new(surface)), shading, unmapped_triangles })
    }

    /// The same mesh and surface under another look, which [`Self::can_wear`] must allow. That is
    /// quick, and is what [`Self::new`] would give if [`Self::prepared_alike`] holds; otherwise
    /// seams are covered less well.
    pub fn restyled(&self, look: &Look) -> Result<Self> {
        Ok(Self { shading: shading(&self.mesh, self.surface.as_deref(), look)?, ..self.clone() })
    }

    /// Whether it has a surface just if `look` needs one.
    pub fn can_wear(&self, look: &Look) -> bool {
        self.surface.is_none() == look.is_solid()
    }

    /// Whether two materials need the same surface on a mesh in `frame`.
    pub fn prepared_alike(materials: [&Material; 2], frame: Frame) -> bool {
        let [first, second] = materials.map(|material| {
            let Settings { mapping, fit, prewarp, frequency, .. } =
                surface_settings(material, frame);
            (mapping, fit, prewarp, frequency)
        });
        first == second
    }

    /// What `aniso_frame` gives at each vertex, if there is a surface.
    pub fn frames(&self) -> Option<Vec<anisonoise::Frame>> {
        let (model, steering) = (Mat3::IDENTITY.to_cols_array_2d(), self.shading.steering());
        let vertices = self.surface.as_ref()?.vertices().par_iter();
        Some(vertices.map(|vertex| vertex.frame(model, steering)).collect())
    }
}

/// The settings that the mesh is prepared with, in its normalised space.
fn surface_settings(material: &Material, frame: Frame) -> Settings {
    let mut settings = normalised(material, frame).noise;
    if material.model != Model::Anisotropic {
        settings.mapping = Mapping::Uv;
    }
    settings
}

fn shading(mesh: &Mesh, surface: Option<&Surface>, look: &Look) -> Result<Shading> {
    let mut placement = Placement::default();
    placement.uv_density = surface.map_or(1.0, Surface::uv_density);
    if look.material.units == Units::World {
        placement.position_origin = (mesh.frame.centre / mesh.frame.radius).into();
    }
    let look = look.edited(|material| {
        *material = normalised(material, mesh.frame);
        if surface.is_some_and(|surface| !surface.has_seams()) {
            material.noise.mapping = Mapping::Uv;
        }
    });
    look.shading(&placement)
}

/// The material with its lengths in bounding radii, which is the space that meshes are kept in.
fn normalised(material: &Material, frame: Frame) -> Material {
    let mut material = material.clone();
    if material.units == Units::World {
        let (radius, quadric) = (frame.radius as f32, &mut material.quadric);
        material.noise.frequency *= radius;
        quadric.linear = quadric.linear.map(|x| x * radius);
        quadric.squares = quadric.squares.map(|x| x * radius * radius);
        quadric.products = quadric.products.map(|x| x * radius * radius);
    }
    material
}
