use crate::choice::normalise;
use crate::error::unknown;
use crate::{Error, Material};

macro_rules! presets {
    ($($name:literal)+) => {
        impl Material {
            /// The names that [`Self::preset`] takes.
            pub const PRESETS: &[&str] = &[$($name),+];
        }
        const FILES: &[&str] = &[$(include_str!(concat!("../../presets/", $name, ".toml"))),+];
    };
}

presets! {
    "grey" "terrain" "flame" "brushed-metal" "stone" "camouflage" "lava"
    "wood" "marble" "clouds" "fire" "planet" "water" "zone-plate"
    "brick" "toy-ball" "crater"
    "rock" "magma" "carrara" "oak" "rust" "malachite" "earth" "jupiter"
}

impl Material {
    /// A built-in material.
    pub fn preset(name: &str) -> Result<Self, Error> {
        let tidy = normalise(name).replace("gray", "grey");
        let index = Self::PRESETS.iter().position(|preset| *preset == tidy);
        Self::from_toml(
            FILES[index.ok_or_else(|| Error::Name(unknown("preset", name, Self::PRESETS)))?],
        )
    }
}
