// The weights of the bands: Goldberg, Zwicker and Durand (2008), sections 3.1, 4.2 and 5.
//
// Scale s is the tile shrunk 2^s times. Each of its bands has two factors. γ is the amplitude that
// the surface should have at that band's frequency, which undoes the stretch of the UVs. λ is how
// much of that frequency the pixel's filter keeps. Both are found along ANI_GROUPS groups of four
// directions.
//
// The tile set declares two functions. `ani_project` turns those samples into weights: the heuristic
// takes them as they are, and least squares applies a fixed matrix to twice as many. `ani_variance`
// gives the variance of a weighted sum of bands, which is not a sum of squares because bands
// overlap.

// The octaves that one pass sums.
struct AniOctaves {
    first: f32,
    last: f32,
    // log₂ of the ratio in power between neighbours.
    decay: f32,
}

// A power is the product of a factor for its direction and one for its scale. With a persistence
// below this, one of them would overflow.
const ANI_LEAST_PERSISTENCE: f32 = 1.0 / 64.0;

fn ani_all_octaves(noise: AnisoNoise) -> AniOctaves {
    let last = select(0.0, f32(noise.octaves - 1), noise.persistence > 0.5 * ANI_LEAST_PERSISTENCE);
    return AniOctaves(0.0, last, 2.0 * log2(max(noise.persistence, ANI_LEAST_PERSISTENCE)));
}

// The part of the weights that is the same at every scale, and so for every octave.
struct AniFit {
    // On the surface, the band in each direction of scale 0 falls between octave `below` and the
    // next one, and takes these powers from the two. Octaves are independent, so it is their powers
    // that add.
    below: array<vec4<f32>, ANI_GROUPS>,
    lower_power: array<vec4<f32>, ANI_GROUPS>,
    upper_power: array<vec4<f32>, ANI_GROUPS>,
    // λ is exp(−blur) at the middle frequency of scale 0. If the set has streaks baked in, they are
    // left out.
    blur: array<vec4<f32>, ANI_GROUPS>,
    footprint: AniEllipse,
    // The streak's angle, in half turns.
    heading: f32,
    // The octave that scale 0 falls in: averaged over directions, and the lowest and highest for any
    // one.
    mean_octave: f32,
    lowest_octave: f32,
    highest_octave: f32,
}

// A band this close to an octave's centre counts as on it, which saves fetching a second scale.
const ANI_OCTAVE_SNAP: f32 = 0.03;

// A symmetric form's value along each direction of a group.
fn ani_along(form: vec3<f32>, group: i32) -> vec4<f32> {
    let cosine = ANI_DOUBLE_COS[group];
    return (0.5 + 0.5 * cosine) * form.x + ANI_DOUBLE_SIN[group] * form.y + (0.5 - 0.5 * cosine) * form.z;
}

fn ani_fit(chart: AniChart, warp: mat2x2<f32>, decay: f32, sigma: f32) -> AniFit {
    let m = warp * mat2x2(chart.metric.xy, chart.metric.yz) * transpose(warp);
    let metric = vec3(m[0].x, m[0].y, m[1].y);
    let mean_octave = 0.5 * log2(metric.x + metric.z) - 0.5;

    // The exponent of equation 4, with frequencies in cycles.
    let jacobian = warp * chart.footprint * select(0.0, sqrt(2.0) * ANI_PI * sigma, ANI_FILTER);
    // Far larger footprints remove everything, and would overflow.
    let x = clamp(jacobian[0], vec2(-1e9), vec2(1e9));
    let y = clamp(jacobian[1], vec2(-1e9), vec2(1e9));
    let area = x.x * y.y - x.y * y.x;
    var unbaked = ani_outer(x) + ani_outer(y);
    var footprint = ani_ellipse(unbaked, area * area);
    if ANI_ISOTROPIC {
        footprint = AniEllipse(footprint.minor + footprint.excess, 0.0, footprint.axis);
    }
    if ANI_ISOTROPIC || ANI_LEVELS > 1 {
        unbaked = vec3(1.0, 0.0, 1.0) * footprint.minor;
    }

    // These are locals because FXC cannot unroll a loop that writes to an array in a struct.
    var below: array<vec4<f32>, ANI_GROUPS>;
    var lower_power: array<vec4<f32>, ANI_GROUPS>;
    var upper_power: array<vec4<f32>, ANI_GROUPS>;
    var blur: array<vec4<f32>, ANI_GROUPS>;
    var lowest = 1e9;
    var highest = -1e9;
    for (var group = 0; group < ANI_GROUPS; group++) {
        let octave = 0.5 * log2(ani_along(metric, group));
        let whole = floor(octave + ANI_OCTAVE_SNAP);
        let between = smoothstep(vec4(ANI_OCTAVE_SNAP), vec4(1.0 - ANI_OCTAVE_SNAP), octave - whole);
        // A rescaled tile keeps its variance, so its power goes as one over frequency squared.
        let power = exp2(decay * whole - 2.0 * octave + (2.0 - decay) * mean_octave);
        below[group] = whole;
        lower_power[group] = power - power * between;
        upper_power[group] = power * between * exp2(decay);
        blur[group] = max(ani_along(unbaked, group), vec4(0.0));
        lowest = min(min(min(octave.x, octave.y), octave.z), min(octave.w, lowest));
        highest = max(max(max(octave.x, octave.y), octave.z), max(octave.w, highest));
    }
    return AniFit(
        below,
        lower_power,
        upper_power,
        blur,
        footprint,
        ani_turns(footprint.axis),
        mean_octave,
        floor(lowest + ANI_OCTAVE_SNAP),
        ceil(highest - ANI_OCTAVE_SNAP),
    );
}

