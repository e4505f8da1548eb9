//! A window, a device and a render pass: what your engine already has. Nothing here knows of noise.

use anyhow::{Context, Result, bail};
use std::sync::Arc;
use std::time::Instant;
use wgpu::CurrentSurfaceTexture;
use wgpu::util::DeviceExt;
use winit::application::ApplicationHandler;
use winit::event::{ElementState, KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{Key, NamedKey};
use winit::window::{Window, WindowId};

const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
const SAMPLES: u32 = 4;

/// What an example supplies.
pub trait Scene: Sized {
    /// The colour behind it.
    const BACKGROUND: wgpu::Color = wgpu::Color { r: 0.018, g: 0.02, b: 0.027, a: 1.0 };

    /// Makes its resources.
    fn new(gpu: &Gpu) -> Result<Self>;
    /// Updates them for a time in seconds and a window's aspect ratio.
    fn prepare(&mut self, gpu: &Gpu, seconds: f64, aspect: f32) -> Result<()>;
    /// Records its draws.
    fn draw(&self, pass: &mut wgpu::RenderPass);
    /// The window's title.
    fn title(&self) -> &str;
    /// Answers the space bar.
    fn toggle(&mut self) -> Result<()> {
        Ok(())
    }
}

/// An open device.
pub struct Gpu {
    /// Makes resources.
    pub device: wgpu::Device,
    /// Fills them.
    pub queue: wgpu::Queue,
    format: wgpu::TextureFormat,
}

impl Gpu {
    /// A buffer that holds `values`, and can be rewritten.
    pub fn buffer<T: bytemuck::Pod>(
        &self,
        usage: wgpu::BufferUsages,
        values: &[T],
    ) -> wgpu::Buffer {
        self.device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents: bytemuck::cast_slice(values),
            usage: usage | wgpu::BufferUsages::COPY_DST,
        })
    }

    /// A pipeline that draws to the window with `source`'s two entry points and one bind group.
    pub fn pipeline(
        &self,
        source: &str,
        group: &wgpu::BindGroupLayout,
        buffers: &[Option<wgpu::VertexBufferLayout>],
    ) -> wgpu::RenderPipeline {
        let module = &self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source: wgpu::ShaderSource::Wgsl(source.into()),
        });
        let layout = self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(group)],
            ..Default::default()
        });
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers,
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(self.format.into())],
            }),
            primitive: Default::default(),
            depth_stencil: Some(wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(true),
                depth_compare: Some(wgpu::CompareFunction::Less),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState { count: SAMPLES, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

/// Shows a scene until its window is closed, or Escape is pressed.
pub fn run<S: Scene>() -> Result<()> {
    let mut app = App::<S> { open: None, outcome: Ok(()) };
    EventLoop::new().context("cannot open a window; is there a display?")?.run_app(&mut app)?;
    app.outcome
}

struct App<S> {
    open: Option<Open<S>>,
    outcome: Result<()>,
}

impl<S> App<S> {
    fn stop(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        (self.open, self.outcome) = (None, outcome);
        event_loop.exit();
    }
}

impl<S: Scene> ApplicationHandler for App<S> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Open::new(event_loop) {
            Ok(open) => self.open = Some(open),
            Err(error) => self.stop(event_loop, Err(error)),
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::RedrawRequested => {
                if let Err(error) = open.redraw() {
                    self.stop(event_loop, Err(error));
                }
            }
            WindowEvent::Resized(_) => open.targets = None,
            WindowEvent::KeyboardInput {
                event:
                    KeyEvent {
                        logical_key: Key::Named(key),
                        state: ElementState::Pressed,
                        repeat: false,
                        ..
                    },
                ..
            } => match key {
                NamedKey::Space => match open.scene.toggle() {
                    Ok(()) => open.window.set_title(open.scene.title()),
                    Err(error) => self.stop(event_loop, Err(error)),
                },
                NamedKey::Escape => self.stop(event_loop, Ok(())),
                _ => {}
            },
            WindowEvent::CloseRequested => self.stop(event_loop, Ok(())),
            _ => {}
        }
    }
}

struct Open<S> {
    scene: S,
    /// Multisampled colour and depth, while they fit the window.
    targets: Option<[wgpu::TextureView; 2]>,
    config: wgpu::SurfaceConfiguration,
    surface: wgpu::Surface<'static>,
    gpu: Gpu,
    window: Arc<Window>,
    start: Instant,
}

impl<S: Scene> Open<S> {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let size = winit::dpi::LogicalSize::new(960, 540);
        let window =
            Arc::new(event_loop.create_window(Window::default_attributes().with_inner_size(size))?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(display),
        );
        let surface = instance.create_surface(window.clone())?;
        let options = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))?;
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;

        let mut config = surface
            .get_default_config(&adapter, 1, 1)
            .context("the GPU cannot draw to the window")?;
        config.format = config.format.add_srgb_suffix();
        config.present_mode = wgpu::PresentMode::AutoVsync;
        let gpu = Gpu { device, queue, format: config.format };
        let scene = S::new(&gpu)?;
        window.set_title(scene.title());
        Ok(Self { scene, targets: None, config, surface, gpu, window, start: Instant::now() })
    }

    fn fit_window(&mut self) -> [wgpu::TextureView; 2] {
        let size = self.window.inner_size();
        let (width, height) = (size.width.max(1), size.height.max(1));
        (self.config.width, self.config.height) = (width, height);
        self.surface.configure(&self.gpu.device, &self.config);
        [self.gpu.format, DEPTH].map(|format| {
            let descriptor = wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
                mip_level_count: 1,
                sample_count: SAMPLES,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
                view_formats: &[],
            };
            self.gpu.device.create_texture(&descriptor).create_view(&Default::default())
        })
    }

    fn redraw(&mut self) -> Result<()> {
        self.window.request_redraw();
        let targets = self.targets.take().unwrap_or_else(|| self.fit_window());
        let frame = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                frame
            }
            CurrentSurfaceTexture::Lost => bail!("the window's surface was lost"),
            _ => return Ok(()),
        };
        let aspect = self.config.width as f32 / self.config.height as f32;
        self.scene.prepare(&self.gpu, self.start.elapsed().as_secs_f64(), aspect)?;

        let [color, depth] = self.targets.insert(targets);
        let store = wgpu::StoreOp::Discard;
        let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
        self.scene.draw(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: color,
                resolve_target: Some(&frame.texture.create_view(&Default::default())),
                depth_slice: None,
                ops: wgpu::Operations { load: wgpu::LoadOp::Clear(S::BACKGROUND), store },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: depth,
                depth_ops: Some(wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store }),
                stencil_ops: None,
            }),
            ..Default::default()
        }));
        self.gpu.queue.submit([encoder.finish()]);
        self.gpu.queue.present(frame);
        Ok(())
    }
}
