//! From points on a surface to pixels.

use crate::render::Channel;
use crate::render::light::light;
use anisonoise::{Point, Sample, Shade, Shading};
use glam::{Mat3, Vec3, Vec4};

/// Points that are evaluated together. They and their results stay in the cache.
pub const BATCH: usize = 256;

/// The directions that lighting needs.
#[derive(Clone, Copy)]
pub struct Sight {
    pub normal: Vec3,
    pub to_eye: Vec3,
    pub to_camera: Mat3,
}

/// What to put in a pixel, and where its probes go.
#[derive(Clone, Copy)]
pub struct Output {
    pub channel: Channel,
    pub jitter: f32,
}

pub fn grey(value: f32) -> Vec4 {
    Vec3::splat(value).extend(1.0)
}

/// For the channels that show a material, and not its noise.
pub fn shaded(channel: Channel, shade: &Shade, sight: &Sight) -> Vec4 {
    match channel {
        Channel::Lit => {
            let normal = Vec3::from(shade.bump(sight.normal.into()));
            light(shade, sight.to_camera * normal, sight.to_camera * sight.to_eye)
        }
        Channel::Roughness => grey(shade.roughness),
        _ => shade.color.into(),
    }
}

/// The noise's value at each point, or for a channel other than `Raw`, the material's height.
pub fn values(shading: &Shading, channel: Channel, points: &[Point]) -> Vec<f32> {
    if channel != Channel::Raw && shading.material().model.is_pattern() {
        return points.iter().map(|at| shading.height(at)).collect();
    }
    let mut samples = vec![Sample::default(); points.len()];
    shading.sample_points(points, &mut samples).expect("there is one for each point");
    samples.iter().map(|sample| sample.value).collect()
}

/// For any channel but normals, which take several points, and cost, which only the GPU has.
pub fn pixels(shading: &Shading, output: Output, points: &[Point], sights: &[Sight]) -> Vec<Vec4> {
    if matches!(output.channel, Channel::Raw | Channel::Height) {
        return values(shading, output.channel, points).into_iter().map(grey).collect();
    }
    let mut shades = vec![Shade::default(); points.len()];
    shading.shade_points(points, output.jitter, &mut shades).expect("there is one for each point");
    shades.iter().zip(sights).map(|(shade, sight)| shaded(output.channel, shade, sight)).collect()
}
