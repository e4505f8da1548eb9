// Each of the points of `supersampled.wgsl` is lit on its own.

fn harness_lit(at: AnisoPoint) -> vec3<f32> {
    var sum = vec3(0.0);
    for (var index = 0; index < SAMPLES; index++) {
        let part = subsample(at, index);
        sum += harness_light(aniso_material(part, peer_sample(part)));
    }
    return sum / f32(SAMPLES);
}
