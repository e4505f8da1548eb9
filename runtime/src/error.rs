use std::path::{Path, PathBuf};

/// Why settings, a material, a mesh or a file were refused.
///
/// `anisonoise-mesh` and `anisonoise-bake` return it too, and `?` turns the errors of the other
/// anisonoise crates, and of `std::io`, into it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is out of range, or does not go with another.
    #[error("`{key}` {problem}")]
    #[non_exhaustive]
    Setting {
        /// The value's name, as a material file spells it.
        key: &'static str,
        /// What is wrong, as the rest of a sentence.
        problem: String,
    },
    /// A material file is not valid.
    #[error("line {line}, column {column}: {problem}\n{line:>5} | {text}")]
    #[non_exhaustive]
    Parse {
        /// Counted from 1.
        line: usize,
        /// In characters, counted from 1.
        column: usize,
        /// That line.
        text: String,
        /// What is wrong.
        problem: String,
    },
    /// A name is not one of the choices.
    #[error("{0}")]
    Name(String),
    /// Slices do not fit together, or hold numbers that are not finite.
    #[error("{0}")]
    Data(String),
    /// A tile set could not be baked, read or written.
    #[error("{0}")]
    Tiles(String),
    /// The shader library could not be translated.
    #[error("{0}")]
    Shader(String),
    /// The operating system refused.
    #[error("{problem}")]
    #[non_exhaustive]
    Io {
        /// The kind of refusal.
        kind: std::io::ErrorKind,
        /// Its message.
        problem: String,
    },
    /// Any of the above, in a file.
    #[error("cannot load {}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What went wrong with it.
        cause: Box<Error>,
    },
}

// For the other anisonoise crates, which cannot build a variant that is not exhaustive.
#[doc(hidden)]
impl Error {
    pub fn setting(key: &'static str, problem: impl Into<String>) -> Self {
        Self::Setting { key, problem: problem.into() }
    }

    pub fn in_file(self, path: &Path) -> Self {
        Self::File { path: path.into(), cause: Box::new(self) }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io { kind: error.kind(), problem: error.to_string() }
    }
}

impl From<anisonoise_tiles::Error> for Error {
    fn from(error: anisonoise_tiles::Error) -> Self {
        match error {
            anisonoise_tiles::Error::Io(error) => error.into(),
            error => Self::Tiles(error.to_string()),
        }
    }
}

impl From<anisonoise_shaders::Error> for Error {
    fn from(error: anisonoise_shaders::Error) -> Self {
        Self::Shader(error.to_string())
    }
}

pub(crate) fn require(holds: bool, key: &'static str, problem: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::setting(key, problem)) }
}

/// Also refuses NaN.
pub(crate) fn within(
    key: &'static str,
    values: &[f32],
    range: std::ops::RangeInclusive<f32>,
) -> Result<(), Error> {
    let show = |x: f32| match x.abs() {
        0.0 | 1e-3..1e6 => x.to_string(),
        _ => format!("{x:e}"),
    };
    match values.iter().find(|value| !range.contains(value)) {
        None => Ok(()),
        Some(&value) => {
            let [low, high, value] = [*range.start(), *range.end(), value].map(show);
            Err(Error::Setting {
                key,
                problem: format!("must be from {low} to {high}, not {value}"),
            })
        }
    }
}

/// "Unknown `kind`", with the nearest of `choices` if one is near, else all of them.
pub(crate) fn unknown(kind: &str, name: &str, choices: &[&str]) -> String {
    let likeness = |choice: &str| strsim::normalized_damerau_levenshtein(name, choice);
    match choices.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) if likeness(nearest) >= 0.5 => {
            format!("unknown {kind} `{name}`; did you mean `{nearest}`?")
        }
        _ => format!("unknown {kind} `{name}`; the choices are {}", choices.join(", ")),
    }
}
