use crate::assets;
use crate::output;
use crate::picture::sheet::sheet;
use crate::picture::{Picture, Size, bands};
use crate::render::{Backend, BackendChoice, Channel, Subject};
use crate::scene::Scene;
use anisonoise::{ColorFilter, Filter, Fit, Mapping, Material, Shading, TileSet, Tiling};
use anisonoise_tilegen::Recipe;
use anyhow::{Context, Result};
use clap::Args;
use std::path::PathBuf;

/// Bake tiles and draw side-by-side pictures of what the noise does
#[derive(Args, Debug)]
pub struct Demo {
    /// Where the pictures go
    #[arg(short, long, value_name = "DIR", default_value = "demo")]
    output: PathBuf,
    /// What draws
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    backend: BackendChoice,
}

struct Studio {
    backend: Backend,
    volume: TileSet,
    compact: TileSet,
    sharp: TileSet,
}

type Page = fn(&Studio) -> Result<Picture>;

const PAGES: [(&str, &str, Page); 7] = [
    ("volumes.png", "the volume's presets, on a mesh with no UVs and on two planets", volumes),
    ("filtering.png", "unfiltered, isotropic and anisotropic, at a grazing angle", filtering),
    ("distortion.png", "stretched UVs and seams, uncompensated and compensated", distortion),
    ("color-maps.png", "a colour map with hard steps, filtered", color_maps),
    ("materials.png", "the other presets", materials),
    ("landscapes.png", "two scenes made of solid textures alone", landscapes),
    ("subbands.png", "the tiles and their spectra", |studio| Ok(bands::picture(&studio.compact))),
];

impl Demo {
    pub fn run(self) -> Result<()> {
        output::create_folder(&self.output)?;
        let bake = |name: &str, recipe| {
            assets::bake(recipe).with_context(|| format!("cannot bake `{name}`"))
        };
        let studio = Studio {
            backend: Backend::open(self.backend)?,
            volume: bake("volume", &Recipe::VOLUME)?,
            compact: bake("compact", &Recipe::COMPACT)?,
            sharp: bake("sharp", &Recipe::SHARP)?,
        };
        for (name, tiles) in [("volume.ktx2", &studio.volume), ("compact.ktx2", &studio.compact)] {
            let path = self.output.join(name);
            output::write(&path, tiles.to_ktx2())?;
            output::print(format!("{}: a tile set, freshly baked", path.display()))?;
        }
        for (name, caption, page) in PAGES {
            let path = self.output.join(name);
            page(&studio)?.save(&path)?;
            output::print(format!("{}: {caption}", path.display()))?;
        }
        Ok(())
    }
}

impl Studio {
    fn draw(
        &self,
        scene: &str,
        shading: &Shading,
        size: Size,
        channel: Channel,
    ) -> Result<Picture> {
        let scene = Scene::built_in(scene).context("not a built-in scene")?;
        let objects = scene
            .dress(|own| Ok(own.map_or_else(|| Ok(shading.clone()), Shading::from_material)?))?;
        self.backend.draw(
            Subject::Objects(objects, scene.camera(size, |camera| camera)),
            size,
            channel,
        )
    }

    /// The ground plane under each shading, above a magnified strip from near its horizon.
    fn grazing(&self, shadings: &[(&str, Shading)]) -> Result<Picture> {
        const ZOOM: u32 = 3;
        let (size, strip) = (Size::new(420, 420), Size::new(140, 64));
        let (mut views, mut strips) = (Vec::new(), Vec::new());
        for (label, shading) in shadings {
            let view = self.draw("plane", shading, size, Channel::Color)?;
            strips.push(("Near the horizon, enlarged", view.crop([140, 68], strip, ZOOM)));
            views.push((*label, view.crop([0, 40], Size::new(size.width, size.height - 80), 1)));
        }
        Ok(sheet(shadings.len(), &[views, strips].concat()))
    }
}

