//! Gives one primitive the baked UVs and tangents, and keeps all its other vertex data.
//!
//! The baked UVs are always set 0, which is the only one that every engine reads for every texture.

use super::selection::{index, items};
use crate::geometry::{BakedMesh, BakedVertex};
use crate::triangle::SpaceTriangle;
use anisonoise::Error;
use anisonoise_mesh::{GltfEdit, Part};
use glam::{DQuat, DVec2, DVec3};
use serde_json::{Map, Value, json};
use std::collections::HashMap;

const FIRST_UVS: &str = "TEXCOORD_0";

pub struct Grafted {
    pub json: Value,
    /// The new number of the UV set that was set 0, if the baked UVs are not the same as it.
    pub moved_uvs: Option<usize>,
}

/// A vertex to write: one of the file's, as one side of a seam has it.
#[derive(Clone, Copy)]
struct Split<'a> {
    /// Its place in the part's vertices.
    vertex: usize,
    baked: &'a BakedVertex,
    /// A triangle of the part that uses it.
    triangle: usize,
}

/// The part's triangles are those of `geometry` from `first` on.
pub fn graft(
    edit: &mut GltfEdit,
    part: &Part,
    geometry: &BakedMesh,
    first: usize,
) -> Result<Grafted, Error> {
    let mut json = edit.writer.json["meshes"][part.mesh]["primitives"][part.primitive].clone();
    let (old, targets) = (json["attributes"].take(), items(&json["targets"]).to_vec());
    // glTF shades a primitive without normals flat, and ignores its tangents. So it gets normals.
    let is_faceted = old["NORMAL"].is_null();
    let (splits, triangles) = split(part, geometry, first, is_faceted && !targets.is_empty());
    let sources: Vec<usize> = splits.iter().map(|split| part.vertices[split.vertex]).collect();

    let keeps_uvs = targets.iter().all(|target| target[FIRST_UVS].is_null())
        && index(&old[FIRST_UVS])
            .map_or(Ok(false), |uvs| are_baked(edit, uvs, &sources, &splits))?;
    let moved_uvs = (1..).find(|set| old[format!("TEXCOORD_{set}")].is_null());
    let moved_uvs = moved_uvs.filter(|_| !keeps_uvs && !old[FIRST_UVS].is_null());
    let copy = |edit: &mut GltfEdit, attributes: &Value| {
        let mut copies = Map::new();
        for (name, accessor) in attributes.as_object().into_iter().flatten() {
            let Some(accessor) = index(accessor).filter(|_| name != "TANGENT") else { continue };
            let moved =
                moved_uvs.filter(|_| name == FIRST_UVS).map(|set| format!("TEXCOORD_{set}"));
            copies.insert(moved.unwrap_or(name.clone()), edit.copy(accessor, &sources)?.into());
        }
        Ok::<_, Error>(Value::from(copies))
    };

    let normals = normals(edit, part, &splits, &old, &Value::Null)?;
    let tangents = tangents(part, &splits, &normals);
    json["attributes"] = copy(edit, &old)?;
    json["attributes"]["TANGENT"] = (edit.writer)
        .attribute(tangents.iter().map(|&(along, sign)| along.extend(sign).as_vec4().to_array()))
        .into();
    if !keeps_uvs {
        let uvs = splits.iter().map(|split| split.baked.uv.to_array());
        json["attributes"][FIRST_UVS] = edit.writer.attribute(uvs).into();
    }
    if is_faceted {
        json["attributes"]["NORMAL"] = add_vectors(edit, normals.iter().copied());
    }

    for (number, target) in targets.iter().enumerate() {
        let mut copied = copy(edit, target)?;
        let morphed = self::normals(edit, part, &splits, &old, target)?;
        let pairs = || normals.iter().zip(&morphed);
        if is_faceted {
            copied["NORMAL"] = add_vectors(edit, pairs().map(|(&from, &to)| to - from));
        }
        if !target["TANGENT"].is_null() {
            // The old offsets were for the old tangents. These turn with the normals.
            let turns = pairs().map(|(&from, &to)| DQuat::from_rotation_arc(from, to));
            let offsets = turns.zip(&tangents).map(|(turn, &(along, _))| turn * along - along);
            copied["TANGENT"] = add_vectors(edit, offsets);
        }
        json["targets"][number] = copied;
    }
    json["indices"] = edit.writer.triangles(&triangles).into();
    json["mode"] = json!(4);
    Ok(Grafted { json, moved_uvs })
}

