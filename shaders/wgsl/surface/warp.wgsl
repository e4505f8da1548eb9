// A pre-warp is a linear map of a chart's coordinates, which undoes most of its stretch.
//
// Each point would like a map of its own, but a map that varies from point to point tears the
// pattern. So there is a fixed lattice of maps. A point blends the noises of the three that are
// nearest to the one it needs, and the weights of the bands correct the rest. The lattice is made of
// rings: ring r undoes a stretch of 2^r, in 4·2^r directions, and ring 0 is the identity.

const ANI_RINGS: f32 = 5.0;
// Warps are exact multiples of 2⁻¹², so that they are the same on every device.
const ANI_WARP_BITS: i32 = 12;
// 1/√2 and √2 in those units.
const ANI_HALF_RING: vec2<i32> = vec2(2896, 5793);
// To keep the contrast, a pre-warp's amplitude is the square root of its share. A root rises
// infinitely steeply from zero, which would draw a line, so below this share the amplitude is linear
// instead.
const ANI_SHARE_KNEE: f32 = 0.1;

struct AniWarps {
    // 128 times the ring, plus the direction in 128ths of a half turn. The identity is 0.
    id: vec3<i32>,
    amplitude: vec3<f32>,
}

fn ani_warps(metric: vec3<f32>) -> AniWarps {
    let identity = AniWarps(vec3(0), vec3(1.0, 0.0, 0.0));
    if !ANI_PREWARP {
        return identity;
    }
    // Most UVs are stretched too little to need a warp. The trace over the root of the determinant
    // is the stretch plus its reciprocal.
    let area = ani_form_determinant(metric);
    if metric.x + metric.z <= sqrt(area) * (exp2(ANI_UNWARPED) + exp2(-ANI_UNWARPED)) {
        return identity;
    }
    let shape = ani_ellipse(metric, area);
    let radius = clamp(0.5 * log2(1.0 + shape.excess / shape.minor), 0.0, ANI_RINGS - 1e-3);
    let ring = i32(radius);
    let around = ani_turns(shape.axis) * f32(4 << u32(max(ring, 1)));
    let cell = i32(around);
    let t = fract(around);
    let outward = fract(radius);

    var rings: vec3<i32>;
    var directions: vec3<i32>;
    var share: vec3<f32>;
    if ring == 0 {
        let outer = max(outward - ANI_UNWARPED, 0.0) / (1.0 - ANI_UNWARPED);
        rings = vec3(0, 1, 1);
        directions = vec3(0, cell, cell + 1);
        share = vec3(1.0 - outer, outer * (1.0 - t), outer * t);
    } else {
        // A cell has two inner nodes and three outer ones: two side triangles and a middle one.
        let side = i32(t > 0.5);
        let inward = min(t, 1.0 - t) - 0.5 * outward;
        let middle = inward > 0.0;
        rings = ring + vec3(0, 1, i32(!middle));
        directions = vec3(cell + side, 2 * cell + 1, select(2 * (cell + side), cell + 1 - side, middle));
        share = select(
            vec3(1.0 - outward, outward + 2.0 * inward, -2.0 * inward),
            vec3(1.0 - outward - inward, outward, inward),
            middle,
        );
    }
    // Power follows the share, with a finite slope at zero.
    let kept = max(share - ANI_WARP_CUTOFF, vec3(0.0));
    return AniWarps(
        128 * rings + ((directions << vec3<u32>(5 - rings)) & vec3(127)),
        normalize(kept * inverseSqrt(kept + ANI_SHARE_KNEE)),
    );
}

struct AniWarp {
    fixed_u: vec2<i32>,
    fixed_v: vec2<i32>,
    linear: mat2x2<f32>,
}

fn ani_warp(id: i32) -> AniWarp {
    let ring = id >> 7u;
    let sine = ani_fixed_sine(id & 127);
    let cosine = select(-1, 1, (id & 64) == 0) * ani_fixed_sine((id + 64) & 127);
    // 2^(∓ring/2): the warp keeps area.
    let shrink = select(4096, ANI_HALF_RING.x, (ring & 1) != 0) >> u32(ring >> 1u);
    let grow = select(4096, ANI_HALF_RING.y, (ring & 1) != 0) << u32(ring >> 1u);
    let u = vec2(cosine * shrink, -sine * grow) >> vec2(u32(ANI_WARP_BITS));
    let v = vec2(sine * shrink, cosine * grow) >> vec2(u32(ANI_WARP_BITS));
    let linear = mat2x2(vec2<f32>(u), vec2<f32>(v)) * exp2(-f32(ANI_WARP_BITS));
    return AniWarp(u, v, linear);
}

// Bhaskara's 4096·sin(π·angle/128) for angles from 0 to 128, good to 0.2%.
fn ani_fixed_sine(angle: i32) -> i32 {
    let parabola = f32(angle * (128 - angle));
    // Every device must round this down to the same integer. The 0.004 is larger than any device's
    // error in dividing, and smaller than the gap from any of these quotients up to the next whole
    // number.
    return i32(16384.0 * parabola / (20480.0 - parabola) + 0.004);
}
