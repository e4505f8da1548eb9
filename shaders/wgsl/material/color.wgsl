// Colour maps, averaged over the spread of indices inside a pixel.
//
// An index runs from 0 at the map's start to 1 at its end. Colours are linear and premultiplied.

const ANI_TABLE_ENTRIES: i32 = 256;
const ANI_TABLE_LEVELS: f32 = 8.0;
// A repeating map blurred this far is its average to 0.1%.
const ANI_WIDEST_REPEAT: f32 = 0.6;
// Periods of a repeating map further away than this many deviations add under 0.1%.
const ANI_REPEAT_REACH: f32 = 3.3;
// A ramp narrower than this share of the deviation is a step.
const ANI_NARROWEST_RAMP: f32 = 0.1;

fn ani_color(index: f32, deviation: f32) -> vec4<f32> {
    let reduced = select(index, fract(index), ANI_REPEAT);
    // Hart's tables take a box filter. This is the width, in entries, of the box with the same
    // variance.
    let width = sqrt(12.0) * deviation * f32(ANI_TABLE_ENTRIES);
    if ANI_COLOR_FILTER == ANI_SUMMED {
        return ani_summed_color(reduced * f32(ANI_TABLE_ENTRIES), width);
    }
    if ANI_COLOR_FILTER == ANI_MIP {
        return ani_mip_color(reduced, width);
    }
    return ani_gaussian_color(reduced, select(0.0, deviation, ANI_COLOR_FILTER == ANI_GAUSSIAN));
}

// The map is its first colour plus a clamped ramp for each pair of stops, and each of those has a
// closed form under a Gaussian.
fn ani_gaussian_color(index: f32, deviation: f32) -> vec4<f32> {
    let sigma = clamp(deviation, 1e-7, select(1e9, ANI_WIDEST_REPEAT, ANI_REPEAT));
    let periods = select(0.0, ceil(ANI_REPEAT_REACH * sigma), ANI_REPEAT);
    var color = ani_material.palette[0];
    for (var period = -periods; period <= periods; period += 1.0) {
        for (var ramp = 0; ramp < i32(ani_material.ramp_count.x); ramp++) {
            let ends = index - period - ani_material.ramps[2 * ramp].xy;
            color += ani_blurred_ramp(ends, sigma) * ani_material.ramps[2 * ramp + 1];
        }
    }
    return color;
}

// `past` is how far the index is past the ramp's start, and past its end.
fn ani_blurred_ramp(past: vec2<f32>, sigma: f32) -> f32 {
    let span = past.x - past.y;
    if span < ANI_NARROWEST_RAMP * sigma {
        // The formula below would subtract two nearly equal numbers, so treat the ramp as a step.
        let z = 0.5 * (past.x + past.y) / sigma;
        let tail = ani_normal_tail(abs(z)).x;
        return select(tail, 1.0 - tail, z >= 0.0);
    }
    let rounding = ani_normal_tail(abs(past.x) / sigma).y - ani_normal_tail(abs(past.y) / sigma).y;
    return saturate(past.x / span) + sigma / span * rounding;
}

// Hart's summed table: entry i holds the sum of the colours before it.
fn ani_summed_color(entry: f32, width: f32) -> vec4<f32> {
    // A box one entry wide interpolates linearly.
    let span = max(width, 1.0);
    let entries = f32(ANI_TABLE_ENTRIES);
    let centre = clamp(entry, -span, entries + span);
    return (ani_color_integral(centre + 0.5 * span) - ani_color_integral(centre - 0.5 * span)) / span;
}

fn ani_color_integral(entry: f32) -> vec4<f32> {
    let entries = f32(ANI_TABLE_ENTRIES);
    let periods = select(0.0, floor(entry / entries), ANI_REPEAT);
    let inside = clamp(entry - periods * entries, 0.0, entries);
    let below = min(i32(inside), ANI_TABLE_ENTRIES - 1);
    let within = mix(ani_table(below), ani_table(below + 1), inside - f32(below));
    if ANI_REPEAT {
        return within + periods * ani_table(ANI_TABLE_ENTRIES);
    }
    return within + (entry - inside) * ani_end_color(entry > 0.0);
}

// Hart's MIP table: the levels follow one another, each half as long.
fn ani_mip_color(index: f32, width: f32) -> vec4<f32> {
    // Interpolating entries of size s spreads as far as a box of √3·s.
    let level = log2(max(width / sqrt(3.0), 1.0));
    let finer = min(floor(level), ANI_TABLE_LEVELS - 1.0);
    // A box that is wider than the whole map holds more and more of the colours beyond its two ends.
    let share = select(exp2(min(ANI_TABLE_LEVELS - level, 0.0)), 1.0, ANI_REPEAT);
    let widened = 0.5 + (index - 0.5) * share;
    let ends = mix(ani_end_color(false), ani_end_color(true), saturate(0.25 + 0.5 * widened));
    let fine = ani_mip_level(widened, i32(finer));
    let coarse = ani_mip_level(widened, i32(finer) + 1);
    return mix(ends, mix(fine, coarse, min(level - finer, 1.0)), share);
}

fn ani_mip_level(index: f32, level: i32) -> vec4<f32> {
    let count = ANI_TABLE_ENTRIES >> u32(level);
    let entry = clamp(index * f32(count) - 0.5, -1.0, f32(count));
    let below = i32(floor(entry));
    return mix(ani_mip_entry(below, count), ani_mip_entry(below + 1, count), fract(entry));
}

fn ani_mip_entry(entry: i32, count: i32) -> vec4<f32> {
    if !ANI_REPEAT && (entry < 0 || entry >= count) {
        return ani_end_color(entry > 0);
    }
    return ani_table(2 * (ANI_TABLE_ENTRIES - count) + (entry & (count - 1)));
}

fn ani_table(entry: i32) -> vec4<f32> {
    return ani_material.table[entry];
}

fn ani_end_color(last: bool) -> vec4<f32> {
    return select(ani_material.palette[0], ani_material.palette[2], last);
}
