// Cook and DeRose, "Wavelet Noise" (2005). The quadratic B-spline's nine taps take four bilinear
// fetches, and bands fade as they do in that paper.

fn octave(place: vec2<f32>, footprint: mat2x2<f32>, seed: u32) -> vec2<f32> {
    let kept = peer_fade(footprint);
    if kept <= 0.0 {
        return vec2(0.0, 1.0);
    }
    let texel = place * PEER_TEXELS_PER_CYCLE;
    let t = fract(texel);
    // The middle tap is shared between the two fetches of each axis.
    let before = 0.5 * (1.0 - t) * (1.0 - t);
    let after = 0.5 * t * t;
    let half_middle = 0.5 * (1.0 - before - after);
    let share = after + half_middle;
    let centre = floor(texel) + 0.5;
    let low = (centre - before / (1.0 - share)) / PEER_TEXELS;
    let high = (centre + after / share) / PEER_TEXELS;
    let value = mix(
        mix(coefficient(low), coefficient(vec2(high.x, low.y)), share.x),
        mix(coefficient(vec2(low.x, high.y)), coefficient(high), share.x),
        share.y,
    );
    return vec2(kept * value, 1.0 - kept * kept);
}

fn coefficient(uv: vec2<f32>) -> f32 {
    return textureSampleLevel(peer_texture, peer_sampler, uv, 0.0).x;
}
