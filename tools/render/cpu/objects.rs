//! Rows of a picture of meshes: the twin of `gpu/draw.wgsl`.

use super::pixels::{BATCH, Output, Sight, grey, pixels, shaded};
use super::raster::{BAND_ROWS, Barycentrics, Raster, Visibility};
use crate::picture::Size;
use crate::render::Channel;
use crate::scene::Camera;
use anisonoise::{Frame, Object, Point, Sample, Shade, Weights};
use glam::{DVec2, DVec3, Mat3, Vec2, Vec3, Vec4, vec2};
use rayon::prelude::*;

/// Whether any of the picture's samples falls on an object.
pub fn covers_a_sample(objects: &[Object], camera: &Camera, size: Size, channel: Channel) -> bool {
    let (width, height) = (size.width as usize, size.height as usize);
    objects.iter().any(|object| {
        let raster = Raster::new(&object.mesh, camera.to_clip(size), size);
        (0..height.div_ceil(BAND_ROWS)).into_par_iter().any(|band| {
            let rows = BAND_ROWS.min(height - band * BAND_ROWS);
            let mut visibility = Visibility::new(band, width, rows, channel.samples() as usize);
            raster.draw(&mut visibility);
            visibility.triangles.iter().any(Option::is_some)
        })
    })
}

pub fn draw(
    drawables: &[CpuDrawable],
    output: Output,
    band: usize,
    width: usize,
    out: &mut [Vec4],
) {
    let samples = output.channel.samples() as usize;
    let mut visibility = Visibility::new(band, width, out.len() / width, samples);
    let mut colors = vec![output.channel.background(); out.len() * samples];
    for drawable in drawables {
        drawable.raster.draw(&mut visibility);
        // Like a GPU, shade each triangle once for all the samples that it covers.
        let mut fragments = Vec::new();
        for (index, triangles) in visibility.triangles.chunks(samples).enumerate() {
            let distinct = (0..samples).filter(|&at| !triangles[..at].contains(&triangles[at]));
            let place = [index % width, band * BAND_ROWS + index / width];
            fragments.extend(
                distinct.filter_map(|at| Some(Fragment { triangle: triangles[at]?, index, place })),
            );
        }
        for fragments in fragments.chunks(BATCH) {
            for (Fragment { triangle, index, .. }, over) in
                fragments.iter().zip(drawable.pixels(output, fragments))
            {
                let covered = (index * samples..(index + 1) * samples)
                    .filter(|&at| visibility.triangles[at] == Some(*triangle));
                covered.for_each(|at| colors[at] = over + colors[at] * (1.0 - over.w));
            }
        }
    }
    for (pixel, colors) in out.iter_mut().zip(colors.chunks(samples)) {
        *pixel = colors.iter().sum::<Vec4>() / samples as f32;
    }
}

/// A triangle in a pixel, which has an `index` in its band and a `place` in the picture.
struct Fragment {
    triangle: u32,
    index: usize,
    place: [usize; 2],
}

/// An object after its vertex stage.
pub struct CpuDrawable<'a> {
    object: &'a Object,
    raster: Raster<'a>,
    frames: Option<Vec<Frame>>,
    weights: Option<Vec<Weights>>,
    eye: Vec3,
    to_camera: Mat3,
}

impl<'a> CpuDrawable<'a> {
    pub fn new(object: &'a Object, camera: &Camera, size: Size) -> Self {
        let (mesh, shading, to_clip) = (&object.mesh, &object.shading, camera.to_clip(size));
        let frames = object.frames();
        let prepared = object.surface.as_ref().zip(frames.as_ref());
        let weights =
            prepared.filter(|_| shading.uses_vertex_weights()).map(|(surface, frames)| {
                let to_clip = to_clip.as_mat4().to_cols_array_2d();
                let vertices = (surface.vertices(), &mesh.positions, frames).into_par_iter();
                let weights = |(vertex, &position, frame): (&anisonoise::Vertex, _, _)| {
                    shading
                        .noise()
                        .weights(frame, vertex.footprint(position, to_clip, size.as_vec2().into()))
                };
                vertices.map(weights).collect()
            });
        let to_camera = camera.axes().transpose().as_mat3();
        Self {
            object,
            raster: Raster::new(mesh, to_clip, size),
            frames,
            weights,
            eye: camera.eye.as_vec3(),
            to_camera,
        }
    }

    fn pixels(&self, output: Output, fragments: &[Fragment]) -> Vec<Vec4> {
        let (shading, mut weights) = (&self.object.shading, Vec::new());
        let (points, sights): (Vec<_>, Vec<_>) =
            fragments.iter().map(|it| self.interpolate(it, &mut weights)).unzip();
        if weights.is_empty() {
            return pixels(shading, output, &points, &sights);
        }
        let (mut samples, mut shades) =
            (vec![Sample::default(); points.len()], vec![Shade::default(); points.len()]);
        shading.shade_weighted_points(&points, &weights, &mut samples, &mut shades);
        match output.channel {
            Channel::Raw => samples.iter().map(|sample| grey(sample.value)).collect(),
            channel => shades
                .iter()
                .zip(&sights)
                .map(|(shade, sight)| shaded(channel, shade, sight))
                .collect(),
        }
    }

    /// It also adds the fragment's band weights to `weights`, if the vertices have any.
    fn interpolate(
        &self,
        &Fragment { triangle, place, .. }: &Fragment,
        weights: &mut Vec<Weights>,
    ) -> (Point, Sight) {
        let mesh = &self.object.mesh;
        let corners = mesh.triangles[triangle as usize].map(|vertex| vertex as usize);
        let Barycentrics { centre, steps, inside } = self.raster.barycentrics(triangle, place);
        let blend3 = |values: &[[f32; 3]], weights: DVec3| {
            let [a, b, c] = corners.map(|vertex| Vec3::from(values[vertex]).as_dvec3());
            (a * weights.x + b * weights.y + c * weights.z).as_vec3()
        };
        let uv = |weights: DVec3| -> [f32; 2] {
            let [a, b, c]: [DVec2; 3] =
                corners.map(|vertex| Vec2::from(mesh.uvs[vertex]).as_dvec2());
            (a * weights.x + b * weights.y + c * weights.z).as_vec2().into()
        };
        let (position, [dx, dy]) =
            (blend3(&mesh.positions, centre), steps.map(|step| blend3(&mesh.positions, step)));
        let mut at = Point::new(position.into(), [dx.into(), dy.into()], uv(centre), steps.map(uv));
        if let Some(frames) = &self.frames {
            at = at.with_frame(Frame::interpolate(corners.map(|vertex| &frames[vertex]), inside));
        }
        if let Some(all) = &self.weights {
            weights.push(Weights::interpolate(corners.map(|vertex| &all[vertex]), inside));
        }

        let to_eye = (self.eye - position).normalize();
        let (facet, normal) = (dx.cross(dy), blend3(&mesh.normals, centre).normalize_or(to_eye));
        let side = vec2(facet.dot(normal), facet.dot(to_eye)).signum().element_product();
        (at, Sight { normal: side * normal, to_eye, to_camera: self.to_camera })
    }
}
