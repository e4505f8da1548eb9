// What a pixel holds, and the entry points for a mesh. The channels, ON_SCREEN, JITTERED and PLANET
// are declared in front.

struct ViewUniforms {
    to_clip: mat4x4<f32>,
    // The camera's right, up and back, and where it is.
    camera: mat4x4<f32>,
    // Two columns each.
    pixel_to_uv: vec4<f32>,
    surface_to_uv: vec4<f32>,
    offset_to_uv: vec4<f32>,
    // For a normal map, the reach in xy and the scale in z; see ../relief.rs.
    relief: vec4<f32>,
    // A direction, in UV on a flat picture, and a strength.
    steering: vec4<f32>,
    // The UV at the target's corner, and its size in pixels.
    uv: vec2<f32>,
    viewport: vec2<f32>,
    jitter: vec4<f32>,
}

@group(1) @binding(0) var<uniform> view: ViewUniforms;

// The raw channel shows the noise as a colour.
fn shade_of_noise(at: AnisoPoint, n: AnisoSample) -> AnisoShade {
    if CHANNEL == RAW {
        return AnisoShade(vec4(vec3(n.value), 1.0), vec3(0.0), 0.0, 0.0, 0.0);
    }
    return aniso_material(at, n);
}

fn shade_at(at: AnisoPoint) -> AnisoShade {
    if CHANNEL == RAW {
        return shade_of_noise(at, aniso_sample(at));
    }
    return aniso_filtered_material(at, select(0.0, view.jitter.x, JITTERED));
}

// `to_camera` turns the surface's vectors into the camera's axes.
fn pixel(shade: AnisoShade, normal: vec3<f32>, to_eye: vec3<f32>, to_camera: mat3x3<f32>) -> vec4<f32> {
    if CHANNEL == RAW || CHANNEL == COLOR {
        return shade.color;
    }
    if CHANNEL == ROUGHNESS {
        return vec4(vec3(shade.roughness), 1.0);
    }
    if CHANNEL == COST {
        // A colour texture's one fetch is trilinear, and so counts as two.
        let count = counted_fetches + f32(ANI_TEXTURE);
        return vec4(select(vec3(count), heat(log(max(count, 1.0)) / log(MAX_FETCHES)), ON_SCREEN), 1.0);
    }
    return light(shade, to_camera * aniso_bump(normal, shade.slope), to_camera * to_eye);
}

fn mesh_pixel(at: AnisoPoint, shade: AnisoShade, smooth_normal: vec3<f32>) -> vec4<f32> {
    let to_eye = normalize(view.camera[3].xyz - at.position);
    // Both sides are lit, whatever the winding.
    let facet = cross(at.pixel_to_position[0], at.pixel_to_position[1]);
    let side = select(-1.0, 1.0, dot(facet, smooth_normal) * sign(dot(facet, to_eye)) >= 0.0);
    let normal = side * normalize(smooth_normal + 1e-9 * to_eye);
    return pixel(shade, normal, to_eye, transpose(mat3x3(view.camera[0].xyz, view.camera[1].xyz, view.camera[2].xyz)));
}

@vertex
fn depth_vertex(@location(0) position: vec3<f32>) -> @builtin(position) @invariant vec4<f32> {
    return view.to_clip * vec4(position, 1.0);
}

@fragment
fn depth_fragment() {}

// A mesh as its file has it, for a volume or a solid.
struct Plain {
    @builtin(position) @invariant clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
}

fn plain_of(position: vec3<f32>, normal: vec3<f32>, uv: vec2<f32>) -> Plain {
    return Plain(view.to_clip * vec4(position, 1.0), position, normal, uv);
}

@vertex
fn plain_vertex(@location(0) position: vec3<f32>, @location(1) normal: vec3<f32>, @location(2) uv: vec2<f32>) -> Plain {
    return plain_of(position, normal, uv);
}

@fragment
fn plain_fragment(v: Plain) -> @location(0) Texel {
    let at = aniso_point(v.position, v.uv);
    return texel(mesh_pixel(at, shade_at(at), v.normal));
}

// A prepared mesh, for a surface set.
struct Attributes {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) a: vec4<f32>,
    @location(4) b: vec4<f32>,
    @location(5) c: vec4<f32>,
    @location(6) d: vec4<f32>,
    @location(7) e: vec4<f32>,
}

// Seven vectors, which leaves eight of WebGL2's fifteen for weights. What is not differentiated is
// taken at the centroid, so that a pixel centre outside a sliver cannot extrapolate it wildly.
struct Varyings {
    @builtin(position) @invariant clip: vec4<f32>,
    @location(0) position_u: vec4<f32>,
    @location(1) normal_v: vec4<f32>,
    @location(2) @interpolate(perspective, centroid) frame_uv: vec4<f32>,
    @location(3) @interpolate(perspective, centroid) rest_diagonal: vec3<f32>,
    @location(4) @interpolate(perspective, centroid) rest_off_diagonal: vec3<f32>,
    @location(5) @interpolate(perspective, centroid) facing_axes: vec3<f32>,
    @location(6) @interpolate(perspective, centroid) facing_diagonals: vec4<f32>,
}

