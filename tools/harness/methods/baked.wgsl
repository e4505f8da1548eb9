// Every octave baked into one texture. For a material, the texture holds its colours instead.

fn baked_texel(at: AnisoPoint) -> vec4<f32> {
    let cycles = aniso_settings().frequency / aniso_settings().uv_density;
    return filtered_texel(peer_texture, cycles * at.uv, cycles * at.pixel_to_uv);
}

fn noise(at: AnisoPoint) -> f32 {
    return baked_texel(at).x;
}

fn harness_color(at: AnisoPoint) -> vec4<f32> {
    return baked_texel(at);
}
