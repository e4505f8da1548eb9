use crate::Error;
use crate::error::within;

/// The kinds of noise, which differ in the settings that they read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Volume,
    SurfaceSet,
    Solid,
    Pattern,
}

impl Family {
    pub(crate) const TILES: &[Self] = &[Self::Volume, Self::SurfaceSet];
    pub(crate) const NOISES: &[Self] = &[Self::Volume, Self::SurfaceSet, Self::Solid];
    const ALL: &[Self] = &[Self::Volume, Self::SurfaceSet, Self::Solid, Self::Pattern];
}

/// A part of the editor's panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Color,
    Noise,
    Finish,
    Warp,
    Steering,
    Animation,
    Ramp,
    Method,
}

/// All that is known of a setting but its value.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// As in `noise.warp-frequency`.
    pub path: &'static str,
    documentation: &'static str,
    /// Where the editor shows it, and under which label.
    pub control: Option<(Group, &'static str)>,
    pub limits: [f32; 2],
    /// The useful part of the limits.
    pub slider: [f32; 2],
    pub logarithmic: bool,
    pub families: &'static [Family],
    /// The first version of material files that has it.
    pub version: u32,
    /// Whether files have it even at its default.
    pub(crate) always_written: bool,
}

/// A setting that the editor gives the usual control for its type.
pub(crate) const fn control(group: Group, label: &'static str) -> Key {
    Key { control: Some((group, label)), ..hidden() }
}

/// A setting that has a widget of its own, or none.
pub(crate) const fn hidden() -> Key {
    Key {
        path: "",
        documentation: "",
        control: None,
        limits: [f32::MIN, f32::MAX],
        slider: [0.0, 1.0],
        logarithmic: false,
        families: Family::ALL,
        version: 1,
        always_written: true,
    }
}

impl Key {
    pub(crate) const fn named(self, path: &'static str, documentation: &'static str) -> Self {
        Self { path, documentation, ..self }
    }

    pub(crate) const fn limits(self, low: f32, high: f32) -> Self {
        Self { limits: [low, high], slider: [low, high], ..self }
    }

    pub(crate) const fn slider(self, low: f32, high: f32) -> Self {
        Self { slider: [low, high], ..self }
    }

    pub(crate) const fn logarithmic(self) -> Self {
        Self { logarithmic: true, ..self }
    }

    pub(crate) const fn only(self, families: &'static [Family]) -> Self {
        Self { families, ..self }
    }

    /// Files leave it out while it is at its default.
    pub(crate) const fn optional(self) -> Self {
        Self { always_written: false, ..self }
    }

    /// It is optional too, so that a material that does not use it still opens in older releases.
    pub(crate) const fn since(self, version: u32) -> Self {
        Self { version, ..self.optional() }
    }

    /// The table that it is in, and its name there.
    pub const fn split(&self) -> (&'static str, &'static str) {
        let mut dot = 0;
        while self.path.as_bytes()[dot] != b'.' {
            dot += 1;
        }
        (self.path.split_at(dot).0, self.path.split_at(dot + 1).1)
    }

    /// Its documentation, as one line with no final stop.
    pub fn help(&self) -> &'static str {
        self.documentation.trim().trim_end_matches('.')
    }

    pub(crate) fn check(&self, numbers: &[f32]) -> Result<(), Error> {
        within(self.path, numbers, self.limits[0]..=self.limits[1])
    }
}

/// A Rust name's `N` bytes, as files and flags spell it.
pub(crate) const fn kebab_case<const N: usize>(name: &str) -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        let byte = name.as_bytes()[index];
        bytes[index] = if byte == b'_' { b'-' } else { byte };
        index += 1;
    }
    bytes
}
