// Made by `anisonoise integrations`, from the WGSL library and the presets. Do not edit it.

// The shape of the surface around a point. Interpolate it from `ani_unwanted_frame` at the vertices.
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
    mat2 pixel_to_uv;
    vec3 position;
    mat3 pixel_to_position;
    mat3 uv_gradients;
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
    mat3 sides;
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
    mat3 axes;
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
    mat3 gradients;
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

uint ani_hash(uint a_key) {
    uint v0_x = 0u;
    v0_x = ((a_key ^ (a_key >> 16u)) * 2146121005u);
    v0_x = ((v0_x ^ (v0_x >> 15u)) * 2221713035u);
    return (v0_x ^ (v0_x >> 16u));
}

uint ani_reseed(uint a_seed, int a_index) {
    uint _e6 = ani_hash((a_seed + (uint(a_index) * 2654435769u)));
    return _e6;
}

AnisoSample ani_add(AnisoSample a_sum, AnisoSample a_term, float a_amplitude) {
    float l3_power = (a_amplitude * a_amplitude);
    AnisoSample _e20 = AnisoSample((a_sum.value + (a_amplitude * a_term.value)), (a_sum.gradient + (a_amplitude * a_term.gradient)), (a_sum.variance + (l3_power * a_term.variance)), (a_sum.slope_variance + (l3_power * a_term.slope_variance)));
    return _e20;
}


float ani_smoothness(float a_variance) {
    bool _e7 = ani_option(1);
    return (_e7 ? clamp(((0.125 - a_variance) / 0.09375), 0.0, 1.0) : 1.0);
}

float ani_pixel_variance(AnisoNoise a_noise, AnisoPoint a_at, vec3 a_gradient) {
    vec2 l11_per_pixel = clamp((a_noise.sigma * (a_gradient * a_at.pixel_to_position).xy), vec2((-1000000.0)), vec2(1000000.0));
    bool _e14 = ani_option(1);
    return (_e14 ? dot(l11_per_pixel, l11_per_pixel) : 0.0);
}

float ani_follow_slope(float a_variance, float a_average, float a_here) {
    return max((a_variance + (min(a_here, (5.0 * a_average)) - a_average)), 0.0);
}

AniEllipse ani_ellipse(vec3 a_form, float a_area) {
    vec2 l8_skew = vec2((a_form.x - a_form.z), (2.0 * a_form.y));
    float l9_excess = length(l8_skew);
    float l15_major = (0.5 * ((a_form.x + a_form.z) + l9_excess));
    vec2 l25_axis = ((l9_excess > 0.0) ? (l8_skew / vec2(max(l9_excess, 1e-36))) : vec2(1.0, 0.0));
    AniEllipse _e31 = AniEllipse((max(a_area, 0.0) / max(l15_major, 1e-36)), l9_excess, l25_axis);
    return _e31;
}

vec2 ani_major_axis(AniEllipse a_ellipse) {
    vec2 l1_doubled = a_ellipse.axis;
    return ((l1_doubled.x > 0.0) ? vec2((1.0 + l1_doubled.x), l1_doubled.y) : vec2(l1_doubled.y, (1.0 - l1_doubled.x)));
}

vec3 ani_gram(mat3 a_a) {
    return vec3(dot(a_a[0], a_a[0]), dot(a_a[0], a_a[1]), dot(a_a[1], a_a[1]));
}

mat3 ani_dual(mat3 a_a) {
    vec3 l3_normal = cross(a_a[0], a_a[1]);
    float l13_size = max(max(abs(l3_normal.x), abs(l3_normal.y)), max(abs(l3_normal.z), 1e-36));
    vec3 l16_shrunk = (l3_normal * (1.0 / l13_size));
    vec3 l23_scaled = (l16_shrunk * (1.0 / (max(dot(l16_shrunk, l16_shrunk), 1.0) * l13_size)));
    mat3 _e28 = mat3(cross(a_a[1], l23_scaled), cross(l23_scaled, a_a[0]), vec3(0.0));
    return _e28;
}

AnisoFrame ani_seamless_frame(mat3 a_uv_gradients) {
    AnisoFrame v0_frame = AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0));
    vec3 _e3 = ani_gram(a_uv_gradients);
    v0_frame.uv = vec4(_e3, 1e18);
    return v0_frame;
}

// The same with the derivatives given, for any shader stage. Zeros ask for unfiltered noise.
AnisoPoint aniso_solid_point_grad(vec3 a_position, mat3 a_pixel_to_position) {
    mat3 l10_gradients = mat3(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0));
    mat2 l15_pixel_to_uv = mat2(a_pixel_to_position[0].xy, a_pixel_to_position[1].xy);
    AnisoFrame _e17 = ani_seamless_frame(l10_gradients);
    AnisoPoint _e18 = AnisoPoint(a_position.xy, l15_pixel_to_uv, a_position, a_pixel_to_position, l10_gradients, _e17);
    return _e18;
}

// Makes a point from a position alone, which is all that a volume or a solid model needs. It takes
// derivatives, so call it in uniform control flow. The point's UV is the position's x and y.
AnisoPoint aniso_solid_point(vec3 a_position) {
    mat3 _e3 = mat3(dFdx(a_position), dFdy(a_position), vec3(0.0));
    AnisoPoint _e4 = aniso_solid_point_grad(a_position, _e3);
    return _e4;
}

// The same with the derivatives given, for any shader stage.
AnisoPoint aniso_point_grad(vec3 a_position, mat3 a_pixel_to_position, vec2 a_uv, mat2 a_pixel_to_uv) {
    mat3 _e4 = ani_dual(a_pixel_to_position);
    mat2 _e5 = transpose(a_pixel_to_uv);
    mat3 l6_gradients = (_e4 * mat3(vec3(_e5[0], 0.0), vec3(_e5[1], 0.0), vec3(0.0)));
    AnisoFrame _e7 = ani_seamless_frame(l6_gradients);
    AnisoPoint _e8 = AnisoPoint(a_uv, a_pixel_to_uv, a_position, a_pixel_to_position, l6_gradients, _e7);
    return _e8;
}

// Makes a point from a position and a UV. It takes derivatives, so call it in uniform control flow.
// A surface set will show UV seams, and the facets of a coarse mesh; `ani_unwanted_mesh_point` hides both.
AnisoPoint aniso_point(vec3 a_position, vec2 a_uv) {
    mat3 _e4 = mat3(dFdx(a_position), dFdy(a_position), vec3(0.0));
    mat2 _e7 = mat2(dFdx(a_uv), dFdy(a_uv));
    AnisoPoint _e8 = aniso_point_grad(a_position, _e4, a_uv, _e7);
    return _e8;
}

mat3 ani_symmetric(vec3 a_diagonal, vec3 a_off) {
    mat3 _e14 = mat3(vec3(a_diagonal.x, a_off.x, a_off.y), vec3(a_off.x, a_diagonal.y, a_off.z), vec3(a_off.y, a_off.z, a_diagonal.z));
    return _e14;
}

int ani_epoch(AnisoNoise a_noise) {
    return a_noise.epoch;
}

