// Makes a volume or a solid wrap around a rectangle, and evolve, by blending independent copies of
// it.
//
// A copy wraps if it is cut into rectangles that all show the same thing, but then its cuts show. So
// each axis has two copies, cut half a rectangle apart, and each fades out towards its own cuts.
// That makes four copies, and twice as many while one generation fades into the next (see
// time.wgsl).

// Where a point is in the rectangle that wraps.
struct AniWrap {
    // The UV, in units of the rectangle's sides.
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
    // Added to the position, to bring it into the copy's first rectangle.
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
