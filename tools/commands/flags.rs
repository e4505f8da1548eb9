//! Flags that several commands share.

use super::numbers::{number, numbers};
use super::setting_flags::SettingFlags;
use crate::{assets, output};
use anisonoise::{Bounds, Material, Model, Shading, Units};
use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;

/// A material, and flags that override its values.
#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Material (a flag overrides the material's value)")]
pub struct MaterialFlags {
    /// A preset (`anisonoise material` lists them) or a .toml file [default: grey]
    #[arg(long, value_name = "NAME|FILE")]
    pub material: Option<String>,
    /// volume (by position); compact, hybrid, fine or sharp (by UV); or a file from `tilegen` [default:
    /// compact]
    #[arg(long, value_name = "NAME|FILE")]
    tiles: Option<String>,
    /// Where the variation comes from
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(Model::NAMES).try_map(|name| name.parse::<Model>()))]
    model: Option<Model>,
    #[command(flatten)]
    settings: SettingFlags,
    /// Make features STRENGTH times longer along a direction
    #[arg(long, value_name = "X,Y,Z,STRENGTH", allow_hyphen_values = true, value_parser = numbers::<4>)]
    steer: Option<[f64; 4]>,
    /// Steer along an image that holds a direction in red and green [default strength: 8]
    #[arg(long, value_name = "FILE")]
    flow_map: Option<PathBuf>,
    /// The slope that one octave gives the surface [default: 0]
    #[arg(long, value_name = "X", allow_hyphen_values = true, value_parser = number)]
    bump: Option<f64>,
}

impl MaterialFlags {
    /// The named material, or else `fallback`, with the flags applied for a mesh with these bounds.
    pub fn material(&self, fallback: Option<&Material>, bounds: Bounds) -> Result<Material> {
        let mut material = match &self.material {
            Some(name) => assets::load_material(name)?,
            None => fallback.cloned().unwrap_or_default(),
        };
        self.apply(&mut material, bounds)?;
        assets::named_files(&material).iter().for_each(output::protect);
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

    pub fn shading(&self, fallback: Option<&Material>, bounds: Bounds) -> Result<Shading> {
        Shading::from_material(&self.material(fallback, bounds)?).context("cannot use the material")
    }

    /// Whether a flag gives this key of `[noise]`.
    pub fn sets(&self, name: &str) -> bool {
        self.settings.get(name).is_some()
    }

    fn apply(&self, material: &mut Material, bounds: Bounds) -> Result<()> {
        self.settings.apply(material)?;
        material.model = self.model.unwrap_or(material.model);
        material.finish.bump = self.bump.map_or(material.finish.bump, |bump| bump as f32);
        material.tiles = self.tiles.clone().or(material.tiles.take());
        // The flag is in the mesh file's units, whatever the material's are.
        if let Some(frequency) = self.settings.get("frequency").map(number).transpose()? {
            ensure!(frequency > 0.0, "--frequency: must be above 0, not {frequency}");
            let unit = if material.units == Units::Fitted { bounds.radius } else { 1.0 };
            material.noise.frequency = (frequency * unit) as f32;
        }
        // A list of terms would hide the octaves.
        if ["octaves", "persistence", "lacunarity"].iter().any(|name| self.sets(name)) {
            material.solid.terms.clear();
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
