// Lights a finished material as `render` does.

// Unit vectors in the mesh's space.
var<private> harness_normal: vec3<f32>;
var<private> harness_to_eye: vec3<f32>;

// Both sides are lit, whatever the winding.
fn harness_face(at: AnisoPoint, smooth_normal: vec3<f32>) {
    harness_to_eye = normalize(harness_view.camera[3].xyz - at.position);
    let facet = cross(at.pixel_to_position[0], at.pixel_to_position[1]);
    let side = select(-1.0, 1.0, dot(facet, smooth_normal) * sign(dot(facet, harness_to_eye)) >= 0.0);
    harness_normal = side * normalize(smooth_normal + 1e-9 * harness_to_eye);
}

fn harness_light(shade: AnisoShade) -> vec3<f32> {
    let axes = mat3x3(harness_view.camera[0].xyz, harness_view.camera[1].xyz, harness_view.camera[2].xyz);
    return light(shade, aniso_bump(harness_normal, shade.slope) * axes, harness_to_eye * axes).rgb;
}
