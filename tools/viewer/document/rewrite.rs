//! Saves a material into the text that it came from, so that the user's comments and layout stay.

use anisonoise::{Material, decode_text};
use anyhow::Result;
use toml_edit::{DocumentMut, Item, Table, TableLike, Value};

/// `earlier` with only the keys changed that `material` changes. If `earlier` is not a material,
/// this is a new file's text.
pub fn rewritten(earlier: &[u8], material: &Material) -> Result<String> {
    let fresh = material.to_toml()?;
    let reads_back = |text: &String| Material::from_toml(text).is_ok_and(|read| read == *material);
    Ok(patched(earlier, &fresh).filter(reads_back).unwrap_or(fresh))
}

fn patched(earlier: &[u8], fresh: &str) -> Option<String> {
    let text = decode_text(earlier);
    let mut file: DocumentMut = text.parse().ok()?;
    let mut before: DocumentMut =
        Material::from_toml(earlier).ok()?.to_toml().ok()?.parse().ok()?;
    let mut after: DocumentMut = fresh.parse().ok()?;

    // The version never falls, or keys that the user types in later would be refused.
    let declared = file.get(&spelling(file.as_table(), "version"))?.as_integer()?;
    before["version"] = toml_edit::value(declared);
    after["version"] = toml_edit::value(after["version"].as_integer()?.max(declared));

    patch(file.as_table_mut(), before.as_table(), after.as_table())?;
    let patched = file.to_string().replace("\r\n", "\n");
    Some(if text.contains("\r\n") { patched.replace('\n', "\r\n") } else { patched })
}

/// Makes in `file` the changes that lead from `before` to `after`.
fn patch(file: &mut dyn TableLike, before: &Table, after: &Table) -> Option<()> {
    for (name, _) in before.iter().filter(|(name, _)| !after.contains_key(name)) {
        file.remove(&spelling(file, name));
    }
    let none = Table::new();
    for (name, new) in after {
        let (old, spelt) = (before.get(name), spelling(file, name));
        if let Some(new) = new.as_table() {
            let mut added = Table::new();
            // So that it has no header unless it gets a key.
            added.set_implicit(true);
            let table = file.entry(&spelt).or_insert(Item::Table(added)).as_table_like_mut()?;
            patch(table, old.and_then(Item::as_table).unwrap_or(&none), new)?;
        } else if old.and_then(inline).map(|old| old.to_string()) != Some(inline(new)?.to_string())
        {
            let mut value = inline(new)?;
            match file.get_mut(&spelt).and_then(Item::as_value_mut) {
                Some(written) => {
                    *value.decor_mut() = written.decor().clone();
                    *written = value;
                }
                None => {
                    file.remove(&spelt);
                    file.insert(&spelt, value.into());
                }
            }
        }
    }
    Some(())
}

/// An item as one value. A list of tables, such as the colour stops, gets a line for each.
fn inline(item: &Item) -> Option<Value> {
    let mut value = item.clone().into_value().ok()?;
    value.decor_mut().clear();
    if let Some(list) = value.as_array_mut().filter(|_| item.is_array_of_tables()) {
        list.iter_mut().for_each(|entry| entry.decor_mut().set_prefix("\n    "));
        list.set_trailing_comma(true);
        list.set_trailing("\n");
    }
    Some(value)
}

/// How `table` writes the key `name`, since a file may use any case, and underscores.
fn spelling(table: &dyn TableLike, name: &str) -> String {
    let letters =
        |key: &str| key.to_lowercase().replace("colour", "color").replace(['-', '_', ' '], "");
    let mut keys = table.iter().map(|(key, _)| key);
    keys.find(|key| letters(key) == letters(name)).unwrap_or(name).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const WRITTEN: &str = r##"# Mine.
Version = 2
tiles = "volume"

[Noise]
Frequency = 2  # Large.
octaves = 5    # Fine.

[colour] # Dark to bright.
stops = [
    { at = -1.0, color = "#000000" },
    { at = 1.0, color = "#ffffff" },
]
"##;

    fn saved(text: &str, edit: impl FnOnce(&mut Material)) -> String {
        let mut material = Material::from_toml(text).unwrap();
        edit(&mut material);
        rewritten(text.as_bytes(), &material).unwrap()
    }

    #[test]
    fn saving_changes_only_what_was_edited() {
        for text in [WRITTEN.to_owned(), WRITTEN.replace('\n', "\r\n")] {
            assert_eq!(saved(&text, |_| {}), text);
            assert_eq!(saved(&text, |m| m.noise.frequency = 3.5), text.replace("2  #", "3.5  #"));
            assert_eq!(saved(&text, |m| m.color.stops[1].at = 2.0), text.replace("= 1.0", "= 2.0"));
        }
        let bumpy = saved(WRITTEN, |m| m.finish.bump = 0.1);
        assert_eq!(bumpy, format!("{WRITTEN}\n[finish]\nbump = 0.1\n"));
    }

    #[test]
    fn the_version_rises_when_a_key_needs_it_and_never_falls() {
        let raised = saved("version = 1 # Old.\n", |m| m.noise.probes = 4);
        assert_eq!(raised, "version = 2 # Old.\n\n[noise]\nprobes = 4\n");
        assert_eq!(saved(&raised, |m| m.noise.probes = 1), "version = 2 # Old.\n\n[noise]\n");
    }

    #[test]
    fn any_preset_can_be_saved_into_any_layout_without_losing_its_comment() {
        let presets = Material::PRESETS.iter().map(|name| Material::preset(name).unwrap());
        let others = [
            "version = 1\nnoise.seed = 3\nfinish.bump = 0.5\n",
            "version = 1\nnoise = { seed = 3 }\ncolor = { amplitude = 2 }\nsteering = { strength = 2 }\n",
            WRITTEN,
        ];
        let generated = presets.clone().map(|preset| preset.to_toml().unwrap());
        for text in generated.chain(others.map(String::from)) {
            for preset in presets.clone() {
                let saved = saved(&format!("# Keep.\n{text}"), |m| *m = preset.clone());
                assert!(saved.starts_with("# Keep.\n"), "{text}\nbecame\n{saved}");
                assert_eq!(Material::from_toml(saved).unwrap(), preset);
            }
        }
    }

    #[test]
    fn a_broken_or_missing_file_is_written_anew() {
        let material = Material::preset("rock").unwrap();
        for earlier in ["", "version = 1\nnoise.sede = 3", "[["] {
            assert_eq!(
                rewritten(earlier.as_bytes(), &material).unwrap(),
                material.to_toml().unwrap()
            );
        }
    }
}
