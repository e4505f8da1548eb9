use anyhow::Result;
use proptest::prelude::*;

use crate::Mesh;
use crate::tests::*;

const FROM_NUMPY_STL: &[u8] = include_bytes!("../fixtures/tent.stl");

fn load(file: impl AsRef<[u8]>) -> Result<Mesh> {
    load_bytes("part.stl", file, None)
}

/// With zero normals, three corners to a facet.
fn text(corners: &[[f64; 3]]) -> String {
    let facets = corners.chunks(3).map(|facet| {
        let vertices: String =
            facet.iter().map(|[x, y, z]| format!("vertex {x:e} {y:e} {z:e}\n")).collect();
        format!("facet normal 0 0 0\nouter loop\n{vertices}endloop\nendfacet\n")
    });
    format!("solid part\n{}endsolid part\n", facets.collect::<String>())
}

fn binary(header: &str, corners: &[[f64; 3]]) -> Vec<u8> {
    let mut file = format!("{header:80}").into_bytes();
    file.extend((corners.len() as u32 / 3).to_le_bytes());
    for facet in corners.chunks(3) {
        file.extend([0; 12]);
        file.extend(facet.as_flattened().iter().flat_map(|&x| (x as f32).to_le_bytes()));
        file.extend([0; 2]);
    }
    file
}

fn with_count(mut file: Vec<u8>, count: u32) -> Vec<u8> {
    file[80..84].copy_from_slice(&count.to_le_bytes());
    file
}

#[test]
fn a_file_from_numpy_stl_has_its_triangles_in_order() {
    assert_corners(&load(FROM_NUMPY_STL).unwrap(), &TENT);
}

#[test]
fn facets_are_flat_whatever_normals_the_file_gives() {
    let corners = ROOF_TRIANGLES.as_flattened().iter().map(|&i| ROOF[i]).collect::<Vec<_>>();
    assert_flat(&load(binary("", &corners)).unwrap());
    for normal in ["0 0 0", "1 0 0", "nan -1.#IND00 -nan(ind)", ""] {
        assert_flat(&load(text(&corners).replace("0 0 0", normal)).unwrap());
    }
}

#[test]
fn a_binary_file_is_known_whatever_its_header_name_and_padding() {
    for header in ["", "solid part\nfacet normal", "ply\n", "{", "glTF", "v 0 0 0\n", "a\0b\0"] {
        let file = binary(header, &TENT);
        assert_corners(&load_bytes("download", file, None).unwrap(), &TENT);
    }
    let note = "endsolid part, written by a program with much to say. ".repeat(4);
    for padding in [&b"\n"[..], &[0; 50], &[0; 500], &[0xff; 200], note.as_bytes()] {
        let file = [&binary("solid part", &TENT), padding].concat();
        assert_corners(&load_bytes("download", file, None).unwrap(), &TENT);
    }
}

#[test]
fn every_solid_in_a_file_is_read() {
    let (first, second) = TENT.split_at(3);
    assert_corners(&load(text(first) + "\u{feff}" + &text(second)).unwrap(), &TENT);
    let joined = [binary("solid a", first), binary("solid b", second)].concat();
    assert_corners(&load(&joined).unwrap(), &TENT);
    assert_fails(load(&joined[..joined.len() - 1]), &["solid at byte 134", "truncated"]);
}

#[test]
fn a_wrong_count_never_loses_triangles_in_silence() {
    let counting = |count| load(with_count(binary("solid", &TENT), count));
    assert_corners(&counting(0).unwrap(), &TENT);
    assert_fails(counting(2), &["part.stl", "counts 2 triangles, but more follow"]);
    assert_fails(counting(u32::MAX), &["truncated", "4294967295 triangles, and it has 3"]);
}

#[test]
fn spelling_does_not_change_the_mesh() {
    let clean = text(&TENT);
    let spellings = [
        clean.replace('\n', " "),
        clean.replace(" part", ""),
        clean.replace("part", "the facet of a solid vertex é"),
        clean.replace("part", "part\0\0\0"),
        clean.replace("end", "end ").replace("outer loop", "outerloop"),
        clean.replace("endfacet\n", "endfacet\ncolor 1 0 0\n"),
        format!("; exported today\n{clean}the end\x1a"),
    ];
    let expected = load(&clean).unwrap();
    assert_corners(&expected, &TENT);
    for file in respelled(&clean).into_iter().chain(spellings.map(String::into_bytes)) {
        assert_eq!(load(file).unwrap(), expected);
    }
}

#[test]
fn an_obj_whose_comments_sound_like_stl_is_still_an_obj() {
    let file = "# each vertex of the outer loop\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
    assert_eq!(load_bytes("download", file, None).unwrap().triangles.len(), 1);
}

#[test]
fn text_keeps_its_precision_far_from_the_origin() {
    let far = TENT.map(|corner| corner.map(|x| 0.1 * x + 1e8));
    assert_corners(&load(text(&far)).unwrap(), &far);
}

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    for (from, to, phrases) in [
        ("vertex 2e0", "vertex 2,5", ["line 5", "decimal points"]),
        ("vertex 2e0", "vertex inf", ["line 5", "not a finite"]),
        ("vertex 2e0", "vertex", ["line 6", "`vertex` is not a number"]),
        ("vertex 2e0 0e0 0e0\n", "", ["line 6", "at least 3 corners"]),
        ("outer loop", "loop", ["line 3", "expected `outer loop`"]),
        ("facet normal", "fact normal", ["line 4", "not in a `facet`"]),
        ("endsolid part", "", ["line 22", "no `endsolid`"]),
    ] {
        assert_fails(
            load(text(&TENT).replacen(from, to, 1)),
            &[&["part.stl"], &phrases[..]].concat(),
        );
    }
    let mut corners = TENT;
    corners[4][1] = f64::NAN;
    assert_fails(load(binary("", &corners)), &["part.stl", "triangle 1", "NaN"]);
    assert_fails(load(binary("", &[])), &["no triangles"]);
    assert_fails(load_bytes("a.stl", FROM_NUMPY_STL, Some(0)), &["no UVs"]);
}

#[test]
fn a_truncated_file_is_always_an_error() {
    let text = text(&TENT).replace("endsolid part\n", "endsolid");
    for file in [text.as_bytes(), &binary("solid part", &TENT), FROM_NUMPY_STL] {
        for length in 0..file.len() {
            assert_fails(load(&file[..length]), &["part.stl"]);
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn text_and_binary_give_back_the_triangles_that_were_written(
        more in prop::collection::vec(prop::array::uniform3([0..3, -3..0, 0..3]), 0..8),
    ) {
        let more = more.as_flattened().iter().map(|corner| corner.map(|x| f64::from(x) / 2.0));
        let corners: Vec<_> = TENT.into_iter().chain(more).collect();
        let mesh = load(text(&corners)).unwrap();
        assert_corners(&mesh, &corners);
        prop_assert_eq!(load(binary("solid", &corners)).unwrap(), mesh);
    }

    #[test]
    fn a_damaged_file_gives_a_sound_mesh_or_an_error(
        file in prop_oneof![damaged(text(&TENT).into()), damaged(binary("solid", &TENT))],
    ) {
        assert_sound_or_named("part.stl", file);
    }
}
