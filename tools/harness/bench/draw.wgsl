// Draws a method's `noise` on a mesh. `harness_output(at)` and `HarnessTexel` are added.

struct HarnessView {
    // Scale and offset from the picture's clip space to the target's.
    window: vec4<f32>,
    // A factor on the footprint. Zero asks for the unfiltered signal.
    width: f32,
    // What a measuring shader writes: the number of a `Reading`.
    reading: f32,
    // The numbers of the loops whose trips are counted.
    loops: vec3<f32>,
    // The camera's right, up and back, and where it is.
    camera: mat4x4<f32>,
}

@group(0) @binding(0) var<uniform> harness_view: HarnessView;

// The probes of anisotropic lookups, beyond the first of each: those that the sampler takes unseen,
// and those that a shader fetches one by one to emulate it.
var<private> probes_in_sampler: f32;
var<private> probes_in_shader: f32;

struct HarnessVertex {
    @location(0) clip: vec4<f32>,
    @location(1) footprint: vec4<f32>,
    @location(2) position: vec3<f32>,
    @location(3) uv: vec2<f32>,
    @location(4) a: vec4<f32>,
    @location(5) b: vec4<f32>,
    @location(6) c: vec4<f32>,
    @location(7) d: vec4<f32>,
    @location(8) e: vec4<f32>,
    @location(9) normal: vec3<f32>,
}

struct HarnessVaryings {
    @builtin(position) clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) uv: vec2<f32>,
    @location(2) frame_uv: vec4<f32>,
    @location(3) rest_diagonal: vec4<f32>,
    @location(4) rest_off_diagonal: vec4<f32>,
    @location(5) facing_axes: vec4<f32>,
    @location(6) facing_diagonals: vec4<f32>,
    // NORMAL_FIELD
    // WEIGHT_FIELDS
}

@vertex
fn harness_vertex(mesh: HarnessVertex) -> HarnessVaryings {
    let identity = mat3x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
    let prepared = AnisoVertex(mesh.a, mesh.b, mesh.c, mesh.d, mesh.e);
    let frame = aniso_frame(prepared, identity, AnisoSteering(vec3(0.0), 1.0, 1.0));
    var v: HarnessVaryings;
    v.clip = vec4(mesh.clip.xy * harness_view.window.xy + mesh.clip.w * harness_view.window.zw, mesh.clip.zw);
    v.position = mesh.position;
    v.uv = mesh.uv;
    v.frame_uv = frame.uv;
    v.rest_diagonal = vec4(frame.rest_diagonal, 0.0);
    v.rest_off_diagonal = vec4(frame.rest_off_diagonal, 0.0);
    v.facing_axes = vec4(frame.facing_axes, 0.0);
    v.facing_diagonals = frame.facing_diagonals;
    // WRITE_NORMAL
    // WRITE_WEIGHTS
    return v;
}

@fragment
fn harness_fragment(v: HarnessVaryings) -> @location(0) HarnessTexel {
    let frame = AnisoFrame(v.frame_uv, v.rest_diagonal.xyz, v.rest_off_diagonal.xyz, v.facing_axes.xyz, v.facing_diagonals);
    var at = aniso_mesh_point(v.position, v.uv, frame);
    // READ_NORMAL
    at.pixel_to_uv *= harness_view.width;
    at.pixel_to_position *= harness_view.width;
    // READ_WEIGHTS
    return bitcast<HarnessTexel>(harness_output(at));
}
