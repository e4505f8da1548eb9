struct View {
    to_clip: mat4x4f,
    ground_radius: f32,
}

@group(0) @binding(2) var<uniform> view: View;

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
}

// A strip of four vertices.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let corner = (2.0 * vec2f(vec2(index & 1u, index >> 1u)) - 1.0) * view.ground_radius;
    let position = vec3(corner.x, 0.0, corner.y);
    return Varyings(view.to_clip * vec4(position, 1.0), position);
}
