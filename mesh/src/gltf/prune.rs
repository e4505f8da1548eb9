//! Removes from a document the textures and data that an edit has left unused.

use std::collections::BTreeSet;

use serde_json::Value;

/// Each list, and the paths of the references to it. A list comes before those that it refers to. A
/// step that starts with `*` matches every name that ends with the rest, and every place in an array.
const REFERENCES: [(&str, &[&str]); 5] = [
    (
        "textures",
        &[
            "materials/*/*Texture/index",
            "materials/*/pbrMetallicRoughness/*Texture/index",
            "materials/*/extensions/*/*Texture/index",
        ],
    ),
    ("images", &["textures/*/source", "textures/*/extensions/*/source"]),
    ("samplers", &["textures/*/sampler"]),
    (
        "accessors",
        &[
            "meshes/*/primitives/*/attributes/*",
            "meshes/*/primitives/*/indices",
            "meshes/*/primitives/*/targets/*/*",
            "skins/*/inverseBindMatrices",
            "animations/*/samplers/*/input",
            "animations/*/samplers/*/output",
            "nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*",
        ],
    ),
    (
        "bufferViews",
        &["accessors/*/bufferView", "accessors/*/sparse/*/bufferView", "images/*/bufferView"],
    ),
];

/// The starts of the names of extensions that make no references but those above.
const UNDERSTOOD: [&str; 13] = [
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_",
    "KHR_meshopt_compression",
    "KHR_node_",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "KHR_xmp_json_ld",
];

/// `json` must be an object.
pub fn prune(json: &mut Value) {
    // An unknown extension may refer to anything by its number, so then everything stays in place.
    if extensions_in(json).iter().all(|name| is_understood(name)) {
        REFERENCES.iter().for_each(|(list, paths)| prune_list(json, list, paths));
    }

    let present = extensions_in(json);
    let declared = |json: &Value, list: &str| -> BTreeSet<String> {
        let names = json[list].as_array().into_iter().flatten().filter_map(Value::as_str);
        names
            .filter(|&name| present.contains(name) || !is_understood(name))
            .map(Into::into)
            .collect()
    };
    json["extensionsRequired"] = declared(json, "extensionsRequired").into_iter().collect();
    json["extensionsUsed"] = declared(json, "extensionsUsed").union(&present).cloned().collect();
    if let Some(lists) = json.as_object_mut() {
        lists.retain(|name, list| name == "extras" || !list.as_array().is_some_and(Vec::is_empty));
    }
}

fn is_understood(extension: &str) -> bool {
    UNDERSTOOD.iter().any(|start| extension.starts_with(start))
}

/// The parser's depth limit bounds the recursion.
fn extensions_in(json: &Value) -> BTreeSet<String> {
    match json {
        Value::Array(items) => items.iter().flat_map(extensions_in).collect(),
        Value::Object(properties) => {
            let own =
                json["extensions"].as_object().into_iter().flat_map(|all| all.keys().cloned());
            let inner = properties.iter().filter(|(name, _)| *name != "extras");
            own.chain(inner.flat_map(|(_, value)| extensions_in(value))).collect()
        }
        _ => BTreeSet::new(),
    }
}

fn prune_list(json: &mut Value, list: &str, paths: &[&str]) {
    let mut used = BTreeSet::new();
    for path in paths {
        visit(json, path, &mut |reference| used.extend(reference.as_u64()));
    }
    let Some(items) = json.get_mut(list).and_then(Value::as_array_mut) else { return };
    let mut numbers = 0..;
    items.retain(|_| numbers.next().is_some_and(|number| used.contains(&number)));

    let used: Vec<u64> = used.into_iter().collect();
    for path in paths {
        visit(json, path, &mut |reference| {
            if let Some(Ok(number)) = reference.as_u64().map(|old| used.binary_search(&old)) {
                *reference = number.into();
            }
        });
    }
}

fn visit(json: &mut Value, path: &str, found: &mut impl FnMut(&mut Value)) {
    if path.is_empty() {
        return found(json);
    }
    let (step, rest) = path.split_once('/').unwrap_or((path, ""));
    match json {
        Value::Array(items) if step == "*" => {
            items.iter_mut().for_each(|item| visit(item, rest, found))
        }
        Value::Object(properties) => {
            for (name, value) in properties {
                if step.strip_prefix('*').map_or(name == step, |end| name.ends_with(end)) {
                    visit(value, rest, found);
                }
            }
        }
        _ => {}
    }
}
