// The noise: a sum over octaves, charts, warps, scales and layers.

// Filtered, undistorted noise at a point. On undistorted UVs away from seams, fractal noise takes
// one scale for each octave that the filter leaves, and one more if `uv_density` is not exact.
fn aniso_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
) -> AnisoSample {
    return ani_noise(tiles, tile_sampler, noise, at, AnisoWeights(), false);
}

// The same from interpolated `aniso_weights`. What those cannot hold is still found per pixel.
fn aniso_weighted_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    weights: AnisoWeights,
) -> AnisoSample {
    return ani_noise(tiles, tile_sampler, noise, at, weights, ANI_VERTEX_WEIGHTS);
}

fn ani_all_octaves(noise: AnisoNoise) -> AniOctaves {
    return AniOctaves(0.0, f32(noise.octaves - 1), 2.0 * log2(max(noise.persistence, 1e-9)));
}

fn ani_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    weights: AnisoWeights,
    weighted: bool,
) -> AnisoSample {
    var octaves = ani_all_octaves(noise);
    if !ANI_PER_OCTAVE {
        return ani_sum_charts(tiles, tile_sampler, noise, at, octaves, weights, weighted);
    }
    var sum: AnisoSample;
    var power = 0.0;
    // The strongest octave has amplitude 1, so that nothing overflows.
    var amplitude = pow(max(noise.persistence, 1.0), f32(1 - noise.octaves));
    for (var octave = 0; octave < noise.octaves; octave++) {
        octaves.first = f32(octave);
        octaves.last = f32(octave);
        let plain = ani_sum_charts(tiles, tile_sampler, noise, at, octaves, weights, false);
        sum = ani_add(sum, ani_shape(plain), amplitude);
        power += amplitude * amplitude;
        amplitude *= noise.persistence;
    }
    return ani_add(AnisoSample(), sum, inverseSqrt(power));
}

fn ani_sum_charts(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    octaves: AniOctaves,
    weights: AnisoWeights,
    weighted: bool,
) -> AnisoSample {
    var sum: AnisoSample;
    var sloping = 0.0;
    // These loops test twice. Without the test at the end, llvmpipe runs one more pass with every
    // lane masked; without the one at the start, SwiftShader loses the sums of lanes that leave early.
    var charts = ani_charts(noise, at.frame, octaves);
    while charts != 0 {
        let index = ani_lowest_bit(charts);
        let chart = ani_chart(noise, at, index);
        let seed = ani_reseed(noise.seed, 8 * i32(octaves.first) + index);
        let warps = ani_warps(chart.metric);
        var corners = ani_bits(vec4(chart.amplitude * warps.amplitude > vec3(0.0), false));
        while corners != 0 {
            let corner = select(0, ani_lowest_bit(corners), ANI_PREWARP);
            let warp = ani_warp(warps.ring[corner], warps.direction[corner]);
            let field = ani_field(noise, chart, warp, seed);
            var found: AniSum;
            if weighted && !chart.projected && warp.id == 0 {
                found = ani_sum_slots(tiles, tile_sampler, noise, chart, field, weights);
            } else {
                let fit = ani_fit(chart, warp.linear, octaves, noise.sigma);
                found = ani_sum_scales(tiles, tile_sampler, noise, chart, field, fit);
            }
            let gradient = chart.gradients * (found.signal.yz * warp.linear) / ANI_TILE_CYCLES;
            let term = AnisoSample(found.signal.x, gradient, found.removed.x, found.removed.y);
            let amplitude = chart.amplitude * warps.amplitude[corner];
            sum = ani_add(sum, term, amplitude);
            sloping += amplitude * amplitude * found.removed.z;

            corners &= corners - 1;
            if !ANI_PREWARP || corners == 0 {
                break;
            }
        }
        charts &= charts - 1;
        if !(ANI_SEAMS || ANI_WRAP) || charts == 0 {
            break;
        }
    }
    if ANI_GRADIENT {
        sum.variance = ani_follow_slope(sum.variance, sloping, ani_pixel_variance(noise, at, sum.gradient));
    }
    return sum;
}

struct AniSum {
    // The value, and its gradient per tile.
    signal: vec3<f32>,
    // See `ani_removed`.
    removed: vec3<f32>,
}

fn ani_sum_scales(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    chart: AniChart,
    field: AniField,
    fit: AniFit,
) -> AniSum {
    var sum: AniSum;
    var total = ANI_TINY;
    for (var scale = fit.first_scale; scale <= fit.last_scale; scale++) {
        let found = ani_scale(fit, scale);
        let octave = ani_nominal_octave(fit.octaves, fit.mean_octave, scale);
        let gate = ani_seam_gate(chart, octave);
        total += found.variance;
        sum.removed += gate * gate * ani_removed(noise, found, octave);
        for (var index = 0; index < ANI_TAPS; index++) {
            let tap = ani_tap(fit, found, index);
            if gate > 0.0 && any(tap.weights != vec4(0.0)) {
                sum.signal += gate * ani_lookup(tiles, tile_sampler, noise, field, scale, tap);
            }
        }
        if scale >= fit.last_scale {
            break;
        }
    }
    // Dividing by the unfiltered variance restores the contrast that fitting loses.
    return AniSum(sum.signal * inverseSqrt(total), sum.removed / total);
}
