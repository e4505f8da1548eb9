//! wgpu's GL back end. Mesa gives it WebGL2's rules when it calls itself ANGLE.

use crate::common::{Folder, Pixels, Printed};

fn run_on_gl(folder: &Folder, renderer: &str, arguments: &str) -> Printed {
    let mut command = folder.command(arguments);
    command.env("WGPU_BACKEND", "gl").env("force_gl_renderer", renderer);
    Printed::success(command.output().unwrap(), arguments)
}

#[test]
fn pictures_are_the_same_under_webgl2s_limits() {
    let folder = Folder::new();
    folder.run("image --size 16 --backend cpu -o picture.png");
    folder.write("largest.toml", "version = 1\ncolor.filter = 'mip'\nsteering.map = 'picture.png'\ntexture.image = 'picture.png'");
    for command in [
        "image --raw",
        "image --material largest.toml --tiles hybrid --gradient",
        "render torus --weights vertex --raw",
        "render torus --material rock",
    ] {
        let command = format!("{command} --size 64");
        let printed = run_on_gl(&folder, "ANGLE", &format!("{command} --backend gpu -o gl.exr"));
        assert!(printed.stderr.contains("ANGLE on Gl"), "{}", printed.stderr);
        let vulkan = folder.draw(&format!("{command} --backend gpu"));
        assert!(Pixels::open(&folder.path("gl.exr")).distance(&vulkan) < 0.02, "{command}");
    }
    let printed =
        run_on_gl(&folder, "ANGLE", "render torus --cost --tiles volume --size 64 -o cost.png");
    assert!(printed.stderr.contains("Fetches a pixel"));
}

#[test]
fn the_harness_runs_on_gl() {
    let folder = Folder::new();
    run_on_gl(
        &folder,
        "ANGLE",
        "compare --quick --measures ratios,cost --methods compact-vertex,texture-aniso -o report",
    );
    assert!(String::from_utf8(folder.read("report/results.json")).unwrap().contains("ANGLE"));
}
