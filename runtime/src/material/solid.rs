//! The parts of Hart's model: a quadric, and a sum of affinely transformed noises.

use crate::Error;
use crate::error::{require, within};
use crate::settings::MAX_OCTAVES;
use serde::{Deserialize, Serialize};

/// The coefficients of a polynomial of degree two in position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Quadric {
    /// Of x², y² and z².
    pub squares: [f32; 3],
    /// Of xy, xz and yz.
    pub products: [f32; 3],
    /// Of x, y and z.
    pub linear: [f32; 3],
    /// The constant term.
    pub constant: f32,
}

impl Quadric {
    pub(super) fn validate(&self) -> Result<(), Error> {
        within("quadric.squares", &self.squares, -1e9..=1e9)?;
        within("quadric.products", &self.products, -1e9..=1e9)?;
        within("quadric.linear", &self.linear, -1e9..=1e9)?;
        within("quadric.constant", &[self.constant], -1e9..=1e9)
    }
}

/// One noise in a solid's sum: `amplitude · noise(frequency · rows · position + offset)`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Term {
    /// Relative to the other terms; their sum is scaled to variance 1.
    pub amplitude: f32,
    /// A linear map, row by row.
    pub rows: [[f32; 3]; 3],
    /// In wavelengths.
    pub offset: [f32; 3],
}

impl Default for Term {
    fn default() -> Self {
        Self { amplitude: 1.0, rows: glam::Mat3::IDENTITY.to_cols_array_2d(), offset: [0.0; 3] }
    }
}

/// Options of the lattice models.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Solid {
    /// A factor on the frequency along x, y and z.
    pub scale: [f32; 3],
    /// Whether an octave fades out as it becomes too fine. Without it only the colour map is
    /// filtered, as in Hart's paper.
    pub fade: bool,
    /// Holds positions in fixed point with this many fractional bits, as reduced hardware would.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_point_bits: Option<u32>,
    /// Replaces the octaves, if not empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub terms: Vec<Term>,
}

impl Default for Solid {
    fn default() -> Self {
        Self { scale: [1.0; 3], fade: true, fixed_point_bits: None, terms: Vec::new() }
    }
}

impl Solid {
    pub(super) fn validate(&self) -> Result<(), Error> {
        within("solid.scale", &self.scale, -1e3..=1e3)?;
        within("solid.fixed-point-bits", &[self.fixed_point_bits.unwrap_or(0) as f32], 0.0..=23.0)?;
        let problem = format!("may have at most {MAX_OCTAVES} entries");
        require(self.terms.len() <= MAX_OCTAVES as usize, "solid.terms", &problem)?;
        self.terms.iter().try_for_each(|term| {
            let numbers = [&[term.amplitude], term.rows.as_flattened(), &term.offset].concat();
            within("solid.terms", &numbers, -1e6..=1e6)
        })
    }
}