AniDistance ani_distance_at_epoch(AnisoNoise a_noise, vec3 a_rate) {
    bool _e3 = ani_option(64);
    if (!_e3) {
        AniDistance _e9 = AniDistance(ivec3(0), vec3(0.0));
        return _e9;
    }
    int l10_epoch = ani_epoch(a_noise);
    uint l12_seconds = uint(abs(l10_epoch));
    uvec3 l14_high = uvec3(abs(a_rate));
    uvec3 l19_low = uvec3((fract(abs(a_rate)) * 4294967300.0));
    uvec3 l21_half_word = uvec3(16u);
    uvec3 l23_mask = uvec3(65535u);
    uvec3 l33_middle = (((l12_seconds >> 16u) * (l19_low & l23_mask)) + (((l12_seconds & 65535u) * (l19_low & l23_mask)) >> l21_half_word));
    uvec3 l39_carry = (((l12_seconds & 65535u) * (l19_low >> l21_half_word)) + (l33_middle & l23_mask));
    uvec3 l49_whole = ((((l12_seconds * l14_high) + ((l12_seconds >> 16u) * (l19_low >> l21_half_word))) + (l33_middle >> l21_half_word)) + (l39_carry >> l21_half_word));
    vec3 l53_signs = (sign(a_rate) * sign(float(l10_epoch)));
    AniDistance _e62 = AniDistance((ivec3(l49_whole) * ivec3(l53_signs)), ((vec3((l12_seconds * l19_low)) * 2.3283064e-10) * l53_signs));
    return _e62;
}

AniClock ani_clock(AnisoNoise a_noise, bool a_fades) {
    bool v0_test = false;
    bool _e3 = ani_option(32);
    if (!(!_e3)) {
        v0_test = (!a_fades);
    } else {
        v0_test = true;
    }
    if (v0_test) {
        AniClock _e18 = AniClock(false, ivec2(0), vec2(a_noise.time), vec2(1.0));
        return _e18;
    }
    AniDistance l21_past = ani_distance_at_epoch(a_noise, vec3(a_noise.evolve));
    float l27_phase = (l21_past.fraction.x + (a_noise.time * a_noise.evolve));
    vec2 l33_life = (vec2(fract(l27_phase)) - vec2(0.0, 1.0));
    float l35_count = float(a_noise.generations);
    vec2 l48_number = (vec2((float((uint(l21_past.whole.x) % a_noise.generations)) + floor(l27_phase))) + vec2(0.0, 1.0));
    AniClock _e65 = AniClock(true, ivec2((l48_number - (l35_count * floor(((l48_number + vec2(0.5)) / vec2(l35_count)))))), (l33_life / vec2(a_noise.evolve)), cos((1.5707964 * l33_life)));
    return _e65;
}

AniGeneration ani_generation(AniClock a_clock, uint a_seed, bool a_fading_in) {
    uint _e8 = ani_reseed(a_seed, (a_fading_in ? a_clock.number.y : a_clock.number.x));
    AniGeneration _e21 = AniGeneration((a_clock.fades ? _e8 : a_seed), (a_fading_in ? a_clock.age.y : a_clock.age.x), (a_fading_in ? a_clock.amplitude.y : a_clock.amplitude.x));
    return _e21;
}

AniWrap ani_wrap(AnisoNoise a_noise, AnisoPoint a_at) {
    mat3 l3_tangents = ani_dual(a_at.uv_gradients);
    mat3 _e15 = mat3((l3_tangents[0] * a_noise.wrap.x), (l3_tangents[1] * a_noise.wrap.y), vec3(0.0));
    AniWrap _e16 = AniWrap((a_at.uv / a_noise.wrap), _e15);
    return _e16;
}

uint ani_copy_count(AniClock a_clock) {
    return ((a_clock.fades ? 2u : 1u) * 1u);
}

AniCopy ani_copy(AniClock a_clock, AniWrap a_wrap, uint a_seed, uint a_index) {
    AniGeneration _e5 = ani_generation(a_clock, a_seed, (a_index == 1u));
    AniCopy _e8 = AniCopy(_e5, vec3(0.0));
    return _e8;
}

vec2 ani_normal_tail(float a_z) {
    float l2_bounded = min(a_z, 12.0);
    float l8_t = (1.0 / (1.0 + (0.2316419 * l2_bounded)));
    float l14_density = (0.3989423 * exp((((-0.5) * l2_bounded) * l2_bounded)));
    float l30_tail = ((l14_density * l8_t) * (0.31938154 + (l8_t * (vec4((-0.35656378), 1.7814779, (-1.821256), 1.3302745).x + (l8_t * (vec4((-0.35656378), 1.7814779, (-1.821256), 1.3302745).y + (l8_t * (vec4((-0.35656378), 1.7814779, (-1.821256), 1.3302745).z + (l8_t * vec4((-0.35656378), 1.7814779, (-1.821256), 1.3302745).w)))))))));
    return vec2(l30_tail, (l14_density - (l2_bounded * l30_tail)));
}


AnisoSample ani_shape(AnisoSample a_n) {
    vec4 _e2 = ani_number(6);
    float l3_bend = _e2.x;
    float l7_deviation = max(sqrt(a_n.variance), 1e-9);
    float l9_size = abs(a_n.value);
    vec2 l11_tail = ani_normal_tail((l9_size / l7_deviation));
    float l15_lift = ((2.0 * l7_deviation) * l11_tail.y);
    float l16_mean_abs = (l9_size + l15_lift);
    float l21_mean_sign = (1.0 - (2.0 * l11_tail.x));
    float l24_mean_square = ((l9_size * l9_size) + a_n.variance);
    float l26_mean = (l16_mean_abs - (l3_bend * l24_mean_square));
    float l47_variance = ((a_n.variance - (l15_lift * (l9_size + l16_mean_abs))) + ((l3_bend * a_n.variance) * ((l3_bend * (((4.0 * l9_size) * l9_size) + (2.0 * a_n.variance))) - (2.0 * (l16_mean_abs + (l9_size * l21_mean_sign))))));
    float l54_slope = (sign(a_n.value) * (l21_mean_sign - ((2.0 * l3_bend) * l9_size)));
    float l61_slope_squared = (1.0 - ((4.0 * l3_bend) * (l16_mean_abs - (l3_bend * l24_mean_square))));
    float l72_slope_variance = ((l61_slope_squared * a_n.slope_variance) + ((l61_slope_squared - (l54_slope * l54_slope)) * min(dot(a_n.gradient, a_n.gradient), 1e30)));
    vec4 _e74 = ani_number(6);
    float l75_gain = _e74.z;
    vec4 _e77 = ani_number(6);
    AnisoSample _e92 = AnisoSample((l75_gain * (l26_mean - _e77.y)), ((l75_gain * l54_slope) * a_n.gradient), ((l75_gain * l75_gain) * max(l47_variance, 0.0)), ((l75_gain * l75_gain) * max(l72_slope_variance, 0.0)));
    return _e92;
}

mat3 ani_position_to_place(AnisoNoise a_noise, vec3 a_along, float a_strength) {
    uint _e5 = ani_reseed(a_noise.seed, (-4));
    uvec4 l15_bytes = ((uvec4(_e5) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u));
    vec4 l19_q = (vec4(l15_bytes) - vec4(127.5));
    float l26_diagonal = ((l19_q.w * l19_q.w) - dot(l19_q.xyz, l19_q.xyz));
    vec3 l29_v = (2.0 * l19_q.xyz);
    mat3 _e63 = mat3(((l19_q.x * l29_v) + vec3(l26_diagonal, (l19_q.w * l29_v.z), ((-l19_q.w) * l29_v.y))), ((l19_q.y * l29_v) + vec3(((-l19_q.w) * l29_v.z), l26_diagonal, (l19_q.w * l29_v.x))), ((l19_q.z * l29_v) + vec3((l19_q.w * l29_v.y), ((-l19_q.w) * l29_v.x), l26_diagonal)));
    mat3 l69_rotation = (_e63 * ((a_noise.frequency * 0.0011413575) / dot(l19_q, l19_q)));
    vec3 l75_shrunk = ((l69_rotation * a_along) * (1.0 - (1.0 / a_strength)));
    mat3 _e82 = mat3((a_along.x * l75_shrunk), (a_along.y * l75_shrunk), (a_along.z * l75_shrunk));
    mat3 _e83 = (l69_rotation - _e82);
    return _e83;
}

