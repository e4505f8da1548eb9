//! The material as the renderer evaluates it, at any point of the user's triangles.

use crate::triangle::{FlatTriangle, SpaceTriangle, blend};
use anisonoise::{Error, Frame, Mesh, Object, Piece, Point, Shade, Shading};
use bytemuck::{Pod, Zeroable};
use glam::{DVec2, DVec3, Vec2, Vec3Swizzles, dvec2};
use std::sync::Arc;

/// The arguments of a [`Point`], laid out for a GPU as well.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Site {
    position: [f32; 3],
    pixel_to_position: [[f32; 3]; 2],
    uv: [f32; 2],
    pixel_to_uv: [[f32; 2]; 2],
    /// Zeros if the object has no surface.
    frame: Frame,
}

pub struct Live {
    mesh: Arc<Mesh>,
    pub object: Object,
    /// For each triangle that is baked, its number in `mesh`.
    chosen: Vec<usize>,
    /// For each vertex of the object's mesh, if it has a surface.
    frames: Option<Vec<Frame>>,
    /// For each of the user's triangles, if the object's mesh is finer.
    pieces: Option<Vec<Pieces>>,
}

impl Live {
    /// The material is put on the whole mesh, so the `chosen` triangles look as they would there.
    pub fn new(
        mesh: &Arc<Mesh>,
        chosen: Vec<usize>,
        shading: &Shading,
        time: f64,
    ) -> Result<Self, Error> {
        let mut object = Object::new(mesh.clone(), shading)?;
        object.shading.set_time(time);
        let frames = object.frames();
        let pieces = object.pieces.as_deref().map(|pieces| by_parent(pieces, mesh.triangles.len()));
        Ok(Self { mesh: mesh.clone(), object, chosen, frames, pieces })
    }

    /// The point at barycentric `weights` in one of the chosen triangles, with a footprint of `steps`
    /// in them. Outside the triangle it continues on the triangle's plane.
    pub fn site(&self, triangle: usize, weights: DVec3, steps: [DVec3; 2]) -> Site {
        let triangle = self.chosen[triangle];
        let SpaceTriangle(positions) = SpaceTriangle::of(&self.mesh, triangle);
        let uvs = self.mesh.triangles[triangle]
            .map(|vertex| Vec2::from(self.mesh.uvs[vertex as usize]).as_dvec2());
        let position = |weights| blend(positions, weights).as_vec3().to_array();
        let uv = |weights| blend(uvs, weights).as_vec2().to_array();
        Site {
            position: position(weights),
            pixel_to_position: steps.map(position),
            uv: uv(weights),
            pixel_to_uv: steps.map(uv),
            frame: self.frame(triangle, inside(weights)).unwrap_or(Frame::zeroed()),
        }
    }

    /// The material at each site, on this thread.
    pub fn shade(&self, sites: &[Site]) -> Vec<Shade> {
        let point = |site: &Site| {
            let at = Point::new(site.position, site.pixel_to_position, site.uv, site.pixel_to_uv);
            if self.frames.is_some() { at.with_frame(site.frame) } else { at }
        };
        let (points, mut shades): (Vec<_>, _) =
            (sites.iter().map(point).collect(), vec![Shade::default(); sites.len()]);
        self.object
            .shading
            .shade_points(&points, 0.0, &mut shades)
            .expect("there is one for each point");
        shades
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

fn by_parent(pieces: &[Piece], parents: usize) -> Vec<Pieces> {
    let mut flats = vec![Vec::new(); parents];
    for (number, piece) in pieces.iter().enumerate() {
        let flat = FlatTriangle(piece.corners.map(|[_, s, t]| dvec2(s.into(), t.into())));
        flats[piece.parent as usize].push((number, flat));
    }
    flats.into_iter().map(Pieces::new).collect()
}

/// The triangles that one was split into, on a grid over its last two barycentric weights.
struct Pieces {
    side: usize,
    flats: Vec<(usize, FlatTriangle)>,
    /// For each square, the pieces that reach it.
    squares: Vec<Vec<u32>>,
}

impl Pieces {
    fn new(flats: Vec<(usize, FlatTriangle)>) -> Self {
        let side = flats.len().isqrt();
        let mut squares = vec![Vec::new(); side * side];
        for (number, (_, flat)) in (0..).zip(&flats) {
            let [[left, top], [right, bottom]] = flat.bounds().map(|bound| square(bound, side));
            for y in top..=bottom {
                (left..=right).for_each(|x| squares[y * side + x].push(number));
            }
        }
        Self { side, flats, squares }
    }

    /// The piece that a point is deepest in, and its weights there.
    fn find(&self, point: DVec2) -> (usize, DVec3) {
        let [x, y] = square(point, self.side);
        let candidates = self.squares[y * self.side + x].iter().map(|&n| &self.flats[n as usize]);
        let (piece, weights) = candidates
            .map(|(piece, flat)| (*piece, flat.weights(point)))
            .max_by(|a, b| a.1.min_element().total_cmp(&b.1.min_element()))
            .unwrap_or((self.flats[0].0, DVec3::X));
        (piece, inside(weights))
    }
}

fn square(point: DVec2, side: usize) -> [usize; 2] {
    point.to_array().map(|x| ((x * side as f64) as usize).min(side - 1))
}
