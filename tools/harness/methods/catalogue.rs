//! The methods that have names.

use super::kind::{Kind, Ours};
use super::{Method, Role};
use crate::assets;
use crate::harness::peer_texture::Lookup;
use anisonoise::{ColorFilter, Filter, Fit, TileSet, Tiling, WeightStage};
use anyhow::{Context, Result, ensure};
use std::path::Path;

const MAX_SOURCE_BYTES: u64 = 1 << 20;
/// What the presets that use the volume ask for, on a finished material.
const PRESET_PROBES: u32 = 4;

/// The methods on the report's first page: our sets, and what users would do instead.
const SHORTLIST: [&str; 14] = [
    "volume",
    "volume-plain",
    "volume-16",
    "compact",
    "hybrid",
    "sharp",
    "perlin",
    "perlin-fade",
    "perlin-probes",
    "perlin-16x",
    "texture-3d",
    "texture-3d-probes",
    "triplanar",
    "baked",
];

const METHODS: [(&str, Role, &str); 40] = [
    (
        "volume",
        Role::Everywhere,
        "Ours: a volume, looked up by position. A finished material has the presets' 4 probes and smooth interpolation",
    ),
    (
        "volume-plain",
        Role::Finished,
        "Ours: the volume with the defaults, one probe and no smooth interpolation",
    ),
    ("volume-16", Role::Finished, "Ours: the volume with 16 probes and smooth interpolation"),
    ("compact", Role::Everywhere, "Ours: 4 orientations, heuristic weights in each pixel"),
    ("hybrid", Role::Seams, "Ours: compact, with a small volume to cover seams"),
    ("fine", Role::Planar, "Ours: 8 orientations"),
    ("sharp", Role::Everywhere, "Ours: a ladder of baked directional blurs"),
    ("compact-ls", Role::Fitting, "Ours: compact, with least-squares weights"),
    ("fine-ls", Role::Fitting, "Ours: fine, with least-squares weights"),
    ("compact-vertex", Role::Filtering, "Ours: compact, with weights found at vertices"),
    ("fine-vertex", Role::Filtering, "Ours: fine, with weights found at vertices"),
    ("compact-isotropic", Role::Filtering, "Ours: compact, filtered by the long axis alone"),
    ("compact-unfiltered", Role::Filtering, "Ours: compact, point sampled"),
    ("compact-wang", Role::Tiling, "Ours: compact, as Wang tiles"),
    ("compact-blend", Role::Tiling, "Ours: compact, blended at hashed offsets"),
    ("compact-uncompensated", Role::Stretch, "Ours: compact, with distortion left showing"),
    ("paper-4", Role::Fitting, "The paper's method: compact with no pre-warp"),
    ("paper-8", Role::Fitting, "The paper's method: fine with no pre-warp"),
    ("paper-4-ls", Role::Stretch, "The paper's method: 4 orientations, least squares"),
    ("paper-8-ls", Role::Stretch, "The paper's method: 8 orientations, least squares"),
    ("perlin", Role::Everywhere, "Solid Perlin noise, point sampled"),
    ("perlin-fade", Role::Everywhere, "Solid Perlin noise, with octaves faded"),
    ("perlin-probes", Role::Finished, "Faded solid Perlin noise under the same 4 probes as ours"),
    ("perlin-4x", Role::Everywhere, "Solid Perlin noise, 4 faded samples a pixel"),
    ("perlin-16x", Role::Everywhere, "Solid Perlin noise, 16 faded samples a pixel"),
    ("perlin-2d-fade", Role::Planar, "Perlin noise of the UVs, with octaves faded"),
    ("hart-summed", Role::Color, "Unfaded solid Perlin noise, with Hart's summed colour table"),
    ("hart-mip", Role::Color, "Unfaded solid Perlin noise, with Hart's MIP colour table"),
    ("texture-trilinear", Role::Everywhere, "A mipmapped tile for each octave, trilinear"),
    ("texture-aniso", Role::Everywhere, "The same through the adapter's own 16× sampler"),
    ("texture-probes", Role::Everywhere, "The same with 16× emulated by probes in the shader"),
    ("texture-3d", Role::Everywhere, "A mipmapped 64³ noise texture, fetched once for each octave"),
    ("texture-3d-probes", Role::Finished, "The 3D texture under the same 4 probes as ours"),
    (
        "triplanar",
        Role::Finished,
        "The finished material baked into a tile, projected along three axes, with 16× filtering",
    ),
    (
        "baked",
        Role::Finished,
        "The finished material baked over a mesh's UVs, or as a tile, with 16× filtering",
    ),
    ("baked-aniso", Role::Planar, "Octaves and colours baked into one texture; the 16× sampler"),
    ("baked-probes", Role::Planar, "The same with 16× emulated by probes in the shader"),
    ("wavelet", Role::Everywhere, "Wavelet noise of the UVs, with bands faded"),
    ("gabor", Role::Everywhere, "Filtered Gabor noise of the UVs, from the 9 nearest cells"),
    ("gabor-wide", Role::Everywhere, "The same from every cell under the footprint"),
];

pub const NAMES: [&str; METHODS.len()] = {
    let mut names = [""; METHODS.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = METHODS[index].0;
        index += 1;
    }
    names
};