fn prepared(mesh: Attributes) -> AnisoVertex {
    return AnisoVertex(mesh.a, mesh.b, mesh.c, mesh.d, mesh.e);
}

fn frame_of(mesh: Attributes) -> AnisoFrame {
    let identity = mat3x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
    return aniso_frame(prepared(mesh), identity, AnisoSteering(view.steering.xyz, view.steering.w, 1.0));
}

fn varyings_of(mesh: Attributes) -> Varyings {
    let frame = frame_of(mesh);
    return Varyings(
        view.to_clip * vec4(mesh.position, 1.0),
        vec4(mesh.position, mesh.uv.x),
        vec4(mesh.normal, mesh.uv.y),
        frame.uv,
        frame.rest_diagonal,
        frame.rest_off_diagonal,
        frame.facing_axes,
        frame.facing_diagonals,
    );
}

fn point_of(v: Varyings) -> AnisoPoint {
    let frame = AnisoFrame(v.frame_uv, v.rest_diagonal, v.rest_off_diagonal, v.facing_axes, v.facing_diagonals);
    return aniso_mesh_point(v.position_u.xyz, vec2(v.position_u.w, v.normal_v.w), frame);
}

@vertex
fn mesh_vertex(mesh: Attributes) -> Varyings {
    return varyings_of(mesh);
}

@fragment
fn mesh_fragment(v: Varyings) -> @location(0) Texel {
    let at = point_of(v);
    return texel(mesh_pixel(at, shade_at(at), v.normal_v.xyz));
}

// Stages pass flat structs only, so this spells out `Varyings` and `AnisoWeights`. The weights'
// summary fills the spare w of three vectors.
struct Weighted {
    @builtin(position) @invariant clip: vec4<f32>,
    @location(0) position_u: vec4<f32>,
    @location(1) normal_v: vec4<f32>,
    @location(2) @interpolate(perspective, centroid) frame_uv: vec4<f32>,
    @location(3) @interpolate(perspective, centroid) rest_diagonal: vec4<f32>,
    @location(4) @interpolate(perspective, centroid) rest_off_diagonal: vec4<f32>,
    @location(5) @interpolate(perspective, centroid) facing_axes: vec4<f32>,
    @location(6) @interpolate(perspective, centroid) facing_diagonals: vec4<f32>,
    @location(7) @interpolate(perspective, centroid) slot0: vec4<f32>,
    @location(8) @interpolate(perspective, centroid) slot1: vec4<f32>,
    @location(9) @interpolate(perspective, centroid) slot2: vec4<f32>,
    @location(10) @interpolate(perspective, centroid) slot3: vec4<f32>,
    @location(11) @interpolate(perspective, centroid) slot4: vec4<f32>,
    @location(12) @interpolate(perspective, centroid) slot5: vec4<f32>,
    @location(13) @interpolate(perspective, centroid) slot6: vec4<f32>,
    @location(14) @interpolate(perspective, centroid) slot7: vec4<f32>,
}

@vertex
fn weighted_vertex(mesh: Attributes) -> Weighted {
    let v = varyings_of(mesh);
    let footprint = aniso_vertex_footprint(prepared(mesh), mesh.position, view.to_clip, view.viewport);
    let w = aniso_weights(aniso_settings(), frame_of(mesh), footprint);
    return Weighted(
        v.clip, v.position_u, v.normal_v,
        v.frame_uv, vec4(v.rest_diagonal, w.summary.x), vec4(v.rest_off_diagonal, w.summary.y),
        vec4(v.facing_axes, w.summary.z), v.facing_diagonals,
        w.slots[0], w.slots[1], w.slots[2], w.slots[3], w.slots[4], w.slots[5], w.slots[6], w.slots[7],
    );
}

@fragment
fn weighted_fragment(w: Weighted) -> @location(0) Texel {
    let v = Varyings(
        w.clip, w.position_u, w.normal_v,
        w.frame_uv, w.rest_diagonal.xyz, w.rest_off_diagonal.xyz, w.facing_axes.xyz, w.facing_diagonals,
    );
    let slots = array(w.slot0, w.slot1, w.slot2, w.slot3, w.slot4, w.slot5, w.slot6, w.slot7);
    let summary = vec3(w.rest_diagonal.w, w.rest_off_diagonal.w, w.facing_axes.w);
    let at = point_of(v);
    return texel(mesh_pixel(at, shade_of_noise(at, aniso_weighted_sample(at, AnisoWeights(slots, summary))), v.normal_v.xyz));
}
