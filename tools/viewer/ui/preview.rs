//! Keeps the pictures on the screen up to date, and keeps the last ones when it cannot.

use super::{theme, waker};
use crate::render::gpu::Gpu;
use crate::scene::Object;
use crate::viewer::Stage;
use crate::viewer::canvas::{Canvas, Shot};
use crate::viewer::dresser::{Dresser, Order};
use crate::viewer::job::Job;
use crate::viewer::spectrum::{Probe, SIDE};
use anyhow::Result;
use eframe::egui::{ColorImage, Context, TextureHandle, TextureId, TextureOptions};
use eframe::egui_wgpu::RenderState;
use std::time::{Duration, Instant};

/// Most edits are ready this soon, and so show in the frame that made them.
const PATIENCE: Duration = Duration::from_millis(12);
/// Work that is quicker than this is not worth a spinner.
const NOTICEABLE: Duration = Duration::from_millis(300);

type Dressed = (Dresser, Stage, Vec<Vec<Object>>);

#[derive(Default)]
pub struct Side {
    pub picture: Option<TextureId>,
    pub spectrum: Option<TextureHandle>,
    objects: Vec<Object>,
    canvas: Canvas,
    probe: Option<Probe>,
    /// The shot and the time that `picture` shows, and the corner that `spectrum` is for.
    drawn: Option<(Shot, f64)>,
    measured: Option<[u32; 2]>,
}

pub struct Preview {
    pub gpu: Gpu,
    pub dresser: Dresser,
    /// What `sides` show, which lags behind a mesh that is being prepared.
    pub stage: Option<Stage>,
    pub sides: [Side; 2],
    /// Why the picture is not the one that was last ordered.
    pub error: Option<String>,
    state: RenderState,
    ordered: Option<(Order, Instant)>,
    job: Option<Job<Dressed>>,
}

impl Preview {
    pub fn new(state: RenderState) -> Self {
        let (device, queue) = (state.device.clone(), state.queue.clone());
        Self {
            gpu: Gpu { device, queue, info: state.adapter.get_info() },
            dresser: Dresser::default(),
            stage: None,
            sides: Default::default(),
            error: None,
            state,
            ordered: None,
            job: None,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() && self.ordered.as_ref().is_some_and(|(_, at)| at.elapsed() > NOTICEABLE)
    }

    /// One order is worked on at a time; those that arrive meanwhile give way to the latest.
    pub fn order(&mut self, context: &Context, order: Order) {
        self.collect(Duration::ZERO);
        if self.job.is_none() && self.ordered.as_ref().is_none_or(|(last, _)| *last != order) {
            self.ordered = Some((order.clone(), Instant::now()));
            let mut dresser = self.dresser.clone();
            self.job = Some(Job::start(waker(context), move || {
                let sides = dresser.dress(&order)?;
                Ok((dresser, order.stage, sides))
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
            Some(Ok((dresser, stage, sides))) => {
                (self.dresser, self.stage, self.error) = (dresser, Some(stage), None);
                let mut sides = sides.into_iter();
                for side in &mut self.sides {
                    (side.objects, side.drawn) = (sides.next().unwrap_or_default(), None);
                }
            }
        }
    }

    /// The sides that have something to show.
    pub fn shown(&self) -> impl Iterator<Item = &Side> {
        self.sides.iter().filter(|side| !side.objects.is_empty())
    }

    /// Draws whatever has changed, and measures the spectrum in the square at `probe`.
    pub fn draw(
        &mut self,
        context: &Context,
        shot: Shot,
        time: f64,
        probe: Option<[u32; 2]>,
    ) -> Result<()> {
        for side in self.sides.iter_mut().filter(|side| !side.objects.is_empty()) {
            if side.drawn.replace((shot, time)) != Some((shot, time)) {
                side.objects.iter_mut().for_each(|object| object.shading.set_time(time));
                side.measured = None;
                let picture = side.canvas.draw(&self.gpu, &side.objects, shot)?;
                side.picture = Some(register(&self.state, &picture, side.picture));
            }
            if let Some(corner) = probe
                && side.measured.replace(corner) != probe
            {
                let probe = side.probe.get_or_insert_with(|| Probe::new(&self.gpu));
                let plot = probe.measure(&self.gpu, &side.objects, shot, corner)?;
                let pixels = plot.pixels.into_iter().map(theme::color).collect();
                let image = ColorImage::new([SIDE as usize; 2], pixels);
                side.spectrum =
                    Some(context.load_texture("spectrum", image, TextureOptions::LINEAR));
            }
        }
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
