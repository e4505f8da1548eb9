//! Public meshes, which are not ours to ship. `.ci/test` runs this when it finds them.

use crate::common::{Folder, Pixels, Printed};
use std::path::PathBuf;

#[test]
#[ignore = "needs ANISONOISE_MESHES: a folder with a MANIFEST.tsv of paths and triangle counts"]
fn every_listed_mesh_has_its_triangle_count_and_renders() {
    let root =
        PathBuf::from(std::env::var_os("ANISONOISE_MESHES").unwrap()).canonicalize().unwrap();
    let manifest = std::fs::read_to_string(root.join("MANIFEST.tsv")).unwrap();
    let folder = Folder::new();
    assert!(manifest.lines().count() > 1);
    for row in manifest.lines().skip(1) {
        let [name, triangles, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let run =
            |arguments: &str| folder.command(arguments).arg(root.join(name)).output().unwrap();
        assert_eq!(
            Printed::success(run("inspect --json"), name).json()["triangles"].to_string(),
            triangles,
            "{name}"
        );
        Printed::success(run("render --size 128x128 --raw --backend cpu -o a.exr"), name);
        let picture = Pixels::open(&folder.path("a.exr"));
        assert!(picture.values().filter(|value| value.abs() > 0.3).count() > 100, "{name}");
        assert!(picture.values().all(|value| value.abs() < 6.0), "{name}");
    }
}
