//! Finds the points near a segment, in time that grows slowly with their number.

use glam::Vec3;

/// Fewer points than this are quicker to test than to divide.
const LEAF: usize = 8;

/// Numbered points. The middle one of any run divides the rest along an axis.
pub struct KdTree(Vec<TreePoint>);

struct TreePoint {
    position: Vec3,
    number: u32,
    axis: usize,
}

impl KdTree {
    pub fn new(points: impl Iterator<Item = (u32, Vec3)>) -> Self {
        let mut points: Vec<_> =
            points.map(|(number, position)| TreePoint { position, number, axis: 0 }).collect();
        divide(&mut points);
        Self(points)
    }

    /// Visits every point within `reach` of the segment, and a few others.
    pub fn near(&self, segment: [Vec3; 2], reach: f32, visit: &mut impl FnMut(u32)) {
        search(&self.0, segment, reach, visit);
    }
}

fn divide(points: &mut [TreePoint]) {
    if points.len() < LEAF {
        return;
    }
    let (low, high) = (points.iter()).fold((Vec3::MAX, Vec3::MIN), |(low, high), point| {
        (low.min(point.position), high.max(point.position))
    });
    let axis = (high - low).max_position();
    let (below, middle, above) = points.select_nth_unstable_by(points.len() / 2, |a, b| {
        a.position[axis].total_cmp(&b.position[axis])
    });
    middle.axis = axis;
    divide(below);
    divide(above);
}

fn search(points: &[TreePoint], [from, to]: [Vec3; 2], reach: f32, visit: &mut impl FnMut(u32)) {
    if points.len() < LEAF {
        return points.iter().for_each(|point| visit(point.number));
    }
    let half = points.len() / 2;
    let TreePoint { position, number, axis } = points[half];
    visit(number);
    for (side, points) in [(-1.0, &points[..half]), (1.0, &points[half + 1..])] {
        // Each side gets only the part of the segment that can reach it.
        let [start, end] = [from, to].map(|end| side * (end[axis] - position[axis]) + reach);
        let crossing = || from.lerp(to, start / (start - end));
        match (start >= 0.0, end >= 0.0) {
            (true, true) => search(points, [from, to], reach, visit),
            (true, false) => search(points, [from, crossing()], reach, visit),
            (false, true) => search(points, [crossing(), to], reach, visit),
            (false, false) => {}
        }
    }
}

#[test]
fn it_finds_what_brute_force_does_and_visits_few_others() {
    let unit = |index: u32| crate::maths::hash(index) as f32 / u32::MAX as f32;
    // Coarse in x, so that many points lie on the dividing planes.
    let point = |index: u32| {
        Vec3::new((unit(3 * index) * 9.0).round() / 9.0, unit(3 * index + 1), unit(3 * index + 2))
    };
    let tree = KdTree::new((0..20_000).map(|index| (index, point(index))));
    for (from, to) in (0..100).map(|index| (point(index), point(index + 100))) {
        let mut visited = Vec::new();
        tree.near([from, to], 0.01, &mut |index| visited.push(index));
        let distance =
            |at: Vec3| {
                at.distance(from.lerp(
                    to,
                    ((at - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0),
                ))
            };
        assert!(
            (0..20_000)
                .filter(|&index| distance(point(index)) < 0.0099)
                .all(|index| visited.contains(&index))
        );
        assert!(visited.len() < 1000, "{}", visited.len());
    }
}
