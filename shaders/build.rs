//! Copies the WGSL library's plain constants into Rust, so that the CPU twins cannot drift from it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=wgsl");
    let (mut rust, mut copied) = (String::new(), BTreeSet::new());
    for file in sorted_entries("wgsl".into())?.into_iter().flat_map(sorted_entries).flatten() {
        for line in fs::read_to_string(file)?.lines() {
            // Rust has its own π.
            if let Some((name, declaration)) =
                to_rust(line, &copied).filter(|(name, _)| name != "PI")
            {
                rust += &declaration;
                copied.insert(name);
            }
        }
    }
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("constants.rs"), rust)
}

fn sorted_entries(folder: PathBuf) -> io::Result<BTreeSet<PathBuf>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}

/// The name and the Rust form of `const ANI_NAME: type = value;`, if the value is arithmetic on
/// numbers and on constants that were `copied` before. A vector becomes an array.
fn to_rust(line: &str, copied: &BTreeSet<String>) -> Option<(String, String)> {
    let line = line.strip_prefix("const ANI_")?.strip_suffix(';')?.replace("ANI_", "");
    let (name, rest) = line.split_once(": ")?;
    let (kind, value) = rest.split_once(" = ")?;
    let (kind, value) = match kind.strip_prefix("vec").and_then(|kind| kind.split_once('<')) {
        Some((length, scalar)) => {
            let parts = value.split_once('(')?.1.strip_suffix(')')?;
            (format!("[{}; {length}]", scalar.strip_suffix('>')?), format!("[{parts}]"))
        }
        None => (kind.into(), value.into()),
    };
    let is_plain = value
        .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .all(|word| !word.starts_with(char::is_alphabetic) || copied.contains(word));
    is_plain.then(|| (name.into(), format!("pub const {name}: {kind} = {value};\n")))
}
