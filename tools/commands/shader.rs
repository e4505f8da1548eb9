use super::flags::MaterialFlags;
use super::numbers::{number, numbers};
use crate::output;
use anisonoise::{Bounds, Material, Model, Placement, Shading, Steering, Tiling};
use anisonoise_shaders::{Language, translate, trim};
use anisonoise_tiles::{Layout, Precision, TEXELS_PER_CYCLE};
use anyhow::Result;
use clap::{Args, ValueEnum};
use std::path::PathBuf;

/// Print the shader library, to paste in front of your own shader
///
/// It has no entry point and no bindings. The settings and the tile set's constants are folded in,
/// and with --material so is the material. Its first lines say how to call it.
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise shader --lang glsl --material lava -o lava.glsl")]
pub struct Shader {
    /// The shading language
    #[arg(long, value_enum, ignore_case = true, default_value = "wgsl")]
    lang: Lang,
    /// Write to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Typical UV units per surface unit. Any value looks right; the true one saves fetches
    #[arg(long, value_name = "D", default_value_t = 1.0, allow_hyphen_values = true, value_parser = number)]
    uv_density: f64,
    /// Add this to every UV without loss of precision. It may be huge, and change at run time
    #[arg(long, value_name = "U,V", allow_hyphen_values = true, value_parser = numbers::<2>)]
    origin: Option<[f64; 2]>,
    /// Add this to every position of a volume or a solid material without loss of precision
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = numbers::<3>)]
    position_origin: Option<[f64; 3]>,
    /// Add the setting `epoch`, which keeps an animation precise for years
    #[arg(long)]
    long_running: bool,
    #[command(flatten)]
    material: MaterialFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Lang {
    /// WebGPU and wgpu
    Wgsl,
    /// GLSL ES 3.00 (WebGL2), and desktop GLSL from 3.30
    Glsl,
    /// Direct3D shader model 5 and later
    Hlsl,
    /// Metal 2.0 and later
    #[value(alias = "metal")]
    Msl,
    /// Godot 4, as a .gdshaderinc
    Godot,
}

impl Shader {
    pub fn run(self) -> Result<()> {
        let mut placement = Placement::default();
        placement.uv_density = self.uv_density as f32;
        placement.uv_origin = self.origin;
        placement.position_origin = self.position_origin.unwrap_or_default();
        placement.long_running = self.long_running;
        let shading = self.material.shading(None, Bounds::UNIT)?.with_placement(&placement)?;

        // The noise library alone knows nothing of other models or of flow maps.
        let shades = self.material.material.is_some()
            || shading.material().model != Model::Anisotropic
            || shading.material().noise.probes > 1
            || shading.material().steering.map.is_some();
        let library = if shades {
            shading.wgsl()
        } else {
            shading.noise().wgsl() + &steering_wgsl(shading.steering())
        };
        let language = match self.lang {
            Lang::Wgsl => Language::Wgsl,
            Lang::Glsl => Language::Glsl,
            Lang::Hlsl => Language::Hlsl,
            Lang::Msl => Language::Msl,
            Lang::Godot => Language::Godot,
        };
        let library = translate(&trim(&library), language)?;

        let paragraphs = [
            format!(
                "anisonoise {}: anisotropically filtered noise. MIT OR Apache-2.0.\n\
                     Made by `anisonoise shader`. Names that start with aniso_ or Aniso are stable.",
                env!("CARGO_PKG_VERSION")
            ),
            self.lang.usage(&shading, shades, self.long_running),
            self.lang.notes().into(),
            tile_notes(&shading),
            self.origin.map(|_| origin_notes(&shading)).unwrap_or_default(),
        ];
        let text = comment(&paragraphs) + "\n" + &library;
        match &self.output {
            Some(path) => output::write(path, text),
            None => output::print(text.trim_end()),
        }
    }
}

/// A material's library has this function already.
fn steering_wgsl(Steering { direction: [x, y, z], strength, frequency, .. }: Steering) -> String {
    format!(
        "\n// The steering that this library was made with, for `aniso_frame` or `aniso_steer`.\n\
         fn aniso_steering() -> AnisoSteering {{\n    \
             return AnisoSteering(vec3({x:?}f, {y:?}f, {z:?}f), {strength:?}f, {frequency:?}f);\n\
         }}\n"
    )
}

/// Only our own words and numbers come through here, never a name that the user gave.
fn comment(paragraphs: &[String]) -> String {
    let kept: Vec<_> =
        paragraphs.iter().map(|text| text.trim_end()).filter(|text| !text.is_empty()).collect();
    kept.join("\n\n")
        .lines()
        .map(|line| format!("// {line}").trim_end().to_owned() + "\n")
        .collect()
}

