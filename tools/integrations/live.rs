//! The live library: one shader for every material on the built-in volume, for hosts that have no Rust.
//!
//! What a printed library has as constants, this one asks its host for. Numbers come from an array of
//! vectors, and may change at any time. Options come from the bits of a constant, so a shader compiler
//! still removes what they rule out.

use anisonoise::{Material, Model, Placement, Shading, TileSet};
use anisonoise_shaders::trim;
use anyhow::{Context, Result};

/// The vectors at the start of the array, in order. A solid's terms and then the colour ramps follow.
pub const NUMBERS: [(&str, usize); 15] = [
    ("spectrum", 1),
    ("clock", 1),
    ("scroll_and_seed", 1),
    ("warp_and_sigma", 1),
    ("steering", 1),
    ("fit", 1),
    ("shape", 1),
    ("lattice", 1),
    ("timing", 1),
    ("probes", 1),
    ("finish", 1),
    ("counts", 1),
    ("quadric", 3),
    ("palette", 4),
    ("lists", 0),
];
/// With a few dozen for an engine's lights, this fits the 224 vectors that WebGL2 promises.
pub const VECTORS: usize = 160;

const SWITCHES: [&str; 14] = [
    "FILTER",
    "ISOTROPIC",
    "PER_OCTAVE",
    "GRADIENT",
    "SMOOTH",
    "EVOLVE",
    "EPOCH",
    "DOMAIN_WARP",
    "PROBED",
    "REPEAT",
    "SOLID",
    "PATTERN",
    "FADE",
    "SOLID_LOOPS",
];
/// Each constant that is not a switch, and what takes its place.
const VALUES: [(&str, &str); 5] = [
    ("ANI_SHAPE", "ani_number(ANI_AT_SHAPE)"),
    ("ANI_LATTICE", "ani_number(ANI_AT_LATTICE)"),
    ("ANI_TERMS", "i32(ani_number(ANI_AT_COUNTS).y)"),
    ("ANI_FIXED_POINT_STEPS", "ani_number(ANI_AT_COUNTS).z"),
    ("ani_material.ramp_count", "ani_number(ANI_AT_COUNTS)"),
];
/// Public functions for surface sets and images. They become private, and so are left out.
const UNWANTED: [&str; 11] = [
    "mesh_point",
    "steer",
    "frame",
    "vertex_footprint",
    "weights",
    "weighted_noise",
    "steering",
    "material_point",
    "follow_flow",
    "displaced_color",
    "plane_point",
];

pub fn models() -> impl Iterator<Item = Model> {
    Model::NAMES.iter().filter_map(|name| name.parse().ok())
}

/// The name of each bit of the options.
pub fn options() -> Vec<String> {
    let switches = SWITCHES.iter().chain(&["COLOR_FILTERED"]).map(|name| name.to_lowercase());
    switches.chain(models().map(|model| model.to_string())).collect()
}

pub fn offsets() -> impl Iterator<Item = (&'static str, usize)> {
    NUMBERS
        .iter()
        .scan(0, |next, &(name, length)| Some((name, std::mem::replace(next, *next + length))))
}

/// The printed library for a material on the volume.
pub fn printed(material: &Material) -> Result<String> {
    let mut placement = Placement::default();
    placement.long_running = true;
    Ok(Shading::placed(&TileSet::volume(), material, &placement)?.wgsl())
}

/// With stand-ins for the host's two functions. Without `classics` it has the volume's noise alone.
pub fn wgsl(classics: bool) -> Result<String> {
    let options = options();
    let option = |name: &str| {
        format!(
            "ani_option({})",
            1 << options.iter().position(|known| known == name).unwrap_or_default()
        )
    };
    let mut source = printed(&Material::default())?;
    for function in ["aniso_settings", "ani_epoch"] {
        source = without_function(&source, &format!("fn {function}("))?;
    }
    for (function, belongs) in
        [("ani_lattice", Model::is_solid as fn(Model) -> bool), ("ani_pattern", Model::is_pattern)]
    {
        let mut branches = String::new();
        for model in models().filter(|&model| classics && belongs(model)) {
            let mut material = Material::default();
            material.model = model;
            let own = printed(&material)?;
            let body =
                own.split(&format!("fn {function}(")).nth(1).and_then(|rest| rest.lines().nth(1));
            branches += &format!(
                "    if {} {{\n    {}\n    }}\n",
                option(&model.to_string()),
                body.context("no body")?
            );
        }
        let start = source.find(&format!("fn {function}(")).context("no such function")?;
        source.insert_str(start + source[start..].find('\n').unwrap_or_default() + 1, &branches);
    }

    let live = |name: &&&str| classics || !["SOLID", "PATTERN"].contains(name);
    let switches = SWITCHES
        .iter()
        .filter(live)
        .map(|name| (format!("ANI_{name}"), option(&name.to_lowercase())));
    let values = VALUES.iter().map(|&(name, value)| (name.into(), value.into()));
    let private =
        UNWANTED.iter().map(|name| (format!("aniso_{name}"), format!("ani_unwanted_{name}")));
    let members = ["timing", "probes", "finish"].map(|name| {
        (format!("ani_material.{name}"), format!("ani_number(ANI_AT_{})", name.to_uppercase()))
    });
    for (name, value) in switches.chain(values).chain(private).chain(members) {
        let declaration = format!("const {name} = ");
        source = source
            .lines()
            .filter(|line| !line.starts_with(&declaration))
            .flat_map(|line| [line, "\n"])
            .collect();
        source = replace_word(&source, &name, &value);
    }
    source = source
        .replace("ANI_COLOR_FILTER == ANI_GAUSSIAN", &option("color_filtered"))
        .replace("ani_material.centre", "vec4(0.0)");
    for (member, start) in [
        ("quadric", "ANI_AT_QUADRIC"),
        ("palette", "ANI_AT_PALETTE"),
        ("terms", "ANI_AT_LISTS"),
        ("ramps", "ANI_AT_LISTS + 4 * i32(ani_number(ANI_AT_COUNTS).y)"),
    ] {
        let mut parts =
            source.split(&format!("ani_material.{member}[")).map(String::from).collect::<Vec<_>>();
        parts[1..].iter_mut().for_each(|part| *part = part.replacen(']', ")", 1));
        source = parts.join(&format!("ani_number({start} + "));
    }
    source += "\nconst ANI_EPOCH_STEP = 256;\n";
    source.extend(
        offsets()
            .map(|(name, offset)| format!("const ANI_AT_{} = {offset};\n", name.to_uppercase())),
    );
    Ok(trim(&(source + "\n" + include_str!("live.wgsl"))))
}

/// Without the function whose first line starts with `start`.
pub fn without_function(source: &str, start: &str) -> Result<String> {
    let (before, rest) =
        source.split_once(&format!("\n{start}")).with_context(|| format!("no `{start}`"))?;
    Ok(format!("{before}\n{}", rest.split_once("\n}\n").context("no end")?.1))
}

fn replace_word(source: &str, word: &str, with: &str) -> String {
    let mut parts = source.split(word);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let goes_on = part.starts_with(|letter: char| letter.is_alphanumeric() || letter == '_');
        text + if goes_on { word } else { with } + part
    })
}
