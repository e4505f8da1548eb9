//! What `image` and `render` share: the picture, or the sequence of them, that they write.

use super::numbers::number;
use crate::output;
use crate::picture::{Format, Size};
use crate::render::{BackendChoice, Channel, Renderer, Subject, cost};
use anyhow::{Result, bail, ensure};
use clap::Args;
use std::path::PathBuf;

const DEFAULT_FPS: f64 = 30.0;

#[derive(Args, Debug)]
pub struct FrameFlags {
    /// A .png (sRGB) or a .exr (linear)
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Pixels
    #[arg(long, value_name = "WxH", default_value = "1024x1024", allow_hyphen_values = true)]
    pub size: Size,
    /// What draws
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    backend: BackendChoice,
    /// Write the noise value itself, of mean 0 and variance 1, to a .exr
    #[arg(long)]
    raw: bool,
    /// The time of the first frame
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, allow_hyphen_values = true, value_parser = number)]
    time: f64,
    /// Write a sequence, numbered in place of #### in FILE or else after its name
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    frames: Option<u32>,
    /// Frames per second [default: 30, or whatever spans one period of a looping material]
    #[arg(long, requires = "frames", allow_hyphen_values = true, value_parser = number)]
    fps: Option<f64>,
    /// Jitter the probes and average N frames, as temporal antialiasing would
    #[arg(long, value_name = "N", conflicts_with = "raw", allow_hyphen_values = true, value_parser = clap::value_parser!(u32).range(1..=1024))]
    accumulate: Option<u32>,
}

impl FrameFlags {
    /// Refuses now what would fail after the work was done.
    pub fn check(&self) -> Result<()> {
        let format = Format::of(&self.output)?;
        ensure!(
            !self.raw || format == Format::Exr,
            "--raw writes floats, so {} must end in .exr",
            self.output.display()
        );
        ensure!(self.fps.is_none_or(|fps| fps > 0.0), "--fps: must be above 0");
        output::prepare(&self.path(0))
    }

    /// Draws and saves each frame, after `pose` has seen the share of the sequence that has gone.
    pub fn write(
        &self,
        subject: Subject,
        channel: Channel,
        period: Option<f32>,
        pose: impl Fn(&mut Subject, f64),
    ) -> Result<()> {
        let channel = if self.raw { Channel::Raw } else { channel };
        let backend = match (channel, self.backend) {
            (Channel::Cost, BackendChoice::Cpu) => {
                bail!("--cost counts the shader's fetches, so it needs `--backend gpu` or `auto`")
            }
            (Channel::Cost, _) => BackendChoice::Gpu,
            (_, choice) => choice,
        };
        let mut renderer = Renderer::open(backend, subject, self.size, channel)?;
        renderer.jittered_frames = self.accumulate;
        let count = self.frames.unwrap_or(1);
        let fps = self
            .fps
            .or(period.map(|period| f64::from(count) / f64::from(period)))
            .unwrap_or(DEFAULT_FPS);
        for frame in 0..count {
            renderer.subject.set_time(self.time + f64::from(frame) / fps);
            pose(&mut renderer.subject, f64::from(frame) / f64::from(count));
            let (picture, path) = (renderer.draw()?, self.path(frame));
            match (channel, Format::of(&path)?) {
                (Channel::Cost, Format::Png) => cost::heat_map(picture).save(&path)?,
                (Channel::Cost, Format::Exr) => cost::opaque(picture).save(&path)?,
                _ => picture.save(&path)?,
            }
            if channel == Channel::Cost {
                eprintln!("{}", cost::Tally::of(picture));
            }
            eprintln!("Wrote {}", path.display());
        }
        Ok(())
    }

    fn path(&self, frame: u32) -> PathBuf {
        if self.frames.is_none() {
            return self.output.clone();
        }
        let stem = self.output.file_stem().unwrap_or_default().to_string_lossy();
        let stem = match stem.split_once('#') {
            Some((before, rest)) => {
                let after = rest.trim_start_matches('#');
                format!("{before}{frame:0digits$}{after}", digits = 1 + rest.len() - after.len())
            }
            None => format!("{stem}-{frame:04}"),
        };
        self.output
            .with_file_name(stem)
            .with_added_extension(self.output.extension().unwrap_or_default())
    }
}
