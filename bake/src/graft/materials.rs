//! Gives baked primitives their materials: the user's own, wearing the new maps.

use super::primitive::Grafted;
use super::selection::{index, items, listed, material_name};
use crate::dress::{Outfit, Wardrobe};
use anisonoise_mesh::GlbWriter;
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap, HashSet};

const VARIANTS: &str = "/extensions/KHR_materials_variants/mappings";

/// A change to a material: whether it gets the maps, and where its UV set 0 has gone.
type Change = (bool, Option<usize>);

pub struct Tailor<'a> {
    original: &'a Value,
    wardrobe: &'a Wardrobe<'a>,
    outfit: Outfit,
    /// Materials that must stay as they now are. Any other is changed in place, and keeps its number.
    in_use: HashSet<usize>,
    made: HashMap<(Option<usize>, Change), usize>,
    /// For each thing that was lost, the names of the materials that had it.
    losses: BTreeMap<&'static str, Vec<String>>,
}

impl<'a> Tailor<'a> {
    /// `untouched` are the primitives that are not baked.
    pub fn new(
        original: &'a Value,
        wardrobe: &'a Wardrobe,
        writer: &mut GlbWriter,
        untouched: impl Iterator<Item = &'a Value>,
        grafted: &[Grafted],
    ) -> Self {
        let variants = |primitive: &Value| -> Vec<usize> {
            let mappings = primitive.pointer(VARIANTS).map_or(&[][..], items);
            mappings.iter().filter_map(|mapping| index(&mapping["material"])).collect()
        };
        let unmoved = grafted.iter().filter(|primitive| primitive.moved_uvs.is_none());
        let mut in_use: HashSet<usize> =
            unmoved.flat_map(|primitive| variants(&primitive.json)).collect();
        for primitive in untouched {
            in_use.extend(variants(primitive).into_iter().chain(index(&primitive["material"])));
        }
        let outfit = wardrobe.add_textures(writer);
        Self { original, wardrobe, outfit, in_use, made: HashMap::new(), losses: BTreeMap::new() }
    }

    pub fn fit(&mut self, writer: &mut GlbWriter, Grafted { json, moved_uvs }: &mut Grafted) {
        json["material"] =
            self.changed(writer, index(&json["material"]), (true, *moved_uvs)).into();
        // Its other variants stay as they were, so they must follow their UVs.
        let mappings = json.pointer_mut(VARIANTS).and_then(Value::as_array_mut);
        for mapping in mappings.filter(|_| moved_uvs.is_some()).into_iter().flatten() {
            if let Some(material) = index(&mapping["material"]) {
                mapping["material"] =
                    self.changed(writer, Some(material), (false, *moved_uvs)).into();
            }
        }
    }

    pub fn notes(self) -> impl Iterator<Item = String> {
        (self.losses.into_iter())
            .map(|(what, names)| format!("the bake replaces the {what} of {}", listed(names)))
    }

    fn changed(&mut self, writer: &mut GlbWriter, old: Option<usize>, change: Change) -> usize {
        let old = old.filter(|&old| self.original["materials"][old].is_object());
        if let Some(&made) = self.made.get(&(old, change)) {
            return made;
        }
        let mut material = match old {
            Some(old) => self.original["materials"][old].clone(),
            None => json!({"name": self.wardrobe.name}),
        };
        let (is_dressed, moved_uvs) = change;
        moved_uvs.into_iter().for_each(|set| follow_uvs(&mut material, set));
        if is_dressed {
            for what in undress(&mut material, self.wardrobe.emission > 0.0) {
                let name = old.map(|old| material_name(self.original, old));
                self.losses.entry(what).or_default().extend(name);
            }
            self.outfit.dress(&mut material);
        }
        let number = match old.filter(|&old| self.in_use.insert(old)) {
            Some(old) => {
                writer.json["materials"][old] = material;
                old
            }
            None => writer.push("materials", material),
        };
        self.made.insert((old, change), number);
        number
    }
}

/// Points the textures that read UV set 0 at another.
fn follow_uvs(json: &mut Value, set: usize) {
    for (name, slot) in json.as_object_mut().into_iter().flatten() {
        if !name.ends_with("Texture") || slot["index"].is_null() {
            follow_uvs(slot, set);
            continue;
        }
        if index(&slot["texCoord"]).unwrap_or(0) == 0 {
            slot["texCoord"] = set.into();
        }
        let transformed = slot.pointer_mut("/extensions/KHR_texture_transform/texCoord");
        transformed.filter(|old| **old == 0).into_iter().for_each(|old| *old = set.into());
    }
}

/// Removes what would fight the maps, and names what is lost beyond colour, bumps and finish.
fn undress(material: &mut Value, glows: bool) -> Vec<&'static str> {
    let mut lost = Vec::new();
    if material["alphaMode"].as_str().is_some_and(|mode| mode != "OPAQUE") {
        lost.push("transparency");
    }
    if glows && items(&material["emissiveFactor"]).iter().any(|x| x.as_f64() != Some(0.0)) {
        lost.push("glow");
    }
    let Some(properties) = material.as_object_mut() else { return lost };
    properties.remove("alphaCutoff");
    if let Some(Value::Object(mut extensions)) = properties.remove("extensions") {
        if extensions.remove("KHR_materials_pbrSpecularGlossiness").is_some() {
            lost.push("specular-glossiness model");
        }
        if glows {
            extensions.remove("KHR_materials_emissive_strength");
            lost.extend(extensions.remove("KHR_materials_specular").map(|_| "specular settings"));
        }
        properties
            .extend((!extensions.is_empty()).then(|| ("extensions".into(), extensions.into())));
    }
    lost
}
