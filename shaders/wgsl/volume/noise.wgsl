// Noise from a volume. Each octave is the mean of a row of taps (row.wgsl), and a tap is one
// trilinear lookup (lookup.wgsl). A domain warp may displace the position first.

// Filtered noise at a point. Only its position and that position's footprint are read. Each tap
// takes two fetches: one tap for an octave that is seen face on, and up to 12 at a grazing angle.
fn aniso_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
) -> AnisoSample {
    let to_place = ani_position_to_place(noise, noise.steering_direction, noise.steering_strength);
    let to_radians = to_place * (1.0 / ANI_RADIAN);
    let motion = ani_motion(noise, to_place, noise.origin_periods, noise.origin_remainder);
    var place = to_place * at.position + motion.origin_remainder;
    var wrap = ani_wrap(noise, at);
    wrap.sides = to_place * wrap.sides;
    var axes = ani_pixel_axes(noise, at, to_radians);

    var warp: AniDomainWarp;
    if ANI_DOMAIN_WARP {
        warp = ani_domain_warp(tiles, tile_sampler, noise, place, motion, wrap, ani_pixel(axes, 0.0));
        place += warp.displacement * ANI_RADIAN;
        axes = transpose(warp.gradients) * axes;
    }
    let octaves = AniSpectrum(noise.seed, noise.octaves, 1.0, noise.persistence, ANI_PER_OCTAVE, ANI_GRADIENT);
    var n = ani_sum_octaves(tiles, tile_sampler, noise, octaves, place, motion, wrap, ani_pixel(axes, warp.blur));
    if ANI_DOMAIN_WARP {
        n.gradient = warp.gradients * n.gradient;
        n.slope_variance *= warp.steepening;
    }

    // Steering lowers the slopes along one of three axes. The surface's direction is not known here,
    // so this is the average over all of them.
    let steered = (2.0 + 1.0 / (noise.steering_strength * noise.steering_strength)) / 3.0;
    let radians_per_unit = noise.frequency * (ANI_WAVELENGTH / ANI_RADIAN);
    let slope_variance = min(n.slope_variance, 1e16) * steered * radians_per_unit * radians_per_unit;
    return AnisoSample(n.value, n.gradient * to_radians, n.variance, slope_variance);
}

// A volume has nothing to work out at vertices. These two let one shader serve every tile set.
fn aniso_weights(noise: AnisoNoise, frame: AnisoFrame, pixel_to_uv: mat2x2<f32>) -> AnisoWeights {
    var unused: AnisoWeights;
    return unused;
}

fn aniso_weighted_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    weights: AnisoWeights,
) -> AnisoSample {
    return aniso_noise(tiles, tile_sampler, noise, at);
}

// The octaves of the noise itself, or of one axis of its warp.
struct AniSpectrum {
    seed: u32,
    octaves: i32,
    // The lowest one's frequency, as a multiple of the noise's.
    zoom: f32,
    persistence: f32,
    shaped: bool,
    has_gradient: bool,
}

