// The cheapest Perlin noise that we know how to write: one octave, with its corners written out
// and one multiplication to hash each.

const PLAIN_PRIMES = vec3(501125321u, 1136930381u, 1720413743u);

// Only the high bits are well mixed.
fn plain_hash(key: u32) -> u32 {
    return (key ^ (key >> 15u)) * 0x2c1b3c6du;
}

fn plain_corner(key: u32, offset: vec3<f32>) -> f32 {
    let hash = plain_hash(key) >> 28u;
    let u = select(offset.y, offset.x, hash < 8u);
    let v = select(select(offset.z, offset.x, (hash & 13u) == 12u), offset.y, hash < 4u);
    return select(u, -u, (hash & 1u) != 0u) + select(v, -v, (hash & 2u) != 0u);
}

fn plain_row(keys: vec2<u32>, offset: vec3<f32>, fade: f32) -> f32 {
    return mix(plain_corner(keys.x, offset), plain_corner(keys.y, offset - vec3(1.0, 0.0, 0.0)), fade);
}

fn plain_perlin(p: vec3<f32>) -> f32 {
    let near = bitcast<vec3<u32>>(vec3<i32>(floor(p))) * PLAIN_PRIMES;
    let far = near + PLAIN_PRIMES;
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

// The same for bumps, with the gradient in xyz and the value in w.
fn plain_sloped_perlin(p: vec3<f32>) -> vec4<f32> {
    let near = bitcast<vec3<u32>>(vec3<i32>(floor(p))) * PLAIN_PRIMES;
    let far = near + PLAIN_PRIMES;
    let x = vec2(near.x, far.x);
    let t = fract(p);
    let fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    let slope = 30.0 * t * t * (t - 1.0) * (t - 1.0);
    let along_x = vec2(fade.x, slope.x);
    let a = plain_sloped_row(x ^ vec2(near.y ^ near.z), t, along_x);
    let b = plain_sloped_row(x ^ vec2(far.y ^ near.z), t - vec3(0.0, 1.0, 0.0), along_x);
    let c = plain_sloped_row(x ^ vec2(near.y ^ far.z), t - vec3(0.0, 0.0, 1.0), along_x);
    let d = plain_sloped_row(x ^ vec2(far.y ^ far.z), t - vec3(0.0, 1.0, 1.0), along_x);
    let front = mix(a, b, fade.y) + vec4(0.0, slope.y * (b.w - a.w), 0.0, 0.0);
    let back = mix(c, d, fade.y) + vec4(0.0, slope.y * (d.w - c.w), 0.0, 0.0);
    return mix(front, back, fade.z) + vec4(0.0, 0.0, slope.z * (back.w - front.w), 0.0);
}

// `fade` holds the weight of the second corner, and that weight's slope.
fn plain_sloped_row(keys: vec2<u32>, offset: vec3<f32>, fade: vec2<f32>) -> vec4<f32> {
    let a = plain_sloped_corner(keys.x, offset);
    let b = plain_sloped_corner(keys.y, offset - vec3(1.0, 0.0, 0.0));
    return mix(a, b, fade.x) + vec4(fade.y * (b.w - a.w), 0.0, 0.0, 0.0);
}

// Three bits give the signs of a diagonal, and the bits above them choose an axis to leave out.
fn plain_sloped_corner(key: u32, offset: vec3<f32>) -> vec4<f32> {
    let hash = plain_hash(key);
    let signs = bitcast<vec3<f32>>(((vec3(hash) << vec3(8u, 9u, 10u)) & vec3(0x80000000u)) | vec3(0x3f800000u));
    let below = vec2(hash) < vec2(0x55555555u, 0xaaaaaaaau);
    let gradient = select(signs, vec3(0.0), vec3(below.x, below.x != below.y, !below.y));
    return vec4(gradient, dot(gradient, offset));
}

// In the plane, with the eight unit gradients of `aniso_perlin_2d`.
fn plain_perlin_2d(p: vec2<f32>) -> f32 {
    let near = bitcast<vec2<u32>>(vec2<i32>(floor(p))) * PLAIN_PRIMES.xy;
    let far = near + PLAIN_PRIMES.xy;
    let t = fract(p);
    let fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    return mix(
        mix(plain_corner_2d(near.x ^ near.y, t), plain_corner_2d(far.x ^ near.y, t - vec2(1.0, 0.0)), fade.x),
        mix(plain_corner_2d(near.x ^ far.y, t - vec2(0.0, 1.0)), plain_corner_2d(far.x ^ far.y, t - 1.0), fade.x),
        fade.y,
    );
}

fn plain_corner_2d(key: u32, offset: vec2<f32>) -> f32 {
    let hash = plain_hash(key) >> 29u;
    let turned = select(offset, offset.yx, hash < 4u);
    return dot(select(turned, -turned, (vec2(hash) & vec2(1u, 2u)) != vec2(0u)), vec2(0.9238795, 0.3826834));
}
