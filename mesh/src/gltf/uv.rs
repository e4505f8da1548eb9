//! Which UV set a primitive shows, and the `KHR_texture_transform` that goes with it.

use std::collections::BTreeMap;

use glam::{DAffine2, DVec2};
use serde_json::Value;

use super::document::{Primitive, as_u32};

/// The slots that lead, in order. Those of other extensions follow.
const MAIN_SLOTS: [&str; 6] = [
    "/pbrMetallicRoughness/baseColorTexture",
    "/extensions/KHR_materials_pbrSpecularGlossiness/diffuseTexture",
    "/pbrMetallicRoughness/metallicRoughnessTexture",
    "/normalTexture",
    "/occlusionTexture",
    "/emissiveTexture",
];

/// How a material's textures use UVs.
#[derive(Default)]
pub struct UvUse {
    main_set: Option<u32>,
    /// For each set, the transform of the first texture that uses it.
    transforms: BTreeMap<u32, DAffine2>,
}

pub struct UvSource {
    pub attribute: String,
    pub accessor: usize,
    pub transform: DAffine2,
}

impl UvUse {
    pub fn of(material: &Value) -> Self {
        let main_slots = MAIN_SLOTS.iter().filter_map(|slot| material.pointer(slot));
        let extension_slots = properties(&material["extensions"])
            .flat_map(|(_, extension)| properties(extension))
            .filter_map(|(name, slot)| name.ends_with("Texture").then_some(slot));

        let mut uses = Self::default();
        for slot in main_slots.chain(extension_slots).filter(|slot| slot.is_object()) {
            let transform = &slot["extensions"]["KHR_texture_transform"];
            let set = as_u32(&transform["texCoord"]).or(as_u32(&slot["texCoord"])).unwrap_or(0);
            uses.main_set.get_or_insert(set);
            uses.transforms.entry(set).or_insert(texture_transform(transform));
        }
        uses
    }

    pub fn source(&self, primitive: &Primitive, wanted: Option<u32>) -> Option<UvSource> {
        let source = |set: u32| {
            let attribute = format!("TEXCOORD_{set}");
            Some(UvSource {
                accessor: *primitive.attributes.get(&attribute)?,
                attribute,
                transform: self.transforms.get(&set).copied().unwrap_or(DAffine2::IDENTITY),
            })
        };
        match wanted {
            Some(set) => source(set),
            None => self.main_set.and_then(source).or_else(|| source(0)),
        }
    }
}

/// The UV sets that a primitive has.
pub fn sets(primitive: &Primitive) -> impl Iterator<Item = u32> {
    primitive.attributes.keys().filter_map(|name| name.strip_prefix("TEXCOORD_")?.parse().ok())
}

fn properties(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn texture_transform(json: &Value) -> DAffine2 {
    let pair = |name: &str| Some(DVec2::new(json[name][0].as_f64()?, json[name][1].as_f64()?));
    // The rotation is counter-clockwise on an image, where v points down.
    let angle = -json["rotation"].as_f64().unwrap_or(0.0);
    DAffine2::from_scale_angle_translation(
        pair("scale").unwrap_or(DVec2::ONE),
        angle,
        pair("offset").unwrap_or(DVec2::ZERO),
    )
}
