use anyhow::Result;
use proptest::prelude::*;
use proptest::sample::select;

use crate::Mesh;
use crate::tests::*;

const FROM_PLYFILE: &[u8] = include_bytes!("../fixtures/tent.ply");

const FORMATS: [&str; 3] = ["ascii", "binary_little_endian", "binary_big_endian"];

const SQUARE: &str = "ply\nformat ascii 1.0\ncomment not the end_header, é\nelement vertex 4\n\
    property float x\nproperty float y\nproperty float z\n\
    element face 1\nproperty list uchar int vertex_indices\nend_header\n\
    0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n";

fn load(file: impl AsRef<[u8]>) -> Result<Mesh> {
    load_bytes("scan.ply", file, None)
}

/// Writes a header and its rows in any format.
#[derive(Default)]
struct Ply {
    declarations: String,
    values: Vec<(&'static str, f64)>,
}

impl Ply {
    /// A property is `type name`, or `list type type name`. A row gives a list's length too.
    fn element(mut self, name: &str, properties: &[(&'static str, &str)], rows: &[&[f64]]) -> Self {
        self.declarations += &format!("element {name} {}\n", rows.len());
        for (types, name) in properties {
            self.declarations += &format!("property {types} {name}\n");
        }
        for row in rows {
            let mut row = row.iter().copied();
            for (types, _) in properties {
                let first = row.next().unwrap();
                if let ["list", length, scalar] = types.split(' ').collect::<Vec<_>>()[..] {
                    self.values.push((length, first));
                    self.values.extend(row.by_ref().take(first as usize).map(|x| (scalar, x)));
                } else {
                    self.values.push((types, first));
                }
            }
        }
        self
    }

    fn vertices(self, scalar: &'static str, positions: &[[f64; 3]]) -> Self {
        let rows: Vec<_> = positions.iter().map(|position| &position[..]).collect();
        self.element("vertex", &[(scalar, "x"), (scalar, "y"), (scalar, "z")], &rows)
    }

    fn faces(self, rows: &[&[f64]]) -> Self {
        self.element("face", &[("list uchar int", "vertex_indices")], rows)
    }

    fn write(&self, format: &str, line_ending: &str) -> Vec<u8> {
        let header = format!("ply\nformat {format} 1.0\n{}end_header\n", self.declarations);
        let values = self.values.iter().flat_map(|&(scalar, x)| {
            let mut bytes = match scalar {
                _ if format == "ascii" => return format!("{x} ").into_bytes(),
                "char" | "int8" => (x as i8).to_le_bytes().to_vec(),
                "uchar" | "uint8" => (x as u8).to_le_bytes().to_vec(),
                "short" | "int16" => (x as i16).to_le_bytes().to_vec(),
                "ushort" | "uint16" => (x as u16).to_le_bytes().to_vec(),
                "int" | "int32" => (x as i32).to_le_bytes().to_vec(),
                "uint" | "uint32" => (x as u32).to_le_bytes().to_vec(),
                "int64" => (x as i64).to_le_bytes().to_vec(),
                "uint64" => (x as u64).to_le_bytes().to_vec(),
                "float" | "float32" => (x as f32).to_le_bytes().to_vec(),
                _ => x.to_le_bytes().to_vec(),
            };
            if format == "binary_big_endian" {
                bytes.reverse();
            }
            bytes
        });
        header.replace('\n', line_ending).bytes().chain(values).collect()
    }

    /// The mesh, which must be the same in every format.
    fn load(&self) -> Mesh {
        let [text, little, big] = FORMATS.map(|format| load(self.write(format, "\n")).unwrap());
        assert_eq!((&little, &big), (&text, &text));
        text
    }
}

const TRIANGLE: [[f64; 3]; 3] = [[10.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
const FACE: &[f64] = &[3.0, 0.0, 1.0, 2.0];

/// Faces first, with extra elements, properties and lists, and UVs on one face of two.
fn elaborate() -> Ply {
    let face = [
        ("uchar", "flags"),
        ("list ushort uint", "vertex_index"),
        ("list uchar float", "texcoord"),
        ("list int double", "quality"),
    ];
    let vertex = [("list uchar short", "seen_by"), ("float", "z"), ("int", "y"), ("double", "x")];
    Ply::default()
        .element("camera", &[("float", "x")], &[&[f64::NAN]])
        .element(
            "face",
            &face,
            &[
                &[7.0, 3.0, 0.0, 1.0, 2.0, 6.0, 0.5, 0.25, 1.0, 0.0, 0.0, 1.0, 1.0, 9.0],
                &[7.0, 3.0, 2.0, 1.0, 0.0, 0.0, 0.0],
            ],
        )
        .element(
            "vertex",
            &vertex,
            &[&[2.0, 5.0, 5.0, 0.0, 0.0, 10.0], &[0.0, 0.0, 1.0, 0.0], &[0.0, 1.0, 0.0, 0.0]],
        )
        .element("edge", &[("int", "vertex1"), ("int", "vertex2")], &[&[0.0, 1.0]])
}

#[test]
fn a_file_from_plyfile_has_its_triangles_and_uvs() {
    let mesh = load(FROM_PLYFILE).unwrap();
    assert_corners(&mesh, &TENT);
    assert_eq!(corner_uvs(&mesh), TENT.map(|[x, y, _]| [x as f32 / 2.0, -y as f32 / 4.0]));
    assert!(mesh.v_points_up);
}

#[test]
fn elements_and_properties_may_come_in_any_order_among_others() {
    let mesh = elaborate().load();
    let [a, b, c] = TRIANGLE;
    assert_corners(&mesh, &[a, b, c, c, b, a]);
    assert_eq!(corner_uvs(&mesh)[..3], [[0.5, 0.25], [1.0, 0.0], [0.0, 1.0]]);
    assert_eq!(mesh.triangles_without_uvs(), 1);
}

#[test]
fn binary_data_that_starts_with_a_line_feed_survives_every_line_ending() {
    let ply = Ply::default().vertices("uchar", &TRIANGLE).faces(&[FACE]);
    for ending in ["\n", "\r\n", "\r", " \r\n", "\r\r\n"] {
        assert_corners(&load(ply.write("binary_little_endian", ending)).unwrap(), &TRIANGLE);
    }
}

#[test]
fn a_vertexs_uv_and_normal_are_read_under_their_usual_names() {
    for [u, v] in [["u", "v"], ["s", "t"], ["texture_u", "texture_v"]] {
        let properties = ["x", "y", "z", "nx", "ny", "nz", u, v].map(|name| ("float", name));
        let rows: [&[f64]; 3] = [
            &[0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.5, 1.0],
            &[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 3.0],
            &[0.0, 1.0, 0.0, f64::NAN, 0.0, 0.0, 4.0, 5.0],
        ];
        let mesh = Ply::default().element("vertex", &properties, &rows).faces(&[FACE]).load();
        assert_eq!(mesh.uvs, [[0.5, 1.0], [2.0, 3.0], [4.0, 5.0]]);
        assert_eq!(mesh.normals, [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.0, 1.0]]);
    }
}

#[test]
fn a_mesh_without_normals_is_smooth() {
    let quads: [&[f64]; 2] = [&[4.0, 0.0, 3.0, 4.0, 1.0], &[4.0, 1.0, 4.0, 5.0, 2.0]];
    assert_smooth_roof(&Ply::default().vertices("float", &ROOF).faces(&quads).load());
}

#[test]
fn strips_face_one_way_and_restart() {
    let points = [[0.0; 3], [2.0, 0.0, 0.0], [0.0, 1.0, 0.0], [2.0, 1.0, 0.0]];
    let strips: [&[f64]; 1] = [&[9.0, 0.0, 1.0, 2.0, 3.0, -1.0, 1.0, 3.0, 0.0, -1.0]];
    let ply = Ply::default().vertices("float", &points);
    let areas = vector_areas(
        &ply.element("tristrips", &[("list int int", "vertex_indices")], &strips).load(),
    );
    assert_eq!(areas.len(), 3);
    assert!(areas.iter().all(|area| area.abs_diff_eq(glam::DVec3::Z, 1e-6)));
}

#[test]
fn spelling_does_not_change_the_mesh() {
    let spellings = [
        SQUARE.replace("comment", "Created by"),
        SQUARE.replace("4 0 1 2 3", "4.0 +0 1e0\n2 3"),
        SQUARE.replace("end_header\n0", "element nothing 99999999999999\nend_header\n0"),
        format!("{SQUARE}\0\x1a"),
    ];
    let expected = load(SQUARE).unwrap();
    assert_eq!(expected.triangles.len(), 2);
    for file in respelled(SQUARE).into_iter().chain(spellings.map(String::into_bytes)) {
        assert_eq!(load_bytes("download", file, None).unwrap(), expected);
    }
}

#[test]
fn a_point_cloud_is_refused_as_one() {
    let points = || Ply::default().vertices("float", &TRIANGLE);
    for ply in [points(), points().faces(&[])] {
        assert_fails(load(ply.write("ascii", "\n")), &["point cloud", "3 vertices and no faces"]);
    }
}

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    let long_comment = "comment\n".repeat(200_000);
    let cases: [(&str, &str, &[&str]); _] = [
        ("ascii", "binary", &["line 2", "`binary` is not"]),
        ("format", "comment", &["no `format`"]),
        ("vertex 4", "vertex -4", &["line 4", "not a count"]),
        ("float y", "real y", &["line 6", "not a PLY type"]),
        ("float y", "float w", &["`x`, `y` and `z`"]),
        ("vertex_indices", "corners", &["needs the list `vertex_indices`"]),
        ("vertex 4", "vertex 75000001", &["limit of 75000000"]),
        ("face 1", "face 25000001", &["limit of 25000000"]),
        ("comment", &long_comment, &["limit of 1 MiB"]),
        ("face 1", "face 2", &["`face` 1", "truncated"]),
        ("1 1 0", "1 1,5 0", &["line 13", "`vertex` 2", "decimal points"]),
        ("1 1 0", "1 nan 0", &["line 13", "NaN"]),
        ("2 3\n", "2 4\n", &["line 15", "`face` 0", "index 4 is out of range"]),
        ("2 3\n", "2 -1\n", &["index -1 is out of range"]),
        ("4 0 1 2 3", "2 0 1", &["at least 3 corners"]),
        ("4 0 1", "-4 0 1", &["line 15", "not the length of a list"]),
        ("2 3\n", "2 3\n3 0 1 2\n", &["line 16", "more data than the header declares"]),
    ];
    for (from, to, phrases) in cases {
        assert_fails(load(SQUARE.replacen(from, to, 1)), &[&["scan.ply"], phrases].concat());
    }
    let lists = [("list uchar int", "vertex_indices"), ("list uchar float", "texcoord")];
    let short = [FACE, &[2.0, 0.0, 0.0]].concat();
    let ply = Ply::default().vertices("float", &TRIANGLE).element("face", &lists, &[&short]);
    assert_fails(load(ply.write("binary_big_endian", "\n")), &["byte", "2 numbers for 3 corners"]);
}

#[test]
fn padding_after_binary_rows_is_ignored_and_another_row_is_not() {
    assert_corners(&load([FROM_PLYFILE, b"\r\n\0\0"].concat()).unwrap(), &TENT);
    let last_face = &FROM_PLYFILE[FROM_PLYFILE.len() - 17..];
    assert_fails(load([FROM_PLYFILE, last_face].concat()), &["more data"]);
}

#[test]
fn a_truncated_file_is_always_an_error() {
    for file in [SQUARE.trim_end().as_bytes(), FROM_PLYFILE] {
        for length in 3..file.len() {
            assert_fails(load(&file[..length]), &["truncated"]);
        }
    }
}

/// Each type, with a range of integers that it holds.
fn scalar_types() -> impl Strategy<Value = (&'static str, f64, f64)> {
    let ranges = [
        (["char", "int8"], -128.0, 127.0),
        (["uchar", "uint8"], 0.0, 255.0),
        (["short", "int16"], -32768.0, 32767.0),
        (["ushort", "uint16"], 0.0, 65535.0),
        (["int", "int32"], -2e9, 2e9),
        (["uint", "uint32"], 0.0, 4e9),
        (["int64", "double"], -1e15, 1e15),
        (["uint64", "float64"], 0.0, 1e15),
        (["float", "float32"], -1e7, 1e7),
    ];
    let types = ranges.map(|(names, low, high)| names.map(|name| (name, low, high)));
    select(types.as_flattened().to_vec())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_scalar_type_gives_back_what_was_written(
        (scalar, low, high) in scalar_types(),
        share in 0.0..1.0_f64,
    ) {
        let start = (low + share * (high - low - 10.0)).round();
        let corners = TRIANGLE.map(|corner| corner.map(|x| x + start));
        let mesh = Ply::default().vertices(scalar, &corners).faces(&[FACE]).load();
        assert_corners(&mesh, &corners);
    }

    #[test]
    fn a_damaged_file_gives_a_sound_mesh_or_an_error(
        file in select(&FORMATS).prop_flat_map(|format| damaged(elaborate().write(format, "\n"))),
    ) {
        assert_sound_or_named("scan.ply", file);
    }
}