float ani_short(float a_x) {
    return uintBitsToFloat((floatBitsToUint(a_x) & 4294963200u));
}

AniMotion ani_motion(AnisoNoise a_noise, mat3 a_to_place, uvec3 a_periods, vec3 a_remainder) {
    vec3 l10_exact = (a_to_place * vec3((a_noise.scroll / vec2(a_noise.frequency)), 0.0));
    float _e12 = ani_short(l10_exact.x);
    float _e14 = ani_short(l10_exact.y);
    float _e16 = ani_short(l10_exact.z);
    vec3 l17_velocity = vec3(_e12, _e14, _e16);
    bool _e21 = ani_option(32);
    AniDistance l25_scrolled = ani_distance_at_epoch(a_noise, (_e21 ? vec3(0.0) : (l17_velocity * 65536.0)));
    bool _e27 = ani_option(32);
    AniClock _e28 = ani_clock(a_noise, _e27);
    AniMotion _e36 = AniMotion(_e28, l17_velocity, (a_periods - uvec3(l25_scrolled.whole)), (a_remainder - (l25_scrolled.fraction * 1.5258789e-5)));
    return _e36;
}

vec3 ani_start(uvec3 a_origin_periods, float a_zoom, uint a_key) {
    uvec3 l9_origin = (a_origin_periods * uint((fract((a_zoom * 1.5258789e-5)) * 4294967300.0)));
    uvec3 l11_offset = (a_key * uvec3(3518319155u, 2882110345u, 2360945575u));
    return (vec3(ivec3((l9_origin + l11_offset))) * 2.3283064e-10);
}

AniBend ani_bend(vec3 a_place) {
    vec3 l7_slow = (fract((vec3(17.0, 19.0, 23.0) * a_place.yzx)) - vec3(0.5));
    vec3 l14_fast = (fract((vec3(31.0, 37.0, 41.0) * a_place.zxy)) - vec3(0.5));
    AniBend _e53 = AniBend(((a_place + ((vec3(0.009411764, 0.008421052, 0.0069565214) * l7_slow) * (vec3(1.0) - (2.0 * abs(l7_slow))))) + ((vec3(0.00516129, 0.0043243244, 0.003902439) * l14_fast) * (vec3(1.0) - (2.0 * abs(l14_fast))))), (vec3(0.16) - (0.64 * abs(l7_slow))), (vec3(0.16) - (0.64 * abs(l14_fast))));
    return _e53;
}

vec3 ani_bent_step(AniBend a_bend, vec3 a_step) {
    return ((a_step + (a_bend.by_next * a_step.yzx)) + (a_bend.by_previous * a_step.zxy));
}

vec3 ani_unbent_gradient(AniBend a_bend, vec3 a_gradient) {
    return ((a_gradient + (a_bend.by_next * a_gradient).zxy) + (a_bend.by_previous * a_gradient).yzx);
}

vec4 ani_trilinear(sampler2DArray a_tiles, vec3 a_voxel) {
    float l4_slice = floor(a_voxel.z);
    vec2 l9_uv = (a_voxel.xy + fract((l4_slice * vec2(0.072265625, 0.34765625))));
    return mix(textureLod(a_tiles, vec3(l9_uv, float(0)), 0.0), textureLod(a_tiles, vec3((l9_uv + vec2(0.072265625, 0.34765625)), float(0)), 0.0), (a_voxel.z - l4_slice));
}

vec4 ani_hermite(vec4 a_a, vec4 a_b, vec2 a_raw_slopes, float a_t, float a_share) {
    vec2 l14_excess = ((0.5 * (a_raw_slopes - vec2(0.5019608))) - vec2((a_b.x - a_a.x)));
    vec4 l15_line = mix(a_a, a_b, a_t);
    return vec4((l15_line.x + (((a_share * a_t) * (1.0 - a_t)) * mix(l14_excess.x, (-l14_excess.y), a_t))), l15_line.yzw);
}

vec4 ani_bicubic(sampler2DArray a_tiles, vec2 a_uv, vec2 a_t, float a_share) {
    vec2 l7_next = (a_uv + vec2(0.001953125));
    vec4 l10_a = textureLod(a_tiles, vec3(a_uv, float(0)), 0.0);
    vec4 l16_b = textureLod(a_tiles, vec3(vec2(l7_next.x, a_uv.y), float(0)), 0.0);
    vec4 l22_c = textureLod(a_tiles, vec3(vec2(a_uv.x, l7_next.y), float(0)), 0.0);
    vec4 l25_d = textureLod(a_tiles, vec3(l7_next, float(0)), 0.0);
    vec4 l30_top = ani_hermite(l10_a, l16_b, vec2(l10_a.y, l16_b.y), a_t.x, a_share);
    vec4 l35_bottom = ani_hermite(l22_c, l25_d, vec2(l22_c.y, l25_d.y), a_t.x, a_share);
    vec4 _e40 = ani_hermite(l30_top, l35_bottom, vec2(l30_top.z, l35_bottom.z), a_t.y, a_share);
    return _e40;
}

vec4 ani_tricubic(sampler2DArray a_tiles, vec3 a_voxel, float a_share) {
    vec3 l11_place = vec3(((a_voxel.xy * 512.0) - vec2(0.5)), a_voxel.z);
    vec3 l12_cell = floor(l11_place);
    vec3 l13_t = (l11_place - l12_cell);
    vec2 l25_uv = (((l12_cell.xy + vec2(0.5)) / vec2(512.0)) + fract((l12_cell.z * vec2(0.072265625, 0.34765625))));
    vec4 l27_front = ani_bicubic(a_tiles, l25_uv, l13_t.xy, a_share);
    vec4 l31_back = ani_bicubic(a_tiles, (l25_uv + vec2(0.072265625, 0.34765625)), l13_t.xy, a_share);
    vec4 _e36 = ani_hermite(l27_front, l31_back, vec2(l27_front.w, l31_back.w), l13_t.z, a_share);
    vec4 l39_found = (_e36 - vec4(0.5019608));
    return vec4((l39_found.x * mix(1.0, 0.945, a_share)), l39_found.yzw);
}

mat3 ani_pixel_axes(AnisoNoise a_noise, AnisoPoint a_at, mat3 a_to_radians) {
    mat3 _e23 = mat3(clamp((a_noise.sigma * (a_to_radians * a_at.pixel_to_position[0])), vec3((-1000000.0)), vec3(1000000.0)), clamp((a_noise.sigma * (a_to_radians * a_at.pixel_to_position[1])), vec3((-1000000.0)), vec3(1000000.0)), vec3(0.0));
    return _e23;
}

AniPixel ani_pixel(mat3 a_axes, float a_blur) {
    vec3 l2_form = ani_gram(a_axes);
    vec3 l5_normal = cross(a_axes[0], a_axes[1]);
    AniEllipse l7_ellipse = ani_ellipse(l2_form, dot(l5_normal, l5_normal));
    float l10_major = (l7_ellipse.minor + l7_ellipse.excess);
    vec2 _e11 = ani_major_axis(l7_ellipse);
    vec3 l12_along = (a_axes * vec3(_e11, 0.0));
    bool _e28 = ani_option(2);
    AniPixel _e31 = AniPixel(a_axes, (l12_along * inversesqrt((dot(l12_along, l12_along) + 1e-36))), vec2(l10_major, l7_ellipse.minor), (_e28 ? 0.0 : (l10_major - ((l7_ellipse.minor * l7_ellipse.minor) / (l10_major + 1e-36)))), a_blur);
    return _e31;
}

