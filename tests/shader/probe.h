// Calls the library from GLSL, HLSL and MSL alike. The twin of probe.wgsl.

float4 probe(TILE_PARAMETERS, float2 pixel) {
    AnisoNoise settings = aniso_settings();
    settings.time = 0.75;
    float2x2 pixel_to_uv = float2x2(float2(0.012, 0.003), float2(-0.02, 0.03));
    float2 uv = pixel_to_uv[0] * pixel.x + pixel_to_uv[1] * pixel.y;
    AnisoPoint at = aniso_plane_point(uv, pixel_to_uv, float2x2(float2(4.0, 0.0), float2(1.0, 1.0)));

    AnisoSample n;
    if (pixel.y < 16.0) {
        AnisoSteering steering = aniso_steering();
        float2 along = float2(dot(steering.direction, at.uv_gradients[0]), dot(steering.direction, at.uv_gradients[1]));
        at = aniso_steer(at, along, steering.strength, steering.frequency);
        n = aniso_material_noise(TILES, settings, at);
    } else {
        AnisoVertex corner;
        corner.tangent_u = float4(0.5, 0.0, 0.0, 0.01 * pixel.x);
        corner.tangent_v = float4(0.1, 0.4, 0.0, 0.1);
        corner.rest_diagonal = float4(1.0, 1.0, 0.0, 0.2);
        corner.rest_off_diagonal = float4(0.0, 0.0, 0.0, 0.7);
        corner.facing_diagonals = float4(0.6, 0.3, 0.55, 0.2);
        AnisoSteering steering;
        steering.direction = float3(0.6, 0.8, 0.0);
        steering.strength = 1.0 + 0.2 * (pixel.y - 16.0);
        steering.frequency = 0.9;
        float3x3 model = float3x3(float3(-1.0, 0.2, 0.0), float3(0.0, 1.1, 0.3), float3(0.1, 0.0, 0.8));
        at.frame = aniso_frame(corner, model, steering);
        n = aniso_weighted_noise(TILES, settings, at, aniso_weights(settings, at.frame, at.pixel_to_uv));
    }
    AnisoShade shade = aniso_shade(settings, at, n);
    return float4(n.value, shade.color.x, n.variance, aniso_bump(float3(0.0, 0.0, 1.0), shade.slope).x + shade.roughness);
}
