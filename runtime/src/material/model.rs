use crate::choice::choice;
use crate::schema::Family;

choice! {
    /// The kind of noise, or the pattern, that a material is made of.
    Model {
        /// Filtered noise from a tile set.
        #[default]
        Anisotropic = "anisotropic",
        /// Improved Perlin noise, in space.
        Perlin = "perlin",
        /// Improved Perlin noise of x and y alone.
        Perlin2d = "perlin-2d",
        /// Lattice value noise with cubic interpolation, in space.
        Value = "value",
        /// The same with linear interpolation, which shows its lattice.
        ValueLinear = "value-linear",
        /// A brick wall in UV: mortar, and two tints of brick.
        Brick = "brick",
        /// A ball with a stripe and a star.
        ToyBall = "toy-ball",
        /// Craters in UV: ground, bowl and rays.
        Crater = "crater",
    }
}

/// How a model is evaluated. Everything that differs between models matches on this, so a new one
/// does not compile until it is handled on the CPU and in the shader.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Evaluation {
    Tiles,
    Solid(LatticeKind),
    Pattern(PatternKind),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum LatticeKind {
    Perlin,
    FlatPerlin,
    CubicValue,
    LinearValue,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PatternKind {
    Brick,
    ToyBall,
    Crater,
}

impl Model {
    pub(crate) fn evaluation(self) -> Evaluation {
        match self {
            Self::Anisotropic => Evaluation::Tiles,
            Self::Perlin => Evaluation::Solid(LatticeKind::Perlin),
            Self::Perlin2d => Evaluation::Solid(LatticeKind::FlatPerlin),
            Self::Value => Evaluation::Solid(LatticeKind::CubicValue),
            Self::ValueLinear => Evaluation::Solid(LatticeKind::LinearValue),
            Self::Brick => Evaluation::Pattern(PatternKind::Brick),
            Self::ToyBall => Evaluation::Pattern(PatternKind::ToyBall),
            Self::Crater => Evaluation::Pattern(PatternKind::Crater),
        }
    }

    /// Whether it is a lattice noise of position.
    pub fn is_solid(self) -> bool {
        matches!(self.evaluation(), Evaluation::Solid(_))
    }

    /// Whether it is a pattern, coloured by the start, middle and end of the colour map.
    pub fn is_pattern(self) -> bool {
        matches!(self.evaluation(), Evaluation::Pattern(_))
    }

    /// Its family, if the tile set is a volume or if it is not.
    #[doc(hidden)]
    pub fn family(self, volume: bool) -> Family {
        match self.evaluation() {
            Evaluation::Tiles if volume => Family::Volume,
            Evaluation::Tiles => Family::SurfaceSet,
            Evaluation::Solid(_) => Family::Solid,
            Evaluation::Pattern(_) => Family::Pattern,
        }
    }
}