AniRow ani_row(AniPixel a_pixel, float a_zoom) {
    bool _e3 = ani_option(1);
    if (!_e3) {
        AniRow _e13 = AniRow(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0);
        return _e13;
    }
    float l21_covered = clamp((((a_zoom * a_zoom) * a_pixel.streak) - 0.0625), 0.0, 33.49713);
    float l22_deviation = sqrt(l21_covered);
    float l29_spacing = min((2.0 * l22_deviation), (1.3 + (0.16 * l22_deviation)));
    float l36_reach = (2.5 * max((l22_deviation / (l29_spacing + 1e-36)), 0.5));
    float l47_last = ((l21_covered > 0.0) ? (min(ceil((l36_reach - 0.5)), 6.0) - 0.5) : 0.0);
    vec2 l53_spread = min(((a_zoom * a_zoom) * a_pixel.spread), vec2(1000000000.0));
    float l60_base = (1.0 + min(((a_zoom * a_zoom) * a_pixel.blur), 1000000000.0));
    bool _e64 = ani_option(2);
    float l66_across = (l60_base + (_e64 ? l53_spread.x : l53_spread.y));
    float l71_survival = inversesqrt((1.0 + (2.0 * l21_covered)));
    float l78_best = (inversesqrt(((((l60_base + l21_covered) + l53_spread.x) * l66_across) * l60_base)) / l71_survival);
    float l85_gain = clamp((2.0 * (l78_best - (0.15 * l66_across))), 0.0, l78_best);
    float l94_kept = (((l85_gain * l85_gain) * l71_survival) * min((0.74 + (0.4 * l71_survival)), 1.0));
    vec2 l98_slopes = (l94_kept * vec2((l71_survival * l71_survival), 1.0));
    float l106_smoothness = ani_smoothness((((l53_spread.x + l53_spread.y) * 2.1044893) * 2.1044893));
    AniRow _e115 = AniRow(l47_last, l29_spacing, (1.0 / l36_reach), l85_gain, l94_kept, (0.5 * (l98_slopes.x + l98_slopes.y)), dot(l98_slopes, l53_spread), l106_smoothness);
    return _e115;
}

vec4 ani_row_mean(sampler2DArray a_tiles, vec3 a_place, vec3 a_heading, AniRow a_row) {
    vec4 v0_mean = vec4(0.0);
    bool v1_test = false;
    vec4 v2_sum = vec4(0.0);
    float v3_total = 0.0;
    float v4_offset = 0.0;
    AniBend l5_bend = ani_bend(a_place);
    vec3 l9_widths_to_voxels = vec3(1.0, 1.0, 512.0);
    vec3 l14_centre = (fract((16.0 * l5_bend.place)) * l9_widths_to_voxels);
    vec3 _e15 = ani_bent_step(l5_bend, a_heading);
    vec3 l21_step = (_e15 * (((a_row.spacing * 0.00025689567) * 16.0) * l9_widths_to_voxels));
    bool _e24 = ani_option(16);
    if (_e24) {
        v1_test = (a_row.smoothness > 0.0);
    } else {
        v1_test = false;
    }
    if (v1_test) {
        vec4 _e33 = ani_tricubic(a_tiles, l14_centre, a_row.smoothness);
        v0_mean = (_e33 * 9.214357);
    } else {
        v4_offset = (-a_row.last);
        while(true) {
            if (!((v4_offset <= a_row.last))) {
                break;
            }
            float l55_inside = (1.0 - ((v4_offset * a_row.taper) * (v4_offset * a_row.taper)));
            vec4 _e61 = ani_trilinear(a_tiles, (l14_centre + (v4_offset * l21_step)));
            v2_sum = (v2_sum + ((l55_inside * l55_inside) * _e61));
            v3_total = (v3_total + (l55_inside * l55_inside));
            if (v4_offset >= a_row.last) {
                break;
            }
            v4_offset = (v4_offset + 1.0);
        }
        v0_mean = (((v2_sum / vec4(v3_total)) - vec4(0.5019608)) * 9.214357);
    }
    vec3 _e86 = ani_unbent_gradient(l5_bend, v0_mean.yzw);
    return vec4(v0_mean.x, (_e86 * 1.0522447));
}

float ani_variance_of(AniPixel a_pixel, vec3 a_gradient) {
    vec2 l3_change = (a_gradient * a_pixel.axes).xy;
    bool _e6 = ani_option(1);
    return (_e6 ? dot(l3_change, l3_change) : 0.0);
}

AnisoSample ani_shape_in_space(AnisoSample a_n) {
    AnisoSample v0_shaped = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    AnisoSample _e7 = AnisoSample(a_n.value, a_n.gradient, a_n.variance, (1.5 * a_n.slope_variance));
    AnisoSample _e8 = ani_shape(_e7);
    v0_shaped = _e8;
    v0_shaped.slope_variance = (v0_shaped.slope_variance / 1.5);
    return v0_shaped;
}

AnisoSample ani_sum_octaves(sampler2DArray a_tiles, AnisoNoise a_noise, AniSpectrum a_spectrum, vec3 a_place, AniMotion a_motion, AniWrap a_wrap, AniPixel a_pixel) {
    AnisoSample v0_sum = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    float v1_sloping = 0.0;
    float v2_power = 0.0;
    float v3_amplitude = 0.0;
    float v4_zoom = 0.0;
    int v5_octave = 0;
    vec4 v6_signal = vec4(0.0);
    uint v7_index = 0u;
    AnisoSample v8_term = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    bool v9_test = false;
    v3_amplitude = pow(max(a_spectrum.persistence, 1.0), float((1 - a_spectrum.octaves)));
    float _e23 = ani_short(a_spectrum.zoom);
    v4_zoom = _e23;
    while(true) {
        if (!((v5_octave < a_spectrum.octaves))) {
            break;
        }
        AniRow l31_row = ani_row(a_pixel, v4_zoom);
        v6_signal = vec4(0.0);
        if (l31_row.gain > 0.0) {
            v7_index = 0u;
            while(true) {
                uint _e42 = ani_copy_count(a_motion.clock);
                if (!((v7_index < _e42))) {
                    break;
                }
                AniCopy l47_copy = ani_copy(a_motion.clock, a_wrap, a_spectrum.seed, v7_index);
                AniGeneration l48_generation = l47_copy.generation;
                uint _e53 = ani_reseed(l48_generation.seed, v5_octave);
                vec3 l54_start = ani_start(a_motion.origin_periods, v4_zoom, _e53);
                vec3 l63_here = (l54_start + (v4_zoom * ((a_place + l47_copy.shift) - (l48_generation.age * a_motion.velocity))));
                vec4 _e69 = ani_row_mean(a_tiles, l63_here, a_pixel.heading, l31_row);
                v6_signal = (v6_signal + ((l31_row.gain * l48_generation.amplitude) * _e69));
                v7_index = (v7_index + 1u);
            }
        }
        vec3 l82_gradient = (a_spectrum.has_gradient ? (v4_zoom * v6_signal.yzw) : vec3(0.0));
        AnisoSample _e97 = AnisoSample(v6_signal.x, l82_gradient, (1.0 - l31_row.kept), (((2.0 * v4_zoom) * v4_zoom) * (1.0 - l31_row.kept_slope)));
        v8_term = _e97;
        if (a_spectrum.shaped) {
            if (a_spectrum.has_gradient) {
                float l101_here = ani_variance_of(a_pixel, l82_gradient);
                float _e110 = ani_follow_slope(v8_term.variance, (l31_row.kept * l31_row.sloping), (l31_row.kept * l101_here));
                v8_term.variance = _e110;
            }
            AnisoSample _e112 = ani_shape_in_space(v8_term);
            v8_term = _e112;
        }
        AnisoSample _e116 = ani_add(v0_sum, v8_term, v3_amplitude);
        v0_sum = _e116;
        v1_sloping = (v1_sloping + ((v3_amplitude * v3_amplitude) * l31_row.sloping));
        v2_power = (v2_power + (v3_amplitude * v3_amplitude));
        v3_amplitude = (v3_amplitude * a_spectrum.persistence);
        float _e134 = ani_short(a_noise.lacunarity);
        float _e136 = ani_short((v4_zoom * _e134));
        v4_zoom = _e136;
        v5_octave = (v5_octave + 1);
    }
    if (a_spectrum.has_gradient) {
        v9_test = (!a_spectrum.shaped);
    } else {
        v9_test = false;
    }
    if (v9_test) {
        float _e153 = ani_variance_of(a_pixel, v0_sum.gradient);
        float _e154 = ani_follow_slope(v0_sum.variance, v1_sloping, _e153);
        v0_sum.variance = _e154;
    }
    AnisoSample _e159 = ani_add(AnisoSample(0.0, vec3(0.0), 0.0, 0.0), v0_sum, inversesqrt(v2_power));
    return _e159;
}

