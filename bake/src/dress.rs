//! Puts the baked maps in a glTF, and on its materials.

use crate::maps::Map;
use crate::packing::Packing;
use crate::{Atlas, Padding};
use anisonoise_mesh::GlbWriter;
use serde_json::{Value, json};

const NEAREST: u32 = 9728;
const LINEAR: u32 = 9729;
const NEAREST_MIPMAP_LINEAR: u32 = 9986;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;
const REPEAT: u32 = 10497;
const CLAMP_TO_EDGE: u32 = 33071;

/// What a bake has for a material to wear.
pub struct Wardrobe<'a> {
    pub name: &'a str,
    pub packing: &'a Packing,
    /// Colour, normal, metallic-roughness and perhaps emission.
    pub maps: &'a [Map],
    /// The share of the colour that shows without lighting.
    pub emission: f32,
}

/// The same, as textures of one glTF.
pub struct Outfit {
    textures: Vec<usize>,
    has_alpha: bool,
    emission: f32,
}

impl Wardrobe<'_> {
    pub fn add_textures(&self, writer: &mut GlbWriter) -> Outfit {
        let sampler = writer.push("samplers", self.sampler());
        let texture = |map: &Map| {
            let (name, view) = (format!("{}-{}", self.name, map.name), writer.view(&map.png));
            let image = json!({"name": name, "mimeType": "image/png", "bufferView": view});
            let source = writer.push("images", image);
            writer.push("textures", json!({"sampler": sampler, "source": source}))
        };
        let textures = self.maps.iter().map(texture).collect();
        Outfit { textures, has_alpha: self.maps[0].has_alpha, emission: self.emission }
    }

    fn sampler(&self) -> Value {
        let magnify = if self.packing.padding == Padding::Nearest { NEAREST } else { LINEAR };
        let minify = if !self.packing.allows_mipmaps() {
            magnify
        } else if self.packing.atlas != Atlas::Mip && magnify == LINEAR {
            LINEAR_MIPMAP_LINEAR
        } else {
            // These mipmaps have no padding, so a bilinear lookup would leave the patch.
            NEAREST_MIPMAP_LINEAR
        };
        let [s, t] =
            self.packing.repeats.map(|repeats| if repeats { REPEAT } else { CLAMP_TO_EDGE });
        json!({"magFilter": magnify, "minFilter": minify, "wrapS": s, "wrapT": t})
    }
}

impl Outfit {
    /// Replaces what the maps stand for, and leaves the rest. `material` must be an object, and so
    /// must its extensions.
    pub fn dress(&self, material: &mut Value) {
        let texture = |map: usize| json!({"index": self.textures[map]});
        material["pbrMetallicRoughness"] =
            json!({"baseColorTexture": texture(0), "metallicRoughnessTexture": texture(2)});
        material["normalTexture"] = texture(1);
        material["alphaMode"] = json!(if self.has_alpha { "BLEND" } else { "OPAQUE" });
        if self.emission > 0.0 {
            // What glows is taken from what is lit, as in the live material.
            let lit = 1.0 - self.emission;
            material["pbrMetallicRoughness"]["baseColorFactor"] = json!([lit, lit, lit, 1.0]);
            material["extensions"]["KHR_materials_specular"] = json!({"specularFactor": lit});
            material["emissiveTexture"] = texture(3);
            material["emissiveFactor"] = json!([1.0, 1.0, 1.0]);
        }
    }
}
