// A mipmapped texture, filtered by the sampler or, with PEER_PROBES, by explicit trilinear probes.

const MOST_PROBES = 16.0;
// Probes cover this many long axes, under a taper, which is near to the pixel's Gaussian.
const PROBE_SPAN = 1.7;

// `place` and `footprint` are in cycles.
fn filtered_texel(map: texture_2d<f32>, place: vec2<f32>, footprint: mat2x2<f32>) -> vec4<f32> {
    let to_uv = PEER_TEXELS_PER_CYCLE / PEER_TEXELS;
    let axes = peer_axes(footprint);
    let span = PROBE_SPAN * sqrt(axes.excess);
    // A probe cannot be sharper than a texel, so closer ones would be wasted.
    let narrowest = max(sqrt(axes.minor), 1.0 / PEER_TEXELS_PER_CYCLE);
    let count = clamp(ceil(span / narrowest), 1.0, MOST_PROBES);
    if !PEER_PROBES {
        // A shader that counts nothing drops all that is above.
        probes_in_sampler += min(count, PEER_ANISOTROPY) - 1.0;
        return textureSampleGrad(map, peer_sampler, to_uv * place, to_uv * footprint[0], to_uv * footprint[1]);
    }
    probes_in_shader += count - 1.0;
    let level = log2(max(narrowest, span / count) * PEER_TEXELS_PER_CYCLE);
    let half_turn = sqrt(max(0.5 + vec2(0.5, -0.5) * axes.axis.x, vec2(0.0)));
    let along = span * vec2(half_turn.x, select(-half_turn.y, half_turn.y, axes.axis.y >= 0.0));
    var sum = vec4(0.0);
    var total = 0.0;
    for (var probe = 0.5; probe < count; probe += 1.0) {
        let t = probe / count - 0.5;
        let weight = 1.0 - 2.4 * t * t;
        sum += weight * textureSampleLevel(map, peer_sampler, to_uv * (place + t * along), level);
        total += weight;
    }
    return sum / total;
}
