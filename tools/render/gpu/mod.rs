//! Drawing through wgpu, on the runtime's public API alone.

mod drawable;
pub mod fetches;
mod heat;
mod offscreen;
mod target;

pub use drawable::{Drawable, Window};
pub use heat::MAX_STRETCH;
pub use offscreen::Offscreen;
pub use target::{Formats, Target};

use anyhow::{Context, Result, anyhow};

/// An open device.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub info: Box<wgpu::AdapterInfo>,
}

impl Gpu {
    /// The most powerful adapter. `WGPU_BACKEND` narrows the choice.
    pub fn open() -> Result<Self> {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::HighPerformance,
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options)).map_err(|_| {
            anyhow!(
                "there is no GPU adapter; install a driver (on Debian, `mesa-vulkan-drivers` has a \
                 software one), or use `--backend cpu` where the command has it"
            )
        })?;
        let (device, queue) =
            pollster::block_on(adapter.request_device(&Self::descriptor(&adapter)))
                .context("cannot open the GPU")?;
        Ok(Self { device, queue, info: adapter.get_info().into() })
    }

    /// What to ask of an adapter.
    pub fn descriptor(adapter: &wgpu::Adapter) -> wgpu::DeviceDescriptor<'static> {
        wgpu::DeviceDescriptor {
            label: Some("anisonoise"),
            required_features: adapter.features() & wgpu::Features::TIMESTAMP_QUERY,
            // WebGPU's defaults, but a large mesh may use the largest buffer there is.
            required_limits: wgpu::Limits {
                max_buffer_size: adapter.limits().max_buffer_size,
                ..wgpu::Limits::default().or_worse_values_from(&adapter.limits())
            },
            ..Default::default()
        }
    }

    pub fn is_software(&self) -> bool {
        self.info.device_type == wgpu::DeviceType::Cpu
    }

    /// Runs `job`, turning what wgpu would panic about into an error.
    pub fn checked<T>(&self, job: impl FnOnce() -> T) -> Result<T> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let scopes =
            [Validation, OutOfMemory, Internal].map(|filter| self.device.push_error_scope(filter));
        let result = job();
        let errors: Vec<_> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        errors.first().map_or(Ok(result), |error| Err(anyhow!("the GPU refused: {error}")))
    }

    /// Waits for the queue, then shows `read` a mappable buffer's bytes.
    pub fn read<T>(&self, buffer: &wgpu::Buffer, read: impl FnOnce(&[u8]) -> T) -> Result<T> {
        buffer.map_async(wgpu::MapMode::Read, .., |_| {});
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        let result = read(&buffer.get_mapped_range(..)?);
        buffer.unmap();
        Ok(result)
    }
}

impl std::fmt::Display for Gpu {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let kind = if self.is_software() { ", a software adapter" } else { "" };
        write!(f, "{} on {:?}{kind}", self.info.name, self.info.backend)
    }
}
