//! Puts a bake into the glTF that its mesh came from, and leaves the rest of the file as it is.

mod materials;
mod primitive;
mod selection;

pub use selection::Selection;

use crate::dress::Wardrobe;
use crate::geometry::BakedMesh;
use anisonoise::Error;
use anisonoise_mesh::{GlbWriter, Part};
use materials::Tailor;
use primitive::Grafted;
use selection::{index, items, listed, mesh_name};
use serde_json::Value;
use std::collections::{BTreeMap, HashMap, HashSet};

/// A mesh, and which of its primitives are baked.
type Variant = (usize, Vec<bool>);

/// `geometry` has the selection's triangles.
pub fn write(
    selection: &Selection,
    geometry: &BakedMesh,
    wardrobe: &Wardrobe,
    notes: &mut Vec<String>,
) -> Result<Vec<u8>, Error> {
    let original = selection.gltf.json();
    let mut edit = selection.gltf.edit();
    let (mut grafted, mut first) = (Vec::new(), 0);
    for part in &selection.parts {
        grafted.push(primitive::graft(&mut edit, part, geometry, first)?);
        first += part.triangles.len();
    }

    let places: HashMap<_, _> =
        selection.parts.iter().map(|part| (part.mesh, part.primitive)).zip(0..).collect();
    let variants = variants(selection, &places);
    let untouched = variants.keys().flat_map(|(mesh, are_baked)| {
        let primitives = items(&original["meshes"][mesh]["primitives"]);
        primitives.iter().zip(are_baked).filter_map(|(json, is_baked)| (!is_baked).then_some(json))
    });
    let mut tailor = Tailor::new(original, wardrobe, &mut edit.writer, untouched, &grafted);
    grafted.iter_mut().for_each(|primitive| tailor.fit(&mut edit.writer, primitive));
    notes.extend(tailor.notes());
    notes.extend(remarks(selection, &grafted, &places));

    // A mesh keeps its number unless `only` has chosen some of its nodes and not others.
    let mut replaced = HashSet::new();
    for ((mesh, are_baked), nodes) in variants {
        let mut json = original["meshes"][mesh].clone();
        for primitive in (0..are_baked.len()).filter(|&at| are_baked[at]) {
            json["primitives"][primitive] = grafted[places[&(mesh, primitive)]].json.clone();
        }
        if replaced.insert(mesh) {
            edit.writer.json["meshes"][mesh] = json;
        } else {
            let copy = edit.writer.push("meshes", json);
            nodes.iter().for_each(|&node| edit.writer.json["nodes"][node]["mesh"] = copy.into());
        }
    }
    notes.extend(drop_stale_channels(&mut edit.writer));
    edit.finish(notes)
}

/// Every form in which a mesh is wanted, and the nodes that want it.
fn variants(
    selection: &Selection,
    places: &HashMap<(usize, usize), usize>,
) -> BTreeMap<Variant, Vec<usize>> {
    let json = selection.gltf.json();
    let count = |mesh: usize| items(&json["meshes"][mesh]["primitives"]).len();
    let meshes = items(&json["meshes"]).len();
    let nodes = items(&json["nodes"]).iter().enumerate();
    let drawn = nodes.filter_map(|(node, json)| Some((node, index(&json["mesh"])?)));
    // A file with no nodes shows each mesh once, as if it had a node of the same number.
    let implied = selection.parts.iter().map(|part| (part.node, part.mesh));
    let implied = implied.filter(|_| items(&json["nodes"]).is_empty());

    let (mut variants, mut is_drawn) =
        (BTreeMap::<Variant, Vec<usize>>::new(), vec![false; meshes]);
    for (node, mesh) in drawn.chain(implied).filter(|&(_, mesh)| mesh < meshes) {
        let is_baked = |at| places.contains_key(&(mesh, at)) && selection.has(node, mesh, at);
        variants.entry((mesh, (0..count(mesh)).map(is_baked).collect())).or_default().push(node);
        is_drawn[mesh] = true;
    }
    let unused = (0..meshes).filter(|&mesh| !is_drawn[mesh]);
    variants.extend(unused.map(|mesh| ((mesh, vec![false; count(mesh)]), Vec::new())));
    variants
}

