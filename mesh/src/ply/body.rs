//! The numbers after a PLY header, from text or from bytes.

use anyhow::{Context, Result, ensure};

use super::header::{PlyProperty, PlyScalar};
use crate::text::any_number;

const TRUNCATED: &str = "the file is truncated, or its header counts too many rows";

/// A place in the body. A clone reads the same numbers again.
pub trait PlyBody: Clone {
    fn number(&mut self, scalar: PlyScalar) -> Result<f64>;

    fn skip_numbers(&mut self, scalar: PlyScalar, count: usize) -> Result<()>;

    /// Whether what is left looks like rows, and not like padding or a note.
    fn has_more_rows(&mut self) -> bool;

    /// The line or byte that has been reached, for an error.
    fn place(&self) -> String;

    /// How many values the next property has: a list's length, which this reads, or else one.
    fn length(&mut self, property: &PlyProperty) -> Result<usize> {
        let length = property.length.map_or(Ok(1.0), |scalar| self.number(scalar))?;
        ensure!(length as usize as f64 == length, "{length} is not the length of a list");
        Ok(length as usize)
    }

    fn skip(&mut self, property: &PlyProperty) -> Result<()> {
        let length = self.length(property)?;
        self.skip_numbers(property.scalar, length)
    }
}

#[derive(Clone)]
pub struct TextBody<Words> {
    pub words: Words,
    pub line: usize,
}

impl<'a, Words: Iterator<Item = (usize, &'a str)>> TextBody<Words> {
    fn word(&mut self) -> Result<&'a str> {
        let word;
        (self.line, word) = self.words.next().context(TRUNCATED)?;
        Ok(word)
    }
}

impl<'a, Words: Iterator<Item = (usize, &'a str)> + Clone> PlyBody for TextBody<Words> {
    /// All the digits are kept, whatever the type: surveys write coordinates that no `f32` holds.
    fn number(&mut self, _: PlyScalar) -> Result<f64> {
        any_number(self.word()?)
    }

    fn skip_numbers(&mut self, _: PlyScalar, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| self.word().map(drop))
    }

    fn has_more_rows(&mut self) -> bool {
        self.word().is_ok_and(|word| any_number(word).is_ok())
    }

    fn place(&self) -> String {
        format!("line {}", self.line)
    }
}

#[derive(Clone)]
pub struct BinaryBody<'a> {
    pub file: &'a [u8],
    pub offset: usize,
    pub is_big_endian: bool,
}

impl<'a> BinaryBody<'a> {
    fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        let bytes = self.file[self.offset..].get(..count).context(TRUNCATED)?;
        self.offset += count;
        Ok(bytes)
    }
}

impl PlyBody for BinaryBody<'_> {
    fn number(&mut self, scalar: PlyScalar) -> Result<f64> {
        let bytes = self.bytes(scalar.size())?.iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) };
        Ok(match scalar {
            PlyScalar::Unsigned(_) => bits as f64,
            PlyScalar::Signed(size) => {
                // Shifting to the top and back copies the sign into the unused bits.
                let unused = 64 - 8 * size;
                ((bits << unused) as i64 >> unused) as f64
            }
            PlyScalar::Float(4) => f32::from_bits(bits as u32).into(),
            PlyScalar::Float(_) => f64::from_bits(bits),
        })
    }

    fn skip_numbers(&mut self, scalar: PlyScalar, count: usize) -> Result<()> {
        self.bytes(count.saturating_mul(scalar.size())).map(drop)
    }

    fn has_more_rows(&mut self) -> bool {
        const CTRL_Z: u8 = 0x1a;
        let is_padding = |byte: &u8| {
            byte.is_ascii_graphic() || byte.is_ascii_whitespace() || [0, CTRL_Z].contains(byte)
        };
        !self.file[self.offset..].iter().all(is_padding)
    }

    fn place(&self) -> String {
        format!("byte {}", self.offset)
    }
}
