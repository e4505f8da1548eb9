// The settings that may change from frame to frame without a new shader. The first fields are those
// of a surface set, so that both kinds share one buffer layout.
struct AnisoNoise {
    // Cycles per unit of position in the lowest octave, measured on a surface.
    frequency: f32,
    // Octave k has amplitude persistence^k.
    persistence: f32,
    octaves: i32,
    seed: u32,
    // The pixel filter's Gaussian, in pixels.
    sigma: f32,
    // Not used by a volume.
    uv_density: f32,
    // Seconds.
    time: f32,
    // Fresh patterns per second.
    evolve: f32,
    // Wavelengths per second, along x and y.
    scroll: vec2<f32>,
    // The UV rectangle that wraps.
    wrap: vec2<f32>,
    // These two are not used by a volume.
    origin_tiles: vec2<i32>,
    origin_fraction: vec2<f32>,
    // Patterns before the animation loops.
    generations: u32,
    // Each octave has this many times the frequency of the one before.
    lacunarity: f32,
    // The deviation of the domain warp's displacement, in wavelengths of the lowest octave.
    warp: f32,
    // The warp's lowest frequency, as a multiple of `frequency`.
    warp_frequency: f32,
    // Features are `steering_strength` times longer along this unit vector.
    steering_direction: vec3<f32>,
    steering_strength: f32,
    // A huge origin in periods, as 16.16 fixed point, and what that leaves over. The library works
    // them out for the frequency, seed and steering that it was made with.
    origin_periods: vec3<u32>,
    warp_octaves: i32,
    origin_remainder: vec3<f32>,
}
