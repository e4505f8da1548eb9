//! What a dialog asks, and what waits for its answer.

use super::path_box::PathBox;
use crate::viewer::Document;

/// Something that would discard the document.
pub enum Next {
    Preset(&'static str),
    Document(Box<Document>),
    Close,
}

pub enum Dialog {
    Unsaved(Next),
    Path(Purpose, PathBox),
    /// An export's report.
    Baked(String),
}

pub enum Purpose {
    Open,
    /// With what to do afterwards.
    Save(Option<Next>),
    /// With the textures' side.
    Export(u32),
}

impl Purpose {
    /// The heading, the button, and the extensions to list.
    pub fn words(&self) -> (&'static str, &'static str, &'static [&'static str]) {
        const OPENED: &[&str] =
            &["obj", "gltf", "glb", "stl", "ply", "toml", "png", "jpg", "jpeg", "ktx2"];
        match self {
            Self::Open => ("Open a mesh, material, flow map or tile set", "Open", OPENED),
            Self::Save(_) => ("Save the material", "Save", &["toml"]),
            Self::Export(_) => ("Bake the material into a textured mesh", "Export", &["glb"]),
        }
    }
}
