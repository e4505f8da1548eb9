//! Draco, against files from Google's encoder. `fixtures/README.md` says what they hold.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use glam::{DVec3, Vec3};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::gltf::draco::{DracoMesh, DracoValues};
use crate::gltf::extensions::DRACO;
use crate::gltf::glb;
use crate::tests::*;

const EDGEBREAKER: &[u8] = include_bytes!("../../fixtures/torus-edgebreaker.glb");
const VALENCE: &[u8] = include_bytes!("../../fixtures/torus-valence.glb");
const SEQUENTIAL: &[u8] = include_bytes!("../../fixtures/torus-sequential.glb");

/// Each file, with its columns and rows of quads.
const TORI: [(&[u8], [i32; 2]); 3] =
    [(EDGEBREAKER, [8, 6]), (VALENCE, [32, 16]), (SEQUENTIAL, [8, 6])];

impl Fixture {
    pub(super) fn draco() -> Self {
        Self::from_glb(EDGEBREAKER)
    }

    fn from_glb(file: &[u8]) -> Self {
        let (json, buffer) = glb::split(file).unwrap();
        Self { json: serde_json::from_slice(json).unwrap(), buffer: buffer.unwrap().into() }
    }

    fn draco_view(&mut self) -> &mut Value {
        let index = self.primitive()["extensions"][DRACO]["bufferView"].as_u64().unwrap();
        &mut self.json["bufferViews"][index as usize]
    }

    fn draco_stream(&mut self) -> Vec<u8> {
        let [offset, length] =
            ["byteOffset", "byteLength"].map(|key| self.draco_view()[key].as_u64().unwrap_or(0));
        self.buffer[offset as usize..][..length as usize].into()
    }

    fn with_draco_stream(mut self, stream: &[u8]) -> Self {
        self.primitive()["extensions"][DRACO]["bufferView"] = self.view(stream).into();
        self
    }
}

#[test]
fn positions_normals_uvs_skins_and_morphs_match_the_torus_that_was_encoded() {
    for (file, [columns, rows]) in TORI {
        let mut fixture = Fixture::from_glb(file);
        let mesh = fixture.load().unwrap();
        assert_eq!(mesh.triangles.len() as i32, 2 * columns * rows);
        let corners = world_triangles(&mesh).into_flattened();
        for (&vertex, corner) in mesh.triangles.as_flattened().iter().zip(corners) {
            let [u, v] = mesh.uvs[vertex as usize].map(f64::from);
            let outward = DVec3::new((TAU * u).cos(), (TAU * u).sin(), 0.0);
            let normal = outward * (TAU * v).cos() + DVec3::Z * (TAU * v).sin();
            let morph = if fixture.primitive()["targets"].is_array() { v } else { 0.0 };
            let expected = 2.0 * outward + normal + DVec3::new(morph, 0.0, 3.0 * u);
            assert!(corner.abs_diff_eq(expected, 0.005), "{corner} is not {expected}");
            assert!(Vec3::from(mesh.normals[vertex as usize]).abs_diff_eq(normal.as_vec3(), 0.01));
        }
    }
}

#[test]
fn integer_attributes_and_the_triangles_between_them_are_exact() {
    for (file, [columns, rows]) in TORI {
        let mut fixture = Fixture::from_glb(file);
        let mesh = DracoMesh::decode(&fixture.draco_stream(), 1024, 1 << 20).unwrap();
        let [ids, cells] = ["_ID", "_CELL"].map(|name| {
            let id = fixture.primitive()["extensions"][DRACO]["attributes"][name].as_u64();
            mesh.attribute(id.unwrap() as u32).unwrap()
        });
        assert_eq!((ids.components, cells.components), (1, 2));
        let (DracoValues::Unsigned(ids), DracoValues::Signed(cells)) = (ids.values, cells.values)
        else {
            panic!("the attributes have the wrong types");
        };
        let numbers: Vec<_> = ids.iter().map(|&id| id as i32 - 20_000_001).collect();
        let width = columns + 1;
        assert_eq!(
            cells,
            numbers.iter().flat_map(|i| [-(i % width), i / width]).collect::<Vec<_>>()
        );

        // The encoder may start a triangle at any corner, but must keep its winding.
        let corners: Vec<_> = mesh.indices().map(|index| numbers[index as usize]).collect();
        let found =
            corners.as_chunks().0.iter().map(|&[a, b, c]| [a, b, c].min([b, c, a]).min([c, a, b]));
        let expected = (0..rows)
            .flat_map(|row| (0..columns).map(move |column| row * width + column))
            .flat_map(|i| [[i, i + 1, i + width + 1], [i, i + width + 1, i + width]]);
        assert_eq!(found.collect::<BTreeSet<_>>(), expected.collect());
    }
}

