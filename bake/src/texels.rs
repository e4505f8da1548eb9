//! Evaluates the material at every texel that a lookup can read.

use crate::geometry::BakedMesh;
use crate::live::{Live, Site, inside};
use crate::packing::{NOBODY, Packing};
use anisonoise::{Color, Error, Shade};
use glam::{DVec3, Vec3, Vec4, vec3};
use rayon::prelude::*;

/// How many texels past its edge a triangle's plane is followed: as far as a bilinear lookup reads.
const OVERSCAN: f64 = std::f64::consts::SQRT_2;

/// Texels evaluated at a time. Their sites take 16 MiB.
const BATCH: usize = 1 << 17;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Texel {
    /// sRGB, with straight alpha.
    pub color: [u8; 4],
    pub normal: [u8; 3],
    /// No occlusion, roughness, metallic.
    pub finish: [u8; 3],
    pub emission: [u8; 3],
}

/// Row by row. `evaluate` gives the material at some sites, and `done` is told how many more texels
/// are finished.
pub fn shade(
    live: &Live,
    packing: &Packing,
    geometry: &BakedMesh,
    evaluate: impl Fn(&[Site]) -> Result<Vec<Shade>, Error>,
    mut done: impl FnMut(usize),
) -> Result<Vec<Texel>, Error> {
    let mut texels = vec![Texel::default(); packing.texel_count()];
    for start in (0..texels.len()).step_by(BATCH) {
        let batch = start..texels.len().min(start + BATCH);
        let owned: Vec<usize> = batch.clone().filter(|&at| packing.owners[at] != NOBODY).collect();
        let locate = |&texel: &usize| {
            let triangle = packing.owners[texel] as usize;
            let flat = packing.triangle(triangle);
            let centre = packing.centre_near(texel, &flat);
            let edge = flat.nearest(centre);
            let weights = flat.weights(edge + (centre - edge).clamp_length_max(OVERSCAN));
            (live.site(triangle, weights, flat.steps()), (triangle, inside(weights)))
        };
        let (sites, places): (Vec<Site>, Vec<_>) = owned.par_iter().map(locate).unzip();
        let finish = |(shade, (triangle, weights))| {
            Texel::new(&shade, geometry.tangent_space(triangle, weights))
        };
        let finished: Vec<Texel> =
            evaluate(&sites)?.into_par_iter().zip(places).map(finish).collect();
        owned.into_iter().zip(finished).for_each(|(at, texel)| texels[at] = texel);
        done(batch.len());
    }
    Ok(texels)
}

impl Texel {
    fn new(shade: &Shade, space: glam::DMat3) -> Self {
        let bumped = Vec3::from(shade.bump(space.z_axis.as_vec3().into())).as_dvec3();
        let normal =
            if space.determinant().abs() > 1e-6 { space.inverse() * bumped } else { DVec3::Z };
        let color = Vec4::from(shade.color);
        let glow = (color.truncate() * shade.emission).extend(color.w);
        let [red, green, blue, _] =
            if shade.emission > 0.0 { Color::from_linear(glow.into()).0 } else { [0; 4] };
        Self {
            color: Color::from_linear(shade.color).0,
            // Zero lies halfway between two bytes, where rounding error would make a flat map noisy.
            normal: bytes(0.5 * normal.normalize_or(DVec3::Z).as_vec3() + 0.50001),
            finish: bytes(vec3(1.0, shade.roughness, shade.metallic)),
            emission: [red, green, blue],
        }
    }
}

fn bytes(values: Vec3) -> [u8; 3] {
    values.to_array().map(|value| (255.0 * value + 0.5) as u8)
}
