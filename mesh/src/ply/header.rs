//! The PLY header, which declares the rows that follow it.

use anyhow::{Context, Result, bail, ensure};

use crate::limits::MAX_PLY_HEADER_BYTES;
use crate::messages::excerpt;
use crate::text::with_plain_spaces;

pub struct PlyHeader {
    pub encoding: PlyEncoding,
    pub elements: Vec<PlyElement>,
    pub byte_count: usize,
    pub line_count: usize,
}

#[derive(Clone, Copy)]
pub enum PlyEncoding {
    Text,
    Binary { is_big_endian: bool },
}

/// A table, such as the vertices. Its name and those of its properties are in lower case.
pub struct PlyElement {
    pub name: String,
    pub count: usize,
    pub properties: Vec<PlyProperty>,
}

pub struct PlyProperty {
    pub name: String,
    /// For a list, the type of the length that comes before its values.
    pub length: Option<PlyScalar>,
    pub scalar: PlyScalar,
}

/// A type of number, with its size in bytes.
#[derive(Clone, Copy)]
pub enum PlyScalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl PlyHeader {
    pub fn parse(file: &[u8]) -> Result<Self> {
        let head = &file[..file.len().min(MAX_PLY_HEADER_BYTES)];
        let (mut encoding, mut elements, mut byte_count) = (None, Vec::new(), 0);
        let ending = line_ending(head);
        for (number, line) in (1..).zip(head.split_inclusive(|&byte| byte == ending)) {
            byte_count += line.len();
            let is_whole = line.ends_with(&[ending]);
            let line = with_plain_spaces(&anisonoise::decode_text(line)).to_ascii_lowercase();
            let words: Vec<_> = line.split_ascii_whitespace().collect();
            if words.first() == Some(&"end_header") {
                let encoding = encoding.context("the header has no `format` line")?;
                return Ok(Self { encoding, elements, byte_count, line_count: number });
            }
            if is_whole {
                declare(&words, &mut encoding, &mut elements)
                    .with_context(|| format!("line {number}"))?;
            }
        }
        ensure!(
            head.len() == file.len(),
            "there is no `end_header` within the limit of {} MiB",
            MAX_PLY_HEADER_BYTES >> 20
        );
        bail!("the header is truncated: it has no `end_header`")
    }
}

/// The last byte of each line. It must be known, not guessed line by line, because binary data
/// may start with LF just after a CR.
fn line_ending(head: &[u8]) -> u8 {
    let head = head.trim_ascii_start();
    let first = head.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(head.len());
    match head[first..].iter().find(|&&byte| byte != b'\r') {
        Some(b'\n') | None => b'\n',
        Some(_) => b'\r',
    }
}

fn declare(
    words: &[&str],
    encoding: &mut Option<PlyEncoding>,
    elements: &mut Vec<PlyElement>,
) -> Result<()> {
    match *words {
        ["format", name, ..] => *encoding = Some(PlyEncoding::named(name)?),
        ["element", name, count] => {
            let count =
                count.parse().ok().with_context(|| format!("{} is not a count", excerpt(count)))?;
            elements.push(PlyElement { name: name.into(), count, properties: Vec::new() });
        }
        ["property", ref declaration @ ..] => {
            let element = elements.last_mut().context("a `property` comes before any `element`")?;
            element.properties.push(PlyProperty::parse(declaration)?);
        }
        ["element", ..] => bail!("an `element` needs a name and a count"),
        // Comments, which not every program marks as such.
        _ => {}
    }
    Ok(())
}

impl PlyEncoding {
    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "ascii" => Self::Text,
            "binary_little_endian" => Self::Binary { is_big_endian: false },
            "binary_big_endian" => Self::Binary { is_big_endian: true },
            _ => bail!(
                "{} is not `ascii`, `binary_little_endian` or `binary_big_endian`",
                excerpt(name)
            ),
        })
    }
}

impl PlyElement {
    /// Where the property of this name is in a row, if it is a single number.
    pub fn scalar(&self, name: &str) -> Option<usize> {
        self.properties.iter().position(|it| it.name == name && it.length.is_none())
    }

    /// The same, if it is a list.
    pub fn list(&self, name: &str) -> Option<usize> {
        self.properties.iter().position(|it| it.name == name && it.length.is_some())
    }
}

impl PlyProperty {
    fn parse(words: &[&str]) -> Result<Self> {
        let (length, scalar, name) = match *words {
            ["list", length, scalar, ref name @ ..] => (Some(length), scalar, name),
            [scalar, ref name @ ..] => (None, scalar, name),
            [] => bail!("a `property` needs a type and a name"),
        };
        ensure!(!name.is_empty(), "a `property` needs a type and a name");
        Ok(Self {
            name: name.join(" "),
            length: length.map(PlyScalar::named).transpose()?,
            scalar: PlyScalar::named(scalar)?,
        })
    }
}

impl PlyScalar {
    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "char" | "int8" => Self::Signed(1),
            "short" | "int16" => Self::Signed(2),
            "int" | "int32" => Self::Signed(4),
            "int64" => Self::Signed(8),
            "uchar" | "uint8" => Self::Unsigned(1),
            "ushort" | "uint16" => Self::Unsigned(2),
            "uint" | "uint32" => Self::Unsigned(4),
            "uint64" => Self::Unsigned(8),
            "float" | "float32" => Self::Float(4),
            "double" | "float64" => Self::Float(8),
            _ => bail!("{} is not a PLY type", excerpt(name)),
        })
    }

    pub fn size(self) -> usize {
        let (Self::Signed(size) | Self::Unsigned(size) | Self::Float(size)) = self;
        size
    }
}
