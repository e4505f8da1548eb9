//! Gathers a glTF into one document and one buffer, with nothing compressed and no files beside it.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::buffers::Buffers;
use super::draco::DracoValues;
use super::extensions::DRACO;
use super::uri::{self, Source};
use super::vertices::DracoPrimitive;
use super::writer::{GlbWriter, UNREADABLE, append};
use crate::file;

const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];

/// `json` is the whole of the document that `buffers` belong to.
pub fn unpack(json: Value, buffers: &Buffers, folder: &Path) -> Result<GlbWriter> {
    check_lists(&json)?;
    let mut writer = GlbWriter::new(json);
    copy_views(&mut writer, buffers);
    for (mesh, json) in buffers.document.meshes.iter().enumerate() {
        for (number, primitive) in json.primitives.iter().enumerate() {
            let draco = DracoPrimitive::of(primitive, buffers);
            let mut json = writer.json["meshes"][mesh]["primitives"][number].take();
            draco
                .and_then(|draco| draco.map_or(Ok(()), |it| expand(&mut writer, &mut json, it)))
                .with_context(|| format!("mesh {mesh}, primitive {number}"))?;
            remove_extension(&mut json, DRACO);
            writer.json["meshes"][mesh]["primitives"][number] = json;
        }
    }
    for image in 0..writer.json["images"].as_array().map_or(0, Vec::len) {
        // An image that cannot be read keeps its URI. It may be one that the bake replaces.
        if let Some((bytes, kind)) = read_image(&writer.json["images"][image], buffers, folder) {
            let view = writer.view(&bytes);
            let json = &mut writer.json["images"][image];
            json.as_object_mut().map(|properties| properties.remove("uri"));
            (json["bufferView"], json["mimeType"]) = (view.into(), kind.into());
        }
    }
    writer.json["buffers"] = json!([{"byteLength": writer.bytes.len()}]);
    Ok(writer)
}

/// What compresses this document's data, if anything does.
pub fn compression(json: &Value) -> Option<&'static str> {
    let is_used = |name: &&str| {
        json["extensionsUsed"].as_array().is_some_and(|all| all.contains(&json!(name)))
    };
    [DRACO, MESHOPT[0], MESHOPT[1]].into_iter().find(is_used)
}

/// Reading the surface forgives flaws elsewhere, but editing needs lists of objects.
fn check_lists(json: &Value) -> Result<()> {
    ensure!(json.is_object(), "the JSON is not an object");
    let names = [
        "accessors",
        "animations",
        "bufferViews",
        "images",
        "materials",
        "meshes",
        "nodes",
        "samplers",
        "textures",
    ];
    let meshes = json["meshes"].as_array().into_iter().flatten();
    let primitives = meshes.map(|mesh| ("primitives", &mesh["primitives"]));
    for (name, list) in names.map(|name| (name, &json[name])).into_iter().chain(primitives) {
        ensure!(
            list.is_null()
                || list.as_array().is_some_and(|items| items.iter().all(Value::is_object)),
            "`{name}` is not a list of objects"
        );
    }
    Ok(())
}

fn copy_views(writer: &mut GlbWriter, buffers: &Buffers) {
    for index in 0..buffers.document.buffer_views.len() {
        let view = &mut writer.json["bufferViews"][index];
        let bytes = buffers.view(index).and_then(|(bytes, _)| {
            // Views may overlap, so their copies may be far larger than the file.
            buffers.spend_bytes(bytes.len() as u64).map(|()| bytes)
        });
        let bytes = bytes.inspect_err(|error| view[UNREADABLE] = format!("{error:#}").into());
        let bytes = bytes.unwrap_or_default();
        MESHOPT.iter().for_each(|name| remove_extension(view, name));
        (view["buffer"], view["byteOffset"]) = (0.into(), writer.bytes.len().into());
        view["byteLength"] = bytes.len().into();
        append(&mut writer.bytes, bytes);
    }
}

/// Gives a primitive ordinary accessors for what its Draco stream holds.
fn expand(writer: &mut GlbWriter, primitive: &mut Value, draco: DracoPrimitive) -> Result<()> {
    for (name, &id) in &draco.json.attributes {
        let Some(old) = primitive["attributes"][name].as_u64() else { continue };
        let accessor = writer.json["accessors"].get(old as usize);
        let accessor = accessor.with_context(|| format!("accessor {old} does not exist"))?.clone();
        let attribute = draco.mesh.attribute(id)?;
        ensure!(attribute.components > 0, "Draco attribute {id} is empty");
        let stored: Vec<f64> = match attribute.values {
            DracoValues::Float(values) => values.into_iter().map(f64::from).collect(),
            DracoValues::Unsigned(values) => values.into_iter().map(f64::from).collect(),
            DracoValues::Signed(values) => values.into_iter().map(f64::from).collect(),
        };
        primitive["attributes"][name] =
            writer.encode(accessor, attribute.components, &stored).into();
    }
    let indices: Vec<u32> = draco.mesh.indices().collect();
    primitive["indices"] = writer.triangles(indices.as_chunks().0).into();
    primitive["mode"] = json!(4);
    Ok(())
}

fn remove_extension(owner: &mut Value, name: &str) {
    let Some(extensions) = owner.get_mut("extensions").and_then(Value::as_object_mut) else {
        return;
    };
    extensions.remove(name);
    if extensions.is_empty() {
        owner.as_object_mut().map(|properties| properties.remove("extensions"));
    }
}

/// The bytes that an image's URI stands for, and their media type. Only an image will do: a glTF
/// must not be able to have any other file of the user's copied into a bake.
fn read_image(image: &Value, buffers: &Buffers, folder: &Path) -> Option<(Vec<u8>, &'static str)> {
    let bytes = match uri::resolve(image["uri"].as_str()?, folder).ok()? {
        Source::Embedded(bytes) => bytes,
        Source::File(path) => {
            let size = file::size(&path).ok()?;
            buffers.spend_bytes(size).and_then(|()| file::read(&path, size)).ok()?
        }
    };
    let signatures: [(usize, &[u8], &str); 6] = [
        (0, b"\x89PNG", "image/png"),
        (0, b"\xff\xd8\xff", "image/jpeg"),
        (8, b"WEBP", "image/webp"),
        (4, b"ftypavif", "image/avif"),
        (0, b"\xabKTX 20", "image/ktx2"),
        (0, b"DDS ", "image/vnd-ms.dds"),
    ];
    let starts = |&(at, magic, _): &(usize, &[u8], _)| {
        bytes.get(at..).is_some_and(|rest| rest.starts_with(magic))
    };
    let (.., kind) = signatures.into_iter().find(starts)?;
    Some((bytes, kind))
}
