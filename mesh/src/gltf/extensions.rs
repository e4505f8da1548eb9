//! Which required extensions stand in the way of reading the surface.
//!
//! An unknown one does only if it is attached to something that the surface is read from: a mesh,
//! primitive, skin, accessor, buffer view or buffer. So each of those is checked as it is read.

use anyhow::{Result, ensure};
use serde_json::{Map, Value};

use super::document::Document;
use crate::messages::excerpt;

pub const DRACO: &str = "KHR_draco_mesh_compression";

const IMPLEMENTED: [&str; 5] = [
    DRACO,
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
];

/// Extensions are named `VENDOR_scope_feature`, and these scopes leave the surface alone.
const HARMLESS_SCOPES: [&str; 12] = [
    "animation",
    "audio",
    "image",
    "interactivity",
    "lights",
    "material",
    "materials",
    "packing",
    "structural",
    "techniques",
    "texture",
    "xmp",
];

/// These sit on a primitive, and only label it.
const HARMLESS: [&str; 2] = ["CESIUM_primitive_outline", "EXT_mesh_features"];

/// Checks the `extensions` of an object that the surface is read from.
pub fn check_attached(document: &Document, attached: Option<&Map<String, Value>>) -> Result<()> {
    for name in attached.into_iter().flat_map(Map::keys) {
        let scope = name.split('_').nth(1).unwrap_or_default();
        ensure!(
            IMPLEMENTED.contains(&name.as_str())
                || HARMLESS.contains(&name.as_str())
                || HARMLESS_SCOPES.contains(&scope)
                || !document.extensions_required.contains(name),
            "it requires the extension {}, which is not supported; export the mesh without it",
            excerpt(name)
        );
    }
    Ok(())
}