// Slopes are per radian of the noise's lowest octave.
fn ani_sum_octaves(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    spectrum: AniSpectrum,
    place: vec3<f32>,
    motion: AniMotion,
    wrap: AniWrap,
    pixel: AniPixel,
) -> AnisoSample {
    var sum: AnisoSample;
    var sloping = 0.0;
    var power = 0.0;
    // The largest amplitude is 1, so that powers cannot overflow.
    var amplitude = pow(max(spectrum.persistence, 1.0), f32(1 - spectrum.octaves));
    var zoom = ani_short(spectrum.zoom);
    for (var octave = 0; octave < spectrum.octaves; octave++) {
        let row = ani_row(pixel, zoom);
        var signal = vec4(0.0);
        if row.gain > 0.0 {
            for (var index = 0u; index < ani_copy_count(motion.clock); index++) {
                let copy = ani_copy(motion.clock, wrap, spectrum.seed, index);
                let generation = copy.generation;
                let start = ani_start(motion.origin_periods, zoom, ani_reseed(generation.seed, octave));
                let here = start + zoom * (place + copy.shift - generation.age * motion.velocity);
                signal += row.gain * generation.amplitude
                    * ani_row_mean(tiles, tile_sampler, here, pixel.heading, row);
            }
        }

        let gradient = select(vec3(0.0), zoom * signal.yzw, spectrum.has_gradient);
        var term = AnisoSample(signal.x, gradient, 1.0 - row.kept, 2.0 * zoom * zoom * (1.0 - row.kept_slope));
        if spectrum.shaped {
            if spectrum.has_gradient {
                // The less of an octave is kept, the less its slope says about what was removed.
                let here = ani_variance_of(pixel, gradient);
                term.variance = ani_follow_slope(term.variance, row.kept * row.sloping, row.kept * here);
            }
            term = ani_shape_in_space(term);
        }
        sum = ani_add(sum, term, amplitude);
        sloping += amplitude * amplitude * row.sloping;
        power += amplitude * amplitude;
        amplitude *= spectrum.persistence;
        zoom = ani_short(zoom * ani_short(noise.lacunarity));
    }
    if spectrum.has_gradient && !spectrum.shaped {
        sum.variance = ani_follow_slope(sum.variance, sloping, ani_variance_of(pixel, sum.gradient));
    }
    return ani_add(AnisoSample(), sum, inverseSqrt(power));
}

// The variance inside the pixel of a function with this gradient.
fn ani_variance_of(pixel: AniPixel, gradient: vec3<f32>) -> f32 {
    let change = gradient * pixel.axes;
    return select(0.0, dot(change, change), ANI_FILTER);
}

// `ani_shape` adds the square of the gradient to the slope's variance. A volume's gradient has three
// components, of which on average two lie in the surface, so the variance is scaled to three and
// back.
fn ani_shape_in_space(n: AnisoSample) -> AnisoSample {
    var shaped = ani_shape(AnisoSample(n.value, n.gradient, n.variance, 1.5 * n.slope_variance));
    shaped.slope_variance /= 1.5;
    return shaped;
}

// A displacement of the position by three more noises, one for each axis.
struct AniDomainWarp {
    // In radians.
    displacement: vec3<f32>,
    // Columns: the gradient of each warped coordinate. They stretch the footprint as well.
    gradients: mat3x3<f32>,
    // The variance of the displacement that is too fine for the pixel, and so blurs the noise.
    blur: f32,
    // The factor by which the warp raises the variance of slopes.
    steepening: f32,
}

fn ani_domain_warp(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    place: vec3<f32>,
    motion: AniMotion,
    wrap: AniWrap,
    pixel: AniPixel,
) -> AniDomainWarp {
    let amplitude = noise.warp * (ANI_WAVELENGTH / ANI_RADIAN);
    var warp: AniDomainWarp;
    for (var axis = 0; axis < 3; axis++) {
        // At this persistence each octave bends the noise as sharply as the one before.
        let persistence = 1.0 / noise.lacunarity;
        let octaves = AniSpectrum(ani_reseed(noise.seed, -1 - axis), noise.warp_octaves, noise.warp_frequency, persistence, false, true);
        let n = ani_add(AnisoSample(), ani_sum_octaves(tiles, tile_sampler, noise, octaves, place, motion, wrap, pixel), amplitude);
        // Shifting each axis in from the end avoids an index that is not constant.
        warp.displacement = vec3(warp.displacement.yz, n.value);
        warp.gradients = mat3x3(warp.gradients[1], warp.gradients[2], n.gradient);
        warp.blur += max(n.variance - ani_variance_of(pixel, n.gradient), 0.0) / 3.0;
        warp.steepening += 0.5 * n.slope_variance;
    }
    warp.gradients += mat3x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
    let g = warp.gradients;
    warp.steepening += (dot(g[0], g[0]) + dot(g[1], g[1]) + dot(g[2], g[2])) / 3.0;
    return warp;
}