/// What may surprise a user in the meshes.
fn remarks(
    selection: &Selection,
    grafted: &[Grafted],
    places: &HashMap<(usize, usize), usize>,
) -> Vec<String> {
    let (json, mut notes) = (selection.gltf.json(), Vec::new());
    let mut note = |meshes: Vec<usize>, remark: &str| {
        if !meshes.is_empty() {
            let names = listed(meshes.into_iter().map(|mesh| mesh_name(json, mesh)));
            notes.push(remark.replace("{}", &names));
        }
    };
    let meshes_where = |test: &dyn Fn(&Grafted) -> bool| {
        let parts = selection.parts.iter().zip(grafted);
        parts.filter(|(_, primitive)| test(primitive)).map(|(part, _)| part.mesh).collect()
    };

    let is_copy = |part: &&Part| {
        let first = places.get(&(part.mesh, part.primitive)).map(|&at| selection.parts[at]);
        selection.has(part.node, part.mesh, part.primitive)
            && (part.instances > 1 || first.is_some_and(|first| first.node != part.node))
    };
    note(
        selection.gltf.parts().iter().filter(is_copy).map(|part| part.mesh).collect(),
        "the instances of {} stay instances, so they all have the pattern of the first",
    );
    note(
        meshes_where(&|primitive| primitive.moved_uvs.is_some()),
        "the baked UVs are set 0, and the old set 0 of {} is kept after the others, where \
         the textures that need it find it",
    );
    note(
        meshes_where(&|primitive| !primitive.json["attributes"]["COLOR_0"].is_null()),
        "the vertex colours of {} are kept, and an engine multiplies the baked colour by them",
    );
    let has_other_extension = |primitive: &Grafted| {
        let mut names =
            primitive.json["extensions"].as_object().into_iter().flat_map(|all| all.keys());
        names.any(|name| name != "KHR_materials_variants")
    };
    note(
        meshes_where(&has_other_extension),
        "the extensions on the primitives of {} are kept as they were, but know nothing of the \
         vertices that seams have added",
    );
    if selection.has_everything() {
        let is_left = |mesh: &usize| {
            let count = items(&json["meshes"][mesh]["primitives"]).len();
            (0..count).any(|primitive| !places.contains_key(&(*mesh, primitive)))
        };
        note(
            (0..items(&json["meshes"]).len()).filter(is_left).collect(),
            "only the triangles that the default scene shows are baked; all or part of {} is left \
             as it was",
        );
    }
    notes
}

/// Removes the channels of `KHR_animation_pointer` that moved something that the maps have replaced.
fn drop_stale_channels(writer: &mut GlbWriter) -> Option<String> {
    let mut animations = writer.json.as_object_mut()?.remove("animations")?;
    let mut dropped = Vec::new();
    let mut is_sound = |channel: &Value| {
        let pointer = channel["target"]["extensions"]["KHR_animation_pointer"]["pointer"].as_str();
        let stale =
            pointer.filter(|pointer| pointer.starts_with("/materials/")).filter(|pointer| {
                pointer
                    .rsplit_once('/')
                    .is_some_and(|(owner, _)| writer.json.pointer(owner).is_none())
            });
        dropped.extend(stale.map(str::to_owned));
        stale.is_none()
    };
    if let Some(animations) = animations.as_array_mut() {
        animations.retain_mut(|animation| {
            let channels = animation.get_mut("channels").and_then(Value::as_array_mut);
            channels.is_none_or(|channels| {
                channels.retain(&mut is_sound);
                !channels.is_empty()
            })
        });
    }
    writer.json["animations"] = animations;
    (!dropped.is_empty()).then(|| {
        format!(
            "the animation of {} is not kept, as the bake replaces what it moved",
            listed(dropped)
        )
    })
}
