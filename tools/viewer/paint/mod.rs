//! Painting the steering field.
//!
//! The brush is a ball in space, not a disc in UV, so a stroke stays round on stretched UVs and
//! carries on across their seams.

mod flow_map;
#[cfg(test)]
mod tests;
mod triangle;

pub use flow_map::FlowMap;

use super::document::Draft;
use crate::scene::Camera;
use anisonoise::Mesh;
use glam::{DVec2, UVec2, Vec2, Vec3};
use rayon::prelude::*;
use triangle::Triangle;

/// What a material that had no steering gets, as with `--flow-map`.
pub const FIRST_STRENGTH: f32 = 8.0;
/// The distance between dabs, in brush radii.
const SPACING: f64 = 0.3;
/// In bounding radii. A brush near the horizon would otherwise take in a whole landscape.
const MAX_RADIUS: f32 = 1.0;
/// How many times over a dab may cover the map, where UVs repeat.
const MAX_OVERDRAW: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Lays features along the stroke.
    Comb,
    Finer,
    Coarser,
    Erase,
}

#[derive(Clone, Copy, Debug)]
pub struct Brush {
    pub effect: Effect,
    /// As a share of the picture's height.
    pub radius: f64,
    /// How far one dab takes the texels at its centre, from 0 to 1.
    pub opacity: f32,
}

impl Default for Brush {
    fn default() -> Self {
        Self { effect: Effect::Comb, radius: 0.07, opacity: 0.8 }
    }
}

struct Dab {
    centre: Vec3,
    radius: f32,
    /// A unit vector in space.
    along: Vec3,
}

impl Brush {
    /// Paints from one place in the picture towards another, as [`Camera::sight`] takes them, and
    /// returns where the stroke has got to.
    pub fn stroke(
        &self,
        draft: &mut Draft,
        mesh: &Mesh,
        camera: &Camera,
        [from, to]: [DVec2; 2],
    ) -> DVec2 {
        let spacing = SPACING * self.radius;
        let step = spacing * (to - from).normalize_or_zero();
        let mut place = from;
        for _ in 0..(from.distance(to) / spacing) as u32 {
            if let Some(dab) = self.dab(mesh, camera, place + 0.5 * step, step) {
                self.apply(self.prepare(draft, mesh), mesh, &dab);
            }
            place += step;
        }
        place
    }

    fn dab(&self, mesh: &Mesh, camera: &Camera, place: DVec2, step: DVec2) -> Option<Dab> {
        let sight = camera.sight(place);
        let (depth, normal) = (mesh.triangles.par_iter())
            .filter_map(|&corners| Triangle::new(mesh, corners).hit(camera.eye, sight))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        // The movement on the surface that looks like the pointer's.
        let sideways = camera.axes() * step.extend(0.0);
        let along = sideways - sight * (normal.dot(sideways) / normal.dot(sight));
        Some(Dab {
            centre: (camera.eye + depth * sight).as_vec3(),
            radius: ((self.radius * camera.height_at(depth)) as f32).min(MAX_RADIUS),
            along: along.try_normalize()?.as_vec3(),
        })
    }

    /// Gives the draft a flow map that keeps its look, and settings under which paint shows.
    fn prepare<'a>(&self, draft: &'a mut Draft, mesh: &Mesh) -> &'a mut FlowMap {
        let steering = &mut draft.material.steering;
        let flow = draft.flow.get_or_insert_with(|| {
            let mut flow = FlowMap::blank();
            if steering.strength > 1.0 {
                let along = Vec3::from(steering.direction).normalize_or_zero();
                let everywhere = Dab { centre: Vec3::ZERO, radius: 1e6, along };
                Self { opacity: 1.0, ..Self::default() }.apply(&mut flow, mesh, &everywhere);
            }
            flow
        });
        match self.effect {
            Effect::Comb if steering.strength == 1.0 => steering.strength = FIRST_STRENGTH,
            Effect::Finer | Effect::Coarser if steering.map_octaves == 0.0 => {
                steering.map_octaves = 1.5;
            }
            _ => {}
        }
        flow
    }

    fn apply(&self, flow: &mut FlowMap, mesh: &Mesh, dab: &Dab) {
        let touched = touched_texels(flow.size(), mesh, dab);
        // A direction steers as its opposite does, but the two would blend to nothing.
        let agreement =
            |touch: &Touch| touch.weight * flow.get(touch.texel).truncate().dot(touch.along);
        let sign = touched.iter().map(agreement).sum::<f32>().signum();
        for Touch { texel, weight, along, .. } in touched {
            let old = flow.get(texel);
            let new = match self.effect {
                Effect::Comb => (sign * along).extend(old.z),
                Effect::Finer => old.with_z(1.0),
                Effect::Coarser => old.with_z(-1.0),
                Effect::Erase => Vec3::ZERO,
            };
            flow.set(texel, old.lerp(new, self.opacity * weight));
        }
    }
}

struct Touch {
    texel: UVec2,
    /// False in the margin around a triangle that bilinear lookups read.
    inside: bool,
    weight: f32,
    /// The dab's direction, in UV.
    along: Vec2,
}

/// Each texel under the dab, once.
fn touched_texels(size: UVec2, mesh: &Mesh, dab: &Dab) -> Vec<Touch> {
    let near: Vec<_> = (mesh.triangles.par_iter())
        .map(|&corners| Triangle::new(mesh, corners))
        .filter(|triangle| triangle.may_touch(dab.centre, dab.radius))
        .filter_map(|triangle| triangle.chart(size))
        .collect();
    let budget = (MAX_OVERDRAW * size.element_product()) as usize + 16 * near.len();
    let texels = near.iter().flat_map(|chart| {
        let along = chart.direction(dab.along);
        chart.texels_near(dab.centre, dab.radius).map(move |texel| (chart, texel, along))
    });
    let touch = |(chart, texel, along): (&triangle::MappedTriangle, _, _)| {
        let (position, inside) = chart.locate(texel)?;
        let weight = 1.0 - (position.distance(dab.centre) / dab.radius).powi(2);
        let texel = texel.rem_euclid(size.as_ivec2()).as_uvec2();
        (weight > 0.0).then_some(Touch { texel, inside, weight: weight * weight, along })
    };
    let mut touched: Vec<_> = texels.take(budget).filter_map(touch).collect();
    // Positive floats sort as their bits do.
    touched.sort_unstable_by_key(|t| (t.texel.y, t.texel.x, !t.inside, !t.weight.to_bits()));
    touched.dedup_by_key(|touch| touch.texel);
    touched
}
