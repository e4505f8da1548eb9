//! The declarations that specialise the WGSL library for a material.

use super::Shading;
use super::tables::Evaluator;
use crate::ColorFilter;
use crate::material::color::MAX_STOPS;
use crate::noise::surface::chart::PROJECTIONS;
use crate::noise::time::EPOCH_STEP;
use crate::wgsl::{Literal, constants};
use glam::{Vec3, Vec4};

/// Where a shader finds a material's numbers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Storage {
    Constant,
    /// With room for the largest colour map, so that editing the colours never changes the shader.
    Uniform,
}

impl Shading {
    /// The WGSL library with this material's numbers folded in. It has no bindings or entry
    /// points: call `aniso_material_noise`, then `aniso_shade`, with `aniso_settings()`.
    pub fn wgsl(&self) -> String {
        let values = self.members(Storage::Constant).map(|(_, vectors)| match vectors[..] {
            [vector] => vector.wgsl(),
            _ => vectors.wgsl(),
        });
        let material =
            format!("const ani_material = AniMaterial(\n    {},\n);\n", values.join(",\n    "));
        [self.noise.printed_wgsl(), self.wgsl_without_numbers(Storage::Constant), material]
            .join("\n")
    }

    /// The members of `ani_material`, in order. One with several vectors is an array.
    pub(crate) fn members(&self, storage: Storage) -> [(&'static str, Vec<Vec4>); 14] {
        let (tables, steering) = (&self.tables, self.steering());
        let padded = |vectors: &[Vec4], room: usize| {
            let mut vectors = vectors.to_vec();
            vectors.resize(vectors.len().max(room), Vec4::ZERO);
            vectors
        };
        let origins =
            (0..PROJECTIONS).map(|index| self.noise.projection_origin(index).unwrap_or_default());
        // WGSL has no empty arrays, and checks constant indices even in code that never runs.
        const LEAST: usize = 4;
        let ramps = &tables.colors.ramps;
        let ramp_room = match storage {
            Storage::Constant => LEAST,
            // A map that repeats has one more ramp than it has stops, at most.
            Storage::Uniform => 2 * (MAX_STOPS + 1),
        };
        [
            ("timing", vec![self.timing()]),
            ("probes", vec![(tables.probes, 0.0, 0.0).into()]),
            ("image_uv", vec![tables.image_uv]),
            ("finish", vec![tables.finish]),
            ("images", vec![tables.images]),
            ("steering", vec![Vec3::from(steering.direction).extend(steering.strength)]),
            ("centre", vec![self.centre().extend(0.0)]),
            ("projections", origins.collect()),
            ("ramp_count", vec![Vec4::X * (ramps.len() / 2) as f32]),
            ("quadric", tables.quadric.into()),
            ("palette", tables.palette.into()),
            ("terms", padded(&tables.terms, LEAST)),
            ("ramps", padded(ramps, ramp_room)),
            ("table", padded(&tables.colors.table, LEAST)),
        ]
    }

    /// The first member, and the only one that depends on time: the swell, and the epoch in steps.
    pub(crate) fn timing(&self) -> Vec4 {
        (self.tables.swell, (f64::from(self.noise.uniforms.epoch) / EPOCH_STEP) as f32, 0.0).into()
    }

    /// What the library adds to the noise's, short of declaring `ani_material`.
    pub(crate) fn wgsl_without_numbers(&self, storage: Storage) -> String {
        let members = self.members(storage).map(|(name, vectors)| match vectors.len() {
            1 => format!("    {name}: vec4<f32>,\n"),
            length => format!("    {name}: array<vec4<f32>, {length}>,\n"),
        });
        let (mut lattice, mut pattern) = (("vec4(0.0)", Vec4::ONE), "AniPattern()");
        match self.tables.evaluator {
            Evaluator::Tiles => {}
            Evaluator::Solid(solid) => lattice = (solid.wgsl(), solid.constants()),
            Evaluator::Pattern(kind) => pattern = kind.wgsl(),
        }
        let material = &self.material;
        let constants = constants(&[
            ("ANI_SOLID", &material.model.is_solid()),
            ("ANI_PATTERN", &material.model.is_pattern()),
            ("ANI_LATTICE", &lattice.1),
            ("ANI_TERMS", &(self.tables.terms.len() as i32 / 4)),
            ("ANI_SOLID_LOOPS", &material.is_looping_solid()),
            ("ANI_PROBED", &(material.noise.probes > 1)),
            ("ANI_FADE", &material.solid.fade),
            ("ANI_FIXED_POINT_STEPS", &material.solid.fixed_point_steps()),
            ("ANI_GAUSSIAN", &(ColorFilter::Gaussian as i32)),
            ("ANI_SUMMED", &(ColorFilter::Summed as i32)),
            ("ANI_MIP", &(ColorFilter::Mip as i32)),
            ("ANI_COLOR_FILTER", &(material.color.filter as i32)),
            ("ANI_REPEAT", &material.color.repeat),
        ]);
        format!(
            "{}\n{constants}\nstruct AniMaterial {{\n{}}}\n\n\
             fn ani_projection_origin(index: i32) -> vec4<f32> {{\n    return ani_material.projections[index];\n}}\n\n\
             fn ani_lattice(p: vec3<f32>, seed: u32) -> vec4<f32> {{\n    return {};\n}}\n\n\
             fn ani_pattern(noise: AnisoNoise, at: AnisoPoint) -> AniPattern {{\n    return {pattern};\n}}\n",
            anisonoise_shaders::MATERIAL,
            members.concat(),
            lattice.0,
        )
    }
}
