//! Bakes a finished material into the textures of the peers `baked` and `triplanar`.

use super::bench::{Bench, Reading, Sampling};
use super::methods::{Method, STEEPEST_BAKED_SLOPE};
use super::peer_texture::PeerTexture;
use super::program::{Assignment, Product};
use super::stage::{Patch, Stage};
use super::textures::mipmaps;
use crate::picture::srgb_bytes;
use anisonoise::{Material, Mesh, Quadric};
use anyhow::Result;
use glam::{UVec2, Vec2, Vec4, Vec4Swizzles};
use rayon::prelude::*;
use wgpu::TextureFormat;

/// A tile repeats after this many cycles of the lowest octave.
pub const TILE_CYCLES: f32 = 8.0;
/// UVs overlap if their triangles add up to this much more than the texels that they cover.
const MOST_OVERLAP: f32 = 1.02;

/// The material at each texel.
struct BakedTexels {
    /// With coverage in w.
    colors: Vec<Vec4>,
    /// The slope, and the roughness.
    finishes: Vec<Vec4>,
}

/// A square of the material that repeats. A quadric never does.
pub fn tile(bench: &Bench, material: &Material, side: u32) -> Result<Option<PeerTexture>> {
    if material.quadric != Quadric::default() {
        return Ok(None);
    }
    let period = TILE_CYCLES / material.noise.frequency;
    let centre = Vec2::splat(0.5 * period).extend(0.0);
    let patch = Patch { centre, ..Patch::new(period / side as f32, 1.0, 0.0) };
    let stage = Stage::patches(&bench.gpu, &[patch], UVec2::splat(side))?;
    let mut assignment = stage.assignment(material);
    assignment.placement.wrap = Some([period; 2]);
    let texels = BakedTexels::draw(bench, "compact", &stage, assignment)?;
    Ok(Some(texels.upload(bench, material, side as f32 / TILE_CYCLES)))
}

/// The solid material over a whole mesh, with no seams and no stretch. The mesh's UVs must lie in
/// the unit square, and not overlap.
pub fn atlas(
    bench: &Bench,
    mesh: &Mesh,
    material: &Material,
    side: u32,
) -> Result<Option<PeerTexture>> {
    let is_inside = mesh.uvs.as_flattened().iter().all(|x| (0.0..=1.0).contains(x));
    if !is_inside || mesh.triangles_without_uvs() == mesh.triangles.len() {
        return Ok(None);
    }
    let stage = Stage::unwrapped(&bench.gpu, mesh, side)?;
    let mut texels = BakedTexels::draw(bench, "volume", &stage, stage.assignment(material))?;
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| Vec2::from(mesh.uvs[vertex as usize]));
        0.5 * (b - a).perp_dot(c - a).abs()
    };
    let needed = mesh.triangles.iter().map(area).sum::<f32>() * (side * side) as f32;
    let covered = texels.colors.iter().filter(|color| color.w > 0.0).count();
    if needed > MOST_OVERLAP * covered as f32 {
        return Ok(None);
    }
    texels.fill_gutters(side as usize);
    Ok(Some(texels.upload(bench, material, side as f32)))
}

impl BakedTexels {
    fn draw(bench: &Bench, method: &str, stage: &Stage, assignment: Assignment) -> Result<Self> {
        let assignment = Assignment { product: Product::Maps, ..assignment };
        let program = Method::named(method)?.program(bench, &assignment)?;
        let [colors, finishes] = [Reading::Main, Reading::Second].map(|reading| {
            bench.draw(&program, stage, Sampling { reading, ..Sampling::plain(stage, 1.0) })
        });
        Ok(Self { colors: colors?.pixels, finishes: finishes?.pixels })
    }

    /// Gives each texel between the charts the nearest chart's value, so that mipmaps take in no black.
    fn fill_gutters(&mut self, side: usize) {
        let mut queue: std::collections::VecDeque<_> =
            (0..side * side).filter(|&at| self.colors[at].w > 0.0).collect();
        while let Some(at) = queue.pop_front() {
            let (x, y) = (at % side, at / side);
            for (x, y) in [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))] {
                if x < side && y < side && self.colors[y * side + x].w == 0.0 {
                    self.colors[y * side + x] = self.colors[at];
                    self.finishes[y * side + x] = self.finishes[at];
                    queue.push_back(y * side + x);
                }
            }
        }
    }

    /// In eight bits, as a game would ship them before block compression.
    fn upload(self, bench: &Bench, material: &Material, texels_per_cycle: f32) -> PeerTexture {
        let side = self.colors.len().isqrt();
        let colors = mipmaps(self.colors, side);
        let color = |color: &Vec4| srgb_bytes(color.max(Vec4::ZERO).with_w(1.0));
        let bytes = colors.concat().par_iter().flat_map_iter(color).collect();
        let mut maps = vec![(TextureFormat::Rgba8UnormSrgb, bytes)];
        if material.finish.bump != 0.0 {
            maps.push((TextureFormat::Rgba8Snorm, finish_levels(&self.finishes, side)));
        }
        PeerTexture::new(&bench.gpu, [side, side, 1], colors.len(), &maps, texels_per_cycle)
    }
}

/// The slopes that a level averages away go into its roughness, as they do in the library: the
/// fourth power of the roughness is their variance. Two thirds of a slope in space lie in the surface.
fn finish_levels(finishes: &[Vec4], side: usize) -> Vec<u8> {
    let share = if finishes.iter().all(|finish| finish.z == 0.0) { 1.0 } else { 2.0 / 3.0 };
    let moments =
        |finish: &Vec4| finish.with_w(finish.w.powi(4) + share * finish.xyz().length_squared());
    let texel = |moments: &Vec4| {
        let roughness = (moments.w - share * moments.xyz().length_squared()).max(0.0).sqrt().sqrt();
        let texel = (moments.xyz() / STEEPEST_BAKED_SLOPE).extend(roughness);
        texel.to_array().map(|x| ((127.0 * x).round() as i8).cast_unsigned())
    };
    mipmaps(finishes.iter().map(moments).collect(), side)
        .concat()
        .par_iter()
        .flat_map_iter(texel)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::metrics::rms;
    use crate::harness::stage::fractal;
    use crate::render::gpu::Gpu;
    use crate::scene::showcases;

    #[test]
    fn an_atlas_looks_like_the_live_material_and_overlapping_uvs_get_none() {
        let (bench, scene) = (Bench::new(Gpu::open().unwrap()), showcases::vase());
        let mut material = fractal(2.0, 2, 0.5);
        material.finish.bump = 0.3;
        let stage = Stage::mesh(&bench.gpu, &scene, &material, UVec2::splat(64)).unwrap();
        let baked = atlas(&bench, scene.mesh(), &material, 256).unwrap();
        let assignment =
            Assignment { product: Product::Lit, atlas: baked, ..stage.assignment(&material) };
        let [live, baked] = ["volume-plain", "baked"].map(|name| {
            let program = Method::named(name).unwrap().program(&bench, &assignment).unwrap();
            bench.draw(&program, &stage, Sampling::plain(&stage, 0.0)).unwrap().pixels
        });
        let error = rms(live.iter().zip(&baked).map(|(live, baked)| live.y - baked.y));
        assert!(error < 0.05 * rms(live.iter().map(|pixel| pixel.y)), "{error}");

        let mut mirrored = Mesh::clone(scene.mesh());
        mirrored.uvs.iter_mut().for_each(|uv| uv[0] = (2.0 * uv[0] - 1.0).abs());
        assert!(atlas(&bench, &mirrored, &material, 64).unwrap().is_none());
    }
}
