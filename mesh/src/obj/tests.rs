use std::f64::consts::{PI, TAU};

use anyhow::Result;
use glam::{DVec3, Vec3};
use proptest::prelude::*;

use crate::limits::MAX_CONCAVE_CORNERS;
use crate::tests::*;
use anisonoise::Mesh;

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n\
                      vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n\
                      f 1/1/1 2/2/1 3/3/1 4/4/1\n";

fn load(text: impl AsRef<[u8]>) -> Result<Mesh> {
    load_bytes("model.obj", text, None)
}

fn vertices(points: impl IntoIterator<Item = DVec3>) -> String {
    points.into_iter().map(|p| format!("v {} {} {}\n", p.x, p.y, p.z)).collect()
}

fn polygon(points: &[DVec3]) -> String {
    let corners: String = (1..=points.len()).map(|i| format!(" {i}")).collect();
    format!("{}f{corners}\n", vertices(points.iter().copied()))
}

/// Corners alternately at radius 1 and `inner`, in the plane of `u` and `v`.
fn star(corners: usize, inner: f64, u: DVec3, v: DVec3) -> Vec<DVec3> {
    let corner = |i: usize| {
        let (sin, cos) = (TAU * i as f64 / corners as f64).sin_cos();
        (cos * u + sin * v) * [1.0, inner][i % 2]
    };
    (0..corners).map(corner).collect()
}

fn cube(scale: f64, offset: f64) -> Mesh {
    let corner = |i: u8| DVec3::new((i & 1).into(), (i >> 1 & 1).into(), (i >> 2).into());
    let faces = "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n";
    load(vertices((0..8).map(|i| corner(i) * scale + offset)) + faces).unwrap()
}

#[test]
fn a_cube_without_normals_has_flat_outward_faces() {
    let mesh = cube(1.0, 0.0);
    assert_eq!((mesh.positions.len(), mesh.triangles.len()), (24, 12));
    for (&position, normal) in
        mesh.positions.iter().zip(mesh.normals.iter().map(|&n| Vec3::from(n)))
    {
        assert_eq!(normal.abs().max_element(), 1.0);
        assert!(normal.dot(position.into()) > 0.0);
    }
}

#[test]
fn faces_are_smooth_together_only_within_a_smoothing_group() {
    let roof = |left: &str, right: &str| {
        let faces = format!("{left}\nf 1 4 5 2\n{right}\nf 2 5 6 3\n");
        load(vertices(ROOF.map(DVec3::from)) + &faces).unwrap()
    };
    for (left, right) in [("", ""), ("s 1", ""), ("s on", "s off\ns 1"), ("s what", "")] {
        assert_smooth_roof(&roof(left, right));
    }
    for (left, right) in [("s off", ""), ("s 0", ""), ("s 1", "s 2"), ("s 1", "s OFF"), ("", "s 0")]
    {
        assert_flat(&roof(left, right));
    }
}

#[test]
fn a_smoothing_group_rounds_a_sharp_edge_unless_the_file_splits_or_folds_it() {
    let wedge =
        |second| load(format!("{TRIANGLE}v 0 0 1\n{TRIANGLE}s 1\nf 1 2 3\n{second}")).unwrap();
    let rounded = Vec3::new(0.0, 1.0, 1.0).normalize();
    assert!(Vec3::from(wedge("f 2 1 4").normals[0]).abs_diff_eq(rounded, 1e-6));
    assert_flat(&wedge("f 6 5 4"));
    assert_flat(&wedge("f 3 2 1"));
}

#[test]
fn the_files_own_normals_come_before_its_smoothing_groups() {
    let mesh = load(format!("{TRIANGLE}vn 1 0 0\ns off\nf 1//1 2//1 3//1")).unwrap();
    assert_eq!(mesh.normals, [[1.0, 0.0, 0.0]; 3]);
}

#[test]
fn a_far_face_without_area_is_counted_but_does_not_move_the_fit() {
    let clean = load(format!("{TRIANGLE}f 1 2 3")).unwrap();
    let far = "v 1e6 0 0\nv 3.4e38 0 -1\nv 1e5 2e5 3e5\nv 0.1 0.2 0.3\n";
    for stray in ["f 4 4 4", "f 1 5 5", "f 1 2 4", "f 1 7 6"] {
        let mesh = load(format!("{TRIANGLE}{far}{stray}\nf 1 2 3")).unwrap();
        assert_eq!(mesh.fitted_from, clean.fitted_from);
        assert_eq!(vector_areas(&mesh), [DVec3::ZERO, vector_areas(&clean)[0]]);
    }
    let needle = load(format!("{TRIANGLE}{far}f 1 2 3\nf 1 4 3")).unwrap();
    assert_eq!(needle.to_own_units().centre, [5e5, 0.5, 0.0]);
}

#[test]
fn scale_and_distance_from_the_origin_do_not_change_the_mesh() {
    let unit = cube(1.0, 0.0);
    for (scale, offset) in [(1e-5, 0.0), (1e5, 0.0), (0.7, 1e7), (1e-200, 0.0), (1e200, 0.0)] {
        let mesh = cube(scale, offset);
        assert_eq!((&mesh.triangles, &mesh.normals), (&unit.triangles, &unit.normals));
        let mut pairs = mesh.positions.iter().zip(&unit.positions);
        assert!(pairs.all(|(&a, &b)| Vec3::from(a).abs_diff_eq(b.into(), 1e-6)));
        assert!((mesh.to_own_units().radius / scale - 0.75_f64.sqrt()).abs() < 1e-6);
    }
}

