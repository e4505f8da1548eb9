//! Pictures that hold heights, normals or roughness. They are data, so no file of them is sRGB.

use super::file::{Strips, write_exr, write_png, write_raw};
use crate::output;
use anyhow::{Result, bail, ensure};
use glam::{Vec3, Vec4, vec3};
use std::path::Path;

/// The heights that the lowest and the highest of 16 bits stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeightRange {
    low: f64,
    high: f64,
}

impl HeightRange {
    /// Fewer than one height in a million lies outside it, if they are normally distributed.
    pub const DEFAULT: Self = Self { low: -5.0, high: 5.0 };

    pub fn new(low: f64, high: f64) -> Result<Self> {
        ensure!(low < high, "LOW must be below HIGH");
        ensure!((high - low).is_finite(), "LOW and HIGH are too far apart");
        Ok(Self { low, high })
    }

    /// This range, widened to round numbers where it does not hold these heights.
    pub fn holding(self, lowest: f32, highest: f32) -> Self {
        let [lowest, highest] = [lowest, highest].map(f64::from);
        Self {
            low: if lowest < self.low { (10.0 * lowest).floor() / 10.0 } else { self.low },
            high: if highest > self.high { (10.0 * highest).ceil() / 10.0 } else { self.high },
        }
    }

    /// Says what the codes stand for.
    pub fn legend(self) -> String {
        format!("0 is {} and {} is {} (--range {self})", self.low, u16::MAX, self.high)
    }

    fn code(self, height: f32) -> u16 {
        let share = (f64::from(height) - self.low) / (self.high - self.low);
        // The cast clips.
        (share * f64::from(u16::MAX)).round() as u16
    }
}

/// As `--range` takes it.
impl std::fmt::Display for HeightRange {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{},{}", self.low, self.high)
    }
}

/// The way that a normal leans, in the picture, where its green is bright.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Green {
    /// OpenGL, glTF, Blender, Godot and Unity
    #[default]
    Up,
    /// DirectX and Unreal
    Down,
}

impl Green {
    /// From 0 to 1.
    fn color(self, normal: Vec3) -> Vec3 {
        let sign = if self == Self::Up { 1.0 } else { -1.0 };
        0.5 + 0.5 * normal * vec3(1.0, sign, 1.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DataMap {
    Height(HeightRange),
    Normal(Green),
    Roughness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataFormat {
    Png,
    Exr,
    /// Little-endian 16-bit heights, with no header.
    R16,
}

impl DataMap {
    pub fn format(self, path: &Path) -> Result<DataFormat> {
        let (name, is_height) = (path.display(), matches!(self, Self::Height(_)));
        Ok(match output::extension(path).as_str() {
            "png" => DataFormat::Png,
            "exr" => DataFormat::Exr,
            "r16" if is_height => DataFormat::R16,
            _ if is_height => {
                bail!("cannot write {name}: a height map's name must end in .png, .r16 or .exr")
            }
            _ => bail!("cannot write {name}: this map's name must end in .png or .exr"),
        })
    }

    pub fn save(self, rows: &mut dyn Strips, path: &Path) -> Result<()> {
        let format = self.format(path)?;
        let data = |pixel: Vec4| if pixel.is_finite() { pixel.truncate() } else { Vec3::ZERO };
        // Zero slope lies halfway between two bytes, where rounding would make flat ground noisy.
        let byte = |share: f32| (255.0 * share + 0.503) as u8;
        output::write_with(path, |file| match (self, format) {
            (Self::Normal(green), DataFormat::Exr) => {
                write_exr(rows, file, false, |n| green.color(data(n)).extend(1.0))
            }
            (_, DataFormat::Exr) => write_exr(rows, file, false, |pixel| pixel),
            (Self::Height(range), DataFormat::R16) => {
                write_raw(rows, file, |height| range.code(data(height).x).to_le_bytes())
            }
            (Self::Height(range), _) => {
                write_png(rows, file, |height| range.code(data(height).x).to_be_bytes())
            }
            (Self::Normal(green), _) => {
                write_png(rows, file, |n| green.color(data(n)).to_array().map(byte))
            }
            (Self::Roughness, _) => write_png(rows, file, |roughness| [byte(data(roughness).x)]),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn a_height_comes_back_from_a_range_that_holds_it_to_half_a_step(
            low in -9.0..9.0f64, span in 0.01..9.0f64, height in -30.0..30.0f32,
        ) {
            let range = HeightRange::new(low, low + span).unwrap().holding(height, height);
            let step = (range.high - range.low) / 65535.0;
            let decoded = range.low + step * f64::from(range.code(height));
            prop_assert!((decoded - f64::from(height)).abs() <= 0.5001 * step);
            prop_assert!(range.low <= low && range.high >= low + span);
        }
    }
}
