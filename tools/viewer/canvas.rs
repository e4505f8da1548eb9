//! Draws objects into textures that the interface can show.

use super::drawables::{Drawables, Exposure};
use super::spectrum::Probe;
use crate::picture::{Picture, Size};
use crate::render::gpu::{Drawable, Formats, Gpu, Target, Window};
use crate::render::{BACKGROUND, Channel};
use anisonoise::Object;
use anyhow::Result;

/// One side of the picture.
#[derive(Default)]
pub struct Canvas {
    channel: Option<Channel>,
    material: Drawables,
    stretch: Drawables,
    probe: Option<Probe>,
    textures: Option<(Target, wgpu::TextureView)>,
}

impl Canvas {
    /// Uploads and compiles what has changed. That can be slow, but submits nothing, so any thread
    /// may do it.
    pub fn prepare(
        &mut self,
        gpu: &Gpu,
        mut objects: Vec<Object>,
        exposure: Exposure,
    ) -> Result<()> {
        let Exposure { camera, size, channel, stretch, time, probe } = exposure;
        objects.iter_mut().for_each(|object| object.shading.set_time(time));
        if self.channel.replace(channel) != Some(channel) {
            self.material = Drawables::default();
        }
        gpu.checked(|| {
            let view = (&camera, &Window { corner: [0, 0], size, whole: size });
            self.material.prepare(gpu, &objects, view, |object| {
                Drawable::mesh(gpu, object, Formats::SCREEN, channel)
            });
            self.stretch.prepare(gpu, if stretch { &objects } else { &[] }, view, |object| {
                Drawable::stretch(gpu, object, Formats::SCREEN)
            });
            if let Some(corner) = probe {
                let probe = self.probe.get_or_insert_with(|| Probe::new(gpu));
                probe.prepare(gpu, &objects, exposure, corner);
            }
        })
    }

    /// The picture, as sRGB bytes in a texture that does not decode them.
    pub fn draw(&mut self, gpu: &Gpu, size: Size) -> Result<wgpu::TextureView> {
        gpu.checked(|| {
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
        })
    }

    /// The plot for the last exposure that had a probe.
    pub fn spectrum(&self, gpu: &Gpu) -> Result<Option<Picture>> {
        self.probe.as_ref().map(|probe| probe.measure(gpu)).transpose()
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
