//! The twin of `gpu/light.wgsl`.

use anisonoise::Shade;
use glam::{Vec3, Vec4, Vec4Swizzles, vec3};

const KEY_DIRECTION: Vec3 = vec3(-0.48, 0.64, 0.6);
const KEY_COLOR: Vec3 = vec3(1.05, 1.0, 0.92);

fn surroundings(direction: Vec3, blur: f32) -> Vec3 {
    let t = (0.5 + 0.5 * direction.y / blur).clamp(0.0, 1.0);
    vec3(0.10, 0.09, 0.08).lerp(vec3(0.40, 0.44, 0.52), t * t * (3.0 - 2.0 * t))
}

/// `normal` and `view` are unit vectors in the camera's axes.
pub fn light(shade: &Shade, normal: Vec3, view: Vec3) -> Vec4 {
    let color = Vec4::from(shade.color);
    let halfway = (KEY_DIRECTION + view).normalize();
    let (lit, seen) = (normal.dot(KEY_DIRECTION).max(0.0), normal.dot(view).max(1e-3));

    let alpha = (shade.roughness * shade.roughness).max(0.01);
    let peak = alpha / (normal.dot(halfway).powi(2) * (alpha * alpha - 1.0) + 1.0);
    let visibility = 0.5 / (2.0 * lit * seen * (1.0 - alpha) + (lit + seen) * alpha);
    let reflectance = Vec3::splat(0.04 * color.w).lerp(color.xyz(), shade.metallic);
    let mirrored = surroundings(2.0 * seen * normal - view, 0.15 + shade.roughness);
    let specular = reflectance * (KEY_COLOR * peak * peak * visibility * lit + mirrored);

    let diffuse =
        color.xyz() * (1.0 - shade.metallic) * (KEY_COLOR * lit + surroundings(normal, 1.2));
    (diffuse + specular).lerp(color.xyz(), shade.emission).extend(color.w)
}
