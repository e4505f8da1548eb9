//! What a run measures, and how hard it tries.

use super::bench::Bench;
use super::methods::{Method, Role};
use crate::scene::Scene;
use anisonoise::Material;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Quick,
    Default,
    Full,
}

impl Effort {
    pub fn name(self) -> &'static str {
        self.pick(["quick", "default", "full"])
    }

    pub fn pick<T: Copy>(self, choices: [T; 3]) -> T {
        choices[self as usize]
    }
}

/// The grazing plane, or a mesh.
pub struct Place {
    pub name: String,
    pub mesh: Option<Scene>,
}

/// A finished material on a scene, for the report's first page.
pub struct Showcase {
    pub name: String,
    pub scene: Scene,
    /// Whether it is ground that fills a wide picture, or an object in a square one.
    pub is_ground: bool,
    /// With its name.
    pub material: (String, Material),
}

pub struct Harness {
    pub bench: Bench,
    pub effort: Effort,
    pub methods: Vec<Method>,
    /// Whether every method is in every measure, whatever its role.
    pub exhaustive: bool,
    pub showcases: Vec<Showcase>,
    pub scenes: Vec<Place>,
    /// With their names.
    pub materials: Vec<(String, Material)>,
}

impl Harness {
    /// The methods for a measure in which these roles matter.
    pub fn cast(&self, roles: &[Role]) -> impl Iterator<Item = &Method> {
        self.methods.iter().filter(move |method| {
            let matters = method.role == Role::Everywhere || roles.contains(&method.role);
            matters || (self.exhaustive && method.role != Role::Finished)
        })
    }
}
