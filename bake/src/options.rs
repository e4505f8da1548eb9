use serde::Serialize;

pub(crate) const MIN_SIZE: u32 = 4;
/// WebGPU's default limit on a texture's side.
pub(crate) const MAX_SIZE: u32 = 8192;

/// Where the triangles go in the textures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
#[serde(rename_all = "lowercase")]
pub enum Atlas {
    /// The mesh's own UVs if they are one-to-one, else `area`
    #[default]
    Auto,
    /// The mesh's own UVs
    Uv,
    /// The same number of texels for each triangle
    Uniform,
    /// Texels in proportion to a triangle's area
    Area,
    /// Texels by a triangle's longest edge, which suits slivers
    Length,
    /// Neighbours stay together, so that mipmaps work
    Mip,
}

/// The lookup that must show no seams.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
#[serde(rename_all = "lowercase")]
pub enum Padding {
    /// Uses the most texels, and shows them as blocks when magnified
    Nearest,
    /// What engines do unless told otherwise
    #[default]
    Bilinear,
}

impl Padding {
    /// A lookup reads the texels whose centres are this near along both axes.
    pub(crate) fn reach(self) -> f64 {
        match self {
            Self::Nearest => 0.5,
            Self::Bilinear => 1.0,
        }
    }
}

/// How to bake. Each field has a builder of the same name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Texels along each side of the textures, from 4 to 8192. The default is 2048.
    pub size: u32,
    /// Where the triangles go in the textures.
    pub atlas: Atlas,
    /// The lookup that must show no seams, and that the glTF asks for.
    pub padding: Padding,
    /// The moment of an animated material, in seconds.
    pub time: f64,
    /// What the glTF calls its node, its mesh and its material.
    pub name: String,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            size: 2048,
            atlas: Atlas::default(),
            padding: Padding::default(),
            time: 0.0,
            name: "baked".into(),
        }
    }
}

impl Options {
    /// Sets [`size`](field@Self::size).
    #[must_use]
    pub fn size(self, size: u32) -> Self {
        Self { size, ..self }
    }

    /// Sets [`atlas`](field@Self::atlas).
    #[must_use]
    pub fn atlas(self, atlas: Atlas) -> Self {
        Self { atlas, ..self }
    }

    /// Sets [`padding`](field@Self::padding).
    #[must_use]
    pub fn padding(self, padding: Padding) -> Self {
        Self { padding, ..self }
    }

    /// Sets [`time`](field@Self::time).
    #[must_use]
    pub fn time(self, time: f64) -> Self {
        Self { time, ..self }
    }

    /// Sets [`name`](field@Self::name).
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }
}
