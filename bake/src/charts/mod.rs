//! New UVs for any mesh. A chart is a connected piece of the surface, laid flat in the texture.
//!
//! The surface is halved until each piece lies flat with little stretch. Neighbours are then joined
//! wherever the result still does, and the charts are packed at one common scale.

mod chart;
mod cholesky;
mod flatten;
mod join;
mod pack;
mod patch;
mod stencil;
#[cfg(test)]
mod tests;

use crate::packing::Packing;
use crate::triangle::SpaceTriangle;
use crate::{Atlas, Padding, claims};
use anisonoise::Mesh;
use chart::{ChartLimits, UvChart};
use glam::{UVec2, Vec2};
use pack::Packed;
use patch::MeshPatch;
use rayon::iter::{Either, IntoParallelIterator, ParallelIterator};
use std::collections::HashSet;

/// How many times a chart with over this share of the surface is halved to see if that packs better,
/// and how many times more texels along each length it must gain.
const FURTHER_CUTS: usize = 6;
const LARGE_SHARE: f64 = 0.12;
const WORTH_A_SEAM: f64 = 1.025;

/// `None` if the texture has no room for so many charts, or the mesh has no area.
pub fn lay_out(mesh: &Mesh, size: UVec2, padding: Padding) -> Option<Packing> {
    let (charts, Packed { placed, blocks, .. }) = packed_charts(mesh, size)?;

    // A triangle without area is in no chart. Nothing is drawn of it.
    let mut uvs = vec![[Vec2::ZERO; 3]; mesh.triangles.len()];
    for (chart, to_texels) in charts.iter().zip(placed) {
        for (&triangle, flat) in chart.triangles.iter().zip(&chart.flats) {
            let uv = |corner| (to_texels.transform_point2(corner) / size.as_dvec2()).as_vec2();
            uvs[triangle] = flat.0.map(uv);
        }
    }
    let mut packing =
        Packing { blocks: Some(blocks), ..Packing::new(Atlas::Charts, padding, size, uvs) };
    let visible: Vec<usize> =
        (0..mesh.triangles.len()).filter(|&at| packing.triangle(at).has_area()).collect();
    claims::claim_texels(&mut packing, &visible);
    let seams = claims::clashes(mesh, &packing, &visible).map(|clash| clash.texel);
    packing.seam_texels = seams.collect::<HashSet<_>>().len();
    Some(packing)
}

/// Whether [`lay_out`] would succeed.
pub fn fit(mesh: &Mesh, size: UVec2) -> bool {
    packed_charts(mesh, size).is_some()
}

fn packed_charts(mesh: &Mesh, size: UVec2) -> Option<(Vec<UvChart>, Packed)> {
    let whole = MeshPatch::whole(SpaceTriangle::all(mesh).collect());
    let limits = ChartLimits::new(&whole, size);
    let pieces = whole.pieces(|triangle| whole.faces[triangle].has_area().then_some(true));
    let mut charts = join::join(&whole, divide(&whole, pieces, &limits), &limits);
    let mut best = (charts.clone(), pack::pack(&charts, size)?);

    // A few large charts leave large gaps, which smaller ones may fill.
    let large = LARGE_SHARE * whole.area();
    for _ in 0..FURTHER_CUTS {
        let largest = (0..charts.len())
            .filter(|&at| charts[at].triangles.len() > 1 && charts[at].area > large)
            .max_by(|&a, &b| charts[a].area.total_cmp(&charts[b].area));
        let Some(largest) = largest else { break };
        let halves = whole.part(charts.swap_remove(largest).triangles).halves();
        charts.extend(divide(&whole, halves, &limits));
        let gains = |packed: &Packed| packed.scale > WORTH_A_SEAM * best.1.scale;
        if let Some(packed) = pack::pack(&charts, size).filter(gains) {
            best = (charts.clone(), packed);
        }
    }
    Some(best)
}

/// Halves connected sets of triangles until each makes a chart. One triangle always does.
fn divide(whole: &MeshPatch, mut pending: Vec<Vec<usize>>, limits: &ChartLimits) -> Vec<UvChart> {
    let mut charts = Vec::new();
    while !pending.is_empty() {
        let attempt = |triangles: Vec<usize>| {
            let patch = whole.part(triangles);
            UvChart::new(&patch, limits).map_or_else(|| Either::Right(patch.halves()), Either::Left)
        };
        let (made, halves): (Vec<_>, Vec<_>) = pending.into_par_iter().partition_map(attempt);
        charts.extend(made);
        pending = halves.into_iter().flatten().collect();
    }
    charts
}
