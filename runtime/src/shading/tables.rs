//! A material's numbers, as WGSL's `ani_material` holds them.

use super::color::Colors;
use super::solid::Lattice;
use crate::material::model::{Evaluation, PatternKind};
use crate::{Material, Placement, maths};
use glam::{DVec2, DVec3, Vec2, Vec3, Vec4, vec2, vec4};

/// A model, with what it has worked out beforehand.
#[derive(Clone, Copy, Debug)]
pub enum Evaluator {
    Tiles,
    Solid(Lattice),
    Pattern(PatternKind),
}

#[derive(Clone, Debug)]
pub struct Tables {
    pub evaluator: Evaluator,
    /// Bump, roughness, metallic and emission.
    pub finish: Vec4,
    /// The flow map's strength and octaves, and the texture's displacement.
    pub images: Vec4,
    /// What to add to a UV before an image is read, and the sign that a colour texture gives v.
    pub image_uv: Vec4,
    /// The swell's cycles per second, and its growth over a whole cycle if it did not turn back.
    pub swell: Vec2,
    /// The most probes, and the finest octave's frequency as a multiple of the lowest one's.
    pub probes: Vec2,
    /// Squares with the constant, products with the amplitude, and linear terms; about the origin,
    /// and scaled so that the colour map runs from 0 to 1.
    pub quadric: [Vec4; 3],
    /// The map's first, middle and last colours; then a pattern's average shares and its offset.
    pub palette: [Vec4; 4],
    pub terms: Vec<Vec4>,
    pub colors: Colors,
}

impl Tables {
    pub fn new(material: &Material, placement: &Placement) -> Self {
        let colors = Colors::new(&material.color);
        let (finish, flow, [du, dv]) =
            (material.finish, &material.steering, material.texture.displacement);
        let origin = DVec3::from(placement.position_origin);
        let (evaluator, terms, pattern) = match material.model.evaluation() {
            Evaluation::Tiles => (Evaluator::Tiles, Vec::new(), Vec4::ZERO),
            Evaluation::Solid(kind) => {
                let lattice = Lattice::new(kind, material.noise.shape);
                (Evaluator::Solid(lattice), lattice.terms(material, origin), Vec4::ZERO)
            }
            Evaluation::Pattern(kind) => (
                Evaluator::Pattern(kind),
                Vec::new(),
                kind.constants(material.noise.frequency, placement),
            ),
        };
        let on_mesh = placement.on_mesh;
        let uv_shift = DVec2::from(on_mesh.uv_shift.unwrap_or_default()).fract().as_vec2();
        Self {
            evaluator,
            image_uv: (uv_shift, if on_mesh.v_points_up { -1.0 } else { 1.0 }, 0.0).into(),
            swell: swell(material, &colors),
            probes: vec2(material.noise.probes as f32, finest_detail(material)),
            finish: vec4(finish.bump, finish.roughness, finish.metallic, finish.emission),
            images: vec4(flow.strength, flow.map_octaves, du, dv),
            quadric: quadric(material, origin, &colors),
            palette: [colors.first, colors.unfiltered(0.5), colors.last, pattern],
            terms,
            colors,
        }
    }
}

/// The amplitude grows by at most half the colour map's span, and a loop holds whole cycles of that.
fn swell(material: &Material, colors: &Colors) -> Vec2 {
    let growth = material.color.swell / colors.span;
    let free = growth.abs().min(1e6);
    let rate = material.noise.period.map_or(free, |period| (free * period).ceil() / period);
    if rate > 0.0 { vec2(rate, growth / rate) } else { Vec2::ZERO }
}

fn finest_detail(material: &Material) -> f32 {
    /// A pattern's edges are sharp, so they count as this much finer than its cells.
    const EDGES: f32 = 64.0;
    /// A warp's steeper slopes, over its distance times its frequency.
    const SQUEEZE: f32 = 6.0;
    let noise = &material.noise;
    let octaves = noise.lacunarity.powi(noise.octaves as i32 - 1);
    let largest = |numbers: &[f32]| numbers.iter().fold(0.0, |largest, x| x.abs().max(largest));
    match material.model.evaluation() {
        Evaluation::Tiles => octaves * (1.0 + SQUEEZE * noise.warp * noise.warp_frequency),
        Evaluation::Solid(_) => {
            let terms = material.solid.terms.iter().map(|term| largest(term.rows.as_flattened()));
            terms.reduce(f32::max).unwrap_or(octaves) * largest(&material.solid.scale)
        }
        Evaluation::Pattern(_) => EDGES,
    }
}

fn quadric(material: &Material, origin: DVec3, colors: &Colors) -> [Vec4; 3] {
    let (quadric, map) = (&material.quadric, &material.color);
    let (squares, products) = (Vec3::from(quadric.squares), Vec3::from(quadric.products));
    let half_gradient = maths::symmetric(squares, 0.5 * products).as_dmat3() * origin;
    let linear = Vec3::from(quadric.linear).as_dvec3();
    let constant =
        (half_gradient + linear).dot(origin) + f64::from(quadric.constant - colors.start);
    let constant = if map.repeat { constant.rem_euclid(1.0) } else { constant.clamp(-1e18, 1e18) };
    [
        squares.extend(constant as f32),
        products.extend(map.amplitude),
        (linear + 2.0 * half_gradient).as_vec3().extend(0.0),
    ]
    .map(|vector| vector / colors.span)
}