#[test]
fn the_stream_overrules_stale_counts_and_the_mode() {
    let mut fixture = Fixture::draco();
    let expected = fixture.load().unwrap();
    fixture.primitive()["mode"] = 5.into();
    for accessor in fixture.json["accessors"].as_array_mut().unwrap() {
        accessor["count"] = 7.into();
    }
    assert_eq!(fixture.load().unwrap(), expected);
}

#[test]
fn an_uncompressed_copy_is_read_in_place_of_optional_draco() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.primitive()["extensions"] = json!({DRACO: {}});
    assert_corners(&fixture.load().unwrap(), &TRIANGLE);
    fixture.json["accessors"][0]["bufferView"].take();
    assert_fails(fixture.load(), &[DRACO, "no `bufferView`"]);
}

#[test]
fn limits_apply_to_the_stream_and_to_its_instances() {
    for (file, [columns, rows]) in TORI {
        let (stream, count) =
            (Fixture::from_glb(file).draco_stream(), (2 * columns * rows) as usize);
        assert!(DracoMesh::decode(&stream, count, 1 << 20).is_ok());
        for (triangles, bytes) in [(count - 1, 1 << 20), (count, 100)] {
            let error = DracoMesh::decode(&stream, triangles, bytes).err().unwrap();
            assert!(error.to_string().contains("over the limit"), "{error}");
        }
    }
    let mut fixture = Fixture::draco();
    let zeros = json!({"componentType": FLOAT, "type": "VEC3", "count": 1_000_000});
    let instancing = json!({"attributes": {"TRANSLATION": fixture.push("accessors", zeros)}});
    fixture.json["nodes"] =
        json!([{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": instancing}}]);
    fixture.json["scenes"].take();
    fixture.json["scene"].take();
    assert_fails(fixture.load(), &["96000000 triangles", "over the limit"]);
}

#[test]
fn a_wrong_attribute_id_is_named() {
    let uv_id =
        Fixture::draco().primitive()["extensions"][DRACO]["attributes"]["TEXCOORD_0"].take();
    for (id, cause) in [(json!(99), "no attribute 99"), (uv_id, "2 components, where 3")] {
        let mut fixture = Fixture::draco();
        fixture.primitive()["extensions"][DRACO]["attributes"]["NORMAL"] = id;
        assert_fails(fixture.load(), &["model.glb", "mesh 0, primitive 0", "NORMAL", cause]);
    }
}

#[test]
fn a_truncated_stream_is_always_an_error() {
    for file in [EDGEBREAKER, SEQUENTIAL] {
        let stream = Fixture::from_glb(file).draco_stream();
        for length in (0..stream.len()).step_by(7) {
            let fixture = Fixture::from_glb(file).with_draco_stream(&stream[..length]);
            assert_fails(fixture.load(), &["mesh 0, primitive 0", "buffer view", "corrupt"]);
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_stream_gives_a_sound_mesh_or_an_error(
        (torus, stream) in select(&[0, 1, 2]).prop_flat_map(|torus: usize| {
            (Just(torus), damaged(Fixture::from_glb(TORI[torus].0).draco_stream()))
        }),
    ) {
        let fixture = Fixture::from_glb(TORI[torus].0).with_draco_stream(&stream);
        assert_sound_or_named("model.glb", fixture.glb());
    }
}
