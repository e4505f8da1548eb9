// Reads one layer of the tile set, and sums its bands with a tap's weights. Results have the value
// in x, and its gradient per tile in y and z.

fn ani_fetch(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    uv: vec2<f32>,
    tap: AniTap,
    smoothness: f32,
) -> vec3<f32> {
    if ANI_SMOOTH && smoothness > 0.0 {
        return ani_smooth_fetch(tiles, tile_sampler, uv, tap, smoothness);
    }
    let value = ani_texel(tiles, tile_sampler, uv, tap.layer, tap);
    if !ANI_GRADIENT {
        return vec3(value, 0.0, 0.0);
    }
    // Differences over one texel are continuous, which the bilinear surface's own slope is not.
    let before = uv - 0.5 / ANI_TEXTURE_TEXELS;
    if ANI_SLOPE_LAYERS > 0 {
        // The set holds those differences, in two more copies of its layers.
        let rise = vec2(
            ani_texel(tiles, tile_sampler, vec2(before.x, uv.y), tap.layer + ANI_SLOPE_LAYERS, tap),
            ani_texel(tiles, tile_sampler, vec2(uv.x, before.y), tap.layer + 2 * ANI_SLOPE_LAYERS, tap),
        );
        return vec3(value, rise * ANI_TILE_TEXELS);
    }
    let after = uv + 0.5 / ANI_TEXTURE_TEXELS;
    let along_u = textureSampleLevel(tiles, tile_sampler, vec2(after.x, uv.y), tap.layer, 0.0)
        - textureSampleLevel(tiles, tile_sampler, vec2(before.x, uv.y), tap.layer, 0.0);
    let along_v = textureSampleLevel(tiles, tile_sampler, vec2(uv.x, after.y), tap.layer, 0.0)
        - textureSampleLevel(tiles, tile_sampler, vec2(uv.x, before.y), tap.layer, 0.0);
    return vec3(value, vec2(dot(along_u, tap.weights), dot(along_v, tap.weights)) * ANI_TILE_TEXELS);
}

fn ani_texel(tiles: texture_2d_array<f32>, tile_sampler: sampler, uv: vec2<f32>, layer: i32, tap: AniTap) -> f32 {
    let zero = ANI_TEXEL_ZERO * (tap.weights.x + tap.weights.y + tap.weights.z + tap.weights.w);
    return dot(textureSampleLevel(tiles, tile_sampler, uv, layer, 0.0), tap.weights) - zero;
}

// A cubic B-spline blurs more than linear interpolation. This, along each axis, restores the contrast.
const ANI_SPLINE_GAIN: f32 = 1.028;

// The weights of four texels in a row, for the value and for its slope.
struct AniKernel {
    value: vec4<f32>,
    slope: vec4<f32>,
}

// From linear interpolation to the spline, at `t` of the way from the second texel to the third.
fn ani_kernel(t: f32, smoothness: f32) -> AniKernel {
    let offset = t - vec4(-1.0, 0.0, 1.0, 2.0);
    let outer = 2.0 - abs(offset);
    let inner = saturate(outer - 1.0);
    let difference = saturate(1.0 - abs(offset + 0.5)) - saturate(1.0 - abs(offset - 0.5));
    let spline = (outer * outer * outer - 4.0 * inner * inner * inner) / 6.0;
    let spline_slope = (outer * outer - 4.0 * inner * inner) * vec4(-0.5, -0.5, 0.5, 0.5);
    return AniKernel(
        mix(inner, ANI_SPLINE_GAIN * spline, smoothness),
        mix(difference, ANI_SPLINE_GAIN * spline_slope, smoothness),
    );
}

// It fetches sixteen texels one by one, as a texture unit's own weights move in steps of 1/256.
fn ani_smooth_fetch(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    uv: vec2<f32>,
    tap: AniTap,
    smoothness: f32,
) -> vec3<f32> {
    let place = uv * ANI_TEXTURE_TEXELS - 0.5;
    let across = ani_kernel(fract(place.x), smoothness);
    var down = ani_kernel(fract(place.y), smoothness);
    let u = (floor(place.x) + vec4(-0.5, 0.5, 1.5, 2.5)) / ANI_TEXTURE_TEXELS;
    var sum = vec3(0.0);
    for (var row = 0; row < 4; row++) {
        let v = (floor(place.y) + f32(row) - 0.5) / ANI_TEXTURE_TEXELS;
        let texels = vec4(
            ani_texel(tiles, tile_sampler, vec2(u.x, v), tap.layer, tap),
            ani_texel(tiles, tile_sampler, vec2(u.y, v), tap.layer, tap),
            ani_texel(tiles, tile_sampler, vec2(u.z, v), tap.layer, tap),
            ani_texel(tiles, tile_sampler, vec2(u.w, v), tap.layer, tap),
        );
        let value = dot(texels, across.value);
        sum += vec3(value * down.value.x, dot(texels, across.slope) * down.value.x, value * down.slope.x);
        down = AniKernel(down.value.yzwx, down.slope.yzwx);
    }
    return vec3(sum.x, select(vec2(0.0), sum.yz * ANI_TILE_TEXELS, ANI_GRADIENT));
}
