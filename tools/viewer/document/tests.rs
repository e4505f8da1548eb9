use super::*;
use crate::viewer::paint::FlowMap;
use glam::{UVec2, Vec3};
use std::path::PathBuf;
use tempfile::TempDir;

fn with_seed(seed: u64) -> String {
    format!("version = 1\n[noise]\nseed = {seed}\n")
}

fn opened(text: &str) -> (TempDir, PathBuf, Document) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rock.toml");
    std::fs::write(&path, text).unwrap();
    let document = Document::open(&path, None).unwrap();
    (folder, path, document)
}

fn change(document: &mut Document, edit: impl FnOnce(&mut Draft)) {
    let mut draft = document.draft().clone();
    edit(&mut draft);
    document.edit(draft).unwrap();
}

fn set_seed(document: &mut Document, seed: u64) {
    change(document, |draft| draft.material.noise.seed = seed);
}

fn seed(document: &Document) -> u64 {
    document.draft().material.noise.seed
}

fn rewrite(document: &mut Document, text: &str) {
    std::fs::write(document.path().unwrap(), text).unwrap();
    document.watch();
}

fn marked(x: u32) -> FlowMap {
    let mut flow = FlowMap::blank();
    flow.set(UVec2::new(x, 0), Vec3::X);
    flow
}

#[test]
fn a_drag_is_one_step_and_undoing_it_leaves_nothing_to_save() {
    let (_folder, _, mut document) = opened(&with_seed(1));
    (2..=5).for_each(|seed| set_seed(&mut document, seed));
    document.end_step();
    assert!(document.is_dirty());
    document.undo();
    assert_eq!((seed(&document), document.is_dirty(), document.can_undo()), (1, false, false));
    document.redo();
    assert_eq!((seed(&document), document.can_redo()), (5, false));
}

#[test]
fn saving_keeps_comments_under_either_name() {
    let commented = |seed| format!("# Mine.\n{}", with_seed(seed));
    let (_folder, path, mut document) = opened(&commented(1));
    for (seed, path) in [(2, path.clone()), (3, path.with_file_name("copy.toml"))] {
        set_seed(&mut document, seed);
        document.save(&path).unwrap();
        assert_eq!(std::fs::read_to_string(path).unwrap(), commented(seed));
    }
}

#[test]
fn an_invalid_edit_is_refused() {
    let (_folder, _, mut document) = opened(&with_seed(1));
    let mut draft = document.draft().clone();
    draft.material.noise.octaves = 0;
    assert!(document.edit(draft).unwrap_err().to_string().contains("octaves"));
    assert!(!document.is_dirty());
}

#[test]
fn a_broken_file_keeps_the_last_material_until_it_is_mended() {
    let (_folder, path, mut document) = opened(&with_seed(1));
    rewrite(&mut document, &with_seed(2));
    assert_eq!((seed(&document), document.is_dirty()), (2, false));
    rewrite(&mut document, "version = 1\n[noise]\nsede = 3\n");
    assert!(matches!(document.disk(), Disk::Broken(reason) if reason.contains("sede")));
    assert!(seed(&document) == 2 && document.would_overwrite(&path));
    std::fs::remove_file(&path).unwrap();
    document.watch();
    assert!(matches!(document.disk(), Disk::Broken(_)));
    rewrite(&mut document, &with_seed(3));
    assert_eq!((seed(&document), document.disk()), (3, &Disk::Unchanged));
}

#[test]
fn a_reload_waits_for_leave_to_replace_unsaved_work() {
    let (_folder, path, mut document) = opened(&with_seed(1));
    set_seed(&mut document, 7);
    rewrite(&mut document, &(with_seed(1) + "# Only a comment.\n"));
    assert_eq!((seed(&document), document.disk()), (7, &Disk::Unchanged));

    rewrite(&mut document, &with_seed(2));
    assert!(seed(&document) == 7 && document.would_overwrite(&path));
    document.keep_mine();
    assert!(seed(&document) == 7 && document.is_dirty() && !document.would_overwrite(&path));

    rewrite(&mut document, &with_seed(3));
    document.take_theirs();
    assert_eq!((seed(&document), document.is_dirty()), (3, false));
    document.undo();
    assert_eq!((seed(&document), document.is_dirty()), (7, true));
}

