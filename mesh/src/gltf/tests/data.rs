//! Accessors, compression and URIs.

use std::fs;

use glam::{DVec3, Vec3};
use optimesh::vertexfilter;

use super::*;
use crate::load;
use crate::tests::*;

impl Fixture {
    /// Points an accessor at meshopt data, behind a fallback buffer that does not exist.
    pub(super) fn compress(
        &mut self,
        accessor: usize,
        extension: &str,
        data: &[u8],
        mut json: Value,
    ) {
        let view = self.view(data);
        let range = self.json["bufferViews"][view].take();
        json.as_object_mut().unwrap().extend(range.as_object().unwrap().clone());
        json["count"] = self.json["accessors"][accessor]["count"].clone();
        let stride = json["byteStride"].as_u64().unwrap();
        let length = stride * json["count"].as_u64().unwrap();
        self.json["bufferViews"][view] = json!({
            "buffer": 1, "byteLength": length, "byteStride": stride,
            "extensions": {extension: json},
        });
        self.json["accessors"][accessor]["bufferView"] = view.into();
        self.json["extensionsRequired"] = json!([extension]);
    }
}

#[test]
fn strips_and_fans_face_one_way_and_lines_are_skipped() {
    let mut fixture = Fixture::new(&[[0.0; 3], [2.0, 0.0, 0.0], [2.0, 1.0, 0.0], [0.0, 1.0, 0.0]]);
    fixture.json["meshes"][0]["primitives"] =
        json!([{"attributes": {"POSITION": 0}}, {"attributes": {"POSITION": 0}, "mode": 1}]);
    for (mode, indices) in [(5, [0_u8, 1, 3, 2]), (6, [0, 1, 2, 3])] {
        fixture.primitive()["mode"] = mode.into();
        fixture.primitive()["indices"] =
            fixture.accessor(UNSIGNED_BYTE, &indices.map(|i| [i])).into();
        let areas = vector_areas(&fixture.load().unwrap());
        assert_eq!(areas.len(), 2);
        assert!(areas.iter().all(|area| area.abs_diff_eq(DVec3::Z, 1e-6)));
    }
}

#[test]
fn an_unindexed_primitive_shares_its_equal_vertices() {
    let [o, x, y] = TRIANGLE;
    let mesh = Fixture::new(&[o, x, y, y, x, [1.0, 1.0, -0.0]]).load().unwrap();
    assert_eq!(mesh.positions.len(), 4);
}

#[test]
fn a_primitive_without_normals_is_flat() {
    let mut fixture = Fixture::new(&ROOF);
    let indices: Vec<_> = ROOF_TRIANGLES.as_flattened().iter().map(|&i| [i as u8]).collect();
    fixture.primitive()["indices"] = fixture.accessor(UNSIGNED_BYTE, &indices).into();
    let mesh = fixture.load().unwrap();
    assert_flat(&mesh);
    assert_eq!(mesh.positions.len(), 8);
}

