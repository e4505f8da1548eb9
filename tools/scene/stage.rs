//! What `render` draws: a mesh file or a built-in scene, with its materials and a camera.

use super::{Camera, Mesh, Object, landscapes, shapes};
use crate::assets::Look;
use crate::picture::Size;
use anisonoise::Material;
use anyhow::{Result, ensure};
use std::path::Path;
use std::sync::Arc;

pub const BUILT_IN: [&str; 7] =
    ["plane", "trapezoid", "sphere", "torus", "knot", "seascape", "moonrise"];

#[derive(Clone, Debug)]
pub struct Scene {
    /// In drawing order. A mesh with no material of its own takes the user's.
    pub parts: Vec<(Arc<Mesh>, Option<Material>)>,
    camera: Camera,
    /// Whether the camera moves to fit the first mesh in the picture.
    framed: bool,
}

impl Scene {
    /// A built-in name, or a file.
    pub fn open(name: &Path, uv_set: Option<u32>) -> Result<Self> {
        if let Some(scene) = Self::built_in(&name.to_string_lossy()).filter(|_| !name.is_file()) {
            return Ok(scene);
        }
        ensure!(
            name.exists() || name.extension().is_some(),
            "there is no mesh `{}`: give an OBJ, glTF or GLB file, or one of {}",
            name.display(),
            BUILT_IN.join(", ")
        );
        Ok(Self::of(super::load(name, uv_set)?, Camera::DEFAULT, true))
    }

    pub fn built_in(name: &str) -> Option<Self> {
        let landscape = |parts: Vec<(Mesh, Material)>| Self {
            parts: parts
                .into_iter()
                .map(|(mesh, material)| (Arc::new(mesh), Some(material)))
                .collect(),
            camera: landscapes::CAMERA,
            framed: false,
        };
        Some(match name.to_lowercase().as_str() {
            "plane" => Self::of(shapes::plane(), shapes::PLANE_CAMERA, false),
            "trapezoid" => Self::of(shapes::trapezoid(), shapes::FRONT_CAMERA, true),
            "sphere" => Self::of(shapes::sphere(), Camera::DEFAULT, true),
            "torus" => Self::of(shapes::torus(), Camera::DEFAULT.orbited(0.0, 15.0), true),
            "knot" => Self::of(shapes::knot(), shapes::FRONT_CAMERA.orbited(15.0, 15.0), true),
            "seascape" => landscape(landscapes::seascape()),
            "moonrise" => landscape(landscapes::moonrise()),
            _ => return None,
        })
    }

    pub fn of(mesh: Mesh, camera: Camera, framed: bool) -> Self {
        Self { parts: vec![(Arc::new(mesh), None)], camera, framed }
    }

    /// The only mesh, or a landscape's first.
    pub fn mesh(&self) -> &Arc<Mesh> {
        &self.parts[0].0
    }

    /// The scene's own camera, changed by `adjust` before it is framed.
    pub fn camera(&self, size: Size, adjust: impl FnOnce(Camera) -> Camera) -> Camera {
        let camera = adjust(self.camera);
        if self.framed { camera.framing(self.mesh(), size) } else { camera }
    }

    /// `look` gives each part's look, from its own material if it has one.
    pub fn dress(&self, look: impl Fn(Option<&Material>) -> Result<Look>) -> Result<Vec<Object>> {
        self.parts
            .iter()
            .map(|(mesh, material)| Object::new(mesh.clone(), &look(material.as_ref())?))
            .collect()
    }
}