AniDomainWarp ani_domain_warp(sampler2DArray a_tiles, AnisoNoise a_noise, vec3 a_place, AniMotion a_motion, AniWrap a_wrap, AniPixel a_pixel) {
    AniDomainWarp v0_warp = AniDomainWarp(vec3(0.0), mat3(0.0), 0.0, 0.0);
    int v1_axis = 0;
    float l9_amplitude = (a_noise.warp * 4.442883);
    while(true) {
        if (!((v1_axis < 3))) {
            break;
        }
        float l18_persistence = (1.0 / a_noise.lacunarity);
        uint _e23 = ani_reseed(a_noise.seed, ((-1) - v1_axis));
        AniSpectrum l28_octaves = AniSpectrum(_e23, a_noise.warp_octaves, a_noise.warp_frequency, l18_persistence, false, true);
        AnisoSample _e30 = ani_sum_octaves(a_tiles, a_noise, l28_octaves, a_place, a_motion, a_wrap, a_pixel);
        AnisoSample l31_n = ani_add(AnisoSample(0.0, vec3(0.0), 0.0, 0.0), _e30, l9_amplitude);
        v0_warp.displacement = vec3(v0_warp.displacement.yz, l31_n.value);
        mat3 _e46 = mat3(v0_warp.gradients[1], v0_warp.gradients[2], l31_n.gradient);
        v0_warp.gradients = _e46;
        float _e51 = ani_variance_of(a_pixel, l31_n.gradient);
        v0_warp.blur = (v0_warp.blur + (max((l31_n.variance - _e51), 0.0) / 3.0));
        v0_warp.steepening = (v0_warp.steepening + (0.5 * l31_n.slope_variance));
        v1_axis = (v1_axis + 1);
    }
    mat3 _e81 = mat3(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0));
    mat3 _e82 = (v0_warp.gradients + _e81);
    v0_warp.gradients = _e82;
    mat3 l84_g = v0_warp.gradients;
    v0_warp.steepening = (v0_warp.steepening + (((dot(l84_g[0], l84_g[0]) + dot(l84_g[1], l84_g[1])) + dot(l84_g[2], l84_g[2])) / 3.0));
    return v0_warp;
}

// Filtered noise at a point. Only its position and that position's footprint are read. Each tap
// takes two fetches: one tap for an octave that is seen face on, and up to 12 at a grazing angle.
AnisoSample aniso_noise(sampler2DArray a_tiles, AnisoNoise a_noise, AnisoPoint a_at) {
    vec3 v0_place = vec3(0.0);
    AniWrap v1_wrap = AniWrap(vec2(0.0), mat3(0.0));
    mat3 v2_axes = mat3(0.0);
    AniDomainWarp v3_warp = AniDomainWarp(vec3(0.0), mat3(0.0), 0.0, 0.0);
    AnisoSample v4_n = AnisoSample(0.0, vec3(0.0), 0.0, 0.0);
    mat3 l6_to_place = ani_position_to_place(a_noise, a_noise.steering_direction, a_noise.steering_strength);
    mat3 l8_to_radians = (l6_to_place * 3892.6309);
    AniMotion l11_motion = ani_motion(a_noise, l6_to_place, a_noise.origin_periods, a_noise.origin_remainder);
    v0_place = ((l6_to_place * a_at.position) + l11_motion.origin_remainder);
    AniWrap _e17 = ani_wrap(a_noise, a_at);
    v1_wrap = _e17;
    mat3 _e22 = (l6_to_place * v1_wrap.sides);
    v1_wrap.sides = _e22;
    mat3 _e23 = ani_pixel_axes(a_noise, a_at, l8_to_radians);
    v2_axes = _e23;
    bool _e27 = ani_option(128);
    if (_e27) {
        AniPixel _e32 = ani_pixel(v2_axes, 0.0);
        AniDomainWarp _e33 = ani_domain_warp(a_tiles, a_noise, v0_place, l11_motion, v1_wrap, _e32);
        v3_warp = _e33;
        v0_place = (v0_place + (v3_warp.displacement * 0.00025689567));
        mat3 _e42 = transpose(v3_warp.gradients);
        mat3 _e44 = (_e42 * v2_axes);
        v2_axes = _e44;
    }
    bool _e49 = ani_option(4);
    bool _e51 = ani_option(8);
    AniSpectrum l53_octaves = AniSpectrum(a_noise.seed, a_noise.octaves, 1.0, a_noise.persistence, _e49, _e51);
    AniPixel _e59 = ani_pixel(v2_axes, v3_warp.blur);
    AnisoSample _e60 = ani_sum_octaves(a_tiles, a_noise, l53_octaves, v0_place, l11_motion, v1_wrap, _e59);
    v4_n = _e60;
    bool _e63 = ani_option(128);
    if (_e63) {
        v4_n.gradient = (v3_warp.gradients * v4_n.gradient);
        v4_n.slope_variance = (v4_n.slope_variance * v3_warp.steepening);
    }
    float l83_steered = ((2.0 + (1.0 / (a_noise.steering_strength * a_noise.steering_strength))) / 3.0);
    float l86_radians_per_unit = (a_noise.frequency * 4.442883);
    float l93_slope_variance = (((min(v4_n.slope_variance, 1e16) * l83_steered) * l86_radians_per_unit) * l86_radians_per_unit);
    AnisoSample _e101 = AnisoSample(v4_n.value, (v4_n.gradient * l8_to_radians), v4_n.variance, l93_slope_variance);
    return _e101;
}

vec2 ani_signs(uint a_hash) {
    return (vec2(1.0) - (2.0 * vec2((uvec2(a_hash, (a_hash >> 1u)) & uvec2(1u)))));
}

vec2 ani_compass_gradient(uint a_hash) {
    vec2 _e1 = ani_signs(a_hash);
    return (_e1 * (((a_hash & 4u) != 0u) ? vec2(0.3826834, 0.9238795) : vec2(0.9238795, 0.3826834)));
}

uint ani_lattice_hash(ivec3 a_cell, uint a_seed) {
    uvec3 l5_wrapped = uvec3((a_cell & ivec3(1023)));
    uint _e16 = ani_hash((a_seed ^ ((l5_wrapped.x | (l5_wrapped.y << 10u)) | (l5_wrapped.z << 20u))));
    return _e16;
}

