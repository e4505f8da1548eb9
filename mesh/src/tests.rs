//! What holds for every format, and the measures that the readers' tests share.

use std::f64::consts::{PI, TAU};
use std::fs;

use anyhow::Result;
use glam::{DVec3, Vec3};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::soup::Soup;
use crate::{Error, Mesh, finish, load, open, weld};

/// The corners of a floor's two triangles and of a wall's one.
pub const TENT: [[f64; 3]; 9] = {
    let [a, b, c, d] = [[0.0; 3], [2.0, 0.0, 0.0], [2.0, -3.0, 0.0], [0.0, -3.0, 0.0]];
    [a, b, c, a, c, d, b, a, [1.0, -1.0, 4.0]]
};

/// Two slopes that meet at x = 0, too gently to be a crease.
pub const ROOF: [[f64; 3]; 6] = [
    [-1.0, 0.0, 0.0],
    [0.0, 0.25, 0.0],
    [1.0, 0.0, 0.0],
    [-1.0, 0.0, 1.0],
    [0.0, 0.25, 1.0],
    [1.0, 0.0, 1.0],
];
pub const ROOF_TRIANGLES: [[usize; 3]; 4] = [[0, 3, 4], [0, 4, 1], [1, 4, 5], [1, 5, 2]];

/// Loads `bytes` from a file called `name`, and checks what every mesh promises.
pub fn load_bytes(name: &str, bytes: impl AsRef<[u8]>, uv_set: Option<u32>) -> Result<Mesh> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join(name);
    fs::write(&path, bytes)?;
    Ok(open(&path, uv_set).inspect(assert_sound)?)
}

fn assert_sound(mesh: &Mesh) {
    let count = mesh.positions.len();
    assert_eq!((mesh.normals.len(), mesh.uvs.len()), (count, count));
    assert!(mesh.triangles.as_flattened().iter().all(|&i| (i as usize) < count));
    assert!(mesh.positions.iter().all(|&p| Vec3::from(p).length() < 1.000_001));
    assert!(mesh.normals.iter().all(|&n| Vec3::from(n).is_normalized()));
    assert!(mesh.uvs.as_flattened().iter().all(|x| x.is_finite()));
}

#[track_caller]
pub fn assert_fails(result: Result<Mesh>, phrases: &[&str]) {
    let message = format!("{:#}", result.expect_err(&phrases.join(", ")));
    for phrase in phrases {
        assert!(message.contains(phrase), "{phrase:?} is not in {message:?}");
    }
}

/// For a damaged file, which may or may not still be a mesh.
pub fn assert_sound_or_named(name: &str, bytes: impl AsRef<[u8]>) {
    if let Err(error) = load_bytes(name, bytes, None) {
        assert_fails(Err(error), &[name]);
    }
}

#[track_caller]
pub fn assert_flat(mesh: &Mesh) {
    for (triangle, area) in mesh.triangles.iter().zip(vector_areas(mesh)) {
        for normal in triangle.map(|vertex| Vec3::from(mesh.normals[vertex as usize])) {
            assert!(normal.abs_diff_eq(area.normalize().as_vec3(), 1e-5), "{normal} on {area}");
        }
    }
}

/// The normals along the ridge of [`ROOF`] point straight up.
#[track_caller]
pub fn assert_smooth_roof(mesh: &Mesh) {
    let is_up = |normal: &&[f32; 3]| Vec3::from(**normal).abs_diff_eq(Vec3::Y, 1e-6);
    assert_eq!((mesh.normals.len(), mesh.normals.iter().filter(is_up).count()), (6, 2));
}

/// The same text with other line endings, spacing, case and encodings.
pub fn respelled(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut files = vec![text.chars().map(|latin1| latin1 as u8).collect()];
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        files.extend([text, &marked].map(|text| text.encode_utf16().flat_map(order).collect()));
    }
    let spellings = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', " \t ").replace('\n', " \n\n\t"),
        text.replace(' ', "\u{a0}"),
        text.to_uppercase(),
        format!("\n {}", text.trim_end()),
        marked,
    ];
    files.extend(spellings.map(String::into_bytes));
    files
}

