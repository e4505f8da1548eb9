//! Which required extensions stand in the way of reading the surface.

use anyhow::{Result, ensure};

use crate::messages::excerpt;

pub const DRACO: &str = "KHR_draco_mesh_compression";

const IMPLEMENTED: [&str; 4] = [
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
];

/// Extensions are named `VENDOR_scope_feature`, and these scopes leave the surface alone.
const HARMLESS_SCOPES: [&str; 11] = [
    "animation",
    "audio",
    "image",
    "interactivity",
    "lights",
    "material",
    "materials",
    "packing",
    "techniques",
    "texture",
    "xmp",
];

pub fn check_required(names: &[String]) -> Result<()> {
    for name in names {
        ensure!(name != DRACO, draco_refusal());
        let scope = name.split('_').nth(1).unwrap_or_default();
        ensure!(
            IMPLEMENTED.contains(&name.as_str()) || HARMLESS_SCOPES.contains(&scope),
            "the file requires the extension {}, which is not supported; export it without",
            excerpt(name)
        );
    }
    Ok(())
}

pub fn draco_refusal() -> String {
    format!(
        "Draco compression ({DRACO}) is not supported; export without it, or decompress with \
         `npx @gltf-transform/cli copy IN.glb OUT.glb`"
    )
}
