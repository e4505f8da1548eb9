use crate::output;
use crate::picture::{Format, bands};
use crate::scene::{BUILT_IN, Scene};
use anisonoise::{Mapping, Settings, Surface, TileSet};
use anisonoise_tilegen::{Layout, Precision};
use anyhow::{Result, ensure};
use clap::Args;
use serde_json::{Value, json};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Describe a tile set or a mesh
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise inspect fine -o bands.png")]
pub struct Inspect {
    /// A file, or the name of a built-in tile set or scene
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also draw a tile set's subbands and their spectra
    #[arg(short, long, value_name = "FILE.png")]
    output: Option<PathBuf>,
    /// Which of a glTF's UV sets to measure
    #[arg(long, value_name = "N")]
    uv_set: Option<u32>,
}

/// The same facts for programs and for people.
struct Description {
    json: Value,
    lines: Vec<(&'static str, String)>,
}

impl Inspect {
    pub fn run(self) -> Result<()> {
        output::protect(&self.file);
        let description = if is_tile_set(&self.file) {
            let tiles = anisonoise::tile_set(&self.file)?;
            if let Some(path) = &self.output {
                Format::of(path)?;
                bands::picture(&tiles).save(path)?;
                eprintln!("Wrote {}", path.display());
            }
            describe_tiles(&tiles)
        } else {
            ensure!(
                self.file.exists() || Scene::built_in(&self.file.to_string_lossy()).is_some(),
                "there is no file {}; the built-in names are {}, {}",
                self.file.display(),
                anisonoise::TILE_SETS.join(", "),
                BUILT_IN.join(", ")
            );
            ensure!(
                self.output.is_none(),
                "--output draws a tile set; to draw a mesh, use `render`"
            );
            describe_mesh(&Scene::open(&self.file, self.uv_set)?)?
        };
        if self.json {
            return output::print(format!("{:#}", description.json));
        }
        description
            .lines
            .iter()
            .try_for_each(|(name, value)| output::print(format!("{name:<15}{value}")))
    }
}

fn is_tile_set(path: &Path) -> bool {
    let mut magic = [0; 4];
    let is_readable = path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok();
    anisonoise::built_in_recipe(&path.to_string_lossy()).is_some()
        || matches!(output::extension(path).as_str(), "ktx2" | "png")
        || (is_readable && matches!(&magic, b"\xabKTX" | b"\x89PNG"))
}

fn describe_tiles(tiles: &TileSet) -> Description {
    let recipe = tiles.recipe();
    let sum = bands::whole_octave(tiles);
    let deviation = (sum.iter().map(|&x| f64::from(x * x)).sum::<f64>() / sum.len() as f64).sqrt();
    // Each level is scaled to its own peak, so this counts the peaks, and bounds any clipping.
    let at_limit = match recipe.precision {
        Precision::Unorm8 => tiles.texels().iter().filter(|byte| !(2..255).contains(*byte)).count(),
        _ => tiles
            .texels()
            .as_chunks()
            .0
            .iter()
            .filter(|&&bits| half::f16::from_le_bytes(bits).to_f32().abs() > 0.999)
            .count(),
    };
    let clipped = at_limit as f64 / (sum.len() as f64 * 4.0 * f64::from(tiles.layers()));
    let layout = match recipe.layout {
        Layout::Steerable(count) => format!("{count} orientations"),
        Layout::Volume => "volume".into(),
        _ => format!("sharp, {} levels", tiles.levels().len()),
    };
    let extras = [
        (recipe.wang, ", Wang tiles"),
        (recipe.hybrid, ", a volume for seams"),
        (tiles.has_slopes(), ", slopes"),
    ];
    let extras: String = extras.iter().filter(|extra| extra.0).map(|extra| extra.1).collect();
    let precision = if recipe.precision == Precision::Half { "half float" } else { "8 bits" };
    Description {
        json: json!({
            "kind": "tiles",
            "size": recipe.size,
            "orientations": tiles.levels()[0].directions,
            "seed": recipe.seed,
            "precision": recipe.precision,
            "wang": recipe.wang,
            "volume": tiles.is_volume(),
            "hybrid": recipe.hybrid,
            "slopes": tiles.has_slopes(),
            "slice_shift": tiles.slice_shift(),
            "layers": tiles.layers(),
            "bytes": tiles.texels().len(),
            "levels": tiles.levels(),
            "decode_scales": tiles.decode_scales(),
            "deviation": deviation,
            "clipped": clipped,
        }),
        lines: vec![
            ("Tile set", layout + &extras),
            (
                "Texture",
                format!(
                    "{0}×{0}×{1} RGBA, {precision}, {2} KiB",
                    recipe.size,
                    tiles.layers(),
                    tiles.texels().len() >> 10
                ),
            ),
            ("Seed", recipe.seed.to_string()),
            ("Decode scales", format!("{:?}", tiles.decode_scales())),
            ("Deviation", format!("{deviation:.3} at texel centres, to be 1 between them")),
            ("Clipping", format!("{:.4}% of values are at the end of the range", 100.0 * clipped)),
        ],
    }
}

fn describe_mesh(scene: &Scene) -> Result<Description> {
    let (mesh, settings) = (scene.mesh(), Settings::default().mapping(Mapping::Uv));
    let bounds = mesh.to_own_units();
    let report = Surface::new(&mesh.positions, &mesh.uvs, &mesh.triangles, &settings)?.report();
    let [sparse, dense] =
        [report.density_p1, report.density_p99].map(|density| f64::from(density) / bounds.radius);

    let mut json = json!(report);
    json["kind"] = json!("mesh");
    json["triangles"] = json!(mesh.triangles.len());
    json["vertices"] = json!(mesh.positions.len());
    json["triangles_without_uvs"] = json!(mesh.triangles_without_uvs());
    json["centre"] = json!(bounds.centre);
    json["radius"] = json!(bounds.radius);
    (json["density_p1"], json["density_p99"]) = (json!(sparse), json!(dense));

    let mut lines = vec![
        ("Mesh", format!("{} triangles, {} vertices", mesh.triangles.len(), mesh.positions.len())),
        ("Bounds", format!("radius {:.4e} about {:.4?}", bounds.radius, bounds.centre)),
    ];
    if report.stretch_max > 0.0 {
        lines.extend([
            ("Stretch", format!("median {:.2}, 95th percentile {:.2}, most {:.2}", report.stretch_median, report.stretch_p95, report.stretch_max)),
            ("Texel density", format!("{sparse:.3e} to {dense:.3e} UV per unit, {:.1} octaves (1st to 99th percentile)", report.density_octaves)),
            ("Seams", format!("{} edges", report.seam_edges)),
        ]);
    } else {
        lines.push((
            "UVs",
            "none that can be used; a volume needs none, and a surface set is projected".into(),
        ));
    }
    let degenerate = format!(
        "{} triangles with missing or collapsed UVs, {} with no area",
        report.degenerate_uv_triangles, report.zero_area_triangles
    );
    lines.push(("Degenerate", degenerate));
    Ok(Description { json, lines })
}