#[test]
fn flags_outlive_a_reload_but_not_a_save() {
    let (_folder, path, _) = opened(&with_seed(1));
    let flags = |material: &Material| {
        let mut material = material.clone();
        material.noise.octaves = 9;
        Ok(material)
    };
    let mut document = Document::open(&path, Some(Box::new(flags))).unwrap();
    rewrite(&mut document, &with_seed(2));
    assert_eq!((seed(&document), document.draft().material.noise.octaves), (2, 9));
    document.save(&path).unwrap();
    rewrite(&mut document, &with_seed(3));
    assert_eq!(document.draft().material.noise.octaves, 4);
}

#[test]
fn saving_is_not_mistaken_for_a_change_and_failing_to_leaves_work_unsaved() {
    let (folder, path, mut document) = opened(&with_seed(1));
    change(&mut document, |draft| draft.flow = Some(marked(1)));
    assert!(document.save(folder.path()).is_err());
    assert!(document.is_dirty() && document.path() == Some(&path));
    document.save(&path).unwrap();
    document.watch();
    assert_eq!((document.is_dirty(), document.reloads()), (false, 0));
}

#[test]
fn a_saved_material_moves_with_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    marked(9).save(&at("old/images/colour.png")).unwrap();
    let mut material = Material::default();
    material.texture.image = Some(at("old/images/colour.png"));
    material.tiles = Some(at("old/materials/fine").to_string_lossy().into_owned());
    let mut document = Document::new("untitled", material).unwrap();
    change(&mut document, |draft| draft.flow = Some(marked(1)));
    document.save(&at("old/materials/rock.toml")).unwrap();

    std::fs::rename(at("old"), at("new")).unwrap();
    let path = at("new/materials/rock.toml");
    let written = Material::from_toml(std::fs::read(&path).unwrap()).unwrap();
    assert_eq!(written.steering.map, Some("rock-flow.png".into()));
    assert_eq!(written.texture.image, Some("../images/colour.png".into()));
    assert_eq!(written.tiles.as_deref(), Some("./fine"), "a file, not the built-in set");
    assert_eq!(Document::open(&path, None).unwrap().draft().flow, Some(marked(1)));
}

#[test]
fn saving_paint_replaces_no_image_but_its_own() {
    let (folder, path, mut document) = opened(&with_seed(1));
    let at = |name: &str| folder.path().join(name);
    marked(1).save(&at("source.png")).unwrap();
    marked(2).save(&at("rock-flow.png")).unwrap();
    rewrite(&mut document, "version = 1\n[steering]\nmap = \"source.png\"\n");
    document.save(&path).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("\"source.png\""));

    for stroke in [3, 4] {
        change(&mut document, |draft| draft.flow = Some(marked(stroke)));
        document.save(&path).unwrap();
    }
    let stored = ["source.png", "rock-flow.png", "rock-flow-2.png"]
        .map(|name| FlowMap::load(&at(name)).unwrap());
    assert_eq!(stored, [1, 2, 4].map(marked));
    assert!(!at("rock-flow-3.png").exists());
}

#[test]
fn a_flow_map_is_watched_too() {
    let (folder, _, mut document) = opened(&with_seed(1));
    rewrite(&mut document, "version = 1\n[steering]\nmap = \"late.png\"\n");
    assert!(matches!(document.disk(), Disk::Broken(reason) if reason.contains("late.png")));
    marked(5).save(&folder.path().join("late.png")).unwrap();
    document.watch();
    assert_eq!((&document.draft().flow, document.disk()), (&Some(marked(5)), &Disk::Unchanged));
}

#[test]
fn every_preset_stays_valid_under_every_method() {
    for preset in Material::PRESETS {
        let document = Document::new(preset, Material::preset(preset).unwrap()).unwrap();
        for method in crate::viewer::variant::Variant::ALL {
            let outcome = method.applied(document.draft()).material.validate();
            assert!(outcome.is_ok(), "{preset}, {}: {outcome:?}", method.name);
        }
    }
}

#[test]
fn saving_may_replace_the_material_and_the_paint_that_were_inputs() {
    let (folder, path, mut document) = opened(&with_seed(1));
    let map = folder.path().join("rock-flow.png");
    for stroke in [1, 2] {
        // As `view --material rock.toml` leaves them.
        crate::assets::load_material(path.to_str().unwrap()).unwrap();
        assert!(crate::output::prepare(&path).is_err());
        change(&mut document, |draft| draft.flow = Some(marked(stroke)));
        document.save(&path).unwrap();
        assert_eq!(FlowMap::load(&map).unwrap(), marked(stroke));
    }
}
