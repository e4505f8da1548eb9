//! The parts of Hart's model: a quadric, and a sum of affinely transformed noises.

use crate::Error;
use crate::error::{require, within};
use crate::schema::{Family, Group, Key, control, hidden, section};
use crate::settings::MAX_OCTAVES;
use serde::{Deserialize, Serialize};

const fn coefficients(label: &'static str) -> Key {
    control(Group::Ramp, label).limits(-1e9, 1e9).only(Family::NOISES)
}

section! {
    /// The coefficients of a polynomial of degree two in position, which is added to the noise.
    #[derive(Copy)]
    Quadric in "quadric" {
        /// The factors on x², y² and z².
        squares: [f32; 3] = [0.0; 3] => coefficients("Squares");
        /// The factors on xy, xz and yz.
        products: [f32; 3] = [0.0; 3] => coefficients("Products");
        /// The factors on x, y and z.
        linear: [f32; 3] = [0.0; 3] => coefficients("Linear");
        /// The constant term.
        constant: f32 = 0.0 => coefficients("Constant").slider(-4.0, 4.0);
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

section! {
    /// Options of the lattice models.
    Solid in "solid" {
        /// A factor on the frequency along x, y and z.
        scale: [f32; 3] = [1.0; 3] => control(Group::Noise, "Scale")
            .limits(-1e3, 1e3).only(&[Family::Solid]);
        /// Whether an octave fades out as it becomes too fine. Without it only the colour map is
        /// filtered, as in Hart's paper.
        fade: bool = true => control(Group::Method, "Fade").only(&[Family::Solid]);
        /// Holds positions in fixed point with this many fractional bits, as reduced hardware would.
        fixed_point_bits: Option<u32> = None => control(Group::Method, "Fixed point")
            .limits(0.0, 23.0).slider(2.0, 12.0).only(&[Family::Solid]).optional();
        /// Replaces the octaves, if not empty.
        terms: Vec<Term> = Vec::new() => hidden().only(&[Family::Solid]).optional();
    }
}

impl Solid {
    /// The steps in one unit of position, or zero if positions are not held in fixed point.
    pub(crate) fn fixed_point_steps(&self) -> f32 {
        self.fixed_point_bits.map_or(0.0, |bits| (1u32 << bits) as f32)
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        self.check_limits()?;
        let problem = format!("may have at most {MAX_OCTAVES} entries");
        require(self.terms.len() <= MAX_OCTAVES as usize, "solid.terms", &problem)?;
        self.terms.iter().try_for_each(|term| {
            let numbers = [&[term.amplitude], term.rows.as_flattened(), &term.offset].concat();
            within("solid.terms", &numbers, -1e6..=1e6)
        })
    }
}