#[test]
fn a_concave_face_keeps_its_area_and_winding_in_any_plane() {
    for (u, v) in
        [(DVec3::X, DVec3::Y), (DVec3::Y, DVec3::X), (DVec3::Z, DVec3::new(0.6, 0.8, 0.0))]
    {
        let areas = vector_areas(&load(polygon(&star(10, 0.3, u, v))).unwrap());
        let expected = 10.0 * 0.3 * (PI / 5.0).sin() / 2.0;
        assert_eq!(areas.len(), 8);
        assert!((areas.iter().map(|a| a.length()).sum::<f64>() - expected).abs() < 1e-6);
        assert!(areas.iter().sum::<DVec3>().abs_diff_eq(expected * u.cross(v), 1e-6));
    }
}

#[test]
fn only_concave_faces_are_limited_in_corners() {
    let face = |inner| load(polygon(&star(MAX_CONCAVE_CORNERS + 2, inner, DVec3::X, DVec3::Y)));
    assert_eq!(face(1.0).unwrap().triangles.len(), MAX_CONCAVE_CORNERS);
    assert_fails(face(0.5), &["concave", "triangulated"]);
}

#[test]
fn negative_indices_count_back_from_their_line_and_positive_ones_may_look_ahead() {
    let mesh = load(format!("f 4 2 3\n{TRIANGLE}f -3 -2 -1\nv 0 0 2\n")).unwrap();
    let (x, y) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
    assert_corners(&mesh, &[[0.0, 0.0, 2.0], x, y, [0.0; 3], x, y]);
}

#[test]
fn a_face_has_uvs_only_if_all_its_corners_do() {
    let faces = "f 1/1 2/2/1 3/1/\nf 1//1 2 3\nf 1/1 2/2 3\n";
    let mesh = load(format!("{TRIANGLE}vt 0.5\nvt -1 2 9\nvn 0 0 1\n{faces}")).unwrap();
    assert_eq!(mesh.triangles_without_uvs(), 2);
    assert_eq!(corner_uvs(&mesh)[..3], [[0.5, 0.0], [-1.0, 2.0], [0.5, 0.0]]);
    assert_eq!(corner_uvs(&mesh)[3..], [[0.0; 2]; 6]);
    assert_eq!(mesh.positions.len(), 6);
}

#[test]
fn spelling_does_not_change_the_mesh() {
    let expected = format!("{:?}", load(SQUARE).unwrap());
    let spellings = [
        SQUARE.replace('\n', "\r\n"),
        SQUARE.replace('\n', "\r"),
        SQUARE.replace(' ', " \t ").replace('\n', " \n\n\t"),
        SQUARE.replace(' ', "\u{a0}"),
        SQUARE.replace('\n', "# from C:\\models\\\n"),
        SQUARE.replace(' ', " \\ \r\n"),
        SQUARE.replace("v 1 0 0", "v +1. .0 -0e3 1 0.5 0").replace("v 1 1 0", "v 1 1 0 0.5"),
        format!("\u{feff}{}", SQUARE.trim_end()),
        format!("mtllib absent.mtl\no é\nusemtl a\ns 1\n{SQUARE}l 1 2\np 1\n"),
    ];
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{SQUARE}").encode_utf16().flat_map(order).collect()
    };
    let encodings = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)];
    for bytes in spellings.map(String::into_bytes).into_iter().chain(encodings) {
        assert_eq!(format!("{:?}", load(bytes).unwrap()), expected);
    }
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    for (line, cause) in [
        ("f 1 2 4", "index 4 is out of range"),
        ("f 1 2 -4", "index -4 is out of range"),
        ("f 0 1 2", "counts from 1"),
        ("f 1/1 2/1 3/1", "`vt` index 1"),
        ("f 1 2 99999999999999999999", "not a `v` index"),
        ("f 1 2", "at least 3 corners"),
        ("v 1 2", "too few coordinates"),
        ("v 1 nan 2", "`nan` is not a finite"),
        ("vn 1 1e999 2", "not a finite"),
        ("vt 1e50 0", "too large"),
        ("v 1,5 2 3", "decimal points"),
    ] {
        let text = format!("{TRIANGLE}{line}\n").replace('\n', "\r\n");
        assert_fails(load(text), &["model.obj", "line 4", cause]);
    }
}

#[test]
fn a_file_without_a_surface_is_refused() {
    assert_fails(load(TRIANGLE), &["no triangles"]);
    assert_fails(load(format!("{TRIANGLE}f 2 2 2")), &["no extent"]);
    assert_fails(load("v 1e308 0 0\nv -1e308 0 0\nf 1 2 2"), &["too large"]);
}

#[test]
fn the_only_uv_set_is_zero() {
    assert!(load_bytes("a.obj", SQUARE, Some(0)).is_ok());
    assert_fails(load_bytes("a.obj", SQUARE, Some(1)), &["UV set 1", "present: 0"]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_face_gives_two_triangles_fewer_than_its_corners(
        points in prop::collection::vec([0..4, 0..4, 0..2], 1..20),
    ) {
        let points = [[0, 0, 0], [5, 0, 0]].into_iter().chain(points);
        let points: Vec<_> = points.map(|p| p.map(f64::from).into()).collect();
        prop_assert_eq!(load(polygon(&points)).unwrap().triangles.len(), points.len() - 2);
    }

    #[test]
    fn a_damaged_file_gives_a_sound_mesh_or_an_error(file in damaged(SQUARE.repeat(2).into())) {
        let _ = load(file);
    }
}