/// Each triangle's corners, back in the file's units.
pub fn world_triangles(mesh: &Mesh) -> Vec<[DVec3; 3]> {
    let bounds = mesh.to_own_units();
    let world = |i: u32| {
        Vec3::from(mesh.positions[i as usize]).as_dvec3() * bounds.radius
            + DVec3::from(bounds.centre)
    };
    mesh.triangles.iter().map(|triangle| triangle.map(world)).collect()
}

#[track_caller]
pub fn assert_corners(mesh: &Mesh, expected: &[[f64; 3]]) {
    let corners = world_triangles(mesh).into_flattened();
    let close = corners.iter().zip(expected).all(|(a, &b)| a.abs_diff_eq(b.into(), 1e-3));
    assert!(close && corners.len() == expected.len(), "{corners:?} is not {expected:?}");
}

pub fn corner_uvs(mesh: &Mesh) -> Vec<[f32; 2]> {
    mesh.triangles.as_flattened().iter().map(|&i| mesh.uvs[i as usize]).collect()
}

/// Each triangle's area, times the direction that it faces.
pub fn vector_areas(mesh: &Mesh) -> Vec<DVec3> {
    world_triangles(mesh).iter().map(|&[a, b, c]| (b - a).cross(c - a) / 2.0).collect()
}

pub fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The file with a few bytes overwritten, often by ones that still parse, and perhaps cut short.
pub fn damaged(file: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(b"0123456789-e/ \n\\".as_slice())];
    let edits = prop::collection::vec((any::<Index>(), byte), 0..4);
    (edits, prop::option::weighted(0.25, any::<Index>())).prop_map(move |(edits, end)| {
        let mut file = file.clone();
        for (at, byte) in edits {
            *at.get_mut(&mut file) = byte;
        }
        file.truncate(end.map_or(file.len(), |end| end.index(file.len())));
        file
    })
}

/// A grid of `columns` by `rows` quads over the unit square of UVs, without normals.
fn patch(columns: u32, rows: u32, surface: impl Fn(f64, f64) -> DVec3) -> Mesh {
    let uvs: Vec<_> = (0..=rows)
        .flat_map(|y| {
            (0..=columns)
                .map(move |x| (f64::from(x) / f64::from(columns), f64::from(y) / f64::from(rows)))
        })
        .collect();
    let triangles = (0..rows)
        .flat_map(|y| (0..columns).map(move |x| y * (columns + 1) + x))
        .flat_map(|i| [[i, i + 1, i + columns + 2], [i, i + columns + 2, i + columns + 1]]);
    let positions = uvs.iter().map(|&(u, v)| surface(u, v)).collect();
    let uvs = uvs.iter().map(|&(u, v)| [u as f32, v as f32]).collect();
    from_world(positions, None, uvs, triangles.collect()).inspect(assert_sound).unwrap()
}

fn prism(sides: u32) -> Mesh {
    patch(sides, 1, |u, v| DVec3::new((TAU * u).cos(), (TAU * u).sin(), v))
}

#[test]
fn a_spheres_normals_are_radial_across_its_seam_and_at_its_poles() {
    let sphere = patch(32, 16, |u, v| {
        let (ring, z) = (PI * v).sin_cos();
        DVec3::new(ring * (TAU * u).cos(), ring * (TAU * u).sin(), -z)
    });
    assert_eq!(sphere.positions.len(), 33 * 17);
    for (&position, &normal) in sphere.positions.iter().zip(&sphere.normals) {
        assert!(Vec3::from(position).abs_diff_eq(normal.into(), 0.01), "{position:?} {normal:?}");
    }
}

