// A studio that turns with the camera: one key light, and a sky over a dark floor. light.rs
// declares the constants.

fn surroundings(direction: vec3<f32>, blur: f32) -> vec3<f32> {
    return mix(FLOOR_COLOR, SKY_COLOR, smoothstep(-blur, blur, direction.y));
}

// `normal` and `to_eye` are unit vectors in the camera's axes.
fn light(shade: AnisoShade, normal: vec3<f32>, to_eye: vec3<f32>) -> vec4<f32> {
    let color = shade.color;
    let facing = dot(normal, normalize(KEY_DIRECTION + to_eye));
    let lit = max(dot(normal, KEY_DIRECTION), 0.0);
    let seen = max(dot(normal, to_eye), 1e-3);

    // GGX, with Hammon's approximation of Smith's masking.
    let alpha = max(shade.roughness * shade.roughness, SMOOTHEST);
    let peak = alpha / (facing * facing * (alpha * alpha - 1.0) + 1.0);
    let visibility = 0.5 / mix(2.0 * lit * seen, lit + seen, alpha);
    let reflectance = mix(vec3(DIELECTRIC_REFLECTANCE * color.a), color.rgb, shade.metallic);
    let mirrored = surroundings(2.0 * seen * normal - to_eye, MIRROR_BLUR + shade.roughness);
    let specular = reflectance * (KEY_COLOR * peak * peak * visibility * lit + mirrored);

    let diffuse = color.rgb * (1.0 - shade.metallic) * (KEY_COLOR * lit + surroundings(normal, DIFFUSE_BLUR));
    return vec4(mix(diffuse + specular, color.rgb, shade.emission), color.a);
}
