// Evolving noise. One pattern, a generation, fades out while the next fades in.

struct AniGeneration {
    seed: u32,
    // Seconds since the generation was at full strength. It scrolls by this time, not by the
    // clock's, so an animation that loops can scroll too.
    age: f32,
    amplitude: f32,
}

const ANI_LIVE_GENERATIONS: u32 = select(1u, 2u, ANI_EVOLVE);

// Index 0 is the generation that is fading out, and 1 the one that is fading in.
fn ani_generation(noise: AnisoNoise, seed: u32, index: u32) -> AniGeneration {
    if !ANI_EVOLVE {
        return AniGeneration(seed, noise.time, 1.0);
    }
    let phase = noise.time * noise.evolve;
    let life = fract(phase) - f32(index);
    let count = f32(noise.generations);
    let number = floor(phase) + f32(index);
    return AniGeneration(
        ani_reseed(seed, i32(number - count * floor((number + 0.5) / count))),
        life / noise.evolve,
        cos(0.5 * ANI_PI * life),
    );
}
