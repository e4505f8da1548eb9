//! How each method makes its noise.

use crate::harness::peer_texture::Lookup;
use crate::harness::program::{Assignment, Product};
use anisonoise::{ColorFilter, Filter, Fit, Model, Shading, TileSet, Tiling, WeightStage};
use anyhow::Result;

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
    /// A mipmapped 3D texture for each octave.
    Texture3d,
    /// The finished material in textures, laid out by the UVs or projected along three axes.
    Maps {
        triplanar: bool,
        lookup: Lookup,
    },
    Wavelet,
    Gabor {
        wide: bool,
    },
    /// The user's WGSL.
    Custom(String),
    /// No noise, to show what is due to the scene itself.
    Bare,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ours {
    pub tiles: TileSet,
    pub fit: Fit,
    pub prewarp: bool,
    pub tiling: Tiling,
    pub filter: Filter,
    pub weights: WeightStage,
    /// Whether a finished material is interpolated smoothly.
    pub smooth: bool,
}

/// The sides that a reader chooses between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Camp {
    Volume,
    Surface,
    /// A peer that evaluates noise in each frame.
    Live,
    Baked,
}

impl Camp {
    pub fn is_ours(self) -> bool {
        matches!(self, Self::Volume | Self::Surface)
    }
}

impl Kind {
    pub fn camp(&self) -> Camp {
        match self {
            Self::Ours(ours) if ours.tiles.is_volume() => Camp::Volume,
            Self::Ours(_) => Camp::Surface,
            Self::Maps { .. } | Self::Texture { baked: true, .. } => Camp::Baked,
            _ => Camp::Live,
        }
    }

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
            &Self::Maps { triplanar, .. } => Self::Maps { triplanar, lookup: Lookup::Probes },
            Self::Gabor { .. } => Self::Gabor { wide: false },
            other => other.clone(),
        }
    }

    pub fn is_ours(&self) -> bool {
        matches!(self, Self::Ours(_))
    }

    /// Whether it can draw a finished material, bumps and all.
    pub fn can_be_lit(&self) -> bool {
        match self {
            Self::Ours(ours) => ours.weights == WeightStage::Pixel,
            Self::Perlin { .. } | Self::Texture3d | Self::Maps { .. } | Self::Custom(_) => true,
            _ => false,
        }
    }

    /// The same through the adapter's own sampler, if this emulates that sampler.
    pub fn in_hardware(&self) -> Option<Self> {
        match *self {
            Self::Maps { triplanar, lookup: Lookup::Probes } => {
                Some(Self::Maps { triplanar, lookup: Lookup::Sampler })
            }
            _ => None,
        }
    }

    /// Ours and the user's run as they ship; peers get the footprint width that suits them best.
    pub fn is_tuned(&self) -> bool {
        !matches!(self, Self::Ours(_) | Self::Custom(_) | Self::Perlin { fade: false, .. })
    }

    /// Only a finished material takes `probes`.
    pub(super) fn shading(&self, assignment: &Assignment, probes: u32) -> Result<Shading> {
        let mut material = assignment.material.clone();
        let mut tiles = TileSet::compact();
        let noise = &mut material.noise;
        let is_lit = assignment.product == Product::Lit;
        if is_lit {
            noise.probes = probes;
        }
        material.color.filter = ColorFilter::Gaussian;
        match self {
            Self::Ours(ours) => {
                tiles = ours.tiles.clone();
                (noise.fit, noise.prewarp, noise.tiling) = (ours.fit, ours.prewarp, ours.tiling);
                (noise.filter, noise.weights) = (ours.filter, ours.weights);
                noise.smooth = is_lit && ours.smooth;
                *noise = noise.suited_to(&tiles);
            }
            &Self::Perlin { fade, .. } => {
                material.model = Model::Perlin;
                noise.filter = match fade {
                    false => Filter::None,
                    // Each probe still fades its octaves by its own long axis.
                    true if noise.probes > 1 => Filter::Anisotropic,
                    true => Filter::Isotropic,
                };
            }
            &Self::Hart(table) => {
                (material.model, material.solid.fade) = (Model::Perlin, false);
                material.color.filter = table;
            }
            _ => {}
        }
        Ok(Shading::placed(&tiles, &material, &assignment.placement)?)
    }
}
