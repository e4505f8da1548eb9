//! A material's numbers, as WGSL's `ani_material` holds them.

use super::color::Colors;
use super::pattern::{self, BRICK_HEIGHT};
use super::solid::Lattice;
use crate::maths;
use crate::{Material, Model, Placement};
use glam::{DVec2, DVec3, Mat2, Vec2, Vec3, Vec3Swizzles, Vec4, dvec2, vec4};

#[derive(Clone, Debug)]
pub struct Tables {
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
    pub fn new(material: &Material, placement: &Placement, lattice: &Lattice) -> Self {
        let colors = Colors::new(&material.color);
        let (finish, flow, [du, dv]) =
            (material.finish, &material.steering, material.texture.displacement);
        let origin = DVec3::from(placement.position_origin);
        let crater =
            |point: Vec3| pattern::crater(point.xy(), Mat2::ZERO, 0, Vec2::ZERO).shares.into();
        let [bowl, rays] =
            if material.model == Model::Crater { super::average(crater) } else { [0.0; 2] };
        let offset = pattern_offset(material, placement);
        Self {
            finish: vec4(finish.bump, finish.roughness, finish.metallic, finish.emission),
            images: vec4(flow.strength, flow.map_octaves, du, dv),
            quadric: quadric(material, origin, &colors),
            palette: [
                colors.first,
                colors.gaussian(0.5, 0.0),
                colors.last,
                vec4(bowl, rays, offset.x, offset.y),
            ],
            terms: if material.model.is_solid() {
                lattice.terms(material, origin)
            } else {
                Vec::new()
            },
            colors,
        }
    }

    /// Each member's name, its vectors, and whether it is an array, in order.
    pub fn members(&self) -> [(&'static str, &[Vec4], bool); 7] {
        // WGSL has no empty arrays, and checks constant indices even in code that never runs.
        fn padded(vectors: &[Vec4]) -> &[Vec4] {
            if vectors.is_empty() { &[Vec4::ZERO; 4] } else { vectors }
        }
        [
            ("finish", std::slice::from_ref(&self.finish), false),
            ("images", std::slice::from_ref(&self.images), false),
            ("quadric", &self.quadric, true),
            ("palette", &self.palette, true),
            ("terms", padded(&self.terms), true),
            ("ramps", padded(&self.colors.ramps), true),
            ("table", padded(&self.colors.table), true),
        ]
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

/// The origin in a pattern's cells, less whole periods of the pattern.
fn pattern_offset(material: &Material, placement: &Placement) -> Vec2 {
    let frequency = material.noise.frequency;
    if material.model == Model::ToyBall {
        return (DVec3::from(placement.position_origin).truncate() * f64::from(frequency))
            .as_vec2();
    }
    let cells = DVec2::from(placement.uv_origin.unwrap_or_default())
        * f64::from(frequency / placement.uv_density);
    let period =
        1024.0 * dvec2(1.0, if material.model == Model::Brick { BRICK_HEIGHT.into() } else { 1.0 });
    (cells - (cells / period).round() * period).as_vec2()
}
