//! Drives the editor's real window, and compares what it shows with what `render` draws.

#![cfg(target_os = "linux")]

mod common;
#[path = "view/editor.rs"]
mod editor;

use anisonoise::Material;
use common::{Folder, rms};
use editor::{Editor, Region, crop};
use image::RgbImage;

// Where things are in the window.
const PICTURE: Region = [0, 33, 808, 694];
const PRESET_MENU: [u32; 2] = [180, 16];
const GREY_PRESET: [u32; 2] = [240, 63];
const FIRST_STOP: [u32; 2] = [826, 102];
const FREQUENCY_SLIDER: [u32; 2] = [950, 269];
const BANNER: [u32; 2] = [790, 56];
const LOAD_THE_FILE: [u32; 2] = [60, 82];
const DISCARD: [u32; 2] = [578, 410];
const SMALLEST_BAKE: [u32; 2] = [434, 516];

/// Parts of the picture.
const WHOLE: Region = [0, 0, PICTURE[2], PICTURE[3]];
const BELOW_BANNERS: Region = [0, 200, PICTURE[2], PICTURE[3] - 200];
/// In 8-bit levels: two pictures of one thing are nearer than this, root mean square.
const ALIKE: f64 = 1.0;

const RED_TO_BLUE: &str = r##"version = 1
[noise]
octaves = 2
[color]
stops = [{ at = -2.0, color = "#ff2000" }, { at = 2.0, color = "#0040ff" }]
"##;

fn distance(a: &RgbImage, b: &RgbImage, part: Region) -> f64 {
    let [a, b] = [a, b].map(|image| crop(image, part).into_raw());
    rms(a.into_iter().zip(b).map(|(a, b)| f64::from(a) - f64::from(b)))
}

fn picture(editor: &Editor) -> RgbImage {
    crop(&editor.screen(), PICTURE)
}

fn render(folder: &Folder, arguments: &str) -> RgbImage {
    let [.., width, height] = PICTURE;
    // A warp magnifies the adapter's rounding, and only the GPU counts fetches.
    let backend = if arguments.contains("rock") { "gpu" } else { "cpu" };
    folder.run(&format!(
        "render {arguments} --backend {backend} --size {width}x{height} -o expected.png"
    ));
    image::open(folder.path("expected.png")).unwrap().into_rgb8()
}

/// Waits until a part of the picture is what `render` draws, and returns that.
fn shows(editor: &mut Editor, folder: &Folder, arguments: &str, part: Region) -> RgbImage {
    let expected = render(folder, arguments);
    editor.wait(arguments, |editor| distance(&picture(editor), &expected, part) < ALIKE);
    expected
}

fn changes_from(editor: &mut Editor, before: &RgbImage, what: &str) {
    editor.wait(what, |editor| distance(&picture(editor), before, WHOLE) > 3.0 * ALIKE);
}

fn start_on_file(mesh: &str) -> (Folder, Editor, RgbImage) {
    let folder = Folder::new();
    folder.write("a.toml", RED_TO_BLUE);
    let arguments = format!("{mesh} --material a.toml");
    let mut editor = Editor::start(&folder, &arguments);
    let first = shows(&mut editor, &folder, &arguments, WHOLE);
    (folder, editor, first)
}

fn saved(folder: &Folder, name: &str) -> Material {
    Material::from_toml(folder.read(name)).unwrap()
}

/// A dialog darkens everything behind it.
fn wait_for_dialog(editor: &mut Editor, open: bool) {
    editor.wait("a dialog to come or go", |editor| (editor.pixel([2, 2])[2] < 28) == open);
}

fn type_path(editor: &mut Editor, keys: &str, path: &str) {
    editor.input(&format!("key {keys}"));
    wait_for_dialog(editor, true);
    editor.input(&format!("type {path}"));
    editor.input("key Return");
}

#[test]
fn with_no_display_it_points_to_render() {
    let folder = Folder::new();
    let output = folder.command("view").env_remove("DISPLAY").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{message}");
    assert!(message.contains("no display") && message.contains("anisonoise render"), "{message}");
    folder.refuses("view missing.obj", &["missing.obj"]);
    folder.refuses("view --octaves 99", &["--octaves"]);
}

