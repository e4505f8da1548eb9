//! Meshes made of grids, on which any point is easy to find.

use anisonoise::{Frame, Noise, Placement, Point, Settings, Steering, Surface, TileSet};
use glam::{Mat3, Vec2, Vec3, vec2, vec3};

/// Separate grids of `cells` × `cells` squares, each a map from the unit square to position and UV.
#[derive(Clone, Default)]
pub struct Patches {
    pub positions: Vec<[f32; 3]>,
    uvs: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
    /// The first vertex and the cells of each patch.
    grids: Vec<(u32, u32)>,
}

impl Patches {
    pub fn with(mut self, cells: u32, map: impl Fn(Vec2) -> (Vec3, Vec2)) -> Self {
        let first = self.positions.len() as u32;
        self.grids.push((first, cells));
        for (x, y) in (0..=cells).flat_map(|y| (0..=cells).map(move |x| (x, y))) {
            let (position, uv) = map(vec2(x as f32, y as f32) / cells as f32);
            self.positions.push(position.into());
            self.uvs.push(uv.into());
            let corner = first + y * (cells + 1) + x;
            if x < cells && y < cells {
                self.triangles.extend([
                    [corner, corner + 1, corner + cells + 2],
                    [corner, corner + cells + 2, corner + cells + 1],
                ]);
            }
        }
        self
    }

    pub fn surface(&self, settings: &Settings) -> Surface {
        Surface::new(&self.positions, &self.uvs, &self.triangles, settings).unwrap()
    }

    /// The triangle under a point of a patch's unit square, and the weights of its corners.
    pub fn locate(&self, patch: usize, at: Vec2) -> ([usize; 3], [f32; 3]) {
        let (first, cells) = self.grids[patch];
        let cell = (at * cells as f32).floor().min(Vec2::splat(cells as f32 - 1.0));
        let Vec2 { x, y } = at * cells as f32 - cell;
        let corner = first + cell.y as u32 * (cells + 1) + cell.x as u32;
        let middle = corner + if x > y { 1 } else { cells + 1 };
        (
            [corner, middle, corner + cells + 2].map(|vertex| vertex as usize),
            [1.0 - x.max(y), (x - y).abs(), x.min(y)],
        )
    }

    pub fn point(&self, frames: &[Frame], patch: usize, at: Vec2) -> Point {
        let (corners, weights) = self.locate(patch, at);
        let position: Vec3 =
            (0..3).map(|i| weights[i] * Vec3::from(self.positions[corners[i]])).sum();
        let uv: Vec2 = (0..3).map(|i| weights[i] * Vec2::from(self.uvs[corners[i]])).sum();
        Point::new(position.into(), [[0.0; 3]; 2], uv.into(), [[0.0; 2]; 2])
            .with_frame(Frame::interpolate(corners.map(|vertex| &frames[vertex]), weights))
    }
}

pub fn frames(surface: &Surface, model: Mat3, steering: Steering) -> Vec<Frame> {
    surface
        .vertices()
        .iter()
        .map(|vertex| vertex.frame(model.to_cols_array_2d(), steering))
        .collect()
}

pub fn noise_on(surface: &Surface, tiles: &TileSet, settings: &Settings) -> Noise {
    let mut placement = Placement::default();
    placement.uv_density = surface.uv_density();
    Noise::placed(tiles, settings, &placement).unwrap()
}

/// A square left of x = 0, and one that leaves it folded by `fold` half turns.
pub fn two_charts(cells: [u32; 2], fold: f32, right_uv: impl Fn(Vec2) -> Vec2) -> Patches {
    let along = Mat3::from_rotation_y(std::f32::consts::PI * fold) * Vec3::X;
    Patches::default()
        .with(cells[0], |at| (20.0 * vec3(at.x - 1.0, at.y, 0.0), at))
        .with(cells[1], |at| (20.0 * (along * at.x + Vec3::Y * at.y), right_uv(at)))
}
