//! Flags that several commands share.

use crate::assets::{self, Look};
use crate::scene::mesh::Frame;
use anisonoise::{Filter, Fit, Mapping, Material, Model, Shape, Tiling, Units, WeightStage};
use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use clap::builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;
use std::str::FromStr;

/// Parses one of the runtime's enums, and lists its names in the help.
fn one_of<T: FromStr<Err = anisonoise::Error> + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

pub fn number(text: &str) -> Result<f64> {
    let value: Option<f64> = text.trim().replace('−', "-").parse().ok();
    value
        .filter(|value| value.is_finite())
        .ok_or_else(|| anyhow!("`{}` is not a finite number", text.trim()))
}

/// `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> Result<[f64; N]> {
    let values = text.split(',').map(number).collect::<Result<Vec<_>>>()?;
    values.try_into().map_err(|values: Vec<_>| {
        anyhow!("expected {N} numbers separated by commas, not {}", values.len())
    })
}

/// A material, and flags that override its values.
#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Material (a flag overrides the material's value)")]
pub struct MaterialFlags {
    /// A preset (`anisonoise material` lists them) or a .toml file [default: grey]
    #[arg(long, value_name = "NAME|FILE")]
    pub material: Option<String>,
    /// volume (by position); compact, fine or sharp (by UV); or a file from `tilegen` [default:
    /// compact]
    #[arg(long, value_name = "NAME|FILE")]
    tiles: Option<String>,
    /// Where the variation comes from
    #[arg(long, ignore_case = true, value_parser = one_of::<Model>(Model::NAMES))]
    model: Option<Model>,
    /// Cycles per surface unit at the centre of the lowest octave [default: 8, and on a mesh 8 per
    /// bounding radius]
    #[arg(long, value_name = "F", allow_hyphen_values = true, value_parser = number)]
    frequency: Option<f64>,
    /// Octave k has frequency F·2^k [default: 4]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    octaves: Option<u32>,
    /// Octave k has frequency F·L^k instead. Not with a surface set [default: 2]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    lacunarity: Option<f32>,
    /// Octave k has amplitude P^k [default: 0.5]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    persistence: Option<f32>,
    /// Selects the pattern [default: 0]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = seed)]
    seed: Option<u64>,
    /// What is done to each octave [default: fractal]
    #[arg(long, ignore_case = true, value_parser = one_of::<Shape>(Shape::NAMES))]
    shape: Option<Shape>,
    /// Displace the position by this many wavelengths of more noise. Needs a volume [default: 0]
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    warp: Option<f32>,
    /// The warp's frequency, as a multiple of --frequency [default: 1]
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true)]
    warp_frequency: Option<f32>,
    /// The warp's own octaves [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    warp_octaves: Option<u32>,
    /// How detail too fine for a pixel is removed [default: anisotropic]
    #[arg(long, ignore_case = true, value_parser = one_of::<Filter>(Filter::NAMES))]
    filter: Option<Filter>,
    /// The pixel filter's Gaussian, in pixels [default: 0.5]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    sigma: Option<f32>,
    /// How distortion is compensated; none leaves it showing [default: heuristic]
    #[arg(long, ignore_case = true, value_parser = one_of::<Fit>(Fit::NAMES))]
    fit: Option<Fit>,
    /// Undo strong stretch by warping the lookup; off is the paper's method [default: on]
    #[arg(long, value_name = "on|off", hide_possible_values = true, value_parser = BoolishValueParser::new())]
    prewarp: Option<bool>,
    /// How the plane is covered [default: periodic]
    #[arg(long, ignore_case = true, value_parser = one_of::<Tiling>(Tiling::NAMES))]
    tiling: Option<Tiling>,
    /// Where the noise follows a mesh's UVs; uv leaves seams showing [default: seamless]
    #[arg(long, ignore_case = true, value_parser = one_of::<Mapping>(Mapping::NAMES))]
    mapping: Option<Mapping>,
    /// Where a mesh's filter weights are computed [default: pixel]
    #[arg(long, ignore_case = true, value_parser = one_of::<WeightStage>(WeightStage::NAMES))]
    weights: Option<WeightStage>,
    /// Make features STRENGTH times longer along a direction
    #[arg(long, value_name = "X,Y,Z,STRENGTH", allow_hyphen_values = true, value_parser = numbers::<4>)]
    steer: Option<[f64; 4]>,
    /// Steer along an image that holds a direction in red and green [default strength: 8]
    #[arg(long, value_name = "FILE")]
    flow_map: Option<PathBuf>,
    /// Wavelengths per second
    #[arg(long, value_name = "U,V", allow_hyphen_values = true, value_parser = numbers::<2>)]
    scroll: Option<[f64; 2]>,
    /// Fresh patterns per second
    #[arg(long, value_name = "RATE", allow_hyphen_values = true)]
    evolve: Option<f32>,
    /// Make the animation loop after this long
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true)]
    period: Option<f32>,
}