#[test]
fn edits_show_before_the_button_is_released_and_are_saved() {
    let (folder, mut editor, first) = start_on_file("trapezoid");
    let [x, y] = FIRST_STOP;
    editor.input(&format!("mousemove {x} {y} mousedown 1 mousemove {} {y}", x + 138));
    changes_from(&mut editor, &first, "the stop to move");
    editor.input("mouseup 1");
    editor.click(FREQUENCY_SLIDER);
    editor.wait_for_title("a.toml* on trapezoid");
    editor.input("mousemove 0 0 key ctrl+s");
    editor.wait_for_title("a.toml on");

    let material = saved(&folder, "a.toml");
    assert!(material.color.stops[0].at.abs() < 0.1, "{:?}", material.color);
    assert!((1.0..4.0).contains(&material.noise.frequency), "{:?}", material.noise);
    shows(&mut editor, &folder, "trapezoid --material a.toml", WHOLE);
    editor.input("key ctrl+z ctrl+z");
    editor.wait("undo", |editor| distance(&picture(editor), &first, WHOLE) < ALIKE);
}

#[test]
fn painting_is_saved_beside_the_material_and_renders_the_same() {
    let (folder, mut editor, first) = start_on_file("sphere");
    editor.input("key b");
    editor.drag([200, 300], [600, 450]);
    editor.wait_for_title("a.toml*");
    editor.input("key b");
    type_path(&mut editor, "ctrl+shift+s", "out/combed");
    editor.wait_for_title("combed.toml on");

    assert_eq!(saved(&folder, "out/combed.toml").steering.map, Some("combed-flow.png".into()));
    assert_eq!(folder.read("a.toml"), RED_TO_BLUE.as_bytes());
    let combed = shows(&mut editor, &folder, "sphere --material out/combed.toml", WHOLE);
    assert!(distance(&combed, &first, [350, 320, 100, 50]) > 10.0, "under the stroke");
    assert!(distance(&combed, &first, [250, 520, 100, 50]) < ALIKE, "away from it");

    editor.input("key ctrl+e");
    wait_for_dialog(&mut editor, true);
    editor.click(SMALLEST_BAKE);
    editor.input("key Return");
    editor.wait("the bake", |_| folder.path("out/combed.glb").exists());
    let triangles =
        |mesh| folder.run(&format!("inspect {mesh} --json")).json()["triangles"].clone();
    assert_eq!(triangles("out/combed.glb"), triangles("sphere"));
}

#[test]
fn a_file_reloads_but_a_broken_one_and_unsaved_work_keep_the_picture() {
    let (folder, mut editor, _) = start_on_file("trapezoid");
    let is_red = |[r, g, _]: [u8; 3]| r > 90 && g < 50;
    let is_amber = |[r, g, b]: [u8; 3]| r > 90 && g > 60 && b < 30;
    folder.write("a.toml", RED_TO_BLUE.replace("#ff2000", "#20ff00"));
    let green = shows(&mut editor, &folder, "trapezoid --material a.toml", WHOLE);

    folder.write("a.toml", "version = 1\n[noise]\noctaves = many\n");
    editor.wait("the error", |editor| is_red(editor.pixel(BANNER)));
    assert!(distance(&picture(&editor), &green, BELOW_BANNERS) < ALIKE);
    folder.write("a.toml", RED_TO_BLUE);
    shows(&mut editor, &folder, "trapezoid --material a.toml", WHOLE);

    editor.click(FREQUENCY_SLIDER);
    editor.wait_for_title("a.toml*");
    folder.write("a.toml", RED_TO_BLUE.replace("#ff2000", "#20ff00"));
    editor.wait("the question", |editor| is_amber(editor.pixel(BANNER)));
    editor.wait_for_title("a.toml*");
    assert!(distance(&picture(&editor), &green, BELOW_BANNERS) > 10.0);
    editor.click(LOAD_THE_FILE);
    editor.wait("the file", |editor| distance(&picture(editor), &green, WHOLE) < ALIKE);
    editor.close();
    assert!(editor.wait_for_exit().success());
}

