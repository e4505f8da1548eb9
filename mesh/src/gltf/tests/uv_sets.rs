//! UV sets and texture transforms.

use std::f64::consts::FRAC_PI_2;

use glam::Vec2;

use super::*;
use crate::tests::*;

/// Every UV is (1, 2) in set 0, and (3, 4) in set 1.
fn two_sets(material: Value) -> Vec<u8> {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.attribute("TEXCOORD_0", &[[1.0, 2.0]; 3]);
    fixture.attribute("TEXCOORD_1", &[[3.0, 4.0]; 3]);
    fixture.primitive()["material"] = 0.into();
    fixture.json["materials"] = json!([material]);
    fixture.glb()
}

fn uv(file: &[u8], uv_set: Option<u32>) -> [f32; 2] {
    load_bytes("model.glb", file, uv_set).unwrap().uvs[0]
}

#[test]
fn the_default_set_is_that_of_the_base_colour_else_of_the_first_texture() {
    let second = json!({"index": 0, "texCoord": 1});
    for (material, expected) in [
        (json!({}), [1.0, 2.0]),
        (json!({"normalTexture": second}), [3.0, 4.0]),
        (json!({"extensions": {"KHR_materials_sheen": {"sheenColorTexture": second}}}), [3.0, 4.0]),
        (
            json!({"normalTexture": second,
                   "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}),
            [1.0, 2.0],
        ),
    ] {
        assert_eq!(uv(&two_sets(material), None), expected);
    }
}

#[test]
fn a_texture_transform_scales_rotates_and_offsets_its_own_set_only() {
    let transform =
        json!({"texCoord": 1, "scale": [2, 3], "rotation": FRAC_PI_2, "offset": [10, 20]});
    let texture = json!({"index": 0, "extensions": {"KHR_texture_transform": transform}});
    let file = two_sets(json!({"emissiveTexture": texture}));
    // (3, 4) scales to (6, 12), and a quarter turn takes +u to -v.
    for uv_set in [None, Some(1)] {
        assert!(Vec2::from(uv(&file, uv_set)).abs_diff_eq(Vec2::new(22.0, 14.0), 1e-5));
    }
    assert_eq!(uv(&file, Some(0)), [1.0, 2.0]);
}

#[test]
fn asking_for_an_absent_set_lists_those_present() {
    assert_fails(load_bytes("a.glb", two_sets(json!({})), Some(2)), &["UV set 2", "0, 1"]);
    assert_fails(load_bytes("a.glb", Fixture::new(&TRIANGLE).glb(), Some(0)), &["no UVs"]);
}
