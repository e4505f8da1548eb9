//! A frame's work on a deforming mesh of a million triangles, beside smooth normals for it.

use crate::timing::{header, on_threads, seconds};
use anisonoise::{Fit, Mapping, Noise, Settings, Steering, Surface, TileSet, WeightStage};
use glam::{Mat3, Vec2, Vec3, vec2, vec3};
use std::hint::black_box;

pub struct Torus {
    pub positions: Vec<[f32; 3]>,
    pub uvs: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Torus {
    /// Cut along both of its circles.
    pub fn new(triangles: u32) -> Self {
        let cells = (triangles / 2).isqrt();
        let side = cells + 1;
        let uvs: Vec<_> = (0..side * side)
            .map(|i| (vec2((i % side) as f32, (i / side) as f32) / cells as f32).to_array())
            .collect();
        let position = |uv: &[f32; 2]| {
            let [around, tube] =
                uv.map(|turns| Vec2::from_angle(std::f32::consts::TAU * turns.fract()));
            (vec3(around.x, 0.0, around.y) * (0.7 + 0.3 * tube.x) + 0.3 * tube.y * Vec3::Y)
                .to_array()
        };
        let corners = (0..side * cells).filter(|i| i % side < cells);
        let triangles =
            corners.flat_map(|i| [[i, i + side, i + 1], [i + 1, i + side, i + side + 1]]).collect();
        Self { positions: uvs.iter().map(position).collect(), uvs, triangles }
    }

    /// Area-weighted, which is the cheapest usual way.
    fn smooth_normals(&self, normals: &mut [Vec3]) {
        normals.fill(Vec3::ZERO);
        for corners in &self.triangles {
            let [a, b, c] = corners.map(|vertex| Vec3::from(self.positions[vertex as usize]));
            let normal = (b - a).cross(c - a);
            corners.iter().for_each(|&vertex| normals[vertex as usize] += normal);
        }
        normals.iter_mut().for_each(|normal| *normal = normal.normalize_or_zero());
    }
}

pub fn run() {
    let torus = Torus::new(1_000_000);
    let mut normals = vec![Vec3::ZERO; torus.positions.len()];
    let peer = seconds(|| torus.smooth_normals(black_box(&mut normals)));
    let row =
        |name: &str, time: f64| println!("| {name} | {:.1} | {:.1} |", 1e3 * time, time / peer);
    header(&["A million triangles, one thread", "ms", "× normals"]);
    row("Smooth normals", peer);

    let mut settings = Settings::default();
    let prepare = |settings: &Settings| {
        Surface::new(&torus.positions, &torus.uvs, &torus.triangles, settings)
            .expect("a valid mesh")
    };
    for (name, mapping) in
        [("seams showing", Mapping::Uv), ("seams hidden (the default)", Mapping::Seamless)]
    {
        settings.mapping = mapping;
        let mut surface = prepare(&settings);
        row(
            &format!("`Surface::deform`, {name}"),
            seconds(|| surface.deform(black_box(&torus.positions)).expect("the same mesh")),
        );
    }
    for (name, threads) in [("`Surface::new`, once", 1), ("The same on two threads", 2)] {
        row(name, on_threads(threads, || seconds(|| drop(prepare(&settings)))));
    }

    let surface = prepare(&settings);
    settings.weights = WeightStage::Vertex;
    for fit in [Fit::Heuristic, Fit::LeastSquares] {
        settings.fit = fit;
        let noise = Noise::new(&TileSet::compact(), &settings).expect("valid settings");
        let vertex_stage = || {
            for vertex in surface.vertices() {
                let frame = vertex.frame(Mat3::IDENTITY.to_cols_array_2d(), Steering::NONE);
                black_box(noise.weights(&frame, [[1e-3, 0.0], [0.0, 4e-3]]));
            }
        };
        row(&format!("The vertex shader's CPU twin, {fit}"), seconds(vertex_stage));
    }
}
