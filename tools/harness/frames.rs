//! The materials' table of docs/performance.md: lit presets on meshes, as `render` draws them.

use crate::picture::Size;
use crate::render::cost::Tally;
use crate::render::gpu::{Drawable, Formats, Gpu, Target, Window};
use crate::render::{BACKGROUND, Backend, Channel, Subject};
use crate::scene::Scene;
use anisonoise::{Material, Model, Object, Shading};
use anyhow::Result;
use std::fmt::Write;
use std::time::Instant;

const PRESETS: [&str; 3] = ["grey", "stone", "lava"];
/// The peer first, then tile sets.
const NOISES: [&str; 4] = ["perlin", "volume", "hybrid", "compact"];
const SIZE: Size = Size::new(512, 512);
/// The machine's speed drifts, so the noises take turns.
const ROUNDS: u32 = 12;
/// One sample a pixel. Multisampling would add the same time to every noise, and flatter ratios.
const FORMATS: Formats = Formats { color: wgpu::TextureFormat::Rgba8UnormSrgb, samples: 1 };

pub fn table(gpu: &Gpu, scenes: &[(String, Scene)]) -> Result<String> {
    let mut table = format!(
        "On {gpu}.\n\n| Mesh | Preset | Perlin, ms | `volume`, × Perlin | Fetches | `hybrid`, × Perlin | Fetches | `compact`, × Perlin | Fetches |\n\
         |---|---|--:|--:|--:|--:|--:|--:|--:|"
    );
    for (name, scene) in scenes {
        for preset in PRESETS {
            let objects = NOISES
                .map(|noise| Ok(Object::new(scene.mesh().clone(), &shading(preset, noise)?)?));
            let objects = objects.into_iter().collect::<Result<Vec<_>>>()?;
            let times = frame_times(gpu, scene, &objects)?;
            write!(table, "\n| {name} | `{preset}` | {:.1} |", 1e3 * times[0])?;
            for (object, time) in objects.into_iter().zip(&times).skip(1) {
                let subject = Subject::Objects(vec![object], scene.camera(SIZE, |own| own));
                let counts = Backend::Gpu(gpu.clone()).draw(subject, SIZE, Channel::Cost)?;
                write!(table, " {:.2} | {:.1} |", time / times[0], Tally::of(&counts).mean)?;
            }
        }
    }
    Ok(table)
}

fn shading(preset: &str, noise: &str) -> Result<Shading> {
    let mut material = Material::preset(preset)?;
    match noise.parse::<Model>() {
        Ok(model) => material.model = model,
        Err(_) => material.tiles = Some(noise.into()),
    }
    Ok(Shading::from_material(&material)?)
}

/// The least seconds that each object took to draw.
fn frame_times(gpu: &Gpu, scene: &Scene, objects: &[Object]) -> Result<Vec<f64>> {
    let (camera, window) =
        (scene.camera(SIZE, |own| own), Window { corner: [0, 0], size: SIZE, whole: SIZE });
    gpu.checked(|| {
        let target = Target::new(gpu, SIZE, FORMATS);
        let prepare = |object| {
            let mut drawable = Drawable::mesh(gpu, object, FORMATS, Channel::Lit);
            drawable.prepare_mesh(gpu, object, &camera, &window);
            drawable
        };
        let drawables: Vec<_> = objects.iter().map(prepare).collect();
        let mut times = vec![f64::MAX; objects.len()];
        for _ in 0..ROUNDS {
            for (least, drawable) in times.iter_mut().zip(&drawables) {
                let mut encoder = gpu.device.create_command_encoder(&Default::default());
                drawable.draw(&mut target.pass(&mut encoder, BACKGROUND));
                let (commands, start) = (encoder.finish(), Instant::now());
                gpu.queue.submit([commands]);
                gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
                *least = least.min(start.elapsed().as_secs_f64());
            }
        }
        Ok(times)
    })?
}
