use super::{Face, Surface};
use std::collections::HashMap;

/// How good a mesh's UVs are. Percentiles are by area, over the triangles with usable UVs.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct SurfaceReport {
    /// The median ratio of the UV map's singular values.
    pub stretch_median: f32,
    /// Its 95th percentile.
    pub stretch_p95: f32,
    /// Its largest value.
    pub stretch_max: f32,
    /// The 1st percentile of UV units per surface unit.
    pub density_p1: f32,
    /// Its 99th percentile.
    pub density_p99: f32,
    /// Octaves between the two.
    pub density_octaves: f32,
    /// Edges whose two sides disagree on their UVs.
    pub seam_edges: usize,
    /// Triangles with area whose UVs are missing or collapsed.
    pub degenerate_uv_triangles: usize,
    /// Triangles with no area.
    pub zero_area_triangles: usize,
}

impl Surface {
    /// Measures the rest pose. Percentiles are zero if no triangle has usable UVs.
    pub fn report(&self) -> SurfaceReport {
        let [stretch_median, stretch_p95, stretch_max] =
            self.percentiles(Face::stretch, [0.5, 0.95, 1.0]);
        let [density_p1, density_p99] = self.percentiles(Face::density, [0.01, 0.99]);
        let degenerate_uv_triangles = self.unmapped_triangles();
        SurfaceReport {
            stretch_median,
            stretch_p95,
            stretch_max,
            density_p1,
            density_p99,
            density_octaves: if density_p1 > 0.0 { (density_p99 / density_p1).log2() } else { 0.0 },
            seam_edges: self.seam_edges(),
            degenerate_uv_triangles,
            zero_area_triangles: self.triangles.len() - self.mapped.len() - degenerate_uv_triangles,
        }
    }

    fn percentiles<const N: usize>(&self, measure: fn(&Face) -> f32, shares: [f64; N]) -> [f32; N] {
        let mut values: Vec<_> = self
            .faces(&self.mapped)
            .map(|(_, face)| (measure(&face), f64::from(face.area())))
            .collect();
        values.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        (1..values.len()).for_each(|index| values[index].1 += values[index - 1].1);
        let Some(&(_, total)) = values.last() else { return [0.0; N] };
        shares.map(|share| values[values.partition_point(|&(_, area)| area < share * total)].0)
    }

    fn seam_edges(&self) -> usize {
        // For each edge between points, the first wedges seen on it and whether others followed.
        let mut edges = HashMap::new();
        for &[a, b, c] in &self.triangles {
            for ends in [[a, b], [b, c], [c, a]] {
                let mut ends =
                    ends.map(|v| (self.welding.point[v as usize], self.welding.wedge[v as usize]));
                ends.sort_unstable();
                let wedges = ends.map(|end| end.1);
                let (first, is_seam) =
                    edges.entry(ends.map(|end| end.0)).or_insert((wedges, false));
                *is_seam |= *first != wedges;
            }
        }
        edges.iter().filter(|([a, b], (_, is_seam))| a != b && *is_seam).count()
    }
}