/// A negative seed stands for the unsigned number with the same bits.
pub fn seed(text: &str) -> Result<u64> {
    let text = text.trim();
    let seed = text.parse().or_else(|_| text.parse().map(i64::cast_unsigned));
    seed.map_err(|_| anyhow!("a seed is a whole number that fits in 64 bits"))
}

impl MaterialFlags {
    /// The named material, or else `fallback`, with the flags applied for a mesh in `frame`.
    pub fn material(&self, fallback: Option<&Material>, frame: Frame) -> Result<Material> {
        let mut material = match &self.material {
            Some(name) => assets::material(name)?,
            None => fallback.cloned().unwrap_or_default(),
        };
        self.apply(&mut material, frame)?;
        material.validate().map_err(|error| match error {
            // The material was valid, so a flag is to blame.
            anisonoise::Error::Setting { key, problem, .. } => {
                let name = key.rsplit('.').next().unwrap_or(key);
                let flag = match name {
                    "direction" | "strength" => "steer",
                    "map" => "flow-map",
                    name => name,
                };
                anyhow!("{problem}").context(format!("--{flag}"))
            }
            error => error.into(),
        })?;
        Ok(material)
    }

    pub fn look(&self, fallback: Option<&Material>, frame: Frame) -> Result<Look> {
        Look::load(self.material(fallback, frame)?).context("cannot use the material")
    }

    fn apply(&self, material: &mut Material, frame: Frame) -> Result<()> {
        macro_rules! replace {
            ($($field:ident)+) => { $(material.noise.$field = self.$field.unwrap_or(material.noise.$field);)+ };
        }
        replace!(octaves persistence seed shape filter sigma fit prewarp tiling mapping weights evolve);
        replace!(lacunarity warp warp_frequency warp_octaves);
        material.model = self.model.unwrap_or(material.model);
        material.tiles = self.tiles.clone().or(material.tiles.take());
        material.noise.period = self.period.or(material.noise.period);
        if let Some(frequency) = self.frequency {
            ensure!(frequency > 0.0, "--frequency: must be above 0, not {frequency}");
            let unit = if material.units == Units::Fitted { frame.radius } else { 1.0 };
            material.noise.frequency = (frequency * unit) as f32;
        }
        if self.octaves.is_some() || self.persistence.is_some() || self.lacunarity.is_some() {
            material.solid.terms.clear();
        }
        if let Some(scroll) = self.scroll {
            material.noise.scroll = scroll.map(|x| x as f32);
        }
        if let Some(map) = &self.flow_map {
            material.steering.map = Some(map.clone());
            if material.steering.strength == 1.0 {
                material.steering.strength = 8.0;
            }
        }
        if let Some([x, y, z, strength]) = self.steer.map(|values| values.map(|x| x as f32)) {
            (material.steering.direction, material.steering.strength) = ([x, y, z], strength);
        }
        Ok(())
    }
}
