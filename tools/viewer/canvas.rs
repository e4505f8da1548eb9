//! Draws objects into textures that the interface can show.

use crate::picture::Size;
use crate::render::gpu::{Drawable, Formats, Gpu, Target, Window};
use crate::render::{BACKGROUND, Channel};
use crate::scene::{Camera, Object};
use anisonoise::Surface;
use anyhow::Result;
use std::sync::Arc;

/// How a side is seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot {
    pub camera: Camera,
    pub size: Size,
    pub channel: Channel,
    pub stretch: bool,
}

/// Drawables that follow a list of objects as it is edited.
#[derive(Default)]
pub struct Drawables(Vec<(Arc<Surface>, Drawable)>);

impl Drawables {
    pub fn prepare(
        &mut self,
        gpu: &Gpu,
        objects: &[Object],
        (camera, window): (&Camera, &Window),
        create: impl Fn(&Object) -> Drawable,
    ) {
        self.0.truncate(objects.len());
        let added = &objects[self.0.len()..];
        self.0.extend(added.iter().map(|object| (object.surface.clone(), create(object))));
        for ((surface, drawable), object) in self.0.iter_mut().zip(objects) {
            if !Arc::ptr_eq(surface, &object.surface) {
                drawable.replace_geometry(gpu, object);
                *surface = object.surface.clone();
            }
            drawable.prepare_mesh(gpu, object, camera, window);
        }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        self.0.iter().for_each(|(_, drawable)| drawable.draw(pass));
    }
}

/// One side of the picture.
#[derive(Default)]
pub struct Canvas {
    channel: Option<Channel>,
    material: Drawables,
    stretch: Drawables,
    textures: Option<(Target, wgpu::TextureView)>,
}

impl Canvas {
    /// The picture, as sRGB bytes in a texture that does not decode them.
    pub fn draw(&mut self, gpu: &Gpu, objects: &[Object], shot: Shot) -> Result<wgpu::TextureView> {
        let Shot { camera, size, channel, stretch } = shot;
        if self.channel.replace(channel) != Some(channel) {
            self.material = Drawables::default();
        }
        let picture = gpu.checked(|| {
            let view = (&camera, &Window { corner: [0, 0], size, whole: size });
            self.material.prepare(gpu, objects, view, |object| {
                Drawable::mesh(gpu, object, Formats::SCREEN, channel)
            });
            self.stretch.prepare(gpu, if stretch { objects } else { &[] }, view, |object| {
                Drawable::stretch(gpu, object, Formats::SCREEN)
            });
            self.textures.take_if(|(target, _)| target.size != size);
            let (target, picture) = self.textures.get_or_insert_with(|| textures(gpu, size));

            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            let mut pass = target.pass(&mut encoder, BACKGROUND);
            self.material.draw(&mut pass);
            self.stretch.draw(&mut pass);
            drop(pass);
            // A copy, because GL cannot view one texture in two formats.
            let [from, to] = [target.color.texture(), picture.texture()];
            encoder.copy_texture_to_texture(from.as_image_copy(), to.as_image_copy(), to.size());
            gpu.queue.submit([encoder.finish()]);
            picture.clone()
        });
        picture.inspect_err(|_| *self = Self::default())
    }
}

fn textures(gpu: &Gpu, size: Size) -> (Target, wgpu::TextureView) {
    let target = Target::new(gpu, size, Formats::SCREEN);
    let picture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: Some("picture"),
        size: target.color.texture().size(),
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: Formats::SCREEN.color.remove_srgb_suffix(),
        usage: wgpu::TextureUsages::COPY_DST | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    });
    (target, picture.create_view(&Default::default()))
}
