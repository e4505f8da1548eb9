//! The tables of a material that describe its surface: the finish, the steering and the texture.

use crate::Steering;
use crate::schema::{Family, Group, control, hidden, section};
use std::path::PathBuf;

section! {
    /// How a surface reflects and emits light.
    #[derive(Copy)]
    Finish in "finish" {
        /// The slope that the noise gives the surface, for an octave at the lowest frequency.
        bump: f32 = 0.0 => control(Group::Finish, "Bump").limits(-100.0, 100.0).slider(-1.0, 1.0);
        /// Perceptual roughness, as in glTF.
        roughness: f32 = 0.8 => control(Group::Finish, "Roughness").limits(0.0, 1.0);
        /// From 0 for a dielectric to 1 for a metal.
        metallic: f32 = 0.0 => control(Group::Finish, "Metallic").limits(0.0, 1.0);
        /// The share of the colour that shows without lighting.
        emission: f32 = 0.0 => control(Group::Finish, "Emission").limits(0.0, 1.0);
    }
}

section! {
    /// Steering for anisotropic noise: along one direction, or along a flow map.
    Flow in "steering" {
        /// In the mesh's own space. A flow map replaces it.
        direction: [f32; 3] = [1.0, 0.0, 0.0] => control(Group::Steering, "Direction")
            .limits(-1e6, 1e6).only(Family::TILES);
        /// How many times longer features are along the direction.
        strength: f32 = 1.0 => control(Group::Steering, "Strength")
            .limits(1.0, 32.0).logarithmic().only(Family::TILES);
        /// An image with a direction in UV in red and green.
        map: Option<PathBuf> = None => hidden().only(&[Family::SurfaceSet]).optional();
        /// Octaves by which the map's full blue raises the frequency, and no blue lowers it.
        map_octaves: f32 = 0.0 => control(Group::Steering, "Size range")
            .limits(-8.0, 8.0).slider(0.0, 4.0).only(&[Family::SurfaceSet]);
    }
}

impl Flow {
    pub(crate) fn constant(&self) -> Steering {
        let direction = glam::Vec3::from(self.direction).normalize_or_zero();
        Steering::new(direction.into(), self.strength, 1.0)
    }
}

section! {
    /// A colour image whose lookup the noise displaces. It replaces the colour map.
    Texture in "texture" {
        /// The image, in sRGB.
        image: Option<PathBuf> = None => hidden().optional();
        /// How far one deviation of noise moves the lookup, in UV.
        displacement: [f32; 2] = [0.0; 2] => control(Group::Color, "Displace").limits(-1e3, 1e3);
    }
}