// The octave that a scale mostly serves.
fn ani_nominal_octave(octaves: AniOctaves, mean_octave: f32, scale: i32) -> f32 {
    return clamp(f32(scale) + mean_octave, octaves.first, octaves.last);
}

// λ for four bands. A band that spans a whole octave takes the paper's three samples, half an octave
// apart, with weights ¼, ½ and ¼. One that is `split` into an inner and an outer part takes one
// sample.
fn ani_attenuation(blur: vec4<f32>, zoom: f32, split: bool) -> vec4<f32> {
    let inner = exp2(blur * (zoom * -ANI_LOG2_E * select(vec4(0.5), ANI_PART_RADII.xyxy, split)));
    let gain = 1.0 / (1.0 - ANI_FILTER_CUTOFF);
    let factor = select(0.25 * gain + inner * (0.5 * gain + 0.25 * gain * (inner * inner)), vec4(gain), split);
    return saturate(inner * factor - gain * ANI_FILTER_CUTOFF);
}

struct AniScale {
    // γ·λ for the first level, and γ for streaked levels. Both lack the factor `amplitude`.
    weights: array<vec4<f32>, ANI_LAYERS>,
    signal: f32,
    amplitude: f32,
    // Variance before the filter, and how much of it the filter takes.
    variance: f32,
    removed: f32,
    // The part of `removed` that is only the filtered noise sloping across the pixel, on average.
    sloping: f32,
    // The square of the scale's frequency.
    zoom: f32,
}

fn ani_scale(fit: AniFit, octaves: AniOctaves, scale: i32) -> AniScale {
    let zoom = ani_power_of_two(2 * scale);
    let from_middle = f32(scale) - 0.5 * (octaves.first + octaves.last);
    let reach = select(0.5 * (octaves.last - octaves.first), 0.0, ANI_PER_OCTAVE) + 1.0;
    var signal: array<vec4<f32>, ANI_GROUPS>;
    var filtered: array<vec4<f32>, ANI_GROUPS>;
    for (var group = 0; group < ANI_GROUPS; group++) {
        // Each `saturate` is 1 if that octave is in the sum, and otherwise 0.
        let lower = fit.below[group] + from_middle;
        let power = fit.lower_power[group] * saturate(reach - abs(lower))
            + fit.upper_power[group] * saturate(reach - abs(lower + 1.0));
        signal[group] = sqrt(power);
        filtered[group] = signal[group];
        if ANI_FILTER {
            filtered[group] *= ani_attenuation(fit.blur[group], zoom, ANI_LEVEL_PARTS[0].x == 2.0);
        }
    }
    // Relative to the strongest octave, so that nothing overflows.
    let strongest = select(octaves.first, octaves.last, octaves.decay > 0.0);
    let amplitude = exp2(0.5 * octaves.decay * (f32(scale) + (fit.mean_octave - strongest)));
    let weights = ani_project(filtered);
    let variance = amplitude * (amplitude * ani_variance(ani_project(signal)));
    var kept = amplitude * (amplitude * ani_variance(weights));
    if ANI_LEVELS > 1 {
        kept *= ani_streak_survival(zoom * fit.footprint.excess);
    }
    let removed = max(variance - kept, 0.0);
    // The filtered noise still slopes across the pixel. If the filter keeps a share K of the
    // variance, that slope accounts for a share K(1 − K) under a long, thin footprint, and −K·ln K
    // under a round one. This blends from the first to an approximation of the second. "Non-linear
    // maps" in docs/theory.md derives both.
    let lost = removed / max(variance, ANI_TINY);
    let roundness = fit.footprint.minor / max(fit.footprint.minor + fit.footprint.excess, ANI_TINY);
    let sloping = kept * lost * (1.0 + lost * roundness);
    return AniScale(weights, signal[0].x, amplitude, variance, removed, sloping, zoom);
}

// What the filter removes from a scale that stands for this octave: variance, the variance of the
// slope, and `sloping`.
fn ani_removed(noise: AnisoNoise, scale: AniScale, octave: f32) -> vec3<f32> {
    return vec3(scale.removed, scale.removed * ani_slope_power(noise, octave), scale.sloping);
}

// The variance of an octave's slope, over that of its value.
fn ani_slope_power(noise: AnisoNoise, octave: f32) -> f32 {
    let radians_per_unit = 2.0 * ANI_PI * noise.frequency * exp2(octave);
    return min(radians_per_unit * radians_per_unit, ANI_HUGE);
}

// Where the fit below passes from the function's form for short streaks to its form for long ones.
const ANI_STREAK_KNEE: f32 = 1.5;

// The share of the noise's variance that a streak x keeps. Averaged over the directions of the
// waves, it is e⁻ˣ·I₀(x), where I₀ is a Bessel function. This fits that to 5%.
fn ani_streak_survival(streak: f32) -> f32 {
    return inverseSqrt(1.0 + streak * (2.0 + (2.0 * ANI_PI - 2.0) * streak / (streak + ANI_STREAK_KNEE)));
}
