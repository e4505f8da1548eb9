//! Which primitives of a glTF are baked.

use anisonoise::Error;
use anisonoise_mesh::{Gltf, Part};
use serde_json::Value;
use std::collections::{BTreeSet, HashSet};

/// The lists whose items can be chosen, and what one item is called.
const KINDS: [(&str, &str); 3] = [("materials", "material"), ("nodes", "node"), ("meshes", "mesh")];

/// An error lists this many names of each kind.
const NAMES_SHOWN: usize = 12;

pub struct Selection<'a> {
    pub gltf: &'a Gltf,
    /// The first copy that the scene shows of each chosen primitive.
    pub parts: Vec<&'a Part>,
    /// The chosen materials, nodes and meshes. `None` if everything is chosen.
    named: Option<[HashSet<usize>; 3]>,
}

impl<'a> Selection<'a> {
    pub fn new(gltf: &'a Gltf, only: &[String]) -> Result<Self, Error> {
        let mut all: [HashSet<usize>; 3] = Default::default();
        for name in only.iter().flat_map(|text| split_unless_a_name(gltf.json(), text)) {
            let found = Self { gltf, parts: Vec::new(), named: Some(find(gltf.json(), name)) };
            if !gltf.parts().iter().any(|part| found.has(part.node, part.mesh, part.primitive)) {
                let problem =
                    format!("names `{name}`, which the scene does not show; {}", choices(gltf));
                return Err(Error::setting("only", problem));
            }
            all.iter_mut()
                .zip(found.named.into_iter().flatten())
                .for_each(|(all, new)| all.extend(new));
        }
        let mut selection =
            Self { gltf, parts: Vec::new(), named: (!only.is_empty()).then_some(all) };
        let mut seen = HashSet::new();
        selection.parts = (gltf.parts().iter())
            .filter(|part| selection.has(part.node, part.mesh, part.primitive))
            .filter(|part| seen.insert((part.mesh, part.primitive)))
            .collect();
        Ok(selection)
    }

    pub fn has_everything(&self) -> bool {
        self.named.is_none()
    }

    /// Whether a primitive is chosen where `node` draws it.
    pub fn has(&self, node: usize, mesh: usize, primitive: usize) -> bool {
        let Some([materials, nodes, meshes]) = &self.named else { return true };
        let material =
            index(&self.gltf.json()["meshes"][mesh]["primitives"][primitive]["material"]);
        nodes.contains(&node)
            || meshes.contains(&mesh)
            || material.is_some_and(|material| materials.contains(&material))
    }

    /// The numbers of the parts' triangles in the file's mesh.
    pub fn triangles(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|part| (part.first_triangle..).take(part.triangles.len()))
    }
}

/// `a,b` is two names, unless something is called just that.
fn split_unless_a_name<'a>(json: &Value, text: &'a str) -> Vec<&'a str> {
    let is_name = find(json, text).iter().any(|found| !found.is_empty());
    if is_name { vec![text] } else { text.split(',').collect() }
}

/// What has this name, of each kind. A node brings all that is below it. Case and spaces around the
/// name count only if they tell two names apart.
fn find(json: &Value, wanted: &str) -> [HashSet<usize>; 3] {
    let matching = |is_same: &dyn Fn(&str) -> bool| {
        KINDS.map(|(list, kind)| {
            let is_match = |at: &usize| is_same(&name_of(json, (list, kind), *at));
            (0..items(&json[list]).len()).filter(is_match).collect::<HashSet<_>>()
        })
    };
    let mut found = matching(&|name| name == wanted);
    if found.iter().all(HashSet::is_empty) {
        found = matching(&|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    }
    let mut pending: Vec<usize> = found[1].iter().copied().collect();
    while let Some(node) = pending.pop() {
        let children = items(&json["nodes"][node]["children"]).iter().filter_map(index);
        pending.extend(children.filter(|&child| found[1].insert(child)));
    }
    found
}

/// Something with no name is known by its kind and number, as in `material0`.
fn name_of(json: &Value, (list, kind): (&str, &str), at: usize) -> String {
    let name = json[list][at]["name"].as_str().filter(|name| !name.is_empty());
    name.map_or_else(|| format!("{kind}{at}"), str::to_owned)
}

pub fn material_name(json: &Value, material: usize) -> String {
    name_of(json, KINDS[0], material)
}

pub fn mesh_name(json: &Value, mesh: usize) -> String {
    name_of(json, KINDS[2], mesh)
}

fn choices(gltf: &Gltf) -> String {
    let json = gltf.json();
    let material =
        |part: &Part| index(&json["meshes"][part.mesh]["primitives"][part.primitive]["material"]);
    let materials = gltf.parts().iter().filter_map(material).map(|at| material_name(json, at));
    let nodes = gltf.parts().iter().map(|part| name_of(json, KINDS[1], part.node));
    format!("its materials are {}, and its nodes {}", listed(materials), listed(nodes))
}

/// The distinct names, quoted, and not too many of them.
pub fn listed(names: impl IntoIterator<Item = String>) -> String {
    let names: BTreeSet<String> = names.into_iter().collect();
    let quoted = names.iter().take(NAMES_SHOWN).map(|name| format!("`{}`", name.escape_debug()));
    let shown = quoted.collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => "none".into(),
        1..=NAMES_SHOWN => shown,
        count => format!("{shown} and {} more", count - NAMES_SHOWN),
    }
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub fn index(value: &Value) -> Option<usize> {
    usize::try_from(value.as_u64()?).ok()
}
