/// Why settings, a material, a mesh or an image were refused.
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
}

pub(crate) fn require(holds: bool, key: &'static str, problem: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Setting { key, problem: problem.into() }) }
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
