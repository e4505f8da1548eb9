use crate::harness::bench::Bench;
use crate::harness::methods::{Kind, Method, NAMES, Role};
use crate::harness::program::Assignment;
use crate::harness::results::Results;
use crate::harness::{Effort, Harness, Measure, Place, findings, report};
use crate::render::gpu::Gpu;
use crate::scene::Scene;
use crate::{assets, output};
use anisonoise::Material;
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

const SCENES: [&str; 4] = ["plane", "sphere", "torus", "trapezoid"];

/// Measure our noise beside Perlin, texture, wavelet and Gabor noise, and write a report
#[derive(Args, Debug)]
#[command(
    after_help = "Example: anisonoise compare --methods compact,sharp,perlin-fade --noise mine.wgsl -o report"
)]
pub struct Compare {
    /// The folder for index.html and results.json
    #[arg(short, long, value_name = "DIR", default_value = "report")]
    output: PathBuf,
    /// Only these methods, each in every measure [default: all]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', ignore_case = true, value_parser = PossibleValuesParser::new(NAMES))]
    methods: Vec<String>,
    /// Only these measures [default: all]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', ignore_case = true)]
    measures: Vec<Measure>,
    /// Built-in scenes [default: plane and sphere, or plane and your mesh]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', ignore_case = true, value_parser = PossibleValuesParser::new(SCENES))]
    scenes: Vec<String>,
    /// Add an OBJ, glTF, GLB, STL or PLY file as a scene
    #[arg(long, value_name = "FILE")]
    mesh: Vec<PathBuf>,
    /// A preset or a .toml file, for the colour measure [default: camouflage]
    #[arg(long, value_name = "NAME|FILE")]
    material: Vec<String>,
    /// Add our noise with this tile set as a method
    #[arg(long, value_name = "NAME|FILE")]
    tiles: Vec<String>,
    /// Add a method: WGSL that defines `fn noise(at: AnisoPoint) -> f32`, and gives its unfiltered
    /// value when the footprint is zero
    #[arg(long, value_name = "FILE")]
    noise: Vec<PathBuf>,
    /// Fewer and smaller pictures
    #[arg(long, conflicts_with = "full")]
    quick: bool,
    /// More and larger pictures, denser references, and every method in every measure
    #[arg(long)]
    full: bool,
    /// Fail if quality has dropped since this results.json
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let effort = match (self.quick, self.full) {
            (true, _) => Effort::Quick,
            (_, true) => Effort::Full,
            _ => Effort::Default,
        };
        self.mesh.iter().chain(&self.noise).chain(&self.baseline).for_each(output::protect);
        self.tiles.iter().for_each(output::protect);
        let baseline =
            self.baseline.as_deref().map(|path| Results::load(path, effort.name())).transpose()?;
        let (scenes, materials, methods) = (self.scenes()?, self.materials()?, self.methods()?);
        let bench = Bench::new(Gpu::open()?);
        for method in methods.iter().filter(|method| matches!(method.kind, Kind::Custom(_))) {
            bench.check(&method.program(&bench, &Assignment::default())?)?;
        }
        let [page, figures] = ["index.html", "results.json"].map(|name| self.output.join(name));
        output::prepare(&page)?;
        // Checking a folder against its own last run is usual, so that is no error.
        let keeps_figures = self.baseline.is_some_and(|path| output::is_same_file(&path, &figures));
        if !keeps_figures {
            output::prepare(&figures)?;
        }
        eprintln!("Measuring with {}", bench.gpu);