// Gradient noise in the plane: the gradient in xy and the value, within +/-0.71, in z.
vec3 aniso_perlin_2d(vec2 a_p, uint a_seed) {
    vec3 v0_sum = vec3(0.0);
    int v1_index = 0;
    ivec3 l5_cell = ivec3(ivec2(floor(a_p)), 0);
    vec2 l6_t = fract(a_p);
    vec2 l18_fade = (((l6_t * l6_t) * l6_t) * ((l6_t * ((6.0 * l6_t) - vec2(15.0))) + vec2(10.0)));
    vec2 l29_slope = ((((30.0 * l6_t) * l6_t) * (l6_t - vec2(1.0))) * (l6_t - vec2(1.0)));
    while(true) {
        if (!((v1_index < 4))) {
            break;
        }
        ivec2 l44_corner = ivec2((v1_index & 1), (v1_index >> int(1u)));
        uint _e48 = ani_lattice_hash((l5_cell + ivec3(l44_corner, 0)), a_seed);
        vec2 l49_gradient = ani_compass_gradient(_e48);
        float l52_value = dot(l49_gradient, (l6_t - vec2(l44_corner)));
        vec2 l59_w = mix((vec2(1.0) - l18_fade), l18_fade, equal(l44_corner, ivec2(1)));
        vec2 l64_dw = mix((-l29_slope), l29_slope, equal(l44_corner, ivec2(1)));
        v0_sum = (v0_sum + vec3((((l59_w.x * l59_w.y) * l49_gradient) + ((l52_value * l64_dw) * l59_w.yx)), ((l59_w.x * l59_w.y) * l52_value)));
        v1_index = (v1_index + 1);
    }
    return v0_sum;
}

ivec3 ani_corner(int a_index) {
    return (ivec3(a_index, (a_index >> int(1u)), (a_index >> int(2u))) & ivec3(1));
}

vec3 ani_edge_gradient(uint a_hash) {
    vec2 l1_s = ani_signs(a_hash);
    uint l7_axis = (((a_hash >> 8u) * 3u) >> 24u);
    return ((l7_axis == 0u) ? vec3(0.0, l1_s) : ((l7_axis == 1u) ? vec3(l1_s.x, 0.0, l1_s.y) : vec3(l1_s, 0.0)));
}

vec4 ani_weigh_corner(vec4 a_term, ivec3 a_corner, vec3 a_fade, vec3 a_slope) {
    vec3 l10_w = mix((vec3(1.0) - a_fade), a_fade, equal(a_corner, ivec3(1)));
    vec3 l15_dw = mix((-a_slope), a_slope, equal(a_corner, ivec3(1)));
    return ((((l10_w.x * l10_w.y) * l10_w.z) * a_term) + vec4((((a_term.w * l15_dw) * l10_w.yxx) * l10_w.zzy), 0.0));
}

// Gradient noise in space: the gradient in xyz and the value, within about +/-1, in w.
vec4 aniso_perlin_3d(vec3 a_p, uint a_seed) {
    vec4 v0_sum = vec4(0.0);
    int v1_index = 0;
    ivec3 l3_cell = ivec3(floor(a_p));
    vec3 l4_t = fract(a_p);
    vec3 l16_fade = (((l4_t * l4_t) * l4_t) * ((l4_t * ((6.0 * l4_t) - vec3(15.0))) + vec3(10.0)));
    vec3 l27_slope = ((((30.0 * l4_t) * l4_t) * (l4_t - vec3(1.0))) * (l4_t - vec3(1.0)));
    while(true) {
        if (!((v1_index < 8))) {
            break;
        }
        ivec3 l37_corner = ani_corner(v1_index);
        uint _e39 = ani_lattice_hash((l3_cell + l37_corner), a_seed);
        vec3 l40_gradient = ani_edge_gradient(_e39);
        vec4 _e46 = ani_weigh_corner(vec4(l40_gradient, dot(l40_gradient, (l4_t - vec3(l37_corner)))), l37_corner, l16_fade, l27_slope);
        v0_sum = (v0_sum + _e46);
        v1_index = (v1_index + 1);
    }
    return v0_sum;
}

float ani_unit(uint a_hash) {
    return (float((a_hash >> 8u)) * 5.9604645e-8);
}

// Random values at the lattice points, joined linearly or by cubics: the gradient in xyz and the
// value, within +/-1, in w.
vec4 aniso_value_noise(vec3 a_p, uint a_seed, bool a_cubic) {
    vec4 v0_sum = vec4(0.0);
    int v1_index = 0;
    ivec3 l4_cell = ivec3(floor(a_p));
    vec3 l5_t = fract(a_p);
    vec3 l13_fade = (a_cubic ? ((l5_t * l5_t) * (vec3(3.0) - (2.0 * l5_t))) : l5_t);
    vec3 l22_slope = (a_cubic ? ((6.0 * l5_t) * (vec3(1.0) - l5_t)) : vec3(1.0));
    while(true) {
        if (!((v1_index < 8))) {
            break;
        }
        ivec3 l32_corner = ani_corner(v1_index);
        uint _e34 = ani_lattice_hash((l4_cell + l32_corner), a_seed);
        float _e35 = ani_unit(_e34);
        float l39_value = ((2.0 * _e35) - 1.0);
        vec4 _e45 = ani_weigh_corner(vec4(0.0, 0.0, 0.0, l39_value), l32_corner, l13_fade, l22_slope);
        v0_sum = (v0_sum + _e45);
        v1_index = (v1_index + 1);
    }
    return v0_sum;
}

vec3 ani_solid_position(AnisoPoint a_at) {
    vec4 _e2 = ani_number(11);
    if (_e2.z > 0.0) {
        vec4 _e8 = ani_number(11);
        vec4 _e13 = ani_number(11);
        return (floor((a_at.position * _e8.z)) / vec3(_e13.z));
    }
    return a_at.position;
}

float ani_blurred_ramp(vec2 a_past, float a_sigma) {
    float l4_span = (a_past.x - a_past.y);
    if (l4_span < (0.1 * a_sigma)) {
        float l13_z = ((0.5 * (a_past.x + a_past.y)) / a_sigma);
        vec2 _e15 = ani_normal_tail(abs(l13_z));
        float l16_tail = _e15.x;
        return ((l13_z >= 0.0) ? (1.0 - l16_tail) : l16_tail);
    }
    vec2 _e25 = ani_normal_tail((abs(a_past.x) / a_sigma));
    vec2 _e30 = ani_normal_tail((abs(a_past.y) / a_sigma));
    float l32_rounding = (_e25.y - _e30.y);
    return (clamp((a_past.x / l4_span), 0.0, 1.0) + ((a_sigma / l4_span) * l32_rounding));
}

vec4 ani_gaussian_color(float a_index, float a_deviation) {
    vec4 v0_color = vec4(0.0);
    float v1_period = 0.0;
    int v2_ramp = 0;
    bool _e4 = ani_option(512);
    float l8_sigma = clamp(a_deviation, 1e-7, (_e4 ? 0.6 : 1000000000.0));
    bool _e13 = ani_option(512);
    float l15_periods = (_e13 ? ceil((3.3 * l8_sigma)) : 0.0);
    vec4 _e17 = ani_number(15);
    v0_color = _e17;
    v1_period = (-l15_periods);
    while(true) {
        if (!((v1_period <= l15_periods))) {
            break;
        }
        v2_ramp = 0;
        while(true) {
            vec4 _e27 = ani_number(11);
            if (!((v2_ramp < int(_e27.x)))) {
                break;
            }
            vec4 _e34 = ani_number(11);
            vec4 _e45 = ani_number(((19 + (4 * int(_e34.y))) + (2 * v2_ramp)));
            vec2 l48_ends = (vec2((a_index - v1_period)) - _e45.xy);
            float _e50 = ani_blurred_ramp(l48_ends, l8_sigma);
            vec4 _e52 = ani_number(11);
            vec4 _e65 = ani_number((((19 + (4 * int(_e52.y))) + (2 * v2_ramp)) + 1));
            v0_color = (v0_color + (_e50 * _e65));
            v2_ramp = (v2_ramp + 1);
        }
        v1_period = (v1_period + 1.0);
    }
    return v0_color;
}

