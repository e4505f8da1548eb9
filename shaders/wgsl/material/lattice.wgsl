// Lattice noises, with analytic gradients. Each repeats after 1024 cells.
//
// Perlin, "Improving Noise" (2002); Hart, "Perlin Noise Pixel Shaders" (2001).

const ANI_LATTICE_PERIOD: i32 = 1024;
// The cosine and the sine of 22½°.
const ANI_COMPASS: vec2<f32> = vec2(0.9238795, 0.3826834);

// Gradient noise in the plane: the gradient in xy and the value, within ±0.71, in z.
fn aniso_perlin_2d(p: vec2<f32>, seed: u32) -> vec3<f32> {
    let cell = vec3(vec2<i32>(floor(p)), 0);
    let t = fract(p);
    let fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    let slope = 30.0 * t * t * (t - 1.0) * (t - 1.0);
    var sum = vec3(0.0);
    for (var index = 0; index < 4; index++) {
        let corner = vec2(index & 1, index >> 1u);
        let gradient = ani_compass_gradient(ani_lattice_hash(cell + vec3(corner, 0), seed));
        let value = dot(gradient, t - vec2<f32>(corner));
        let w = select(1.0 - fade, fade, corner == vec2(1));
        let dw = select(-slope, slope, corner == vec2(1));
        sum += vec3(w.x * w.y * gradient + value * dw * w.yx, w.x * w.y * value);
    }
    return sum;
}

// Gradient noise in space: the gradient in xyz and the value, within about ±1, in w.
fn aniso_perlin_3d(p: vec3<f32>, seed: u32) -> vec4<f32> {
    let cell = vec3<i32>(floor(p));
    let t = fract(p);
    let fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    let slope = 30.0 * t * t * (t - 1.0) * (t - 1.0);
    var sum = vec4(0.0);
    for (var index = 0; index < 8; index++) {
        let corner = ani_corner(index);
        let gradient = ani_edge_gradient(ani_lattice_hash(cell + corner, seed));
        sum += ani_weigh_corner(vec4(gradient, dot(gradient, t - vec3<f32>(corner))), corner, fade, slope);
    }
    return sum;
}

// Random values at the lattice points, joined linearly or by cubics: the gradient in xyz and the
// value, within ±1, in w.
fn aniso_value_noise(p: vec3<f32>, seed: u32, cubic: bool) -> vec4<f32> {
    let cell = vec3<i32>(floor(p));
    let t = fract(p);
    let fade = select(t, t * t * (3.0 - 2.0 * t), cubic);
    let slope = select(vec3(1.0), 6.0 * t * (1.0 - t), cubic);
    var sum = vec4(0.0);
    for (var index = 0; index < 8; index++) {
        let corner = ani_corner(index);
        let value = 2.0 * ani_unit(ani_lattice_hash(cell + corner, seed)) - 1.0;
        sum += ani_weigh_corner(vec4(0.0, 0.0, 0.0, value), corner, fade, slope);
    }
    return sum;
}

fn ani_corner(index: i32) -> vec3<i32> {
    return vec3(index, index >> 1u, index >> 2u) & vec3(1);
}

// A corner's gradient and value times its weight, by the product rule.
fn ani_weigh_corner(term: vec4<f32>, corner: vec3<i32>, fade: vec3<f32>, slope: vec3<f32>) -> vec4<f32> {
    let w = select(1.0 - fade, fade, corner == vec3(1));
    let dw = select(-slope, slope, corner == vec3(1));
    return w.x * w.y * w.z * term + vec4(term.w * dw * w.yxx * w.zzy, 0.0);
}

fn ani_lattice_hash(cell: vec3<i32>, seed: u32) -> u32 {
    let wrapped = vec3<u32>(cell & vec3(ANI_LATTICE_PERIOD - 1));
    return ani_hash(seed ^ (wrapped.x | (wrapped.y << 10u) | (wrapped.z << 20u)));
}

// From 0 to 1.
fn ani_unit(hash: u32) -> f32 {
    return f32(hash >> 8u) * exp2(-24.0);
}

fn ani_signs(hash: u32) -> vec2<f32> {
    return 1.0 - 2.0 * vec2<f32>(vec2(hash, hash >> 1u) & vec2(1u));
}

// One of eight unit vectors, 22½° off the axes so that none is along a cell's edge.
fn ani_compass_gradient(hash: u32) -> vec2<f32> {
    return ani_signs(hash) * select(ANI_COMPASS, ANI_COMPASS.yx, (hash & 4u) != 0u);
}

// The middle of one of a cube's twelve edges.
fn ani_edge_gradient(hash: u32) -> vec3<f32> {
    let s = ani_signs(hash);
    let axis = ((hash >> 8u) * 3u) >> 24u;
    return select(select(vec3(s, 0.0), vec3(s.x, 0.0, s.y), axis == 1u), vec3(0.0, s), axis == 0u);
}
