//! Draws with Bevy and no window. It needs an adapter; a software one will do.
//!
//! To look at the lit picture, name a folder in `ANISONOISE_PICTURES`.

use anisonoise::{Bounds, Material, Noise, Object, Point, Shading};
use bevy::camera::{RenderTarget, ScalingMode};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::mesh::VertexAttributeValues;
use bevy::mesh::skinning::{SkinnedMesh, SkinnedMeshInverseBindposes};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::render_resource::{AsBindGroup, TextureFormat};
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::shader::ShaderRef;
use bevy::time::TimeUpdateStrategy;
use bevy_anisonoise::{AnisoNoise, AnisoNoise3d, AnisoNoisePlugin, AnisoTiles};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

const SIZE: u32 = 256;
const PIXEL: f32 = 2.0 / SIZE as f32;

#[derive(Asset, AsBindGroup, Clone, TypePath)]
struct Own {
    #[texture(0, dimension = "2d_array")]
    #[sampler(1)]
    tiles: Handle<Image>,
}

impl bevy::pbr::Material for Own {
    fn fragment_shader() -> ShaderRef {
        "own.wgsl".into()
    }
}

struct Studio {
    app: App,
    assets: tempfile::TempDir,
    target: Handle<Image>,
}

impl Studio {
    fn new() -> Self {
        let (assets, mut app) = (tempfile::tempdir().unwrap(), App::new());
        let file_path = assets.path().to_str().unwrap().into();
        let plugins = DefaultPlugins
            .set(AssetPlugin { file_path, watch_for_changes_override: Some(true), ..default() })
            .set(WindowPlugin {
                primary_window: None,
                exit_condition: bevy::window::ExitCondition::DontExit,
                ..default()
            })
            .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
            .disable::<bevy::winit::WinitPlugin>();
        app.add_plugins((plugins, AnisoNoisePlugin, MaterialPlugin::<Own>::default()));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        app.finish();
        app.cleanup();
        let target = app.world_mut().add_asset(Image::new_target_texture(
            SIZE,
            SIZE,
            TextureFormat::Rgba8UnormSrgb,
            None,
        ));
        Self { app, assets, target }
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.assets.path().join(name), contents).unwrap();
    }

    fn camera(&mut self, own: impl Bundle) {
        let target = RenderTarget::Image(self.target.clone().into());
        self.app.world_mut().spawn((
            Camera3d::default(),
            target,
            Msaa::Off,
            Tonemapping::None,
            DebandDither::Disabled,
            own,
        ));
    }

    /// Shows 2 × 2 units of the plane z = 0.
    fn flat_camera(&mut self, x: f32) {
        let scaling_mode = ScalingMode::Fixed { width: 2.0, height: 2.0 };
        let projection =
            OrthographicProjection { scaling_mode, ..OrthographicProjection::default_3d() };
        self.camera((Projection::from(projection), Transform::from_xyz(x, 0.0, 5.0)));
    }

    fn picture(&mut self) -> image::RgbaImage {
        let (sender, pictures) = channel();
        let send =
            move |shot: On<ScreenshotCaptured>| _ = sender.send(shot.image.data.clone().unwrap());
        self.app.world_mut().spawn(Screenshot::image(self.target.clone())).observe(send);
        loop {
            self.app.update();
            if let Ok(bytes) = pictures.try_recv() {
                return image::RgbaImage::from_raw(SIZE, SIZE, bytes).unwrap();
            }
        }
    }

    /// Assets load and reload in their own time, so this draws until a picture has no fault.
    fn wait_for(
        &mut self,
        fault: impl Fn(&image::RgbaImage) -> Option<String>,
    ) -> image::RgbaImage {
        let start = Instant::now();
        loop {
            let picture = self.picture();
            let Some(fault) = fault(&picture) else { return picture };
            assert!(start.elapsed() < Duration::from_secs(60), "{fault}");
        }
    }

    /// `color` is linear, at a point of the flat camera's view.
    fn assert_shows(&mut self, color: impl Fn(f32, f32) -> [f32; 4]) {
        let place = |index: u32| (index as f32 + 0.5) * PIXEL - 1.0;
        let expected = image::RgbaImage::from_fn(SIZE, SIZE, |x, y| {
            anisonoise::Color::from_linear(color(place(x), -place(y))).0.into()
        });
        self.wait_for(|picture| {
            let squares =
                picture.iter().zip(expected.iter()).map(|(a, b)| f32::from(a.abs_diff(*b)).powi(2));
            let levels = (squares.sum::<f32>() / picture.len() as f32).sqrt();
            (levels > 1.5).then(|| format!("{levels} levels from the CPU"))
        });
    }
}

