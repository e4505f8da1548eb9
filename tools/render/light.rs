//! The twin of `light.wgsl`.

use anisonoise::Shade;
use glam::{Vec3, Vec4, Vec4Swizzles, vec3};

const KEY_DIRECTION: Vec3 = vec3(-0.48, 0.64, 0.6);
const KEY_COLOR: Vec3 = vec3(1.05, 1.0, 0.92);
const SKY_COLOR: Vec3 = vec3(0.40, 0.44, 0.52);
const FLOOR_COLOR: Vec3 = vec3(0.10, 0.09, 0.08);
/// The least GGX α, which keeps a highlight wider than a pixel.
const SMOOTHEST: f32 = 0.01;
const DIELECTRIC_REFLECTANCE: f32 = 0.04;
/// How wide the horizon looks in a perfect mirror, and to a matte surface.
const MIRROR_BLUR: f32 = 0.15;
const DIFFUSE_BLUR: f32 = 1.2;

/// The shader, with its constants.
pub fn wgsl() -> String {
    let vectors = [
        ("KEY_DIRECTION", KEY_DIRECTION),
        ("KEY_COLOR", KEY_COLOR),
        ("SKY_COLOR", SKY_COLOR),
        ("FLOOR_COLOR", FLOOR_COLOR),
    ];
    let numbers = [
        ("SMOOTHEST", SMOOTHEST),
        ("DIELECTRIC_REFLECTANCE", DIELECTRIC_REFLECTANCE),
        ("MIRROR_BLUR", MIRROR_BLUR),
        ("DIFFUSE_BLUR", DIFFUSE_BLUR),
    ];
    let vectors = vectors
        .map(|(name, Vec3 { x, y, z })| format!("const {name} = vec3f({x:?}, {y:?}, {z:?});\n"));
    let numbers = numbers.map(|(name, value)| format!("const {name} = {value:?}f;\n"));
    vectors.concat() + &numbers.concat() + include_str!("light.wgsl")
}

fn surroundings(direction: Vec3, blur: f32) -> Vec3 {
    let t = (0.5 + 0.5 * direction.y / blur).clamp(0.0, 1.0);
    FLOOR_COLOR.lerp(SKY_COLOR, t * t * (3.0 - 2.0 * t))
}

/// `normal` and `view` are unit vectors in the camera's axes.
pub fn light(shade: &Shade, normal: Vec3, view: Vec3) -> Vec4 {
    let color = Vec4::from(shade.color);
    let halfway = (KEY_DIRECTION + view).normalize();
    let (lit, seen) = (normal.dot(KEY_DIRECTION).max(0.0), normal.dot(view).max(1e-3));

    let alpha = (shade.roughness * shade.roughness).max(SMOOTHEST);
    let peak = alpha / (normal.dot(halfway).powi(2) * (alpha * alpha - 1.0) + 1.0);
    let visibility = 0.5 / (2.0 * lit * seen * (1.0 - alpha) + (lit + seen) * alpha);
    let reflectance =
        Vec3::splat(DIELECTRIC_REFLECTANCE * color.w).lerp(color.xyz(), shade.metallic);
    let mirrored = surroundings(2.0 * seen * normal - view, MIRROR_BLUR + shade.roughness);
    let specular = reflectance * (KEY_COLOR * peak * peak * visibility * lit + mirrored);

    let diffuse = color.xyz()
        * (1.0 - shade.metallic)
        * (KEY_COLOR * lit + surroundings(normal, DIFFUSE_BLUR));
    (diffuse + specular).lerp(color.xyz(), shade.emission).extend(color.w)
}
