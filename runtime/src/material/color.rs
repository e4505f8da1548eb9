use crate::Error;
use crate::choice::choice;
use crate::error::{require, within};
use crate::schema::{Family, Group, control, hidden, section};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

pub(crate) const MAX_STOPS: usize = 64;

/// Red, green and blue in sRGB, and straight alpha. In a file, `"#rrggbb"` or `"#rrggbbaa"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color(pub [u8; 4]);

impl Color {
    /// In linear light, with premultiplied alpha.
    pub fn linear(self) -> [f32; 4] {
        let [r, g, b, a] = self.0.map(|byte| f32::from(byte) / 255.0);
        [a * srgb_to_linear(r), a * srgb_to_linear(g), a * srgb_to_linear(b), a]
    }

    /// The nearest colour to one in linear light with premultiplied alpha, as a
    /// [`Shade`](crate::Shade) has it.
    #[inline]
    pub fn from_linear([r, g, b, a]: [f32; 4]) -> Self {
        let (codes, unmultiply) = (&*SRGB_CODES, a.max(1e-6).recip());
        let [r, g, b] = [r, g, b].map(|x| codes.nearest(x * unmultiply));
        Self([r, g, b, (255.0 * a + 0.5) as u8])
    }
}

/// Encodes sRGB by table, as three powers for each pixel would cost more than its noise.
struct SrgbCodes {
    /// The least value that rounds to each code.
    thresholds: [f32; 257],
    /// The code at the start of each run of floats that share their top 16 bits. A run is too short
    /// to hold two thresholds.
    starts: Vec<u8>,
}

static SRGB_CODES: LazyLock<SrgbCodes> = LazyLock::new(|| {
    let thresholds: [f32; 257] =
        std::array::from_fn(|code| srgb_to_linear((code as f32 - 0.5) / 255.0));
    let start = |run: u32| {
        thresholds[1..].partition_point(|&least| least <= f32::from_bits(run << 16)) as u8
    };
    SrgbCodes { thresholds, starts: (0..=1f32.to_bits() >> 16).map(start).collect() }
});

impl SrgbCodes {
    #[inline]
    fn nearest(&self, linear: f32) -> u8 {
        let linear = if linear > 0.0 { linear.min(1.0) } else { 0.0 };
        let code = self.starts[(linear.to_bits() >> 16) as usize];
        code + u8::from(linear >= self.thresholds[usize::from(code) + 1])
    }
}

pub(crate) fn srgb_to_linear(x: f32) -> f32 {
    if x <= 0.04045 { x / 12.92 } else { ((x + 0.055) / 1.055).powf(2.4) }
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

section! {
    /// Turns an index into a colour, interpolating in linear light.
    ColorMap in "color" {
        /// How far one deviation of noise moves along the colours.
        amplitude: f32 = 1.0 => control(Group::Color, "Amplitude")
            .limits(-1e6, 1e6).slider(0.0, 3.0).only(Family::NOISES);
        /// The amplitude's growth per second. Once it has grown by half the colours' span, it falls back.
        swell: f32 = 0.0 => control(Group::Animation, "Swell")
            .limits(-1e6, 1e6).slider(0.0, 0.2).only(Family::NOISES);
        /// Whether the index is taken modulo 1, or clamped to the stops.
        repeat: bool = false => hidden();
        /// How the colours are averaged over a pixel.
        filter: ColorFilter = ColorFilter::default() => control(Group::Method, "Colour filter");
        /// From 1 to 64, in rising order. The default is black to white over ±3 deviations.
        stops: Vec<Stop> = greys() => hidden();
    }
}

/// Nearly even in sRGB.
fn greys() -> Vec<Stop> {
    let grey = |(at, level)| Stop::new(at, Color([level, level, level, 255]));
    [(-3.0, 0), (-2.25, 32), (-1.25, 74), (0.0, 128), (1.5, 191), (3.0, 255)].map(grey).into()
}

impl ColorMap {
    pub(super) fn validate(&self) -> Result<(), Error> {
        self.check_limits()?;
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

#[test]
fn srgb_codes_are_those_of_the_formula() {
    for linear in (-10..100_100).map(|step| (f64::from(step) / 1e5).powi(3)) {
        let exact = if linear <= 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        let code = Color::from_linear([linear as f32, f32::NAN, 0.0, 1.0]).0;
        assert!(
            (f64::from(code[0]) - 255.0 * exact.clamp(0.0, 1.0)).abs() < 0.501 && code[1] == 0,
            "{linear}"
        );
    }
}
