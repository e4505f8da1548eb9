// Entry points for a picture that the material fills: a plane, or with PLANET an unrolled sphere.
// An offset is in surface units, across the picture and down it.

const TURN: f32 = 6.283185307;

// The directions in which u and v grow on the planet, and the way out; see ../planet.rs.
fn planet_axes(uv: vec2<f32>) -> mat3x3<f32> {
    // Sines are only precise within half a turn of zero.
    let longitude = TURN * (uv.x - round(uv.x));
    let from_axis = vec3(sin(longitude), 0.0, cos(longitude));
    let radius = sin(0.5 * TURN * min(uv.y, 1.0 - uv.y));
    let height = -cos(0.5 * TURN * uv.y);
    let up = vec3(0.0, 1.0, 0.0);
    return mat3x3(cross(up, from_axis), radius * up - height * from_axis, radius * from_axis + height * up);
}

// Only a colour texture reads a planet's UVs here, and that is never looked up at an offset.
fn map_point(uv: vec2<f32>, offset: vec2<f32>) -> AnisoPoint {
    let pixel_to_uv = mat2x2(view.pixel_to_uv.xy, view.pixel_to_uv.zw);
    if PLANET {
        let axes = planet_axes(uv);
        let radius = axes[1].y;
        let lengths = TURN * vec2(radius * pixel_to_uv[0].x, 0.5 * pixel_to_uv[1].y);
        let footprint = mat2x3(lengths.x * axes[0], lengths.y * axes[1]);
        return aniso_point_grad(normalize(axes * vec3(offset.x, -offset.y, 1.0)), footprint, uv, pixel_to_uv);
    }
    let offset_to_uv = mat2x2(view.offset_to_uv.xy, view.offset_to_uv.zw);
    let surface_to_uv = mat2x2(view.surface_to_uv.xy, view.surface_to_uv.zw);
    var at = aniso_plane_point(uv + offset_to_uv * offset, pixel_to_uv, surface_to_uv);
    if view.steering.w != 1.0 {
        at = aniso_steer(at, view.steering.xy, view.steering.w, 1.0);
    }
    return at;
}

// Along the picture's right, its top and the way out of it; see ../relief.rs.
fn map_normal(uv: vec2<f32>) -> vec3<f32> {
    let reach = view.relief.xy;
    var rise = vec2(0.0);
    for (var side = 0; side < 4; side++) {
        let direction = select(vec2(1.0, 0.0), vec2(0.0, 1.0), side >= 2) * f32(1 - 2 * (side & 1));
        rise += direction * aniso_height(map_point(uv, direction * reach));
    }
    let slope = view.relief.z * rise / (2.0 * reach);
    return normalize(vec3(-slope.x, slope.y, 1.0));
}

@vertex
fn map_vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4<f32> {
    return vec4(vec2<f32>(vec2(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn map_fragment(@builtin(position) place: vec4<f32>) -> @location(0) Texel {
    var uv = view.uv + mat2x2(view.pixel_to_uv.xy, view.pixel_to_uv.zw) * place.xy;
    if PLANET {
        uv.y = 1.0 - uv.y;
    }
    if CHANNEL == NORMAL {
        return texel(vec4(map_normal(uv), 1.0));
    }
    let at = map_point(uv, vec2(0.0));
    if CHANNEL == HEIGHT {
        return texel(vec4(vec3(aniso_height(at)), 1.0));
    }
    var out = vec3(0.0, 0.0, 1.0);
    var to_camera = mat3x3(view.camera[0].xyz, view.camera[1].xyz, view.camera[2].xyz);
    if PLANET {
        let axes = planet_axes(uv);
        out = axes[2];
        to_camera = transpose(axes);
    }
    return texel(pixel(shade_at(at), out, out, to_camera));
}
