// Tints a mesh by the ratio of its UV map's singular values, on a logarithmic scale.

const STRETCH_OPACITY = 0.9;

@vertex
fn stretch_vertex(@location(0) position: vec3<f32>, @location(2) uv: vec2<f32>) -> Plain {
    return plain_of(position, vec3(0.0), uv);
}

@fragment
fn stretch_fragment(v: Plain) -> @location(0) vec4<f32> {
    let gradients = aniso_point(v.position, v.uv).uv_gradients;
    // The sum and the product of the squared singular values give ratio + 1/ratio.
    let squares = dot(gradients[0], gradients[0]) + dot(gradients[1], gradients[1]);
    let area = length(cross(gradients[0], gradients[1]));
    let mean = select(MAX_STRETCH, max(0.5 * squares / area, 1.0), 2.0 * MAX_STRETCH * area > squares);
    return STRETCH_OPACITY * vec4(heat(acosh(mean) / log(MAX_STRETCH)), 1.0);
}