vec4 ani_color(float a_index, float a_deviation) {
    bool _e4 = ani_option(512);
    float l5_reduced = (_e4 ? fract(a_index) : a_index);
    float l9_width = ((3.4641016 * a_deviation) * 256.0);
    bool _e11 = ani_option(16384);
    vec4 _e14 = ani_gaussian_color(l5_reduced, (_e11 ? a_deviation : 0.0));
    return _e14;
}

AnisoPoint ani_centred(AnisoPoint a_at) {
    AnisoPoint v0_centred = AnisoPoint(vec2(0.0), mat2(0.0), vec3(0.0), mat3(0.0), mat3(0.0), AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0)));
    v0_centred = a_at;
    v0_centred.position = (v0_centred.position - vec3(0.0));
    return v0_centred;
}

// The material's noise, whichever model it has. Only the anisotropic model reads the tiles.
AnisoSample aniso_material_noise(sampler2DArray a_tiles, AnisoNoise a_noise, AnisoPoint a_at) {
    AnisoPoint _e4 = ani_centred(a_at);
    AnisoSample _e5 = aniso_noise(a_tiles, a_noise, _e4);
    return _e5;
}

vec4 ani_quadric(AnisoNoise a_noise, AnisoPoint a_at) {
    vec4 l2_squares = ani_number(12);
    vec4 _e5 = ani_number(13);
    mat3 l9_form = ani_symmetric(l2_squares.xyz, (0.5 * _e5.xyz));
    vec4 _e11 = ani_number(14);
    vec3 l12_ramp = _e11.xyz;
    vec3 l13_p = ani_solid_position(a_at);
    vec3 l14_half_gradient = (l9_form * l13_p);
    return vec4(((2.0 * l14_half_gradient) + l12_ramp), (dot((l14_half_gradient + l12_ramp), l13_p) + l2_squares.w));
}

float ani_amplitude(AnisoNoise a_noise) {
    vec4 _e2 = ani_number(8);
    float l3_cycles_per_second = _e2.x;
    AniDistance l5_past = ani_distance_at_epoch(a_noise, vec3(l3_cycles_per_second));
    float l10_phase = (l5_past.fraction.x + (l3_cycles_per_second * a_noise.time));
    float l19_side = (((float(l5_past.whole.x) + l10_phase) < 0.0) ? (-1.0) : 1.0);
    vec4 _e21 = ani_number(13);
    vec4 _e28 = ani_number(8);
    return (_e21.w + ((l19_side * abs((l10_phase - roundEven(l10_phase)))) * _e28.y));
}

// The material at a point, from its noise there.
AnisoShade aniso_shade(AnisoNoise a_noise, AnisoPoint a_at, AnisoSample a_n) {
    vec4 l4_finish = ani_number(10);
    vec4 l5_quadric = ani_quadric(a_noise, a_at);
    vec3 l6_gradient = l5_quadric.xyz;
    float l7_amplitude = ani_amplitude(a_noise);
    bool _e11 = ani_option(4);
    vec3 l14_shared_gradient = (_e11 ? vec3(0.0) : (l7_amplitude * a_n.gradient));
    float _e19 = ani_pixel_variance(a_noise, a_at, (l6_gradient + l14_shared_gradient));
    float _e21 = ani_pixel_variance(a_noise, a_at, l14_shared_gradient);
    float l22_variance = ((((l7_amplitude * l7_amplitude) * a_n.variance) + _e19) - _e21);
    vec4 l30_color = ani_color((l5_quadric.w + (l7_amplitude * a_n.value)), sqrt(max(l22_variance, 0.0)));
    float l35_height = (l4_finish.x / (6.2831855 * a_noise.frequency));
    float l38_alpha = (l4_finish.y * l4_finish.y);
    float l47_roughness = sqrt(sqrt(min(((l38_alpha * l38_alpha) + ((l35_height * l35_height) * a_n.slope_variance)), 1.0)));
    AnisoShade _e52 = AnisoShade(l30_color, (l35_height * a_n.gradient), l47_roughness, l4_finish.z, l4_finish.w);
    return _e52;
}

// A unit normal, tilted by `AnisoShade::slope`.
vec3 aniso_bump(vec3 a_normal, vec3 a_slope) {
    return normalize(((a_normal - a_slope) + (a_normal * dot(a_slope, a_normal))));
}

// The same in the space that a surface is drawn in, however it was moved or skinned to get there.
// `pixel_to_drawn` holds the derivatives of the position in that space.
vec3 aniso_drawn_bump(vec3 a_normal, vec3 a_slope, AnisoPoint a_at, mat3 a_pixel_to_drawn) {
    float l9_area = length(cross(a_at.pixel_to_position[0], a_at.pixel_to_position[1]));
    float l17_scale = sqrt((length(cross(a_pixel_to_drawn[0], a_pixel_to_drawn[1])) / max(l9_area, 1e-36)));
    mat3 _e18 = ani_dual(a_pixel_to_drawn);
    vec3 _e23 = aniso_bump(a_normal, ((_e18 * vec3((a_slope * a_at.pixel_to_position).xy, 0.0)) * l17_scale));
    return _e23;
}

AniProbes ani_probes(AnisoNoise a_noise, AnisoPoint a_at, float a_jitter) {
    bool v0_test = false;
    bool v1_test = false;
    bool v2_test = false;
    bool _e4 = ani_option(1);
    if (!(!_e4)) {
        bool _e10 = ani_option(2);
        v0_test = _e10;
    } else {
        v0_test = true;
    }
    if (!v0_test) {
        bool _e17 = ani_option(256);
        if (!_e17) {
            v2_test = (a_jitter == 0.0);
        } else {
            v2_test = false;
        }
        v1_test = v2_test;
    } else {
        v1_test = true;
    }
    if (v1_test) {
        AniProbes _e38 = AniProbes(false, 1.0, 1.0, 0.0, vec2(1.0, 0.0), 1.0, 0.0, vec3(0.0));
        return _e38;
    }
    vec4 _e40 = ani_number(9);
    float l41_most = _e40.x;
    vec4 _e44 = ani_number(9);
    float l46_cycles = (a_noise.frequency * _e44.y);
    vec3 l54_x = clamp((l46_cycles * a_at.pixel_to_position[0]), vec3((-100000000.0)), vec3(100000000.0));
    vec3 l62_y = clamp((l46_cycles * a_at.pixel_to_position[1]), vec3((-100000000.0)), vec3(100000000.0));
    vec3 l63_normal = cross(l54_x, l62_y);
    mat3 _e64 = mat3(l54_x, l62_y, vec3(0.0));
    vec3 _e65 = ani_gram(_e64);
    AniEllipse l67_ellipse = ani_ellipse(_e65, dot(l63_normal, l63_normal));
    float l73_shortest = max((2.0 * sqrt(l67_ellipse.minor)), 0.25);
    float l83_limit = ((a_jitter != 0.0) ? 32.0 : (2.0 * floor((0.5 * l41_most))));
    float l88_least = (1.8 * inversesqrt(((1.8 * 1.8) + (l83_limit * l83_limit))));
    float l97_share = clamp((l73_shortest * inversesqrt(((l67_ellipse.minor + l67_ellipse.excess) + 1e-36))), l88_least, 1.0);
    float l101_rest = sqrt((1.0 - (l97_share * l97_share)));
    float l106_wanted = max(min(((1.8 * l101_rest) / l97_share), l83_limit), 2.0);
    float l119_count = ((l97_share < 1.0) ? min((2.0 * ceil((0.5 * l106_wanted))), ((a_jitter != 0.0) ? l41_most : l83_limit)) : 1.0);
    vec3 l128_unit_normal = (l63_normal * ((l119_count > 1.0) ? inversesqrt((dot(l63_normal, l63_normal) + 1e-36)) : 0.0));
    vec2 _e130 = ani_major_axis(l67_ellipse);
    AniProbes _e134 = AniProbes(true, l119_count, l106_wanted, a_jitter, normalize(_e130), l97_share, (a_noise.sigma * l101_rest), l128_unit_normal);
    return _e134;
}

