// Evaluates the bound material for each case.

struct Case {
    attributes: AnisoVertex,
    model: mat3x3<f32>,
    to_clip: mat4x4<f32>,
    // xyz: the rest position. w: the steering's strength.
    position: vec4<f32>,
    // z: the probes' jitter.
    uv: vec4<f32>,
    pixel_to_position: mat2x3<f32>,
    pixel_to_uv: mat2x2<f32>,
}

@group(1) @binding(0) var<storage> cases: array<Case>;
@group(1) @binding(1) var<storage, read_write> results: array<array<vec4<f32>, 4>>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let c = cases[id.x];
    var at = aniso_point_grad(c.position.xyz, c.pixel_to_position, c.uv.xy, c.pixel_to_uv);
    at.frame = aniso_frame(c.attributes, c.model, AnisoSteering(vec3(0.6, 0.0, 0.8), c.position.w, 1.5));
    let footprint = aniso_vertex_footprint(c.attributes, c.position.xyz, c.to_clip, vec2(300.0, 200.0));
    var n: AnisoSample;
    var shade: AnisoShade;
    if ANI_PROBED {
        shade = aniso_filtered_material(at, c.uv.z);
    } else {
        n = aniso_weighted_sample(at, aniso_weights(aniso_settings(), at.frame, footprint));
        shade = aniso_material(at, n);
    }
    results[id.x] = array(
        vec4(n.value, n.variance, n.slope_variance, shade.roughness),
        vec4(n.gradient, 0.0),
        shade.color,
        vec4(aniso_bump(vec3(0.0, 1.0, 0.0), shade.slope), 0.0),
    );
}
