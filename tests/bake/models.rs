//! A baked glTF is the user's model with new textures.

use crate::common::{Folder, Pixels, rms};
use crate::puppet::{self, Opened, STRIDE};
use crate::{camera, differences, draw_with_three, node};
use serde_json::{Value, json};

fn with_puppet() -> Folder {
    let folder = Folder::new();
    puppet::write(&folder);
    folder
}

fn assert_valid(folder: &Folder, names: &[&str]) {
    let names: Vec<String> = names.iter().map(|&name| name.into()).collect();
    let verdicts = node(folder, "bake-validate.mjs", &names).stdout;
    assert_eq!(verdicts.matches(": 0 errors, 0 warnings").count(), names.len());
}

#[test]
fn everything_but_the_textures_survives_and_the_rest_is_noted() {
    let folder = with_puppet();
    let printed = folder.run("bake puppet.gltf --material rock --size 256 --json -o baked.glb");
    assert_valid(&folder, &["baked.glb"]);
    let (old, new) = (Opened::puppet(&folder), Opened::glb(&folder, "baked.glb"));
    for same in [
        "/nodes",
        "/scenes",
        "/extensions",
        "/extensionsUsed",
        "/asset/copyright",
        "/skins/0/joints",
        "/meshes/0/weights",
    ] {
        assert_eq!(new.json.pointer(same), old.json.pointer(same), "{same}");
    }
    let curves = (0..3)
        .flat_map(|at| ["input", "output"].map(|end| format!("/animations/{at}/samplers/0/{end}")));
    for data in curves.chain(["/skins/0/inverseBindMatrices".into()]) {
        let [before, after] =
            [&old, &new].map(|file| file.elements(file.json.pointer(&data).unwrap()));
        assert_eq!(before, after, "{data}");
    }

    for (mesh, primitive) in [(0, 0), (0, 1), (1, 0)] {
        let [before, after] =
            [&old, &new].map(|file| &file.json["meshes"][mesh]["primitives"][primitive]);
        for set in ["/attributes", "/targets/0"] {
            for (name, accessor) in before.pointer(set).unwrap().as_object().unwrap() {
                let kept = &after.pointer(set).unwrap()[name.replace("TEXCOORD_0", "TEXCOORD_2")];
                assert_eq!(new.at_corners(after, kept), old.at_corners(before, accessor), "{name}");
            }
        }
    }
    assert!(new.json["meshes"][1]["primitives"][0]["targets"][0]["NORMAL"].is_number());

    let (skin, sleeve) = (new.material(0, 0), new.material(0, 1));
    assert_eq!(
        (&skin["name"], &skin["extensions"]),
        (&json!("Skin"), &old.material(0, 0)["extensions"])
    );
    assert_eq!(
        (&sleeve["name"], &sleeve["occlusionTexture"]["texCoord"]),
        (&json!("Sleeve"), &json!(2))
    );
    assert_eq!(
        new.view(&new.image(&sleeve["occlusionTexture"])["bufferView"]),
        folder.read("paint.png")
    );
    assert!(!new.json["images"].to_string().contains("Cloth"), "nothing uses it any more");

    let notes = printed.json()["notes"].to_string();
    for phrase in
        ["transparency of `Sleeve`", "instances of `Gem`", "vertex colours of `Tube`", "old set 0"]
    {
        assert!(notes.contains(phrase) && printed.stderr.contains(phrase), "{phrase} in {notes}");
    }
}

#[test]
fn only_bakes_the_named_materials_or_nodes() {
    let folder = with_puppet();
    let wearers = |only: &str, name: &str| {
        let mut command = folder.command(&format!("bake puppet.gltf --size 64 -o {name} --only"));
        assert!(command.arg(only).output().unwrap().status.success(), "{only}");
        let new = Opened::glb(&folder, name);
        [(0, 0), (0, 1), (4, 0), (5, 0)]
            .map(|(node, primitive)| new.material(node, primitive)["normalTexture"].is_object())
    };
    assert_eq!(wearers("Skin", "a.glb"), [true, false, true, true]);
    assert_eq!(wearers("Right gem", "b.glb"), [false, false, false, true]);
    assert_eq!(wearers("GEMS, sleeve", "c.glb"), [false, true, true, true]);
    assert_valid(&folder, &["a.glb", "b.glb", "c.glb"]);

    let new = Opened::glb(&folder, "a.glb");
    let sleeve = new.material(0, 1);
    assert_eq!(new.image(&sleeve["pbrMetallicRoughness"]["baseColorTexture"])["name"], "Cloth");
    assert_eq!(sleeve["alphaMode"], "MASK");
    folder.refuses(
        "bake puppet.gltf --only Elbow -o d.glb",
        &["`Elbow`", "`Skin`, `Sleeve`", "`Left gem`"],
    );
}

