//! The declarations that specialise the WGSL library for a material.

use super::Shading;
use crate::wgsl::{Literal, constants};
use crate::{ColorFilter, Model};

impl Shading {
    /// The WGSL library with this material's numbers folded in. It has no bindings or entry
    /// points: call `aniso_material_noise`, then `aniso_shade`, with `aniso_settings()`.
    pub fn wgsl(&self) -> String {
        let values = self.tables.members().map(|(_, vectors, is_array)| {
            if is_array { vectors.to_vec().wgsl() } else { vectors[0].wgsl() }
        });
        let material =
            format!("const ani_material = AniMaterial(\n    {},\n);\n", values.join(",\n    "));
        [self.noise.wgsl(), self.wgsl_without_numbers(), material].join("\n")
    }

    /// What the library adds to the noise's, short of declaring `ani_material`.
    pub(crate) fn wgsl_without_numbers(&self) -> String {
        let members = self.tables.members().map(|(name, vectors, is_array)| {
            let length = vectors.len();
            if is_array {
                format!("    {name}: array<vec4<f32>, {length}>,\n")
            } else {
                format!("    {name}: vec4<f32>,\n")
            }
        });
        let material = &self.material;
        let constants = constants(&[
            ("ANI_ANISOTROPIC", &(Model::Anisotropic as i32)),
            ("ANI_PERLIN", &(Model::Perlin as i32)),
            ("ANI_PERLIN_2D", &(Model::Perlin2d as i32)),
            ("ANI_VALUE", &(Model::Value as i32)),
            ("ANI_BRICK", &(Model::Brick as i32)),
            ("ANI_TOY_BALL", &(Model::ToyBall as i32)),
            ("ANI_MODEL", &(material.model as i32)),
            ("ANI_LATTICE", &self.lattice.constants()),
            ("ANI_TERMS", &(self.tables.terms.len() as i32 / 4)),
            ("ANI_FADE", &material.solid.fade),
            ("ANI_FIXED_POINT_STEPS", &self.fixed_point_steps()),
            ("ANI_GAUSSIAN", &(ColorFilter::Gaussian as i32)),
            ("ANI_SUMMED", &(ColorFilter::Summed as i32)),
            ("ANI_MIP", &(ColorFilter::Mip as i32)),
            ("ANI_COLOR_FILTER", &(material.color.filter as i32)),
            ("ANI_REPEAT", &material.color.repeat),
            ("ANI_RAMPS", &(self.tables.colors.ramps.len() as i32 / 2)),
        ]);
        format!(
            "{}\n{constants}\nstruct AniMaterial {{\n{}}}\n",
            anisonoise_shaders::MATERIAL,
            members.concat()
        )
    }
}
