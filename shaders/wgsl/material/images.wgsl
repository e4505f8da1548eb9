// Materials that read images: Goldberg, Zwicker and Durand (2008), figures 11b and 13.

// A close-up subtracts a constant from the UVs to keep their precision. An image needs it added
// back.
fn ani_image_uv(at: AnisoPoint) -> vec2<f32> {
    return at.uv + ani_material.image_uv.xy;
}

// Steers by a flow map's texel. Red and green hold a direction in UV, from −1 to 1, whose length
// is the share of the material's strength to apply. Blue raises or lowers the frequency.
fn aniso_follow_flow(at: AnisoPoint, texel: vec4<f32>) -> AnisoPoint {
    let flow = 2.0 * texel.xyz - 1.0;
    let strength = pow(ani_material.images.x, min(length(flow.xy), 1.0));
    return aniso_steer(at, flow.xy, strength, exp2(ani_material.images.y * flow.z));
}

// A mipmapped colour texture, looked up where the noise displaces the UVs to. The displacement
// that the filter removed widens the lookup.
fn aniso_displaced_color(
    image: texture_2d<f32>,
    image_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    n: AnisoSample,
) -> vec4<f32> {
    let color = ani_displaced_texel(image, image_sampler, noise, at, n);
    return vec4(color.rgb * color.a, color.a);
}

fn ani_displaced_texel(
    image: texture_2d<f32>,
    image_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    n: AnisoSample,
) -> vec4<f32> {
    let size = vec2<f32>(textureDimensions(image));
    let displacement = ani_material.images.zw;
    let x = at.pixel_to_uv[0] * size;
    let y = at.pixel_to_uv[1] * size;
    let moved = displacement * size;
    let variance = noise.sigma * noise.sigma * max(dot(x, x), dot(y, y)) + n.variance * dot(moved, moved);
    // Interpolating texels of size s spreads by s/2.
    let level = select(0.0, 0.5 * log2(max(4.0 * variance, 1.0)), ANI_FILTER);
    let uv = ani_image_uv(at) + displacement * n.value;
    // On a mesh whose v points up, the image's first row is at v = 1.
    return textureSampleLevel(image, image_sampler, uv * vec2(1.0, ani_material.image_uv.z), level);
}