fn volumes(studio: &Studio) -> Result<Picture> {
    let panel = |name: &'static str| {
        let preset = Material::preset(name)?;
        let scene = if matches!(name, "earth" | "jupiter") { "sphere" } else { "knot" };
        let shading = Shading::new(&studio.volume, &preset)?;
        Ok((name, studio.draw(scene, &shading, Size::new(400, 380), Channel::Lit)?))
    };
    Ok(sheet(4, &assets::presets_by_kind().0.into_iter().map(panel).collect::<Result<Vec<_>>>()?))
}

fn filtering(studio: &Studio) -> Result<Picture> {
    let filtered = |tiles: &TileSet, filter| {
        let mut material = Material::default();
        let noise = material.noise.frequency(6.0).persistence(0.8).filter(filter);
        material.noise = noise.tiling(Tiling::Blend).suited_to(tiles);
        material.color.amplitude = 1.7;
        Shading::new(tiles, &material)
    };
    studio.grazing(&[
        ("Unfiltered: aliases", filtered(&studio.volume, Filter::None)?),
        ("Isotropic: blurs", filtered(&studio.volume, Filter::Isotropic)?),
        ("Anisotropic, volume", filtered(&studio.volume, Filter::Anisotropic)?),
        ("Anisotropic, sharp tiles", filtered(&studio.sharp, Filter::Anisotropic)?),
    ])
}

fn color_maps(studio: &Studio) -> Result<Picture> {
    let camouflage = Material::preset("camouflage")?;
    let filtered = |filter, color_filter| {
        let mut material = camouflage.clone();
        material.noise = material.noise.frequency(9.0).tiling(Tiling::Blend).filter(filter);
        material.color.filter = color_filter;
        Shading::new(&studio.sharp, &material)
    };
    studio.grazing(&[
        ("Unfiltered: aliases", filtered(Filter::None, ColorFilter::None)?),
        (
            "Filtered, then mapped: the wrong colour",
            filtered(Filter::Anisotropic, ColorFilter::None)?,
        ),
        ("Filtered through the map", filtered(Filter::Anisotropic, ColorFilter::Gaussian)?),
    ])
}

fn distortion(studio: &Studio) -> Result<Picture> {
    let mut panels = Vec::new();
    for (label, fit, mapping) in [
        ("Uncompensated", Fit::None, Mapping::Uv),
        ("Compensated", Fit::Heuristic, Mapping::Seamless),
    ] {
        let mut material = Material::default();
        material.noise = material.noise.frequency(14.0).octaves(2).fit(fit).mapping(mapping);
        material.color.amplitude = 1.3;
        let shading = Shading::new(&studio.compact, &material)?;
        for scene in ["trapezoid", "sphere", "torus"] {
            panels.push((
                format!("{label} {scene}"),
                studio.draw(scene, &shading, Size::new(480, 400), Channel::Lit)?,
            ));
        }
    }
    Ok(sheet(3, &panels))
}

fn materials(studio: &Studio) -> Result<Picture> {
    let panel = |name: &&'static str| {
        let preset = Material::preset(name)?;
        let scene = match *name {
            "brick" | "wood" | "brushed-metal" | "camouflage" => "torus",
            "crater" => "plane",
            _ => "sphere",
        };
        let shading = Shading::new(&studio.sharp, &preset)?;
        Ok((*name, studio.draw(scene, &shading, Size::new(320, 300), Channel::Lit)?))
    };
    Ok(sheet(4, &assets::presets_by_kind().1[1..].iter().map(panel).collect::<Result<Vec<_>>>()?))
}

fn landscapes(studio: &Studio) -> Result<Picture> {
    let unused = Shading::new(&studio.compact, &Material::default())?;
    let panel =
        |name| anyhow::Ok((name, studio.draw(name, &unused, Size::new(680, 425), Channel::Lit)?));
    Ok(sheet(2, &[panel("seascape")?, panel("moonrise")?]))
}
