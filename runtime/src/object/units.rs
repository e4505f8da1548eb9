//! Puts a material's lengths into the units of a mesh's positions.

use crate::{Bounds, Error, Material, Mesh, Units};
use glam::DVec3;

/// The same mesh gets the same pattern whether or not its positions have been fitted.
#[derive(Clone, Copy, Debug)]
pub struct MeshUnits {
    /// The mesh's bounds, in its own units.
    bounds: Bounds,
    fitted: bool,
}

impl MeshUnits {
    pub fn of(mesh: &Mesh) -> Result<Self, Error> {
        let bounds = mesh.fitted_from.map_or_else(|| mesh.bounds(), Ok)?;
        Ok(Self { bounds, fitted: mesh.fitted_from.is_some() })
    }

    pub fn own(bounds: Bounds) -> Self {
        Self { bounds, fitted: false }
    }

    /// The mesh's centre, as its positions have it.
    pub fn centre(&self) -> DVec3 {
        if self.fitted { DVec3::ZERO } else { self.bounds.centre.into() }
    }

    /// The material for the mesh's positions, and the origin to add to them.
    pub fn convert(&self, material: &Material) -> (Material, DVec3) {
        let (centre, radius) = (DVec3::from(self.bounds.centre), self.bounds.radius);
        let (scale, origin) = match (material.units, self.fitted) {
            (Units::Fitted, true) | (Units::World, false) => (1.0, DVec3::ZERO),
            (Units::Fitted, false) => (radius.recip() as f32, -centre),
            (Units::World, true) => (radius as f32, centre / radius),
        };
        let mut material = material.clone();
        let quadric = &mut material.quadric;
        material.noise.frequency *= scale;
        quadric.linear = quadric.linear.map(|x| x * scale);
        quadric.squares = quadric.squares.map(|x| x * scale * scale);
        quadric.products = quadric.products.map(|x| x * scale * scale);
        (material, origin)
    }
}
