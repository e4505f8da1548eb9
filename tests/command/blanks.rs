//! A picture with nothing in it gets a note.

use crate::common::Folder;

fn notes(command: &str) -> Vec<String> {
    let said = Folder::new().run(command).stderr;
    said.lines().filter(|line| line.starts_with("Note: a")).map(String::from).collect()
}

#[test]
fn a_blank_picture_is_told_its_cause() {
    let away = "render sphere --eye 0,0,5 --target 0,0,9";
    for (command, cause) in [
        (&*format!("{away} --backend cpu -o a.png"), "out of view"),
        (&format!("{away} --backend gpu -o a.png"), "out of view"),
        (&format!("{away} --raw -o a.exr"), "out of view"),
        (&format!("{away} --frames 3 -o a.png"), "out of view"),
        ("render sphere --raw --frequency 1e6 -o a.exr", "too fine or too coarse"),
        ("image --frequency 1e5 -o a.png", "too fine"),
        ("image --frequency 1e5 --planet --map height -o a.png", "too fine"),
        ("image --frequency 1e-5 --raw -o a.exr", "too coarse"),
        ("image --pixel-to-uv 0,0,0,0 -o a.png", "--pixel-to-uv"),
        ("image --map normal -o a.png", "--bump"),
        ("image --map roughness -o a.png", "0.80 all over"),
    ] {
        let notes = notes(&format!("{command} --size 32"));
        assert!(notes.len() == 1 && notes[0].contains(cause), "{command}: {notes:?}");
    }
}

#[test]
fn the_frequency_that_a_note_suggests_gives_a_picture() {
    for view in ["", "--pixel-to-uv 1e4,0,0,1e4", "--surface-to-uv 1e6,0,0,1e6", "--planet"] {
        let command = format!("image --size 32 -o a.png {view} --frequency");
        let note = notes(&format!("{command} 1e-9")).remove(0);
        let suggested = note.rsplit("try --frequency ").next().unwrap();
        assert_eq!(notes(&format!("{command} {suggested}")), [""; 0], "{view}");
    }
}

#[test]
fn no_preset_is_taken_for_blank() {
    for name in anisonoise::Material::PRESETS {
        assert_eq!(notes(&format!("image --material {name} --size 64 -o a.png")), [""; 0]);
    }
    assert_eq!(notes("render torus --size 16 -o a.png"), [""; 0]);
}
