//! The twin of `gpu/draw.wgsl`.

mod map;
pub mod raster;

use super::light::light;
use super::{Channel, Subject};
use crate::picture::{Picture, Size};
use crate::scene::Camera;
use anisonoise::{Frame, Object, Point, Sample, Shading, Weights};
use glam::{DVec2, DVec3, Mat3, Vec2, Vec3, Vec4, vec2};
use raster::{BAND_ROWS, Barycentrics, Raster, Visibility};
use rayon::prelude::*;

/// Calls `done` with a number of pixels as they are finished.
pub fn draw(
    subject: &Subject,
    channel: Channel,
    jitter: f32,
    picture: &mut Picture,
    done: impl Fn(usize) + Sync,
) {
    let (size, output) = (picture.size, Output { channel, jitter });
    let bands = picture.pixels.par_chunks_mut(BAND_ROWS * size.width as usize).enumerate();
    match subject {
        Subject::Flat(flat) => {
            let bulk = (flat.differs_only_in_value(channel) && jitter == 0.0)
                .then(|| flat.shading.noise().on_grid(&flat.grid));
            bands.for_each(|(band, pixels)| {
                map::flat_rows(flat, bulk.as_ref(), output, band * BAND_ROWS, pixels);
                done(pixels.len());
            });
        }
        Subject::Planet(planet) => bands.for_each(|(band, pixels)| {
            map::planet_rows(planet, size.width as usize, output, band * BAND_ROWS, pixels);
            done(pixels.len());
        }),
        Subject::Objects(objects, camera) => {
            let drawables: Vec<_> =
                objects.iter().map(|object| CpuDrawable::new(object, camera, size)).collect();
            bands.for_each(|(band, pixels)| {
                draw_objects(&drawables, output, band, size.width as usize, pixels);
                done(pixels.len());
            });
        }
    }
}

/// The directions that lighting needs.
struct Sight {
    normal: Vec3,
    to_eye: Vec3,
    to_camera: Mat3,
}

/// What to put in a pixel, and where its probes go.
#[derive(Clone, Copy)]
struct Output {
    channel: Channel,
    jitter: f32,
}

/// `noise` is the pixel's, if that has been found some other way.
fn pixel(
    shading: &Shading,
    output: Output,
    at: &Point,
    noise: Option<Sample>,
    sight: &Sight,
) -> Vec4 {
    let shade = || match noise {
        Some(noise) => shading.shade(at, &noise),
        None => shading.filtered_shade(at, output.jitter),
    };
    match output.channel {
        Channel::Raw => Vec3::splat(noise.unwrap_or_else(|| shading.sample(at)).value).extend(1.0),
        Channel::Color => shade().color.into(),
        Channel::Height => {
            Vec3::splat(noise.map_or_else(|| shading.height(at), |noise| noise.value)).extend(1.0)
        }
        Channel::Roughness => Vec3::splat(shade().roughness).extend(1.0),
        Channel::Normal => unreachable!("only maps have normals, and they take several points"),
        Channel::Cost => unreachable!("`Renderer::new` gives this channel to the GPU alone"),
        Channel::Lit => {
            let shade = shade();
            let normal = Vec3::from(shade.bump(sight.normal.into()));
            light(&shade, sight.to_camera * normal, sight.to_camera * sight.to_eye)
        }
    }
}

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

fn draw_objects(
    drawables: &[CpuDrawable],
    output: Output,
    band: usize,
    width: usize,
    pixels: &mut [Vec4],
) {
    let samples = output.channel.samples() as usize;
    let mut visibility = Visibility::new(band, width, pixels.len() / width, samples);
    let mut colors = vec![output.channel.background(); pixels.len() * samples];
    for drawable in drawables {
        drawable.raster.draw(&mut visibility);
        for (index, (triangles, colors)) in
            visibility.triangles.chunks(samples).zip(colors.chunks_mut(samples)).enumerate()
        {
            // Like a GPU, shade each triangle once for all the samples that it covers.
            for (first, &triangle) in triangles.iter().enumerate() {
                if let Some(triangle) = triangle.filter(|_| !triangles[..first].contains(&triangle))
                {
                    let over = drawable.pixel(
                        output,
                        triangle,
                        [index % width, band * BAND_ROWS + index / width],
                    );
                    let covered = colors
                        .iter_mut()
                        .zip(triangles)
                        .filter(|(_, other)| **other == Some(triangle));
                    covered.for_each(|(under, _)| *under = over + *under * (1.0 - over.w));
                }
            }
        }
    }
    for (pixel, colors) in pixels.iter_mut().zip(colors.chunks(samples)) {
        *pixel = colors.iter().sum::<Vec4>() / samples as f32;
    }
}

/// An object after its vertex stage.
pub struct CpuDrawable<'a> {
    object: &'a Object,
    pub raster: Raster<'a>,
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

    fn pixel(&self, output: Output, triangle: u32, place: [usize; 2]) -> Vec4 {
        let (mesh, shading) = (&self.object.mesh, &self.object.shading);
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
        let noise = self.weights.as_ref().map(|weights| {
            let weights = Weights::interpolate(corners.map(|vertex| &weights[vertex]), inside);
            shading.weighted_sample(&at, &weights)
        });

        let to_eye = (self.eye - position).normalize();
        let (facet, normal) = (dx.cross(dy), blend3(&mesh.normals, centre).normalize_or(to_eye));
        let side = vec2(facet.dot(normal), facet.dot(to_eye)).signum().element_product();
        pixel(
            shading,
            output,
            &at,
            noise,
            &Sight { normal: side * normal, to_eye, to_camera: self.to_camera },
        )
    }
}
