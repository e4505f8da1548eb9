// `Binding::wgsl` goes in front of this.

const TO_SUN = vec3(-0.48, 0.6, 0.64);

struct Vertex {
    @location(0) rest_position: vec3f,
    @location(1) uv: vec2f,
    @location(2) position: vec3f,
    @location(3) normal: vec3f,
    // From `Surface::vertices`.
    @location(4) a: vec4f,
    @location(5) b: vec4f,
    @location(6) c: vec4f,
    @location(7) d: vec4f,
    @location(8) e: vec4f,
}

struct Instance {
    @location(9) clip_x: vec4f,
    @location(10) clip_y: vec4f,
    @location(11) clip_z: vec4f,
    @location(12) clip_w: vec4f,
    @location(13) model_x: vec3f,
    @location(14) model_y: vec3f,
    @location(15) model_z: vec3f,
}

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) rest_position: vec3f,
    @location(1) uv: vec2f,
    @location(2) normal: vec3f,
    // An `AnisoFrame`. At the centroid, so that multisampling does not extrapolate it.
    @location(3) @interpolate(perspective, centroid) frame_uv: vec4f,
    @location(4) @interpolate(perspective, centroid) rest_diagonal: vec3f,
    @location(5) @interpolate(perspective, centroid) rest_off_diagonal: vec3f,
    @location(6) @interpolate(perspective, centroid) facing_axes: vec3f,
    @location(7) @interpolate(perspective, centroid) facing_diagonals: vec4f,
}

@vertex
fn vertex(v: Vertex, instance: Instance) -> Varyings {
    let model = mat3x3(instance.model_x, instance.model_y, instance.model_z);
    let frame = aniso_frame(AnisoVertex(v.a, v.b, v.c, v.d, v.e), model, aniso_steering());

    let to_clip = mat4x4(instance.clip_x, instance.clip_y, instance.clip_z, instance.clip_w);
    let cofactors = mat3x3(cross(model[1], model[2]), cross(model[2], model[0]), cross(model[0], model[1]));
    let normal = cofactors * v.normal / determinant(model);
    return Varyings(
        to_clip * vec4(v.position, 1.0), v.rest_position, v.uv, normal,
        frame.uv, frame.rest_diagonal, frame.rest_off_diagonal, frame.facing_axes, frame.facing_diagonals,
    );
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let frame = AnisoFrame(in.frame_uv, in.rest_diagonal, in.rest_off_diagonal, in.facing_axes, in.facing_diagonals);
    let at = aniso_mesh_point(in.rest_position, in.uv, frame);
    let shade = aniso_filtered_material(at, 0.0);
    let light = 0.3 + 1.5 * max(dot(normalize(in.normal), TO_SUN), 0.0);
    return vec4(shade.color.rgb * light, 1.0);
}