#[test]
fn a_hexagonal_prism_is_faceted_and_a_heptagonal_one_is_smooth() {
    assert_eq!(prism(6).positions.len(), 6 * 4);
    assert_eq!(prism(7).positions.len(), 8 * 2);
}

#[test]
fn the_bounds_hold_only_the_vertices_in_use() {
    let positions = [[1.0, 1.0, 5.0], [7.0, 1.0, 5.0], [1.0, 9.0, 5.0], [1e9; 3]];
    let mesh =
        from_world(positions.map(DVec3::from).into(), None, vec![], vec![[0, 1, 2]]).unwrap();
    assert_eq!(mesh.fitted_from, Some(crate::Bounds { centre: [4.0, 5.0, 5.0], radius: 5.0 }));
    assert_eq!((mesh.positions.len(), mesh.triangles_without_uvs()), (3, 1));
}

#[test]
fn a_normal_without_direction_is_computed_and_the_others_are_made_unit() {
    let positions = vec![DVec3::ZERO, DVec3::X, DVec3::Y];
    let normals = vec![[0.0; 3], [0.0, 3.0, 0.0], [2.0, 0.0, 0.0]];
    let mesh = from_world(positions, Some(normals), vec![], vec![[0, 1, 2]]).unwrap();
    assert_eq!(mesh.normals, [[0.0, 0.0, 1.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]]);
}

#[test]
fn the_format_is_known_by_content() {
    for name in ["a.OBJ", "a", "a.txt"] {
        assert!(load_bytes(name, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3", None).is_ok());
    }
    for (name, content, phrase) in [
        ("a.fbx", "; FBX 7.4.0", "not an OBJ, glTF, GLB, STL or PLY"),
        ("a.stl", "<html>", "not STL"),
        ("a.ply", "<html>", "not PLY"),
        ("a.GLB", "<html>", "not glTF"),
        ("a.glb", "version https://git-lfs.github.com/spec/v1", "git lfs pull"),
        ("a.obj", "", "empty"),
    ] {
        assert_fails(load_bytes(name, content, None), &[name, phrase]);
    }
    assert_fails(load(tempfile::tempdir().unwrap().path()).map_err(Into::into), &["folder"]);
}

fn from_world(
    positions: Vec<DVec3>,
    normals: Option<Vec<[f32; 3]>>,
    uvs: Vec<[f32; 2]>,
    triangles: Vec<[u32; 3]>,
) -> Result<Mesh> {
    let mesh =
        Mesh::new(positions.iter().map(|position| position.as_vec3().into()).collect(), triangles);
    // In doubles, as a file would have them.
    let soup = Soup {
        positions,
        ..Soup::of(&mesh.with_uvs(uvs).with_normals(normals.unwrap_or_default()))
    };
    Ok(weld::into_mesh(soup)?)
}

#[test]
fn a_mesh_in_memory_is_finished_as_its_file_is() {
    let file =
        load_bytes("a.obj", "v 1 1 5\nv 7 1 5\nv 1 9 5\nv 7 1 5\nv 7 9 6\nf 1 2 3\nf 4 5 3", None)
            .unwrap();
    let positions =
        vec![[1.0, 1.0, 5.0], [7.0, 1.0, 5.0], [1.0, 9.0, 5.0], [7.0, 1.0, 5.0], [7.0, 9.0, 6.0]];
    let mut mesh = Mesh::new(positions, vec![[0, 1, 2], [3, 4, 2]]);
    mesh.v_points_up = true;
    assert_eq!(finish(&mesh), Ok(file));
    mesh.triangles[1][0] = 5;
    assert!(finish(&mesh).unwrap_err().to_string().contains("triangle 1"));
}

#[test]
fn a_missing_file_is_an_error_of_that_kind() {
    let Err(Error::File { path, cause, .. }) = load("absent.obj") else { panic!() };
    assert_eq!(path.to_str(), Some("absent.obj"));
    assert!(matches!(*cause, Error::Io { kind: std::io::ErrorKind::NotFound, .. }), "{cause:?}");
}
