// Sums for four octaves at once.
//
// Turbulence and ridges shape each octave before adding it, so each needs a sum of its own. The work
// on charts and warps is the same for all octaves, so it is done once for four of them. Each has one
// component, or lane, of a vec4. Fractal noise sums all its octaves in lane x.

struct AniLanes {
    value: vec4<f32>,
    gradient_x: vec4<f32>,
    gradient_y: vec4<f32>,
    gradient_z: vec4<f32>,
    variance: vec4<f32>,
    // See `AniScale`.
    sloping: vec4<f32>,
    // For fractal noise. A single octave's follows from its variance.
    slope_variance: f32,
}

// 1 in an octave's lane, and 0 in the others. Indexing would move the sums out of registers.
fn ani_only(octave: i32) -> vec4<f32> {
    return select(vec4(0.0), vec4(1.0), vec4(select(0, octave & 3, ANI_PER_OCTAVE)) == vec4(0, 1, 2, 3));
}

// Adds an independent field. `removed` is as `ani_removed` gives it.
fn ani_add_to_lane(
    lanes: AniLanes,
    octave: i32,
    amplitude: f32,
    value: f32,
    gradient: vec3<f32>,
    removed: vec3<f32>,
) -> AniLanes {
    let share = amplitude * ani_only(octave);
    return AniLanes(
        lanes.value + share * value,
        lanes.gradient_x + share * gradient.x,
        lanes.gradient_y + share * gradient.y,
        lanes.gradient_z + share * gradient.z,
        lanes.variance + share * (amplitude * removed.x),
        lanes.sloping + share * (amplitude * removed.z),
        lanes.slope_variance + amplitude * amplitude * removed.y,
    );
}

fn ani_lane(noise: AnisoNoise, at: AnisoPoint, lanes: AniLanes, octave: i32) -> AnisoSample {
    let only = ani_only(octave);
    let gradient = vec3(dot(lanes.gradient_x, only), dot(lanes.gradient_y, only), dot(lanes.gradient_z, only));
    var n = AnisoSample(dot(lanes.value, only), gradient, dot(lanes.variance, only), lanes.slope_variance);
    if ANI_PER_OCTAVE {
        n.slope_variance = n.variance * ani_slope_power(noise, f32(octave));
    }
    if ANI_GRADIENT {
        n.variance = ani_follow_slope(n.variance, dot(lanes.sloping, only), ani_pixel_variance(noise, at, gradient));
    }
    return n;
}
