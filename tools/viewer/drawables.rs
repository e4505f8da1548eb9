//! What the canvas and the spectrum both draw.

use crate::picture::Size;
use crate::render::Channel;
use crate::render::gpu::{Drawable, Gpu, Window};
use crate::scene::Camera;
use anisonoise::Object;
use std::sync::Arc;

/// How a side is seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exposure {
    pub camera: Camera,
    pub size: Size,
    pub channel: Channel,
    pub stretch: bool,
    pub time: f64,
    /// The corner of the square whose spectrum is wanted.
    pub probe: Option<[u32; 2]>,
}

/// Drawables that follow a list of objects as it is edited.
#[derive(Default)]
pub struct Drawables(Vec<(Object, Drawable)>);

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
        self.0.extend(added.iter().map(|object| (object.clone(), create(object))));
        for ((drawn, drawable), object) in self.0.iter_mut().zip(objects) {
            let [old, new] =
                [&*drawn, object].map(|object| object.surface.as_ref().map(Arc::as_ptr));
            if old.is_some() != new.is_some() {
                *drawable = create(object);
            } else if old != new || !Arc::ptr_eq(&drawn.mesh, &object.mesh) {
                drawable.replace_geometry(gpu, object);
            }
            drawn.clone_from(object);
            drawable.prepare_mesh(gpu, object, camera, window);
        }
    }

    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        self.0.iter().for_each(|(_, drawable)| drawable.draw(pass));
    }
}
