// A method that takes one `peer_sample` in each pixel.

fn noise(at: AnisoPoint) -> f32 {
    return peer_sample(at).value;
}

fn harness_color(at: AnisoPoint) -> vec4<f32> {
    return aniso_material(at, peer_sample(at)).color;
}
