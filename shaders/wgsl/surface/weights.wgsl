// Band weights: Goldberg, Zwicker and Durand (2008), sections 3.1, 4.2 and 5.
//
// The tile at scale s is the tile shrunk 2^s times. Each of its bands is weighted by the target
// spectrum there (γ, which undoes distortion) times the pixel filter there (λ). Both are sampled
// in ANI_GROUPS groups of four directions.

// The octaves that one pass sums.
struct AniOctaves {
    first: f32,
    last: f32,
    // log₂ of the ratio in power between neighbours.
    decay: f32,
}

// The part of the weights that is the same at every scale.
struct AniFit {
    octaves: AniOctaves,
    gain: array<vec4<f32>, ANI_GROUPS>,
    // At scale 0 a direction lies `between` octave `below` and the next.
    below: array<vec4<f32>, ANI_GROUPS>,
    between: array<vec4<f32>, ANI_GROUPS>,
    // λ = exp(−blur) at the centre of the octave at scale 0, less what a streaked level bakes in.
    blur: array<vec4<f32>, ANI_GROUPS>,
    footprint: AniEllipse,
    // The streak's angle, in half turns.
    heading: f32,
    // The octave at scale 0, over all directions.
    mean_octave: f32,
    first_scale: i32,
    last_scale: i32,
}

// A band this close to an octave's centre counts as on it, which saves fetching a second scale.
const ANI_OCTAVE_SNAP: f32 = 0.03;

fn ani_along(ellipse: AniEllipse, group: i32) -> vec4<f32> {
    let alignment = ellipse.axis.x * ANI_DOUBLE_COS[group] + ellipse.axis.y * ANI_DOUBLE_SIN[group];
    return ellipse.minor + ellipse.excess * max(0.5 + 0.5 * alignment, vec4(0.0));
}

// The exponent of equation 4, with frequencies in cycles.
fn ani_footprint(jacobian: mat2x2<f32>, sigma: f32) -> AniEllipse {
    if !ANI_FILTER {
        return AniEllipse(0.0, 0.0, vec2(1.0, 0.0));
    }
    let scale = sqrt(2.0) * ANI_PI * sigma;
    // Far larger footprints remove everything, and would overflow.
    let x = clamp(scale * jacobian[0], vec2(-1e9), vec2(1e9));
    let y = clamp(scale * jacobian[1], vec2(-1e9), vec2(1e9));
    let area = x.x * y.y - x.y * y.x;
    let ellipse = ani_ellipse(ani_outer(x) + ani_outer(y), area * area);
    if ANI_ISOTROPIC {
        return AniEllipse(ellipse.minor + ellipse.excess, 0.0, ellipse.axis);
    }
    return ellipse;
}

fn ani_fit(chart: AniChart, warp: mat2x2<f32>, octaves: AniOctaves, sigma: f32) -> AniFit {
    let m = warp * mat2x2(chart.metric.xy, chart.metric.yz) * transpose(warp);
    let shape = ani_ellipse(vec3(m[0].x, m[0].y, m[1].y), ani_form_determinant(chart.metric));
    let mean = shape.minor + 0.5 * shape.excess;

    var fit: AniFit;
    fit.octaves = octaves;
    fit.footprint = ani_footprint(warp * chart.footprint, sigma);
    fit.mean_octave = 0.5 * log2(mean);
    var unbaked = fit.footprint;
    if ANI_LEVELS > 1 {
        unbaked.excess = 0.0;
        fit.heading = ani_half_turns(fit.footprint);
    }
    var lowest = vec4(1e9);
    var highest = vec4(-1e9);
    for (var group = 0; group < ANI_GROUPS; group++) {
        let frequency_squared = ani_along(shape, group);
        let octave = 0.5 * log2(frequency_squared);
        let below = floor(octave + ANI_OCTAVE_SNAP);
        let between = smoothstep(vec4(ANI_OCTAVE_SNAP), vec4(1.0 - ANI_OCTAVE_SNAP), octave - below);
        fit.gain[group] = sqrt(mean / frequency_squared);
        fit.below[group] = below;
        fit.between[group] = between;
        fit.blur[group] = ani_along(unbaked, group);
        lowest = min(lowest, below);
        highest = max(highest, below + ceil(between));
    }
    fit.first_scale = i32(octaves.first - max(max(highest.x, highest.y), max(highest.z, highest.w)));
    fit.last_scale = i32(octaves.last - min(min(lowest.x, lowest.y), min(lowest.z, lowest.w)));
    return fit;
}

// The octave that a scale mostly serves.
fn ani_nominal_octave(octaves: AniOctaves, mean_octave: f32, scale: i32) -> f32 {
    return clamp(f32(scale) + mean_octave, octaves.first, octaves.last);
}