#[test]
fn three_js_plays_the_animation_and_the_pattern_goes_with_it() {
    let folder = with_puppet();
    let material = "--tiles volume --frequency 4 --octaves 2";
    folder.run(&format!("bake puppet.gltf {material} --size 512 -o baked.glb"));
    let view = |png: &str, time: f64, x: f64| {
        json!({"glb": "baked.glb", "png": png, "show": "unlit", "size": 192, "fov": 40, "time": time, "eye": [x, 1, 3], "target": [x, 1, 0]})
            .to_string()
    };
    let views = [
        view("start.png", 0.0, 0.0),
        view("followed.png", 0.5, STRIDE),
        view("passing.png", 0.5, 0.0),
    ];
    node(&folder, "bake-draw.mjs", &views);
    let camera = camera([0.0, 1.0, 3.0], [0.0, 1.0, 0.0]);
    folder.run(&format!("render puppet.gltf {material} --unlit {camera} -o live.png"));

    let open = |name: &str| Pixels::open(&folder.path(format!("{name}.png")));
    let [start, followed, passing] = ["start", "followed", "passing"]
        .map(|name| rms(differences(&open("live"), &open(name)).into_iter()));
    assert!(start < 4.0 && followed < 4.0 && passing > 30.0, "{start}, {followed}, {passing}");
}

#[test]
fn bumps_lean_the_same_way_whether_a_node_or_the_vertices_place_the_mesh() {
    let folder = with_puppet();
    let mut json: Value = Opened::puppet(&folder).json;
    json["scenes"][0]["nodes"] = json!([6]);
    let turned = json!({"mesh": 1, "rotation": [0, 0, 0.6, 0.8], "scale": [4, 2, 1]});
    json["nodes"].as_array_mut().unwrap().push(turned);
    folder.write("node.gltf", json.to_string());
    folder.write(
        "vertices.obj",
        "v 0 0 0\nv 0.56 1.92 0.2\nv -0.96 0.28 0.2\nv -0.4 2.2 0\ns off\nf 1 2 3\nf 2 4 3\n",
    );
    folder.write(
        "bumps.toml",
        "version = 1\nmodel = 'perlin'\n[noise]\nfrequency = 3\noctaves = 1\n[finish]\nbump = 0.5",
    );
    folder.run("bake node.gltf --material bumps.toml --size 512 -o node.glb");
    folder.run("bake vertices.obj --material bumps.toml --size 512 -o vertices.glb");
    folder.run("bake vertices.obj --material bumps.toml --seed 1 --size 512 -o other.glb");
    let views =
        ["node", "vertices", "other"].map(|name| (name, [-0.2, 1.1, 3.0], [-0.2, 1.1, 0.0]));
    draw_with_three(&folder, "normals", &views);
    let [by_node, by_vertices, other] =
        views.map(|(name, ..)| Pixels::open(&folder.path(format!("{name}.png"))));
    let [same, different] = [by_node, other].map(|picture| picture.distance(&by_vertices));
    assert!(same < 0.1 * different, "{same} against {different}");
}

#[test]
fn what_is_missing_or_unknown_is_kept_as_it_was() {
    let folder = with_puppet();
    let mut json = Opened::puppet(&folder).json;
    json["images"][1]["uri"] = json!("puppet.bin");
    json["extensions"]["ACME_physics"] = json!({"accessor": 0});
    folder.write("odd.gltf", json.to_string());
    let printed = folder.run("bake odd.gltf --size 64 -o baked.glb");
    assert!(printed.stderr.contains("image `puppet.bin` could not be read"), "{}", printed.stderr);
    let (old, new) = (Opened::puppet(&folder), Opened::glb(&folder, "baked.glb"));
    assert_eq!(
        new.elements(&new.json["extensions"]["ACME_physics"]["accessor"]),
        old.elements(&json!(0))
    );
}

#[test]
fn no_command_writes_over_a_file_that_a_gltf_links_to() {
    let folder = with_puppet();
    let paint = folder.read("paint.png");
    folder.refuses("render puppet.gltf --size 8 -o paint.png", &["paint.png", "input"]);
    assert_eq!(folder.read("paint.png"), paint);
}