fn flat_point(x: f32, y: f32) -> Point {
    Point::solid([x, y, 0.0], [[PIXEL, 0.0, 0.0], [0.0, -PIXEL, 0.0]])
}

/// A square that a bone has carried 3 units to the right.
fn skinned_square(world: &mut World, noise: Handle<AnisoNoise>) {
    let mesh = Mesh::from(Rectangle::new(2.0, 2.0))
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_JOINT_INDEX,
            VertexAttributeValues::Uint16x4(vec![[0; 4]; 4]),
        )
        .with_inserted_attribute(Mesh::ATTRIBUTE_JOINT_WEIGHT, vec![[1.0, 0.0, 0.0, 0.0]; 4]);
    let skin = SkinnedMesh {
        inverse_bindposes: world.add_asset(SkinnedMeshInverseBindposes::from(vec![Mat4::IDENTITY])),
        joints: vec![world.spawn(Transform::from_xyz(3.0, 0.0, 0.0)).id()],
    };
    let material = MeshMaterial3d::<StandardMaterial>(
        world.add_asset(StandardMaterial { unlit: true, ..default() }),
    );
    let mesh = Mesh3d(world.add_asset(mesh));
    world.spawn((
        mesh,
        material,
        skin,
        AnisoNoise3d(noise),
        bevy::camera::visibility::NoFrustumCulling,
    ));
}

#[test]
fn a_file_sticks_to_a_skin_matches_the_cpu_and_reloads() {
    let mut studio = Studio::new();
    let preset = |name| Material::preset(name).unwrap().to_toml().unwrap();
    studio.write("skin.toml", preset("carrara"));
    let noise = studio.app.world().load_asset("skin.toml");
    skinned_square(studio.app.world_mut(), noise);
    studio.flat_camera(3.0);
    let bounds = Bounds { centre: [0.0; 3], radius: 2f64.sqrt() };
    let carrara = Shading::load("carrara").unwrap().fitted_to(bounds, 1.0).unwrap();
    studio.assert_shows(|x, y| carrara.filtered_shade(&flat_point(x, y), 0.0).color);

    // A surface set, with steering: the mesh must be prepared.
    studio.write("skin.toml", preset("brushed-metal"));
    let corners = vec![[-1.0, 1.0, 0.0], [1.0, 1.0, 0.0], [-1.0, -1.0, 0.0], [1.0, -1.0, 0.0]];
    let mesh = anisonoise::Mesh::new(corners, vec![[0, 2, 1], [1, 2, 3]]).with_uvs(vec![
        [0., 0.],
        [1., 0.],
        [0., 1.],
        [1., 1.],
    ]);
    let metal = Object::new(mesh, &Shading::load("brushed-metal").unwrap()).unwrap();
    let step = 0.5 * PIXEL;
    studio.assert_shows(|x, y| {
        let [u, v] = [0.5 + 0.5 * x, 0.5 - 0.5 * y];
        let at = metal.point(0, [1.0 - u - v, v, u], [[-step, 0.0, step], [-step, step, 0.0]]);
        metal.shading.filtered_shade(&at, 0.0).color
    });

    // An image that the file names is watched too.
    for color in [[255, 0, 0, 255], [0, 0, 255, 255]] {
        image::RgbaImage::from_pixel(4, 4, color.into())
            .save(studio.assets.path().join("paint.png"))
            .unwrap();
        if color[0] > 0 {
            studio.write("skin.toml", "version = 1\ntexture.image = 'paint.png'");
        }
        studio.assert_shows(|_, _| anisonoise::Color(color).linear());
    }
}

