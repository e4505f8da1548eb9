//! Puts drafts on a stage, redoing only what an edit has spoilt.

use super::Stage;
use super::document::Draft;
use super::paint::FlowMap;
use crate::assets::Look;
use crate::scene::Object;
use anisonoise::{Image, Material, Tiling};
use anyhow::Result;

/// Tile sets take seconds to bake, so the last few are kept.
const KEPT_LOOKS: usize = 6;

#[derive(Clone, PartialEq)]
pub struct Order {
    pub stage: Stage,
    /// One draft, or the two sides of a wipe.
    pub sides: Vec<Draft>,
    /// False during a drag, when a surface that is nearly right will do.
    pub settled: bool,
    /// Changes when the files that the drafts name may have.
    pub edition: u64,
}

#[derive(Clone, Default)]
pub struct Dresser {
    last: Option<(Stage, u64)>,
    /// Newest last.
    looks: Vec<Look>,
    flow: Option<(FlowMap, Image)>,
    /// For each side, the material that its subject's surface was prepared for, and its objects.
    sides: Vec<(Material, Vec<Object>)>,
}

impl Dresser {
    /// One that need not load `look`'s tiles and texture again.
    pub fn starting_with(look: Look) -> Self {
        Self { looks: vec![look.with_flow_map(None)], ..Self::default() }
    }

    /// The objects of each side, in drawing order.
    pub fn dress(&mut self, order: &Order) -> Result<Vec<Vec<Object>>> {
        if let Some((stage, edition)) = self.last.replace((order.stage.clone(), order.edition)) {
            if stage != order.stage {
                self.sides.clear();
            }
            if edition != order.edition {
                self.looks.retain(|look| super::document::named_files(&look.material).is_empty());
            }
        }
        let sides = order.sides.iter().enumerate();
        sides.map(|(side, draft)| self.dress_side(order, side, draft)).collect()
    }

    fn dress_side(&mut self, order: &Order, side: usize, draft: &Draft) -> Result<Vec<Object>> {
        let look = self.look(draft)?;
        let (stage, subject) = (&order.stage, order.stage.subject());
        let Some((mut prepared_for, mut objects)) =
            self.sides.get(side).or(self.sides.first()).cloned()
        else {
            let objects = stage.scene.dress(|own| match own {
                Some(own) if Some(own) != stage.own_material() => Look::load(own.clone()),
                _ => Ok(look.clone()),
            })?;
            self.sides.push((look.material, objects.clone()));
            return Ok(objects);
        };

        let fits = Object::prepared_alike([&prepared_for, &look.material], stage.mesh().frame);
        objects[subject] = if objects[subject].can_wear(&look) && (fits || !order.settled) {
            objects[subject].restyled(&look)?
        } else {
            prepared_for = look.material.clone();
            Object::new(stage.mesh().clone(), &look)?
        };
        match self.sides.get_mut(side) {
            Some(kept) => *kept = (prepared_for, objects.clone()),
            None => self.sides.push((prepared_for, objects.clone())),
        }
        Ok(objects)
    }

    pub fn look(&mut self, draft: &Draft) -> Result<Look> {
        let assets = |material: &Material| {
            let wang = material.noise.tiling == Tiling::Wang;
            (material.tiles.clone(), wang, material.texture.image.clone())
        };
        let wanted = assets(&draft.material);
        let loaded = match self.looks.iter().position(|look| assets(&look.material) == wanted) {
            Some(index) => self.looks.remove(index),
            None => Look::load(draft.material.clone())?,
        };
        let look = loaded.edited(|material| material.clone_from(&draft.material));
        self.looks.push(loaded);
        self.looks.drain(..self.looks.len().saturating_sub(KEPT_LOOKS));

        let Some(flow) = &draft.flow else { return Ok(look) };
        let image = match self.flow.take() {
            Some((kept, image)) if kept == *flow => image,
            _ => flow.image()?,
        };
        self.flow = Some((flow.clone(), image.clone()));
        Ok(look.with_flow_map(Some(image)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Arc;

    #[test]
    fn a_drag_keeps_the_surface_and_the_tiles_and_its_end_gives_what_render_would() {
        let stage = Stage::open("sphere".as_ref(), None).unwrap();
        let (mut dresser, mut draft) = (Dresser::default(), Draft::default());
        draft.material.noise.tiling = Tiling::Wang;
        let mut dress = |draft: &Draft, settled| {
            let sides = vec![draft.clone()];
            let order = Order { stage: stage.clone(), sides, settled, edition: 0 };
            dresser.dress(&order).unwrap().remove(0).remove(0)
        };
        let texels = |object: &Object| object.shading.noise().tiles().texels().as_ptr();

        let surface = |object: &Object| object.surface.clone().unwrap();

        let first = dress(&draft, true);
        draft.material.finish.roughness = 0.1;
        assert!(Arc::ptr_eq(&surface(&dress(&draft, true)), &surface(&first)));
        draft.material.noise.frequency = 3.0;
        let dragged = dress(&draft, false);
        assert!(Arc::ptr_eq(&surface(&dragged), &surface(&first)));
        assert_eq!(dragged.shading.material().noise.frequency, 3.0);

        let released = dress(&draft, true);
        assert_eq!(texels(&released), texels(&first));
        let fresh = Object::new(stage.mesh().clone(), &Look::load(draft.material.clone()).unwrap())
            .unwrap();
        assert!(surface(&released).vertices() == surface(&fresh).vertices());
        assert!(surface(&released).vertices() != surface(&first).vertices());

        // Even in a drag, the mesh is prepared just if the tiles need it.
        draft.set_tiles("volume");
        assert!(dress(&draft, false).surface.is_none());
        draft.set_tiles("compact");
        assert!(dress(&draft, false).surface.is_some());
    }
}
