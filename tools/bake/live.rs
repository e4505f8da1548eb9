//! The material as the renderer evaluates it, at any point of the user's triangles.

use super::triangle::{Chart, Face, blend};
use crate::assets::Look;
use crate::scene::{Mesh, Object};
use anisonoise::{Frame, Point, Shade};
use anyhow::{Result, ensure};
use glam::{DVec2, DVec3, Vec2, Vec3Swizzles, dvec2};
use std::sync::Arc;

pub struct Live {
    mesh: Arc<Mesh>,
    object: Object,
    /// For each vertex of the object's mesh, if it has a surface.
    frames: Option<Vec<Frame>>,
    /// For each of the user's triangles, if the object's mesh is finer.
    pieces: Option<Vec<Pieces>>,
}

impl Live {
    pub fn new(mesh: &Arc<Mesh>, look: &Look, time: f64) -> Result<Self> {
        let mut object = Object::new(mesh.clone(), look)?;
        object.shading.set_time(time);
        let frames = object.frames();
        let count = object.mesh.triangles.len();
        let pieces =
            (count != mesh.triangles.len()).then(|| trace(mesh, look, count)).transpose()?;
        Ok(Self { mesh: mesh.clone(), object, frames, pieces })
    }

    /// The material at barycentric `weights`, filtered for a footprint of `steps` in them. Outside
    /// the triangle it continues on the triangle's plane.
    pub fn shade(&self, triangle: usize, weights: DVec3, steps: [DVec3; 2]) -> Shade {
        let Face(positions) = Face::of(&self.mesh, triangle);
        let uvs = self.mesh.triangles[triangle]
            .map(|vertex| Vec2::from(self.mesh.uvs[vertex as usize]).as_dvec2());
        let position = |weights| blend(positions, weights).as_vec3().to_array();
        let uv = |weights| blend(uvs, weights).as_vec2().to_array();
        let at = Point::new(position(weights), steps.map(position), uv(weights), steps.map(uv));
        let at = self.frame(triangle, inside(weights)).map_or(at, |frame| at.with_frame(frame));
        self.object.shading.shade(&at, &self.object.shading.sample(&at))
    }

    fn frame(&self, triangle: usize, weights: DVec3) -> Option<Frame> {
        let frames = self.frames.as_ref()?;
        let (triangle, weights) = match &self.pieces {
            Some(pieces) => pieces[triangle].find(weights.yz()),
            None => (triangle, weights),
        };
        let corners = self.object.mesh.triangles[triangle].map(|v| &frames[v as usize]);
        Some(Frame::interpolate(corners, weights.as_vec3().into()))
    }
}

/// Barycentric weights, moved onto the triangle.
pub fn inside(weights: DVec3) -> DVec3 {
    let clamped = weights.max(DVec3::ZERO);
    clamped / clamped.element_sum()
}

/// Finds which of the object's `count` triangles came from which of the mesh's.
///
/// Refinement interpolates normals and never looks at them, so in a copy of the mesh they can carry
/// each corner's barycentric weights and triangle through it.
fn trace(mesh: &Mesh, look: &Look, count: usize) -> Result<Vec<Pieces>> {
    let corners = mesh.triangles.as_flattened().iter().map(|&vertex| vertex as usize);
    let numbers = 0..mesh.triangles.len() as u32;
    let labels =
        |number: u32| [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|[s, t]| [s, t, number as f32]);
    let labelled = Mesh {
        positions: corners.clone().map(|vertex| mesh.positions[vertex]).collect(),
        uvs: corners.map(|vertex| mesh.uvs[vertex]).collect(),
        normals: numbers.clone().flat_map(labels).collect(),
        triangles: numbers.map(|number| [0, 1, 2].map(|corner| 3 * number + corner)).collect(),
        ..*mesh
    };
    let refined = Object::new(Arc::new(labelled), look)?.mesh;
    ensure!(refined.triangles.len() == count, "the mesh was not refined the same way twice");

    let mut charts = vec![Vec::new(); mesh.triangles.len()];
    for (piece, corners) in refined.triangles.iter().enumerate() {
        let labels = corners.map(|vertex| refined.normals[vertex as usize]);
        let chart = Chart(labels.map(|[s, t, _]| dvec2(s.into(), t.into())));
        charts[labels[0][2] as usize].push((piece, chart));
    }
    Ok(charts.into_iter().map(Pieces::new).collect())
}

/// The triangles that one was split into, on a grid over its last two barycentric weights.
struct Pieces {
    side: usize,
    charts: Vec<(usize, Chart)>,
    /// For each square, the charts that reach it.
    squares: Vec<Vec<u32>>,
}

impl Pieces {
    fn new(charts: Vec<(usize, Chart)>) -> Self {
        let side = charts.len().isqrt();
        let mut squares = vec![Vec::new(); side * side];
        for (number, (_, chart)) in (0..).zip(&charts) {
            let [[left, top], [right, bottom]] = chart.bounds().map(|bound| square(bound, side));
            for y in top..=bottom {
                (left..=right).for_each(|x| squares[y * side + x].push(number));
            }
        }
        Self { side, charts, squares }
    }

    /// The piece that a point is deepest in, and its weights there.
    fn find(&self, point: DVec2) -> (usize, DVec3) {
        let [x, y] = square(point, self.side);
        let candidates = self.squares[y * self.side + x].iter().map(|&n| &self.charts[n as usize]);
        let (piece, weights) = candidates
            .map(|(piece, chart)| (*piece, chart.weights(point)))
            .max_by(|a, b| a.1.min_element().total_cmp(&b.1.min_element()))
            .unwrap_or((self.charts[0].0, DVec3::X));
        (piece, inside(weights))
    }
}

fn square(point: DVec2, side: usize) -> [usize; 2] {
    point.to_array().map(|x| ((x * side as f64) as usize).min(side - 1))
}
