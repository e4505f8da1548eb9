// `Binding::wgsl` goes in front of this.

const CORNERS = array(vec2(-1, -1), vec2(-1, 1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(1, -1));
const TO_SUN = vec3(0.6, 0.64, -0.48);

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
}

@vertex
fn vertex(
    @builtin(vertex_index) index: u32,
    @location(0) x: vec4f, @location(1) y: vec4f, @location(2) z: vec4f, @location(3) w: vec4f,
) -> Varyings {
    let corner = 60.0 * vec2f(CORNERS[index]);
    let position = vec3(corner.x, 0.0, corner.y);
    return Varyings(mat4x4(x, y, z, w) * vec4(position, 1.0), position);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let at = aniso_solid_point(in.position);
    let shade = aniso_filtered_material(at, 0.0);
    let normal = aniso_bump(vec3(0.0, 1.0, 0.0), shade.slope);
    let light = 0.2 + 1.2 * max(dot(normal, TO_SUN), 0.0);
    return vec4(shade.color.rgb * mix(light, 1.0, shade.emission), 1.0);
}
