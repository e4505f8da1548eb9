// Made by `anisonoise integrations`, from the WGSL library and the presets. Do not edit it.
export default `// The shape of the surface around a point. Interpolate it from 'ani_unwanted_frame' at the vertices.
struct AnisoFrame {
    // xyz: how the UVs are stretched, as the entries (uu, uv, vv) of T·Tᵀ, where T maps a step on
    // the surface to a step in UV. w: the distance to the nearest seam.
    uv: vec4<f32>,
    // How a deformed mesh is stretched from its rest pose, in the same form: (xx, yy, zz) and (xy,
    // xz, yz).
    rest_diagonal: vec3<f32>,
    rest_off_diagonal: vec3<f32>,
    // How squarely the nearby surface faces each of the projections that cover seams.
    facing_axes: vec3<f32>,
    facing_diagonals: vec4<f32>,
}

// A point on a surface, with its footprint: the patch of the surface that its pixel covers.
struct AnisoPoint {
    uv: vec2<f32>,
    // Columns: the change over one pixel in x, and in y.
    pixel_to_uv: mat2x2<f32>,
    position: vec3<f32>,
    pixel_to_position: mat2x3<f32>,
    // Columns: the gradients of u and of v along the surface.
    uv_gradients: mat2x3<f32>,
    frame: AnisoFrame,
}

// Filtered noise. Unfiltered, it has mean 0 and variance 1.
struct AnisoSample {
    value: f32,
    // Per unit of position. Zero unless gradients were asked for.
    gradient: vec3<f32>,
    // What the filter removed: the variance of the noise inside the pixel, and that of its slope.
    variance: f32,
    slope_variance: f32,
}

const ANI_PI: f32 = 3.14159265;
const ANI_TINY: f32 = 1e-36;
const ANI_NO_SEAM: f32 = 1e18;
// A filter weight below this is zero, which saves fetching its band.
const ANI_FILTER_CUTOFF: f32 = 0.004;
// A bound that leaves room to add a few of these up in 32 bits.
const ANI_HUGE: f32 = 1e30;
// Two rounds of xorshift and multiply, with the factors that Wellons found.
const ANI_HASH_FACTORS: vec2<u32> = vec2(0x7feb352d, 0x846ca68b);
// 2³² over the golden ratio, which spreads neighbouring indices far apart.
const ANI_SEED_STEP: u32 = 0x9e3779b9;

fn ani_hash(key: u32) -> u32 {
    var x = (key ^ (key >> 16u)) * ANI_HASH_FACTORS.x;
    x = (x ^ (x >> 15u)) * ANI_HASH_FACTORS.y;
    return x ^ (x >> 16u);
}

fn ani_reseed(seed: u32, index: i32) -> u32 {
    return ani_hash(seed + bitcast<u32>(index) * ANI_SEED_STEP);
}

// Adds an independent field. Amplitudes whose squares sum to one keep the contrast.
fn ani_add(sum: AnisoSample, term: AnisoSample, amplitude: f32) -> AnisoSample {
    let power = amplitude * amplitude;
    return AnisoSample(
        sum.value + amplitude * term.value,
        sum.gradient + amplitude * term.gradient,
        sum.variance + power * term.variance,
        sum.slope_variance + power * term.slope_variance,
    );
}

// Linear interpolation leaves a crease along each texel's edge, which shows once a texel is a few
// pixels wide. Smooth interpolation takes over between these variances of the pixel's Gaussian, in
// texels and summed over both axes. Face on, that is from 2 pixels a texel to 4.
const ANI_MAGNIFIED: vec2<f32> = vec2(0.125, 0.03125);

// The share of smooth interpolation. Unfiltered noise has no footprint, and is always smooth.
fn ani_smoothness(variance: f32) -> f32 {
    return select(1.0, saturate((ANI_MAGNIFIED.x - variance) / (ANI_MAGNIFIED.x - ANI_MAGNIFIED.y)), ani_option(1));
}

// The variance inside a pixel of a function with this gradient.
fn ani_pixel_variance(noise: AnisoNoise, at: AnisoPoint, gradient: vec3<f32>) -> f32 {
    let per_pixel = clamp(noise.sigma * (gradient * at.pixel_to_position), vec2(-1e6), vec2(1e6));
    return select(0.0, dot(per_pixel, per_pixel), ani_option(1));
}

// Under a long footprint, a little of the high frequencies gets through the filter, and makes the
// gradient too steep. Unchecked, that would blur colour steps at random. So the variance that a
// slope adds is capped at this many times its average, which true slopes exceed in under 3% of
// pixels.
const ANI_STEEPEST: f32 = 5.0;

// The filter reports how much the noise varies inside a pixel on average, but that depends on the
// place: it varies more on a slope than on a peak. This takes out the slope's 'average' share of the
// variance, and puts in its share 'here'. See "Non-linear maps" in docs/theory.md.
fn ani_follow_slope(variance: f32, average: f32, here: f32) -> f32 {
    return max(variance + (min(here, ANI_STEEPEST * average) - average), 0.0);
}

// A form is a symmetric 2×2 matrix, held as (xx, xy, yy). This is the ellipse that one describes:
// its smaller eigenvalue, how much larger the other is, and the cosine and sine of twice the angle
// of its major axis.
struct AniEllipse {
    minor: f32,
    excess: f32,
    axis: vec2<f32>,
}

// 'area' is the form's determinant. The caller passes it in, because finding it here would lose
// precision on a thin ellipse.
fn ani_ellipse(form: vec3<f32>, area: f32) -> AniEllipse {
    let skew = vec2(form.x - form.z, 2.0 * form.y);
    let excess = length(skew);
    let major = 0.5 * (form.x + form.z + excess);
    let axis = select(vec2(1.0, 0.0), skew / max(excess, ANI_TINY), excess > 0.0);
    return AniEllipse(max(area, 0.0) / max(major, ANI_TINY), excess, axis);
}

// A vector along the major axis, of length 1.4 to 2.
fn ani_major_axis(ellipse: AniEllipse) -> vec2<f32> {
    // Both vectors have half the stored angle. Each shrinks to zero at one angle, so take the
    // longer.
    let doubled = ellipse.axis;
    return select(vec2(doubled.y, 1.0 - doubled.x), vec2(1.0 + doubled.x, doubled.y), doubled.x > 0.0);
}

// A vector's angle, in turns from 0 to 1. 'atan2' promises no accuracy on the axes, so this uses
// Abramowitz and Stegun 4.4.47, a series that is good to 1e-5 radians.
fn ani_turns(v: vec2<f32>) -> f32 {
    let size = abs(v);
    let t = min(size.x, size.y) / max(max(size.x, size.y), ANI_TINY);
    let s = t * t;
    let octant = t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351)))) / (2.0 * ANI_PI);
    let quadrant = select(octant, 0.25 - octant, size.y > size.x);
    let upper_half = select(quadrant, 0.5 - quadrant, v.x < 0.0);
    return fract(select(upper_half, -upper_half, v.y < 0.0));
}

fn ani_form_determinant(form: vec3<f32>) -> f32 {
    return form.x * form.z - form.y * form.y;
}

// AᵀA for two columns.
fn ani_gram(a: mat2x3<f32>) -> vec3<f32> {
    return vec3(dot(a[0], a[0]), dot(a[0], a[1]), dot(a[1], a[1]));
}

// The two vectors in the columns' plane whose dot products with them form the identity.
fn ani_dual(a: mat2x3<f32>) -> mat2x3<f32> {
    let normal = cross(a[0], a[1]);
    // In two steps, because the normal's square can be too small for a float.
    let size = max(max(abs(normal.x), abs(normal.y)), max(abs(normal.z), ANI_TINY));
    let shrunk = normal * (1.0 / size);
    let scaled = shrunk * (1.0 / (max(dot(shrunk, shrunk), 1.0) * size));
    return mat2x3(cross(a[1], scaled), cross(scaled, a[0]));
}

// Makes a point from a position alone, which is all that a volume or a solid model needs. It takes
// derivatives, so call it in uniform control flow. The point's UV is the position's x and y.
fn aniso_solid_point(position: vec3<f32>) -> AnisoPoint {
    return aniso_solid_point_grad(position, mat2x3(dpdx(position), dpdy(position)));
}

// The same with the derivatives given, for any shader stage. Zeros ask for unfiltered noise.
fn aniso_solid_point_grad(position: vec3<f32>, pixel_to_position: mat2x3<f32>) -> AnisoPoint {
    let gradients = mat2x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0);
    let pixel_to_uv = mat2x2(pixel_to_position[0].xy, pixel_to_position[1].xy);
    return AnisoPoint(
        position.xy, pixel_to_uv, position, pixel_to_position, gradients, ani_seamless_frame(gradients),
    );
}

// Makes a point from a position and a UV. It takes derivatives, so call it in uniform control flow.
// A surface set will show UV seams, and the facets of a coarse mesh; 'ani_unwanted_mesh_point' hides both.
fn aniso_point(position: vec3<f32>, uv: vec2<f32>) -> AnisoPoint {
    return aniso_point_grad(
        position, mat2x3(dpdx(position), dpdy(position)), uv, mat2x2(dpdx(uv), dpdy(uv)),
    );
}

// The same with the derivatives given, for any shader stage.
fn aniso_point_grad(
    position: vec3<f32>,
    pixel_to_position: mat2x3<f32>,
    uv: vec2<f32>,
    pixel_to_uv: mat2x2<f32>,
) -> AnisoPoint {
    let gradients = ani_dual(pixel_to_position) * transpose(pixel_to_uv);
    return AnisoPoint(
        uv, pixel_to_uv, position, pixel_to_position, gradients, ani_seamless_frame(gradients),
    );
}

fn ani_seamless_frame(uv_gradients: mat2x3<f32>) -> AnisoFrame {
    var frame: AnisoFrame;
    frame.uv = vec4(ani_gram(uv_gradients), ANI_NO_SEAM);
    return frame;
}

// One element of 'Surface::vertices'.
struct AnisoVertex {
    // xyz: the change of position with u. w: the distance to the nearest seam.
    tangent_u: vec4<f32>,
    // xyz: the change of position with v. w, and the rest: see 'AnisoFrame'.
    tangent_v: vec4<f32>,
    rest_diagonal: vec4<f32>,
    rest_off_diagonal: vec4<f32>,
    facing_diagonals: vec4<f32>,
}

// Makes features 'strength' times longer along a unit direction in the mesh's own space, and
// scales their frequency. 'AnisoSteering(vec3(0.0), 1.0, 1.0)' leaves them alone.
struct AnisoSteering {
    direction: vec3<f32>,
    strength: f32,
    frequency: f32,
}

const ANI_SLOTS: i32 = 8;

// What 'ani_unwanted_weights' returns. Pass all nine vectors from the vertex stage to the fragment stage.
struct AnisoWeights {
    slots: array<vec4<f32>, ANI_SLOTS>,
    // The octave at scale 0, the variance removed, and the slope variance removed.
    summary: vec3<f32>,
}

fn ani_symmetric(diagonal: vec3<f32>, off: vec3<f32>) -> mat3x3<f32> {
    return mat3x3(diagonal.x, off.x, off.y, off.x, diagonal.y, off.z, off.y, off.z, diagonal.z);
}

struct AniDistance {
    // This may overflow. That never shows, because every pattern repeats after 2³² of these units.
    whole: vec3<i32>,
    fraction: vec3<f32>,
}

// How far something that moves at 'rate' has gone by the epoch, with no loss of precision.
fn ani_distance_at_epoch(noise: AnisoNoise, rate: vec3<f32>) -> AniDistance {
    if !ani_option(64) {
        return AniDistance(vec3(0), vec3(0.0));
    }
    let epoch = ani_epoch(noise);
    let seconds = u32(abs(epoch));
    // The rate in 32.32 fixed point. The upper word of 'seconds * low' is built from 16-bit halves.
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
    if !ani_option(32) || !fades {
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
    return AniCopy(ani_generation(clock, seed, index == 1u), vec3(0.0));
}

// Abramowitz and Stegun 26.2.17, a series for the normal distribution's tail that is good to 1e-7.
const ANI_TAIL_RATE: f32 = 0.2316419;
const ANI_TAIL_FIRST: f32 = 0.31938154;
const ANI_TAIL_SERIES: vec4<f32> = vec4(-0.35656378, 1.7814779, -1.821256, 1.3302745);
// 1/√(2π)
const ANI_PEAK_DENSITY: f32 = 0.3989423;

// For a standard normal x and z ≥ 0: P(x > z) and E[max(x − z, 0)].
fn ani_normal_tail(z: f32) -> vec2<f32> {
    let bounded = min(z, 12.0);
    let t = 1.0 / (1.0 + ANI_TAIL_RATE * bounded);
    let density = ANI_PEAK_DENSITY * exp(-0.5 * bounded * bounded);
    let series = ANI_TAIL_SERIES;
    let tail = density * t * (ANI_TAIL_FIRST + t * (series.x + t * (series.y + t * (series.z + t * series.w))));
    return vec2(tail, density - bounded * tail);
}

// One octave through f(n) = |n| − bend·n², for turbulence (no bend) and ridges (negated).
// The result is shifted and scaled back to mean 0 and variance 1.
fn ani_shape(n: AnisoSample) -> AnisoSample {
    let bend = ani_number(ANI_AT_SHAPE).x;
    let deviation = max(sqrt(n.variance), 1e-9);
    let size = abs(n.value);
    let tail = ani_normal_tail(size / deviation);
    let lift = 2.0 * deviation * tail.y;
    let mean_abs = size + lift;
    let mean_sign = 1.0 - 2.0 * tail.x;
    let mean_square = size * size + n.variance;

    let mean = mean_abs - bend * mean_square;
    let variance = n.variance - lift * (size + mean_abs)
        + bend * n.variance * (bend * (4.0 * size * size + 2.0 * n.variance) - 2.0 * (mean_abs + size * mean_sign));
    let slope = sign(n.value) * (mean_sign - 2.0 * bend * size);
    let slope_squared = 1.0 - 4.0 * bend * (mean_abs - bend * mean_square);
    let slope_variance = slope_squared * n.slope_variance
        + (slope_squared - slope * slope) * min(dot(n.gradient, n.gradient), ANI_HUGE);

    let gain = ani_number(ANI_AT_SHAPE).z;
    return AnisoSample(
        gain * (mean - ani_number(ANI_AT_SHAPE).y),
        gain * slope * n.gradient,
        gain * gain * max(variance, 0.0),
        gain * gain * max(slope_variance, 0.0),
    );
}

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
    // The warp's lowest frequency, as a multiple of 'frequency'.
    warp_frequency: f32,
    // Features are 'steering_strength' times longer along this unit vector.
    steering_direction: vec3<f32>,
    steering_strength: f32,
    // A huge origin in periods, as 16.16 fixed point, and what that leaves over. The library works
    // them out for the frequency, seed and steering that it was made with.
    origin_periods: vec3<u32>,
    warp_octaves: i32,
    origin_remainder: vec3<f32>,
    // Whole seconds, added to 'time' without loss of precision.
    epoch: i32,
}

const ANI_PERIOD_WIDTHS: f32 = 16.0;
const ANI_PERIOD_TEXELS: f32 = ANI_PERIOD_WIDTHS * ANI_TEXTURE_TEXELS;
// The wavelength that a surface shows. The volume's waves are 8 texels long, but a surface cuts most
// of them at a slant, which makes them look longer.
const ANI_WAVELENGTH_TEXELS: f32 = 9.35;
const ANI_WAVELENGTH: f32 = ANI_WAVELENGTH_TEXELS / ANI_PERIOD_TEXELS;

// From a change in position to a change in place. The seed chooses a rotation, so that a surface
// cuts each seed's volume at another angle and never sees a shifted copy of another seed's pattern.
fn ani_position_to_place(noise: AnisoNoise, along: vec3<f32>, strength: f32) -> mat3x3<f32> {
    // A quaternion from four hashed bytes. Its squared length is divided out below.
    let bytes = (vec4(ani_reseed(noise.seed, -4)) >> vec4(0u, 8u, 16u, 24u)) & vec4(255u);
    let q = vec4<f32>(bytes) - 127.5;
    let diagonal = q.w * q.w - dot(q.xyz, q.xyz);
    let v = 2.0 * q.xyz;
    let rotation = mat3x3(
        q.x * v + vec3(diagonal, q.w * v.z, -q.w * v.y),
        q.y * v + vec3(-q.w * v.z, diagonal, q.w * v.x),
        q.z * v + vec3(q.w * v.y, -q.w * v.x, diagonal),
    ) * (noise.frequency * ANI_WAVELENGTH / dot(q, q));

    // Steering shrinks the part of a position that lies along its direction.
    let shrunk = rotation * along * (1.0 - 1.0 / strength);
    return rotation - mat3x3(along.x * shrunk, along.y * shrunk, along.z * shrunk);
}

// Rounds down to 12 significant bits. A product of two such numbers is exact, so every device finds
// the same zoom for an octave, and a huge origin lands on the same texel.
fn ani_short(x: f32) -> f32 {
    return bitcast<f32>(bitcast<u32>(x) & 0xfffff000u);
}

// What scrolling and a huge origin add to a place.
struct AniMotion {
    clock: AniClock,
    // In periods per second.
    velocity: vec3<f32>,
    // As 16.16 fixed point, and what that leaves over.
    origin_periods: vec3<u32>,
    origin_remainder: vec3<f32>,
}

fn ani_motion(noise: AnisoNoise, to_place: mat3x3<f32>, periods: vec3<u32>, remainder: vec3<f32>) -> AniMotion {
    let exact = to_place * vec3(noise.scroll / noise.frequency, 0.0);
    // Every device must find the same velocity, or they would be far apart after a year.
    let velocity = vec3(ani_short(exact.x), ani_short(exact.y), ani_short(exact.z));
    // Noise that evolves does not use this, as each generation scrolls by its own age.
    let scrolled = ani_distance_at_epoch(noise, select(velocity * exp2(16.0), vec3(0.0), ani_option(32)));
    return AniMotion(
        ani_clock(noise, ani_option(32)),
        velocity,
        periods - bitcast<vec3<u32>>(scrolled.whole),
        remainder - scrolled.fraction * exp2(-16.0),
    );
}

// Odd factors that turn one hash into an offset along each axis.
const ANI_OFFSET_FACTORS: vec3<u32> = vec3(0xd1b54a33, 0xabc98389, 0x8cb92ba7);

// Where an octave's copy of the volume starts: at the zoomed origin, plus an offset of its own.
// Integers that overflow drop the whole periods and keep all of the fraction.
fn ani_start(origin_periods: vec3<u32>, zoom: f32, key: u32) -> vec3<f32> {
    let origin = origin_periods * u32(fract(zoom * exp2(-16.0)) * exp2(32.0));
    let offset = key * ANI_OFFSET_FACTORS;
    return vec3<f32>(bitcast<vec3<i32>>(origin + offset)) * exp2(-32.0);
}

// The texels repeat every 7.5 wavelengths. To hide that, each lookup is displaced by a gentle bend
// that repeats far less often: x is shifted by a slow wave along y and by a faster wave along z, and
// so on for the other two axes.
struct AniBend {
    place: vec3<f32>,
    // The slopes of the two waves.
    by_next: vec3<f32>,
    by_previous: vec3<f32>,
}

// Waves in a period. They are primes, so that no two line up sooner.
const ANI_SLOW_BENDS: vec3<f32> = vec3(17.0, 19.0, 23.0);
const ANI_FAST_BENDS: vec3<f32> = vec3(31.0, 37.0, 41.0);
// A wave's steepest slope. Less lets repeats through; more shows as stretch.
const ANI_BEND_SLOPE: f32 = 0.16;

fn ani_bend(place: vec3<f32>) -> AniBend {
    // A wave is two parabolas, x·(1 − 2|x|) from −½ to ½: cheaper than a sine, and exact.
    let slow = fract(ANI_SLOW_BENDS * place.yzx) - 0.5;
    let fast = fract(ANI_FAST_BENDS * place.zxy) - 0.5;
    return AniBend(
        place + ANI_BEND_SLOPE / ANI_SLOW_BENDS * slow * (1.0 - 2.0 * abs(slow))
            + ANI_BEND_SLOPE / ANI_FAST_BENDS * fast * (1.0 - 2.0 * abs(fast)),
        ANI_BEND_SLOPE - 4.0 * ANI_BEND_SLOPE * abs(slow),
        ANI_BEND_SLOPE - 4.0 * ANI_BEND_SLOPE * abs(fast),
    );
}

// A short step in place, as the bend leaves it.
fn ani_bent_step(bend: AniBend, step: vec3<f32>) -> vec3<f32> {
    return step + bend.by_next * step.yzx + bend.by_previous * step.zxy;
}

// A gradient of the texels, as it is seen through the bend.
fn ani_unbent_gradient(bend: AniBend, gradient: vec3<f32>) -> vec3<f32> {
    return gradient + (bend.by_next * gradient).zxy + (bend.by_previous * gradient).yzx;
}

// The raw texels, interpolated in three dimensions. 'voxel' is in widths of the texture for x and y,
// and in slices for z. Each slice is the whole texture, shifted by ANI_SLICE_SHIFT from the last.
fn ani_trilinear(tiles: texture_2d_array<f32>, tile_sampler: sampler, voxel: vec3<f32>) -> vec4<f32> {
    let slice = floor(voxel.z);
    let uv = voxel.xy + fract(slice * ANI_SLICE_SHIFT);
    return mix(
        textureSampleLevel(tiles, tile_sampler, uv, ANI_VOLUME_LAYER, 0.0),
        textureSampleLevel(tiles, tile_sampler, uv + ANI_SLICE_SHIFT, ANI_VOLUME_LAYER, 0.0),
        voxel.z - slice,
    );
}

// The share of the deviation that trilinear lookup keeps. The decode scale makes up for the rest.
const ANI_TRILINEAR_CONTRAST: f32 = 0.945;

// The smooth form of 'ani_trilinear', with the texels' zero subtracted. The value follows cubics
// that match the stored slopes. It fetches the eight corners one by one, because a texture unit's
// own weights move in steps of 1/256, which would show as terraces.
fn ani_tricubic(tiles: texture_2d_array<f32>, tile_sampler: sampler, voxel: vec3<f32>, share: f32) -> vec4<f32> {
    let place = vec3(voxel.xy * ANI_TEXTURE_TEXELS - 0.5, voxel.z);
    let cell = floor(place);
    let t = place - cell;
    let uv = (cell.xy + 0.5) / ANI_TEXTURE_TEXELS + fract(cell.z * ANI_SLICE_SHIFT);
    let front = ani_bicubic(tiles, tile_sampler, uv, t.xy, share);
    let back = ani_bicubic(tiles, tile_sampler, uv + ANI_SLICE_SHIFT, t.xy, share);
    let found = ani_hermite(front, back, vec2(front.w, back.w), t.z, share) - ANI_TEXEL_ZERO;
    return vec4(found.x * mix(1.0, ANI_TRILINEAR_CONTRAST, share), found.yzw);
}

fn ani_bicubic(tiles: texture_2d_array<f32>, tile_sampler: sampler, uv: vec2<f32>, t: vec2<f32>, share: f32) -> vec4<f32> {
    let next = uv + 1.0 / ANI_TEXTURE_TEXELS;
    let a = textureSampleLevel(tiles, tile_sampler, uv, ANI_VOLUME_LAYER, 0.0);
    let b = textureSampleLevel(tiles, tile_sampler, vec2(next.x, uv.y), ANI_VOLUME_LAYER, 0.0);
    let c = textureSampleLevel(tiles, tile_sampler, vec2(uv.x, next.y), ANI_VOLUME_LAYER, 0.0);
    let d = textureSampleLevel(tiles, tile_sampler, next, ANI_VOLUME_LAYER, 0.0);
    let top = ani_hermite(a, b, vec2(a.y, b.y), t.x, share);
    let bottom = ani_hermite(c, d, vec2(c.y, d.y), t.x, share);
    return ani_hermite(top, bottom, vec2(top.z, bottom.z), t.y, share);
}

// Interpolates linearly, and bends the value a 'share' of the way to the cubic that has the ends'
// slopes.
fn ani_hermite(a: vec4<f32>, b: vec4<f32>, raw_slopes: vec2<f32>, t: f32, share: f32) -> vec4<f32> {
    let excess = 0.5 * (raw_slopes - ANI_TEXEL_ZERO) - (b.x - a.x);
    let line = mix(a, b, t);
    return vec4(line.x + share * t * (1.0 - t) * mix(excess.x, -excess.y, t), line.yzw);
}

const ANI_RADIAN: f32 = ANI_WAVELENGTH / (sqrt(2.0) * ANI_PI);
const ANI_RADIAN_TEXELS: f32 = ANI_RADIAN * ANI_PERIOD_TEXELS;

// The pixel's Gaussian, as the lowest octave sees it.
struct AniPixel {
    // Columns: one deviation in x, and in y.
    axes: mat2x3<f32>,
    // The unit vector along its long axis.
    heading: vec3<f32>,
    // Its variance along the long axis, and across it.
    spread: vec2<f32>,
    // The part of the long axis's variance that taps should cover. It is zero for a round
    // footprint, whose heading could be anything.
    streak: f32,
    // The variance of an extra blur in all three dimensions, from a domain warp that is too fine to
    // see.
    blur: f32,
}

fn ani_pixel_axes(noise: AnisoNoise, at: AnisoPoint, to_radians: mat3x3<f32>) -> mat2x3<f32> {
    // Far larger footprints remove everything, and would overflow.
    return mat2x3(
        clamp(noise.sigma * (to_radians * at.pixel_to_position[0]), vec3(-1e6), vec3(1e6)),
        clamp(noise.sigma * (to_radians * at.pixel_to_position[1]), vec3(-1e6), vec3(1e6)),
    );
}

fn ani_pixel(axes: mat2x3<f32>, blur: f32) -> AniPixel {
    let form = ani_gram(axes);
    let normal = cross(axes[0], axes[1]);
    let ellipse = ani_ellipse(form, dot(normal, normal));
    let major = ellipse.minor + ellipse.excess;
    let along = axes * ani_major_axis(ellipse);
    return AniPixel(
        axes,
        along * inverseSqrt(dot(along, along) + ANI_TINY),
        vec2(major, ellipse.minor),
        select(major - ellipse.minor * ellipse.minor / (major + ANI_TINY), 0.0, ani_option(2)),
        blur,
    );
}

// A streak of less variance than this takes one tap.
const ANI_LEAST_STREAK: f32 = 0.0625;
// Taps further apart than this let the octave's highest frequencies alias. A long row gains more
// from its length than it loses to them, so the spacing grows by a share of the streak's deviation.
const ANI_TAP_SPACING: f32 = 1.3;
const ANI_SPACING_GROWTH: f32 = 0.16;
// Weights fall to zero at this many deviations, along a curve that is close to the Gaussian.
const ANI_TAP_REACH: f32 = 2.5;
const ANI_MOST_PAIRS: f32 = 6.0;
// The deviation of the longest streak that the taps can cover.
const ANI_LONGEST_STREAK: f32 = ANI_TAP_SPACING / (ANI_TAP_REACH / (ANI_MOST_PAIRS + 0.5) - ANI_SPACING_GROWTH);
// An octave whose gain is below this is not fetched, and it starts to fade at twice this. Blur across
// the footprint raises the limit, since no taps remove what aliases in that direction. Seen face
// on, an octave so fades between 0.4 and 0.57 cycles a pixel.
const ANI_LEAST_GAIN: f32 = 0.15;
// 'survival' below is the share of the variance that a streak keeps, if the spectrum is Gaussian.
// Ours has less power near zero, so a long streak keeps less. Times x + y·survival, it is right to
// within 3%.
const ANI_SURVIVAL_FIT: vec2<f32> = vec2(0.74, 0.4);

// How one octave is filtered.
struct AniRow {
    // The outermost taps are this many spacings from the centre: 0 for one tap, ½ for two.
    last: f32,
    spacing: f32,
    // One over the number of spacings at which weights reach zero.
    taper: f32,
    // A factor on the taps' weighted mean, for the part of the blur that they do not cover.
    gain: f32,
    // The share of the variance that is left, and the share of the slope's variance on the surface.
    kept: f32,
    kept_slope: f32,
    // How much the filtered octave varies across the pixel because of its own slope, on average.
    sloping: f32,
    // The share of smooth interpolation. Where it has any, there is one tap.
    smoothness: f32,
}

// The row changes smoothly as the streak grows, so nothing pops. One tap becomes two that start at
// the same place, and each further pair enters at the ends with a weight of zero.
fn ani_row(pixel: AniPixel, zoom: f32) -> AniRow {
    if !ani_option(1) {
        return AniRow(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0);
    }
    let covered = clamp(zoom * zoom * pixel.streak - ANI_LEAST_STREAK, 0.0, ANI_LONGEST_STREAK * ANI_LONGEST_STREAK);
    let deviation = sqrt(covered);
    // Two taps match a Gaussian if each is one deviation from its centre.
    let spacing = min(2.0 * deviation, ANI_TAP_SPACING + ANI_SPACING_GROWTH * deviation);
    let reach = ANI_TAP_REACH * max(deviation / (spacing + ANI_TINY), 0.5);
    let last = select(0.0, min(ceil(reach - 0.5), ANI_MOST_PAIRS) - 0.5, covered > 0.0);

    // The taps blur less than the pixel does. This gain makes up for that with the least squared
    // error.
    let spread = min(zoom * zoom * pixel.spread, vec2(1e9));
    let base = 1.0 + min(zoom * zoom * pixel.blur, 1e9);
    let across = base + select(spread.y, spread.x, ani_option(2));
    let survival = inverseSqrt(1.0 + 2.0 * covered);
    let best = inverseSqrt((base + covered + spread.x) * across * base) / survival;
    let gain = clamp(2.0 * (best - ANI_LEAST_GAIN * across), 0.0, best);
    let kept = gain * gain * survival * min(ANI_SURVIVAL_FIT.x + ANI_SURVIVAL_FIT.y * survival, 1.0);
    // A streak removes more of the slope along it than of the slope across it.
    let slopes = kept * vec2(survival * survival, 1.0);
    let smoothness = ani_smoothness((spread.x + spread.y) * ANI_RADIAN_TEXELS * ANI_RADIAN_TEXELS);
    return AniRow(last, spacing, 1.0 / reach, gain, kept, 0.5 * (slopes.x + slopes.y), dot(slopes, spread), smoothness);
}

// The taps' weighted mean around a place: the value in x, and its gradient per radian in yzw.
fn ani_row_mean(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    place: vec3<f32>,
    heading: vec3<f32>,
    row: AniRow,
) -> vec4<f32> {
    let bend = ani_bend(place);
    let widths_to_voxels = vec3(1.0, 1.0, ANI_TEXTURE_TEXELS);
    let widths = ANI_PERIOD_WIDTHS;
    let centre = fract(widths * bend.place) * widths_to_voxels;
    let step = ani_bent_step(bend, heading) * (row.spacing * ANI_RADIAN * widths * widths_to_voxels);

    var mean: vec4<f32>;
    if ani_option(16) && row.smoothness > 0.0 {
        mean = ani_tricubic(tiles, tile_sampler, centre, row.smoothness) * ANI_DECODE;
    } else {
        var sum = vec4(0.0);
        var total = 0.0;
        for (var offset = -row.last; offset <= row.last; offset += 1.0) {
            let inside = 1.0 - (offset * row.taper) * (offset * row.taper);
            sum += inside * inside * ani_trilinear(tiles, tile_sampler, centre + offset * step);
            total += inside * inside;
            // Without a test at this end too, llvmpipe runs one more pass with every lane masked.
            if offset >= row.last {
                break;
            }
        }
        mean = (sum / total - ANI_TEXEL_ZERO) * ANI_DECODE;
    }
    // A stored slope is the change over two texels.
    return vec4(mean.x, ani_unbent_gradient(bend, mean.yzw) * (0.5 * ANI_RADIAN_TEXELS));
}

// Filtered noise at a point. Only its position and that position's footprint are read. Each tap
// takes two fetches: one tap for an octave that is seen face on, and up to 12 at a grazing angle.
fn aniso_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
) -> AnisoSample {
    let to_place = ani_position_to_place(noise, noise.steering_direction, noise.steering_strength);
    let to_radians = to_place * (1.0 / ANI_RADIAN);
    let motion = ani_motion(noise, to_place, noise.origin_periods, noise.origin_remainder);
    var place = to_place * at.position + motion.origin_remainder;
    var wrap = ani_wrap(noise, at);
    wrap.sides = to_place * wrap.sides;
    var axes = ani_pixel_axes(noise, at, to_radians);

    var warp: AniDomainWarp;
    if ani_option(128) {
        warp = ani_domain_warp(tiles, tile_sampler, noise, place, motion, wrap, ani_pixel(axes, 0.0));
        place += warp.displacement * ANI_RADIAN;
        axes = transpose(warp.gradients) * axes;
    }
    let octaves = AniSpectrum(noise.seed, noise.octaves, 1.0, noise.persistence, ani_option(4), ani_option(8));
    var n = ani_sum_octaves(tiles, tile_sampler, noise, octaves, place, motion, wrap, ani_pixel(axes, warp.blur));
    if ani_option(128) {
        n.gradient = warp.gradients * n.gradient;
        n.slope_variance *= warp.steepening;
    }

    // Steering lowers the slopes along one of three axes. The surface's direction is not known here,
    // so this is the average over all of them.
    let steered = (2.0 + 1.0 / (noise.steering_strength * noise.steering_strength)) / 3.0;
    let radians_per_unit = noise.frequency * (ANI_WAVELENGTH / ANI_RADIAN);
    let slope_variance = min(n.slope_variance, 1e16) * steered * radians_per_unit * radians_per_unit;
    return AnisoSample(n.value, n.gradient * to_radians, n.variance, slope_variance);
}

// The octaves of the noise itself, or of one axis of its warp.
struct AniSpectrum {
    seed: u32,
    octaves: i32,
    // The lowest one's frequency, as a multiple of the noise's.
    zoom: f32,
    persistence: f32,
    shaped: bool,
    has_gradient: bool,
}

// Slopes are per radian of the noise's lowest octave.
fn ani_sum_octaves(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    spectrum: AniSpectrum,
    place: vec3<f32>,
    motion: AniMotion,
    wrap: AniWrap,
    pixel: AniPixel,
) -> AnisoSample {
    var sum: AnisoSample;
    var sloping = 0.0;
    var power = 0.0;
    // The largest amplitude is 1, so that powers cannot overflow.
    var amplitude = pow(max(spectrum.persistence, 1.0), f32(1 - spectrum.octaves));
    var zoom = ani_short(spectrum.zoom);
    for (var octave = 0; octave < spectrum.octaves; octave++) {
        let row = ani_row(pixel, zoom);
        var signal = vec4(0.0);
        if row.gain > 0.0 {
            for (var index = 0u; index < ani_copy_count(motion.clock); index++) {
                let copy = ani_copy(motion.clock, wrap, spectrum.seed, index);
                let generation = copy.generation;
                let start = ani_start(motion.origin_periods, zoom, ani_reseed(generation.seed, octave));
                let here = start + zoom * (place + copy.shift - generation.age * motion.velocity);
                signal += row.gain * generation.amplitude
                    * ani_row_mean(tiles, tile_sampler, here, pixel.heading, row);
            }
        }

        let gradient = select(vec3(0.0), zoom * signal.yzw, spectrum.has_gradient);
        var term = AnisoSample(signal.x, gradient, 1.0 - row.kept, 2.0 * zoom * zoom * (1.0 - row.kept_slope));
        if spectrum.shaped {
            if spectrum.has_gradient {
                // The less of an octave is kept, the less its slope says about what was removed.
                let here = ani_variance_of(pixel, gradient);
                term.variance = ani_follow_slope(term.variance, row.kept * row.sloping, row.kept * here);
            }
            term = ani_shape_in_space(term);
        }
        sum = ani_add(sum, term, amplitude);
        sloping += amplitude * amplitude * row.sloping;
        power += amplitude * amplitude;
        amplitude *= spectrum.persistence;
        zoom = ani_short(zoom * ani_short(noise.lacunarity));
    }
    if spectrum.has_gradient && !spectrum.shaped {
        sum.variance = ani_follow_slope(sum.variance, sloping, ani_variance_of(pixel, sum.gradient));
    }
    return ani_add(AnisoSample(), sum, inverseSqrt(power));
}

// The variance inside the pixel of a function with this gradient.
fn ani_variance_of(pixel: AniPixel, gradient: vec3<f32>) -> f32 {
    let change = gradient * pixel.axes;
    return select(0.0, dot(change, change), ani_option(1));
}

// 'ani_shape' adds the square of the gradient to the slope's variance. A volume's gradient has three
// components, of which on average two lie in the surface, so the variance is scaled to three and
// back.
fn ani_shape_in_space(n: AnisoSample) -> AnisoSample {
    var shaped = ani_shape(AnisoSample(n.value, n.gradient, n.variance, 1.5 * n.slope_variance));
    shaped.slope_variance /= 1.5;
    return shaped;
}

// A displacement of the position by three more noises, one for each axis.
struct AniDomainWarp {
    // In radians.
    displacement: vec3<f32>,
    // Columns: the gradient of each warped coordinate. They stretch the footprint as well.
    gradients: mat3x3<f32>,
    // The variance of the displacement that is too fine for the pixel, and so blurs the noise.
    blur: f32,
    // The factor by which the warp raises the variance of slopes.
    steepening: f32,
}

fn ani_domain_warp(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    place: vec3<f32>,
    motion: AniMotion,
    wrap: AniWrap,
    pixel: AniPixel,
) -> AniDomainWarp {
    let amplitude = noise.warp * (ANI_WAVELENGTH / ANI_RADIAN);
    var warp: AniDomainWarp;
    for (var axis = 0; axis < 3; axis++) {
        // At this persistence each octave bends the noise as sharply as the one before.
        let persistence = 1.0 / noise.lacunarity;
        let octaves = AniSpectrum(ani_reseed(noise.seed, -1 - axis), noise.warp_octaves, noise.warp_frequency, persistence, false, true);
        let n = ani_add(AnisoSample(), ani_sum_octaves(tiles, tile_sampler, noise, octaves, place, motion, wrap, pixel), amplitude);
        // Shifting each axis in from the end avoids an index that is not constant.
        warp.displacement = vec3(warp.displacement.yz, n.value);
        warp.gradients = mat3x3(warp.gradients[1], warp.gradients[2], n.gradient);
        warp.blur += max(n.variance - ani_variance_of(pixel, n.gradient), 0.0) / 3.0;
        warp.steepening += 0.5 * n.slope_variance;
    }
    warp.gradients += mat3x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
    let g = warp.gradients;
    warp.steepening += (dot(g[0], g[0]) + dot(g[1], g[1]) + dot(g[2], g[2])) / 3.0;
    return warp;
}

const ANI_TEXTURE_TEXELS = 512.0f;
const ANI_TEXEL_ZERO = 0.5019608f;
const ANI_WRAP = false;
const ANI_VOLUME_LAYER = 0i;
const ANI_SLICE_SHIFT = vec2(0.072265625f, 0.34765625f);
const ANI_DECODE = 9.214357f;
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

fn ani_flat_perlin(p: vec3<f32>, seed: u32) -> vec4<f32> {
    let flat_noise = aniso_perlin_2d(p.xy, seed);
    return vec4(flat_noise.xy, 0.0, flat_noise.z);
}

// 'solid.fixed-point-bits' rounds the position, as the smallest hardware in Hart's paper does.
fn ani_solid_position(at: AnisoPoint) -> vec3<f32> {
    if ani_number(ANI_AT_COUNTS).z > 0.0 {
        return floor(at.position * ani_number(ANI_AT_COUNTS).z) / ani_number(ANI_AT_COUNTS).z;
    }
    return at.position;
}

fn ani_solid(noise: AnisoNoise, at: AnisoPoint) -> AnisoSample {
    let position = ani_solid_position(at);
    let cycles_per_cell = ani_number(ANI_AT_LATTICE).y;
    // As in Hart's paper, all terms move by the same number of cells, so fine ones move more slowly.
    let velocity = vec3(noise.scroll, noise.evolve) * (1.0 / cycles_per_cell);
    var phase = vec3(0.0);
    if !ani_option(8192) {
        let past = ani_distance_at_epoch(noise, velocity);
        phase = vec3<f32>(past.whole & vec3(ANI_LATTICE_PERIOD - 1)) + past.fraction;
    }
    let clock = ani_clock(noise, ani_option(8192));
    let wrap = ani_wrap(noise, at);
    var sum: AnisoSample;
    for (var index = 0; index < i32(ani_number(ANI_AT_COUNTS).y); index++) {
        let x = ani_number(ANI_AT_LISTS + 4 * index);
        let y = ani_number(ANI_AT_LISTS + 4 * index + 1);
        let z = ani_number(ANI_AT_LISTS + 4 * index + 2);
        let offset_and_amplitude = ani_number(ANI_AT_LISTS + 4 * index + 3);
        let to_cells = mat3x3(x.xyz, y.xyz, z.xyz);

        // Fade the term as its centre frequency passes the filter, along the footprint's long axis.
        var blur = AniEllipse();
        if ani_option(1) && ani_option(4096) {
            let reach = sqrt(2.0) * ANI_PI * noise.sigma * cycles_per_cell;
            let form = min(ani_gram(reach * to_cells * at.pixel_to_position), vec3(1e9));
            blur = ani_ellipse(form, ani_form_determinant(form));
        }
        let kept = max(exp(-blur.minor - blur.excess) - ANI_FILTER_CUTOFF, 0.0) / (1.0 - ANI_FILTER_CUTOFF);

        var term: AnisoSample;
        if kept > 0.0 {
            var found = vec4(0.0);
            for (var number = 0u; number < ani_copy_count(clock); number++) {
                let copy = ani_copy(clock, wrap, ani_reseed(noise.seed, index), number);
                let p = to_cells * (position + copy.shift)
                    + (offset_and_amplitude.xyz - phase - copy.generation.age * velocity);
                found += copy.generation.amplitude * ani_lattice(p, copy.generation.seed);
            }
            found *= kept * ani_number(ANI_AT_LATTICE).x;
            term.value = found.w;
            term.gradient = found.xyz * to_cells;
        }
        // The variance that fading removed. The part that is only a slope across the pixel is left
        // out, because it is added from the gradient below.
        let faded = 1.0 - kept * kept;
        let unexplained = max(faded - kept * kept * (2.0 * blur.minor + blur.excess), 0.0);
        term.variance = unexplained;
        term.slope_variance = faded * x.w;
        if ani_option(4) {
            term.variance += ani_pixel_variance(noise, at, term.gradient);
            term = ani_shape(term);
            // 'ani_shape' assumes a normal distribution, and lattice noise has lighter tails. This
            // restores a mean of 0 and a variance of 1. The error is in the fourth moment, so it
            // fades as kept⁴.
            term.value -= ani_number(ANI_AT_LATTICE).z * kept * kept * kept * kept;
            term = ani_add(AnisoSample(), term, ani_number(ANI_AT_LATTICE).w);
        }
        sum = ani_add(sum, term, offset_and_amplitude.w);
    }
    if !ani_option(4) {
        sum.variance += ani_pixel_variance(noise, at, sum.gradient);
    }
    return sum;
}

struct AniPattern {
    // Shares of the colour map's middle and last colours. The first takes the rest.
    shares: vec2<f32>,
    // The gradient of the height, in the pattern's own coordinates.
    slope: vec2<f32>,
    // In the units of a noise: times bump / (2π · frequency), it is a length on the surface.
    height: f32,
}

// A pattern has no noise, so it reports −1, 0 and 1 where it has the first, middle and last colour.
fn ani_pattern_value(shares: vec2<f32>) -> f32 {
    return shares.x + 2.0 * shares.y - 1.0;
}

// A pattern with no relief of its own, whose height is its value.
fn ani_painted(shares: vec2<f32>) -> AniPattern {
    return AniPattern(shares, vec2(0.0), ani_pattern_value(shares));
}

const ANI_BRICK_HEIGHT: f32 = 0.4;
const ANI_MORTAR: f32 = 0.05;
const ANI_STAR_INRADIUS: f32 = 0.2;
const ANI_STRIPE_RADIUS: f32 = 0.95;
const ANI_SPOKES: f32 = 23.0;
// The least and the most that a crater reaches from its centre, in cells, and its rim's share of that.
const ANI_CRATER_REACH: vec2<f32> = vec2(0.18, 0.5);
const ANI_RIM_SHARE: f32 = 0.35;
// The rest are in radii of the rim.
const ANI_FLOOR_RADIUS: f32 = 0.5;
const ANI_BOWL_RADIUS: f32 = 0.95;
const ANI_APRON_WIDTH: f32 = 0.6;
const ANI_CRATER_DEPTH: f32 = 0.3;
const ANI_APRON_HEIGHT: f32 = 0.12;
const ANI_SPOKE_LENGTHS: vec2<f32> = vec2(0.5, 1.85);
// Between these spreads of a pixel, in cells, craters fade to their average.
const ANI_CRATER_FADE: vec2<f32> = vec2(0.1, 0.9);

// The width of the box that spreads a quantity as far as the pixel's Gaussian does.
fn ani_box_width(spread: mat2x2<f32>, gradient: vec2<f32>) -> f32 {
    return max(length(gradient * spread), 1e-4);
}

// The share of a box around x that lies above zero.
fn ani_box_step(x: f32, width: f32) -> f32 {
    return saturate(x / width + 0.5);
}

// The share of a box around x in which fract(x) < duty.
fn ani_box_pulse(x: f32, width: f32, duty: f32) -> f32 {
    let ends = fract(x) + vec2(-0.5, 0.5) * width;
    let integral = floor(ends) * duty + min(fract(ends), vec2(duty));
    return (integral.y - integral.x) / width;
}

fn ani_brick(cell: AniCell, seed: u32) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    let row = p.y / ANI_BRICK_HEIGHT;
    let width = vec2(ani_box_width(spread, vec2(1.0, 0.0)), ani_box_width(spread, vec2(0.0, 1.0 / ANI_BRICK_HEIGHT)));
    let duty = 1.0 - ANI_MORTAR / vec2(1.0, ANI_BRICK_HEIGHT);
    // Even and odd courses are each a product of two pulse trains.
    var brick = 0.0;
    for (var odd = 0.0; odd < 2.0; odd += 1.0) {
        brick += ani_box_pulse(0.5 * (row - odd), 0.5 * width.y, 0.5 * duty.y)
            * ani_box_pulse(p.x + 0.5 * odd, width.x, duty.x);
    }
    // Each brick has a random tint. It fades as the pixel's box reaches beyond that brick.
    let course = floor(row + 0.5 * (1.0 - duty.y));
    let along = p.x + fract(0.5 * course) + 0.5 * ANI_MORTAR;
    let centred = abs(vec2(fract(along), row - course + 0.5 * (1.0 - duty.y)) - 0.5);
    let inside = max(min(centred + 0.5 * width, 0.5 * duty) - max(centred - 0.5 * width, -0.5 * duty), vec2(0.0)) / width;
    let tint = ani_unit(ani_pattern_hash(vec2(floor(along), course), cell.period / vec2(1.0, ANI_BRICK_HEIGHT), seed)) - 0.5;
    return ani_painted(0.5 * brick + vec2(-tint, tint) * inside.x * inside.y);
}

fn ani_toy_ball(cell: AniCell) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    // A five-pointed star is where at least four of five half-planes agree.
    var inside = 0.0;
    for (var side = 0.0; side < 5.0; side += 1.0) {
        let normal = vec2(sin(0.4 * ANI_PI * side), -cos(0.4 * ANI_PI * side));
        inside += ani_box_step(ANI_STAR_INRADIUS - dot(p, normal), ani_box_width(spread, normal));
    }
    let radius = max(length(p), 1e-6);
    let stripe = ani_box_step(radius - ANI_STRIPE_RADIUS, ani_box_width(spread, p / radius));
    return ani_painted(vec2(stripe, saturate(inside - 3.0) * (1.0 - stripe)));
}

// A flat floor, a parabolic wall up to the rim at 1, and an apron outside it.
fn ani_crater_height(radius: f32) -> f32 {
    let wall = saturate((abs(radius) - ANI_FLOOR_RADIUS) / (1.0 - ANI_FLOOR_RADIUS));
    let apron = saturate((1.0 + ANI_APRON_WIDTH - abs(radius)) / ANI_APRON_WIDTH);
    return ANI_CRATER_DEPTH * (wall * wall - 1.0) + ANI_APRON_HEIGHT * apron * apron;
}

// One crater in each cell, clear of the cell's edges.
fn ani_crater(cell: AniCell, seed: u32) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    let hash = ani_pattern_hash(floor(p), cell.period, seed);
    let reach = mix(ANI_CRATER_REACH.x, ANI_CRATER_REACH.y, ani_unit(hash));
    let jitter = vec2(ani_unit(ani_reseed(hash, 1)), ani_unit(ani_reseed(hash, 2)));
    let offset = fract(p) - mix(vec2(reach), vec2(1.0 - reach), jitter);
    let rim = ANI_RIM_SHARE * reach;
    let radius = max(length(offset) / rim, 1e-6);
    let outward = offset / (radius * rim);
    let width = max(ani_box_width(spread, outward / rim), 0.01);
    let bowl = ani_box_step(ANI_BOWL_RADIUS - radius, width);
    let slope = (ani_crater_height(radius + 0.5 * width) - ani_crater_height(radius - 0.5 * width)) / width;

    // Each spoke has its own length, and tapers.
    let around = ANI_SPOKES * ani_turns(offset);
    let around_width = ani_box_width(spread, vec2(-outward.y, outward.x) * ANI_SPOKES / (2.0 * ANI_PI * radius * rim));
    let own_length = mix(ani_unit(ani_reseed(hash, 3 + i32(around))), 0.5, saturate(around_width - 0.5));
    let left = saturate(1.0 - (radius - 1.0) / mix(ANI_SPOKE_LENGTHS.x, ANI_SPOKE_LENGTHS.y, own_length));
    let spoke = left * ani_box_pulse(around - 0.5 + 0.5 * left, around_width, left);

    let far = smoothstep(ANI_CRATER_FADE.x, ANI_CRATER_FADE.y, max(length(spread[0]), length(spread[1])));
    return AniPattern(
        mix(vec2(bowl, spoke * (1.0 - bowl)), ani_number(ANI_AT_PALETTE + 3).xy, far),
        (1.0 - far) * slope * outward,
        (1.0 - far) * 2.0 * ANI_PI * rim * ani_crater_height(radius),
    );
}

// A place in a pattern, and how far a box with the pixel's variance spreads around it.
struct AniCell {
    place: vec2<f32>,
    spread: mat2x2<f32>,
    // The size of the rectangle that wraps.
    period: vec2<f32>,
}

fn ani_cell(noise: AnisoNoise, cells: vec2<f32>, place: vec2<f32>, footprint: mat2x2<f32>) -> AniCell {
    let reach = cells * select(0.0, sqrt(12.0) * noise.sigma, ani_option(1));
    let spread = mat2x2(reach * footprint[0], reach * footprint[1]);
    return AniCell(cells * place + ani_number(ANI_AT_PALETTE + 3).zw, spread, cells * noise.wrap);
}

// The pattern's layout repeats after 'unit' cells. To wrap, it is stretched to a whole number of those.
fn ani_uv_cell(noise: AnisoNoise, at: AnisoPoint, unit: vec2<f32>) -> AniCell {
    var cells = vec2(noise.frequency / noise.uv_density);
    return ani_cell(noise, cells, at.uv, at.pixel_to_uv);
}

fn ani_position_cell(noise: AnisoNoise, at: AnisoPoint) -> AniCell {
    var position = at.position;
    let footprint = mat2x2(at.pixel_to_position[0].xy, at.pixel_to_position[1].xy);
    return ani_cell(noise, vec2(noise.frequency), position.xy, footprint);
}

// The hash of a brick or a crater, of which 'count' span the rectangle that wraps.
fn ani_pattern_hash(number: vec2<f32>, count: vec2<f32>, seed: u32) -> u32 {
    var wrapped = number;
    return ani_lattice_hash(vec3(vec2<i32>(wrapped), 0), seed);
}

const ANI_TABLE_ENTRIES: i32 = 256;
// A repeating map blurred this far is its average to 0.1%.
const ANI_WIDEST_REPEAT: f32 = 0.6;
// Periods of a repeating map further away than this many deviations add under 0.1%.
const ANI_REPEAT_REACH: f32 = 3.3;
// A ramp narrower than this share of the deviation is a step.
const ANI_NARROWEST_RAMP: f32 = 0.1;

fn ani_color(index: f32, deviation: f32) -> vec4<f32> {
    let reduced = select(index, fract(index), ani_option(512));
    // Hart's tables take a box filter. This is the width, in entries, of the box with the same
    // variance.
    let width = sqrt(12.0) * deviation * f32(ANI_TABLE_ENTRIES);
    return ani_gaussian_color(reduced, select(0.0, deviation, ani_option(16384)));
}

// The map is its first colour plus a clamped ramp for each pair of stops, and each of those has a
// closed form under a Gaussian.
fn ani_gaussian_color(index: f32, deviation: f32) -> vec4<f32> {
    let sigma = clamp(deviation, 1e-7, select(1e9, ANI_WIDEST_REPEAT, ani_option(512)));
    let periods = select(0.0, ceil(ANI_REPEAT_REACH * sigma), ani_option(512));
    var color = ani_number(ANI_AT_PALETTE + 0);
    for (var period = -periods; period <= periods; period += 1.0) {
        for (var ramp = 0; ramp < i32(ani_number(ANI_AT_COUNTS).x); ramp++) {
            let ends = index - period - ani_number(ANI_AT_LISTS + 4 * i32(ani_number(ANI_AT_COUNTS).y) + 2 * ramp).xy;
            color += ani_blurred_ramp(ends, sigma) * ani_number(ANI_AT_LISTS + 4 * i32(ani_number(ANI_AT_COUNTS).y) + 2 * ramp + 1);
        }
    }
    return color;
}

// 'past' is how far the index is past the ramp's start, and past its end.
fn ani_blurred_ramp(past: vec2<f32>, sigma: f32) -> f32 {
    let span = past.x - past.y;
    if span < ANI_NARROWEST_RAMP * sigma {
        // The formula below would subtract two nearly equal numbers, so treat the ramp as a step.
        let z = 0.5 * (past.x + past.y) / sigma;
        let tail = ani_normal_tail(abs(z)).x;
        return select(tail, 1.0 - tail, z >= 0.0);
    }
    let rounding = ani_normal_tail(abs(past.x) / sigma).y - ani_normal_tail(abs(past.y) / sigma).y;
    return saturate(past.x / span) + sigma / span * rounding;
}

// A material's colour and finish, averaged over one pixel.
struct AnisoShade {
    // Linear, with premultiplied alpha.
    color: vec4<f32>,
    // The gradient of the bump's height; see 'aniso_bump'.
    slope: vec3<f32>,
    // Perceptual, as in glTF. Bumps too small to see have been added to it.
    roughness: f32,
    metallic: f32,
    // The share of the colour that shows without lighting.
    emission: f32,
}

// The material's noise, whichever model it has. Only the anisotropic model reads the tiles.
fn aniso_material_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
) -> AnisoSample {
    if ani_option(1024) {
        return ani_solid(noise, at);
    }
    if ani_option(2048) {
        return AnisoSample(ani_pattern_value(ani_pattern(noise, at).shares), vec3(0.0), 0.0, 0.0);
    }
    return aniso_noise(tiles, tile_sampler, noise, ani_centred(at));
}

// A surface set's projections are laid out from the mesh's centre, wherever its origin is.
fn ani_centred(at: AnisoPoint) -> AnisoPoint {
    var centred = at;
    centred.position -= vec4(0.0).xyz;
    return centred;
}

// The material at a point, from its noise there.
fn aniso_shade(noise: AnisoNoise, at: AnisoPoint, n: AnisoSample) -> AnisoShade {
    let finish = ani_number(ANI_AT_FINISH);
    if ani_option(2048) {
        let pattern = ani_pattern(noise, at);
        let first = ani_number(ANI_AT_PALETTE + 0);
        let color = first + pattern.shares.x * (ani_number(ANI_AT_PALETTE + 1) - first)
            + pattern.shares.y * (ani_number(ANI_AT_PALETTE + 2) - first);
        let slope = at.uv_gradients * pattern.slope * (finish.x / noise.uv_density);
        return AnisoShade(color, slope, finish.y, finish.z, finish.w);
    }

    let quadric = ani_quadric(noise, at);
    let gradient = quadric.xyz;
    let amplitude = ani_amplitude(noise);

    // How much the colour map's index varies inside the pixel. The slopes of the quadric and of the
    // noise may add or cancel, so the noise's slope is taken out of its variance, and their sum is
    // put in.
    let shared_gradient = select(amplitude * n.gradient, vec3(0.0), ani_option(4));
    let variance = amplitude * amplitude * n.variance
        + ani_pixel_variance(noise, at, gradient + shared_gradient)
        - ani_pixel_variance(noise, at, shared_gradient);
    let color = ani_color(quadric.w + amplitude * n.value, sqrt(max(variance, 0.0)));

    // Microfacet α² is the variance of the slope, so the slopes that were filtered out add to it.
    let height = finish.x / (2.0 * ANI_PI * noise.frequency);
    let alpha = finish.y * finish.y;
    let roughness = sqrt(sqrt(min(alpha * alpha + height * height * n.slope_variance, 1.0)));
    return AnisoShade(color, height * n.gradient, roughness, finish.z, finish.w);
}

// The quadric's gradient in xyz, and its value in w.
fn ani_quadric(noise: AnisoNoise, at: AnisoPoint) -> vec4<f32> {
    let squares = ani_number(ANI_AT_QUADRIC + 0);
    let form = ani_symmetric(squares.xyz, 0.5 * ani_number(ANI_AT_QUADRIC + 1).xyz);
    let ramp = ani_number(ANI_AT_QUADRIC + 2).xyz;
    let p = ani_solid_position(at);
    let half_gradient = form * p;
    return vec4(2.0 * half_gradient + ramp, dot(half_gradient + ramp, p) + squares.w);
}

// A swell that went on for ever would wash the material out, so it rises and falls in turn.
fn ani_amplitude(noise: AnisoNoise) -> f32 {
    let cycles_per_second = ani_number(ANI_AT_TIMING).x;
    let past = ani_distance_at_epoch(noise, vec3(cycles_per_second));
    let phase = past.fraction.x + cycles_per_second * noise.time;
    let side = select(1.0, -1.0, f32(past.whole.x) + phase < 0.0);
    return ani_number(ANI_AT_QUADRIC + 1).w + side * abs(phase - round(phase)) * ani_number(ANI_AT_TIMING).y;
}

// A unit normal, tilted by 'AnisoShade::slope'.
fn aniso_bump(normal: vec3<f32>, slope: vec3<f32>) -> vec3<f32> {
    return normalize(normal - slope + normal * dot(slope, normal));
}

// The same in the space that a surface is drawn in, however it was moved or skinned to get there.
// 'pixel_to_drawn' holds the derivatives of the position in that space.
fn aniso_drawn_bump(normal: vec3<f32>, slope: vec3<f32>, at: AnisoPoint, pixel_to_drawn: mat2x3<f32>) -> vec3<f32> {
    // The bumps' height scales with the surface.
    let area = length(cross(at.pixel_to_position[0], at.pixel_to_position[1]));
    let scale = sqrt(length(cross(pixel_to_drawn[0], pixel_to_drawn[1])) / max(area, ANI_TINY));
    return aniso_bump(normal, ani_dual(pixel_to_drawn) * (slope * at.pixel_to_position) * scale);
}

// The whole material at a point, averaged over its probes. A 'jitter' of 0 places them evenly. Under
// temporal antialiasing, pass a number between 0 and 1 that changes with each frame.
fn aniso_filtered_shade(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    jitter: f32,
) -> AnisoShade {
    let probes = ani_probes(noise, at, jitter);
    var sum: AniShadeSum;
    for (var index = 0.0; index < probes.count; index += 1.0) {
        let probe = ani_probe(probes, at, index);
        let n = aniso_material_noise(tiles, tile_sampler, noise, probe.at);
        sum = ani_add_shade(probes, sum, aniso_shade(noise, probe.at, n), probe.weight);
        if !probes.several || index + 1.0 >= probes.count {
            break;
        }
    }
    return ani_mean_shade(probes, sum);
}

// A probe is this many times longer than wide, so a rounder pixel takes one.
const ANI_PROBE_RATIO: f32 = 2.0;
// A probe is never shorter than this many cycles of the finest octave, as it would find no more
// detail.
const ANI_SHORTEST_PROBE: f32 = 0.25;
// The row spans this many deviations to each side.
const ANI_PROBE_REACH: f32 = 2.0;
// A probe's own deviation, as a share of the spacing. Less aliases, and more blurs.
const ANI_PROBE_OVERLAP: f32 = 0.45;
// A jittered probe is as short as if there were this many.
const ANI_JITTERED_PROBES: f32 = 32.0;

struct AniProbes {
    several: bool,
    count: f32,
    // The count before it was rounded up to whole pairs. The last pair has weight for the rest.
    wanted: f32,
    jitter: f32,
    // The direction of the row, in pixels.
    heading: vec2<f32>,
    // A probe's length, as a share of the pixel's.
    share: f32,
    // The deviation of the probes' places, in pixels. Its square and that of a probe's own deviation
    // add up to the pixel's.
    deviation: f32,
    // The surface's unit normal, or zero if there is one probe.
    normal: vec3<f32>,
}

// The row changes smoothly as the footprint grows, so nothing pops. One probe becomes two that start
// at the same place, and each further pair enters at the ends with a weight of zero.
fn ani_probes(noise: AnisoNoise, at: AnisoPoint, jitter: f32) -> AniProbes {
    if !ani_option(1) || ani_option(2) || (!ani_option(256) && jitter == 0.0) {
        return AniProbes(false, 1.0, 1.0, 0.0, vec2(1.0, 0.0), 1.0, 0.0, vec3(0.0));
    }
    let most = ani_number(ANI_AT_PROBES).x;
    // In cycles of the finest octave. Far larger footprints would overflow.
    let cycles = noise.frequency * ani_number(ANI_AT_PROBES).y;
    let x = clamp(cycles * at.pixel_to_position[0], vec3(-1e8), vec3(1e8));
    let y = clamp(cycles * at.pixel_to_position[1], vec3(-1e8), vec3(1e8));
    let normal = cross(x, y);
    let ellipse = ani_ellipse(ani_gram(mat2x3(x, y)), dot(normal, normal));
    let shortest = max(ANI_PROBE_RATIO * sqrt(ellipse.minor), ANI_SHORTEST_PROBE);

    // n probes with a share s of the length overlap enough when s / √(1 − s²) = span / n.
    let span = 2.0 * ANI_PROBE_REACH * ANI_PROBE_OVERLAP;
    let limit = select(2.0 * floor(0.5 * most), ANI_JITTERED_PROBES, jitter != 0.0);
    let least = span * inverseSqrt(span * span + limit * limit);
    let share = clamp(shortest * inverseSqrt(ellipse.minor + ellipse.excess + ANI_TINY), least, 1.0);
    let rest = sqrt(1.0 - share * share);
    let wanted = max(min(span * rest / share, limit), 2.0);
    let count = select(1.0, min(2.0 * ceil(0.5 * wanted), select(limit, most, jitter != 0.0)), share < 1.0);
    let unit_normal = normal * select(0.0, inverseSqrt(dot(normal, normal) + ANI_TINY), count > 1.0);
    return AniProbes(true, count, wanted, jitter, normalize(ani_major_axis(ellipse)), share, noise.sigma * rest, unit_normal);
}

struct AniProbe {
    at: AnisoPoint,
    weight: f32,
}

fn ani_probe(probes: AniProbes, pixel: AnisoPoint, index: f32) -> AniProbe {
    if !probes.several {
        return AniProbe(pixel, 1.0);
    }
    let steps = index - 0.5 * (probes.count - 1.0);
    var place = steps * 2.0 * ANI_PROBE_REACH / probes.wanted;
    var weight = exp(-0.5 * place * place) * saturate(0.5 * probes.wanted + 0.5 - abs(steps));
    if probes.jitter != 0.0 {
        // Each probe takes an equal share of the Gaussian. Tukey's curve inverts its integral to 1%.
        let below = clamp((index + probes.jitter) / probes.count, 1e-4, 1.0 - 1e-4);
        place = 4.91 * (pow(below, 0.14) - pow(1.0 - below, 0.14));
        weight = 1.0;
    }
    let offset = probes.heading * (place * probes.deviation);
    let lost = probes.heading * (1.0 - probes.share);
    let shorten = mat2x2(vec2(1.0, 0.0) - lost * probes.heading.x, vec2(0.0, 1.0) - lost * probes.heading.y);
    var at = pixel;
    at.position += pixel.pixel_to_position * offset;
    at.uv += pixel.pixel_to_uv * offset;
    at.pixel_to_position = pixel.pixel_to_position * shorten;
    at.pixel_to_uv = pixel.pixel_to_uv * shorten;
    return AniProbe(at, weight);
}

struct AniShadeSum {
    color: vec4<f32>,
    slope: vec3<f32>,
    // The mean square of the slope: the part that the probes show, and the part in their roughness.
    slope_squared: f32,
    weight: f32,
}

// The square of the part of a slope that lies in the surface.
fn ani_tilt_squared(probes: AniProbes, slope: vec3<f32>) -> f32 {
    let tilt = cross(slope, probes.normal);
    return dot(tilt, tilt);
}

fn ani_add_shade(probes: AniProbes, sum: AniShadeSum, shade: AnisoShade, weight: f32) -> AniShadeSum {
    let alpha = shade.roughness * shade.roughness;
    return AniShadeSum(
        sum.color + weight * shade.color,
        sum.slope + weight * shade.slope,
        sum.slope_squared + weight * (alpha * alpha + ani_tilt_squared(probes, shade.slope)),
        sum.weight + weight,
    );
}

// Slopes that differ between probes cancel in their mean, and so add to the roughness.
fn ani_mean_shade(probes: AniProbes, sum: AniShadeSum) -> AnisoShade {
    let slope = sum.slope / sum.weight;
    let roughness = sqrt(sqrt(saturate(sum.slope_squared / sum.weight - ani_tilt_squared(probes, slope))));
    return AnisoShade(sum.color / sum.weight, slope, roughness, ani_number(ANI_AT_FINISH).z, ani_number(ANI_AT_FINISH).w);
}

fn ani_lattice(p: vec3<f32>, seed: u32) -> vec4<f32> {
    if ani_option(65536) {
        return aniso_perlin_3d(p, seed);
    }
    if ani_option(131072) {
        return ani_flat_perlin(p, seed);
    }
    if ani_option(262144) {
        return aniso_value_noise(p, seed, true);
    }
    if ani_option(524288) {
        return aniso_value_noise(p, seed, false);
    }
    return vec4(0.0);
}

fn ani_pattern(noise: AnisoNoise, at: AnisoPoint) -> AniPattern {
    if ani_option(1048576) {
        return ani_brick(ani_uv_cell(noise, at, vec2(1.0, 2.0 * ANI_BRICK_HEIGHT)), noise.seed);
    }
    if ani_option(2097152) {
        return ani_toy_ball(ani_position_cell(noise, at));
    }
    if ani_option(4194304) {
        return ani_crater(ani_uv_cell(noise, at, vec2(1.0)), noise.seed);
    }
    return AniPattern();
}

const ANI_EPOCH_STEP = 256;
const ANI_AT_SPECTRUM = 0;
const ANI_AT_CLOCK = 1;
const ANI_AT_SCROLL_AND_SEED = 2;
const ANI_AT_WARP_AND_SIGMA = 3;
const ANI_AT_STEERING = 4;
const ANI_AT_FIT = 5;
const ANI_AT_SHAPE = 6;
const ANI_AT_LATTICE = 7;
const ANI_AT_TIMING = 8;
const ANI_AT_PROBES = 9;
const ANI_AT_FINISH = 10;
const ANI_AT_COUNTS = 11;
const ANI_AT_QUADRIC = 12;
const ANI_AT_PALETTE = 15;
const ANI_AT_LISTS = 19;

// The settings that the host has given.
fn aniso_settings() -> AnisoNoise {
    var noise: AnisoNoise;
    let spectrum = ani_number(ANI_AT_SPECTRUM);
    noise.frequency = spectrum.x;
    noise.persistence = spectrum.y;
    noise.octaves = i32(spectrum.z);
    noise.lacunarity = spectrum.w;
    let clock = ani_number(ANI_AT_CLOCK);
    noise.time = clock.x;
    noise.epoch = i32(clock.y) * ANI_EPOCH_STEP;
    noise.evolve = clock.z;
    noise.generations = u32(clock.w);
    // A float holds half of a seed.
    let scroll_and_seed = ani_number(ANI_AT_SCROLL_AND_SEED);
    noise.scroll = scroll_and_seed.xy;
    noise.seed = (u32(scroll_and_seed.z) << 16u) | u32(scroll_and_seed.w);
    let warp_and_sigma = ani_number(ANI_AT_WARP_AND_SIGMA);
    noise.warp = warp_and_sigma.x;
    noise.warp_frequency = warp_and_sigma.y;
    noise.warp_octaves = i32(warp_and_sigma.z);
    noise.sigma = warp_and_sigma.w;
    let steering = ani_number(ANI_AT_STEERING);
    noise.steering_direction = steering.xyz;
    noise.steering_strength = steering.w;
    noise.uv_density = 1.0;
    return noise;
}

// A mesh's own position, in the material's units.
fn aniso_fitted(position: vec3<f32>) -> vec3<f32> {
    let fit = ani_number(ANI_AT_FIT);
    return (position - fit.xyz) * fit.w;
}

fn ani_epoch(noise: AnisoNoise) -> i32 {
    return noise.epoch;
}


`;
