// The vertex stage of a prepared mesh: one to which `Surface::new` has added the data that a surface
// set needs.

// One element of `Surface::vertices`.
struct AnisoVertex {
    // xyz: the change of position with u. w: the distance to the nearest seam.
    tangent_u: vec4<f32>,
    // xyz: the change of position with v. w, and the rest: see `AnisoFrame`.
    tangent_v: vec4<f32>,
    rest_diagonal: vec4<f32>,
    rest_off_diagonal: vec4<f32>,
    facing_diagonals: vec4<f32>,
}

// Makes features `strength` times longer along a unit direction in the mesh's own space, and
// scales their frequency. `AnisoSteering(vec3(0.0), 1.0, 1.0)` leaves them alone.
struct AnisoSteering {
    direction: vec3<f32>,
    strength: f32,
    frequency: f32,
}

const ANI_SLOTS: i32 = 8;

// What `aniso_weights` returns. Pass all nine vectors from the vertex stage to the fragment stage.
struct AnisoWeights {
    slots: array<vec4<f32>, ANI_SLOTS>,
    // The octave at scale 0, the variance removed, and the slope variance removed.
    summary: vec3<f32>,
}

const ANI_ROUNDING: f32 = 0.03;

// The frame at a vertex of an instance. `model` may scale unevenly or mirror; the noise keeps its
// size in the space that `model` leads to.
fn aniso_frame(attributes: AnisoVertex, model: mat3x3<f32>, steering: AnisoSteering) -> AnisoFrame {
    let tangents = mat2x3(attributes.tangent_u.xyz, attributes.tangent_v.xyz);
    let volume = abs(determinant(model));
    let rest = ani_symmetric(attributes.rest_diagonal.xyz, attributes.rest_off_diagonal.xyz);
    let placed = ani_place_metric(rest, model);
    // A projection that sees the surface edge on would be infinitely stretched. Adding a little of
    // the smaller eigenvalue in every direction prevents that.
    let trace = max(ani_trace(placed), 1e-18);
    let rounding = ANI_ROUNDING * (trace - ani_trace(placed * placed) / trace);
    let frame = AnisoFrame(
        vec4(ani_gram(ani_dual(model * tangents)), attributes.tangent_u.w * pow(volume, 1.0 / 3.0)),
        vec3(placed[0].x, placed[1].y, placed[2].z) + rounding,
        vec3(placed[0].y, placed[0].z, placed[1].z),
        vec3(attributes.tangent_v.w, attributes.rest_diagonal.w, attributes.rest_off_diagonal.w),
        attributes.facing_diagonals,
    );
    // The direction is flattened onto the surface, so steering fades where it points straight out.
    let along = steering.direction / max(length(model * steering.direction), 1e-18);
    return ani_steer_frame(
        frame, along * ani_dual(tangents), rest * along, steering.strength, steering.frequency,
    );
}

fn ani_symmetric(diagonal: vec3<f32>, off: vec3<f32>) -> mat3x3<f32> {
    return mat3x3(diagonal.x, off.x, off.y, off.x, diagonal.y, off.z, off.y, off.z, diagonal.z);
}

fn ani_trace(m: mat3x3<f32>) -> f32 {
    return m[0].x + m[1].y + m[2].z;
}

// Carries the rest metric through an instance's matrix M. For a surface with normal n that metric is
// I − nnᵀ, and with C = (MᵀM)⁻¹ it becomes C − C·nnᵀ·C / nᵀCn.
fn ani_place_metric(rest: mat3x3<f32>, model: mat3x3<f32>) -> mat3x3<f32> {
    let cofactors =
        mat3x3(cross(model[1], model[2]), cross(model[2], model[0]), cross(model[0], model[1]))
        * (1.0 / max(abs(determinant(model)), 1e-18));
    let c = transpose(cofactors) * cofactors;
    let size = max(0.5 * ani_trace(rest), 1e-18);
    let normal = ani_symmetric(vec3(1.0), vec3(0.0)) - rest * (1.0 / size);
    return (c - c * normal * c * (1.0 / max(ani_trace(normal * c), 1e-18))) * size;
}

// The footprint at a vertex, for `aniso_weights`. `mesh_to_clip` leads from the mesh's own space;
// `viewport` is in pixels.
fn aniso_vertex_footprint(
    attributes: AnisoVertex,
    position: vec3<f32>,
    mesh_to_clip: mat4x4<f32>,
    viewport: vec2<f32>,
) -> mat2x2<f32> {
    let clip = mesh_to_clip * vec4(position, 1.0);
    let u = mesh_to_clip * vec4(attributes.tangent_u.xyz, 0.0);
    let v = mesh_to_clip * vec4(attributes.tangent_v.xyz, 0.0);
    let scale = 0.5 * viewport / max(clip.w * clip.w, 1e-18);
    return ani_inverse(mat2x2(
        (u.xy * clip.w - clip.xy * u.w) * scale,
        (v.xy * clip.w - clip.xy * v.w) * scale,
    ));
}
