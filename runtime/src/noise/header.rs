//! The constants that specialise the WGSL library. Whatever they switch off compiles out.

use super::surface::basis::{Basis, Rung};
use crate::wgsl::{LevelTable, Literal, constants};
use crate::{Filter, Fit, Noise, Shape, TileSet, Tiling};
use glam::{Mat4, Vec2, Vec4};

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
        let (library, own) = match self.tiles.is_volume() {
            true => (
                anisonoise_shaders::VOLUME_NOISE,
                constants(&[("ANI_DOMAIN_WARP", &(settings.warp > 0.0))]),
            ),
            false => (anisonoise_shaders::NOISE, self.surface_constants(texture, has_epoch)),
        };
        let volume = self.volume.as_ref().or(self.seam_volume.as_ref());
        let volume = constants(&[
            ("ANI_VOLUME_LAYER", &volume.map_or(0, |volume| volume.layer as i32)),
            ("ANI_SLICE_SHIFT", &volume.map_or(Vec2::ZERO, |volume| volume.slice_shift)),
            ("ANI_DECODE", &volume.map_or(0.0, |volume| volume.decode)),
        ]);
        format!("{library}\n{common}{volume}{own}")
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
            ("ANI_SEAM_VOLUME", &self.seam_volume.is_some()),
            (
                "ANI_SEAM_STEERING",
                &self.seam_volume.as_ref().map_or(Vec4::W, |_| {
                    self.uniforms.steering_direction.extend(self.uniforms.steering_strength)
                }),
            ),
            ("ANI_WANG", &(settings.tiling == Tiling::Wang)),
            ("ANI_BLEND", &(settings.tiling == Tiling::Blend)),
            ("ANI_ORIGIN", &(self.placement.uv_origin.is_some() || scrolls_far)),
            ("ANI_PROJECTION_ORIGINS", &self.placement.on_mesh.uv_shift.is_some()),
            ("ANI_SLOPE_LAYERS", &(i32::from(texture.has_slopes()) * texture.layers() as i32 / 3)),
        ]) + &band_functions(basis)
    }
}

/// `ani_project` and `ani_variance`. They are written out term by term, because compilers are slow
/// with tables of matrices, and Metal has refused them.
fn band_functions(basis: &Basis) -> String {
    let (layers, groups) = (basis.layers, basis.groups());
    let weight = |(layer, blocks): (usize, &[Mat4])| {
        if groups == layers {
            return format!("samples[{layer}]");
        }
        let terms =
            (0..).zip(blocks).map(|(group, block)| format!("{} * samples[{group}]", block.wgsl()));
        terms.collect::<Vec<_>>().join("\n            + ")
    };
    let weights: Vec<_> = basis.projection.chunks(groups).enumerate().map(weight).collect();
    let variances: Vec<_> = (basis.covariance.iter().enumerate())
        .filter(|&(_, &block)| block != Mat4::ZERO)
        .map(|(index, block)| {
            format!(
                "dot(weights[{}], {} * weights[{}])",
                index / layers,
                block.wgsl(),
                index % layers
            )
        })
        .collect();
    format!(
        "\nfn ani_project(samples: array<vec4<f32>, ANI_GROUPS>) -> array<vec4<f32>, ANI_LAYERS> {{\n    \
         return array(\n        {},\n    );\n}}\n\n\
         fn ani_variance(weights: array<vec4<f32>, ANI_LAYERS>) -> f32 {{\n    return {};\n}}\n",
        weights.join(",\n        "),
        variances.join("\n        + "),
    )
}
