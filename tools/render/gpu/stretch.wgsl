// Tints a mesh by the ratio of its UV map's singular values, on a logarithmic scale.

const STRETCH_OPACITY = 0.9;

@vertex
fn stretch_vertex(mesh: Attributes) -> Varyings {
    return varyings_of(mesh);
}

@fragment
fn stretch_fragment(v: Varyings) -> @location(0) vec4<f32> {
    let gradients = point_of(v).uv_gradients;
    // The sum and the product of the squared singular values give ratio + 1/ratio.
    let squares = dot(gradients[0], gradients[0]) + dot(gradients[1], gradients[1]);
    let area = length(cross(gradients[0], gradients[1]));
    let mean = select(MAX_STRETCH, max(0.5 * squares / area, 1.0), 2.0 * MAX_STRETCH * area > squares);
    let place = min(acosh(mean) / log(MAX_STRETCH), 1.0) * HEAT_STEPS;
    let below = min(i32(place), HEAT_STEPS - 1);
    var colors = HEAT;
    return STRETCH_OPACITY * vec4(mix(colors[below], colors[below + 1], place - f32(below)), 1.0);
}
