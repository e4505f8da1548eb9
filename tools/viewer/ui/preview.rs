//! Keeps the pictures on the screen up to date, and keeps the last ones when it cannot.

use super::theme;
use super::widgets::waker;
use crate::render::gpu::Gpu;
use crate::viewer::OpenScene;
use crate::viewer::canvas::Canvas;
use crate::viewer::drawables::Exposure;
use crate::viewer::dresser::{Dresser, Order};
use crate::viewer::job::{Job, NOTICEABLE};
use crate::viewer::spectrum::SIDE;
use anisonoise::Object;
use anyhow::Result;
use eframe::egui::{ColorImage, Context, TextureHandle, TextureId, TextureOptions};
use eframe::egui_wgpu::RenderState;
use std::time::Duration;

/// Most edits are ready this soon, and so show in the frame that made them.
const PATIENCE: Duration = Duration::from_millis(8);

type Dressed = (Dresser, OpenScene, Vec<Vec<Object>>);

#[derive(Default)]
pub struct Side {
    pub picture: Option<TextureId>,
    pub spectrum: Option<TextureHandle>,
    objects: Vec<Object>,
    canvas: Canvas,
    /// Has the canvas while it is being prepared. Gives it back with the exposure, and with whether the
    /// picture has changed or only the probe.
    job: Option<Job<(Canvas, Exposure, bool)>>,
    /// The last exposure asked of these objects.
    asked: Option<Exposure>,
}

pub struct Preview {
    pub gpu: Gpu,
    pub dresser: Dresser,
    /// What `sides` show, which lags behind a mesh that is being prepared.
    pub opened: Option<OpenScene>,
    pub sides: [Side; 2],
    /// Why the picture is not the one that was last ordered.
    pub error: Option<String>,
    state: RenderState,
    ordered: Option<Order>,
    job: Option<Job<Dressed>>,
}

impl Preview {
    pub fn new(state: RenderState, dresser: Dresser) -> Self {
        let (device, queue) = (state.device.clone(), state.queue.clone());
        Self {
            gpu: Gpu::watching(device, queue),
            dresser,
            opened: None,
            sides: Default::default(),
            error: None,
            state,
            ordered: None,
            job: None,
        }
    }

    pub fn is_dressing(&self) -> bool {
        self.job.as_ref().is_some_and(Job::is_slow)
    }

    pub fn is_compiling(&self) -> bool {
        self.shown().any(|side| side.job.as_ref().is_some_and(Job::is_slow))
    }

    /// One order is worked on at a time; those that arrive meanwhile give way to the latest.
    pub fn order(&mut self, context: &Context, order: Order) {
        self.collect(Duration::ZERO);
        if self.job.is_none() && self.ordered.as_ref() != Some(&order) {
            self.ordered = Some(order.clone());
            let mut dresser = self.dresser.clone();
            self.job = Some(Job::start(waker(context), move || {
                let sides = dresser.dress(&order)?;
                Ok((dresser, order.opened, sides))
            }));
            self.collect(PATIENCE);
        }
        if self.job.is_some() {
            context.request_repaint_after(NOTICEABLE);
        }
    }

    fn collect(&mut self, patience: Duration) {
        match Job::finish(&mut self.job, patience) {
            None => {}
            Some(Err(error)) => self.error = Some(format!("{error:#}")),
            Some(Ok((dresser, opened, sides))) => {
                (self.dresser, self.opened, self.error) = (dresser, Some(opened), None);
                let mut sides = sides.into_iter();
                for side in &mut self.sides {
                    (side.objects, side.asked) = (sides.next().unwrap_or_default(), None);
                }
            }
        }
    }

    /// The sides that have something to show.
    pub fn shown(&self) -> impl Iterator<Item = &Side> {
        self.sides.iter().filter(|side| !side.objects.is_empty())
    }

    /// Draws whatever has changed.
    pub fn draw(&mut self, context: &Context, exposure: Exposure) -> Result<()> {
        for side in &mut self.sides {
            if !side.objects.is_empty() {
                side.draw(context, &self.state, &self.gpu, exposure)?;
            } else if let Some(picture) = std::mem::take(side).picture {
                self.state.renderer.write().free_texture(&picture);
            }
        }
        Ok(())
    }
}

impl Side {
    fn draw(
        &mut self,
        context: &Context,
        state: &RenderState,
        gpu: &Gpu,
        exposure: Exposure,
    ) -> Result<()> {
        if self.job.is_none() && self.asked != Some(exposure) {
            let last = self.asked.replace(exposure);
            let changed =
                last.is_none_or(|last| Exposure { probe: exposure.probe, ..last } != exposure);
            let (gpu, objects) = (gpu.clone(), self.objects.clone());
            let mut canvas = std::mem::take(&mut self.canvas);
            self.job = Some(Job::start(waker(context), move || {
                canvas.prepare(&gpu, objects, exposure)?;
                Ok((canvas, exposure, changed))
            }));
        }
        let Some(prepared) = Job::finish(&mut self.job, PATIENCE) else {
            if self.job.is_some() {
                context.request_repaint_after(NOTICEABLE);
            }
            return Ok(());
        };
        if self.asked != Some(exposure) {
            context.request_repaint();
        }

        // A canvas that fails is dropped, so the next exposure starts afresh.
        let (mut canvas, exposure, changed) = prepared?;
        if changed {
            self.picture = Some(register(state, &canvas.draw(gpu, exposure.size)?, self.picture));
        }
        let plot = if exposure.probe.is_some() { canvas.spectrum(gpu)? } else { None };
        self.spectrum = plot.map(|plot| {
            let pixels = plot.pixels.into_iter().map(theme::color).collect();
            let image = ColorImage::new([SIDE as usize; 2], pixels);
            context.load_texture("spectrum", image, TextureOptions::LINEAR)
        });
        self.canvas = canvas;
        Ok(())
    }
}

fn register(state: &RenderState, picture: &wgpu::TextureView, id: Option<TextureId>) -> TextureId {
    let (mut renderer, filter) = (state.renderer.write(), wgpu::FilterMode::Nearest);
    let Some(id) = id else {
        return renderer.register_native_texture(&state.device, picture, filter);
    };
    renderer.update_egui_texture_from_wgpu_texture(&state.device, picture, filter, id);
    id
}
