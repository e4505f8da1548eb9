//! Material files: TOML with a version.

use crate::choice::normalise;
use crate::error::unknown;
use crate::{Error, Material, decode_text};
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer};

/// The keys of `[noise]` that version 2 adds. A material without them is still written as version 1,
/// which every release reads.
const VERSION_2_KEYS: [&str; 4] = ["lacunarity", "warp", "warp-frequency", "warp-octaves"];
/// Values whose spelling is the user's own.
const VERBATIM_KEYS: [&str; 4] = ["tiles", "map", "image", "color"];
/// How much of a long line an error quotes.
const QUOTED_CHARACTERS: usize = 160;

impl Material {
    /// Reads a material file's contents, in UTF-8 or UTF-16. Keys and choices may be in any case.
    pub fn from_toml(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        let text = decode_text(bytes.as_ref()).replace("\r\n", "\n").replace('\r', "\n");
        let at = |offset: usize, problem: String| locate(&text, offset, problem);
        let from_toml = |error: toml::de::Error| {
            at(error.span().map_or(0, |span| span.start), explain(error.message()))
        };

        let mut document = DeTable::parse(&text).map_err(from_toml)?;
        let table = document.get_mut();
        tidy(table).map_err(|(offset, problem)| at(offset, problem))?;
        let Some(version) = table.remove("version") else {
            return Err(at(0, "a material must start with `version = 1` or `version = 2`".into()));
        };
        let Some(number) = version.get_ref().as_integer() else {
            return Err(at(
                version.span().start,
                "write `version = 1` or `version = 2`, as a whole number".into(),
            ));
        };
        match (number.as_str(), version_2_key(table)) {
            ("1", None) | ("2", _) => {}
            ("1", Some((key, offset))) => {
                return Err(at(
                    offset,
                    format!("`{key}` needs `version = 2` at the top of the file"),
                ));
            }
            _ => {
                let problem =
                    "this release reads material versions 1 and 2; a later one needs an upgrade";
                return Err(at(version.span().start, problem.into()));
            }
        }

        let material =
            Self::deserialize(Deserializer::from(document.clone())).map_err(from_toml)?;
        match material.validate() {
            Err(error @ Error::Setting { key, .. }) => {
                Err(at(find(document.get_ref(), key), error.to_string()))
            }
            result => result.map(|()| material),
        }
    }

    /// The material as a file's contents.
    pub fn to_toml(&self) -> Result<String, Error> {
        self.validate()?;
        let body = toml::to_string(self).map_err(|error| Error::Data(error.to_string()))?;
        let is_new =
            DeTable::parse(&body).is_ok_and(|table| version_2_key(table.get_ref()).is_some());
        Ok(format!("version = {}\n{body}", 1 + u8::from(is_new)))
    }
}

/// A key that version 1 lacks, and where its value starts.
fn version_2_key(table: &DeTable) -> Option<(&'static str, usize)> {
    let noise = table.get("noise")?.get_ref();
    VERSION_2_KEYS.into_iter().find_map(|key| Some((key, noise.get(key)?.span().start)))
}

/// Respells keys and choices our way, keeping their places in the text.
fn tidy(table: &mut DeTable) -> Result<(), (usize, String)> {
    for (key, mut value) in std::mem::take(table) {
        let name = normalise(key.get_ref()).replace("colour", "color");
        if table.contains_key(name.as_str()) {
            return Err((key.span().start, format!("`{name}` is given twice")));
        }
        tidy_value(value.get_mut(), VERBATIM_KEYS.contains(&name.as_str()))?;
        table.insert(Spanned::new(key.span(), name.into()), value);
    }
    Ok(())
}

fn tidy_value(value: &mut DeValue, verbatim: bool) -> Result<(), (usize, String)> {
    match value {
        DeValue::String(text) if !verbatim => *text = normalise(text).into(),
        DeValue::Table(table) => tidy(table)?,
        DeValue::Array(items) => {
            items.iter_mut().try_for_each(|item| tidy_value(item.get_mut(), verbatim))?
        }
        _ => {}
    }
    Ok(())
}

/// Where a dotted key's value starts, or failing that its table's.
fn find(table: &DeTable, key: &str) -> usize {
    let (section, name) = key.split_once('.').unwrap_or((key, ""));
    table
        .get(section)
        .map_or(0, |section| section.get_ref().get(name).unwrap_or(section).span().start)
}

/// Puts serde's messages in a material's terms, and suggests the nearest name.
fn explain(message: &str) -> String {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    match (message.split('`').next(), &quoted[..]) {
        (Some("unknown field "), [name, choices @ ..]) => unknown("key", name, choices),
        (Some("unknown variant "), [name, choices @ ..]) => unknown("value", name, choices),
        _ => [
            ("f32", "a number"),
            ("u32", "a whole number from 0 up"),
            ("u64", "a whole number from 0 up"),
        ]
        .iter()
        .fold(message.to_owned(), |message, (name, words)| {
            message.replace(&format!("expected {name}"), &format!("expected {words}"))
        }),
    }
}

fn locate(text: &str, offset: usize, problem: String) -> Error {
    let before = &text[..text.floor_char_boundary(offset)];
    let start = before.rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or("");
    // It looks like a space, so the parser's own message would be a puzzle.
    let hint = if line.contains('\u{a0}') { "; this line has a no-break space in it" } else { "" };
    Error::Parse {
        line: before.matches('\n').count() + 1,
        column: before[start..].chars().count() + 1,
        text: line
            .chars()
            .take(QUOTED_CHARACTERS)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect(),
        problem: problem + hint,
    }
}
