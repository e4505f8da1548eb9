// anisonoise: anisotropically filtered noise.
//
// Names that start with `aniso_` or `Aniso` are the stable interface; `ani_` ones are private.
// `tiles` is a tile set as a 2D array texture. `tile_sampler` must be linear and repeating.

// The shape of the surface around a point. Interpolate it from `aniso_frame` at the vertices.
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
const ANI_LOG2_E = 1.442695f;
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

fn ani_power_of_two(exponent: i32) -> f32 {
    return bitcast<f32>((exponent + 127) << 23u);
}

// Packs four flags into bits. A loop then takes `ani_lowest_bit` each time, and so skips the work
// that has no weight.
fn ani_bits(flags: vec4<bool>) -> i32 {
    return i32(dot(select(vec4(0.0), vec4(1.0, 2.0, 4.0, 8.0), flags), vec4(1.0)));
}

fn ani_lowest_bit(bits: i32) -> i32 {
    return (bitcast<i32>(f32(bits & -bits)) >> 23u) - 127;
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

// A hand-over is a cross-fade between two independent noises. This is the amplitude of the one that
// arrives as `progress` goes from 0 to 1, or of the one that leaves. Their squares sum to one, so
// the contrast does not dip.
fn ani_hand_over(progress: f32, leaving: bool) -> f32 {
    let t = smoothstep(0.0, 1.0, progress);
    return sin(0.5 * ANI_PI * select(t, 1.0 - t, leaving));
}

// Linear interpolation leaves a crease along each texel's edge, which shows once a texel is a few
// pixels wide. Smooth interpolation takes over between these variances of the pixel's Gaussian, in
// texels and summed over both axes. Face on, that is from 2 pixels a texel to 4.
const ANI_MAGNIFIED: vec2<f32> = vec2(0.125, 0.03125);

// The share of smooth interpolation. Unfiltered noise has no footprint, and is always smooth.
fn ani_smoothness(variance: f32) -> f32 {
    return select(1.0, saturate((ANI_MAGNIFIED.x - variance) / (ANI_MAGNIFIED.x - ANI_MAGNIFIED.y)), ANI_FILTER);
}

// The variance inside a pixel of a function with this gradient.
fn ani_pixel_variance(noise: AnisoNoise, at: AnisoPoint, gradient: vec3<f32>) -> f32 {
    let per_pixel = clamp(noise.sigma * (gradient * at.pixel_to_position), vec2(-1e6), vec2(1e6));
    return select(0.0, dot(per_pixel, per_pixel), ANI_FILTER);
}

// Under a long footprint, a little of the high frequencies gets through the filter, and makes the
// gradient too steep. Unchecked, that would blur colour steps at random. So the variance that a
// slope adds is capped at this many times its average, which true slopes exceed in under 3% of
// pixels.
const ANI_STEEPEST: f32 = 5.0;

// The filter reports how much the noise varies inside a pixel on average, but that depends on the
// place: it varies more on a slope than on a peak. This takes out the slope's `average` share of the
// variance, and puts in its share `here`. See "Non-linear maps" in docs/theory.md.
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

// `area` is the form's determinant. The caller passes it in, because finding it here would lose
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

// A vector's angle, in turns from 0 to 1. `atan2` promises no accuracy on the axes, so this uses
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

fn ani_outer(v: vec2<f32>) -> vec3<f32> {
    return vec3(v.x * v.x, v.x * v.y, v.y * v.y);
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

fn ani_adjugate(m: mat2x2<f32>) -> mat2x2<f32> {
    return mat2x2(m[1].y, -m[0].y, -m[1].x, m[0].x);
}

// The inverse, or zero where there is none.
fn ani_inverse(m: mat2x2<f32>) -> mat2x2<f32> {
    let area = determinant(m);
    return ani_adjugate(m) * select(0.0, 1.0 / area, abs(area) > ANI_TINY);
}
