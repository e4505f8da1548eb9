// Ways to describe the point at which noise is wanted.

// Makes a point from a position alone, which is all that a volume or a solid model needs. It takes
// derivatives, so call it in uniform control flow. The point's UV is the position's x and y.
fn aniso_solid_point(position: vec3<f32>) -> AnisoPoint {
    return aniso_solid_point_grad(position, mat2x3(dpdx(position), dpdy(position)));
}

// The same with the derivatives given, for any shader stage. Zeros ask for unfiltered noise.
fn aniso_solid_point_grad(position: vec3<f32>, pixel_to_position: mat2x3<f32>) -> AnisoPoint {
    let gradients = mat2x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0);
    let pixel_to_uv = mat2x2(pixel_to_position[0].xy, pixel_to_position[1].xy);
    return AnisoPoint(
        position.xy, pixel_to_uv, position, pixel_to_position, gradients, ani_seamless_frame(gradients),
    );
}

// Makes a point from a position and a UV. It takes derivatives, so call it in uniform control flow.
// A surface set will show UV seams, and the facets of a coarse mesh; `aniso_mesh_point` hides both.
fn aniso_point(position: vec3<f32>, uv: vec2<f32>) -> AnisoPoint {
    return aniso_point_grad(
        position, mat2x3(dpdx(position), dpdy(position)), uv, mat2x2(dpdx(uv), dpdy(uv)),
    );
}

// The same with the derivatives given, for any shader stage.
fn aniso_point_grad(
    position: vec3<f32>,
    pixel_to_position: mat2x3<f32>,
    uv: vec2<f32>,
    pixel_to_uv: mat2x2<f32>,
) -> AnisoPoint {
    let gradients = ani_dual(pixel_to_position) * transpose(pixel_to_uv);
    return AnisoPoint(
        uv, pixel_to_uv, position, pixel_to_position, gradients, ani_seamless_frame(gradients),
    );
}

// Makes a point on a prepared mesh. `rest_position` is the position that the mesh was prepared with.
fn aniso_mesh_point(rest_position: vec3<f32>, uv: vec2<f32>, frame: AnisoFrame) -> AnisoPoint {
    var at = aniso_point(rest_position, uv);
    at.frame = frame;
    return at;
}

// Makes a point on the plane z = 0, which `surface_to_uv` maps to UV.
fn aniso_plane_point(
    uv: vec2<f32>,
    pixel_to_uv: mat2x2<f32>,
    surface_to_uv: mat2x2<f32>,
) -> AnisoPoint {
    let lift = mat2x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0);
    let uv_to_position = lift * ani_inverse(surface_to_uv);
    let gradients = lift * transpose(surface_to_uv);
    return AnisoPoint(
        uv,
        pixel_to_uv,
        uv_to_position * uv,
        uv_to_position * pixel_to_uv,
        gradients,
        ani_seamless_frame(gradients),
    );
}

// Makes features `strength` times longer along a direction in UV, and scales their frequency.
// A volume is not affected: its steering is in its settings.
fn aniso_steer(at: AnisoPoint, direction: vec2<f32>, strength: f32, frequency: f32) -> AnisoPoint {
    let metric = at.frame.uv.xyz;
    let length_squared = dot(metric.zyx * vec3(1.0, -2.0, 1.0), ani_outer(direction))
        / max(ani_form_determinant(metric), ANI_TINY);
    let along_uv = direction * inverseSqrt(max(length_squared, ANI_TINY));
    var steered = at;
    steered.frame =
        ani_steer_frame(at.frame, along_uv, ani_dual(at.uv_gradients) * along_uv, strength, frequency);
    return steered;
}

// `along_uv` and `along_rest` are one unit step on the surface, seen in UV and in rest position.
fn ani_steer_frame(
    frame: AnisoFrame,
    along_uv: vec2<f32>,
    along_rest: vec3<f32>,
    strength: f32,
    frequency: f32,
) -> AnisoFrame {
    let extra = strength * strength - 1.0;
    let scale = 1.0 / (frequency * frequency);
    return AnisoFrame(
        vec4(scale * (frame.uv.xyz + extra * ani_outer(along_uv)), frequency * frame.uv.w),
        scale * (frame.rest_diagonal + extra * along_rest * along_rest),
        scale * (frame.rest_off_diagonal + extra * along_rest.xxy * along_rest.yzz),
        frame.facing_axes,
        frame.facing_diagonals,
    );
}

fn ani_seamless_frame(uv_gradients: mat2x3<f32>) -> AnisoFrame {
    var frame: AnisoFrame;
    frame.uv = vec4(ani_gram(uv_gradients), ANI_NO_SEAM);
    return frame;
}
