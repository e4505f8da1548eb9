//! Rows of a picture that the material fills: the twin of `gpu/map.wgsl`.

use super::{Output, Sight, pixel};
use crate::render::{Channel, Flat, Planet, Relief};
use anisonoise::{GridNoise, Point, Shading};
use glam::{UVec2, Vec2, Vec3, Vec4, uvec2};

/// Fills `pixels` with whole rows, from row `top` on.
pub(super) fn flat_rows(
    flat: &Flat,
    bulk: Option<&GridNoise>,
    output: Output,
    top: usize,
    pixels: &mut [Vec4],
) {
    let Flat { shading, grid } = flat;
    let sight = Sight { normal: Vec3::Z, to_eye: Vec3::Z, to_camera: flat.to_camera() };
    if let Some(bulk) = bulk {
        let point = |index: usize| grid.point(index % grid.width, top + index / grid.width);
        let (mut values, mut noise) = (vec![0.0; pixels.len()], shading.sample(&point(0)));
        bulk.fill(top, &mut values);
        for (index, (color, value)) in pixels.iter_mut().zip(values).enumerate() {
            noise.value = value;
            *color = pixel(shading, output, &point(index), Some(noise), &sight);
        }
        return;
    }
    let (relief, points) = (Relief::new(shading, flat.pixel()), flat.points());
    for (color, place) in pixels.iter_mut().zip(places(grid.width, top)) {
        *color = map_pixel(shading, output, &relief, &sight, |offset| points(place, offset));
    }
}

pub(super) fn planet_rows(
    planet: &Planet,
    width: usize,
    output: Output,
    top: usize,
    pixels: &mut [Vec4],
) {
    let relief = Relief::new(&planet.shading, planet.pixel());
    for (color, place) in pixels.iter_mut().zip(places(width, top)) {
        let axes = planet.axes(place);
        let sight = Sight { normal: axes.z_axis, to_eye: axes.z_axis, to_camera: axes.transpose() };
        let point = |offset| planet.point(place, offset);
        *color = map_pixel(&planet.shading, output, &relief, &sight, point);
    }
}

fn places(width: usize, top: usize) -> impl Iterator<Item = UVec2> {
    (top as u32..).flat_map(move |y| (0..width as u32).map(move |x| uvec2(x, y)))
}

/// `point` is given an offset from the pixel's centre.
fn map_pixel(
    shading: &Shading,
    output: Output,
    relief: &Relief,
    sight: &Sight,
    point: impl Fn(Vec2) -> Point,
) -> Vec4 {
    match output.channel {
        Channel::Normal => relief.normal(|offset| shading.height(&point(offset))).extend(1.0),
        _ => pixel(shading, output, &point(Vec2::ZERO), None, sight),
    }
}
