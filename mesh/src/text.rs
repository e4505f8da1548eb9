//! Lines, words and numbers, as the text formats share them.

use std::borrow::Cow;
use std::iter;

use anyhow::{Result, bail};

use crate::messages::excerpt;

/// Lines ended by LF, CRLF or a lone CR.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        text = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
        Some(line)
    })
}

/// Each word, with the number of its line. Control characters part words as spaces do, since files
/// get padded with zeros or ended with Ctrl-Z.
pub fn words(text: &str, first_line: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    (first_line..).zip(lines(text)).flat_map(|(number, line)| {
        let words = line.split(|c| c <= ' ').filter(|word| !word.is_empty());
        words.map(move |word| (number, word))
    })
}

/// Turns the no-break spaces of pasted text, and the byte-order marks of concatenated files, into
/// spaces. Left alone they would hide a keyword such as OBJ's `v`, and shift every later index.
pub fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    let is_odd =
        |c: char| !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    if !text.is_ascii() && text.contains(is_odd) {
        Cow::Owned(text.replace(is_odd, " "))
    } else {
        Cow::Borrowed(text)
    }
}

/// A number, which may be NaN or infinite.
pub fn any_number(word: &str) -> Result<f64> {
    match word.parse() {
        Ok(value) => Ok(value),
        Err(_) if word.contains(',') => bail!(
            "{} is not a number; the format needs decimal points, and spaces between numbers",
            excerpt(word)
        ),
        Err(_) => bail!("{} is not a number", excerpt(word)),
    }
}

pub fn finite_number(word: &str) -> Result<f64> {
    match any_number(word)? {
        value if value.is_finite() => Ok(value),
        _ => bail!("{} is not a finite number", excerpt(word)),
    }
}
