//! Joins neighbouring charts, since halving leaves more seams than are needed.

use super::chart::{ChartLimits, UvChart};
use super::patch::MeshPatch;
use rayon::prelude::*;
use std::collections::{BTreeMap, HashSet};

/// Two charts are tried together if their border is this share of the smaller one's perimeter.
const LEAST_BORDER: f64 = 0.15;
/// A joined chart fills this much of its rectangle, unless its parts filled even less of theirs.
const LEAST_FILL: f64 = 0.55;
/// Each round flattens the whole mesh once at most. A large mesh gets as many rounds as flatten about
/// this many triangles, and the fewest of these at least.
const TRIANGLES_TO_FLATTEN: usize = 2_000_000;
const ROUNDS: [usize; 2] = [3, 30];

pub fn join(whole: &MeshPatch, charts: Vec<UvChart>, limits: &ChartLimits) -> Vec<UvChart> {
    // A chart keeps its place until it is joined, so a pair that has failed is known by its places.
    let mut charts: Vec<Option<UvChart>> = charts.into_iter().map(Some).collect();
    let mut tried = HashSet::new();
    for _ in 0..(TRIANGLES_TO_FLATTEN / whole.faces.len()).clamp(ROUNDS[0], ROUNDS[1]) {
        let mut is_busy = vec![false; charts.len()];
        let mut pairs = neighbours(whole, &charts);
        pairs.retain(|&[a, b]| {
            let is_chosen = !is_busy[a] && !is_busy[b] && tried.insert([a, b]);
            [a, b].iter().for_each(|&chart| is_busy[chart] |= is_chosen);
            is_chosen
        });
        if pairs.is_empty() {
            break;
        }
        let attempt = |&[a, b]: &[usize; 2]| {
            Some(([a, b], joined(whole, [charts[a].as_ref()?, charts[b].as_ref()?], limits)?))
        };
        for ([a, b], chart) in pairs.par_iter().filter_map(attempt).collect::<Vec<_>>() {
            (charts[a], charts[b]) = (None, None);
            charts.push(Some(chart));
        }
    }
    charts.into_iter().flatten().collect()
}

fn joined(whole: &MeshPatch, [a, b]: [&UvChart; 2], limits: &ChartLimits) -> Option<UvChart> {
    let chart = UvChart::new(&whole.part([&a.triangles[..], &b.triangles].concat()), limits)?;
    let apart = a.extent.element_product() + b.extent.element_product();
    (chart.extent.element_product() <= (chart.area / LEAST_FILL).max(apart)).then_some(chart)
}

/// The pairs of charts that are worth trying, those with the most border in common first.
fn neighbours(whole: &MeshPatch, charts: &[Option<UvChart>]) -> Vec<[usize; 2]> {
    let (mut chart_of, mut perimeters) = (vec![0; whole.faces.len()], vec![0.0; charts.len()]);
    for (number, chart) in charts.iter().enumerate() {
        let Some(chart) = chart else { continue };
        chart.triangles.iter().for_each(|&triangle| chart_of[triangle] = number);
        perimeters[number] = chart.perimeter;
    }
    let mut shares = BTreeMap::new();
    for half in whole.halves_of_edges() {
        let Some(other) = whole.across(half) else { continue };
        let [a, b] = [half, other].map(|half| chart_of[half.triangle]);
        if a < b {
            *shares.entry([a, b]).or_insert(0.0) +=
                whole.length(half) / perimeters[a].min(perimeters[b]);
        }
    }
    let mut pairs: Vec<_> =
        shares.into_iter().filter(|&(_, share)| share >= LEAST_BORDER).collect();
    pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
    pairs.into_iter().map(|(pair, _)| pair).collect()
}
