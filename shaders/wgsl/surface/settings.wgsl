// What may change from frame to frame without a new shader.
struct AnisoNoise {
    // Cycles per surface unit at the centre of the lowest octave.
    frequency: f32,
    // Octave k has amplitude persistence^k.
    persistence: f32,
    octaves: i32,
    seed: u32,
    // The pixel filter's Gaussian, in pixels.
    sigma: f32,
    // Typical UV units per surface unit. Where it is exact, an octave takes one scale, not two.
    uv_density: f32,
    // Seconds.
    time: f32,
    // Fresh patterns per second.
    evolve: f32,
    // Wavelengths per second.
    scroll: vec2<f32>,
    // The UV rectangle that wraps.
    wrap: vec2<f32>,
    // Added to every lookup, as whole tiles and a fraction of one.
    origin_tiles: vec2<i32>,
    origin_fraction: vec2<f32>,
    // Patterns before the animation loops.
    generations: u32,
}
