//! The sizes that textures can have.

use anisonoise::Error;
use glam::UVec2;

const MIN_SIDE: u32 = 4;
/// WebGPU's default limit on a texture's side.
pub const MAX_SIDE: u32 = 8192;

/// Prints a size as `--size` takes it.
pub struct Dimensions(pub UVec2);

impl std::fmt::Display for Dimensions {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let UVec2 { x: width, y: height } = self.0;
        if width == height { write!(f, "{width}") } else { write!(f, "{width}x{height}") }
    }
}

pub fn check(size: UVec2) -> Result<(), Error> {
    if size.min_element() >= MIN_SIDE && size.max_element() <= MAX_SIDE {
        return Ok(());
    }
    let problem =
        format!("must be from {MIN_SIDE} to {MAX_SIDE} texels a side, not {}", Dimensions(size));
    Err(Error::setting("size", problem))
}

/// The powers of two above `size`, in about its shape, up to the largest texture.
pub fn larger(size: UVec2) -> impl Iterator<Item = UVec2> {
    let next = |size: &UVec2| {
        let doubled = size.map(|side| (side + 1).next_power_of_two().min(MAX_SIDE));
        (doubled != *size).then_some(doubled)
    };
    std::iter::successors(next(&size), next)
}
