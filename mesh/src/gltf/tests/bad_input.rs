//! Files that must be refused, with a message that says where and why.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::tests::*;

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    let shared: Vec<_> = (1..60).map(|next| json!({"children": [next, next]})).collect();
    let cases: [(&str, Value, &[&str]); _] = [
        ("/nodes", json!([{"children": [1]}, {"children": [0]}]), &["node 0", "cycle"]),
        ("/nodes", shared.into(), &["node 1", "shared child"]),
        ("/nodes/0/mesh", json!(7), &["node 0", "mesh 7 does not exist"]),
        ("/nodes/0/mesh", json!("box"), &["nodes[0].mesh", "invalid type"]),
        (
            "/nodes/0",
            json!({"mesh": 0, "scale": [1e308, 1, 1], "translation": [1e308, 0, 0]}),
            &["node 0", "infinity"],
        ),
        ("/nodes/0", json!({"mesh": 0, "scale": [0, 0, 0]}), &["no extent"]),
        ("/scenes/0/nodes", json!([]), &["no triangles"]),
        ("/accessors/0/count", json!(6), &["accessor 0", "past the end of buffer view 0"]),
        ("/accessors/0/count", json!(3_000_000_000_u32), &["over the limit"]),
        ("/accessors/0/type", json!("VEC2"), &["POSITION", "accessor 0", "VEC3"]),
        (
            "/bufferViews/0/byteOffset",
            json!(u64::MAX),
            &["buffer view 0", "past the end of buffer 0"],
        ),
        ("/meshes", json!({"box": {}}), &["glTF 1.0"]),
    ];
    for (pointer, value, phrases) in cases {
        let mut fixture = Fixture::new(&TRIANGLE);
        *fixture.json.pointer_mut(pointer).unwrap() = value;
        assert_fails(fixture.load(), &[&["model.glb"], phrases].concat());
    }
}

#[test]
fn bad_elements_are_named() {
    let not_finite = Fixture::new(&[[0.0; 3], [f64::NAN; 3], [1.0; 3]]);
    assert_fails(not_finite.load(), &["accessor 0", "element 1", "NaN"]);

    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.primitive()["indices"] = fixture.accessor(UNSIGNED_BYTE, &[[0_u8], [1], [3]]).into();
    assert_fails(fixture.load(), &["accessor 1, element 2", "index 3 is out of range"]);
}

#[test]
fn instances_count_towards_the_triangle_limit_before_any_is_made() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let zeros = fixture
        .push("accessors", json!({"componentType": FLOAT, "type": "VEC3", "count": u64::MAX}));
    fixture.json["nodes"][0]["extensions"] =
        json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": zeros}}});
    assert_fails(fixture.load(), &["node 0", "over the limit"]);
}

#[test]
fn a_buffer_must_be_whole_and_local() {
    for (uri, cause) in [
        ("https://example.invalid/a.bin", "never fetched"),
        ("//example.invalid/a.bin", "never fetched"),
        ("absent.bin", "absent.bin"),
        (".", "folder"),
        ("data:;base64,AAAA", "truncated"),
        ("data:;base64,!", "base64"),
        #[cfg(unix)]
        ("/dev/null", "not a regular file"),
    ] {
        let json = Fixture::new(&TRIANGLE).json_with_buffer(Some(uri));
        assert_fails(load_bytes("a.gltf", json, None), &["buffer 0", cause]);
    }
}

#[test]
fn a_truncated_file_is_always_an_error() {
    let fixture = Fixture::new(&TRIANGLE);
    for file in [fixture.glb(), fixture.gltf().into_bytes()] {
        for length in 4..file.len() {
            assert_fails(load_bytes("a", &file[..length], None), &["truncated"]);
        }
    }
}

/// Compressed, sparse, morphed, skinned and instanced, so that damage reaches every reader.
fn elaborate() -> Fixture {
    let mut fixture = Fixture::new(&TRIANGLE);
    let positions = packed_vertices(&TRIANGLE.map(|p| p.map(|x| x as f32)), 1);
    fixture.compress(
        0,
        "KHR_meshopt_compression",
        &positions,
        json!({"mode": "ATTRIBUTES", "byteStride": 12}),
    );
    let indices = fixture.accessor(UNSIGNED_SHORT, &[[0_u16]; 3]);
    let triangles = packed(|out| indexcodec::encode_index_buffer(out, &[0, 1, 2]));
    fixture.compress(
        indices,
        "KHR_meshopt_compression",
        &triangles,
        json!({"mode": "TRIANGLES", "byteStride": 2}),
    );
    fixture.primitive()["indices"] = indices.into();

    let vectors = fixture.floats(&[[0.0, 0.0, 1.0]; 3]);
    fixture.json["accessors"][vectors]["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": fixture.view(&[1_u8]), "componentType": UNSIGNED_BYTE},
        "values": {"bufferView": 0, "byteOffset": 12},
    });
    fixture.primitive()["attributes"]["NORMAL"] = vectors.into();
    fixture.primitive()["targets"] = json!([{"POSITION": vectors}]);
    fixture.attribute("TEXCOORD_0", &[[0.5; 2]; 3]);
    fixture.attribute("JOINTS_0", &[[0.0; 4]; 3]);
    fixture.attribute("WEIGHTS_0", &[[0.25; 4]; 3]);
    fixture.json["skins"] = json!([{"joints": [1]}]);
    fixture.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "weights": [0.5], "children": [1]},
        {"mesh": 0, "scale": [1, 2, 3], "rotation": [0, 0, 0, 1],
         "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": vectors}}}},
    ]);
    fixture
}

fn numbers(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Object(properties) => properties.values_mut().flat_map(numbers).collect(),
        Value::Number(_) => vec![value],
        _ => Vec::new(),
    }
}

fn awkward_number() -> impl Strategy<Value = Value> {
    prop_oneof![
        (0..13).prop_map(Value::from),
        select(vec![
            json!(-1),
            json!(5121),
            json!(u32::MAX),
            json!(u64::MAX),
            json!(1e308),
            json!(1e-308)
        ]),
    ]
}

#[test]
fn the_elaborate_fixture_loads_undamaged() {
    assert_eq!(elaborate().load().unwrap().triangles.len(), 4);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_glb_gives_a_sound_mesh_or_an_error(file in damaged(elaborate().glb())) {
        let _ = load_bytes("a.glb", file, None);
    }

    #[test]
    fn a_damaged_gltf_gives_a_sound_mesh_or_an_error(file in damaged(elaborate().gltf().into())) {
        let _ = load_bytes("a.gltf", file, None);
    }

    #[test]
    fn wrong_numbers_give_a_sound_mesh_or_an_error(
        edits in prop::collection::vec((any::<Index>(), awkward_number()), 1..4),
    ) {
        for mut fixture in [elaborate(), Fixture::draco()] {
            for (at, number) in &edits {
                **at.get_mut(&mut numbers(&mut fixture.json)) = number.clone();
            }
            assert_sound_or_named("model.glb", fixture.glb());
        }
    }
}
