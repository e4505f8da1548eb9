// The top 16 rows are what `anisonoise image` draws; the rest go through a prepared mesh's functions.

@group(0) @binding(0) var tiles: texture_2d_array<f32>;
@group(0) @binding(1) var tile_sampler: sampler;

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4(vec2f(vec2(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn probe(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    var settings = aniso_settings();
    settings.time = 0.75;
    let pixel_to_uv = mat2x2f(0.012, 0.003, -0.02, 0.03);
    var at = aniso_plane_point(pixel_to_uv * pixel.xy, pixel_to_uv, mat2x2(4.0, 0.0, 1.0, 1.0));

    var n: AnisoSample;
    if pixel.y < 16.0 {
        let steering = aniso_steering();
        at = aniso_steer(at, steering.direction * at.uv_gradients, steering.strength, steering.frequency);
        n = aniso_material_noise(tiles, tile_sampler, settings, at);
    } else {
        let corner = AnisoVertex(
            vec4(0.5, 0.0, 0.0, 0.01 * pixel.x),
            vec4(0.1, 0.4, 0.0, 0.1),
            vec4(1.0, 1.0, 0.0, 0.2),
            vec4(0.0, 0.0, 0.0, 0.7),
            vec4(0.6, 0.3, 0.55, 0.2),
        );
        let steering = AnisoSteering(vec3(0.6, 0.8, 0.0), 1.0 + 0.2 * (pixel.y - 16.0), 0.9);
        at.frame = aniso_frame(corner, mat3x3(-1.0, 0.2, 0.0, 0.0, 1.1, 0.3, 0.1, 0.0, 0.8), steering);
        n = aniso_weighted_noise(tiles, tile_sampler, settings, at, aniso_weights(settings, at.frame, at.pixel_to_uv));
    }
    let shade = aniso_shade(settings, at, n);
    return vec4(n.value, shade.color.x, n.variance, aniso_bump(vec3(0.0, 0.0, 1.0), shade.slope).x + shade.roughness);
}
