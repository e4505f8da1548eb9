struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
}

@vertex
fn vertex(
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    // The camera's matrix comes as instance data, which saves this small app a bind group.
    @location(2) x: vec4f, @location(3) y: vec4f, @location(4) z: vec4f, @location(5) w: vec4f,
) -> Varyings {
    return Varyings(mat4x4(x, y, z, w) * vec4(position, 1.0), position, normal);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let at = aniso_solid_point(in.position);      // The point, and how much the pixel covers.
    let shade = aniso_filtered_material(at, 0.0); // Its colour, slope, roughness and glow.
    let normal = aniso_bump(normalize(in.normal), shade.slope);

    let light = 0.15 + 1.6 * max(dot(normal, vec3(-0.48, 0.6, 0.64)), 0.0);
    return vec4(shade.color.rgb * mix(light, 1.0, shade.emission), 1.0);
}
