//! Lays a mesh out by its own UVs, if they are one-to-one.

use crate::packing::Packing;
use crate::triangle::{FlatTriangle, SpaceTriangle};
use crate::{Atlas, Options, claims};
use anisonoise::Mesh;
use glam::{Vec2, vec2};
use std::collections::HashSet;

/// The share of a surface that may have no area in UV: slivers that no one will see.
const NEGLIGIBLE_AREA: f64 = 1e-6;

/// Why UVs cannot hold a bake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Missing,
    Collapsed(usize),
    Overlapping,
}

impl std::fmt::Display for Flaw {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Missing => write!(f, "the mesh has no UVs"),
            Self::Collapsed(count) => {
                write!(f, "the mesh's UVs are missing or degenerate on {count} of its triangles")
            }
            Self::Overlapping => write!(f, "the mesh's UVs overlap"),
        }
    }
}

/// The packing, and a remark on its UVs. They are left as they are if possible, so that the textures
/// also fit the original file.
pub fn lay_out(mesh: &Mesh, options: &Options) -> Result<(Packing, &'static str), Flaw> {
    let upright = |[u, v]: [f32; 2]| vec2(u, if mesh.v_points_up { 1.0 - v } else { v });
    let uvs: Vec<Vec2> = mesh.uvs.iter().copied().map(upright).collect();
    let visible = visible_triangles(mesh, &uvs)?;
    let corners = visible.iter().flat_map(|&triangle| mesh.triangles[triangle]);
    let [low, high] = corners.fold([Vec2::INFINITY, Vec2::NEG_INFINITY], |[low, high], vertex| {
        [low.min(uvs[vertex as usize]), high.max(uvs[vertex as usize])]
    });

    let attempt = |place: &dyn Fn(Vec2) -> Vec2, repeats| {
        let corners = |triangle: &[u32; 3]| triangle.map(|vertex| place(uvs[vertex as usize]));
        let uvs = mesh.triangles.iter().map(corners).collect();
        let mut packing = Packing {
            repeats,
            ..Packing::new(Atlas::Uv, options.padding, options.size.into(), uvs)
        };
        // Besides being quick, this bounds the work on a pile of large triangles.
        let area: f64 = visible.iter().map(|&at| packing.triangle(at).signed_area().abs()).sum();
        if area > 1.001 * packing.texel_count() as f64 {
            return Err(Flaw::Overlapping);
        }
        claims::claim_texels(&mut packing, &visible);
        let mut seams = HashSet::new();
        for clash in claims::clashes(mesh, &packing, &visible) {
            if clash.is_inside {
                return Err(Flaw::Overlapping);
            }
            seams.insert(clash.texel);
        }
        packing.seam_texels = seams.len();
        Ok(packing)
    };
    // UVs that stray from the unit square may wrap into empty space. Those far beyond it tile.
    if (high - low).max_element() <= 2.0 {
        let repeats =
            [0, 1].map(|axis| low[axis] < 0.0 || high[axis] > 1.0 || closes_up(mesh, &uvs, axis));
        let packing = attempt(&|uv| uv, repeats);
        if packing.is_ok() || (high - low).max_element() <= 1.0 {
            return Ok((packing?, "they are one-to-one"));
        }
    }
    let packing = attempt(&|uv| (uv - low) / (high - low), [false; 2])?;
    Ok((packing, "they are one-to-one, once scaled to fit the texture"))
}

/// The triangles that have area, both in space and in UV.
fn visible_triangles(mesh: &Mesh, uvs: &[Vec2]) -> Result<Vec<usize>, Flaw> {
    let area = |&triangle: &usize| SpaceTriangle::of(mesh, triangle).area();
    let (mapped, collapsed): (Vec<_>, Vec<_>) = (0..mesh.triangles.len())
        .filter(|&triangle| SpaceTriangle::of(mesh, triangle).has_area())
        .partition(|&triangle| {
            FlatTriangle(mesh.triangles[triangle].map(|vertex| uvs[vertex as usize].as_dvec2()))
                .has_area()
        });
    let [kept, lost] = [&mapped, &collapsed].map(|set| set.iter().map(area).sum::<f64>());
    if mapped.is_empty() {
        Err(Flaw::Missing)
    } else if lost > NEGLIGIBLE_AREA * kept {
        Err(Flaw::Collapsed(collapsed.len()))
    } else {
        Ok(mapped)
    }
}

/// Whether the texture's opposite edges are one line on the surface, as round a cylinder.
fn closes_up(mesh: &Mesh, uvs: &[Vec2], axis: usize) -> bool {
    let [first, last] = [0.0, 1.0].map(|edge| {
        let on_edge = uvs.iter().zip(&mesh.positions).filter(|(uv, _)| uv[axis] == edge);
        let key = |(uv, &[x, y, z]): (&Vec2, &[f32; 3])| {
            [uv[1 - axis], x, y, z].map(|value| (value + 0.0).to_bits())
        };
        on_edge.map(key).collect::<HashSet<_>>()
    });
    !first.is_empty() && first == last
}
