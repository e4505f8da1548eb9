//! Hidden nodes, and extensions that the reader does not know.

use super::*;
use crate::tests::*;

const UNKNOWN: &str = "ACME_magic";

#[test]
fn a_hidden_node_hides_its_children_even_if_they_are_visible() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let visible = |value: Value| json!({"KHR_node_visibility": {"visible": value}});
    fixture.json["extensionsRequired"] = json!(["KHR_node_visibility"]);
    fixture.json["nodes"] = json!([
        {"mesh": 0, "children": [1], "extensions": {"KHR_node_visibility": {}}},
        {"mesh": 0, "children": [2], "extensions": visible(false.into())},
        {"mesh": 0, "extensions": visible(true.into())},
    ]);
    assert_corners(&fixture.load().unwrap(), &TRIANGLE);
    fixture.json["nodes"][1]["extensions"] = visible(true.into());
    assert_eq!(fixture.load().unwrap().triangles.len(), 3);
    fixture.json["nodes"][0]["extensions"] = visible(false.into());
    assert_fails(fixture.load(), &["no triangles", "KHR_node_visibility"]);
}

#[test]
fn a_hidden_joint_still_moves_a_visible_mesh() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.attribute("JOINTS_0", &[[0.0; 4]; 3]);
    fixture.attribute("WEIGHTS_0", &[[0.25; 4]; 3]);
    fixture.json["skins"] = json!([{"joints": [1]}]);
    fixture.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "children": [1]},
        {"translation": [0, 0, 5], "extensions": {"KHR_node_visibility": {"visible": false}}},
    ]);
    assert_corners(&fixture.load().unwrap(), &TRIANGLE.map(|[x, y, _]| [x, y, 5.0]));
}

/// A triangle, beside a view, an accessor and a mesh that it does not use.
fn with_extension_on(pointer: &str, name: &str) -> Fixture {
    let mut fixture = Fixture::new(&TRIANGLE);
    let unused = fixture.floats(&TRIANGLE);
    fixture.push("meshes", json!({"primitives": [{"attributes": {"POSITION": unused}}]}));
    fixture.json["materials"] = json!([{}]);
    fixture.json["skins"] = json!([{"joints": [0]}]);
    fixture.json["nodes"][0]["skin"] = 0.into();
    fixture.json["extensionsRequired"] = json!([name]);
    fixture.json.pointer_mut(pointer).unwrap()["extensions"] = json!({name: {}});
    fixture
}

#[test]
fn a_required_extension_does_not_block_where_no_geometry_is_read() {
    for pointer in
        ["", "/scenes/0", "/nodes/0", "/materials/0", "/meshes/1", "/accessors/1", "/bufferViews/1"]
    {
        assert_corners(&with_extension_on(pointer, UNKNOWN).load().unwrap(), &TRIANGLE);
    }
    for name in ["KHR_materials_variants", "EXT_mesh_features", "EXT_structural_metadata"] {
        let fixture = with_extension_on("/meshes/0/primitives/0", name);
        assert_corners(&fixture.load().unwrap(), &TRIANGLE);
    }
}

#[test]
fn an_unknown_extension_on_geometry_blocks_only_if_it_is_required() {
    for (pointer, place) in [
        ("/meshes/0", "mesh 0"),
        ("/meshes/0/primitives/0", "primitive 0"),
        ("/skins/0", "skin"),
        ("/accessors/0", "accessor 0"),
        ("/bufferViews/0", "buffer view 0"),
    ] {
        let mut fixture = with_extension_on(pointer, UNKNOWN);
        assert_fails(fixture.load(), &["model.glb", place, UNKNOWN]);
        fixture.json["extensionsRequired"].take();
        assert_corners(&fixture.load().unwrap(), &TRIANGLE);
    }
    let mut json: Value = serde_json::from_str(&with_extension_on("", UNKNOWN).gltf()).unwrap();
    json["buffers"][0]["extensions"] = json!({UNKNOWN: {}});
    assert_fails(load_bytes("a.gltf", json.to_string(), None), &["buffer 0", UNKNOWN]);
}