#[test]
fn a_preset_and_closing_both_ask_about_unsaved_work() {
    let (folder, mut editor, _) = start_on_file("trapezoid");
    editor.click(FREQUENCY_SLIDER);
    editor.wait_for_title("a.toml*");
    editor.close();
    wait_for_dialog(&mut editor, true);
    editor.input("key Escape");
    wait_for_dialog(&mut editor, false);

    editor.click(PRESET_MENU);
    editor.wait("the menu", |editor| editor.pixel([300, 63])[2] < 36);
    editor.click(GREY_PRESET);
    wait_for_dialog(&mut editor, true);
    editor.wait_for_title("a.toml*");
    editor.click(DISCARD);
    editor.wait_for_title("grey on");
    shows(&mut editor, &folder, "trapezoid --material grey", WHOLE);
    assert_eq!(folder.read("a.toml"), RED_TO_BLUE.as_bytes());

    editor.click(FREQUENCY_SLIDER);
    editor.wait_for_title("grey*");
    editor.close();
    wait_for_dialog(&mut editor, true);
    // Save; then accept the suggested name.
    editor.input("key Return Return");
    assert!(editor.wait_for_exit().success());
    let (kept, preset) = (saved(&folder, "grey.toml"), Material::preset("grey").unwrap());
    assert!(kept.color == preset.color && kept.noise.frequency != preset.noise.frequency);
}

#[test]
fn files_can_be_dropped_or_typed_and_the_camera_moved() {
    let folder = Folder::new();
    folder.write("a.toml", RED_TO_BLUE);
    folder.write("tile.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    let mut editor = Editor::start(&folder, "trapezoid --material grey");
    editor.drop_file(&folder.path("a.toml"));
    editor.wait_for_title("a.toml on trapezoid");
    editor.drop_file(&folder.path("tile.obj"));
    shows(&mut editor, &folder, "tile.obj --material a.toml", WHOLE);

    type_path(&mut editor, "ctrl+o", "plane");
    let framed = shows(&mut editor, &folder, "plane --material a.toml", WHOLE);
    editor.drag([400, 300], [300, 340]);
    let turned = shows(&mut editor, &folder, "plane --material a.toml --orbit 35,14", WHOLE);
    editor.input("click --repeat 3 4");
    changes_from(&mut editor, &turned, "the zoom");
    editor.wait("the camera to go back", |editor| {
        // Again and again, since a scroll is smoothed over several frames.
        editor.input("key f");
        distance(&picture(editor), &framed, WHOLE) < ALIKE
    });
}

#[test]
fn the_wipe_the_overlays_and_the_animation_show_what_they_claim() {
    let folder = Folder::new();
    let plane = "plane --frequency 32 --octaves 2 --evolve 1";
    let mut editor = Editor::start(&folder, plane);
    let ours = shows(&mut editor, &folder, plane, WHOLE);
    let (left, right) = ([0, 60, 380, 400], [430, 60, 370, 400]);
    editor.input("key w");
    let blurred = shows(&mut editor, &folder, &format!("{plane} --filter isotropic"), right);
    assert!(distance(&picture(&editor), &ours, left) < ALIKE);
    assert!(distance(&ours, &blurred, left) > 3.0 * ALIKE);
    editor.drag([404, 500], [20, 500]);
    editor.wait("the wipe", |editor| {
        distance(&picture(editor), &blurred, [40, 60, 340, 400]) < ALIKE
    });

    editor.input("key w p");
    editor.wait("a spectrum that is hot in the middle and cold at the edge", |editor| {
        let plot = crop(&editor.screen(), [18, 535, 160, 150]);
        let hottest =
            |part| crop(&plot, part).pixels().map(|pixel| pixel[0] - pixel[2].min(pixel[0])).max();
        hottest([60, 55, 40, 40]) > Some(150) && hottest([0, 0, 20, 150]) < Some(20)
    });
    editor.input("key p space");
    editor.wait("the animation", |editor| {
        distance(&picture(editor), &ours, [600, 400, 200, 200]) > 10.0
    });
    editor.input("key space");

    // The trapezoid's UVs are square near its foot, and stretched nearly four times at its head.
    type_path(&mut editor, "ctrl+o", "trapezoid");
    editor.wait_for_title("untitled on trapezoid");
    editor.input("key u");
    editor.wait("the stretch", |editor| {
        let ([head_red, head_green, _], [foot_red, ..]) =
            (editor.pixel([404, 125]), editor.pixel([404, 520]));
        head_red > 140 && head_green < 95 && foot_red < 70
    });
}

#[test]
fn it_opens_on_a_volume_and_shows_what_render_says_that_it_costs() {
    let folder = Folder::new();
    let mut editor = Editor::start(&folder, "trapezoid");
    shows(&mut editor, &folder, "trapezoid --material rock", WHOLE);
    editor.input("key c");
    // Inside the mesh, and clear of both legends.
    shows(&mut editor, &folder, "trapezoid --material rock --cost", [330, 200, 150, 300]);
}
