//! A patch that has been laid flat, and what it takes to count as a chart.

use super::flatten::{cut_open, flatten};
use super::patch::MeshPatch;
use crate::edges::Half;
use crate::triangle::FlatTriangle;
use glam::{DVec2, DVec3, UVec2, dvec2};
use std::f64::consts::FRAC_PI_2;

/// Flattening takes time as the square of a chart's triangles.
const MAX_TRIANGLES: usize = 20_000;
/// A triangle's distortion is the largest factor by which any length in it has grown or shrunk. This
/// bounds its mean over a chart.
const MAX_MEAN_DISTORTION: f64 = 1.1;
/// Beyond this, or turned over, a triangle is spoilt.
const MAX_DISTORTION: f64 = 1.6;
/// The share of a chart's area that may be spoilt. Scans have slivers that no flattening suits.
const MAX_SPOILT: f64 = 1e-3;
/// About what packing achieves. It foretells a texel's size before the charts are known.
const USUAL_COVERAGE: f64 = 0.65;

/// What suits one texture, in the mesh's units.
pub struct ChartLimits {
    /// The texture's longer and shorter side.
    extent: DVec2,
    texel: f64,
}

impl ChartLimits {
    pub fn new(whole: &MeshPatch, size: UVec2) -> Self {
        let sides = dvec2(size.max_element().into(), size.min_element().into());
        // A triangle cannot be divided, so the longest must fit as it is.
        let longest = whole.faces.iter().map(|face| face.edges().max_element()).fold(0.0, f64::max);
        let texel = (whole.area() / (USUAL_COVERAGE * sides.element_product())).sqrt();
        let texel = texel.max(1.01 * longest / sides.x);
        Self { extent: texel * sides, texel }
    }
}

#[derive(Clone)]
pub struct UvChart {
    /// The mesh's numbers.
    pub triangles: Vec<usize>,
    /// For each of them, in the mesh's units, from zero to `extent`. They are clockwise, since y runs
    /// down the image.
    pub flats: Vec<FlatTriangle>,
    /// Of the smallest rectangle around it, which lies on its longer side.
    pub extent: DVec2,
    pub area: f64,
    pub perimeter: f64,
}

/// A piece of a chart's outline, in the plane and on the surface.
struct Border {
    flat: [DVec2; 2],
    space: [DVec3; 2],
    /// The middle of its triangle.
    inside: DVec2,
}

impl UvChart {
    /// `None` if the patch, which must be connected, does not make a good chart.
    pub fn new(patch: &MeshPatch, limits: &ChartLimits) -> Option<Self> {
        if let [face] = patch.faces[..] {
            return Some(Self::boxed(patch, vec![face.laid_flat()]));
        }
        if patch.faces.len() > MAX_TRIANGLES {
            return None;
        }
        let [first, second] = patch.distances_from_ends(0.0);
        let remoteness = |&at: &usize| first[at].max(second[at]);
        let middle = (0..first.len()).min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))?;
        let walk = patch.walk(middle, 0.0);
        let attempt = |patch: &MeshPatch| {
            let flats = flatten(patch, &walk).filter(|flats| is_little_stretched(patch, flats))?;
            let chart = Self::boxed(patch, flats);
            (chart.packs_well(limits) && chart.keeps_clear_of_itself(patch, limits))
                .then_some(chart)
        };
        attempt(patch).or_else(|| attempt(&cut_open(patch, &walk)?))
    }

    /// Turns the triangles to fit the smallest rectangle.
    fn boxed(patch: &MeshPatch, mut flats: Vec<FlatTriangle>) -> Self {
        let mut outline: Vec<Half> = patch.outline().collect();
        outline.sort_by(|&a, &b| patch.length(b).total_cmp(&patch.length(a)));
        let ends = |half: &Half| half.ends().map(|corner| flats[half.triangle].0[corner]);
        let points: Vec<DVec2> = outline.iter().map(|half| ends(half)[0]).collect();
        let along = |axis: DVec2, point: DVec2| dvec2(axis.dot(point), -axis.perp_dot(point));
        let bounds = |axis: DVec2| {
            let points = points.iter().map(|&point| along(axis, point));
            points.fold([DVec2::INFINITY, DVec2::NEG_INFINITY], |[low, high], point| {
                [low.min(point), high.max(point)]
            })
        };
        let extent = |axis: DVec2| bounds(axis)[1] - bounds(axis)[0];

        // The long edges come first, so that a straight-sided chart lies exactly along the texels.
        let edges = outline.iter().take(16).map(ends).map(|[a, b]| (b - a).normalize_or(DVec2::X));
        let turns = (0..30).map(|step| DVec2::from_angle(FRAC_PI_2 * f64::from(step) / 30.0));
        let boxes = edges.chain(turns).map(|axis| (axis, extent(axis).element_product()));
        let axis = boxes.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(DVec2::X, |(axis, _)| axis);
        let axis = if extent(axis).max_position() == 0 { axis } else { axis.perp() };
        let [low, high] = bounds(axis);
        flats.iter_mut().for_each(|flat| flat.0 = flat.0.map(|corner| along(axis, corner) - low));
        Self {
            triangles: patch.triangles.clone(),
            flats,
            extent: high - low,
            area: patch.area(),
            perimeter: outline.iter().map(|&half| patch.length(half)).sum(),
        }
    }

    /// Whether it fits the texture, and does not sprawl over it.
    fn packs_well(&self, limits: &ChartLimits) -> bool {
        let empty = self.extent.element_product() - self.area;
        self.extent.cmple(limits.extent).all()
            && (empty < 2.0 * self.area || empty < 0.05 * limits.extent.element_product())
    }

    /// Whether no part of it lies on another, or so near that they would share texels.
    fn keeps_clear_of_itself(&self, patch: &MeshPatch, limits: &ChartLimits) -> bool {
        let border = |half: Half| Border {
            flat: half.ends().map(|corner| self.flats[half.triangle].0[corner]),
            space: half.ends().map(|corner| patch.faces[half.triangle].0[corner]),
            inside: self.flats[half.triangle].0.iter().sum::<DVec2>() / 3.0,
        };
        let outline: Vec<Border> = patch.outline().map(border).collect();
        outline.iter().all(|one| {
            let layers: i32 = outline.iter().map(|other| other.winding(one.inside)).sum();
            layers.abs() <= 1
                && !outline
                    .iter()
                    .any(|other| one.crosses(other) || one.crowds(other, limits.texel))
        })
    }
}

