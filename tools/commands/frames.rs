//! What `image` and `render` share: the picture, or the sequence of them, that they write.

use super::numbers::number;
use crate::output;
use crate::picture::{self, DataFormat, DataMap, Extent, Format, Size};
use crate::render::{BackendChoice, Channel, FrameStrips, Renderer, Subject, blank, cost};
use anyhow::{Result, bail, ensure};
use clap::Args;
use std::path::{Path, PathBuf};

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
        self.check_sequence()
    }

    /// The same for [`Self::write_map`].
    pub fn check_map(&self, map: DataMap) -> Result<()> {
        map.format(&self.output)?;
        self.check_sequence()
    }

    fn check_sequence(&self) -> Result<()> {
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
        self.draw_each(subject, channel, period, pose, |frame, path| {
            if channel != Channel::Cost {
                return picture::save(frame, path);
            }
            let picture = &frame.picture()?;
            match Format::of(path)? {
                Format::Png => cost::heat_map(picture).save(path)?,
                Format::Exr => cost::opaque(picture).save(path)?,
            }
            eprintln!("{}", cost::Tally::of(picture));
            Ok(())
        })?;
        Ok(())
    }

    /// Draws and saves each frame of a map that is not colour.
    pub fn write_map(&self, subject: Subject, map: DataMap, period: Option<f32>) -> Result<()> {
        let channel = match map {
            DataMap::Height(_) => Channel::Height,
            DataMap::Normal(_) => Channel::Normal,
            DataMap::Roughness => Channel::Roughness,
        };
        let save = |frame: &mut FrameStrips, path: &Path| map.save(frame, path);
        let extent = self.draw_each(subject, channel, period, |_, _| {}, save)?;
        let DataMap::Height(range) = map else { return Ok(()) };
        let (lowest, highest) = (extent.low.x, extent.high.x);
        let found = format!("Heights run from {lowest:.2} to {highest:.2}");
        if map.format(&self.output)? == DataFormat::Exr {
            eprintln!("{found}, and are stored as they are");
            return Ok(());
        }
        eprintln!("{found}; {}", range.legend());
        let needed = range.holding(lowest, highest);
        if needed != range {
            eprintln!("Note: some heights are clipped; --range {needed} would hold them all");
        }
        Ok(())
    }

    /// Returns the extent of all the frames together.
    fn draw_each(
        &self,
        subject: Subject,
        channel: Channel,
        period: Option<f32>,
        pose: impl Fn(&mut Subject, f64),
        save: impl Fn(&mut FrameStrips, &Path) -> Result<()>,
    ) -> Result<Extent> {
        let backend = match (channel, self.backend) {
            (Channel::Cost, BackendChoice::Cpu) => {
                bail!("--cost counts the shader's fetches, so it needs `--backend gpu` or `auto`")
            }
            (Channel::Cost, _) => BackendChoice::Gpu,
            (_, choice) => choice,
        };
        let count = self.frames.unwrap_or(1);
        // The inputs are known by now, and a late frame may have the name of one.
        (0..count).try_for_each(|frame| output::prepare(&self.path(frame)))?;
        let mut renderer = Renderer::open(backend, subject, self.size, channel)?;
        renderer.easel.jittered_frames = self.accumulate;
        let fps = self
            .fps
            .or(period.map(|period| f64::from(count) / f64::from(period)))
            .unwrap_or(DEFAULT_FPS);
        let (mut whole, mut has_noted_blank) = (Extent::EMPTY, false);
        for frame in 0..count {
            renderer.subject.set_time(self.time + f64::from(frame) / fps);
            pose(&mut renderer.subject, f64::from(frame) / f64::from(count));
            let path = self.path(frame);
            let extent = renderer.draw(|frame| save(frame, &path).map(|()| frame.extent))?;
            eprintln!("Wrote {}", path.display());

            whole = whole.union(extent);
            if !has_noted_blank
                && let Some(why) = blank::explain(&renderer.subject, channel, self.size, extent)
            {
                eprintln!("Note: {} {why}", path.display());
                has_noted_blank = true;
            }
        }
        Ok(whole)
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
