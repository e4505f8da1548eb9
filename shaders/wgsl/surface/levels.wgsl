// Which layers of the tile set to fetch.
//
// The pixel's Gaussian is split into a round blur and a streak, which is a blur along the
// footprint's long axis alone. A level of the set `sharp` holds the noise under a streak of one
// length, in many directions. A pixel fetches from the two levels on either side of its own streak,
// and takes from each the layer with the nearest directions. A weight reaches zero before its level
// or direction is dropped, so nothing pops.
//
// The paper's tile sets have only the first level, which has no streak. All its layers are fetched,
// and the weights of their bands do the filtering.

// A layer to fetch, and the weights of its four bands.
struct AniTap {
    layer: i32,
    weights: vec4<f32>,
    // A factor on all four, which includes the decode scale.
    gain: f32,
}

const ANI_TAPS: i32 = max(ANI_LAYERS, min(ANI_LEVELS, 2));

// The share of a wave's variance that a streak keeps. Two levels are blended linearly in this, which
// comes closer to the filter between them than blending in the streak itself.
fn ani_openness(streak: f32) -> f32 {
    return inverseSqrt(1.0 + 2.0 * streak);
}

// A level's entry in a table of eight. Indexing would move the table out of the instructions.
fn ani_of_level(table: mat2x4<f32>, level: f32) -> f32 {
    let four = select(table[0], table[1], level > 3.0);
    let place = select(level, level - 4.0, level > 3.0);
    let two = select(four.xy, four.zw, place > 1.0);
    return select(two.x, two.y, place == 1.0 || place == 3.0);
}

fn ani_tap(fit: AniFit, scale: AniScale, index: i32) -> AniTap {
    if ANI_LEVELS == 1 {
        return AniTap(index, scale.weights[index], scale.amplitude * ANI_LEVEL_DECODE[0].x);
    }
    let streak = scale.zoom * fit.footprint.excess;
    let reached = step(ANI_LEVEL_STREAK[0], vec4(streak)) + step(ANI_LEVEL_STREAK[1], vec4(streak));
    let lower = min(dot(reached, vec4(1.0)) - 1.0, f32(ANI_LEVELS - 2));
    let top = ani_of_level(ANI_LEVEL_STREAK, lower + 1.0);
    let start = ani_openness(ani_of_level(ANI_LEVEL_STREAK, lower));
    let upper_share = min((ani_openness(streak) - start) / (ani_openness(top) - start), 1.0);
    // A streak longer than the last level's gets that level, faded by the gain with the least
    // squared error.
    let gain = min(sqrt(2.0 * top / (top + streak)), 1.0);

    let level = lower + f32(index);
    let share = gain * ani_of_level(ANI_LEVEL_DECODE, level) * select(1.0 - upper_share, upper_share, index == 1);
    if level == 0.0 {
        return AniTap(0, share * scale.weights[0], scale.amplitude);
    }
    let split = ani_of_level(ANI_LEVEL_PARTS, level) == 2.0;
    let stride = select(3.0, 1.0, split);
    let layers = ani_of_level(ANI_LEVEL_LAYERS, level);
    let around = fit.heading * layers;
    let layer = min(floor(around), layers - 1.0);
    let directions = select(vec4(0.0, 1.0, 2.0, 3.0), vec4(0.0, 0.0, 1.0, 1.0), split);
    let nearness = max(1.0 - abs(directions - stride * (around - layer)), vec4(0.0));
    let attenuation = ani_attenuation(vec4(fit.footprint.minor), scale.zoom, split);
    let weights = share * scale.signal * nearness * attenuation;
    return AniTap(i32(ani_of_level(ANI_LEVEL_START, level) + layer), weights, scale.amplitude);
}