impl Lang {
    fn usage(self, shading: &Shading, shades: bool, long_running: bool) -> String {
        let Material { steering, texture, noise, color, .. } = shading.material();
        let declare = |kind, name| match self {
            Self::Wgsl => format!("var {name}"),
            _ => format!("{kind} {name}"),
        };
        let sampled = |name: &str, sampler| match self {
            Self::Glsl | Self::Godot => name.into(),
            _ => format!("{name}, {sampler}"),
        };

        let mut lines = vec![format!("{} = aniso_settings();", declare("AnisoNoise", "settings"))];
        if noise.is_animated() || color.swell != 0.0 {
            lines.push("settings.time = seconds;".into());
        }
        if long_running {
            lines.push("settings.epoch = 0;".into());
        }
        let needs_uvs = shading.follows_uvs() || texture.image.is_some();
        let is_steered = shading.steering().strength != 1.0;
        let point = match (needs_uvs, is_steered && shades) {
            (_, true) => "aniso_material_point(position, uv)",
            (true, _) => "aniso_point(position, uv)",
            _ => "aniso_solid_point(position)",
        };
        lines.push(format!("{} = {point};", declare("AnisoPoint", "at")));
        if steering.map.is_some() {
            lines.push("at = aniso_follow_flow(at, flow_map_texel);".into());
        } else if is_steered && !shades {
            let along = match self {
                Self::Hlsl => "mul(at.uv_gradients, aniso_steering().direction)",
                Self::Godot => "(aniso_steering().direction * at.uv_gradients).xy",
                _ => "aniso_steering().direction * at.uv_gradients",
            };
            lines.push(format!("at = aniso_steer(at, {along}, aniso_steering().strength, 1.0);"));
        }
        let tiles = sampled("tiles", "tile_sampler");
        let (sample, shade) = (declare("AnisoSample", "n"), declare("AnisoShade", "shade"));
        if !shades {
            lines.push(format!("{sample} = aniso_noise({tiles}, settings, at);"));
        } else if texture.image.is_some() {
            lines.push(format!("{sample} = aniso_material_noise({tiles}, settings, at);"));
            lines.push(format!("{shade} = aniso_shade(settings, at, n);"));
        } else {
            lines.push(format!("{shade} = aniso_filtered_shade({tiles}, settings, at, 0.0);"));
        }
        if texture.image.is_some() {
            let image = sampled("image", "image_sampler");
            lines.push(format!("shade.color = aniso_displaced_color({image}, settings, at, n);"));
        }
        let result = if shades {
            "shade.color is linear, with premultiplied alpha."
        } else {
            "n.value has mean 0 and, before it is filtered, variance 1."
        };
        let epoch = if long_running {
            "\nThe time is epoch + time. Keep time small, by moving its whole seconds to epoch."
        } else {
            ""
        };
        format!(
            "Put this in front of your shader. In a fragment shader:\n    {}\n{result}{epoch}",
            lines.join("\n    ")
        )
    }

    fn notes(self) -> &'static str {
        match self {
            Self::Wgsl => "",
            Self::Glsl => {
                "It goes after your #version line (300 es, or 330 and later), and makes highp the default.\n\
                           In any stage but the fragment stage, #define ANISO_NO_DERIVATIVES before it."
            }
            Self::Hlsl => {
                "m[i] is a matrix's i-th basis vector, as in mul(vector, m). If your engine writes\n\
                           mul(m, vector), pass transpose(m)."
            }
            Self::Godot => {
                "Save it as a .gdshaderinc, and #include it after shader_type. A mat2x3 is a mat3 whose\n\
 last column is zero. Declare tiles with filter_linear and repeat_enable."
            }
            Self::Msl => "An array is wrapped in a struct: weights.slots.inner[i].",
        }
    }
}

fn tile_notes(shading: &Shading) -> String {
    let (tiles, material) = (shading.noise().tiles(), shading.material());
    if material.model != Model::Anisotropic {
        return "This model never reads `tiles`: pass any 2D array texture.".into();
    }
    let recipe = tiles.recipe();
    let layout = match recipe.layout {
        Layout::Steerable(orientations) => format!("--orientations {orientations}"),
        Layout::Volume => "--volume".into(),
        _ => "--sharp".into(),
    };
    let (half, format) = match recipe.precision {
        Precision::Half => (" --half", "RGBA16 float"),
        _ => ("", "RGBA8 unorm"),
    };
    let wang = if recipe.wang { " --wang" } else { "" };
    let hybrid = if recipe.hybrid { " --hybrid" } else { "" };
    let slopes = if tiles.has_slopes() { " --slopes" } else { "" };
    let (size, seed, layers) = (recipe.size, recipe.seed, tiles.layers());
    format!(
        "`tiles` must be the tile set that this was made for, which this command bakes:\n    \
             anisonoise tilegen --size {size} {layout} --seed {seed}{half}{wang}{hybrid}{slopes} -o tiles.ktx2\n\
         It is a {size} x {size} x {layers} 2D array texture of {format}. Sample it bilinearly, repeating.\n\
         It is data: no sRGB, premultiplied alpha, compression, mipmaps or flipping."
    )
}

fn origin_notes(shading: &Shading) -> String {
    let (tiles, material) = (shading.noise().tiles(), shading.material());
    if material.model != Model::Anisotropic || tiles.is_volume() {
        return String::new();
    }
    let tiles_across = if material.noise.tiling == Tiling::Wang { 4.0 } else { 1.0 };
    let cycles = f64::from(tiles.size()) / tiles_across / f64::from(TEXELS_PER_CYCLE);
    format!(
        "To move the UV origin, find t = origin * float(frequency / uv_density) / {cycles} in doubles. Set\n\
         settings.origin_tiles to round(t), wrapped to 32 bits, and origin_fraction to t - round(t)."
    )
}
