use crate::harness::bench::Bench;
use crate::harness::methods::{Kind, Method, NAMES, Role};
use crate::harness::program::Assignment;
use crate::harness::results::Results;
use crate::harness::{Effort, Harness, Measure, Place, Showcase, findings, report};
use crate::render::gpu::Gpu;
use crate::scene::{Scene, showcases};
use crate::{assets, output};
use anisonoise::Material;
use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

const SCENES: [&str; 4] = ["plane", "sphere", "torus", "trapezoid"];
type MakeScene = fn() -> Scene;
/// The scenes for finished materials, each with its preset. The user's meshes replace the last.
const SHOWCASES: [(&str, &str, MakeScene); 3] = [
    ("floor", "lava", showcases::floor),
    ("terrain", "stone", showcases::terrain),
    ("vase", "rust", showcases::vase),
];

/// Measure our noise beside Perlin noise, textures and other peers, and write a report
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
    /// Built-in scenes: floor, terrain and vase for finished materials, and the rest for raw noise
    /// [default: those three, plane and sphere; your mesh replaces vase and sphere]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', ignore_case = true, value_parser = PossibleValuesParser::new(SHOWCASES.map(|(name, ..)| name).into_iter().chain(SCENES)))]
    scenes: Vec<String>,
    /// Add an OBJ, glTF, GLB, STL or PLY file as a scene
    #[arg(long, value_name = "FILE")]
    mesh: Vec<PathBuf>,
    /// A preset or a .toml file, for the colour measure [default: camouflage]. The first one also
    /// goes on every finished scene
    #[arg(long, value_name = "NAME|FILE")]
    material: Vec<String>,
    /// Add our noise with this tile set as a method
    #[arg(long, value_name = "NAME|FILE")]
    tiles: Vec<String>,
    /// Add a method: WGSL that defines `fn noise(at: AnisoPoint) -> f32`, and gives its unfiltered
    /// value when the footprint is zero
    #[arg(long, value_name = "FILE")]
    noise: Vec<PathBuf>,
    /// Fewer and smaller pictures, and finished materials on the mesh alone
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
        let showcases = self.showcases(&scenes, &materials)?;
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
        let mut harness =
            Harness { bench, effort, methods, exhaustive, showcases, scenes, materials };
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
        if !self.methods.is_empty() {
            methods.iter_mut().for_each(|method| method.shortlisted = method.kind.can_be_lit());
        }
        for method in added {
            match methods
                .iter_mut()
                .find(|known| known.name == method.name && known.kind == method.kind)
            {
                Some(known) => (known.role, known.shortlisted) = (Role::Everywhere, true),
                None => methods.push(method),
            }
        }
        distinct("methods", methods.iter().map(|method| &method.name))?;
        Ok(methods)
    }

    fn names(&self, scene: &str) -> bool {
        self.scenes.iter().any(|wanted| wanted.eq_ignore_ascii_case(scene))
    }

    /// The user's meshes are the last of `places`.
    fn showcases(
        &self,
        places: &[Place],
        materials: &[(String, Material)],
    ) -> Result<Vec<Showcase>> {
        let material = |preset: &str| match self.material.is_empty() {
            true => anyhow::Ok((preset.to_owned(), Material::preset(preset)?)),
            false => Ok(materials[0].clone()),
        };
        let any_named = SHOWCASES.iter().any(|(name, ..)| self.names(name));
        let [.., (mesh_name, mesh_preset, _)] = SHOWCASES;
        let mut all = Vec::new();
        for (name, preset, scene) in SHOWCASES {
            let is_ground = name != mesh_name;
            let is_usual = if is_ground { !self.quick } else { self.mesh.is_empty() };
            if self.names(name) || (!any_named && is_usual) {
                all.push(Showcase {
                    name: name.into(),
                    scene: scene(),
                    is_ground,
                    material: material(preset)?,
                });
            }
        }
        for Place { name, mesh } in &places[places.len() - self.mesh.len()..] {
            let (name, material) = (name.clone(), material(mesh_preset)?);
            all.extend(mesh.clone().map(|scene| Showcase {
                name,
                scene,
                is_ground: false,
                material,
            }));
        }
        distinct("scenes", all.iter().map(|showcase| &showcase.name))?;
        Ok(all)
    }

    fn scenes(&self) -> Result<Vec<Place>> {
        let usual = if self.full { 3 } else { 1 + usize::from(self.mesh.is_empty()) };
        let is_wanted =
            |&(index, name): &(usize, &str)| match SCENES.iter().any(|name| self.names(name)) {
                true => self.names(name),
                false => index < usual,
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
