// A material's constant steering, for surface sets. A volume is steered by its settings, so for one
// these functions do not steer.

// For `aniso_frame`, on a prepared mesh.
fn aniso_steering() -> AnisoSteering {
    return AnisoSteering(ani_material.steering.xyz, ani_material.steering.w, 1.0);
}

// `aniso_point` with the material's steering, for a mesh that is not prepared. Call it in uniform
// control flow: it takes derivatives.
fn aniso_material_point(position: vec3<f32>, uv: vec2<f32>) -> AnisoPoint {
    var at = aniso_point(position, uv);
    let steering = aniso_steering();
    // The direction is flattened onto the surface, so steering fades where it points straight out.
    let along_uv = steering.direction * at.uv_gradients;
    at.frame = ani_steer_frame(at.frame, along_uv, ani_dual(at.uv_gradients) * along_uv, steering.strength, 1.0);
    return at;
}
