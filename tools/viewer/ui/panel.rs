//! The material's controls. Each setting's declaration says where it goes; only what is not a plain
//! value is laid out here.

use super::controls::control;
use super::stops::StopEditor;
use super::widgets::{choice, row};
use crate::viewer::document::Draft;
use anisonoise::schema::{Group, Key, Slot};
use anisonoise::{DEFAULT_TILES, Material, Model, TILE_SETS, Units};
use eframe::egui::{CollapsingHeader, RichText, ScrollArea, Ui};

/// In order, each with its title and whether it starts open.
const GROUPS: [(Group, &str, bool); 8] = [
    (Group::Color, "Colour", true),
    (Group::Noise, "Noise", true),
    (Group::Finish, "Finish", true),
    (Group::Warp, "Warp", false),
    (Group::Steering, "Steering", false),
    (Group::Animation, "Animation", false),
    (Group::Ramp, "Stripes and rings", false),
    (Group::Method, "Method", false),
];

pub fn show(ui: &mut Ui, draft: &mut Draft, stops: &mut StopEditor) {
    let octaves =
        |Material { noise, .. }: &Material| (noise.octaves, noise.lacunarity, noise.persistence);
    let before = octaves(&draft.material);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (group, title, open) in GROUPS {
            // The colour stops are always there.
            if group == Group::Color || !shown(draft, group).is_empty() {
                let header =
                    CollapsingHeader::new(RichText::new(title).strong()).default_open(open);
                header.show_unindented(ui, |ui| contents(ui, group, draft, stops));
                ui.separator();
            }
        }
    });
    if octaves(&draft.material) != before {
        // A list of terms would hide the octaves.
        draft.material.solid.terms.clear();
    }
}

/// The group's settings that have an effect on this draft, with their labels.
fn shown(draft: &mut Draft, group: Group) -> Vec<(&'static str, &'static Key, Slot<'_>)> {
    let (family, has_flow, has_texture) =
        (draft.family(), draft.flow.is_some(), draft.material.texture.image.is_some());
    let has_effect = |key: &Key| match key.path {
        "steering.direction" => !has_flow,
        "steering.map-octaves" => has_flow,
        "color.amplitude" => !has_texture,
        "texture.displacement" => has_texture,
        _ => true,
    };
    let show = |(key, slot): (&'static Key, _)| {
        let (place, label) = key.control?;
        (place == group && key.families.contains(&family) && has_effect(key))
            .then_some((label, key, slot))
    };
    draft.material.slots().into_iter().filter_map(show).collect()
}

fn contents(ui: &mut Ui, group: Group, draft: &mut Draft, stops: &mut StopEditor) {
    match group {
        Group::Color => colors(ui, &mut draft.material, stops),
        Group::Noise => model_and_tiles(ui, draft),
        Group::Steering if draft.flow.is_some() && removes(ui, "Flow map", "The painted field") => {
            (draft.flow, draft.material.steering) = (None, Default::default());
        }
        Group::Method => {
            let help = "Whether a length of 1 is the mesh's radius or its file's unit";
            choice(ui, "Units", help, &mut draft.material.units, Units::NAMES);
        }
        _ => {}
    }
    shown(draft, group).into_iter().for_each(|(label, key, slot)| control(ui, label, key, slot));
}

fn removes(ui: &mut Ui, label: &str, help: &str) -> bool {
    row(ui, label, help, |ui| ui.button("Remove").clicked())
}

fn colors(ui: &mut Ui, material: &mut Material, stops: &mut StopEditor) {
    match &material.texture.image {
        Some(image)
            if removes(ui, "Texture", &image.file_name().unwrap_or_default().to_string_lossy()) =>
        {
            material.texture.image = None
        }
        Some(_) => {}
        None => stops.show(ui, &mut material.color),
    }
}

fn model_and_tiles(ui: &mut Ui, draft: &mut Draft) {
    let mut model = draft.material.model;
    choice(ui, "Model", "Where the variation comes from", &mut model, Model::NAMES);
    if model != draft.material.model {
        draft.set_model(model);
    }
    if model == Model::Anisotropic {
        let current = draft.material.tiles.as_deref().unwrap_or(DEFAULT_TILES);
        let mut chosen = current.to_owned();
        let help =
            "A volume needs no UVs; the other sets follow them. Drop a tile file to use your own";
        choice(ui, "Tiles", help, &mut chosen, TILE_SETS);
        if chosen != current {
            draft.set_tiles(&chosen);
        }
    }
}

#[test]
fn every_plain_setting_has_a_control_in_a_group_of_the_panel() {
    for (key, slot) in Material::default().slots() {
        let has_own_widget = matches!(slot, Slot::Other) || key.path == "color.repeat";
        let is_placed =
            key.control.is_some_and(|(group, _)| GROUPS.iter().any(|known| known.0 == group));
        assert_ne!(has_own_widget, is_placed, "{}", key.path);
    }
}