/// The vertices to write, and the triangles over them. The file's vertices keep their order, and
/// those that a seam adds come after. With `apart`, no two triangles share one.
fn split<'a>(
    part: &Part,
    geometry: &'a BakedMesh,
    first: usize,
    apart: bool,
) -> (Vec<Split<'a>>, Vec<[u32; 3]>) {
    let mut in_order: Vec<usize> = (0..part.vertices.len()).collect();
    in_order.sort_by_key(|&vertex| part.vertices[vertex]);
    let mut unclaimed = vec![None; in_order.len()];
    in_order.iter().enumerate().for_each(|(number, &vertex)| unclaimed[vertex] = Some(number));

    let (mut splits, mut numbers) = (vec![None; in_order.len()], HashMap::new());
    let triangles = (part.triangles.iter().enumerate()).map(|(triangle, corners)| {
        let [a, b, c] = geometry.triangles[first + triangle];
        let baked = if part.is_mirrored(triangle) { [a, c, b] } else { [a, b, c] };
        [0, 1, 2].map(|corner| {
            let (vertex, baked) = (corners[corner] as usize, baked[corner] as usize);
            *numbers.entry((vertex, baked, apart.then_some(triangle))).or_insert_with(|| {
                let number = unclaimed[vertex].take().unwrap_or(splits.len());
                splits.resize(splits.len().max(number + 1), None);
                splits[number] = Some(Split { vertex, baked: &geometry.vertices[baked], triangle });
                number as u32
            })
        })
    });
    let triangles = triangles.collect();
    (splits.into_iter().flatten().collect(), triangles)
}

fn are_baked(
    edit: &GltfEdit,
    uvs: usize,
    sources: &[usize],
    splits: &[Split],
) -> Result<bool, Error> {
    let is_same = |(uv, split): ([f64; 2], &Split)| DVec2::from(uv).as_vec2() == split.baked.uv;
    Ok(edit.read(uvs, sources)?.into_iter().zip(splits).all(is_same))
}

/// Each vertex's unit normal in the mesh's own space, with all of a morph `target` if it is not null.
fn normals(
    edit: &GltfEdit,
    part: &Part,
    splits: &[Split],
    attributes: &Value,
    target: &Value,
) -> Result<Vec<DVec3>, Error> {
    let name = if attributes["NORMAL"].is_null() { "POSITION" } else { "NORMAL" };
    let mut values = vec![DVec3::ZERO; part.vertices.len()];
    for accessor in [attributes, target].iter().filter_map(|set| index(&set[name])) {
        let read = edit.read(accessor, &part.vertices)?;
        values.iter_mut().zip(read).for_each(|(sum, value)| *sum += DVec3::from(value));
    }
    let normal = |split: &Split| match name {
        "NORMAL" => values[split.vertex],
        _ => SpaceTriangle(part.triangles[split.triangle].map(|at| values[at as usize])).normal(),
    };
    Ok(splits.iter().map(|split| normal(split).normalize_or(DVec3::Z)).collect())
}

/// The baked tangents and their signs, taken back from the scene to the mesh's own space.
fn tangents(part: &Part, splits: &[Split], normals: &[DVec3]) -> Vec<(DVec3, f64)> {
    let tangent = |(split, normal): (&Split, &DVec3)| {
        let to_scene = part.to_scene(split.vertex);
        let sign = if to_scene.determinant() < 0.0 { -1.0 } else { 1.0 };
        let along = (to_scene.inverse() * split.baked.tangent).reject_from_normalized(*normal);
        (along.normalize_or(normal.any_orthonormal_vector()), sign * split.baked.handedness)
    };
    splits.iter().zip(normals).map(tangent).collect()
}

fn add_vectors(edit: &mut GltfEdit, vectors: impl Iterator<Item = DVec3>) -> Value {
    edit.writer.attribute(vectors.map(|vector| vector.as_vec3().to_array())).into()
}
