//! Whether the texels are small enough for the material.
//!
//! At points all over the surface, the colour that a texel would hold is compared with the colour
//! that is there when seen from very near. That works for any material, whatever its model.

use crate::live::Live;
use crate::packing::Packing;
use crate::size::{Dimensions, larger};
use crate::triangle::SpaceTriangle;
use anisonoise::{Color, Mesh};
use glam::{DVec3, UVec2, Vec4, dvec3};
use rayon::prelude::*;

const POINTS: usize = 512;
/// The footprint that stands for "very near", in the mesh's radii. The largest texture is coarser.
const FINEST: f64 = 2e-5;
/// A bake that keeps less of the pattern's variance than this gets a note.
const TOO_LITTLE: f64 = 0.85;
/// The size that the note names keeps this much.
const ENOUGH: f64 = 0.92;

pub struct Detail<'a> {
    live: &'a Live,
    size: UVec2,
    /// A triangle, barycentric weights, and the change in them over a texel.
    points: Vec<(usize, DVec3, [DVec3; 2])>,
    true_colors: Vec<Vec4>,
}

impl<'a> Detail<'a> {
    pub fn new(mesh: &Mesh, packing: &Packing, live: &'a Live) -> Self {
        let shown = (0..mesh.triangles.len()).filter(|&at| packing.triangle(at).has_area());
        let area_so_far = |sum: &mut f64, triangle: usize| {
            *sum += SpaceTriangle::of(mesh, triangle).area();
            Some((*sum, triangle))
        };
        let sums: Vec<(f64, usize)> = shown.scan(0.0, area_so_far).collect();
        let point = |number: usize| {
            let share = (number as f64 + 0.5) / POINTS as f64 * sums.last()?.0;
            let &(_, triangle) = sums.get(sums.partition_point(|&(sum, _)| sum < share))?;
            // Roberts's sequence, folded into the triangle.
            let [s, t] = [0.754_877_666, 0.569_840_291].map(|step| (step * number as f64).fract());
            let weights = dvec3(1.0 - s.max(t), (s - t).abs(), s.min(t));
            Some((triangle, weights, packing.triangle(triangle).steps()))
        };
        let points: Vec<_> = (0..POINTS).filter_map(point).collect();
        let true_color = |&(triangle, weights, _): &(usize, DVec3, _)| {
            let face = SpaceTriangle::of(mesh, triangle);
            color(live, triangle, weights, face.laid_flat().steps().map(|step| FINEST * step))
        };
        let true_colors = points.par_iter().map(true_color).collect();
        Self { live, size: packing.size, points, true_colors }
    }

    /// The share of the colour's variance that textures of this size keep.
    pub fn kept(&self, size: UVec2) -> f64 {
        let shrink = self.size.as_dvec2() / size.as_dvec2();
        let error = |(&(triangle, weights, [x, y]), &truth): (&(_, _, [DVec3; 2]), &Vec4)| {
            color(self.live, triangle, weights, [shrink.x * x, shrink.y * y])
                .distance_squared(truth)
        };
        let errors: Vec<f32> = self.points.par_iter().zip(&self.true_colors).map(error).collect();
        let mean = self.true_colors.iter().sum::<Vec4>() / self.true_colors.len() as f32;
        // One level of 255 is added, so that a plain colour has nothing to lose.
        let spread = self.true_colors.iter().map(|color| color.distance_squared(mean) + 1.0);
        (1.0 - f64::from(errors.iter().sum::<f32>() / spread.sum::<f32>().max(1.0))).max(0.0)
    }

    /// What to do, if the textures keep too little.
    pub fn advice(&self, kept: f64) -> Option<String> {
        if kept >= TOO_LITTLE {
            return None;
        }
        let remedy = match larger(self.size).find(|&size| self.kept(size) >= ENOUGH) {
            Some(size) => format!("use a size of {}", Dimensions(size)),
            None => "no size is enough, so lower the frequency or bake the model in parts".into(),
        };
        Some(format!(
            "the texels are too large for this material, and only {:.0}% of its pattern is kept; {remedy}",
            100.0 * kept
        ))
    }
}

/// In levels of sRGB.
fn color(live: &Live, triangle: usize, weights: DVec3, steps: [DVec3; 2]) -> Vec4 {
    let shade = live.shade(&[live.site(triangle, weights, steps)])[0];
    Color::from_linear(shade.color).0.map(f32::from).into()
}
