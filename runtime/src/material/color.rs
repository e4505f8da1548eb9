use crate::Error;
use crate::choice::choice;
use crate::error::{require, within};
use serde::{Deserialize, Serialize};

const MAX_STOPS: usize = 64;

/// Red, green and blue in sRGB, and straight alpha. In a file, `"#rrggbb"` or `"#rrggbbaa"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color(pub [u8; 4]);

impl Color {
    /// In linear light, with premultiplied alpha.
    pub fn linear(self) -> [f32; 4] {
        let [r, g, b, a] = self.0.map(|byte| f32::from(byte) / 255.0);
        let decode =
            |x: f32| if x <= 0.04045 { x / 12.92 } else { ((x + 0.055) / 1.055).powf(2.4) };
        [a * decode(r), a * decode(g), a * decode(b), a]
    }
}

impl TryFrom<String> for Color {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        let digits: Option<Vec<u8>> = text
            .trim()
            .trim_start_matches('#')
            .chars()
            .map(|c| Some(c.to_digit(16)? as u8))
            .collect();
        let mut channels = [255; 4];
        let bytes: Vec<u8> = match digits {
            Some(digits) if matches!(digits.len(), 3 | 4) => {
                digits.iter().map(|digit| 17 * digit).collect()
            }
            Some(digits) if matches!(digits.len(), 6 | 8) => {
                digits.chunks(2).map(|pair| 16 * pair[0] + pair[1]).collect()
            }
            _ => {
                return Err(Error::Name(format!(
                    "`{text}` is not a colour; write \"#rrggbb\" or \"#rrggbbaa\""
                )));
            }
        };
        channels[..bytes.len()].copy_from_slice(&bytes);
        Ok(Self(channels))
    }
}

impl From<Color> for String {
    fn from(Color([r, g, b, a]): Color) -> Self {
        let alpha = if a == 255 { String::new() } else { format!("{a:02x}") };
        format!("#{r:02x}{g:02x}{b:02x}{alpha}")
    }
}

/// A colour at an index. Two stops at one index make a hard step.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stop {
    /// The index.
    pub at: f32,
    /// The colour there.
    pub color: Color,
}

impl Stop {
    /// `color` at index `at`.
    pub const fn new(at: f32, color: Color) -> Self {
        Self { at, color }
    }
}

choice! {
    /// How a colour map is averaged over the indices inside a pixel.
    ColorFilter {
        /// Under a Gaussian, in closed form: exact at any magnification.
        #[default]
        Gaussian = "gaussian",
        /// Under a box, from Hart's summed table of 256 entries.
        Summed = "summed",
        /// From Hart's MIP-mapped table of 256 entries.
        Mip = "mip",
        /// Not at all: the colour of the pixel's mean index.
        None = "none",
    }
}

/// Turns an index into a colour, interpolating in linear light.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ColorMap {
    /// How far one deviation of noise moves the index.
    pub amplitude: f32,
    /// The amplitude's growth per second.
    pub swell: f32,
    /// Whether the index is taken modulo 1, or clamped to the stops.
    pub repeat: bool,
    /// How the map is filtered.
    pub filter: ColorFilter,
    /// From 1 to 64, in rising order.
    pub stops: Vec<Stop>,
}

impl Default for ColorMap {
    /// Black to white over ±3 deviations, nearly evenly in sRGB.
    fn default() -> Self {
        let grey = |(at, level)| Stop::new(at, Color([level, level, level, 255]));
        let stops = [(-3.0, 0), (-2.25, 32), (-1.25, 74), (0.0, 128), (1.5, 191), (3.0, 255)]
            .map(grey)
            .into();
        Self { amplitude: 1.0, swell: 0.0, repeat: false, filter: ColorFilter::default(), stops }
    }
}

impl ColorMap {
    pub(super) fn validate(&self) -> Result<(), Error> {
        within("color.amplitude", &[self.amplitude], -1e6..=1e6)?;
        within("color.swell", &[self.swell], -1e6..=1e6)?;
        let indices: Vec<f32> = self.stops.iter().map(|stop| stop.at).collect();
        let problem = format!("must have from 1 to {MAX_STOPS} entries");
        require((1..=MAX_STOPS).contains(&indices.len()), "color.stops", &problem)?;
        within("color.stops", &indices, -1e6..=1e6)?;
        require(indices.is_sorted(), "color.stops", "must be in rising order of `at`")?;
        let in_period = indices.iter().all(|at| (0.0..=1.0).contains(at));
        require(
            in_period || !self.repeat,
            "color.stops",
            "must be from 0 to 1 in a map that repeats",
        )
    }
}
