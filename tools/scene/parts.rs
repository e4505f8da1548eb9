//! What `render` draws: a mesh file or a built-in scene, with its materials and a camera.

use super::{Camera, landscapes};
use crate::output;
use crate::picture::Size;
use anisonoise::{Material, Mesh, Object, Shading};
use anisonoise_mesh::shapes;
use anyhow::{Result, ensure};
use glam::{DVec3, dvec3};
use std::path::Path;
use std::sync::Arc;

pub const BUILT_IN: [&str; 7] =
    ["plane", "trapezoid", "sphere", "torus", "knot", "seascape", "moonrise"];

const PLANE_CAMERA: Camera =
    Camera { eye: dvec3(0.0, 0.12, 0.0), target: dvec3(0.25, -0.1, -1.0), fov: 35.0 };
const FRONT_CAMERA: Camera = Camera { eye: DVec3::Z, ..Camera::DEFAULT };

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
            "there is no mesh `{}`: give an OBJ, glTF, GLB, STL or PLY file, or one of {}",
            name.display(),
            BUILT_IN.join(", ")
        );
        protect(name);
        let mesh = match uv_set {
            Some(set) => anisonoise_mesh::load_uv_set(name, set)?,
            None => anisonoise_mesh::load(name)?,
        };
        Ok(Self::of(mesh, Camera::DEFAULT, true))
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
            "plane" => Self::of(shapes::plane(), PLANE_CAMERA, false),
            "trapezoid" => Self::of(shapes::trapezoid(), FRONT_CAMERA, true),
            "sphere" => Self::of(shapes::sphere(), Camera::DEFAULT, true),
            "torus" => Self::of(shapes::torus(), Camera::DEFAULT.orbited(0.0, 15.0), true),
            "knot" => Self::of(shapes::knot(), FRONT_CAMERA.orbited(15.0, 15.0), true),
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

    /// `shading` gives each part's shading, from its own material if it has one.
    pub fn dress(
        &self,
        shading: impl Fn(Option<&Material>) -> Result<Shading>,
    ) -> Result<Vec<Object>> {
        self.parts
            .iter()
            .map(|(mesh, material)| Ok(Object::new(mesh.clone(), &shading(material.as_ref())?)?))
            .collect()
    }
}

/// Keeps every command from writing over a mesh file, or a file that it links to.
pub fn protect(mesh: &Path) {
    output::protect(mesh);
    anisonoise_mesh::linked_files(mesh).iter().for_each(output::protect);
}
