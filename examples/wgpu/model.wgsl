// `Binding::wgsl` goes in front of this.

const TO_SUN = vec3(-0.48, 0.6, 0.64);
const UNMOVED = mat3x3f(1, 0, 0, 0, 1, 0, 0, 0, 1);

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    // From `Object::surface`.
    @location(3) a: vec4f,
    @location(4) b: vec4f,
    @location(5) c: vec4f,
    @location(6) d: vec4f,
    @location(7) e: vec4f,
}

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    // An `AnisoFrame`. At the centroid, so that multisampling does not extrapolate it.
    @location(3) @interpolate(perspective, centroid) frame_uv: vec4f,
    @location(4) @interpolate(perspective, centroid) rest_diagonal: vec3f,
    @location(5) @interpolate(perspective, centroid) rest_off_diagonal: vec3f,
    @location(6) @interpolate(perspective, centroid) facing_axes: vec3f,
    @location(7) @interpolate(perspective, centroid) facing_diagonals: vec4f,
}

@vertex
fn vertex(
    v: Vertex,
    @location(8) x: vec4f, @location(9) y: vec4f, @location(10) z: vec4f, @location(11) w: vec4f,
) -> Varyings {
    let frame = aniso_frame(AnisoVertex(v.a, v.b, v.c, v.d, v.e), UNMOVED, aniso_steering());
    return Varyings(
        mat4x4(x, y, z, w) * vec4(v.position, 1.0), v.position, v.normal, v.uv,
        frame.uv, frame.rest_diagonal, frame.rest_off_diagonal, frame.facing_axes, frame.facing_diagonals,
    );
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let frame = AnisoFrame(in.frame_uv, in.rest_diagonal, in.rest_off_diagonal, in.facing_axes, in.facing_diagonals);
    let at = aniso_mesh_point(in.position, in.uv, frame);
    let shade = aniso_filtered_material(at, 0.0);
    let normal = aniso_bump(normalize(in.normal), shade.slope);
    let light = 0.25 + 1.1 * max(dot(normal, TO_SUN), 0.0);
    return vec4(shade.color.rgb * mix(light, 1.0, shade.emission), 1.0);
}
