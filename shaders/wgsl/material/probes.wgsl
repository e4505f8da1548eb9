// Filtering after shading. See "Probes" in docs/theory.md.
//
// Over a long footprint the noise takes many values, and their mean and variance say little about
// the mean colour. So the pixel is cut into a row of shorter ones, the probes, and the whole material
// is evaluated at each.

// The whole material at a point, averaged over its probes. A `jitter` of 0 places them evenly. Under
// temporal antialiasing, pass a number between 0 and 1 that changes with each frame.
fn aniso_filtered_shade(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    jitter: f32,
) -> AnisoShade {
    let probes = ani_probes(noise, at, jitter);
    var sum: AniShadeSum;
    for (var index = 0.0; index < probes.count; index += 1.0) {
        let probe = ani_probe(probes, at, index);
        let n = aniso_material_noise(tiles, tile_sampler, noise, probe.at);
        sum = ani_add_shade(probes, sum, aniso_shade(noise, probe.at, n), probe.weight);
        if !probes.several || index + 1.0 >= probes.count {
            break;
        }
    }
    return ani_mean_shade(probes, sum);
}

// A probe is this many times longer than wide, so a rounder pixel takes one.
const ANI_PROBE_RATIO: f32 = 2.0;
// A probe is never shorter than this many cycles of the finest octave, as it would find no more
// detail.
const ANI_SHORTEST_PROBE: f32 = 0.25;
// The row spans this many deviations to each side.
const ANI_PROBE_REACH: f32 = 2.0;
// A probe's own deviation, as a share of the spacing. Less aliases, and more blurs.
const ANI_PROBE_OVERLAP: f32 = 0.45;
// A jittered probe is as short as if there were this many.
const ANI_JITTERED_PROBES: f32 = 32.0;

struct AniProbes {
    several: bool,
    count: f32,
    // The count before it was rounded up to whole pairs. The last pair has weight for the rest.
    wanted: f32,
    jitter: f32,
    // The direction of the row, in pixels.
    heading: vec2<f32>,
    // A probe's length, as a share of the pixel's.
    share: f32,
    // The deviation of the probes' places, in pixels. Its square and that of a probe's own deviation
    // add up to the pixel's.
    deviation: f32,
    // The surface's unit normal, or zero if there is one probe.
    normal: vec3<f32>,
}

// The row changes smoothly as the footprint grows, so nothing pops. One probe becomes two that start
// at the same place, and each further pair enters at the ends with a weight of zero.
fn ani_probes(noise: AnisoNoise, at: AnisoPoint, jitter: f32) -> AniProbes {
    if !ANI_FILTER || ANI_ISOTROPIC || (!ANI_PROBED && jitter == 0.0) {
        return AniProbes(false, 1.0, 1.0, 0.0, vec2(1.0, 0.0), 1.0, 0.0, vec3(0.0));
    }
    let most = ani_material.probes.x;
    // In cycles of the finest octave. Far larger footprints would overflow.
    let cycles = noise.frequency * ani_material.probes.y;
    let x = clamp(cycles * at.pixel_to_position[0], vec3(-1e8), vec3(1e8));
    let y = clamp(cycles * at.pixel_to_position[1], vec3(-1e8), vec3(1e8));
    let normal = cross(x, y);
    let ellipse = ani_ellipse(ani_gram(mat2x3(x, y)), dot(normal, normal));
    let shortest = max(ANI_PROBE_RATIO * sqrt(ellipse.minor), ANI_SHORTEST_PROBE);

    // n probes with a share s of the length overlap enough when s / √(1 − s²) = span / n.
    let span = 2.0 * ANI_PROBE_REACH * ANI_PROBE_OVERLAP;
    let limit = select(2.0 * floor(0.5 * most), ANI_JITTERED_PROBES, jitter != 0.0);
    let least = span * inverseSqrt(span * span + limit * limit);
    let share = clamp(shortest * inverseSqrt(ellipse.minor + ellipse.excess + ANI_TINY), least, 1.0);
    let rest = sqrt(1.0 - share * share);
    let wanted = max(min(span * rest / share, limit), 2.0);
    let count = select(1.0, min(2.0 * ceil(0.5 * wanted), select(limit, most, jitter != 0.0)), share < 1.0);
    let unit_normal = normal * select(0.0, inverseSqrt(dot(normal, normal) + ANI_TINY), count > 1.0);
    return AniProbes(true, count, wanted, jitter, normalize(ani_major_axis(ellipse)), share, noise.sigma * rest, unit_normal);
}

struct AniProbe {
    at: AnisoPoint,
    weight: f32,
}

fn ani_probe(probes: AniProbes, pixel: AnisoPoint, index: f32) -> AniProbe {
    if !probes.several {
        return AniProbe(pixel, 1.0);
    }
    let steps = index - 0.5 * (probes.count - 1.0);
    var place = steps * 2.0 * ANI_PROBE_REACH / probes.wanted;
    var weight = exp(-0.5 * place * place) * saturate(0.5 * probes.wanted + 0.5 - abs(steps));
    if probes.jitter != 0.0 {
        // Each probe takes an equal share of the Gaussian. Tukey's curve inverts its integral to 1%.
        let below = clamp((index + probes.jitter) / probes.count, 1e-4, 1.0 - 1e-4);
        place = 4.91 * (pow(below, 0.14) - pow(1.0 - below, 0.14));
        weight = 1.0;
    }
    let offset = probes.heading * (place * probes.deviation);
    let lost = probes.heading * (1.0 - probes.share);
    let shorten = mat2x2(vec2(1.0, 0.0) - lost * probes.heading.x, vec2(0.0, 1.0) - lost * probes.heading.y);
    var at = pixel;
    at.position += pixel.pixel_to_position * offset;
    at.uv += pixel.pixel_to_uv * offset;
    at.pixel_to_position = pixel.pixel_to_position * shorten;
    at.pixel_to_uv = pixel.pixel_to_uv * shorten;
    return AniProbe(at, weight);
}

struct AniShadeSum {
    color: vec4<f32>,
    slope: vec3<f32>,
    // The mean square of the slope: the part that the probes show, and the part in their roughness.
    slope_squared: f32,
    weight: f32,
}

// The square of the part of a slope that lies in the surface.
fn ani_tilt_squared(probes: AniProbes, slope: vec3<f32>) -> f32 {
    let tilt = cross(slope, probes.normal);
    return dot(tilt, tilt);
}

fn ani_add_shade(probes: AniProbes, sum: AniShadeSum, shade: AnisoShade, weight: f32) -> AniShadeSum {
    let alpha = shade.roughness * shade.roughness;
    return AniShadeSum(
        sum.color + weight * shade.color,
        sum.slope + weight * shade.slope,
        sum.slope_squared + weight * (alpha * alpha + ani_tilt_squared(probes, shade.slope)),
        sum.weight + weight,
    );
}

// Slopes that differ between probes cancel in their mean, and so add to the roughness.
fn ani_mean_shade(probes: AniProbes, sum: AniShadeSum) -> AnisoShade {
    let slope = sum.slope / sum.weight;
    let roughness = sqrt(sqrt(saturate(sum.slope_squared / sum.weight - ani_tilt_squared(probes, slope))));
    return AnisoShade(sum.color / sum.weight, slope, roughness, ani_material.finish.z, ani_material.finish.w);
}
