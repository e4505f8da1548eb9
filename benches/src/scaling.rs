//! The whole command's time and peak memory as its input grows. Needs GNU `time`.

use crate::meshes::Torus;
use crate::timing::header;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

fn write_obj(torus: &Torus, path: &Path) -> std::io::Result<()> {
    let mut file = BufWriter::new(std::fs::File::create(path)?);
    for ([x, y, z], [u, v]) in torus.positions.iter().zip(&torus.uvs) {
        writeln!(file, "v {x} {y} {z}\nvt {u} {v}")?;
    }
    for [a, b, c] in torus.triangles.iter().map(|corners| corners.map(|vertex| vertex + 1)) {
        writeln!(file, "f {a}/{a} {b}/{b} {c}/{c}")?;
    }
    file.flush()
}

pub fn run(command: &str) {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let folder = scratch.path();
    let row = |name: String, arguments: String| {
        let mut timed = Command::new("time");
        timed.args(["-f", "%e %M", command]).args(arguments.split(' ')).args([
            "--backend",
            "cpu",
            "-o",
            "out.png",
        ]);
        let output = timed.current_dir(folder).output().expect("GNU time runs");
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{printed}");
        let (time, kibibytes) =
            printed.lines().last().and_then(|line| line.split_once(' ')).expect("a report");
        println!("| {name} | {time} | {} |", kibibytes.parse::<u64>().expect("a size") >> 10);
    };
    header(&["The command on the CPU, files included", "Seconds", "Peak MiB"]);
    for triangles in [100_000, 1_000_000, 10_000_000] {
        write_obj(&Torus::new(triangles), &folder.join("torus.obj")).expect("room for the mesh");
        for tiles in ["volume", "compact"] {
            row(
                format!(
                    "`render` with `{tiles}`, {} M triangles at 256²",
                    f64::from(triangles) / 1e6
                ),
                format!("render torus.obj --tiles {tiles} --size 256x256"),
            );
        }
    }
    for (megapixels, side) in [(1, 1000), (10, 3162), (100, 10_000)] {
        row(format!("`image`, {megapixels} megapixels"), format!("image --size {side}x{side}"));
    }
}
