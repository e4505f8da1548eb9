// Which layers a scale fetches.
//
// The footprint is a round blur plus a streak. Its streak falls between those of two levels, and
// each of the two supplies the layer around the streak's direction. Shares reach zero before a
// level or a direction is dropped, so nothing pops. The paper's tile sets have just the first
// level, whose bands are all fetched and take the streak through their weights.

struct AniTap {
    layer: i32,
    // These include the decode scale.
    weights: vec4<f32>,
}

const ANI_TAPS: i32 = max(ANI_LAYERS, min(ANI_LEVELS, 2));

// Filters interpolate almost linearly in this measure of a streak.
fn ani_openness(streak: f32) -> f32 {
    return inverseSqrt(1.0 + 2.0 * streak);
}

fn ani_tap(fit: AniFit, scale: AniScale, index: i32) -> AniTap {
    if ANI_LEVELS == 1 {
        return AniTap(index, scale.weights[index] * ANI_LEVEL_DECODE[0]);
    }
    let streak = scale.zoom * fit.footprint.excess;
    var lower = 0;
    for (var level = 1; level < ANI_LEVELS - 1; level++) {
        lower += i32(streak >= ANI_LEVEL_STREAK[level]);
    }
    let top = ANI_LEVEL_STREAK[lower + 1];
    let start = ani_openness(ANI_LEVEL_STREAK[lower]);
    let upper_share = min((ani_openness(streak) - start) / (ani_openness(top) - start), 1.0);
    // Past the last level, this gain is the least-squares fit of its blur to the longer one.
    let gain = min(sqrt(2.0 * top / (top + streak)), 1.0);

    let level = lower + index;
    let share = gain * ANI_LEVEL_DECODE[level] * select(1.0 - upper_share, upper_share, index == 1);
    if level == 0 {
        return AniTap(0, share * scale.weights[0]);
    }
    let parts = ANI_LEVEL_PARTS[level];
    let stride = select(3.0, 1.0, parts == 2);
    let layers = f32(ANI_LEVEL_START[level + 1] - ANI_LEVEL_START[level]);
    let around = ani_half_turns(fit.footprint) * layers;
    let layer = min(floor(around), layers - 1.0);
    let directions = select(vec4(0.0, 1.0, 2.0, 3.0), vec4(0.0, 0.0, 1.0, 1.0), parts == 2);
    let nearness = max(1.0 - abs(directions - stride * (around - layer)), vec4(0.0));
    let attenuation = ani_attenuation(vec4(scale.zoom * fit.footprint.minor), parts);
    return AniTap(ANI_LEVEL_START[level] + i32(layer), share * scale.signal * nearness * attenuation);
}
