//! Material files: TOML with a version.

use crate::choice::normalise;
use crate::error::unknown;
use crate::schema::Key;
use crate::{Error, Material, decode_text};
use serde::Deserialize;
use std::ops::RangeInclusive;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer};

/// The versions that this release reads.
const VERSIONS: RangeInclusive<u32> = 1..=2;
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
        let Some(number) = number.as_str().parse().ok().filter(|number| VERSIONS.contains(number))
        else {
            let problem = format!(
                "this release reads material versions up to {}; a later one needs an upgrade",
                VERSIONS.end()
            );
            return Err(at(version.span().start, problem));
        };
        if let Some(key) = newest_key(table).filter(|key| key.version > number) {
            let problem = format!(
                "`{}` needs `version = {}` at the top of the file",
                key.split().1,
                key.version
            );
            return Err(at(find(table, key.path), problem));
        }

        let material =
            Self::deserialize(Deserializer::from(document.clone())).map_err(from_toml)?;
        if number < 2 && material.has_solid_period() {
            let problem =
                "`period` needs `model = \"anisotropic\"`, or `version = 2` at the top of the file";
            return Err(at(find(document.get_ref(), "noise.period"), problem.into()));
        }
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
        // The oldest version that has every key, so that as many releases as possible read it.
        let newest = DeTable::parse(&body).ok().and_then(|table| newest_key(table.get_ref()));
        let least = if self.has_solid_period() { 2 } else { 1 };
        Ok(format!("version = {}\n{body}", newest.map_or(1, |key| key.version).max(least)))
    }

    /// Version 1 has the key, but not for solids.
    fn has_solid_period(&self) -> bool {
        self.model.is_solid() && self.noise.period.is_some()
    }
}

/// Of the keys that a file has, the one that was added to the format last.
fn newest_key(file: &DeTable) -> Option<&'static Key> {
    let is_given = |key: &&Key| {
        let (table, name) = key.split();
        file.get(table).is_some_and(|table| table.get_ref().get(name).is_some())
    };
    let mut material = Material::default();
    let keys = material.slots().into_iter().map(|(key, _)| key);
    keys.filter(is_given).rev().max_by_key(|key| key.version)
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
    // This character looks like a space, so the parser's own message would not help.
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
