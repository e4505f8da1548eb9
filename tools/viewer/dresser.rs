//! Puts drafts on a scene, redoing only what an edit has spoilt.

use super::OpenScene;
use super::document::Draft;
use super::paint::FlowMap;
use crate::assets::named_files;
use anisonoise::{Image, Material, Object, Shading, Tiling};
use anyhow::Result;

/// Tile sets take seconds to bake, so the last few are kept.
const KEPT_SHADINGS: usize = 6;

#[derive(Clone, PartialEq)]
pub struct Order {
    pub opened: OpenScene,
    /// One draft, or the two sides of a wipe.
    pub sides: Vec<Draft>,
    /// False during a drag, when a surface that is nearly right will do.
    pub settled: bool,
    /// Changes when the files that the drafts name may have.
    pub edition: u64,
}

#[derive(Clone, Default)]
pub struct Dresser {
    last: Option<(OpenScene, u64)>,
    /// Newest last.
    loaded: Vec<Shading>,
    flow: Option<(FlowMap, Image)>,
    sides: Vec<Vec<Object>>,
}

impl Dresser {
    /// One that need not load `shading`'s tiles and texture again.
    pub fn starting_with(shading: Shading) -> Self {
        Self { loaded: vec![shading], ..Self::default() }
    }

    /// The objects of each side, in drawing order.
    pub fn dress(&mut self, order: &Order) -> Result<Vec<Vec<Object>>> {
        if let Some((opened, edition)) = self.last.replace((order.opened.clone(), order.edition)) {
            if opened != order.opened {
                self.sides.clear();
            }
            if edition != order.edition {
                self.loaded.retain(|shading| named_files(shading.material()).is_empty());
            }
        }
        let sides = order.sides.iter().enumerate();
        sides.map(|(side, draft)| self.dress_side(order, side, draft)).collect()
    }

    fn dress_side(&mut self, order: &Order, side: usize, draft: &Draft) -> Result<Vec<Object>> {
        let (shading, opened) = (self.shading(draft)?, &order.opened);
        let objects = match self.sides.get(side).or(self.sides.first()).cloned() {
            None => opened.scene.dress(|own| match own {
                Some(own) if Some(own) != opened.own_material() => Ok(Shading::from_material(own)?),
                _ => Ok(shading.clone()),
            })?,
            Some(mut objects) => {
                let object = &mut objects[opened.subject()];
                *object = if order.settled {
                    object.restyled(&shading)?
                } else {
                    object.roughly_restyled(&shading)?
                };
                objects
            }
        };
        match self.sides.get_mut(side) {
            Some(kept) => kept.clone_from(&objects),
            None => self.sides.push(objects.clone()),
        }
        Ok(objects)
    }

    pub fn shading(&mut self, draft: &Draft) -> Result<Shading> {
        let assets = |material: &Material| {
            let wang = material.noise.tiling == Tiling::Wang;
            (material.tiles.clone(), wang, material.texture.image.clone())
        };
        let wanted = assets(&draft.material);
        let loaded =
            match self.loaded.iter().position(|shading| assets(shading.material()) == wanted) {
                Some(index) => self.loaded.remove(index),
                None => Shading::from_material(&draft.material)?,
            };
        // A draft names no flow map, so this also drops any that was loaded.
        let shading = loaded.edited(|material| material.clone_from(&draft.material));
        self.loaded.push(loaded);
        self.loaded.drain(..self.loaded.len().saturating_sub(KEPT_SHADINGS));

        let Some(flow) = &draft.flow else { return Ok(shading?) };
        let image = match self.flow.take() {
            Some((kept, image)) if kept == *flow => image,
            _ => flow.image()?,
        };
        self.flow = Some((flow.clone(), image.clone()));
        Ok(shading?.with_flow_map(image))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Arc;

    #[test]
    fn a_drag_keeps_the_surface_and_the_tiles_and_its_end_gives_what_render_would() {
        let opened = OpenScene::open("sphere".as_ref(), None).unwrap();
        let (mut dresser, mut draft) = (Dresser::default(), Draft::default());
        draft.material.noise.tiling = Tiling::Wang;
        let mut dress = |draft: &Draft, settled| {
            let sides = vec![draft.clone()];
            let order = Order { opened: opened.clone(), sides, settled, edition: 0 };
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
        let fresh =
            Object::new(opened.mesh().clone(), &Shading::from_material(&draft.material).unwrap())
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
