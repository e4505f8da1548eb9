//! What every language's translation needs.

use crate::Error;
use naga::Module;
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use regex_lite::Regex;

pub fn validate(module: &Module) -> Result<ModuleInfo, Error> {
    Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(module).map_err(
        |error| {
            let first: &dyn std::error::Error = error.as_inner();
            let causes = std::iter::successors(Some(first), |cause| cause.source());
            Error(causes.map(ToString::to_string).collect::<Vec<_>>().join(": "))
        },
    )
}

/// A fragment shader that does nothing, for the parts of naga that insist on an entry point. Its
/// derivative tells naga that functions for the fragment stage alone are wanted too.
pub fn empty_entry_point() -> naga::EntryPoint {
    let mut module =
        naga::front::wgsl::parse_str("@fragment fn main() { _ = dpdx(0.0); }").expect("valid WGSL");
    module.entry_points.remove(0)
}

pub fn is_public(name: &str) -> bool {
    name.starts_with("aniso_") || name.starts_with("Aniso")
}

pub fn pattern(regex: &str) -> Regex {
    Regex::new(regex).expect("a valid pattern")
}

pub fn replace(text: &str, regex: &str, replacement: &str) -> String {
    pattern(regex).replace_all(text, replacement).into_owned()
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}
