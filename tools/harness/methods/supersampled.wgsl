// SAMPLES points of `peer_sample` on a rotated grid, at quantiles of the pixel's Gaussian.
// Each one also fades the octaves that are too fine even for its share of the pixel.

fn subsample(at: AnisoPoint, index: i32) -> AnisoPoint {
    let row = (index + 1) * SAMPLE_STRIDE % (SAMPLES + 1) - 1;
    let spread = aniso_settings().sigma * sqrt(1.0 - SAMPLE_WIDTH * SAMPLE_WIDTH);
    var part = at;
    part.position += at.pixel_to_position * (spread * vec2(QUANTILES[index], QUANTILES[row]));
    part.pixel_to_position *= SAMPLE_WIDTH;
    return part;
}

fn noise(at: AnisoPoint) -> f32 {
    var sum = 0.0;
    for (var index = 0; index < SAMPLES; index++) {
        sum += peer_sample(subsample(at, index)).value;
    }
    return sum / f32(SAMPLES);
}

fn harness_color(at: AnisoPoint) -> vec4<f32> {
    var sum = vec4(0.0);
    for (var index = 0; index < SAMPLES; index++) {
        let part = subsample(at, index);
        sum += aniso_material(part, peer_sample(part)).color;
    }
    return sum / f32(SAMPLES);
}