        let exhaustive = self.full || !self.methods.is_empty();
        let mut harness = Harness { bench, effort, methods, exhaustive, scenes, materials };
        let measures =
            if self.measures.is_empty() { Measure::value_variants() } else { &self.measures };
        let sections = harness.run(measures)?;
        let results = Results::new(&harness, command_line(), findings::tables(&sections));
        let verdict = baseline.map(|baseline| baseline.check(findings::tables(&sections)));
        output::write(&page, report::html(&results, &harness.methods, &sections)?)?;
        if keeps_figures {
            eprintln!("Note: {} is the baseline, so it is left as it was", figures.display());
        } else {
            output::write(&figures, serde_json::to_string_pretty(&results)? + "\n")?;
        }
        output::print(format!(
            "{}Wrote {}",
            report::as_text(&harness.methods, &sections),
            page.display()
        ))?;
        match verdict.transpose()? {
            Some(count) => output::print(format!("All {count} figures hold against the baseline")),
            None => Ok(()),
        }
    }

    fn methods(&self) -> Result<Vec<Method>> {
        let mut added =
            self.tiles.iter().map(|name| Method::from_tiles(name)).collect::<Result<Vec<_>>>()?;
        added.extend(
            self.noise.iter().map(|path| Method::from_wgsl(path)).collect::<Result<Vec<_>>>()?,
        );
        let wanted = NAMES.into_iter().filter(|name| {
            self.methods.is_empty()
                || self.methods.iter().any(|wanted| wanted.eq_ignore_ascii_case(name))
        });
        let mut methods = wanted.map(Method::named).collect::<Result<Vec<_>>>()?;
        for method in added {
            match methods
                .iter_mut()
                .find(|known| known.name == method.name && known.kind == method.kind)
            {
                Some(known) => known.role = Role::Everywhere,
                None => methods.push(method),
            }
        }
        distinct("methods", methods.iter().map(|method| &method.name))?;
        Ok(methods)
    }

    fn scenes(&self) -> Result<Vec<Place>> {
        let usual = if self.full { 3 } else { 1 + usize::from(self.mesh.is_empty()) };
        let is_wanted = |&(index, name): &(usize, &str)| match self.scenes.is_empty() {
            true => index < usual,
            false => self.scenes.iter().any(|wanted| wanted.eq_ignore_ascii_case(name)),
        };
        let built_in = |(_, name): (usize, &str)| Place {
            name: name.into(),
            mesh: (name != "plane").then(|| Scene::built_in(name)).flatten(),
        };
        let mut places: Vec<_> =
            SCENES.into_iter().enumerate().filter(is_wanted).map(built_in).collect();
        for path in &self.mesh {
            places.push(Place { name: file_name(path), mesh: Some(Scene::open(path, None)?) });
        }
        distinct("scenes", places.iter().map(|place| &place.name))?;
        Ok(places)
    }

    fn materials(&self) -> Result<Vec<(String, Material)>> {
        let usual = ["camouflage", "marble"].map(String::from);
        let names = if self.material.is_empty() {
            &usual[..1 + usize::from(self.full)]
        } else {
            &self.material
        };
        let load = |name: &String| {
            let material = assets::load_material(name)?;
            ensure!(
                !material.model.is_pattern() && material.texture.image.is_none(),
                "--material: {name} is not a colour map of noise; use one such as camouflage"
            );
            Ok((file_name(Path::new(name)), material))
        };
        let materials = names.iter().map(load).collect::<Result<Vec<_>>>()?;
        distinct("materials", materials.iter().map(|(name, _)| name))?;
        Ok(materials)
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Figures are filed by name.
fn distinct<'a>(what: &str, names: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    for name in names {
        ensure!(seen.insert(name), "two {what} are called `{name}`; rename one, or leave it out");
    }
    Ok(())
}

/// As it could be typed again.
fn command_line() -> String {
    let quoted = std::env::args_os().skip(1).map(|word| {
        let word = word.to_string_lossy();
        let is_plain =
            word.chars().all(|letter| letter.is_alphanumeric() || "-_./,=:".contains(letter));
        if is_plain { format!(" {word}") } else { format!(" '{}'", word.replace('\'', r"'\''")) }
    });
    format!("anisonoise{}", quoted.collect::<String>())
}
