//! A flag for each key of a material's `[noise]` table, made from the key's declaration.

use super::numbers::{list, number, seed};
use anisonoise::Material;
use anisonoise::schema::{Key, Slot};
use anyhow::{Context, Result, bail};
use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use std::collections::BTreeMap;

/// The text of each flag that was given, by its name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SettingFlags(BTreeMap<&'static str, String>);

impl SettingFlags {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn apply(&self, material: &mut Material) -> Result<()> {
        for (name, _, slot) in flagged(material) {
            if let Some(text) = self.get(name) {
                assign(slot, text).with_context(|| format!("--{name}"))?;
            }
        }
        Ok(())
    }
}

fn flagged(
    material: &mut Material,
) -> impl Iterator<Item = (&'static str, &'static Key, Slot<'_>)> {
    let slots = material.slots().into_iter().filter(|(key, _)| key.split().0 == "noise");
    slots.map(|(key, slot)| (key.split().1, key, slot))
}

fn assign(slot: Slot, text: &str) -> Result<()> {
    let count = || text.trim().parse::<u32>().ok().context("expected a whole number from 0 up");
    match slot {
        Slot::Number(value) => *value = number(text)? as f32,
        Slot::OptionalNumber(value) => *value = Some(number(text)? as f32),
        Slot::Count(value) => *value = count()?,
        Slot::OptionalCount(value) => *value = Some(count()?),
        Slot::Seed(value) => *value = seed(text)?,
        Slot::Switch(value) => *value = text.parse()?,
        Slot::Vector(values) => {
            let given = list(text, values.len())?;
            values.iter_mut().zip(given).for_each(|(value, given)| *value = given as f32);
        }
        Slot::Choice(value) => value.choose(text)?,
        Slot::Other => bail!("this setting can only be given in a material file"),
    }
    Ok(())
}

/// `slot` holds the default.
fn flag(name: &'static str, key: &Key, slot: Slot) -> Arg {
    let flag = Arg::new(name).long(name);
    // A value is tried out at once, so that a bad one is refused as a fault of usage.
    let typed = |value_name: &'static str| {
        flag.clone().value_name(value_name).allow_hyphen_values(true).value_parser(
            move |text: &str| {
                SettingFlags([(name, text.into())].into())
                    .apply(&mut Material::default())
                    .map(|()| text.to_owned())
                    .map_err(|error| error.root_cause().to_string())
            },
        )
    };
    let (flag, default) = match slot {
        Slot::Number(value) if name == "frequency" => {
            (typed("F"), format!("{value}, and on a mesh {value} per bounding radius"))
        }
        Slot::Number(value) => (typed("X"), value.to_string()),
        Slot::Count(value) => (typed("N"), value.to_string()),
        Slot::Seed(value) => (typed("S"), value.to_string()),
        Slot::OptionalNumber(_) | Slot::Other => (typed("X"), "none".into()),
        Slot::OptionalCount(_) => (typed("N"), "none".into()),
        Slot::Vector(values) => {
            let default: Vec<_> = values.iter().map(f32::to_string).collect();
            (typed(&"X,Y,Z"[..2 * values.len() - 1]), default.join(","))
        }
        Slot::Choice(value) => (
            flag.value_name("NAME")
                .ignore_case(true)
                .value_parser(PossibleValuesParser::new(value.names())),
            value.to_string(),
        ),
        Slot::Switch(&mut on) => {
            let flag = (flag.value_name("on|off").hide_possible_values(true))
                .value_parser(BoolishValueParser::new().map(|on| on.to_string()));
            match on {
                true => (flag, "on".into()),
                // The flag alone turns it on.
                false => (
                    flag.num_args(0..=1).require_equals(true).default_missing_value("on"),
                    "off".into(),
                ),
            }
        }
    };
    flag.help(format!("{} [default: {default}]", key.help()))
}

impl Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        command
            .args(flagged(&mut Material::default()).map(|(name, key, slot)| flag(name, key, slot)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |(name, ..): (&'static str, &Key, Slot)| {
            Some((name, matches.get_one::<String>(name)?.clone()))
        };
        Ok(Self(flagged(&mut Material::default()).filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
