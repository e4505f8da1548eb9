//! Nodes, instances, skins and morph targets.

use glam::{DMat4, DVec3, Vec3};

use super::*;
use crate::tests::*;

#[test]
fn a_child_is_scaled_rotated_and_moved_and_then_follows_its_parent() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.json["nodes"] = json!([
        {"children": [1], "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1e7, 0, 0, 1]},
        {"mesh": 0, "scale": [2, 3, 1], "rotation": [0, 0, 0.707, 0.707],
         "translation": [0.25, 0, 5]},
    ]);
    let x = 1e7 + 0.25;
    assert_corners(&fixture.load().unwrap(), &[[x, 0.0, 5.0], [x, 2.0, 5.0], [x - 3.0, 0.0, 5.0]]);
}

#[test]
fn normals_and_winding_agree_under_mirroring_and_stretching() {
    let mut fixture = Fixture::new(&[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    fixture.attribute("NORMAL", &[[1.0; 3]; 3]);
    fixture.json["nodes"][0]["scale"] = json!([-2e-5, 1e-5, 1e-5]);
    let mesh = fixture.load().unwrap();
    let expected = DVec3::new(-1.0, 2.0, 2.0) / 3.0;
    assert!(vector_areas(&mesh)[0].normalize().abs_diff_eq(expected, 1e-6));
    assert!(Vec3::from(mesh.normals[0]).abs_diff_eq(expected.as_vec3(), 1e-6));
}

#[test]
fn only_the_default_scene_is_shown_and_without_scenes_everything_is() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.json["nodes"] = json!([{"mesh": 0}, {"mesh": 0}, {"mesh": 0}]);
    fixture.json["scenes"] = json!([{"nodes": [0]}, {"nodes": [1, 2]}]);
    fixture.json["scene"] = 1.into();
    for (expected, removed) in [(2, "scene"), (1, "scenes"), (3, "nodes"), (1, "asset")] {
        assert_eq!(fixture.load().unwrap().triangles.len(), expected);
        fixture.json[removed].take();
    }
}

#[test]
fn a_long_chain_of_nodes_does_not_overflow_the_stack() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let links = (1..=20_000).map(|child| json!({"children": [child]}));
    fixture.json["nodes"] = links.chain([json!({"mesh": 0})]).collect();
    assert_corners(&fixture.load().unwrap(), &TRIANGLE);
}

#[test]
fn instances_are_placed_within_their_node_and_may_be_mirrored() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let attributes = json!({
        "TRANSLATION": fixture.floats(&[[0.0; 3], [0.0, 0.0, 1.0]]),
        "SCALE": fixture.floats(&[[1.0; 3], [-1.0, 1.0, 1.0]]),
    });
    fixture.json["nodes"][0] = json!({
        "mesh": 0, "scale": [1, 1, 4],
        "extensions": {"EXT_mesh_gpu_instancing": {"attributes": attributes}},
    });
    let mirrored = [[0.0, 0.0, 4.0], [0.0, 1.0, 4.0], [-1.0, 0.0, 4.0]];
    assert_corners(&fixture.load().unwrap(), &[TRIANGLE, mirrored].concat());
}

#[test]
fn a_skinned_mesh_follows_its_joints_and_not_its_node() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let joints = fixture.accessor(UNSIGNED_BYTE, &[[0_u8, 1, 99, 99]; 3]);
    fixture.primitive()["attributes"]["JOINTS_0"] = joints.into();
    fixture.attribute(
        "WEIGHTS_0",
        &[[1.0, 0.0, 0.0, 0.0], [0.49, 0.49, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]],
    );
    let inverse_binds =
        [DMat4::IDENTITY, DMat4::from_translation(-DVec3::Z)].map(|m| m.to_cols_array());
    fixture.json["skins"] =
        json!([{"joints": [1, 2], "inverseBindMatrices": fixture.floats(&inverse_binds)}]);
    fixture.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "translation": [100, 0, 0]},
        {"children": [2], "translation": [10, 0, 0]},
        {"translation": [0, 0, 3], "scale": [1, 1, 2]},
    ]);
    assert_corners(
        &fixture.load().unwrap(),
        &[[10.0, 0.0, 0.0], [11.0, 0.0, 0.5], [10.0, 1.0, 1.0]],
    );
}

#[test]
fn a_nodes_morph_weights_override_its_meshs() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let offsets = fixture.floats(&[[0.0, 0.0, 4.0], [0.0; 3], [0.0; 3]]);
    fixture.primitive()["targets"] = json!([{"POSITION": offsets}]);
    fixture.json["meshes"][0]["weights"] = json!([0.5]);
    assert_corners(&fixture.load().unwrap(), &[[0.0, 0.0, 2.0], TRIANGLE[1], TRIANGLE[2]]);
    fixture.json["nodes"][0]["weights"] = json!([-0.25]);
    assert_corners(&fixture.load().unwrap(), &[[0.0, 0.0, -1.0], TRIANGLE[1], TRIANGLE[2]]);
}
