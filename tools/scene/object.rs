//! A mesh with a material on it.

use super::refine::refine;
use super::{Mesh, mesh::Frame};
use crate::assets::Look;
use anisonoise::{
    Mapping, Material, Model, Placement, Settings, Shading, Steering, Surface, Units,
};
use anyhow::Result;
use glam::Mat3;
use std::sync::Arc;

/// Edges longer than this many wavelengths are split, on a mesh with seams.
const LONGEST_EDGE: f32 = 1.5;

#[derive(Clone, Debug)]
pub struct Object {
    /// The mesh as it is drawn, which may have more triangles than the one given.
    pub mesh: Arc<Mesh>,
    pub surface: Arc<Surface>,
    pub shading: Shading,
    /// How many of the given mesh's triangles have no usable UVs.
    pub unmapped_triangles: usize,
}

impl Object {
    pub fn new(mesh: Arc<Mesh>, look: &Look) -> Result<Self> {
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
        let shading = shading(&mesh, &surface, look)?;
        Ok(Self { mesh, surface: Arc::new(surface), shading, unmapped_triangles })
    }

    /// The same surface under another look. That is quick, and is what [`Self::new`] would give if
    /// [`Self::prepared_alike`] holds; otherwise seams are covered less well.
    pub fn restyled(&self, look: &Look) -> Result<Self> {
        Ok(Self { shading: shading(&self.mesh, &self.surface, look)?, ..self.clone() })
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

    /// What `aniso_frame` gives at a vertex.
    pub fn frame(&self, vertex: usize, steering: Steering) -> anisonoise::Frame {
        self.surface.vertices()[vertex].frame(Mat3::IDENTITY.to_cols_array_2d(), steering)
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

fn shading(mesh: &Mesh, surface: &Surface, look: &Look) -> Result<Shading> {
    let mut placement = Placement::default();
    placement.uv_density = surface.uv_density();
    if look.material.units == Units::World {
        placement.position_origin = (mesh.frame.centre / mesh.frame.radius).into();
    }
    let look = look.edited(|material| {
        *material = normalised(material, mesh.frame);
        if !surface.has_seams() {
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
