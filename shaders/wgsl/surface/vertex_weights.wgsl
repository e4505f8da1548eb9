// Weights that are found at vertices and interpolated: Goldberg, Zwicker and Durand (2008), section
// 5.
//
// Which scales have weight depends on the texel density, so a triangle's corners may need different
// ones. Interpolation must not mix the weights of two scales, so scale s always takes slot s mod
// ANI_WINDOW. There are enough slots that the first and the last scale in use have no weight.

const ANI_WINDOW: i32 = ANI_SLOTS / ANI_LAYERS;

// The weights at a vertex, with distortion and filter in one.
fn aniso_weights(noise: AnisoNoise, frame: AnisoFrame, pixel_to_uv: mat2x2<f32>) -> AnisoWeights {
    if !ANI_VERTEX_WEIGHTS {
        var unused: AnisoWeights;
        return unused;
    }
    let chart = ani_uv_chart(noise, frame, pixel_to_uv);
    let octaves = ani_all_octaves(noise);
    let fit = ani_fit(chart, mat2x2(1.0, 0.0, 0.0, 1.0), octaves.decay, noise.sigma);
    var slots: array<vec4<f32>, ANI_SLOTS>;
    var total = ANI_TINY;
    var removed = vec2(0.0);
    for (var slot = 0; slot < ANI_WINDOW; slot++) {
        let scale = ani_slot_scale(octaves, fit.mean_octave, slot);
        let found = ani_scale(fit, octaves, scale);
        total += found.variance;
        removed += ani_removed(noise, found, ani_nominal_octave(octaves, fit.mean_octave, scale)).xy;
        for (var layer = 0; layer < ANI_LAYERS; layer++) {
            let tap = ani_tap(fit, found, layer);
            slots[slot * ANI_LAYERS + layer] = tap.gain * tap.weights;
        }
    }
    for (var slot = 0; slot < ANI_SLOTS; slot++) {
        slots[slot] *= inverseSqrt(total);
    }
    return AnisoWeights(slots, vec3(fit.mean_octave, removed / total));
}

// Of the scales that share a slot, the one nearest to the middle of the octaves.
fn ani_slot_scale(octaves: AniOctaves, mean_octave: f32, slot: i32) -> i32 {
    let middle = 0.5 * octaves.last - mean_octave;
    return slot + ANI_WINDOW * i32(floor((middle - f32(slot)) / f32(ANI_WINDOW) + 0.5));
}

fn ani_used(a: vec4<f32>, b: vec4<f32>, c: vec4<f32>, d: vec4<f32>) -> i32 {
    return ani_bits(vec4(dot(a, a), dot(b, b), dot(c, c), dot(d, d)) > vec4(0.0));
}

fn ani_pick(a: vec4<f32>, b: vec4<f32>, c: vec4<f32>, d: vec4<f32>, index: i32) -> vec4<f32> {
    let odd = (index & 1) != 0;
    return select(select(a, b, odd), select(c, d, odd), (index & 2) != 0);
}

fn ani_sum_slots(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    chart: AniChart,
    field: AniField,
    seed: u32,
    weights: AnisoWeights,
) -> AniSum {
    let octaves = ani_all_octaves(noise);
    var sum = vec3(0.0);
    let w = weights.slots;
    var slots = ani_used(w[0], w[1], w[2], w[3]) + 16 * ani_used(w[4], w[5], w[6], w[7]);
    while slots != 0 {
        let slot = ani_lowest_bit(slots);
        let scale = ani_slot_scale(octaves, weights.summary.x, slot / ANI_LAYERS);
        // Indexing would move the weights out of registers.
        let picked = select(ani_pick(w[0], w[1], w[2], w[3], slot), ani_pick(w[4], w[5], w[6], w[7], slot), slot > 3);
        let gate = ani_seam_gate(chart, ani_nominal_octave(octaves, weights.summary.x, scale));
        sum += gate * ani_lookup(tiles, tile_sampler, field, seed, scale, AniTap(slot % ANI_LAYERS, picked, 1.0));
        slots &= slots - 1;
        if slots == 0 {
            break;
        }
    }
    let gate = ani_seam_gate(chart, octaves.last);
    return AniSum(sum, vec3(gate * gate * max(weights.summary.yz, vec2(0.0)), 0.0));
}
