//! The material's controls.

use super::stops::StopEditor;
use super::widgets::{choice, number, ratio, row, vector};
use crate::assets::{DEFAULT_TILES, TILE_SETS};
use crate::viewer::document::Draft;
use anisonoise::{
    ColorFilter, Filter, Finish, Fit, Mapping, Material, Model, Settings, Shape, Tiling, Units,
    WeightStage,
};
use eframe::egui::{CollapsingHeader, DragValue, RichText, ScrollArea, Ui};

pub fn show(ui: &mut Ui, draft: &mut Draft, stops: &mut StopEditor) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        section(ui, "Colour", true, |ui| color(ui, &mut draft.material, stops));
        section(ui, "Noise", true, |ui| noise(ui, draft));
        section(ui, "Finish", true, |ui| finish(ui, &mut draft.material.finish));
        if draft.uses_volume() {
            section(ui, "Warp", false, |ui| warp(ui, &mut draft.material.noise));
        }
        if draft.material.model == Model::Anisotropic {
            section(ui, "Steering", false, |ui| steering(ui, draft));
        }
        if !draft.material.model.is_pattern() {
            section(ui, "Animation", false, |ui| animation(ui, &mut draft.material));
            section(ui, "Ramp", false, |ui| ramp(ui, &mut draft.material));
        }
        section(ui, "Method", false, |ui| method(ui, draft));
    });
}

fn section(ui: &mut Ui, title: &str, open: bool, contents: impl FnOnce(&mut Ui)) {
    let header = CollapsingHeader::new(RichText::new(title).strong()).default_open(open);
    header.show_unindented(ui, contents);
    ui.separator();
}

fn color(ui: &mut Ui, material: &mut Material, stops: &mut StopEditor) {
    if let Some(image) = &material.texture.image {
        let name = image.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if row(ui, "Texture", &name, |ui| ui.button("Remove").clicked()) {
            material.texture.image = None;
        }
        let help = "How far one deviation of noise moves the lookup, in UV";
        return vector(ui, "Displace", help, &mut material.texture.displacement);
    }
    stops.show(ui, &mut material.color);
    if !material.model.is_pattern() {
        let help = "How far one deviation of noise moves along the colours";
        number(ui, "Amplitude", help, &mut material.color.amplitude, 0.0..=3.0);
    }
}

fn noise(ui: &mut Ui, draft: &mut Draft) {
    let mut model = draft.material.model;
    choice(ui, "Model", "Where the variation comes from", &mut model, Model::NAMES);
    if model != draft.material.model {
        draft.set_model(model);
    }
    if model == Model::Anisotropic {
        let current = draft.material.tiles.as_deref().unwrap_or(DEFAULT_TILES);
        let mut chosen = current.to_owned();
        let help =
            "A volume needs no UVs; the other sets follow them. Drop a .ktx2 file to use your own";
        choice(ui, "Tiles", help, &mut chosen, &TILE_SETS);
        if chosen != current {
            draft.set_tiles(&chosen);
        }
    }
    let has_lacunarity = !draft.uses_surface_set();
    let Material { noise, solid, units, .. } = &mut draft.material;
    let help = match units {
        Units::World => "Cycles per unit of the mesh's file, for the lowest octave",
        _ => "Cycles per bounding radius, for the lowest octave",
    };
    ratio(ui, "Frequency", help, &mut noise.frequency, 0.25..=256.0);
    if !model.is_pattern() {
        let before = (noise.octaves, noise.lacunarity, noise.persistence);
        number(ui, "Octaves", "Each is finer than the last", &mut noise.octaves, 1..=12);
        if has_lacunarity {
            let help = "Each octave's frequency, as a multiple of the one before";
            number(ui, "Lacunarity", help, &mut noise.lacunarity, 1.0..=4.0);
        }
        let help = "Each octave's amplitude, as a share of the one before";
        number(ui, "Persistence", help, &mut noise.persistence, 0.0..=1.2);
        if before != (noise.octaves, noise.lacunarity, noise.persistence) {
            // A list of terms would hide the octaves.
            solid.terms.clear();
        }
        choice(ui, "Shape", "What is done to each octave", &mut noise.shape, Shape::NAMES);
    }
    if model.is_solid() {
        vector(ui, "Scale", "A factor on the frequency along x, y and z", &mut solid.scale);
    }
    row(ui, "Seed", "Selects the pattern", |ui| {
        ui.add(DragValue::new(&mut noise.seed).speed(0.1));
        if ui.button("Next").clicked() {
            noise.seed = noise.seed.wrapping_add(1);
        }
    });
}