#[test]
fn interleaved_quantised_attributes_are_decoded() {
    let mut fixture = Fixture::new(&TRIANGLE);
    let vertices: [[i16; 6]; 3] =
        [[-32768, 0, 0, 0, 0, 0], [32767, 0, 0, 0, -1, 0], [0, 32767, 0, 0, 0, -1]];
    let view = fixture.view(&vertices);
    fixture.json["bufferViews"][view]["byteStride"] = 12.into();
    fixture.json["accessors"] = json!([
        {"bufferView": view, "componentType": SHORT, "normalized": true,
         "type": "VEC3", "count": 3},
        {"bufferView": view, "byteOffset": 8, "componentType": UNSIGNED_SHORT, "normalized": true,
         "type": "VEC2", "count": 3},
    ]);
    fixture.primitive()["attributes"]["TEXCOORD_0"] = 1.into();
    let mesh = fixture.load().unwrap();
    assert_corners(&mesh, &[[-1.0, 0.0, 0.0], TRIANGLE[1], TRIANGLE[2]]);
    assert_eq!(corner_uvs(&mesh), [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
}

#[test]
fn sparse_values_override_a_view_or_zeros() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.json["accessors"][0]["sparse"] = json!({
        "count": 1,
        "indices": {"bufferView": fixture.view(&[2_u8]), "componentType": UNSIGNED_BYTE},
        "values": {"bufferView": fixture.view(&[4_f32, 5.0, 6.0])},
    });
    assert_corners(&fixture.load().unwrap(), &[[0.0; 3], TRIANGLE[1], [4.0, 5.0, 6.0]]);
    fixture.json["accessors"][0]["bufferView"].take();
    assert_corners(&fixture.load().unwrap(), &[[0.0; 3], [0.0; 3], [4.0, 5.0, 6.0]]);
}

#[test]
fn meshopt_modes_and_filters_are_decoded() {
    let triangles = packed(|out| indexcodec::encode_index_buffer(out, &[0, 1, 2]));
    let sequence = packed(|out| indexcodec::encode_index_sequence(out, &[0, 1, 2]));
    for (extension, version, mode, indices) in [
        ("EXT_meshopt_compression", 0, "TRIANGLES", triangles),
        ("KHR_meshopt_compression", 1, "INDICES", sequence),
    ] {
        let mut fixture = Fixture::new(&[[0.0; 3]; 3]);
        let mut compress = |accessor, words: &[[u32; 3]], filter: &str| {
            let data = packed_vertices(words, version);
            fixture.compress(
                accessor,
                extension,
                &data,
                json!({"mode": "ATTRIBUTES", "byteStride": 12, "filter": filter}),
            );
        };
        // An exponent byte over a 24-bit mantissa: 3 × 2¹ and 5 × 2⁻¹.
        compress(0, &[[0; 3], [0x0100_0003, 0, 0], [0, 0xff00_0005, 0]], "EXPONENTIAL");

        let normals = fixture.accessor(BYTE, &[[0_i8; 3]; 3]);
        fixture.primitive()["attributes"]["NORMAL"] = normals.into();
        let mut octahedral = [0; 4];
        vertexfilter::encode_filter_oct8(&mut octahedral, 8, &[0.6, 0.0, -0.8, 0.0]);
        let data = packed_vertices(&[octahedral; 3], version);
        fixture.compress(
            normals,
            extension,
            &data,
            json!({"mode": "ATTRIBUTES", "byteStride": 4, "filter": "OCTAHEDRAL"}),
        );

        let accessor = fixture.accessor(UNSIGNED_SHORT, &[[0_u16]; 3]);
        fixture.primitive()["indices"] = accessor.into();
        fixture.compress(accessor, extension, &indices, json!({"mode": mode, "byteStride": 2}));

        // A quarter turn about z.
        let rotations = fixture.accessor(SHORT, &[[0_i16; 4]]);
        fixture.json["nodes"][0]["extensions"] =
            json!({"EXT_mesh_gpu_instancing": {"attributes": {"ROTATION": rotations}}});
        let half = 0.5_f32.sqrt();
        let mut quaternion = [0; 4];
        vertexfilter::encode_filter_quat(&mut quaternion, 16, &[0.0, 0.0, half, half]);
        let data = packed_vertices(&[quaternion], version);
        fixture.compress(
            rotations,
            extension,
            &data,
            json!({"mode": "ATTRIBUTES", "byteStride": 8, "filter": "QUATERNION"}),
        );

        let mesh = fixture.load().unwrap();
        assert_corners(&mesh, &[[0.0; 3], [0.0, 6.0, 0.0], [-2.5, 0.0, 0.0]]);
        assert!(Vec3::from(mesh.normals[0]).abs_diff_eq(Vec3::new(0.0, 0.6, -0.8), 0.02));
    }
}

#[test]
fn buffer_files_are_found_escaped_or_not() {
    let fixture = Fixture::new(&TRIANGLE);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.gltf");
    for (name, uri) in
        [("é ü.bin", "%C3%A9%20%C3%BC.bin"), ("é ü.bin", "é ü.bin"), ("a%20b.bin", ".\\a%20b.bin")]
    {
        fs::write(folder.path().join(name), &fixture.buffer).unwrap();
        fs::write(&path, fixture.json_with_buffer(Some(uri))).unwrap();
        assert_corners(&load(&path).unwrap(), &TRIANGLE);
    }
}

#[test]
fn what_does_not_shape_the_surface_does_not_block_it() {
    let mut fixture = Fixture::new(&TRIANGLE);
    fixture.json["extensionsRequired"] =
        json!(["KHR_texture_basisu", "EXT_texture_webp", "KHR_materials_unlit"]);
    fixture.json["images"] = json!([{"uri": "absent.png"}]);
    fixture.json["accessors"][0]["count"] = json!(3.0);
    let text = format!("\u{feff}\r\n{}", fixture.gltf());
    assert_corners(&load_bytes("download", text, None).unwrap(), &TRIANGLE);
}
