//! The flags that choose which of a material's maps `image` writes.

use super::numbers::numbers;
use crate::picture::{DataMap, Green, HeightRange};
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

#[derive(Args, Debug)]
pub struct MapFlags {
    /// What to write [default: color]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "raw")]
    map: Option<MapChoice>,
    /// The heights that 0 and 65535 stand for, in a .png or a .r16 [default: -5,5]
    #[arg(long, value_name = "LOW,HIGH", allow_hyphen_values = true, value_parser = range)]
    range: Option<HeightRange>,
    /// Which way green points in a normal map [default: up]
    #[arg(long, value_enum, ignore_case = true)]
    green: Option<Green>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum MapChoice {
    /// sRGB in a .png, and linear in a .exr
    #[value(alias = "colour")]
    Color,
    /// The noise value in a .exr, and 16 bits over --range in a .png or a .r16
    Height,
    /// The bump, in tangent space
    Normal,
    /// Linear grey, as glTF means it
    Roughness,
}

fn range(text: &str) -> Result<HeightRange> {
    let [low, high] = numbers(text)?;
    HeightRange::new(low, high)
}

impl MapFlags {
    /// `None` for colour.
    pub fn data_map(&self) -> Result<Option<DataMap>> {
        let map = self.map.unwrap_or(MapChoice::Color);
        ensure!(self.range.is_none() || map == MapChoice::Height, "--range needs --map height");
        ensure!(self.green.is_none() || map == MapChoice::Normal, "--green needs --map normal");
        Ok(match map {
            MapChoice::Color => None,
            MapChoice::Height => Some(DataMap::Height(self.range.unwrap_or(HeightRange::DEFAULT))),
            MapChoice::Normal => Some(DataMap::Normal(self.green.unwrap_or_default())),
            MapChoice::Roughness => Some(DataMap::Roughness),
        })
    }
}