fn finish(ui: &mut Ui, finish: &mut Finish) {
    number(ui, "Bump", "The slope that the noise gives the surface", &mut finish.bump, 0.0..=1.0);
    number(ui, "Roughness", "As in glTF", &mut finish.roughness, 0.0..=1.0);
    number(ui, "Metallic", "From dielectric to metal", &mut finish.metallic, 0.0..=1.0);
    let help = "The share of the colour that shows without lighting";
    number(ui, "Emission", help, &mut finish.emission, 0.0..=1.0);
}

fn warp(ui: &mut Ui, noise: &mut Settings) {
    let help = "How far more noise displaces the position, in wavelengths";
    number(ui, "Distance", help, &mut noise.warp, 0.0..=1.5);
    let help = "The warp's frequency, as a multiple of the noise's";
    ratio(ui, "Frequency", help, &mut noise.warp_frequency, 0.0625..=4.0);
    number(ui, "Octaves", "Each costs three of the noise's", &mut noise.warp_octaves, 1..=6);
}

fn steering(ui: &mut Ui, draft: &mut Draft) {
    let steering = &mut draft.material.steering;
    let help = "How many times longer features are along the direction";
    ratio(ui, "Strength", help, &mut steering.strength, 1.0..=32.0);
    if draft.flow.is_none() {
        let help = "In the mesh's own space. With a surface set, paint to vary it";
        return vector(ui, "Direction", help, &mut steering.direction);
    }
    let help = "Octaves by which the Finer and Coarser brushes change the frequency";
    number(ui, "Size range", help, &mut steering.map_octaves, 0.0..=4.0);
    if row(ui, "Flow map", "The painted field", |ui| ui.button("Remove").clicked()) {
        (draft.flow, *steering) = (None, Default::default());
    }
}

fn animation(ui: &mut Ui, Material { noise, color, model, .. }: &mut Material) {
    vector(ui, "Scroll", "Wavelengths per second, along u and v, or x and y", &mut noise.scroll);
    number(ui, "Evolve", "Fresh patterns per second", &mut noise.evolve, 0.0..=4.0);
    number(ui, "Swell", "The amplitude's growth per second", &mut color.swell, 0.0..=0.2);
    if *model == Model::Anisotropic {
        row(ui, "Loop", "Make the animation repeat", |ui| {
            if ui.checkbox(&mut noise.period.is_some(), "").changed() {
                noise.period = noise.period.xor(Some(4.0));
            }
            if let Some(period) = &mut noise.period {
                let seconds =
                    DragValue::new(period).range(0.1..=1e6).clamp_existing_to_range(false);
                ui.add(seconds.speed(0.05).suffix(" s"));
            }
        });
    }
}

fn ramp(ui: &mut Ui, Material { quadric, units, .. }: &mut Material) {
    let help = "A polynomial of position is added to the noise. These multiply";
    vector(ui, "Linear", &format!("{help} x, y and z"), &mut quadric.linear);
    vector(ui, "Squares", &format!("{help} x², y² and z²"), &mut quadric.squares);
    vector(ui, "Products", &format!("{help} xy, xz and yz"), &mut quadric.products);
    vector(ui, "Constant", "Added to the noise", std::slice::from_mut(&mut quadric.constant));
    let help = "Whether a length of 1 is the mesh's radius or its file's unit";
    choice(ui, "Units", help, units, Units::NAMES);
}

fn method(ui: &mut Ui, draft: &mut Draft) {
    let follows_uvs = draft.uses_surface_set();
    let Material { noise, color, .. } = &mut draft.material;
    let help = "How detail too fine for a pixel is removed";
    choice(ui, "Filter", help, &mut noise.filter, Filter::NAMES);
    number(ui, "Sigma", "The pixel filter's Gaussian, in pixels", &mut noise.sigma, 0.0..=2.0);
    let help = "How the colours are averaged over a pixel";
    choice(ui, "Colour filter", help, &mut color.filter, ColorFilter::NAMES);
    if !follows_uvs {
        return;
    }
    choice(ui, "Tiling", "How the plane is covered", &mut noise.tiling, Tiling::NAMES);
    choice(ui, "Fit", "How distortion is compensated", &mut noise.fit, Fit::NAMES);
    let help = "Where the noise follows the mesh's UVs";
    choice(ui, "Mapping", help, &mut noise.mapping, Mapping::NAMES);
    let help = "Where filter weights are computed";
    choice(ui, "Weights", help, &mut noise.weights, WeightStage::NAMES);
    let help = "Undo strong stretch by warping the lookup; off is the paper's method";
    row(ui, "Pre-warp", help, |ui| ui.checkbox(&mut noise.prewarp, ""));
}