impl Border {
    /// Positive on one side of its line, and negative on the other.
    fn side(&self, point: DVec2) -> f64 {
        (self.flat[1] - self.flat[0]).perp_dot(point - self.flat[0])
    }

    /// Its share of the number of times that the outline goes round a point.
    fn winding(&self, point: DVec2) -> i32 {
        let rise = i32::from(self.flat[1].y > point.y) - i32::from(self.flat[0].y > point.y);
        if self.side(point) * f64::from(rise) > 0.0 { rise } else { 0 }
    }

    fn crosses(&self, other: &Self) -> bool {
        let parts = |a: &Self, b: &Self| {
            let rounding = 1e-12 * a.flat[0].distance_squared(a.flat[1]).powi(2);
            a.side(b.flat[0]) * a.side(b.flat[1]) < -rounding
        };
        parts(self, other) && parts(other, self)
    }

    /// Whether some of it is beside `other` in the plane, but not on the surface.
    fn crowds(&self, other: &Self, texel: f64) -> bool {
        let ([start, end], [from, to], near) = (self.flat, other.flat, 3.0 * texel);
        let gap = (start.min(end) - from.max(to)).max(from.min(to) - start.max(end));
        let is_crowded = |t: f64| {
            let point = start.lerp(end, t);
            let along = ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
            let [here, there] =
                [(self, t), (other, along)].map(|(it, t)| it.space[0].lerp(it.space[1], t));
            point.distance(from.lerp(to, along)) < near && here.distance(there) > 2.0 * near
        };
        // Two edges that part slowly are closest near the corner that they share.
        gap.max_element() < near
            && [0.0, 0.06, 0.12, 0.25, 0.5, 0.75, 0.88, 0.94].into_iter().any(is_crowded)
    }
}

fn is_little_stretched(patch: &MeshPatch, flats: &[FlatTriangle]) -> bool {
    let (mut sum, mut spoilt) = (0.0, 0.0);
    for (face, flat) in patch.faces.iter().zip(flats) {
        let [longest, shortest] = face.step_lengths(flat);
        let distortion = longest.max(shortest.recip());
        if flat.signed_area() > 0.0 && distortion <= MAX_DISTORTION {
            sum += face.area() * distortion;
        } else {
            spoilt += face.area();
        }
    }
    sum <= MAX_MEAN_DISTORTION * patch.area() && spoilt <= MAX_SPOILT * patch.area()
}
