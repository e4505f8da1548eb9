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

use anyhow::{Context, Result, anyhow, bail};
use std::sync::{Arc, OnceLock};

/// An open device.
#[derive(Clone, Debug)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub info: Box<wgpu::AdapterInfo>,
    /// The first thing that went wrong outside [`Self::checked`].
    failure: Arc<OnceLock<String>>,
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
        Ok(Self::watching(device, queue))
    }

    /// From now on, what goes wrong on the device is an error from [`Self::checked`], not a panic.
    pub fn watching(device: wgpu::Device, queue: wgpu::Queue) -> Self {
        let failure = Arc::<OnceLock<String>>::default();
        let (lost, uncaught) = (failure.clone(), failure.clone());
        device.set_device_lost_callback(move |_, why| {
            _ = lost.set(format!("the GPU was lost: {why}"))
        });
        device.on_uncaptured_error(Arc::new(move |error| {
            _ = uncaught.set(format!("the GPU refused: {error}"))
        }));
        Self { info: device.adapter_info().into(), device, queue, failure }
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
        self.check()?;
        errors.first().map_or(Ok(result), |error| Err(anyhow!("the GPU refused: {error}")))
    }

    fn check(&self) -> Result<()> {
        match self.failure.get() {
            Some(failure) => bail!("{failure}"),
            None => Ok(()),
        }
    }

    /// A buffer that holds `values`. wgpu's `create_buffer_init` would panic if there were no room.
    pub fn buffer<T: bytemuck::Pod>(
        &self,
        label: &str,
        usage: wgpu::BufferUsages,
        values: &[T],
    ) -> wgpu::Buffer {
        let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some(label),
            size: size_of_val(values) as u64,
            usage: usage | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        self.queue.write_buffer(&buffer, 0, bytemuck::cast_slice(values));
        buffer
    }

    /// Waits for the queue, then shows `read` a mappable buffer's bytes.
    pub fn read<T>(&self, buffer: &wgpu::Buffer, read: impl FnOnce(&[u8]) -> T) -> Result<T> {
        buffer.map_async(wgpu::MapMode::Read, .., |_| {});
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        self.check()?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;
    use crate::render::{Backend, Channel, Flat, Subject};

    #[test]
    fn a_lost_device_or_a_failed_allocation_is_an_error() {
        let gpu = Gpu::open().unwrap();
        let huge = Size::new(1 << 20, 1 << 20);
        assert!(gpu.checked(|| Target::new(&gpu, huge, Formats::EXACT)).is_err());

        gpu.device.destroy();
        let shading = anisonoise::Shading::load("grey").unwrap();
        let flat = Flat { shading, grid: anisonoise::Grid::new(8, [[0.1, 0.0], [0.0, 0.1]]) };
        let drawn =
            Backend::Gpu(gpu).draw(Subject::Flat(flat.into()), Size::new(8, 8), Channel::Raw);
        assert!(drawn.is_err_and(|error| error.to_string().contains("GPU")));
    }
}
