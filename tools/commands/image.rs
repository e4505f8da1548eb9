use super::flags::MaterialFlags;
use super::frames::FrameFlags;
use super::map_flags::MapFlags;
use super::numbers::numbers;
use crate::picture::DataMap;
use crate::render::{Channel, Flat, Planet, Subject};
use anisonoise::{Bounds, Grid, Material, Model, Placement, Shading, TileSet};
use anyhow::{Context, Result, ensure};
use clap::Args;
use glam::{DMat2, DVec2, dvec2};

/// Entries and determinants stay well inside what 32-bit floats can square.
const LARGEST_ENTRY: f64 = 1e9;

/// Draw a flat picture of the noise or a material: its colour, heights, normals or roughness
///
/// Pixel (x, y), y down, samples uv = origin + pixel-to-uv · (x + ½, y + ½). By default the
/// picture's longer side spans 0 to 1 in UV; a material that is laid out in space, such as `fire`,
/// is shown upright from −1 to 1.
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:\n  anisonoise image --material terrain --lit --wrap -o terrain.png\n  \
        anisonoise image --material earth --planet --map height -o earth.r16",
    mut_arg("output", |flag| flag.help("A .png or a .exr; for heights, also a .r16")),
    mut_arg("size", |flag| {
        flag.default_value_if("planet", "true", "2048x1024").help("Pixels; 2048x1024 for a planet")
    })
)]
pub struct ImageCommand {
    #[command(flatten)]
    frames: FrameFlags,
    #[command(flatten)]
    map: MapFlags,
    /// Unroll a sphere of radius 1, by longitude and latitude. The tiles default to `volume`
    #[arg(long, conflicts_with_all = ["pixel_to_uv", "surface_to_uv", "origin", "wrap"])]
    planet: bool,
    /// The change in UV over a pixel, row by row
    #[arg(long, value_name = "A,B,C,D", allow_hyphen_values = true, value_parser = matrix)]
    pixel_to_uv: Option<DMat2>,
    /// The distortion to undo, row by row: the paper's T
    #[arg(long, value_name = "A,B,C,D", default_value = "1,0,0,1", allow_hyphen_values = true, value_parser = matrix)]
    surface_to_uv: DMat2,
    /// The UV at the top left corner. It may be huge
    #[arg(long, value_name = "U,V", allow_hyphen_values = true, value_parser = numbers::<2>)]
    origin: Option<[f64; 2]>,
    /// Make the picture tile exactly, in every octave
    #[arg(long)]
    wrap: bool,
    /// Light the material, which shows its bump
    #[arg(long, conflicts_with = "raw")]
    lit: bool,
    /// Draw the bilinear fetches that each pixel makes on the GPU, as `render --cost` does
    #[arg(long, conflicts_with_all = ["raw", "lit"])]
    cost: bool,
    #[command(flatten)]
    material: MaterialFlags,
}

fn matrix(text: &str) -> Result<DMat2> {
    let entries = numbers::<4>(text)?;
    ensure!(
        entries.iter().all(|x| x.abs() <= LARGEST_ENTRY),
        "each entry must be within ±{LARGEST_ENTRY:e}"
    );
    Ok(DMat2::from_cols_array(&entries).transpose())
}

fn is_laid_out(material: &Material) -> bool {
    material.quadric != Default::default() || material.model == Model::ToyBall
}

fn shows_slopes(map: Option<DataMap>) -> bool {
    matches!(map, Some(DataMap::Height(_) | DataMap::Normal(_)))
}

fn suits_a_volume(Material { model, noise, steering, .. }: &Material) -> bool {
    *model == Model::Anisotropic
        && steering.map.is_none()
        && noise.suited_to(&TileSet::volume()) == *noise
}

impl ImageCommand {
    pub fn run(self) -> Result<()> {
        let map = self.map.data_map()?;
        ensure!(map.is_none() || !self.lit, "--lit lights the colour, so it needs --map color");
        ensure!(
            map.is_none() || !self.cost,
            "--cost counts the colour's fetches, so it needs --map color"
        );
        map.map_or_else(|| self.frames.check(), |map| self.frames.check_map(map))?;

        let shading = self.shading(map)?;
        let period = shading.material().noise.period;
        let subject = match self.planet {
            true => Subject::Planet(Planet::new(&shading, self.frames.size)?.into()),
            false => Subject::Flat(self.flat(&shading)?.into()),
        };
        if self.planet && shows_slopes(map) && shading.follows_uvs() {
            eprintln!(
                "Note: on a planet, a surface set's slopes have creases where its patches meet; \
                 `--tiles volume` has none"
            );
        }
        let channel = match (self.cost, self.lit) {
            (true, _) => Channel::Cost,
            (_, true) => Channel::Lit,
            _ => Channel::Color,
        };
        match map {
            Some(map) => self.frames.write_map(subject, map, period),
            None => self.frames.write(subject, channel, period, |_, _| {}),
        }
    }

    /// The material, with what the map and a planet imply where nothing says otherwise.
    fn shading(&self, map: Option<DataMap>) -> Result<Shading> {
        let mut material = self.material.material(None, Bounds::UNIT)?;
        material.noise.smooth |= shows_slopes(map) && !self.material.sets("smooth");
        if self.planet && material.tiles.is_none() && suits_a_volume(&material) {
            material.tiles = Some("volume".into());
        }
        Shading::from_material(&material).context("cannot use the material")
    }

    fn flat(&self, shading: &Shading) -> Result<Flat> {
        let area = self.surface_to_uv.determinant().abs();
        ensure!(
            area > 1e-18
                && area
                    > 1e-7
                        * DVec2::new(
                            self.surface_to_uv.x_axis.length(),
                            self.surface_to_uv.y_axis.length()
                        )
                        .max_element()
                        .powi(2),
            "--surface-to-uv: the matrix is singular, or too nearly so to undo"
        );
        let material = shading.material();
        let size = self.frames.size.as_vec2().as_dvec2();
        let step = size.max_element().recip();
        let (pixel_to_uv, corner) = match (self.pixel_to_uv, self.origin) {
            (Some(pixel_to_uv), _) => (pixel_to_uv, DVec2::ZERO),
            (None, None) if is_laid_out(material) => {
                (DMat2::from_diagonal(dvec2(2.0, -2.0) * step), size * dvec2(-step, step))
            }
            (None, _) => (DMat2::IDENTITY * step, DVec2::ZERO),
        };

        let mut grid = Grid::new(size.x as usize, pixel_to_uv.as_mat2().to_cols_array_2d());
        grid.surface_to_uv = self.surface_to_uv.as_mat2().to_cols_array_2d();
        grid.uv = corner.as_vec2().into();
        let mut placement = Placement::default();
        placement.uv_density = area.sqrt() as f32;
        if let Some(origin) = self.origin {
            placement.uv_origin = Some(origin);
            placement.position_origin =
                (self.surface_to_uv.inverse() * DVec2::from(origin)).extend(0.0).into();
        }
        if self.wrap {
            ensure!(
                pixel_to_uv.x_axis.y == 0.0 && pixel_to_uv.y_axis.x == 0.0,
                "--wrap needs a diagonal --pixel-to-uv"
            );
            placement.wrap = Some((pixel_to_uv * size).abs().as_vec2().into());
        }
        Ok(Flat { shading: shading.with_placement(&placement)?, grid })
    }
}
