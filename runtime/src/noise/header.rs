//! The constants that specialise the WGSL library. Whatever they switch off compiles out.

use super::surface::basis::Rung;
use super::volume::Volume;
use crate::wgsl::{LevelTable, Literal, constants};
use crate::{Filter, Fit, Noise, Shape, TileSet, Tiling};
use glam::{Mat4, Vec4};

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
        self.printed_wgsl()
            + "\nfn ani_projection_origin(index: i32) -> vec4<f32> {\n    return vec4(0.0);\n}\n"
    }

    /// The library with its settings folded in, short of declaring `ani_projection_origin`.
    pub(crate) fn printed_wgsl(&self) -> String {
        let (epoch, long_running) = (self.uniforms.epoch, self.placement.long_running);
        let mut library = self.wgsl_without_settings(&self.tiles, long_running || epoch != 0);
        if long_running {
            let start = library.find("struct AnisoNoise {").expect("the library declares it");
            let end = start + library[start..].find("\n}").expect("and ends it");
            library.insert_str(end, "\n    // Whole seconds, added to `time` without loss of precision.\n    epoch: i32,");
        }
        format!(
            "{library}\n// The settings that this library was made with.\n\
             fn aniso_settings() -> AnisoNoise {{\n    return {};\n}}\n\n\
             fn ani_epoch(noise: AnisoNoise) -> i32 {{\n    return {};\n}}\n",
            self.uniforms.wgsl(self.volume.is_some(), long_running),
            if long_running { "noise.epoch".into() } else { epoch.wgsl() },
        )
    }

    /// The library, short of the functions that say where its numbers are. `texture` is the set as
    /// the shader will have it, with or without slopes.
    pub(crate) fn wgsl_without_settings(&self, texture: &TileSet, has_epoch: bool) -> String {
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
            ("ANI_SMOOTH", &settings.smooth),
            ("ANI_EVOLVE", &self.uniforms.evolves()),
            ("ANI_EPOCH", &has_epoch),
            ("ANI_WRAP", &self.placement.wrap.is_some()),
        ]);
        let (library, own) = match &self.volume {
            Some(volume) => (anisonoise_shaders::VOLUME_NOISE, self.volume_constants(volume)),
            None => (anisonoise_shaders::NOISE, self.surface_constants(texture, has_epoch)),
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

    fn surface_constants(&self, texture: &TileSet, has_epoch: bool) -> String {
        let scrolls_far = has_epoch
            && !self.uniforms.evolves()
            && (self.settings.scroll != [0.0; 2] || self.placement.long_running);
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
            ("ANI_COVARIANCE", &columns(&basis.triangular_covariance())),
            ("ANI_PROJECTION", &columns(&basis.projection)),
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
            ("ANI_ORIGIN", &(self.placement.uv_origin.is_some() || scrolls_far)),
            ("ANI_PROJECTION_ORIGINS", &self.placement.on_mesh.uv_shift.is_some()),
            ("ANI_SLOPE_LAYERS", &(i32::from(texture.has_slopes()) * texture.layers() as i32 / 3)),
        ])
    }
}

/// Metal has refused arrays of matrices at program scope.
fn columns(blocks: &[Mat4]) -> Vec<Vec4> {
    blocks.iter().flat_map(Mat4::to_cols_array_2d).map(Vec4::from).collect()
}
