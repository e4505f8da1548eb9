//! The time of a draw.

use super::{Bench, Sampling, source};
use crate::harness::program::Program;
use crate::harness::stage::{Patch, Stage};
use crate::picture::Size;
use anyhow::Result;
use std::time::{Duration, Instant};
use wgpu::{BufferUsages, TextureFormat};

impl Bench {
    pub fn has_timestamps(&self) -> bool {
        self.gpu.device.features().contains(wgpu::Features::TIMESTAMP_QUERY)
    }

    /// [`Self::time`] of a patch that fills the target.
    pub fn time_patch(
        &self,
        program: &Program,
        patch: Patch,
        size: Size,
        frames: u32,
    ) -> Result<Duration> {
        let stage = Stage::patches(&self.gpu, &[patch], glam::uvec2(size.width, size.height))?;
        self.time(program, &stage, frames)
    }

    /// The quickest of `frames` draws into an 8-bit target, after one to warm up. It is by timestamp
    /// queries if the adapter has them, and else by the clock.
    pub fn time(&self, program: &Program, stage: &Stage, frames: u32) -> Result<Duration> {
        let (device, queue) = (&self.gpu.device, &self.gpu.queue);
        let (format, tests_depth) = (TextureFormat::Rgba8Unorm, stage.camera.is_some());
        let pipeline = self.pipeline(program, source::for_timing(program), format, tests_depth)?;
        let [width, height] = stage.pixels.to_array();
        let [target, depth] = [format, TextureFormat::Depth32Float].map(|format| {
            let descriptor = wgpu::TextureDescriptor {
                label: Some("timed"),
                size: wgpu::Extent3d { width, height, ..Default::default() },
                mip_level_count: 1,
                sample_count: 1,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
                view_formats: &[],
            };
            device.create_texture(&descriptor).create_view(&Default::default())
        });
        let queries = self.has_timestamps().then(|| {
            let ty = wgpu::QueryType::Timestamp;
            device.create_query_set(&wgpu::QuerySetDescriptor { label: None, ty, count: 2 })
        });
        let [resolved, readback] = [
            BufferUsages::QUERY_RESOLVE | BufferUsages::COPY_SRC,
            BufferUsages::COPY_DST | BufferUsages::MAP_READ,
        ]
        .map(|usage| {
            let descriptor =
                wgpu::BufferDescriptor { label: None, size: 16, usage, mapped_at_creation: false };
            device.create_buffer(&descriptor)
        });

        let frame = || -> Result<Duration> {
            let mut encoder = device.create_command_encoder(&Default::default());
            let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                    view: &target,
                    resolve_target: None,
                    depth_slice: None,
                    ops: Default::default(),
                })],
                depth_stencil_attachment: tests_depth.then_some(
                    wgpu::RenderPassDepthStencilAttachment {
                        view: &depth,
                        depth_ops: Some(Default::default()),
                        stencil_ops: None,
                    },
                ),
                timestamp_writes: queries.as_ref().map(|query_set| {
                    wgpu::RenderPassTimestampWrites {
                        query_set,
                        beginning_of_pass_write_index: Some(0),
                        end_of_pass_write_index: Some(1),
                    }
                }),
                ..Default::default()
            });
            let sampling = Sampling::plain(stage, program.width);
            self.encode(&mut pass, &pipeline, program, stage, sampling);
            drop(pass);
            let start = Instant::now();
            queue.submit([encoder.finish()]);
            device.poll(wgpu::PollType::wait_indefinitely())?;
            let elapsed = start.elapsed();
            let Some(queries) = &queries else { return Ok(elapsed) };

            // Only now: some drivers resolve a query before its pass has finished.
            let mut encoder = device.create_command_encoder(&Default::default());
            encoder.resolve_query_set(queries, 0..2, &resolved, 0);
            encoder.copy_buffer_to_buffer(&resolved, 0, &readback, 0, 16);
            queue.submit([encoder.finish()]);
            let [begin, end] =
                self.gpu.read(&readback, bytemuck::pod_read_unaligned::<[u64; 2]>)?;
            let nanoseconds =
                end.saturating_sub(begin) as f64 * f64::from(queue.get_timestamp_period());
            Ok(if end > begin { Duration::from_nanos(nanoseconds as u64) } else { elapsed })
        };
        self.gpu.checked(|| {
            frame()?;
            (0..frames).try_fold(Duration::MAX, |best, _| Ok(best.min(frame()?)))
        })?
    }
}
