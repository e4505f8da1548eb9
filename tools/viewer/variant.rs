//! What the two sides of a wipe can show.

use super::document::Draft;
use anisonoise::{DEFAULT_TILES, Filter, Fit, Mapping, Model, Settings};

#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub name: &'static str,
    change: fn(&mut Draft),
}

impl Variant {
    pub const EDITED: Self = Self::new("As edited", |_| {});
    pub const ISOTROPIC: Self =
        Self::new("Isotropic filter", |draft| draft.material.noise.filter = Filter::Isotropic);
    pub const ALL: [Self; 12] = [
        Self::EDITED,
        Self::ISOTROPIC,
        Self::new("No filter", |draft| draft.material.noise.filter = Filter::None),
        Self::new("No pre-warp", |draft| on_uvs(draft).prewarp = false),
        Self::new("No compensation", |draft| on_uvs(draft).fit = Fit::None),
        Self::new("Seams showing", |draft| on_uvs(draft).mapping = Mapping::Uv),
        Self::new("Volume tiles", |draft| use_tiles(draft, "volume")),
        Self::new("Compact tiles", |draft| use_tiles(draft, "compact")),
        Self::new("Fine tiles", |draft| use_tiles(draft, "fine")),
        Self::new("Sharp tiles", |draft| use_tiles(draft, "sharp")),
        Self::new("Perlin noise", |draft| draft.set_model(Model::Perlin)),
        Self::new("Value noise", |draft| draft.set_model(Model::Value)),
    ];

    const fn new(name: &'static str, change: fn(&mut Draft)) -> Self {
        Self { name, change }
    }

    pub fn applied(self, draft: &Draft) -> Draft {
        let mut draft = draft.clone();
        (self.change)(&mut draft);
        draft
    }
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn use_tiles(draft: &mut Draft, name: &str) {
    draft.material.model = Model::Anisotropic;
    draft.set_tiles(name);
}

/// For a change that only a surface set has.
fn on_uvs(draft: &mut Draft) -> &mut Settings {
    if draft.uses_volume() {
        draft.set_tiles(DEFAULT_TILES);
    }
    &mut draft.material.noise
}
