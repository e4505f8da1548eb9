// The independent copies of a volume or a solid that blend into one octave. There is one for each
// live generation, and four times as many if the noise wraps.
//
// A wrapping copy is cut into rectangles that all show the same thing. Along each axis, two copies
// are cut half a rectangle apart, and each has no weight at its own cuts.

// Where a point is in the rectangle that wraps.
struct AniWrap {
    // In rectangles.
    place: vec2<f32>,
    // Columns: the change in position along each side.
    sides: mat2x3<f32>,
}

fn ani_wrap(noise: AnisoNoise, at: AnisoPoint) -> AniWrap {
    let tangents = ani_dual(at.uv_gradients);
    return AniWrap(at.uv / noise.wrap, mat2x3(tangents[0] * noise.wrap.x, tangents[1] * noise.wrap.y));
}

struct AniCopy {
    generation: AniGeneration,
    // To add to the position.
    shift: vec3<f32>,
}

fn ani_copy_count(clock: AniClock) -> u32 {
    return select(1u, 2u, clock.fades) * select(1u, 4u, ANI_WRAP);
}

fn ani_copy(clock: AniClock, wrap: AniWrap, seed: u32, index: u32) -> AniCopy {
    if !ANI_WRAP {
        return AniCopy(ani_generation(clock, seed, index == 1u), vec3(0.0));
    }
    var generation = ani_generation(clock, ani_hash(seed + (index & 3u)), index > 3u);
    let shifted = vec2((index & 1u) != 0u, (index & 2u) != 0u);
    let inside = 2.0 * abs(wrap.place - round(wrap.place));
    generation.amplitude *= ani_hand_over(inside.x, shifted.x) * ani_hand_over(inside.y, shifted.y);
    return AniCopy(generation, wrap.sides * -floor(wrap.place + select(vec2(0.0), vec2(0.5), shifted)));
}
