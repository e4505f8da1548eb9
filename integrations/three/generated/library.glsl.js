// Made by `anisonoise integrations`, from the WGSL library and the presets. Do not edit it.
export default `precision highp float;
precision highp int;

// The shape of the surface around a point. Interpolate it from 'ani_unwanted_frame' at the vertices.
struct AnisoFrame {
    vec4 uv;
    vec3 rest_diagonal;
    vec3 rest_off_diagonal;
    vec3 facing_axes;
    vec4 facing_diagonals;
};

// A point on a surface, with its footprint: the patch of the surface that its pixel covers.
struct AnisoPoint {
    vec2 uv;
    mat2x2 pixel_to_uv;
    vec3 position;
    mat2x3 pixel_to_position;
    mat2x3 uv_gradients;
    AnisoFrame frame;
};

// Filtered noise. Unfiltered, it has mean 0 and variance 1.
struct AnisoSample {
    float value;
    vec3 gradient;
    float variance;
    float slope_variance;
};

// The settings that may change from frame to frame without a new shader. The first fields are those
// of a surface set, so that both kinds share one buffer layout.
struct AnisoNoise {
    float frequency;
    float persistence;
    int octaves;
    uint seed;
    float sigma;
    float uv_density;
    float time;
    float evolve;
    vec2 scroll;
    vec2 wrap;
    ivec2 origin_tiles;
    vec2 origin_fraction;
    uint generations;
    float lacunarity;
    float warp;
    float warp_frequency;
    vec3 steering_direction;
    float steering_strength;
    uvec3 origin_periods;
    int warp_octaves;
    vec3 origin_remainder;
    int epoch;
};

struct AniEllipse {
    float minor;
    float excess;
    vec2 axis;
};

struct AniDistance {
    ivec3 whole;
    vec3 fraction;
};

struct AniClock {
    bool fades;
    ivec2 number;
    vec2 age;
    vec2 amplitude;
};

struct AniGeneration {
    uint seed;
    float age;
    float amplitude;
};

struct AniWrap {
    vec2 place;
    mat2x3 sides;
};

struct AniCopy {
    AniGeneration generation;
    vec3 shift;
};

struct AniMotion {
    AniClock clock;
    vec3 velocity;
    uvec3 origin_periods;
    vec3 origin_remainder;
};

struct AniBend {
    vec3 place;
    vec3 by_next;
    vec3 by_previous;
};

struct AniPixel {
    mat2x3 axes;
    vec3 heading;
    vec2 spread;
    float streak;
    float blur;
};

struct AniRow {
    float last;
    float spacing;
    float taper;
    float gain;
    float kept;
    float kept_slope;
    float sloping;
    float smoothness;
};

struct AniDomainWarp {
    vec3 displacement;
    mat3x3 gradients;
    float blur;
    float steepening;
};

struct AniSpectrum {
    uint seed;
    int octaves;
    float zoom;
    float persistence;
    bool shaped;
    bool has_gradient;
};

struct AniPattern {
    vec2 shares;
    vec2 slope;
    float height;
};

struct AniCell {
    vec2 place;
    mat2x2 spread;
    vec2 period;
};

// A material's colour and finish, averaged over one pixel.
struct AnisoShade {
    vec4 color;
    vec3 slope;
    float roughness;
    float metallic;
    float emission;
};

struct AniProbes {
    bool several;
    float count;
    float wanted;
    float jitter;
    vec2 heading;
    float share;
    float deviation;
    vec3 normal;
};

struct AniShadeSum {
    vec4 color;
    vec3 slope;
    float slope_squared;
    float weight;
};

struct AniProbe {
    AnisoPoint at;
    float weight;
};

const float ANI_PI = 3.1415927;
const float ANI_TINY = 1e-36;
const float ANI_NO_SEAM = 1e18;
const float ANI_FILTER_CUTOFF = 0.004;
const float ANI_HUGE = 1e30;
const uint ANI_SEED_STEP = 2654435769u;
const float ANI_STEEPEST = 5.0;
const float ANI_TAIL_RATE = 0.2316419;
const float ANI_TAIL_FIRST = 0.31938154;
const vec4 ANI_TAIL_SERIES = vec4(-0.35656378, 1.7814779, -1.821256, 1.3302745);
const float ANI_PEAK_DENSITY = 0.3989423;
const float ANI_PERIOD_WIDTHS = 16.0;
const float ANI_TEXTURE_TEXELS = 512.0;
const float ANI_WAVELENGTH = 0.0011413575;
const uvec3 ANI_OFFSET_FACTORS = uvec3(3518319155u, 2882110345u, 2360945575u);
const vec3 ANI_SLOW_BENDS = vec3(17.0, 19.0, 23.0);
const vec3 ANI_FAST_BENDS = vec3(31.0, 37.0, 41.0);
const vec2 ANI_SLICE_SHIFT = vec2(0.072265625, 0.34765625);
const int ANI_VOLUME_LAYER = 0;
const float ANI_TRILINEAR_CONTRAST = 0.945;
const float ANI_RADIAN = 0.00025689567;
const float ANI_RADIAN_TEXELS = 2.1044893;
const float ANI_LEAST_STREAK = 0.0625;
const float ANI_TAP_SPACING = 1.3;
const float ANI_SPACING_GROWTH = 0.16;
const float ANI_TAP_REACH = 2.5;
const float ANI_MOST_PAIRS = 6.0;
const float ANI_LEAST_GAIN = 0.15;
const float ANI_DECODE = 9.214357;
const vec2 ANI_COMPASS = vec2(0.9238795, 0.3826834);
const float ANI_BRICK_HEIGHT = 0.4;
const float ANI_STAR_INRADIUS = 0.2;
const float ANI_STRIPE_RADIUS = 0.95;
const float ANI_SPOKES = 23.0;
const float ANI_RIM_SHARE = 0.35;
const float ANI_FLOOR_RADIUS = 0.5;
const float ANI_BOWL_RADIUS = 0.95;
const float ANI_APRON_WIDTH = 0.6;
const float ANI_CRATER_DEPTH = 0.3;
const float ANI_APRON_HEIGHT = 0.12;
const float ANI_WIDEST_REPEAT = 0.6;
const float ANI_REPEAT_REACH = 3.3;
const float ANI_NARROWEST_RAMP = 0.1;
const float ANI_PROBE_RATIO = 2.0;
const float ANI_SHORTEST_PROBE = 0.25;
const float ANI_PROBE_REACH = 2.0;
const float ANI_JITTERED_PROBES = 32.0;

uint ani_hash(uint key) {
    uint x = 0u;
    x = ((key ^ (key >> 16u)) * 2146121005u);
    x = ((x ^ (x >> 15u)) * 2221713035u);
    return (x ^ (x >> 16u));
}

uint ani_reseed(uint seed, int index) {
    uint _e6 = ani_hash((seed + (uint(index) * ANI_SEED_STEP)));
    return _e6;
}

AnisoSample ani_add(AnisoSample sum, AnisoSample term, float amplitude) {
    float power = (amplitude * amplitude);
    return AnisoSample((sum.value + (amplitude * term.value)), (sum.gradient + (amplitude * term.gradient)), (sum.variance + (power * term.variance)), (sum.slope_variance + (power * term.slope_variance)));
}


float ani_smoothness(float variance) {
    bool _e7 = ani_option(1);
    return (_e7 ? clamp(((0.125 - variance) / 0.09375), 0.0, 1.0) : 1.0);
}

float ani_pixel_variance(AnisoNoise noise, AnisoPoint at, vec3 gradient) {
    vec2 per_pixel = clamp((noise.sigma * (gradient * at.pixel_to_position)), vec2(-1000000.0), vec2(1000000.0));
    bool _e14 = ani_option(1);
    return (_e14 ? dot(per_pixel, per_pixel) : 0.0);
}

float ani_follow_slope(float variance, float average, float here) {
    return max((variance + (min(here, (ANI_STEEPEST * average)) - average)), 0.0);
}

AniEllipse ani_ellipse(vec3 form, float area) {
    vec2 skew = vec2((form.x - form.z), (2.0 * form.y));
    float excess = length(skew);
    float major = (0.5 * ((form.x + form.z) + excess));
    vec2 axis = ((excess > 0.0) ? (skew / vec2(max(excess, ANI_TINY))) : vec2(1.0, 0.0));
    return AniEllipse((max(area, 0.0) / max(major, ANI_TINY)), excess, axis);
}

vec2 ani_major_axis(AniEllipse ellipse) {
    vec2 doubled = ellipse.axis;
    return ((doubled.x > 0.0) ? vec2((1.0 + doubled.x), doubled.y) : vec2(doubled.y, (1.0 - doubled.x)));
}

float ani_turns(vec2 v) {
    vec2 size = abs(v);
    float t = (min(size.x, size.y) / max(max(size.x, size.y), ANI_TINY));
    float s = (t * t);
    float octant = ((t * (0.999866 + (s * (-0.3302995 + (s * (0.180141 + (s * (-0.085133 + (s * 0.0208351))))))))) / 6.2831855);
    float quadrant = ((size.y > size.x) ? (0.25 - octant) : octant);
    float upper_half = ((v.x < 0.0) ? (0.5 - quadrant) : quadrant);
    return fract(((v.y < 0.0) ? -(upper_half) : upper_half));
}

float ani_form_determinant(vec3 form) {
    return ((form.x * form.z) - (form.y * form.y));
}

vec3 ani_gram(mat2x3 a) {
    return vec3(dot(a[0], a[0]), dot(a[0], a[1]), dot(a[1], a[1]));
}

mat2x3 ani_dual(mat2x3 a) {
    vec3 normal = cross(a[0], a[1]);
    float size = max(max(abs(normal.x), abs(normal.y)), max(abs(normal.z), ANI_TINY));
    vec3 shrunk = (normal * (1.0 / size));
    vec3 scaled = (shrunk * (1.0 / (max(dot(shrunk, shrunk), 1.0) * size)));
    return mat2x3(cross(a[1], scaled), cross(scaled, a[0]));
}

AnisoFrame ani_seamless_frame(mat2x3 uv_gradients) {
    AnisoFrame frame = AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0));
    vec3 _e3 = ani_gram(uv_gradients);
    frame.uv = vec4(_e3, ANI_NO_SEAM);
    return frame;
}

// The same with the derivatives given, for any shader stage. Zeros ask for unfiltered noise.
AnisoPoint aniso_solid_point_grad(vec3 position, mat2x3 pixel_to_position) {
    mat2x3 gradients = mat2x3(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0));
    mat2x2 pixel_to_uv = mat2x2(pixel_to_position[0].xy, pixel_to_position[1].xy);
    AnisoFrame _e17 = ani_seamless_frame(gradients);
    return AnisoPoint(position.xy, pixel_to_uv, position, pixel_to_position, gradients, _e17);
}

// Makes a point from a position alone, which is all that a volume or a solid model needs. It takes
// derivatives, so call it in uniform control flow. The point's UV is the position's x and y.
#ifndef ANISO_NO_DERIVATIVES
AnisoPoint aniso_solid_point(vec3 position) {
    vec3 _e1 = dFdx(position);
    vec3 _e2 = dFdy(position);
    AnisoPoint _e4 = aniso_solid_point_grad(position, mat2x3(_e1, _e2));
    return _e4;
}
#endif

// The same with the derivatives given, for any shader stage.
AnisoPoint aniso_point_grad(vec3 position, mat2x3 pixel_to_position, vec2 uv, mat2x2 pixel_to_uv) {
    mat2x3 _e4 = ani_dual(pixel_to_position);
    mat2x3 gradients = (_e4 * transpose(pixel_to_uv));
    AnisoFrame _e7 = ani_seamless_frame(gradients);
    return AnisoPoint(uv, pixel_to_uv, position, pixel_to_position, gradients, _e7);
}

// Makes a point from a position and a UV. It takes derivatives, so call it in uniform control flow.
// A surface set will show UV seams, and the facets of a coarse mesh; 'ani_unwanted_mesh_point' hides both.
#ifndef ANISO_NO_DERIVATIVES
AnisoPoint aniso_point(vec3 position, vec2 uv) {
    vec3 _e2 = dFdx(position);
    vec3 _e3 = dFdy(position);
    vec2 _e5 = dFdx(uv);
    vec2 _e6 = dFdy(uv);
    AnisoPoint _e8 = aniso_point_grad(position, mat2x3(_e2, _e3), uv, mat2x2(_e5, _e6));
    return _e8;
}
#endif

mat3x3 ani_symmetric(vec3 diagonal, vec3 off) {
    return mat3x3(vec3(diagonal.x, off.x, off.y), vec3(off.x, diagonal.y, off.z), vec3(off.y, off.z, diagonal.z));
}

int ani_epoch(AnisoNoise noise) {
    return noise.epoch;
}

AniDistance ani_distance_at_epoch(AnisoNoise noise, vec3 rate) {
    bool _e3 = ani_option(64);
    if (!(_e3)) {
        return AniDistance(ivec3(0), vec3(0.0));
    }
    int _e10 = ani_epoch(noise);
    uint seconds = uint(abs(_e10));
    uvec3 high = uvec3(abs(rate));
    uvec3 low = uvec3((fract(abs(rate)) * 4294967300.0));
    uvec3 half_word = uvec3(16u);
    uvec3 mask = uvec3(65535u);
    uvec3 middle = (((seconds >> 16u) * (low & mask)) + (((seconds & 65535u) * (low & mask)) >> half_word));
    uvec3 carry = (((seconds & 65535u) * (low >> half_word)) + (middle & mask));
    uvec3 whole = ((((seconds * high) + ((seconds >> 16u) * (low >> half_word))) + (middle >> half_word)) + (carry >> half_word));
    vec3 signs = (sign(rate) * sign(float(_e10)));
    return AniDistance((ivec3(whole) * ivec3(signs)), ((vec3((seconds * low)) * 2.3283064e-10) * signs));
}

AniClock ani_clock(AnisoNoise noise, bool fades) {
    bool local = false;
    bool _e3 = ani_option(32);
    if (!(!(_e3))) {
        local = !(fades);
    } else {
        local = true;
    }
    if (local) {
        return AniClock(false, ivec2(0), vec2(noise.time), vec2(1.0));
    }
    AniDistance _e21 = ani_distance_at_epoch(noise, vec3(noise.evolve));
    float phase = (_e21.fraction.x + (noise.time * noise.evolve));
    vec2 life = (vec2(fract(phase)) - vec2(0.0, 1.0));
    float count = float(noise.generations);
    vec2 number = (vec2((float((uint(_e21.whole.x) % noise.generations)) + floor(phase))) + vec2(0.0, 1.0));
    return AniClock(true, ivec2((number - (count * floor(((number + vec2(0.5)) / vec2(count)))))), (life / vec2(noise.evolve)), cos((1.5707964 * life)));
}

AniGeneration ani_generation(AniClock clock, uint seed, bool fading_in) {
    uint _e8 = ani_reseed(seed, (fading_in ? clock.number.y : clock.number.x));
    return AniGeneration((clock.fades ? _e8 : seed), (fading_in ? clock.age.y : clock.age.x), (fading_in ? clock.amplitude.y : clock.amplitude.x));
}

AniWrap ani_wrap(AnisoNoise noise, AnisoPoint at) {
    mat2x3 _e3 = ani_dual(at.uv_gradients);
    return AniWrap((at.uv / noise.wrap), mat2x3((_e3[0] * noise.wrap.x), (_e3[1] * noise.wrap.y)));
}

uint ani_copy_count(AniClock clock) {
    return ((clock.fades ? 2u : 1u) * 1u);
}

AniCopy ani_copy(AniClock clock, AniWrap wrap, uint seed, uint index) {
    AniGeneration _e5 = ani_generation(clock, seed, (index == 1u));
    return AniCopy(_e5, vec3(0.0));
}

vec2 ani_normal_tail(float z) {
    float bounded = min(z, 12.0);
    float t = (1.0 / (1.0 + (ANI_TAIL_RATE * bounded)));
    float density = (ANI_PEAK_DENSITY * exp(((-0.5 * bounded) * bounded)));
    float tail = ((density * t) * (ANI_TAIL_FIRST + (t * (ANI_TAIL_SERIES.x + (t * (ANI_TAIL_SERIES.y + (t * (ANI_TAIL_SERIES.z + (t * ANI_TAIL_SERIES.w)))))))));
    return vec2(tail, (density - (bounded * tail)));
}


AnisoSample ani_shape(AnisoSample n) {
    vec4 _e2 = ani_number(6);
    float bend = _e2.x;
    float deviation = max(sqrt(n.variance), 1e-9);
    float size = abs(n.value);
    vec2 _e11 = ani_normal_tail((size / deviation));
    float lift = ((2.0 * deviation) * _e11.y);
    float mean_abs = (size + lift);
    float mean_sign = (1.0 - (2.0 * _e11.x));
    float mean_square = ((size * size) + n.variance);
    float mean = (mean_abs - (bend * mean_square));
    float variance = ((n.variance - (lift * (size + mean_abs))) + ((bend * n.variance) * ((bend * (((4.0 * size) * size) + (2.0 * n.variance))) - (2.0 * (mean_abs + (size * mean_sign))))));
    float slope = (sign(n.value) * (mean_sign - ((2.0 * bend) * size)));
    float slope_squared = (1.0 - ((4.0 * bend) * (mean_abs - (bend * mean_square))));
    float slope_variance = ((slope_squared * n.slope_variance) + ((slope_squared - (slope * slope)) * min(dot(n.gradient, n.gradient), ANI_HUGE)));
    vec4 _e74 = ani_number(6);
    float gain = _e74.z;
    vec4 _e77 = ani_number(6);
    return AnisoSample((gain * (mean - _e77.y)), ((gain * slope) * n.gradient), ((gain * gain) * max(variance, 0.0)), ((gain * gain) * max(slope_variance, 0.0)));
}

mat3x3 ani_position_to_place(AnisoNoise noise, vec3 along, float strength) {
    uint _e5 = ani_reseed(noise.seed, -4);
    uvec4 bytes = ((uvec4(_e5) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u));
    vec4 q = (vec4(bytes) - vec4(127.5));
    float diagonal = ((q.w * q.w) - dot(q.xyz, q.xyz));
    vec3 v = (2.0 * q.xyz);
    mat3x3 rotation = (mat3x3(((q.x * v) + vec3(diagonal, (q.w * v.z), (-(q.w) * v.y))), ((q.y * v) + vec3((-(q.w) * v.z), diagonal, (q.w * v.x))), ((q.z * v) + vec3((q.w * v.y), (-(q.w) * v.x), diagonal))) * ((noise.frequency * ANI_WAVELENGTH) / dot(q, q)));
    vec3 shrunk = ((rotation * along) * (1.0 - (1.0 / strength)));
    return (rotation - mat3x3((along.x * shrunk), (along.y * shrunk), (along.z * shrunk)));
}

float ani_short(float x) {
    return uintBitsToFloat((floatBitsToUint(x) & 4294963200u));
}

AniMotion ani_motion(AnisoNoise noise, mat3x3 to_place, uvec3 periods, vec3 remainder) {
    vec3 exact = (to_place * vec3((noise.scroll / vec2(noise.frequency)), 0.0));
    float _e12 = ani_short(exact.x);
    float _e14 = ani_short(exact.y);
    float _e16 = ani_short(exact.z);
    vec3 velocity = vec3(_e12, _e14, _e16);
    bool _e21 = ani_option(32);
    AniDistance _e25 = ani_distance_at_epoch(noise, (_e21 ? vec3(0.0) : (velocity * 65536.0)));
    bool _e27 = ani_option(32);
    AniClock _e28 = ani_clock(noise, _e27);
    return AniMotion(_e28, velocity, (periods - uvec3(_e25.whole)), (remainder - (_e25.fraction * 1.5258789e-5)));
}

vec3 ani_start(uvec3 origin_periods, float zoom, uint key) {
    uvec3 origin = (origin_periods * uint((fract((zoom * 1.5258789e-5)) * 4294967300.0)));
    uvec3 offset = (key * ANI_OFFSET_FACTORS);
    return (vec3(ivec3((origin + offset))) * 2.3283064e-10);
}

AniBend ani_bend(vec3 place) {
    vec3 slow = (fract((ANI_SLOW_BENDS * place.yzx)) - vec3(0.5));
    vec3 fast = (fract((ANI_FAST_BENDS * place.zxy)) - vec3(0.5));
    return AniBend(((place + ((vec3(0.009411764, 0.008421052, 0.0069565214) * slow) * (vec3(1.0) - (2.0 * abs(slow))))) + ((vec3(0.00516129, 0.0043243244, 0.003902439) * fast) * (vec3(1.0) - (2.0 * abs(fast))))), (vec3(0.16) - (0.64 * abs(slow))), (vec3(0.16) - (0.64 * abs(fast))));
}

vec3 ani_bent_step(AniBend bend, vec3 step_) {
    return ((step_ + (bend.by_next * step_.yzx)) + (bend.by_previous * step_.zxy));
}

vec3 ani_unbent_gradient(AniBend bend, vec3 gradient) {
    return ((gradient + (bend.by_next * gradient).zxy) + (bend.by_previous * gradient).yzx);
}

vec4 ani_trilinear(highp sampler2DArray tiles, vec3 voxel) {
    float slice = floor(voxel.z);
    vec2 uv = (voxel.xy + fract((slice * ANI_SLICE_SHIFT)));
    vec4 _e12 = textureLod(tiles, vec3(uv, ANI_VOLUME_LAYER), 0.0);
    vec4 _e17 = textureLod(tiles, vec3((uv + ANI_SLICE_SHIFT), ANI_VOLUME_LAYER), 0.0);
    return mix(_e12, _e17, (voxel.z - slice));
}

vec4 ani_hermite(vec4 a, vec4 b, vec2 raw_slopes, float t, float share) {
    vec2 excess = ((0.5 * (raw_slopes - vec2(0.5019608))) - vec2((b.x - a.x)));
    vec4 line = mix(a, b, t);
    return vec4((line.x + (((share * t) * (1.0 - t)) * mix(excess.x, -(excess.y), t))), line.yzw);
}

vec4 ani_bicubic(highp sampler2DArray tiles, vec2 uv, vec2 t, float share) {
    vec2 next = (uv + vec2(0.001953125));
    vec4 a = textureLod(tiles, vec3(uv, ANI_VOLUME_LAYER), 0.0);
    vec4 b = textureLod(tiles, vec3(vec2(next.x, uv.y), ANI_VOLUME_LAYER), 0.0);
    vec4 c = textureLod(tiles, vec3(vec2(uv.x, next.y), ANI_VOLUME_LAYER), 0.0);
    vec4 d = textureLod(tiles, vec3(next, ANI_VOLUME_LAYER), 0.0);
    vec4 _e30 = ani_hermite(a, b, vec2(a.y, b.y), t.x, share);
    vec4 _e35 = ani_hermite(c, d, vec2(c.y, d.y), t.x, share);
    vec4 _e40 = ani_hermite(_e30, _e35, vec2(_e30.z, _e35.z), t.y, share);
    return _e40;
}

vec4 ani_tricubic(highp sampler2DArray tiles, vec3 voxel, float share) {
    vec3 place = vec3(((voxel.xy * ANI_TEXTURE_TEXELS) - vec2(0.5)), voxel.z);
    vec3 cell = floor(place);
    vec3 t = (place - cell);
    vec2 uv = (((cell.xy + vec2(0.5)) / vec2(512.0)) + fract((cell.z * ANI_SLICE_SHIFT)));
    vec4 _e27 = ani_bicubic(tiles, uv, t.xy, share);
    vec4 _e31 = ani_bicubic(tiles, (uv + ANI_SLICE_SHIFT), t.xy, share);
    vec4 _e36 = ani_hermite(_e27, _e31, vec2(_e27.w, _e31.w), t.z, share);
    vec4 found = (_e36 - vec4(0.5019608));
    return vec4((found.x * mix(1.0, ANI_TRILINEAR_CONTRAST, share)), found.yzw);
}

mat2x3 ani_pixel_axes(AnisoNoise noise, AnisoPoint at, mat3x3 to_radians) {
    return mat2x3(clamp((noise.sigma * (to_radians * at.pixel_to_position[0])), vec3(-1000000.0), vec3(1000000.0)), clamp((noise.sigma * (to_radians * at.pixel_to_position[1])), vec3(-1000000.0), vec3(1000000.0)));
}

AniPixel ani_pixel(mat2x3 axes, float blur) {
    vec3 _e2 = ani_gram(axes);
    vec3 normal = cross(axes[0], axes[1]);
    AniEllipse _e7 = ani_ellipse(_e2, dot(normal, normal));
    float major = (_e7.minor + _e7.excess);
    vec2 _e11 = ani_major_axis(_e7);
    vec3 along = (axes * _e11);
    bool _e28 = ani_option(2);
    return AniPixel(axes, (along * inversesqrt((dot(along, along) + ANI_TINY))), vec2(major, _e7.minor), (_e28 ? 0.0 : (major - ((_e7.minor * _e7.minor) / (major + ANI_TINY)))), blur);
}

AniRow ani_row(AniPixel pixel, float zoom) {
    bool _e3 = ani_option(1);
    if (!(_e3)) {
        return AniRow(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0);
    }
    float covered = clamp((((zoom * zoom) * pixel.streak) - ANI_LEAST_STREAK), 0.0, 33.49713);
    float deviation = sqrt(covered);
    float spacing = min((2.0 * deviation), (ANI_TAP_SPACING + (ANI_SPACING_GROWTH * deviation)));
    float reach = (ANI_TAP_REACH * max((deviation / (spacing + ANI_TINY)), 0.5));
    float last = ((covered > 0.0) ? (min(ceil((reach - 0.5)), ANI_MOST_PAIRS) - 0.5) : 0.0);
    vec2 spread = min(((zoom * zoom) * pixel.spread), vec2(1000000000.0));
    float base = (1.0 + min(((zoom * zoom) * pixel.blur), 1000000000.0));
    bool _e64 = ani_option(2);
    float across = (base + (_e64 ? spread.x : spread.y));
    float survival = inversesqrt((1.0 + (2.0 * covered)));
    float best = (inversesqrt(((((base + covered) + spread.x) * across) * base)) / survival);
    float gain = clamp((2.0 * (best - (ANI_LEAST_GAIN * across))), 0.0, best);
    float kept = (((gain * gain) * survival) * min((0.74 + (0.4 * survival)), 1.0));
    vec2 slopes = (kept * vec2((survival * survival), 1.0));
    float _e106 = ani_smoothness((((spread.x + spread.y) * ANI_RADIAN_TEXELS) * ANI_RADIAN_TEXELS));
    return AniRow(last, spacing, (1.0 / reach), gain, kept, (0.5 * (slopes.x + slopes.y)), dot(slopes, spread), _e106);
}

vec4 ani_row_mean(highp sampler2DArray tiles, vec3 place, vec3 heading, AniRow row) {
    vec4 mean = vec4(0.0);
    bool local = false;
    vec4 sum = vec4(0.0);
    float total = 0.0;
    float offset = 0.0;
    AniBend _e5 = ani_bend(place);
    vec3 widths_to_voxels = vec3(1.0, 1.0, 512.0);
    vec3 centre = (fract((ANI_PERIOD_WIDTHS * _e5.place)) * widths_to_voxels);
    vec3 _e15 = ani_bent_step(_e5, heading);
    vec3 step_1 = (_e15 * (((row.spacing * ANI_RADIAN) * ANI_PERIOD_WIDTHS) * widths_to_voxels));
    bool _e24 = ani_option(16);
    if (_e24) {
        local = (row.smoothness > 0.0);
    } else {
        local = false;
    }
    if (local) {
        vec4 _e33 = ani_tricubic(tiles, centre, row.smoothness);
        mean = (_e33 * ANI_DECODE);
    } else {
        offset = -(row.last);
        bool loop_init = true;
        while(true) {
            if (!loop_init) {
                offset = (offset + 1.0);
            }
            loop_init = false;
            if (!((offset <= row.last))) {
                break;
            }
            float inside = (1.0 - ((offset * row.taper) * (offset * row.taper)));
            vec4 _e61 = ani_trilinear(tiles, (centre + (offset * step_1)));
            sum = (sum + ((inside * inside) * _e61));
            total = (total + (inside * inside));
            if (offset >= row.last) {
                break;
            }
        }
        mean = (((sum / vec4(total)) - vec4(0.5019608)) * ANI_DECODE);
    }
    vec3 _e86 = ani_unbent_gradient(_e5, mean.yzw);
    return vec4(mean.x, (_e86 * 1.0522447));
}

float ani_variance_of(AniPixel pixel, vec3 gradient) {
    vec2 change = (gradient * pixel.axes);
    bool _e6 = ani_option(1);
    return (_e6 ? dot(change, change) : 0.0);
}

AnisoSample ani_shape_in_space(AnisoSample n) {
    AnisoSample shaped = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    AnisoSample _e8 = ani_shape(AnisoSample(n.value, n.gradient, n.variance, (1.5 * n.slope_variance)));
    shaped = _e8;
    shaped.slope_variance = (shaped.slope_variance / 1.5);
    return shaped;
}

AnisoSample ani_sum_octaves(highp sampler2DArray tiles, AnisoNoise noise, AniSpectrum spectrum, vec3 place, AniMotion motion, AniWrap wrap, AniPixel pixel) {
    AnisoSample sum = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    float sloping = 0.0;
    float power = 0.0;
    float amplitude = 0.0;
    float zoom = 0.0;
    int octave = 0;
    vec4 signal = vec4(0.0);
    uint index = 0u;
    AnisoSample term = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    bool local = false;
    amplitude = pow(max(spectrum.persistence, 1.0), float((1 - spectrum.octaves)));
    float _e23 = ani_short(spectrum.zoom);
    zoom = _e23;
    bool loop_init_1 = true;
    while(true) {
        if (!loop_init_1) {
            octave = (octave + 1);
        }
        loop_init_1 = false;
        if (!((octave < spectrum.octaves))) {
            break;
        }
        AniRow _e31 = ani_row(pixel, zoom);
        signal = vec4(0.0);
        if (_e31.gain > 0.0) {
            index = 0u;
            bool loop_init_2 = true;
            while(true) {
                if (!loop_init_2) {
                    index = (index + 1u);
                }
                loop_init_2 = false;
                uint _e42 = ani_copy_count(motion.clock);
                if (!((index < _e42))) {
                    break;
                }
                AniCopy _e47 = ani_copy(motion.clock, wrap, spectrum.seed, index);
                AniGeneration generation = _e47.generation;
                uint _e53 = ani_reseed(generation.seed, octave);
                vec3 _e54 = ani_start(motion.origin_periods, zoom, _e53);
                vec3 here = (_e54 + (zoom * ((place + _e47.shift) - (generation.age * motion.velocity))));
                vec4 _e69 = ani_row_mean(tiles, here, pixel.heading, _e31);
                signal = (signal + ((_e31.gain * generation.amplitude) * _e69));
            }
        }
        vec3 gradient = (spectrum.has_gradient ? (zoom * signal.yzw) : vec3(0.0));
        term = AnisoSample(signal.x, gradient, (1.0 - _e31.kept), (((2.0 * zoom) * zoom) * (1.0 - _e31.kept_slope)));
        if (spectrum.shaped) {
            if (spectrum.has_gradient) {
                float _e101 = ani_variance_of(pixel, gradient);
                float _e110 = ani_follow_slope(term.variance, (_e31.kept * _e31.sloping), (_e31.kept * _e101));
                term.variance = _e110;
            }
            AnisoSample _e112 = ani_shape_in_space(term);
            term = _e112;
        }
        AnisoSample _e116 = ani_add(sum, term, amplitude);
        sum = _e116;
        sloping = (sloping + ((amplitude * amplitude) * _e31.sloping));
        power = (power + (amplitude * amplitude));
        amplitude = (amplitude * spectrum.persistence);
        float _e134 = ani_short(noise.lacunarity);
        float _e136 = ani_short((zoom * _e134));
        zoom = _e136;
    }
    if (spectrum.has_gradient) {
        local = !(spectrum.shaped);
    } else {
        local = false;
    }
    if (local) {
        float _e153 = ani_variance_of(pixel, sum.gradient);
        float _e154 = ani_follow_slope(sum.variance, sloping, _e153);
        sum.variance = _e154;
    }
    AnisoSample _e159 = ani_add(AnisoSample(0.0, vec3(0.0), 0.0, 0.0), sum, inversesqrt(power));
    return _e159;
}

AniDomainWarp ani_domain_warp(highp sampler2DArray tiles, AnisoNoise noise, vec3 place, AniMotion motion, AniWrap wrap, AniPixel pixel) {
    AniDomainWarp warp = AniDomainWarp(vec3(0.0), mat3x3(0.0), 0.0, 0.0);
    int axis = 0;
    float amplitude = (noise.warp * 4.442883);
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            axis = (axis + 1);
        }
        loop_init = false;
        if (!((axis < 3))) {
            break;
        }
        float persistence = (1.0 / noise.lacunarity);
        uint _e23 = ani_reseed(noise.seed, (-1 - axis));
        AniSpectrum octaves = AniSpectrum(_e23, noise.warp_octaves, noise.warp_frequency, persistence, false, true);
        AnisoSample _e30 = ani_sum_octaves(tiles, noise, octaves, place, motion, wrap, pixel);
        AnisoSample _e31 = ani_add(AnisoSample(0.0, vec3(0.0), 0.0, 0.0), _e30, amplitude);
        warp.displacement = vec3(warp.displacement.yz, _e31.value);
        warp.gradients = mat3x3(warp.gradients[1], warp.gradients[2], _e31.gradient);
        float _e51 = ani_variance_of(pixel, _e31.gradient);
        warp.blur = (warp.blur + (max((_e31.variance - _e51), 0.0) / 3.0));
        warp.steepening = (warp.steepening + (0.5 * _e31.slope_variance));
    }
    warp.gradients = (warp.gradients + mat3x3(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0)));
    mat3x3 g = warp.gradients;
    warp.steepening = (warp.steepening + (((dot(g[0], g[0]) + dot(g[1], g[1])) + dot(g[2], g[2])) / 3.0));
    return warp;
}

// Filtered noise at a point. Only its position and that position's footprint are read. Each tap
// takes two fetches: one tap for an octave that is seen face on, and up to 12 at a grazing angle.
AnisoSample aniso_noise(highp sampler2DArray tiles, AnisoNoise noise, AnisoPoint at) {
    vec3 place = vec3(0.0);
    AniWrap wrap = AniWrap(vec2(0.0), mat2x3(0.0));
    mat2x3 axes = mat2x3(0.0);
    AniDomainWarp warp = AniDomainWarp(vec3(0.0), mat3x3(0.0), 0.0, 0.0);
    AnisoSample n = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    mat3x3 _e6 = ani_position_to_place(noise, noise.steering_direction, noise.steering_strength);
    mat3x3 to_radians = (_e6 * 3892.6309);
    AniMotion _e11 = ani_motion(noise, _e6, noise.origin_periods, noise.origin_remainder);
    place = ((_e6 * at.position) + _e11.origin_remainder);
    AniWrap _e17 = ani_wrap(noise, at);
    wrap = _e17;
    wrap.sides = (_e6 * wrap.sides);
    mat2x3 _e23 = ani_pixel_axes(noise, at, to_radians);
    axes = _e23;
    bool _e27 = ani_option(128);
    if (_e27) {
        AniPixel _e32 = ani_pixel(axes, 0.0);
        AniDomainWarp _e33 = ani_domain_warp(tiles, noise, place, _e11, wrap, _e32);
        warp = _e33;
        place = (place + (warp.displacement * ANI_RADIAN));
        axes = (transpose(warp.gradients) * axes);
    }
    bool _e49 = ani_option(4);
    bool _e51 = ani_option(8);
    AniSpectrum octaves = AniSpectrum(noise.seed, noise.octaves, 1.0, noise.persistence, _e49, _e51);
    AniPixel _e59 = ani_pixel(axes, warp.blur);
    AnisoSample _e60 = ani_sum_octaves(tiles, noise, octaves, place, _e11, wrap, _e59);
    n = _e60;
    bool _e63 = ani_option(128);
    if (_e63) {
        n.gradient = (warp.gradients * n.gradient);
        n.slope_variance = (n.slope_variance * warp.steepening);
    }
    float steered = ((2.0 + (1.0 / (noise.steering_strength * noise.steering_strength))) / 3.0);
    float radians_per_unit = (noise.frequency * 4.442883);
    float slope_variance = (((min(n.slope_variance, 1e16) * steered) * radians_per_unit) * radians_per_unit);
    return AnisoSample(n.value, (n.gradient * to_radians), n.variance, slope_variance);
}

vec2 ani_signs(uint hash) {
    return (vec2(1.0) - (2.0 * vec2((uvec2(hash, (hash >> 1u)) & uvec2(1u)))));
}

vec2 ani_compass_gradient(uint hash) {
    vec2 _e1 = ani_signs(hash);
    return (_e1 * (((hash & 4u) != 0u) ? vec2(0.3826834, 0.9238795) : ANI_COMPASS));
}

uint ani_lattice_hash(ivec3 cell, uint seed) {
    uvec3 wrapped = uvec3((cell & ivec3(1023)));
    uint _e16 = ani_hash((seed ^ ((wrapped.x | (wrapped.y << 10u)) | (wrapped.z << 20u))));
    return _e16;
}

// Gradient noise in the plane: the gradient in xy and the value, within +/-0.71, in z.
vec3 aniso_perlin_2d(vec2 p, uint seed) {
    vec3 sum = vec3(0.0);
    int index = 0;
    ivec3 cell = ivec3(ivec2(floor(p)), 0);
    vec2 t = fract(p);
    vec2 fade = (((t * t) * t) * ((t * ((6.0 * t) - vec2(15.0))) + vec2(10.0)));
    vec2 slope = ((((30.0 * t) * t) * (t - vec2(1.0))) * (t - vec2(1.0)));
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            index = (index + 1);
        }
        loop_init = false;
        if (!((index < 4))) {
            break;
        }
        ivec2 corner = ivec2((index & 1), (index >> 1u));
        uint _e48 = ani_lattice_hash((cell + ivec3(corner, 0)), seed);
        vec2 _e49 = ani_compass_gradient(_e48);
        float value = dot(_e49, (t - vec2(corner)));
        vec2 w = mix((vec2(1.0) - fade), fade, equal(corner, ivec2(1)));
        vec2 dw = mix(-(slope), slope, equal(corner, ivec2(1)));
        sum = (sum + vec3((((w.x * w.y) * _e49) + ((value * dw) * w.yx)), ((w.x * w.y) * value)));
    }
    return sum;
}

ivec3 ani_corner(int index) {
    return (ivec3(index, (index >> 1u), (index >> 2u)) & ivec3(1));
}

vec3 ani_edge_gradient(uint hash) {
    vec2 _e1 = ani_signs(hash);
    uint axis = (((hash >> 8u) * 3u) >> 24u);
    return ((axis == 0u) ? vec3(0.0, _e1) : ((axis == 1u) ? vec3(_e1.x, 0.0, _e1.y) : vec3(_e1, 0.0)));
}

vec4 ani_weigh_corner(vec4 term, ivec3 corner, vec3 fade, vec3 slope) {
    vec3 w = mix((vec3(1.0) - fade), fade, equal(corner, ivec3(1)));
    vec3 dw = mix(-(slope), slope, equal(corner, ivec3(1)));
    return ((((w.x * w.y) * w.z) * term) + vec4((((term.w * dw) * w.yxx) * w.zzy), 0.0));
}

// Gradient noise in space: the gradient in xyz and the value, within about +/-1, in w.
vec4 aniso_perlin_3d(vec3 p, uint seed) {
    vec4 sum = vec4(0.0);
    int index = 0;
    ivec3 cell = ivec3(floor(p));
    vec3 t = fract(p);
    vec3 fade = (((t * t) * t) * ((t * ((6.0 * t) - vec3(15.0))) + vec3(10.0)));
    vec3 slope = ((((30.0 * t) * t) * (t - vec3(1.0))) * (t - vec3(1.0)));
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            index = (index + 1);
        }
        loop_init = false;
        if (!((index < 8))) {
            break;
        }
        ivec3 _e37 = ani_corner(index);
        uint _e39 = ani_lattice_hash((cell + _e37), seed);
        vec3 _e40 = ani_edge_gradient(_e39);
        vec4 _e46 = ani_weigh_corner(vec4(_e40, dot(_e40, (t - vec3(_e37)))), _e37, fade, slope);
        sum = (sum + _e46);
    }
    return sum;
}

float ani_unit(uint hash) {
    return (float((hash >> 8u)) * 5.9604645e-8);
}

// Random values at the lattice points, joined linearly or by cubics: the gradient in xyz and the
// value, within +/-1, in w.
vec4 aniso_value_noise(vec3 p, uint seed, bool cubic) {
    vec4 sum = vec4(0.0);
    int index = 0;
    ivec3 cell = ivec3(floor(p));
    vec3 t = fract(p);
    vec3 fade = (cubic ? ((t * t) * (vec3(3.0) - (2.0 * t))) : t);
    vec3 slope = (cubic ? ((6.0 * t) * (vec3(1.0) - t)) : vec3(1.0));
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            index = (index + 1);
        }
        loop_init = false;
        if (!((index < 8))) {
            break;
        }
        ivec3 _e32 = ani_corner(index);
        uint _e34 = ani_lattice_hash((cell + _e32), seed);
        float _e35 = ani_unit(_e34);
        float value = ((2.0 * _e35) - 1.0);
        vec4 _e45 = ani_weigh_corner(vec4(0.0, 0.0, 0.0, value), _e32, fade, slope);
        sum = (sum + _e45);
    }
    return sum;
}

vec4 ani_flat_perlin(vec3 p, uint seed) {
    vec3 _e3 = aniso_perlin_2d(p.xy, seed);
    return vec4(_e3.xy, 0.0, _e3.z);
}

vec3 ani_solid_position(AnisoPoint at) {
    vec4 _e2 = ani_number(11);
    if (_e2.z > 0.0) {
        vec4 _e8 = ani_number(11);
        vec4 _e13 = ani_number(11);
        return (floor((at.position * _e8.z)) / vec3(_e13.z));
    }
    return at.position;
}

vec4 ani_lattice(vec3 p, uint seed) {
    bool _e3 = ani_option(65536);
    if (_e3) {
        vec4 _e4 = aniso_perlin_3d(p, seed);
        return _e4;
    }
    bool _e6 = ani_option(131072);
    if (_e6) {
        vec4 _e7 = ani_flat_perlin(p, seed);
        return _e7;
    }
    bool _e9 = ani_option(262144);
    if (_e9) {
        vec4 _e11 = aniso_value_noise(p, seed, true);
        return _e11;
    }
    bool _e13 = ani_option(524288);
    if (_e13) {
        vec4 _e15 = aniso_value_noise(p, seed, false);
        return _e15;
    }
    return vec4(0.0);
}

AnisoSample ani_solid(AnisoNoise noise, AnisoPoint at) {
    vec3 phase = vec3(0.0);
    AnisoSample sum = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    int index = 0;
    AniEllipse blur = AniEllipse(0.0, 0.0, vec2(0.0));
    bool local = false;
    AnisoSample term = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    vec4 found = vec4(0.0);
    uint number = 0u;
    vec3 _e2 = ani_solid_position(at);
    vec4 _e4 = ani_number(7);
    float cycles_per_cell = _e4.y;
    vec3 velocity = (vec3(noise.scroll, noise.evolve) * (1.0 / cycles_per_cell));
    bool _e16 = ani_option(8192);
    if (!(_e16)) {
        AniDistance _e18 = ani_distance_at_epoch(noise, velocity);
        phase = (vec3((_e18.whole & ivec3(1023))) + _e18.fraction);
    }
    bool _e27 = ani_option(8192);
    AniClock _e28 = ani_clock(noise, _e27);
    AniWrap _e29 = ani_wrap(noise, at);
    bool loop_init_7 = true;
    while(true) {
        if (!loop_init_7) {
            index = (index + 1);
        }
        loop_init_7 = false;
        vec4 _e35 = ani_number(11);
        if (!((index < int(_e35.y)))) {
            break;
        }
        vec4 _e44 = ani_number((19 + (4 * index)));
        vec4 _e52 = ani_number(((19 + (4 * index)) + 1));
        vec4 _e60 = ani_number(((19 + (4 * index)) + 2));
        vec4 _e68 = ani_number(((19 + (4 * index)) + 3));
        mat3x3 to_cells = mat3x3(_e44.xyz, _e52.xyz, _e60.xyz);
        blur = AniEllipse(0.0, 0.0, vec2(0.0));
        bool _e76 = ani_option(1);
        if (_e76) {
            bool _e80 = ani_option(4096);
            local = _e80;
        } else {
            local = false;
        }
        if (local) {
            float reach = ((4.442883 * noise.sigma) * cycles_per_cell);
            vec3 _e90 = ani_gram(((reach * to_cells) * at.pixel_to_position));
            vec3 form = min(_e90, vec3(1000000000.0));
            float _e94 = ani_form_determinant(form);
            AniEllipse _e95 = ani_ellipse(form, _e94);
            blur = _e95;
        }
        float kept = (max((exp((-(blur.minor) - blur.excess)) - ANI_FILTER_CUTOFF), 0.0) / 0.996);
        term = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
        if (kept > 0.0) {
            found = vec4(0.0);
            number = 0u;
            bool loop_init_8 = true;
            while(true) {
                if (!loop_init_8) {
                    number = (number + 1u);
                }
                loop_init_8 = false;
                uint _e119 = ani_copy_count(_e28);
                if (!((number < _e119))) {
                    break;
                }
                uint _e123 = ani_reseed(noise.seed, index);
                AniCopy _e125 = ani_copy(_e28, _e29, _e123, number);
                vec3 p = ((to_cells * (_e2 + _e125.shift)) + ((_e68.xyz - phase) - (_e125.generation.age * velocity)));
                vec4 _e142 = ani_lattice(p, _e125.generation.seed);
                found = (found + (_e125.generation.amplitude * _e142));
            }
            vec4 _e150 = ani_number(7);
            found = (found * (kept * _e150.x));
            term.value = found.w;
            term.gradient = (found.xyz * to_cells);
        }
        float faded = (1.0 - (kept * kept));
        float unexplained = max((faded - ((kept * kept) * ((2.0 * blur.minor) + blur.excess))), 0.0);
        term.variance = unexplained;
        term.slope_variance = (faded * _e44.w);
        bool _e181 = ani_option(4);
        if (_e181) {
            float _e186 = ani_pixel_variance(noise, at, term.gradient);
            term.variance = (term.variance + _e186);
            AnisoSample _e189 = ani_shape(term);
            term = _e189;
            vec4 _e193 = ani_number(7);
            term.value = (term.value - ((((_e193.z * kept) * kept) * kept) * kept));
            vec4 _e203 = ani_number(7);
            AnisoSample _e205 = ani_add(AnisoSample(0.0, vec3(0.0), 0.0, 0.0), term, _e203.w);
            term = _e205;
        }
        AnisoSample _e209 = ani_add(sum, term, _e68.w);
        sum = _e209;
    }
    bool _e214 = ani_option(4);
    if (!(_e214)) {
        float _e220 = ani_pixel_variance(noise, at, sum.gradient);
        sum.variance = (sum.variance + _e220);
    }
    return sum;
}

float ani_pattern_value(vec2 shares) {
    return ((shares.x + (2.0 * shares.y)) - 1.0);
}

AniPattern ani_painted(vec2 shares) {
    float _e1 = ani_pattern_value(shares);
    return AniPattern(shares, vec2(0.0), _e1);
}

float ani_box_width(mat2x2 spread, vec2 gradient) {
    return max(length((gradient * spread)), 0.0001);
}

float ani_box_step(float x, float width) {
    return clamp(((x / width) + 0.5), 0.0, 1.0);
}

float ani_box_pulse(float x, float width, float duty) {
    vec2 ends = (vec2(fract(x)) + (vec2(-0.5, 0.5) * width));
    vec2 integral = ((floor(ends) * duty) + min(fract(ends), vec2(duty)));
    return ((integral.y - integral.x) / width);
}

uint ani_pattern_hash(vec2 number, vec2 count, uint seed) {
    vec2 wrapped = vec2(0.0);
    wrapped = number;
    uint _e7 = ani_lattice_hash(ivec3(ivec2(wrapped), 0), seed);
    return _e7;
}

AniPattern ani_brick(AniCell cell, uint seed) {
    float brick = 0.0;
    float odd = 0.0;
    vec2 p = cell.place;
    mat2x2 spread = cell.spread;
    float row = (p.y / ANI_BRICK_HEIGHT);
    float _e10 = ani_box_width(spread, vec2(1.0, 0.0));
    float _e14 = ani_box_width(spread, vec2(0.0, 2.5));
    vec2 width = vec2(_e10, _e14);
    vec2 duty = vec2(0.95, 0.875);
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            odd = (odd + 1.0);
        }
        loop_init = false;
        if (!((odd < 2.0))) {
            break;
        }
        float _e37 = ani_box_pulse((0.5 * (row - odd)), (0.5 * width.y), (0.5 * duty.y));
        float _e45 = ani_box_pulse((p.x + (0.5 * odd)), width.x, duty.x);
        brick = (brick + (_e37 * _e45));
    }
    float course = floor((row + (0.5 * (1.0 - duty.y))));
    float along = ((p.x + fract((0.5 * course))) + 0.025);
    vec2 centred = abs((vec2(fract(along), ((row - course) + (0.5 * (1.0 - duty.y)))) - vec2(0.5)));
    vec2 inside = (max((min((centred + (0.5 * width)), (0.5 * duty)) - max((centred - (0.5 * width)), (-0.5 * duty))), vec2(0.0)) / width);
    uint _e102 = ani_pattern_hash(vec2(floor(along), course), (cell.period / vec2(1.0, 0.4)), seed);
    float _e103 = ani_unit(_e102);
    float tint = (_e103 - 0.5);
    AniPattern _e117 = ani_painted((vec2((0.5 * brick)) + ((vec2(-(tint), tint) * inside.x) * inside.y)));
    return _e117;
}

AniPattern ani_toy_ball(AniCell cell) {
    float inside = 0.0;
    float side = 0.0;
    vec2 p = cell.place;
    mat2x2 spread = cell.spread;
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            side = (side + 1.0);
        }
        loop_init = false;
        if (!((side < 5.0))) {
            break;
        }
        vec2 normal = vec2(sin((1.2566371 * side)), -(cos((1.2566371 * side))));
        float _e24 = ani_box_width(spread, normal);
        float _e25 = ani_box_step((ANI_STAR_INRADIUS - dot(p, normal)), _e24);
        inside = (inside + _e25);
    }
    float radius = max(length(p), 1e-6);
    float _e37 = ani_box_width(spread, (p / vec2(radius)));
    float _e38 = ani_box_step((radius - ANI_STRIPE_RADIUS), _e37);
    AniPattern _e47 = ani_painted(vec2(_e38, (clamp((inside - 3.0), 0.0, 1.0) * (1.0 - _e38))));
    return _e47;
}

float ani_crater_height(float radius) {
    float wall = clamp(((abs(radius) - ANI_FLOOR_RADIUS) / 0.5), 0.0, 1.0);
    float apron = clamp(((1.6 - abs(radius)) / ANI_APRON_WIDTH), 0.0, 1.0);
    return ((ANI_CRATER_DEPTH * ((wall * wall) - 1.0)) + ((ANI_APRON_HEIGHT * apron) * apron));
}

AniPattern ani_crater(AniCell cell, uint seed) {
    vec2 p = cell.place;
    mat2x2 spread = cell.spread;
    uint _e6 = ani_pattern_hash(floor(p), cell.period, seed);
    float _e9 = ani_unit(_e6);
    float reach = mix(0.18, 0.5, _e9);
    uint _e12 = ani_reseed(_e6, 1);
    float _e13 = ani_unit(_e12);
    uint _e15 = ani_reseed(_e6, 2);
    float _e16 = ani_unit(_e15);
    vec2 jitter = vec2(_e13, _e16);
    vec2 offset = (fract(p) - mix(vec2(reach), vec2((1.0 - reach)), jitter));
    float rim = (ANI_RIM_SHARE * reach);
    float radius = max((length(offset) / rim), 1e-6);
    vec2 outward = (offset / vec2((radius * rim)));
    float _e36 = ani_box_width(spread, (outward / vec2(rim)));
    float width = max(_e36, 0.01);
    float _e41 = ani_box_step((ANI_BOWL_RADIUS - radius), width);
    float _e45 = ani_crater_height((radius + (0.5 * width)));
    float _e49 = ani_crater_height((radius - (0.5 * width)));
    float slope = ((_e45 - _e49) / width);
    float _e53 = ani_turns(offset);
    float around = (ANI_SPOKES * _e53);
    float _e66 = ani_box_width(spread, ((vec2(-(outward.y), outward.x) * ANI_SPOKES) / vec2(((6.2831855 * radius) * rim))));
    uint _e70 = ani_reseed(_e6, (3 + int(around)));
    float _e71 = ani_unit(_e70);
    float own_length = mix(_e71, 0.5, clamp((_e66 - 0.5), 0.0, 1.0));
    float left = clamp((1.0 - ((radius - 1.0) / mix(0.5, 1.85, own_length))), 0.0, 1.0);
    float _e91 = ani_box_pulse(((around - 0.5) + (0.5 * left)), _e66, left);
    float spoke = (left * _e91);
    float far = smoothstep(0.1, 0.9, max(length(spread[0]), length(spread[1])));
    vec4 _e106 = ani_number(18);
    float _e120 = ani_crater_height(radius);
    return AniPattern(mix(vec2(_e41, (spoke * (1.0 - _e41))), _e106.xy, far), (((1.0 - far) * slope) * outward), (((((1.0 - far) * 2.0) * ANI_PI) * rim) * _e120));
}

AniCell ani_cell(AnisoNoise noise, vec2 cells, vec2 place, mat2x2 footprint) {
    bool _e8 = ani_option(1);
    vec2 reach = (cells * (_e8 ? (3.4641016 * noise.sigma) : 0.0));
    mat2x2 spread = mat2x2((reach * footprint[0]), (reach * footprint[1]));
    vec4 _e19 = ani_number(18);
    return AniCell(((cells * place) + _e19.zw), spread, (cells * noise.wrap));
}

AniCell ani_uv_cell(AnisoNoise noise, AnisoPoint at, vec2 unit) {
    vec2 cells = vec2(0.0);
    cells = vec2((noise.frequency / noise.uv_density));
    AniCell _e10 = ani_cell(noise, cells, at.uv, at.pixel_to_uv);
    return _e10;
}

AniCell ani_position_cell(AnisoNoise noise, AnisoPoint at) {
    vec3 position = vec3(0.0);
    position = at.position;
    mat2x2 footprint = mat2x2(at.pixel_to_position[0].xy, at.pixel_to_position[1].xy);
    AniCell _e15 = ani_cell(noise, vec2(noise.frequency), position.xy, footprint);
    return _e15;
}

float ani_blurred_ramp(vec2 past, float sigma) {
    float span = (past.x - past.y);
    if (span < (ANI_NARROWEST_RAMP * sigma)) {
        float z = ((0.5 * (past.x + past.y)) / sigma);
        vec2 _e15 = ani_normal_tail(abs(z));
        float tail = _e15.x;
        return ((z >= 0.0) ? (1.0 - tail) : tail);
    }
    vec2 _e25 = ani_normal_tail((abs(past.x) / sigma));
    vec2 _e30 = ani_normal_tail((abs(past.y) / sigma));
    float rounding = (_e25.y - _e30.y);
    return (clamp((past.x / span), 0.0, 1.0) + ((sigma / span) * rounding));
}

vec4 ani_gaussian_color(float index, float deviation) {
    vec4 color = vec4(0.0);
    float period = 0.0;
    int ramp = 0;
    bool _e4 = ani_option(512);
    float sigma = clamp(deviation, 1e-7, (_e4 ? ANI_WIDEST_REPEAT : 1000000000.0));
    bool _e13 = ani_option(512);
    float periods = (_e13 ? ceil((ANI_REPEAT_REACH * sigma)) : 0.0);
    vec4 _e17 = ani_number(15);
    color = _e17;
    period = -(periods);
    bool loop_init_11 = true;
    while(true) {
        if (!loop_init_11) {
            period = (period + 1.0);
        }
        loop_init_11 = false;
        if (!((period <= periods))) {
            break;
        }
        ramp = 0;
        bool loop_init_12 = true;
        while(true) {
            if (!loop_init_12) {
                ramp = (ramp + 1);
            }
            loop_init_12 = false;
            vec4 _e27 = ani_number(11);
            if (!((ramp < int(_e27.x)))) {
                break;
            }
            vec4 _e34 = ani_number(11);
            vec4 _e45 = ani_number(((19 + (4 * int(_e34.y))) + (2 * ramp)));
            vec2 ends = (vec2((index - period)) - _e45.xy);
            float _e50 = ani_blurred_ramp(ends, sigma);
            vec4 _e52 = ani_number(11);
            vec4 _e65 = ani_number((((19 + (4 * int(_e52.y))) + (2 * ramp)) + 1));
            color = (color + (_e50 * _e65));
        }
    }
    return color;
}

vec4 ani_color(float index, float deviation) {
    bool _e4 = ani_option(512);
    float reduced = (_e4 ? fract(index) : index);
    float width = ((3.4641016 * deviation) * 256.0);
    bool _e11 = ani_option(16384);
    vec4 _e14 = ani_gaussian_color(reduced, (_e11 ? deviation : 0.0));
    return _e14;
}

AniPattern ani_pattern(AnisoNoise noise, AnisoPoint at) {
    bool _e3 = ani_option(1048576);
    if (_e3) {
        AniCell _e7 = ani_uv_cell(noise, at, vec2(1.0, 0.8));
        AniPattern _e9 = ani_brick(_e7, noise.seed);
        return _e9;
    }
    bool _e11 = ani_option(2097152);
    if (_e11) {
        AniCell _e12 = ani_position_cell(noise, at);
        AniPattern _e13 = ani_toy_ball(_e12);
        return _e13;
    }
    bool _e15 = ani_option(4194304);
    if (_e15) {
        AniCell _e18 = ani_uv_cell(noise, at, vec2(1.0));
        AniPattern _e20 = ani_crater(_e18, noise.seed);
        return _e20;
    }
    return AniPattern(vec2(0.0), vec2(0.0), 0.0);
}

AnisoPoint ani_centred(AnisoPoint at) {
    AnisoPoint centred = AnisoPoint(vec2(0.0), mat2x2(0.0), vec3(0.0), mat2x3(0.0), mat2x3(0.0), AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0)));
    centred = at;
    centred.position = (centred.position - vec3(0.0));
    return centred;
}

// The material's noise, whichever model it has. Only the anisotropic model reads the tiles.
AnisoSample aniso_material_noise(highp sampler2DArray tiles, AnisoNoise noise, AnisoPoint at) {
    bool _e5 = ani_option(1024);
    if (_e5) {
        AnisoSample _e6 = ani_solid(noise, at);
        return _e6;
    }
    bool _e8 = ani_option(2048);
    if (_e8) {
        AniPattern _e9 = ani_pattern(noise, at);
        float _e11 = ani_pattern_value(_e9.shares);
        return AnisoSample(_e11, vec3(0.0), 0.0, 0.0);
    }
    AnisoPoint _e17 = ani_centred(at);
    AnisoSample _e18 = aniso_noise(tiles, noise, _e17);
    return _e18;
}

vec4 ani_quadric(AnisoNoise noise, AnisoPoint at) {
    vec4 _e2 = ani_number(12);
    vec4 _e5 = ani_number(13);
    mat3x3 _e9 = ani_symmetric(_e2.xyz, (0.5 * _e5.xyz));
    vec4 _e11 = ani_number(14);
    vec3 ramp = _e11.xyz;
    vec3 _e13 = ani_solid_position(at);
    vec3 half_gradient = (_e9 * _e13);
    return vec4(((2.0 * half_gradient) + ramp), (dot((half_gradient + ramp), _e13) + _e2.w));
}

float ani_amplitude(AnisoNoise noise) {
    vec4 _e2 = ani_number(8);
    float cycles_per_second = _e2.x;
    AniDistance _e5 = ani_distance_at_epoch(noise, vec3(cycles_per_second));
    float phase = (_e5.fraction.x + (cycles_per_second * noise.time));
    float side = (((float(_e5.whole.x) + phase) < 0.0) ? -1.0 : 1.0);
    vec4 _e21 = ani_number(13);
    vec4 _e28 = ani_number(8);
    return (_e21.w + ((side * abs((phase - roundEven(phase)))) * _e28.y));
}

// The material at a point, from its noise there.
AnisoShade aniso_shade(AnisoNoise noise, AnisoPoint at, AnisoSample n) {
    vec4 _e4 = ani_number(10);
    bool _e6 = ani_option(2048);
    if (_e6) {
        AniPattern _e7 = ani_pattern(noise, at);
        vec4 _e9 = ani_number(15);
        vec4 _e13 = ani_number(16);
        vec4 _e20 = ani_number(17);
        vec4 color = ((_e9 + (_e7.shares.x * (_e13 - _e9))) + (_e7.shares.y * (_e20 - _e9)));
        vec3 slope = ((at.uv_gradients * _e7.slope) * (_e4.x / noise.uv_density));
        return AnisoShade(color, slope, _e4.y, _e4.z, _e4.w);
    }
    vec4 _e35 = ani_quadric(noise, at);
    vec3 gradient = _e35.xyz;
    float _e37 = ani_amplitude(noise);
    bool _e41 = ani_option(4);
    vec3 shared_gradient = (_e41 ? vec3(0.0) : (_e37 * n.gradient));
    float _e49 = ani_pixel_variance(noise, at, (gradient + shared_gradient));
    float _e51 = ani_pixel_variance(noise, at, shared_gradient);
    float variance = ((((_e37 * _e37) * n.variance) + _e49) - _e51);
    vec4 _e60 = ani_color((_e35.w + (_e37 * n.value)), sqrt(max(variance, 0.0)));
    float height = (_e4.x / (6.2831855 * noise.frequency));
    float alpha = (_e4.y * _e4.y);
    float roughness = sqrt(sqrt(min(((alpha * alpha) + ((height * height) * n.slope_variance)), 1.0)));
    return AnisoShade(_e60, (height * n.gradient), roughness, _e4.z, _e4.w);
}

// A unit normal, tilted by 'AnisoShade::slope'.
vec3 aniso_bump(vec3 normal, vec3 slope) {
    return normalize(((normal - slope) + (normal * dot(slope, normal))));
}

// The same in the space that a surface is drawn in, however it was moved or skinned to get there.
// 'pixel_to_drawn' holds the derivatives of the position in that space.
vec3 aniso_drawn_bump(vec3 normal, vec3 slope, AnisoPoint at, mat2x3 pixel_to_drawn) {
    float area = length(cross(at.pixel_to_position[0], at.pixel_to_position[1]));
    float scale = sqrt((length(cross(pixel_to_drawn[0], pixel_to_drawn[1])) / max(area, ANI_TINY)));
    mat2x3 _e18 = ani_dual(pixel_to_drawn);
    vec3 _e23 = aniso_bump(normal, ((_e18 * (slope * at.pixel_to_position)) * scale));
    return _e23;
}

AniProbes ani_probes(AnisoNoise noise, AnisoPoint at, float jitter) {
    bool local_4 = false;
    bool local_5 = false;
    bool local_6 = false;
    bool _e4 = ani_option(1);
    if (!(!(_e4))) {
        bool _e10 = ani_option(2);
        local_4 = _e10;
    } else {
        local_4 = true;
    }
    if (!(local_4)) {
        bool _e17 = ani_option(256);
        if (!(_e17)) {
            local_6 = (jitter == 0.0);
        } else {
            local_6 = false;
        }
        local_5 = local_6;
    } else {
        local_5 = true;
    }
    if (local_5) {
        return AniProbes(false, 1.0, 1.0, 0.0, vec2(1.0, 0.0), 1.0, 0.0, vec3(0.0));
    }
    vec4 _e40 = ani_number(9);
    float most = _e40.x;
    vec4 _e44 = ani_number(9);
    float cycles = (noise.frequency * _e44.y);
    vec3 x = clamp((cycles * at.pixel_to_position[0]), vec3(-100000000.0), vec3(100000000.0));
    vec3 y = clamp((cycles * at.pixel_to_position[1]), vec3(-100000000.0), vec3(100000000.0));
    vec3 normal = cross(x, y);
    vec3 _e65 = ani_gram(mat2x3(x, y));
    AniEllipse _e67 = ani_ellipse(_e65, dot(normal, normal));
    float shortest = max((ANI_PROBE_RATIO * sqrt(_e67.minor)), ANI_SHORTEST_PROBE);
    float limit = ((jitter != 0.0) ? ANI_JITTERED_PROBES : (2.0 * floor((0.5 * most))));
    float least = (1.8 * inversesqrt(((1.8 * 1.8) + (limit * limit))));
    float share = clamp((shortest * inversesqrt(((_e67.minor + _e67.excess) + ANI_TINY))), least, 1.0);
    float rest = sqrt((1.0 - (share * share)));
    float wanted = max(min(((1.8 * rest) / share), limit), 2.0);
    float count = ((share < 1.0) ? min((2.0 * ceil((0.5 * wanted))), ((jitter != 0.0) ? most : limit)) : 1.0);
    vec3 unit_normal = (normal * ((count > 1.0) ? inversesqrt((dot(normal, normal) + ANI_TINY)) : 0.0));
    vec2 _e130 = ani_major_axis(_e67);
    return AniProbes(true, count, wanted, jitter, normalize(_e130), share, (noise.sigma * rest), unit_normal);
}

AniProbe ani_probe(AniProbes probes, AnisoPoint pixel, float index) {
    float place = 0.0;
    float weight = 0.0;
    AnisoPoint at = AnisoPoint(vec2(0.0), mat2x2(0.0), vec3(0.0), mat2x3(0.0), mat2x3(0.0), AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0)));
    if (!(probes.several)) {
        return AniProbe(pixel, 1.0);
    }
    float steps = (index - (0.5 * (probes.count - 1.0)));
    place = (((steps * 2.0) * ANI_PROBE_REACH) / probes.wanted);
    weight = (exp(((-0.5 * place) * place)) * clamp((((0.5 * probes.wanted) + 0.5) - abs(steps)), 0.0, 1.0));
    if (probes.jitter != 0.0) {
        float below = clamp(((index + probes.jitter) / probes.count), 0.0001, 0.9999);
        place = (4.91 * (pow(below, 0.14) - pow((1.0 - below), 0.14)));
        weight = 1.0;
    }
    vec2 offset = (probes.heading * (place * probes.deviation));
    vec2 lost = (probes.heading * (1.0 - probes.share));
    mat2x2 shorten = mat2x2((vec2(1.0, 0.0) - (lost * probes.heading.x)), (vec2(0.0, 1.0) - (lost * probes.heading.y)));
    at = pixel;
    at.position = (at.position + (pixel.pixel_to_position * offset));
    at.uv = (at.uv + (pixel.pixel_to_uv * offset));
    at.pixel_to_position = (pixel.pixel_to_position * shorten);
    at.pixel_to_uv = (pixel.pixel_to_uv * shorten);
    return AniProbe(at, weight);
}

float ani_tilt_squared(AniProbes probes, vec3 slope) {
    vec3 tilt = cross(slope, probes.normal);
    return dot(tilt, tilt);
}

AniShadeSum ani_add_shade(AniProbes probes, AniShadeSum sum, AnisoShade shade, float weight) {
    float alpha = (shade.roughness * shade.roughness);
    float _e18 = ani_tilt_squared(probes, shade.slope);
    return AniShadeSum((sum.color + (weight * shade.color)), (sum.slope + (weight * shade.slope)), (sum.slope_squared + (weight * ((alpha * alpha) + _e18))), (sum.weight + weight));
}

AnisoShade ani_mean_shade(AniProbes probes, AniShadeSum sum) {
    vec3 slope = (sum.slope / vec3(sum.weight));
    float _e9 = ani_tilt_squared(probes, slope);
    float roughness = sqrt(sqrt(clamp(((sum.slope_squared / sum.weight) - _e9), 0.0, 1.0)));
    vec4 _e19 = ani_number(10);
    vec4 _e22 = ani_number(10);
    return AnisoShade((sum.color / vec4(sum.weight)), slope, roughness, _e19.z, _e22.w);
}

// The whole material at a point, averaged over its probes. A 'jitter' of 0 places them evenly. Under
// temporal antialiasing, pass a number between 0 and 1 that changes with each frame.
AnisoShade aniso_filtered_shade(highp sampler2DArray tiles, AnisoNoise noise, AnisoPoint at, float jitter) {
    AniShadeSum sum = AniShadeSum(vec4(0.0), vec3(0.0), 0.0, 0.0);
    float index = 0.0;
    bool local = false;
    AniProbes _e5 = ani_probes(noise, at, jitter);
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            index = (index + 1.0);
        }
        loop_init = false;
        if (!((index < _e5.count))) {
            break;
        }
        AniProbe _e13 = ani_probe(_e5, at, index);
        AnisoSample _e15 = aniso_material_noise(tiles, noise, _e13.at);
        AnisoShade _e18 = aniso_shade(noise, _e13.at, _e15);
        AniShadeSum _e20 = ani_add_shade(_e5, sum, _e18, _e13.weight);
        sum = _e20;
        if (!(!(_e5.several))) {
            local = ((index + 1.0) >= _e5.count);
        } else {
            local = true;
        }
        if (local) {
            break;
        }
    }
    AnisoShade _e37 = ani_mean_shade(_e5, sum);
    return _e37;
}

// The settings that the host has given.
AnisoNoise aniso_settings() {
    AnisoNoise noise = AnisoNoise(0.0, 0.0, 0, 0u, 0.0, 0.0, 0.0, 0.0, vec2(0.0), vec2(0.0), ivec2(0), vec2(0.0), 0u, 0.0, 0.0, 0.0, vec3(0.0), 0.0, uvec3(0u), 0, vec3(0.0), 0);
    vec4 _e2 = ani_number(0);
    noise.frequency = _e2.x;
    noise.persistence = _e2.y;
    noise.octaves = int(_e2.z);
    noise.lacunarity = _e2.w;
    vec4 _e13 = ani_number(1);
    noise.time = _e13.x;
    noise.epoch = (int(_e13.y) * 256);
    noise.evolve = _e13.z;
    noise.generations = uint(_e13.w);
    vec4 _e27 = ani_number(2);
    noise.scroll = _e27.xy;
    noise.seed = ((uint(_e27.z) << 16u) | uint(_e27.w));
    vec4 _e39 = ani_number(3);
    noise.warp = _e39.x;
    noise.warp_frequency = _e39.y;
    noise.warp_octaves = int(_e39.z);
    noise.sigma = _e39.w;
    vec4 _e50 = ani_number(4);
    noise.steering_direction = _e50.xyz;
    noise.steering_strength = _e50.w;
    noise.uv_density = 1.0;
    return noise;
}

// A mesh's own position, in the material's units.
vec3 aniso_fitted(vec3 position) {
    vec4 _e2 = ani_number(5);
    return ((position - _e2.xyz) * _e2.w);
}
`;
