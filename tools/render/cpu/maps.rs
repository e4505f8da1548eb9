//! Rows of a picture that the material fills: the twin of `gpu/map.wgsl`.

use super::pixels::{BATCH, Output, Sight, grey, pixels, shaded, values};
use crate::render::{Channel, Flat, Planet, Relief};
use anisonoise::{GridShading, Point, Shade, Shading};
use glam::{UVec2, Vec2, Vec3, Vec4, uvec2};

/// A flat picture, ready to give any of its rows.
pub struct FlatRows<'a> {
    flat: &'a Flat,
    /// One, or for normals one for each of [`Relief::offsets`].
    grids: Vec<GridShading<'a>>,
}

impl<'a> FlatRows<'a> {
    pub fn new(flat: &'a Flat, channel: Channel) -> Self {
        let offsets = Relief::new(&flat.shading, flat.pixel()).offsets();
        let offsets = if channel == Channel::Normal { &offsets[..] } else { &[Vec2::ZERO] };
        Self {
            flat,
            grids: offsets
                .iter()
                .map(|&offset| flat.shading.on_grid(&flat.moved(offset)))
                .collect(),
        }
    }

    /// Fills `out` with whole rows, from row `top` on.
    pub fn fill(&self, output: Output, top: usize, out: &mut [Vec4]) {
        let Flat { shading, grid } = self.flat;
        let sight = Sight { normal: Vec3::Z, to_eye: Vec3::Z, to_camera: self.flat.to_camera() };
        let (relief, count) = (Relief::new(shading, self.flat.pixel()), out.len());
        let values = |grid: &GridShading| {
            let mut values = vec![0.0; count];
            grid.fill_values(top, &mut values);
            values
        };
        match output.channel {
            // A crater's height is not its noise.
            Channel::Height | Channel::Normal if shading.material().model.is_pattern() => {
                let point =
                    |at: UVec2, offset| self.flat.moved(offset).point(at.x as usize, at.y as usize);
                by_points(shading, output, &relief, (grid.width, top), out, point, |_| sight);
            }
            Channel::Raw | Channel::Height => {
                out.iter_mut()
                    .zip(values(&self.grids[0]))
                    .for_each(|(pixel, value)| *pixel = grey(value));
            }
            Channel::Normal => {
                normals(&relief, [0, 1, 2, 3].map(|side| values(&self.grids[side])), out)
            }
            channel => {
                let mut shades = vec![Shade::default(); count];
                self.grids[0].fill(top, output.jitter, &mut shades);
                out.iter_mut()
                    .zip(&shades)
                    .for_each(|(pixel, shade)| *pixel = shaded(channel, shade, &sight));
            }
        }
    }
}

pub fn planet_rows(planet: &Planet, output: Output, rows: (usize, usize), out: &mut [Vec4]) {
    let sight = |place| {
        let axes = planet.axes(place);
        Sight { normal: axes.z_axis, to_eye: axes.z_axis, to_camera: axes.transpose() }
    };
    let relief = Relief::new(&planet.shading, planet.pixel());
    by_points(
        &planet.shading,
        output,
        &relief,
        rows,
        out,
        |at, offset| planet.point(at, offset),
        sight,
    );
}

/// Rows of `width` pixels from `top` on. `point` is given a pixel, and an offset from its centre.
fn by_points(
    shading: &Shading,
    output: Output,
    relief: &Relief,
    (width, top): (usize, usize),
    out: &mut [Vec4],
    point: impl Fn(UVec2, Vec2) -> Point,
    sight: impl Fn(UVec2) -> Sight,
) {
    for (first, out) in (top * width..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
        let places =
            (first..first + out.len()).map(|at| uvec2((at % width) as u32, (at / width) as u32));
        let points = |offset| places.clone().map(|at| point(at, offset)).collect::<Vec<_>>();
        if output.channel == Channel::Normal {
            normals(
                relief,
                relief.offsets().map(|offset| values(shading, output.channel, &points(offset))),
                out,
            );
        } else {
            let sights: Vec<Sight> = places.clone().map(&sight).collect();
            out.copy_from_slice(&pixels(shading, output, &points(Vec2::ZERO), &sights));
        }
    }
}

fn normals(relief: &Relief, heights: [Vec<f32>; 4], out: &mut [Vec4]) {
    for (index, pixel) in out.iter_mut().enumerate() {
        *pixel = relief.normal(heights.each_ref().map(|side| side[index])).extend(1.0);
    }
}
