//! Evaluates the material in a compute shader. Where the texels are is still worked out on the CPU.

use crate::live::{Live, Site};
use anisonoise::gpu::Binding;
use anisonoise::{Error, Shade};
use wgpu::BufferUsages;

const WORKGROUP: usize = 64;

/// A driver resets a GPU that is busy for two seconds, so a submission is held to about this many
/// fetches: a tenth of that on a slow one.
const FETCHES_A_SUBMISSION: u32 = 1 << 28;
const MOST_FETCHES_AN_OCTAVE: u32 = 64;

/// Colour, slope, roughness, metallic and emission.
type Packed = [f32; 10];

pub struct GpuShader<'a> {
    live: &'a Live,
    device: &'a wgpu::Device,
    queue: &'a wgpu::Queue,
    binding: Binding,
    layout: wgpu::BindGroupLayout,
    pipeline: wgpu::ComputePipeline,
}

impl<'a> GpuShader<'a> {
    pub fn new(live: &'a Live, device: &'a wgpu::Device, queue: &'a wgpu::Queue) -> Self {
        let binding = Binding::new(device, queue, &live.object.shading);
        let has_frames = format!("const HAS_FRAMES = {};\n", live.object.surface.is_some());
        let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: Some("anisonoise bake"),
            source: wgpu::ShaderSource::Wgsl(
                [&binding.wgsl(0), &has_frames, include_str!("gpu.wgsl")].concat().into(),
            ),
        });
        let storage = |binding: u32, read_only: bool| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::COMPUTE,
            ty: wgpu::BindingType::Buffer {
                ty: wgpu::BufferBindingType::Storage { read_only },
                has_dynamic_offset: false,
                min_binding_size: None,
            },
            count: None,
        };
        let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: Some("anisonoise bake"),
            entries: &[storage(0, true), storage(1, false)],
        });
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: Some("anisonoise bake"),
            layout: Some(&device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &[Some(binding.layout()), Some(&layout)],
                ..Default::default()
            })),
            module: &module,
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        Self { live, device, queue, binding, layout, pipeline }
    }

    pub fn shade(&self, sites: &[Site]) -> Result<Vec<Shade>, Error> {
        let mut shade = Shade::default();
        let noise = self.live.object.shading.material().noise;
        let fetches =
            MOST_FETCHES_AN_OCTAVE * (noise.octaves + 3 * noise.warp_octaves) * noise.probes;
        let mut shades = Vec::with_capacity(sites.len());
        for sites in sites.chunks((FETCHES_A_SUBMISSION / fetches) as usize) {
            for [red, green, blue, alpha, x, y, z, roughness, metallic, emission] in
                self.run(sites)?
            {
                (shade.color, shade.slope) = ([red, green, blue, alpha], [x, y, z]);
                (shade.roughness, shade.metallic, shade.emission) = (roughness, metallic, emission);
                shades.push(shade);
            }
        }
        Ok(shades)
    }

    fn run(&self, sites: &[Site]) -> Result<Vec<Packed>, Error> {
        let buffer = |each: usize, usage| {
            self.device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("anisonoise bake"),
                size: (each * sites.len()) as u64,
                usage,
                mapped_at_creation: false,
            })
        };
        let input = buffer(size_of::<Site>(), BufferUsages::STORAGE | BufferUsages::COPY_DST);
        let output = buffer(size_of::<Packed>(), BufferUsages::STORAGE | BufferUsages::COPY_SRC);
        let readback = buffer(size_of::<Packed>(), BufferUsages::MAP_READ | BufferUsages::COPY_DST);
        self.queue.write_buffer(&input, 0, bytemuck::cast_slice(sites));
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("anisonoise bake"),
            layout: &self.layout,
            entries: &[(0, &input), (1, &output)].map(|(binding, buffer)| wgpu::BindGroupEntry {
                binding,
                resource: buffer.as_entire_binding(),
            }),
        });

        let mut encoder = self.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, self.binding.bind_group(), &[]);
        pass.set_bind_group(1, &group, &[]);
        pass.dispatch_workgroups(sites.len().div_ceil(WORKGROUP) as u32, 1, 1);
        drop(pass);
        encoder.copy_buffer_to_buffer(&output, 0, &readback, 0, None);
        self.queue.submit([encoder.finish()]);

        // Another thread may be polling the device too, so only the callback says when it is done.
        let (sender, mapped) = std::sync::mpsc::channel();
        readback.map_async(wgpu::MapMode::Read, .., move |result| _ = sender.send(result));
        self.device.poll(wgpu::PollType::wait_indefinitely()).map_err(failure)?;
        mapped.recv().map_err(failure)?.map_err(failure)?;
        let bytes = readback.get_mapped_range(..).map_err(failure)?;
        Ok(bytes.chunks(size_of::<Packed>()).map(bytemuck::pod_read_unaligned).collect())
    }
}

fn failure(cause: impl std::fmt::Display) -> Error {
    Error::setting("gpu", format!("failed: {cause}"))
}
