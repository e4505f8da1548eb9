use serde::Serialize;

/// Where the triangles go in the textures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
#[serde(rename_all = "lowercase")]
pub enum Atlas {
    /// The mesh's own UVs if they are fit to bake into, else `charts`
    #[default]
    Auto,
    /// The mesh's own UVs
    Uv,
    /// New UVs: large pieces of the surface, laid flat with little stretch
    Charts,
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
    /// The textures' width and height, each from 4 to 8192 texels. The default is 2048 by 2048.
    pub size: [u32; 2],
    /// Where the triangles go in the textures.
    pub atlas: Atlas,
    /// The lookup that must show no seams, and that the glTF asks for.
    pub padding: Padding,
    /// The moment of an animated material, in seconds.
    pub time: f64,
    /// The name of the new material, and of the node and the mesh if the source is not a glTF.
    pub name: String,
    /// The names of a glTF's materials, nodes or meshes to bake. The rest keep their materials. If
    /// there are no names, everything is baked.
    pub only: Vec<String>,
    /// Evaluates the material here, and not on the CPU. It must be able to run compute shaders.
    #[cfg(feature = "gpu")]
    pub gpu: Option<(wgpu::Device, wgpu::Queue)>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            size: [2048; 2],
            atlas: Atlas::default(),
            padding: Padding::default(),
            time: 0.0,
            name: "baked".into(),
            only: Vec::new(),
            #[cfg(feature = "gpu")]
            gpu: None,
        }
    }
}

impl Options {
    /// Sets [`size`](field@Self::size).
    #[must_use]
    pub fn size(self, width: u32, height: u32) -> Self {
        Self { size: [width, height], ..self }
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

    /// Sets [`only`](field@Self::only).
    #[must_use]
    pub fn only(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { only: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets [`gpu`](field@Self::gpu).
    #[cfg(feature = "gpu")]
    #[must_use]
    pub fn gpu(self, device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self { gpu: Some((device.clone(), queue.clone())), ..self }
    }
}