// Octaves are independent, so the two that share a band fold into it by power.
fn ani_folded_power(octaves: AniOctaves, below: vec4<f32>, between: vec4<f32>) -> vec4<f32> {
    let first = vec4(octaves.first);
    let last = vec4(octaves.last);
    let nearest = clamp(below, first, last);
    let above = select(between * exp2(octaves.decay), between, below < first);
    // Relative to the strongest octave, so that nothing overflows.
    let strongest = select(first, last, octaves.decay > 0.0);
    return exp2(octaves.decay * (nearest - strongest)) * (
        select(vec4(0.0), 1.0 - between, below == nearest)
            + select(vec4(0.0), above, below == clamp(below, first - 1.0, last - 1.0))
    );
}

// λ for four channels. A whole octave takes the paper's three radial samples, half an octave
// apart; a split one takes one sample in each part.
fn ani_attenuation(blur: vec4<f32>, split: bool) -> vec4<f32> {
    let inner = exp(-blur * select(vec4(0.5), ANI_PART_RADII.xyxy, split));
    let centre = inner * inner;
    let response = select(0.25 * inner + centre * (0.5 + 0.25 * centre), inner, split);
    return max(response - ANI_FILTER_CUTOFF, vec4(0.0)) / (1.0 - ANI_FILTER_CUTOFF);
}

// Turns samples of a spectrum into weights for the first level. The heuristic takes them as they
// are; least squares applies a fixed matrix to twice as many.
fn ani_project(samples: array<vec4<f32>, ANI_GROUPS>) -> array<vec4<f32>, ANI_LAYERS> {
    var weights: array<vec4<f32>, ANI_LAYERS>;
    for (var layer = 0; layer < ANI_LAYERS; layer++) {
        if ANI_GROUPS == ANI_LAYERS {
            weights[layer] = samples[layer];
        } else {
            for (var group = 0; group < ANI_GROUPS; group++) {
                weights[layer] += ANI_PROJECTION[layer * ANI_GROUPS + group] * samples[group];
            }
        }
    }
    return weights;
}

// Bands overlap, so the variance of their sum needs their covariance.
fn ani_variance(weights: array<vec4<f32>, ANI_LAYERS>) -> f32 {
    var variance = 0.0;
    for (var row = 0; row < ANI_LAYERS; row++) {
        for (var column = 0; column < ANI_LAYERS; column++) {
            variance += dot(weights[row], ANI_COVARIANCE[row * ANI_LAYERS + column] * weights[column]);
        }
    }
    return variance;
}

struct AniScale {
    // γ·λ for the first level.
    weights: array<vec4<f32>, ANI_LAYERS>,
    // γ for streaked levels.
    signal: f32,
    // Variance before the filter, and how much of it the filter takes.
    variance: f32,
    removed: f32,
    // The part of that which, on average, is just the slope of what is kept.
    sloping: f32,
    // The square of the scale's frequency.
    zoom: f32,
}

fn ani_scale(fit: AniFit, scale: i32) -> AniScale {
    let zoom = ani_power_of_two(2 * scale);
    var signal: array<vec4<f32>, ANI_GROUPS>;
    var filtered: array<vec4<f32>, ANI_GROUPS>;
    for (var group = 0; group < ANI_GROUPS; group++) {
        let power = ani_folded_power(fit.octaves, fit.below[group] + f32(scale), fit.between[group]);
        signal[group] = fit.gain[group] * sqrt(power);
        filtered[group] = signal[group];
        if ANI_FILTER {
            filtered[group] *= ani_attenuation(zoom * fit.blur[group], ANI_LEVEL_PARTS[0].x == 2.0);
        }
    }
    let weights = ani_project(filtered);
    let variance = ani_variance(ani_project(signal));
    var kept = ani_variance(weights);
    if ANI_LEVELS > 1 {
        kept *= ani_streak_survival(zoom * fit.footprint.excess);
    }
    let removed = max(variance - kept, 0.0);
    // What is kept, K, has a slope worth K(1 − K) under a streak and −K·ln K under a disc.
    let lost = removed / max(variance, ANI_TINY);
    let roundness = fit.footprint.minor / max(fit.footprint.minor + fit.footprint.excess, ANI_TINY);
    return AniScale(weights, signal[0].x, variance, removed, kept * lost * (1.0 + lost * roundness), zoom);
}

// What a scale loses, if it serves this octave: variance, slope variance, and `sloping`.
fn ani_removed(noise: AnisoNoise, scale: AniScale, octave: f32) -> vec3<f32> {
    let radians_per_unit = 2.0 * ANI_PI * noise.frequency * exp2(octave);
    return vec3(scale.removed, scale.removed * min(radians_per_unit * radians_per_unit, ANI_HUGE), scale.sloping);
}

// Where the fit below passes from the function's form for short streaks to its form for long ones.
const ANI_STREAK_KNEE: f32 = 1.5;

// The share of isotropic noise's variance that a streak leaves: e⁻ˣ·I₀(x), to 5%.
fn ani_streak_survival(streak: f32) -> f32 {
    return inverseSqrt(1.0 + streak * (2.0 + (2.0 * ANI_PI - 2.0) * streak / (streak + ANI_STREAK_KNEE)));
}
