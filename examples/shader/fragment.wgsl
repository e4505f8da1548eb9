@group(0) @binding(0) var tiles: texture_2d_array<f32>; // Linear RGBA, not sRGB.
@group(0) @binding(1) var tile_sampler: sampler;        // Bilinear and repeating.

@fragment
fn fragment(@location(0) position: vec3f) -> @location(0) vec4f {
    let at = aniso_solid_point(position);
    let n = aniso_noise(tiles, tile_sampler, aniso_settings(), at);
    return vec4(vec3(0.5 + 0.2 * n.value), 1.0);
}
