//! The noises under test. Each becomes a [`Program`]: WGSL that defines
//! `fn noise(at: AnisoPoint) -> f32`, and the bind groups that it reads.

mod catalogue;

pub use catalogue::NAMES;

use super::bench::Bench;
use super::program::{Assignment, FIRST_GROUP, Program};
use super::textures::{self, Lookup, PeerTexture};
use anisonoise::gpu::Binding;
use anisonoise::{ColorFilter, Filter, Fit, Model, Shading, TileSet, Tiling, WeightStage};
use anyhow::Result;

#[derive(Clone, Debug)]
pub struct Method {
    pub name: String,
    pub description: String,
    pub role: Role,
    pub kind: Kind,
    /// A factor on the footprint that it is given: a peer's LOD bias.
    pub width: f32,
}

/// Where a run shows a method that was not asked for by name. Variants differ in one respect, and
/// appear where that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Everywhere,
    /// Everywhere but on curved meshes.
    Planar,
    Filtering,
    /// Fitting changes both filtering and stretch.
    Fitting,
    Stretch,
    Tiling,
    Color,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Ours(Ours),
    /// Solid, with octaves faded or not, and this many samples a pixel.
    Perlin {
        fade: bool,
        samples: u32,
    },
    /// Unfaded solid Perlin noise under a filtered colour table.
    Hart(ColorFilter),
    Perlin2d,
    Texture {
        baked: bool,
        lookup: Lookup,
    },
    Wavelet,
    Gabor {
        wide: bool,
    },
    /// The user's WGSL.
    Custom(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ours {
    pub tiles: TileSet,
    pub fit: Fit,
    pub prewarp: bool,
    pub tiling: Tiling,
    pub filter: Filter,
    pub weights: WeightStage,
}

impl Kind {
    /// The cheapest method with the same unfiltered signal. On undistorted UVs more of ours agree.
    pub fn signal(&self, distorted: bool) -> Self {
        match self {
            Self::Ours(ours) => Self::Ours(Ours {
                filter: Filter::Anisotropic,
                weights: WeightStage::Pixel,
                fit: if distorted { ours.fit } else { Fit::Heuristic },
                prewarp: ours.prewarp || !distorted,
                ..ours.clone()
            }),
            Self::Perlin { .. } | Self::Hart(_) => Self::Perlin { fade: false, samples: 1 },
            &Self::Texture { baked, .. } => Self::Texture { baked, lookup: Lookup::Trilinear },
            Self::Gabor { .. } => Self::Gabor { wide: false },
            other => other.clone(),
        }
    }

    pub fn is_ours(&self) -> bool {
        matches!(self, Self::Ours(_))
    }

    /// Ours and the user's run as they ship; peers get the footprint width that suits them best.
    pub fn is_tuned(&self) -> bool {
        !matches!(self, Self::Ours(_) | Self::Custom(_) | Self::Perlin { fade: false, .. })
    }

    fn shading(&self, assignment: &Assignment) -> Result<Shading> {
        let mut material = assignment.material.clone();
        let mut tiles = TileSet::compact();
        let noise = &mut material.noise;
        material.color.filter = ColorFilter::Gaussian;
        match self {
            Self::Ours(ours) => {
                tiles = ours.tiles.clone();
                (noise.fit, noise.prewarp, noise.tiling) = (ours.fit, ours.prewarp, ours.tiling);
                (noise.filter, noise.weights) = (ours.filter, ours.weights);
                *noise = noise.suited_to(&tiles);
            }
            &Self::Perlin { fade, .. } => {
                material.model = Model::Perlin;
                noise.filter = if fade { Filter::Isotropic } else { Filter::None };
            }
            &Self::Hart(table) => {
                (material.model, material.solid.fade) = (Model::Perlin, false);
                material.color.filter = table;
            }
            _ => {}
        }
        Ok(Shading::placed(&tiles, &material, &assignment.placement)?)
    }

    fn wgsl(&self) -> String {
        const FOOTPRINT: &str = include_str!("footprint.wgsl");
        const COLOR: &str = include_str!("color.wgsl");
        const MIPMAPS: &str = include_str!("mipmaps.wgsl");
        let octaves =
            |octave: &str| [octave, FOOTPRINT, include_str!("octaves.wgsl"), COLOR].concat();
        match self {
            Self::Ours(_) | Self::Hart(_) | Self::Perlin { samples: 1, .. } => {
                include_str!("library.wgsl").into()
            }
            &Self::Perlin { samples, .. } => pattern(samples) + include_str!("supersampled.wgsl"),
            Self::Perlin2d => octaves(include_str!("perlin_2d.wgsl")),
            Self::Wavelet => octaves(include_str!("wavelet.wgsl")),
            Self::Gabor { wide } => {
                format!("const GABOR_WIDE = {wide};\n") + &octaves(include_str!("gabor.wgsl"))
            }
            &Self::Texture { baked, lookup } => {
                let body = if baked {
                    [include_str!("baked.wgsl"), FOOTPRINT].concat()
                } else {
                    octaves(include_str!("tile.wgsl"))
                };
                let anisotropy = if lookup == Lookup::Trilinear { 1 } else { 16 };
                format!(
                    "const PEER_PROBES = {};\nconst PEER_ANISOTROPY = {anisotropy}.0;\n{MIPMAPS}{body}",
                    lookup == Lookup::Probes
                )
            }
            Self::Custom(source) => format!("{source}\n{COLOR}"),
        }
    }
}

/// The constants of `supersampled.wgsl`.
fn pattern(samples: u32) -> String {
    let (stride, width, upper): (_, _, &[f32]) = match samples {
        4 => (2, 0.45, &[0.325, 1.271]),
        _ => (4, 0.16, &[0.078, 0.237, 0.402, 0.579, 0.776, 1.010, 1.318, 1.863]),
    };
    let quantiles = upper.iter().rev().map(|x| -x).chain(upper.iter().copied());
    let quantiles: Vec<_> = quantiles.map(|x| format!("{x}f")).collect();
    format!(
        "const SAMPLES = {samples};\nconst SAMPLE_STRIDE = {stride};\n\
         const SAMPLE_WIDTH = {width};\nconst QUANTILES = array({});\n",
        quantiles.join(", ")
    )
}

impl Method {
    /// The method whose value at a zero footprint is this one's unfiltered signal.
    pub fn signal(&self, distorted: bool) -> Self {
        Self { kind: self.kind.signal(distorted), ..self.clone() }
    }

    /// Why this method cannot draw the assignment, if it cannot.
    pub fn obstacle(&self, assignment: &Assignment) -> Result<Option<&'static str>> {
        Ok(match &self.kind {
            Kind::Ours(Ours { weights: WeightStage::Vertex, .. })
                if !self.kind.shading(assignment)?.uses_vertex_weights() =>
            {
                Some("does not exist: vertices carry 5 fractal octaves of compact, or 1 of fine")
            }
            Kind::Texture { baked: true, .. } => textures::obstacle_to_baking(&assignment.material),
            _ => None,
        })
    }

    pub fn program(&self, bench: &Bench, assignment: &Assignment) -> Result<Program> {
        let gpu = &bench.gpu;
        let shading = self.kind.shading(assignment)?;
        let binding = Binding::new(&gpu.device, &gpu.queue, &shading);
        // The method comes first, so that an error in the user's file has the right line number.
        let mut source = self.kind.wgsl() + &binding.wgsl(FIRST_GROUP);
        let mut groups = vec![(binding.layout().clone(), binding.bind_group().clone())];
        let mut texture_bytes = match &self.kind {
            Kind::Ours(ours) => ours.tiles.texels().len(),
            _ => 0,
        };
        let texture: Option<(PeerTexture, Lookup)> = match self.kind {
            Kind::Wavelet => Some((bench.textures.wavelet(gpu), Lookup::Trilinear)),
            Kind::Texture { baked: false, lookup } => Some((bench.textures.tile(gpu), lookup)),
            Kind::Texture { baked: true, lookup } => {
                Some((bench.textures.baked(gpu, &shading, assignment.color), lookup))
            }
            _ => None,
        };
        if let Some((texture, lookup)) = texture {
            source += &texture.wgsl(FIRST_GROUP + 1);
            groups.push(texture.bind(gpu, lookup));
            texture_bytes = texture.bytes;
        }
        Ok(Program {
            name: self.name.clone(),
            source,
            groups,
            vertex_weights: shading.uses_vertex_weights(),
            color: assignment.color,
            width: self.width,
            texture_bytes,
        })
    }
}
