// The cheapest Perlin noise that we know how to write: four unfiltered octaves in space, with an
// integer hash and no gradient.

fn plain_corner(key: u32, offset: vec3<f32>) -> f32 {
    let hash = ((key ^ (key >> 15u)) * 0x2c1b3c6du) >> 28u;
    let u = select(offset.y, offset.x, hash < 8u);
    let v = select(select(offset.z, offset.x, (hash & 13u) == 12u), offset.y, hash < 4u);
    return select(u, -u, (hash & 1u) != 0u) + select(v, -v, (hash & 2u) != 0u);
}

fn plain_row(keys: vec2<u32>, offset: vec3<f32>, fade: f32) -> f32 {
    return mix(plain_corner(keys.x, offset), plain_corner(keys.y, offset - vec3(1.0, 0.0, 0.0)), fade);
}

fn plain_perlin(p: vec3<f32>) -> f32 {
    let primes = vec3(501125321u, 1136930381u, 1720413743u);
    let near = bitcast<vec3<u32>>(vec3<i32>(floor(p))) * primes;
    let far = near + primes;
    let x = vec2(near.x, far.x);
    let t = fract(p);
    let fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    let front = mix(
        plain_row(x ^ vec2(near.y ^ near.z), t, fade.x),
        plain_row(x ^ vec2(far.y ^ near.z), t - vec3(0.0, 1.0, 0.0), fade.x),
        fade.y,
    );
    let back = mix(
        plain_row(x ^ vec2(near.y ^ far.z), t - vec3(0.0, 0.0, 1.0), fade.x),
        plain_row(x ^ vec2(far.y ^ far.z), t - vec3(0.0, 1.0, 1.0), fade.x),
        fade.y,
    );
    return mix(front, back, fade.z);
}

fn noise(at: AnisoPoint) -> f32 {
    let p = at.position * 1.7 + 0.24;
    return 3.2 * plain_perlin(p) + 1.6 * plain_perlin(2.0 * p) + 0.8 * plain_perlin(4.0 * p) + 0.4 * plain_perlin(8.0 * p);
}
