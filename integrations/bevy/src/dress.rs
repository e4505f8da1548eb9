//! Puts a material on the meshes of an entity and of its descendants.

use crate::asset::AnisoNoise;
use crate::extension::{AnisoMaterial, Uploader};
use crate::meshes;
use anisonoise::Bounds;
use bevy::ecs::system::SystemParam;
use bevy::material::OpaqueRendererMethod;
use bevy::prelude::*;

/// Gives this entity's mesh, and those of its descendants, a noise material that is scaled to them all.
///
/// It waits for scenes and assets to load, and prepares the meshes if the material follows their UVs.
/// A descendant that has one of these itself keeps its own.
#[derive(Clone, Component, Debug, Deref, DerefMut)]
pub struct AnisoNoise3d(pub Handle<AnisoNoise>);

/// Marks a mesh that has been seen to, whether or not that worked.
#[derive(Component)]
pub struct Dressed {
    /// The mesh as it was, and the one that it was given.
    original: Handle<Mesh>,
    given: AssetId<Mesh>,
    is_animated: bool,
}

type Part = (
    Entity,
    &'static Mesh3d,
    Option<&'static Dressed>,
    Option<&'static MeshMaterial3d<StandardMaterial>>,
    Option<&'static MeshMaterial3d<AnisoMaterial>>,
);

#[derive(SystemParam)]
pub struct Wardrobe<'w, 's> {
    commands: Commands<'w, 's>,
    parts: Query<'w, 's, Part>,
    meshes: ResMut<'w, Assets<Mesh>>,
    standard: Res<'w, Assets<StandardMaterial>>,
    materials: ResMut<'w, Assets<AnisoMaterial>>,
    uploader: Uploader<'w>,
}

pub fn dress(
    roots: Query<(Entity, Ref<AnisoNoise3d>)>,
    children: Query<&Children>,
    noises: Res<Assets<AnisoNoise>>,
    mut events: MessageReader<AssetEvent<AnisoNoise>>,
    mut wardrobe: Wardrobe,
) {
    let events: Vec<_> = events.read().collect();
    for (root, handle) in &roots {
        let Some(noise) = noises.get(&handle.0) else { continue };
        let mut family = vec![root];
        for next in 0.. {
            let Some(&parent) = family.get(next) else { break };
            family.extend(
                children.get(parent).into_iter().flatten().filter(|&&child| !roots.contains(child)),
            );
        }
        let is_new = |(_, mesh, dressed, ..): (_, &Mesh3d, Option<&Dressed>, _, _)| {
            dressed.is_none_or(|dressed| dressed.given != mesh.id())
        };
        let has_changed =
            |event: &&AssetEvent<_>| event.is_modified(&handle.0) || event.is_added(&handle.0);
        if handle.is_changed()
            || events.iter().any(has_changed)
            || wardrobe.parts.iter_many(&family).any(is_new)
        {
            wardrobe.dress(&family, noise);
        }
    }
}

impl Wardrobe<'_, '_> {
    fn dress(&mut self, family: &[Entity], noise: &AnisoNoise) {
        let original = |(entity, mesh, dressed, ..): (_, &Mesh3d, Option<&Dressed>, _, _)| {
            let kept = dressed.filter(|dressed| dressed.given == mesh.id());
            (entity, kept.map_or(&mesh.0, |dressed| &dressed.original).clone())
        };
        let parts: Vec<(Entity, Handle<Mesh>)> =
            self.parts.iter_many(family).map(original).collect();
        let Some(loaded) =
            parts.iter().map(|(_, mesh)| self.meshes.get(mesh)).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let points = loaded.iter().flat_map(|mesh| meshes::positions(mesh).unwrap_or_default());
        let bounds =
            Bounds::around(points.map(|point| point.map(f64::from))).unwrap_or(Bounds::UNIT);
        for (entity, original) in parts {
            let given = self.dress_part(entity, &original, noise, bounds).unwrap_or_else(|error| {
                error!("cannot put a noise material on {entity}: {error}");
                original.clone()
            });
            let dressed = Dressed {
                original,
                given: given.id(),
                is_animated: noise.material().is_animated(),
            };
            self.commands.entity(entity).insert((dressed, Mesh3d(given)));
        }
    }

    /// Returns the mesh to draw.
    fn dress_part(
        &mut self,
        entity: Entity,
        original: &Handle<Mesh>,
        noise: &AnisoNoise,
        bounds: Bounds,
    ) -> Result<Handle<Mesh>> {
        let source = self.meshes.get(original).ok_or("its mesh has gone")?;
        meshes::positions(source)?;
        let (mut mesh, mut shading) = (original.clone(), noise.fitted_to(bounds, 1.0)?);
        if shading.follows_uvs() {
            let (prepared, uv_density) = meshes::prepared(source, &shading.material().noise)?;
            (mesh, shading) = (self.meshes.add(prepared), noise.fitted_to(bounds, uv_density)?);
        }

        let (.., standard, worn) = self.parts.get(entity)?;
        let base = match worn.and_then(|worn| self.materials.get(worn)) {
            Some(worn) => worn.base.clone(),
            None => neutral(
                &standard
                    .and_then(|standard| self.standard.get(standard))
                    .cloned()
                    .unwrap_or_default(),
            ),
        };
        let material = self
            .materials
            .add(AnisoMaterial { base, extension: self.uploader.extension(&shading)? });
        self.commands
            .entity(entity)
            .remove::<MeshMaterial3d<StandardMaterial>>()
            .insert(MeshMaterial3d(material));
        Ok(mesh)
    }
}

/// A base that leaves the look to the noise, and is drawn as `old` was.
fn neutral(old: &StandardMaterial) -> StandardMaterial {
    StandardMaterial {
        perceptual_roughness: 1.0,
        metallic: 1.0,
        opaque_render_method: OpaqueRendererMethod::Forward,
        double_sided: old.double_sided,
        cull_mode: old.cull_mode,
        alpha_mode: old.alpha_mode,
        unlit: old.unlit,
        fog_enabled: old.fog_enabled,
        ..default()
    }
}

pub fn animate(
    time: Res<Time>,
    parts: Query<(&Dressed, &MeshMaterial3d<AnisoMaterial>)>,
    mut materials: ResMut<Assets<AnisoMaterial>>,
) {
    for (_, handle) in parts.iter().filter(|(dressed, _)| dressed.is_animated) {
        if let Some(mut material) = materials.get_mut(handle) {
            material.extension.set_time(time.elapsed_secs_f64());
        }
    }
}