#[test]
fn the_readmes_own_shader_imports_the_library() {
    let mut studio = Studio::new();
    let shader = include_str!("../README.md")
        .split("```wgsl")
        .nth(1)
        .and_then(|rest| rest.split("```").next());
    studio.write("own.wgsl", shader.unwrap());
    let world = studio.app.world_mut();
    let tiles = world.resource::<AnisoTiles>().image.clone();
    let parts = (
        Mesh3d(world.add_asset(Rectangle::new(2.0, 2.0))),
        MeshMaterial3d::<Own>(world.add_asset(Own { tiles })),
    );
    world.spawn(parts);
    studio.flat_camera(0.0);
    let noise = Noise::default();
    studio.assert_shows(|x, y| {
        Vec3::splat(0.5 + 0.2 * noise.sample(&flat_point(x, y)).value).extend(1.0).into()
    });
}

#[test]
fn a_gltf_is_lit_casts_a_shadow_and_fades_into_fog() {
    let mut studio = Studio::new();
    let torus = anisonoise_mesh::shapes::torus().into();
    let options =
        anisonoise_bake::Options::default().size(64, 64).atlas(anisonoise_bake::Atlas::Uv);
    studio.write(
        "torus.glb",
        anisonoise_bake::bake(&torus, &Shading::load("zone-plate").unwrap(), &options).unwrap().glb,
    );
    let world = studio.app.world_mut();
    let scene = WorldAssetRoot(world.load_asset(GltfAssetLabel::Scene(0).from_asset("torus.glb")));
    let [magma, stone] = ["magma", "stone"]
        .map(|name| AnisoNoise3d(world.add_asset(AnisoNoise::preset(name).unwrap())));
    world.spawn((scene, magma));
    let ground = Mesh3d(world.add_asset(Plane3d::new(Vec3::Y, Vec2::splat(12.0))));
    world.spawn((ground, stone, Transform::from_xyz(0.0, -1.0, 0.0)));
    let light = DirectionalLight { shadow_maps_enabled: true, illuminance: 4000.0, ..default() };
    let sun = world
        .spawn((light, Transform::from_xyz(-1.0, 3.0, 0.5).looking_at(Vec3::ZERO, Vec3::Y)))
        .id();
    let fog = DistanceFog {
        color: Color::srgb(0.0, 0.3, 1.0),
        falloff: FogFalloff::Linear { start: 6.0, end: 14.0 },
        ..default()
    };
    studio.camera((fog, Transform::from_xyz(0.0, 0.8, 3.6).looking_at(Vec3::ZERO, Vec3::Y)));

    let count = |picture: &image::RgbaImage, test: fn([u8; 4]) -> bool| {
        picture.pixels().filter(|pixel| test(pixel.0)).count()
    };
    let shadowed = studio.wait_for(|picture| {
        let [molten, foggy] = [
            count(picture, |[r, _, b, _]| r > 200 && b < 80),
            count(picture, |[r, _, b, _]| b > 200 && r < 90),
        ];
        (molten < 200 || foggy < 500)
            .then(|| format!("{molten} molten pixels and {foggy} foggy ones"))
    });
    if let Some(folder) = std::env::var_os("ANISONOISE_PICTURES") {
        shadowed.save(std::path::Path::new(&folder).join("bevy-lit.png")).unwrap();
    }
    studio.app.world_mut().get_mut::<DirectionalLight>(sun).unwrap().shadow_maps_enabled = false;
    studio.wait_for(|picture| {
        let lighter = picture
            .pixels()
            .zip(shadowed.pixels())
            .filter(|(now, before)| now[1].saturating_sub(before[1]) > 40)
            .count();
        (lighter < 1000).then(|| format!("only {lighter} pixels were in shadow"))
    });
}
