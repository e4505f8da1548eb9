// Noise from a surface set. It is one sum, whose loops are from the outside in:
//
// - charts, which are the UVs and any projections that hide a seam (chart.wgsl);
// - pre-warps, which are fixed linear maps that undo most of a chart's stretch (warp.wgsl);
// - scales, where scale s is the tile shrunk 2^s times (weights.wgsl);
// - layers of the tile set, each of which holds four bands (levels.wgsl).
//
// A band is the part of the tile's noise whose waves run in one range of directions.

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

fn ani_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    weights: AnisoWeights,
    weighted: bool,
) -> AnisoSample {
    if !ANI_PER_OCTAVE {
        return ani_lane(noise, at, ani_sum_charts(tiles, tile_sampler, noise, at, 0, weights, weighted), 0);
    }
    var sum: AnisoSample;
    var power = 0.0;
    // The strongest octave has amplitude 1, so that nothing overflows.
    var amplitude = pow(max(noise.persistence, 1.0), f32(1 - noise.octaves));
    var lanes: AniLanes;
    for (var octave = 0; octave < noise.octaves; octave++) {
        if (octave & 3) == 0 {
            lanes = ani_sum_charts(tiles, tile_sampler, noise, at, octave, weights, false);
        }
        sum = ani_add(sum, ani_shape(ani_lane(noise, at, lanes, octave)), amplitude);
        power += amplitude * amplitude;
        amplitude *= noise.persistence;
    }
    return ani_add(AnisoSample(), sum, inverseSqrt(power));
}

// Loops here test at both ends. Without the test at the end, llvmpipe runs one more pass with every
// lane masked; without the one at the start, SwiftShader loses the sums of lanes that leave early.
fn ani_sum_charts(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    first_octave: i32,
    weights: AnisoWeights,
    weighted: bool,
) -> AniLanes {
    var lanes: AniLanes;
    let clock = ani_clock(noise, ANI_EVOLVE);
    // Without a prepared mesh this is known to be false, and the loop over charts compiles out.
    let several = ANI_WRAP || (!ANI_SEAM_VOLUME && ani_is_near_seam(noise, at.frame, first_octave));
    var charts = select(1, ani_charts(at.frame), several);
    while !several || charts != 0 {
        let index = select(0, ani_lowest_bit(charts), several);
        let chart = ani_chart(noise, at, index);
        let warps = ani_warps(chart.metric);
        var corners = ani_bits(vec4(chart.amplitude * warps.amplitude > vec3(0.0), false));
        var id = warps.id;
        var amplitude = chart.amplitude * warps.amplitude;
        while corners != 0 {
            // Bring the next corner that has weight to the front.
            let skip = ani_lowest_bit(corners);
            id = select(select(id, id.yzz, skip == 1), id.zzz, skip == 2);
            amplitude = select(select(amplitude, amplitude.yzz, skip == 1), amplitude.zzz, skip == 2);
            corners = (corners >> u32(skip)) - 1;

            let node = AniNode(index, select(0, id.x, ANI_PREWARP), amplitude.x);
            lanes = ani_add_node(tiles, tile_sampler, noise, clock, chart, node, first_octave, weights, weighted, lanes);
            if !ANI_PREWARP || corners == 0 {
                break;
            }
        }
        charts &= charts - 1;
        if !several || charts == 0 {
            break;
        }
    }
    if ANI_SEAM_VOLUME && ani_is_near_seam(noise, at.frame, first_octave) {
        return ani_add_seam_volume(tiles, tile_sampler, noise, at, first_octave, lanes);
    }
    return lanes;
}

// One term of the two outer loops: a chart, seen through a pre-warp.
struct AniNode {
    chart: i32,
    warp: i32,
    amplitude: f32,
}

fn ani_add_node(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    clock: AniClock,
    chart: AniChart,
    node: AniNode,
    first_octave: i32,
    weights: AnisoWeights,
    weighted: bool,
    before: AniLanes,
) -> AniLanes {
    var lanes = before;
    let warp = ani_warp(node.warp);
    let field = ani_field(noise, clock, chart, warp);
    let gradients = chart.gradients * transpose(warp.linear) * (1.0 / ANI_TILE_CYCLES);
    var octaves = ani_all_octaves(noise);
    let fit = ani_fit(chart, warp.linear, select(octaves.decay, 0.0, ANI_PER_OCTAVE), noise.sigma);
    let count = select(1, min(noise.octaves - first_octave, 4), ANI_PER_OCTAVE);
    for (var lane = 0; lane < count; lane++) {
        let octave = first_octave + lane;
        var amplitude = node.amplitude;
        if ANI_PER_OCTAVE {
            octaves = AniOctaves(f32(octave), f32(octave), 0.0);
            amplitude *= ani_seam_gate(chart, f32(octave));
            if chart.projected && amplitude <= 0.0 {
                // Finer octaves end nearer still to the seam.
                break;
            }
        }
        let seed = ani_reseed(ani_reseed(noise.seed, 8 * octave + node.chart), node.warp);
        var found: AniSum;
        if ANI_VERTEX_WEIGHTS && weighted && !chart.projected && node.warp == 0 {
            found = ani_sum_slots(tiles, tile_sampler, noise, chart, field, seed, weights);
        } else {
            found = ani_sum_scales(tiles, tile_sampler, noise, chart, field, seed, fit, octaves);
        }
        lanes = ani_add_to_lane(lanes, octave, amplitude, found.signal.x, gradients * found.signal.yz, found.removed);
        if !ANI_PER_OCTAVE || lane + 1 >= count {
            break;
        }
    }
    return lanes;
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
    seed: u32,
    fit: AniFit,
    octaves: AniOctaves,
) -> AniSum {
    var sum: AniSum;
    var total = ANI_TINY;
    let last = i32(octaves.last - fit.lowest_octave);
    for (var scale = i32(octaves.first - fit.highest_octave); scale <= last; scale++) {
        let found = ani_scale(fit, octaves, scale);
        let octave = select(ani_nominal_octave(octaves, fit.mean_octave, scale), octaves.first, ANI_PER_OCTAVE);
        // With a shape, the caller has already applied this octave's fade at a seam.
        let gate = select(ani_seam_gate(chart, octave), 1.0, ANI_PER_OCTAVE);
        total += found.variance;
        sum.removed += gate * gate * ani_removed(noise, found, octave);
        for (var index = 0; index < ANI_TAPS; index++) {
            let tap = ani_tap(fit, found, index);
            // Only least squares gives negative weights.
            let size = select(abs(tap.weights), tap.weights, ANI_GROUPS == ANI_LAYERS);
            if gate * (size.x + size.y + size.z + size.w) > 0.0 {
                sum.signal += gate * ani_lookup(tiles, tile_sampler, field, seed, scale, tap);
            }
        }
        if scale >= last {
            break;
        }
    }
    // Dividing by the unfiltered variance restores the contrast that fitting loses.
    return AniSum(sum.signal * inverseSqrt(total), sum.removed / total);
}
