//! The constants that specialise the WGSL library. Whatever they switch off compiles out.

use super::surface::basis::Rung;
use super::volume::Volume;
use crate::wgsl::{LevelTable, constants};
use crate::{Filter, Fit, Noise, Shape, Tiling};

impl Noise {
    /// The WGSL library, specialised for this noise. It has no bindings or entry points: put it in
    /// front of your own shader, and call `aniso_noise(tiles, sampler, aniso_settings(), point)`.
    ///
    /// ```
    /// # use anisonoise::{Noise, Settings, TileSet};
    /// let noise = Noise::new(&TileSet::compact(), &Settings::default())?;
    /// let source = noise.wgsl() + "/* your shader */";
    /// assert!(source.contains("fn aniso_noise("));
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn wgsl(&self) -> String {
        format!(
            "{}\n// The settings that this library was made with.\n\
             fn aniso_settings() -> AnisoNoise {{\n    return {};\n}}\n",
            self.wgsl_without_settings(),
            self.uniforms.wgsl(self.volume.is_some())
        )
    }

    /// The library, short of declaring `aniso_settings`.
    pub(crate) fn wgsl_without_settings(&self) -> String {
        let settings = &self.settings;
        let common = constants(&[
            ("ANI_TEXTURE_TEXELS", &(self.texels.size as f32)),
            ("ANI_TEXEL_ZERO", &self.tiles.recipe().precision.zero()),
            ("ANI_FILTER", &(settings.filter != Filter::None)),
            ("ANI_ISOTROPIC", &(settings.filter == Filter::Isotropic)),
            ("ANI_VERTEX_WEIGHTS", &self.uses_vertex_weights()),
            ("ANI_PER_OCTAVE", &(settings.shape != Shape::Fractal)),
            ("ANI_SHAPE", &settings.shape.constants()),
            ("ANI_GRADIENT", &settings.gradient),
            ("ANI_EVOLVE", &self.uniforms.evolves()),
        ]);
        let (library, own) = match &self.volume {
            Some(volume) => (anisonoise_shaders::VOLUME_NOISE, self.volume_constants(volume)),
            None => (anisonoise_shaders::NOISE, self.surface_constants()),
        };
        format!("{library}\n{common}{own}")
    }

    fn volume_constants(&self, volume: &Volume) -> String {
        constants(&[
            ("ANI_SLICE_SHIFT", &volume.slice_shift),
            ("ANI_DECODE", &volume.decode),
            ("ANI_DOMAIN_WARP", &(self.settings.warp > 0.0)),
        ])
    }

    fn surface_constants(&self) -> String {
        let (basis, settings, slack) = (&self.basis, &self.settings, self.slack());
        let table = |unused: f32, get: fn(&Rung) -> f32| {
            LevelTable(std::array::from_fn(|level| basis.levels.get(level).map_or(unused, get)))
        };
        constants(&[
            ("ANI_TILE_TEXELS", &(self.texels.tile_size as f32)),
            ("ANI_TILE_CYCLES", &self.texels.tile_cycles()),
            ("ANI_LAYERS", &(basis.layers as i32)),
            ("ANI_GROUPS", &(basis.groups() as i32)),
            ("ANI_DOUBLE_COS", &basis.double_cos),
            ("ANI_DOUBLE_SIN", &basis.double_sin),
            ("ANI_COVARIANCE", &basis.covariance),
            ("ANI_PROJECTION", &basis.projection),
            ("ANI_PART_RADII", &basis.part_radii),
            ("ANI_LEVELS", &(basis.levels.len() as i32)),
            ("ANI_LEVEL_START", &table(0.0, |level| level.start as f32)),
            ("ANI_LEVEL_LAYERS", &table(0.0, |level| level.layers as f32)),
            ("ANI_LEVEL_PARTS", &table(0.0, |level| level.parts as f32)),
            ("ANI_LEVEL_STREAK", &table(1e30, |level| level.streak)),
            ("ANI_LEVEL_DECODE", &table(0.0, |level| level.decode)),
            ("ANI_COMPENSATE", &(settings.fit != Fit::None)),
            ("ANI_PREWARP", &self.prewarps()),
            ("ANI_UNWARPED", &slack.unwarped),
            ("ANI_WARP_CUTOFF", &slack.cutoff),
            ("ANI_SEAMS", &self.hides_seams()),
            ("ANI_WANG", &(settings.tiling == Tiling::Wang)),
            ("ANI_BLEND", &(settings.tiling == Tiling::Blend)),
            ("ANI_WRAP", &self.placement.wrap.is_some()),
            ("ANI_ORIGIN", &self.placement.uv_origin.is_some()),
        ])
    }
}
