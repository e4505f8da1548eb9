// Animation.
//
// A float cannot tell one frame from the next after a few days. So the time has two parts: the
// epoch, a whole number of seconds that `ani_epoch(noise)` gives, and `noise.time` since then.

struct AniDistance {
    // This may overflow. That never shows, because every pattern repeats after 2³² of these units.
    whole: vec3<i32>,
    fraction: vec3<f32>,
}

// How far something that moves at `rate` has gone by the epoch, with no loss of precision.
fn ani_distance_at_epoch(noise: AnisoNoise, rate: vec3<f32>) -> AniDistance {
    if !ANI_EPOCH {
        return AniDistance(vec3(0), vec3(0.0));
    }
    let epoch = ani_epoch(noise);
    let seconds = u32(abs(epoch));
    // The rate in 32.32 fixed point. The upper word of `seconds * low` is built from 16-bit halves.
    let high = vec3<u32>(abs(rate));
    let low = vec3<u32>(fract(abs(rate)) * exp2(32.0));
    let half_word = vec3(16u);
    let mask = vec3(0xffffu);
    let middle = (seconds >> 16u) * (low & mask) + (((seconds & 0xffffu) * (low & mask)) >> half_word);
    let carry = (seconds & 0xffffu) * (low >> half_word) + (middle & mask);
    let whole = seconds * high + (seconds >> 16u) * (low >> half_word) + (middle >> half_word) + (carry >> half_word);
    let signs = sign(rate) * sign(f32(epoch));
    return AniDistance(bitcast<vec3<i32>>(whole) * vec3<i32>(signs), vec3<f32>(seconds * low) * exp2(-32.0) * signs);
}

// Noise evolves by fading one pattern, a generation, out while the next fades in. In each vector
// here, x is for the one that is fading out.
struct AniClock {
    fades: bool,
    number: vec2<i32>,
    // Seconds since the moment when the generation was strongest, or negative before that moment. A
    // generation scrolls by its age and not by the clock, so a loop ends where it began.
    age: vec2<f32>,
    amplitude: vec2<f32>,
}

fn ani_clock(noise: AnisoNoise, fades: bool) -> AniClock {
    if !ANI_EVOLVE || !fades {
        return AniClock(false, vec2(0), vec2(noise.time), vec2(1.0));
    }
    let past = ani_distance_at_epoch(noise, vec3(noise.evolve));
    let phase = past.fraction.x + noise.time * noise.evolve;
    let life = fract(phase) - vec2(0.0, 1.0);
    let count = f32(noise.generations);
    let number = f32(bitcast<u32>(past.whole.x) % noise.generations) + floor(phase) + vec2(0.0, 1.0);
    return AniClock(
        true,
        vec2<i32>(number - count * floor((number + 0.5) / count)),
        life / noise.evolve,
        cos(0.5 * ANI_PI * life),
    );
}

struct AniGeneration {
    seed: u32,
    age: f32,
    amplitude: f32,
}

fn ani_generation(clock: AniClock, seed: u32, fading_in: bool) -> AniGeneration {
    return AniGeneration(
        select(seed, ani_reseed(seed, select(clock.number.x, clock.number.y, fading_in)), clock.fades),
        select(clock.age.x, clock.age.y, fading_in),
        select(clock.amplitude.x, clock.amplitude.y, fading_in),
    );
}
