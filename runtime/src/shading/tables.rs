//! A material's numbers, as WGSL's `ani_material` holds them.

use super::color::Colors;
use super::solid::Lattice;
use crate::material::model::{Evaluation, PatternKind};
use crate::{Material, Placement, maths};
use glam::{DVec3, Vec3, Vec4, vec4};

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
    /// Squares with the constant, products with the amplitude, and linear terms with the swell;
    /// about the origin, and scaled so that the colour map runs from 0 to 1.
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
        Self {
            evaluator,
            finish: vec4(finish.bump, finish.roughness, finish.metallic, finish.emission),
            images: vec4(flow.strength, flow.map_octaves, du, dv),
            quadric: quadric(material, origin, &colors),
            palette: [colors.first, colors.gaussian(0.5, 0.0), colors.last, pattern],
            terms,
            colors,
        }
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
        (linear + 2.0 * half_gradient).as_vec3().extend(map.swell),
    ]
    .map(|vector| vector / colors.span)
}
