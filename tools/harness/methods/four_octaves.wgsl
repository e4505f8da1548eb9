// The benchmarks' yardstick: four unfiltered octaves of `plain_perlin`.

fn noise(at: AnisoPoint) -> f32 {
    let p = at.position * 1.7 + 0.24;
    return 3.2 * plain_perlin(p) + 1.6 * plain_perlin(2.0 * p) + 0.8 * plain_perlin(4.0 * p) + 0.4 * plain_perlin(8.0 * p);
}