impl Ours {
    fn new(tiles: TileSet) -> Self {
        Self {
            tiling: if tiles.recipe().wang { Tiling::Wang } else { Tiling::Periodic },
            smooth: tiles.is_volume(),
            tiles,
            fit: Fit::Heuristic,
            prewarp: true,
            filter: Filter::Anisotropic,
            weights: WeightStage::Pixel,
        }
    }

    /// A tile set or a paper's orientation count, then what differs from the defaults.
    fn named(name: &str) -> Result<Self> {
        let (tiles, variant) = match name.strip_prefix("paper-") {
            Some(rest) => (if rest.starts_with('4') { "compact" } else { "fine" }, &rest[1..]),
            None => name.split_at(name.find('-').unwrap_or(name.len())),
        };
        let mut ours = Self::new(anisonoise::tile_set(tiles)?);
        ours.prewarp = !name.starts_with("paper-");
        match variant {
            "-plain" => ours.smooth = false,
            "-ls" => ours.fit = Fit::LeastSquares,
            "-uncompensated" => ours.fit = Fit::None,
            "-vertex" => ours.weights = WeightStage::Vertex,
            "-isotropic" => ours.filter = Filter::Isotropic,
            "-unfiltered" => ours.filter = Filter::None,
            "-blend" => ours.tiling = Tiling::Blend,
            "-wang" => ours = Self::new(assets::bake(&ours.tiles.recipe().with_wang_tiles())?),
            _ => {}
        }
        Ok(ours)
    }
}

impl Method {
    /// One of [`NAMES`].
    pub fn named(name: &str) -> Result<Self> {
        let &(name, role, description) = (METHODS.iter())
            .find(|(known, ..)| known.eq_ignore_ascii_case(name))
            .with_context(|| format!("there is no method `{name}`: use {}", NAMES.join(", ")))?;
        let texture = |baked, lookup| Kind::Texture { baked, lookup };
        let kind = match name {
            "perlin" => Kind::Perlin { fade: false, samples: 1 },
            "perlin-fade" | "perlin-probes" => Kind::Perlin { fade: true, samples: 1 },
            "perlin-4x" => Kind::Perlin { fade: true, samples: 4 },
            "perlin-16x" => Kind::Perlin { fade: true, samples: 16 },
            "perlin-2d-fade" => Kind::Perlin2d,
            "hart-summed" => Kind::Hart(ColorFilter::Summed),
            "hart-mip" => Kind::Hart(ColorFilter::Mip),
            "texture-trilinear" => texture(false, Lookup::Trilinear),
            "texture-aniso" => texture(false, Lookup::Sampler),
            "texture-probes" => texture(false, Lookup::Probes),
            "baked-aniso" => texture(true, Lookup::Sampler),
            "baked-probes" => texture(true, Lookup::Probes),
            "texture-3d" | "texture-3d-probes" => Kind::Texture3d,
            "triplanar" => Kind::Maps { triplanar: true, lookup: Lookup::Probes },
            "baked" => Kind::Maps { triplanar: false, lookup: Lookup::Probes },
            "wavelet" => Kind::Wavelet,
            "gabor" => Kind::Gabor { wide: false },
            "gabor-wide" => Kind::Gabor { wide: true },
            _ => Kind::Ours(Ours::named(name)?),
        };
        let usual = Self::new(name, description, kind);
        let probes = match name {
            "volume-plain" => 1,
            "volume-16" => 16,
            "perlin-probes" | "texture-3d-probes" => PRESET_PROBES,
            _ => usual.probes,
        };
        Ok(Self { role, probes, shortlisted: SHORTLIST.contains(&name), ..usual })
    }

    /// Our defaults with a built-in tile set, or one from a file.
    pub fn from_tiles(name: &str) -> Result<Self> {
        if anisonoise::built_in_recipe(name).is_some() {
            return Self::named(name.trim());
        }
        let kind = Kind::Ours(Ours::new(anisonoise::tile_set(name)?));
        Ok(Self::of_file(Path::new(name), "Ours, with your tile set", kind))
    }

    /// A file that defines `noise`.
    pub fn from_wgsl(path: &Path) -> Result<Self> {
        let read = || {
            let metadata = path.metadata()?;
            ensure!(metadata.is_file(), "it is not a file");
            ensure!(metadata.len() <= MAX_SOURCE_BYTES, "a noise is a WGSL file of at most 1 MiB");
            Ok(anisonoise::decode_text(&std::fs::read(path)?).to_string())
        };
        let source = read().with_context(|| format!("cannot load {}", path.display()))?;
        Ok(Self::of_file(path, "Your noise", Kind::Custom(source)))
    }

    fn of_file(path: &Path, description: &str, kind: Kind) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, description, kind)
    }

    /// A method that is in every measure.
    pub fn new(name: &str, description: &str, kind: Kind) -> Self {
        Self {
            name: name.into(),
            description: description.into(),
            role: Role::Everywhere,
            probes: if kind.is_ours() { PRESET_PROBES } else { 1 },
            kind,
            width: 1.0,
            shortlisted: true,
        }
    }
}
