//! A material as a shader with bindings, and the bytes to bind.

use super::header::Storage;
use crate::noise::time::EPOCH_STEP;
use crate::wgsl::constants;
use crate::{Image, Shading, TileSet};
use std::fmt::Display;

/// What `gpu::Binding` uploads, for an engine that has its own wgpu or its own way to bind things.
///
/// | Binding | Resource |
/// |---|---|
/// | first | [`Self::tiles`], as a 2D array texture |
/// | + 1 | A sampler that repeats, and filters linearly between texels and between mipmaps |
/// | + 2, + 3 | [`Self::settings`] and [`Self::material`], as uniform buffers |
/// | + 4, + 5 | [`Self::images`]; any 2D texture will do for one that is absent |
///
/// ```
/// use anisonoise::{ShaderData, Shading};
///
/// let data = ShaderData::new(&Shading::load("rock")?);
/// assert!(data.wgsl(2, 100).contains("fn aniso_filtered_material("));
/// assert_eq!(data.settings().len(), ShaderData::SETTINGS_BYTES);
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShaderData {
    pub(crate) shading: Shading,
    tiles: TileSet,
}

impl ShaderData {
    /// The length of [`Self::settings`].
    pub const SETTINGS_BYTES: usize = 128;
    /// The most that [`Self::material`] can take. Every WebGL2 device has room for it.
    pub const MOST_MATERIAL_BYTES: usize = 800 * 16;

    /// For a material.
    pub fn new(shading: &Shading) -> Self {
        // A small set that is asked for gradients gains slopes, which save two fetches in five.
        const SMALL_BYTES: usize = 2 << 20;
        let tiles = shading.noise.tiles();
        let is_worthwhile = shading.noise.settings.gradient && tiles.texels().len() <= SMALL_BYTES;
        let tiles = is_worthwhile
            .then(|| tiles.with_slopes().ok())
            .flatten()
            .unwrap_or_else(|| tiles.clone());
        Self { shading: shading.clone(), tiles }
    }

    /// For another material that needs the same texture.
    #[cfg(feature = "gpu")]
    pub(crate) fn with_shading(&self, shading: &Shading) -> Self {
        Self { shading: shading.clone(), tiles: self.tiles.clone() }
    }

    /// Moves the animation to a time in seconds. This changes both buffers, and nothing else.
    pub fn set_time(&mut self, seconds: f64) {
        self.shading.set_time(seconds);
    }

    /// The library, to put in front of your shader. `group` is a number, or what your engine's
    /// preprocessor turns into one. It does not depend on the material's numbers or colours.
    pub fn wgsl(&self, group: impl Display, first_binding: u32) -> String {
        let shading = &self.shading;
        let constants = constants(&[
            ("ANI_BINDING", &first_binding),
            ("ANI_EPOCH_STEP", &(EPOCH_STEP as i32)),
            ("ANI_FLOW_MAP", &shading.flow_map.is_some()),
            ("ANI_TEXTURE", &shading.texture.is_some()),
        ]);
        format!(
            "{}\n{}\n{}\n{constants}const ANI_GROUP = {group};\n",
            shading.noise.wgsl_without_settings(&self.tiles, shading.noise.is_animated),
            shading.wgsl_without_numbers(Storage::Uniform),
            include_str!("bindings.wgsl"),
        )
    }

    /// The tile set to upload, which may have gained [slopes](TileSet::with_slopes).
    pub fn tiles(&self) -> &TileSet {
        &self.tiles
    }

    /// The noise's settings.
    pub fn settings(&self) -> &[u8] {
        bytemuck::bytes_of(&self.shading.noise.uniforms)
    }

    /// The material's numbers.
    pub fn material(&self) -> Vec<u8> {
        let vectors = self.shading.members(Storage::Uniform).map(|(_, vectors)| vectors).concat();
        bytemuck::cast_slice(&vectors).to_vec()
    }

    /// The flow map, which is linear, and the colour texture, which is sRGB.
    pub fn images(&self) -> [Option<&Image>; 2] {
        [self.shading.flow_map.as_ref(), self.shading.texture.as_ref()]
    }
}
