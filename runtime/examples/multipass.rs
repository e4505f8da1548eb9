//! The multipass algorithm of Hart's "Perlin Noise Pixel Shaders", checked against a single pass.
//!
//! One pass stores solid coordinates in an 8-bit texture, as fixed point. Eight more each add one
//! lattice corner's weighted random value to the target.
//!
//! `cargo run -p anisonoise --features gpu --example multipass`

use anisonoise::lattice::value_noise;
use wgpu::{BlendFactor, TextureFormat, TextureUsages};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SIZE: u32 = 256;
const SEED: u32 = 7;
/// Of a channel's eight. The rest number the lattice cell.
const FRACTION_BITS: u32 = 4;
/// Each of eight passes may truncate its term, and then the sum, to a half float below 1.
const TOLERANCE: f32 = 16.0 / 2048.0;

fn main() -> Result<()> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;
    let [solid_map, noise] = draw(&device, &queue);

    let (solid_map, noise) = (read(&device, &queue, &solid_map)?, read(&device, &queue, &noise)?);
    let mut worst = 0f32;
    for (&[s, t, r, _], &bits) in solid_map.as_chunks().0.iter().zip(noise.as_chunks().0) {
        let point = [s, t, r].map(|fixed| f32::from(fixed) / (1 << FRACTION_BITS) as f32);
        let (single_pass, _) = value_noise(point, SEED, false);
        worst = worst.max((half::f16::from_le_bytes(bits).to_f32() - single_pass).abs());
    }
    let points: std::collections::HashSet<&[u8]> = solid_map.chunks(4).collect();
    println!(
        "On {}, eight passes are within {worst:.4} of one, at {} distinct points",
        adapter.get_info().name,
        points.len()
    );
    assert!(points.len() > (SIZE * SIZE / 2) as usize, "the coordinates were not drawn");
    assert!(worst < TOLERANCE, "the passes do not add up to the noise");
    Ok(())
}

/// Returns the solid coordinates and the noise.
fn draw(device: &wgpu::Device, queue: &wgpu::Queue) -> [wgpu::TextureView; 2] {
    let source = format!(
        "const SEED = {SEED}u;\nconst FRACTION_BITS = {FRACTION_BITS}u;\n{}",
        include_str!("multipass.wgsl")
    );
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: Some("multipass"),
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    let add = wgpu::BlendComponent { dst_factor: BlendFactor::One, ..Default::default() };
    let additive = wgpu::BlendState { color: add, alpha: add };
    let (store, solid_map) =
        stage(device, &module, "store_coordinates", TextureFormat::Rgba8Uint, None);
    let (add_corner, noise) =
        stage(device, &module, "add_corner", TextureFormat::R16Float, Some(additive));
    let coordinates = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some("solid map"),
        layout: &add_corner.get_bind_group_layout(0),
        entries: &[wgpu::BindGroupEntry {
            binding: 0,
            resource: wgpu::BindingResource::TextureView(&solid_map),
        }],
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    begin(&mut encoder, &store, &solid_map).draw(0..3, 0..1);
    for corner in 0..8 {
        let mut pass = begin(&mut encoder, &add_corner, &noise);
        pass.set_bind_group(0, &coordinates, &[]);
        pass.draw(0..3, corner..corner + 1);
    }
    queue.submit([encoder.finish()]);
    [solid_map, noise]
}

/// A pipeline for one fragment function, and a black texture for it to draw into.
fn stage(
    device: &wgpu::Device,
    module: &wgpu::ShaderModule,
    name: &str,
    format: TextureFormat,
    blend: Option<wgpu::BlendState>,
) -> (wgpu::RenderPipeline, wgpu::TextureView) {
    let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(name),
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("cover"),
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(name),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState { blend, ..format.into() })],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    });
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some(name),
        size: wgpu::Extent3d { width: SIZE, height: SIZE, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: TextureUsages::RENDER_ATTACHMENT
            | TextureUsages::TEXTURE_BINDING
            | TextureUsages::COPY_SRC,
        view_formats: &[],
    });
    (pipeline, texture.create_view(&Default::default()))
}

/// A pass that keeps what the target holds.
fn begin<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    pipeline: &wgpu::RenderPipeline,
    target: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: target,
            resolve_target: None,
            depth_slice: None,
            ops: wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store },
        })],
        ..Default::default()
    });
    pass.set_pipeline(pipeline);
    pass
}

fn read(device: &wgpu::Device, queue: &wgpu::Queue, view: &wgpu::TextureView) -> Result<Vec<u8>> {
    let texture = view.texture();
    let row_bytes = SIZE * texture.format().block_copy_size(None).ok_or("not a colour format")?;
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("readback"),
        size: u64::from(row_bytes * SIZE),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row_bytes), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        texture.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
        texture.size(),
    );
    queue.submit([encoder.finish()]);
    buffer.map_async(wgpu::MapMode::Read, .., |_| {});
    device.poll(wgpu::PollType::wait_indefinitely())?;
    Ok(buffer.get_mapped_range(..)?.to_vec())
}

#[test]
fn eight_corner_passes_add_up_to_linear_value_noise() -> Result<()> {
    main()
}
