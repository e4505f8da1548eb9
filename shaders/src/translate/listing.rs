//! naga's text as a list of top-level items, and the tidying that every language shares.

use super::support::{is_public, pattern, words};
use super::tidy::tidy;
use regex_lite::{Captures, Regex};
use std::collections::{BTreeMap, BTreeSet};

pub struct Listing {
    pub items: Vec<Item>,
}

pub struct Item {
    pub text: String,
    /// A function's or a type's name; empty for anything else.
    pub name: String,
    pub is_function: bool,
}

impl Listing {
    /// Relies on naga indenting all that is inside braces.
    pub fn parse(text: &str) -> Self {
        let function = pattern(r"^[^=(\n]* (\w+)\(");
        let type_name = pattern(r"^(?:struct|typedef \w+) (\w+)");
        let mut items = Vec::new();
        let mut pending = String::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            pending.extend([line, "\n"]);
            if line.starts_with(['}', '#', '/']) || (!line.starts_with(' ') && line.ends_with(';'))
            {
                let text = std::mem::take(&mut pending);
                let name = |kind: &Regex| kind.captures(&text).map(|found| found[1].to_owned());
                let (function, type_name) = (name(&function), name(&type_name));
                let is_function = function.is_some();
                items.push(Item {
                    name: function.or(type_name).unwrap_or_default(),
                    is_function,
                    text,
                });
            }
        }
        Self { items }
    }

    pub fn functions(&mut self) -> impl Iterator<Item = &mut Item> {
        self.items.iter_mut().filter(|item| item.is_function)
    }

    /// Drops the helpers that nothing calls. Use follows declaration, so one pass from the end does.
    fn drop_unused(&mut self) {
        let mut used = BTreeSet::new();
        self.items.reverse();
        self.items.retain(|item| {
            let keep = item.name.is_empty() || is_public(&item.name) || used.contains(&item.name);
            if keep {
                used.extend(words(&item.text).map(str::to_owned));
            }
            keep
        });
        self.items.reverse();
    }

    /// The library's text, with the public items' comments from `wgsl`.
    pub fn finish(mut self, wgsl: &str) -> String {
        let whole: String = self.items.iter().map(|item| item.text.as_str()).collect();
        let keywords = words(&whole).filter_map(|word| word.strip_suffix('_')).collect();
        self.drop_unused();

        let mut text = String::new();
        let mut after_block = false;
        for item in &self.items {
            let is_block = !item.name.is_empty();
            if std::mem::replace(&mut after_block, is_block) || is_block {
                text.push('\n');
            }
            if is_public(&item.name) {
                text += &comment(wgsl, &item.name);
            }
            text += &if item.is_function {
                restore_locals(&tidy(&item.text), &keywords)
            } else {
                item.text.clone()
            };
        }
        text
    }
}

/// naga numbers locals across the whole module: `at_17`. Within one function the number is seldom
/// needed. It stays on `keywords`, which naga marks by spelling their first use `name_`.
fn restore_locals(function: &str, keywords: &BTreeSet<&str>) -> String {
    let variable = pattern(r"(^|[^.:\w])([a-z]\w*?)(_\d+)?\b");
    let mut suffixes = BTreeMap::<_, BTreeSet<_>>::new();
    for found in variable.captures_iter(function) {
        suffixes
            .entry(found[2].to_owned())
            .or_default()
            .insert(found.get(3).map(|suffix| suffix.as_str()));
    }
    let restore = |found: &Captures| {
        let name = &found[2];
        let is_free =
            suffixes[name].len() == 1 && !keywords.contains(name) && !name.starts_with("ani");
        if is_free { format!("{}{name}", &found[1]) } else { found[0].to_owned() }
    };
    variable.replace_all(function, restore).into_owned()
}

/// The comment above a declaration, if ASCII can spell it: some GLSL compilers take nothing else.
fn comment(wgsl: &str, name: &str) -> String {
    let declarations = [format!("\nfn {name}("), format!("\nstruct {name} ")];
    let start = declarations.iter().find_map(|declaration| wgsl.find(declaration)).unwrap_or(0);
    let mut lines: Vec<_> =
        wgsl[..start].split('\n').rev().take_while(|line| line.starts_with("//")).collect();
    lines.reverse();
    let text: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
    let text = text.replace('±', "+/-").replace('−', "-");
    if text.is_ascii() { text } else { String::new() }
}