AniProbe ani_probe(AniProbes a_probes, AnisoPoint a_pixel, float a_index) {
    float v0_place = 0.0;
    float v1_weight = 0.0;
    AnisoPoint v2_at = AnisoPoint(vec2(0.0), mat2(0.0), vec3(0.0), mat3(0.0), mat3(0.0), AnisoFrame(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec4(0.0)));
    if (!a_probes.several) {
        AniProbe _e6 = AniProbe(a_pixel, 1.0);
        return _e6;
    }
    float l12_steps = (a_index - (0.5 * (a_probes.count - 1.0)));
    v0_place = (((l12_steps * 2.0) * 2.0) / a_probes.wanted);
    v1_weight = (exp((((-0.5) * v0_place) * v0_place)) * clamp((((0.5 * a_probes.wanted) + 0.5) - abs(l12_steps)), 0.0, 1.0));
    if (a_probes.jitter != 0.0) {
        float l45_below = clamp(((a_index + a_probes.jitter) / a_probes.count), 0.0001, 0.9999);
        v0_place = (4.91 * (pow(l45_below, 0.14) - pow((1.0 - l45_below), 0.14)));
        v1_weight = 1.0;
    }
    vec2 l60_offset = (a_probes.heading * (v0_place * a_probes.deviation));
    vec2 l65_lost = (a_probes.heading * (1.0 - a_probes.share));
    mat2 l80_shorten = mat2((vec2(1.0, 0.0) - (l65_lost * a_probes.heading.x)), (vec2(0.0, 1.0) - (l65_lost * a_probes.heading.y)));
    v2_at = a_pixel;
    v2_at.position = (v2_at.position + (a_pixel.pixel_to_position * vec3(l60_offset, 0.0)));
    v2_at.uv = (v2_at.uv + (a_pixel.pixel_to_uv * l60_offset));
    mat3 _e94 = (a_pixel.pixel_to_position * mat3(vec3(l80_shorten[0], 0.0), vec3(l80_shorten[1], 0.0), vec3(0.0)));
    v2_at.pixel_to_position = _e94;
    mat2 _e97 = (a_pixel.pixel_to_uv * l80_shorten);
    v2_at.pixel_to_uv = _e97;
    AniProbe _e100 = AniProbe(v2_at, v1_weight);
    return _e100;
}

float ani_tilt_squared(AniProbes a_probes, vec3 a_slope) {
    vec3 l3_tilt = cross(a_slope, a_probes.normal);
    return dot(l3_tilt, l3_tilt);
}

AniShadeSum ani_add_shade(AniProbes a_probes, AniShadeSum a_sum, AnisoShade a_shade, float a_weight) {
    float l6_alpha = (a_shade.roughness * a_shade.roughness);
    float _e18 = ani_tilt_squared(a_probes, a_shade.slope);
    AniShadeSum _e24 = AniShadeSum((a_sum.color + (a_weight * a_shade.color)), (a_sum.slope + (a_weight * a_shade.slope)), (a_sum.slope_squared + (a_weight * ((l6_alpha * l6_alpha) + _e18))), (a_sum.weight + a_weight));
    return _e24;
}

AnisoShade ani_mean_shade(AniProbes a_probes, AniShadeSum a_sum) {
    vec3 l5_slope = (a_sum.slope / vec3(a_sum.weight));
    float _e9 = ani_tilt_squared(a_probes, l5_slope);
    float l13_roughness = sqrt(sqrt(clamp(((a_sum.slope_squared / a_sum.weight) - _e9), 0.0, 1.0)));
    vec4 _e19 = ani_number(10);
    vec4 _e22 = ani_number(10);
    AnisoShade _e24 = AnisoShade((a_sum.color / vec4(a_sum.weight)), l5_slope, l13_roughness, _e19.z, _e22.w);
    return _e24;
}

// The whole material at a point, averaged over its probes. A `jitter` of 0 places them evenly. Under
// temporal antialiasing, pass a number between 0 and 1 that changes with each frame.
AnisoShade aniso_filtered_shade(sampler2DArray a_tiles, AnisoNoise a_noise, AnisoPoint a_at, float a_jitter) {
    AniShadeSum v0_sum = AniShadeSum(vec4(0.0), vec3(0.0), 0.0, 0.0);
    float v1_index = 0.0;
    bool v2_test = false;
    AniProbes l5_probes = ani_probes(a_noise, a_at, a_jitter);
    while(true) {
        if (!((v1_index < l5_probes.count))) {
            break;
        }
        AniProbe l13_probe = ani_probe(l5_probes, a_at, v1_index);
        AnisoSample l15_n = aniso_material_noise(a_tiles, a_noise, l13_probe.at);
        AnisoShade _e18 = aniso_shade(a_noise, l13_probe.at, l15_n);
        AniShadeSum _e20 = ani_add_shade(l5_probes, v0_sum, _e18, l13_probe.weight);
        v0_sum = _e20;
        if (!(!l5_probes.several)) {
            v2_test = ((v1_index + 1.0) >= l5_probes.count);
        } else {
            v2_test = true;
        }
        if (v2_test) {
            break;
        }
        v1_index = (v1_index + 1.0);
    }
    AnisoShade _e37 = ani_mean_shade(l5_probes, v0_sum);
    return _e37;
}

// The settings that the host has given.
AnisoNoise aniso_settings() {
    AnisoNoise v0_noise = AnisoNoise(0.0, 0.0, 0, 0u, 0.0, 0.0, 0.0, 0.0, vec2(0.0), vec2(0.0), ivec2(0), vec2(0.0), 0u, 0.0, 0.0, 0.0, vec3(0.0), 0.0, uvec3(0u), 0, vec3(0.0), 0);
    vec4 l2_spectrum = ani_number(0);
    v0_noise.frequency = l2_spectrum.x;
    v0_noise.persistence = l2_spectrum.y;
    v0_noise.octaves = int(l2_spectrum.z);
    v0_noise.lacunarity = l2_spectrum.w;
    vec4 l13_clock = ani_number(1);
    v0_noise.time = l13_clock.x;
    v0_noise.epoch = (int(l13_clock.y) * 256);
    v0_noise.evolve = l13_clock.z;
    v0_noise.generations = uint(l13_clock.w);
    vec4 l27_scroll_and_seed = ani_number(2);
    v0_noise.scroll = l27_scroll_and_seed.xy;
    v0_noise.seed = ((uint(l27_scroll_and_seed.z) << 16u) | uint(l27_scroll_and_seed.w));
    vec4 l39_warp_and_sigma = ani_number(3);
    v0_noise.warp = l39_warp_and_sigma.x;
    v0_noise.warp_frequency = l39_warp_and_sigma.y;
    v0_noise.warp_octaves = int(l39_warp_and_sigma.z);
    v0_noise.sigma = l39_warp_and_sigma.w;
    vec4 l50_steering = ani_number(4);
    v0_noise.steering_direction = l50_steering.xyz;
    v0_noise.steering_strength = l50_steering.w;
    v0_noise.uv_density = 1.0;
    return v0_noise;
}

// A mesh's own position, in the material's units.
vec3 aniso_fitted(vec3 a_position) {
    vec4 l2_fit = ani_number(5);
    return ((a_position - l2_fit.xyz) * l2_fit.w);
}
