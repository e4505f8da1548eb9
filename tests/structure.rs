//! The rules of the code's layout, which CONTRIBUTING.md gives.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const CRATES: [&str; 7] =
    ["tiles/src", "tilegen/src", "shaders/src", "runtime/src", "mesh/src", "bake/src", "tools"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Each Rust file under a folder, without its tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| match path.extension() {
        _ if path.file_stem().unwrap() == "tests" => Vec::new(),
        None => sources(&path),
        Some(extension) if extension == "rs" => {
            let text = std::fs::read_to_string(&path).unwrap();
            vec![(path, text.split("#[cfg(test)]\nmod tests {").next().unwrap().into())]
        }
        Some(_) => Vec::new(),
    };
    folder.read_dir().unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

/// The names that a file's top-level `use crate::` and `use super::` lines lead to, as paths.
fn imports(crate_root: &Path, module: &Path, text: &str) -> Vec<PathBuf> {
    let statements = text.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let mut found = Vec::new();
    for statement in statements {
        let (start, rest) = match statement.split_once("::") {
            Some(("crate", rest)) => (crate_root, rest),
            Some(("super", rest)) => (module.parent().unwrap(), rest),
            _ => continue,
        };
        let (prefix, list) = rest.split_once('{').unwrap_or(("", rest));
        for item in list.split([',', '}']).map(str::trim).filter(|item| !item.is_empty()) {
            found.push(start.join((prefix.to_owned() + item).replace("::", "/")));
        }
    }
    found
}

/// A module may use its parent, whose `impl` it often extends. No other circle is allowed.
#[test]
fn no_files_import_each_other_in_a_circle() {
    for folder in CRATES.map(|folder| root().join(folder)) {
        let module = |path: &Path| match path.file_stem().unwrap().to_str().unwrap() {
            "mod" | "lib" | "main" => path.parent().unwrap().to_owned(),
            _ => path.with_extension(""),
        };
        let texts: BTreeMap<_, _> =
            sources(&folder).into_iter().map(|(path, text)| (module(&path), text)).collect();
        let mut uses = BTreeMap::<&Path, BTreeSet<PathBuf>>::new();
        for (module, text) in &texts {
            let owner = |item: PathBuf| {
                item.ancestors().find(|path| texts.contains_key(*path)).unwrap().to_owned()
            };
            let used = imports(&folder, module, &format!("\n{text}")).into_iter().map(owner);
            uses.insert(module, used.filter(|used| !module.starts_with(used)).collect());
        }
        // Whatever is left, once modules that use nothing more are peeled off, leads to a circle.
        while let Some(leaf) = uses.iter().find(|(_, used)| used.is_empty()).map(|(leaf, _)| *leaf)
        {
            uses.remove(leaf);
            uses.values_mut().for_each(|used| _ = used.remove(leaf));
        }
        assert!(uses.is_empty(), "{uses:#?}");
    }
}

#[test]
fn a_types_name_has_one_meaning() {
    let mut places = BTreeMap::<String, Vec<PathBuf>>::new();
    for (path, text) in CRATES.iter().flat_map(|folder| sources(&root().join(folder))) {
        // This file's names are glTF's own.
        if path.ends_with("gltf/document.rs") {
            continue;
        }
        for line in text.lines().filter(|line| !line.starts_with([' ', '/'])) {
            let words: Vec<_> = line.split(|c: char| !c.is_alphanumeric()).collect();
            if let Some(at) =
                words.iter().position(|word| ["struct", "enum", "trait"].contains(word))
            {
                places.entry(words[at + 1].into()).or_default().push(path.clone());
            }
        }
    }
    assert!(places.len() > 100);
    places.retain(|name, places| places.len() > 1 && name != "Error");
    assert!(places.is_empty(), "{places:#?}");
}

#[test]
fn the_manual_has_every_key_in_its_table() {
    let manual = std::fs::read_to_string(root().join("docs/materials.md")).unwrap();
    for (key, _) in anisonoise::Material::default().slots() {
        let (table, name) = key.split();
        let mut tables = manual.split("\n\n").filter(|t| t.starts_with(&format!("| `[{table}]`")));
        assert!(tables.any(|table| table.contains(&format!("`{name}`"))), "{}", key.path);
    }
}
